"""The limits on a single room, as conditions on its box and the outline."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from improver.synthesis.boxes import MM2_PER_M2, MM_PER_M, Box, contains, faces, inset
from improver.synthesis.brief import SIDES, Limits, Side
from improver.synthesis.conditions import UNBOUNDED, AllOf, AnyOf, Between, Condition, equal
from improver.synthesis.programme import Programme
from plans.config.ranges import Range, mm

RoomCondition = Callable[[Box, Box], Condition]  # Its arguments are the room's box and the outline.
RATIO_SCALE = 1000  # Ratios are rounded to thousandths, so that the solver gets integers.
_MIN_FACADE_ON_VOID = 1000  # This many millimetres leave room for a window.
# Rounding the sides may make an area miss its bound by this fraction of it, or by this many square millimetres.
_AREA_TOLERANCE_DIVISOR, _MIN_AREA_TOLERANCE = 250, 20_000
_PROPORTION_TOLERANCE = 3  # millimetres of the short side


class RoomLimit(NamedTuple):
    kind: str
    text: str
    condition: RoomCondition


def length_within(length: Any, bounds: Range, with_maxima: bool = True) -> Between:
    return Between(length, *_scaled(bounds, MM_PER_M, with_maxima))


def _area_within(area: Any, bounds: Range, with_maxima: bool) -> Between:
    least, most = _scaled(bounds, MM2_PER_M2, with_maxima)
    return Between(area, least, most, tolerance=max(least // _AREA_TOLERANCE_DIVISOR, _MIN_AREA_TOLERANCE))


def _scaled(bounds: Range, scale: int, with_maxima: bool) -> tuple[int, int]:
    most = round(bounds.most * scale) if with_maxima and bounds.most < math.inf else UNBOUNDED
    return round(bounds.least * scale), most


def size_limits(limits: Limits, with_maxima: bool = True) -> Iterator[RoomLimit]:
    """Yield the limits on the room's area, sides and proportion. `with_maxima` says whether greatest sizes apply."""
    if not limits.area.is_free:
        text = f"area {limits.area} m²"
        yield RoomLimit("size", text, lambda box, _: _area_within(box.area, limits.area, with_maxima))
    if texts := [f"{key} {getattr(limits, key)} m" for key in ("width", "depth") if not getattr(limits, key).is_free]:
        yield RoomLimit("size", " and ".join(texts), lambda box, _: _sides_within(box, limits, with_maxima))
    if most := limits.proportion:
        text = f"at most {most:g} times as long as it is wide"
        yield RoomLimit("size", text, lambda box, _: in_proportion(box, most))


def _sides_within(box: Box, limits: Limits, with_maxima: bool) -> Condition:
    orientations = [(limits.width, limits.depth)]
    if is_turnable(limits):
        orientations.append((limits.depth, limits.width))
    return AnyOf(
        AllOf([length_within(box.width, widths, with_maxima), length_within(box.depth, depths, with_maxima)])
        for widths, depths in orientations
    )


def is_turnable(limits: Limits) -> bool:
    return limits.turn and limits.width != limits.depth


def in_proportion(box: Box, most: float) -> Condition:
    ratio = round(RATIO_SCALE * most)
    return AllOf(
        Between(ratio * short - RATIO_SCALE * long, 0, tolerance=_PROPORTION_TOLERANCE * ratio)
        for short, long in ((box.width, box.depth), (box.depth, box.width))
    )


def position_limits(programme: Programme, limits: Limits) -> Iterator[RoomLimit]:
    for entry in limits.facade:
        text = "on a façade" if entry == "any" else f"on the {entry} façade"
        yield RoomLimit("facade", text, on_facade(programme, sides_in(entry)))
    for side in SIDES:
        if distance := getattr(limits.away, side):
            yield RoomLimit("away", f"at least {distance:g} m from the {side} wall", _away(side, mm(distance)))
    for zone in limits.zones:
        corners = ", ".join(f"{value:g}" for value in zone)
        yield RoomLimit("zone", f"contains the zone [{corners}]", _containing(Box.from_metres(zone)))


def sides_in(entry: str) -> list[Side]:
    """Return the sides that an entry of `facade`, such as "south or west", allows."""
    return [side for side in SIDES if entry == "any" or side in entry]


def on_facade(programme: Programme, sides: Sequence[Side], length: int = 0) -> RoomCondition:
    """Require at least `length` of outer wall on one of the sides. A wall on a void is a façade too."""

    def condition(box: Box, outline: Box) -> Condition:
        options = []
        for side in sides:
            parts = [equal(inset(box, side, outline), 0)]
            if length:
                parts.append(Between(box.length(side), length))
            options.append(AllOf(parts))
        options += [faces(box, side, void, length or _MIN_FACADE_ON_VOID) for void in programme.voids for side in sides]
        return AnyOf(options)

    return condition


def _away(side: Side, distance: int) -> RoomCondition:
    return lambda box, outline: Between(inset(box, side, outline), distance)


def _containing(zone: Box) -> RoomCondition:
    return lambda box, _: contains(box, zone)
