"""Simulated annealing (Bouzoubaa 2017, IV.5.4.3)."""

import math

from improver.search.budget import Budget
from improver.search.settings import Settings
from improver.search.walker import NEVER, STRICT, Walker

_LEAST_SPREAD = 1e-3  # stands for the largest degradation where calibration saw none


def temperatures(settings: Settings, largest_degradation: float) -> list[float]:
    """At the last, a thousandth of the largest degradation is accepted one time in a thousand."""
    spread = max(largest_degradation, _LEAST_SPREAD)
    first = settings.initial_temperature or -spread / math.log(settings.initial_acceptance)
    last = min(settings.final_temperature or -spread / (1000 * math.log(0.001)), first)
    shares = [level / max(settings.levels - 1, 1) for level in range(settings.levels)]
    if settings.cooling == "linear":
        return [first + share * (last - first) for share in shares]
    return [first * (last / first) ** share for share in shares]


def anneal(walker: Walker, budget: Budget) -> None:
    """With `attempts_per_level` the levels set the length of the run. Without, they share the budget."""
    settings, search = walker.settings, walker.search
    search["least_degradation"], search["tabu_moves"] = settings.least_degradation, settings.tabu
    walker.judge.grading["penalty"] = settings.penalty or STRICT
    schedule = temperatures(settings, float(search["largest_degradation"]))
    for level, temperature in enumerate(schedule):
        span = budget if settings.attempts_per_level else budget.part(1 / (len(schedule) - level))
        accepted = walker.walk(
            span, temperature, settings.attempts_per_level or NEVER, settings.accepted_per_level or NEVER
        )
        if walker.finished or (settings.attempts_per_level and not accepted):
            return
