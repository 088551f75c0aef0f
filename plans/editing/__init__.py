"""Edits to one floor, as a person makes them. They work on the wires, so that what they do not touch stays as it is."""
