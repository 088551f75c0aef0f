"""The strokes that could be the faces of walls, sifted from curves, patterns, grids and dimension lines."""

from collections.abc import Sequence
from itertools import compress

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree

from plans.linework.arcs import arcs_of
from plans.linework.patterns import runs_of
from plans.linework.primitives import Array, Primitive, as_complex, distinct, extent_of, lines_between, segments_of

Mask = NDArray[np.bool_]
TOUCHING = 0.015  # m; lines that miss each other by this much still meet
LARGEST_FURNITURE = 2.7  # m across
_FEWEST_CURVED_POINTS = 8
_TIGHTEST_CURVE = 1.6  # m of radius; a tighter curve is a door's swing or a piece of furniture
_MIN_TURN, _MAX_TURN = np.radians(1), np.radians(40)  # from one segment of a curve to the next
_MAX_LENGTH_RATIO = 3  # of two segments of a curve
_CORNER_SWEEP = (60, 100)  # degrees, of a wall's rounded corner
_THINNEST_WALL, _WIDEST_OPEN_END = 0.06, 0.8  # m
_SHORTEST_LINE = 0.01  # m
_MIN_PATTERN_LINES, _MIN_TREADS = 5, 4
_NARROWEST_PATTERN = 0.39  # m; the layers of a wall and the lines of a window are narrower
_SQUARE = 0.1  # the cosine of an angle that is taken for a right angle
_ENDS_TRIED = 6
_OVERSHOOT = 0.3  # m that a wall's line may run past a corner
_PRUNINGS = 2  # the first frees a dimension line of its ticks and extension lines


def straight_segments(primitives: Sequence[Primitive]) -> Array:
    """The segments of the primitives' lines, each once, less those of tight curves."""
    segments = segments_of(primitive.line for primitive in primitives)
    segments = segments[~_is_curved(segments)]
    return distinct(segments[abs(np.diff(as_complex(segments))[:, 0]) > _SHORTEST_LINE])


def without_patterns(segments: Array) -> Array:
    return segments[~_is_patterned(segments)]


def outside_patterns(primitives: Sequence[Primitive]) -> list[Primitive]:
    """Drop the plain lines that are floorboards, tiles, hatching or treads."""
    segments = straight_segments(primitives)
    patterned = KDTree(segments[_is_patterned(segments)].mean(axis=1))
    shapes = np.array([primitive.shape for primitive in primitives], dtype=object)
    is_dropped = np.asarray(shapely.get_num_coordinates(shapes) == 2)
    middles = shapely.get_coordinates(shapes[is_dropped]).reshape(-1, 2, 2).mean(axis=1)
    is_dropped[is_dropped.copy()] = patterned.query(middles)[0] < _SHORTEST_LINE / 2
    return list(compress(primitives, ~is_dropped))


def _is_patterned(segments: Array) -> Mask:
    """A wall's face may fall in step with a pattern. It is told by its corners, which a floorboard lacks."""
    patterned = np.zeros(len(segments), dtype=bool)
    points, lengths = segments.reshape(-1, 2), abs(np.diff(as_complex(segments))[:, 0])
    at_a_corner = (KDTree(points).query(points, k=[2])[0] < TOUCHING).reshape(-1, 2)
    for run in runs_of(segments):
        count = len(run.lines)
        is_wide = count >= _MIN_PATTERN_LINES and run.width > _NARROWEST_PATTERN
        if is_wide or (count >= _MIN_TREADS and run.is_like_treads):
            stays = at_a_corner[run.lines].all(axis=1)
            if stays.mean() > 0.5:
                stays[:] = False
            stays[[0, -1]] = at_a_corner[run.lines[[0, -1]]].any(axis=1)
            is_longer = lengths[run.lines] > run.length + _THINNEST_WALL  # a tread that goes on to end a wall
            if run.is_like_treads and is_longer.sum() == 1:
                stays |= is_longer
            patterned[run.lines[~stays]] = True
    return patterned


def wall_lines(primitives: Sequence[Primitive]) -> Array:
    """The segments that may bound walls, with a line across each end of a wall that was left open."""
    segments = np.vstack(
        [without_patterns(straight_segments(_without_rounded_things(primitives))), _rounded_corners(primitives)]
    )
    segments = np.vstack([segments, _caps(segments)])
    for _ in range(_PRUNINGS):
        segments = segments[~_is_loose(segments)]
    return segments


