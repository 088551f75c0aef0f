"""The occupant's mobility graph in each open space (Bouzoubaa 2017, IV.2.3).

The graph's points are before the doors, round the corners that stick out, and at the far ends of the rooms.
"""

from plans.kernel.geometry import FAR, box_corner, fmin, from_local, norm
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import overwrite, save_bytes_for_undo
from plans.kernel.layout.outline import contains
from plans.kernel.measures.access import obstacles_moved, width_lacking
from plans.kernel.measures.obstacles import TOLERANCE, clearance
from plans.kernel.measures.sight import CHORD, in_sight, list_pinch_points, set_viewpoint
from plans.kernel.records import address, as_box
from plans.kernel.tables import MAX_ROOMS, MAX_WAYPOINTS, NONE

DOOR_POINT, CORNER_POINT, START_POINT = range(3)
_START_STEP = 0.5  # m: the most between the start points tried along a wall
_JUTTING = -0.01  # the sine of a bend below which a corner sticks out
_NO_LENGTH = 1e-6  # two normals whose sum is shorter are opposite
_ROUNDING = 1e-9  # m: distances this close are equal


@compiled
def ways_of(state: Record, space: int) -> Record:
    return state.ways[state.person * MAX_ROOMS + space]


@compiled
def effort_at(state: Record, point: Record) -> float:
    """The extra length for coming to a point, and again for leaving it. Two corner points make a quarter turn."""
    return state.bodies[state.person].turn_effort / 4 if point.kind == CORNER_POINT else 0.0


@compiled
def _add_point(state: Record, space: Record, x: float, y: float, room: int, kind: int) -> None:
    ways = state.scratch.ways
    if ways.count == MAX_WAYPOINTS:
        state.marks.refused = True
        return
    point = ways.points[ways.count]
    point.x, point.y, point.room, point.kind = x, y, room, kind
    set_viewpoint(state, space, state.scratch.viewpoints[ways.count], x, y)
    ways.count += 1


@compiled
def _add_corner(state: Record, space: Record, x: float, y: float, ax: float, ay: float, bx: float, by: float) -> None:
    """Add two points round a corner, between the outward normals a and b of the faces before and after it."""
    radius = state.bodies[state.person].passage / 2
    length = norm(ax + bx, ay + by)
    mx, my = ((ax + bx) / length, (ay + by) / length) if length > _NO_LENGTH else (ay, -ax)
    for k in range(2):
        dx, dy = (mx + ax, my + ay) if k == 0 else (mx + bx, my + by)
        px, py = x + radius * dx / norm(dx, dy), y + radius * dy / norm(dx, dy)
        if clearance(space, px, py) >= CHORD * radius - TOLERANCE:
            for r in range(space.head.room_count):
                if contains(state, space.head.rooms[r], px, py):
                    _add_point(state, space, px, py, space.head.rooms[r], CORNER_POINT)


@compiled
def _add_corners(state: Record, space: Record, room: int) -> None:
    row, edges = state.rooms[room], state.outlines[room].edges
    for k in range(row.edge_count):
        edge, before = edges[k], edges[edges[k].previous]
        if edge.open and not before.open:
            _add_corner(state, space, edge.x, edge.y, -before.uy, before.ux, before.ux, before.uy)
        elif before.open and not edge.open:
            _add_corner(state, space, edge.x, edge.y, -edge.ux, -edge.uy, -edge.uy, edge.ux)
        elif before.ux * edge.uy - before.uy * edge.ux < _JUTTING:
            _add_corner(state, space, edge.x, edge.y, -before.uy, before.ux, -edge.uy, edge.ux)
    for k in range(row.fixture_count):
        fixture = state.fixtures[row.fixtures[k]]
        if fixture.level:
            continue
        for corner in range(4):
            x, y = box_corner(as_box(fixture), corner)
            along = 1.0 if 1 <= corner <= 2 else -1.0
            left = 1.0 if corner >= 2 else -1.0
            ux, uy = fixture.ux, fixture.uy
            _add_corner(state, space, x, y, along * ux, along * uy, -left * uy, left * ux)


