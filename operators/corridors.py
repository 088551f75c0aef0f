"""Making one room of two, as of corridors that come to meet."""

from plans.kernel.geometry import segment_distance
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import set_add, set_clear
from plans.kernel.layout.doors import remove_door
from plans.kernel.layout.edits import remove_wall, set_face
from plans.kernel.layout.wires import ends_of, face_of, origin
from plans.kernel.tables import CORRIDOR


@compiled
def collect_walls(state: Record, room: int) -> None:
    """Add to the scratch walls all that may bound a room during a move: its old walls and the edited walls."""
    row = state.rooms[room]
    for k in range(row.side_count):
        set_add(state.scratch.walls, row.sides[k] >> 1)
    for k in range(state.marks.walls.count):
        set_add(state.scratch.walls, state.marks.walls.items[k])


@compiled
def is_corridor(state: Record, face: int) -> bool:
    return face >= 0 and state.rooms[face].type == CORRIDOR and not state.rooms[face].locked


@compiled
def _remove_with_doors(state: Record, side: int) -> None:
    ax, ay, bx, by = ends_of(state, side)
    floor = state.vertices[origin(state, side)].floor
    for k in range(state.counts.doors):
        door = state.doors[k]
        if door.alive and not door.fixed and door.floor == floor:
            if segment_distance(door.x, door.y, ax, ay, bx, by) <= door.half_depth:
                remove_door(state, k)
    remove_wall(state, side >> 1)


@compiled
def absorb_room(state: Record, kept: int, gone: int) -> None:
    """Give one room all the floor of another, and take down the partitions between them."""
    walls = state.scratch.walls
    set_clear(walls)
    collect_walls(state, gone)
    for k in range(walls.count):
        wall = walls.items[k]
        for each in range(2 * wall, 2 * wall + 2):
            if state.walls[wall].alive and face_of(state, each) == gone:
                set_face(state, each, kept)
                if face_of(state, each ^ 1) == kept and not state.walls[wall].fixed:
                    _remove_with_doors(state, each)


@compiled
def join_corridors(state: Record, side: int) -> None:
    """If a partition has a different corridor on each side, take down all between them. The older keeps its name."""
    one, other = face_of(state, side), face_of(state, side ^ 1)
    if not state.walls[side >> 1].alive or state.walls[side >> 1].fixed or one == other:
        return
    if is_corridor(state, one) and is_corridor(state, other):
        kept, gone = (one, other) if one < other else (other, one)
        absorb_room(state, kept, gone)
