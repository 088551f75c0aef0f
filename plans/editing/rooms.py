"""Add a room by the faces of its walls, as a tape measures it. It shares the outer walls that it lies against."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import shapely
from shapely import LineString, Polygon

from plans.editing.openings import held_by, reseated
from plans.editing.snapping import main_angle, squared, unit
from plans.editing.subdivision import (
    OUTER_WALL,
    PARALLEL,
    SAME_POINT,
    axis,
    both_ways,
    cells_of,
    ends,
    joined,
    label_under,
    outlines_of,
    reversed_wall,
    wire,
    with_walls,
)
from plans.errors import InputError
from plans.geometry.faces import COINCIDENT, Segment, midpoint, polygons_of, rings_of
from plans.geometry.lines import Line, line_through
from plans.kernel.tables import THINNEST
from plans.model.parts import Point, rectangle
from plans.model.plan import OUTSIDE, Floor, Room, Wall

SIDES = {"right": 0, "top": 90, "left": 180, "bottom": 270}  # of a room, in degrees from the main direction
WIDEST_SHARED = 2 * OUTER_WALL  # m: a room this near an outer wall shares it
_TRUE = 0.002  # m by which a new room's outline may differ from the one asked for


def edges_of(outline: Polygon) -> list[Segment]:
    """The straight edges of an outline, with the inside on their left."""
    ring = rings_of(shapely.orient_polygons(polygons_of(outline.simplify(COINCIDENT))[0]))[0]
    return list(pairwise([*ring, ring[0]]))


def extent(outline: Polygon, line: Line) -> tuple[float, float, float, float]:
    """The least and the most of an outline along a line, then to the left of it."""
    corners = rings_of(outline)[0]
    along, across = [*map(line.along, corners)], [*map(line.across, corners)]
    return min(along), max(along), min(across), max(across)


def rectangle_at(floor: Floor, corner: Point, width: float, depth: float) -> Polygon:
    """A rectangle by its bottom left corner, square to the floor's walls."""
    line = Line(corner, unit(main_angle(floor.walls)))
    return rectangle(line.at(width / 2, depth / 2), line.direction, width, depth)


def rectangle_beside(floor: Floor, room: int, side: str, size: Point, offset: float, gap: float) -> Polygon:
    """A rectangle beyond one side of a room. `offset` is from the room's left or bottom end to the rectangle's."""
    line = Line((0.0, 0.0), unit(main_angle(floor.walls)))
    left, right, bottom, top = extent(outlines_of(floor)[room], line)
    x = {"right": right + gap, "left": left - gap - size[0]}.get(side, left + offset)
    y = {"top": top + gap, "bottom": bottom - gap - size[1]}.get(side, bottom + offset)
    return rectangle_at(floor, line.at(x, y), *size)


def squared_outline(floor: Floor, corners: Sequence[Point], snap: float) -> Polygon:
    """The outline with each edge that is nearly square to the floor's walls turned about its middle to be so."""
    lines = []
    for start, end in edges_of(Polygon(corners)):
        square = squared(start, end, [main_angle(floor.walls)], snap)
        lines.append(Line(midpoint(start, end), line_through(start, square).direction))
    return _bounded_by(lines, edges_of(Polygon(corners)))


def snapped_outline(floor: Floor, outline: Polygon, gap: float, snap: float, *, keep_size: bool) -> Polygon:
    """Bring edges a wall's thickness from the rooms that they face, or else into line with those rooms' own edges."""
    faces = [edge for each in outlines_of(floor) for edge in edges_of(each)]
    edges = edges_of(outline)
    pulls = [min(_pulls(edge, faces, gap, snap), default=(2, 0.0, 0.0)) for edge in edges]
    lines = [line_through(*edge) for edge in edges]
    if not keep_size:
        moved = [Line(line.at(0, pull[-1]), line.direction) for line, pull in zip(lines, pulls, strict=True)]
        return _bounded_by(moved, edges)
    for first in (0, 1):  # of a rectangle's two pairs of edges
        k = min((first, first + 2), key=lambda k: pulls[k])
        outline = shapely.affinity.translate(outline, *Line((0.0, 0.0), lines[k].direction).at(0, pulls[k][-1]))
    return outline


def _pulls(edge: Segment, faces: Sequence[Segment], gap: float, snap: float) -> Iterator[tuple[int, float, float]]:
    """Each shift of an edge to its left that a face calls for, after its precedence and its size."""
    line = line_through(*edge)
    for face in faces:
        if abs(line.sine(other := line_through(*face))) < PARALLEL:
            is_opposed = line.cosine(other) < 0
            shift = line.across(face[0]) + (gap if is_opposed else 0.0)
            if abs(shift) <= snap and LineString(edge).dwithin(LineString(face), WIDEST_SHARED + snap):
                yield int(not (is_opposed and _overlap(edge, face) > snap)), abs(shift), shift


def _overlap(edge: Segment, other: Segment) -> float:
    low, high = sorted(map(line_through(*edge).along, other))
    return min(high, math.dist(*edge)) - max(low, 0.0)


