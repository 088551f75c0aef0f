"""The shapes of elements in world metres: as triangles, or as a footprint between two heights."""

import math
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import ifcopenshell.geom
import numpy as np
import shapely
from scipy.sparse import coo_array, csgraph
from shapely import Polygon

from plans.formats.ifc.coordinates import Placements, axes_matrix
from plans.formats.ifc.entities import Entity, Model, is_any, parts_of
from plans.formats.ifc.footprints import GRID, Body, across_studs, body_of, hull_body
from plans.formats.ifc.properties import folded
from plans.formats.ifc.schema_check import SchemaChecker
from plans.formats.ifc.sections import sheet_body
from plans.geometry.faces import polygons_of
from plans.model.parts import Point

# The identifiers of representations, folded, the best first.
_BODIES = ("body", "bodyfallback", "facetation", "mesh", "reference", "surface", "iai", "")
_OUTLINES = ("footprint", "plan", "body", "")
_CURVES = ("curve", "curved", "geometriccurveset", "annotationd")  # types of representation, folded
_CHORD_ERROR = 0.005  # m that a mesh may stray from a curve
_MAX_COORDINATE = 1e8  # m; no map puts a building farther from its origin
_NO_TRIANGLES = np.empty((0, 3, 3))


class _Mesh(NamedTuple):
    """`cells` holds, for each triangle or edge, the indices of its corners in `points`."""

    points: np.ndarray
    cells: np.ndarray


