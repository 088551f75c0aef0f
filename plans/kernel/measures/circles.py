"""The largest circle that a body can get to and turn in, with its centre in a room.

A coarse grid gives starting points. From each, the centre climbs: the distance to a convex obstacle never falls below
its tangent plane, so walking the linear program of those planes can only widen the circle.
"""

from plans.kernel.geometry import FAR, box_distance_squared, box_nearest, clamp, fmax, fmin, from_local, norm, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.doors import swing_nearest, swings_into
from plans.kernel.layout.outline import contains
from plans.kernel.measures.access import NO_WAY, shortfall_to, space_of, space_shortfall
from plans.kernel.measures.obstacles import TOLERANCE, clearance
from plans.kernel.tables import MAX_SPOTS

_STEP = 0.25
_STARTS = 5
_APART = 0.5
_STEEP, _INSIDE = 30.0, 0.025  # an open boundary is a steep slope that keeps the centre just inside the room
_ACTIVE = 1e-7


@compiled
def _add_slope(state: Record, count: int, dx: float, dy: float, reach: float) -> int:
    distance = norm(dx, dy)
    if distance >= reach:
        return count
    slope = state.scratch.slopes[count]
    slope.value, slope.gx, slope.gy = distance, dx / (distance + 1e-12), dy / (distance + 1e-12)
    return count + 1


@compiled
def _find_slopes(state: Record, room: int, x: float, y: float, radius: float, swings: bool) -> int:
    """The tangent planes, at a point, of the distance to each obstacle near it."""
    space, reach, count = space_of(state, room), radius + 2 * _STEP, 0
    for k in range(space.head.piece_count):
        if box_distance_squared(space.pieces[k], x, y) < reach * reach:
            px, py = box_nearest(space.pieces[k], x, y)
            count = _add_slope(state, count, x - px, y - py, reach)
    for k in range(space.head.landing_count if swings else 0):
        door = state.doors[space.head.landings[k] >> 1]
        if swings_into(door) == door.rooms[space.head.landings[k] & 1]:
            px, py = swing_nearest(door, x, y)
            count = _add_slope(state, count, x - px, y - py, reach)
    for k in range(state.rooms[room].edge_count if state.rooms[room].neighbour_count else 0):
        edge = state.outlines[room].edges[k]
        if edge.open:
            px, py = from_local(edge, clamp(to_local(edge, x, y)[0], 0.0, edge.length), 0.0)
            if _add_slope(state, count, x - px, y - py, reach) > count:
                slope = state.scratch.slopes[count]
                slope.value = radius + _STEEP * (slope.value - _INSIDE)
                slope.gx, slope.gy, count = _STEEP * slope.gx, _STEEP * slope.gy, count + 1
    return count


@compiled
def _lowest(slopes: Record, count: int, radius: float) -> float:
    for k in range(count):
        radius = fmin(radius, slopes[k].value)
    return radius


@compiled
def _steepest(slopes: Record, count: int, level: float) -> tuple[float, float, float]:
    """The direction in which the lowest planes all rise fastest, and how fast the slowest of them does."""
    dx = dy = 0.0
    shortest = rate = FAR
    for i in range(count):
        for j in range(i + 1 if slopes[i].value < level + _ACTIVE else 0):
            if slopes[j].value < level + _ACTIVE:
                ex, ey = slopes[j].gx - slopes[i].gx, slopes[j].gy - slopes[i].gy
                share = clamp(-(slopes[i].gx * ex + slopes[i].gy * ey) / (ex * ex + ey * ey + 1e-18), 0.0, 1.0)
                gx, gy = slopes[i].gx + share * ex, slopes[i].gy + share * ey
                length = norm(gx, gy) + 1e-12
                if length < shortest:
                    shortest, dx, dy = length, gx / length, gy / length
    for k in range(count):
        if slopes[k].value < level + _ACTIVE:
            rate = fmin(rate, slopes[k].gx * dx + slopes[k].gy * dy)
    return dx, dy, rate


@compiled
def _walk_planes(slopes: Record, count: int, radius: float) -> tuple[float, float]:
    """How far to move to raise the lowest plane, going no further than the obstacles left out allow."""
    moved_x = moved_y = 0.0
    allowed = 2 * _STEP
    for _ in range(8):
        level = _lowest(slopes, count, radius)
        dx, dy, rate = _steepest(slopes, count, level)
        if level >= radius or rate < 1e-6 or rate == FAR or allowed <= 0:
            break
        step = fmin(allowed, (radius - level) / rate + 1e-9)
        for k in range(count):
            gain = rate - slopes[k].gx * dx - slopes[k].gy * dy
            if gain > 1e-9 and slopes[k].value >= level + _ACTIVE:
                step = fmin(step, (slopes[k].value - level) / gain)
        for k in range(count):
            slopes[k].value += step * (slopes[k].gx * dx + slopes[k].gy * dy)
        moved_x, moved_y, allowed = moved_x + step * dx, moved_y + step * dy, allowed - step
    return moved_x, moved_y


@compiled
def _climb(state: Record, room: int, x: float, y: float, radius: float, swings: bool) -> tuple[float, float, float]:
    slopes, reached = state.scratch.slopes, -FAR
    for attempt in range(8):
        count = _find_slopes(state, room, x, y, radius, swings)
        reached, before = _lowest(slopes, count, radius), reached
        if reached >= radius - TOLERANCE or reached < before + 1e-4 or attempt == 7:
            break
        dx, dy = _walk_planes(slopes, count, radius)
        if abs(dx) + abs(dy) < 1e-4:
            break
        x, y = x + dx, y + dy
    return x, y, reached


