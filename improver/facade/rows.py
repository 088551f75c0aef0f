"""Find the best layout in full-width rows, as a builder would draw it. That layout is often the best of all."""

import math
from bisect import bisect_left, bisect_right
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from improver.facade.grid import Grid, GridBox, Tiling
from improver.facade.objective import Objective

_MAX_LINES = 700  # More lines are thinned out, since each pair of them is tried.


class _Stack(NamedTuple):
    """The rows from one line to the top of the façade. The lesser of two stacks is the better."""

    value: float
    sides: float
    squared_heights: int  # This sum is least where the rows are equally high.
    next_line: int


def best_in_rows(grid: Grid, objective: Objective) -> Tiling | None:
    stacks = _best_stacks(grid, objective)
    if 0 not in stacks:
        return None
    panels = []
    bottom = 0
    while bottom < grid.y_axis.last:
        top = stacks[bottom].next_line
        joints = grid.x_axis.even_joints(_allowed_joints(grid, bottom, top))
        panels += [GridBox(bottom, left, top, right) for left, right in pairwise(joints)]
        bottom = top
    return tuple(panels)


def _best_stacks(grid: Grid, objective: Objective) -> dict[int, _Stack]:
    """Return the best stack from each line that has one, by dynamic programming from the top down."""
    x_axis, y_axis = grid.x_axis, grid.y_axis
    lines = _candidate_lines(grid)
    heights = y_axis.lines.tolist()
    # Rows that start and end in the same bands allow the same joints, so their panels are counted once.
    cell_bands, line_bands = _band_numbers(grid.vertical_ok), _band_numbers(grid.corner_ok)
    panel_counts: dict[tuple[int, ...], float] = {}
    best = {y_axis.last: _Stack(0, 0, 0, y_axis.last)}
    for bottom in reversed(lines):
        for top in lines[bisect_left(lines, y_axis.first_end[bottom]) : bisect_right(lines, y_axis.last_end[bottom])]:
            if top not in best:
                continue
            bands = cell_bands[bottom], cell_bands[top - 1], line_bands[bottom], line_bands[top]
            if bands not in panel_counts:
                panel_counts[bands] = float(x_axis.fewest_panels(_allowed_joints(grid, bottom, top))[0])
            count = panel_counts[bands]
            if count == math.inf:
                continue
            height = heights[top] - heights[bottom]
            sides = x_axis.length + count * height
            above = best[top]
            value = above.value + objective.weighted_sum(count, sides)
            stack = _Stack(value, above.sides + sides, above.squared_heights + height**2, top)
            best[bottom] = min(best.get(bottom, stack), stack)
    return best


def _candidate_lines(grid: Grid) -> list[int]:
    """Return the lines that may hold a joint from end to end. Thinning keeps the first and last of each band."""
    clear = np.pad(grid.horizontal_ok.all(axis=0), 1)
    clear_below, clear_here, clear_above = clear[:-2], clear[1:-1], clear[2:]
    lines = np.flatnonzero(clear_here)
    stride = math.ceil(len(lines) / _MAX_LINES) or 1
    return lines[(lines % stride == 0) | ~clear_below[lines] | ~clear_above[lines]].tolist()


def _band_numbers(allowed: np.ndarray) -> list[int]:
    """Number the heights, giving one number to each band of heights that allow the same joints."""
    return np.append(0, (allowed[:, 1:] != allowed[:, :-1]).any(axis=0).cumsum()).tolist()


def _allowed_joints(grid: Grid, bottom: int, top: int) -> np.ndarray:
    return grid.vertical_ok[:, bottom:top].all(axis=1) & grid.corner_ok[:, bottom] & grid.corner_ok[:, top]
