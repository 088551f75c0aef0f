"""The good plans that a search has met."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from criteria.judge import Rank
from improver.search.kinship import APART, Traits, distance, traits
from plans.kernel.jit import Record
from plans.kernel.tables import LAYOUT_FIELDS

_MOST_KEPT = 64


@dataclass(frozen=True)
class Find:
    rank: Rank
    traits: Traits
    layout: dict[str, Any]

    @classmethod
    def of(cls, state: Record, rank: Rank) -> "Find":
        return cls(rank, traits(state), layout_of(state))


def layout_of(state: Record) -> dict[str, Any]:
    counts = state["counts"].copy()
    tables = LAYOUT_FIELDS.keys() - {"counts"}
    return {table: state[table][: counts[table]].copy() for table in tables} | {"counts": counts}


def order(rank: Rank) -> tuple[float, ...]:
    """Misses that differ only by rounding are equal."""
    return round(rank.rule_miss, 7), round(rank.need_miss, 7), rank.loss


def with_find(finds: list[Find], new: Find) -> list[Find]:
    """The best plan of each kind, best first."""
    kinds: dict[Traits, Find] = {}
    for find in sorted([new, *finds], key=lambda find: order(find.rank)):
        kinds.setdefault(find.traits, find)
    return list(kinds.values())[:_MOST_KEPT]


def distinct(finds: Iterable[Find], count: int, sound: Callable[[Find], bool] = bool) -> list[Find]:
    """The best that is sound, then the best that is unlike it, and so on. If the best meets the needs, all do."""
    chosen: list[Find] = []
    for find in sorted(finds, key=lambda find: order(find.rank)):
        fit = not chosen or any(chosen[0].rank[:2]) or not any(find.rank[:2])
        if len(chosen) < count and fit and all(distance(find.traits, other.traits) >= APART for other in chosen):
            chosen += [find] * sound(find)
    return chosen
