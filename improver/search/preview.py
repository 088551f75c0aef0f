"""The best plan so far, while the walkers are still at work."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from criteria.judge import Judge
from improver.search.archive import order
from improver.search.result import Progress
from improver.search.walker import Walker
from plans.errors import InputError
from plans.packing.unpack import unpack
from plans.plan import Plan
from plans.validation import validate

_PAUSE = 1 / 3  # seconds


def previewing(
    listen: Callable[[Progress], None], show: Callable[[Plan], None], walkers: Sequence[Walker], judge: Judge
) -> Callable[[Progress], None]:
    """A listener that also shows each better plan. It unpacks them through `judge`, which no walker uses."""
    for walker in walkers:
        walker.glimpse = walker.finds[0]
    shown, due = walkers[0].finds[0].rank, 0.0

    def listen_and_show(now: Progress) -> None:
        nonlocal shown, due
        listen(now)
        best = min((walker.glimpse for walker in walkers if walker.glimpse), key=lambda find: order(find.rank))
        if now.seconds >= due and order(best.rank) < order(shown):
            shown, due, plan = best.rank, now.seconds + _PAUSE, None
            with suppress(InputError):
                judge.restore(best.layout)
                validate(sound := unpack(judge.packed))
                plan = sound
            if plan:
                show(plan)

    return listen_and_show
