"""One scan as seen from above. Metres, with y up the page, and heights above the scan's own floor."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from shapely import LineString, Polygon

from plans.geometry.faces import midpoint
from plans.geometry.lines import Line, line_through
from plans.importing.survey import Label
from plans.model.parts import Point

SHORTEST = 0.01  # m, of a segment


@dataclass(frozen=True, eq=False)
class Segment:
    """A stretch of a surface. Its `kind` is "wall", "curve", "door", "opening", "window", or "open" for no surface."""

    start: Point
    end: Point
    kind: str = "wall"
    bottom: float = 0.0
    top: float = math.inf
    is_unsure: bool = False

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def middle(self) -> Point:
        return midpoint(self.start, self.end)

    @cached_property
    def line(self) -> Line:
        return line_through(self.start, self.end)

    @cached_property
    def shape(self) -> LineString:
        return LineString([self.start, self.end])


@dataclass(frozen=True, eq=False)
class Thing:
    """An object that the scan recognised. `front` is the way that it faces, in degrees from x."""

    category: str
    outline: Polygon
    front: float
    bottom: float
    top: float
    is_unsure: bool


@dataclass(frozen=True, eq=False, kw_only=True)
class Capture:
    """What one scan saw of one storey. `height` is that of its floor, and `floors` have their heights above it."""

    name: str
    story: int
    height: float
    walls: tuple[Segment, ...]
    openings: tuple[Segment, ...]
    floors: tuple[tuple[Polygon, float], ...]
    things: tuple[Thing, ...]
    sections: tuple[Label, ...]

    def turned(self, radians: float, pivot: Point) -> "Capture":
        axis = Line(pivot, (math.cos(radians), math.sin(radians)))

        def moved(point: Sequence[float]) -> Point:
            return axis.at(point[0] - pivot[0], point[1] - pivot[1])

        def outline(polygon: Polygon) -> Polygon:
            return Polygon([moved(corner) for corner in polygon.exterior.coords])

        def segments(them: Sequence[Segment]) -> tuple[Segment, ...]:
            return tuple(replace(each, start=moved(each.start), end=moved(each.end)) for each in them)

        return replace(
            self,
            walls=segments(self.walls),
            openings=segments(self.openings),
            floors=tuple((outline(polygon), height) for polygon, height in self.floors),
            things=tuple(
                replace(each, outline=outline(each.outline), front=each.front + math.degrees(radians))
                for each in self.things
            ),
            sections=tuple(Label(each.text, moved(each.point)) for each in self.sections),
        )

    def lines(self) -> list[LineString]:
        rings = [LineString(each.outline.exterior) for each in self.things]
        return [each.shape for each in (*self.walls, *self.openings)] + rings
