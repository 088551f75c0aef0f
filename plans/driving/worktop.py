"""How much of the worktop someone reaches from their chair."""

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from plans.driving.free_floor import box_outline, joined, listed, room_outline
from plans.driving.planner import Planner
from plans.kernel.jit import Record
from plans.kernel.tables import COUNTER

_WORKTOP_SPACING, _FLOOR_SPACING = 0.025, 0.05  # m between the points that are tried
_SEAM = 0.002  # m: joins rooms that are open to each other
_AT_THE_EDGE = 0.015  # m from a counter to the nearest floor that is tried


def share_in_reach(planner: Planner, state: Record, arm: float) -> float:
    """The share of all counters that lies within `arm` of floor that the chair passes over, in the counters' rooms."""
    fixtures = state["fixtures"][: state["counts"]["fixtures"]]
    counters = fixtures[fixtures["alive"] & (fixtures["type"] == COUNTER)]
    missed = total = 0
    for room in sorted(set(counters["room"].tolist())):
        worktop = joined([box_outline(row) for row in counters[counters["room"] == room]])
        unreached = _points_in(worktop, _WORKTOP_SPACING)
        total += len(unreached)
        reach = planner.on_floor(int(state["rooms"][room]["floor"]))
        floor = room_outline(state, room).buffer(2 * _AT_THE_EDGE)  # a peninsula may end right at an open boundary
        beside = [room_outline(state, each) for each in (room, *listed(state["rooms"][room], "neighbour"))]
        unwalled = joined([worktop, *beside]).buffer(_SEAM, join_style="mitre")
        edge = shapely.get_coordinates(worktop.buffer(_AT_THE_EDGE).boundary.segmentize(_FLOOR_SPACING))
        # The floor right by the counters nearly always settles it, and trying a point is slow.
        for is_further in (False, True):
            if not (reach and len(unreached)):
                break
            candidates = _points_in(worktop.buffer(arm).difference(worktop), _FLOOR_SPACING) if is_further else edge
            points = candidates[shapely.contains_xy(floor, *candidates.T)]
            points = points[_within(points, unreached, arm)]
            unreached = unreached[~_in_reach(unreached, points[reach.covers(points)], arm, unwalled)]
        missed += len(unreached)
    return 1 - missed / total if total else 1.0


def _in_reach(points: np.ndarray, places: np.ndarray, arm: float, unwalled: BaseGeometry) -> np.ndarray:
    """For each point, whether the nearest place is within an arm's length, with no wall between them."""
    if not (len(points) and len(places)):
        return np.zeros(len(points), bool)
    distances, nearest = KDTree(places).query(points)
    shapely.prepare(unwalled)
    to_a_wall = shapely.distance(shapely.points(places), unwalled.boundary) * shapely.contains_xy(unwalled, *places.T)
    reached = distances <= arm
    in_doubt = reached & (distances >= to_a_wall[nearest])  # drawing a line for every point would be slow
    reached[in_doubt] = shapely.covers(unwalled, shapely.linestrings(np.stack([points, places[nearest]], 1)[in_doubt]))
    return reached


def _within(points: np.ndarray, others: np.ndarray, distance: float) -> np.ndarray:
    """For each point, whether one of the others is that near."""
    return KDTree(others).query(points)[0] <= distance if len(others) else np.zeros(len(points), bool)


def _points_in(area: BaseGeometry, spacing: float) -> np.ndarray:
    if area.is_empty:
        return np.zeros((0, 2))
    west, south, east, north = area.bounds
    points = np.mgrid[west + spacing / 2 : east : spacing, south + spacing / 2 : north : spacing].reshape(2, -1).T
    return points[shapely.contains_xy(area, *points.T)]
