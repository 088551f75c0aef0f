"""A small set of constraints that cannot all hold."""

from collections.abc import Callable, Sequence

from ortools.sat.python import cp_model

from improver.solving import Clock, fewest_that_fail
from improver.synthesis.demands import Demand


def conflict(
    demands: Sequence[Demand], model_of: Callable[[Sequence[Demand]], cp_model.CpModel], clock: Clock
) -> list[str]:
    """All the demands together must have no solution."""

    def has_no_solution(some: Sequence[Demand], clock: Clock) -> bool:
        outcome = clock.solve(model_of(some))
        return outcome.proven and not outcome.found

    return [demand.text for demand in fewest_that_fail(demands, has_no_solution, clock)]
