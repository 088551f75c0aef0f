"""Strokes joined end to end, since plotters and exploded drawings break lines, arcs and dashes into pieces."""

import cmath
import math
from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
import shapely
from rtree.index import Index, Property
from scipy.spatial import KDTree

from plans.geometry.faces import polygons_of
from plans.linework.primitives import Primitive, made_valid, shapes_of
from plans.pictures.geometry import without_gaps

MAX_JOINED = 100_000  # primitives of one role; more are read as they are
_TOUCHING = 0.003  # m between the ends of two pieces of one line
_OUTLINE_GAP = 0.02  # m between the ends of two sides of an outline
_MAX_TURN = math.radians(24)  # from one piece of an arc to the next
_MAX_LENGTH_RATIO = 2.5  # of two pieces of an arc
_STRAIGHT = math.radians(0.5)
_SHORTEST_DASH, _LONGEST_DASH = 0.02, 0.6  # m
_WIDEST_DASH_GAP = 0.25  # m
_MIN_DASHES = 4
_MAX_ENDS_TRIED = 16  # near one point
_NODE_CAPACITY = 16  # small nodes make an index that is quick to grow
_TRIANGLE_POINTS = 4
_SEAM = 0.001  # m between the triangles of one fill


@dataclass(eq=False)
class _End:
    """One end of a stroke. `step` is the stroke's last segment, pointing out of it."""

    stroke: int
    point: complex
    step: complex
    is_of_a_segment: bool
    joined_to: "_End | None" = None


Fits = Callable[[_End, _End], bool]
Chain = list[tuple[Primitive, bool]]  # each piece in turn, and whether it runs backwards


def joined(primitives: Sequence[Primitive]) -> list[Primitive]:
    """Join the pieces of lines and arcs, turn runs of dashes into dashed lines, and merge triangles into fills."""
    if len(primitives) > MAX_JOINED:
        return list(primitives)
    whole = _joined(_with_triangles_merged(primitives), _TOUCHING, _runs_on)
    dashes = _lone_short_strokes(whole)
    runs = [chain for chain in _chains(dashes, _WIDEST_DASH_GAP, _is_next_dash) if len(chain) >= _MIN_DASHES]
    used = {piece for chain in runs for piece, _ in chain}
    return [each for each in whole if each not in used] + [replace(_line(chain), is_dashed=True) for chain in runs]


def joined_into_outlines(primitives: Sequence[Primitive]) -> list[Primitive]:
    """Join strokes round corners too, so that a room drawn as four lines has an outline."""
    return _joined(primitives, _OUTLINE_GAP, lambda _, __: True)


def _joined(primitives: Sequence[Primitive], reach: float, fits: Fits) -> list[Primitive]:
    strokes = [each for each in primitives if _is_open_stroke(each)]
    rest = [each for each in primitives if not _is_open_stroke(each)]
    return rest + [_line(chain) for chain in _chains(strokes, reach, fits)]


def _is_open_stroke(primitive: Primitive) -> bool:
    shape = primitive.shape
    is_stroke = primitive.text is None and primitive.measured is None and isinstance(shape, shapely.LineString)
    return is_stroke and not shape.is_closed and not shape.is_empty


def _chains(strokes: Sequence[Primitive], reach: float, fits: Fits) -> list[Chain]:
    """Take the strokes in turn. Each end joins the nearest loose end that fits, or else waits in the index for one."""
    ends = _ends_of(strokes)
    loose = Index(
        properties=Property(leaf_capacity=_NODE_CAPACITY, index_capacity=_NODE_CAPACITY, near_minimum_overlap_factor=4)
    )
    pens: dict[object, int] = {}
    pen_of = [pens.setdefault((each.pen, each.blocks, each.is_dashed), len(pens)) for each in strokes]
    for number in _with_neighbours(ends, reach):
        end = ends[number]
        x, y = end.point.real, end.point.imag
        near = (
            ends[k] for k in islice(loose.intersection((x - reach, y - reach, x + reach, y + reach)), _MAX_ENDS_TRIED)
        )
        fitting = [
            other
            for other in near
            if not other.joined_to
            and other.stroke != end.stroke
            and pen_of[other.stroke] == pen_of[end.stroke]
            and fits(other, end)
        ]
        if fitting:
            other = min(fitting, key=lambda other: abs(other.point - end.point))
            end.joined_to, other.joined_to = other, end
        else:
            loose.insert(number, (x, y, x, y))
    return _walked(strokes, ends)


