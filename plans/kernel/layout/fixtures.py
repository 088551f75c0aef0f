"""Fixtures: whether they can stand where they are, and where they go when they cannot."""

from plans.kernel.fixture_traits import needs_wall
from plans.kernel.geometry import (
    FAR,
    TOUCH,
    box_overlap,
    centimetres,
    clamp,
    edge_overlap,
    fmax,
    fmin,
    from_local,
    norm,
    to_local,
)
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import save_for_undo, set_add, touch
from plans.kernel.layout.outline import contains
from plans.kernel.layout.wall_faces import facing_length
from plans.kernel.records import as_box
from plans.kernel.tables import MAX_FIXTURES, MAX_IN_ROOM, NONE

SNUG = 0.001  # an overlap too small to matter
BACKING = 0.7  # the share of a backed fixture's width that must have wall behind it
_WALKWAY = 0.6  # m: a narrower gap behind furniture is useless
_OVERHANG = 0.1  # m: how far a fixture may reach across an open boundary
_SEATED_GAP = 0.005  # m: how far from its wall a fixture may come to be, once it has been seated
_MOST_SLIDES = 4  # places tried in one direction along a wall
_TURN = 0.3  # a quarter turn counts as a move of this length


@compiled
def edit_fixture(state: Record, fixture: int) -> Record:
    """A fixture's row, ready to be changed."""
    row = state.fixtures[fixture]
    if set_add(state.marks.fixtures, fixture):
        save_for_undo(state, row)
    touch(state, row.room)
    set_add(state.marks.refurnished, row.room)
    return row


@compiled
def remove_fixture(state: Record, fixture: int) -> None:
    row = edit_fixture(state, fixture)
    if not row.alive:
        return
    room, kept = state.rooms[row.room], 0
    for k in range(room.fixture_count):
        if room.fixtures[k] != fixture:
            room.fixtures[kept] = room.fixtures[k]
            kept += 1
    room.fixture_count, row.alive = kept, False


@compiled
def put_in_room(state: Record, fixture: int, room: int) -> None:
    """Make a fixture one of a room's. Lists are in order, so that a measure does not depend on the moves before."""
    remove_fixture(state, fixture)
    touch(state, room)
    set_add(state.marks.refurnished, room)
    row, listing = state.fixtures[fixture], state.rooms[room]
    k = listing.fixture_count
    if k == MAX_IN_ROOM:
        state.marks.refused = True
        return
    while k > 0 and listing.fixtures[k - 1] > fixture:
        listing.fixtures[k] = listing.fixtures[k - 1]
        k -= 1
    listing.fixtures[k] = fixture
    listing.fixture_count += 1
    row.room, row.alive = room, True


@compiled
def new_fixture(state: Record, room: int, kind: int) -> int:
    """Take a free row for a room, or return NONE. The caller gives the fixture its size, and seats it."""
    fixture = state.original.counts.fixtures
    while fixture < state.counts.fixtures and (state.fixtures[fixture].alive or state.fixtures[fixture].assumed):
        fixture += 1
    if fixture == MAX_FIXTURES:
        return NONE
    if fixture == state.counts.fixtures:
        state.counts.fixtures += 1
        save_for_undo(state, state.fixtures[fixture])
        state.fixtures[fixture] = state.original.fixtures[fixture]  # a blank row
        state.fixtures[fixture].room = room
    row = edit_fixture(state, fixture)
    row.type, row.level, row.ux, row.uy = kind, False, 0.0, 0.0
    put_in_room(state, fixture, room)
    return fixture


@compiled
def count_fixtures(layout: Record, room: int, kind: int) -> int:
    """How many fixtures of a type a room has, in the State or in one of its layouts."""
    row, count = layout.rooms[room], 0
    for k in range(row.fixture_count):
        if layout.fixtures[row.fixtures[k]].type == kind:
            count += 1
    return count


@compiled
def is_worked_on(row: Record) -> bool:
    """Whether a fixture's row stands for work, which the placing of assumed furniture is not."""
    return row.altered and not row.assumed


