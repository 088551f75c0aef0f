"""A plan as shapes for the page to draw, and as parts that can be named and chosen."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import shapely
from shapely import LineString, Polygon
from shapely.geometry import shape
from shapely.geometry.base import BaseGeometry

import improver
from improver import Door, Floor, Plan
from improver.web.wall_runs import direction, straight_runs

Json = dict[str, Any]
ShapesByKind = dict[str, list[BaseGeometry]]

# Lengths are in metres.
_NEAR = 0.15  # a door or a fixture is named after the rooms that are this near
_SHORTEST_WALL_SHOWN = 0.05
_SLIVER = 0.004  # works thinner than twice this are not marked
_SEAM = 1e-4  # walls grow by this much, so that they merge
_OVERCUT = 0.002  # openings grow by this much, so that they cut right through
_LABEL_RADIUS = 0.45  # a room's name goes at its centroid if this much floor is free around it
_LABEL_TOLERANCE = 0.05
_LEAST_FREE_AREA = 0.01  # m²: with less free floor, a room's name may lie over fixtures
_ARC_SEGMENTS = 12
_SURROUNDINGS = 5.0  # of the file that are shown round what was read
_LINE_TOLERANCE = 0.003


def scene(plan: Plan, before: Plan | None = None) -> list[Json]:
    """Describes each floor for the page. With `before`, the works that lead from that plan are marked."""
    shapes = _shapes_by_floor(plan)
    old_shapes = _shapes_by_floor(before) if before else []
    floors = []
    for level, floor in enumerate(plan.floors):
        rooms = shapes[level]["room"]
        masonry = _masonry(floor, shapes[level])
        works = _works(floor, masonry, before.floors[level], old_shapes[level]) if before else {}
        floors.append(
            {
                "name": floor.name,
                "bounds": shapely.union_all(
                    [masonry, *rooms, *(each.outline.envelope for each in floor.fixtures)]
                ).bounds,
                "masonry": _rings(masonry),
                "windows": [_rings(window.outline) for window in floor.windows],
                "parts": [*_rooms(floor, rooms), *_walls(floor), *_fixtures(floor, rooms), *_doors(floor, rooms)],
                **works,
            }
        )
    return floors


def line_work(plan: Plan) -> dict[str, list[Any]]:
    """The lines that the file itself draws in and around each floor."""
    lines = {}
    for floor in plan.floors:
        if floor.line_work is not None:
            ends = shapely.multipoints([wall.start for wall in floor.walls])
            near = shapely.clip_by_rect(floor.line_work, *ends.envelope.buffer(_SURROUNDINGS).bounds)
            parts = shapely.get_parts(near.simplify(_LINE_TOLERANCE))
            lines[floor.name] = [shapely.get_coordinates(part).round(3).tolist() for part in parts]
    return lines


def _shapes_by_floor(plan: Plan) -> list[ShapesByKind]:
    floors: dict[str, ShapesByKind] = {floor.name: defaultdict(list) for floor in plan.floors}
    for feature in improver.as_geojson(plan)["features"]:
        properties = feature["properties"]
        floors[properties.get("floor", plan.floors[0].name)][properties["kind"]].append(shape(feature["geometry"]))
    return list(floors.values())


def _masonry(floor: Floor, shapes: ShapesByKind) -> BaseGeometry:
    walls = shapely.union_all(shapely.buffer([*shapes["wall"], *shapes["column"]], _SEAM, join_style="mitre"))
    openings = [each.outline.buffer(_OVERCUT, join_style="mitre") for each in (*floor.doors, *floor.windows)]
    return walls.difference(shapely.union_all(openings))


def _works(floor: Floor, masonry: BaseGeometry, old_floor: Floor, old_shapes: ShapesByKind) -> Json:
    def excess(one: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
        return one.difference(other).buffer(-_SLIVER, join_style="mitre").buffer(_SLIVER, join_style="mitre")

    old = _masonry(old_floor, old_shapes)
    return {
        "built": _rings(excess(masonry, old)),
        "removed": _rings(excess(old, masonry)),
        "removed_fixtures": [_rings(each.outline) for each in old_floor.fixtures if each not in floor.fixtures],
        "new": [
            *(f"door-{k}" for k, door in enumerate(floor.doors) if door not in old_floor.doors),
            *(f"fixture-{k}" for k, fixture in enumerate(floor.fixtures) if fixture not in old_floor.fixtures),
        ],
    }


def _rings(area: BaseGeometry) -> list[Any]:
    polygons = [part for part in shapely.get_parts(area) if isinstance(part, Polygon)]
    return [shapely.get_coordinates(ring).round(4).tolist() for ring in shapely.get_rings(polygons)]


def _part(kind: str, index: int, label: str, outline: BaseGeometry, **properties: object) -> Json:
    return {
        "id": f"{kind}-{index}",
        "kind": kind,
        "index": index,
        "label": label,
        "rings": _rings(outline),
        **properties,
    }


def _rooms(floor: Floor, outlines: list[BaseGeometry]) -> Iterator[Json]:
    taken = shapely.union_all([fixture.outline for fixture in floor.fixtures])
    for k, (room, outline) in enumerate(zip(floor.rooms, outlines, strict=True)):
        west, _, east, _ = outline.bounds
        yield _part(
            "room",
            k,
            f"{room.name}, {outline.area:.1f} m²",
            outline,
            at=_label_point(outline, taken),
            span=east - west,
            name=room.name,
            type=room.type,
            locked=room.locked,
            level=room.level,
            area=round(outline.area, 1),
        )


def _label_point(room: BaseGeometry, fixtures: BaseGeometry) -> tuple[float, ...]:
    free: Any = room.difference(fixtures)
    if free.area <= _LEAST_FREE_AREA:
        free = room
    if free.contains(room.centroid.buffer(_LABEL_RADIUS)):
        return room.centroid.coords[0]
    return shapely.maximum_inscribed_circle(free, _LABEL_TOLERANCE).coords[0]


def _walls(floor: Floor) -> Iterator[Json]:
    for wires in straight_runs(floor.walls):
        walls = [floor.walls[k] for k in wires]
        wall = walls[0]
        length = sum(math.dist(each.start, each.end) for each in walls)
        if length < _SHORTEST_WALL_SHOWN:
            continue
        ux, uy = direction(wall)
        left, right = floor.rooms[wall.left_face].name, floor.rooms[wall.right_face].name
        where = f"in {left}" if left == right else f"between {left} and {right}"
        sides = [(each, side) for each in walls for side in (each.left_thickness, -each.right_thickness)]
        halves = [LineString([w.start, w.end]).buffer(side, single_sided=True) for w, side in sides if side]
        yield _part(
            "wall",
            wires[0],
            f"{'Open boundary' if wall.open else 'Wall'} {where}, {length:.2f} m",
            shapely.union_all(halves) if not wall.open else Polygon(),
            lines=[(each.start, each.end) for each in walls],
            open=wall.open,
            locked=all(each.locked for each in walls),
            bearing=all(each.bearing for each in walls),
            axis=(-uy, ux),
            towards=(f"into {left}", f"into {right}") if left != right else _direction_names(-uy, ux),
        )


def _direction_names(x: float, y: float) -> tuple[str, ...]:
    """Names the direction (x, y) on the screen, then its opposite."""
    if abs(x) > abs(y):
        return ("right", "left") if x > 0 else ("left", "right")
    return ("up", "down") if y > 0 else ("down", "up")


def _nearest_rooms(floor: Floor, outlines: list[BaseGeometry], part: Polygon, most: int) -> list[str]:
    near = part.buffer(_NEAR)
    shares = {room.name: near.intersection(each).area for room, each in zip(floor.rooms, outlines, strict=True)}
    return sorted((name for name in shares if shares[name]), key=lambda name: -shares[name])[:most]


def _doors(floor: Floor, outlines: list[BaseGeometry]) -> Iterator[Json]:
    for k, door in enumerate(floor.doors):
        rooms = " and ".join(sorted(_nearest_rooms(floor, outlines, door.outline, most=2)))
        label = f"{'Entrance' if door.entrance else 'Door'} of {rooms}, {door.width:.2f} m"
        yield _part(
            "door",
            k,
            label,
            door.outline,
            lines=_leaf_lines(door),
            axis=door.along,
            width=round(door.width, 3),
            clear_width=round(door.clear_width, 3),
            entrance=door.entrance,
            locked=door.locked,
            threshold=door.threshold,
            step=door.step,
            at=door.centre,
            towards=_direction_names(*door.along),
        )


def _leaf_lines(door: Door) -> list[Any]:
    """The polylines of a door's symbol: an open leaf with its arc, a line for a sliding leaf, or none."""
    x, y = door.centre
    ux, uy = door.along
    if not (door.hinge and door.open_tip):
        if door.leaf != "sliding":
            return []
        half = door.width / 2
        return [[(x - ux * half, y - uy * half), (x + ux * half, y + uy * half)]]
    hinge_x, hinge_y = door.hinge
    tip_x, tip_y = door.open_tip
    sense = math.copysign(1, (x - hinge_x) * ux + (y - hinge_y) * uy)
    open_angle = math.atan2(tip_y - hinge_y, tip_x - hinge_x)
    turn = math.remainder(math.atan2(sense * uy, sense * ux) - open_angle, math.tau)
    radius = math.dist(door.hinge, door.open_tip)
    angles = [open_angle + turn * step / _ARC_SEGMENTS for step in range(_ARC_SEGMENTS + 1)]
    arc = [(hinge_x + radius * math.cos(angle), hinge_y + radius * math.sin(angle)) for angle in angles]
    return [[door.hinge, *arc]]


def _fixtures(floor: Floor, outlines: list[BaseGeometry]) -> Iterator[Json]:
    for k, fixture in enumerate(floor.fixtures):
        word = fixture.traits.nouns["en"]
        label = " in ".join([word.capitalize(), *_nearest_rooms(floor, outlines, fixture.outline, most=1)])
        at = fixture.outline.representative_point().coords[0]
        yield _part("fixture", k, label, fixture.outline, name=word, at=at, locked=fixture.locked)
