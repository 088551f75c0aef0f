"""Runs of evenly spaced lines: floorboards, tiles, hatching, grids and the treads of stairs."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from plans.linework.primitives import Array, as_complex, lines_between

Indices = NDArray[np.intp]
_WIDEST_PITCH = 1.0  # m
_NARROWEST_PITCH = 0.008  # m; closer lines are one line drawn twice
_MAX_PITCH_TO_LENGTH = 3
_MAX_LENGTH_RATIO = 1.6  # of two neighbours in a run
_PARALLEL = 0.02  # the sine of the angle between two lines
_PITCH_TOLERANCE = 0.06  # as a share of the pitch
_PLOTTING_ERROR = 0.004  # m
_SHORTEST_GOING, _LONGEST_GOING = 0.19, 0.36  # m
_NARROWEST_FLIGHT, _WIDEST_FLIGHT = 0.55, 2.6  # m
_BATCH = 2000  # lines, to bound the memory that close hatching takes


@dataclass(frozen=True, eq=False)
class Run:
    """Three or more parallel lines, as their indices in order. `length` is that of a typical one."""

    lines: Indices
    pitch: float
    length: float

    @property
    def width(self) -> float:
        return self.pitch * (len(self.lines) - 1)

    @property
    def is_like_treads(self) -> bool:
        return _SHORTEST_GOING <= self.pitch <= _LONGEST_GOING and _NARROWEST_FLIGHT <= self.length <= _WIDEST_FLIGHT


def runs_of(segments: Array, widest_pitch: float = _WIDEST_PITCH) -> list[Run]:
    """Find the runs among segments."""
    following, pitches = _next_lines(segments, widest_pitch)
    lengths = abs(np.diff(as_complex(segments))[:, 0])
    has_next = following >= 0
    goes_on = has_next & has_next[following]
    goes_on &= abs(pitches - pitches[following]) < _PITCH_TOLERANCE * pitches + _PLOTTING_ERROR
    starts = np.setdiff1d(np.flatnonzero(goes_on), following[goes_on])
    runs, seen = [], set[int]()
    for start in starts.tolist():
        lines = [start]
        while goes_on[lines[-1]] and lines[-1] not in seen:
            seen.add(lines[-1])
            lines.append(int(following[lines[-1]]))
        lines.append(int(following[lines[-1]]))
        runs.append(Run(np.array(lines), float(pitches[start]), float(np.median(lengths[lines]))))
    return runs


def _next_lines(segments: Array, widest_pitch: float) -> tuple[Indices, Array]:
    """For each line, give the nearest like it on one side, or -1, and the distance to that line."""
    ends = as_complex(segments)
    steps, middles = ends[:, 1] - ends[:, 0], ends.mean(axis=1)
    lengths = abs(steps)
    # Lines are all turned to point into one half plane, whose edge is at an angle that drawings do not use.
    along = steps / lengths * np.where((steps * np.exp(0.1234j)).real < 0, -1, 1)
    probes = lines_between(middles, middles + 1j * along * np.minimum(widest_pitch, _MAX_PITCH_TO_LENGTH * lengths))
    tree = shapely.STRtree(lines_between(ends[:, 0], ends[:, 1]))
    following, pitches = np.full(len(ends), -1), np.zeros(len(ends))
    for first in range(0, len(ends), _BATCH):
        one, other = tree.query(probes[first : first + _BATCH]) + np.array([[first], [0]])
        offset = (middles[other] - middles[one]) / along[one]
        keep = abs((along[other] / along[one]).imag) < _PARALLEL
        keep &= abs(np.log(lengths[other] / lengths[one])) < np.log(_MAX_LENGTH_RATIO)
        keep &= (
            (offset.imag > _NARROWEST_PITCH) & (offset.imag <= widest_pitch) & (abs(offset.real) < lengths[other] / 2)
        )
        order = np.flatnonzero(keep)[np.argsort(offset.imag[keep], kind="stable")]
        nearest = order[np.unique(one[order], return_index=True)[1]]
        following[one[nearest]], pitches[one[nearest]] = other[nearest], offset.imag[nearest]
    return following, pitches
