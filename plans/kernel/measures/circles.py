"""The largest circle that a body can get to and turn in, with its centre in a room.

A coarse grid gives starting points. From each, the centre climbs: the distance to a convex obstacle never falls below
its tangent plane, so walking the linear program of those planes can only widen the circle.
"""

from plans.kernel.geometry import FAR, box_distance_squared, box_nearest, clamp, fmax, fmin, from_local, norm, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import save_for_undo, set_add
from plans.kernel.layout.doors import swing_nearest, swings_into
from plans.kernel.layout.outline import contains
from plans.kernel.measures.access import NO_WAY, shortfall_to, space_of, space_shortfall
from plans.kernel.measures.obstacles import TOLERANCE, clearance
from plans.kernel.records import as_box
from plans.kernel.tables import MAX_SPOTS, NONE, STARTS

_STEP = 0.25  # m between the spots of the grid, in all but very large rooms
_APART = 0.5  # m: the least distance between two of those spots
_MOST_GAIN = 1.5  # in steps of the grid: the most that a climb is taken to add to a spot's diameter
_AS_ROOMY = 0.75  # a spot with this share of the best clearance is about as roomy as the best
_ROOMY_MIDDLE = 0.75  # m of clearance at which the middle of a room is roomy, whatever the rest is
_OPEN_MARGIN, _WALLED_MARGIN = 0.2, 2.0  # in steps: how much narrower than its room the grid may be
_STEEP, _INSIDE = 30.0, 0.025  # an open boundary is a steep slope that keeps the centre just inside the room
_ACTIVE = 1e-7  # m: planes this close to the lowest are all lowest
_MOST_PIVOTS = 8  # changes of direction on one set of planes
_MOST_ROUNDS = 8  # sets of planes in one climb
_LEAST_PROGRESS = 1e-4  # m: a round that moves or gains less ends the climb
_FLAT = 1e-6  # a slower rise is a summit
_ROUNDING = 1e-9  # a smaller length or rate is rounding error
_TINY, _TINY_SQUARE = 1e-12, 1e-18  # these keep divisors from zero


@compiled
def _add_slope(state: Record, count: int, dx: float, dy: float, reach: float) -> int:
    distance = norm(dx, dy)
    if distance >= reach:
        return count
    slope = state.scratch.slopes[count]
    slope.value = distance
    slope.gx, slope.gy = dx / (distance + _TINY), dy / (distance + _TINY)
    return count + 1


@compiled
def _find_slopes(state: Record, room: int, x: float, y: float, radius: float, swings: bool) -> int:
    """Put in scratch the tangent planes, at a point, of the distance to each obstacle near it. Returns their count."""
    space = space_of(state, room)
    reach = radius + 2 * _STEP
    count = 0
    for k in range(space.head.piece_count):
        if box_distance_squared(space.pieces[k], x, y) < reach * reach:
            px, py = box_nearest(space.pieces[k], x, y)
            count = _add_slope(state, count, x - px, y - py, reach)
    if swings:
        for k in range(space.head.landing_count):
            landing = space.head.landings[k]
            door = state.doors[landing >> 1]
            if swings_into(door) == door.rooms[landing & 1]:
                px, py = swing_nearest(door, x, y)
                count = _add_slope(state, count, x - px, y - py, reach)
    if state.rooms[room].neighbour_count == 0:
        return count
    for k in range(state.rooms[room].edge_count):
        edge = state.outlines[room].edges[k]
        if edge.open:
            along, _ = to_local(edge, x, y)
            px, py = from_local(edge, clamp(along, 0.0, edge.length), 0.0)
            if _add_slope(state, count, x - px, y - py, reach) > count:
                slope = state.scratch.slopes[count]
                slope.value = radius + _STEEP * (slope.value - _INSIDE)
                slope.gx, slope.gy = _STEEP * slope.gx, _STEEP * slope.gy
                count += 1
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
        if slopes[i].value >= level + _ACTIVE:
            continue
        for j in range(i + 1):
            if slopes[j].value < level + _ACTIVE:
                # The best direction for two planes is the shortest vector between their gradients.
                ex, ey = slopes[j].gx - slopes[i].gx, slopes[j].gy - slopes[i].gy
                share = clamp(-(slopes[i].gx * ex + slopes[i].gy * ey) / (ex * ex + ey * ey + _TINY_SQUARE), 0.0, 1.0)
                gx, gy = slopes[i].gx + share * ex, slopes[i].gy + share * ey
                length = norm(gx, gy) + _TINY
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
    for _ in range(_MOST_PIVOTS):
        level = _lowest(slopes, count, radius)
        dx, dy, rate = _steepest(slopes, count, level)
        if level >= radius or rate < _FLAT or rate == FAR or allowed <= 0:
            break
        step = fmin(allowed, (radius - level) / rate + _ROUNDING)
        for k in range(count):
            gain = rate - slopes[k].gx * dx - slopes[k].gy * dy
            if gain > _ROUNDING and slopes[k].value >= level + _ACTIVE:
                step = fmin(step, (slopes[k].value - level) / gain)
        for k in range(count):
            slopes[k].value += step * (slopes[k].gx * dx + slopes[k].gy * dy)
        moved_x, moved_y = moved_x + step * dx, moved_y + step * dy
        allowed -= step
    return moved_x, moved_y


