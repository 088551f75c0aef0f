"""From lines of wall and points that name faces, to walls that know what lies on each side."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from plans.errors import InputError
from plans.formats.plan_json.schema import FloorEntry, WallEntry
from plans.geometry.faces import (
    COINCIDENT,
    SHORTEST_WALL,
    UNBOUNDED,
    Faces,
    Segment,
    distance_to_segment,
    find_faces,
    node,
)
from plans.geometry.lines import line_through
from plans.model.limits import MAX_ROOMS, MAX_WALLS
from plans.model.parts import Point, read_room_traits
from plans.model.plan import OUTSIDE, SOLID, Room, Wall
from plans.model.validation import check_count, check_wires, place

DEFAULT_THICKNESS = 0.1  # m
SNAP = 0.9 * SHORTEST_WALL  # enough for a point on an oblique wall that is written to the millimetre
NEAR_MISS = 0.3  # m; a wall that stops this near another was probably meant to meet it
_ON_LINE = 1e-9  # m
_STEEP_SINE = 0.5  # a wall that meets another more steeply is extended along its own line


@dataclass(frozen=True)
class Layout:
    rooms: tuple[Room, ...]
    walls: tuple[Wall, ...]
    faces: Faces
    labels: dict[int, int]

    def label_at(self, point: Point) -> int:
        return self.labels[self.faces.at(point)]


def lay_out(entry: FloorEntry, spare_names: Iterator[str], notes: list[str]) -> Layout:
    check_count("walls", sum(len(line.points) - 1 for line in entry.walls), MAX_WALLS)
    check_count("rooms", len(entry.rooms), MAX_ROOMS)
    drawn = [wall for index, line in enumerate(entry.walls) for wall in _walls_of(line, index)]
    walls = _noded(drawn, SNAP)
    if len({frozenset((wall.start, wall.end)) for wall in walls}) < len(walls):
        walls = _noded(drawn, COINCIDENT)  # snapping closed the tip of a thin wedge
    segments = [(wall.start, wall.end) for wall in walls]
    check_wires(segments)
    faces = find_faces(segments)
    labels = _named_faces(entry, faces, segments)
    rooms = [
        Room(name=room.name, type=room.type, **read_room_traits(dict(room).get, dict(room).get)) for room in entry.rooms
    ]
    for face, polygon in enumerate(faces.polygons):
        if face not in labels:
            labels[face] = len(rooms)
            rooms.append(Room(name=next(spare_names), type="corridor"))
            inside = polygon.representative_point()
            notes.append(f"No room names the face at {place((inside.x, inside.y))}, so it is {rooms[-1].name}.")
    sides = zip(walls, faces.sides, strict=True)
    labelled = (replace(wall, left_face=labels[left], right_face=labels[right]) for wall, (left, right) in sides)
    return Layout(tuple(rooms), tuple(labelled), faces, labels)


def _walls_of(entry: WallEntry, index: int) -> list[Wall]:
    given = entry.thickness
    if given is None:
        given = 0.0 if entry.open else DEFAULT_THICKNESS
    left, right = given if isinstance(given, tuple) else (given / 2, given / 2)
    if all(math.dist(entry.points[0], point) <= SNAP for point in entry.points):
        raise InputError(f"walls[{index}]: it starts and ends at {place(entry.points[0])}. Give it a length.")
    traits = entry.model_dump(include={"open", "bearing", "party", "locked"})
    return [
        Wall(
            start=a, end=b, left_face=OUTSIDE, right_face=OUTSIDE, left_thickness=left, right_thickness=right, **traits
        )
        for a, b in pairwise(entry.points)
    ]


def _noded(walls: list[Wall], snap: float) -> list[Wall]:
    """Cut each wall where another ends on it. The other's end moves onto the wall, so the wall stays straight."""
    chains = node([(wall.start, wall.end) for wall in walls], snap)
    ending = {end: chain for chain in chains if chain for end in (chain[0][0], chain[-1][1])}
    moved: dict[Point, Point] = {}
    for chain in chains:
        for _, point in chain[:-1]:
            through, stem = (line_through(parts[0][0], parts[-1][1]) for parts in (chain, ending[point]))
            if abs(through.across(point)) > _ON_LINE:
                moved[point] = through.meet(stem) if abs(through.sine(stem)) > _STEEP_SINE else through.foot(point)
    return [
        replace(wall, start=moved.get(start, start), end=moved.get(end, end))
        for wall, chain in zip(walls, chains, strict=True)
        for start, end in chain
    ]


def _named_faces(entry: FloorEntry, faces: Faces, segments: list[Segment]) -> dict[int, int]:
    seeds = [(room.name, room.at, index) for index, room in enumerate(entry.rooms)]
    seeds += [("a solid", at, SOLID) for at in entry.solids] + [("a courtyard", at, OUTSIDE) for at in entry.courtyards]
    labels = {UNBOUNDED: OUTSIDE}
    names: dict[int, str] = {}
    for name, at, label in seeds:
        face = faces.at(at)
        if face == UNBOUNDED:
            remedy = _near_miss(segments, faces, face) or "Move the point inside, or close the walls around it."
            raise InputError(f"{name} at {place(at)} is on a wall or is not enclosed by walls. {remedy}")
        if labels.setdefault(face, label) != label:
            remedy = _near_miss(segments, faces, face) or "Part them with a wall or an open boundary."
            raise InputError(f"{names[face]} and {name} at {place(at)} are in the same face. {remedy}")
        names[face] = name
    return labels


def _near_miss(segments: list[Segment], faces: Faces, face: int) -> str:
    """The remedy, if a wall in this face stops just short of another."""
    loose = [segment for segment, sides in zip(segments, faces.sides, strict=True) if sides == (face, face)]
    for end in (point for segment in loose for point in segment):
        others = [segment for segment in segments if end not in segment]
        if others and len(others) == len(segments) - 1:
            nearest = min(others, key=lambda segment: distance_to_segment(end, segment))
            if distance_to_segment(end, nearest) <= NEAR_MISS:
                return f"A wall stops short at {place(end)}: carry it on to {place(line_through(*nearest).foot(end))}."
    return ""
