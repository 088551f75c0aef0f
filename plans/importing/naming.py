"""A type and a unique name for each room."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count

from shapely.geometry.base import BaseGeometry

from plans.importing.survey import FoundRoom, SurveyFloor
from plans.importing.words import room_type
from plans.model.doubts import Doubt
from plans.model.drawing import DrawnRoom
from plans.model.parts import ROOM_TYPES, Fixture, Opening, RoomType, rectangle, room_traits
from plans.tracing.cleaning import opened

_OPENING_REACH = 0.25  # m from an opening to a room that it serves
_SMALLEST_ROOM = 5.0  # m²; a smaller space that is only called a room is something else
_MAX_NAME_LENGTH = 80  # characters
_SUGGESTED_FIRST: tuple[RoomType, ...] = ("bathroom", "wc", "bedroom", "kitchen")  # where fixtures disagree
_MIN_SHARE_ON_FLOOR = 0.3  # of a fixture's area
_BROAD_WIDTH = 2.0  # m; floor that is narrower is like a corridor's
_ROOM_BROAD_SHARE = 0.5  # of a room's area
_LIVING_BROAD_SHARE = 0.75  # of a living room's area
_LARGEST_STORAGE = 4  # m²
_LARGEST_CUPBOARD = 1.5  # m²
_BY_SHAPE = "Typed by their size, doors and windows alone"


class Namer:
    """Types rooms and names them uniquely through all the floors. The first room to bear a name keeps it."""

    def __init__(self, floors: Sequence[SurveyFloor]) -> None:
        self._given = {_tidy(room.name).casefold() for floor in floors for room in floor.rooms}
        self._used: set[str] = set()
        self._guesses: dict[str, list[str]] = defaultdict(list)

    def room(self, room: FoundRoom, floor: SurveyFloor, drawn: bool) -> DrawnRoom:
        kind, reason = _type_of(room, floor, drawn)
        name = self._unique_name(_tidy(room.name), kind)
        if reason:
            self._guesses[reason].append(name if name.casefold().startswith(kind) else f"{name} ({kind})")
        return DrawnRoom(name=name, type=kind, outline=room.outline, **room_traits(room))

    @property
    def notes(self) -> list[str]:
        """A room's type says what is asked of it, so a type that only its shape suggests is a doubt."""
        remedy = 'Correct a type with --room "NAME=TYPE".'
        notes = {reason: f"{reason}: {', '.join(names)}." for reason, names in self._guesses.items()}
        if _BY_SHAPE in notes:
            return list((notes | {_BY_SHAPE: Doubt(f"{notes[_BY_SHAPE]} {remedy}")}).values())
        return [*notes.values(), remedy] if notes else []

    def _unique_name(self, name: str, kind: str) -> str:
        if not name or name.casefold() in self._used:
            pattern = "{} ({})" if name[-1:].isdigit() else "{} {}"
            numbered = (pattern.format(name or kind, number) for number in count(2 if name else 1))
            name = next(each for each in numbered if each.casefold() not in self._used | self._given)
        self._used.add(name.casefold())
        return name


def stands_in(fixture: Fixture, floor: BaseGeometry) -> bool:
    """Part of a fixture on the floor is enough, since fixtures are often drawn well into their walls."""
    return floor.buffer(0).intersection(fixture.outline.buffer(0)).area > _MIN_SHARE_ON_FLOOR * fixture.outline.area


def _tidy(name: str) -> str:
    return " ".join(name.split())[:_MAX_NAME_LENGTH]


def _type_of(room: FoundRoom, floor: SurveyFloor, drawn: bool) -> tuple[RoomType, str]:
    """Return a room's type and how it was guessed. The reason is blank if the file or the name gives the type."""
    if room.type:
        return room.type, ""
    suggested = {each.traits.room_type for each in floor.fixtures if stands_in(each, room.outline)}
    by_name = room_type(room.name)
    by_fixtures = next((kind for kind in (*_SUGGESTED_FIRST, *ROOM_TYPES) if kind in suggested), None)
    if by_fixtures and (by_name in (None, "room") or (by_name, by_fixtures) == ("wc", "bathroom")):
        return by_fixtures, "Typed by their fixtures"
    if by_name and (by_name != "room" or room.outline.area >= _SMALLEST_ROOM):
        return by_name, ""
    if not drawn and floor.rooms and not room.name:
        return "corridor", "Floor that was in no room"
    return _type_by_shape(room, floor), _BY_SHAPE if room.outline.area > _LARGEST_CUPBOARD else "Too small to be a room"


def _opens_into(opening: Opening, outline: BaseGeometry) -> bool:
    return outline.intersects(
        rectangle(opening.centre, opening.along, opening.width / 2, opening.depth + 2 * _OPENING_REACH)
    )


def _type_by_shape(room: FoundRoom, floor: SurveyFloor) -> RoomType:
    outline = room.outline
    doors, windows = (sum(_opens_into(each, outline) for each in openings) for openings in (floor.doors, floor.windows))
    broad_share = opened(outline, _BROAD_WIDTH).area / outline.area
    is_roomy = broad_share > _ROOM_BROAD_SHARE
    if (doors >= 2 and not is_roomy) or (doors >= 3 and (broad_share < _LIVING_BROAD_SHARE or not windows)):
        return "corridor"
    if doors >= 3:
        return "living"
    if outline.area < _LARGEST_STORAGE:
        return "storage"
    return "room" if is_roomy and (windows or not floor.windows) else "other"
