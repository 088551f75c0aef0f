"""Pairs the sides of the cells into walls, and finds where the walls fail to make a planar subdivision."""

from collections import defaultdict
from dataclasses import replace

from plans.geometry.faces import (
    SHORTEST_WALL,
    UNBOUNDED,
    Faces,
    Segment,
    clashes,
    distance_to_segment,
    find_faces,
    midpoint,
    node,
)
from plans.model.parts import Point
from plans.model.plan import OUTSIDE, SOLID, Wall
from plans.tracing.cells import Side
from plans.tracing.tolerances import NOISE

COURTYARD_RADIUS = 0.75  # m: an enclosed void with room for this circle is open air, not a shaft


def assemble(sides: list[Side], noding: float) -> tuple[list[Wall], list[Point]]:
    """Returns the walls, each with a room on its left, and the places at fault. Any fault makes the walls unusable."""
    sides = sorted(sides, key=lambda side: not side.on_wire)  # noding moves later points onto earlier ones
    owners: dict[Segment, Side] = {}
    faults = []
    for side, parts in zip(sides, node([(side.start, side.end) for side in sides], noding), strict=True):
        faults += [midpoint(*part) for part in parts if part in owners]
        owners.update(dict.fromkeys(parts, side))
    walls = _merge_collinear(_pair_sides(owners))
    segments = [(wall.start, wall.end) for wall in walls]
    faults += [place for _, _, place in clashes(segments, SHORTEST_WALL)]
    if faults:
        return walls, faults
    return _with_outer_faces(walls, find_faces(segments))


def _pair_sides(owners: dict[Segment, Side]) -> list[Wall]:
    """Makes one wall of each two sides that run opposite ways. A side with no twin becomes an outer wall."""
    walls = []
    for (start, end), side in owners.items():
        wall = Wall(
            start=start,
            end=end,
            left_face=side.room,
            right_face=OUTSIDE,
            left_thickness=_rounded_thickness(side.thickness),
        )
        twin = owners.get((end, start))
        if twin is None:
            walls.append(wall)
        elif (side.room, start) < (twin.room, end):  # so that each pair is taken once
            if side.thickness + twin.thickness > 2 * NOISE:
                walls.append(replace(wall, right_face=twin.room, right_thickness=_rounded_thickness(twin.thickness)))
            elif side.room != twin.room:
                walls.append(replace(wall, right_face=twin.room, left_thickness=0.0, open=True))
    return walls


def _rounded_thickness(thickness: float) -> float:
    return round(thickness, 5) if thickness > NOISE / 4 else 0.0


def _merge_collinear(walls: list[Wall]) -> list[Wall]:
    """Joins each two like walls that are in line and meet where no third wall does."""
    walls_at: dict[Point, list[int]] = defaultdict(list)
    for index, wall in enumerate(walls):
        walls_at[wall.start].append(index)
        walls_at[wall.end].append(index)
    kept = dict(enumerate(walls))
    for point, meeting in walls_at.items():
        if len(meeting) != 2:
            continue
        first, second = meeting if kept[meeting[0]].end == point else meeting[::-1]
        if _continues(kept[first], kept[second]):
            end = kept.pop(second).end
            kept[first] = replace(kept[first], end=end)
            walls_at[end][walls_at[end].index(second)] = first
    return list(kept.values())


def _continues(one: Wall, other: Wall) -> bool:
    return (
        one.end == other.start
        and (one.left_face, one.right_face, one.open) == (other.left_face, other.right_face, other.open)
        and abs(one.left_thickness - other.left_thickness) <= NOISE / 2
        and abs(one.right_thickness - other.right_thickness) <= NOISE / 2
        and distance_to_segment(one.end, (one.start, other.end)) <= NOISE / 2
    )


def _with_outer_faces(walls: list[Wall], faces: Faces) -> tuple[list[Wall], list[Point]]:
    """Labels small enclosed voids as solid. A face with two rooms, or a room with two faces, is a fault."""
    face_of: dict[int, int] = {}
    room_in = {UNBOUNDED: OUTSIDE}
    faults = []
    for wall, sides in zip(walls, faces.sides, strict=True):
        for room, face in zip((wall.left_face, wall.right_face), sides, strict=True):
            if room_in.setdefault(face, room) != room or (room >= 0 and face_of.setdefault(room, face) != face):
                faults.append(midpoint(wall.start, wall.end))
    solids = {
        index
        for index, polygon in enumerate(faces.polygons)
        if room_in.get(index) == OUTSIDE and polygon.buffer(-COURTYARD_RADIUS).is_empty
    }
    pairs = zip(walls, faces.sides, strict=True)
    return [replace(wall, right_face=SOLID) if right in solids else wall for wall, (_, right) in pairs], faults
