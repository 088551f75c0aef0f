"""Walls told by their shape alone: they are the long, narrow faces into which the lines divide the sheet."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.linework.clues import Clues
from plans.linework.faces import Faces
from plans.linework.primitives import Array, extent_of
from plans.linework.strokes import LARGEST_FURNITURE, TOUCHING, Mask
from plans.pictures.geometry import without_slivers

_THINNEST_WALL = 0.055  # m; a door's leaf and a bath's rim are thinner
_THICKEST_LAYER = 0.2  # m; a face so thin may be one of several that make a wall
_THICKEST_PARTITION = 0.44  # m; a short face that is thicker is a cupboard or a bed
_THICKEST_WALL = 0.95  # m, on average along the face
_BROADEST_MASONRY = 2.0  # m, where thick walls meet
_SHALLOWEST_COUNTER, _DEEPEST_FURNITURE = 0.38, 0.75  # m
_THICK_SHARE = 0.5  # of the length of the walls; if less is thick, only outer walls are
# These are shares of a face's edge.
_FACING = 0.12  # on the outdoors, and as much on a room, for a piece of an outer wall
_BESIDE = 0.3  # against other faces, for one that lies along them
_SURROUNDED = 0.55  # against other faces, for one that they go round
_SAME_THICKNESS = 0.12  # as a share
_SAME_LENGTH = 0.75  # the least ratio of the lengths of two layers of one wall
_MIN_ELONGATION = 1.5
_TRIANGLE_POINTS = 4  # crosses mark cupboards and shafts, and winders are triangles too
_MIN_HATCH_LINES = 3
_SHORTEST_LEAF, _LONGEST_LEAF = 0.4, 1.6  # m
_JAMB_REACH = 0.1  # m from a swing
_MOST_PIER_POINTS = 17  # what is as small as a pier and has more is a letter or an ornament
_OUTLINE_TOLERANCE = 0.002  # m


def walls_between(segments: Array, fills: Sequence[BaseGeometry], clues: Clues) -> BaseGeometry:
    """Find the masonry that the segments bound. `fills` are the areas that their pens fill."""
    faces = Faces(segments)
    if not len(faces.shapes):
        return Polygon()
    is_wall = _WallFaces(faces, fills, clues).is_wall
    solid = without_slivers(shapely.union_all(faces.shapes[is_wall]), _THINNEST_WALL).simplify(_OUTLINE_TOLERANCE)
    solid = solid.difference(without_slivers(solid, _BROADEST_MASONRY))  # a lawn that is hatched both ways
    is_small = 2 * shapely.minimum_bounding_radius(faces.shapes) < LARGEST_FURNITURE
    furniture, doors = shapely.STRtree(faces.shapes[is_small & ~is_wall]), shapely.STRtree(clues.swings)
    signs = shapely.STRtree(np.asarray(shapely.points(np.vstack([clues.curves, clues.texts]))))

    def is_furniture(part: Polygon) -> bool:
        """The back of a sofa is as narrow as a wall, but it stands apart from the walls and against its seat."""
        if extent_of(part) > LARGEST_FURNITURE or len(doors.query(part, "dwithin", _JAMB_REACH)):
            return False
        if shapely.get_num_coordinates(part) > _MOST_PIER_POINTS or len(signs.query(part, "contains")):
            return True
        near = shapely.union_all(furniture.geometries[furniture.query(part, "dwithin", TOUCHING)])
        return bool(part.boundary.intersection(near.buffer(TOUCHING)).length > _BESIDE * part.length)

    return shapely.MultiPolygon([part for part in polygons_of(solid) if not is_furniture(part)])


class _WallFaces:
    """Chooses the faces that are wall, from the surest to the least sure."""

    def __init__(self, faces: Faces, fills: Sequence[BaseGeometry], clues: Clues) -> None:
        self._faces = faces
        self._is_long = faces.length > LARGEST_FURNITURE
        self._is_thick = faces.thickness > _THICKEST_PARTITION
        self._is_hatched = faces.count_of(clues.hatching) >= _MIN_HATCH_LINES
        self._is_hatched |= faces.within([fill for fill in fills if 2 * fill.area / fill.length < _THICKEST_PARTITION])
        self._open_share = 1 - faces.share_against(np.ones_like(self._is_long))  # of the edge, on no other face
        self._may_be_wall = self._possible(clues)
        self.is_wall = self._may_be_wall & (faces.thickness <= _THICKEST_LAYER)
        self._add_long_walls()
        self._is_usual = self._as_thick_as_the_walls() | self._is_hatched
        self._add_hatched_and_outer_pieces()
        self._add_piers()
        self._drop_parts_of_furniture(clues)

    def _possible(self, clues: Clues) -> Mask:
        faces, is_thick = self._faces, self._is_thick
        is_leaf = (faces.thickness < _THICKEST_LAYER) & (faces.length > _SHORTEST_LEAF) & (faces.length < _LONGEST_LEAF)
        possible = (
            faces.narrower_than(_THICKEST_WALL) & ~faces.within(clues.swings) & ~faces.ticked(clues.ticks, is_leaf)
        )
        is_floor = (faces.count_of(clues.treads) + faces.count_of(clues.curves) > 0) & ~self._is_hatched
        possible &= ~(is_thick & is_floor)
        lengths = faces.length * (possible & self._is_long)
        if lengths[is_thick].sum() < _THICK_SHARE * lengths.sum():
            possible &= ~is_thick | (self._open_share > _BESIDE)
        return np.asarray(possible)

    def _undecided(self, among: Mask) -> list[int]:
        """List the faces that may yet be wall, the longest first."""
        faces = np.flatnonzero(among & self._may_be_wall & ~self.is_wall)
        return list(faces[np.argsort(-self._faces.length[faces], kind="stable")].tolist())

    def _as_thick_as_the_walls(self) -> Mask:
        thickness = self._faces.thickness
        usual = np.unique(thickness[self.is_wall & self._is_long & (thickness > _THINNEST_WALL)].round(2))
        return np.asarray((abs(thickness[:, None] - usual) < _SAME_THICKNESS * usual).any(axis=1))

    def _add_long_walls(self) -> None:
        """A counter is as long as a wall, but lies along one. So does the masonry behind a wall's insulation."""
        faces = self._faces
        is_solid = faces.thickness > _THINNEST_WALL
        for face in self._undecided(self._is_long & (faces.thickness < _SHALLOWEST_COUNTER)) + self._undecided(
            self._is_long & ~self._is_thick & (faces.thickness >= _SHALLOWEST_COUNTER)
        ):
            others, lengths = faces.neighbours(face, self.is_wall)
            is_beside = lengths[is_solid[others]].sum() > _BESIDE * faces.perimeter[face]
            self.is_wall[face] = (
                not is_beside or faces.length[face] > _SAME_LENGTH * faces.length[others[lengths.argmax()]]
            )
        likely = self.is_wall | (self._may_be_wall & self._as_thick_as_the_walls())
        for face in self._undecided(self._is_long & self._is_thick):
            likely[face] = self.is_wall[face] = faces.share_of(face, likely) < _BESIDE

    def _add_hatched_and_outer_pieces(self) -> None:
        faces = self._faces
        is_outer = (self._open_share > _FACING) & (faces.share_against(faces.thickness > _THICKEST_WALL) > _FACING)
        is_outer &= faces.thickness * _SAME_LENGTH < faces.thickness[self.is_wall & self._is_long].max(initial=0)
        for face in self._undecided(self._is_hatched | is_outer):
            self.is_wall[face] = faces.share_of(face, self.is_wall) < _SURROUNDED  # or else it is a tiled closet

    def _add_piers(self) -> None:
        faces, is_short = self._faces, ~self._is_long
        for face in self._undecided(is_short & self._is_usual):
            self.is_wall[face] = self._is_in_line(face)
        is_slim = ~self._is_thick & (faces.length > _MIN_ELONGATION * faces.thickness)
        is_slim &= shapely.get_num_coordinates(shapely.simplify(faces.shapes, TOUCHING)) > _TRIANGLE_POINTS
        for face in self._undecided(is_short & is_slim & ~self._is_usual):
            self.is_wall[face] = faces.share_of(face, self.is_wall) < _BESIDE
        for face in self._undecided(~self._is_thick):
            self._is_usual[face] = self.is_wall[face] = self._is_between_jambs(face) or self._is_a_post(face)

    def _is_in_line(self, face: int) -> bool:
        """A pier or a junction meets walls only at its ends, or else is one layer among others as long."""
        faces = self._faces
        others, lengths = faces.neighbours(face, self.is_wall)
        if not len(others):
            return not self._is_thick[face]
        is_alongside = (lengths > faces.thickness[face] / _SAME_LENGTH) & (faces.thickness[others] > _THINNEST_WALL)
        if not self._is_thick[face]:
            is_alongside &= faces.length[others] > faces.length[face] / _SAME_LENGTH
        return bool(lengths[is_alongside].sum() < _BESIDE / 2 * faces.perimeter[face])

    def _is_a_post(self, face: int) -> bool:
        """A column stands where the ends of two walls meet, and is thicker than they are."""
        faces = self._faces
        others, lengths = faces.neighbours(face, self.is_wall)
        is_an_end = abs(lengths / faces.thickness[others] - 1) < 1 - _SAME_LENGTH
        return bool(is_an_end.sum() > 1 and faces.length[face] < _MIN_ELONGATION * faces.thickness[face])

    def _is_between_jambs(self, face: int) -> bool:
        """Each half of a window in a thick wall ends on that wall at both ends, and has no wall behind it."""
        faces = self._faces
        others, lengths = faces.neighbours(face, self.is_wall)
        both_ends = 2 * faces.thickness[face]
        is_at_ends = lengths < (1 + _SAME_THICKNESS) * both_ends
        has_wall_behind = (faces.length[others[~is_at_ends]] > faces.length[face] / _SAME_LENGTH).any()
        return bool(abs(lengths[is_at_ends].sum() / both_ends - 1) < _SAME_THICKNESS and not has_wall_behind)

    def _drop_parts_of_furniture(self, clues: Clues) -> None:
        faces = self._faces
        is_furniture = ~self.is_wall & ~self._is_long & (faces.thickness < _DEEPEST_FURNITURE)
        is_part = (faces.share_against(is_furniture) > _BESIDE) | (faces.count_of(clues.curves) > 0)
        self.is_wall &= self._is_long | self._is_usual | ~is_part
