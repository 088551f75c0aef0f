"""What a mesh covers as seen from above. Its triangles are indexed by triangle, corner and axis."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.tracing.cleaning import closed

GRID = 1e-6  # m
_EDGE_ON = 1e-9  # m²; a triangle that covers less is upright
_SMALLEST_HOLE = 1e-4  # m²
_THICKEST_STUD = 0.3  # m, across its corners
_SEVERAL_STUDS = 3  # two may be the jambs of a doorway
_WIDEST_BAY = 1.3  # m between the studs of one wall


@dataclass(frozen=True)
class Body:
    footprint: BaseGeometry
    bottom: float
    top: float


def across_studs(area: BaseGeometry, bay: float = _WIDEST_BAY) -> BaseGeometry:
    """Fill the bays between bare studs, which nobody passes through."""
    parts = polygons_of(area)
    studs = [part for part in parts if 2 * shapely.minimum_bounding_radius(part) < _THICKEST_STUD]
    return area.union(closed(shapely.MultiPolygon(studs), bay)) if len(studs) >= _SEVERAL_STUDS else area


def body_of(triangles: np.ndarray) -> Body | None:
    area = projection(triangles)
    return None if area.is_empty else Body(area, float(triangles[..., 2].min()), float(triangles[..., 2].max()))


def hull_body(points: np.ndarray) -> Body | None:
    hull = hull_of(points)
    return Body(hull, float(points[..., 2].min()), float(points[..., 2].max())) if hull.area else None


def hull_of(points: np.ndarray) -> BaseGeometry:
    """Return the convex hull of points as seen from above. The array's last index is the axis."""
    flat = points[..., :2].reshape(-1, 2)
    return shapely.LineString(np.vstack([flat, flat[:1]])).convex_hull


def normals(triangles: np.ndarray) -> np.ndarray:
    """Return each triangle's normal, as long as the triangle's area."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def not_upright(triangles: np.ndarray) -> np.ndarray:
    return triangles[abs(normals(triangles)[:, 2]) > _EDGE_ON]


def projection(triangles: np.ndarray) -> BaseGeometry:
    """Return the area that the triangles cover as seen from above."""
    return merged(shapely.polygons(not_upright(triangles)[..., :2]))


def merged(pieces: Any) -> BaseGeometry:
    """Unite the pieces of a mesh, without the pinholes and the needless corners that rounding leaves."""
    parts = polygons_of(shapely.set_precision(shapely.union_all(pieces, grid_size=GRID), 0).simplify(100 * GRID))
    return shapely.MultiPolygon(
        [
            Polygon(part.exterior, [ring for ring in part.interiors if Polygon(ring).area > _SMALLEST_HOLE])
            for part in parts
        ]
    )
