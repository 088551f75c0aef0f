"""Keep a floor a planar subdivision while its wires change: cut them where they meet, and say what each face is."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.geometry.faces import COINCIDENT, UNBOUNDED, Segment, as_lines, distance_to_segment, find_faces, node
from plans.geometry.lines import Line, line_through
from plans.model.parts import Point
from plans.model.plan import OUTSIDE, Floor, Room, Wall
from plans.model.validation import check_wires
from plans.packing.outlines import room_outlines

PARTITION = 0.1  # m
OUTER_WALL = 0.25  # m
SAME_POINT = 0.002  # m: a new point this near an old one is that point
PARALLEL = 0.01  # the sine of the angle between two lines that count as parallel
_DECIMALS = 6  # as in a plan's file


def rounded(point: Sequence[float]) -> Point:
    return round(float(point[0]), _DECIMALS) + 0.0, round(float(point[1]), _DECIMALS) + 0.0


def ends(wall: Wall) -> Segment:
    return wall.start, wall.end


def axis(wall: Wall) -> Line:
    return line_through(wall.start, wall.end)


def length(wall: Wall) -> float:
    return math.dist(wall.start, wall.end)


def thickness(wall: Wall) -> float:
    return wall.left_thickness + wall.right_thickness


def wire(start: Point, end: Point, left: float = 0.0, right: float = 0.0, *, open: bool = False) -> Wall:
    """A wall whose faces are not yet known."""
    return Wall(
        start=start,
        end=end,
        left_face=OUTSIDE,
        right_face=OUTSIDE,
        left_thickness=left,
        right_thickness=right,
        open=open,
    )


def reversed_wall(wall: Wall) -> Wall:
    """The same wall, seen from its other end."""
    return replace(
        wall,
        start=wall.end,
        end=wall.start,
        left_face=wall.right_face,
        right_face=wall.left_face,
        left_thickness=wall.right_thickness,
        right_thickness=wall.left_thickness,
    )


def both_ways(walls: Iterable[Wall]) -> list[Wall]:
    """Each wall once for each of its sides, with that side on the left."""
    return [each for wall in walls for each in (wall, reversed_wall(wall))]


def walls_by_point(walls: Iterable[Wall]) -> dict[Point, list[Wall]]:
    """The walls at each point, each turned so that it starts there."""
    leaving = defaultdict(list)
    for wall in both_ways(walls):
        leaving[wall.start].append(wall)
    return leaving


def outlines_of(floor: Floor) -> list[Polygon]:
    """The rooms' outlines. That of a room with no proper floor is empty."""
    return [outline or Polygon() for outline in room_outlines(floor)] if floor.rooms else []


def joined(old: Sequence[Wall], new: Sequence[Wall]) -> list[Wall]:
    """All the walls, cut where they meet or cross. Of two that overlap, the earlier stands."""
    walls, corners = list(old), [point for wall in old for point in ends(wall)]

    def corner(point: Point) -> Point:
        nearest = min(corners, key=lambda each: math.dist(each, point), default=None)
        if nearest is not None and math.dist(nearest, point) <= SAME_POINT:
            return nearest
        corners.append(rounded(point))
        return corners[-1]

    for wall in new:
        start, end = corner(wall.start), corner(wall.end)
        if start != end:
            met = shapely.intersection(as_lines([*map(ends, walls)]), LineString([start, end]))
            crossings = {corner((each.x, each.y)) for each in met if each.geom_type == "Point" and not each.is_empty}
            stops = sorted({start, end, *crossings}, key=line_through(start, end).along)
            walls += [replace(wall, start=a, end=b) for a, b in pairwise(stops)]
    pieces: dict[frozenset[Point], Wall] = {}
    for wall, chain in zip(walls, node([*map(ends, walls)], COINCIDENT), strict=True):
        for start, end in chain:
            pieces.setdefault(frozenset((start, end)), replace(wall, start=start, end=end))
    return list(pieces.values())


def without_loose_ends(walls: Sequence[Wall], may_go: Callable[[Wall], bool]) -> list[Wall]:
    """Prune the walls that end in the open, as far as `may_go` allows."""
    while True:
        degree = Counter(point for wall in walls for point in ends(wall))
        kept = [wall for wall in walls if min(degree[wall.start], degree[wall.end]) > 1 or not may_go(wall)]
        if len(kept) == len(walls):
            return kept
        walls = kept


