"""The separate drawings on a sheet: plans, elevations, sections and tables."""

from collections.abc import Sequence

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.linework.primitives import Primitive, as_complex, extent_of, linked_groups, segments_of

_CELL = 0.5  # m
_APART = 1.6  # m of blank paper between two drawings
_LONGEST_WALL = 24.0  # m; a longer line is a frame, a grid line or a boundary, and would join what is apart
_LONGEST_NAMED = 200.0  # m, of a line that its layer names as a wall's or a room's
_SMALLEST_DRAWING = 2.0  # m across
_OVERHANG = 2.0  # m that a line of a drawing may reach beyond it
_MAX_POINTS = 2_000_000  # along the lines


def drawings_of(primitives: Sequence[Primitive], built: Sequence[Primitive]) -> list[Polygon]:
    """Return the convex outline of each drawing, the largest first. `built` are known to be walls or rooms."""
    points = np.vstack([_points_along(primitives, _LONGEST_WALL), _points_along(built, _LONGEST_NAMED)])
    cells = np.unique(as_complex((points / _CELL).round())).view(float).reshape(-1, 2) * _CELL
    pairs = KDTree(cells).query_pairs(_APART, output_type="ndarray").T
    hulls = [shapely.MultiPoint(cells[group]).convex_hull for group in linked_groups(len(cells), pairs)]
    merged = shapely.union_all([hull.buffer(_CELL, quad_segs=2) for hull in hulls])
    outlines = [
        Polygon(part.exterior) for part in polygons_of(merged) if extent_of(part) > _SMALLEST_DRAWING + 2 * _CELL
    ]
    return sorted(outlines, key=lambda outline: -outline.area)


def belongs_to(primitives: Sequence[Primitive], outline: BaseGeometry) -> list[Primitive]:
    """Leave out the lines that only pass through a drawing."""
    reach = outline.buffer(_OVERHANG)
    shapely.prepare(reach)
    return [primitive for primitive in primitives if reach.covers(primitive.shape)]


def _points_along(primitives: Sequence[Primitive], longest: float) -> np.ndarray:
    segments = segments_of(primitive.line for primitive in primitives)
    steps = segments[:, 1] - segments[:, 0]
    lengths = np.hypot(*steps.T)
    counts = np.where(lengths <= longest, np.ceil(lengths / _CELL) + 1, 0).astype(int)
    if counts.sum() > _MAX_POINTS:
        counts = np.minimum(counts, 2)
    owners = np.repeat(np.arange(len(segments)), counts)
    shares = (np.arange(len(owners)) - np.repeat(np.cumsum(counts) - counts, counts)) / (counts[owners] - 1)
    return np.asarray(segments[owners, 0] + shares[:, None] * steps[owners])
