"""The ramp or the step lift that serves a door, measured from the fixtures that are drawn before it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import shapely
from shapely import Polygon

from plans.geometry.lines import Line, line_through
from plans.model.parts import Door, Fixture, Point, rectangle

_AT_THE_DOOR = 0.15  # m: how far from a door its ramp or its landing may have been drawn
_JOINED = 0.02  # m: pieces this close are one way
_KERB = 0.02  # m
_COVERED = 0.9  # the share of a door's clear width that must lead onto its ramp


class Ramp(NamedTuple):
    """Lengths in metres. `run` is that of all the slopes together, and `landing` that of the shortest landing."""

    run: float
    longest_run: float
    width: float
    landing: float
    has_lift: bool


def span_served(door: Door, side: int, fixture: Fixture) -> tuple[float, float]:
    """The part of a door's width that leads onto a ramp, a landing or a step lift. Side 1 is the door's left."""
    if not fixture.traits.bridges_a_step or fixture.level_access:
        return 0.0, 0.0
    line = Line(door.centre, door.along)
    strip = rectangle(line.at(0, side * (door.depth + _AT_THE_DOOR) / 2), door.along, door.width, _AT_THE_DOOR)
    shared = shapely.make_valid(fixture.outline).intersection(strip)
    places = [line.along((x, y)) for x, y in shapely.get_coordinates(shared)]
    return (min(places), max(places)) if shared.area > _JOINED**2 else (0.0, 0.0)


def ramp_at(door: Door, side: int, fixtures: Sequence[Fixture]) -> Ramp | None:
    """What leads from one side of a door to the floor or the ground there, or None if nothing does."""
    pieces = [each for each in fixtures if each.traits.bridges_a_step]
    spans = [span_served(door, side, each) for each in pieces]
    chain = [each for each, (a, b) in zip(pieces, spans, strict=True) if b - a >= _COVERED * door.clear_width][:1]
    for piece in chain:  # which grows
        if not piece.level_access:
            chain += [each for each in pieces if each not in chain and each.outline.dwithin(piece.outline, _JOINED)]
    if not chain:
        return None
    outwards = Line((0.0, 0.0), door.along).at(0, side)
    sizes = [_sizes(each, outwards if each is chain[0] else None) for each in chain]
    runs = [length for each, (length, _) in zip(chain, sizes, strict=True) if each.type == "ramp"]
    landings = [max(size) for each, size in zip(chain, sizes, strict=True) if each.type == "landing"]
    if door.leaf != "none" and chain[0].type == "ramp":
        landings.append(0.0)
    return Ramp(
        run=sum(runs),
        longest_run=max(runs, default=0.0),
        width=min(width for _, width in sizes),
        landing=min(landings, default=math.inf),
        has_lift=any(each.type == "step_lift" for each in chain),
    )


def kerbs_of(fixture: Fixture) -> list[Polygon]:
    """The two raised edges of a ramp, a landing or a step lift."""
    length, width = _sizes(fixture, None)
    middle = fixture.outline.centroid
    axis = Line((middle.x, middle.y), _axis(fixture, None))
    return [rectangle(axis.at(0, side * (width - _KERB) / 2), axis.direction, length, _KERB) for side in (1, -1)]


def _axis(fixture: Fixture, likely: Point | None) -> Point:
    """The way along a piece: as it faces, or else the likely way, or else along its longer side."""
    if fixture.facing is not None:
        return math.cos(math.radians(fixture.facing)), math.sin(math.radians(fixture.facing))
    a, b, c = ((x, y) for x, y in shapely.get_coordinates(shapely.oriented_envelope(fixture.outline))[:3])
    return likely or (line_through(a, b) if math.dist(a, b) > math.dist(b, c) else line_through(b, c)).direction


def _sizes(fixture: Fixture, likely: Point | None) -> tuple[float, float]:
    """A piece's length and its width."""
    axis = Line((0.0, 0.0), _axis(fixture, likely))
    corners = [(x, y) for x, y in shapely.get_coordinates(fixture.outline)]
    along, across = [*map(axis.along, corners)], [*map(axis.across, corners)]
    return max(along) - min(along), max(across) - min(across)
