"""How unlike one another two renovations are, and the need that makes a search find another kind."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from criteria.context import Context
from criteria.criterion import Criterion
from criteria.curve import Curve
from plans.kernel.geometry import fmax
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.layout.fixtures import is_worked_on
from plans.kernel.tables import NONE, STATE

LEAST_DISTANCE = 0.4  # the least distance between two alternatives
MAX_ALTERNATIVES = 20
GREW, SHRANK, OPENED, DOOR, FIXTURE = range(5)
_TABLES = {GREW: "rooms", SHRANK: "rooms", OPENED: "rooms", DOOR: "doors", FIXTURE: "fixtures"}
_DOOR_WEIGHT = 0.25  # most plans for one home widen the same doors
_NOTICEABLE = 0.1  # m²
_MOST_CHANGES = 2048  # of all the earlier plans together

Changes = frozenset[tuple[int, int]]  # each is what was done, and to which room, door or fixture


@compiled
def _has_change(state: Record, kind: int, number: int) -> bool:
    if kind == DOOR:
        return number < state.counts.doors and state.doors[number].altered
    if kind == FIXTURE:
        return number < state.counts.fixtures and is_worked_on(state.fixtures[number])
    row, original = state.rooms[number], state.original.rooms[number]
    if kind == OPENED:
        return row.neighbour_count != original.neighbour_count
    return (row.area - original.area if kind == GREW else original.area - row.area) > _NOTICEABLE


@compiled
def _next_change(state: Record, kind: int, start: int, end: int) -> int:
    for number in range(start, end):
        if _has_change(state, kind, number):
            return number
    return NONE


next_change = Native(_next_change, int, STATE, int, int, int)


def changes_in(state: Record) -> Changes:
    changes = set()
    for kind, table in _TABLES.items():
        number, count = NONE, int(state["counts"][table])
        while (number := next_change(state, kind, number + 1, count)) != NONE:
            changes.add((kind, number))
    return frozenset(changes)


def _weight(changes: Changes) -> float:
    return sum(_DOOR_WEIGHT if kind == DOOR else 1.0 for kind, _ in changes)


def distance(one: Changes, other: Changes) -> float:
    """The share of all their changes that two layouts do not have in common (weighted Jaccard)."""
    return _weight(one ^ other) / _weight(one | other) if one or other else 0.0


class Unlike(Criterion):
    """The plan does without `LEAST_DISTANCE` of what each earlier plan did. Needless work cannot meet that."""

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        columns = {"kinds": int, "numbers": int, "shares": float, "lasts": bool}
        return {"count": 0} | {name: np.zeros(_MOST_CHANGES, kind) for name, kind in columns.items()}

    @staticmethod
    @compiled
    def measure(state: Record, _: int, params: Record) -> float:
        largest = shared = 0.0
        for k in range(params.count):
            if _has_change(state, params.kinds[k], params.numbers[k]):
                shared += params.shares[k]
            largest = fmax(largest, shared)
            if params.lasts[k]:  # the next row starts another plan
                shared = 0.0
        return largest

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(1 - LEAST_DISTANCE, zero_at=1)


def set_earlier_plans(parameters: Record, earlier: Sequence[Changes]) -> None:
    """Give `Unlike` a row for each change of each earlier plan, with that change's share of its plan."""
    rows = [(changes, change) for changes in earlier for change in sorted(changes)][:_MOST_CHANGES]
    parameters["count"] = len(rows)
    for k, (changes, change) in enumerate(rows):
        parameters["kinds"][k], parameters["numbers"][k] = change
        parameters["shares"][k] = _weight(frozenset([change])) / _weight(changes)
        parameters["lasts"][k] = change == max(changes)
