"""The lengths, in metres, by which tracing tells noise from detail and partitions from other masonry."""

NOISE = 0.0016  # how far a face may be moved to straighten it
NODING = 0.0012  # wire ends this close are one point; a little over the shortest valid wall
FIDELITY = 0.0035  # a traced outline that strays further from the drawn one is wrong
NICK = 0.013  # a chip this small in a corner of masonry may be lost rather than cost a junction
WIDEST_OPEN_GAP = 0.04  # rooms this close, with no wall drawn between them, are open to each other
THICKEST_PARTITION = 0.35  # thicker masonry between rooms stays solid
JUNCTION = 0.45  # the longest stretch of a room's face that the end of another wall can account for
