"""The faces into which lines divide a sheet, with their sizes and their neighbours."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from plans.linework.patterns import Indices
from plans.linework.primitives import Array, as_complex, lines_between
from plans.linework.strokes import TOUCHING, Mask

_BROAD_SHARE = 0.1  # of a narrow face's area may be broad, for each metre of its thickness
_SMALL_HOLES = 1.5  # times a face's area, with its holes filled
_WITHIN = 0.7  # the share of a face that lies in an area which holds it
_OFF_CENTRE = 0.04  # m
_GRID = 1e-4  # m, to which crossings are rounded, so that no slivers part two faces that touch


def faces_between(segments: Array, grid: float | None = None) -> NDArray[np.object_]:
    """The polygons into which the segments divide the sheet, once each is drawn a little longer."""
    ends = as_complex(segments)
    reach = TOUCHING * np.sign(ends[:, 1] - ends[:, 0])
    tips = np.unique(ends)
    near = tips[KDTree(tips[:, None].view(float)).query_pairs(TOUCHING, output_type="ndarray")]
    near = near[abs(near[:, 0] - near[:, 1]) > _GRID]  # two lines that stop side by side would never cross
    lines = [lines_between(ends[:, 0] - reach, ends[:, 1] + reach), lines_between(near[:, 0], near[:, 1])]
    edges = shapely.union_all(np.concatenate(lines), grid_size=grid)
    return shapely.get_parts(shapely.polygonize(shapely.get_parts(edges)))


class Faces:
    """The faces between some segments. Each has the length and thickness of a rectangle of its area and perimeter."""

    def __init__(self, segments: Array) -> None:
        self.shapes = faces_between(segments, _GRID)
        whole = np.asarray(shapely.polygons(shapely.get_exterior_ring(self.shapes)))
        # A sink makes its worktop no narrower.
        measured = np.where(shapely.area(whole) < _SMALL_HOLES * shapely.area(self.shapes), whole, self.shapes)
        self.area, self.perimeter = shapely.area(measured), shapely.length(measured)
        spread = np.sqrt(np.maximum(self.perimeter**2 / 16 - self.area, 0))
        self.length = self.perimeter / 4 + spread
        self.thickness = self.area / self.length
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

    def narrower_than(self, width: float) -> Mask:
        """A room full of furniture has as much edge as a wall, but not as little floor that is far from it."""
        is_narrow = self.thickness <= width
        tried = is_narrow & (self.area > width**2)
        cores = shapely.buffer(self.shapes[tried], -width / 2, quad_segs=2)
        is_narrow[tried] = shapely.area(cores) < _BROAD_SHARE * self.area[tried] * self.thickness[tried]
        return np.asarray(is_narrow)

    def within(self, areas: Sequence[BaseGeometry]) -> Mask:
        shapes = np.array(areas, dtype=object)
        area, face = self._tree.query(shapes, "intersects")
        common = shapely.area(shapely.intersection(shapes[area], self.shapes[face]))
        return np.isin(np.arange(len(self.shapes)), face[common > _WITHIN * self.area[face]])

    def ticked(self, ticks: Array, among: Mask) -> Mask:
        """Tell which faces have a tick across their middles, as the leaf of a door or a window has."""
        ends = as_complex(ticks)
        tried = np.flatnonzero(among)
        lines = lines_between(ends[:, 0], ends[:, 1])
        face, tick = shapely.STRtree(lines).query(shapely.centroid(self.shapes[tried]), "dwithin", _OFF_CENTRE)
        crossed = shapely.length(shapely.intersection(lines[tick], self.shapes[tried[face]]))
        is_across = abs(crossed - self.thickness[tried[face]]) < _OFF_CENTRE
        return np.isin(np.arange(len(self.shapes)), tried[face[is_across]])

    def count_of(self, points: Array) -> Indices:
        return np.bincount(self._tree.query(shapely.points(points), "within")[1], minlength=len(self.shapes))

    def share_against(self, chosen: Mask) -> Array:
        return np.asarray(self._shared @ chosen.astype(float) / self.perimeter)

    def neighbours(self, face: int, chosen: Mask) -> tuple[Indices, Array]:
        """The chosen faces that touch one, and the length along which each does."""
        row = slice(*self._shared.indptr[face : face + 2])
        others, lengths = self._shared.indices[row], self._shared.data[row]
        return others[chosen[others]], lengths[chosen[others]]

    def share_of(self, face: int, chosen: Mask) -> float:
        """The share of a face's edge that lies against the chosen faces."""
        return float(self.neighbours(face, chosen)[1].sum() / self.perimeter[face])
