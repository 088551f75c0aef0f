"""How a stair may lie, and the rooms that it then needs at its two ends (Medjdoub 1996, 3.1.2)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from improver.synthesis.boxes import OPPOSITE, Box, gap, is_level
from improver.synthesis.brief import SIDES, Side
from improver.synthesis.layout import Layout
from improver.synthesis.logic import All, Condition, Either, at_least, equal
from improver.synthesis.programme import Programme, Space


@dataclass(frozen=True)
class End:
    """A side of the stair, or one half of it. `twice` is its span doubled, so that a half is a whole number."""

    side: Side
    twice: tuple[Any, Any]

    def opens_on(self, stair: Box, room: Box) -> Condition:
        (low, high), (start, end) = room.span(self.side), self.twice
        return All([equal(gap(stair, self.side, room), 0), at_least(start, 2 * low), at_least(2 * high, end)])


def landings(programme: Programme, stair: Space) -> list[list[str]]:
    """For its foot and its head: by default the corridors of that floor, or else any room."""
    choices = []
    for floor, words in zip(stair.floors, (stair.entry.foot, stair.entry.head), strict=True):
        rooms = {space.name: space.type for space in programme.on(floor) if space.type not in ("void", "stair")}
        usual = [name for name, kind in rooms.items() if kind == "corridor"] or list(rooms)
        choices.append([name for name in programme.named(words) if name in rooms] if words else usual)
    return choices


def ways(layout: Layout, stair: Space, rooms: list[list[str]]) -> Iterator[tuple[Condition, tuple[End, End]]]:
    """Four for one flight and eight for two. Each runs the long way."""
    box = layout.boxes[stair.name]
    for side in SIDES:
        (low, high), run = box.span(side), box.depth if is_level(side) else box.width
        whole, halves = (2 * low, 2 * high), (End(side, (2 * low, low + high)), End(side, (low + high, 2 * high)))
        for ends in (
            [(End(side, whole), End(OPPOSITE[side], whole))] if stair.entry.flights == 1 else [halves, halves[::-1]]
        ):
            served = (
                Either(end.opens_on(box, layout.boxes[name]) for name in names)
                for end, names in zip(ends, rooms, strict=True)
            )
            yield All([at_least(run, box.length(side)), *served]), ends