def _without_rounded_things(primitives: Sequence[Primitive]) -> list[Primitive]:
    """The straight sides of a bath or a chair go with its curves."""
    return [
        each
        for each in primitives
        if shapely.get_num_coordinates(each.shape) < _FEWEST_CURVED_POINTS
        or not each.line.is_closed
        or extent_of(each.shape) > LARGEST_FURNITURE
        or _is_curved(segments_of([each.line])).sum() < _FEWEST_CURVED_POINTS / 2
    ]


def _is_curved(segments: Array) -> Mask:
    ends = as_complex(segments)
    steps = ends[:, 1] - ends[:, 0]
    ratios = steps[1:] / steps[:-1]
    turns = abs(np.angle(ratios))
    bends = (ends[1:, 0] == ends[:-1, 1]) & (turns > _MIN_TURN) & (turns < _MAX_TURN)
    bends &= (abs(np.log(abs(ratios))) < np.log(_MAX_LENGTH_RATIO)) & (abs(steps[1:]) < _TIGHTEST_CURVE * turns)
    curved = np.zeros(len(segments), dtype=bool)
    curved[1:] |= bends
    curved[:-1] |= bends
    return curved


def _rounded_corners(primitives: Sequence[Primitive]) -> Array:
    """The two faces of a wall's rounded corner are quarter circles about one centre."""
    least, most = _CORNER_SWEEP
    arcs = [
        arc
        for primitive in primitives
        for arc in arcs_of(primitive)
        if least < arc.sweep < most and _THINNEST_WALL < arc.radius < _TIGHTEST_CURVE
    ]
    centres = KDTree(np.array([arc.centre for arc in arcs]).reshape(-1, 2))
    pairs = [(arcs[one], arcs[other]) for one, other in sorted(centres.query_pairs(2 * TOUCHING))]
    faces = [arc for pair in pairs if abs(pair[0].radius - pair[1].radius) > _THINNEST_WALL for arc in pair]
    return segments_of(shapely.LineString(arc.points) for arc in faces)


def _free_ends(segments: Array, tree: shapely.STRtree) -> Mask:
    points = np.asarray(shapely.points(segments.reshape(-1, 2)))
    return (np.bincount(tree.query(points, "dwithin", TOUCHING)[0], minlength=len(points)) <= 1).reshape(-1, 2)


def _is_loose(segments: Array) -> Mask:
    """A line that ends on nothing at both ends bounds no wall."""
    ends = as_complex(segments)
    tree = shapely.STRtree(lines_between(ends[:, 0], ends[:, 1]))
    return np.asarray(_free_ends(segments, tree).all(axis=1))


def _caps(segments: Array) -> Array:
    """Join the free ends of two parallel lines that stop side by side."""
    ends = as_complex(segments)
    tree = shapely.STRtree(lines_between(ends[:, 0], ends[:, 1]))
    is_free = _free_ends(segments, tree) & (abs(np.diff(ends)) > 2 * _THINNEST_WALL)
    tips, steps = ends[is_free], (ends - ends[:, ::-1])[is_free]
    if len(tips) < 2:
        return np.empty((0, 2, 2))
    points, outwards = segments[is_free], steps / abs(steps)
    near = KDTree(points).query(points, k=range(2, min(len(tips), _ENDS_TRIED) + 1))[1]
    across = (tips[near] - tips[:, None]) / outwards[:, None]
    fits = ((outwards[near] / outwards[:, None]).real > 1 - _SQUARE**2) & (abs(across) < _WIDEST_OPEN_END)
    fits &= abs(across.real) < _SQUARE * abs(across.imag) + TOUCHING
    fits &= (abs(across) > TOUCHING) & (abs(across) < np.minimum(abs(steps[near]), abs(steps[:, None])))
    one = np.flatnonzero(fits.any(axis=1))
    caps = np.stack([points[one], points[near[one, fits[one].argmax(axis=1)]]], axis=1)
    # The lines of a grid or of a dimension cross others just before they end, which a wall's faces do not.
    last_stretch = lines_between(
        tips - 2 * TOUCHING * outwards, tips - np.minimum(abs(steps) / 2, _OVERSHOOT) * outwards
    )
    stretch, other = tree.query(last_stretch, "crosses")
    owners = np.nonzero(is_free)[0]
    reaches_past = shapely.distance(shapely.boundary(tree.geometries[other]), last_stretch[stretch]) > TOUCHING
    crossing = np.bincount(stretch[reaches_past & (other != owners[stretch])], minlength=len(tips)) > 0
    return distinct(caps[~crossing[one]])
