"""Arcs found by their shape, so that bulges, ellipses, splines and mirrored copies all count."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from plans.formats.dxf.marks import Array, Mark

_LEAST_TURN, _MOST_TURN = math.radians(0.2), math.radians(24)
_OUT_OF_ROUND = 0.03


@dataclass(frozen=True, eq=False)
class Arc:
    centre: Array
    radius: float
    sweep: float  # degrees
    points: Array


def arcs_of(mark: Mark) -> Iterator[Arc]:
    points = mark.points
    if len(points) < 5 or mark.is_filled:
        return
    steps = np.diff(points[:, 0] + 1j * points[:, 1])
    points, steps = points[np.append(True, steps != 0)], steps[steps != 0]
    turns = steps[1:] / steps[:-1]
    angles = np.angle(turns)
    is_even = (abs(angles) > _LEAST_TURN) & (abs(angles) < _MOST_TURN) & (abs(np.log(abs(turns))) < 1)
    start = 0
    for sense, run in groupby((np.sign(angles) * is_even).tolist()):
        length = len(list(run))
        if sense and length >= 3 and (arc := _fitted(points[start : start + length + 2])):
            yield arc
        start += length


def _fitted(points: Array) -> Arc | None:
    local = points - points[0]
    terms = np.column_stack([2 * local, np.ones(len(local))])
    centre = np.linalg.lstsq(terms, (local**2).sum(axis=1), rcond=None)[0][:2]
    spokes = (local - centre) @ np.array([1, 1j])
    radius = float(abs(spokes).mean())
    if np.ptp(abs(spokes)) >= _OUT_OF_ROUND * radius:
        return None
    return Arc(points[0] + centre, radius, abs(math.degrees(np.angle(spokes[1:] / spokes[:-1]).sum())), points)