@compiled
def depth_in_walls(state: Record, room: int, box: Record) -> float:
    """How deep the walls of a room, or of the rooms open to it, cut into a box."""
    row, deepest = state.rooms[room], 0.0
    for n in range(row.neighbour_count + 1):
        other = room if n == 0 else row.neighbours[n - 1]
        for k in range(state.rooms[other].edge_count):
            edge = state.outlines[other].edges[k]
            depth = edge_overlap(box, edge)
            if depth > deepest and not edge.open:
                deepest = depth
    return deepest


@compiled
def fixture_in_way(state: Record, room: int, box: Record, ignored: int) -> int:
    """A fixture that overlaps a box in a room, or NONE."""
    row = state.rooms[room]
    for n in range(row.neighbour_count + 1):
        other = state.rooms[room if n == 0 else row.neighbours[n - 1]]
        for k in range(other.fixture_count):
            fixture = other.fixtures[k]
            if fixture != ignored and box_overlap(box, as_box(state.fixtures[fixture])) > SNUG:
                return fixture
    return NONE


@compiled
def is_backed(state: Record, row: Record) -> bool:
    """Whether a fixture stands against a wall. Dry furniture may also stand free, but with no useless gap behind."""
    back = -row.half_depth
    against_wall, _ = facing_length(state, row.room, as_box(row), 1.0, back - row.gap, 0.0)
    if against_wall >= BACKING * 2 * row.half_width:
        return True
    if needs_wall(row):
        return False
    near_wall, _ = facing_length(state, row.room, as_box(row), 1.0, back - _WALKWAY, 0.0)
    return near_wall == 0


@compiled
def _straddles(state: Record, row: Record, old_boundaries_too: bool) -> bool:
    """Whether a fixture lies across an open boundary of its room."""
    if state.rooms[row.room].neighbour_count == 0:
        return False
    for k in range(state.rooms[row.room].edge_count):
        edge = state.outlines[row.room].edges[k]
        if edge.open and (edge.new or old_boundaries_too) and edge_overlap(as_box(row), edge) > _OVERHANG:
            return True
    return False


@compiled
def _can_stay(state: Record, row: Record) -> bool:
    if not (row.astray or contains(state, row.room, row.x, row.y)):
        return False
    if depth_in_walls(state, row.room, as_box(row)) > row.sunk + SNUG:
        return False
    return (not row.backed or is_backed(state, row)) and not _straddles(state, row, False)


@compiled
def is_moved(state: Record, fixture: int) -> bool:
    row, original = state.fixtures[fixture], state.original.fixtures[fixture]
    if not (row.alive and original.alive):
        return row.alive or original.alive
    shift = abs(row.x - original.x) + abs(row.y - original.y) + abs(row.ux - original.ux) + abs(row.uy - original.uy)
    shift += abs(state.rooms[row.room].floor - state.original.rooms[row.room].floor)
    return (
        shift > TOUCH
        or row.type != original.type
        or row.level != original.level
        or row.half_width != original.half_width
        or row.half_depth != original.half_depth
    )


@compiled
def _slide_clear(state: Record, fixture: int, trial: Record, edge: Record, along: float, direction: float) -> float:
    """Slide a trial place along a wall face until it is clear. Returns how far along it is, or FAR."""
    box = as_box(trial)
    trial.ux, trial.uy = edge.ux, edge.uy
    for _ in range(_MOST_SLIDES):
        if not trial.half_width - SNUG <= along <= edge.length - trial.half_width + SNUG:
            break
        trial.x, trial.y = from_local(edge, along, trial.half_depth)
        blocker = fixture_in_way(state, trial.room, box, fixture)
        if blocker == NONE:
            return along if depth_in_walls(state, trial.room, box) <= SNUG else FAR
        other = state.fixtures[blocker]
        cos, sin = abs(other.ux * edge.ux + other.uy * edge.uy), abs(other.ux * edge.uy - other.uy * edge.ux)
        reach = cos * other.half_width + sin * other.half_depth + trial.half_width
        blocker_along, _ = to_local(edge, other.x, other.y)
        along = blocker_along + direction * reach
    return FAR


