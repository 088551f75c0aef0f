"""Simulated annealing (Bouzoubaa 2017, IV.5.4.3), once or in rounds."""

import math
from itertools import count

from improver.search.archive import Solution
from improver.search.cooling import cool, temperatures
from improver.search.crossover import crossed
from improver.search.limit import SearchLimit
from improver.search.reworking import reworked
from improver.search.worker import Worker

_ELITE = 4  # how many of the best solutions a round may take up
_HEATS = (1, 3, 1, 6)  # while a need is unmet: it may call for two works, neither of which helps alone
_EXCHANGES = (0.4, 0.55, 0.7, 0.85)  # shares of the limit at which a worker swaps its best plan with the others


def anneal(worker: Worker, limit: SearchLimit) -> None:
    """With `attempts_per_level` the levels set the length of the run. Without, they share the limit or the round."""
    settings = worker.settings
    schedule = temperatures(settings, worker.search["degradations"])
    if settings.round_moves is None:
        cool(worker, limit, schedule, settings.attempts_per_level)
        return
    attempts = settings.attempts_per_level or max(settings.round_moves // settings.levels, 1)
    start = origin = Solution.of(worker.state, worker.evaluator.rank)
    exchanges = list(_EXCHANGES)
    for done in count():
        began = limit.clock()
        heat = 1 if worker.archive[0].rank.needs_met else _HEATS[done % len(_HEATS)]
        heated = [heat * temperature for temperature in schedule]
        worker.start_from(origin)
        if origin is start or not settings.reworks:
            cool(worker, limit, heated, attempts)
        found = reworked(worker, limit, heated, worker.best_since_start())
        if origin is start:
            worker.note_price_of(found)
        mates = worker.archive[:1] if worker.archive[0].changes else []
        while exchanges and limit.used >= exchanges[0]:
            del exchanges[0]
            mates += filter(None, [worker.swap(worker.archive[0])])
        child = found
        for mate in mates:
            child = crossed(worker, limit, child, mate)
        # The child goes first. Unless it is rejected, the planner is then spared its parent.
        rejected = worker.archive_solution(child)
        if child is not found:
            worker.archive_solution(found)
        if limit.spent or worker.finished or math.isinf(limit.end) or limit.clock() == began:
            worker.start_from(worker.archive[0])
            return
        # The further on, the more often a round takes up one of the best plans and does not start afresh.
        revisit = worker.random.random() < settings.revisiting * 2 * limit.used
        elite = worker.archive[:_ELITE]
        # A plan that the planner has rejected lacks little, and the search now knows where.
        origin = rejected or (elite[done % len(elite)] if revisit else start)
