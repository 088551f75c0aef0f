"""What is minimised, and bounds on it. Each of the three is a sum over the panels' number and their sides."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from improver.facade.axis import Axis
from improver.facade.grid import Grid, Tiling
from plans.config.ranges import mm

MEASURES = ("panels", "cost", "joints")
_ROUNDING = 1e-3


@dataclass(frozen=True)
class Objective:
    """Whole numbers. `sides` is the sum of the panels' widths and heights, in millimetres."""

    grid: Grid
    measure: str

    @cached_property
    def _weights(self) -> tuple[int, int]:
        return {"panels": (1, 0), "joints": (0, 1), "cost": (mm(self.grid.wall.alpha), -1)}[self.measure]

    def of(self, count: Any, sides: Any) -> Any:
        return self._weights[0] * count + self._weights[1] * sides

    def sides(self, tiling: Tiling) -> int:
        xs, ys = self.grid.across.lines, self.grid.up.lines
        return int(sum(xs[each.right] - xs[each.left] + ys[each.top] - ys[each.bottom] for each in tiling))

    def value(self, tiling: Tiling) -> int:
        return self.of(len(tiling), self.sides(tiling))

    def as_shown(self, value: float) -> float:
        """The paper's formulas 1 and 2, in metres."""
        width, height = self.grid.across.length / 1000, self.grid.up.length / 1000
        if self.measure == "panels":
            return value
        return round(value / 1000 + (width * height if self.measure == "cost" else width + height), 6)

    @cached_property
    def least_widths(self) -> int:
        """All the panels' widths are as much as the panels that each upright line meets, summed along the façade."""
        return int(self.grid.in_column @ np.diff(self.grid.across.lines))

    @cached_property
    def least_heights(self) -> int:
        return int(self.grid.in_row @ np.diff(self.grid.up.lines))

    @cached_property
    def counts(self) -> range:
        """The numbers of panels that there can be."""
        grid, across, up = self.grid, self.grid.across, self.grid.up
        by_columns = _on_lines_apart(across, grid.in_column, grid.usable[0])
        least = max(by_columns, _on_lines_apart(up, grid.in_row, grid.usable[1]))
        most = min(across.length // across.least, across.last) * min(up.length // up.least, up.last)
        return range(least, most + 1)

    @cached_property
    def least(self) -> np.ndarray:
        """For each of those counts, a value that no layout is better than, or infinity if there is none.

        The panels' mean area and mean sides lie between those of the four extreme panels.
        """
        across, up, counts = self.grid.across, self.grid.up, np.arange(self.counts.start, self.counts.stop)
        areas = across.length * up.length / counts
        extremes = [(w * h, w + h) for w, h in product((across.least, across.most), (up.least, up.most))]
        smallest, one, other, largest = sorted(extremes)
        paths = ([smallest, *by, largest] for by in ([], [one], [other], [one, other]))
        means = np.array([np.interp(areas, *np.transpose(path)) for path in paths])
        least = np.maximum(np.ceil(counts * means.min(axis=0) - _ROUNDING), self.least_widths + self.least_heights)
        most = np.floor(counts * means.max(axis=0) + _ROUNDING)
        return np.where(least <= most, np.minimum(self.of(counts, least), self.of(counts, most)), np.inf)

    def least_past(self, count: int) -> float:
        """Of the layouts that have more panels than this."""
        return float(self.least[max(count + 1 - self.counts.start, 0) :].min(initial=np.inf))

    def most_panels(self, value: float) -> int:
        """That a layout of this value or better can have."""
        within = np.flatnonzero((self.least <= value) & np.isfinite(self.least))
        return self.counts[within[-1]] if len(within) else 0


def _on_lines_apart(axis: Axis, met: np.ndarray, usable: np.ndarray) -> int:
    """The most panels that are met by lines so far apart that no panel meets two. Joints lie on `usable` lines."""
    most, joint = [0] * (axis.last + 1), np.maximum.accumulate(np.arange(axis.last + 1) * usable)
    for cell in reversed(range(axis.last)):
        beyond = max(joint[axis.furthest[joint[cell]]], cell + 1)
        most[cell] = max(most[cell + 1], int(met[cell]) + most[beyond])
    return most[0]