def straightened(walls: Sequence[Wall], points: Iterable[Point]) -> list[Wall]:
    """Make one wall of two that are alike, in line, and alone at one of these points."""
    walls = list(walls)
    for point in points:
        if len(pair := [wall for wall in walls if point in ends(wall)]) == 2:
            first, second = pair
            is_onward = first.end == point
            second = second if (second.start == point) == is_onward else reversed_wall(second)
            whole = replace(first, end=second.end) if is_onward else replace(first, start=second.start)
            is_alike = replace(second, start=whole.start, end=whole.end) == whole
            if is_alike and distance_to_segment(point, ends(whole)) < COINCIDENT / 10:
                walls = [whole if wall is first else wall for wall in walls if wall is not pair[1]]
    return walls


def cells_of(floor: Floor) -> list[tuple[int, Polygon]]:
    """Each face between the wires that is a room or a solid, with its label."""
    faces = find_faces([*map(ends, floor.walls)])
    labels = {
        face: label
        for wall, sides in zip(floor.walls, faces.sides, strict=True)
        for face, label in zip(sides, (wall.left_face, wall.right_face), strict=True)
    }
    return [(label, faces.polygons[face]) for face, label in labels.items() if label != OUTSIDE]


def label_under(area: BaseGeometry, cells: Sequence[tuple[int, BaseGeometry]]) -> int:
    """The label of the cell that has most of an area. Where more than that is in no cell, it is the outside."""
    shares = [(cell.intersection(area).area, label) for label, cell in cells]
    return max([*shares, (area.area - sum(share for share, _ in shares), OUTSIDE)])[1]


def with_walls(
    floor: Floor, walls: Sequence[Wall], label: Callable[[list[Polygon]], list[int]], rooms: Sequence[Room] = ()
) -> Floor:
    """The floor with other walls. `label` says what each of their faces is, and a room with no face is dropped.

    The labels count through `rooms`, or through the floor's own if none are given.
    """
    segments = [*map(ends, walls)]
    check_wires(segments)
    faces = find_faces(segments)
    labels = dict(enumerate(label(faces.polygons))) | {UNBOUNDED: OUTSIDE}
    rooms = rooms or floor.rooms
    kept = sorted({each for each in labels.values() if each >= 0})
    labels = {face: kept.index(each) if each >= 0 else each for face, each in labels.items()}
    sides = zip(walls, faces.sides, strict=True)
    return replace(
        floor,
        rooms=tuple(rooms[k] for k in kept),
        walls=tuple(replace(wall, left_face=labels[left], right_face=labels[right]) for wall, (left, right) in sides),
    )


def check_rooms_kept(before: Floor, after: Floor) -> None:
    for room in before.rooms:
        if room not in after.rooms:
            raise InputError(f"That would leave nothing of {room.name}. Move the wall less far, or remove it.")


def as_outer_wall(wall: Wall) -> Wall:
    """A wall that has come to face the outside is built, and is thickened outwards."""
    if wall.left_face == OUTSIDE and wall.right_face != OUTSIDE:
        return reversed_wall(as_outer_wall(reversed_wall(wall)))
    inner = 0.0 if wall.open else wall.left_thickness
    outer = max(wall.right_thickness, round(OUTER_WALL - inner, _DECIMALS))
    return replace(wall, left_thickness=inner, right_thickness=outer, open=False)


def straight_run(floor: Floor, wall: Wall, *, whole: bool) -> list[Wall]:
    """The wires that are one straight wall with this one, all turned its way and in order.

    A run ends where the wall changes between outer, inner and open, and where another wall crosses it. Unless it is
    `whole`, it also ends where the room on either side does.
    """
    leaving, line = walls_by_point(floor.walls), axis(wall)

    def kind(each: Wall) -> tuple[int, int, bool]:
        most = 0 if whole else len(floor.rooms)
        return min(each.left_face, most), min(each.right_face, most), each.open

    def onward(last: Wall) -> list[Wall]:
        in_line = [each for each in leaving[last.end] if abs(line.across(each.end)) < SAME_POINT]
        sides = {line.across(each.end) > 0 for each in leaving[last.end] if each not in in_line}
        ahead = [each for each in in_line if axis(each).cosine(axis(last)) > 0 and kind(each) == kind(last)]
        return [ahead[0], *onward(ahead[0])] if ahead and len(sides) < 2 else []

    return [*map(reversed_wall, reversed(onward(reversed_wall(wall)))), wall, *onward(wall)]


def other_walls(floor: Floor, run: Iterable[Wall]) -> list[Wall]:
    gone = {frozenset(ends(wall)) for wall in run}
    return [wall for wall in floor.walls if frozenset(ends(wall)) not in gone]
