"""Masonry from hatches, closed outlines and pairs of lines."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import polygonize

from plans.errors import InputError
from plans.formats.dxf.layers import bearing_of
from plans.formats.dxf.marks import Array, Mark, breadth, holes_of, segments_of, simplified
from plans.geometry.faces import polygons_of
from plans.model.drawing import DrawnWall
from plans.pictures.geometry import grown, without_slivers

MAX_WALL_LINES = 20_000
MAX_NEIGHBOURS = 1_000_000  # pairs of lines within a wall's thickness of each other
THICKEST = 0.8
SINGLE_LINE_WALL = 0.1
_THINNEST = 0.03
_SURELY_WALL = 0.28  # nothing so narrow is a cupboard
_SLACK = 0.005  # lines that miss each other by twice this still meet
_CURVE_ERROR = 0.004
_PARALLEL = 0.035  # the sine of two degrees
_LARGEST_COLUMN = 0.5  # m²


def walls_of(marks: Sequence[Mark], notes: list[str]) -> list[DrawnWall]:
    if sum(shapely.get_num_coordinates(mark.shape) for mark in marks) > 10 * MAX_WALL_LINES:
        raise _too_many()
    solids = _solids(marks)
    whole = shapely.union_all([wall.outline for wall in solids])
    known = grown(whole, 2 * _SLACK + _CURVE_ERROR)
    shapely.prepare(known)
    loose = [mark for mark in marks if not mark.is_filled and not known.covers(mark.shape)]
    paired = _between_lines(loose, whole)
    lone = shapely.union_all([mark.shape for mark in loose]).difference(grown(paired.union(whole), _THINNEST))
    if lone.length > paired.length + whole.length:
        notes.append(f"Walls are single lines, so they were taken to be {SINGLE_LINE_WALL} m thick.")
        paired = paired.union(lone.buffer(SINGLE_LINE_WALL / 2, cap_style="square", join_style="mitre"))
    walls = solids
    for bearing in (True, False):
        if some := [mark for mark in loose if bearing_of(mark.layer) is bearing]:
            share = paired if len(some) == len(loose) else _between_lines(some, Polygon()).intersection(paired)
            walls += [DrawnWall(outline=part, bearing=bearing) for part in polygons_of(share)]
            paired = without_slivers(paired.difference(share), _SLACK)
    return walls + [DrawnWall(outline=part) for part in polygons_of(paired)]


def columns_of(marks: Sequence[Mark]) -> list[DrawnWall]:
    faces = polygonize(shapely.union_all([mark.line for mark in marks]))
    bodies = polygons_of(shapely.union_all([*faces, *(area for mark in marks if (area := mark.area))]))
    return [
        DrawnWall(outline=simplified(body, _CURVE_ERROR), column=True, bearing=True)
        for body in bodies
        if _THINNEST**2 < body.area < 4 * _LARGEST_COLUMN
    ]


def _too_many() -> InputError:
    return InputError(
        f"its walls have too many lines: the limit is {MAX_WALL_LINES:,}, and fewer where they crowd together. "
        "Export one floor, or name the layers with --layer walls=NAME."
    )


def _solids(marks: Sequence[Mark]) -> list[DrawnWall]:
    """A slim outline inside another may be the inner face of a cupboard, so it is left to be paired."""
    closed = [(mark, simplified(ring, _CURVE_ERROR)) for mark in marks if (ring := mark.area) and ring.area > 1e-4]
    if len(closed) > MAX_WALL_LINES / 4:
        raise _too_many()
    tree, walls = shapely.STRtree([area for _, area in closed]), {}
    for index, (mark, area) in sorted(enumerate(closed), key=lambda each: not each[1][0].is_filled):
        near = [other for other in tree.query(area).tolist() if other != index]
        shared = [(other, tree.geometries[other].intersection(area).area) for other in near]
        if any(other in walls and common > 0.9 * area.area for other, common in shared):
            continue
        is_inner = any(0.9 * area.area < common < 0.9 * tree.geometries[other].area for other, common in shared)
        if breadth(area) <= (2 * THICKEST if mark.is_filled else _SURELY_WALL if is_inner else THICKEST):
            is_post = not any(
                area.dwithin(tree.geometries[other], _THINNEST) for other, c in shared if c < area.area / 2
            )
            is_column = is_post and area.area < 0.1 and area.length**2 < 17 * area.area and bool(bearing_of(mark.layer))
            walls[index] = DrawnWall(outline=area, bearing=bearing_of(mark.layer), column=is_column)
    return list(walls.values())


def _between_lines(marks: Sequence[Mark], solid: BaseGeometry) -> BaseGeometry:
    lines = [mark.shape.simplify(_CURVE_ERROR) for mark in marks]
    segments = segments_of(lines)
    if len(segments) > MAX_WALL_LINES:
        raise _too_many()
    if len(segments) < 2:
        return Polygon()
    strips = _strips(segments)
    body = shapely.union_all([strip for thickness, strip in strips if thickness <= _SURELY_WALL])
    for thickness in sorted({thickness for thickness, _ in strips if thickness > _SURELY_WALL}):
        taken = grown(body.union(solid), _SLACK)
        body = shapely.union_all([body, *(s for t, s in strips if t == thickness and _is_unclaimed(s, taken))])
    ink = shapely.buffer(np.asarray(shapely.linestrings(segments)), _SLACK, cap_style="square")
    rough = shapely.union_all([*ink, grown(body.union(solid), _SLACK)])
    junctions = [hole for hole in holes_of(rough) if _is_junction(hole)]
    filled = without_slivers(grown(shapely.union_all([rough, *junctions]), -_SLACK), _THINNEST - _SLACK)
    return without_slivers(filled.difference(solid), _SLACK).simplify(0.001)


def _strips(segments: Array) -> list[tuple[float, Polygon]]:
    """The ground between each two parallel lines that face each other, with its thickness."""
    lines = np.asarray(shapely.linestrings(segments))
    tree, pairs, count = shapely.STRtree(lines), [], 0
    for first in range(0, len(lines), 200):
        pairs.append(tree.query(lines[first : first + 200], "dwithin", THICKEST) + np.array([[first], [0]]))
        if (count := count + pairs[-1].shape[1]) > MAX_NEIGHBOURS:
            raise _too_many()
    one, other = np.hstack(pairs)
    ends = segments @ np.array([1, 1j])
    lengths = abs(ends[:, 1] - ends[:, 0])
    along = (ends[:, 1] - ends[:, 0]) / lengths
    keep = (one < other) & (abs((along[other] / along[one]).imag) < _PARALLEL)
    one, other = one[keep], other[keep]
    local = (ends[other] - ends[one, :1]) / along[one, None]
    low, high = np.maximum(local.real.min(axis=1), 0), np.minimum(local.real.max(axis=1), lengths[one])
    slope = np.diff(local.imag)[:, 0] / np.diff(local.real)[:, 0]
    near, far = (local.imag[:, 0] + slope * (x - local.real[:, 0]) for x in (low, high))
    thickness = abs(near + far) / 2
    keep = (thickness > _THINNEST / 2) & (near * far > 0)
    keep &= high - low > np.where(thickness > _SURELY_WALL, thickness / 2, _THINNEST)
    corners = (np.stack([low, high, high + 1j * far, low + 1j * near], axis=1) * along[one, None] + ends[one, :1])[keep]
    if len(corners) > 2 * MAX_WALL_LINES:
        raise _too_many()
    outlines = np.asarray(shapely.polygons(np.stack([corners.real, corners.imag], axis=2)))
    return list(zip(thickness[keep].round(2).tolist(), outlines, strict=True))


def _is_unclaimed(strip: Polygon, taken: BaseGeometry) -> bool:
    """Lines that already bound thinner walls have a cupboard or a doorway between them."""
    a, b, c, d = strip.exterior.coords[:4]
    faces = shapely.MultiLineString([(a, b), (c, d)])
    return faces.intersection(taken).length < 0.4 * faces.length


def _is_junction(hole: Polygon) -> bool:
    return hole.area < 0.3 or (hole.area < hole.length * _SURELY_WALL and breadth(hole) < _SURELY_WALL)
