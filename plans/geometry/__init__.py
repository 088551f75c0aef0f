"""Plane geometry on shapely, for the code outside the compiled kernel."""
