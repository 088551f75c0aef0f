"""The spaces that walls enclose, and the gaps that must be closed before they do."""

from collections.abc import Iterable, Sequence

import networkx as nx
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.importing.survey import Label
from plans.importing.words import room_type
from plans.linework.gaps import Gap
from plans.model.parts import Opening
from plans.pictures.geometry import covered_by, without_gaps, without_slivers

_CRACK = 0.06  # m; walls that miss each other by this much still enclose a space
_SMALLEST_SPACE = 0.8  # m²
_NARROWEST_SPACE = 0.4  # m
_PROBE_DEPTHS = (0.12, 0.3, 0.6)  # m beyond the face of an opening, at which its room is sought
_SMALLEST_OPEN_ROOM = 6.0  # m², where no label says that it is one
_SMALLEST_HOUSE = 25.0  # m²
_CORNER_GAP_COST = 2  # times its width, since a gap that ends on a wall's face is less likely an opening
OUTDOORS = -1


class Spaces:
    """The floor within a shell of walls, doors and windows. Each space has a number."""

    def __init__(self, shell: BaseGeometry, rooms: Sequence[Polygon] = (), labels: Sequence[Label] = ()) -> None:
        closed = without_gaps(shapely.union_all([shell, *rooms]), _CRACK)
        parts = polygons_of(closed)
        houses = [
            Polygon(part.exterior) for part in parts if part.interiors and Polygon(part.exterior).area > _SMALLEST_HOUSE
        ]
        within = shapely.union_all(
            [Polygon(part.exterior) for part in parts if not _is_a_garden_wall(part, houses, labels)]
        )
        enclosed = [space for space in polygons_of(within.difference(closed)) if space.area > _SMALLEST_SPACE]
        self.outlines = [
            *rooms,
            *(space for space in enclosed if not without_slivers(space, _NARROWEST_SPACE).is_empty),
        ]
        self._sides: dict[Opening, list[int]] = {}
        self._within = within
        shapely.prepare(within)
        self._tree = shapely.STRtree(self.outlines)

    def at(self, point: tuple[float, float]) -> int | None:
        """The number of the space at a point, or OUTDOORS, or None in a wall."""
        found = self._tree.query(shapely.Point(point), "intersects")
        if len(found):
            return int(found[0])
        return None if shapely.contains_xy(self._within, *point) else OUTDOORS

    def beside(self, opening: Opening) -> list[int]:
        """What lies on each side of an opening, where that is not more wall."""
        if opening not in self._sides:
            self._sides[opening] = self._probed(opening)
        return self._sides[opening]

    def _probed(self, opening: Opening) -> list[int]:
        (x, y), (ux, uy) = opening.centre, opening.along
        sides = []
        for sign in (1, -1):
            offsets = (sign * (opening.depth / 2 + depth) for depth in _PROBE_DEPTHS)
            found = (self.at((x - offset * uy, y + offset * ux)) for offset in offsets)
            sides.append(next((space for space in found if space is not None), None))
        return [space for space in sides if space is not None]

    def indoor_sides(self, opening: Opening) -> int:
        return sum(space != OUTDOORS for space in self.beside(opening))

    def entered(self, doors: Iterable[Opening]) -> set[int]:
        return {space for door in doors for space in self.beside(door)} - {OUTDOORS}

    def building_at(self, point: tuple[float, float]) -> Polygon | None:
        """The outline of the outer walls round a point."""
        return next((part for part in polygons_of(self._within) if shapely.intersects_xy(part, *point)), None)


def _is_a_garden_wall(part: Polygon, houses: Sequence[Polygon], labels: Sequence[Label]) -> bool:
    """A garden wall has a house standing free within it, and so has a sheet's frame of two lines."""
    for ring in part.interiors if len(houses) > 1 else ():
        if inside := [house for house in houses if Polygon(ring).contains(house)]:
            garden = Polygon(ring).difference(shapely.union_all(inside))
            return not any(
                shapely.contains_xy(garden, *label.point) and names_a_room_indoors(label) for label in labels
            )
    return False


def names_a_room_indoors(label: Label) -> bool:
    return room_type(label.text) not in (None, "balcony", "other", "stair")


def gaps_to_close(
    shell: BaseGeometry, gaps: Sequence[Gap], openings: Sequence[Opening], labels: Sequence[Label]
) -> list[Opening]:
    """Choose the least width of gaps that parts the outdoors from what is plainly indoors. No two gaps overlap."""
    spaces = Spaces(shell.union(covered_by(gap.opening for gap in gaps)), labels=labels)
    graph: nx.DiGraph[int | str] = nx.DiGraph()
    graph.add_nodes_from([OUTDOORS, "indoors"])
    sides = [spaces.beside(gap.opening) for gap in gaps]
    for gap, pair in zip(gaps, sides, strict=True):
        if len(set(pair)) == 2:
            cost = round(1000 * gap.opening.width) * (1 if gap.between_ends else _CORNER_GAP_COST)
            for start, end in (pair, pair[::-1]):
                graph.add_edge(start, end, capacity=cost + graph.get_edge_data(start, end, {"capacity": 0})["capacity"])
    graph.add_edges_from((space, "indoors") for space in _plainly_indoors(spaces, openings, labels))
    _, (outside, _) = nx.minimum_cut(graph, OUTDOORS, "indoors")
    return [gap.opening for gap, pair in zip(gaps, sides, strict=True) if len({side in outside for side in pair}) == 2]


def _plainly_indoors(spaces: Spaces, openings: Sequence[Opening], labels: Sequence[Label]) -> set[int]:
    """A space is indoors if its name says so, or if it is sizeable and has a door or a window to the outdoors."""
    named = {spaces.at(label.point) for label in labels if names_a_room_indoors(label)}
    porches = {spaces.at(label.point) for label in labels if room_type(label.text) == "balcony"}
    outer = {space for opening in openings if OUTDOORS in (sides := spaces.beside(opening)) for space in sides}
    sizeable = {space for space in outer - {OUTDOORS} if spaces.outlines[space].area > _SMALLEST_OPEN_ROOM}
    return {space for space in named | (sizeable - porches) if space is not None and space != OUTDOORS}