def _ends_of(strokes: Sequence[Primitive]) -> list[_End]:
    """List the start and then the finish of each stroke."""
    shapes = shapes_of(strokes)
    points = shapely.get_coordinates(shapes) @ np.array([1, 1j])
    counts = shapely.get_num_coordinates(shapes)
    last = np.cumsum(counts) - 1
    tips = np.column_stack([last - counts + 1, last]).ravel()
    steps = points[tips] - points[tips + np.tile([1, -1], len(strokes))]
    rows = zip(points[tips].tolist(), steps.tolist(), np.repeat(counts == 2, 2).tolist(), strict=True)
    return [_End(number // 2, *row) for number, row in enumerate(rows)]


def _with_neighbours(ends: Sequence[_End], reach: float) -> list[int]:
    """Most ends of hatching are near no other, and need not pass through the index."""
    points = np.array([(end.point.real, end.point.imag) for end in ends]).reshape(-1, 2)
    distances = KDTree(points).query(points, k=[2])[0][:, 0]
    return np.flatnonzero(distances <= reach).tolist()


def _walked(strokes: Sequence[Primitive], ends: Sequence[_End]) -> list[Chain]:
    chains, seen = [], set[int]()
    for first, stroke in enumerate(strokes):
        if first in seen:
            continue
        seen.add(first)
        chain = deque([(stroke, False)])
        for side, add in ((1, chain.append), (0, chain.appendleft)):
            end = ends[2 * first + side]
            while (entry := end.joined_to) and entry.stroke not in seen:
                seen.add(entry.stroke)
                enters_at_start = entry is ends[2 * entry.stroke]
                add((strokes[entry.stroke], enters_at_start != bool(side)))
                end = ends[2 * entry.stroke + enters_at_start]
        chains.append(list(chain))
    return chains


def _line(chain: Chain) -> Primitive:
    first = chain[0][0]
    if len(chain) == 1:
        return first
    points = np.vstack([piece.points[:: -1 if backwards else 1] for piece, backwards in chain])
    points = points[np.append(True, np.hypot(*np.diff(points, axis=0).T) > _SEAM / 10)]
    return replace(first, shape=shapely.LineString(points).simplify(_SEAM / 100)) if len(points) > 1 else first


def _turn(before: complex, after: complex) -> float:
    return abs(cmath.phase(after / before)) if before and after else math.pi


def _runs_on(one: _End, other: _End) -> bool:
    turn = _turn(one.step, -other.step)
    if turn > _MAX_TURN:
        return False
    if one.is_of_a_segment != other.is_of_a_segment:  # a door's arc runs on into its jamb, and is no part of it
        return turn < _STRAIGHT
    return turn < _STRAIGHT or 1 / _MAX_LENGTH_RATIO < abs(one.step / other.step) < _MAX_LENGTH_RATIO


def _is_next_dash(one: _End, other: _End) -> bool:
    gap = other.point - one.point
    return max(_turn(one.step, gap), _turn(gap, -other.step)) < _MAX_TURN / 2


def _lone_short_strokes(primitives: Sequence[Primitive]) -> list[Primitive]:
    """A dash is short, and ends at no corner."""
    strokes = [each for each in primitives if _is_open_stroke(each) and not each.is_dashed]
    cornered = {number // 2 for number in _with_neighbours(_ends_of(strokes), _TOUCHING)}
    short = [
        each
        for k, each in enumerate(strokes)
        if k not in cornered and _SHORTEST_DASH < each.shape.length < _LONGEST_DASH
    ]
    tree = shapely.STRtree([each.shape for each in strokes])
    tips = np.array([(end.point.real, end.point.imag) for end in _ends_of(short)]).reshape(-1, 2)
    touches = np.bincount(tree.query(shapely.points(tips), "dwithin", _TOUCHING)[0], minlength=len(tips))
    return [each for each, least in zip(short, touches.reshape(-1, 2).min(axis=1), strict=True) if least <= 1]


def _with_triangles_merged(primitives: Sequence[Primitive]) -> list[Primitive]:
    rest = []
    triangles: dict[object, list[Primitive]] = defaultdict(list)
    for each in primitives:
        if each.is_filled and shapely.get_num_coordinates(each.shape) == _TRIANGLE_POINTS:
            triangles[each.pen, each.blocks].append(each)
        else:
            rest.append(each)
    for group in triangles.values():
        whole = without_gaps(shapely.union_all([made_valid(each.shape) for each in group]), 2 * _SEAM)
        rest += [replace(group[0], shape=part.simplify(_SEAM)) for part in polygons_of(whole)]
    return rest
