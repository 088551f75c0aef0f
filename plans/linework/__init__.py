"""Find walls, doors, windows, rooms and fixtures in strokes, fills and texts, whichever format they came in."""
