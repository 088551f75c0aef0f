"""The sizes of one tiling as a linear programme, in metres."""

import math
from collections.abc import Container, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from improver.synthesis.boxes import MM_PER_M, Box, gap, inset
from improver.synthesis.dual.tiling import Tiling
from improver.synthesis.programme import Space
from plans.config.ranges import Lengths

EXCESS_PENALTY = 1e4  # This is the cost of a metre past a greatest size, for a unit of price.
_MIN_SIDE = 0.5
_CHORD_RATIO = 1.06  # With this ratio of the widths at its ends, a chord asks for at most 0.1% too much area.
_MAX_AREA_SLACK = 1.002  # A greatest area is widened by this factor, so that the chords of an equal least area fit.
_SQUARENESS_WEIGHT = 1e-4  # Ties go to squarer rooms.
_MIN_OBJECTIVE_SCALE = 1e-9  # This avoids dividing by zero where all prices are 0.
_EXCESS_TOLERANCE = 1e-5
_SIDES_OF_A_BOX = 4

Inequality = tuple[np.ndarray, float]  # a row of coefficients, and its bound


@dataclass(frozen=True)
class Solution:
    """The values of the variables, and the total by which they exceed the greatest sizes."""

    values: np.ndarray
    excess: float


class SizingProgram:
    """The constraints on a tiling's sizes. Greatest sizes may be exceeded at a price, so there is always a solution.

    The variables are the four sides of each room, then a skew for each room, and then the outline's width and depth.
    Each side in `boxes` and `outline` is a row of coefficients over the variables, and so is any sum of sides.
    """

    def __init__(self, tiling: Tiling, turned: Container[int]) -> None:
        room_count = len(tiling.spaces)
        side_count = _SIDES_OF_A_BOX * room_count
        variables = np.eye(side_count + room_count + 2)
        origin = np.zeros(len(variables))
        width, depth = variables[-2:]
        self.boxes = [Box(*sides) for sides in np.split(variables[:side_count], room_count)]
        self.outline = Box(origin, origin, width, depth)
        self._skews = variables[side_count : side_count + room_count]
        self._spaces = tiling.spaces
        self._lower: list[Inequality] = []
        self._upper: list[Inequality] = []
        self._zero = [inset(self.boxes[room], side, self.outline) for room, side in tiling.outer]

        self._add_contacts(tiling)
        self._add_range(self.outline.width, tiling.programme.brief.outline.width)
        self._add_range(self.outline.depth, tiling.programme.brief.outline.depth)
        for room, (box, space, skew) in enumerate(zip(self.boxes, tiling.spaces, self._skews, strict=True)):
            if space.type == "corridor":  # A corridor should be short rather than square.
                self._add_room_limits(box, space, room in turned, tiling.programme.passage_width / MM_PER_M)
                self._lower.append((skew - (box.width + box.depth), 0))
            else:
                self._add_room_limits(box, space, room in turned, _MIN_SIDE)
                self._lower += [(skew - (box.width - box.depth), 0), (skew - (box.depth - box.width), 0)]

    def minimise(
        self, objective: np.ndarray, near: Solution | None = None, frozen: Sequence[np.ndarray] = ()
    ) -> Solution:
        """Solve the programme, with the `frozen` quantities kept as they are in the solution `near`.

        A greatest area is not a convex constraint, so it is replaced by its tangent at `near`, or else left out.
        """
        upper = self._upper + (self._area_tangents(near.values) if near else [])
        inequalities = [*((-row, -bound) for row, bound in self._lower), *upper]
        rows = sparse.csr_array(np.array([row for row, _ in inequalities]))
        # Each upper bound gets one more variable, for its excess.
        excess_columns = sparse.eye_array(len(inequalities), len(upper), k=-len(self._lower))
        equalities = np.array([*self._zero, *frozen])
        frozen_values = [row @ near.values for row in frozen] if near else []
        costs = objective / max(abs(objective).max(), _MIN_OBJECTIVE_SCALE) + _SQUARENESS_WEIGHT * self._skews.sum(
            axis=0
        )
        result = linprog(
            np.append(costs, np.full(len(upper), EXCESS_PENALTY)).tolist(),
            A_ub=sparse.hstack([rows, -excess_columns]) if upper else rows,
            b_ub=[bound for _, bound in inequalities],
            A_eq=np.hstack([equalities, np.zeros((len(equalities), len(upper)))]),
            b_eq=[0] * len(self._zero) + frozen_values,
        )
        if result.x is None and near:  # The frozen values are just outside the solver's tolerance.
            return near
        values = result.x[: len(objective)]
        excesses = (row @ values - bound for row, bound in (*self._upper, *self._area_tangents(values)))
        return Solution(values, sum(excess for excess in excesses if excess > _EXCESS_TOLERANCE))

    def _add_contacts(self, tiling: Tiling) -> None:
        for (a, b), side in tiling.sides.items():
            one, other = self.boxes[a], self.boxes[b]
            contact = tiling.contacts.get(frozenset((a, b)), 0) / MM_PER_M
            self._zero.append(gap(one, side, other))
            # The shared length is the least distance from a low end to a high end.
            for (_, high), (low, _) in product((one.span(side), other.span(side)), repeat=2):
                self._lower.append((high - low, contact))

    def _add_range(self, length: np.ndarray, bounds: Lengths, min_side: float = 0.0) -> None:
        self._lower.append((length, max(bounds.least, min(min_side, bounds.most))))
        if bounds.most < math.inf:
            self._upper.append((length, bounds.most))

    def _add_room_limits(self, box: Box, space: Space, turned: bool, min_side: float) -> None:
        entry = space.entry
        width, depth = (box.depth, box.width) if turned else (box.width, box.depth)
        self._add_range(width, entry.width, min_side)
        self._add_range(depth, entry.depth, min_side)
        if entry.proportion:
            self._upper += [(width - entry.proportion * depth, 0), (depth - entry.proportion * width, 0)]
        if area := entry.area.least:
            # The hyperbola of the least area is approximated by chords.
            narrowest = max(entry.width.least, _MIN_SIDE / 2)
            widest = area / max(entry.depth.least, _MIN_SIDE / 2)
            chord_count = math.ceil(math.log(widest / narrowest, _CHORD_RATIO)) if widest > narrowest else 0
            widths = np.geomspace(narrowest, widest, chord_count + 1)
            self._lower += [(area / (a * b) * width + depth, area / a + area / b) for a, b in pairwise(widths)]

    def _area_tangents(self, values: np.ndarray) -> list[Inequality]:
        tangents = []
        for box, space in zip(self.boxes, self._spaces, strict=True):
            if (max_area := space.entry.area.most) < math.inf:
                slope = math.sqrt((box.depth @ values) / (box.width @ values))
                tangents.append((slope * box.width + box.depth / slope, 2 * math.sqrt(_MAX_AREA_SLACK * max_area)))
        return tangents
