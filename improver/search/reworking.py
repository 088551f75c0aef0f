"""Ruin and recreate: undo one of a plan's works, and mend the rooms round it afresh.

A bathroom is mended only when a wall, a door and several fixtures all suit one another, so no run of small moves leads
from one way of mending it to another.
"""

import math

import numpy as np

from criteria.rank import sort_key
from improver.renovation.undoing import REACHES, parts_worked_on, rooms_of, undo_work
from improver.search.archive import Solution
from improver.search.cooling import cool
from improver.search.limit import SearchLimit
from improver.search.worker import Worker

_A_GAIN = 0.005  # the share of the loss that a rework must save, to count as a success
_USUAL_CHANGES = 15  # as many as the renovation of one flat has at most
_SAME_AREA = 1e-6  # m²


def reworked(worker: Worker, limit: SearchLimit, schedule: list[float], best: Solution) -> Solution:
    """Rework a solution until the setting `reworks` of tries in a row gain nothing, or more for a large renovation."""
    settings, failures = worker.settings, 0
    patience = settings.reworks * max(len(best.changes) / _USUAL_CHANGES, 1)
    while failures < patience and not (limit.spent or worker.finished):
        worker.restore(best.layout)
        rooms = _ruin(worker)
        worker.start_here()
        with worker.focused_on(rooms):
            attempts = max(settings.rework_moves // settings.levels, 1)
            cool(worker, limit, schedule, attempts, best.rank.loss if best.rank.needs_met else math.inf)
        found = worker.rank_since_start
        is_a_gain = sort_key(found._replace(loss=found.loss * (1 + _A_GAIN))) < sort_key(best.rank)
        failures = 0 if is_a_gain else failures + 1
        if sort_key(found) < sort_key(best.rank):
            best = worker.best_since_start()
    return best


def _ruin(worker: Worker) -> list[int]:
    """Undo a work drawn at random, with more or less of what is round it. Returns the rooms that this changes."""
    state, parts = worker.state, parts_worked_on(worker.state)
    if not parts:
        return []
    part, areas = worker.random.choice(parts), state["rooms"]["area"].copy()
    rooms = rooms_of(state, part)
    for reach in worker.random.sample(REACHES, len(REACHES)):
        if undo_work(worker.evaluator, part, reach):
            break
    return sorted({*rooms, *np.flatnonzero(abs(state["rooms"]["area"] - areas) > _SAME_AREA).tolist()})
