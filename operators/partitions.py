"""Take down a partition or build one, and choose the build-up of a new partition."""

from operators.operator import Operator
from operators.picking import any_side, movable_side
from plans.kernel.geometry import TOUCH, segment_distance, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.layout import edits
from plans.kernel.layout.doors import are_open_to
from plans.kernel.layout.wall_faces import point_along
from plans.kernel.layout.wires import ends_of, face_of, heading, origin, straight_on, thickness_of
from plans.kernel.random_numbers import below, between, chance, random_step
from plans.kernel.tables import CORRIDOR, KITCHEN, LIVING, NONE, THICK, THINNEST

_SHORTEST_STUB = 0.3  # m
_STUB_REACH = 1.0  # m: how much longer than the shortest a new stub may be
_STUB_CHANCE = 0.2  # of building a stub on a side that is no open boundary
_LEAST_RESTORED = 0.01  # m of stub that are worth building again
_SHORTEST_PART, _SHORTEST_REST = 0.05, 0.1  # m: the part cut from the end of a side, and what is left


@compiled
def may_be_open(state: Record, room: int, other: int) -> bool:
    """Only a living room, a kitchen and a corridor do without a wall between them."""
    for each in (room, other):
        row = state.rooms[each]
        if row.private or not (row.type == LIVING or row.type == KITCHEN or row.type == CORRIDOR):
            return False
    return True


@compiled
def _set_build_up(state: Record, side: int, left: float, right: float) -> None:
    """Set a wall's thickness on each hand of a side. With no thickness, the wall is an open boundary."""
    wall = edits.edit_wall(state, side >> 1)
    wall.thickness[side & 1], wall.thickness[(side ^ 1) & 1] = left, right
    wall.open = left + right == 0


@compiled
def old_wall_under(state: Record, side: int) -> int:
    """The partition or open boundary of the input on which the middle of a side lies, or NONE."""
    ax, ay, bx, by = ends_of(state, side)
    for k in range(state.old_wall_count):
        old = state.old_walls[k]
        start, left = to_local(old, ax, ay)
        if abs(left) < 2 * TOUCH and old.floor == state.vertices[origin(state, side)].floor:
            end, left = to_local(old, bx, by)
            if abs(left) < 2 * TOUCH and 0 < start + end < 2 * old.length:
                return k
    return NONE


@compiled
def _copy_old_build_up(state: Record, side: int, old: Record) -> None:
    ux, uy, _ = heading(state, side)
    flip = 0 if ux * old.ux + uy * old.uy > 0 else 1
    _set_build_up(state, side, old.thickness[flip], old.thickness[1 - flip])


@compiled
def choose_build_up(state: Record, side: int, taker: int, model: int) -> None:
    """Build a new wall as the input had it here, or else flush with a wall that it continues, or else like `model`."""
    giver, old = face_of(state, side ^ 1), old_wall_under(state, side)
    if old != NONE:
        old_wall = state.old_walls[old]
        same_rooms = old_wall.faces[0] + old_wall.faces[1] == taker + giver
        if same_rooms or not old_wall.open:
            _copy_old_build_up(state, side, old_wall)
            return
    if state.walls[model >> 1].open and are_open_to(state, taker, giver):
        _set_build_up(state, side, 0.0, 0.0)
        return
    left, right = thickness_of(state, model), thickness_of(state, model ^ 1)
    if not THINNEST <= left + right < THICK:
        left = right = state.partition / 2
    for back in range(2):
        guide = straight_on(state, side ^ back)
        if guide == NONE:
            continue
        guide ^= back  # so that the guide runs the same way as the side
        if not state.walls[guide >> 1].open or may_be_open(state, taker, giver):
            total, near, far = left + right, thickness_of(state, guide), thickness_of(state, guide ^ 1)
            left = near if face_of(state, guide) >= 0 else total - far
            right = far if face_of(state, guide ^ 1) >= 0 else total - near
            break
    if left >= 0 and right >= 0 and not 0 < left + right < THINNEST:
        _set_build_up(state, side, left, right)


