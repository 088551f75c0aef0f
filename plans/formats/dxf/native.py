"""Read back what this program wrote. Traits come from the records, and every position from the entities."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf.texts import text_as_shown
from plans.geometry.faces import polygons_of
from plans.importing.survey import FoundRoom, SurveyFloor
from plans.importing.words import room_type
from plans.linework.primitives import Primitive
from plans.linework.record import Record
from plans.model.drawing import DrawnWall
from plans.model.fixture_types import FIXTURE_TYPES
from plans.model.parts import (
    LEAVES,
    LINK_TYPES,
    ROOM_TYPES,
    Door,
    Fixture,
    Link,
    Opening,
    Point,
    Window,
    Zone,
    read_door_traits,
    read_room_traits,
)
from plans.pictures.geometry import direction, without_gaps

_SEAM = 1e-6  # m between the pieces of one wall
_TOUCHING = 0.001  # m

Tagged = tuple[Primitive, Record]
ByKind = Mapping[str, list[Tagged]]


def native_floor(floor: SurveyFloor, primitives: Sequence[Primitive]) -> SurveyFloor:
    found = _by_kind(primitives)
    renamed = {
        record.text("room"): primitive.text or ""
        for primitive, record in found["name"]
        if (primitive.text or "").strip() != text_as_shown(record.text("shown")).strip()
    }
    zones = (
        Zone(name=record.text("name"), room=renamed.get(record.text("room"), record.text("room")), outline=outline)
        for outline, _, record in _areas(found, "zone")
    )
    return replace(
        floor,
        rooms=tuple(_room(outline, record, renamed) for outline, _, record in _areas(found, "room")),
        walls=tuple(_walls(found)),
        doors=tuple(
            _door(primitive, record, found["leaf"]) for primitive, record in found["door"] if len(primitive.points) > 3
        ),
        windows=tuple(
            Window(**vars(_opening(primitive))) for primitive, _ in found["window"] if len(primitive.points) > 3
        ),
        fixtures=tuple(_fixture(*each) for each in _areas(found, "fixture")),
        zones=tuple(zones),
    )


def native_links(primitives_by_floor: Mapping[str, Sequence[Primitive]]) -> tuple[Link, ...]:
    ends = {
        (record.number("id"), record.text("end")): (floor, _corners(primitive)[0], record)
        for floor, primitives in primitives_by_floor.items()
        for primitive, record in _by_kind(primitives)["link"]
    }
    links = []
    for number in sorted(number for number, end in ends if end == "from" and number is not None):
        if (number, "to") in ends:
            floor, point, record = ends[number, "from"]
            to_floor, to_point, _ = ends[number, "to"]
            steps = record.number("steps")
            link = Link(
                type=record.choice("type", LINK_TYPES) or "stair",
                from_floor=floor,
                from_point=point,
                to_floor=to_floor,
                to_point=to_point,
                length=record.number("length") or math.dist(point, to_point),
                back_length=record.number("back_length"),
                steps=None if steps is None else int(steps),
                width=record.number("width"),
                stairlift=bool(record.flag("stairlift")),
            )
            links.append(link)
    return tuple(links)


def native_north(primitives: Sequence[Primitive]) -> float | None:
    arrows = _by_kind(primitives)["north"]
    if not arrows:
        return None
    arrow, _ = arrows[0]
    return round(90 - direction(*_corners(arrow)[:2]), 6) % 360


def _by_kind(primitives: Sequence[Primitive]) -> ByKind:
    found: dict[str, list[Tagged]] = defaultdict(list)
    for primitive in primitives:
        if primitive.record and not primitive.is_filled:
            found[primitive.record.kind].append((primitive, primitive.record))
    return found


def _corners(primitive: Primitive) -> list[Point]:
    return [(round(x, 9), round(y, 9)) for x, y in primitive.points.tolist()]


def _areas(found: ByKind, kind: str) -> Iterator[tuple[Polygon, Primitive, Record]]:
    holes: dict[float | None, list[Polygon]] = defaultdict(list)
    for primitive, record in found[f"hole in {kind}"]:
        if hole := primitive.area:
            holes[record.number("id")].append(hole)
    for primitive, record in found[kind]:
        if area := primitive.area:
            inside = [hole for hole in holes[record.number("id")] if hole.area < area.area and hole.intersects(area)]
            if parts := polygons_of(area.difference(shapely.union_all(inside)) if inside else area):
                yield parts[0], primitive, record


def _room(outline: Polygon, record: Record, renamed: Mapping[str, str]) -> FoundRoom:
    name, kind = record.text("name"), record.choice("type", ROOM_TYPES)
    if name in renamed:
        name, kind = renamed[name], room_type(renamed[name]) or kind
    return FoundRoom(name=name, outline=outline, type=kind, **read_room_traits(record.flag, record.number))


def _walls(found: ByKind) -> Iterator[DrawnWall]:
    """Join each wall's pieces again. A hidden lintel is dropped if the user deleted its wall and its opening."""
    pieces: dict[float, list[tuple[Polygon, Record]]] = defaultdict(list)
    for outline, _, record in _areas(found, "wall"):
        pieces[record.number("id") or 0].append((outline, record))
    visible = [outline for group in pieces.values() for outline, _ in group]
    supports = shapely.STRtree(
        visible + [primitive.shape.convex_hull for primitive, _ in found["door"] + found["window"]]
    )
    for outline, _, record in _areas(found, "lintel"):
        if len(supports.query(outline, "dwithin", _TOUCHING)):
            pieces[record.number("id") or 0].append((outline, record))
    for _, group in sorted(pieces.items()):
        whole: BaseGeometry
        whole, record = group[0]
        if len(group) > 1:
            whole = without_gaps(shapely.union_all([outline for outline, _ in group]), _SEAM).simplify(_SEAM)
        traits = {trait: bool(record.flag(trait)) for trait in ("column", "party", "locked")}
        yield from (DrawnWall(outline=part, bearing=record.flag("bearing"), **traits) for part in polygons_of(whole))


