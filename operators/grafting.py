"""Give some rooms the walls, doors and fixtures that they have in another layout of the same plan."""

from operators.corridors import collect_walls
from operators.doors import new_door
from plans.kernel.geometry import TOUCH, segment_distance
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import reshape, set_add, set_clear
from plans.kernel.layout import edits
from plans.kernel.layout.doors import copy_door, remove_door
from plans.kernel.layout.fixtures import copy_fixture, new_fixture, remove_fixture
from plans.kernel.layout.wires import ends_of, face_of, origin
from plans.kernel.tables import NONE

_SAME = 1e-6  # a room whose area, perimeter and bounds differ by less has the same shape


@compiled
def is_reshaped(state: Record, source: Record, room: int) -> bool:
    """Whether a room has another shape in the State than in a layout."""
    if room < 0:
        return False
    row, model = state.rooms[room], source.rooms[room]
    difference = abs(row.area - model.area)
    if row.alive and model.alive:
        difference += abs(row.perimeter - model.perimeter) + abs(row.west - model.west) + abs(row.south - model.south)
    return difference > _SAME


@compiled
def gather_group(state: Record, source: Record, room: int, greedy: bool) -> None:
    """Put in `scratch.rooms` a room and the rooms that have traded floor with it, directly or through others."""
    group, done = state.scratch.rooms, 0
    set_clear(group)
    set_add(group, room)
    while done < group.count:
        row, model = state.rooms[group.items[done]], source.rooms[group.items[done]]
        done += 1
        for k in range(row.side_count):
            wall, other = state.walls[row.sides[k] >> 1], face_of(state, row.sides[k] ^ 1)
            if (greedy or wall.open or wall.built > TOUCH) and is_reshaped(state, source, other):
                set_add(group, other)
        for k in range(model.side_count):
            opposite = model.sides[k] ^ 1
            wall = source.walls[opposite >> 1]
            other = wall.faces[opposite & 1]
            if is_reshaped(state, source, other):
                if greedy or wall.built + wall.shifted > TOUCH or not state.rooms[other].alive:
                    set_add(group, other)


@compiled
def _is_inner(state: Record, wall: Record) -> bool:
    """Whether a wall may move and has rooms of the group on both sides."""
    group = state.scratch.rooms
    between_rooms = wall.alive and not wall.fixed and wall.faces[0] >= 0 and wall.faces[1] >= 0
    return between_rooms and group.holds[wall.faces[0]] and group.holds[wall.faces[1]]


@compiled
def _vertex_like(state: Record, old: Record) -> int:
    """The vertex that lies where one of another layout does. It is added if there is none."""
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
def _rebuild(state: Record, source: Record, old: Record) -> None:
    start = _vertex_like(state, source.vertices[old.ends[0]])
    end = _vertex_like(state, source.vertices[old.ends[1]])
    number = edits.add_wall(state, start, end, old.faces[0], old.faces[1]) >> 1
    set_add(state.scratch.walls, number)
    wall = state.walls[number]
    wall.open, wall.source = old.open, old.source
    wall.thickness[0], wall.thickness[1] = old.thickness[0], old.thickness[1]


@compiled
def _room_it_faces(state: Record, source: Record, side: int) -> int:
    """Which of the group lies on the left of a side in a layout, or NONE."""
    group = state.scratch.rooms
    ax, ay, bx, by = ends_of(state, side)
    for n in range(group.count):
        model = source.rooms[group.items[n]]
        for k in range(model.side_count):
            old_side = model.sides[k]
            ends = source.walls[old_side >> 1].ends
            start, end = source.vertices[ends[old_side & 1]], source.vertices[ends[(old_side ^ 1) & 1]]
            same_way = (bx - ax) * (end.x - start.x) + (by - ay) * (end.y - start.y) > 0
            if same_way and segment_distance((ax + bx) / 2, (ay + by) / 2, start.x, start.y, end.x, end.y) < TOUCH:
                return group.items[n]
    return NONE


