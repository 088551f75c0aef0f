"""How far short of a body's width the best way to each place falls, in metres summed over its pinch points.

A shortfall of zero means that the body gets there from an entrance. The entrance's own width is not judged.
"""

from plans.kernel.geometry import FAR, fmax, fmin, from_local
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import overwrite, save_for_undo, set_add, set_clear, touch
from plans.kernel.measures.bottlenecks import find_loops, loops_around, width_between
from plans.kernel.measures.obstacles import TOLERANCE, clearance, find_obstacles, open_span
from plans.kernel.records import as_box
from plans.kernel.tables import MAX_IN_ROOM, NONE, STAIR
from plans.model.parts import DOOR_FRAME

NO_WAY = 4.0  # the shortfall where no door leads at all
_LEEWAY = 0.045  # how much further from a door than it must a body may stand
_SAMPLE = 0.08


@compiled
def width_lacking(needed: float, width: float) -> float:
    return needed - width if width < needed - 2 * TOLERANCE else 0.0


@compiled
def space_of(state: Record, room: int) -> Record:
    return state.spaces[state.standings[room].space]


@compiled
def _collect_rooms(state: Record, room: int) -> int:
    """List in the scratch space, in order, the rooms open to a room and their landings. Returns the lowest room."""
    found, head = state.scratch.rooms, state.scratch.space.head
    set_clear(found)
    set_add(found, room)
    done, lowest = 0, room
    while done < found.count:
        row = state.rooms[found.items[done]]
        lowest = found.items[done] if found.items[done] < lowest else lowest
        done += 1
        for k in range(row.neighbour_count):
            set_add(found, row.neighbours[k])
    head.room_count = head.landing_count = 0
    member = lowest
    while head.room_count < found.count and head.room_count < MAX_IN_ROOM:
        if found.holds[member]:
            head.rooms[head.room_count] = member
            head.room_count += 1
            _collect_landings(state, member)
        member += 1
    state.marks.refused |= found.count > MAX_IN_ROOM
    return lowest


@compiled
def _collect_landings(state: Record, room: int) -> None:
    row, head = state.rooms[room], state.scratch.space.head
    for k in range(2 * row.door_count):
        door = row.doors[k >> 1]
        if state.doors[door].rooms[k & 1] == room:
            if head.landing_count == MAX_IN_ROOM:
                state.marks.refused = True
                return
            head.landings[head.landing_count] = 2 * door + (k & 1)
            head.landing_count += 1


@compiled
def _place_landing(space: Record, door: Record, side: int, body: Record, landing: Record) -> None:
    """The roomiest place square before a door, as far to either side as the door's spare width allows."""
    radius, sign = body.passage / 2, 1.0 - 2 * side
    near = fmax(door.face[side], door.half_depth - _LEEWAY) + radius
    far = fmax(near, door.half_depth + radius + _LEEWAY)
    spare = fmax(door.half_width - (DOOR_FRAME + body.door) / 2, 0.0) + TOLERANCE
    steps = int(spare / _SAMPLE) + 1
    landing.width = -1.0
    for k in range(4 * steps + 2):
        along = spare * ((k + 2) >> 2) / steps * (1.0 if k & 2 else -1.0)
        x, y = from_local(as_box(door), along, sign * (far if k & 1 else near))
        width = fmin(2 * clearance(space, x, y), body.passage)
        if width > landing.width + 1e-9:
            landing.x, landing.y, landing.width = x, y, width
        if width_lacking(body.passage, width) == 0:
            return


@compiled
def _update_landings(state: Record, space: Record, all_of_them: bool) -> None:
    for k in range(space.head.landing_count):
        index = space.head.landings[k]
        for b in range(state.body_count if all_of_them or state.marks.doors.holds[index >> 1] else 0):
            body = state.bodies[b]
            door, landing = state.doors[index >> 1], state.access[b].landings[index]
            save_for_undo(state, landing)
            if door.link == NONE:
                _place_landing(space, door, index & 1, body, landing)
            else:
                landing.x, landing.y = (door.tip_x, door.tip_y) if index & 1 else (door.x, door.y)
                landing.width = fmin(2 * clearance(space, landing.x, landing.y), body.passage)
            loops_around(space, landing.x, landing.y, landing.loops)


@compiled
def _obstacles_moved(state: Record, head: Record) -> bool:
    for r in range(head.room_count):
        if state.marks.reshaped.holds[head.rooms[r]]:
            return True
    for k in range(state.marks.fixtures.count):
        if state.scratch.rooms.holds[state.fixtures[state.marks.fixtures.items[k]].room]:
            return True
    return False


@compiled
def _rebuild_obstacles(state: Record, space: Record) -> None:
    built, widest = state.scratch.space, 0.0
    for b in range(state.body_count):
        widest = fmax(widest, state.bodies[b].passage)
    find_obstacles(state, widest)
    find_loops(state, widest)
    space.head = built.head
    overwrite(state, space.pieces, built.pieces, built.head.piece_count)
    overwrite(state, space.fences, built.fences, built.head.fence_count)
    overwrite(state, space.widths, built.widths, built.head.loop_count)


@compiled
def _rebuild_space(state: Record, room: int) -> None:
    number, head = _collect_rooms(state, room), state.scratch.space.head
    if not set_add(state.marks.spaces, number) or state.marks.refused:
        return
    space, moved = state.spaces[number], _obstacles_moved(state, head)
    save_for_undo(state, space.head)
    if moved:
        _rebuild_obstacles(state, space)
    else:
        space.head.landing_count, space.head.landings = head.landing_count, head.landings
    for k in range(head.room_count):
        touch(state, head.rooms[k])
        save_for_undo(state, state.standings[head.rooms[k]])
        state.standings[head.rooms[k]].space = number
    _update_landings(state, space, moved)


