"""From loose segments to a planar subdivision: where they join, where they cross, and the faces between them."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.model.parts import Point

Segment = tuple[Point, Point]

UNBOUNDED = -1
SHORTEST_WALL = 0.001  # m
COINCIDENT = 0.0002  # m: points this close count as touching


@dataclass(frozen=True)
class Faces:
    """The bounded faces. `sides` gives each segment's left face and right face, as an index or UNBOUNDED."""

    polygons: list[Polygon]
    sides: list[tuple[int, int]]

    def at(self, point: Point) -> int:
        inside = np.flatnonzero(shapely.contains_xy(np.array(self.polygons, dtype=object), *point))
        return int(inside[0]) if len(inside) else UNBOUNDED


def find_faces(segments: Sequence[Segment]) -> Faces:
    """Finds the faces that the segments enclose. The segments must meet only at equal end points."""
    polygons = polygons_of(shapely.orient_polygons(shapely.polygonize(list(as_lines(segments)))))
    on_left: dict[Segment, int] = {}
    for index, polygon in enumerate(polygons):
        for ring in rings_of(polygon):
            on_left.update(dict.fromkeys(pairwise(ring + ring[:1]), index))
    faces = Faces(polygons, [])
    for start, end in segments:
        left, right = on_left.get((start, end), UNBOUNDED), on_left.get((end, start), UNBOUNDED)
        if left == right:  # a stub, or a bridge to an island: it bounds nothing
            left = right = faces.at(midpoint(start, end))
        faces.sides.append((left, right))
    return faces


def node(segments: Sequence[Segment], tolerance: float) -> list[list[Segment]]:
    """Cuts each segment where another ends on it. Ends within `tolerance` merge into the end that is listed first."""
    if not segments:
        return []
    merged = _merge_points([point for segment in segments for point in segment], tolerance)
    snapped = [(merged[start], merged[end]) for start, end in segments]
    points = list(dict.fromkeys(merged.values()))
    stops: dict[int, list[Point]] = defaultdict(list)
    near = shapely.STRtree(shapely.points(points)).query(as_lines(snapped), "dwithin", tolerance)
    for segment, point in near.T.tolist():
        stops[segment].append(points[point])
    return [_cut(segment, stops[index]) for index, segment in enumerate(snapped)]


def clashes(segments: Sequence[Segment], tolerance: float = COINCIDENT) -> list[tuple[int, int, Point]]:
    """The pairs that cross, overlap or touch other than at an end of both, each with a point where they do."""
    lines = as_lines(segments)
    found = []
    for one, other in shapely.STRtree(lines).query(lines, "dwithin", tolerance).T.tolist():
        if one < other and _is_clash(segments[one], segments[other], tolerance):
            common = shapely.intersection(lines[one], lines[other])
            place = (shapely.shortest_line(lines[one], lines[other]) if common.is_empty else common).centroid
            found.append((one, other, (place.x, place.y)))
    return sorted(found)


def as_lines(segments: Sequence[Segment]) -> np.ndarray:
    return np.asarray(shapely.linestrings(np.array(segments, dtype=float).reshape(-1, 2, 2)))


def rings_of(polygon: Polygon) -> list[list[Point]]:
    """The corners of each ring, the first not repeated."""
    rings = (shapely.get_coordinates(ring).tolist() for ring in shapely.get_rings(polygon))
    return [[(x, y) for x, y in ring[:-1]] for ring in rings]


def polygons_of(geometry: BaseGeometry) -> list[Polygon]:
    """The polygons in any geometry, largest first."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return sorted((part for part in parts if isinstance(part, Polygon) and not part.is_empty), key=lambda p: -p.area)


def midpoint(start: Point, end: Point) -> Point:
    return (start[0] + end[0]) / 2, (start[1] + end[1]) / 2


def distance_to_segment(point: Point, segment: Segment) -> float:
    (x0, y0), (x1, y1) = segment
    dx, dy = x1 - x0, y1 - y0
    share = min(1.0, max(0.0, ((point[0] - x0) * dx + (point[1] - y0) * dy) / (dx * dx + dy * dy or 1.0)))
    return math.dist(point, (x0 + share * dx, y0 + share * dy))


def _merge_points(points: list[Point], tolerance: float) -> dict[Point, Point]:
    distinct = list(dict.fromkeys(points))
    shapes = shapely.points(distinct)
    merged: dict[Point, Point] = {}
    for one, other in sorted(shapely.STRtree(shapes).query(shapes, "dwithin", tolerance).T.tolist()):
        if merged.setdefault(distinct[one], distinct[one]) == distinct[one]:
            merged.setdefault(distinct[other], distinct[one])
    return merged


def _cut(segment: Segment, stops: list[Point]) -> list[Segment]:
    start, end = segment
    if start == end:
        return []
    between = sorted((stop for stop in stops if stop not in segment), key=lambda stop: math.dist(start, stop))
    return list(pairwise([start, *between, end]))


def _is_clash(one: Segment, other: Segment, tolerance: float) -> bool:
    """Whether two segments that are known to touch do more than share one end."""
    share_one_end = len({*one, *other}) == 3
    if not share_one_end:
        return True
    far_ends = [(point, b) for a, b in ((one, other), (other, one)) for point in a if point not in b]
    return any(distance_to_segment(point, segment) < tolerance for point, segment in far_ends)
