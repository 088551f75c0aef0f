"""Gives the traced walls what the drawn walls show: the outer thickness, and the bearing, party and locked flags."""

import math
from dataclasses import replace
from itertools import pairwise
from statistics import median_low

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import as_lines, polygons_of
from plans.geometry.lines import line_through
from plans.model.drawing import DrawnFloor, DrawnRoom
from plans.model.plan import OUTSIDE, Wall
from plans.tracing.cleaning import closed
from plans.tracing.tolerances import JUNCTION, NICK, WIDEST_OPEN_GAP

OUTER_THICKNESS = 0.25  # m, where the drawing does not show it
THICKEST_OUTER_WALL = 0.9  # m
LARGEST_SHAFT = 2.0  # m²
PROBE_POSITIONS = (0.2, 0.5, 0.8)  # where thickness is measured, as shares of a wall's length


def drawn_masonry(floor: DrawnFloor) -> BaseGeometry:
    """All that is drawn as wall, with its seams closed."""
    masonry = closed(shapely.union_all([shapely.make_valid(wall.outline) for wall in floor.walls]), NICK)
    shapely.prepare(masonry)
    return masonry


def with_outer_thickness(walls: list[Wall], rooms: list[DrawnRoom], masonry: BaseGeometry) -> list[Wall]:
    """Measures the outer walls. If most are drawn, one that is missing gets no thickness, like a balcony's edge."""
    lengths = {wall: math.dist(wall.start, wall.end) for wall in walls if wall.right_face == OUTSIDE}
    filled = _with_shafts_filled(masonry, rooms)
    depths = {wall: _depths_behind(wall, filled) for wall in lengths}
    shows_outer_walls = sum(lengths[wall] for wall in lengths if any(depths[wall])) > sum(lengths.values()) / 2
    thickness = {}
    for wall in lengths:
        # A probe that runs down the length of another wall tells nothing of this wall.
        usable = [depth for depth in depths[wall] if depth < THICKEST_OUTER_WALL - NICK] or [OUTER_THICKNESS]
        is_bare = shows_outer_walls or (wall.left_face >= 0 and rooms[wall.left_face].type == "balcony")
        thickness[wall] = round(median_low(usable), 4) or (0.0 if is_bare else OUTER_THICKNESS)
    _trim_spikes(thickness)
    return [replace(wall, right_thickness=thickness[wall]) if wall in thickness else wall for wall in walls]


def _with_shafts_filled(masonry: BaseGeometry, rooms: list[DrawnRoom]) -> BaseGeometry:
    holes = [Polygon(ring) for part in polygons_of(masonry) for ring in part.interiors]
    room_points = [room.outline.representative_point() for room in rooms]
    shafts = [hole for hole in holes if hole.area <= LARGEST_SHAFT and not shapely.intersects(hole, room_points).any()]
    return shapely.union_all([masonry, *shafts])


def _trim_spikes(thickness: dict[Wall, float]) -> None:
    """Thins a short wall to its thicker neighbour, since any more masonry behind it was the end of another wall."""
    arriving = {wall.end: value for wall, value in thickness.items()}
    leaving = {wall.start: value for wall, value in thickness.items()}
    for wall in thickness:
        if math.dist(wall.start, wall.end) < JUNCTION / 2:
            thickness[wall] = min(thickness[wall], max(arriving[wall.start], leaving[wall.end]))


def _depths_behind(wall: Wall, masonry: BaseGeometry) -> list[float]:
    line, length = line_through(wall.start, wall.end), math.dist(wall.start, wall.end)
    positions = [share * length for share in PROBE_POSITIONS]
    rays = as_lines([(line.at(position), line.at(position, -THICKEST_OUTER_WALL)) for position in positions])
    depths = []
    for hit in shapely.intersection(rays, masonry):
        parts = (shapely.get_coordinates(part).tolist() for part in shapely.get_parts(hit) if not part.is_empty)
        offsets = ([-line.across((x, y)) for x, y in part] for part in parts)
        spans = [(min(part), max(part)) for part in offsets]
        depths.append(max((far for near, far in spans if near <= WIDEST_OPEN_GAP), default=0.0))
    return depths


def with_traits(walls: list[Wall], floor: DrawnFloor) -> list[Wall]:
    """Copies bearing, party and locked from the drawn walls. A wall is cut in two where one of these flags changes."""
    traits = [
        ({"bearing": False}, [w for w in floor.walls if w.bearing is False and not w.column]),
        ({"bearing": True}, [w for w in floor.walls if w.bearing or w.column]),
        ({"party": True}, [w for w in floor.walls if w.party]),
        ({"locked": True}, [w for w in floor.walls if w.locked]),
    ]
    for trait, drawn in traits:
        if drawn:
            parts = [part for wall in drawn for part in polygons_of(shapely.make_valid(wall.outline))]
            area = closed(shapely.union_all(parts), NICK)
            walls = [
                replace(part, **trait) if inside else part  # type: ignore[arg-type]
                for wall in walls
                for part, inside in _cut_by(wall, area)
            ]
    return walls


def _cut_by(wall: Wall, area: BaseGeometry) -> list[tuple[Wall, bool]]:
    """The parts of the wall, each with whether its masonry lies in the area."""
    line, length = line_through(wall.start, wall.end), math.dist(wall.start, wall.end)
    depth = (wall.left_thickness - wall.right_thickness) / 2 if wall.right_face >= 0 else wall.left_thickness - NICK
    inside = shapely.intersection(shapely.LineString([line.at(0, depth), line.at(length, depth)]), area)
    if wall.open or inside.is_empty:
        return [(wall, False)]
    # The end of a wall lies inside the wall that it abuts, so no cut is made near an end.
    cuts = [0.0]
    for position in sorted(line.along((x, y)) for x, y in shapely.get_coordinates(shapely.line_merge(inside)).tolist()):
        if cuts[-1] + JUNCTION / 2 < position < length - JUNCTION / 2:
            cuts.append(position)
    spans = list(pairwise([*cuts, length]))
    points = [wall.start, *map(line.at, cuts[1:]), wall.end]
    return [
        (replace(wall, start=start, end=end), bool(shapely.intersects_xy(area, *line.at(sum(span) / 2, depth))))
        for span, (start, end) in zip(spans, pairwise(points), strict=True)
    ]
