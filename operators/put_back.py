"""Undo one piece of work."""

from operators.operator import Operator
from operators.partitions import restore_stub
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.doors import remove_door, restore_door
from plans.kernel.layout.fixtures import restore_fixture
from plans.kernel.random_numbers import below
from plans.kernel.tables import DOORS, FIXTURES, NONE


@compiled
def put_back_door(state: Record, door: int) -> bool:
    if not state.doors[door].altered:
        return False
    if state.original.doors[door].alive:
        restore_door(state, door)
    else:
        remove_door(state, door)
    return True


@compiled
def _put_back_removed(state: Record, room: int) -> bool:
    original = state.original.rooms[room]
    chosen, seen = NONE, 0
    for k in range(original.fixture_count):
        if not state.fixtures[original.fixtures[k]].alive:
            seen += 1
            if below(state, seen) == 0:
                chosen = original.fixtures[k]
    if chosen != NONE:
        restore_fixture(state, chosen)
    return chosen != NONE


class PutBack(Operator):
    """Put a door, a fixture or a stub back as it was in the input."""

    changes = DOORS | FIXTURES

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        row, original = state.rooms[room], state.original.rooms[room]
        # One draw chooses among the room's fixtures, its doors, the doors that it had, and what was taken out.
        k = below(state, row.fixture_count + row.door_count + original.door_count + 1)
        if k < row.fixture_count:
            fixture = row.fixtures[k]
            altered = state.fixtures[fixture].altered
            restore_fixture(state, fixture)
            return altered
        k -= row.fixture_count
        if k < row.door_count + original.door_count:
            return put_back_door(state, row.doors[k] if k < row.door_count else original.doors[k - row.door_count])
        return _put_back_removed(state, room) or restore_stub(state, room)
