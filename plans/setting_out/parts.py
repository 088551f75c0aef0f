"""What a setting-out is made of. Lengths are in metres."""

from dataclasses import dataclass, replace
from typing import Literal

from shapely.geometry.base import BaseGeometry

from plans.model.parts import Point
from plans.pictures.geometry import Frame

Span = tuple[float, float]

_SAME = 0.001
_BESIDE = 0.02


def clamped(value: float, span: Span) -> float:
    return min(max(value, span[0]), span[1])


@dataclass(frozen=True)
class Dimension:
    """A length to measure along the x axis of `frame`, from x = 0 to x = `length`.

    The spans are the ranges of y over which the two ends can be touched: a face has a long one, and a corner has none.
    A dimension gives the "position" of a face, the "size" between two faces, or one coordinate of a "corner".
    """

    frame: Frame
    length: float
    start_span: Span
    end_span: Span
    gives: Literal["position", "size", "corner"]

    def ends(self, lane: float = 0.0) -> tuple[Point, Point]:
        """The two points to measure between that are nearest to the line y = `lane`."""
        start, end = (0.0, clamped(lane, self.start_span)), (self.length, clamped(lane, self.end_span))
        return self.frame.drawing_point(start), self.frame.drawing_point(end)

    def repeats(self, other: "Dimension") -> bool:
        """Whether the two run between the same two lines, beside the same work."""
        ends = [self.frame.local_point(each) for each in other.ends()]
        (left, _), (right, _) = sorted(ends)
        span = [self.frame.local_point(other.frame.drawing_point((other.length, y)))[1] for y in other.end_span]
        is_beside = min(span) < self.end_span[1] + _BESIDE and max(span) > self.end_span[0] - _BESIDE
        return is_beside and max(abs(left), abs(right - self.length), abs(other.length - self.length)) < _SAME


@dataclass(frozen=True)
class Item:
    """One rectangle of work, with the dimensions that place it. A "cut" is a length of wall that comes out."""

    kind: Literal["cut", "wall", "door", "window", "fixture"]
    outline: BaseGeometry
    dimensions: tuple[Dimension, ...]

    def seen_in(self, axes: Frame) -> "Item":
        """The same item in the coordinates of other axes."""
        dimensions = (
            replace(each, frame=Frame(axes.local_point(each.frame.origin), each.frame.angle - axes.angle))
            for each in self.dimensions
        )
        return Item(self.kind, axes.to_local(self.outline), tuple(dimensions))
