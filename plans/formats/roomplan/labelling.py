"""Names for the rooms of a scan, from its sections and from the name of its file."""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely

from plans.formats.roomplan.outlines import Space, tidied
from plans.geometry.faces import midpoint
from plans.geometry.lines import Line
from plans.importing.survey import Label
from plans.importing.words import room_type
from plans.model.parts import rectangle

# RoomPlan's labels. Where a room has several, the first here names it.
_NAMES = {
    "bathroom": "bathroom",
    "kitchen": "kitchen",
    "bedroom": "bedroom",
    "livingroom": "living room",
    "diningroom": "dining room",
}
_LIVED_IN = ("bedroom", "livingroom")


def labelled(spaces: Sequence[Space], direction: float) -> list[Space]:
    """A file that is named after a kind of room gives that name to its largest room."""
    largest = {space.capture: space for space in sorted(spaces, key=lambda space: space.outline.area)}
    named = []
    for space in spaces:
        is_one_room = len({each.text for each in space.capture.sections} & _NAMES.keys()) <= 1 or all(
            space.outline.contains(shapely.Point(each.point)) for each in space.capture.sections
        )
        is_named = largest[space.capture] is space and is_one_room and room_type(space.capture.name)
        parts = _with_kitchen_apart(space, direction)
        if is_named and len(parts) == 1:
            named.append(replace(space, name=space.capture.name))
        else:
            named += [replace(part, name=_name(part)) for part in parts]
    return named


def _sections_in(space: Space) -> dict[str, Label]:
    return {each.text: each for each in space.capture.sections if shapely.contains_xy(space.outline, *each.point)}


def _name(space: Space) -> str:
    sections = _sections_in(space)
    return next((name for label, name in _NAMES.items() if label in sections), "")


def _with_kitchen_apart(space: Space, direction: float) -> list[Space]:
    """Cut an open kitchen from the room that it is in, square to the walls and halfway between their labels."""
    sections = _sections_in(space)
    other = next((sections[label] for label in _LIVED_IN if label in sections), None)
    if "kitchen" not in sections or other is None:
        return [space]
    kitchen = sections["kitchen"].point
    turns = (direction + k * math.pi / 2 for k in range(4))
    axes = (Line(midpoint(kitchen, other.point), (math.cos(turn), math.sin(turn))) for turn in turns)
    axis, reach = max(axes, key=lambda axis: axis.along(kitchen)), space.outline.length
    side = rectangle(axis.at(reach / 2), axis.direction, reach, 2 * reach)
    parts = [*tidied(space.outline & side), *tidied(space.outline - side)]
    return [replace(space, outline=part) for part in parts] if len(parts) == 2 else [space]
