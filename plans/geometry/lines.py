"""Infinite directed lines."""

import math
from dataclasses import dataclass

from plans.model.parts import Point


@dataclass(eq=False)
class Line:
    """`direction` is a unit vector. Lines compare by identity: walls that hold the same Line are exactly in line."""

    origin: Point
    direction: Point

    def along(self, point: Point) -> float:
        """The point's signed distance from the origin, measured along the line."""
        return (point[0] - self.origin[0]) * self.direction[0] + (point[1] - self.origin[1]) * self.direction[1]

    def across(self, point: Point) -> float:
        """The point's signed distance to the left of the line."""
        return (point[1] - self.origin[1]) * self.direction[0] - (point[0] - self.origin[0]) * self.direction[1]

    def at(self, along: float, across: float = 0.0) -> Point:
        (x, y), (ux, uy) = self.origin, self.direction
        return x + along * ux - across * uy, y + along * uy + across * ux

    def foot(self, point: Point) -> Point:
        """The foot of the perpendicular from the point."""
        return self.at(self.along(point))

    def sine(self, other: "Line") -> float:
        return self.direction[0] * other.direction[1] - self.direction[1] * other.direction[0]

    def cosine(self, other: "Line") -> float:
        return self.direction[0] * other.direction[0] + self.direction[1] * other.direction[1]

    def meet(self, other: "Line") -> Point:
        """The intersection of the two lines, which must not be parallel."""
        return self.at(other.across(self.origin) / self.sine(other))


def line_through(start: Point, end: Point) -> Line:
    length = math.dist(start, end)
    return Line(start, ((end[0] - start[0]) / length, (end[1] - start[1]) / length))
