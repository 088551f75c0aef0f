"""A façade as a CP-SAT model of optional panels (A. F. Barco et al., JFPC 2015, section 3)."""

from itertools import pairwise, product
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from improver.cp_sat import ValueOf
from improver.facade.axis import Axis
from improver.facade.grid import Grid, GridBox, Tiling, equal_runs
from improver.facade.objective import Objective

_ABSENT = GridBox(0, 0, 0, 0)


class _Extent:
    """A panel's variables along one axis. `length` is in millimetres, and the others count cells.

    An absent panel starts and ends at 0.
    """

    def __init__(self, model: cp_model.CpModel, axis: Axis, usable_lines: np.ndarray, present: Any) -> None:
        lines = cp_model.Domain.from_values([0, *np.flatnonzero(usable_lines).tolist()])
        self.start = model.new_int_var_from_domain(lines, "")
        self.end = model.new_int_var_from_domain(lines, "")
        self.size = model.new_int_var(0, min(axis.max_size // axis.step + 1, axis.last), "")
        self.interval = model.new_interval_var(self.start, self.size, self.end, "")
        self.length = axis.step * self.size
        if shortfall := axis.last * axis.step - axis.length:  # The last cell is narrower than a step.
            is_last = model.new_bool_var("")
            model.add(self.end == axis.last).only_enforce_if(is_last)
            model.add(self.end < axis.last).only_enforce_if(~is_last)
            self.length -= shortfall * is_last
        model.add(self.length >= axis.min_size * present)
        model.add(self.length <= axis.max_size * present)
        model.add(self.end == 0).only_enforce_if(~present)


class PanelModel:
    """The layouts of up to `max_panels` panels.

    Panels are in mounting order, with the absent ones last, so that each layout is one solution.
    """

    def __init__(self, objective: Objective, max_panels: int) -> None:
        grid = objective.grid
        self.model = model = cp_model.CpModel()
        self._present = [model.new_bool_var("") for _ in range(max_panels)]
        self._xs = [_Extent(model, grid.x_axis, grid.usable_x_lines, present) for present in self._present]
        self._ys = [_Extent(model, grid.y_axis, grid.usable_y_lines, present) for present in self._present]
        self._require_exact_cover(grid.x_axis.last, grid.y_axis.last)
        self._require_mounting_order(grid.x_axis.last)
        self._require_whole_openings(grid)
        self._require_supports(grid)
        widths = sum(x.length for x in self._xs)
        heights = sum(y.length for y in self._ys)
        model.add(widths >= objective.min_total_width)
        model.add(heights >= objective.min_total_height)
        model.add_bool_and(self._present[: objective.panel_counts.start])
        self.value = objective.weighted_sum(sum(self._present), widths + heights)

    def hint(self, tiling: Tiling) -> None:
        for k, (x, y, present) in enumerate(zip(self._xs, self._ys, self._present, strict=True)):
            panel = tiling[k] if k < len(tiling) else _ABSENT
            self.model.add_hint(y.start, panel.bottom)
            self.model.add_hint(x.start, panel.left)
            self.model.add_hint(y.end, panel.top)
            self.model.add_hint(x.end, panel.right)
            self.model.add_hint(present, panel != _ABSENT)

    def solution(self, value: ValueOf) -> Tiling:
        return tuple(
            GridBox(bottom=value(y.start), left=value(x.start), top=value(y.end), right=value(x.end))
            for x, y in zip(self._xs, self._ys, strict=True)
            if value(x.end) > 0
        )

    def _require_exact_cover(self, columns: int, rows: int) -> None:
        model = self.model
        areas = [model.new_int_var(0, columns * rows, "") for _ in self._xs]
        for area, x, y in zip(areas, self._xs, self._ys, strict=True):
            model.add_multiplication_equality(area, [x.size, y.size])
        model.add(sum(areas) == columns * rows)
        model.add_no_overlap_2d([x.interval for x in self._xs], [y.interval for y in self._ys])
        model.add_cumulative([x.interval for x in self._xs], [y.size for y in self._ys], rows)
        model.add_cumulative([y.interval for y in self._ys], [x.size for x in self._xs], columns)

    def _require_mounting_order(self, columns: int) -> None:
        first_cells = [columns * y.start + x.start for x, y in zip(self._xs, self._ys, strict=True)]
        self.model.add(first_cells[0] == 0)
        for earlier, later in pairwise(range(len(first_cells))):
            self.model.add_implication(self._present[later], self._present[earlier])
            self.model.add(first_cells[earlier] < first_cells[later]).only_enforce_if(self._present[later])

    def _require_whole_openings(self, grid: Grid) -> None:
        for bottom, left, top, right in (group.box for group in grid.opening_groups):
            panels = zip(self._xs, self._ys, strict=True)
            self._choose_one([[x.start <= left, x.end >= right, y.start <= bottom, y.end >= top] for x, y in panels])

    def _require_supports(self, grid: Grid) -> None:
        edge_regions = _allowed_regions(grid.lower_edge_ok)
        corner_regions = _allowed_regions(grid.corner_ok)
        for x, y, present in zip(self._xs, self._ys, self._present, strict=True):
            if not grid.lower_edge_ok.all():
                self._require_within(edge_regions, x.start, x.end - 1, y.start, present)
            if not grid.corner_ok.all():
                for corner_x, corner_y in product((x.start, x.end), (y.start, y.end)):
                    self._require_within(corner_regions, corner_x, corner_x, corner_y, present)

    def _require_within(self, regions: list[GridBox], first_x: Any, last_x: Any, y: Any, present: Any) -> None:
        options = [[first_x >= box.left, last_x <= box.right, y >= box.bottom, y <= box.top] for box in regions]
        self._choose_one(options, ~present)

    def _choose_one(self, options: list[list[Any]], *otherwise: Any) -> None:
        """Enforce all the conditions of one option, unless one of the literals `otherwise` is true."""
        chosen = [self.model.new_bool_var("") for _ in options]
        self.model.add_exactly_one([*chosen, *otherwise])
        for conditions, literal in zip(options, chosen, strict=True):
            for condition in conditions:
                self.model.add(condition).only_enforce_if(literal)


def _allowed_regions(allowed: np.ndarray) -> list[GridBox]:
    """Split the true entries into disjoint rectangles, each as wide as can be. Their last indices are inclusive."""
    return [
        GridBox(bottom, left, top, right)
        for bottom, top, _ in equal_runs([row.tobytes() for row in allowed.T])
        for left, right, is_allowed in equal_runs(allowed[:, bottom].tolist())
        if is_allowed
    ]