@compiled
def _climb(state: Record, room: int, x: float, y: float, radius: float, swings: bool) -> tuple[float, float, float]:
    """Move a centre away from the obstacles until it has `radius` or gains no more. Returns it, and its radius."""
    slopes, reached = state.scratch.slopes, -FAR
    for attempt in range(_MOST_ROUNDS):
        count = _find_slopes(state, room, x, y, radius, swings)
        before = reached
        reached = _lowest(slopes, count, radius)
        if reached >= radius - TOLERANCE or reached < before + _LEAST_PROGRESS or attempt == _MOST_ROUNDS - 1:
            break
        dx, dy = _walk_planes(slopes, count, radius)
        if abs(dx) + abs(dy) < _LEAST_PROGRESS:
            break
        x, y = x + dx, y + dy
    return x, y, reached


@compiled
def _lay_grid(state: Record, room: int) -> tuple[int, float]:
    """Put in scratch a grid of spots over a room. Returns their count and their spacing."""
    row, scratch = state.rooms[room], state.scratch
    width, height = row.east - row.west, row.north - row.south
    step = fmax(_STEP, fmax((width * height / (MAX_SPOTS / 2)) ** 0.5, (width + height) / (MAX_SPOTS / 2)))
    margin = _OPEN_MARGIN if row.neighbour_count else _WALLED_MARGIN  # a centre may lie right at an open boundary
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
    if swings:
        for d in range(space.head.landing_count):
            landing = space.head.landings[d]
            scratch.door = state.doors[landing >> 1]
            if swings_into(scratch.door) == scratch.door.rooms[landing & 1]:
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
def lay_spots_near(state: Record, room: int, kind: int, reach: float, radius: float) -> int:
    """Grade those spots of a room's grid that are within `reach` of a fixture of some type. Returns their count."""
    row, scratch = state.rooms[room], state.scratch
    count, _ = _lay_grid(state, room)
    kept = 0
    for k in range(count):
        nearest = FAR
        for n in range(row.fixture_count):
            fixture = state.fixtures[row.fixtures[n]]
            if fixture.type == kind:
                nearest = fmin(nearest, box_distance_squared(as_box(fixture), scratch.spot_x[k], scratch.spot_y[k]))
        if nearest < reach * reach:
            scratch.spot_x[kept], scratch.spot_y[kept] = scratch.spot_x[k], scratch.spot_y[k]
            kept += 1
    _grade_grid(state, room, kept, radius, True)
    return kept


@compiled
def take_best_spot(scratch: Record, count: int) -> tuple[float, float, float]:
    """The clearest spot left, and its clearance. The spots near it are struck out."""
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
def _try_spot(state: Record, person: int, room: int, x: float, y: float, diameter: float, swings: bool) -> None:
    """Climb from a spot, and keep the circle in `state.place` if it is the best so far."""
    x, y, radius = _climb(state, room, x, y, diameter / 2, swings)
    found = diameter if radius >= diameter / 2 - TOLERANCE else fmax(2 * radius, 0.0)
    best = state.place
    if found - space_shortfall(state, person, room) > best.figure - best.detail and contains(state, room, x, y):
        shortfall = shortfall_to(state, person, room, x, y)
        if found - shortfall > best.figure - best.detail:
            best.x, best.y, best.figure, best.detail = x, y, found, shortfall


