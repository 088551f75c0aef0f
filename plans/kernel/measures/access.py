"""How far short of a body's width the best way to each place falls, in metres summed over its pinch points.

A shortfall of zero means that the body gets there from an entrance. The entrance's own width is not counted.
"""

from plans.kernel.clear_width import clear_width
from plans.kernel.geometry import FAR, fmax, fmin, from_local, norm
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import overwrite, save_for_undo, set_add, set_clear, touch
from plans.kernel.measures.bottlenecks import find_loops, loops_around, width_between
from plans.kernel.measures.crossing import can_cross
from plans.kernel.measures.door_turns import lack_to_turn_in
from plans.kernel.measures.obstacles import TOLERANCE, clearance, find_obstacles, open_span
from plans.kernel.records import as_box
from plans.kernel.tables import BALCONY, MAX_IN_ROOM, NONE

NO_WAY = 4.0  # the shortfall where no door leads at all
_LEEWAY = 0.045  # m: a body may stand this much further from a door than it has to
_LANDING_STEP = 0.08  # m: the most between the places tried before a door
_BOUNDARY_STEP = 0.16  # m between the places tried along an open boundary
_INSIDE = 0.001  # m: those places are this far inside the room
_ROUNDING = 1e-9  # m: a place must be wider by more than this to be better


@compiled
def width_lacking(needed: float, width: float) -> float:
    return needed - width if width < needed - 2 * TOLERANCE else 0.0


@compiled
def space_of(state: Record, room: int) -> Record:
    return state.spaces[state.standings[room].space]


@compiled
def _passage_in(space: Record, body: Record) -> float:
    """The width that a body needs to get through a space."""
    return body.passage + space.head.margin if body.width else body.passage


@compiled
def _collect_rooms(state: Record, room: int) -> int:
    """List in the scratch space, in order, the rooms open to a room and their landings. Returns the lowest room."""
    found, head = state.scratch.rooms, state.scratch.space.head
    set_clear(found)
    set_add(found, room)
    done, lowest = 0, room
    while done < found.count:
        row = state.rooms[found.items[done]]
        if found.items[done] < lowest:
            lowest = found.items[done]
        done += 1
        for k in range(row.neighbour_count):
            set_add(found, row.neighbours[k])
    head.room_count = head.landing_count = 0
    head.margin = 0.0
    member = lowest
    while head.room_count < found.count and head.room_count < MAX_IN_ROOM:
        if found.holds[member]:
            head.rooms[head.room_count] = member
            head.room_count += 1
            head.margin = fmax(head.margin, state.margins.rooms[member])
            _collect_landings(state, member)
        member += 1
    state.marks.refused |= found.count > MAX_IN_ROOM
    return lowest


@compiled
def _collect_landings(state: Record, room: int) -> None:
    row, head = state.rooms[room], state.scratch.space.head
    for k in range(row.door_count):
        door = row.doors[k]
        for side in range(2):
            if state.doors[door].rooms[side] == room:
                if head.landing_count == MAX_IN_ROOM:
                    state.marks.refused = True
                    return
                head.landings[head.landing_count] = 2 * door + side
                head.landing_count += 1


@compiled
def _place_landing(space: Record, door: Record, side: int, body: Record, landing: Record) -> None:
    """Find the roomiest place square before a door, as far to either side as the door's spare width allows."""
    radius = body.passage / 2
    sign = 1.0 if side == 0 else -1.0
    near = fmax(door.face[side], door.half_depth - _LEEWAY) + radius
    far = fmax(near, door.half_depth + radius + _LEEWAY)
    spare = fmax((clear_width(door) - body.door) / 2, 0.0) + TOLERANCE
    steps = int(spare / _LANDING_STEP) + 1
    landing.width = -1.0
    offset = 0
    while offset <= steps:
        for is_far in range(2):
            x, y = from_local(
                as_box(door), door.clear_offset + spare * offset / steps, sign * (far if is_far else near)
            )
            width = fmin(2 * clearance(space, x, y), body.passage)
            if width > landing.width + _ROUNDING:
                landing.x, landing.y, landing.width = x, y, width
            if width_lacking(body.passage, width) == 0:
                return
        offset = -offset if offset > 0 else 1 - offset  # outwards from the middle: 0, 1, -1, 2, -2 and so on


