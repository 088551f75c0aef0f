"""Simulated annealing (Bouzoubaa 2017, IV.5.4.3), once or in rounds."""

import math
from itertools import count

from improver.search.archive import Find
from improver.search.budget import Budget
from improver.search.settings import Settings
from improver.search.walker import NEVER, STRICT, Walker
from plans.kernel.jit import Record

_LEAST_SPREAD = 1e-3  # stands for a degradation where calibration saw none
_ELITE = 4


def temperatures(settings: Settings, seen: Record) -> list[float]:
    """At the last, a thousandth of the degradation that sets the first is accepted one time in a thousand.

    The thesis takes the largest degradation. That melts the plan, which then never recovers.
    """
    largest = max(float(seen["largest"]), _LEAST_SPREAD)
    typical = math.exp(seen["logs"] / seen["count"]) if seen["count"] else _LEAST_SPREAD
    accepted = typical if settings.calibrate_on == "typical" else largest
    first = settings.initial_temperature or -accepted / math.log(settings.initial_acceptance)
    last = min(settings.final_temperature or -accepted / (1000 * math.log(0.001)), first)
    shares = [level / max(settings.levels - 1, 1) for level in range(settings.levels)]
    if settings.cooling == "linear":
        return [first + share * (last - first) for share in shares]
    return [first * (last / first) ** share for share in shares]


def anneal(walker: Walker, budget: Budget) -> None:
    """With `attempts_per_level` the levels set the length of the run. Without, they share the budget or the round."""
    settings = walker.settings
    schedule = temperatures(settings, walker.search["degradations"])
    if settings.round_moves is None:
        _cool(walker, budget, schedule, settings.attempts_per_level)
        return
    start = Find.of(walker.state, walker.judge.rank)
    for done in count():
        began = budget.clock()
        _cool(walker, budget, schedule, settings.attempts_per_level or max(settings.round_moves // settings.levels, 1))
        walker.file_best()
        if budget.spent or walker.finished or math.isinf(budget.end) or budget.clock() == began:
            return
        # The further on, the more often a round takes up one of the best plans and does not start afresh.
        again = walker.random.random() < settings.revisiting * 2 * budget.used
        walker.start_from(walker.finds[:_ELITE][done % len(walker.finds[:_ELITE])] if again else start)


def _cool(walker: Walker, budget: Budget, schedule: list[float], attempts: int | None) -> None:
    settings, search, grading = walker.settings, walker.search, walker.judge.grading
    search["least_degradation"], search["tabu_moves"] = settings.least_degradation, settings.tabu
    grading["penalty"] = settings.penalty or STRICT
    for level, temperature in enumerate(schedule):
        span = budget if attempts else budget.part(1 / (len(schedule) - level))
        accepted = walker.walk(span, temperature, attempts or NEVER, settings.accepted_per_level or NEVER)
        if walker.finished or budget.spent or (settings.attempts_per_level and not accepted):
            break
        if any(walker.judge.rank[:2]):
            grading["penalty"] = min(grading["penalty"] * settings.penalty_growth, STRICT)
        walker.adapt_weights()
