"""The rule by which a search keeps off refused works. It is the workers' own, and is in no verdict."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import shapely
from pydantic import PrivateAttr

from criteria.context import Context
from criteria.criterion import Criterion
from criteria.curve import Curve
from criteria.evaluator import Evaluator
from improver.renovation.refusals import NEAR, Refusal
from improver.renovation.works import old_wall_ends
from plans.errors import InputError
from plans.kernel.geometry import TOUCH, fmin
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.changes import length_standing
from plans.kernel.layout.fixtures import is_worked_on
from plans.kernel.tables import NONE
from plans.model.fixture_types import FIXTURE_TYPES
from plans.packing.packed import PackedPlan

_WALL, _NEW_WALL, _DOOR, _NEW_DOOR, _FIXTURE, _NEW_FIXTURE, _ROOM = range(7)
_MOST_ROWS = 512
_IN_PLACE = 0.002  # m
Row = tuple[int, int, int]  # what is forbidden, and the one or two numbers that it is forbidden of


@compiled
def _joins(pair: Record, one: int, other: int) -> bool:
    return (pair[0] == one and pair[1] == other) or (pair[0] == other and pair[1] == one)


@compiled
def _is_made(state: Record, what: int, one: int, other: int) -> bool:
    if what == _WALL:
        return state.old_walls[one].length - length_standing(state, one) > _IN_PLACE
    if what == _DOOR:
        return state.doors[one].altered
    if what == _FIXTURE:
        return state.fixtures[one].altered
    if what == _ROOM:
        row, was = state.rooms[one], state.original.rooms[one]
        shared = fmin(
            fmin(row.east - was.west, was.east - row.west), fmin(row.north - was.south, was.north - row.south)
        )
        return not row.alive or row.floor != was.floor or shared <= 0
    if what == _NEW_WALL:
        for k in range(state.counts.walls):
            wall = state.walls[k]
            if wall.alive and wall.built + wall.shifted > TOUCH and _joins(wall.faces, one, other):
                return True
    elif what == _NEW_DOOR:
        for k in range(state.counts.doors):
            door, old = state.doors[k], state.original.doors[k]
            is_new_there = not (old.alive and _joins(old.rooms, one, other))
            if door.alive and door.altered and is_new_there and _joins(door.rooms, one, other):
                return True
    else:
        for k in range(state.original.counts.fixtures, state.counts.fixtures):
            fixture = state.fixtures[k]
            if fixture.alive and is_worked_on(fixture) and fixture.room == one and fixture.type == other:
                return True
    return False


class NotRefused(Criterion):
    """The plan has none of some works. One outweighs all that the other rules could miss by."""

    unit = 1e-6
    of_the_works = True
    _refusals: Sequence[Refusal] = PrivateAttr(())

    @classmethod
    def of(cls, refusals: Sequence[Refusal]) -> "NotRefused":
        rule = cls()
        rule._refusals = refusals
        return rule

    @classmethod
    def is_broken(cls, evaluator: Evaluator) -> bool:
        return any(isinstance(each.criterion, cls) and row["rank"]["rule_miss"] for each, row, _ in evaluator.groups())

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        rows = sorted({row for each in self._refusals for row in _rows(each, context.packed)})
        if len(rows) > _MOST_ROWS:
            raise InputError("the refusals hold too many walls. Lock a room instead.")
        table = np.zeros((3, _MOST_ROWS), int)
        table[:, : len(rows)] = np.reshape(rows, (-1, 3)).T
        return {"count": len(rows), "what": table[0], "one": table[1], "other": table[2]}

    @staticmethod
    @compiled
    def measure(state: Record, _: int, params: Record) -> float:
        made = 0.0
        for k in range(params.count):
            if _is_made(state, params.what[k], params.one[k], params.other[k]):
                made += 1.0
        return made

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=1)


def _rows(refusal: Refusal, packed: PackedPlan) -> Iterator[Row]:
    """What a refusal forbids in this plan. A thing is found by its place, or else by its rooms."""
    state, level, subject = packed.state, _level_of(refusal, packed), refusal.subject
    rooms = _rooms_of(refusal, packed, level)
    if subject == "wall_down":
        old = [(k, row) for k, row in enumerate(state["old_walls"][: state["old_wall_count"]]) if not row["open"]]
        found = [k for k, row in old if row["floor"] == level and refusal.is_along(old_wall_ends(packed, k))]
        yield from ((_WALL, k, 0) for k in found or [k for k, row in old if {*row["faces"].tolist()} == {*rooms}])
    elif subject == "door":
        doors = [(k, row) for k, row in enumerate(state["doors"][: state["counts"]["doors"]]) if row["link"] == NONE]
        near = [(k, row, {*row["rooms"].tolist()} == {*rooms}) for k, row in doors if row["floor"] == level]
        yield from ((_DOOR, k, 0) for k in _nearest(refusal, packed, near))
    elif subject == "fixture":
        rows = state["original"]["fixtures"][: state["original"]["counts"]["fixtures"]]
        alike = [(k, row) for k, row in enumerate(rows) if FIXTURE_TYPES[row["type"]] == refusal.fixture]
        near = [(k, row, row["room"] in rooms) for k, row in alike if state["rooms"][row["room"]]["floor"] == level]
        yield from ((_FIXTURE, k, 0) for k in _nearest(refusal, packed, near))
    elif rooms and subject in ("new_wall", "door_added"):
        yield _NEW_WALL if subject == "new_wall" else _NEW_DOOR, rooms[0], rooms[-1]
    elif rooms and subject == "new_fixture" and refusal.fixture in FIXTURE_TYPES:
        yield _NEW_FIXTURE, rooms[0], FIXTURE_TYPES.index(refusal.fixture)
    elif rooms and subject == "room" and packed.is_alive(rooms[0]):
        yield _ROOM, rooms[0], 0


def _level_of(refusal: Refusal, packed: PackedPlan) -> int:
    floors = packed.plan.floors
    likeness = [(each.name == refusal.floor, sum(r.name in refusal.rooms for r in each.rooms)) for each in floors]
    return likeness.index(max(likeness))


def _rooms_of(refusal: Refusal, packed: PackedPlan, level: int) -> list[int]:
    """A room that has since been renamed is the nearest to the work that is not otherwise named."""
    named = [k for k, room in enumerate(packed.rooms) if room.name in refusal.rooms]
    here = [k for k in range(len(packed.plan.rooms)) if packed.state["rooms"][k]["floor"] == level and k not in named]
    here.sort(key=lambda k: packed.outline(k).distance(shapely.Point(refusal.place)))
    return named + here[: max(len(refusal.rooms) - len(named), 0)]


def _nearest(refusal: Refusal, packed: PackedPlan, rows: list[tuple[int, Record, bool]]) -> list[int]:
    """The number of the row nearest to the site, of those that are near it or are in the refusal's rooms."""
    site = packed.frame.inward((*refusal.site, refusal.place)[0])
    gaps = [(math.dist(site, (row["x"], row["y"])), k, is_in_rooms) for k, row, is_in_rooms in rows]
    return [k for gap, k, is_in_rooms in sorted(gaps) if gap <= NEAR or is_in_rooms][:1]
