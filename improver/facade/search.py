"""From a first layout to the best ones, and what is proven of them."""

import math

from improver.cp_sat import Clock, Value
from improver.facade.first import bottom_left
from improver.facade.grid import Tiling
from improver.facade.model import PanelModel
from improver.facade.objective import Objective
from improver.facade.rows import in_rows

_MOST_MODELLED = 300  # panels: with more, the solver finds nothing in minutes
_DEAD_ENDS = 200  # that the first search may meet, where a layout in rows is known


class Search:
    """`bound` is a value that no layout is better than. It is infinite once it is proven that there is none."""

    def __init__(self, objective: Objective, clock: Clock) -> None:
        self._objective, self._clock, self._found = objective, clock, set[Tiling]()
        self.bound = objective.least_past(0)
        self.first_count = 0

    def first(self) -> None:
        rows, clock = in_rows(self._objective.grid, self._objective), self._clock.share(0.4)
        tiling, ended = bottom_left(self._objective.grid, lambda dead: dead < _DEAD_ENDS if rows else clock.left > 0)
        self._found |= {each for each in (rows, tiling) if each}
        self.first_count = min(map(len, self._found), default=0)
        if ended and not tiling:
            self.bound = math.inf

    def ranked(self) -> list[Tiling]:
        objective = self._objective
        return sorted(self._found, key=lambda each: (objective.value(each), objective.sides(each), _spread(each), each))

    def best(self, wanted: int, optimal_only: bool) -> bool:
        """Value by value, the best is found and then all that have it. Says whether that was carried through."""
        floor = self.bound
        while floor < math.inf:
            value, bound = self._minimise(floor)
            self.bound = bound if floor == self.bound else self.bound
            if value == math.inf:
                return bound == math.inf
            if self._count_up_to(value) < wanted and not self._list(value, wanted):
                return False
            if bound < value or optimal_only or self._count_up_to(value) >= wanted:
                return bound == value
            floor = value + 1
        return True

    def _minimise(self, floor: float) -> tuple[float, float]:
        """The least value from `floor` up that was found, and a bound on it.

        The first layout's count bounds the panels. More are added only while more could be better.
        """
        count, bound = self.first_count or 2 * self._objective.counts.start + 2, floor
        while (best := self._least_found(floor)) > bound and self._clock.left and count <= _MOST_MODELLED:
            count = min(count, self._objective.most_panels(best - 1))
            if not count:
                return best, best
            panels = PanelModel(self._objective, count)
            panels.model.add_linear_constraint(panels.value, int(floor), int(min(best, 2**50)))
            panels.model.minimize(panels.value)
            for known in [each for each in self.ranked() if self._objective.value(each) == best][:1]:
                panels.hint(known)
            outcome = self._clock.solve(panels.model)
            self._found |= {panels.solved(outcome.value)} if outcome.found else set()
            best = self._least_found(floor)
            within = best if outcome.proven else math.ceil(outcome.bound - 1e-6) if outcome.found else floor
            with_more = self._objective.least_past(count)
            bound, count = max(bound, min(within, with_more)), count + 1 + count // 3
        return best, min(bound, best)

    def _list(self, value: float, wanted: int) -> bool:
        """Says whether there are now enough of that value, or all."""
        most = self._objective.most_panels(value)
        count = min(most, self.first_count or most)
        while count <= _MOST_MODELLED and self._clock.left:
            panels = PanelModel(self._objective, count)
            panels.model.add(panels.value == int(value))
            known = self._count_up_to(value) - len(self._found)

            def take(values: Value, panels: PanelModel = panels, known: int = known) -> bool:
                self._found.add(panels.solved(values))
                return known + len(self._found) < wanted

            is_complete = self._clock.list_all(panels.model, take).proven and count == most
            if is_complete or self._count_up_to(value) >= wanted:
                return True
            count = min(2 * count, most)
        return False

    def _least_found(self, floor: float) -> float:
        return min((value for value in map(self._objective.value, self._found) if value >= floor), default=math.inf)

    def _count_up_to(self, value: float) -> int:
        return sum(self._objective.value(each) <= value for each in self._found)


def _spread(tiling: Tiling) -> int:
    """Least where the panels are alike."""
    return sum((each.right - each.left) ** 2 + (each.top - each.bottom) ** 2 for each in tiling)
