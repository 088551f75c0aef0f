"""A room's real outline: its wires offset by the thickness of each wall (Bouzoubaa 2017, IV.2.3)."""

from plans.kernel.geometry import FAR, TOUCH, crosses_ray, fmax, fmin, from_local, norm, segments_cross, segments_meet
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import overwrite
from plans.kernel.layout.rings import BROKEN, ring_span
from plans.kernel.layout.wires import STRAIGHT, ends_of, heading, origin, thickness_of
from plans.kernel.tables import MAX_ROOM_CORNERS

_NEARLY_STRAIGHT = 0.2  # the sine of a bend below which a change of thickness is a step and not a long mitre
_SHARP = -0.5  # the cosine of a bend beyond which an outside corner is bevelled
_DOUBLED_BACK = -0.999999  # the cosine of a bend at which an outline turns back on itself
_NO_LENGTH = 1e-6  # m
_LONGEST_JOG = 0.5  # m: a swallowed edge between parallel faces may be turned round up to this length
_INSET = 0.001  # m: how far inside its room an edge is tested against the wires
_LEAST_NEW_FLOOR = 0.1  # m²
_NEW = 0.02  # m: how much of a wall must be new for its face to count as new


@compiled
def _add_edge(state: Record, count: int, x: float, y: float, ux: float, uy: float, side: int, along_wire: bool) -> int:
    """Start an edge in scratch, and return the new count. An edge not `along_wire` is a step or a bevel."""
    if count < MAX_ROOM_CORNERS:
        edge, wall = state.scratch.edges[count], state.walls[side >> 1]
        edge.x, edge.y, edge.ux, edge.uy, edge.side = x, y, ux, uy, side
        edge.open = along_wire and wall.open
        edge.new = wall.built + wall.shifted > _NEW
    return count + 1


@compiled
def _turn_corner(state: Record, count: int, before: int, side: int) -> int:
    """Add the one or two corners where two sides meet, or none where they run on as one face."""
    vertex = state.vertices[origin(state, side)]
    ux, uy, first_length = heading(state, before)
    wx, wy, length = heading(state, side)
    first, second = thickness_of(state, before), thickness_of(state, side)
    sin, cos = ux * wy - uy * wx, ux * wx + uy * wy
    gentle = cos > 0 and abs(sin) < _NEARLY_STRAIGHT
    equally_thick = abs(first - second) < TOUCH / 2
    if gentle and equally_thick:
        solid = not (state.walls[before >> 1].open or state.walls[side >> 1].open)
        if solid and abs(sin) * fmin(first_length, length) < 2 * STRAIGHT:
            return count
        reach = second / (1 + cos)
        return _add_edge(state, count, vertex.x - reach * (uy + wy), vertex.y + reach * (ux + wx), wx, wy, side, True)
    if gentle or before == side ^ 1 or (cos < _SHARP and sin <= 0):
        # A step, the tip of a stub or a bevel: an extra edge joins the two faces.
        ax, ay = vertex.x - first * uy, vertex.y + first * ux
        bx, by = vertex.x - second * wy, vertex.y + second * wx
        step = norm(bx - ax, by - ay)
        if step > _NO_LENGTH:
            thicker = before if first > second else side
            count = _add_edge(state, count, ax, ay, (bx - ax) / step, (by - ay) / step, thicker, False)
        return _add_edge(state, count, bx, by, wx, wy, side, True)
    x, y = vertex.x + (first * wx - second * ux) / sin, vertex.y + (first * wy - second * uy) / sin
    return _add_edge(state, count, x, y, wx, wy, side, True)


@compiled
def _offset_ring(state: Record, row: Record, ring: int, first: int) -> int:
    """Add a ring's edges in scratch, from index `first`. Returns the new count of edges, or BROKEN."""
    edges = state.scratch.edges
    start, end = ring_span(state, ring)
    count, last_is_new = first, False
    for k in range(start, end):
        side = row.sides[k]
        count = _turn_corner(state, count, row.sides[k - 1 if k > start else end - 1], side)
        if count > MAX_ROOM_CORNERS:
            return BROKEN
        if state.walls[side >> 1].built > _NEW:
            if count > first:
                edges[count - 1].new = True
            else:
                last_is_new = True
    if last_is_new and count > first:
        edges[count - 1].new = True
    return count


@compiled
def _drop(edges: Record, index: int, count: int) -> int:
    for k in range(index, count - 1):
        edges[k] = edges[k + 1]
    return count - 1


@compiled
def _shortest_edge(edges: Record, first: int, count: int) -> tuple[int, float]:
    shortest, least_length = first, FAR
    for k in range(first, count):
        edge, after = edges[k], edges[k + 1 if k + 1 < count else first]
        length = (after.x - edge.x) * edge.ux + (after.y - edge.y) * edge.uy
        if length < least_length:
            shortest, least_length = k, length
    return shortest, least_length


