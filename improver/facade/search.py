"""Search from a first layout to the best ones, and prove what can be proven of them."""

import math

from improver.cp_sat import Deadline, ValueOf
from improver.facade.bottom_left import bottom_left
from improver.facade.grid import Tiling
from improver.facade.model import PanelModel
from improver.facade.objective import Objective
from improver.facade.rows import best_in_rows

_MAX_MODELLED_PANELS = 300  # With more, the solver finds nothing in minutes.
_MAX_DEAD_ENDS = 200  # The bottom-left search gives up after these, if a layout in rows is known.
_BOTTOM_LEFT_TIME_SHARE = 0.4  # Otherwise it gives up after this share of the time.
_MAX_VALUE = 2**50  # This stands for infinity in the solver.
_BOUND_TOLERANCE = 1e-6


class LayoutSearch:
    """Collects the layouts of one façade.

    Attributes:
        bound: A lower bound on the objective. It is infinite once it is proven that there is no layout.
        first_count: The fewest panels in a first layout, or 0 if there is no first layout.
    """

    def __init__(self, objective: Objective, deadline: Deadline) -> None:
        self._objective = objective
        self._deadline = deadline
        self._found = set[Tiling]()
        self.bound = objective.bound_with_more_than(0)
        self.first_count = 0

    def find_first(self) -> None:
        """Seek first layouts without the solver."""
        grid = self._objective.grid
        in_rows = best_in_rows(grid, self._objective)
        deadline = self._deadline.share(_BOTTOM_LEFT_TIME_SHARE)

        def should_continue(dead_ends: int) -> bool:
            return dead_ends < _MAX_DEAD_ENDS if in_rows else deadline.seconds_left > 0

        tiling, finished = bottom_left(grid, should_continue)
        self._found |= {each for each in (in_rows, tiling) if each}
        self.first_count = min(map(len, self._found), default=0)
        if finished and not tiling:
            self.bound = math.inf

    def find_best(self, wanted: int, optimal_only: bool) -> bool:
        """Find the best value and its layouts, then the next best, and so on. Return whether the search finished."""
        at_least = self.bound
        while at_least < math.inf:
            value, bound = self._minimise(at_least)
            if at_least == self.bound:  # Only then is no better layout excluded, so that the bound holds for all.
                self.bound = bound
            if value == math.inf:
                return bound == math.inf
            if self._count_up_to(value) < wanted and not self._enumerate(value, wanted):
                return False
            if bound < value or optimal_only or self._count_up_to(value) >= wanted:
                return bound == value
            at_least = value + 1
        return True

    def ranked(self) -> list[Tiling]:
        """Return the layouts found, best first. Ties go to shorter joints, and then to more even panels."""
        objective = self._objective
        return sorted(
            self._found, key=lambda each: (objective.value(each), objective.sides(each), _unevenness(each), each)
        )

    def _minimise(self, at_least: float) -> tuple[float, float]:
        """Return the least value found from `at_least` up, and a lower bound on such values.

        The model starts with as many panels as the first layout, and grows only while more panels could be better.
        """
        objective = self._objective
        count = self.first_count or 2 * objective.panel_counts.start + 2
        bound = at_least
        best = self._best_value(at_least)
        while best > bound and self._deadline.seconds_left and count <= _MAX_MODELLED_PANELS:
            count = min(count, objective.max_panels(best - 1))
            if not count:
                return best, best
            panels = PanelModel(objective, count)
            panels.model.add_linear_constraint(panels.value, int(at_least), int(min(best, _MAX_VALUE)))
            panels.model.minimize(panels.value)
            if incumbent := next((each for each in self.ranked() if objective.value(each) == best), None):
                panels.hint(incumbent)
            outcome = self._deadline.solve(panels.model)
            if outcome.found:
                self._found.add(panels.solution(outcome.value))
            best = self._best_value(at_least)
            if outcome.proven:
                model_bound = best
            elif outcome.found:
                model_bound = math.ceil(outcome.bound - _BOUND_TOLERANCE)
            else:
                model_bound = at_least
            bound = max(bound, min(model_bound, objective.bound_with_more_than(count)))
            count += 1 + count // 3
        return best, min(bound, best)

    def _enumerate(self, value: float, wanted: int) -> bool:
        """Collect layouts of this value. Return whether there are now enough of them, or all."""
        max_panels = self._objective.max_panels(value)
        count = min(max_panels, self.first_count or max_panels)
        while count <= _MAX_MODELLED_PANELS and self._deadline.seconds_left:
            is_exhausted = self._enumerate_with(count, value, wanted)
            if (is_exhausted and count == max_panels) or self._count_up_to(value) >= wanted:
                return True
            count = min(2 * count, max_panels)
        return False

    def _enumerate_with(self, max_panels: int, value: float, wanted: int) -> bool:
        panels = PanelModel(self._objective, max_panels)
        panels.model.add(panels.value == int(value))
        worse_count = len(self._found) - self._count_up_to(value)

        def on_solution(value_of: ValueOf) -> bool:
            self._found.add(panels.solution(value_of))
            return len(self._found) - worse_count < wanted

        return self._deadline.enumerate_solutions(panels.model, on_solution).proven

    def _best_value(self, at_least: float) -> float:
        return min((value for value in map(self._objective.value, self._found) if value >= at_least), default=math.inf)

    def _count_up_to(self, value: float) -> int:
        return sum(self._objective.value(tiling) <= value for tiling in self._found)


def _unevenness(tiling: Tiling) -> int:
    return sum((panel.right - panel.left) ** 2 + (panel.top - panel.bottom) ** 2 for panel in tiling)
