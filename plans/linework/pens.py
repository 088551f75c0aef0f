"""Which pens draw the walls, where no layer's name tells. A pen is a layer with a colour and a weight."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.linework.arcs import arcs_of
from plans.linework.faces import Clues, walls_between
from plans.linework.patterns import runs_of
from plans.linework.primitives import Array, Insertion, Pen, Primitive, as_complex, extent_of, hull_of
from plans.linework.strokes import LARGEST_FURNITURE, TOUCHING, straight_segments, wall_lines
from plans.linework.swings import is_leaf_arc, sector
from plans.linework.walls import check_line_count
from plans.pictures.geometry import grown

_MIN_PURITY = 0.6  # the share of a pen's line that bounds walls, if walls are what it draws
_SHORTEST_WALL = 2.5  # m of outline, in the largest piece that a pen draws
_MAX_PENS = 40  # those with the most line are tried
_MIN_SWING = 60  # degrees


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

    def __init__(self, primitives: Sequence[Primitive], doors: Sequence[Primitive]) -> None:
        arcs = (arc for primitive in (*primitives, *doors) for arc in arcs_of(primitive))
        swings = [sector(arc) for arc in arcs if is_leaf_arc(arc) and arc.sweep > _MIN_SWING]
        self.candidates = [primitive for primitive in _outside_small_blocks(primitives) if not primitive.is_dashed]
        self.segments = straight_segments(self.candidates)
        self._clues = _clues(self.segments, swings)
        by_pen: dict[Pen, list[Primitive]] = defaultdict(list)
        for primitive in self.candidates:
            by_pen[primitive.pen].append(primitive)
        groups = sorted(by_pen.values(), key=lambda group: -sum(each.shape.length for each in group))
        self._trials = [self._trial(group) for group in groups[:_MAX_PENS]]

    def pure_pens(self) -> list[Primitive]:
        """What is drawn with the pens that draw little else but walls."""
        return [
            primitive
            for trial in self._trials
            if trial.purity >= _MIN_PURITY and any(part.length > _SHORTEST_WALL for part in polygons_of(trial.solid))
            for primitive in trial.primitives
        ]

    def main_pen(self) -> list[Primitive]:
        """What is drawn with the pen that makes the most wall, or the most line if none makes any."""
        best = max(self._trials, key=lambda trial: trial.length * trial.purity, default=None)
        return best.primitives if best else []

    def solid_of(self, primitives: Sequence[Primitive]) -> BaseGeometry:
        known = (trial.solid for trial in self._trials if set(trial.primitives) == set(primitives))
        solid = next(known, None)
        return self._solid(primitives) if solid is None else solid

    def _solid(self, primitives: Sequence[Primitive]) -> BaseGeometry:
        segments = wall_lines(primitives)
        check_line_count(segments)
        return walls_between(segments, self._clues)

    def _trial(self, primitives: list[Primitive]) -> _Trial:
        solid = self._solid(primitives)
        if solid.is_empty:
            return _Trial(primitives, solid, 0.0)
        segments = straight_segments(primitives)
        lengths = np.hypot(*(segments[:, 1] - segments[:, 0]).T)
        on_a_wall = shapely.contains_xy(grown(solid, TOUCHING), *segments.mean(axis=1).T)
        return _Trial(primitives, solid, float(lengths[on_a_wall].sum() / max(lengths.sum(), TOUCHING)))


def _clues(segments: Array, swings: Sequence[BaseGeometry]) -> Clues:
    """Hatching is told from floorboards and tiles by running askew to most of the long lines."""
    steps = np.diff(as_complex(segments))[:, 0]
    headings = np.sign(steps) ** 4  # the same for lines at right angles
    main = (headings * abs(steps) ** 2).sum()
    treads, hatching = [np.empty((0, 2))], [np.empty((0, 2))]
    for run in runs_of(segments):
        middles = segments[run.lines[1:-1]].mean(axis=1)
        if (headings[run.lines[0]] * np.conj(main)).real < 0:
            hatching.append(middles)
        elif run.is_like_treads:
            treads.append(middles)
    return Clues(swings, np.vstack(treads), np.vstack(hatching))


def _outside_small_blocks(primitives: Sequence[Primitive]) -> list[Primitive]:
    """A small block is a door, a window or a piece of furniture."""
    members: dict[tuple[Insertion, ...], list[BaseGeometry]] = defaultdict(list)
    for primitive in primitives:
        if primitive.blocks:
            members[primitive.blocks].append(primitive.shape)
    small = {blocks for blocks, shapes in members.items() if extent_of(hull_of(shapes)) < LARGEST_FURNITURE}
    return [primitive for primitive in primitives if primitive.blocks not in small]
