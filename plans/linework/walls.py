"""Masonry from hatches, closed outlines and pairs of lines."""

from collections.abc import Sequence
from itertools import compress

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import polygonize

from plans.errors import InputError
from plans.geometry.faces import polygons_of
from plans.linework.layers import bearing_of
from plans.linework.primitives import Array, Primitive, extent_of, holes_of, inscribed_diameter, segments_of, simplified
from plans.model.doubts import Doubt
from plans.model.drawing import DrawnWall
from plans.pictures.geometry import grown, without_gaps, without_slivers

MAX_WALL_LINES = 20_000
MAX_NEIGHBOURS = 1_000_000  # pairs of lines within a wall's thickness of each other
THICKEST_WALL = 0.8  # m
SINGLE_LINE_WALL = 0.1  # m thick
_THINNEST_WALL = 0.03  # m
_SURELY_WALL = 0.28  # m; nothing so narrow is a cupboard
_SNAP = 0.005  # m; lines that miss each other by twice this still meet
_CURVE_ERROR = 0.004  # m
_PARALLEL = 0.035  # the sine of two degrees
_WIDEST_COLUMN = 1.6  # m across
_RAIL = 0.04  # m thick, at least
_WIDEST_CAVITY = 0.16  # m
_SPECK = 1e-4  # m²
_CONTAINED = 0.9  # the share of an outline that must lie inside another
_LARGEST_POST = 0.1  # m²
_POST_COMPACTNESS = 17  # perimeter squared over area, which is 16 for a square
_OUTLINE_TOLERANCE = 0.001  # m
_QUERY_BATCH = 200  # lines, so that a crowded drawing is refused before it fills the memory
_CLAIMED_SHARE = 0.4  # of the length of a strip's faces
_LARGEST_JUNCTION = 0.3  # m²


def walls_of(primitives: Sequence[Primitive], notes: list[str]) -> list[DrawnWall]:
    if sum(shapely.get_num_coordinates(primitive.shape) for primitive in primitives) > 10 * MAX_WALL_LINES:
        raise _too_many()
    solids = _solids(primitives)
    whole = shapely.union_all([wall.outline for wall in solids])
    known = grown(whole, 2 * _SNAP + _CURVE_ERROR)
    shapely.prepare(known)
    loose = [primitive for primitive in primitives if not primitive.is_filled and not known.covers(primitive.shape)]
    paired = _between_lines(loose, whole)
    unpaired = shapely.union_all([primitive.shape for primitive in loose]).difference(
        grown(paired.union(whole), _THINNEST_WALL)
    )
    if unpaired.length > paired.length + whole.length:
        text = f"Walls are single lines, so they were taken to be {SINGLE_LINE_WALL} m thick."
        notes.append(Doubt(f"{text} Measure the narrow places, or draw both faces of each wall."))
        paired = paired.union(unpaired.buffer(SINGLE_LINE_WALL / 2, cap_style="square", join_style="mitre"))
    walls = solids
    for bearing in (True, False):
        if on_layers := [primitive for primitive in loose if bearing_of(primitive.layer) is bearing]:
            share = (
                paired if len(on_layers) == len(loose) else _between_lines(on_layers, Polygon()).intersection(paired)
            )
            walls += [DrawnWall(outline=part, bearing=bearing) for part in polygons_of(share)]
            paired = without_slivers(paired.difference(share), _SNAP)
    return walls + [DrawnWall(outline=part) for part in polygons_of(paired)]


def columns_of(primitives: Sequence[Primitive]) -> list[DrawnWall]:
    return [
        DrawnWall(outline=simplified(body, _CURVE_ERROR), column=True, bearing=True)
        for body in _bodies(primitives)
        if _is_a_column(body)
    ]


