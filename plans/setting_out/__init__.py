"""Dimensions that place new work from the faces that stay, whatever they are then drawn in."""
