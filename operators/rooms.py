"""Swap two rooms (Bouzoubaa 2017, IV.4)."""

from operators.corridors import is_corridor, join_corridors
from operators.operator import Operator
from plans.kernel.chance import below
from plans.kernel.edits import set_face
from plans.kernel.jit import Record, compiled


@compiled
def swap_rooms(state: Record, room: int, other: int) -> bool:
    """Doors and windows stay in their walls. Fixtures go with their rooms."""
    one, two = state.rooms[room], state.rooms[other]
    if room == other or not two.alive or one.locked or two.locked or one.floor != two.floor:
        return False
    if is_corridor(state, room) and is_corridor(state, other):
        return False
    for k in range(one.side_count):
        set_face(state, one.sides[k], other)
    for k in range(two.side_count):
        set_face(state, two.sides[k], room)
    if is_corridor(state, room) or is_corridor(state, other):
        corridor_now = two if is_corridor(state, room) else one
        for k in range(corridor_now.side_count):
            join_corridors(state, corridor_now.sides[k])
    return True


class SwapRooms(Operator):
    """Two rooms of a floor change places. A corridor that comes to lie beside another merges with it."""

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        return swap_rooms(state, room, below(state, state.counts.rooms))