@compiled
def _drop_swallowed(edges: Record, first: int, count: int) -> int:
    """Remove the edges that the thickness of their neighbours has turned back to front.

    The worst edge goes first, so that the outline does not depend on where the ring starts.
    """
    while count - first >= 3:
        k, length = _shortest_edge(edges, first, count)
        if length > _NO_LENGTH:
            return count
        edge, before = edges[k], edges[k - 1 if k > first else count - 1]
        after = edges[k + 1 if k + 1 < count else first]
        sin, cos = before.ux * after.uy - before.uy * after.ux, before.ux * after.ux + before.uy * after.uy
        if length > -_NO_LENGTH:
            count = _drop(edges, k, count)
        elif abs(sin) >= _NEARLY_STRAIGHT:
            run = ((after.x - before.x) * after.uy - (after.y - before.y) * after.ux) / sin
            after.x, after.y = before.x + run * before.ux, before.y + run * before.uy
            count = _drop(edges, k, count)
        elif cos > 0 and length > -_LONGEST_JOG:
            edge.ux, edge.uy, edge.open = -edge.ux, -edge.uy, False  # a jog now steps the other way
        else:
            break
    return BROKEN


@compiled
def _link(edges: Record, first: int, count: int) -> None:
    for k in range(first, count):
        edge = edges[k]
        edge.next = k + 1 if k + 1 < count else first
        edge.previous = k - 1 if k > first else count - 1
        dx, dy = edges[edge.next].x - edge.x, edges[edge.next].y - edge.y
        edge.length = norm(dx, dy)
        edge.ux, edge.uy = dx / edge.length, dy / edge.length


@compiled
def _is_simple(edges: Record, count: int) -> bool:
    """Whether no two edges meet but at their ends. Masonry of the input may touch at a point, but new work may not."""
    for i in range(count):
        a, b = edges[i], edges[edges[i].next]
        if a.ux * b.ux + a.uy * b.uy < _DOUBLED_BACK:
            return False
        for j in range(i + 2, count):
            c, d = edges[j], edges[edges[j].next]
            if c.next != i and segments_meet(a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y, TOUCH):
                if a.new or c.new or segments_cross(a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y):
                    return False
    return True


@compiled
def _leaves_face(state: Record, row: Record, edges: Record) -> bool:
    """Whether an edge at new work crosses a wire, as the neighbours of a swallowed edge may after it is dropped."""
    for k in range(row.edge_count):
        edge = edges[k]
        if not (edge.new or edges[edge.next].new or edges[edge.previous].new):
            continue
        x, y = from_local(edge, _INSET, _INSET)
        end_x, end_y = from_local(edge, edge.length - _INSET, _INSET)
        for n in range(row.side_count):
            ax, ay, bx, by = ends_of(state, row.sides[n])
            if segments_cross(x, y, end_x, end_y, ax, ay, bx, by):
                return True
    return False


@compiled
def _has_floor(row: Record, edges: Record) -> bool:
    """Whether a room has any area. A tiny room may come from the input, but not from new work."""
    if row.area < _LEAST_NEW_FLOOR:
        for k in range(row.edge_count):
            if edges[k].new:
                return False
    return row.area > 0


@compiled
def _measure(row: Record, edges: Record) -> None:
    twice_area = perimeter = 0.0
    row.west, row.south, row.east, row.north = FAR, FAR, -FAR, -FAR
    for k in range(row.edge_count):
        edge = edges[k]
        twice_area += edge.length * (edge.x * edge.uy - edge.y * edge.ux)
        perimeter += edge.length
        row.west, row.east = fmin(row.west, edge.x), fmax(row.east, edge.x)
        row.south, row.north = fmin(row.south, edge.y), fmax(row.north, edge.y)
    row.area, row.perimeter = twice_area / 2, perimeter


@compiled
def find_outline(state: Record, room: int, rings: int) -> bool:
    """Offset the rings that `find_rings` has just traced. False if the walls leave no proper floor between them."""
    row, edges = state.rooms[room], state.scratch.edges
    count, mended = 0, False
    for ring in range(rings):
        first = count
        raw_count = _offset_ring(state, row, ring, first)
        count = _drop_swallowed(edges, first, raw_count)
        if count == BROKEN:
            return False
        mended |= count != raw_count
        _link(edges, first, count)
    row.edge_count = count
    overwrite(state, state.outlines[room].edges, edges, count)
    _measure(row, edges)
    return _has_floor(row, edges) and _is_simple(edges, count) and not (mended and _leaves_face(state, row, edges))


@compiled
def contains(state: Record, room: int, x: float, y: float) -> bool:
    """Tell whether a point is on a room's floor.

    Parameters:
        state: The State.
        room: The number of the room.
        x: The point's x, in metres in the State's frame.
        y: The point's y.

    Returns:
        Whether the point is inside the room's outline, as that was last settled.
    """
    edges, inside = state.outlines[room].edges, False
    for k in range(state.rooms[room].edge_count):
        after = edges[edges[k].next]
        inside ^= crosses_ray(x, y, edges[k].x, edges[k].y, after.x, after.y)
    return inside
