"""A façade as a CP-SAT model of optional panels (A. F. Barco et al., JFPC 2015, section 3)."""

from itertools import pairwise
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from improver.cp_sat import Value
from improver.facade.axis import Axis
from improver.facade.grid import Cells, Tiling, runs
from improver.facade.objective import Objective


class _Side:
    """A panel along one axis, in cells. One that is absent starts and ends at 0."""

    def __init__(self, model: cp_model.CpModel, axis: Axis, usable: np.ndarray, present: Any) -> None:
        lines = cp_model.Domain.from_values([0, *np.flatnonzero(usable).tolist()])
        self.start, self.end = (model.new_int_var_from_domain(lines, "") for _ in range(2))
        self.size = model.new_int_var(0, min(axis.most // axis.step + 1, axis.last), "")
        self.interval = model.new_interval_var(self.start, self.size, self.end, "")
        self.length = axis.step * self.size
        if short := axis.last * axis.step - axis.length:  # the last cell is narrower
            is_last = model.new_bool_var("")
            model.add(self.end == axis.last).only_enforce_if(is_last)
            model.add(self.end < axis.last).only_enforce_if(~is_last)
            self.length -= short * is_last
        model.add(self.length >= axis.least * present)
        model.add(self.length <= axis.most * present)
        model.add(self.end == 0).only_enforce_if(~present)


class PanelModel:
    """Panels are in mounting order, with the absent ones last, so that each layout is one solution."""

    def __init__(self, objective: Objective, count: int) -> None:
        grid, self.model = objective.grid, cp_model.CpModel()
        model, self._present = self.model, [self.model.new_bool_var("") for _ in range(count)]
        self._xs = [_Side(model, grid.across, grid.usable[0], each) for each in self._present]
        self._ys = [_Side(model, grid.up, grid.usable[1], each) for each in self._present]
        self._cover(grid.across.last, grid.up.last)
        self._keep_in_order(grid.across.last)
        for bottom, left, top, right in (group.cells for group in grid.groups):
            holders = zip(self._xs, self._ys, strict=True)
            self._one_of([[x.start <= left, x.end >= right, y.start <= bottom, y.end >= top] for x, y in holders])
        edges, corners = _blocks(grid.carried), _blocks(grid.corner)
        for x, y, present in zip(self._xs, self._ys, self._present, strict=True):
            if not grid.carried.all():
                self._hang(x.start, x.end - 1, y.start, edges, present)
            for at, height in ((a, b) for a in (x.start, x.end) for b in (y.start, y.end) if not grid.corner.all()):
                self._hang(at, at, height, corners, present)
        widths, heights = (sum(side.length for side in sides) for sides in (self._xs, self._ys))
        model.add(widths >= objective.least_widths)
        model.add(heights >= objective.least_heights)
        model.add_bool_and(self._present[: objective.counts.start])
        self.value = objective.of(sum(self._present), widths + heights)

    def hint(self, tiling: Tiling) -> None:
        panels = [*tiling, *[Cells(0, 0, 0, 0)] * len(self._xs)]
        for panel, x, y, present in zip(panels, self._xs, self._ys, self._present, strict=False):
            for variable, value in zip((y.start, x.start, y.end, x.end), panel, strict=True):
                self.model.add_hint(variable, value)
            self.model.add_hint(present, panel.top > 0)

    def solved(self, value: Value) -> Tiling:
        panels = zip(self._xs, self._ys, strict=True)
        return tuple(Cells(*map(value, (y.start, x.start, y.end, x.end))) for x, y in panels if value(x.end))

    def _cover(self, wide: int, high: int) -> None:
        model, areas = self.model, [self.model.new_int_var(0, wide * high, "") for _ in self._xs]
        for area, x, y in zip(areas, self._xs, self._ys, strict=True):
            model.add_multiplication_equality(area, [x.size, y.size])
        model.add(sum(areas) == wide * high)
        model.add_no_overlap_2d([x.interval for x in self._xs], [y.interval for y in self._ys])
        model.add_cumulative([x.interval for x in self._xs], [y.size for y in self._ys], high)
        model.add_cumulative([y.interval for y in self._ys], [x.size for x in self._xs], wide)

    def _keep_in_order(self, wide: int) -> None:
        places = [wide * y.start + x.start for x, y in zip(self._xs, self._ys, strict=True)]
        self.model.add(places[0] == 0)
        for (before, after), (first, second) in zip(pairwise(places), pairwise(self._present), strict=True):
            self.model.add_implication(second, first)
            self.model.add(before < after).only_enforce_if(second)

    def _hang(self, first: Any, last: Any, height: Any, blocks: list[Cells], present: Any) -> None:
        ways = [[first >= each.left, last <= each.right, height >= each.bottom, height <= each.top] for each in blocks]
        self._one_of(ways, ~present)

    def _one_of(self, ways: list[list[Any]], *otherwise: Any) -> None:
        chosen = [self.model.new_bool_var("") for _ in ways]
        self.model.add_exactly_one([*chosen, *otherwise])
        for conditions, literal in zip(ways, chosen, strict=True):
            for condition in conditions:
                self.model.add(condition).only_enforce_if(literal)


def _blocks(allowed: np.ndarray) -> list[Cells]:
    """Rectangles that do not overlap, each as wide as can be, by their first and last indices."""
    return [
        Cells(bottom, left, top, right)
        for bottom, top, _ in runs([row.tobytes() for row in allowed.T])
        for left, right, is_allowed in runs(allowed[:, bottom].tolist())
        if is_allowed
    ]