@compiled
def _lay_grid(state: Record, room: int) -> tuple[int, float]:
    row, scratch = state.rooms[room], state.scratch
    width, height = row.east - row.west, row.north - row.south
    step = fmax(_STEP, fmax((width * height / (MAX_SPOTS / 2)) ** 0.5, (width + height) / (MAX_SPOTS / 2)))
    margin = 0.2 if row.neighbour_count else 2.0  # in steps: a centre may lie right at an open boundary
    columns, rows = int(fmax(width / step - margin, 0.0)) + 1, int(fmax(height / step - margin, 0.0)) + 1
    x, y = (row.west + row.east - step * (columns - 1)) / 2, (row.south + row.north - step * (rows - 1)) / 2
    for i in range(rows):
        for j in range(columns):
            k = i * columns + j
            scratch.spot_x[k], scratch.spot_y[k] = x + step * j, y + step * i
            scratch.spot_room[k], scratch.spot_sign[k] = FAR, -1.0
    return rows * columns, step


@compiled
def _grade_grid(state: Record, room: int, count: int, radius: float, swings: bool) -> None:
    """Give each spot its squared clearance, negative outside the room. The inner loops are written to vectorise."""
    row, space, scratch = state.rooms[room], space_of(state, room), state.scratch
    xs, ys, squares, signs = scratch.spot_x, scratch.spot_y, scratch.spot_room, scratch.spot_sign
    reach = radius + norm(row.east - row.west, row.north - row.south) / 2
    for p in range(space.head.piece_count):
        scratch.box = space.pieces[p]
        if box_distance_squared(scratch.box, (row.west + row.east) / 2, (row.south + row.north) / 2) < reach * reach:
            for k in range(count):
                squares[k] = fmin(squares[k], box_distance_squared(scratch.box, xs[k], ys[k]))
    for d in range(space.head.landing_count if swings else 0):
        scratch.door = state.doors[space.head.landings[d] >> 1]
        if swings_into(scratch.door) == scratch.door.rooms[space.head.landings[d] & 1]:
            for k in range(count):
                px, py = swing_nearest(scratch.door, xs[k], ys[k])
                squares[k] = fmin(squares[k], (xs[k] - px) ** 2 + (ys[k] - py) ** 2)
    for e in range(row.edge_count):
        edge = state.outlines[room].edges[e]
        x, y, end_y = edge.x, edge.y, state.outlines[room].edges[edge.next].y
        if y != end_y:
            run = edge.ux / edge.uy
            for k in range(count):
                crossed = ((y > ys[k]) != (end_y > ys[k])) & (x + run * (ys[k] - y) > xs[k])
                signs[k] = -signs[k] if crossed else signs[k]
    for k in range(count):
        squares[k] *= signs[k]


@compiled
def _take_best_spot(scratch: Record, count: int) -> tuple[float, float, float]:
    best, square = 0, 0.0
    for k in range(count):
        if scratch.spot_room[k] > square:
            best, square = k, scratch.spot_room[k]
    x, y = scratch.spot_x[best], scratch.spot_y[best]
    for k in range(count):
        near = (scratch.spot_x[k] - x) ** 2 + (scratch.spot_y[k] - y) ** 2 < _APART * _APART
        scratch.spot_room[k] = 0.0 if near else scratch.spot_room[k]
    return x, y, square**0.5


@compiled
def _try_spot(state: Record, b: int, room: int, x: float, y: float, diameter: float, swings: bool) -> None:
    x, y, radius = _climb(state, room, x, y, diameter / 2, swings)
    found, best = diameter if radius >= diameter / 2 - TOLERANCE else fmax(2 * radius, 0.0), state.place
    if found - space_shortfall(state, b, room) > best.figure - best.detail and contains(state, room, x, y):
        shortfall = shortfall_to(state, b, room, x, y)
        if found - shortfall > best.figure - best.detail:
            best.x, best.y, best.figure, best.detail = x, y, found, shortfall


@compiled
def usable_circle(state: Record, b: int, room: int, diameter: float, swings: bool) -> float:
    """The best circle's diameter, up to `diameter`, less the shortfall of body `b`'s way to it.

    `state.place` gets its centre, its diameter as the figure and that shortfall as the detail.
    """
    row, best = state.rooms[room], state.place
    bound = space_shortfall(state, b, room)
    best.x, best.y, best.figure, best.detail = (row.west + row.east) / 2, (row.south + row.north) / 2, 0.0, NO_WAY
    x, y, radius = best.x, best.y, clearance(space_of(state, room), best.x, best.y)
    count, step = 0, 0.0
    for start in range(0 if radius >= diameter / 2 else 1, _STARTS + 1):
        if start == 1:
            count, step = _lay_grid(state, room)
            _grade_grid(state, room, count, diameter / 2, swings)
        if start > 0:
            x, y, radius = _take_best_spot(state.scratch, count)
        if radius == 0 or 2 * radius + 1.5 * step - bound <= best.figure - best.detail:
            break
        _try_spot(state, b, room, x, y, diameter, swings)
        if best.figure == diameter and best.detail <= bound:
            break
    return best.figure - best.detail
