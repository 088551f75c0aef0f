"""Decode a photo or a scan of a plan, and propose the walls, doors and windows that it shows."""
