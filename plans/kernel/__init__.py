"""The compiled State and what is measured on it."""
