"""How unlike one another two renovations are, and the need that makes a search find another kind."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from criteria.criterion import Criterion
from criteria.curve import Curve
from criteria.setting import Setting
from plans.kernel.geometry import most
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.tables import STATE

APART = 0.4  # the least distance between two alternatives
MAX_ALTERNATIVES = 20
GREW, SHRANK, OPENED, DOOR, FIXTURE = range(5)
_TABLES = {GREW: "rooms", SHRANK: "rooms", OPENED: "rooms", DOOR: "doors", FIXTURE: "fixtures"}
_DOOR_WEIGHT = 0.25  # most plans for one home widen the same doors
_NOTICEABLE = 0.1  # m²
_MOST_TRAITS = 2048

Traits = frozenset[tuple[int, int]]  # each is what was done, and to which room, door or fixture


@compiled
def _has_trait(state: Record, kind: int, number: int) -> bool:
    if kind == DOOR:
        return number < state.counts.doors and state.doors[number].altered
    if kind == FIXTURE:
        return state.fixtures[number].altered
    row, home = state.rooms[number], state.original.rooms[number]
    if kind == OPENED:
        return row.neighbour_count != home.neighbour_count
    return (row.area - home.area if kind == GREW else home.area - row.area) > _NOTICEABLE


has_trait = Native(_has_trait, bool, STATE, int, int)


def traits(state: Record) -> Traits:
    every = ((kind, number) for kind, table in _TABLES.items() for number in range(state["counts"][table]))
    return frozenset(trait for trait in every if has_trait(state, *trait))


def _weight(some: Traits) -> float:
    return sum(_DOOR_WEIGHT if kind == DOOR else 1.0 for kind, _ in some)


def distance(one: Traits, other: Traits) -> float:
    """The share of all their traits that two layouts do not have in common (weighted Jaccard)."""
    return _weight(one ^ other) / _weight(one | other) if one or other else 0.0


class Unlike(Criterion):
    """The plan does without `APART` of what each earlier one did. Needless work cannot meet that."""

    def constants(self, setting: Setting, room: int | None) -> Mapping[str, Any]:
        columns = {"kinds": int, "numbers": int, "shares": float, "lasts": bool}
        return {"count": 0} | {name: np.zeros(_MOST_TRAITS, kind) for name, kind in columns.items()}

    @staticmethod
    @compiled
    def measure(state: Record, _: int, given: Record) -> float:
        largest = shared = 0.0
        for k in range(given.count):
            shared += given.shares[k] * _has_trait(state, given.kinds[k], given.numbers[k])
            largest, shared = most(largest, shared), 0.0 if given.lasts[k] else shared
        return largest

    def curve(self, setting: Setting, room: int | None) -> Curve:
        return Curve.at_most(1 - APART, zero_at=1)


def shun(parameters: Record, earlier: Sequence[Traits]) -> None:
    """Tell `Unlike` of the earlier plans."""
    rows = [
        (*trait, _weight(frozenset([trait])) / _weight(each), k == len(each))
        for each in earlier
        for k, trait in enumerate(sorted(each), 1)
    ][:_MOST_TRAITS]
    parameters["count"] = len(rows)
    for name, column in zip(("kinds", "numbers", "shares", "lasts"), zip(*rows, strict=True), strict=False):
        parameters[name][: len(rows)] = column
