"""Read and edit the walls, rooms, doors and fixtures in a State, and settle a move."""
