"""Move or resize one door of a floor, as a person corrects it."""

import math
from dataclasses import replace

import shapely
from shapely import Polygon

from plans.geometry.lines import Line
from plans.model.parts import Door, Point
from plans.model.plan import Floor
from plans.packing.outlines import room_outlines

_REACH = 0.15  # how far from a door the face of its wall may have been drawn
_PLAY = 0.005


def moved_door(floor: Floor, door: Door, distance: float, width: float) -> Door | None:
    """None if it would leave its wall or meet another opening. It grows about its middle, or else from one jamb."""
    rooms = [outline for outline in room_outlines(floor) if outline]
    half, lacks = (width - door.width) / 2, _lacks(door, floor, rooms)
    for shift in dict.fromkeys((0.0, half, -half)):
        moved = _altered(door, distance + shift, width)
        if all(now <= before + _PLAY for now, before in zip(_lacks(moved, floor, rooms, door), lacks, strict=True)):
            return moved
    return None


def _altered(door: Door, distance: float, width: float) -> Door:
    line, growth = Line(door.centre, door.along), width - door.width

    def carried(point: Point, outwards: float) -> Point:
        step = distance + math.copysign(1, line.along(point)) * outwards
        return point[0] + step * door.along[0], point[1] + step * door.along[1]

    hinge, tip = door.hinge and carried(door.hinge, growth / 2), door.open_tip
    if hinge and door.hinge and tip:
        scale = 1 + growth / (math.dist(door.hinge, tip) or 1)
        tip = hinge[0] + scale * (tip[0] - door.hinge[0]), hinge[1] + scale * (tip[1] - door.hinge[1])
    elif tip:
        tip = carried(tip, 1.5 * growth)  # a sliding leaf parks its own width beyond the jamb
    return replace(door, centre=line.at(distance), width=width, hinge=hinge, open_tip=tip)


def _lacks(door: Door, floor: Floor, rooms: list[Polygon], was: Door | None = None) -> list[float]:
    """The width of it that each of its rooms does not face, and that stands on their floor or in other openings."""
    was, line = was or door, Line(door.centre, door.along)
    axis = shapely.LineString([line.at(-door.width / 2), line.at(door.width / 2)])
    reach, reached = (replace(each, depth=each.depth + 2 * _REACH).outline for each in (door, was))

    def faced(room: Polygon) -> float:
        spans = [line.along((x, y)) for x, y in shapely.get_coordinates(room.intersection(reach))]
        return max(spans) - min(spans) if spans else 0.0

    own = [room for room in rooms if room.intersects(reached)]
    others = [each.outline for each in (*floor.doors, *floor.windows) if each is not was]
    in_the_way = [*others, *(room.buffer(-_PLAY) for room in rooms)]
    beside = sorted(own, key=lambda room: -room.intersection(reached).area)[:2]
    return [*(door.width - faced(room) for room in beside), sum(axis.intersection(each).length for each in in_the_way)]
