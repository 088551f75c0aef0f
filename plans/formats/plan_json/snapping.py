"""Where an opening sits when the file gives only a point on its wall."""

from collections.abc import Sequence
from math import atan2, degrees

from plans.geometry.faces import distance_to_segment
from plans.geometry.lines import line_through
from plans.model.parts import Point, Window
from plans.model.plan import Wall

REACH = 0.1  # m that the point may be from the face of its wall
MIN_DEPTH = 0.05  # m


def snap_to_wall(at: Point, width: float, walls: Sequence[Wall]) -> Window | None:
    """The opening through the whole thickness of the wall at that point, or None if there is no wall."""
    wall = min(walls, key=lambda wall: _distance_to_face(at, wall), default=None)
    if wall is None or _distance_to_face(at, wall) > REACH:
        return None
    line = line_through(wall.start, wall.end)
    return Window(
        centre=line.at(line.along(at), (wall.left_thickness - wall.right_thickness) / 2),
        angle=degrees(atan2(line.direction[1], line.direction[0])) % 180,
        width=width,
        depth=max(wall.left_thickness + wall.right_thickness, MIN_DEPTH),
    )


def _distance_to_face(point: Point, wall: Wall) -> float:
    """The distance is negative for a point inside the wall."""
    on_left = line_through(wall.start, wall.end).across(point) >= 0
    thickness = wall.left_thickness if on_left else wall.right_thickness
    return distance_to_segment(point, (wall.start, wall.end)) - thickness
