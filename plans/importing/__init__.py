"""From what a CAD file holds to a Drawing: rooms typed, openings seated, stairs linked and entrances found."""
