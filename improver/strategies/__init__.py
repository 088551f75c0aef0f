"""Works on steps and stairs, which are decided before a search, and the comparison of those that differ in kind."""
