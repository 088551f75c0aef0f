"""Wires: one straight line for each run of strips, through its junctions and its changes of thickness."""

from dataclasses import dataclass

from plans.geometry.faces import midpoint
from plans.geometry.lines import Line
from plans.model.parts import Point
from plans.tracing.directions import is_parallel
from plans.tracing.strips import ROUGHLY_PARALLEL, Strip
from plans.tracing.tolerances import JUNCTION, NICK, NOISE


@dataclass(eq=False)
class Wire:
    """A run of strips, from `first` to `last` along `base`.

    `line` may lie anywhere from `low` to `high` across `base` and still be inside every strip.
    """

    base: Line
    line: Line
    strips: list[Strip]
    low: float
    high: float
    first: float
    last: float

    def try_add(self, strip: Strip) -> bool:
        """Adds the strip if it continues this run, and returns whether it did."""
        if abs(self.base.cosine(strip.line)) < ROUGHLY_PARALLEL:
            return False
        near_face, _ = strip.faces
        first, last = sorted(map(self.base.along, near_face))
        if first > self.last + JUNCTION or last < self.first - JUNCTION:
            return False
        low, high = _offset_range(self.base, strip)
        is_all_open = all(taken.is_open for taken in self.strips)
        # An open boundary is not built, so it gives way to a wall whose face it all but continues.
        tolerance = NICK if strip.is_open != is_all_open else NOISE
        if max(low, self.low) > min(high, self.high) + tolerance:
            return False
        if not all(is_parallel(self.base, *face) for face in strip.faces):
            return False
        limits, wanted = (self.low, self.high), (low, high)
        if is_all_open and not strip.is_open:
            limits, wanted = wanted, limits
        least, most = limits
        self.low, self.high = (min(max(offset, least), most) for offset in wanted)
        self.first, self.last = min(first, self.first), max(last, self.last)
        self.strips.append(strip)
        return True

    def can_pass_through(self, point: Point) -> bool:
        return self.low - NOISE / 2 <= self.base.across(point) <= self.high + NOISE / 2

    def pin_to(self, point: Point) -> None:
        self.low = self.high = self.base.across(point)
        self.centre()

    def centre(self) -> None:
        self.line.origin = self.base.at(0.0, (self.low + self.high) / 2)


def find_wires(strips: list[Strip]) -> list[Wire]:
    """Each run grows from its longest strip, whose direction is the most accurate."""
    waiting = sorted(strips, key=lambda strip: -strip.length)
    wires = []
    while seed := next(filter(_can_stand_alone, waiting), None):
        waiting.remove(seed)
        base = seed.line
        low, high = _offset_range(base, seed)
        wire = Wire(base, Line(base.origin, base.direction), [seed], low, high, seed.first, seed.last)
        # Each strip that is added may bring others within reach.
        while True:
            rest = [strip for strip in waiting if not wire.try_add(strip)]
            if len(rest) == len(waiting):
                break
            waiting = rest
        wire.centre()
        wires.append(wire)
    return wires


def _can_stand_alone(strip: Strip) -> bool:
    """A stub that is thicker than it is long is a pilaster, unless it is the end of a longer wall."""
    return not strip.is_stub or strip.length >= strip.gap


def _offset_range(base: Line, strip: Strip) -> tuple[float, float]:
    """The least and the greatest offset from `base` at which a wire lies inside the strip."""
    low, high = sorted(base.across(midpoint(*face)) for face in strip.faces)
    if strip.is_open:
        middle = (low + high) / 2
        return middle, middle
    return low, high
