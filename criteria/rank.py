"""How two plans compare: by their rules first, then their needs, then their wishes."""

from functools import cmp_to_key
from typing import Any, NamedTuple

from plans.kernel.jit import Record, compiled

NOISE = 1e-7  # misses that differ by less than this are equal
NO_LOSS = 1e-12


class Rank(NamedTuple):
    """How far a plan is from perfect. Lower is better, and each field counts only where those before it are equal.

    Attributes:
        rule_miss: By how much the rules are missed, in metres of clearance or the like.
        need_miss: By how much the needs are missed, in the same unit.
        loss: 1 less the weighted mean grade of the wishes.
    """

    rule_miss: float
    need_miss: float
    loss: float

    @property
    def miss(self) -> float:
        """The misses of the rules and of the needs together."""
        return self.rule_miss + self.need_miss

    @property
    def needs_met(self) -> bool:
        """Whether every rule and every need is met."""
        return self.miss == 0

    @property
    def is_perfect(self) -> bool:
        """Whether every wish is met too, so that no plan can be better."""
        return self.miss + self.loss <= NO_LOSS


def _outranks(rank: Record, other: Record, margin: float) -> bool:
    """Whether one rank is better than another. Where only the wishes differ, it must be better by `margin`."""
    if abs(rank.rule_miss - other.rule_miss) > NOISE:
        return rank.rule_miss < other.rule_miss
    if abs(rank.need_miss - other.need_miss) > NOISE:
        return rank.need_miss < other.need_miss
    return rank.loss < other.loss - margin


outranks = compiled(_outranks)


def _compare(rank: Rank, other: Rank) -> int:
    return int(_outranks(other, rank, 0.0)) - int(_outranks(rank, other, 0.0))


sort_key: Any = cmp_to_key(_compare)  # sorts ranks from the best


def misses_more(rank: Rank, other: Rank) -> bool:
    """Whether one rank is worse than another, leaving the wishes aside."""
    return _outranks(other._replace(loss=0.0), rank._replace(loss=0.0), 0.0)