@compiled
def can_stand(state: Record, space: Record, point: int) -> bool:
    """Whether the occupant fits at a point. A space's first points are its landings, listed even where too narrow."""
    if point >= space.head.landing_count:
        return True
    landing = state.access[state.person].landings[space.head.landings[point]]
    return width_lacking(state.bodies[state.person].passage, landing.width) == 0


@compiled
def _shorten_through(ways: Record, via: int) -> None:
    """One step of Floyd and Warshall's all shortest paths."""
    distances = ways.distances
    for i in range(ways.count):
        first = distances[i * MAX_WAYPOINTS + via]
        if first >= FAR:
            continue
        for j in range(ways.count):
            onward = first + distances[via * MAX_WAYPOINTS + j]
            distances[i * MAX_WAYPOINTS + j] = fmin(distances[i * MAX_WAYPOINTS + j], onward)


@compiled
def _join_points(state: Record, space: Record) -> None:
    ways, seen = state.scratch.ways, state.scratch.viewpoints
    count, distances = ways.count, ways.distances
    for i in range(count):
        a = ways.points[i]
        distances[i * MAX_WAYPOINTS + i] = 0.0 if can_stand(state, space, i) else FAR
        for j in range(i):
            b = ways.points[j]
            length = FAR
            if can_stand(state, space, i) and can_stand(state, space, j) and in_sight(state, space, seen[i], seen[j]):
                length = norm(a.x - b.x, a.y - b.y) + effort_at(state, a) + effort_at(state, b)
            distances[i * MAX_WAYPOINTS + j] = distances[j * MAX_WAYPOINTS + i] = length
    for via in range(count):
        _shorten_through(ways, via)


@compiled
def _reach_from(state: Record, space: Record, x: float, y: float) -> None:
    """Put in `scratch.reaches` the distance from a free point to each point of the graph."""
    ways, reaches, here = state.scratch.ways, state.scratch.reaches, state.scratch.viewpoint
    set_viewpoint(state, space, here, x, y)
    targets = ways.count
    for j in range(targets):
        reaches[j] = FAR
    for i in range(ways.count):
        point = ways.points[i]
        first, is_a_gain = norm(point.x - x, point.y - y) + effort_at(state, point), False
        for j in range(targets):
            is_a_gain |= first + ways.distances[i * MAX_WAYPOINTS + j] < reaches[j]
        if is_a_gain and can_stand(state, space, i) and in_sight(state, space, here, state.scratch.viewpoints[i]):
            for j in range(targets):
                reaches[j] = fmin(reaches[j], first + ways.distances[i * MAX_WAYPOINTS + j])


@compiled
def _find_exits(state: Record, space: Record) -> None:
    """Put in `scratch.exits` the nearest landing to each point, for someone who passes through that point."""
    ways = state.scratch.ways
    for i in range(ways.count):
        onward = state.scratch.exits[i]
        onward.landing, onward.length = NONE, FAR
        for k in range(space.head.landing_count):
            length = effort_at(state, ways.points[i]) + ways.distances[i * MAX_WAYPOINTS + k]
            if length < onward.length - _ROUNDING:
                onward.landing, onward.length = k, length


@compiled
def _offer_start(state: Record, space: Record, room: int, x: float, y: float) -> None:
    """Keep a point as the start for its nearest landing, if it is the farthest from that landing so far."""
    scratch, radius = state.scratch, state.bodies[state.person].passage / 2
    if clearance(space, x, y) < radius - TOLERANCE or not contains(state, room, x, y):
        return
    set_viewpoint(state, space, scratch.viewpoint, x, y)
    way_out, nearest = NONE, FAR
    for i in range(scratch.ways.count):
        point, onward = scratch.ways.points[i], scratch.exits[i]
        if onward.length >= nearest:
            continue
        length = norm(point.x - x, point.y - y) + onward.length
        if length < nearest - _ROUNDING and in_sight(state, space, scratch.viewpoint, scratch.viewpoints[i]):
            way_out, nearest = onward.landing, length
    if way_out != NONE and nearest > scratch.farthest[way_out] + _ROUNDING:
        scratch.farthest[way_out] = nearest
        scratch.starts[way_out].x, scratch.starts[way_out].y = x, y


