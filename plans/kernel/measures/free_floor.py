"""Whether a rectangle of floor is free, and how to move it so that it is."""

from plans.kernel.geometry import (
    FAR,
    box_corner,
    box_distance_squared,
    box_overlap,
    fmax,
    fmin,
    norm,
    segment_distance,
    to_local,
)
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.doors import swings_into
from plans.kernel.layout.outline import contains
from plans.kernel.measures.access import space_of
from plans.kernel.measures.obstacles import TOLERANCE
from plans.kernel.tables import NONE

_NUDGES = 6  # pushes that a box gets
_INTO_WALL = 0.002  # m: a swing is taken to start this far behind its hinge
_OFF_BOUNDARY = 1e-6  # m: moves a centre off the line between two rooms
_SIDEWAYS = 1e-6  # a push that nears a door's wall by less runs along it
_ROUNDING = 1e-9  # m: a push must leave less overlap by more than this to be better


@compiled
def depth_in_swing(door: Record, face: float, graze: float, x0: float, y0: float, x1: float, y1: float) -> float:
    """How deep a segment reaches into what a leaf sweeps beyond `face`, less the `graze` that is allowed."""
    radius = norm(door.tip_x - door.hinge_x, door.tip_y - door.hinge_y)
    # From the hinge, axis a runs along the open leaf and axis b along the shut leaf.
    ax, ay = (door.tip_x - door.hinge_x) / radius, (door.tip_y - door.hinge_y) / radius
    bx, by = (-ay, ax) if ax * (door.y - door.hinge_y) > ay * (door.x - door.hinge_x) else (ay, -ax)
    x0, y0, x1, y1 = x0 - door.hinge_x, y0 - door.hinge_y, x1 - door.hinge_x, y1 - door.hinge_y
    a0, b0, a1, b1 = x0 * ax + y0 * ay, x0 * bx + y0 * by, x1 * ax + y1 * ay, x1 * bx + y1 * by
    # Clip the segment to the quadrant that the leaf sweeps, one axis after the other.
    low, high = 0.0, 1.0
    for axis in range(2):
        start, end = (a0 - face - graze, a1 - face - graze) if axis == 0 else (b0 - graze, b1 - graze)
        if start <= 0 and end <= 0:
            return 0.0
        if start < 0:
            low = fmax(low, start / (start - end))
        if end < 0:
            high = fmin(high, start / (start - end))
    a0, b0, a1, b1 = a0 + low * (a1 - a0), b0 + low * (b1 - b0), a0 + high * (a1 - a0), b0 + high * (b1 - b0)
    depth = fmin(radius - segment_distance(0.0, 0.0, a0, b0, a1, b1), fmin(fmax(a0, a1) - face, fmax(b0, b1)))
    return fmax(depth - graze, 0.0) if low < high else 0.0


@compiled
def _swing_overlap(door: Record, box: Record) -> float:
    radius = norm(door.tip_x - door.hinge_x, door.tip_y - door.hinge_y)
    if box_distance_squared(box, door.hinge_x, door.hinge_y) >= radius * radius:
        return 0.0
    deepest = 0.0
    for corner in range(4):
        (x0, y0), (x1, y1) = box_corner(box, corner), box_corner(box, corner + 1)
        deepest = fmax(deepest, depth_in_swing(door, -_INTO_WALL, 0.0, x0, y0, x1, y1))
    along, left = to_local(box, door.tip_x, door.tip_y)
    return fmax(deepest, fmin(box.half_width - abs(along), box.half_depth - abs(left)))


@compiled
def deepest_obstacle(state: Record, room: int, box: Record, ignored: int, swings: bool) -> tuple[float, int]:
    """How far the worst obstacle reaches into a box, and its number. Fixture `ignored` is no obstacle.

    The space's pieces are numbered first, and then the door swings at its landings.
    """
    space = space_of(state, room)
    deepest, which = 0.0, NONE
    for k in range(space.head.piece_count):
        piece = space.pieces[k]
        depth = box_overlap(box, piece)
        if depth > deepest:
            if ignored == NONE or piece.x != state.fixtures[ignored].x or piece.y != state.fixtures[ignored].y:
                deepest, which = depth, k
    if swings:
        for k in range(space.head.landing_count):
            landing = space.head.landings[k]
            door = state.doors[landing >> 1]
            depth = _swing_overlap(door, box) if swings_into(door) == door.rooms[landing & 1] else 0.0
            if depth > deepest:
                deepest, which = depth, space.head.piece_count + k
    return deepest, which


@compiled
def obstruction(state: Record, room: int, box: Record, ignored: int, swings: bool) -> float:
    """0 if a box lies on the free floor of a room's space. Otherwise about how far it is from that."""
    head = space_of(state, room).head
    depth, _ = deepest_obstacle(state, room, box, ignored, swings)
    for r in range(head.room_count):
        if contains(state, head.rooms[r], box.x + _OFF_BOUNDARY, box.y + _OFF_BOUNDARY):
            return depth if depth > TOLERANCE else 0.0
    return 2 * fmin(box.half_width, box.half_depth) - fmin(depth, fmin(box.half_width, box.half_depth))


@compiled
def _push_off(box: Record, piece: Record, depth: float) -> None:
    """Push a box off a piece, along whichever of their four axes parts them soonest."""
    x, y = box.x, box.y
    best, best_x, best_y = FAR, x, y
    for of_piece in range(2):
        frame = piece if of_piece else box
        for crosswise in range(2):
            ux, uy = (-frame.uy, frame.ux) if crosswise else (frame.ux, frame.uy)
            step = depth if (x - piece.x) * ux + (y - piece.y) * uy > 0 else -depth
            box.x, box.y = x + step * ux, y + step * uy
            overlap = box_overlap(box, piece)
            if overlap < best - _ROUNDING:
                best, best_x, best_y = overlap, box.x, box.y
    box.x, box.y = best_x, best_y


@compiled
def _push_off_swing(box: Record, door: Record, depth: float) -> None:
    """Push a box out of a door's swing along one of its own axes, but never towards the door's wall."""
    x, y = box.x, box.y
    best, best_x, best_y = FAR, x, y
    for multiple in (-1.0, 1.0, -2.0, 2.0):
        step = multiple * depth
        for crosswise in range(2):
            ux, uy = (-box.uy, box.ux) if crosswise else (box.ux, box.uy)
            box.x, box.y = x + step * ux, y + step * uy
            inwards = ux * step * (door.tip_x - door.hinge_x) + uy * step * (door.tip_y - door.hinge_y) > -_SIDEWAYS
            overlap = _swing_overlap(door, box) if inwards else FAR
            if overlap < best - _ROUNDING:
                best, best_x, best_y = overlap, box.x, box.y
    box.x, box.y = best_x, best_y


@compiled
def nudge_free(state: Record, room: int, box: Record, swings: bool) -> float:
    """Push a box off one obstacle after another, with its centre in a room.

    The box is left where it overlaps least, and that overlap is returned.
    """
    space = space_of(state, room)
    best, best_x, best_y = FAR, box.x, box.y
    for _ in range(_NUDGES):
        depth, which = deepest_obstacle(state, room, box, NONE, swings)
        if depth < best and contains(state, room, box.x, box.y):
            best, best_x, best_y = depth, box.x, box.y
        if depth <= TOLERANCE:
            break
        if which < space.head.piece_count:
            _push_off(box, space.pieces[which], depth)
        else:
            landing = space.head.landings[which - space.head.piece_count]
            _push_off_swing(box, state.doors[landing >> 1], depth)
    box.x, box.y = best_x, best_y
    return best if best > TOLERANCE else 0.0