@compiled
def _update_landings(state: Record, space: Record, moved: bool) -> None:
    """Place again, for every body, the landings of edited doors, or all the landings if obstacles have `moved`."""
    for k in range(space.head.landing_count):
        index = space.head.landings[k]
        if not (moved or state.marks.doors.holds[index >> 1]):
            continue
        door, side = state.doors[index >> 1], index & 1
        for person in range(state.body_count):
            body, landing = state.bodies[person], state.access[person].landings[index]
            save_for_undo(state, landing)
            if door.link == NONE:
                _place_landing(space, door, side, body, landing)
                landing.turn_lack = lack_to_turn_in(state, space, index, body, landing) if body.width else 0.0
            else:
                landing.x, landing.y = (door.x, door.y) if side == 0 else (door.tip_x, door.tip_y)
                circle = 2 * clearance(space, landing.x, landing.y)
                landing.width = fmin(circle, body.passage)
                landing.turn_lack = width_lacking(norm(body.width, body.length), circle) if door.has_cabin else 0.0
            loops_around(space, landing.x, landing.y, landing.loops)


@compiled
def obstacles_moved(state: Record, head: Record) -> bool:
    for r in range(head.room_count):
        if state.marks.reshaped.holds[head.rooms[r]] or state.marks.refurnished.holds[head.rooms[r]]:
            return True
    return False


@compiled
def _rebuild_obstacles(state: Record, space: Record) -> None:
    built, widest = state.scratch.space, 0.0
    for person in range(state.body_count):
        widest = fmax(widest, _passage_in(built, state.bodies[person]))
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
    space, moved = state.spaces[number], obstacles_moved(state, head)
    save_for_undo(state, space.head)
    if moved:
        _rebuild_obstacles(state, space)
    else:
        space.head.landing_count, space.head.landings = head.landing_count, head.landings
    for k in range(head.room_count):
        touch(state, head.rooms[k])
        save_for_undo(state, state.standings[head.rooms[k]])
        state.standings[head.rooms[k]].space = number
        if moved:
            state.standings[head.rooms[k]].roomy_count = NONE
    _update_landings(state, space, moved)


@compiled
def door_shortfall(state: Record, person: int, door: int) -> float:
    """What a door and the floor on both sides of it lack."""
    row, body, landings = state.doors[door], state.bodies[person], state.access[person].landings
    if not can_cross(state, body, door):
        return NO_WAY
    lack = body.door - clear_width(row)
    if lack <= TOLERANCE or row.link != NONE:
        lack = 0.0
    lack = fmax(lack, fmax(landings[2 * door].turn_lack, landings[2 * door + 1].turn_lack))
    return (
        lack
        + width_lacking(body.passage, landings[2 * door].width)
        + width_lacking(body.passage, landings[2 * door + 1].width)
    )


@compiled
def _offer(state: Record, landing: int, cost: float) -> None:
    """Queue a landing if this way to it is the best so far."""
    if cost < state.scratch.costs[landing]:
        state.scratch.costs[landing] = cost
        set_add(state.scratch.queue, landing)


@compiled
def _spread_shortfalls(state: Record, person: int) -> None:
    """Put in `scratch.costs` the least shortfall from an entrance to each landing."""
    costs, queue, landings = state.scratch.costs, state.scratch.queue, state.access[person].landings
    body = state.bodies[person]
    set_clear(queue)
    for landing in range(2 * state.counts.doors):
        costs[landing] = NO_WAY
        door = state.doors[landing >> 1]
        if door.entrance and door.rooms[landing & 1] >= 0 and can_cross(state, body, landing >> 1):
            _offer(state, landing, width_lacking(body.passage, landings[landing].width) + landings[landing].turn_lack)
    while queue.count > 0:
        queue.count -= 1
        here = queue.items[queue.count]
        queue.holds[here] = False
        door = state.doors[here >> 1]
        if body.width and state.rooms[door.rooms[here & 1]].type == BALCONY:
            continue  # a driven body may go out on a balcony, but its way to a room lies indoors
        space = space_of(state, door.rooms[here & 1])
        passage = _passage_in(space, body)
        for k in range(space.head.landing_count):
            there = space.head.landings[k]
            if costs[there] > costs[here]:
                width = width_between(space, landings[here].loops, landings[there].loops)
                _offer(state, there, costs[here] + width_lacking(passage, width))
        beyond = here ^ 1
        if door.rooms[beyond & 1] >= 0 and costs[beyond] > costs[here]:
            _offer(state, beyond, costs[here] + door_shortfall(state, person, here >> 1))


