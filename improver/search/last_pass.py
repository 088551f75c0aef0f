"""The last pass: drop every change that buys nothing, and set new walls out at whole centimetres."""

from criteria.rank import misses_more, sort_key
from improver.search.archive import Solution
from improver.search.limit import SearchLimit
from improver.search.worker import Worker

_DESCENT_SHARE = 0.9  # of the limit, which leaves the rest for rounding
_ROUNDING_MOVES = 40
_ROUNDING_SLACK = 1e-4  # of the score: what a round figure is worth


def last_pass(worker: Worker, limit: SearchLimit) -> Solution:
    """The worker's best solution after a descent, and with its walls rounded unless that makes it miss more."""
    worker.start_method()
    worker.walk(limit.part(_DESCENT_SHARE), 0.0, patience=worker.settings.last_pass)
    worker.restore(worker.state["best"])
    unrounded = worker.confirmed()
    if misses_more(unrounded.rank, worker.archive[0].rank):  # the planner has rejected the descent
        return worker.archive[0]
    with worker.only("round_wall", _ROUNDING_SLACK) as can_round:
        worker.walk(limit, 0.0, _ROUNDING_MOVES if can_round else 0)
    rounded = worker.confirmed()
    is_worse_than_input = sort_key(rounded.rank) > sort_key(worker.input.rank)
    return unrounded if misses_more(rounded.rank, unrounded.rank) or is_worse_than_input else rounded
