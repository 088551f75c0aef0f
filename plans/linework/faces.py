"""Walls told by their shape alone: they are the long, narrow faces into which the lines divide the sheet."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy.sparse import csr_array
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.linework.patterns import Indices
from plans.linework.primitives import Array, as_complex, extent_of, lines_between
from plans.linework.strokes import LARGEST_FURNITURE, TOUCHING, Mask
from plans.pictures.geometry import without_slivers

_THINNEST_WALL = 0.055  # m; a door's leaf and a bath's rim are thinner
_THICKEST_LAYER = 0.2  # m; a face so thin may be one of several that make a wall
_THICKEST_PARTITION = 0.45  # m; a short face that is thicker is a cupboard or a bed
_THICKEST_WALL = 0.95  # m, on average along the face
_BROAD_SHARE = 0.1  # of a wall's area may lie deeper in it than half of that
_DEEPEST_FURNITURE = 0.75  # m
_BESIDE = 0.3  # the share of a face's edge along which it lies against others, if it is beside them
_THICK_SHARE = 0.5  # of the length of the walls; if less is thick, only outer walls are
_SURROUNDED = 0.55  # the same share, for a face that others go round
_SAME_THICKNESS = 0.12  # as a share
_SAME_LENGTH = 0.75  # the least ratio of the lengths of two layers of one wall
_MIN_ELONGATION = 1.5
_SWEPT_SHARE = 0.7  # of a door's open leaf lies in its swing
_JAMB_REACH = 0.1  # m from a swing
_MIN_HATCH_LINES = 3
_GRID = 1e-4  # m, to which crossings are rounded
_OUTLINE_TOLERANCE = 0.002  # m


@dataclass(frozen=True)
class Clues:
    """What else a drawing shows: the sectors that doors sweep, and points on treads and on hatching."""

    swings: Sequence[BaseGeometry]
    treads: Array
    hatching: Array


def walls_between(segments: Array, clues: Clues) -> BaseGeometry:
    """Find the masonry that the segments bound."""
    faces = _Faces(segments)
    if not len(faces.shapes):
        return Polygon()
    is_narrow = faces.narrow() & ~faces.within(clues.swings)
    is_long = faces.length > LARGEST_FURNITURE
    is_thick = faces.thickness > _THICKEST_PARTITION
    if faces.length[is_narrow & is_long & is_thick].sum() < _THICK_SHARE * faces.length[is_narrow & is_long].sum():
        is_narrow &= ~is_thick | (faces.share_against(np.ones_like(is_thick)) < 1 - _BESIDE)
    is_narrow &= ~(is_thick & (faces.count_of(clues.treads) > 0))
    is_hatched = faces.count_of(clues.hatching) >= _MIN_HATCH_LINES
    is_wall = is_narrow & (faces.thickness <= _THICKEST_LAYER)
    for face in sorted(np.flatnonzero(is_narrow & is_long & ~is_wall).tolist(), key=lambda face: -faces.length[face]):
        is_wall[face] = not faces.is_beside(face, is_wall) or faces.is_layer(face, is_wall)
    is_usual = faces.as_thick_as(is_wall & is_long) | is_hatched
    for face in np.flatnonzero(is_narrow & is_hatched & ~is_wall).tolist():
        is_wall[face] = faces.share_of(face, is_wall) < _SURROUNDED  # or else it is a tiled closet
    may_be_pier = is_usual | (
        (faces.thickness <= _THICKEST_PARTITION) & (faces.length > _MIN_ELONGATION * faces.thickness)
    )
    for face in sorted(
        np.flatnonzero(is_narrow & ~is_long & ~is_wall & may_be_pier).tolist(),
        key=lambda face: (not is_usual[face], -faces.length[face]),
    ):
        is_wall[face] = faces.is_in_line(face, is_wall) if is_usual[face] else not faces.lies_against(face, is_wall)
    for face in np.flatnonzero(is_narrow & ~is_wall & ~is_thick).tolist():
        is_usual[face] = is_wall[face] = faces.is_between_jambs(face, is_wall)
    is_furniture = ~is_wall & ~is_long & (faces.thickness < _DEEPEST_FURNITURE)
    is_wall &= is_long | is_usual | (faces.share_against(is_furniture) < _BESIDE)
    solid = without_slivers(shapely.union_all(faces.shapes[is_wall]), _THINNEST_WALL).simplify(_OUTLINE_TOLERANCE)
    furniture = shapely.STRtree(faces.shapes[~is_wall & (faces.extent < LARGEST_FURNITURE)])
    doors = shapely.STRtree(clues.swings)
    return shapely.MultiPolygon(
        [
            part
            for part in polygons_of(solid)
            if len(doors.query(part, "dwithin", _JAMB_REACH)) or not _is_furniture_part(part, furniture)
        ]
    )


def _is_furniture_part(part: Polygon, furniture: shapely.STRtree) -> bool:
    """The back of a sofa is as narrow as a wall, but it stands apart from the walls and against its seat."""
    if extent_of(part) > LARGEST_FURNITURE:
        return False
    near = furniture.geometries[furniture.query(part, "dwithin", TOUCHING)]
    return bool(part.boundary.intersection(shapely.union_all(near).buffer(TOUCHING)).length > _BESIDE * part.length)


class _Faces:
    """The faces between some segments. Each has the length and thickness of a rectangle of its area and perimeter."""

    def __init__(self, segments: Array) -> None:
        ends = as_complex(segments)
        reach = TOUCHING * np.sign(ends[:, 1] - ends[:, 0])
        lines = lines_between(ends[:, 0] - reach, ends[:, 1] + reach)
        edges = shapely.get_parts(shapely.union_all(lines, grid_size=_GRID))
        self.shapes = shapely.get_parts(shapely.polygonize(edges))
        self.area, self.perimeter = shapely.area(self.shapes), shapely.length(self.shapes)
        spread = np.sqrt(np.maximum(self.perimeter**2 / 16 - self.area, 0))
        self.length = self.perimeter / 4 + spread
        self.thickness = self.area / self.length
        self.extent = 2 * shapely.minimum_bounding_radius(self.shapes)
        self._tree = shapely.STRtree(self.shapes)
        self._shared = self._shared_edges()

    def _shared_edges(self) -> csr_array:
        """The length of edge that each two faces share."""
        rings, face_of_ring = shapely.get_rings(self.shapes, return_index=True)
        points, ring_of_point = shapely.get_coordinates(rings, return_index=True)
        is_edge = ring_of_point[:-1] == ring_of_point[1:]
        edges = np.sort(as_complex(np.stack([points[:-1], points[1:]], axis=1)[is_edge]), axis=1)
        order = np.lexsort(edges.view(float).T)
        edges, owners = edges[order], face_of_ring[ring_of_point[:-1][is_edge]][order]
        twin = np.flatnonzero((edges[:-1] == edges[1:]).all(axis=1))
        lengths = abs(edges[twin, 1] - edges[twin, 0])
        shared = csr_array((lengths, (owners[twin], owners[twin + 1])), shape=(len(self.shapes),) * 2)
        return shared + shared.T

    def narrow(self) -> Mask:
        is_narrow = self.thickness <= _THICKEST_WALL
        tried = is_narrow & (self.area > _THICKEST_WALL**2)
        cores = shapely.buffer(self.shapes[tried], -_THICKEST_WALL / 2, quad_segs=2)
        is_narrow[tried] = shapely.area(cores) < _BROAD_SHARE * self.area[tried] * np.minimum(self.thickness[tried], 1)
        return np.asarray(is_narrow)

    def within(self, areas: Sequence[BaseGeometry]) -> Mask:
        shapes = np.array(areas, dtype=object)
        area, face = self._tree.query(shapes, "intersects")
        common = shapely.area(shapely.intersection(shapes[area], self.shapes[face]))
        return np.isin(np.arange(len(self.shapes)), face[common > _SWEPT_SHARE * self.area[face]])

    def count_of(self, points: Array) -> Indices:
        return np.bincount(self._tree.query(shapely.points(points), "within")[1], minlength=len(self.shapes))

    def as_thick_as(self, chosen: Mask) -> Mask:
        usual = np.unique(self.thickness[chosen & (self.thickness > _THINNEST_WALL)].round(2))
        return np.asarray((abs(self.thickness[:, None] - usual) < _SAME_THICKNESS * usual).any(axis=1))

    def share_against(self, chosen: Mask) -> Array:
        return np.asarray(self._shared @ chosen.astype(float) / self.perimeter)

    def _neighbours(self, face: int, chosen: Mask) -> tuple[Indices, Array]:
        """The chosen faces that touch one, and the length along which each does."""
        row = slice(*self._shared.indptr[face : face + 2])
        others, lengths = self._shared.indices[row], self._shared.data[row]
        return others[chosen[others]], lengths[chosen[others]]

    def is_beside(self, face: int, is_wall: Mask) -> bool:
        """A counter or a cupboard lies along a wall. Plaster, which is too thin for a wall, does not count as one."""
        if self.thickness[face] > _THICKEST_PARTITION:
            return self.lies_against(face, is_wall)
        others, lengths = self._neighbours(face, is_wall)
        return bool(lengths[self.thickness[others] > _THINNEST_WALL].sum() > _BESIDE * self.perimeter[face])

    def lies_against(self, face: int, chosen: Mask) -> bool:
        return self.share_of(face, chosen) > _BESIDE

    def share_of(self, face: int, chosen: Mask) -> float:
        """The share of a face's edge that lies against the chosen faces."""
        return float(self._neighbours(face, chosen)[1].sum() / self.perimeter[face])

    def is_layer(self, face: int, is_wall: Mask) -> bool:
        """The masonry behind a wall's insulation runs as far as the insulation does."""
        others, lengths = self._neighbours(face, is_wall)
        partner = others[lengths.argmax()]
        is_as_long = self.length[face] > _SAME_LENGTH * self.length[partner]
        return bool(self.thickness[face] <= _THICKEST_PARTITION and is_as_long)

    def is_between_jambs(self, face: int, is_wall: Mask) -> bool:
        """Each half of a window in a thick wall ends on that wall at both ends, and has no wall behind it."""
        others, lengths = self._neighbours(face, is_wall)
        is_at_ends = lengths < 2 * (1 + _SAME_THICKNESS) * self.thickness[face]
        has_wall_behind = (self.length[others[~is_at_ends]] > self.length[face] / _SAME_LENGTH).any()
        return bool(
            abs(lengths[is_at_ends].sum() / (2 * self.thickness[face]) - 1) < _SAME_THICKNESS and not has_wall_behind
        )

    def is_in_line(self, face: int, is_wall: Mask) -> bool:
        """A pier or a junction meets walls only at its ends, or else is one layer among others as long."""
        others, lengths = self._neighbours(face, is_wall)
        if not len(others):
            return bool(self.thickness[face] <= _THICKEST_PARTITION)
        is_alongside = (lengths > self.thickness[face] / _SAME_LENGTH) & (self.thickness[others] > _THINNEST_WALL)
        if self.thickness[face] <= _THICKEST_PARTITION:
            is_alongside &= self.length[others] > self.length[face] / _SAME_LENGTH
        return bool(lengths[is_alongside].sum() < _BESIDE / 2 * self.perimeter[face])
