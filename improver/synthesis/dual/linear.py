"""The sizes of one tiling as a linear programme, in metres."""

import math
from collections.abc import Container
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

from improver.synthesis.boxes import Box, gap, inset
from improver.synthesis.dual.tiling import Tiling
from improver.synthesis.programme import Space
from plans.config.ranges import Lengths

_NARROWEST = 0.5
_CHORD = 1.06  # the ratio of the widths at a chord's ends: it asks for 0.1% too much area at most
_SQUARENESS = 1e-4  # breaks ties
EXCESS = 1e4  # the cost of a metre past a greatest size, for a unit of price

Row = tuple[np.ndarray, float]


@dataclass(frozen=True)
class Sizes:
    """`excess` is by how much greatest sizes are passed."""

    values: np.ndarray
    excess: float


class Linear:
    """Each quantity is a row of coefficients. Greatest sizes may be passed at a price, so there is a solution."""

    def __init__(self, tiling: Tiling, turned: Container[int]) -> None:
        count, outline = len(tiling.spaces), tiling.programme.brief.outline
        unit = np.eye(5 * count + 2)
        self.boxes, self._skews = [Box(*unit[4 * k : 4 * k + 4]) for k in range(count)], unit[4 * count : 5 * count]
        self.outline = Box(0 * unit[0], 0 * unit[0], *unit[-2:])
        self._least, self._most, self._spaces = list[Row](), list[Row](), tiling.spaces
        self._zero = [inset(self.boxes[room], side, self.outline) for room, side in tiling.outer]
        for (a, b), side in tiling.sides.items():
            one, other, contact = self.boxes[a], self.boxes[b], tiling.contacts.get(frozenset((a, b)), 0) / 1000
            self._zero.append(gap(one, side, other))
            self._least += [(p.span(side)[1] - q.span(side)[0], contact) for p in (one, other) for q in (one, other)]
        self._bound(self.outline.width, outline.width)
        self._bound(self.outline.depth, outline.depth)
        for k, (box, space) in enumerate(zip(self.boxes, tiling.spaces, strict=True)):
            narrowest = tiling.programme.passage / 1000 if space.type == "corridor" else _NARROWEST
            self._limit(box, space, k in turned, narrowest)
            skews = (
                (box.width - box.depth, box.depth - box.width) if space.type != "corridor" else (box.width + box.depth,)
            )
            self._least += [(self._skews[k] - skew, 0) for skew in skews]

    def least(self, objective: np.ndarray, near: Sizes | None = None, keeping: list[np.ndarray] | None = None) -> Sizes:
        """Greatest areas are not convex: they are held by their tangents `near` a solution, whose `keeping` stay."""
        most = self._most + (self._tangents(near.values) if near else [])
        rows = sparse.csr_array(np.array([*(-row for row, _ in self._least), *(row for row, _ in most)]))
        excesses = sparse.eye_array(rows.shape[0], len(most), k=-len(self._least))
        fixed = np.array([*self._zero, *(keeping or [])])
        solved = linprog(
            [
                *(objective / max(abs(objective).max(), 1e-9) + _SQUARENESS * self._skews.sum(axis=0)),
                *[EXCESS] * len(most),
            ],
            sparse.hstack([rows, -excesses]) if most else rows,
            [*(-bound for _, bound in self._least), *(bound for _, bound in most)],
            np.hstack([fixed, np.zeros((len(fixed), len(most)))]),
            [*[0] * len(self._zero), *(row @ near.values for row in keeping or [] if near)],
        )
        if solved.x is None and near:  # what was kept is just out of the solver's tolerance
            return near
        values = solved.x[: len(objective)]
        passed = (row @ values - bound for row, bound in (*self._most, *self._tangents(values)))
        return Sizes(values, sum(excess for excess in passed if excess > 1e-5))

    def _bound(self, length: np.ndarray, bounds: Lengths, narrowest: float = 0.0) -> None:
        self._least.append((length, max(bounds.least, min(narrowest, bounds.most))))
        self._most += [(length, bounds.most)] * (bounds.most < math.inf)

    def _limit(self, box: Box, space: Space, turned: bool, narrowest: float) -> None:
        entry, (width, depth) = space.entry, (box.depth, box.width) if turned else (box.width, box.depth)
        self._bound(width, entry.width, narrowest)
        self._bound(depth, entry.depth, narrowest)
        if entry.proportion:
            self._most += [(width - entry.proportion * depth, 0), (depth - entry.proportion * width, 0)]
        if area := entry.area.least:
            start, end = max(entry.width.least, _NARROWEST / 2), area / max(entry.depth.least, _NARROWEST / 2)
            steps = math.ceil(math.log(end / start, _CHORD)) if end > start else 0
            ends = np.geomspace(start, end, steps + 1)
            self._least += [(area / (a * b) * width + depth, area / a + area / b) for a, b in pairwise(ends)]

    def _tangents(self, values: np.ndarray) -> list[Row]:
        rows = []
        for box, space in zip(self.boxes, self._spaces, strict=True):
            if (most := space.entry.area.most) < math.inf:
                slope = math.sqrt((box.depth @ values) / (box.width @ values))
                rows.append((slope * box.width + box.depth / slope, 2 * math.sqrt(1.002 * most)))
        return rows
