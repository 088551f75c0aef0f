"""Decides what the short pieces between two long ones are: more of a wire, a step in its thickness, or fixed masonry.

This step fills the gap behind a T, carries walls round an L and caps a stub. Every reading of the short pieces has a
cost, and the cheapest reading whose walls all run forwards is kept.
"""

import math
from itertools import pairwise, product
from typing import NamedTuple

import shapely
from shapely import Polygon

from plans.geometry.lines import Line
from plans.tracing.directions import is_parallel
from plans.tracing.pieces import Piece, corner, joined
from plans.tracing.tolerances import JUNCTION, NICK, NODING, NOISE, THICKEST_PARTITION

SURE_LENGTH = 0.1  # m: a shorter strip may be an accident of a junction
MOST_READINGS = 3000  # a run with more combinations than this is split in two
SQUARE_TOLERANCE = 0.01  # lines are parallel or perpendicular if their cosine is this near to 1 or 0

# Carrying a wire further costs its length in metres. The other costs are on that scale.
STEP_COST = 0.01
NICK_COST = 0.4
LINK_COST = 0.6
SOLID_COST = 1.0
SQUARE_CONTOUR_COST = 0.03  # beyond this, a partition ends on a wall square to it, along which it can slide
SLANTED_CONTOUR_COST = 0.3


class Reading(NamedTuple):
    """One way to read a short piece. `piece` is None if the piece gets no wall of its own."""

    cost: float
    piece: Piece | None


def resolve_junctions(ring: list[Piece], obstacles: list[Polygon]) -> list[Piece]:
    anchors = [index for index, piece in enumerate(ring) if _is_anchor(piece)]
    if not anchors:
        anchors = [max(range(len(ring)), key=lambda index: (ring[index].on_wire, ring[index].length))]
    twice = ring + ring  # so that a run can wrap round the end of the ring
    resolved = []
    for first, last in pairwise([*anchors, anchors[0] + len(ring)]):
        resolved += [twice[first], *_best_reading(twice[first], twice[first + 1 : last], twice[last], obstacles)]
    # Start at a corner, so that no edge is left in two halves at the ends of the list.
    start = next((i for i, piece in enumerate(resolved) if piece.edge is not resolved[i - 1].edge), 0)
    return joined(resolved[start:] + resolved[:start])


def _is_anchor(piece: Piece) -> bool:
    """Whether the piece is long enough to be kept as it is."""
    return piece.length > (SURE_LENGTH if piece.on_wire else JUNCTION)


def _best_reading(before: Piece, run: list[Piece], after: Piece, obstacles: list[Polygon]) -> list[Piece]:
    lines = list(dict.fromkeys(piece.line for piece in (before, *run, after) if piece.on_wire))
    if not run or not lines:
        return run
    fixed_cost = _cost_of_fixing(before, after)
    choices = [_readings(piece, lines, fixed_cost, obstacles) for piece in run]
    if math.prod(map(len, choices)) > MOST_READINGS:
        return _best_reading_by_halves(before, run, after, obstacles)
    best, least_cost = run, math.inf
    for readings in sorted(product(*choices), key=_total_cost):
        cost = _total_cost(readings)
        if cost >= least_cost:
            break
        pieces = [reading.piece for reading in readings if reading.piece]
        cost += _corners_cost(joined([before, *pieces, after]))
        if cost < least_cost:
            best, least_cost = pieces, cost
    return best


def _total_cost(readings: tuple[Reading, ...]) -> float:
    return sum(reading.cost for reading in readings)


def _best_reading_by_halves(before: Piece, run: list[Piece], after: Piece, obstacles: list[Polygon]) -> list[Piece]:
    middle = max(range(1, len(run) - 1), key=lambda index: run[index].length)
    return [
        *_best_reading(before, run[:middle], run[middle], obstacles),
        run[middle],
        *_best_reading(run[middle], run[middle + 1 :], after, obstacles),
    ]


def _cost_of_fixing(before: Piece, after: Piece) -> float:
    """A fixed piece between two partitions makes a solid, but next to the contour it only extends the contour."""
    if before.on_wire and after.on_wire:
        return SOLID_COST
    cosine = abs(before.line.cosine(after.line))
    return SQUARE_CONTOUR_COST if min(cosine, 1 - cosine) < SQUARE_TOLERANCE else SLANTED_CONTOUR_COST


def _readings(piece: Piece, lines: list[Line], fixed_cost: float, obstacles: list[Polygon]) -> list[Reading]:
    readings = [Reading(SOLID_COST if piece.on_wire else fixed_cost, piece.fixed())]
    for line in lines:
        if line is piece.line:
            readings.append(Reading(0.0, piece))
        elif _can_carry(line, piece, obstacles):
            readings.append(Reading(piece.length, piece.on(line)))
    is_step = any(abs(line.along(piece.start) - line.along(piece.end)) <= 2 * NOISE for line in lines)
    if piece.length <= NICK or (is_step and not _is_blocked([piece.start, piece.end], obstacles, -NOISE)):
        readings.append(Reading(STEP_COST, None))
    return readings


def _can_carry(line: Line, piece: Piece, obstacles: list[Polygon]) -> bool:
    if not is_parallel(line, piece.start, piece.end) or not -NOISE <= piece.on(line).thickness <= THICKEST_PARTITION:
        return False
    behind = [piece.start, piece.end, line.foot(piece.end), line.foot(piece.start)]
    return not _is_blocked(behind, obstacles, NOISE)


def _is_blocked(points: list[tuple[float, float]], obstacles: list[Polygon], margin: float) -> bool:
    """Whether the hull of the points enters an obstacle by more than `margin`."""
    if not obstacles:
        return False
    hull = shapely.MultiPoint(points).convex_hull.buffer(-margin, cap_style="flat")
    return bool(shapely.intersects(hull, obstacles).any())


def _corners_cost(pieces: list[Piece]) -> float:
    """The cost is infinite if the corners would leave a wall too short or running backwards."""
    corners = [corner(before, after) for before, after in pairwise(pieces)]
    for piece, ((_, start), (end, _)) in zip(pieces[1:], pairwise(corners), strict=False):
        if piece.sense * (piece.line.along(end) - piece.line.along(start)) < 2 * NODING:
            return math.inf
    return sum(_corner_cost(*pair, end != start) for pair, (end, start) in zip(pairwise(pieces), corners, strict=True))


def _corner_cost(before: Piece, after: Piece, linked: bool) -> float:
    cost = LINK_COST if linked and before.on_wire and after.on_wire else 0.0
    if before.end == after.start:
        return cost
    is_square = abs(before.line.along(before.end) - before.line.along(after.start)) <= 2 * NOISE
    if is_square and (linked or before.line is after.line):
        return cost
    return cost + NICK_COST if math.dist(before.end, after.start) <= NICK * math.sqrt(2) else math.inf
