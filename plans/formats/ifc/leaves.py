"""How a door opens, both ways. In IFC a leaf swings towards the door's +y, and left is as seen looking that way."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity, names_of, number, stated
from plans.importing.words import says
from plans.model.parts import Door, Opening, Point

_SLIDING = "sliding slider pocket coulissant* schiebe* corredera scorrevole schuif* раздвижн*"
_SWEEPS_NO_FLOOR = ("SLIDING", "FOLDING", "ROLLINGUP", "REVOLVING", "LIFTING")


def hung(context: ReadContext, element: Entity, door: Door, said: dict[str, Any]) -> Door:
    """The door with its leaf. `said` is our property set, if the door is as wide as we wrote it."""
    operation, (ux, uy) = stated(element, "OperationType"), door.along
    front = (-uy, ux) if np.dot(context.placements.axis(element, 1), (-uy, ux)) >= 0 else (uy, -ux)
    slides = any(word in operation for word in _SWEEPS_NO_FLOOR)
    if said.get("Operation") == operation:
        hinge, tip = (_kept_point(said, name, door, front) for name in ("Hinge", "Tip"))
        if slides or (hinge and tip):
            return replace(door, leaf="sliding" if slides else "swing", hinge=hinge, open_tip=tip)
    if slides or (not operation and any(says(name, _SLIDING) for name in names_of(element))):
        if operation and "SLIDING" not in operation:
            context.tally.add("folding, rolling or revolving door", "Read {} as sliding.")
        return replace(door, leaf="sliding")
    paired = operation.startswith("DOUBLE_DOOR")
    if not operation:
        context.tally.add("door", "Guessed the hinge side of {}, which the file does not give.")
    elif paired:
        context.tally.add("double door", "Kept one leaf of {}, with the whole opening.")
    jamb = door.width / 2 if operation.endswith("RIGHT") else -door.width / 2
    leaf = door.width / 2 if paired else door.width
    hinge, tip = (_to_world(door, front, jamb, door.depth / 2 + out) for out in (0.0, leaf))
    return replace(door, leaf="swing", hinge=hinge, open_tip=tip)


def described(door: Door) -> tuple[Point, dict[str, Any]]:
    """The direction of a door's +y, and for our property set its operation and the exact ends of its leaf."""
    ux, uy = door.along
    front = (-uy, ux)
    if door.open_tip and _to_local(door, front, door.open_tip)[1] < 0:
        front = (uy, -ux)
    points = {name: _to_local(door, front, p) for name, p in (("Hinge", door.hinge), ("Tip", door.open_tip)) if p}
    side = "RIGHT" if points.get("Hinge", points.get("Tip", (0.0, 0.0)))[0] > 0 else "LEFT"
    said: dict[str, Any] = {"Operation": f"SLIDING_TO_{side}" if door.leaf == "sliding" else f"SINGLE_SWING_{side}"}
    for name, (x, y) in points.items():
        said |= {f"{name}X": x, f"{name}Y": y}
    return front, said


def _kept_point(said: dict[str, Any], name: str, gap: Opening, front: Point) -> Point | None:
    x, y = number(said, f"{name}X"), number(said, f"{name}Y")
    return None if x is None or y is None or not math.isfinite(x + y) else _to_world(gap, front, x, y)


def _to_world(gap: Opening, front: Point, right: float, forward: float) -> Point:
    (x, y), (fx, fy) = gap.centre, front
    return x + right * fy + forward * fx, y - right * fx + forward * fy


def _to_local(gap: Opening, front: Point, point: Point) -> Point:
    x, y, (fx, fy) = point[0] - gap.centre[0], point[1] - gap.centre[1], front
    return x * fy - y * fx, x * fx + y * fy
