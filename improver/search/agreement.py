"""How many independent searches came to the same price, and whether a search with no limit may stop."""

from collections.abc import Sequence

from criteria.rank import sort_key
from improver.search.result import Progress
from improver.search.worker import Worker

_SAME_PRICE = 0.01  # the share by which two prices that agree may differ
_ENOUGH_AGREE = 3
_LEAST_QUIET = 3.0  # seconds with no gain
_A_GAIN = 0.003  # the share of the loss, or of the miss, that counts as one
_MOST_QUIET_UNMET = 30.0  # seconds with no gain, after which a need that is unmet is given up


def count_agreeing(workers: Sequence[Worker], price: float) -> tuple[int, int]:
    """How many of the searches that set out from the input met the needs at about a price, and how many there were."""
    reached = [each for worker in workers for each in list(worker.prices_reached)]
    return sum(abs(each - price) <= _SAME_PRICE * price for each in reached), len(reached)


def is_settled(workers: Sequence[Worker], history: Sequence[Progress]) -> bool:
    """Whether the needs are met at a price on which searches agree, with no gain in the later half of the time."""
    now = history[-1]
    best = min(workers, key=lambda worker: sort_key(worker.archive[0].rank))
    is_quiet = _quiet_seconds(history) >= max(_LEAST_QUIET, now.seconds / 2)
    return now.needs_met and is_quiet and count_agreeing(workers, best.best_price)[0] >= _ENOUGH_AGREE


def is_worth_going_on(history: Sequence[Progress]) -> bool:
    return not history[-1].needs_met and _quiet_seconds(history) < _MOST_QUIET_UNMET


def _quiet_seconds(history: Sequence[Progress]) -> float:
    now = history[-1]
    for then in reversed(history):
        if now.needs_met:
            was_worse = not then.needs_met or then.rank.loss > now.rank.loss * (1 + _A_GAIN)
        else:
            was_worse = then.rank.miss > now.rank.miss * (1 + _A_GAIN)
        if was_worse:
            return now.seconds - then.seconds
    return now.seconds