class Shapes:
    """The shapes of elements, with openings not subtracted. An element with no shape has that of its parts.

    `absent` holds the ids of the elements that are not there.
    """

    def __init__(self, model: Model, placements: Placements, absent: Container[int]) -> None:
        self._schema_checker = SchemaChecker(model)
        self._placements = placements
        self._absent = absent
        self._bodies: dict[int, Body | None] = {}
        self._meshes: dict[tuple[int, str], _Mesh] = {}
        self._settings = ifcopenshell.geom.settings()
        self._settings.set("use-world-coords", True)
        self._settings.set("disable-opening-subtractions", True)
        self._settings.set("mesher-linear-deflection", _CHORD_ERROR)
        self._settings.set("dimensionality", ifcopenshell.ifcopenshell_wrapper.CURVES_SURFACES_AND_SOLIDS)

    def body(self, element: Entity) -> Body | None:
        if element.id() not in self._bodies:
            if not (body := self.prism(element)):
                triangles = self.triangles(element)
                body = body_of(triangles) or sheet_body(triangles) or self.box(element)
            if body and element.is_a("IfcWall"):
                body = replace(body, footprint=across_studs(body.footprint))
            self._bodies[element.id()] = body
        return self._bodies[element.id()]

    def triangles(self, element: Entity, without: Sequence[str] = ("IfcDoor",), rough: bool = False) -> np.ndarray:
        """Return an element's mesh, indexed by triangle, corner and axis.

        Parts of the kinds in `without` are left out. A `rough` mesh has coarser curves, and is several times as quick
        for furniture.
        """
        meshes = self._surfaces(element, without, rough)
        return np.concatenate([_NO_TRIANGLES, *(mesh.points[mesh.cells] for mesh in meshes)])

    def solids(self, element: Entity) -> list[np.ndarray]:
        """Return the triangles of each connected piece of an element's rough mesh, such as a door's leaves."""
        pieces = []
        for points, cells in self._surfaces(element, (), rough=True):
            if len(cells):
                ends = cells[:, :2].ravel(), cells[:, 1:].ravel()
                edges = coo_array((np.ones(len(ends[0])), ends), shape=(len(points), len(points)))
                labels = csgraph.connected_components(edges, directed=False)[1][cells[:, 0]]
                pieces += [points[cells[labels == label]] for label in np.unique(labels)]
        return pieces

    def _surfaces(self, element: Entity, without: Sequence[str], rough: bool) -> Iterator[_Mesh]:
        if shape := body_representation(element):
            yield self._meshed(element, shape, "faces", rough)
            return
        for part in parts_of(element):
            if part.is_a("IfcElement") and not is_any(part, *without) and part.id() not in self._absent:
                yield from self._surfaces(part, without, rough)

    def axis(self, element: Entity) -> list[Point]:
        """Return the corners of an element's axis as seen from above, if that axis is a polyline."""
        shape, matrix = _representation(element, ("axis",)), self._placements.to_world(element)
        corners = shape.Items[0].Points if shape and shape.Items[0].is_a("IfcPolyline") else ()
        points = [(matrix @ (*(*corner.Coordinates, 0.0)[:3], 1.0)).tolist() for corner in corners]
        return [(x, y) for x, y, *_ in points]

    def drawn_footprint(self, element: Entity) -> Body | None:
        """Read the footprint of an element that has an outline and no volume."""
        if not (shape := _representation(element, _OUTLINES)):
            return None
        points, cells = self._meshed(element, shape, "edges")
        lines = points[cells]
        drawn = shapely.union_all(shapely.linestrings(lines[..., :2]), grid_size=GRID)
        area = shapely.build_area(drawn)
        # Some programs do not repeat the first corner.
        if area.is_empty and isinstance(path := shapely.line_merge(drawn), shapely.LineString) and len(path.coords) > 2:
            area = shapely.MultiPolygon(polygons_of(shapely.make_valid(Polygon(path.coords))))
        return None if area.is_empty else Body(area, float(lines[..., 2].min()), float(lines[..., 2].max()))

    def box(self, element: Entity) -> Body | None:
        """Read an element's bounding box, which lies along the element's own axes."""
        shapes = getattr(element.Representation, "Representations", None) or ()
        box = next((item for shape in shapes for item in shape.Items or () if item.is_a("IfcBoundingBox")), None)
        if box is None:
            return None
        corners = np.array(list(np.ndindex(2, 2, 2))) * (box.XDim, box.YDim, box.ZDim) + box.Corner.Coordinates
        matrix = self._placements.to_world(element)
        points = corners @ matrix[:3, :3].T + matrix[:3, 3]
        return hull_body(points) if _is_in_range(points) else None

    def _meshed(self, element: Entity, shape: Entity, indices: str, rough: bool = False) -> _Mesh:
        key = element.id(), f"{indices} {rough}"
        if key not in self._meshes:
            corners = 3 if indices == "faces" else 2
            geometry = self._geometry(element, shape, rough)
            points = np.array(geometry.verts if geometry else ()).reshape(-1, 3)
            cells = np.array(getattr(geometry, indices) if geometry else (), int).reshape(-1, corners)
            self._meshes[key] = _Mesh(points, cells if _is_in_range(points) else cells[:0])
        return self._meshes[key]

    def _geometry(self, element: Entity, shape: Entity, rough: bool) -> Any:
        if not (self._schema_checker.is_valid(shape) and self._schema_checker.is_valid(element.ObjectPlacement)):
            return None
        # The mesher fails on some elements that have no name.
        element.Name = element.Name or ""
        library = "hybrid-cgal-simple-opencascade" if rough else "opencascade"
        try:
            mesh: Any = ifcopenshell.geom.create_shape(self._settings, element, shape, geometry_library=library)
        except RuntimeError:
            return None
        return mesh.geometry

    def prism(self, element: Entity) -> Body | None:
        """Most walls and spaces are upright extrusions. Reading those directly is exact, and far quicker."""
        shape = body_representation(element)
        solid = shape.Items[0] if shape and len(shape.Items) == 1 else None
        if solid is None or solid.is_a() != "IfcExtrudedAreaSolid" or not (rings := _rings(solid.SweptArea)):
            return None
        matrix = self._placements.to_world(element) @ axes_matrix(solid.Position)
        direction = np.array(solid.ExtrudedDirection.DirectionRatios)
        rise = matrix[:3, :3] @ direction * solid.Depth / (math.hypot(*direction) or 1.0)
        shell, *holes = (ring @ matrix[:3, :2].T + matrix[:3, 3] for ring in rings)
        if not _is_in_range(np.vstack([shell, *holes, rise])) or max(*abs(rise[:2]), np.ptp(shell[:, 2])) > GRID:
            return None
        outline = Polygon(shell[:, :2], [hole[:, :2] for hole in holes])
        bottom, top = sorted((float(shell[0, 2]), float(shell[0, 2] + rise[2])))
        return Body(outline, bottom, top) if outline.is_valid else None


def _is_in_range(points: np.ndarray) -> bool:
    return bool((abs(points) < _MAX_COORDINATE).all())


def body_representation(element: Entity) -> Entity | None:
    return _representation(element, _BODIES, unless=(*_CURVES, "boundingbox"))


def _representation(element: Entity, identifiers: Sequence[str], unless: Sequence[str] = ()) -> Entity | None:
    shapes = getattr(element.Representation, "Representations", None) or ()
    shapes = [each for each in shapes if each.Items and folded(each.RepresentationType) not in unless]
    found = (each for name in identifiers for each in shapes if folded(each.RepresentationIdentifier) == name)
    return next(found, None)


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
