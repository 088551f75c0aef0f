"""Doors, windows and fixtures, each a block that holds its symbol and the lines that are read back."""

import math

import shapely
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf.pen import Pen
from plans.model.parts import Door, Fixture, Opening, Point, Window, door_traits
from plans.pictures.fixtures import fixture_symbol
from plans.pictures.geometry import Frame, direction, middle
from plans.pictures.openings import door_symbol, window_symbol

_MIN_DEPTH = 1e-8  # keeps four corners apart in a wall of no thickness


def draw_door(pen: Pen, hidden_layer: str | None, door: Door, number: int) -> None:
    """With no `hidden_layer`, as for demolished work, only the visible symbol is drawn."""
    pen = pen.block("DOOR", Frame(door.centre, door.angle))
    traits = {"leaf": door.leaf, "hung": bool(door.hinge)} | door_traits(door)
    pen.ring(_corners(door), {"kind": "door", "id": number} | traits)
    leaf = {"kind": "leaf", "id": number}
    if door.leaf == "swing" and door.hinge and door.open_tip:
        pen.line(door.hinge, door.open_tip, leaf)
        opened = direction(door.hinge, door.open_tip)
        shut = door.angle + (180 if Frame(door.centre, door.angle).local_point(door.hinge)[0] > 0 else 0)
        start, end = (opened, shut) if (shut - opened) % 360 < 180 else (shut, opened)
        pen.arc(door.hinge, math.dist(door.hinge, door.open_tip), start, end)
    elif door.leaf == "sliding":
        if door.open_tip and hidden_layer:
            pen.on(hidden_layer).line(door.centre, door.open_tip, leaf)
        for shape in door_symbol(door):
            pen.symbol(shape.geometry, dashed=bool(shape.pen.dashes))


def draw_window(pen: Pen, window: Window) -> None:
    pen = pen.block("WINDOW", Frame(window.centre, window.angle))
    pen.ring(_corners(window), {"kind": "window"})
    for shape in window_symbol(window)[1:]:
        pen.symbol(shape.geometry)


def draw_fixture(pen: Pen, hidden_layer: str | None, fixture: Fixture, number: int, walkable: BaseGeometry) -> None:
    outline = shapely.orient_polygons(shapely.remove_repeated_points(fixture.outline))
    first_side = direction(*shapely.get_coordinates(outline)[:2].tolist())
    pen = pen.block(fixture.type.upper(), Frame(middle(outline), first_side))
    turn = None if fixture.facing is None else fixture.facing - first_side
    traits = {"type": fixture.type, "turn": turn, "level_access": fixture.level_access, "locked": fixture.locked}
    if hidden_layer:
        pen.on(hidden_layer).outline(outline, {"kind": "fixture", "id": number} | traits)
    for shape in fixture_symbol(fixture, walkable):
        pen.symbol(shape.geometry, dashed=bool(shape.pen.dashes))


def _corners(opening: Opening) -> list[Point]:
    frame = Frame(opening.centre, opening.angle)
    x, y = opening.width / 2, max(opening.depth, _MIN_DEPTH) / 2
    return [frame.drawing_point(corner) for corner in ((-x, -y), (x, -y), (x, y), (-x, y))]
