"""A home to a Survey."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from xml.etree.ElementTree import Element

from shapely import Polygon

from plans.errors import InputError
from plans.formats.sh3d.archive import metres, number, open_home, point
from plans.formats.sh3d.pieces import Found, read_piece
from plans.formats.sh3d.rooms import read_rooms
from plans.formats.sh3d.traits import Traits, traits_of
from plans.formats.sh3d.walls import read_walls
from plans.importing.finishing import MAX_FLOORS, MAX_PARTS
from plans.importing.survey import FoundStair, Hints, Label, Survey, SurveyFloor
from plans.importing.words import room_type
from plans.model.drawing import DrawnWall
from plans.model.parts import Door, Fixture, Window, Zone

_PIECES = ("pieceOfFurniture", "doorOrWindow", "shelfUnit")
_LOWEST_STOREY = 1.5  # m
_SAME_STOREY = 0.3  # m; levels this close in elevation are layers of one floor
_DEFAULT_HEIGHT = 2.5  # m
_STAIR_TOLERANCE = 0.5  # m in height


def read_sh3d(data: bytes, source: str, hints: Hints) -> Survey:
    home, decoding_notes = open_home(data, source)
    notes = list(decoding_notes)
    native = traits_of(home)
    floors, stairs = [], []
    for level, elements in _storeys(home, notes):
        floor, found = _floor(level, elements, notes)
        floors.append(floor)
        stairs += found
    compass = home.find("compass")
    north = math.degrees(number(compass, "northDirection", 0)) if compass is not None else None
    drawn = (each for each in home.iter() if each.tag in ("room", "wall", "doorOrWindow"))
    return Survey(
        floors=tuple(floors),
        name=home.get("name", "").removesuffix(".sh3d") if native else "",
        north=None if north is None or (native and not native.has_north and north == 0) else round(north, 4),
        cad_units=native.cad_units if native else "cm",
        stairs=tuple(_up_to_a_floor(stair, floors) for stair in stairs),
        links=native.links if native else (),
        exact=bool(native) and all(map(traits_of, drawn)),
        notes=tuple(notes),
    )


def _contents(parent: Element, level: str | None = None) -> Iterator[tuple[str | None, Element]]:
    """Each element with its level. Pieces in a group have their own coordinates."""
    for element in parent:
        if element.tag == "furnitureGroup":
            yield from _contents(element, element.get("level", level))
        else:
            yield element.get("level", level), element


def _storeys(home: Element, notes: list[str]) -> list[tuple[Element, list[Element]]]:
    levels = sorted(home.findall("level"), key=lambda level: metres(level, "elevation", 0))
    if len(levels) > MAX_FLOORS:
        raise InputError(f"it has {len(levels)} levels, and the limit is {MAX_FLOORS}. Delete some.")
    contents = defaultdict(list)
    for level_id, element in _contents(home):
        contents[level_id if len(levels) > 1 else None].append(element)
    if len(levels) <= 1:
        return [(levels[0] if levels else Element("level", name="ground"), contents[None])]
    storeys: list[tuple[Element, list[Element]]] = []
    for level in levels:
        name, elements = level.get("name", ""), contents[level.get("id")]
        below = storeys[-1][0] if storeys else None
        if level.get("viewable") == "false" or metres(level, "height", _DEFAULT_HEIGHT) < _LOWEST_STOREY:
            notes.append(f"Skipped level {name}: it is hidden, or too low to stand in.")
        elif below is not None and not traits_of(level) and _rise(below, level) < _SAME_STOREY:
            notes.append(f"Level {name} was read as part of {below.get('name')}, which is at the same elevation.")
            _, elements_below = storeys[-1]
            elements_below.extend(elements)
        else:
            storeys.append((level, elements))
    return storeys


def _rise(below: Element, level: Element) -> float:
    return metres(level, "elevation", 0) - metres(below, "elevation", 0)


def _floor(level: Element, elements: list[Element], notes: list[str]) -> tuple[SurveyFloor, list[FoundStair]]:
    def tagged(*tags: str) -> list[Element]:
        if len(chosen := [each for each in elements if each.tag in tags]) > MAX_PARTS:
            raise InputError(f"level {name} has over {MAX_PARTS} of one kind of thing ({tags[0]}). Simplify it.")
        return chosen

    name, elevation = level.get("name", ""), metres(level, "elevation", 0)
    found: list[Found | None] = [read_piece(each, elevation) for each in tagged(*_PIECES)]
    walls = [*read_walls(tagged("wall")), *(each for each in found if isinstance(each, DrawnWall))]
    if loose := found.count(None):
        notes.append(f"Skipped loose furniture on {name}: {loose} in all.")
    zones = (traits_of(level) or Traits()).zones
    floor = SurveyFloor(
        name=name,
        elevation=elevation,
        labels=tuple(
            Label(text, point(each)) for each in tagged("label") if room_type(text := each.findtext("text", ""))
        ),
        walls=tuple(walls),
        doors=tuple(each for each in found if isinstance(each, Door)),
        windows=tuple(each for each in found if isinstance(each, Window)),
        fixtures=tuple(each for each in found if isinstance(each, Fixture)),
        zones=tuple(Zone(name=zone.name, room=zone.room, outline=Polygon(zone.corners)) for zone in zones),
    )
    rooms = read_rooms(tagged("room"), floor)
    if lost := len(tagged("room")) - len(rooms):
        notes.append(f"Skipped {lost} of the rooms on {name} as a lawn, a rug or a ceiling. Name any that is a room.")
    return replace(floor, rooms=rooms), [each for each in found if isinstance(each, FoundStair)]


def _up_to_a_floor(stair: FoundStair, floors: Sequence[SurveyFloor]) -> FoundStair:
    """End a stair at the next floor that it reaches, since the height of its model includes the handrail."""
    reached = [
        floor.elevation
        for floor in floors
        if stair.bottom + _STAIR_TOLERANCE < floor.elevation < stair.top + _STAIR_TOLERANCE
    ]
    return replace(stair, top=min(reached, default=stair.top))
