"""Doors and windows from their entries. What an entry leaves out is taken from the opening's wall."""

import math
from dataclasses import asdict, replace

from plans.errors import InputError
from plans.formats.plan_json.layout import Layout
from plans.formats.plan_json.schema import DoorEntry, WindowEntry
from plans.formats.plan_json.snapping import REACH, snap_to_wall
from plans.formats.text import quoted
from plans.geometry.lines import Line
from plans.model.parts import Door, Point, Window, read_door_traits
from plans.model.plan import OUTSIDE
from plans.model.validation import place


def window_of(entry: WindowEntry, layout: Layout) -> Window:
    if entry.angle is not None and entry.depth is not None:
        return Window(centre=entry.at, angle=entry.angle, width=entry.width, depth=entry.depth)
    snapped = snap_to_wall(entry.at, entry.width, layout.walls)
    if snapped is None:
        raise InputError(f'{place(entry.at)} is on no wall. Move "at" onto one.')
    if entry.depth is not None:
        return replace(snapped, centre=entry.at, depth=entry.depth)
    return snapped if entry.angle is None else replace(snapped, angle=entry.angle)


def door_of(entry: DoorEntry, layout: Layout) -> Door:
    leaf = entry.leaf or ("swing" if entry.hinge or entry.into else "none")
    traits = read_door_traits(dict(entry).get, dict(entry).get)
    door = Door(**asdict(window_of(entry, layout)), leaf=leaf, **traits)
    if leaf != "swing":
        if entry.hinge or entry.into or (entry.open_tip and leaf == "none"):
            raise InputError(f'the door at {place(entry.at)} does not swing. Remove its hinge, or set "leaf": "swing".')
        return replace(door, open_tip=entry.open_tip)
    if isinstance(entry.hinge, tuple) and entry.open_tip:
        return replace(door, hinge=entry.hinge, open_tip=entry.open_tip)
    towards = entry.into or entry.open_tip
    if entry.hinge is None or towards is None:
        raise InputError(
            f'the door at {place(entry.at)} swings, but not in a known way. Give "hinge" ("left" or "right") '
            'and "into" (a room).'
        )
    return _with_leaf(door, entry.hinge, _swing_side(door, towards, layout))


def _swing_side(door: Door, towards: str | Point, layout: Layout) -> float:
    """Return 1 if the leaf swings to the left of the door's own direction, and -1 if to the right."""
    axis = Line(door.centre, door.along)
    if isinstance(towards, tuple):
        return math.copysign(1.0, axis.across(towards))
    names = {}
    for side in (1.0, -1.0):
        label = layout.label_at(axis.at(0, side * (door.depth / 2 + REACH)))
        if label >= 0:
            names[side] = layout.rooms[label].name
        else:
            names[side] = "outside" if label == OUTSIDE else "a solid"
    for spelling in (str.strip, str.casefold):
        for side, name in names.items():
            if spelling(name) == spelling(towards):
                return side
    raise InputError(
        f"the door at {place(door.centre)} cannot swing into {quoted(towards)}. "
        f"It lies between {' and '.join(map(quoted, names.values()))}: name one of them."
    )


def _with_leaf(door: Door, hinge: str | Point, side: float) -> Door:
    axis = Line(door.centre, door.along)
    if isinstance(hinge, tuple):
        jamb = math.copysign(door.width / 2, axis.along(hinge))
    else:
        jamb = side * door.width / 2 * (1 if hinge == "right" else -1)
    face = side * door.depth / 2
    return replace(door, hinge=axis.at(jamb, face), open_tip=axis.at(jamb, face + side * door.width))
