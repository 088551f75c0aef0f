"""What is asked of one room alone, as conditions on its box and the outline."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from improver.synthesis.boxes import Box, contains, faces, inset
from improver.synthesis.brief import SIDES, Limits, Side
from improver.synthesis.logic import All, Between, Condition, Either, equal
from improver.synthesis.programme import Programme
from plans.config.ranges import Range, mm

OnBox = Callable[[Box, Box], Condition]
_WINDOW = 1000  # the least length of façade on a void


def within(value: Any, bounds: Range, scale: int = 1000, ceiling: bool = True) -> Between:
    least = round(bounds.least * scale)
    most = round(bounds.most * scale) if ceiling and bounds.most < math.inf else 2**60
    return Between(value, least, most, play=2 if scale == 1000 else max(least // 250, 20_000))


def sizes(limits: Limits, ceilings: bool = True) -> Iterator[tuple[str, str, OnBox]]:
    """Each with its kind and its words."""
    ranges = [(limits.width, limits.depth), (limits.depth, limits.width)][: 1 + is_turnable(limits)]
    if not limits.area.is_free:
        yield "size", f"area {limits.area} m²", lambda box, _: within(box.area, limits.area, 10**6, ceilings)
    if words := [f"{key} {getattr(limits, key)} m" for key in ("width", "depth") if not getattr(limits, key).is_free]:

        def sides(box: Box, _: Box) -> Condition:
            return Either(
                All([within(box.width, wide, ceiling=ceilings), within(box.depth, deep, ceiling=ceilings)])
                for wide, deep in ranges
            )

        yield "size", " and ".join(words), sides
    if most := limits.proportion:
        yield "size", f"at most {most:g} times as long as it is wide", lambda box, _: in_proportion(box, most)


def is_turnable(limits: Limits) -> bool:
    return limits.turn and limits.width != limits.depth


def in_proportion(box: Box, most: float) -> Condition:
    pairs = (box.width, box.depth), (box.depth, box.width)
    return All(Between(mm(most) * short - 1000 * long, 0, play=3 * mm(most)) for short, long in pairs)


def places(programme: Programme, limits: Limits) -> Iterator[tuple[str, str, OnBox]]:
    for entry in limits.facade:
        words = "on a façade" if entry == "any" else f"on the {entry} façade"
        yield "facade", words, on_facade(programme, sides_in(entry))
    for side in SIDES:
        if distance := getattr(limits.away, side):
            yield "away", f"at least {distance:g} m from the {side} wall", _away(side, mm(distance))
    for zone in limits.zones:
        yield "zone", f"contains the zone [{', '.join(f'{value:g}' for value in zone)}]", _containing(Box.of(zone))


def sides_in(entry: str) -> list[Side]:
    return [side for side in SIDES if entry == "any" or side in entry]


def on_facade(programme: Programme, sides: Sequence[Side], length: int = 0) -> OnBox:
    """A wall on a void is a façade too."""

    def condition(box: Box, outline: Box) -> Condition:
        outer = [
            [equal(inset(box, side, outline), 0), *[Between(box.length(side), length)] * bool(length)] for side in sides
        ]
        inner = [faces(box, side, void, length or _WINDOW) for void in programme.voids for side in sides]
        return Either([*map(All, outer), *inner])

    return condition


def _away(side: Side, distance: int) -> OnBox:
    return lambda box, outline: Between(inset(box, side, outline), distance)


def _containing(zone: Box) -> OnBox:
    return lambda box, _: contains(box, zone)