@compiled
def _list_roomy_spots(state: Record, room: int, most: float) -> None:
    standing = state.standings[room]
    save_for_undo(state, standing)
    count, _ = _lay_grid(state, room)
    _grade_grid(state, room, count, most, False)
    for k in range(STARTS):
        spot = standing.roomy[k]
        spot.x, spot.y, spot.radius = take_best_spot(state.scratch, count)
        if spot.radius < _AS_ROOMY * standing.roomy[0].radius:
            break
        standing.roomy_count = k + 1


@compiled
def shortfall_to_roomiest(state: Record, person: int, room: int) -> float:
    """The shortfall of the way to a room's roomiest part, or 0 if the body can stand nowhere in the room."""
    row, space = state.rooms[room], space_of(state, room)
    x, y = (row.west + row.east) / 2, (row.south + row.north) / 2
    most = fmin(row.east - row.west, row.north - row.south) / 2
    bound = space_shortfall(state, person, room)
    # The middle of the room often spares the grid.
    if clearance(space, x, y) >= fmin(_AS_ROOMY * most, _ROOMY_MIDDLE) and contains(state, room, x, y):
        if shortfall_to(state, person, room, x, y) <= bound:
            return bound
    standing, best = state.standings[room], FAR
    if standing.roomy_count == NONE:
        _list_roomy_spots(state, room, most)
    for k in range(standing.roomy_count):
        spot = standing.roomy[k]
        if best > bound and spot.radius >= state.bodies[person].passage / 2:
            best = fmin(best, shortfall_to(state, person, room, spot.x, spot.y))
    return best if best < FAR else 0.0


@compiled
def usable_circle_near(state: Record, person: int, room: int, x: float, y: float, diameter: float) -> float:
    """As `usable_circle`, for the one circle that is found by climbing from a point."""
    best = state.place
    best.x, best.y, best.figure, best.detail = x, y, 0.0, NO_WAY
    _try_spot(state, person, room, x, y, diameter, True)
    return best.figure - best.detail


@compiled
def _find_circle(state: Record, person: int, room: int, diameter: float, swings: bool) -> None:
    row, best = state.rooms[room], state.place
    bound = space_shortfall(state, person, room)
    x, y = (row.west + row.east) / 2, (row.south + row.north) / 2
    best.x, best.y, best.figure, best.detail = x, y, 0.0, NO_WAY
    radius = clearance(space_of(state, room), x, y)
    count, step = 0, 0.0
    # Start 0 is the middle of the room, which often spares the grid. The later starts are spots of the grid.
    first_start = 0 if radius >= diameter / 2 else 1
    for start in range(first_start, STARTS + 1):
        if start == 1:
            count, step = _lay_grid(state, room)
            _grade_grid(state, room, count, diameter / 2, swings)
        if start > 0:
            x, y, radius = take_best_spot(state.scratch, count)
        if radius == 0 or 2 * radius + _MOST_GAIN * step - bound <= best.figure - best.detail:
            break
        _try_spot(state, person, room, x, y, diameter, swings)
        if best.figure == diameter and best.detail <= bound:
            break


@compiled
def usable_circle(state: Record, person: int, room: int, diameter: float, swings: bool) -> float:
    """The best circle's diameter, up to `diameter`, less the shortfall of the person's way to it.

    `state.place` gets the circle's centre, its diameter as the figure and that shortfall as the detail.
    """
    known, best = state.scratch.circles[room], state.place
    is_first = set_add(state.marks.circled, room)  # several criteria ask for the same circle after one move
    if is_first or known.diameter != diameter or known.person != person or known.swings != swings:
        _find_circle(state, person, room, diameter, swings)
        known.diameter, known.person, known.swings = diameter, person, swings
        known.x, known.y, known.found, known.shortfall = best.x, best.y, best.figure, best.detail
    best.x, best.y, best.figure, best.detail = known.x, known.y, known.found, known.shortfall
    return best.figure - best.detail


@compiled
def lack_of_circle(state: Record, person: int, room: int, diameter: float) -> float:
    """What a room's best circle lacks, with the way to it from the room's doors but not the way to the room."""
    lack = diameter - usable_circle(state, person, room, diameter, True)
    return fmax(lack - space_shortfall(state, person, room), 0.0)
