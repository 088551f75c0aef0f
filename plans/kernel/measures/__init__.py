"""Measure a State: adjacency, clearances, turning circles and routes."""
