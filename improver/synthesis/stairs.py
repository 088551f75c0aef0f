"""How a stair may lie, and the rooms that it then needs at its two ends (Medjdoub 1996, 3.1.2)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from improver.synthesis.boxes import OPPOSITE, Box, gap, is_horizontal
from improver.synthesis.brief import SIDES, Side
from improver.synthesis.conditions import AllOf, AnyOf, Condition, at_least, equal
from improver.synthesis.layout import Layout
from improver.synthesis.programme import Programme, Space


@dataclass(frozen=True)
class StairEnd:
    """The foot or the head of a stair: one side, or half of one. Its span is doubled to keep a half an integer."""

    side: Side
    doubled_span: tuple[Any, Any]

    def opens_on(self, stair: Box, room: Box) -> Condition:
        (low, high), (start, end) = room.span(self.side), self.doubled_span
        return AllOf([equal(gap(stair, self.side, room), 0), at_least(start, 2 * low), at_least(2 * high, end)])


def landing_rooms(programme: Programme, stair: Space) -> list[list[str]]:
    """Return the rooms that the foot and the head may open on. The default is the floor's corridors, or any room."""
    choices = []
    for floor, words in zip(stair.floors, (stair.entry.foot, stair.entry.head), strict=True):
        rooms = {space.name: space.type for space in programme.on_floor(floor) if space.type not in ("void", "stair")}
        default = [name for name, kind in rooms.items() if kind == "corridor"] or list(rooms)
        choices.append([name for name in programme.resolve(words) if name in rooms] if words else default)
    return choices


def arrangements(
    layout: Layout, stair: Space, rooms: list[list[str]]
) -> Iterator[tuple[Condition, tuple[StairEnd, StairEnd]]]:
    """Yield each arrangement's condition, with its foot and head. One flight has four, and two flights have eight."""
    box = layout.boxes[stair.name]
    for side in SIDES:
        run = box.depth if is_horizontal(side) else box.width
        for ends in _end_pairs(box, side, stair.entry.flights):
            runs_lengthwise = at_least(run, box.length(side))
            has_landings = (
                AnyOf(end.opens_on(box, layout.boxes[name]) for name in names)
                for end, names in zip(ends, rooms, strict=True)
            )
            yield AllOf([runs_lengthwise, *has_landings]), ends


def _end_pairs(box: Box, foot_side: Side, flights: int) -> list[tuple[StairEnd, StairEnd]]:
    """One flight ends on the opposite side. Two flights turn back, and end beside the foot."""
    low, high = box.span(foot_side)
    if flights == 1:
        whole = (2 * low, 2 * high)
        return [(StairEnd(foot_side, whole), StairEnd(OPPOSITE[foot_side], whole))]
    first_half, second_half = StairEnd(foot_side, (2 * low, low + high)), StairEnd(foot_side, (low + high, 2 * high))
    return [(first_half, second_half), (second_half, first_half)]
