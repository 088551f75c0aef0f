"""Undo all the work on the walls between some rooms, in one move."""

from operators.corridors import collect_walls
from operators.operator import Operator
from plans.kernel.geometry import TOUCH, segment_distance
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import reshape, set_add, set_clear
from plans.kernel.layout import edits
from plans.kernel.layout.doors import restore_door
from plans.kernel.layout.fixtures import restore_fixture
from plans.kernel.layout.wires import ends_of, face_of, origin
from plans.kernel.random_numbers import chance
from plans.kernel.tables import NONE

_SAME = 1e-6  # a room whose area and perimeter have changed by less has its old shape
_GREEDY_CHANCE = 0.3  # that every reshaped neighbour joins the group, even across an old wall
_WITH_PARTS_CHANCE = 0.5  # that doors and fixtures go back too


@compiled
def _is_reshaped(state: Record, room: int) -> bool:
    if room < 0:
        return False
    row, original = state.rooms[room], state.original.rooms[room]
    return abs(row.area - original.area) + abs(row.perimeter - original.perimeter) > _SAME


@compiled
def _gather_group(state: Record, room: int) -> None:
    """Put in `scratch.rooms` a room and the rooms that have traded floor with it, directly or through others."""
    group, done = state.scratch.rooms, 0
    greedy = chance(state) < _GREEDY_CHANCE
    set_clear(group)
    set_add(group, room)
    while done < group.count:
        row, original = state.rooms[group.items[done]], state.original.rooms[group.items[done]]
        done += 1
        for k in range(row.side_count):
            wall, other = state.walls[row.sides[k] >> 1], face_of(state, row.sides[k] ^ 1)
            if (greedy or wall.open or wall.built > TOUCH) and _is_reshaped(state, other):
                set_add(group, other)
        for k in range(original.side_count):
            opposite = original.sides[k] ^ 1
            other = state.original.walls[opposite >> 1].faces[opposite & 1]
            if _is_reshaped(state, other) and (greedy or not state.rooms[other].alive):
                set_add(group, other)


@compiled
def _is_inner(state: Record, wall: Record) -> bool:
    """Whether a wall may move and has rooms of the group on both sides."""
    group = state.scratch.rooms
    between_rooms = wall.alive and not wall.fixed and wall.faces[0] >= 0 and wall.faces[1] >= 0
    return between_rooms and group.holds[wall.faces[0]] and group.holds[wall.faces[1]]


@compiled
def _vertex_like(state: Record, old: Record) -> int:
    """The vertex that lies where one did in the input. It is added if there is none."""
    walls, crossed = state.scratch.walls, NONE
    for k in range(walls.count):
        wall = walls.items[k]
        for side in range(2 * wall, 2 * wall + 2):
            ax, ay, bx, by = ends_of(state, side)
            if state.walls[wall].alive and state.vertices[origin(state, side)].floor == old.floor:
                if abs(ax - old.x) + abs(ay - old.y) < 2 * TOUCH:
                    return origin(state, side)
                if segment_distance(old.x, old.y, ax, ay, bx, by) < TOUCH:
                    crossed = side
    if crossed == NONE:
        return edits.add_vertex(state, old.x, old.y, old.floor)
    rest = edits.split_wall(state, crossed, old.x, old.y)
    set_add(walls, rest >> 1)
    return origin(state, rest)


@compiled
def _rebuild(state: Record, old: Record) -> None:
    start = _vertex_like(state, state.original.vertices[old.ends[0]])
    end = _vertex_like(state, state.original.vertices[old.ends[1]])
    number = edits.add_wall(state, start, end, old.faces[0], old.faces[1]) >> 1
    set_add(state.scratch.walls, number)
    wall = state.walls[number]
    wall.open, wall.source = old.open, old.source
    wall.thickness[0], wall.thickness[1] = old.thickness[0], old.thickness[1]


@compiled
def _room_it_faced(state: Record, side: int) -> int:
    """Which of the group lay on the left of a side in the input, or NONE."""
    group, layout = state.scratch.rooms, state.original
    ax, ay, bx, by = ends_of(state, side)
    for n in range(group.count):
        original = layout.rooms[group.items[n]]
        for k in range(original.side_count):
            old_side = original.sides[k]
            ends = layout.walls[old_side >> 1].ends
            start, end = layout.vertices[ends[old_side & 1]], layout.vertices[ends[(old_side ^ 1) & 1]]
            same_way = (bx - ax) * (end.x - start.x) + (by - ay) * (end.y - start.y) > 0
            if same_way and segment_distance((ax + bx) / 2, (ay + by) / 2, start.x, start.y, end.x, end.y) < TOUCH:
                return group.items[n]
    return NONE


@compiled
def _relabel(state: Record) -> bool:
    """Give each side of the group the room that it faced in the input. Returns False if a side faced none."""
    walls, group = state.scratch.walls, state.scratch.rooms
    for k in range(walls.count):
        wall = walls.items[k]
        for side in range(2 * wall, 2 * wall + 2):
            face = face_of(state, side)
            if state.walls[wall].alive and face >= 0 and group.holds[face]:
                room = _room_it_faced(state, side)
                if room == NONE:
                    return False
                if room != face:
                    edits.set_face(state, side, room)
    return True


@compiled
def _restore_room(state: Record, room: int, with_parts: bool) -> None:
    original = state.original.rooms[room]
    reshape(state, room)
    state.rooms[room].alive |= original.alive
    state.marks.rewired = True
    for k in range(original.side_count):
        side = original.sides[k]
        old_wall = state.original.walls[side >> 1]
        if side & 1 == 0 and _is_inner(state, old_wall):  # each wall once, by its first side
            _rebuild(state, old_wall)
    for k in range(original.door_count):
        door = state.doors[original.doors[k]]
        if door.altered and (with_parts or not door.alive):
            restore_door(state, original.doors[k])
    for k in range(original.fixture_count):
        fixture = state.fixtures[original.fixtures[k]]
        if (with_parts and fixture.altered) or fixture.room != room:
            restore_fixture(state, original.fixtures[k])


class PutBackRooms(Operator):
    """Rooms that have traded floor get their old walls back, and half the time their doors and fixtures too."""

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        if not _is_reshaped(state, room):
            return False
        _gather_group(state, room)
        group, walls = state.scratch.rooms, state.scratch.walls
        with_parts = chance(state) < _WITH_PARTS_CHANCE
        set_clear(walls)
        for k in range(group.count):
            original = state.original.rooms[group.items[k]]
            if original.alive and original.floor != state.rooms[group.items[k]].floor:
                return False
            collect_walls(state, group.items[k])
        for k in range(walls.count):
            if _is_inner(state, state.walls[walls.items[k]]):
                edits.remove_wall(state, walls.items[k])
        for k in range(group.count):
            _restore_room(state, group.items[k], with_parts)
        return not state.marks.refused and _relabel(state)
