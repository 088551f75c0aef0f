"""Writes a plan compactly, one item a line, leaving out what the reader would assume."""

import json
import math
from dataclasses import asdict
from typing import Any

import shapely
from shapely import Polygon

from plans.formats.plan_json.seating import seat
from plans.geometry.faces import UNBOUNDED, find_faces, rings_of
from plans.model.parts import Door, Fixture, Opening, Point, stated_door_traits
from plans.model.plan import OUTSIDE, SOLID, Floor, Plan, Room, Wall

VERSION = 1
DECIMALS = 6
INDENT = "  "

Item = dict[str, Any]


def write_plan_json(plan: Plan) -> bytes:
    head = _given(version=VERSION, name=plan.name or None, north=plan.north)
    head |= _given(cad_units=None if plan.cad_units == "m" else plan.cad_units)
    floors = ",\n".join(_block(_floor(floor), 2) for floor in plan.floors)
    members = [*_members(head, 1), f'{INDENT}"floors": [\n{floors}\n{INDENT}]']
    members += _members(_given(links=[_given(**asdict(link)) for link in plan.links]), 1)
    return ("{\n" + ",\n".join(members) + "\n}\n").encode()


def _floor(floor: Floor) -> Item:
    faces = find_faces([(wall.start, wall.end) for wall in floor.walls])
    labels = {
        face: label
        for wall, sides in zip(floor.walls, faces.sides, strict=True)
        for face, label in zip(sides, (wall.left_face, wall.right_face), strict=True)
        if face != UNBOUNDED
    }
    marks = [(label, _point_in(faces.polygons[face])) for face, label in labels.items()]
    return {"name": floor.name, "walls": _lines(floor.walls)} | _given(
        elevation=floor.elevation or None,
        rooms=[_room(room, dict(marks)[index]) for index, room in enumerate(floor.rooms)],
        solids=[point for label, point in marks if label == SOLID],
        courtyards=[point for label, point in marks if label == OUTSIDE],
        doors=[_door(door, floor) for door in floor.doors],
        windows=[_opening(window, floor) for window in floor.windows],
        fixtures=[_fixture(fixture) for fixture in floor.fixtures],
        zones=[{"name": zone.name, "room": zone.room, **_shape(zone.outline)} for zone in floor.zones],
    )


def _point_in(face: Polygon) -> Point:
    """Well inside, so that it stays there when someone moves a wall in the file."""
    centre, edge = shapely.get_coordinates(shapely.maximum_inscribed_circle(face)).tolist()
    decimals = max(1, math.ceil(-math.log10(max(math.dist(centre, edge), 1e-6))))
    return round(centre[0], decimals), round(centre[1], decimals)


def _lines(walls: tuple[Wall, ...]) -> list[Item]:
    """Walls that follow on and are alike make one line. Their order is kept."""
    lines: list[tuple[list[Point], Item]] = []
    for wall in walls:
        left, right = wall.left_thickness, wall.right_thickness
        thickness = None if wall.open and not left + right else left + right if left == right else (left, right)
        traits = _given(thickness=thickness, open=wall.open or None, bearing=wall.bearing)
        traits |= _flags(party=wall.party, locked=wall.locked)
        if lines and lines[-1][0][-1] == wall.start and lines[-1][1] == traits:
            lines[-1][0].append(wall.end)
        else:
            lines.append(([wall.start, wall.end], traits))
    return [{"points": points, **traits} for points, traits in lines]


def _room(room: Room, at: Point) -> Item:
    return _given(name=room.name, type=room.type, at=at, private=room.private) | _flags(locked=room.locked)


def _opening(opening: Opening, floor: Floor) -> Item:
    item: Item = {"at": opening.centre, "width": opening.width}
    seated = seat(opening.centre, opening.width, floor.walls)
    own = (opening.centre, opening.angle, opening.depth)
    # Only a square wall has the very same angle once its ends are rounded.
    if seated and seated.angle % 90 == 0 and _rounded((seated.centre, seated.angle, seated.depth)) == _rounded(own):
        return item
    return item | {"angle": opening.angle, "depth": opening.depth}


def _door(door: Door, floor: Floor) -> Item:
    leaf = _given(leaf=door.leaf if door.leaf == "sliding" else None, hinge=door.hinge, open_tip=door.open_tip)
    return _opening(door, floor) | leaf | stated_door_traits(door)


def _fixture(fixture: Fixture) -> Item:
    item = {"type": fixture.type, **_shape(fixture.outline), **_given(facing=fixture.facing)}
    return item | _flags(level_access=fixture.level_access, locked=fixture.locked)


def _shape(polygon: Polygon) -> Item:
    if polygon.equals_exact(shapely.box(*polygon.bounds), 0.0):
        return {"box": polygon.bounds}
    outline, *holes = rings_of(polygon)
    return _given(outline=outline, holes=holes)


def _given(**members: Any) -> Item:
    return {key: value for key, value in members.items() if value is not None and value != []}


def _flags(**flags: bool) -> Item:
    return {key: True for key, value in flags.items() if value}


def _rounded(value: Any) -> Any:
    if isinstance(value, float):
        number = round(value, DECIMALS)
        return int(number) if number.is_integer() else number
    if isinstance(value, dict):
        return {key: _rounded(member) for key, member in value.items()}
    return [_rounded(member) for member in value] if isinstance(value, list | tuple) else value


def _block(item: Item, depth: int) -> str:
    return f"{INDENT * depth}{{\n" + ",\n".join(_members(item, depth + 1)) + f"\n{INDENT * depth}}}"


def _members(item: Item, depth: int) -> list[str]:
    members = []
    for key, value in item.items():
        text = _text(value)
        if value and isinstance(value, list) and isinstance(value[0], dict):
            text = "[\n" + ",\n".join(INDENT * (depth + 1) + _text(row) for row in value) + f"\n{INDENT * depth}]"
        members.append(f'{INDENT * depth}"{key}": {text}')
    return members


def _text(value: Any) -> str:
    return json.dumps(_rounded(value), ensure_ascii=False, allow_nan=False)
