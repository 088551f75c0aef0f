"""Whether the occupant can go straight from one point of an open space to another.

Each point first gets an outcode for each obstacle, as in Cohen and Sutherland's clipping: the sides of it that the
point is well beyond. An obstacle cannot be in the way of two points beyond the same side, and few others are left.
"""

from plans.kernel.geometry import (
    box_corner,
    box_distance_squared,
    box_overlap,
    fmax,
    norm,
    segments_cross,
    set_box,
    to_local,
)
from plans.kernel.jit import Record, compiled
from plans.kernel.measures.access import width_lacking
from plans.kernel.measures.obstacles import TOLERANCE
from plans.kernel.records import lowest_bit

CHORD = 0.92  # two points stand for a quarter turn, so a path may cut this close to a corner
_WORD_BITS = 64
_NO_LENGTH = 1e-6  # m
_ROUNDING = 1e-9  # m


@compiled
def _radius(state: Record) -> float:
    return CHORD * state.bodies[state.person].passage / 2 - TOLERANCE


@compiled
def _word_count(space: Record) -> int:
    return (space.head.piece_count + _WORD_BITS - 1) // _WORD_BITS


@compiled
def list_pinch_points(state: Record, space: Record) -> None:
    """Call this before `in_sight` is used in a space."""
    scratch, passage = state.scratch, state.bodies[state.person].passage
    scratch.pinch_count = 0
    for k in range(space.head.fence_count):
        width = space.fences[k].width
        if width > _radius(state) and width_lacking(passage, width) > 0:
            scratch.pinches[scratch.pinch_count] = k
            scratch.pinch_count += 1


@compiled
def set_viewpoint(state: Record, space: Record, viewpoint: Record, x: float, y: float) -> None:
    radius = _radius(state)
    viewpoint.x, viewpoint.y = x, y
    for word in range(_word_count(space)):
        ahead = behind = left = right = 0
        first = word * _WORD_BITS
        for bit in range(min(_WORD_BITS, space.head.piece_count - first)):
            piece = space.pieces[first + bit]
            along, across = to_local(piece, x, y)
            ahead |= int(along >= piece.half_width + radius) << bit
            behind |= int(-along >= piece.half_width + radius) << bit
            left |= int(across >= piece.half_depth + radius) << bit
            right |= int(-across >= piece.half_depth + radius) << bit
        code = viewpoint.outcodes[word]
        code.ahead, code.behind, code.left, code.right = ahead, behind, left, right


@compiled
def _is_in_the_way(piece: Record, way: Record, radius: float) -> bool:
    overlap = box_overlap(way, piece)
    if overlap > fmax(_ROUNDING, -radius):
        return True
    if overlap > -radius and radius > 0:  # no axis parts them by enough, so the corners decide
        for corner in range(4 if piece.half_depth > TOLERANCE else 2):  # a wall face is a single segment
            x, y = box_corner(piece, corner)
            if box_distance_squared(way, x, y) < radius * radius:
                return True
    return False


@compiled
def _crosses_a_pinch_point(state: Record, space: Record, a: Record, b: Record) -> bool:
    for k in range(state.scratch.pinch_count):
        gap = space.fences[state.scratch.pinches[k]]
        if segments_cross(a.x, a.y, b.x, b.y, gap.x0, gap.y0, gap.x1, gap.y1):
            return True
    return False


@compiled
def in_sight(state: Record, space: Record, a: Record, b: Record) -> bool:
    """Whether the occupant can go straight from one viewpoint to another, given that it fits at both."""
    radius, length, way = _radius(state), norm(b.x - a.x, b.y - a.y), state.scratch.line
    ux, uy = ((b.x - a.x) / length, (b.y - a.y) / length) if length > _NO_LENGTH else (1.0, 0.0)
    set_box(way, (a.x + b.x) / 2, (a.y + b.y) / 2, ux, uy, length / 2, 0.0)
    for word in range(_word_count(space)):
        one, other = a.outcodes[word], b.outcodes[word]
        aside = one.ahead & other.ahead | one.behind & other.behind | one.left & other.left | one.right & other.right
        suspects = ~aside
        while suspects:
            k = word * _WORD_BITS + lowest_bit(suspects)
            if k >= space.head.piece_count:
                break
            if _is_in_the_way(space.pieces[k], way, radius):
                return False
            suspects &= suspects - 1
    return not _crosses_a_pinch_point(state, space, a, b)
