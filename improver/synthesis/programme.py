"""A brief with its rooms spelt out and its names resolved."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from criteria.context import Occupant
from improver.synthesis.boxes import Box
from improver.synthesis.brief import MAX_ROOMS, Brief, Entrance, RoomEntry
from plans.config.parameters import suggestion
from plans.config.ranges import Lengths, Range, mm
from plans.errors import InputError
from plans.importing.words import room_type
from plans.model.parts import DOOR_FRAME, PRIVATE_TYPES

LONGEST_SIDE = 200  # metres
USUAL_GRID = 500
DOOR_STUB = 100  # the least wall beside a door
_USUAL_DOOR = 800
_USUAL_PROPORTION = 2.5
_USUAL_SIDE = 1.0
_USUAL_AREAS = {
    "living": (16, math.inf),
    "bedroom": (10, math.inf),
    "room": (10, math.inf),
    "office": (10, math.inf),
    "kitchen": (5, 20),
    "bathroom": (3.5, 12),
    "wc": (1.2, 5),
}


@dataclass(frozen=True)
class Space:
    """One room of the brief. A stair is on two floors."""

    name: str
    type: str
    floors: tuple[int, ...]
    entry: RoomEntry

    @property
    def price(self) -> float:
        return float(self.type != "void") if self.entry.price is None else self.entry.price


class Programme:
    """Lengths are whole millimetres."""

    def __init__(self, brief: Brief, occupant: Occupant, method: str) -> None:
        self.brief, self.occupant, self.method = brief, occupant, method
        self.notes: list[str] = []
        self.door = max(_USUAL_DOOR, 10 * math.ceil(mm(occupant.door + DOOR_FRAME) / 10))
        self.passage = mm(occupant.passage + brief.partition)
        self.corridor = 10 * math.ceil(mm(max(occupant.passage, occupant.turning) + brief.partition) / 10)
        self.voids = [Box.of(void) for void in brief.outline.voids]
        if (count := sum(entry.count for entry in brief.room)) > MAX_ROOMS:
            raise InputError(f"it has {count} rooms, and the limit is {MAX_ROOMS}. Ask for one dwelling at a time.")
        if len({name.casefold() for name in brief.floors}) < len(brief.floors):
            raise InputError("two floors have one name. Give each its own.")
        self.spaces: dict[str, Space] = {}
        self._known: dict[str, list[str]] = {}
        self._singled_out: set[str] = set()
        for entry in brief.room:
            self._add(entry)
        for floor, name in enumerate(brief.floors):
            if all(space.type == "void" for space in self.on(floor)):
                raise InputError(f'the floor "{name}" has no room. Give a room floor = "{name}", or remove the floor.')

    @cached_property
    def outline(self) -> Box:
        width, depth = self.brief.outline.width, self.brief.outline.depth
        if width.least != width.most or depth.least != depth.most:
            raise InputError(f"{self.method} needs one width and one depth in [outline]. Give them, or use dual.")
        if not 1 <= min(width.most, depth.most) <= max(width.most, depth.most) <= LONGEST_SIDE:
            raise InputError(f"the outline's sides must be from 1 to {LONGEST_SIDE} m long. Give them in metres.")
        outline = Box.of((0, 0, width.most, depth.most))
        if not all(outline.polygon.covers(void.polygon) for void in self.voids):
            raise InputError("a void lies beyond the outline. Give its corners from the outline's south-west corner.")
        return outline

    @cached_property
    def entrances(self) -> tuple[Entrance, ...]:
        for entrance in self.brief.entrance:
            if entrance.at is not None and entrance.side is None:
                raise InputError('an entrance has "at" and no "side". Say which side it is on.')
        return self.brief.entrance or (Entrance(),)

    def width_of(self, entrance: Entrance) -> int:
        return mm(entrance.width) if entrance.width else self.door

    def wall_for(self, entrance: Entrance) -> int:
        """The length that holds the door, and the occupant square before it."""
        return max(self.width_of(entrance) + 2 * DOOR_STUB, self.passage)

    def from_corner(self, width: int) -> int:
        """To the middle of a door: its jamb fits, and the occupant can stand square before it."""
        return max(width // 2 + mm(self.brief.jamb + self.brief.partition / 2), 10 * math.ceil(self.passage / 20))

    def entered(self, entrance: Entrance) -> list[str]:
        """The rooms that it may lead into. With none, it leads into the floor that the rooms leave."""
        if entrance.room or self.method == "placement" or not self.brief.cover:
            return [name for name in self.named(entrance.room) if self.spaces[name].floors[0] == 0]
        closed = (*PRIVATE_TYPES, "void", "stair", "balcony")
        rooms = [space for space in self.on(0) if space.type != "void"]
        return [space.name for space in rooms if space.type not in closed] or [space.name for space in rooms]

    def on(self, floor: int) -> list[Space]:
        return [space for space in self.spaces.values() if floor in space.floors]

    def named(self, words: Iterable[str]) -> list[str]:
        """The name of several rooms stands for them all. One that is named alone is no longer like the others."""
        names = []
        for word in words:
            if (key := word.strip().casefold()) not in self._known:
                raise InputError(f'there is no room "{word}". {suggestion(word, self._known)}')
            names += self._known[key]
            self._singled_out.update(self._known[key] if len(self._known[key]) == 1 else ())
        return list(dict.fromkeys(names))

    def one(self, word: str) -> str:
        if len(names := self.named([word])) > 1:
            raise InputError(f'"{word}" stands for {len(names)} rooms here. Name one, such as "{names[0]}".')
        return names[0]

    def alike(self) -> list[Sequence[str]]:
        """The groups of interchangeable rooms, given the names that were asked for so far."""
        groups = ([name for name in names if name not in self._singled_out] for names in self._known.values())
        return [group for group in groups if len(group) > 1 and self.brief.interchangeable]

    def _add(self, entry: RoomEntry) -> None:
        kind = entry.type or room_type(entry.name) or "other"
        if not entry.type:
            self.notes.append(f'"{entry.name}" has no type, and is taken to be: {kind}.')
        floors = [name.casefold() for name in self.brief.floors]
        if (own := (entry.floor or floors[0]).casefold()) not in floors:
            raise InputError(f'"{entry.name}" is on an unknown floor, "{entry.floor}". {suggestion(own, floors)}')
        rises = kind == "stair" and len(floors) > 1
        if rises and own == floors[-1]:
            raise InputError(f'the stair "{entry.name}" is on the top floor. Give it the floor that it starts from.')
        if not rises and entry.model_fields_set & {"flights", "foot", "head"}:
            raise InputError(f'"{entry.name}" is no stair between floors. Remove its flights, foot and head.')
        if kind in _USUAL_AREAS and entry.area.is_free and math.isinf(entry.width.most + entry.depth.most):
            entry = self._with_usual_area(entry, *_USUAL_AREAS[kind])
        if not (entry.width.least or entry.depth.least):
            entry = self._with_usual_shape(entry, kind)
        names = [f"{entry.name} {k + 1}" for k in range(entry.count)] if entry.count > 1 else [entry.name]
        for word, stands_for in {entry.name: names, **{name: [name] for name in names}}.items():
            if self._known.setdefault(word.casefold(), stands_for) is not stands_for:
                raise InputError(f'two rooms are called "{word}". Rename one, or give one room a count.')
        first = floors.index(own)
        self.spaces |= {name: Space(name, kind, (first, first + 1)[: 1 + rises], entry) for name in names}

    def _with_usual_area(self, entry: RoomEntry, least: float, most: float) -> RoomEntry:
        """Else a bathroom could come out larger than the living room."""
        most = max(most, 2 * max(entry.width.least, _USUAL_SIDE) * max(entry.depth.least, _USUAL_SIDE))
        area = Range(least=least).model_copy(update={"most": most})
        self.notes.append(f'"{entry.name}" has no area, and is given {area} m².')
        return entry.model_copy(update={"area": area})

    @staticmethod
    def _with_usual_shape(entry: RoomEntry, kind: str) -> RoomEntry:
        """Else a room that has only an area would come out as a strip."""
        sides = {key: getattr(entry, key).most for key in ("width", "depth")}
        usual = {
            key: Lengths(least=min(_USUAL_SIDE, most)).model_copy(update={"most": most}) for key, most in sides.items()
        }
        proportion = entry.proportion or (
            None if kind in ("corridor", "stair", "void", "balcony") else _USUAL_PROPORTION
        )
        return entry.model_copy(update={**usual, "proportion": proportion})
