"""The straight outer walls of a plan, each through the floors on which it is the same."""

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

_SLIT = 0.1
_SHAFT = 6.0  # m²: a larger hole is a courtyard
_FIN = 0.7  # thinner masonry that sticks out is a parapet or a screen
_JOG = 0.03
_SAME_END = 0.08
_POINTS = ("north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west")


@dataclass(frozen=True)
class Front:
    """Its line runs from left to right as seen from outside. `floors` are numbered from the lowest."""

    line: LineString
    floors: tuple[int, ...]
    party: bool

    def seen(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """How far along it the points are, and how far behind it."""
        start, end = np.array(self.line.coords)
        (ux, uy), offsets = (end - start) / self.line.length, points[..., :2] - start
        return offsets @ (ux, uy), offsets @ (-uy, ux)

    def facing(self, north: float | None) -> str:
        (x, y), (end_x, end_y) = self.line.coords
        bearing = math.degrees(math.atan2(end_y - y, x - end_x)) - (north or 0)
        return _POINTS[round(bearing / 45) % len(_POINTS)]


def fronts_of(floors: Sequence[DrawnFloor]) -> list[Front]:
    fronts: list[Front] = []
    for number, floor in enumerate(floors):
        party = covered_by(wall for wall in floor.walls if wall.party).buffer(_SLIT)
        for line in _outer_lines(floor):
            front = Front(line, (number,), party.intersection(line).length > line.length / 2)
            below = next((k for k, each in enumerate(fronts) if _goes_on_in(each, front)), None)
            if below is None:
                fronts.append(front)
            else:
                fronts[below] = replace(fronts[below], floors=(*fronts[below].floors, number))
    return fronts


def _goes_on_in(lower: Front, upper: Front) -> bool:
    same_kind = lower.floors[-1] + 1 == upper.floors[0] and lower.party == upper.party
    return same_kind and lower.line.equals_exact(upper.line, _SAME_END)


def _outer_lines(floor: DrawnFloor) -> Iterator[LineString]:
    indoors = [room for room in floor.rooms if room.type != "balcony"]
    mass = closed(covered_by([*indoors, *floor.walls, *floor.doors, *floor.windows]), _SLIT)
    mass = mass.difference(covered_by(room for room in floor.rooms if room.type == "balcony"))
    filled = [
        Polygon(part.exterior, [hole for hole in part.interiors if Polygon(hole).area > _SHAFT])
        for part in polygons_of(mass)
    ]
    for part in polygons_of(opened(shapely.union_all(filled), _FIN)):
        for ring in shapely.get_rings(shapely.orient_polygons(shapely.normalize(part.simplify(_JOG)))):
            yield from map(LineString, pairwise(ring.coords))
