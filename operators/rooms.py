"""Swap two rooms (Bouzoubaa 2017, IV.4)."""

from operators.corridors import is_corridor, join_corridors
from operators.operator import Operator
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.edits import set_face
from plans.kernel.layout.fixtures import edit_fixture
from plans.kernel.random_numbers import below


@compiled
def _may_change_floor(state: Record, room: int) -> bool:
    row = state.rooms[room]
    for k in range(row.fixture_count):
        if state.fixtures[row.fixtures[k]].fixed:
            return False
    return not row.zoned and not is_corridor(state, room)


@compiled
def swap_rooms(state: Record, room: int, other: int) -> bool:
    """Doors, windows and links stay where they are. Fixtures go with their rooms."""
    one, two = state.rooms[room], state.rooms[other]
    if room == other or not two.alive or one.locked or two.locked or one.level != two.level:
        return False
    if one.floor != two.floor and not (_may_change_floor(state, room) and _may_change_floor(state, other)):
        return False
    if is_corridor(state, room) and is_corridor(state, other):
        return False
    for k in range(one.side_count):
        set_face(state, one.sides[k], other)
    for k in range(two.side_count):
        set_face(state, two.sides[k], room)
    one.floor, two.floor = two.floor, one.floor
    if one.floor != two.floor:
        for row in (one, two):
            for k in range(row.fixture_count):
                edit_fixture(state, row.fixtures[k])
    state.marks.rewired = True
    if is_corridor(state, room) or is_corridor(state, other):
        # The lists of sides are not yet settled, so the other room's list has the corridor's new sides.
        corridor_now = two if is_corridor(state, room) else one
        for k in range(corridor_now.side_count):
            join_corridors(state, corridor_now.sides[k])
    return True


class SwapRooms(Operator):
    """Two rooms change places, also between floors. A corridor that comes to lie beside another merges with it."""

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        return swap_rooms(state, room, below(state, state.counts.rooms))
