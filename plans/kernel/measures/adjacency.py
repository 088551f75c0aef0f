"""Which rooms lead to which, through doors, open boundaries and links between floors."""

from plans.kernel.jit import Record, compiled
from plans.kernel.journal import save_for_undo, set_add, set_clear, touch
from plans.kernel.tables import NONE


@compiled
def room_beyond(door: Record, room: int) -> int:
    """The room on the other side of a door, which is negative outdoors."""
    return door.rooms[1] if door.rooms[0] == room else door.rooms[0]


@compiled
def _spread(state: Record, found: Record, past_private: bool, ignored: int) -> None:
    """Collect the rooms that one gets to from the entrances, without going on from room `ignored`."""
    set_clear(found)
    for d in range(state.counts.doors):
        door = state.doors[d]
        if door.entrance:
            for side in range(2):
                if door.rooms[side] >= 0:
                    set_add(found, door.rooms[side])
    done = 0
    while done < found.count:
        room = found.items[done]
        row = state.rooms[room]
        done += 1
        if room != ignored and (past_private or not row.private):
            for k in range(row.neighbour_count):
                set_add(found, row.neighbours[k])
            for k in range(row.door_count):
                other = room_beyond(state.doors[row.doors[k]], room)
                if other >= 0:
                    set_add(found, other)


@compiled
def update_adjacency(state: Record, _: int, __: Record) -> bool:
    """Work out each room's standing again if the move has changed which rooms are joined."""
    if not state.marks.rewired:
        return True
    reachable, served, bypassing = state.scratch.rooms, state.scratch.queue, state.scratch.walls
    _spread(state, reachable, True, NONE)
    _spread(state, served, False, NONE)
    for room in range(state.counts.rooms):
        row, standing = state.rooms[room], state.standings[room]
        enfilade = False
        if row.private and row.door_count + row.neighbour_count > 1 and served.count < reachable.count:
            _spread(state, bypassing, True, room)
            enfilade = bypassing.count < reachable.count
        same = standing.reachable == reachable.holds[room] and standing.served == served.holds[room]
        if not same or standing.enfilade != enfilade:
            save_for_undo(state, standing)
            standing.reachable, standing.served = reachable.holds[room], served.holds[room]
            standing.enfilade = enfilade
            touch(state, room)
    return True
