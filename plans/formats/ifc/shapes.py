"""The shapes of elements in world metres: as triangles, or as a footprint between two heights."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import ifcopenshell.geom
import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.ifc.coordinates import Placements, axes_matrix
from plans.formats.ifc.entities import Entity, Model, is_any, parts_of
from plans.formats.ifc.schema_check import SchemaChecker
from plans.geometry.faces import polygons_of
from plans.model.parts import Point

_BODIES = ("Body", "Body-FallBack", "Facetation", "Reference", None, "", "Box")
_CURVES = ("Curve2D", "Curve3D", "GeometricCurveSet", "Annotation2D")
_CHORD_ERROR = 0.005  # m that a mesh may stray from a curve
_GRID = 1e-6  # m
_MAX_COORDINATE = 1e8  # m; no map puts a building farther from its origin
_NO_TRIANGLES = np.empty((0, 3, 3))
_EDGE_ON = 1e-9  # m²; a triangle that covers less is upright
_SMALLEST_HOLE = 1e-4  # m²


@dataclass(frozen=True)
class Body:
    footprint: BaseGeometry
    bottom: float
    top: float


class Shapes:
    """The shapes of elements, with openings not subtracted. An element with no shape has that of its parts."""

    def __init__(self, model: Model, placements: Placements) -> None:
        self._schema_checker = SchemaChecker(model)
        self._placements = placements
        self._bodies: dict[int, Body | None] = {}
        self._settings = ifcopenshell.geom.settings()
        self._settings.set("use-world-coords", True)
        self._settings.set("disable-opening-subtractions", True)
        self._settings.set("mesher-linear-deflection", _CHORD_ERROR)
        self._settings.set("dimensionality", ifcopenshell.ifcopenshell_wrapper.CURVES_SURFACES_AND_SOLIDS)

    def body(self, element: Entity) -> Body | None:
        if element.id() not in self._bodies:
            self._bodies[element.id()] = self._prism(element) or body_of(self.triangles(element))
        return self._bodies[element.id()]

    def triangles(self, element: Entity, without: Sequence[str] = ("IfcDoor",), rough: bool = False) -> np.ndarray:
        """Return an element's mesh, indexed by triangle, corner and axis.

        Parts of the kinds in `without` are left out. A `rough` mesh has coarser curves, and is several times as quick
        for furniture.
        """
        if shape := _representation(element, _BODIES, solid=True):
            return self._meshed(element, shape, "faces", 3, rough)
        parts = (part for part in parts_of(element) if part.is_a("IfcElement") and not is_any(part, *without))
        return np.concatenate([_NO_TRIANGLES, *(self.triangles(part, without, rough) for part in parts)])

    def axis(self, element: Entity) -> list[Point]:
        """Return the corners of an element's axis as seen from above, if that axis is a polyline."""
        shape, matrix = _representation(element, ("Axis",), solid=False), self._placements.to_world(element)
        corners = shape.Items[0].Points if shape and shape.Items[0].is_a("IfcPolyline") else ()
        points = [(matrix @ (*(*corner.Coordinates, 0.0)[:3], 1.0)).tolist() for corner in corners]
        return [(x, y) for x, y, *_ in points]

    def drawn_footprint(self, element: Entity) -> Body | None:
        """Read the footprint of a space that has an outline and no volume."""
        if not (shape := _representation(element, ("FootPrint",), solid=False)):
            return None
        lines = self._meshed(element, shape, "edges", 2)
        area = shapely.build_area(shapely.union_all(shapely.linestrings(lines[..., :2]), grid_size=_GRID))
        return None if area.is_empty else Body(area, float(lines[..., 2].min()), float(lines[..., 2].max()))

    def _meshed(self, element: Entity, shape: Entity, indices: str, corners: int, rough: bool = False) -> np.ndarray:
        if not (self._schema_checker.is_valid(shape) and self._schema_checker.is_valid(element.ObjectPlacement)):
            return np.empty((0, corners, 3))
        # The mesher fails on some elements that have no name.
        element.Name = element.Name or ""
        library = "hybrid-cgal-simple-opencascade" if rough else "opencascade"
        try:
            mesh: Any = ifcopenshell.geom.create_shape(self._settings, element, shape, geometry_library=library)
        except RuntimeError:
            return np.empty((0, corners, 3))
        points = np.array(mesh.geometry.verts).reshape(-1, 3)
        cells = points[np.array(getattr(mesh.geometry, indices), int).reshape(-1, corners)]
        return cells if _is_in_range(points) else cells[:0]

    def _prism(self, element: Entity) -> Body | None:
        """Most walls and spaces are upright extrusions. Reading those directly is exact, and far quicker."""
        shape = _representation(element, _BODIES, solid=True)
        solid = shape.Items[0] if shape and len(shape.Items) == 1 else None
        if solid is None or solid.is_a() != "IfcExtrudedAreaSolid" or not (rings := _rings(solid.SweptArea)):
            return None
        matrix = self._placements.to_world(element) @ axes_matrix(solid.Position)
        direction = np.array(solid.ExtrudedDirection.DirectionRatios)
        rise = matrix[:3, :3] @ direction * solid.Depth / (math.hypot(*direction) or 1.0)
        shell, *holes = (ring @ matrix[:3, :2].T + matrix[:3, 3] for ring in rings)
        if not _is_in_range(np.vstack([shell, *holes, rise])) or max(*abs(rise[:2]), np.ptp(shell[:, 2])) > _GRID:
            return None
        outline = Polygon(shell[:, :2], [hole[:, :2] for hole in holes])
        bottom, top = sorted((float(shell[0, 2]), float(shell[0, 2] + rise[2])))
        return Body(outline, bottom, top) if outline.is_valid else None


