"""Arcs found by their shape, so that bulges, ellipses, splines and mirrored copies all count."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from weakref import WeakKeyDictionary

import numpy as np
from scipy.spatial import KDTree

from plans.linework.primitives import Array, Primitive, segments_of

_MIN_TURN, _MAX_TURN = math.radians(0.2), math.radians(24)  # from one segment of an arc to the next
_MIN_CORNERS = 3  # an arc has two more points than corners
_TANGENT_TOLERANCE = 0.1  # as a share of the turn between two pieces
_LEAF_TOLERANCE = 0.3  # as a share of the radius, which allows for a leaf that starts at the wall's other face
_OUT_OF_ROUND = 0.03  # as a share of the radius


@dataclass(frozen=True, eq=False)
class Arc:
    centre: Array
    radius: float
    sweep: float  # degrees
    points: Array


_KNOWN: WeakKeyDictionary[Primitive, list[Arc]] = WeakKeyDictionary()  # each way of reading a drawing asks again


def arcs_of(primitive: Primitive) -> Iterator[Arc]:
    if len(primitive.points) < _MIN_CORNERS + 2 or primitive.is_filled:
        return iter(())
    if primitive not in _KNOWN:
        _KNOWN[primitive] = list(_fitted_arcs(primitive.points))
    return iter(_KNOWN[primitive])


def with_leaves(primitives: Sequence[Primitive]) -> list[Arc]:
    """List the arcs that have a line from the centre to one end, as a door's swing has."""
    arcs = [arc for primitive in primitives for arc in arcs_of(primitive)]
    if not arcs:
        return []
    segments = segments_of(primitive.line for primitive in primitives)
    tree = KDTree(np.vstack([segments, segments[:, ::-1]]).reshape(-1, 4))
    misses = tree.query([[[*arc.centre, *arc.points[end]] for end in (0, -1)] for arc in arcs])[0].min(axis=1)
    return [arc for arc, miss in zip(arcs, misses, strict=True) if miss < _LEAF_TOLERANCE * arc.radius]


def _fitted_arcs(points: Array) -> Iterator[Arc]:
    """Fit a circle to each run of segments that are alike in length and turn gently the same way."""
    steps = np.diff(points[:, 0] + 1j * points[:, 1])
    points, steps = points[np.append(True, steps != 0)], steps[steps != 0]
    turns = steps[1:] / steps[:-1]
    angles = np.angle(turns)
    is_smooth = (abs(angles) > _MIN_TURN) & (abs(angles) < _MAX_TURN) & (abs(np.log(abs(turns))) < 1)
    start = 0
    for sense, run in groupby(np.where(is_smooth, np.sign(angles), 0).tolist()):
        corners = len(list(run))
        if (
            sense
            and corners >= _MIN_CORNERS
            and (arc := _fit_arc(_trimmed(points[start : start + corners + 2], angles[start : start + corners])))
        ):
            yield arc
        start += corners


def _trimmed(points: Array, turns: Array) -> Array:
    """A straight piece that runs on from an arc along its tangent makes half the turn that the arc's own pieces do."""
    is_tangent = abs(turns[[0, -1]] / np.median(turns) - 0.5) < _TANGENT_TOLERANCE
    return points[int(is_tangent[0]) : len(points) - int(is_tangent[1])]


def _fit_arc(points: Array) -> Arc | None:
    local = points - points[0]
    terms = np.column_stack([2 * local, np.ones(len(local))])
    centre = np.linalg.lstsq(terms, (local**2).sum(axis=1), rcond=None)[0][:2]
    spokes = (local - centre) @ np.array([1, 1j])
    radius = float(abs(spokes).mean())
    if np.ptp(abs(spokes)) >= _OUT_OF_ROUND * radius:
        return None
    return Arc(points[0] + centre, radius, abs(math.degrees(np.angle(spokes[1:] / spokes[:-1]).sum())), points)
