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
from improver.web.stretches import direction, stretches

Json = dict[str, Any]
_BESIDE = 0.15
_SHORTEST_SHOWN = 0.05
_SLIVER = 0.004


def scene(plan: Plan, before: Plan | None = None) -> list[Json]:
    """One for each floor. With `before`, it marks the works that lead from that plan."""
    drawn, old = _drawn(plan), _drawn(before) if before else None
    floors = []
    for level, floor in enumerate(plan.floors):
        rooms = drawn[level]["room"]
        masonry = _masonry(floor, drawn[level])
        works = _works(floor, masonry, before.floors[level], old[level]) if before and old else {}
        floors.append(
            {
                "name": floor.name,
                "bounds": shapely.union_all([masonry, *rooms]).bounds,
                "masonry": _rings(masonry),
                "windows": [_rings(window.outline) for window in floor.windows],
                "parts": [*_rooms(floor, rooms), *_walls(floor), *_fixtures(floor, rooms), *_doors(floor, rooms)],
                **works,
            }
        )
    return floors


def _drawn(plan: Plan) -> list[dict[str, list[BaseGeometry]]]:
    floors: dict[str, dict[str, list[BaseGeometry]]] = {floor.name: defaultdict(list) for floor in plan.floors}
    for feature in improver.as_geojson(plan)["features"]:
        about = feature["properties"]
        floors[about.get("floor", plan.floors[0].name)][about["kind"]].append(shape(feature["geometry"]))
    return list(floors.values())


def _masonry(floor: Floor, drawn: dict[str, list[BaseGeometry]]) -> BaseGeometry:
    walls = shapely.union_all(shapely.buffer([*drawn["wall"], *drawn["column"]], 1e-4, join_style="mitre"))
    openings = [each.outline.buffer(0.002, join_style="mitre") for each in (*floor.doors, *floor.windows)]
    return walls.difference(shapely.union_all(openings))


def _works(floor: Floor, masonry: BaseGeometry, was: Floor, drawn: dict[str, list[BaseGeometry]]) -> Json:
    def more(one: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
        return one.difference(other).buffer(-_SLIVER, join_style="mitre").buffer(_SLIVER, join_style="mitre")

    old = _masonry(was, drawn)
    return {
        "built": _rings(more(masonry, old)),
        "removed": _rings(more(old, masonry)),
        "removed_fixtures": [_rings(each.outline) for each in was.fixtures if each not in floor.fixtures],
        "new": [
            f"{kind}-{k}"
            for kind, now, then in (("door", floor.doors, was.doors), ("fixture", floor.fixtures, was.fixtures))
            for k, each in enumerate(now)
            if each not in then
        ],
    }


def _rings(area: BaseGeometry) -> list[Any]:
    polygons = [part for part in shapely.get_parts(area) if isinstance(part, Polygon)]
    return [shapely.get_coordinates(ring).round(4).tolist() for ring in shapely.get_rings(polygons)]


def _part(kind: str, index: int, label: str, outline: BaseGeometry, **about: object) -> Json:
    return {"id": f"{kind}-{index}", "kind": kind, "index": index, "label": label, "rings": _rings(outline), **about}


def _rooms(floor: Floor, outlines: list[BaseGeometry]) -> Iterator[Json]:
    taken = shapely.union_all([fixture.outline for fixture in floor.fixtures])
    for k, (room, outline) in enumerate(zip(floor.rooms, outlines, strict=True)):
        free: Any = outline.difference(taken)
        free = free if free.area > 0.01 else outline
        middle = shapely.maximum_inscribed_circle(free, 0.05).coords[0]
        middle = outline.centroid.coords[0] if free.contains(outline.centroid.buffer(0.45)) else middle
        west, _, east, _ = outline.bounds
        about = {"name": room.name, "type": room.type, "locked": room.locked, "area": round(outline.area, 1)}
        yield _part("room", k, f"{room.name}, {outline.area:.1f} m²", outline, at=middle, span=east - west, **about)


def _walls(floor: Floor) -> Iterator[Json]:
    for wires in stretches(floor.walls):
        walls = [floor.walls[k] for k in wires]
        wall, length = walls[0], sum(math.dist(each.start, each.end) for each in walls)
        if length < _SHORTEST_SHOWN:
            continue
        (ux, uy), left, right = direction(wall), floor.rooms[wall.left_face].name, floor.rooms[wall.right_face].name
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
            towards=(f"into {left}", f"into {right}") if left != right else _either_way(-uy, ux),
        )


def _either_way(x: float, y: float) -> tuple[str, ...]:
    words, forwards = (("right", "left"), x > 0) if abs(x) > abs(y) else (("up", "down"), y > 0)
    return words if forwards else words[::-1]


def _names_near(floor: Floor, outlines: list[BaseGeometry], part: Polygon, most: int) -> list[str]:
    near = part.buffer(_BESIDE)
    shares = {room.name: near.intersection(each).area for room, each in zip(floor.rooms, outlines, strict=True)}
    return sorted((name for name in shares if shares[name]), key=lambda name: -shares[name])[:most]


def _doors(floor: Floor, outlines: list[BaseGeometry]) -> Iterator[Json]:
    for k, door in enumerate(floor.doors):
        rooms = " and ".join(sorted(_names_near(floor, outlines, door.outline, 2)))
        label = f"{'Entrance' if door.entrance else 'Door'} of {rooms}, {door.width:.2f} m"
        about = {"width": round(door.width, 3), "entrance": door.entrance, "locked": door.locked, "at": door.centre}
        yield _part("door", k, label, door.outline, lines=_leaf(door), axis=door.along, **about) | {
            "towards": _either_way(*door.along)
        }


def _leaf(door: Door) -> list[Any]:
    (x, y), (ux, uy), half = door.centre, door.along, door.width / 2
    if not (door.hinge and door.open_tip):
        return [[(x - ux * half, y - uy * half), (x + ux * half, y + uy * half)]] * (door.leaf == "sliding")
    (hx, hy), (tx, ty) = door.hinge, door.open_tip
    way = math.copysign(1, (x - hx) * ux + (y - hy) * uy)
    opened, reach = math.atan2(ty - hy, tx - hx), math.dist(door.hinge, door.open_tip)
    turn = math.remainder(math.atan2(way * uy, way * ux) - opened, math.tau)
    angles = [opened + turn * step / 12 for step in range(13)]
    return [[door.hinge, *((hx + reach * math.cos(angle), hy + reach * math.sin(angle)) for angle in angles)]]


def _fixtures(floor: Floor, outlines: list[BaseGeometry]) -> Iterator[Json]:
    for k, fixture in enumerate(floor.fixtures):
        word = fixture.traits.nouns["en"]
        label = " in ".join([word.capitalize(), *_names_near(floor, outlines, fixture.outline, 1)])
        at = fixture.outline.representative_point().coords[0]
        yield _part("fixture", k, label, fixture.outline, name=word, at=at, locked=fixture.locked)
