"""Undo one work at a time, to learn what it buys."""

from collections.abc import Iterator
from typing import NamedTuple

from criteria.evaluator import Evaluator
from operators.grafting import gather_group, graft_doors, graft_fixtures, graft_walls
from operators.put_back import put_back_door
from plans.kernel.geometry import TOUCH
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.journal import begin, set_add, set_clear, undo
from plans.kernel.layout.changes import length_standing
from plans.kernel.layout.fixtures import restore_fixture
from plans.kernel.layout.loading import settle_move
from plans.kernel.tables import NONE, STATE

DOOR, FIXTURE, WALLS = range(3)
_TAKE_BACK, _STANDING = 3, 4
# How much else is undone with a work that cannot be undone alone.
REACHES = ALONE, WITH_NEIGHBOURS, WITH_ALL_AROUND = range(3)


class Part(NamedTuple):
    """What a work is done to: a door or a fixture by its number, or the walls between two rooms."""

    kind: int
    number: int
    other: int = NONE


def walls_between(faces: list[int]) -> Part:
    rooms = [face for face in faces if face >= 0]
    return Part(WALLS, min(rooms), max(rooms))


@compiled
def _undo_walls(state: Record, room: int, other: int, reach: int) -> bool:
    if reach == ALONE:
        set_clear(state.scratch.rooms)
        set_add(state.scratch.rooms, room)
        set_add(state.scratch.rooms, other)
    else:
        gather_group(state, state.original, room, reach == WITH_ALL_AROUND)
    if not graft_walls(state, state.original):
        return False
    for k in range(state.scratch.rooms.count if reach == WITH_ALL_AROUND else 0):
        graft_doors(state, state.original, state.scratch.rooms.items[k])
        graft_fixtures(state, state.original, state.scratch.rooms.items[k])
    return True


@compiled
def _act(state: Record, kind: int, number: int, other: int, reach: int) -> float:
    # One entry point, since each would be compiled apart. An undoing gives 1 if it was made, and otherwise 0.
    if kind == _STANDING:
        return length_standing(state, number)
    if kind == _TAKE_BACK:
        undo(state)
        return 1.0
    begin(state)
    if kind == WALLS:
        return 1.0 if _undo_walls(state, number, other, reach) else 0.0
    if kind == DOOR:
        door = state.doors[number] if state.doors[number].alive else state.original.doors[number]
        if reach == ALONE:
            return 1.0 if put_back_door(state, number) else 0.0
        room = door.rooms[reach - WITH_NEIGHBOURS]
        return 1.0 if room >= 0 and _undo_walls(state, room, room, WITH_ALL_AROUND) else 0.0
    room = state.fixtures[number].room
    if reach == WITH_ALL_AROUND and not _undo_walls(state, room, room, reach):
        return 0.0
    if reach == ALONE:
        restore_fixture(state, number)
    else:
        graft_fixtures(state, state.original, room)
    return 1.0


_native = Native(_act, float, STATE, int, int, int, int)


def parts_worked_on(state: Record) -> list[Part]:
    """The walls first, since doors and fixtures often go back with them."""
    counts = state["counts"]
    walls, doors, fixtures = (state[table][: counts[table]] for table in ("walls", "doors", "fixtures"))
    faces = walls["faces"][walls["built"] + walls["shifted"] > TOUCH].tolist()
    for number, old in enumerate(state["old_walls"][: state["old_wall_count"]]):
        if not old["open"] and old["length"] - _native(state, _STANDING, number, 0, 0) > TOUCH:
            faces.append(old["faces"].tolist())
    return [
        *sorted({walls_between(pair) for pair in faces}),
        *(Part(DOOR, number) for number, row in enumerate(doors) if row["altered"]),
        *(Part(FIXTURE, number) for number, row in enumerate(fixtures) if row["altered"] and not row["assumed"]),
    ]


def rooms_of(state: Record, part: Part) -> list[int]:
    if part.kind == WALLS:
        return [part.number, part.other]
    if part.kind == FIXTURE:
        return [int(state["fixtures"][part.number]["room"])]
    return [room for room in state["doors"][part.number]["rooms"].tolist() if room >= 0]


def undo_work(evaluator: Evaluator, part: Part, reach: int) -> bool:
    """Do without a work, and grade the plan. Returns False, with nothing changed, if the plan would be invalid."""
    state = evaluator.packed.state
    if _native(state, *part, reach) and settle_move(state, 1, 0):
        evaluator.grade_afresh()
        return True
    _native(state, _TAKE_BACK, 0, 0, 0)
    return False


def undoings(evaluator: Evaluator, part: Part) -> Iterator[int]:
    """Leave the State at each valid way to do without a work, graded, and yield how much else went with the work.

    To go on to the next way, the caller first restores the plan.
    """
    return (reach for reach in REACHES if undo_work(evaluator, part, reach))