def split_columns(primitives: Sequence[Primitive]) -> tuple[list[Primitive], list[Primitive]]:
    """Part the columns from the other lines on their layers, which are often the bearing walls."""
    columns = shapely.STRtree([grown(body, _SNAP) for body in _bodies(primitives) if _is_a_column(body)])
    is_in_one = [len(columns.query(primitive.shape, "within")) > 0 for primitive in primitives]
    rest = [each for each, is_in in zip(primitives, is_in_one, strict=True) if not is_in]
    return list(compress(primitives, is_in_one)), rest


def _bodies(primitives: Sequence[Primitive]) -> list[Polygon]:
    faces = polygonize(shapely.union_all([primitive.line for primitive in primitives]))
    return polygons_of(shapely.union_all([*faces, *(area for primitive in primitives if (area := primitive.area))]))


def _is_a_column(body: Polygon) -> bool:
    return body.area > _THINNEST_WALL**2 and extent_of(body) < _WIDEST_COLUMN


def railings_of(primitives: Sequence[Primitive], masonry: BaseGeometry) -> list[DrawnWall]:
    """A railing or a low wall stops a chair as any wall does."""
    lines = shapely.buffer(
        [primitive.line.simplify(_CURVE_ERROR) for primitive in primitives],
        _RAIL / 2,
        cap_style="square",
        join_style="mitre",
    )
    rails = without_gaps(shapely.union_all(lines), _SURELY_WALL).difference(masonry)
    return [DrawnWall(outline=part, bearing=False) for part in polygons_of(without_slivers(rails, _RAIL / 2))]


def cavities_of(masonry: BaseGeometry) -> list[DrawnWall]:
    """The air between the leaves of a wall belongs to the wall, so that a door cuts through all of it."""
    cavities = without_slivers(without_gaps(masonry, _WIDEST_CAVITY).difference(masonry), _SNAP)
    return [DrawnWall(outline=part) for part in polygons_of(cavities) if part.length > _WIDEST_COLUMN / 2]


def _too_many() -> InputError:
    return InputError(
        f"its walls have too many lines: the limit is {MAX_WALL_LINES:,}, and fewer where they crowd together. "
        "Export one floor, or name the layers with --layer walls=NAME."
    )


def _solids(primitives: Sequence[Primitive]) -> list[DrawnWall]:
    """Read hatches and closed outlines as walls.

    A slim outline inside another may be the inner face of a cupboard, so its lines are left to be paired.
    """
    closed = [
        (primitive, simplified(ring, _CURVE_ERROR))
        for primitive in primitives
        if (ring := primitive.area) and ring.area > _SPECK
    ]
    if len(closed) > MAX_WALL_LINES / 4:
        raise _too_many()
    tree = shapely.STRtree([area for _, area in closed])
    is_filled = [primitive.is_filled for primitive, _ in closed]
    walls: dict[int, DrawnWall] = {}
    for index in sorted(range(len(closed)), key=lambda index: not is_filled[index]):
        primitive, area = closed[index]
        near = [other for other in tree.query(area).tolist() if other != index]
        shared = [(other, tree.geometries[other].intersection(area).area) for other in near]
        if any(other in walls and common > _CONTAINED * area.area for other, common in shared):
            continue
        is_inner = any(
            _CONTAINED * area.area < common < _CONTAINED * tree.geometries[other].area for other, common in shared
        )
        if primitive.is_filled:
            max_thickness = 2 * THICKEST_WALL
        else:
            max_thickness = _SURELY_WALL if is_inner else THICKEST_WALL
        if inscribed_diameter(area) <= max_thickness:
            neighbours = (tree.geometries[other] for other, common in shared if common < area.area / 2)
            stands_alone = not any(area.dwithin(other, _THINNEST_WALL) for other in neighbours)
            is_post = area.area < _LARGEST_POST and area.length**2 < _POST_COMPACTNESS * area.area
            bearing = bearing_of(primitive.layer)
            walls[index] = DrawnWall(outline=area, bearing=bearing, column=stands_alone and is_post and bool(bearing))
    return list(walls.values())


