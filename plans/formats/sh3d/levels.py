"""Storeys from levels. People also use levels as layers, for steps in a floor, and for ceilings and foundations."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from plans.errors import InputError
from plans.formats.sh3d.archive import metres
from plans.formats.sh3d.furniture import PIECE_TAGS, Piece
from plans.formats.sh3d.heights import HEAD_HEIGHT, HIGHEST_STEP
from plans.formats.sh3d.traits import traits_of
from plans.importing.finishing import MAX_FLOORS, MAX_PARTS
from plans.importing.words import room_type
from plans.model.doubts import Doubt

_DEFAULT_HEIGHT = 2.5  # m
_LOWEST_STOREY = 1.5  # m
_SAME_STOREY = 1.0  # m; levels closer than this in elevation are steps in one floor
_SAME_LEVEL = 0.02  # m


@dataclass(eq=False)
class _Level:
    element: Element
    contents: list[Element]
    wall_height: float  # of a wall that states none

    @property
    def name(self) -> str:
        return self.element.get("name", "")

    @property
    def elevation(self) -> float:
        return metres(self.element, "elevation", 0)

    def count(self, tag: str) -> int:
        return sum(each.tag == tag for each in self.contents)

    @property
    def is_low(self) -> bool:
        walls = [height_of(each, self.wall_height) for each in self.contents if each.tag == "wall"]
        return max([metres(self.element, "height", _DEFAULT_HEIGHT), *walls]) < _LOWEST_STOREY


@dataclass(eq=False)
class Storey:
    """`contents` pairs each element with how far its own level is above the storey."""

    level: Element
    name: str
    elevation: float
    wall_height: float
    contents: list[tuple[Element, float]] = field(default_factory=list)

    def tagged(self, *tags: str) -> list[tuple[Element, float]]:
        chosen = [(element, rise) for element, rise in self.contents if element.tag in tags]
        if len(chosen) > MAX_PARTS:
            raise InputError(f"level {self.name} has over {MAX_PARTS} of one kind of thing ({tags[0]}). Simplify it.")
        return chosen

    def add(self, element: Element, level: _Level) -> None:
        self.contents.append((element, level.elevation - self.elevation))


def height_of(wall: Element, default: float) -> float:
    """A sloping wall counts at its higher end."""
    return max(metres(wall, "height", default), metres(wall, "heightAtEnd", 0))


def read_storeys(home: Element, notes: list[str]) -> list[Storey]:
    """List the storeys from the lowest, each with what stands on it, whichever level that belongs to."""
    levels = _shown_levels(home, notes)
    storeys = _storeys(levels)
    for level in levels if storeys else ():
        own = next((each for each in storeys if each.level is level.element), None) or _near(storeys, level)
        if own is None:
            notes.append(f"Level {level.name} is no floor of its own. What is on it counts by its height.")
        elif own.level is not level.element:
            notes.append(_merging_note(level, own))
        for element in level.contents:
            for storey in _storeys_reached(element, level, own, storeys):
                storey.add(element, level)
    return storeys


def _shown_levels(home: Element, notes: list[str]) -> list[_Level]:
    """A level's `visible` only says whether the 3D view showed it last. `viewable` is the author's choice."""
    elements = home.findall("level") or [Element("level", name="ground")]
    if len(elements) > MAX_FLOORS:
        raise InputError(f"it has {len(elements)} levels, and the limit is {MAX_FLOORS}. Delete some.")
    known = {each.get("id") for each in elements}
    ground = min(elements, key=lambda each: abs(metres(each, "elevation", 0))).get("id")
    contents = defaultdict(list)
    for level_id, element in _contents(home):
        contents[level_id if level_id in known else ground].append(element)
    levels = []
    for each in elements:
        if each.get("viewable") == "false" and len(elements) > 1:
            notes.append(f"Skipped level {each.get('name')}: it is hidden.")
        else:
            levels.append(_Level(each, contents.pop(each.get("id"), []), metres(home, "wallHeight", _DEFAULT_HEIGHT)))
    return levels


def _contents(parent: Element, level: str | None = None) -> Iterator[tuple[str | None, Element]]:
    """Each element that is shown, with its level. Pieces in a group have their own coordinates."""
    for element in parent:
        if element.get("visible") == "false":
            continue
        if element.tag == "furnitureGroup":
            yield from _contents(element, element.get("level", level))
        else:
            yield element.get("level", level), element


def _storeys(levels: list[_Level]) -> list[Storey]:
    """Among levels a step apart, the one with the most walls gives the storey its name and its elevation."""
    lived_on = [
        each
        for each in levels
        if traits_of(each.element) or (not each.is_low and (each.count("room") or each.count("doorOrWindow")))
    ]
    storeys: list[Storey] = []
    for level in sorted(lived_on or levels, key=_precedence):
        if traits_of(level.element) or _near(storeys, level) is None:
            storeys.append(Storey(level.element, level.name, level.elevation, level.wall_height))
    order = [level.element for level in levels]
    return sorted(storeys, key=lambda storey: (storey.elevation, order.index(storey.level)))


def _precedence(level: _Level) -> tuple[bool, int, float]:
    return traits_of(level.element) is None, -level.count("wall"), abs(level.elevation)


def _near(storeys: list[Storey], level: _Level) -> Storey | None:
    nearest = min(storeys, key=lambda storey: abs(storey.elevation - level.elevation), default=None)
    return nearest if nearest and abs(nearest.elevation - level.elevation) < _SAME_STOREY else None


def _merging_note(level: _Level, storey: Storey) -> str:
    rise = level.elevation - storey.elevation
    if abs(rise) <= _SAME_LEVEL:
        return f"Level {level.name} was read as part of {storey.name}, which is at the same elevation."
    note = f"Level {level.name} was read as part of {storey.name}, {abs(rise):.2f} m {'up' if rise > 0 else 'down'}."
    if level.count("doorOrWindow") and not level.count("room"):
        return Doubt(f"{note} It has no rooms, so no step was read. Draw them, or give --level.", floor=storey.name)
    return note


def _storeys_reached(element: Element, level: _Level, own: Storey | None, storeys: list[Storey]) -> list[Storey]:
    if own and traits_of(element):
        return [own]
    if element.tag == "wall":
        top = level.elevation + height_of(element, level.wall_height)
        return [each for each in storeys if each is own or _reaches(level.elevation, top, own, each)]
    if element.tag in PIECE_TAGS:
        piece = Piece(element, level.elevation)
        under = [
            each for each in storeys if each.elevation - HIGHEST_STEP <= piece.bottom and each.elevation < piece.top
        ]
        raised = under and (own is None or under[-1].elevation >= own.elevation + _SAME_STOREY)
        return under[-1:] if raised else [own] if own else []
    if own is None:
        return []
    is_slab = element.tag == "room" and level.is_low and level.elevation < own.elevation - _SAME_LEVEL
    return [] if is_slab and not room_type(element.get("name", "")) else [own]


def _reaches(bottom: float, top: float, own: Storey | None, other: Storey) -> bool:
    """Tell whether a wall also stands on a storey that is not its own.

    Storeys half a flight apart lie side by side, so the walls of one are no part of the other.
    """
    if own is None:
        return bottom < other.elevation + HEAD_HEIGHT and top > other.elevation + HIGHEST_STEP
    rise = other.elevation - own.elevation
    return rise >= _SAME_STOREY and top > other.elevation + (HIGHEST_STEP if rise >= HEAD_HEIGHT else HEAD_HEIGHT)