@compiled
def door_shortfall(state: Record, b: int, door: int) -> float:
    """What a door and the floor on both sides of it lack."""
    row, body, landings = state.doors[door], state.bodies[b], state.access[b].landings
    if (row.link == STAIR and not body.stairs) or (row.link != NONE and row.steps > body.most_steps):
        return NO_WAY
    lack = body.door - (2 * row.half_width - DOOR_FRAME)
    lack = lack if lack > TOLERANCE and row.link == NONE else 0.0
    return (
        lack
        + width_lacking(body.passage, landings[2 * door].width)
        + width_lacking(body.passage, landings[2 * door + 1].width)
    )


@compiled
def _offer(state: Record, landing: int, cost: float) -> None:
    if cost < state.scratch.costs[landing]:
        state.scratch.costs[landing] = cost
        set_add(state.scratch.queue, landing)


@compiled
def _spread_shortfalls(state: Record, b: int) -> None:
    costs, queue, landings = state.scratch.costs, state.scratch.queue, state.access[b].landings
    passage = state.bodies[b].passage
    set_clear(queue)
    for k in range(2 * state.counts.doors):
        costs[k] = NO_WAY
        door = state.doors[k >> 1]
        if door.entrance and door.rooms[k & 1] >= 0:
            _offer(state, k, width_lacking(passage, landings[k].width))
    while queue.count > 0:
        queue.count -= 1
        here = queue.items[queue.count]
        queue.holds[here] = False
        door = state.doors[here >> 1]
        space = space_of(state, door.rooms[here & 1])
        for k in range(space.head.landing_count):
            there = space.head.landings[k]
            if costs[there] > costs[here]:
                width = width_between(space, landings[here].loops, landings[there].loops)
                _offer(state, there, costs[here] + width_lacking(passage, width))
        if door.rooms[~here & 1] >= 0 and costs[here ^ 1] > costs[here]:
            _offer(state, here ^ 1, costs[here] + door_shortfall(state, b, here >> 1))


@compiled
def _store_shortfalls(state: Record, b: int) -> None:
    costs, known, changed = state.scratch.costs, state.access[b].shortfalls, False
    for k in range(2 * state.counts.doors):
        if costs[k] != known[k]:
            changed, door = True, state.doors[k >> 1]
            if door.alive and door.rooms[k & 1] >= 0:
                head = space_of(state, door.rooms[k & 1]).head
                for r in range(head.room_count):
                    touch(state, head.rooms[r])
    if changed:
        overwrite(state, known, costs, 2 * state.counts.doors)


@compiled
def update_access(state: Record, _: int, __: Record) -> bool:
    """Rebuild the spaces of the touched rooms, then touch every room whose way in has changed."""
    marks = state.marks
    set_clear(marks.spaces)
    for k in range(marks.touched.count):
        if state.rooms[marks.touched.items[k]].alive:
            _rebuild_space(state, marks.touched.items[k])
    if marks.refused:
        return False
    for b in range(state.body_count):
        _spread_shortfalls(state, b)
        _store_shortfalls(state, b)
    return not marks.refused


@compiled
def shortfall_to(state: Record, b: int, room: int, x: float, y: float) -> float:
    """The shortfall of the way to a point, whether or not the body fits at the point itself."""
    space, access, loops = space_of(state, room), state.access[b], state.scratch.loops
    loops_around(space, x, y, loops)
    best = NO_WAY
    for k in range(space.head.landing_count):
        landing = space.head.landings[k]
        width = width_between(space, loops, access.landings[landing].loops)
        best = fmin(best, access.shortfalls[landing] + width_lacking(state.bodies[b].passage, width))
    return best


@compiled
def shortfall_at(state: Record, b: int, room: int, x: float, y: float) -> float:
    """The shortfall of getting to a point and standing there."""
    cramped = width_lacking(state.bodies[b].passage, 2 * clearance(space_of(state, room), x, y))
    return cramped + shortfall_to(state, b, room, x, y)


@compiled
def space_shortfall(state: Record, b: int, room: int) -> float:
    """The shortfall of entering the open space that a room is part of: no point in the room can do better."""
    head, best = space_of(state, room).head, NO_WAY
    for k in range(head.landing_count):
        best = fmin(best, state.access[b].shortfalls[head.landings[k]])
    return best


@compiled
def room_shortfall(state: Record, b: int, room: int) -> float:
    """The shortfall of entering a room, by a door or across an open boundary."""
    row, access, best = state.rooms[room], state.access[b], FAR
    for k in range(2 * row.door_count):
        landing = 2 * row.doors[k >> 1] + (k & 1)
        if state.doors[landing >> 1].rooms[k & 1] == room:
            cramped = width_lacking(state.bodies[b].passage, access.landings[landing].width)
            best = fmin(best, fmax(access.shortfalls[landing], cramped))
    bound = space_shortfall(state, b, room)
    for k in range(row.edge_count if row.neighbour_count else 0):
        edge = state.outlines[room].edges[k]
        start, end = open_span(state, edge) if edge.open else (0.0, 0.0)
        steps = int((end - start) / (4 * _SAMPLE))
        for n in range(2 * steps + 1 if end > start else 0):
            if best > bound:
                x, y = from_local(edge, (start + end) / 2 + 2 * _SAMPLE * ((n + 1) >> 1) * (1 if n & 1 else -1), 0.001)
                best = fmin(best, shortfall_at(state, b, room, x, y))
    return fmin(best, NO_WAY)
