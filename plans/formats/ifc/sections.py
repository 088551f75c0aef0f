"""The floor that a mesh takes up between two heights. Its shadow from above would hold lintels and capitals too."""

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.ifc.footprints import GRID, Body, merged, not_upright

_NARROWEST_HOLLOW = 0.4  # m; a narrower one is as good as solid
_SHEET = 0.02  # m of thickness for a surface that has none
_OFF_THE_EDGES = (1.37e-4, 0.71e-4)  # m; the middle of a face is often under an edge between two triangles
_INSET = 1e-4  # m, which keeps a cut off the faces that lie at round heights


def section(triangles: np.ndarray, low: float, high: float) -> BaseGeometry:
    """Return the area, as seen from above, of what a mesh holds between two heights."""
    low, high = low + _INSET, high - _INSET
    area = merged([*_clipped(not_upright(triangles), low, high), *_solid_at(triangles, low)])
    traces = np.concatenate([_traces(triangles, height) for height in (low, (low + high) / 2, high)])
    near = area.buffer(_SHEET)
    shapely.prepare(near)
    sheets = traces[~shapely.covers(near, traces)]
    return merged([area, *shapely.buffer(sheets, _SHEET / 2, cap_style="square")]) if len(sheets) else area


def _crossings(triangles: np.ndarray, height: float) -> tuple[np.ndarray, np.ndarray]:
    """Return where each edge of each triangle meets a height, and whether it does."""
    start, end = triangles, np.roll(triangles, -1, axis=1)
    crosses = (start[..., 2] < height) != (end[..., 2] < height)
    share = (height - start[..., 2]) / np.where(crosses, end[..., 2] - start[..., 2], 1.0)
    return (start + share[..., None] * (end - start))[..., :2], crosses


def _clipped(triangles: np.ndarray, low: float, high: float) -> np.ndarray:
    """Return the part of each triangle that lies between two heights, as seen from above."""
    (lower, at_low), (upper, at_high) = _crossings(triangles, low), _crossings(triangles, high)
    corners = np.concatenate([triangles[..., :2], lower, upper], axis=1)
    kept = np.concatenate([(triangles[..., 2] >= low) & (triangles[..., 2] < high), at_low, at_high], axis=1)
    if not kept.any():
        return np.empty(0, object)
    owners = np.unique(np.nonzero(kept)[0], return_inverse=True)[1]
    hulls = np.asarray(shapely.convex_hull(shapely.multipoints(corners[kept], indices=owners)))
    return hulls[shapely.area(hulls) > 0]


def _traces(triangles: np.ndarray, height: float) -> np.ndarray:
    """Return the lines along which a level plane cuts the triangles."""
    points, crosses = _crossings(triangles, height)
    return np.asarray(shapely.linestrings(points[crosses].reshape(-1, 2, 2)))


def _solid_at(triangles: np.ndarray, height: float) -> list[Polygon]:
    """List the solid faces of a level cut. From within a solid, the way up crosses its surface an odd number of times.

    That needs no face to point outwards, which files do not ensure.
    """
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(_traces(triangles, height), grid_size=GRID)]))
    above = shapely.STRtree(_clipped(not_upright(triangles), height, triangles[..., 2].max(initial=height) + 1.0))

    def is_solid(face: Polygon) -> bool:
        if face.buffer(-_NARROWEST_HOLLOW / 2).is_empty:
            return True
        inside = shapely.Point(np.add(face.point_on_surface().coords[0], _OFF_THE_EDGES))
        return len(above.query(inside, "intersects")) % 2 == 1

    return [face for face in faces if is_solid(face)]


def sheet_body(triangles: np.ndarray) -> Body | None:
    """Give a thickness to upright surfaces that have none, and so cast no shadow."""
    if not len(triangles):
        return None
    bottom, top = float(triangles[..., 2].min()), float(triangles[..., 2].max())
    area = section(triangles, bottom, top)
    return Body(area, bottom, top) if area else None