@compiled
def _end_part(state: Record, side: int) -> int:
    """Sometimes the whole of a side, and sometimes a part cut from its end."""
    _, _, length = heading(state, side)
    kept = int(100 * between(state, -length, length - _SHORTEST_PART)) / 100
    if kept < _SHORTEST_REST:
        return side
    x, y = point_along(state, side, kept, 0.0)
    return edits.split_wall(state, side, x, y)


class TakeDownWall(Operator):
    """Take down a stub, or open up a partition between rooms that need none. All of it goes, or one end."""

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        side = movable_side(state, room)
        if side == NONE or state.walls[side >> 1].open:
            return False
        other = face_of(state, side ^ 1)
        if other == room:
            tip = side if state.vertices[origin(state, side ^ 1)].degree == 1 else side ^ 1
            edits.remove_wall(state, _end_part(state, tip) >> 1)
            return True
        if not may_be_open(state, room, other):
            return False
        _set_build_up(state, _end_part(state, side ^ below(state, 2)), 0.0, 0.0)
        return True


@compiled
def _vertex_at(state: Record, room: int, x: float, y: float) -> int:
    """A room's vertex at a point, which is added if the point is on one of the room's walls. Otherwise NONE."""
    row = state.rooms[room]
    for k in range(row.side_count):
        vertex = origin(state, row.sides[k])
        if abs(state.vertices[vertex].x - x) + abs(state.vertices[vertex].y - y) < 5 * TOUCH:
            return vertex
    for k in range(row.side_count):
        ax, ay, bx, by = ends_of(state, row.sides[k])
        if segment_distance(x, y, ax, ay, bx, by) < TOUCH:
            return origin(state, edits.split_wall(state, row.sides[k], x, y))
    return NONE


@compiled
def _raise_stub(state: Record, room: int, x: float, y: float, tip_x: float, tip_y: float) -> int:
    root = _vertex_at(state, room, x, y)
    if root == NONE:
        return NONE
    return edits.add_wall(state, root, edits.add_vertex(state, tip_x, tip_y, state.rooms[room].floor), room, room)


class BuildWall(Operator):
    """Build a partition on an open boundary, as it was if one stood there, or a stub square to a wall."""

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        side = any_side(state, room)
        wall = state.walls[side >> 1]
        if wall.open and not wall.fixed:
            old = old_wall_under(state, side)
            if old != NONE and not state.old_walls[old].open:
                _copy_old_build_up(state, side, state.old_walls[old])
            else:
                _set_build_up(state, _end_part(state, side ^ below(state, 2)), state.partition / 2, state.partition / 2)
            return True
        _, _, length = heading(state, side)
        along = int(100 * between(state, 0.0, length)) / 100
        x, y = point_along(state, side, along, 0.0)
        out = thickness_of(state, side) + _SHORTEST_STUB + random_step(state, _STUB_REACH)
        tip_x, tip_y = point_along(state, side, along, out)
        if state.rooms[room].locked or chance(state) >= _STUB_CHANCE:
            return False
        return _raise_stub(state, room, x, y, tip_x, tip_y) != NONE


@compiled
def restore_stub(state: Record, room: int) -> bool:
    """Build again a stub of the input, or the end of one, that was taken down in this room."""
    original = state.original.rooms[room]
    if original.side_count == 0 or original.floor != state.rooms[room].floor:
        return False
    side = original.sides[below(state, original.side_count)]
    wall = state.original.walls[side >> 1]
    own, opposite = side & 1, (side ^ 1) & 1
    if wall.faces[opposite] != room:
        return False
    start, end = state.original.vertices[wall.ends[own]], state.original.vertices[wall.ends[opposite]]
    x, y = start.x, start.y
    for k in range(state.rooms[room].side_count):
        vertex = state.vertices[origin(state, state.rooms[room].sides[k])]
        if vertex.degree == 1 and segment_distance(vertex.x, vertex.y, start.x, start.y, end.x, end.y) < TOUCH:
            x, y = vertex.x, vertex.y  # the tip of what is left of the stub
    if abs(x - end.x) + abs(y - end.y) <= _LEAST_RESTORED:
        return False
    stub = _raise_stub(state, room, x, y, end.x, end.y)
    if stub == NONE:
        return False
    _set_build_up(state, stub, wall.thickness[own], wall.thickness[opposite])
    return True
