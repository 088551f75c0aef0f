"""Changing the wire walls. Edits check nothing: `settle` checks the result of the whole move."""

from plans.kernel.geometry import TOUCH, segment_distance
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import reshape, save_for_undo, set_add
from plans.kernel.layout.wires import face_of, origin, side_between, straight_on, thickness_of
from plans.kernel.tables import CORRIDOR, MAX_DEGREE, MAX_WALLS, NONE

_EXACT = 1e-6  # m: the most that a fixed wall may shift when one of its vertices is dissolved


@compiled
def edit_wall(state: Record, wall: int) -> Record:
    """A wall's row, ready to be changed."""
    row = state.walls[wall]
    if set_add(state.marks.walls, wall):
        save_for_undo(state, row)
    if row.alive:
        reshape(state, row.faces[0])
        reshape(state, row.faces[1])
    return row


@compiled
def set_face(state: Record, side: int, face: int) -> None:
    edit_wall(state, side >> 1).faces[side & 1] = face
    reshape(state, face)


@compiled
def add_vertex(state: Record, x: float, y: float, floor: int) -> int:
    counts = state.counts
    vertex = counts.free_vertex
    if vertex != NONE:
        counts.free_vertex = state.vertices[vertex].next_free
    elif counts.vertices < MAX_WALLS:
        vertex = counts.vertices
        counts.vertices += 1
    else:
        state.marks.refused = True
        vertex = MAX_WALLS - 1
    row = state.vertices[vertex]
    save_for_undo(state, row)
    row.x, row.y, row.floor, row.degree = x, y, floor, 0
    return vertex


@compiled
def move_vertex(state: Record, vertex: int, x: float, y: float) -> None:
    """Move a vertex, and with it the ends of all the walls that meet there.

    Nothing is checked here. Ask `is_pinned` first, so as not to move a wall that must stay.

    Parameters:
        state: The State.
        vertex: The number of the vertex.
        x: Its new x, in metres in the State's frame.
        y: Its new y.
    """
    row = state.vertices[vertex]
    save_for_undo(state, row)
    row.x, row.y = x, y
    for k in range(row.degree):
        edit_wall(state, row.sides[k] >> 1)


@compiled
def _attach(state: Record, side: int, vertex: int) -> None:
    row = state.vertices[vertex]
    state.walls[side >> 1].ends[side & 1] = vertex
    if row.degree == MAX_DEGREE:
        state.marks.refused = True
        return
    save_for_undo(state, row)
    row.sides[row.degree] = side
    row.degree += 1


@compiled
def _detach(state: Record, side: int, vertex: int) -> None:
    row = state.vertices[vertex]
    save_for_undo(state, row)
    for k in range(row.degree):
        if row.sides[k] == side:
            row.degree -= 1
            row.sides[k] = row.sides[row.degree]
            if row.degree == 0:
                row.next_free = state.counts.free_vertex
                state.counts.free_vertex = vertex
            return


@compiled
def reroot(state: Record, side: int, vertex: int) -> None:
    """Make a side start from another vertex. A vertex left with no wall is gone."""
    before = edit_wall(state, side >> 1).ends[side & 1]
    _detach(state, side, before)
    _attach(state, side, vertex)


@compiled
def add_wall(state: Record, start: int, end: int, left: int, right: int) -> int:
    """A new partition of the usual thickness. Returns its side from `start`."""
    counts = state.counts
    wall = counts.free_wall
    if wall != NONE:
        counts.free_wall = state.walls[wall].next_free
    elif counts.walls < MAX_WALLS:
        wall = counts.walls
        counts.walls += 1
    else:
        state.marks.refused = True
        return 0
    row = edit_wall(state, wall)
    row.alive = row.pierceable = True
    row.open = row.fixed = row.party = row.step = False
    row.source = NONE
    row.thickness[0] = row.thickness[1] = state.partition / 2
    row.faces[0], row.faces[1] = left, right
    reshape(state, left)
    reshape(state, right)
    _attach(state, 2 * wall, start)
    _attach(state, 2 * wall + 1, end)
    return 2 * wall


@compiled
def build_like(state: Record, side: int, model: int) -> None:
    """Give a side's wall the build-up of the wall of side `model`."""
    row, other = edit_wall(state, side >> 1), state.walls[model >> 1]
    row.open, row.fixed, row.party = other.open, other.fixed, other.party
    row.pierceable, row.source, row.step = other.pierceable, other.source, other.step
    left, right = thickness_of(state, model), thickness_of(state, model ^ 1)
    row.thickness[side & 1], row.thickness[(side ^ 1) & 1] = left, right


@compiled
def remove_wall(state: Record, wall: int) -> None:
    row = edit_wall(state, wall)
    if row.alive:
        _detach(state, 2 * wall, row.ends[0])
        _detach(state, 2 * wall + 1, row.ends[1])
        row.alive = False
        row.next_free = state.counts.free_wall
        state.counts.free_wall = wall


@compiled
def split_wall(state: Record, side: int, x: float, y: float) -> int:
    """End a side at a new vertex. Returns the side that runs on from there."""
    end = origin(state, side ^ 1)
    middle = add_vertex(state, x, y, state.vertices[end].floor)
    if state.vertices[end].degree == MAX_DEGREE:
        state.marks.refused = True
    rest = add_wall(state, middle, end, face_of(state, side), face_of(state, side ^ 1))
    build_like(state, rest, side)
    reroot(state, side ^ 1, middle)
    return rest


@compiled
def same_build_up(state: Record, side: int, other: int) -> bool:
    one, two = state.walls[side >> 1], state.walls[other >> 1]
    if one.open != two.open or one.fixed != two.fixed or (one.fixed and one.source != two.source):
        return False
    left = abs(thickness_of(state, side) - thickness_of(state, other))
    return left + abs(thickness_of(state, side ^ 1) - thickness_of(state, other ^ 1)) < TOUCH


@compiled
def dissolve(state: Record, vertex: int) -> bool:
    """Join the two walls at a vertex. Returns False if that would double another wall, or shift a fixed one."""
    row = state.vertices[vertex]
    kept, dropped = row.sides[0], row.sides[1]
    far = origin(state, dropped ^ 1)
    near, end = state.vertices[origin(state, kept ^ 1)], state.vertices[far]
    if state.walls[kept >> 1].fixed and segment_distance(row.x, row.y, near.x, near.y, end.x, end.y) > _EXACT:
        return False
    if side_between(state, origin(state, kept ^ 1), far) != NONE:
        return False
    reroot(state, kept, far)
    remove_wall(state, dropped >> 1)
    return True


@compiled
def dissolve_straight_vertices(state: Record) -> None:
    """Dissolve the vertices that this move has left in the middle of a straight wall."""
    edited = state.marks.walls
    for k in range(edited.count):
        for end in range(2):
            vertex = state.walls[edited.items[k]].ends[end]
            row = state.vertices[vertex]
            if row.degree == 2:
                inward = row.sides[0] ^ 1
                if straight_on(state, inward) != NONE and same_build_up(state, inward, row.sides[1]):
                    dissolve(state, vertex)


@compiled
def add_corridor(state: Record, floor: int) -> int:
    """Bring a spare room to life, or return NONE if there is none. It is up to the caller to give it walls."""
    for room in range(state.counts.rooms):
        row = state.rooms[room]
        if not row.alive and not state.original.rooms[room].alive:
            reshape(state, room)
            row.alive, row.type, row.floor = True, CORRIDOR, floor
            state.marks.rewired = True
            return room
    return NONE
