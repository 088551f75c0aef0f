"""The strokes that could be the faces of walls, sifted from curves, patterns, grids and dimension lines."""

from collections.abc import Iterable, Sequence
from itertools import compress

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from plans.linework.arcs import arcs_of
from plans.linework.patterns import Run, runs_of
from plans.linework.primitives import (
    Array,
    Primitive,
    as_complex,
    distinct,
    lines_between,
    segments_of,
    shapes_of,
)

Mask = NDArray[np.bool_]
TOUCHING = 0.015  # m; lines that miss each other by this much still meet
LARGEST_FURNITURE = 2.7  # m across
_SHORTEST_RULE = 5.0  # m
_FEWEST_CUTS = 6
_TIGHTEST_CURVE = 1.6  # m of radius; a tighter curve is a door's swing or a piece of furniture
_MIN_TURN, _MAX_TURN = np.radians(1), np.radians(40)  # from one segment of a curve to the next
_MAX_LENGTH_RATIO = 1.7  # of two segments of a curve
_CORNER_SWEEP = (60, 100)  # degrees, of a wall's rounded corner
_THINNEST_WALL, _WIDEST_OPEN_END = 0.06, 0.8  # m
_THICKEST_PARTITION = 0.35  # m
_LEAF_MARGIN = 0.08  # m from the sector that a door sweeps
_SHORTEST_LINE = 0.01  # m
_MIN_PATTERN_LINES, _MIN_TREADS = 5, 4
_NARROWEST_PATTERN = 0.39  # m; the layers of a wall and the lines of a window are narrower
_SQUARE = 0.1  # the cosine of an angle that is taken for a right angle
_ENDS_TRIED = 6
_OVERSHOOT = 0.3  # m that a wall's line may run past a corner
_TICK_LENGTH = (0.15, 0.9)  # m
_PRUNINGS = 2  # the first frees a dimension line of its ticks and extension lines


def straight_segments(primitives: Sequence[Primitive]) -> Array:
    """The segments of the primitives' lines, each once, less those of tight curves."""
    segments = segments_of(primitive.line for primitive in primitives)
    segments = segments[~_is_curved(segments)]
    return distinct(segments[abs(np.diff(as_complex(segments))[:, 0]) > _SHORTEST_LINE])


def curved_segments(primitives: Sequence[Primitive]) -> Array:
    segments = segments_of(primitive.line for primitive in primitives)
    return segments[_is_curved(segments)]


def without_patterns(segments: Array) -> Array:
    return segments[~_is_patterned(segments)]


def outside_patterns(primitives: Sequence[Primitive]) -> list[Primitive]:
    """Drop the plain lines that are floorboards, tiles, hatching or treads."""
    segments = straight_segments(primitives)
    patterned = KDTree(segments[_is_patterned(segments)].mean(axis=1))
    shapes = shapes_of(primitives)
    is_dropped = np.asarray(shapely.get_num_coordinates(shapes) == 2)
    middles = shapely.get_coordinates(shapes[is_dropped]).reshape(-1, 2, 2).mean(axis=1)
    is_dropped[is_dropped.copy()] = patterned.query(middles)[0] < _SHORTEST_LINE / 2
    return list(compress(primitives, ~is_dropped))


def _is_patterned(segments: Array) -> Mask:
    return is_in_runs(segments, filter(_is_a_pattern, runs_of(segments)))


def _is_a_pattern(run: Run) -> bool:
    is_wide = len(run.lines) >= _MIN_PATTERN_LINES and run.width > _NARROWEST_PATTERN
    return is_wide or (len(run.lines) >= _MIN_TREADS and run.is_like_treads)


def is_in_runs(segments: Array, runs: Iterable[Run]) -> Mask:
    """A wall's face may fall in step with a pattern. It is told by its corners, which a floorboard lacks."""
    patterned = np.zeros(len(segments), dtype=bool)
    points, lengths = segments.reshape(-1, 2), abs(np.diff(as_complex(segments))[:, 0])
    at_a_corner = (KDTree(points).query(points, k=[2])[0] < TOUCHING).reshape(-1, 2)
    for run in runs:
        stays = at_a_corner[run.lines].all(axis=1)
        if stays.mean() > 0.5:
            stays[:] = False
        stays[[0, -1]] = at_a_corner[run.lines[[0, -1]]].any(axis=1)
        is_longer = lengths[run.lines] > run.length + _THINNEST_WALL  # a tread that goes on to end a wall
        if run.is_like_treads and is_longer.sum() == 1:
            stays |= is_longer
        patterned[run.lines[~stays]] = True
    return patterned


