"""After an operator's edits: bring the touched rooms up to date, let doors and fixtures follow, and check validity."""

from plans.kernel.geometry import TOUCH, edge_overlap, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import save_for_undo, set_add, set_clear, touch
from plans.kernel.layout.changes import compare_with_input
from plans.kernel.layout.doors import attach_door, door_fits, edit_door, is_altered, note_bearing
from plans.kernel.layout.edits import dissolve_straight_vertices
from plans.kernel.layout.fixtures import attach_fixture, fixture_fits, is_moved
from plans.kernel.layout.outline import find_outline
from plans.kernel.layout.rings import BROKEN, find_rings
from plans.kernel.layout.wall_faces import FLUSH, PARALLEL, facing_length
from plans.kernel.layout.wires import face_of
from plans.kernel.records import as_box
from plans.kernel.tables import CORRIDOR, MAX_IN_ROOM


@compiled
def _list_neighbours(state: Record, room: int) -> bool:
    """List the rooms that are open to a room. Returns False if there are too many."""
    row, found = state.rooms[room], state.scratch.rooms
    set_clear(found)
    for k in range(row.side_count):
        other = face_of(state, row.sides[k] ^ 1)
        if state.walls[row.sides[k] >> 1].open and other >= 0 and other != room:
            set_add(found, other)
    if found.count > MAX_IN_ROOM:
        return False
    state.marks.rewired |= found.count != row.neighbour_count
    for k in range(row.neighbour_count):
        state.marks.rewired |= not found.holds[row.neighbours[k]]
    row.neighbour_count = found.count
    for k in range(found.count):
        row.neighbours[k] = found.items[k]
        touch(state, found.items[k])  # furniture may stand across the boundary
    return True


@compiled
def reshape_rooms(state: Record) -> bool:
    """Find the rings, outline and neighbours of each reshaped room. Returns False if one is no proper room."""
    marks = state.marks
    for k in range(marks.walls.count):
        compare_with_input(state, marks.walls.items[k])
    done = 0
    while done < marks.reshaped.count:  # a corridor that is cut in two adds a room
        room = marks.reshaped.items[done]
        row, rings = state.rooms[room], find_rings(state, room)
        done += 1
        if rings == 0 and (row.type == CORRIDOR or not row.alive):  # an operator may have absorbed the room
            row.alive, row.edge_count, row.area = False, 0, 0.0
            marks.rewired = True
        elif rings == BROKEN or rings == 0 or not find_outline(state, room, rings):
            return False
    for k in range(marks.reshaped.count):
        if not _list_neighbours(state, marks.reshaped.items[k]):
            return False
    return not marks.refused


@compiled
def _has_window(state: Record, room: int, window: Record) -> bool:
    if state.rooms[room].floor != window.floor:
        return False
    for k in range(state.rooms[room].edge_count):
        edge = state.outlines[room].edges[k]
        if edge.new and not edge.open and edge_overlap(as_box(window), edge) > FLUSH:
            own_wall = edge.ux * window.ux + edge.uy * window.uy > PARALLEL
            _, left = to_local(edge, window.x, window.y)
            if not own_wall or -left > window.face + FLUSH:
                return False
    covered, _ = facing_length(state, room, as_box(window), 1.0, -window.half_depth, window.half_depth)
    return covered >= window.cover - TOUCH


@compiled
def _attach_windows(state: Record, room: int) -> bool:
    """A window may pass whole to another room, but no wall may run into it or stand just before it."""
    row, reshaped = state.rooms[room], state.marks.reshaped
    for k in range(row.window_count - 1, -1, -1):
        window = state.windows[row.windows[k]]
        owner, tried = room, 0
        while not _has_window(state, owner, window):
            if tried == reshaped.count:
                return False
            owner, tried = reshaped.items[tried], tried + 1
        if owner != room:
            other = state.rooms[owner]
            if other.window_count == MAX_IN_ROOM:
                return False
            save_for_undo(state, window)
            window.room = owner
            other.windows[other.window_count] = row.windows[k]
            other.window_count += 1
            row.window_count -= 1
            row.windows[k] = row.windows[row.window_count]
    return True


