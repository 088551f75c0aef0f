"""The dwelling: its model, geometry, measures and file formats."""
