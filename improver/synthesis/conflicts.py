"""A small set of constraints that cannot all hold."""

import math
import time
from collections.abc import Callable, Sequence

from ortools.sat.python import cp_model

from improver.cp_sat import Clock, fewest_that_fail
from improver.synthesis.demands import Demand
from improver.synthesis.programme import Space

_LONG = 8  # constraints
_PATIENCE = 2.5  # times as long as the proof with all the demands
_LEAST_TRY = 0.5  # seconds


def conflict(
    demands: Sequence[Demand], model_of: Callable[[Sequence[Demand]], cp_model.CpModel], clock: Clock, notes: list[str]
) -> list[str]:
    """All the demands together must have no solution."""

    # Only proofs matter here, and one worker often finds them sooner. A try that lasts much longer seldom ends in one.
    started = time.monotonic()
    easy = clock.share(0.15).solve(model_of(demands), easy=True).proven
    patience = max(_PATIENCE * (time.monotonic() - started), _LEAST_TRY) if easy else math.inf

    def has_no_solution(some: Sequence[Demand], clock: Clock) -> bool:
        outcome = clock.lasting(min(patience, clock.left)).solve(model_of(some), easy=easy)
        return outcome.proven and not outcome.found

    culprits = fewest_that_fail(demands, has_no_solution, clock)
    if len(culprits) > _LONG:
        notes.append("Some of the constraints listed may play no part. More time can shorten the list.")
    if any(demand.kind == "cover" for demand in culprits):
        notes.append("With cover = false, the rooms need not fill the outline.")
    return [demand.text for demand in culprits]


def areas_in_conflict(spaces: Sequence[Space], least: float, most: float, what: str = "the outline") -> list[str]:
    """The rooms must come to between those two areas."""
    entries = [space.entry for space in spaces]
    if (total := sum(max(each.area.least, each.width.least * each.depth.least) for each in entries)) > most * 1.001:
        return [f"{what} has at most {most:g} m²", f"the rooms' least sizes come to {total:g} m²"]
    if (total := sum(min(each.area.most, each.width.most * each.depth.most) for each in entries)) < least * 0.999:
        return [f"{what} has at least {least:g} m² to fill", f"the rooms' greatest sizes come to {total:g} m²"]
    return []
