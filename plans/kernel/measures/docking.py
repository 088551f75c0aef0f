"""Docks: the rectangles of free floor in which a body stands to use a fixture.

A measure calls `start_docking`, then `try_dock` for each place that would do. `state.place` keeps the best: the floor
that it lacks as the figure, the shortfall of the way there as the detail, and what else is wrong as the cause.
"""

from plans.kernel.clear_width import clear_width
from plans.kernel.geometry import box_overlap, fmax, fmin, from_local, set_box
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.wall_faces import facing_length
from plans.kernel.measures.access import shortfall_to, space_shortfall
from plans.kernel.measures.free_floor import obstruction
from plans.kernel.records import as_box
from plans.kernel.tables import MAX_DOCKS, NONE

PLAY = 0.1  # m by which a dock is wider and longer than the body
STAND_OFF = 0.01  # m between a dock and its fixture
NOT_THERE = 2.0  # the lack where a room has no such fixture. It outweighs the price of putting one in
# Why a fixture will not do, apart from the floor before it.
SOUND, MISSING, NOT_LEVEL, TOO_SMALL, OFF_THE_WALLS, IN_A_DOORWAY, WRONG_WAY_ROUND, NO_ROOM_TO_HELP = range(8)

_DETOUR = 0.4  # m: the most that the way within a room counts for
_BURIED = 0.25  # m: the way to a dock that is blocked by more means nothing
_RUN_UP = 3.0  # how many times its room's margin a dock is made longer, at the end where the body comes in
_DOORWAY = 0.6  # m of floor before a door
_ON_A_WALL = 0.05  # m between a fixture and a wall that it counts as standing against


@compiled
def dock_size(state: Record) -> tuple[float, float]:
    """Half the width and half the length of a dock for the body that is being measured for."""
    body = state.bodies[state.person]
    return fmax(body.width + PLAY, body.passage - PLAY) / 2, (body.length + PLAY) / 2


@compiled
def start_docking(state: Record, room: int) -> None:
    place, row = state.place, state.rooms[room]
    place.x, place.y = (row.west + row.east) / 2, (row.south + row.north) / 2
    place.figure, place.detail, place.cause = NOT_THERE, space_shortfall(state, state.person, room), MISSING
    state.docks.count = 0


@compiled
def is_docked(state: Record) -> bool:
    """Whether no other dock need be tried."""
    return state.place.figure + state.place.detail == 0 and not state.docks.recording


@compiled
def lay_dock(state: Record, fixture: Record, along: float, left: float, to_along: float, to_left: float) -> None:
    """Lay out the scratch dock in a fixture's frame: its centre, and the direction from which the body comes in."""
    half_width, half_length = dock_size(state)
    x, y = from_local(fixture, along, left)
    ux, uy = to_along * fixture.ux - to_left * fixture.uy, to_along * fixture.uy + to_left * fixture.ux
    set_box(state.scratch.dock, x, y, ux, uy, half_length, half_width)


@compiled
def keep_dock(state: Record, lack: float, way: float, cause: int) -> None:
    """Keep the scratch dock if it is the best so far, and list it for the planner if it lacks nothing."""
    dock, place, docks = state.scratch.dock, state.place, state.docks
    if lack + way < place.figure + place.detail:
        place.x, place.y, place.figure, place.detail, place.cause = dock.x, dock.y, lack, way, cause
        docks.best = dock
    if docks.recording and lack == 0 and docks.count < MAX_DOCKS:
        docks.free[docks.count] = dock
        docks.count += 1


@compiled
def try_dock(state: Record, room: int, flaw: float, cause: int, mouth: float, swings: bool) -> None:
    """Measure the scratch dock. `flaw` is what its fixture lacks, and the way leads to `mouth` before its centre."""
    dock, floor, place = state.scratch.dock, state.scratch.claim, state.place
    bound = space_shortfall(state, state.person, room)
    if flaw + bound >= place.figure + place.detail and not state.docks.recording:
        return
    run_up = _RUN_UP * state.margins.rooms[room] / 2
    x, y = from_local(dock, run_up, 0.0)
    set_box(floor, x, y, dock.ux, dock.uy, dock.half_width + run_up, dock.half_depth)
    blocked = obstruction(state, room, floor, NONE, swings)
    if blocked > _BURIED:
        keep_dock(state, flaw + blocked, bound, cause)
    elif flaw + blocked + bound < place.figure + place.detail or state.docks.recording:
        x, y = from_local(dock, mouth, 0.0)
        keep_dock(state, flaw + blocked, fmin(shortfall_to(state, state.person, room, x, y), bound + _DETOUR), cause)


@compiled
def length_on_walls(state: Record, room: int, box: Record) -> float:
    """The longest stretch of one side of a box that stands against a wall."""
    turned, longest = state.scratch.line, 0.0
    set_box(turned, box.x, box.y, box.ux, box.uy, box.half_width, box.half_depth)
    for _ in range(4):
        covered, _offset = facing_length(
            state, room, turned, 1.0, -turned.half_depth - _ON_A_WALL, _ON_A_WALL - turned.half_depth
        )
        longest = fmax(longest, covered)
        set_box(turned, box.x, box.y, -turned.uy, turned.ux, turned.half_depth, turned.half_width)
    return longest


@compiled
def depth_before_doors(state: Record, room: int, box: Record) -> float:
    """How deep a box reaches into the floor just inside one of a room's doors."""
    row, doorway, deepest = state.rooms[room], state.scratch.line, 0.0
    for k in range(row.door_count):
        door = state.doors[row.doors[k]]
        if door.link == NONE:
            x, y = from_local(as_box(door), door.clear_offset, 0.0)
            set_box(doorway, x, y, door.ux, door.uy, clear_width(door) / 2, door.half_depth + _DOORWAY)
            deepest = fmax(deepest, box_overlap(box, doorway))
    return deepest
