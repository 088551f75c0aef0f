"""Wires: one straight line for each run of strips, through its junctions and its changes of thickness."""

from dataclasses import dataclass

from plans.geometry.faces import midpoint
from plans.geometry.lines import Line
from plans.model.parts import Point
from plans.tracing.compass import is_parallel
from plans.tracing.strips import Strip
from plans.tracing.tolerances import JUNCTION, NICK, NOISE


@dataclass(eq=False)
class Wire:
    """`line` may lie anywhere from `low` to `high` across `base` and still be inside every strip."""

    base: Line
    line: Line
    strips: list[Strip]
    low: float
    high: float
    first: float
    last: float

    def take(self, strip: Strip) -> bool:
        """Adds the strip if it continues this run."""
        if abs(self.base.cosine(strip.line)) < 0.95:
            return False
        first, last = sorted(map(self.base.along, strip.faces[0]))
        if first > self.last + JUNCTION or last < self.first - JUNCTION:
            return False
        low, high = _band(self.base, strip)
        is_all_open = all(taken.is_open for taken in self.strips)
        # An open boundary is not built, so it gives way to a wall whose face it all but continues.
        play = NICK if strip.is_open != is_all_open else NOISE
        if max(low, self.low) > min(high, self.high) + play:
            return False
        if not all(is_parallel(self.base, *face) for face in strip.faces):
            return False
        firm, soft = (self.low, self.high), (low, high)
        if is_all_open and not strip.is_open:
            firm, soft = soft, firm
        self.low, self.high = (min(max(bound, firm[0]), firm[1]) for bound in soft)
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
    """Each run grows from its longest strip, which knows the direction best."""
    waiting = sorted(strips, key=lambda strip: -strip.length)
    wires = []
    while seed := next(filter(_can_stand_alone, waiting), None):
        waiting.remove(seed)
        base = seed.line
        wire = Wire(base, Line(base.origin, base.direction), [seed], *_band(base, seed), seed.first, seed.last)
        while len(rest := [strip for strip in waiting if not wire.take(strip)]) < len(waiting):
            waiting = rest
        wire.centre()
        wires.append(wire)
    return wires


def _can_stand_alone(strip: Strip) -> bool:
    """A stub that is thicker than it is long is a pilaster, unless it is the end of a longer wall."""
    return not strip.is_stub or strip.length >= strip.gap


def _band(base: Line, strip: Strip) -> tuple[float, float]:
    low, high = sorted(base.across(midpoint(*face)) for face in strip.faces)
    return ((low + high) / 2,) * 2 if strip.is_open else (low, high)
