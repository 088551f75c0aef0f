"""A small set of constraints that cannot all hold."""

from collections.abc import Callable, Sequence

from ortools.sat.python import cp_model

from improver.solving import Clock
from improver.synthesis.demands import Demand

_LEAST_SECONDS = 5
_ONE_TRY = 0.15  # of the time


def conflict(
    demands: Sequence[Demand], model_of: Callable[[Sequence[Demand]], cp_model.CpModel], clock: Clock
) -> list[str]:
    """All the demands together must have no solution. Runs of them are dropped, ever shorter, while that stays proven."""
    clock, kept = clock.lasting(max(clock.left, _LEAST_SECONDS)), list(demands)
    seconds, run = _ONE_TRY * clock.left, len(kept)
    while run > 1 and clock.left:
        run, end = (run + 1) // 2, len(kept)
        while end > 0 and clock.left:
            fewer = kept[: max(end - run, 0)] + kept[end:]
            outcome = clock.lasting(min(seconds, clock.left)).solve(model_of(fewer))
            kept, end = fewer if outcome.proven and not outcome.found else kept, end - run
    return [demand.text for demand in kept]