@compiled
def _find_starts(state: Record, space: Record, room: int) -> None:
    """For each door, the farthest point of a room among those that would leave by it."""
    scratch, row = state.scratch, state.rooms[room]
    radius = state.bodies[state.person].passage / 2
    _find_exits(state, space)
    for k in range(space.head.landing_count):
        scratch.farthest[k] = -1.0
    for k in range(row.edge_count):
        edge = state.outlines[room].edges[k]
        run = edge.length - 2 * radius
        steps = int(run / _START_STEP) + 1 if run > 0 else 0
        for n in range(steps + 1):
            x, y = from_local(edge, radius + run * n / steps if steps else edge.length / 2, radius)
            _offer_start(state, space, room, x, y)
    for k in range(row.fixture_count):
        fixture = state.fixtures[row.fixtures[k]]
        x, y = from_local(as_box(fixture), 0.0, fixture.half_depth + radius)
        _offer_start(state, space, room, x, y)
    for k in range(space.head.landing_count):
        landing = space.head.landings[k]
        if state.doors[landing >> 1].rooms[landing & 1] == room:
            _offer_start(state, space, room, scratch.ways.points[k].x, scratch.ways.points[k].y)


@compiled
def _add_starts(state: Record, space: Record, room: int) -> None:
    scratch, ways = state.scratch, state.scratch.ways
    _find_starts(state, space, room)
    for k in range(space.head.landing_count):
        if scratch.farthest[k] >= 0 and not state.marks.refused:
            new, start = ways.count, scratch.starts[k]
            _reach_from(state, space, start.x, start.y)
            _add_point(state, space, start.x, start.y, room, START_POINT)
            if ways.count > new:  # the table had room for the point
                for j in range(new):
                    ways.distances[new * MAX_WAYPOINTS + j] = scratch.reaches[j]
                    ways.distances[j * MAX_WAYPOINTS + new] = scratch.reaches[j]
                ways.distances[new * MAX_WAYPOINTS + new] = 0.0
            _shorten_through(ways, ways.count - 1)


@compiled
def _rebuild_ways(state: Record, number: int) -> None:
    space, built, ways = state.spaces[number], state.scratch.ways, ways_of(state, number)
    built.count = 0
    list_pinch_points(state, space)
    for k in range(space.head.landing_count):
        landing = space.head.landings[k]
        point = state.access[state.person].landings[landing]
        _add_point(state, space, point.x, point.y, state.doors[landing >> 1].rooms[landing & 1], DOOR_POINT)
    for r in range(space.head.room_count):
        _add_corners(state, space, space.head.rooms[r])
    _join_points(state, space)
    for r in range(space.head.room_count):
        _add_starts(state, space, space.head.rooms[r])
    save_bytes_for_undo(state, address(ways), address(ways.points) - address(ways))  # only the count
    ways.count = built.count
    overwrite(state, ways.points, built.points, built.count)
    overwrite(state, ways.distances, built.distances, built.count * MAX_WAYPOINTS)


@compiled
def _still_hold(state: Record, number: int) -> bool:
    """Whether a space has the obstacles and the landings that its graph was built on, as after a door is rehung."""
    head, ways = state.spaces[number].head, ways_of(state, number)
    if obstacles_moved(state, head) or ways.count < head.landing_count:
        return False
    for k in range(head.landing_count):
        landing, point = head.landings[k], ways.points[k]
        place, room = state.access[state.person].landings[landing], state.doors[landing >> 1].rooms[landing & 1]
        if point.kind != DOOR_POINT or point.room != room or point.x != place.x or point.y != place.y:
            return False
    return ways.count == head.landing_count or ways.points[head.landing_count].kind != DOOR_POINT


@compiled
def update_ways(state: Record, _: int, __: Record) -> bool:
    """Build again the graph of each space that the move has changed, for each body that has routes."""
    for person in range(state.body_count):
        state.person = person
        if state.routed[person]:
            for k in range(state.marks.spaces.count):
                if not _still_hold(state, state.marks.spaces.items[k]):
                    _rebuild_ways(state, state.marks.spaces.items[k])
    return not state.marks.refused
