"""The few directions that a floor's walls share."""

from dataclasses import dataclass, field

from plans.geometry.faces import midpoint
from plans.geometry.lines import Line, line_through
from plans.model.parts import Point
from plans.tracing.tolerances import NOISE

STEEPEST_DRIFT = 0.5  # across over along: a steeper segment is not parallel, however short it is


def is_parallel(line: Line, start: Point, end: Point, tolerance: float = 1.5 * NOISE) -> bool:
    """Whether the segment can be turned parallel to the line without moving an end by more than `tolerance`.

    The default allows for the noise of the face that gave the line its direction, as well as the segment's own.
    """
    drift = abs(line.across(start) - line.across(end))
    return drift <= min(2 * tolerance, STEEPEST_DRIFT * abs(line.along(start) - line.along(end)))


@dataclass
class DirectionSnapper:
    """Gives segments that are parallel or perpendicular within noise exactly such directions.

    Snap the longest segments first, since each new direction is taken from the first segment that has it.
    """

    known: list[Point] = field(default_factory=list)

    def snap(self, start: Point, end: Point) -> Line:
        own, middle = line_through(start, end), midpoint(start, end)
        for x, y in self.known:
            turns = (Line(middle, direction) for direction in ((x, y), (-y, x), (-x, -y), (y, -x)))
            line = max(turns, key=own.cosine)
            if is_parallel(line, start, end, NOISE):
                return line
        self.known.append(own.direction)
        return Line(middle, own.direction)
