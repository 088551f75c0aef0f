"""Which pens draw the walls, where no layer's name tells. A pen is a layer with a colour and a weight."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.linework.clues import clues_of
from plans.linework.layers import ByRole
from plans.linework.primitives import (
    Insertion,
    Pen,
    Primitive,
    as_complex,
    extent_of,
    hull_of,
    shapes_of,
)
from plans.linework.strokes import LARGEST_FURNITURE, TOUCHING, curved_segments, straight_segments, wall_lines
from plans.linework.wall_faces import walls_between
from plans.linework.walls import MAX_WALL_LINES
from plans.pictures.geometry import grown

MIN_PURITY = 0.6  # the share of a pen's line that bounds walls, if walls are what it draws
_SHORTEST_WALL = 2.5  # m of outline, in the largest piece that a pen draws
_LONGEST_DETAIL = 0.25  # m across
_SMALLEST_POST = 0.008  # m²
_MIN_LONG_SHARE = 0.3  # of a pen's line is longer than that, if it draws walls at all
_MAX_CURVED_SHARE = 0.15  # of a filled wall's edge
_MAX_PENS = 40  # those with the most line are tried


@dataclass(frozen=True, eq=False)
class _Trial:
    """The walls that one pen's lines make on their own."""

    primitives: list[Primitive]
    solid: BaseGeometry
    purity: float

    @property
    def length(self) -> float:
        """The length of outline of the pieces that are too large for furniture."""
        return sum(part.length for part in polygons_of(self.solid) if extent_of(part) > LARGEST_FURNITURE)


class WallFinder:
    """Finds walls by their shape among the lines of one drawing."""

    def __init__(self, primitives: Sequence[Primitive], roles: ByRole) -> None:
        self.candidates = _without_detail([each for each in _outside_small_blocks(primitives) if not each.is_dashed])
        self.segments = straight_segments(self.candidates)
        self._clues = clues_of(primitives, self.segments, roles)
        self._solids: dict[frozenset[Primitive], BaseGeometry] = {}
        by_pen: dict[Pen, list[Primitive]] = defaultdict(list)
        for primitive in self.candidates:
            by_pen[primitive.pen].append(primitive)
        self._pens = sorted(by_pen.values(), key=lambda group: -shapely.length(shapes_of(group)).sum())[:_MAX_PENS]

    @cached_property
    def _trials(self) -> list[_Trial]:
        return [self._trial(group) for group in self._pens]

    def pure_pens(self) -> list[Primitive]:
        """What is drawn with the pens that draw little else but walls."""
        return [
            primitive
            for trial in self._trials
            if trial.purity >= MIN_PURITY and any(part.length > _SHORTEST_WALL for part in polygons_of(trial.solid))
            for primitive in trial.primitives
        ]

    def main_pen(self) -> list[Primitive]:
        """What is drawn with the pen that makes the most wall, or the most line if none makes any."""
        best = max(self._trials, key=lambda trial: trial.length * trial.purity, default=None)
        return best.primitives if best else []

    def solid_of(self, primitives: Sequence[Primitive]) -> BaseGeometry:
        key = frozenset(primitives)
        if key not in self._solids:
            self._solids[key] = self._solid(list(dict.fromkeys(primitives)))
        return self._solids[key]

    def _solid(self, primitives: Sequence[Primitive]) -> BaseGeometry:
        segments = wall_lines(primitives, self._clues.swings)
        fills = [each.shape for each in primitives if each.is_filled and _is_mostly_straight(each)]
        return walls_between(segments, fills, self._clues) if len(segments) <= MAX_WALL_LINES else Polygon()

    def _trial(self, primitives: list[Primitive]) -> _Trial:
        lengths = abs(np.diff(as_complex(straight_segments(primitives))))
        is_fine_work = lengths[lengths > _LONGEST_DETAIL].sum() < _MIN_LONG_SHARE * lengths.sum()
        solid = Polygon() if is_fine_work else self.solid_of(primitives)
        return _Trial(primitives, solid, purity(primitives, solid))


def purity(primitives: Sequence[Primitive], solid: BaseGeometry) -> float:
    """The share of some lines' length that is in long lines on the walls. A car is as narrow, but has short ones."""
    if solid.is_empty:
        return 0.0
    segments = straight_segments(primitives)
    lengths = np.hypot(*(segments[:, 1] - segments[:, 0]).T)
    on_a_wall = shapely.contains_xy(grown(solid, TOUCHING), *segments.mean(axis=1).T)
    return float(lengths[on_a_wall & (lengths > _LONGEST_DETAIL)].sum() / max(lengths.sum(), TOUCHING))


def _is_mostly_straight(primitive: Primitive) -> bool:
    return bool(
        abs(np.diff(as_complex(curved_segments([primitive])))).sum() < _MAX_CURVED_SHARE * primitive.shape.length
    )


def _without_detail(primitives: Sequence[Primitive]) -> list[Primitive]:
    """A short line bounds a wall only where it meets a longer one. The rest draw trees, cars and upholstery."""
    shapes = shapes_of(primitives)
    is_kept = (2 * shapely.minimum_bounding_radius(shapes) > _LONGEST_DETAIL) | (
        shapely.area(shapely.convex_hull(shapes)) > _SMALLEST_POST
    )
    short = np.flatnonzero(~is_kept)
    is_kept[short[shapely.STRtree(shapes[is_kept]).query(shapes[short], "dwithin", TOUCHING)[0]]] = True
    return list(compress(primitives, is_kept))


def _outside_small_blocks(primitives: Sequence[Primitive]) -> list[Primitive]:
    """A small block is a door, a window or a piece of furniture."""
    members: dict[tuple[Insertion, ...], list[BaseGeometry]] = defaultdict(list)
    for primitive in primitives:
        if primitive.blocks:
            members[primitive.blocks].append(primitive.shape)
    small = {blocks for blocks, shapes in members.items() if extent_of(hull_of(shapes)) < LARGEST_FURNITURE}
    return [primitive for primitive in primitives if primitive.blocks not in small]
