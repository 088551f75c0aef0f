"""Finds a part of one plan in another plan of the same home."""

import math
from collections.abc import Sequence
from typing import Any

from shapely import LineString

from improver import Door, Fixture, Floor, Link, Plan, Room, Wall, Window, Zone

Part = Room | Wall | Door | Window | Fixture | Zone | Link
COLLECTIONS = {
    "room": "rooms",
    "wall": "walls",
    "door": "doors",
    "window": "windows",
    "fixture": "fixtures",
    "zone": "zones",
}

_SAME_PLACE = 0.01  # m
_NEAR = 0.1  # m
_LEAST_OVERLAP = 0.5  # of the smaller of two outlines


def parts_of(plan: Plan, floor: Floor, kind: str) -> Sequence[Part]:
    """The parts that the page numbers. A stair has one number on both of its floors."""
    return plan.links if kind == "stair" else getattr(floor, COLLECTIONS[kind])


def counterpart(part: Any, candidates: Sequence[Any], *, unchanged: bool = False) -> Part | None:
    """The candidate that stands for the part, if any. With `unchanged`, only one that no work has moved or resized."""
    if isinstance(part, Room | Zone):
        return next((each for each in candidates if each.name == part.name), None)
    gaps = [_gap(part, each, unchanged) for each in candidates]
    least = min(gaps, default=math.inf)
    return candidates[gaps.index(least)] if least <= (_SAME_PLACE if unchanged else _NEAR) else None


def _gap(part: Any, other: Any, unchanged: bool) -> float:
    if isinstance(part, Link):
        if (part.from_floor, part.to_floor) != (other.from_floor, other.to_floor):
            return math.inf
        return max(math.dist(part.from_point, other.from_point), math.dist(part.to_point, other.to_point))
    if isinstance(part, Wall):
        # A wall that another now meets is cut in two, so it is enough that the one runs along the other's middle.
        line, other_line = LineString([part.start, part.end]), LineString([other.start, other.end])
        return max(other_line.distance(line.interpolate(share, normalized=True)) for share in (0.45, 0.55))
    if isinstance(part, Fixture) and part.type != other.type:
        return math.inf
    if unchanged:
        return part.outline.hausdorff_distance(other.outline)
    one, two = (each.outline.buffer(_SAME_PLACE) for each in (part, other))
    overlap = one.intersection(two).area / min(one.area, two.area)
    return _NEAR * (1 - overlap) if overlap >= _LEAST_OVERLAP else math.inf
