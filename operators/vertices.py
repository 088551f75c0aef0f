"""The vertex operators (Bouzoubaa 2017, IV.4). A move that crosses walls or flattens a room is refused on settling."""

import math

from operators.corridors import is_corridor, join_corridors
from operators.operator import Operator
from operators.picking import any_side, movable_side
from plans.config.parameters import Length
from plans.kernel.geometry import to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.layout import edits
from plans.kernel.layout.wall_faces import point_along
from plans.kernel.layout.wires import face_of, heading, is_pinned, next_side, origin, side_between
from plans.kernel.random_numbers import below, between, random_step
from plans.kernel.records import as_box
from plans.kernel.tables import NONE

_CLEAR_OF_ENDS = 0.3  # m between a new vertex and the ends of its wall
_PLAY = 0.01  # m: how far outside an opening's depth its wall's wire may run


@compiled
def create_vertex(state: Record, side: int, along: float) -> bool:
    """Split a side so far along it. That is refused in a door or a window, and near either end of the wall."""
    _, _, length = heading(state, side)
    if not _CLEAR_OF_ENDS <= along <= length - _CLEAR_OF_ENDS:
        return False
    x, y = point_along(state, side, along, 0.0)
    row = state.rooms[face_of(state, side)]
    for k in range(row.door_count + row.window_count):
        is_door = k < row.door_count
        box = as_box(state.doors[row.doors[k]]) if is_door else as_box(state.windows[row.windows[k - row.door_count]])
        across, through = to_local(box, x, y)
        if abs(across) < box.half_width and abs(through) <= box.half_depth + _PLAY:
            return False
    edits.split_wall(state, side, x, y)
    return True


class CreateVertex(Operator):
    """Put a vertex on a wall, for other operators to work on."""

    straightens = False

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        side = any_side(state, room)
        _, _, length = heading(state, side)
        return create_vertex(state, side, between(state, 0.0, length))


@compiled
def _step_from(state: Record, vertex: int, reach: float) -> tuple[float, float]:
    turn, distance = between(state, 0.0, 2 * math.pi), random_step(state, reach)
    return state.vertices[vertex].x + distance * math.cos(turn), state.vertices[vertex].y + distance * math.sin(turn)


class MoveVertex(Operator):
    """Move a vertex by up to `reach`. Refused on a wall that must stay."""

    reach: Length = 1.5
    straightens = False

    @staticmethod
    @compiled
    def apply(state: Record, room: int, params: Record) -> bool:
        vertex = origin(state, any_side(state, room))
        if is_pinned(state, vertex):
            return False
        x, y = _step_from(state, vertex, params.reach)
        edits.move_vertex(state, vertex, x, y)
        return True


@compiled
def delete_vertex(state: Record, vertex: int) -> bool:
    """Dissolve a vertex. That is refused at a junction, in a triangle, and where a wall that must stay would change."""
    row = state.vertices[vertex]
    if row.degree != 2 or not edits.same_build_up(state, row.sides[0] ^ 1, row.sides[1]):
        return False
    return edits.dissolve(state, vertex)


class DeleteVertex(Operator):
    """Join the two walls at a vertex into one straight wall."""

    straightens = False

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        return delete_vertex(state, origin(state, any_side(state, room)))


@compiled
def _fuse(state: Record, side: int, twin: int) -> bool:
    """Make `twin` stand for two walls that now lie on each other. Returns False unless a corridor lay between them."""
    for k in range(2):
        between_them = face_of(state, side ^ k)
        if between_them == face_of(state, twin ^ k ^ 1) and is_corridor(state, between_them):
            edits.set_face(state, twin ^ k ^ 1, face_of(state, side ^ k ^ 1))
            edits.remove_wall(state, side >> 1)
            return True
    return False


@compiled
def merge_vertices(state: Record, moved: int, kept: int) -> bool:
    """Bring one vertex onto another. Refused if the one that moves is on a wall that must stay."""
    if moved == kept or is_pinned(state, moved):
        return False
    row, joining = state.vertices[moved], side_between(state, moved, kept)
    left_behind = 0 if joining == NONE else 1  # a wall between the two vertices is removed, not moved
    while row.degree > left_behind and not state.marks.refused:
        side = row.sides[0] if row.sides[0] != joining else row.sides[1]
        twin = side_between(state, kept, origin(state, side ^ 1))
        if twin == NONE:
            edits.reroot(state, side, kept)
        elif not _fuse(state, side, twin):
            return False
    if joining != NONE:
        edits.remove_wall(state, joining >> 1)
    return True


class MergeVertices(Operator):
    """Merge two vertices of a corridor, which may shrink, vanish or be cut in two. Other rooms refuse."""

    straightens = False

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        if not is_corridor(state, room):
            return False
        return merge_vertices(state, origin(state, any_side(state, room)), origin(state, any_side(state, room)))


@compiled
def _following(state: Record, side: int) -> int:
    """The next side clockwise round the vertex that a side leaves."""
    return next_side(state, side ^ 1)


@compiled
def _double(state: Record, side: int, vertex: int, corridor: int, outer: int) -> None:
    """Copy a wall to a new vertex, with a corridor between the two. `outer` is 1 if the copy is on its right."""
    end, room = origin(state, side ^ 1), face_of(state, side ^ outer)
    edits.add_wall(state, vertex, end, corridor if outer else room, room if outer else corridor)
    edits.set_face(state, side ^ outer, corridor)


@compiled
def split_vertex(state: Record, first: int, last: int, x: float, y: float) -> bool:
    """Open a corridor at the vertex that two sides leave. The walls clockwise between them go with the new vertex."""
    vertex = origin(state, first)
    if first == last or face_of(state, first ^ 1) < 0 or face_of(state, last) < 0:
        return False
    carried, side = 0, _following(state, first)
    while side != last:
        if state.walls[side >> 1].fixed:
            return False
        state.scratch.sides[carried] = side
        carried += 1
        side = _following(state, side)
    corridor = edits.add_corridor(state, state.vertices[vertex].floor)
    if corridor == NONE or state.rooms[face_of(state, first ^ 1)].locked or state.rooms[face_of(state, last)].locked:
        return False
    new = edits.add_vertex(state, x, y, state.vertices[vertex].floor)
    for k in range(carried):
        edits.reroot(state, state.scratch.sides[k], new)
    _double(state, first, new, corridor, 1)
    _double(state, last, new, corridor, 0)
    join_corridors(state, first)
    join_corridors(state, last)
    return True


class SplitVertex(Operator):
    """Pull a vertex in two, by up to `reach`. Two of its walls are doubled, and a corridor opens between them."""

    reach: Length = 2.5
    straightens = False

    @staticmethod
    @compiled
    def apply(state: Record, room: int, params: Record) -> bool:
        first = movable_side(state, room)
        if first == NONE:
            return False
        row = state.vertices[origin(state, first)]
        x, y = _step_from(state, origin(state, first), params.reach)
        other = row.sides[below(state, row.degree)]
        return split_vertex(state, first, other, x, y) if below(state, 2) else split_vertex(state, other, first, x, y)
