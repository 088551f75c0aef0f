"""Where an opening sits when the file gives only a point on its wall."""

from collections.abc import Sequence
from math import atan2, degrees

from plans.geometry.faces import distance_to_segment
from plans.geometry.lines import line_through
from plans.model.parts import Point, Window
from plans.model.plan import Wall

REACH = 0.1  # how far from the face of its wall the point may be
LEAST_DEPTH = 0.05


def seat(at: Point, width: float, walls: Sequence[Wall]) -> Window | None:
    """The opening through the whole thickness of the wall at that point, or None if there is no wall."""
    wall = min(walls, key=lambda wall: _distance(at, wall), default=None)
    if wall is None or _distance(at, wall) > REACH:
        return None
    line = line_through(wall.start, wall.end)
    return Window(
        centre=line.at(line.along(at), (wall.left_thickness - wall.right_thickness) / 2),
        angle=degrees(atan2(line.direction[1], line.direction[0])) % 180,
        width=width,
        depth=max(wall.left_thickness + wall.right_thickness, LEAST_DEPTH),
    )


def _distance(point: Point, wall: Wall) -> float:
    """To the wall's face; negative inside it."""
    on_left = line_through(wall.start, wall.end).across(point) >= 0
    return distance_to_segment(point, (wall.start, wall.end)) - (
        wall.left_thickness if on_left else wall.right_thickness
    )