def _between_lines(primitives: Sequence[Primitive], solid: BaseGeometry) -> BaseGeometry:
    lines = [primitive.shape.simplify(_CURVE_ERROR) for primitive in primitives]
    segments = segments_of(lines)
    if len(segments) > MAX_WALL_LINES:
        raise _too_many()
    if len(segments) < 2:
        return Polygon()
    strips = _strips(segments)
    body = shapely.union_all([strip for thickness, strip in strips if thickness <= _SURELY_WALL])
    for thickness in sorted({thickness for thickness, _ in strips if thickness > _SURELY_WALL}):
        taken = grown(body.union(solid), _SNAP)
        unclaimed = [strip for each, strip in strips if each == thickness and _is_unclaimed(strip, taken)]
        body = shapely.union_all([body, *unclaimed])
    strokes = shapely.buffer(np.asarray(shapely.linestrings(segments)), _SNAP, cap_style="square")
    rough = shapely.union_all([*strokes, grown(body.union(solid), _SNAP)])
    junctions = [hole for hole in holes_of(rough) if _is_junction(hole)]
    filled = without_slivers(grown(shapely.union_all([rough, *junctions]), -_SNAP), _THINNEST_WALL - _SNAP)
    return without_slivers(filled.difference(solid), _SNAP).simplify(_OUTLINE_TOLERANCE)


def _strips(segments: Array) -> list[tuple[float, Polygon]]:
    """Return the strip between each two parallel lines that face each other, with its thickness."""
    lines = np.asarray(shapely.linestrings(segments))
    tree = shapely.STRtree(lines)
    pairs = []
    count = 0
    for first in range(0, len(lines), _QUERY_BATCH):
        pairs.append(
            tree.query(lines[first : first + _QUERY_BATCH], "dwithin", THICKEST_WALL) + np.array([[first], [0]])
        )
        if (count := count + pairs[-1].shape[1]) > MAX_NEIGHBOURS:
            raise _too_many()
    one, other = np.hstack(pairs)
    ends = segments @ np.array([1, 1j])
    lengths = abs(ends[:, 1] - ends[:, 0])
    along = (ends[:, 1] - ends[:, 0]) / lengths
    keep = (one < other) & (abs((along[other] / along[one]).imag) < _PARALLEL)
    one, other = one[keep], other[keep]
    # Each other line is taken into the frame of the first, as complex numbers: real along it, imaginary across.
    local = (ends[other] - ends[one, :1]) / along[one, None]
    low, high = np.maximum(local.real.min(axis=1), 0), np.minimum(local.real.max(axis=1), lengths[one])
    slope = np.diff(local.imag)[:, 0] / np.diff(local.real)[:, 0]
    near, far = (local.imag[:, 0] + slope * (x - local.real[:, 0]) for x in (low, high))
    thickness = abs(near + far) / 2
    keep = (thickness > _THINNEST_WALL / 2) & (near * far > 0)
    keep &= high - low > np.where(thickness > _SURELY_WALL, thickness / 2, _THINNEST_WALL)
    corners = (np.stack([low, high, high + 1j * far, low + 1j * near], axis=1) * along[one, None] + ends[one, :1])[keep]
    if len(corners) > 2 * MAX_WALL_LINES:
        raise _too_many()
    outlines = np.asarray(shapely.polygons(np.stack([corners.real, corners.imag], axis=2)))
    return list(zip(thickness[keep].round(2).tolist(), outlines, strict=True))


def _is_unclaimed(strip: Polygon, taken: BaseGeometry) -> bool:
    """Lines that already bound thinner walls have a cupboard or a doorway between them."""
    a, b, c, d = strip.exterior.coords[:4]
    faces = shapely.MultiLineString([(a, b), (c, d)])
    return faces.intersection(taken).length < _CLAIMED_SHARE * faces.length


def _is_junction(hole: Polygon) -> bool:
    return hole.area < _LARGEST_JUNCTION or (
        hole.area < hole.length * _SURELY_WALL and inscribed_diameter(hole) < _SURELY_WALL
    )
