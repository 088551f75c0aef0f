"""Between a Plan and the State that the kernel works on."""
