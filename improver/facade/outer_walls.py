"""Find the straight outer walls of a plan, each running through the floors on which it is the same."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Polygon

from plans.geometry.faces import polygons_of
from plans.model.drawing import DrawnFloor
from plans.pictures.geometry import covered_by
from plans.tracing.cleaning import closed, opened

# Lengths are metres.
_MAX_GAP = 0.1  # Narrower gaps in the footprint are closed.
_MAX_SHAFT_AREA = 6.0  # A hole of more square metres is a courtyard.
_MAX_FIN_THICKNESS = 0.7  # Thinner masonry that sticks out is a parapet or a screen.
_MAX_JOG = 0.03  # Smaller steps in a wall are straightened.
_END_TOLERANCE = 0.08  # Walls on two floors are one wall if their ends are this close.
_COMPASS_POINTS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")
_DEGREES_PER_POINT = 360 / len(_COMPASS_POINTS)


@dataclass(frozen=True)
class OuterWall:
    """A straight outer wall. `line` runs from left to right as seen from outside. `floors` count from the lowest."""

    line: LineString
    floors: tuple[int, ...]
    party: bool

    def project(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return how far along the wall the points are, and how far behind its face."""
        start, end = np.array(self.line.coords)
        ux, uy = (end - start) / self.line.length
        offsets = points[..., :2] - start
        return offsets @ (ux, uy), offsets @ (-uy, ux)

    def facing(self, north: float | None) -> str:
        (x, y), (end_x, end_y) = self.line.coords
        bearing = math.degrees(math.atan2(end_y - y, x - end_x)) - (north or 0)
        return _COMPASS_POINTS[round(bearing / _DEGREES_PER_POINT) % len(_COMPASS_POINTS)]


def find_outer_walls(floors: Sequence[DrawnFloor]) -> list[OuterWall]:
    found: list[OuterWall] = []
    for number, floor in enumerate(floors):
        party_walls = covered_by(wall for wall in floor.walls if wall.party).buffer(_MAX_GAP)
        for line in _outer_lines(floor):
            is_party = party_walls.intersection(line).length > line.length / 2
            outer = OuterWall(line, (number,), is_party)
            below = next((k for k, lower in enumerate(found) if _continues(lower, outer)), None)
            if below is None:
                found.append(outer)
            else:
                found[below] = replace(found[below], floors=(*found[below].floors, number))
    return found


def _continues(lower: OuterWall, upper: OuterWall) -> bool:
    is_next_floor = lower.floors[-1] + 1 == upper.floors[0]
    return is_next_floor and lower.party == upper.party and lower.line.equals_exact(upper.line, _END_TOLERANCE)


def _outer_lines(floor: DrawnFloor) -> Iterator[LineString]:
    indoors = [room for room in floor.rooms if room.type != "balcony"]
    footprint = closed(covered_by([*indoors, *floor.walls, *floor.doors, *floor.windows]), _MAX_GAP)
    footprint = footprint.difference(covered_by(room for room in floor.rooms if room.type == "balcony"))
    without_shafts = [
        Polygon(part.exterior, [hole for hole in part.interiors if Polygon(hole).area > _MAX_SHAFT_AREA])
        for part in polygons_of(footprint)
    ]
    for part in polygons_of(opened(shapely.union_all(without_shafts), _MAX_FIN_THICKNESS)):
        for ring in shapely.get_rings(shapely.orient_polygons(shapely.normalize(part.simplify(_MAX_JOG)))):
            yield from map(LineString, pairwise(ring.coords))
