"""Stipple, close hatching and outlined letters, which are most of a sheet's strokes and bound nothing."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import compress

import numpy as np
import shapely

from plans.linework.layers import TEXTURES, UNKNOWN, ByRole
from plans.linework.patterns import runs_of
from plans.linework.primitives import Primitive, shapes_of
from plans.linework.strokes import TOUCHING, Mask, is_in_runs

_LARGEST_SPECK = 0.12  # m across
_LARGEST_LETTER = 0.3  # m across
_POST_POINTS = 5  # a rectangle, with its first point repeated
_NARROWEST_POST = 0.05  # m
_CLOSE_PITCH = 0.12  # m
_FEWEST_CLOSE_LINES = 8
_SIFTED = (UNKNOWN, "walls", "ignore")


def with_textures_apart(by_role: ByRole) -> ByRole:
    roles = defaultdict(list, by_role)
    for role in _SIFTED:
        is_texture = _is_speck(roles[role]) | _is_close_hatching(roles[role])
        roles[TEXTURES] = roles[TEXTURES] + list(compress(roles[role], is_texture))
        roles[role] = list(compress(roles[role], ~is_texture))
    return roles


def _is_speck(primitives: Sequence[Primitive]) -> Mask:
    """A speck or a letter is small and touches nothing large. A post is as small, but is a plain rectangle."""
    shapes = shapes_of(primitives)
    extents, points = 2 * shapely.minimum_bounding_radius(shapes), shapely.get_num_coordinates(shapes)
    is_filled = shapely.area(shapes) > 0
    is_outline = is_filled | shapely.is_closed(shapes)
    is_small = extents < np.where(is_outline & (points > _POST_POINTS), _LARGEST_LETTER, _LARGEST_SPECK)
    is_small &= (points != _POST_POINTS) | (shapely.area(shapely.convex_hull(shapes)) < _NARROWEST_POST**2)
    strokes = np.flatnonzero(is_small & ~is_outline)
    large = shapely.STRtree(shapes[~is_small & ~is_filled])
    is_small[strokes[large.query(shapes[strokes], "dwithin", TOUCHING)[0]]] = False
    return np.asarray(is_small)


def _is_close_hatching(primitives: Sequence[Primitive]) -> Mask:
    shapes = shapes_of(primitives)
    plain = np.flatnonzero((shapely.get_num_coordinates(shapes) == 2) & (shapely.length(shapes) > 0))
    is_hatching = np.zeros(len(shapes), dtype=bool)
    segments = shapely.get_coordinates(shapes[plain]).reshape(-1, 2, 2)
    runs = (run for run in runs_of(segments, _CLOSE_PITCH) if len(run.lines) >= _FEWEST_CLOSE_LINES)
    is_hatching[plain] = is_in_runs(segments, runs)
    return is_hatching
