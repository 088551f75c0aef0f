"""The good plans that a search has met, and how unlike one another they are."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from criteria.judge import Rank
from plans.kernel.jit import Record
from plans.kernel.tables import LAYOUT_FIELDS

APART = 0.4  # the least distance between two alternatives
_MOST_KEPT = 64
_NOTICEABLE = 0.1  # m²

Trait = tuple[str, int, int]


def traits(state: Record) -> frozenset[Trait]:
    """What was done, in kind: the rooms that grew, shrank or were joined, and the doors and fixtures altered."""
    counts, original = state["counts"], state["original"]
    rooms, doors = state["rooms"][: counts["rooms"]], state["doors"][: counts["doors"]]
    gains = rooms["area"] - original["rooms"]["area"][: len(rooms)]
    opened = rooms["neighbour_count"] - original["rooms"]["neighbour_count"][: len(rooms)]
    found = {("area", room, int(np.sign(gains[room]))) for room in np.flatnonzero(abs(gains) > _NOTICEABLE).tolist()}
    found |= {("open", room, 0) for room in np.flatnonzero(opened).tolist()}
    found |= {("door", min(pair), max(pair)) for pair in doors["rooms"][doors["altered"]].tolist()}
    moved = np.flatnonzero(state["fixtures"]["altered"][: counts["fixtures"]])
    return frozenset(found | {("fixture", fixture, 0) for fixture in moved.tolist()})


def distance(one: frozenset[Trait], other: frozenset[Trait]) -> float:
    """The share of all their traits that two layouts do not have in common (Jaccard)."""
    return len(one ^ other) / len(one | other) if one or other else 0.0


@dataclass(frozen=True)
class Find:
    rank: Rank
    traits: frozenset[Trait]
    layout: dict[str, Any]

    @classmethod
    def of(cls, state: Record, rank: Rank) -> "Find":
        counts = state["counts"].copy()
        layout = {table: state[table][: counts[table]].copy() for table in LAYOUT_FIELDS.keys() - {"counts"}}
        return cls(rank, traits(state), layout | {"counts": counts})


def order(rank: Rank) -> tuple[float, ...]:
    """Misses that differ only by rounding are equal."""
    return round(rank.rule_miss, 7), round(rank.need_miss, 7), rank.loss


def with_find(finds: list[Find], new: Find) -> list[Find]:
    """The best plan of each kind, best first."""
    kinds: dict[frozenset[Trait], Find] = {}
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
