"""What is proposed from a picture. Metres from its bottom left corner, x to the right and y up."""

import math
from dataclasses import dataclass

from plans.model.parts import Door, Point, Window


@dataclass(frozen=True)
class TracedWall:
    """A straight wall, which runs on through its doors and windows.

    Attributes:
        start: One end of its centre line, in metres.
        end: The other end.
        thickness: From face to face, in metres.
    """

    start: Point
    end: Point
    thickness: float

    @property
    def length(self) -> float:
        """The length of the centre line, in metres."""
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class Tracing:
    """What `find_walls` proposes, in metres from the picture's bottom left corner, with x to the right and y up.

    Attributes:
        walls: The walls, whose centre lines meet at their corners.
        doors: The gaps in them that look like doors.
        windows: The gaps that look like windows.
        angle: How far the plan is turned in the picture, in degrees anticlockwise, from -45 to 45.
        accuracy: How many metres a measure may be out by if the scale is right, for `plan_from_walls`.
        notes: What the user should check.
    """

    walls: tuple[TracedWall, ...] = ()
    doors: tuple[Door, ...] = ()
    windows: tuple[Window, ...] = ()
    angle: float = 0.0
    accuracy: float | None = None
    notes: tuple[str, ...] = ()
