"""What a drawing shows besides the faces of its walls, and that tells a wall from what only looks like one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.linework.arcs import with_leaves
from plans.linework.layers import STRAY_TEXTS, TEXTURES, ByRole
from plans.linework.patterns import runs_of
from plans.linework.primitives import Array, Primitive, as_complex, segments_of, shapes_of
from plans.linework.strokes import curved_segments, ticks_among
from plans.linework.swings import is_leaf_arc, sector

_MIN_SWING = 60  # degrees
_SWING_MARGIN = 0.03  # m


@dataclass(frozen=True)
class Clues:
    """`swings` are the sectors that doors sweep and `ticks` are segments. The others are points on what they name."""

    swings: Sequence[BaseGeometry]
    ticks: Array
    treads: Array
    hatching: Array
    curves: Array
    texts: Array


def clues_of(primitives: Sequence[Primitive], segments: Array, roles: ByRole) -> Clues:
    """`segments` are the straight ones of those `primitives` that may be walls."""
    arcs = with_leaves([*primitives, *roles["doors"], *roles["openings"]])
    swings = [sector(arc) for arc in arcs if is_leaf_arc(arc) and arc.sweep > _MIN_SWING]
    curves = curved_segments(primitives).mean(axis=1)
    is_of_a_door = shapely.contains_xy(shapely.union_all(swings).buffer(_SWING_MARGIN), *curves.T)
    marks = segments_of(texture.line for texture in roles[TEXTURES])
    is_askew = _askew(np.vstack([segments, marks]), len(segments))
    treads, hatching = [np.empty((0, 2))], [marks.mean(axis=1)[is_askew[len(segments) :]]]
    for run in runs_of(segments):
        middles = segments[run.lines[1:-1]].mean(axis=1)
        if is_askew[run.lines[0]]:
            hatching.append(middles)
        elif run.is_like_treads:
            treads.append(middles)
    texts = shapely.get_coordinates(shapes_of(roles["labels"] + roles[STRAY_TEXTS]))[::2]
    return Clues(swings, ticks_among(segments), np.vstack(treads), np.vstack(hatching), curves[~is_of_a_door], texts)


def _askew(segments: Array, count: int) -> np.ndarray:
    """Hatching is told from floorboards and tiles by running askew to the long lines among the first `count`."""
    steps = np.diff(as_complex(segments))[:, 0]
    headings = np.sign(steps) ** 4  # the same for lines at right angles
    main = (headings * abs(steps) ** 2)[:count].sum()
    return np.asarray((headings * np.conj(main)).real < 0)
