"""Partition a square room off a corner of a larger one."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import shapely
from shapely import LineString, Polygon

from plans.geometry.faces import midpoint, polygons_of, rings_of
from plans.geometry.lines import Line, line_through
from plans.model.parts import Door, Point
from plans.model.plan import Floor, Room, Wall

PARTITION = 0.1  # m
_SQUARE = 0.02  # the cosine of an angle that counts as a right one
_STRAIGHT = 0.005  # m
_THICKEST_WALL = 1.0  # m
_SAME_POINT = 0.002  # m
_NIB = 0.1  # m of wall left beside a new door, or between a new wall and a window


class CornerRoom(NamedTuple):
    """The floor with the new room in it. `taken` is what the host loses, and `length` that of the new partitions."""

    floor: Floor
    host: str
    taken: Polygon
    middle: Point
    length: float


def corner_rooms(
    floor: Floor, host: int, outline: Polygon, room: Room, side: float, door: float
) -> Iterator[CornerRoom]:
    """The room in each square corner of the host where it fits, with a door that opens outwards."""
    ring = rings_of(shapely.orient_polygons(polygons_of(outline.simplify(_STRAIGHT))[0]))[0]
    wire, outer = side + PARTITION / 2, side + PARTITION
    for before, corner, after in zip([ring[-1], *ring[:-1]], ring, [*ring[1:], ring[0]], strict=True):
        frame, other = line_through(corner, after), line_through(corner, before)
        is_square = abs(frame.cosine(other)) < _SQUARE and frame.sine(other) > 0
        taken = Polygon([corner, frame.at(outer), frame.at(outer, outer), frame.at(0, outer)])
        ends = shapely.MultiPoint([frame.at(wire), frame.at(0, wire)])
        is_free = not any(ends.dwithin(each.outline, _NIB + PARTITION / 2) for each in floor.windows)
        if is_square and is_free and outline.buffer(2 * _STRAIGHT + side * _SQUARE).covers(taken):
            if walls := _with_partitions(floor, host, frame, wire):
                doors = (*floor.doors, _door_in(frame, wire, door, outline))
                built = replace(floor, walls=walls, rooms=(*floor.rooms, room), doors=doors)
                yield CornerRoom(built, floor.rooms[host].name, taken, frame.at(side / 2, side / 2), 2 * wire)


def _with_partitions(floor: Floor, host: int, frame: Line, wire: float) -> tuple[Wall, ...] | None:
    """The floor's walls with the two new ones, or None if the corner is not closed by walls."""
    walls, new, elbow = list(floor.walls), len(floor.rooms), frame.at(wire, wire)
    start = _join(walls, host, LineString([elbow, frame.at(wire, -_THICKEST_WALL)]))
    end = _join(walls, host, LineString([elbow, frame.at(-_THICKEST_WALL, wire)]))
    if start is None or end is None:
        return None
    inside = Polygon([frame.at(x, y) for x, y in ((-1, -1), (wire, -1), (wire, wire), (-1, wire))])
    for number, wall in enumerate(walls):
        if host in (wall.left_face, wall.right_face) and shapely.contains_xy(inside, *midpoint(wall.start, wall.end)):
            if wall.open:
                return None
            left, right = (new if face == host else face for face in (wall.left_face, wall.right_face))
            walls[number] = replace(wall, left_face=left, right_face=right)
    half = PARTITION / 2
    for one, other in ((start, elbow), (elbow, end)):
        faces = Wall(start=one, end=other, left_face=new, right_face=host, bearing=False)
        walls.append(replace(faces, left_thickness=half, right_thickness=half))
    return tuple(walls)


def _join(walls: list[Wall], host: int, ray: LineString) -> Point | None:
    """Split the first of the host's walls that a ray meets. Returns the point where it does."""
    meetings = [
        (ray.project(met.centroid), number)
        for number, wall in enumerate(walls)
        if host in (wall.left_face, wall.right_face)
        if not (met := ray.intersection(LineString([wall.start, wall.end]))).is_empty
    ]
    if not meetings:
        return None
    distance, number = min(meetings)
    wall, spot = walls[number], ray.interpolate(distance)
    point = spot.x, spot.y
    for end in (wall.start, wall.end):
        if math.dist(end, point) < _SAME_POINT:
            return end
    walls[number : number + 1] = replace(wall, end=point), replace(wall, start=point)
    return point


def _door_in(frame: Line, wire: float, width: float, host: Polygon) -> Door:
    """A door by the new outer corner, in whichever partition has more of the host's floor before it."""
    far, out = wire - PARTITION / 2 - _NIB, wire + PARTITION / 2

    def placed(is_turned: bool) -> Door:
        def at(x: float, y: float) -> Point:
            return frame.at(y, x) if is_turned else frame.at(x, y)

        ux, uy = line_through(at(0, wire), at(1, wire)).direction
        opening = Door(
            centre=at(far - width / 2, wire), angle=math.degrees(math.atan2(uy, ux)), width=width, depth=PARTITION
        )
        return replace(opening, leaf="swing", hinge=at(far - width, out), open_tip=at(far - width, out + width))

    return max(
        map(placed, (False, True)), key=lambda door: host.boundary.distance(shapely.Point(door.open_tip or door.centre))
    )
