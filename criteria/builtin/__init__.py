"""The built-in criteria, one module for each family."""
