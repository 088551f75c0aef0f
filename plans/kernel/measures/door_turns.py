"""What a door asks of the floor before it, when a rectangle has to turn into it from the side.

A rectangle `w` wide and `l` long gets from a corridor `c` wide through a door in a thin wall only if the door is
`w * l / c` clear. A real wall and a real chair ask a little more, and the planner has the last word.
"""

from plans.kernel.clear_width import clear_width
from plans.kernel.geometry import FAR, fmax, fmin, from_local, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.records import as_box

HANDS = 0.04  # m that a doorway must be wider than the rectangle
_NEW_DOOR_MARGIN = 0.04  # m more that is asked of a door that is rebuilt anyway
_OFF_THE_FACE = 0.06  # m from the wall's face at which the floor before a door starts to be measured
_LEAST_DEPTH = 0.3  # m: keeps the quotient finite
_TINY = 1e-12  # keeps a divisor from zero
_TRIFLE = 0.005  # m: the planner is left to judge a smaller lack


@compiled
def _slab_span(start: float, rate: float, half: float) -> tuple[float, float]:
    """When a moving point enters and leaves the range from `-half` to `half`."""
    rate = rate if abs(rate) > _TINY else _TINY
    one, other = (-half - start) / rate, (half - start) / rate
    return fmin(one, other), fmax(one, other)


@compiled
def _free_run(space: Record, x: float, y: float, ux: float, uy: float) -> float:
    """How far a ray runs before it meets an obstacle."""
    nearest = FAR
    for k in range(space.head.piece_count):
        piece = space.pieces[k]
        along, left = to_local(piece, x, y)
        first_in, first_out = _slab_span(along, ux * piece.ux + uy * piece.uy, piece.half_width)
        second_in, second_out = _slab_span(left, uy * piece.ux - ux * piece.uy, piece.half_depth)
        enters, leaves = fmax(fmax(first_in, second_in), 0.0), fmin(first_out, second_out)
        if enters <= leaves:
            nearest = fmin(nearest, enters)
    return nearest


@compiled
def lack_to_turn_in(state: Record, space: Record, index: int, body: Record, landing: Record) -> float:
    """How much wider a door, or else how much deeper the floor on one side of it, would have to be."""
    door, side = state.doors[index >> 1], index & 1
    sign = 1.0 if side == 0 else -1.0
    margin = state.margins.doors[index >> 1] + (_NEW_DOOR_MARGIN if door.altered else 0.0)
    clear = fmax(clear_width(door) - margin, _LEAST_DEPTH)
    x, y = from_local(as_box(door), door.clear_offset, sign * (door.face[side] + _OFF_THE_FACE))
    depth = fmax(_OFF_THE_FACE + _free_run(space, x, y, -sign * door.uy, sign * door.ux), _LEAST_DEPTH)
    area = body.width * body.length
    landing.least_clear = area / depth
    lack = fmax(fmin(landing.least_clear - clear, area / clear - depth), body.width - clear)
    return lack if lack > _TRIFLE else 0.0
