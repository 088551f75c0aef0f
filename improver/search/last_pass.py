"""The last pass: drop every change that buys nothing, and set new walls out at whole centimetres."""

from contextlib import suppress

import numpy as np

from criteria.rank import NOISE, Rank, misses_more, sort_key
from improver.renovation.undoing import parts_worked_on, undoings
from improver.search.archive import Solution
from improver.search.limit import SearchLimit
from improver.search.worker import Worker
from plans.errors import InputError

_DESCENT_SHARE = 0.9  # of the limit, which leaves the rest for rounding
_ROUNDING_MOVES = 40
_ROUNDING_SLACK = 1e-4  # of the score: what a round figure is worth


def last_pass(worker: Worker, limit: SearchLimit) -> Solution:
    """The worker's best solution, tidied. A worker that was given no moves changes nothing."""
    solution = _descended(worker, limit)
    return _pruned(worker, solution) if worker.moves else solution


def _pruned(worker: Worker, solution: Solution) -> Solution:
    """Undo each work in turn, and do without it if the plan then ranks better."""
    margins = worker.state["margins"].copy()
    worker.state["margins"] = np.zeros((), margins.dtype)  # they may ask for more than the planner does
    while better := _without_a_work(worker, solution):
        solution = better
    worker.state["margins"] = margins
    return solution


def _without_a_work(worker: Worker, solution: Solution) -> Solution | None:
    worker.restore(solution.layout)
    for part in parts_worked_on(worker.state):
        with suppress(InputError):  # the plan without the work may be one that cannot be graded
            for _ in undoings(worker.evaluator, part):
                if _gains_on(worker.evaluator.rank, solution.rank):
                    candidate = worker.confirmed(learning=False)
                    if _gains_on(candidate.rank, solution.rank):
                        return candidate
                worker.restore(solution.layout)
        worker.restore(solution.layout)
    return None


def _gains_on(rank: Rank, other: Rank) -> bool:
    return sort_key(rank._replace(loss=rank.loss + NOISE)) < sort_key(other)


def _descended(worker: Worker, limit: SearchLimit) -> Solution:
    """The worker's best solution after a descent, and with its walls rounded unless that makes it miss more."""
    worker.start_method()
    worker.walk(limit.part(_DESCENT_SHARE), 0.0, patience=worker.settings.last_pass)
    unrounded = worker.best_since_start()
    with worker.only("round_wall", _ROUNDING_SLACK) as can_round:
        worker.walk(limit, 0.0, _ROUNDING_MOVES if can_round else 0)
    rounded = worker.confirmed()
    is_sound = not any(misses_more(rounded.rank, other.rank) for other in (unrounded, worker.archive[0]))
    if is_sound and sort_key(rounded.rank) <= sort_key(worker.input.rank):
        return rounded
    worker.restore(unrounded.layout)
    unrounded = worker.confirmed()
    return worker.archive[0] if misses_more(unrounded.rank, worker.archive[0].rank) else unrounded