@compiled
def mark_as_seated(row: Record) -> None:
    """A fixture that is placed anew must stand true against a wall, however loosely the input drew it."""
    row.sunk, row.gap, row.backed = 0.0, _SEATED_GAP, True


@compiled
def seat_fixture(state: Record, fixture: int, x: float, y: float) -> bool:
    """Stand a fixture against a wall of its room, as near to a point as there is space.

    Parameters:
        state: The State.
        fixture: The number of the fixture.
        x: The x wanted for its centre, in metres in the State's frame.
        y: The y wanted for its centre.

    Returns:
        Whether any wall had space for the fixture.
    """
    row, trial = edit_fixture(state, fixture), state.scratch.fixture
    state.scratch.fixture = row
    ux, uy = row.ux, row.uy
    nearest = FAR
    for k in range(state.rooms[row.room].edge_count):
        edge = state.outlines[row.room].edges[k]
        if edge.open or edge.length < 2 * row.half_width - SNUG:
            continue
        wanted, left = to_local(edge, x, y)
        spare = fmax(edge.length - 2 * row.half_width, 0.0)
        start = row.half_width + fmin(centimetres(clamp(wanted - row.half_width, 0.0, spare + 1.0)), spare)
        turn = _TURN * (1 - ux * edge.ux - uy * edge.uy)
        for direction in range(-1, 2, 2):
            if norm(start - wanted, left - row.half_depth) + turn < nearest - SNUG:
                along = _slide_clear(state, fixture, trial, edge, start, float(direction))
                distance = norm(along - wanted, left - row.half_depth) + turn
                if along < FAR and distance < nearest:
                    nearest = distance
                    row.x, row.y, row.ux, row.uy = trial.x, trial.y, edge.ux, edge.uy
    mark_as_seated(row)
    return nearest < FAR


@compiled
def copy_fixture(state: Record, fixture: int, model: Record) -> None:
    """Make a fixture like one of another layout. If that one's room has been absorbed, it keeps its own room."""
    row = state.fixtures[fixture]
    room = model.room if model.alive and state.rooms[model.room].alive else row.room
    if not model.alive:
        remove_fixture(state, fixture)
        return
    if not row.alive or room != row.room:
        put_in_room(state, fixture, room)
    edit_fixture(state, fixture)
    state.fixtures[fixture] = model
    row.room = room


@compiled
def restore_fixture(state: Record, fixture: int) -> None:
    copy_fixture(state, fixture, state.original.fixtures[fixture])


@compiled
def attach_fixture(state: Record, fixture: int) -> bool:
    """Keep a fixture where it is, or put it back where it was in the input, or move it as little as will do."""
    row, original = state.fixtures[fixture], state.original.fixtures[fixture]
    if _can_stay(state, row):
        return True
    if row.fixed:
        return False
    was_alike = original.alive and row.type == original.type and row.level == original.level
    if row.altered and was_alike and _can_stay(state, original):
        restore_fixture(state, fixture)
        return True
    return seat_fixture(state, fixture, row.x, row.y)


@compiled
def fixture_fits(state: Record, fixture: int) -> bool:
    """Whether a fixture is in its room and clear of the others. Two that overlapped in the input may stay so."""
    row = state.fixtures[fixture]
    if not row.alive:
        return True
    room = state.rooms[row.room]
    for n in range(room.neighbour_count + 1):
        around = state.rooms[row.room if n == 0 else room.neighbours[n - 1]]
        for k in range(around.fixture_count):
            other = state.fixtures[around.fixtures[k]]
            if around.fixtures[k] != fixture and (row.altered or other.altered):
                if box_overlap(as_box(row), as_box(other)) > 2 * SNUG:
                    return False
    return not _straddles(state, row, row.altered)
