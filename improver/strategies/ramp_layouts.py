"""The shapes that a ramp or a step lift may have. x runs along the door's wall from its middle, and y away from it."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from plans.model.fixture_types import FixtureType

_PLATFORM = 1.5  # m: the length of a step lift
_OFF_THE_WALL = 0.05  # m, which clears sills and plinths
_AWAY, _RIGHT, _LEFT = 90.0, 0.0, 180.0


class Sizes(NamedTuple):
    """In metres. `turning` is the side of a landing on which the way turns, and `top` the depth of the highest."""

    width: float
    landing: float
    turning: float
    top: float
    longest_run: float


class Piece(NamedTuple):
    """A rectangle by two opposite corners. `heading` is the way from the door, in degrees from x."""

    type: FixtureType
    corners: tuple[float, float, float, float]
    heading: float
    is_flush: bool = False


class Layout(NamedTuple):
    shape: str  # "straight", "along the wall" or "folded"
    pieces: list[Piece]


def ramp_layouts(run: float, sizes: Sizes, outdoors: bool) -> Iterator[Layout]:
    """Indoors a ramp is straight: a room has no floor to spare for more."""
    count = math.ceil(run / sizes.longest_run)
    legs: list[tuple[FixtureType, float]] = [("ramp", run / count), ("landing", sizes.landing)] * count
    yield from _unfolded(legs[:-1], sizes, outdoors)
    if outdoors:
        for side in (1, -1):
            yield _folded(run, max(count, 2), sizes, side)


def step_lift_layouts(sizes: Sizes, outdoors: bool) -> Iterator[Layout]:
    return _unfolded([("step_lift", _PLATFORM)], sizes, outdoors)


def _unfolded(legs: list[tuple[FixtureType, float]], sizes: Sizes, outdoors: bool) -> Iterator[Layout]:
    yield _straight(legs, sizes)
    if outdoors:
        for side in (1, -1):
            yield _along_the_wall(legs, sizes, side)


def _straight(legs: list[tuple[FixtureType, float]], sizes: Sizes) -> Layout:
    top: list[tuple[FixtureType, float]] = [("landing", sizes.top)] if sizes.top else []
    pieces, y, half = [], 0.0, sizes.width / 2
    for kind, length in (*top, *legs):
        pieces.append(Piece(kind, (-half, y, half, y + length), _AWAY))
        y += length
    return Layout("straight", [*pieces, Piece("landing", (-half, y, half, y + sizes.landing), _AWAY, is_flush=True)])


def _turning_top(sizes: Sizes) -> tuple[Piece, float]:
    depth = max(sizes.top, sizes.turning, sizes.width + _OFF_THE_WALL)
    return Piece("landing", (-sizes.turning / 2, 0.0, sizes.turning / 2, depth), _AWAY), depth


def _along_the_wall(legs: list[tuple[FixtureType, float]], sizes: Sizes, side: int) -> Layout:
    top, far = _turning_top(sizes)
    pieces, x, heading = [top], side * sizes.turning / 2, _RIGHT if side > 0 else _LEFT
    for kind, length in legs:
        pieces.append(Piece(kind, (x, far - sizes.width, x + side * length, far), heading))
        x += side * length
    foot = Piece("landing", (x, far - sizes.width, x + side * sizes.landing, far), heading, is_flush=True)
    return Layout("along the wall", [*pieces, foot])


def _folded(run: float, count: int, sizes: Sizes, side: int) -> Layout:
    """Runs that lie side by side, with a landing across two of them at each turn."""
    top, far = _turning_top(sizes)
    pieces, x, width = [top], side * sizes.turning / 2, sizes.width
    for number in range(count):
        heading, end = _RIGHT if side > 0 else _LEFT, x + side * run / count
        pieces.append(Piece("ramp", (x, far - width, end, far), heading))
        if number < count - 1:
            pieces.append(Piece("landing", (end, far - width, end + side * sizes.turning, far + width), heading))
        else:
            pieces.append(Piece("landing", (end, far - width, end + side * sizes.landing, far), heading, is_flush=True))
        x, far, side = end, far + width, -side
    return Layout("folded", pieces)