@compiled
def _store_shortfalls(state: Record, person: int) -> None:
    """Keep the shortfalls in `scratch.costs`, and touch the rooms of each space in which one has changed."""
    costs, known = state.scratch.costs, state.access[person].shortfalls
    changed = False
    for landing in range(2 * state.counts.doors):
        if costs[landing] != known[landing]:
            changed = True
            door = state.doors[landing >> 1]
            if door.alive and door.rooms[landing & 1] >= 0:
                head = space_of(state, door.rooms[landing & 1]).head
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
    for person in range(state.body_count):
        _spread_shortfalls(state, person)
        _store_shortfalls(state, person)
    return not marks.refused


@compiled
def shortfall_to(state: Record, person: int, room: int, x: float, y: float) -> float:
    """The shortfall of the way to a point, whether or not the body fits at the point itself."""
    space, access, loops = space_of(state, room), state.access[person], state.scratch.loops
    loops_around(space, x, y, loops)
    best, passage = NO_WAY, _passage_in(space, state.bodies[person])
    for k in range(space.head.landing_count):
        landing = space.head.landings[k]
        width = width_between(space, loops, access.landings[landing].loops)
        best = fmin(best, access.shortfalls[landing] + width_lacking(passage, width))
    return best


@compiled
def shortfall_at(state: Record, person: int, room: int, x: float, y: float) -> float:
    """The shortfall of getting to a point and standing there."""
    cramped = width_lacking(state.bodies[person].passage, 2 * clearance(space_of(state, room), x, y))
    return cramped + shortfall_to(state, person, room, x, y)


@compiled
def space_shortfall(state: Record, person: int, room: int) -> float:
    """The shortfall of entering the open space that a room is part of: no point in the room can do better."""
    head, best = space_of(state, room).head, NO_WAY
    for k in range(head.landing_count):
        best = fmin(best, state.access[person].shortfalls[head.landings[k]])
    return best


@compiled
def room_shortfall(state: Record, b: int, room: int) -> float:
    """Measure how much width a body lacks on its best way into a room, by a door or across an open boundary.

    A criterion that calls this needs `stage = CLEARANCES` or a later stage.

    Parameters:
        state: The State.
        b: The number of the body. `state.person` is the body that is being measured for.
        room: The number of the room.

    Returns:
        The metres lacking, summed over the pinch points. That is 0 if the body gets in, and 4 if no way leads there.
    """
    row, access = state.rooms[room], state.access[b]
    best = FAR
    for k in range(row.door_count):
        for side in range(2):
            if state.doors[row.doors[k]].rooms[side] == room:
                landing = 2 * row.doors[k] + side
                cramped = width_lacking(state.bodies[b].passage, access.landings[landing].width)
                best = fmin(best, fmax(access.shortfalls[landing], cramped))
    if row.neighbour_count == 0:
        return fmin(best, NO_WAY)
    bound = space_shortfall(state, b, room)
    for k in range(row.edge_count):
        edge = state.outlines[room].edges[k]
        if not edge.open:
            continue
        start, end = open_span(state, edge)
        steps = int((end - start) / (2 * _BOUNDARY_STEP))
        offset = 0
        while end > start and offset <= steps and best > bound:
            x, y = from_local(edge, (start + end) / 2 + _BOUNDARY_STEP * offset, _INSIDE)
            best = fmin(best, shortfall_at(state, b, room, x, y))
            offset = -offset if offset > 0 else 1 - offset  # outwards from the middle: 0, 1, -1, 2, -2 and so on
    return fmin(best, NO_WAY)
