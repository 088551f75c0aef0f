"""A room takes a rectangle of floor from its neighbours. The renovation moves on walls are all made of this.

The rectangle is `scratch.claim`. Walls are cut where its edges cross them, new walls are built along those edges
inside the rooms that give, and the walls that end up inside the room that takes are taken down.
"""

from operators.corridors import collect_walls
from operators.partitions import choose_build_up
from plans.kernel.geometry import TOUCH, box_corner, crosses_ray, from_local, norm, set_box, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import set_add, set_clear
from plans.kernel.layout.edits import add_vertex, add_wall, remove_wall, set_face, split_wall
from plans.kernel.layout.wires import ends_of, face_of, heading, origin, side_between
from plans.kernel.tables import MAX_ROOM_CORNERS, NONE

_BESIDE = 2.5 * TOUCH  # how far to the left of a side its floor is tested


@compiled
def _lay_edge(state: Record, corner: int) -> Record:
    """One edge of the rectangle as a line from its corner, with its length as `half_width`."""
    line = state.scratch.line
    (x, y), (end_x, end_y) = box_corner(state.scratch.claim, corner), box_corner(state.scratch.claim, corner + 1)
    length = norm(end_x - x, end_y - y)
    set_box(line, x, y, (end_x - x) / length, (end_y - y) / length, length, 0.0)
    return line


@compiled
def _cut_walls(state: Record, line: Record) -> None:
    """Split each scratch wall where a line crosses it."""
    walls = state.scratch.walls
    for k in range(walls.count):
        side = 2 * walls.items[k]
        ax, ay, bx, by = ends_of(state, side)
        (a_along, a_left), (b_along, b_left) = to_local(line, ax, ay), to_local(line, bx, by)
        if a_left * b_left < 0 and abs(a_left) > TOUCH and abs(b_left) > TOUCH and state.walls[side >> 1].alive:
            share = a_left / (a_left - b_left)
            if -TOUCH <= a_along + share * (b_along - a_along) <= line.half_width + TOUCH:
                set_add(walls, split_wall(state, side, ax + share * (bx - ax), ay + share * (by - ay)) >> 1)


@compiled
def _add_cut(cuts: Record, count: int, at: float, vertex: int) -> int:
    """Insert a cut in order, unless there is one at that place. Returns the new count."""
    for k in range(count):
        if abs(cuts[k].at - at) < 2 * TOUCH:
            return count
    if count == MAX_ROOM_CORNERS:
        return count
    k = count
    while k > 0 and cuts[k - 1].at > at:
        cuts[k] = cuts[k - 1]
        k -= 1
    cuts[k].at, cuts[k].vertex = at, vertex
    return count + 1


@compiled
def _list_cuts(state: Record, line: Record) -> int:
    """Put in `scratch.cuts`, in order, the vertices on a line and the line's two ends. Returns their count."""
    walls, cuts = state.scratch.walls, state.scratch.cuts
    count = 0
    for k in range(walls.count):
        wall = state.walls[walls.items[k]]
        for end in range(2):
            vertex = wall.ends[end]
            along, left = to_local(line, state.vertices[vertex].x, state.vertices[vertex].y)
            if wall.alive and abs(left) <= TOUCH and -TOUCH <= along <= line.half_width + TOUCH:
                count = _add_cut(cuts, count, along, vertex)
    count = _add_cut(cuts, count, 0.0, NONE)
    return _add_cut(cuts, count, line.half_width, NONE)


@compiled
def _giver_at(state: Record, x: float, y: float) -> int:
    """Which of the rooms that give has this point in its face, or NONE."""
    walls, givers, inside = state.scratch.walls, state.scratch.rooms, state.scratch.visited
    for k in range(givers.count):
        inside[givers.items[k]] = False
    for k in range(walls.count):
        wall = state.walls[walls.items[k]]
        ax, ay, bx, by = ends_of(state, 2 * walls.items[k])
        if wall.alive and crosses_ray(x, y, ax, ay, bx, by):
            for side in range(2):
                if wall.faces[side] >= 0:
                    inside[wall.faces[side]] ^= True
    for k in range(givers.count):
        if inside[givers.items[k]]:
            return givers.items[k]
    return NONE


@compiled
def _build_along(state: Record, line: Record, taker: int, model: int) -> None:
    """Build a wall on each stretch of a line that crosses the floor of a room that gives."""
    cuts = state.scratch.cuts
    for k in range(_list_cuts(state, line) - 1):
        start, end = cuts[k], cuts[k + 1]
        if start.vertex != NONE and end.vertex != NONE and side_between(state, start.vertex, end.vertex) != NONE:
            continue
        x, y = from_local(line, (start.at + end.at) / 2, 0.0)
        giver = _giver_at(state, x, y)
        if giver == NONE:
            continue
        for cut in (start, end):
            if cut.vertex == NONE:
                x, y = from_local(line, cut.at, 0.0)
                cut.vertex = add_vertex(state, x, y, state.rooms[taker].floor)
        side = add_wall(state, start.vertex, end.vertex, giver, giver)
        set_add(state.scratch.walls, side >> 1)
        choose_build_up(state, side, taker, model)


@compiled
def _is_taken(state: Record, side: int) -> bool:
    """Whether the floor on the left of a side belongs to a room that gives, and lies in the rectangle."""
    face, box = face_of(state, side), state.scratch.claim
    if face < 0 or not state.scratch.rooms.holds[face]:
        return False
    ux, uy, length = heading(state, side)
    start = state.vertices[origin(state, side)]
    along, left = to_local(box, start.x + ux * length / 2 - uy * _BESIDE, start.y + uy * length / 2 + ux * _BESIDE)
    return abs(along) < box.half_width and abs(left) < box.half_depth


@compiled
def claim(state: Record, taker: int, model: int) -> bool:
    """Give a room the floor that the rooms in `scratch.rooms` have in the rectangle. Returns False to refuse.

    New walls get the build-up of side `model` if nothing nearer guides them.
    """
    walls, givers = state.scratch.walls, state.scratch.rooms
    set_clear(walls)
    for k in range(givers.count):
        collect_walls(state, givers.items[k])
    for corner in range(4):
        _cut_walls(state, _lay_edge(state, corner))
    for corner in range(4):
        _build_along(state, _lay_edge(state, corner), taker, model)
    taken = False
    for k in range(walls.count):
        wall = walls.items[k]
        for side in range(2 * wall, 2 * wall + 2):
            if state.walls[wall].alive and _is_taken(state, side):
                set_face(state, side, taker)
                taken = True
                if face_of(state, side ^ 1) == taker:
                    if state.walls[wall].fixed:
                        return False
                    remove_wall(state, wall)
    return taken
