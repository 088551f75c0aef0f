"""A type and a name of its own for each room."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from shapely.geometry.base import BaseGeometry

from plans.importing.survey import FoundRoom, SurveyFloor
from plans.importing.words import room_type
from plans.model.drawing import DrawnRoom
from plans.model.parts import ROOM_TYPES, Fixture, Opening, RoomType, rectangle
from plans.tracing.cleaning import opened

_NEAR = 0.25  # from an opening to a room that it serves
_LEAST_ROOM = 5.0  # m²: a smaller one that is only called a room is something else
_LONGEST_NAME = 80
_SUGGESTED_FIRST: tuple[RoomType, ...] = ("bathroom", "wc", "bedroom", "kitchen")  # where fixtures disagree


class Namer:
    """Names are unique through all the floors. The first room to bear one keeps it."""

    def __init__(self, floors: Sequence[SurveyFloor]) -> None:
        self._given = {_tidy(room.name).casefold() for floor in floors for room in floor.rooms}
        self._used: set[str] = set()
        self._guesses: dict[str, list[str]] = defaultdict(list)

    def room(self, room: FoundRoom, floor: SurveyFloor, drawn: bool) -> DrawnRoom:
        kind, reason = _type_of(room, floor, drawn)
        name = self._free(_tidy(room.name), kind)
        if reason:
            self._guesses[reason].append(name if name.casefold().startswith(kind) else f"{name} ({kind})")
        return DrawnRoom(name=name, type=kind, outline=room.outline, private=room.private, locked=room.locked)

    @property
    def notes(self) -> list[str]:
        notes = [f"{reason}: {', '.join(names)}." for reason, names in self._guesses.items()]
        return notes + ['Correct a type with --room "NAME=TYPE".'] * bool(notes)

    def _free(self, name: str, kind: str) -> str:
        if not name or name.casefold() in self._used:
            pattern = "{} ({})" if name[-1:].isdigit() else "{} {}"
            numbered = (pattern.format(name or kind, number) for number in count(2 if name else 1))
            name = next(each for each in numbered if each.casefold() not in self._used | self._given)
        self._used.add(name.casefold())
        return name


def stands_in(fixture: Fixture, floor: BaseGeometry) -> bool:
    """Models are often drawn well into their walls."""
    return floor.buffer(0).intersection(fixture.outline.buffer(0)).area > 0.3 * fixture.outline.area


def _tidy(name: str) -> str:
    return " ".join(name.split())[:_LONGEST_NAME]


def _type_of(room: FoundRoom, floor: SurveyFloor, drawn: bool) -> tuple[RoomType, str]:
    """With how it was guessed, unless the file or the name says it."""
    if room.type:
        return room.type, ""
    suggested = {each.traits.room_type for each in floor.fixtures if stands_in(each, room.outline)}
    named, fitted = (
        room_type(room.name),
        next((kind for kind in (*_SUGGESTED_FIRST, *ROOM_TYPES) if kind in suggested), None),
    )
    if fitted and (named in (None, "room") or (named, fitted) == ("wc", "bathroom")):
        return fitted, "Typed by their fixtures"
    if named and (named != "room" or room.outline.area >= _LEAST_ROOM):
        return named, ""
    if not drawn and floor.rooms and not room.name:
        return "corridor", "Floor that was in no room"
    return _type_by_shape(room, floor), "Typed by their size, doors and windows alone"


def _gives_on(opening: Opening, outline: BaseGeometry) -> bool:
    return outline.intersects(rectangle(opening.centre, opening.along, opening.width / 2, opening.depth + 2 * _NEAR))


def _type_by_shape(room: FoundRoom, floor: SurveyFloor) -> RoomType:
    outline = room.outline
    doors, windows = (sum(_gives_on(each, outline) for each in some) for some in (floor.doors, floor.windows))
    broad = opened(outline, 2.0).area / outline.area
    roomy = broad > 0.5
    if (doors >= 2 and not roomy) or (doors >= 3 and (broad < 0.75 or not windows)):
        return "corridor"
    if doors >= 3:
        return "living"
    if outline.area < 4:
        return "storage"
    return "room" if roomy and (windows or not floor.windows) else "other"
