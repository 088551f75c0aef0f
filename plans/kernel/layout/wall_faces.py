"""Which stretches of a room's outline face a door, a window or a fixture."""

from plans.kernel.geometry import FAR, fmax, fmin, from_local, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.wires import ends_of, face_of, heading, straight_on, thickness_of
from plans.kernel.tables import NONE

PARALLEL = 0.996  # the cosine of 5 degrees
TRUE = 0.99995  # the cosine of about half a degree
FLUSH = 0.004  # m: faces this close are in one plane
_OPPOSITE = -0.9999  # the cosine below which two faces are parallel enough to measure between
_LEAST_BUILT = 0.01  # m: a wall with less new length counts as old
_CLEARLY_NEARER = 0.02  # m: of two faces about as near, the first found is measured from


@compiled
def facing_length_within(
    state: Record, room: int, box: Record, sign: float, near: float, far: float, parallel: float
) -> tuple[float, float]:
    """How much of a box's width a room faces, from `near` to `far` of its centre, and how far the main stretch is.

    `sign` is 1 where the room is on the left of the box, and -1 where it is on the right. `parallel` is a cosine.
    """
    edges = state.outlines[room].edges
    total = longest = distance = 0.0
    for k in range(state.rooms[room].edge_count):
        edge = edges[k]
        cos = sign * (edge.ux * box.ux + edge.uy * box.uy)
        if cos > parallel and not edge.open:
            along, left = to_local(box, edge.x, edge.y)
            along, left = sign * along, sign * left
            offset = left - along * sign * (box.ux * edge.uy - box.uy * edge.ux) / cos
            length = fmin(along + edge.length * cos, box.half_width) - fmax(along, -box.half_width)
            if length > 0 and near <= offset <= far:
                total += length
                if length > longest:
                    longest, distance = length, offset
    return total, distance


@compiled
def facing_length(state: Record, room: int, box: Record, sign: float, near: float, far: float) -> tuple[float, float]:
    return facing_length_within(state, room, box, sign, near, far, PARALLEL)


@compiled
def _face_span(state: Record, side: int) -> tuple[float, float]:
    """The longest stretch of a side that shows as a face of its room, as distances from the side's start."""
    room = face_of(state, side)
    x, y, _, _ = ends_of(state, side)
    ux, uy, length = heading(state, side)
    low = high = 0.0
    for k in range(state.rooms[room].edge_count):
        edge = state.outlines[room].edges[k]
        if edge.ux * ux + edge.uy * uy > PARALLEL and not edge.open:
            along, left = to_local(edge, x, y)
            start, end = fmax(-along, 0.0), fmin(edge.length - along, length)
            if abs(left + thickness_of(state, side)) < FLUSH and end - start > high - low:
                low, high = start, end
    return low, high


@compiled
def clear_span(state: Record, side: int) -> tuple[float, float]:
    """The stretch of a partition that shows on both of its faces."""
    low, high = _face_span(state, side)
    back_low, back_high = _face_span(state, side ^ 1)
    _, _, length = heading(state, side)
    return fmax(low, length - back_high), fmin(high, length - back_low)


@compiled
def setting_out(state: Record, wall: int) -> tuple[int, int, float]:
    """What a builder measures to place a new wall: a room, its nearest old face opposite, and the clear distance.

    That distance is FAR where the wall carries on the line of an old one, or has nothing parallel before it.
    """
    best_room, best_edge, nearest = NONE, NONE, FAR
    for side in range(2 * wall, 2 * wall + 2):
        onward, room = straight_on(state, side), face_of(state, side)
        continues_old_wall = onward != NONE and state.walls[onward >> 1].built < _LEAST_BUILT
        if state.walls[wall].built < _LEAST_BUILT or continues_old_wall:
            return NONE, NONE, FAR
        x, y, _, _ = ends_of(state, side)
        ux, uy, length = heading(state, side)
        for k in range(state.rooms[room].edge_count):
            edge = state.outlines[room].edges[k]
            along, clear = to_local(edge, x + ux * length / 2, y + uy * length / 2)
            facing = edge.ux * ux + edge.uy * uy < _OPPOSITE and not edge.new and not edge.open
            clear -= thickness_of(state, side)
            if facing and 0 < clear < nearest - _CLEARLY_NEARER and -length / 2 < along < edge.length + length / 2:
                best_room, best_edge, nearest = room, k, clear
    return best_room, best_edge, nearest


@compiled
def point_along(state: Record, side: int, along: float, left: float) -> tuple[float, float]:
    """The point so far along a side from its start, and so far to its left. This overwrites `scratch.box`."""
    box = state.scratch.box
    box.x, box.y, _, _ = ends_of(state, side)
    box.ux, box.uy, _ = heading(state, side)
    return from_local(box, along, left)
