"""The operators: each kind of change that a search can make to a plan."""
