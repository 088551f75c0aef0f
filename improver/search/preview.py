"""The best plan so far, while the workers are still at work."""

from collections.abc import Callable, Sequence

from criteria.evaluator import Evaluator
from criteria.rank import sort_key
from improver.search.result import Progress
from improver.search.worker import Worker
from plans.errors import InputError
from plans.model.plan import Plan
from plans.model.validation import validate
from plans.packing.unpack import unpack

_PAUSE = 1 / 3  # the least seconds between two previews


def previewing(
    listen: Callable[[Progress], None], show: Callable[[Plan], None], workers: Sequence[Worker], evaluator: Evaluator
) -> Callable[[Progress], None]:
    """A listener that also shows each better plan. It unpacks plans through `evaluator`, which no worker uses."""
    for worker in workers:
        worker.best_for_preview = worker.archive[0]
    shown, due = workers[0].archive[0].rank, 0.0

    def listen_and_show(now: Progress) -> None:
        nonlocal shown, due
        listen(now)
        best = min(
            (worker.best_for_preview for worker in workers if worker.best_for_preview),
            key=lambda solution: sort_key(solution.rank),
        )
        if now.seconds >= due and sort_key(best.rank) < sort_key(shown):
            shown, due = best.rank, now.seconds + _PAUSE
            try:
                evaluator.restore(best.layout)
                plan = unpack(evaluator.packed)
                validate(plan)
            except InputError:
                return
            show(plan)

    return listen_and_show
