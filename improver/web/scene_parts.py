"""The parts of a floor, as things that the page can draw, name and choose."""

import math
from collections.abc import Iterator
from typing import Any

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

import improver
from improver import Door, Floor, Plan, Wall
from improver.web.wall_runs import axis_of, straight_runs

Json = dict[str, Any]
Sizes = list[tuple[float, float]]

# Lengths are in metres.
_NEAR = 0.15  # a door or a fixture is named after the rooms that are this near
_SHORTEST_WALL_SHOWN = 0.05
_LABEL_RADIUS = 0.45  # a room's name goes at its centroid if this much floor is free around it
_LABEL_TOLERANCE = 0.05
_LEAST_FREE_AREA = 0.01  # m²: with less free floor, a room's name may lie over fixtures
_LANDING_RADIUS = 0.25
_STANDING_OFF = 0.5  # from each end of a flight to its link's point, as `add_stair` has it
_ARC_SEGMENTS = 12


def scene_parts(plan: Plan, floor: Floor, outlines: list[BaseGeometry]) -> list[Json]:
    """`outlines` are those of the floor's rooms."""
    sizes = improver.part_sizes(floor)
    return [
        *_rooms(floor, outlines, sizes["rooms"]),
        *_walls(floor),
        *_fixtures(floor, outlines, sizes["fixtures"]),
        *_doors(floor, outlines),
        *_windows(floor, outlines),
        *_zones(floor, sizes["zones"]),
        *_stairs(plan, floor),
    ]


def rings(area: BaseGeometry) -> list[Any]:
    polygons = [part for part in shapely.get_parts(area) if isinstance(part, Polygon)]
    return [shapely.get_coordinates(ring).round(4).tolist() for ring in shapely.get_rings(polygons)]


def _part(kind: str, index: int, label: str, outline: BaseGeometry, **properties: object) -> Json:
    return {
        "id": f"{kind}-{index}",
        "kind": kind,
        "index": index,
        "label": label,
        "rings": rings(outline),
        **properties,
    }


def _rooms(floor: Floor, outlines: list[BaseGeometry], sizes: Sizes) -> Iterator[Json]:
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
            width=sizes[k][0],
            depth=sizes[k][1],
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
        wall, axis = walls[0], axis_of(walls[0])
        length = sum(math.dist(each.start, each.end) for each in walls)
        rooms = [floor.rooms[face].name for face in dict.fromkeys((wall.left_face, wall.right_face)) if face >= 0]
        if length < _SHORTEST_WALL_SHOWN or not rooms:
            continue
        is_outer = min(wall.left_face, wall.right_face) < 0
        outwards = axis if wall.left_face < 0 else (-axis[0], -axis[1])
        yield _part(
            "wall",
            wires[0],
            _label("Outer wall" if is_outer else "Open boundary" if wall.open else "Wall", rooms, length),
            _body(walls),
            lines=[(each.start, each.end) for each in walls],
            at=LineString([wall.start, wall.end]).centroid.coords[0],
            rooms=rooms,
            outer=is_outer,
            side=outwards if is_outer else None,
            length=round(length, 3),
            thickness=round(wall.left_thickness + wall.right_thickness, 3),
            open=wall.open,
            **{trait: all(getattr(each, trait) for each in walls) for trait in ("locked", "bearing", "party")},
            axis=axis,
            towards=[f"into {name}" for name in rooms] if len(rooms) == 2 else _direction_names(*axis),
        )


def _body(walls: list[Wall]) -> BaseGeometry:
    sides = [(each, side) for each in walls if not each.open for side in (each.left_thickness, -each.right_thickness)]
    return shapely.union_all(
        [LineString([w.start, w.end]).buffer(side, single_sided=True) for w, side in sides if side]
    )


def _label(noun: str, rooms: list[str], size: float) -> str:
    """For a program. The page words its own labels, in its language."""
    return f"{noun} ({', '.join(rooms)}), {size:.2f} m"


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
        rooms = sorted(_nearest_rooms(floor, outlines, door.outline, most=2))
        yield _part(
            "door",
            k,
            _label("Entrance" if door.entrance else "Door", rooms, door.width),
            door.outline,
            rooms=rooms,
            leaf=door.leaf,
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


def _windows(floor: Floor, outlines: list[BaseGeometry]) -> Iterator[Json]:
    for k, window in enumerate(floor.windows):
        rooms = _nearest_rooms(floor, outlines, window.outline, most=1)
        about = {"rooms": rooms, "at": window.centre, "axis": window.along, "width": round(window.width, 3)}
        yield _part("window", k, _label("Window", rooms, window.width), window.outline, **about)


def _fixtures(floor: Floor, outlines: list[BaseGeometry], sizes: Sizes) -> Iterator[Json]:
    for k, (fixture, (width, depth)) in enumerate(zip(floor.fixtures, sizes, strict=True)):
        word, rooms = fixture.traits.nouns["en"], _nearest_rooms(floor, outlines, fixture.outline, most=1)
        yield _part(
            "fixture",
            k,
            " in ".join([word.capitalize(), *rooms]),
            fixture.outline,
            name=word,
            nouns=dict(fixture.traits.nouns),
            type=fixture.type,
            rooms=rooms,
            at=fixture.outline.representative_point().coords[0],
            width=width,
            depth=depth,
            level_access=fixture.level_access,
            locked=fixture.locked,
        )


def _zones(floor: Floor, sizes: Sizes) -> Iterator[Json]:
    for k, (zone, (width, depth)) in enumerate(zip(floor.zones, sizes, strict=True)):
        about = {"name": zone.name, "rooms": [zone.room], "at": zone.outline.centroid.coords[0]}
        yield _part("zone", k, zone.name, zone.outline, width=width, depth=depth, **about)


def _stairs(plan: Plan, floor: Floor) -> Iterator[Json]:
    """A link shows as the place where one stands to take it."""
    for k, link in enumerate(plan.links):
        ends = {link.from_floor: (link.from_point, link.to_floor), link.to_floor: (link.to_point, link.from_floor)}
        if floor.name in ends:
            at, other = ends[floor.name]
            traits = {name: getattr(link, name) for name in ("type", "width", "steps", "stairlift")}
            flight = math.dist(link.from_point, link.to_point) - 2 * _STANDING_OFF
            traits["length"] = round(flight, 3) if flight > 0 else None
            yield _part(
                "stair", k, link.noun, shapely.Point(at).buffer(_LANDING_RADIUS), at=at, rooms=[other], **traits
            )
