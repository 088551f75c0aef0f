"""A reading in clear colours, under the lines of the file that it was read from."""

import shapely
from shapely.geometry.base import BaseGeometry

from plans.model.drawing import DrawnFloor, DrawnRoom
from plans.pictures.annotations import badges, height_notes
from plans.pictures.geometry import covered_by, grown, middle
from plans.pictures.ink import BLUE, DARK, GREEN, OCHRE, RED, Ink, Pen, Shape, Text
from plans.pictures.labels import note_label, room_label
from plans.pictures.masonry import open_boundaries, section_of
from plans.pictures.openings import door_symbol, entrance_arrow
from plans.pictures.overlay import Overlay

_PURPLE = "#7a3fb8"
_ROOM = Pen(fill="#fff3c4", meaning="Room")
_WALL = Pen(fill="#f0a39c", meaning="Wall")
_DOOR = Pen(line=GREEN, fill="#7fdca4", width=0.8, meaning="Door")
_WINDOW = Pen(line=BLUE, fill="#9ccbf5", width=0.8, meaning="Window")
_FIXTURE = Pen(line=_PURPLE, fill="#dcc6f3", width=0.8, meaning="Fixture")
_OPEN = Pen(line=OCHRE, width=1.0, dashes=(3, 2), meaning="Open boundary")
_SOURCE = Pen(line=DARK + "b0", width=0.3, meaning="The file's own lines")
_SURROUNDINGS = 0.08  # how far beyond the rooms the file is shown, where a missed one would be, in perimeters
_FIXTURE_NAME_SIZE = 6.0  # points


def reading_ink(floor: DrawnFloor, overlay: Overlay, scale: float) -> list[Ink]:
    """`scale` is in points a metre."""
    section = section_of(floor)
    leaves = [Shape(each.geometry, Pen(line=GREEN, width=0.8)) for door in section.doors for each in door_symbol(door)]
    return [
        *(Shape(room.outline, _ROOM) for room in floor.rooms),
        Shape(section.masonry, _WALL),
        *(Shape(fixture.outline, _FIXTURE) for fixture in floor.fixtures),
        *(Shape(window.outline, _WINDOW) for window in section.windows),
        *(Shape(door.outline, _DOOR) for door in section.doors),
        *leaves,
        Shape(open_boundaries(floor, section), _OPEN),
        Shape(line_work_around(floor), _SOURCE),
        *(entrance_arrow(door, section.walked) for door in section.doors if door.entrance),
        *_labels(floor, section.walked, scale),
        *badges(overlay, floor.name, scale),
    ]


def line_work_around(floor: DrawnFloor) -> BaseGeometry:
    if floor.line_work is None:
        return shapely.MultiLineString()
    rooms = covered_by(floor.rooms).envelope
    return shapely.clip_by_rect(floor.line_work, *grown(rooms, _SURROUNDINGS * rooms.length).bounds)


def _labels(floor: DrawnFloor, walked: BaseGeometry, scale: float) -> list[Ink]:
    taken = covered_by(floor.fixtures)
    labels = [
        room_label(_name_and_type(room), outline, [taken], scale)
        for room in floor.rooms
        if (outline := covered_by([room])).area
    ]
    labels += [note_label(words, point, walked, RED, scale) for point, words in height_notes(floor)]
    nouns = [
        Text(each.traits.nouns["en"], middle(each.outline), _FIXTURE_NAME_SIZE, _PURPLE)
        for each in floor.fixtures
        if each.outline.area
    ]
    return [*nouns, *(text for label in labels for text in label.texts)]


def _name_and_type(room: DrawnRoom) -> str:
    return room.name if room.type in room.name.casefold() else f"{room.name} ({room.type})"
