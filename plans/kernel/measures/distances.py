"""Distances along the mobility graph. Two rooms are as far apart as the longest shortest path between their starts."""

from plans.kernel.geometry import FAR, fmax, fmin, norm
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import set_add, set_clear
from plans.kernel.measures.access import door_shortfall, space_of
from plans.kernel.measures.mobility_graph import START_POINT, ways_of
from plans.kernel.tables import BARE, LIFT, MAX_ROOMS, MAX_WAYPOINTS, NONE, STAIR

_NO_PATH_YET = -1.0


@compiled
def crossing_length(state: Record, landing: int) -> float:
    """What the way from a landing through its door or link counts for, or FAR if the occupant cannot take it."""
    door, body = landing >> 1, state.bodies[state.person]
    row, landings = state.doors[door], state.access[state.person].landings
    if row.rooms[0] < 0 or row.rooms[1] < 0 or door_shortfall(state, state.person, door) > 0:
        return FAR
    one, other = landings[2 * door], landings[2 * door + 1]
    if row.link == NONE:
        return norm(one.x - other.x, one.y - other.y) + (body.door_effort if row.leaf != BARE else 0.0)
    side = landing & 1
    rise = row.rise if side == 0 else -row.rise
    if row.link == LIFT or rise == 0 or (row.stairlift and body.rides_stairlifts):
        per_metre, slope_effort, per_step = 1.0, 0.0, body.step_down
    elif rise > 0:
        per_metre, slope_effort, per_step = body.up, rise * body.slope_up, body.step_up
    else:
        per_metre, slope_effort, per_step = body.down, -rise * body.slope_down, body.step_down
    if row.link == STAIR:
        slope_effort = 0.0
    return row.lengths[side] * per_metre + slope_effort + row.steps * per_step


@compiled
def _leave_from(state: Record, room: int, point: int, so_far: float) -> None:
    """Carry a path from a point of a room's space to each of its doors, and through them."""
    head, ways, costs = space_of(state, room).head, ways_of(state, state.standings[room].space), state.scratch.costs
    for k in range(head.landing_count):
        landing = head.landings[k]
        costs[landing] = fmin(costs[landing], so_far + ways.distances[point * MAX_WAYPOINTS + k])
        beyond = costs[landing] + crossing_length(state, landing)
        if beyond < costs[landing ^ 1]:
            costs[landing ^ 1] = beyond
            set_add(state.scratch.queue, landing ^ 1)


@compiled
def _spread_from(state: Record, room: int, point: int) -> None:
    """Put in `scratch.costs` the distance from a point of a room's space to every landing."""
    costs, queue = state.scratch.costs, state.scratch.queue
    for k in range(2 * state.counts.doors):
        costs[k] = FAR
    set_clear(queue)
    _leave_from(state, room, point, 0.0)
    while queue.count > 0:
        queue.count -= 1
        landing = queue.items[queue.count]
        queue.holds[landing] = False
        entered = state.doors[landing >> 1].rooms[landing & 1]
        head = space_of(state, entered).head
        for k in range(head.landing_count):
            if head.landings[k] == landing:
                _leave_from(state, entered, k, costs[landing])


@compiled
def _measure_from(state: Record, room: int, point: int) -> None:
    """Raise a room's distance to each other room to the longest shortest path from one of its start points."""
    _spread_from(state, room, point)
    known, costs = state.scratch.room_distances, state.scratch.costs
    home = state.standings[room].space
    for space in range(state.counts.rooms):
        if not state.rooms[space].alive or state.standings[space].space != space:
            continue  # no space has this number
        ways, head = ways_of(state, space), state.spaces[space].head
        for end in range(ways.count):
            if ways.points[end].kind == START_POINT:
                length = ways.distances[point * MAX_WAYPOINTS + end] if space == home else FAR
                for k in range(head.landing_count):
                    length = fmin(length, costs[head.landings[k]] + ways.distances[k * MAX_WAYPOINTS + end])
                if length < FAR:
                    pair = room * MAX_ROOMS + ways.points[end].room
                    known[pair] = fmax(known[pair], length)


@compiled
def room_distance(state: Record, room: int, other: int) -> float:
    """Measure the route between the far ends of two rooms, for the person who is being measured for.

    A criterion that calls this needs `stage = ROUTES`.

    Parameters:
        state: The State.
        room: The number of the room in which the route starts.
        other: The number of the room in which the route ends.

    Returns:
        The length in metres, with the person's efforts added, or 1e9 if the person cannot get there.
    """
    scratch = state.scratch
    if not (state.rooms[room].alive and state.rooms[other].alive):
        return FAR
    if state.marks.measured_for != state.person:
        state.marks.measured_for = state.person
        set_clear(state.marks.measured)
    if set_add(state.marks.measured, room):
        for k in range(state.counts.rooms):
            scratch.room_distances[room * MAX_ROOMS + k] = _NO_PATH_YET
        ways = ways_of(state, state.standings[room].space)
        for point in range(ways.count):
            if ways.points[point].kind == START_POINT and ways.points[point].room == room:
                _measure_from(state, room, point)
    length = scratch.room_distances[room * MAX_ROOMS + other]
    return length if length >= 0 else FAR
