"""Move or resize one door of a floor, as a person corrects it."""

import math
from dataclasses import replace

import shapely
from shapely import Polygon

from plans.geometry.lines import Line
from plans.model.parts import DOOR_FRAME, Door, Point
from plans.model.plan import Floor
from plans.packing.outlines import room_outlines

_FACE_DISTANCE = 0.15  # m: how far from a door the face of its wall may have been drawn
_TOLERANCE = 0.005  # m


def moved_door(floor: Floor, door: Door, distance: float, width: float) -> Door | None:
    """Returns the door moved along its wall and resized, or None if it would leave the wall or meet another opening.

    The door grows about its middle if it can, and otherwise from one jamb.
    """
    rooms = [outline for outline in room_outlines(floor) if outline]
    half_growth = (width - door.width) / 2
    old_misfits = _misfits(door, door, floor, rooms)
    for shift in dict.fromkeys((0.0, half_growth, -half_growth)):
        moved = _shifted_and_resized(door, distance + shift, width)
        new_misfits = _misfits(moved, door, floor, rooms)
        if all(new <= old + _TOLERANCE for new, old in zip(new_misfits, old_misfits, strict=True)):
            return moved
    return None


def _shifted_and_resized(door: Door, distance: float, width: float) -> Door:
    line = Line(door.centre, door.along)
    growth = width - door.width

    def shifted(point: Point, outwards: float) -> Point:
        step = distance + math.copysign(1, line.along(point)) * outwards
        return point[0] + step * door.along[0], point[1] + step * door.along[1]

    hinge = shifted(door.hinge, growth / 2) if door.hinge else None
    tip = door.open_tip
    if hinge and door.hinge and tip:
        scale = 1 + growth / (math.dist(door.hinge, tip) or 1)
        tip = hinge[0] + scale * (tip[0] - door.hinge[0]), hinge[1] + scale * (tip[1] - door.hinge[1])
    elif tip:
        tip = shifted(tip, 1.5 * growth)  # a sliding leaf parks its own width beyond the jamb
    clear = door.stated_clear_width and door.stated_clear_width + growth  # its frame takes what it did
    return replace(door, centre=line.at(distance), width=width, hinge=hinge, open_tip=tip, stated_clear_width=clear)


def _misfits(door: Door, original: Door, floor: Floor, rooms: list[Polygon]) -> list[float]:
    """Measures how badly `door` fits in place of `original`.

    Returns the width that each of the door's rooms does not face, then the width that lies in rooms or other openings.
    """
    line = Line(door.centre, door.along)
    axis = shapely.LineString([line.at(-door.width / 2), line.at(door.width / 2)])
    reach, original_reach = (replace(each, depth=each.depth + 2 * _FACE_DISTANCE).outline for each in (door, original))

    def width_faced(room: Polygon) -> float:
        positions = [line.along((x, y)) for x, y in shapely.get_coordinates(room.intersection(reach))]
        return max(positions) - min(positions) if positions else 0.0

    touching = [room for room in rooms if room.intersects(original_reach)]
    own_rooms = sorted(touching, key=lambda room: -room.intersection(original_reach).area)[:2]
    other_openings = [each.outline for each in (*floor.doors, *floor.windows) if each is not original]
    in_the_way = [*other_openings, *(room.buffer(-_TOLERANCE) for room in rooms)]
    width_blocked = sum(axis.intersection(each).length for each in in_the_way)
    return [*(door.width - width_faced(room) for room in own_rooms), width_blocked]


def with_usual_frame(door: Door, width: float) -> Door:
    """A new door of this width in an opening at least as wide. A fixed panel fills the rest, away from the hinge."""
    clear = None if door.width - width < _TOLERANCE else width - DOOR_FRAME
    if not (door.hinge and door.open_tip):
        return replace(door, stated_clear_width=clear)
    line = Line(door.centre, door.along)
    along, across = math.copysign(door.width / 2, line.along(door.hinge)), line.across(door.hinge)
    tip = line.at(along, across + math.copysign(width, line.across(door.open_tip)))
    return replace(door, hinge=line.at(along, across), open_tip=tip, stated_clear_width=clear)
