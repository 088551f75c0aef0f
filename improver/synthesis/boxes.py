"""Rectangles in whole millimetres, and how they may lie. Their sides are numbers or the solver's variables."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import shapely

from improver.synthesis.brief import Side
from improver.synthesis.logic import All, Between, at_least
from plans.config.ranges import mm

OPPOSITE: dict[Side, Side] = {"north": "south", "south": "north", "east": "west", "west": "east"}
OUTWARDS: dict[Side, int] = {"north": 1, "east": 1, "south": -1, "west": -1}


def is_level(side: Side) -> bool:
    return side in ("north", "south")


@dataclass(frozen=True, order=True)
class Box:
    west: Any
    south: Any
    east: Any
    north: Any

    @classmethod
    def of(cls, metres: Iterable[float]) -> "Box":
        return Box(*map(mm, metres))

    @property
    def width(self) -> Any:
        return self.east - self.west

    @property
    def depth(self) -> Any:
        return self.north - self.south

    @property
    def area(self) -> Any:
        return self.width * self.depth

    @property
    def corners(self) -> tuple[Any, Any, Any, Any]:
        return self.west, self.south, self.east, self.north

    @property
    def polygon(self) -> shapely.Polygon:
        return shapely.box(*self.corners)

    def span(self, side: Side) -> tuple[Any, Any]:
        """The two ends of that side."""
        return (self.west, self.east) if is_level(side) else (self.south, self.north)

    def length(self, side: Side) -> Any:
        return self.width if is_level(side) else self.depth

    def point(self, side: Side, along: float, out: float = 0) -> tuple[float, float]:
        across = getattr(self, side) + OUTWARDS[side] * out
        return (along, across) if is_level(side) else (across, along)

    def pushed(self, side: Side, distance: int) -> "Box":
        return replace(self, **{side: getattr(self, side) + OUTWARDS[side] * distance})


def gap(box: Box, side: Side, other: Box) -> Any:
    """From that side of the box out to the other."""
    return OUTWARDS[side] * (getattr(other, OPPOSITE[side]) - getattr(box, side))


def inset(box: Box, side: Side, outline: Box) -> Any:
    return OUTWARDS[side] * (getattr(outline, side) - getattr(box, side))


def faces(box: Box, side: Side, other: Box, contact: int, nearest: int = 0, furthest: int = 0) -> All:
    """The other lies off that side of the box, and they share at least `contact` of it."""
    (low, high), (other_low, other_high) = box.span(side), other.span(side)
    shares = high - other_low, other_high - low, box.length(side), other.length(side)
    return All([Between(gap(box, side, other), nearest, furthest), *(Between(share, contact) for share in shares)])


def spans(box: Box, side: Side, low: Any, high: Any) -> All:
    return All([at_least(low, box.span(side)[0]), at_least(box.span(side)[1], high)])


def contains(box: Box, other: Box) -> All:
    return All([spans(box, "north", other.west, other.east), spans(box, "east", other.south, other.north)])


def relation(box: Box, other: Box) -> Side:
    """Where the other lies: north or south if they are apart that way, and else east or west (Medjdoub 1996)."""
    if other.south >= box.north:
        return "north"
    return "south" if other.north <= box.south else "east" if other.west >= box.east else "west"
