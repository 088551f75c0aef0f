"""What this program wrote, read back. Traits come from the records, and every position from the entities."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf.entities import text_as_shown
from plans.formats.dxf.marks import Mark
from plans.formats.dxf.records import Record
from plans.geometry.faces import polygons_of
from plans.importing.survey import FoundRoom, SurveyFloor
from plans.importing.words import room_type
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
)
from plans.pictures.geometry import direction, without_gaps

_SEAM = 1e-6  # between the pieces of one wall

Tagged = tuple[Mark, Record]
ByKind = Mapping[str, list[Tagged]]


def own_floor(floor: SurveyFloor, marks: Sequence[Mark]) -> SurveyFloor:
    found = _by_kind(marks)
    renamed = {
        record.text("room"): mark.text or ""
        for mark, record in found["name"]
        if (mark.text or "").strip() != text_as_shown(record.text("shown")).strip()
    }
    zones = (
        Zone(name=record.text("name"), room=renamed.get(record.text("room"), record.text("room")), outline=outline)
        for outline, _, record in _areas(found, "zone")
    )
    return replace(
        floor,
        rooms=tuple(_room(outline, record, renamed) for outline, _, record in _areas(found, "room")),
        walls=tuple(_walls(found)),
        doors=tuple(_door(mark, record, found["leaf"]) for mark, record in found["door"] if len(mark.points) > 3),
        windows=tuple(Window(**vars(_opening(mark))) for mark, _ in found["window"] if len(mark.points) > 3),
        fixtures=tuple(_fixture(*each) for each in _areas(found, "fixture")),
        zones=tuple(zones),
    )


def own_links(marks_by_floor: Mapping[str, Sequence[Mark]]) -> tuple[Link, ...]:
    ends = {
        (record.number("id"), record.text("end")): (floor, _corners(mark)[0], record)
        for floor, marks in marks_by_floor.items()
        for mark, record in _by_kind(marks)["link"]
    }
    links = []
    for number in sorted(number for number, end in ends if end == "from" and number is not None):
        if (number, "to") in ends:
            (floor, point, record), (to_floor, to_point, _) = ends[number, "from"], ends[number, "to"]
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
            )
            links.append(link)
    return tuple(links)


def own_north(marks: Sequence[Mark]) -> float | None:
    for mark, _ in _by_kind(marks)["north"]:
        return round(90 - direction(*_corners(mark)[:2]), 6) % 360
    return None


def _by_kind(marks: Sequence[Mark]) -> ByKind:
    found: dict[str, list[Tagged]] = defaultdict(list)
    for mark in marks:
        if mark.record and not mark.is_filled:
            found[mark.record.kind].append((mark, mark.record))
    return found


def _corners(mark: Mark) -> list[Point]:
    return [(round(x, 9), round(y, 9)) for x, y in mark.points.tolist()]


def _areas(found: ByKind, kind: str) -> Iterator[tuple[Polygon, Mark, Record]]:
    holes: dict[float | None, list[Polygon]] = defaultdict(list)
    for mark, record in found[f"hole in {kind}"]:
        holes[record.number("id")] += filter(None, [mark.area])
    for mark, record in found[kind]:
        if area := mark.area:
            inside = [hole for hole in holes[record.number("id")] if hole.area < area.area and hole.intersects(area)]
            for outline in polygons_of(area.difference(shapely.union_all(inside)) if inside else area)[:1]:
                yield outline, mark, record


def _room(outline: Polygon, record: Record, renamed: Mapping[str, str]) -> FoundRoom:
    name, kind = record.text("name"), record.choice("type", ROOM_TYPES)
    if name in renamed:
        name, kind = renamed[name], room_type(renamed[name]) or kind
    locked = bool(record.flag("locked"))
    return FoundRoom(name=name, outline=outline, type=kind, private=record.flag("private"), locked=locked)


def _walls(found: ByKind) -> Iterator[DrawnWall]:
    """A wall's pieces are joined again. A lintel, which is hidden, goes once its wall and its opening have gone."""
    pieces: dict[float, list[tuple[Polygon, Record]]] = defaultdict(list)
    for outline, _, record in _areas(found, "wall"):
        pieces[record.number("id") or 0].append((outline, record))
    seen = [outline for group in pieces.values() for outline, _ in group]
    props = shapely.STRtree(seen + [mark.shape.convex_hull for mark, _ in found["door"] + found["window"]])
    for outline, _, record in _areas(found, "lintel"):
        if len(props.query(outline, "dwithin", 0.001)):
            pieces[record.number("id") or 0].append((outline, record))
    for _, group in sorted(pieces.items()):
        record = group[0][1]
        whole: BaseGeometry = group[0][0]
        if len(group) > 1:
            whole = without_gaps(shapely.union_all([outline for outline, _ in group]), _SEAM).simplify(_SEAM)
        traits = {trait: bool(record.flag(trait)) for trait in ("column", "party", "locked")}
        yield from (DrawnWall(outline=part, bearing=record.flag("bearing"), **traits) for part in polygons_of(whole))


def _opening(mark: Mark) -> Opening:
    """Its first side runs along the wall."""
    a, b, c, d = _corners(mark)[:4]
    x, y = (round(sum(axis) / 4, 9) for axis in zip(a, b, c, d, strict=True))
    width, depth = round(math.dist(a, b), 7), round(math.dist(b, c), 7)
    return Opening(centre=(x, y), angle=round(direction(a, b), 6), width=width, depth=depth)


def _door(mark: Mark, record: Record, leaves: Sequence[Tagged]) -> Door:
    door = Door(**vars(_opening(mark)), **read_door_traits(record.flag, record.number))
    own = [leaf for leaf, about in leaves if about.number("id") == record.number("id") and leaf.blocks == mark.blocks]
    line = min(own, key=lambda leaf: leaf.shape.distance(mark.shape), default=None)
    hinge, tip = _corners(line)[:2] if line else (None, None)
    match record.choice("leaf", LEAVES):
        case "swing" if line or not record.flag("hung"):
            return replace(door, leaf="swing", hinge=hinge, open_tip=tip)
        case "sliding":
            return replace(door, leaf="sliding", open_tip=tip)
    return door


def _fixture(outline: Polygon, mark: Mark, record: Record) -> Fixture:
    """Its facing is kept as a turn from its first side, so that it follows a turn or a mirroring."""
    turn, corners = record.number("turn"), _corners(mark)
    sense = 1 if shapely.LinearRing(corners).is_ccw else -1
    return Fixture(
        type=record.choice("type", FIXTURE_TYPES) or "other",
        outline=outline,
        facing=None if turn is None else round(direction(*corners[:2]) + sense * turn, 5) % 360,
        level_access=bool(record.flag("level_access")),
        locked=bool(record.flag("locked")),
    )
