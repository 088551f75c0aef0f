"""Keeps the visible gap that some drawings leave between rooms that are open to each other."""

from dataclasses import replace

import shapely

from plans.geometry.faces import midpoint
from plans.model.drawing import DrawnFloor, DrawnRoom
from plans.model.plan import Wall
from plans.tracing.tolerances import WIDEST_OPEN_GAP

NARROWEST_KEPT_GAP = 0.015  # m


def with_drawn_gaps(walls: list[Wall], rooms: list[DrawnRoom], floor: DrawnFloor) -> list[Wall]:
    """Stores each gap as its open boundary's thickness, only so that the gap is drawn again.

    Every measure counts the gap as floor. Other tools tell by such a gap that two rooms do not touch, so closing it
    would change what they read.
    """
    drawn = {room.name: room.outline for room in floor.rooms}
    outlines = [drawn.get(room.name, room.outline) for room in rooms]
    result = []
    for wall in walls:
        if wall.open:
            middle = shapely.Point(midpoint(wall.start, wall.end))
            left, right = (round(middle.distance(outlines[face]), 4) for face in (wall.left_face, wall.right_face))
            if NARROWEST_KEPT_GAP < left + right <= WIDEST_OPEN_GAP:
                wall = replace(wall, left_thickness=left, right_thickness=right)
        result.append(wall)
    return result
