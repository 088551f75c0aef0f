"""A door's leaf, read and written. In IFC a leaf swings towards the door's +y, and left is as seen that way."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity
from plans.formats.ifc.passages import Passage
from plans.formats.ifc.properties import number
from plans.model.parts import Door, Opening, Point


def front_of(context: ReadContext, element: Entity, gap: Opening) -> Point:
    """Return the direction square to a door's wall that is nearer to the door's +y."""
    ux, uy = gap.along
    return (-uy, ux) if np.dot(context.placements.y_axis(element), (-uy, ux)) >= 0 else (uy, -ux)


def with_stored_leaf(door: Door, front: Point, operation: str, stored: dict[str, Any]) -> Door | None:
    """Give a native door the leaf that it was written with, unless its operation has been changed since."""
    hinge, tip = (_stored_point(stored, name, door, front) for name in ("Hinge", "Tip"))
    slides = "SLIDING" in operation
    if stored.get("Operation") != operation or not (slides or (hinge and tip)):
        return None
    return replace(door, leaf="sliding" if slides else "swing", hinge=hinge, open_tip=tip)


def with_leaf(door: Door, front: Point, passage: Passage) -> Door:
    if passage.slides:
        return replace(door, leaf="sliding")
    jamb = passage.right if passage.hinged_right else passage.left
    leaf = passage.right - passage.left
    hinge, tip = (_to_world(door, front, jamb, door.depth / 2 + out) for out in (0.0, leaf))
    return replace(door, leaf="swing", hinge=hinge, open_tip=tip)


def leaf_properties(door: Door) -> tuple[Point, dict[str, Any]]:
    """Return the direction of a door's +y, and as native properties its operation and the ends of its leaf."""
    ux, uy = door.along
    front = (-uy, ux)
    if door.open_tip and _to_local(door, front, door.open_tip)[1] < 0:
        front = (uy, -ux)
    points = {name: _to_local(door, front, p) for name, p in (("Hinge", door.hinge), ("Tip", door.open_tip)) if p}
    offset, _ = points.get("Hinge", points.get("Tip", (0.0, 0.0)))
    side = "RIGHT" if offset > 0 else "LEFT"
    stored: dict[str, Any] = {"Operation": f"SLIDING_TO_{side}" if door.leaf == "sliding" else f"SINGLE_SWING_{side}"}
    for name, (x, y) in points.items():
        stored |= {f"{name}X": x, f"{name}Y": y}
    return front, stored


def _stored_point(stored: dict[str, Any], name: str, gap: Opening, front: Point) -> Point | None:
    x, y = number(stored, f"{name}X"), number(stored, f"{name}Y")
    return None if x is None or y is None or not math.isfinite(x + y) else _to_world(gap, front, x, y)


def _to_world(gap: Opening, front: Point, right: float, forward: float) -> Point:
    (x, y), (fx, fy) = gap.centre, front
    return x + right * fy + forward * fx, y - right * fx + forward * fy


def _to_local(gap: Opening, front: Point, point: Point) -> Point:
    x, y = point[0] - gap.centre[0], point[1] - gap.centre[1]
    fx, fy = front
    return x * fy - y * fx, x * fx + y * fy
