"""Walls and rooms into the State."""

import math
from collections.abc import Sequence

from plans.errors import InputError
from plans.geometry.steps import ROLLED_OVER, rise_across
from plans.kernel.jit import Record
from plans.kernel.tables import MASSIVE, NONE, THICK
from plans.model.limits import MAX_ROOMS, MAX_WALLS, MAX_WALLS_AT_A_POINT
from plans.model.parts import ROOM_TYPES, Point
from plans.model.plan import Floor, Wall
from plans.packing.frame import Frame


def pack_walls(state: Record, floors: Sequence[Floor], frame: Frame) -> None:
    """Rooms and walls are numbered through the floors in order."""
    counts = state["counts"]
    counts["free_vertex"] = counts["free_wall"] = NONE
    if sum(len(floor.rooms) for floor in floors) > MAX_ROOMS or sum(len(floor.walls) for floor in floors) > MAX_WALLS:
        raise InputError(f"The plan has more than {MAX_ROOMS} rooms or {MAX_WALLS} walls. Keep one dwelling in it.")
    sources: dict[tuple[object, ...], int] = {}
    for level, floor in enumerate(floors):
        first_room = int(counts["rooms"])
        for room in floor.rooms:
            row = state["rooms"][counts["rooms"]]
            row["alive"], row["private"] = True, room.is_private
            row["zoned"] = any(zone.room == room.name for zone in floor.zones)
            row["locked"] = room.locked or room.type in ("balcony", "stair")
            row["type"], row["floor"], row["level"] = ROOM_TYPES.index(room.type), level, room.level or 0.0
            counts["rooms"] += 1
        vertices: dict[Point, int] = {}
        for wall in floor.walls:
            row = state["walls"][counts["walls"]]
            _describe(row, wall, floor)
            row["source"] = sources.setdefault(
                (wall.bearing, wall.party, wall.locked, row["step"]), int(counts["walls"])
            )
            row["faces"] = [face + first_room if face >= 0 else face for face in (wall.left_face, wall.right_face)]
            for k, point in enumerate((wall.start, wall.end)):
                if point not in vertices:
                    vertices[point] = _add_vertex(state, frame.inward(point), level)
                row["ends"][k] = vertices[point]
                _attach(state["vertices"][vertices[point]], 2 * counts["walls"] + k, point)
            if not row["fixed"]:
                _record_as_it_stood(state, row, wall, level)
            counts["walls"] += 1


def bears(wall: Wall) -> bool:
    """Whether a wall bears. Where the plan does not say, a very thick wall is taken to bear."""
    if wall.bearing is None:
        return not wall.open and wall.left_thickness + wall.right_thickness > MASSIVE
    return wall.bearing


def _describe(row: Record, wall: Wall, floor: Floor) -> None:
    rooms = [floor.rooms[face] for face in (wall.left_face, wall.right_face) if face >= 0]
    outer = len(rooms) < 2 or any(room.type == "balcony" for room in rooms)
    locked = wall.locked or wall.party or any(room.locked or room.type == "stair" for room in rooms)
    parts_levels = abs(rise_across(wall, floor)) > ROLLED_OVER
    row["step"] = wall.open and parts_levels
    row["alive"], row["open"], row["party"] = True, wall.open and not parts_levels, wall.party
    row["thickness"] = (0.0, 0.0) if wall.open else (wall.left_thickness, wall.right_thickness)
    row["fixed"] = outer or locked or bears(wall) or parts_levels
    row["pierceable"] = not (outer or locked or row["step"])


def _record_as_it_stood(state: Record, row: Record, wall: Wall, level: int) -> None:
    old = state["old_walls"][state["old_wall_count"]]
    start, end = state["vertices"][row["ends"]]
    dx, dy = end["x"] - start["x"], end["y"] - start["y"]
    old["x"], old["y"], old["length"] = start["x"], start["y"], math.hypot(dx, dy)
    old["ux"], old["uy"] = dx / (old["length"] or 1), dy / (old["length"] or 1)
    old["thickness"], old["faces"] = row["thickness"], row["faces"]
    old["floor"], old["open"] = level, wall.open
    old["thick"] = wall.bearing is None and row["thickness"].sum() >= THICK
    state["old_wall_count"] += 1


def _add_vertex(state: Record, point: Point, level: int) -> int:
    vertex = int(state["counts"]["vertices"])
    if vertex == MAX_WALLS:
        raise InputError(f"The plan has more than {MAX_WALLS} corners. Keep one dwelling in it.")
    row = state["vertices"][vertex]
    row["x"], row["y"], row["floor"] = *point, level
    state["counts"]["vertices"] += 1
    return vertex


def _attach(vertex: Record, side: int, point: Point) -> None:
    if vertex["degree"] == MAX_WALLS_AT_A_POINT:
        place = f"({point[0]:.2f}, {point[1]:.2f})"
        raise InputError(f"More than {MAX_WALLS_AT_A_POINT} walls meet at {place}. Join some of them elsewhere.")
    vertex["sides"][vertex["degree"]] = side
    vertex["degree"] += 1
