"""Join the best mending of some rooms in one plan with that of other rooms in another."""

from criteria.rank import sort_key
from improver.search.archive import Solution
from improver.search.limit import SearchLimit
from improver.search.worker import NEVER, Worker
from plans.packing.packed import copy_layout

_PATIENCE = 30  # grafts with no gain, after which a parent has nothing more to give


def crossed(worker: Worker, limit: SearchLimit, one: Solution, other: Solution) -> Solution:
    """Each parent takes whatever rooms of the other do it good. Returns the better child."""
    children = [_grafted(worker, limit, one, other), _grafted(worker, limit, other, one)]
    return min(children, key=lambda child: sort_key(child.rank))


def _grafted(worker: Worker, limit: SearchLimit, stock: Solution, donor: Solution) -> Solution:
    worker.start_from(stock)
    copy_layout(worker.state["donor"], donor.layout)
    with worker.only("graft", 0.0) as can_graft:
        worker.walk(limit, 0.0, NEVER if can_graft else 0, patience=_PATIENCE)
    worker.state["donor"]["counts"]["rooms"] = 0
    worker.stuck = False  # parents that are alike give no move
    return worker.best_since_start()
