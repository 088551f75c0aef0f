"""Infinite directed lines, and the few directions that a floor's walls share."""

import math
from dataclasses import dataclass, field

from plans.faces import midpoint
from plans.parts import Point
from plans.tracing.tolerances import NOISE


@dataclass(eq=False)
class Line:
    """Compared by identity: pieces of wall that hold the same Line are exactly in line."""

    origin: Point
    direction: Point

    def along(self, point: Point) -> float:
        return (point[0] - self.origin[0]) * self.direction[0] + (point[1] - self.origin[1]) * self.direction[1]

    def across(self, point: Point) -> float:
        """How far to the left of the line."""
        return (point[1] - self.origin[1]) * self.direction[0] - (point[0] - self.origin[0]) * self.direction[1]

    def at(self, along: float, across: float = 0.0) -> Point:
        (x, y), (ux, uy) = self.origin, self.direction
        return x + along * ux - across * uy, y + along * uy + across * ux

    def foot(self, point: Point) -> Point:
        return self.at(self.along(point))

    def sine(self, other: "Line") -> float:
        return self.direction[0] * other.direction[1] - self.direction[1] * other.direction[0]

    def cosine(self, other: "Line") -> float:
        return self.direction[0] * other.direction[0] + self.direction[1] * other.direction[1]

    def meet(self, other: "Line") -> Point:
        """The lines must not be parallel."""
        return self.at(other.across(self.origin) / self.sine(other))

    def is_parallel_to(self, start: Point, end: Point) -> bool:
        """Whether the segment can be turned parallel without moving an end by more than noise."""
        drift = abs(self.across(start) - self.across(end))
        return drift <= min(2 * NOISE, 0.5 * abs(self.along(start) - self.along(end)))


def line_through(start: Point, end: Point) -> Line:
    length = math.dist(start, end)
    return Line(start, ((end[0] - start[0]) / length, (end[1] - start[1]) / length))


@dataclass
class Compass:
    """Gives segments that are parallel or square within noise exactly such directions. Show it the longest first."""

    known: list[Point] = field(default_factory=list)

    def fit(self, start: Point, end: Point) -> Line:
        own, middle = line_through(start, end), midpoint(start, end)
        for x, y in self.known:
            turns = (Line(middle, direction) for direction in ((x, y), (-y, x), (-x, -y), (y, -x)))
            line = max(turns, key=own.cosine)
            if line.is_parallel_to(start, end):
                return line
        self.known.append(own.direction)
        return Line(middle, own.direction)