def _is_in_range(points: np.ndarray) -> bool:
    return bool((abs(points) < _MAX_COORDINATE).all())


def _representation(element: Entity, identifiers: Sequence[str | None], solid: bool) -> Entity | None:
    shapes = getattr(element.Representation, "Representations", None) or ()
    shapes = [each for each in shapes if each.Items and not (solid and each.RepresentationType in _CURVES)]
    return next((each for name in identifiers for each in shapes if each.RepresentationIdentifier == name), None)


def _rings(profile: Entity | None) -> list[np.ndarray]:
    """Return a profile's rings, or none unless the profile is a rectangle or is made of polylines."""
    if profile is not None and profile.is_a() == "IfcRectangleProfileDef":
        corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (profile.XDim / 2, profile.YDim / 2)
        matrix = axes_matrix(profile.Position)
        return [corners @ matrix[:2, :2].T + matrix[:2, 3]]
    curves = (getattr(profile, "OuterCurve", None), *(getattr(profile, "InnerCurves", None) or ()))
    if all(curve and curve.is_a("IfcPolyline") and len(curve.Points) > 3 for curve in curves):
        return [np.array([point.Coordinates[:2] for point in curve.Points]) for curve in curves if curve]
    return []


def body_of(triangles: np.ndarray) -> Body | None:
    area = projection(triangles)
    return None if area.is_empty else Body(area, float(triangles[..., 2].min()), float(triangles[..., 2].max()))


def hull_of(points: np.ndarray) -> BaseGeometry:
    """Return the convex hull of points as seen from above. The array's last index is the axis."""
    flat = points[..., :2].reshape(-1, 2)
    return shapely.LineString(np.vstack([flat, flat[:1]])).convex_hull


def normals(triangles: np.ndarray) -> np.ndarray:
    """Return each triangle's normal, as long as the triangle's area."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def projection(triangles: np.ndarray) -> BaseGeometry:
    """Return the area that the triangles cover as seen from above."""
    not_upright = triangles[abs(normals(triangles)[:, 2]) > _EDGE_ON]
    area = shapely.union_all(shapely.polygons(not_upright[..., :2]), grid_size=_GRID)
    parts = polygons_of(shapely.set_precision(area, 0).simplify(100 * _GRID))
    return shapely.MultiPolygon(
        [
            Polygon(part.exterior, [ring for ring in part.interiors if Polygon(ring).area > _SMALLEST_HOLE])
            for part in parts
        ]
    )
