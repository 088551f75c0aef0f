"""A case: one home, the person who is to live in it, and what was proposed. See docs/cases.md."""
