"""From what a CAD file holds to a Drawing: rooms typed, openings snapped, stairs linked and entrances found."""
