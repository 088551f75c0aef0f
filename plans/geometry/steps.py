"""Where the floor changes level across an open boundary."""

import math
from collections.abc import Iterator
from dataclasses import replace

from plans.geometry.faces import midpoint
from plans.geometry.lines import Line, line_through
from plans.geometry.ramps import span_served
from plans.model.parts import Door
from plans.model.plan import Floor, Room, Wall

ROLLED_OVER = 0.02 + 1e-9  # m: the usual limit for a wheelchair
_SHORTEST_DOORWAY = 0.3  # m


def rise_across(wall: Wall, floor: Floor) -> float:
    """How far the floor on a wall's left is above that on its right. It is 0 unless there is a room on each side."""
    if min(wall.left_face, wall.right_face) < 0:
        return 0.0
    return (floor.rooms[wall.left_face].level or 0.0) - (floor.rooms[wall.right_face].level or 0.0)


def lower_side(left: Room | None, right: Room | None) -> int:
    """The side of a door that a ramp would be on: 1 for its left, -1 for its right, or 0 if the plan does not tell.

    None stands for the outdoors, which counts as lower. So does a porch or a common stair at the same level.
    """

    def height(room: Room | None) -> tuple[float, bool]:
        return (-math.inf, False) if room is None else (room.level or 0.0, room.type not in ("balcony", "stair"))

    return (height(left) < height(right)) - (height(right) < height(left))


def step_doorways(floor: Floor) -> Iterator[Door]:
    """A doorway for each open boundary that is a step. Where a ramp meets the step, it is only as wide as that ramp."""
    for wall in floor.walls:
        rise, length = rise_across(wall, floor), math.dist(wall.start, wall.end)
        if wall.open and abs(rise) > ROLLED_OVER and length >= _SHORTEST_DOORWAY:
            along = line_through(wall.start, wall.end).direction
            angle = math.degrees(math.atan2(along[1], along[0]))
            doorway = Door(centre=midpoint(wall.start, wall.end), angle=angle, width=length, depth=0.0, locked=True)
            spans = [span_served(doorway, -1 if rise > 0 else 1, each) for each in floor.fixtures]
            start, end = max(spans, key=lambda span: span[1] - span[0], default=(0.0, 0.0))
            if end - start >= _SHORTEST_DOORWAY:
                doorway = replace(doorway, centre=Line(doorway.centre, along).at((start + end) / 2), width=end - start)
            yield doorway
