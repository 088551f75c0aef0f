"""The best layout whose level joints run from end to end, as a builder would draw it. It is often the best of all."""

import math
from bisect import bisect_left, bisect_right
from itertools import pairwise

import numpy as np

from improver.facade.grid import Cells, Grid, Tiling
from improver.facade.objective import Objective

_MOST_LINES = 700  # more are thinned out, since each pair of them is tried


def in_rows(grid: Grid, objective: Objective) -> Tiling | None:
    across, up = grid.across, grid.up
    lines, heights = _lines(grid), up.lines.tolist()
    cell_kinds, line_kinds = (_kinds(columns) for columns in (grid.upright, grid.corner))
    counts: dict[tuple[int, ...], float] = {}
    # From each line to the top: the objective, the joints, how unlike the heights are, and the next line.
    best: dict[int, tuple[float, float, int, int]] = {up.last: (0, 0, 0, up.last)}
    for bottom in reversed(lines):
        for top in lines[bisect_left(lines, up.nearest[bottom]) : bisect_right(lines, up.furthest[bottom])]:
            kind = cell_kinds[bottom], cell_kinds[top - 1], line_kinds[bottom], line_kinds[top]
            if top in best and kind not in counts:
                counts[kind] = float(across.fewest(_joints(grid, bottom, top))[0])
            if top in best and (count := counts[kind]) < math.inf:
                height, (value, joints, squares, _) = heights[top] - heights[bottom], best[top]
                sides = across.length + count * height
                rank = value + objective.of(count, sides), joints + sides, squares + height**2, top
                best[bottom] = min(best.get(bottom, rank), rank)
    if 0 not in best:
        return None
    panels, bottom = list[Cells](), 0
    while bottom < up.last:
        top = best[bottom][-1]
        joints_at = across.even_joints(_joints(grid, bottom, top))
        panels += [Cells(bottom, left, top, right) for left, right in pairwise(joints_at)]
        bottom = top
    return tuple(panels)


def _lines(grid: Grid) -> list[int]:
    clear = np.pad(grid.level.all(axis=0), 1)
    lines = np.flatnonzero(clear[1:-1])
    stride = math.ceil(len(lines) / _MOST_LINES) or 1
    return lines[(lines % stride == 0) | ~clear[lines] | ~clear[lines + 2]].tolist()


def _kinds(columns: np.ndarray) -> list[int]:
    """Heights that follow one another and allow the same have one number."""
    return np.append(0, (columns[:, 1:] != columns[:, :-1]).any(axis=0).cumsum()).tolist()


def _joints(grid: Grid, bottom: int, top: int) -> np.ndarray:
    return grid.upright[:, bottom:top].all(axis=1) & grid.corner[:, bottom] & grid.corner[:, top]