def _bounded_by(lines: Sequence[Line], edges: Sequence[Segment]) -> Polygon:
    """The polygon whose edges have moved onto these lines."""
    corners = []
    for before, after, (corner, _) in zip([lines[-1], *lines], lines, edges, strict=False):
        is_a_turn = abs(before.sine(after)) > PARALLEL
        corners += [before.meet(after)] if is_a_turn else [before.foot(corner), after.foot(corner)]
    if not (outline := Polygon(corners)).is_valid:
        raise InputError("The room's outline has an edge too short for its walls. Leave out that corner.")
    return outline


def with_room(floor: Floor, room: Room, outline: Polygon) -> Floor:
    outlines = outlines_of(floor)
    for other, taken in zip(floor.rooms, outlines, strict=True):
        if taken.intersection(outline).area > _TRUE:
            raise InputError(f"The room would overlap {other.name}. Move it, or split that room with a wall.")
    cells, edges = cells_of(floor), edges_of(outline)
    cell = _cell_for(floor, edges, [cell for _, cell in cells])
    old_wires = shapely.MultiLineString([*map(ends, floor.walls)]).buffer(COINCIDENT)
    new = [wire(*edge) for edge in edges_of(cell) if not old_wires.covers(LineString(edge))]
    number = len(floor.rooms)
    cells.append((number, cell))
    rooms = [*floor.rooms, room]
    changed = with_walls(floor, joined(floor.walls, new), lambda faces: [label_under(f, cells) for f in faces], rooms)
    changed = replace(changed, walls=tuple(_facing(wall, number, edges) for wall in changed.walls))
    shared = [wall for wall in both_ways(changed.walls) if wall.left_face == number and wall.right_face != OUTSIDE]
    made = outlines_of(changed)
    is_true = len(made) > number and made[number].hausdorff_distance(outline) <= _TRUE
    if not is_true or any(outline.dwithin(other, THINNEST / 2) for other in outlines):
        raise InputError("The room leaves no space for a wall between it and the next. Move it a little away.")
    changed = reseated(changed, shared)
    if room.type in ("balcony", "stair"):
        return changed
    # A front door that now leads from room to room would let a score start from indoors.
    doors = (replace(door, entrance=False, step=None) if held_by(door, shared) else door for door in changed.doors)
    return replace(changed, doors=tuple(doors))


def _cell_for(floor: Floor, edges: Sequence[Segment], taken: Sequence[Polygon]) -> Polygon:
    """The face between the wires: the outline, with each edge carried out to the outer wall that it lies against."""
    outer, lines = [wall for wall in both_ways(floor.walls) if wall.left_face == OUTSIDE], []
    for edge in edges:
        line = line_through(*edge)
        facing = [wall for wall in outer if abs(line.sine(axis(wall))) < PARALLEL and line.cosine(axis(wall)) > 0]
        gaps = [-line.across(wall.start) for wall in facing if _overlap(edge, ends(wall)) > -SAME_POINT]
        lines.append(Line(line.at(0, -max([0.0, *(gap for gap in gaps if gap <= WIDEST_SHARED)])), line.direction))
    free = polygons_of(_bounded_by(lines, edges).difference(shapely.union_all(taken)))
    if not free or free[0].interiors:
        raise InputError("The room would overlap a wall or a shaft. Move it a little away.")
    return polygons_of(free[0].buffer(-COINCIDENT, join_style="mitre").buffer(COINCIDENT, join_style="mitre"))[0]


def _facing(wall: Wall, room: int, edges: Sequence[Segment]) -> Wall:
    """A wall of the new room, as thick on that side as it takes to reach the room's outline."""
    if wall.left_face != room:
        return reversed_wall(_facing(reversed_wall(wall), room, edges)) if wall.right_face == room else wall
    line, middle = axis(wall), shapely.Point(midpoint(*ends(wall)))
    along = [e for e in edges if abs(line.sine(other := line_through(*e))) < PARALLEL and line.cosine(other) > 0]
    along = [edge for edge in along if -SAME_POINT <= line.across(edge[0]) <= WIDEST_SHARED + SAME_POINT]
    nearest = min(along, key=lambda edge: LineString(edge).distance(middle), default=None)
    inner = round(max(0.0, line.across(nearest[0])), 6) if nearest else 0.0
    if wall.right_face != OUTSIDE:
        return replace(wall, left_thickness=inner, party=False)
    return replace(wall, left_thickness=inner, right_thickness=round(max(0.0, OUTER_WALL - inner), 6))


def with_contour_of(floor: Floor, model: Floor, room: Room) -> Floor:
    """A floor of one room inside the outer walls of another floor, less its balconies."""
    indoors = {k for k, each in enumerate(model.rooms) if each.type != "balcony"}
    body = polygons_of(shapely.union_all([cell for k, cell in cells_of(model) if k < 0 or k in indoors]))
    if not body:
        raise InputError(f"The floor {model.name} has no rooms to copy the outer walls of.")
    rim = body[0].exterior.buffer(COINCIDENT)
    walls = [wall for wall in model.walls if rim.covers(LineString(ends(wall)))]
    return with_walls(floor, walls, lambda faces: [0] * len(faces), [room])