@compiled
def _attach_doors(state: Record) -> bool:
    """Attach the edited doors and those of the touched rooms, and list each room's doors afresh."""
    marks, doors = state.marks, state.scratch.queue
    set_clear(doors)
    for k in range(marks.doors.count):
        set_add(doors, marks.doors.items[k])
    done = rooms_done = 0
    while done < doors.count or rooms_done < marks.touched.count:  # a door that follows may touch another room
        if done < doors.count:
            if state.doors[doors.items[done]].alive and not attach_door(state, doors.items[done]):
                return False
            done += 1
        else:
            row = state.rooms[marks.touched.items[rooms_done]]
            for k in range(row.door_count):
                set_add(doors, row.doors[k])
            row.door_count = 0
            rooms_done += 1
    for k in range(doors.count):
        if not _list_door(state, doors.items[k]):
            return False
    return True


@compiled
def _list_door(state: Record, door: int) -> bool:
    """Rooms list their doors in order, so that a measure does not depend on the moves that led to a plan."""
    row = state.doors[door]
    if state.marks.doors.holds[door]:
        edit_door(state, door).altered = is_altered(state, door)
    for side in range(2):
        room = row.rooms[side]
        if row.alive and room >= 0 and state.marks.touched.holds[room] and (side == 0 or room != row.rooms[0]):
            listing = state.rooms[room]
            if listing.door_count == MAX_IN_ROOM:
                return False
            k = listing.door_count
            while k > 0 and listing.doors[k - 1] > door:
                listing.doors[k] = listing.doors[k - 1]
                k -= 1
            listing.doors[k] = door
            listing.door_count += 1
    return True


@compiled
def _attach_fixtures(state: Record) -> bool:
    """Let the fixtures in and beside the changed rooms follow, then check each fixture that has moved."""
    marks, rooms = state.marks, state.scratch.rooms
    set_clear(rooms)
    for k in range(marks.fixtures.count):
        set_add(rooms, state.fixtures[marks.fixtures.items[k]].room)
    for k in range(marks.reshaped.count):
        row = state.rooms[marks.reshaped.items[k]]
        set_add(rooms, marks.reshaped.items[k])
        for n in range(row.neighbour_count):
            set_add(rooms, row.neighbours[n])
    for k in range(rooms.count):
        row = state.rooms[rooms.items[k]]
        for f in range(row.fixture_count):
            if not attach_fixture(state, row.fixtures[f]):
                return False
    for k in range(marks.fixtures.count):
        state.fixtures[marks.fixtures.items[k]].altered = is_moved(state, marks.fixtures.items[k])
    for k in range(marks.fixtures.count):
        if not fixture_fits(state, marks.fixtures.items[k]):
            return False
    return True


@compiled
def _doors_fit(state: Record) -> bool:
    only_fixtures = state.marks.doors.count + state.marks.reshaped.count == 0  # these can block only a sliding leaf
    for k in range(state.marks.touched.count):
        row = state.rooms[state.marks.touched.items[k]]
        for d in range(row.door_count):
            door = state.doors[row.doors[d]]
            if door.altered and (door.parks or not only_fixtures):
                if not door_fits(state, row.doors[d]):
                    return False
                note_bearing(state, row.doors[d])
    return True


@compiled
def settle(state: Record, straighten: int, _: Record) -> bool:
    """Whether the move under way leaves a valid plan. If not, the State is only fit to be undone."""
    marks = state.marks
    if marks.refused:
        return False
    if straighten:
        dissolve_straight_vertices(state)
    if not reshape_rooms(state):
        return False
    for k in range(marks.reshaped.count):
        if not _attach_windows(state, marks.reshaped.items[k]):
            return False
    return _attach_doors(state) and _attach_fixtures(state) and _doors_fit(state) and not marks.refused