def wall_lines(primitives: Sequence[Primitive], swings: Sequence[BaseGeometry]) -> Array:
    """The segments that may bound walls, with a line across each end of a wall that was left open."""
    segments = without_patterns(straight_segments(primitives))
    segments = segments[~_joins_two_curves(segments, curved_segments(primitives))]
    segments = np.vstack([segments, _rounded_corners(primitives)])
    segments = np.vstack([segments, _caps(segments)])
    segments = np.vstack([segments, _caps_on_longer_lines(segments, swings)])
    for _ in range(_PRUNINGS):
        segments = segments[~_is_loose(segments)]
    return segments[~_is_a_rule(segments)]


def _joins_two_curves(segments: Array, curves: Array) -> Mask:
    """The straight sides of a bath or a chair go with its rounded corners."""
    steps, curve_steps = (np.diff(as_complex(each))[:, 0] for each in (segments, curves))
    if not len(curves):
        return np.zeros(len(segments), dtype=bool)
    distances, nearest = KDTree(curves.reshape(-1, 2)).query(segments)
    is_tangent = abs(np.sin(np.angle(curve_steps[nearest // 2] / steps[:, None]))) < np.sin(_MAX_TURN / 2)
    return np.asarray(((distances < TOUCHING) & is_tangent).all(axis=1) & (abs(steps) < LARGEST_FURNITURE))


def _is_a_rule(segments: Array) -> Mask:
    """A line of a grid or of a section cuts through many others, and runs out into the open."""
    ends = as_complex(segments)
    lines = lines_between(ends[:, 0], ends[:, 1])
    tree = shapely.STRtree(lines)
    tried = np.flatnonzero(_free_ends(segments, tree).any(axis=1) & (abs(ends[:, 1] - ends[:, 0]) > _SHORTEST_RULE))
    one, other = tree.query(lines[tried], "crosses")
    cuts = shapely.distance(shapely.boundary(lines[other]), lines[tried[one]]) > TOUCHING
    return np.isin(np.arange(len(segments)), tried[np.bincount(one[cuts], minlength=len(tried)) >= _FEWEST_CUTS])


def ticks_among(segments: Array) -> Array:
    """The short lines that end on nothing. One that crosses a wall marks the middle of an opening."""
    lengths = abs(np.diff(as_complex(segments))[:, 0])
    least, most = _TICK_LENGTH
    return segments[_is_loose(segments) & (lengths > least) & (lengths < most)]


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


def _caps_on_longer_lines(segments: Array, swings: Sequence[BaseGeometry]) -> Array:
    """Close a wall of which one face stops while the other runs on. An open door beside a wall looks the same."""
    ends = as_complex(segments)
    lines = lines_between(ends[:, 0], ends[:, 1])
    tree = shapely.STRtree(lines)
    is_free = _free_ends(segments, tree)
    is_tried = (is_free.sum(axis=1) == 1) & (shapely.length(lines) > 2 * _THINNEST_WALL)
    is_tried[shapely.STRtree(swings).query(shapely.centroid(lines), "dwithin", _LEAF_MARGIN)[0]] = False
    owners, sides = np.nonzero(is_free & is_tried[:, None])
    tips, along = ends[owners, sides], np.sign(ends[:, 1] - ends[:, 0])
    reach = 1j * along[owners] * _THICKEST_PARTITION
    one, other = tree.query(lines_between(tips - reach, tips + reach), "intersects")
    offsets = ((ends[other, 0] - tips[one]) / along[owners[one]]).imag
    fits = (abs((along[other] / along[owners[one]]).imag) < _SQUARE**2) & (abs(offsets) > _THINNEST_WALL)
    order = np.flatnonzero(fits)[np.argsort(abs(offsets[fits]), kind="stable")]
    nearest = order[np.unique(one[order], return_index=True)[1]]
    starts = tips[one[nearest]]
    caps = np.column_stack([starts, starts + 1j * along[owners[one[nearest]]] * offsets[nearest]])
    return caps.view(float).reshape(-1, 2, 2)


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
