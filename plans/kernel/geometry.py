"""Points, segments and rectangles."""

import math

from plans.kernel.jit import Record, compiled

TOUCH = 2e-4  # points nearer than this are the same point
FAR = 1e9  # stands for an infinite distance
_TINY = 1e-18  # keeps a divisor from zero, and a product's sign from rounding


@compiled
def fmin(a: float, b: float) -> float:
    # The built-in min and max each cost a compilation of their own, and a NaN test at run time.
    return a if a < b else b


@compiled
def fmax(a: float, b: float) -> float:
    return a if a > b else b


@compiled
def clamp(value: float, low: float, high: float) -> float:
    return fmin(fmax(value, low), high)


@compiled
def centimetres(length: float) -> float:
    """A length of 0 or more, to the nearest centimetre."""
    return int(100 * length + 0.5) / 100


@compiled
def norm(x: float, y: float) -> float:
    return math.sqrt(x * x + y * y)


@compiled
def segment_distance(x: float, y: float, ax: float, ay: float, bx: float, by: float) -> float:
    """The distance from a point to the segment from a to b."""
    dx, dy = bx - ax, by - ay
    share = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy + _TINY), 0.0, 1.0)
    return norm(x - ax - share * dx, y - ay - share * dy)


@compiled
def segments_cross(ax: float, ay: float, bx: float, by: float, cx: float, cy: float, dx: float, dy: float) -> bool:
    """Whether segments ab and cd pass strictly through each other."""
    c_side, d_side = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax), (bx - ax) * (dy - ay) - (by - ay) * (dx - ax)
    a_side, b_side = (dx - cx) * (ay - cy) - (dy - cy) * (ax - cx), (dx - cx) * (by - cy) - (dy - cy) * (bx - cx)
    return c_side * d_side < -_TINY and a_side * b_side < -_TINY


@compiled
def segments_meet(
    ax: float, ay: float, bx: float, by: float, cx: float, cy: float, dx: float, dy: float, play: float
) -> bool:
    """Whether segments ab and cd cross or come within `play` of each other."""
    apart = fmax(fmin(ax, bx) - fmax(cx, dx), fmin(cx, dx) - fmax(ax, bx))
    if fmax(apart, fmax(fmin(ay, by) - fmax(cy, dy), fmin(cy, dy) - fmax(ay, by))) > play:
        return False
    to_second = fmin(segment_distance(ax, ay, cx, cy, dx, dy), segment_distance(bx, by, cx, cy, dx, dy))
    to_first = fmin(segment_distance(cx, cy, ax, ay, bx, by), segment_distance(dx, dy, ax, ay, bx, by))
    return fmin(to_first, to_second) < play or segments_cross(ax, ay, bx, by, cx, cy, dx, dy)


@compiled
def crosses_ray(x: float, y: float, ax: float, ay: float, bx: float, by: float) -> bool:
    """Whether a segment crosses the ray that runs east from a point. An odd count means inside."""
    return ((ay > y) != (by > y)) & (((bx - ax) * (y - ay) > (by - ay) * (x - ax)) == (by > ay))


@compiled
def to_local(frame: Record, x: float, y: float) -> tuple[float, float]:
    """A point as (along, to the left) of a box or an edge."""
    dx, dy = x - frame.x, y - frame.y
    return dx * frame.ux + dy * frame.uy, dy * frame.ux - dx * frame.uy


@compiled
def from_local(frame: Record, along: float, left: float) -> tuple[float, float]:
    """The inverse of `to_local`."""
    return frame.x + along * frame.ux - left * frame.uy, frame.y + along * frame.uy + left * frame.ux


@compiled
def set_box(box: Record, x: float, y: float, ux: float, uy: float, half_width: float, half_depth: float) -> None:
    box.x, box.y, box.ux, box.uy, box.half_width, box.half_depth = x, y, ux, uy, half_width, half_depth


@compiled
def box_corner(box: Record, corner: int) -> tuple[float, float]:
    """Corners 0 to 3 run anticlockwise from the back left, and corner 4 is corner 0 again."""
    is_right, is_front = 1 <= corner <= 2, 2 <= corner <= 3
    along = box.half_width if is_right else -box.half_width
    return from_local(box, along, box.half_depth if is_front else -box.half_depth)


@compiled
def box_nearest(box: Record, x: float, y: float) -> tuple[float, float]:
    along, left = to_local(box, x, y)
    return from_local(box, clamp(along, -box.half_width, box.half_width), clamp(left, -box.half_depth, box.half_depth))


@compiled
def box_distance_squared(box: Record, x: float, y: float) -> float:
    along, left = to_local(box, x, y)
    along, left = fmax(abs(along) - box.half_width, 0.0), fmax(abs(left) - box.half_depth, 0.0)
    return along * along + left * left


@compiled
def box_overlap(one: Record, other: Record) -> float:
    """How far one box must move to clear the other. Below zero they are apart."""
    cos, sin = abs(one.ux * other.ux + one.uy * other.uy), abs(one.ux * other.uy - one.uy * other.ux)
    along, left = to_local(one, other.x, other.y)
    depth = one.half_width + cos * other.half_width + sin * other.half_depth - abs(along)
    depth = fmin(depth, one.half_depth + sin * other.half_width + cos * other.half_depth - abs(left))
    along, left = to_local(other, one.x, one.y)
    depth = fmin(depth, other.half_width + cos * one.half_width + sin * one.half_depth - abs(along))
    return fmin(depth, other.half_depth + sin * one.half_width + cos * one.half_depth - abs(left))


@compiled
def edge_overlap(box: Record, edge: Record) -> float:
    """How deep an edge of an outline cuts into a box. Below zero they are apart."""
    cos, sin = abs(box.ux * edge.ux + box.uy * edge.uy), abs(box.ux * edge.uy - box.uy * edge.ux)
    half = edge.length / 2
    along, left = to_local(edge, box.x, box.y)
    depth = sin * box.half_width + cos * box.half_depth - abs(left)
    depth = fmin(depth, half + cos * box.half_width + sin * box.half_depth - abs(along - half))
    along, left = to_local(box, edge.x + half * edge.ux, edge.y + half * edge.uy)
    return fmin(depth, fmin(box.half_width + cos * half - abs(along), box.half_depth + sin * half - abs(left)))
