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

_NUDGES = 6


@compiled
def depth_in_swing(door: Record, face: float, graze: float, x0: float, y0: float, x1: float, y1: float) -> float:
    """How deep a segment reaches into what a leaf sweeps beyond `face`, less the `graze` that is allowed."""
    radius = norm(door.tip_x - door.hinge_x, door.tip_y - door.hinge_y)
    ax, ay = (door.tip_x - door.hinge_x) / radius, (door.tip_y - door.hinge_y) / radius
    bx, by = (-ay, ax) if ax * (door.y - door.hinge_y) > ay * (door.x - door.hinge_x) else (ay, -ax)
    x0, y0, x1, y1 = x0 - door.hinge_x, y0 - door.hinge_y, x1 - door.hinge_x, y1 - door.hinge_y
    a0, b0, a1, b1 = x0 * ax + y0 * ay, x0 * bx + y0 * by, x1 * ax + y1 * ay, x1 * bx + y1 * by
    low, high = 0.0, 1.0
    for k in range(2):
        start, end = (b0 - graze, b1 - graze) if k else (a0 - face - graze, a1 - face - graze)
        if start <= 0 and end <= 0:
            return 0.0
        low = fmax(low, start / (start - end)) if start < 0 else low
        high = fmin(high, start / (start - end)) if end < 0 else high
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
        deepest = fmax(deepest, depth_in_swing(door, -0.002, 0.0, x0, y0, x1, y1))
    along, left = to_local(box, door.tip_x, door.tip_y)
    return fmax(deepest, fmin(box.half_width - abs(along), box.half_depth - abs(left)))


@compiled
def deepest_obstacle(state: Record, room: int, box: Record, ignored: int, swings: bool) -> tuple[float, int]:
    """How far the worst obstacle reaches into a box, and which: a piece of the space, or after those a landing's door.

    Fixture `but` is no obstacle.
    """
    space, deepest, which = space_of(state, room), 0.0, NONE
    for k in range(space.head.piece_count):
        piece = space.pieces[k]
        depth = box_overlap(box, piece)
        if depth > deepest and (
            ignored == NONE or piece.x != state.fixtures[ignored].x or piece.y != state.fixtures[ignored].y
        ):
            deepest, which = depth, k
    for k in range(space.head.landing_count if swings else 0):
        landing = space.head.landings[k]
        door = state.doors[landing >> 1]
        depth = _swing_overlap(door, box) if swings_into(door) == door.rooms[landing & 1] else 0.0
        if depth > deepest:
            deepest, which = depth, space.head.piece_count + k
    return deepest, which


@compiled
def obstruction(state: Record, room: int, box: Record, ignored: int, swings: bool) -> float:
    """0 if a box lies on the free floor of a room's space. Otherwise about how far it is from that."""
    head, depth = space_of(state, room).head, deepest_obstacle(state, room, box, ignored, swings)[0]
    for r in range(head.room_count):
        if contains(state, head.rooms[r], box.x + 1e-6, box.y + 1e-6):
            return depth if depth > TOLERANCE else 0.0
    return 2 * fmin(box.half_width, box.half_depth) - fmin(depth, fmin(box.half_width, box.half_depth))


@compiled
def _push_off(box: Record, piece: Record, depth: float) -> None:
    """Along whichever of the four axes parts them soonest."""
    x, y, best, best_x, best_y = box.x, box.y, FAR, box.x, box.y
    for k in range(4):
        frame = piece if k & 2 else box
        ux, uy = (-frame.uy, frame.ux) if k & 1 else (frame.ux, frame.uy)
        step = depth if (x - piece.x) * ux + (y - piece.y) * uy > 0 else -depth
        box.x, box.y = x + step * ux, y + step * uy
        left = box_overlap(box, piece)
        if left < best - 1e-9:
            best, best_x, best_y = left, box.x, box.y
    box.x, box.y = best_x, best_y


@compiled
def _push_off_swing(box: Record, door: Record, depth: float) -> None:
    x, y, best, best_x, best_y = box.x, box.y, FAR, box.x, box.y
    for k in range(8):
        ux, uy = (-box.uy, box.ux) if k & 1 else (box.ux, box.uy)
        step = (2 * depth if k & 4 else depth) * (1.0 if k & 2 else -1.0)
        box.x, box.y = x + step * ux, y + step * uy
        inwards = ux * step * (door.tip_x - door.hinge_x) + uy * step * (door.tip_y - door.hinge_y) > -1e-6
        left = _swing_overlap(door, box) if inwards else FAR
        if left < best - 1e-9:
            best, best_x, best_y = left, box.x, box.y
    box.x, box.y = best_x, best_y


@compiled
def nudge_free(state: Record, room: int, box: Record, swings: bool) -> float:
    """Push a box off one obstacle after another, with its centre in a room. Leaves it where it lacks least."""
    space, best, best_x, best_y = space_of(state, room), FAR, box.x, box.y
    for _ in range(_NUDGES):
        depth, which = deepest_obstacle(state, room, box, NONE, swings)
        if depth < best and contains(state, room, box.x, box.y):
            best, best_x, best_y = depth, box.x, box.y
        if depth <= TOLERANCE:
            break
        if which < space.head.piece_count:
            _push_off(box, space.pieces[which], depth)
        else:
            _push_off_swing(box, state.doors[space.head.landings[which - space.head.piece_count] >> 1], depth)
    box.x, box.y = best_x, best_y
    return best if best > TOLERANCE else 0.0