@compiled
def _relabel(state: Record, source: Record) -> None:
    """Give each side of the group the room that it faces in a layout.

    A side that the layout lacks is one of new work towards another room. It keeps its room, and settling checks that.
    """
    walls, group = state.scratch.walls, state.scratch.rooms
    for k in range(walls.count):
        wall = walls.items[k]
        for side in range(2 * wall, 2 * wall + 2):
            face = face_of(state, side)
            if state.walls[wall].alive and face >= 0 and group.holds[face]:
                room = _room_it_faces(state, source, side)
                if room != NONE and room != face:
                    edits.set_face(state, side, room)


@compiled
def _graft_room(state: Record, source: Record, room: int) -> None:
    """Rebuild a room's walls, and bring back the doors and fixtures that went with the walls that it had."""
    model = source.rooms[room]
    reshape(state, room)
    state.rooms[room].alive = model.alive
    state.marks.rewired = True
    for k in range(model.side_count):
        side = model.sides[k]
        if side & 1 == 0 and _is_inner(state, source.walls[side >> 1]):  # each wall once, by its first side
            _rebuild(state, source, source.walls[side >> 1])
    for k in range(model.door_count):
        door = model.doors[k]
        if door < state.original.counts.doors and not state.doors[door].alive:
            copy_door(state, door, source.doors[door])
    for k in range(model.fixture_count):
        fixture = model.fixtures[k]
        if fixture < state.original.counts.fixtures and state.fixtures[fixture].room != room:
            copy_fixture(state, fixture, source.fixtures[fixture])


@compiled
def graft_walls(state: Record, source: Record) -> bool:
    """Give the rooms in `scratch.rooms` the walls that stand between them in a layout."""
    group, walls = state.scratch.rooms, state.scratch.walls
    set_clear(walls)
    for k in range(group.count):
        model = source.rooms[group.items[k]]
        if model.alive and model.floor != state.rooms[group.items[k]].floor:
            return False
        collect_walls(state, group.items[k])
    for k in range(walls.count):
        if _is_inner(state, state.walls[walls.items[k]]):
            edits.remove_wall(state, walls.items[k])
    for k in range(group.count):
        _graft_room(state, source, group.items[k])
    if not state.marks.refused:
        _relabel(state, source)
    return not state.marks.refused


@compiled
def _is_of_room(door: Record, room: int) -> bool:
    return door.alive and (door.rooms[0] == room or door.rooms[1] == room)


@compiled
def graft_doors(state: Record, source: Record, room: int) -> bool:
    """Give a room the doors that it has in a layout. Returns False if neither has work on them."""
    first_new, grafted = state.original.counts.doors, False
    for door in range(state.counts.doors):
        row, model = state.doors[door], source.doors[door]
        if door >= first_new and _is_of_room(row, room):
            remove_door(state, door)
            grafted = True
        elif door < first_new and (row.altered or model.altered):
            if _is_of_room(row, room) or _is_of_room(model, room):
                copy_door(state, door, model)
                grafted = True
    for number in range(first_new, source.counts.doors):
        door = new_door(state, source.doors[number].floor) if _is_of_room(source.doors[number], room) else NONE
        if door != NONE:
            copy_door(state, door, source.doors[number])
            grafted = True
    return grafted


@compiled
def graft_fixtures(state: Record, source: Record, room: int) -> bool:
    """Give a room the fixtures that it has in a layout. Returns False if neither has work on them."""
    first_new, grafted = state.original.counts.fixtures, False
    for fixture in range(state.counts.fixtures):
        row, model = state.fixtures[fixture], source.fixtures[fixture]
        if fixture >= first_new and not row.assumed:
            if row.alive and row.room == room:
                remove_fixture(state, fixture)
                grafted = True
        elif fixture < source.counts.fixtures and (row.altered or model.altered):
            if row.room == room or model.room == room:
                copy_fixture(state, fixture, model)
                grafted = True
    for number in range(first_new, source.counts.fixtures):
        model = source.fixtures[number]
        is_added = model.alive and model.room == room and not model.assumed
        fixture = new_fixture(state, room, model.type) if is_added else NONE
        if fixture != NONE:
            copy_fixture(state, fixture, model)
            grafted = True
    return grafted