def _opening(primitive: Primitive) -> Opening:
    """Read an opening from its rectangle, whose first side runs along the wall."""
    a, b, c, d = _corners(primitive)[:4]
    x, y = (round(sum(axis) / 4, 9) for axis in zip(a, b, c, d, strict=True))
    width, depth = round(math.dist(a, b), 7), round(math.dist(b, c), 7)
    return Opening(centre=(x, y), angle=round(direction(a, b), 6), width=width, depth=depth)


def _door(primitive: Primitive, record: Record, leaves: Sequence[Tagged]) -> Door:
    door = Door(**vars(_opening(primitive)), **read_door_traits(record.flag, record.number))
    its_leaves = [
        leaf
        for leaf, leaf_record in leaves
        if leaf_record.number("id") == record.number("id") and leaf.blocks == primitive.blocks
    ]
    line = min(its_leaves, key=lambda leaf: leaf.shape.distance(primitive.shape), default=None)
    hinge, tip = _corners(line)[:2] if line else (None, None)
    match record.choice("leaf", LEAVES):
        case "swing" if line or not record.flag("hung"):
            return replace(door, leaf="swing", hinge=hinge, open_tip=tip)
        case "sliding":
            return replace(door, leaf="sliding", open_tip=tip)
    return door


def _fixture(outline: Polygon, primitive: Primitive, record: Record) -> Fixture:
    """A fixture's facing is stored as a turn from its first side, so that it follows a rotation or a mirroring."""
    turn, corners = record.number("turn"), _corners(primitive)
    sense = 1 if shapely.LinearRing(corners).is_ccw else -1
    return Fixture(
        type=record.choice("type", FIXTURE_TYPES) or "other",
        outline=outline,
        facing=None if turn is None else round(direction(*corners[:2]) + sense * turn, 5) % 360,
        level_access=bool(record.flag("level_access")),
        locked=bool(record.flag("locked")),
    )
