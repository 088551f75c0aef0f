"""Distances along the mobility graph. That of two rooms is the longest shortest path between their starts."""

from plans.kernel.geometry import FAR, fmax, fmin, norm
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import set_add, set_clear
from plans.kernel.measures.access import door_shortfall, space_of
from plans.kernel.measures.mobility_graph import START_POINT, ways_of
from plans.kernel.tables import BARE, LIFT, MAX_ROOMS, MAX_WAYPOINTS, NONE, STAIR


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
    rise = 0.0 if row.link == LIFT else -row.rise if landing & 1 else row.rise
    length = row.lengths[landing & 1] * (body.up if rise > 0 else body.down if rise < 0 else 1.0)
    slope = 0.0 if row.link == STAIR else rise * body.slope_up if rise > 0 else -rise * body.slope_down
    return length + slope + row.steps * (body.step_up if rise > 0 else body.step_down)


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
    _spread_from(state, room, point)
    known, home = state.scratch.room_distances, state.standings[room].space
    for number in range(state.counts.rooms):
        ways, head = ways_of(state, number), state.spaces[number].head
        for end in range(ways.count if state.rooms[number].alive and state.standings[number].space == number else 0):
            if ways.points[end].kind == START_POINT:
                length = ways.distances[point * MAX_WAYPOINTS + end] if number == home else FAR
                for k in range(head.landing_count):
                    length = fmin(
                        length, state.scratch.costs[head.landings[k]] + ways.distances[k * MAX_WAYPOINTS + end]
                    )
                pair = room * MAX_ROOMS + ways.points[end].room
                known[pair] = fmax(known[pair], length) if length < FAR else known[pair]


@compiled
def room_distance(state: Record, room: int, other: int) -> float:
    """FAR where the occupant cannot get from one to the other."""
    scratch = state.scratch
    if not (state.rooms[room].alive and state.rooms[other].alive):
        return FAR
    if state.marks.measured_for != state.person:
        state.marks.measured_for = state.person
        set_clear(state.marks.measured)
    if set_add(state.marks.measured, room):
        for k in range(state.counts.rooms):
            scratch.room_distances[room * MAX_ROOMS + k] = -1.0
        ways = ways_of(state, state.standings[room].space)
        for point in range(ways.count):
            if ways.points[point].kind == START_POINT and ways.points[point].room == room:
                _measure_from(state, room, point)
    length = scratch.room_distances[room * MAX_ROOMS + other]
    return length if length >= 0 else FAR
