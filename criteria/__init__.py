"""Criteria, the profiles that ask for them, and the grading of a plan."""
