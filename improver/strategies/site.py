"""One floor as areas, for finding a place for a ramp, a lift or a new room."""

from collections.abc import Sequence
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from plans.model.parts import Door, Point, rectangle
from plans.model.plan import Plan
from plans.pictures.openings import swept
from plans.tracing.draw import draw

PLAY = 0.005  # m by which a drawing may be out
_BEFORE_A_DOOR = 0.9  # m kept clear on each side
_AT_A_LINK = 0.5  # m kept clear round its end


class Site:
    def __init__(self, plan: Plan, floor: str) -> None:
        self.floor = next(each for each in draw(plan).floors if each.name == floor)
        self.rooms = {room.name: room for room in self.floor.rooms}
        ends = [(link.from_floor, link.from_point) for link in plan.links]
        ends += [(link.to_floor, link.to_point) for link in plan.links]
        self._link_ends = [shapely.Point(point).buffer(_AT_A_LINK) for name, point in ends if name == floor]

    @cached_property
    def building(self) -> BaseGeometry:
        return _union([room.outline for room in self.floor.rooms] + [wall.outline for wall in self.floor.walls])

    @cached_property
    def fixtures(self) -> BaseGeometry:
        return _union([each.outline for each in self.floor.fixtures])

    @cached_property
    def swings(self) -> BaseGeometry:
        return _union([swept(door) for door in self.floor.doors])

    def free_floor(self, room: str) -> BaseGeometry:
        return self.rooms[room].outline.difference(self.fixtures)

    def kept_clear(self, but: Door | None = None) -> BaseGeometry:
        """The floor before the doors and at the links, which nothing new may take. Zones too."""
        doors = [door for door in self.floor.doors if door != but]
        before = [rectangle(d.centre, d.along, d.width, d.depth + 2 * _BEFORE_A_DOOR) for d in doors]
        return _union([*before, *map(swept, doors), *self._link_ends, *(zone.outline for zone in self.floor.zones)])

    def room_nearest(self, point: Point) -> str:
        return min(self.rooms, key=lambda name: self.rooms[name].outline.distance(shapely.Point(point)))


def overlaps(one: BaseGeometry, other: BaseGeometry) -> bool:
    return one.buffer(-PLAY, join_style="mitre").intersects(other)


def _union(areas: Sequence[BaseGeometry]) -> BaseGeometry:
    return shapely.union_all([shapely.make_valid(area) for area in areas])
