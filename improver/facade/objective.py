"""The objective and its lower bounds. Each measure is a weighted sum of the panels' number and their side lengths."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from improver.facade.axis import Axis
from improver.facade.grid import Grid, Tiling
from improver.facade.wall import MM_PER_M
from plans.config.ranges import mm

MEASURES = ("panels", "cost", "joints")
_ROUNDING_TOLERANCE = 1e-3  # millimetres
_REPORTED_DECIMALS = 6


@dataclass(frozen=True)
class Objective:
    """One measure of a layout, as an integer. "Sides" are the sum of the panels' widths and heights, in millimetres."""

    grid: Grid
    measure: str

    @cached_property
    def _weights(self) -> tuple[int, int]:
        return {"panels": (1, 0), "joints": (0, 1), "cost": (mm(self.grid.wall.alpha), -1)}[self.measure]

    def weighted_sum(self, count: Any, sides: Any) -> Any:
        count_weight, sides_weight = self._weights
        return count_weight * count + sides_weight * sides

    def sides(self, tiling: Tiling) -> int:
        xs, ys = self.grid.x_axis.lines, self.grid.y_axis.lines
        return int(sum(xs[panel.right] - xs[panel.left] + ys[panel.top] - ys[panel.bottom] for panel in tiling))

    def value(self, tiling: Tiling) -> int:
        return self.weighted_sum(len(tiling), self.sides(tiling))

    def reported(self, value: float) -> float:
        """Convert a value to metres, and add the constant term of the paper's formulas 1 and 2."""
        if self.measure == "panels":
            return value
        width, height = self.grid.x_axis.length / MM_PER_M, self.grid.y_axis.length / MM_PER_M
        constant = width * height if self.measure == "cost" else width + height
        return round(value / MM_PER_M + constant, _REPORTED_DECIMALS)

    @cached_property
    def min_total_width(self) -> int:
        """A bound on the sum of the panels' widths: each column adds its own width for every panel that covers it."""
        return int(self.grid.fewest_in_column @ np.diff(self.grid.x_axis.lines))

    @cached_property
    def min_total_height(self) -> int:
        return int(self.grid.fewest_in_row @ np.diff(self.grid.y_axis.lines))

    @cached_property
    def panel_counts(self) -> range:
        """The numbers of panels that a layout may have."""
        grid = self.grid
        x_axis, y_axis = grid.x_axis, grid.y_axis
        by_columns = _count_bound(x_axis, grid.fewest_in_column, grid.usable_x_lines)
        by_rows = _count_bound(y_axis, grid.fewest_in_row, grid.usable_y_lines)
        most_across = min(x_axis.length // x_axis.min_size, x_axis.last)
        most_up = min(y_axis.length // y_axis.min_size, y_axis.last)
        return range(max(by_columns, by_rows), most_across * most_up + 1)

    @cached_property
    def bounds_by_count(self) -> np.ndarray:
        """A lower bound on the value for each of `panel_counts`, or infinity where no layout has that count.

        The panels' mean area and mean sides lie within the convex hull of those of the four extreme panels.
        """
        x_axis, y_axis = self.grid.x_axis, self.grid.y_axis
        counts = np.arange(self.panel_counts.start, self.panel_counts.stop)
        mean_areas = x_axis.length * y_axis.length / counts
        extremes = product((x_axis.min_size, x_axis.max_size), (y_axis.min_size, y_axis.max_size))
        smallest, second, third, largest = sorted((width * height, width + height) for width, height in extremes)
        hull_paths = ([smallest, *via, largest] for via in ([], [second], [third], [second, third]))
        mean_sides = np.array([np.interp(mean_areas, *np.transpose(path)) for path in hull_paths])
        min_sides = np.ceil(counts * mean_sides.min(axis=0) - _ROUNDING_TOLERANCE)
        min_sides = np.maximum(min_sides, self.min_total_width + self.min_total_height)
        max_sides = np.floor(counts * mean_sides.max(axis=0) + _ROUNDING_TOLERANCE)
        bounds = np.minimum(self.weighted_sum(counts, min_sides), self.weighted_sum(counts, max_sides))
        return np.where(min_sides <= max_sides, bounds, np.inf)

    def bound_with_more_than(self, count: int) -> float:
        """Return a lower bound on the value of the layouts that have more than `count` panels."""
        first = max(count + 1 - self.panel_counts.start, 0)
        return float(self.bounds_by_count[first:].min(initial=np.inf))

    def max_panels(self, value: float) -> int:
        """Return the most panels that a layout of this value or better can have."""
        possible = np.flatnonzero((self.bounds_by_count <= value) & np.isfinite(self.bounds_by_count))
        return self.panel_counts[possible[-1]] if len(possible) else 0


def _count_bound(axis: Axis, fewest_in_strip: np.ndarray, usable_lines: np.ndarray) -> int:
    """Bound the number of panels from below, by summing over strips so far apart that no panel covers two."""
    previous_joint = np.maximum.accumulate(np.arange(axis.last + 1) * usable_lines)
    best_from = [0] * (axis.last + 1)
    for cell in reversed(range(axis.last)):
        out_of_reach = max(previous_joint[axis.last_end[previous_joint[cell]]], cell + 1)
        best_from[cell] = max(best_from[cell + 1], int(fewest_in_strip[cell]) + best_from[out_of_reach])
    return best_from[0]
