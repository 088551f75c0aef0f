"""The straight faces of the rooms."""

import math
from dataclasses import dataclass
from itertools import pairwise

from shapely import Polygon

from plans.geometry.faces import rings_of
from plans.geometry.lines import Line
from plans.model.parts import Point
from plans.tracing.directions import DirectionSnapper


@dataclass(frozen=True, eq=False)
class Edge:
    """A straight face with its room on the left. `line` runs through the midpoint, in a direction the floor shares."""

    room: int
    start: Point
    end: Point
    line: Line

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    def nearest_point(self, point: Point) -> Point:
        """The point of the edge that is level with `point`."""
        first, last = self.line.along(self.start), self.line.along(self.end)
        share = min(1.0, max(0.0, (self.line.along(point) - first) / (last - first)))
        (x0, y0), (x1, y1) = self.start, self.end
        return x0 + share * (x1 - x0), y0 + share * (y1 - y0)


def edge_rings(outlines: list[Polygon]) -> list[list[Edge]]:
    """Every ring of every room. Outer rings must run anticlockwise and holes clockwise."""
    rings = [
        (room, list(pairwise(ring + ring[:1]))) for room, outline in enumerate(outlines) for ring in rings_of(outline)
    ]
    snapper = DirectionSnapper()
    longest_first = sorted((side for _, sides in rings for side in sides), key=lambda side: -math.dist(*side))
    lines = {side: snapper.snap(*side) for side in longest_first}
    return [[Edge(room, *side, lines[side]) for side in sides] for room, sides in rings]
