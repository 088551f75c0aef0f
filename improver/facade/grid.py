"""A façade's constraints as the places where a joint may run."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from improver.facade.axis import Axis
from improver.facade.wall import Wall
from plans.config.ranges import mm
from plans.errors import InputError

MAX_LINES = 5000  # along a side
MAX_CELLS = 4_000_000


class Cells(NamedTuple):
    """A rectangle, by the numbers of its lines. Sorting puts panels in mounting order."""

    bottom: int
    left: int
    top: int
    right: int


Tiling = tuple[Cells, ...]


@dataclass(frozen=True)
class Group:
    """Openings that must share a panel, with their margins."""

    names: tuple[str, ...]
    cells: Cells


class Grid:
    """Arrays are indexed by x and then y.

    `upright` says of a line and a cell whether a joint may run there, and `level` of a cell and a line. `corner` says
    of two lines whether a panel may have a corner there. A panel whose sides and corners are allowed is valid.
    """

    def __init__(self, wall: Wall) -> None:
        self.wall, step = wall, wall.panel.step
        if max(wall.width, wall.height) > MAX_LINES * step or wall.width * wall.height > MAX_CELLS * step**2:
            raise InputError(
                f"a step of {step:g} m is too fine for a façade of {wall.width:g} x {wall.height:g} m. "
                f"Give a larger one: the limits are {MAX_LINES:,} steps a side and {MAX_CELLS:,} cells."
            )
        self.across, self.up = Axis(wall.width, step, wall.panel.width), Axis(wall.height, step, wall.panel.height)
        wide, high = self.across.last, self.up.last
        self.groups = _merged(list(self._each_opening()))
        self.upright, self.level = np.ones((wide + 1, high), bool), np.ones((wide, high + 1), bool)
        for bottom, left, top, right in (group.cells for group in self.groups):
            self.upright[left + 1 : right, bottom:top] = False
            self.level[left:right, bottom + 1 : top] = False
        self.carried, self.corner = np.ones_like(self.level), np.ones((wide + 1, high + 1), bool)
        if wall.support and wall.panel.hang == "edge":
            self.carried[:, :-1] = self._supported(self.across.lines[:-1], self.across.lines[1:])[:, :-1]
            self.level &= self.carried
        elif wall.support:
            self.corner = self._supported(self.across.lines, self.across.lines)
            self.level &= self._between_corners()

    @property
    def usable(self) -> tuple[np.ndarray, np.ndarray]:
        """The lines across, and the lines up, that a joint may lie on anywhere."""
        return np.asarray(self.upright.any(axis=1)), np.asarray(self.level.any(axis=0))

    @cached_property
    def above(self) -> np.ndarray:
        """For a cell and a line, the fewest panels from there to the top."""
        return np.array([self.up.fewest(column) for column in self.level])

    @cached_property
    def in_column(self) -> np.ndarray:
        """For each cell across, the fewest panels that an upright line through it meets."""
        return self.above[:, 0]

    @cached_property
    def in_row(self) -> np.ndarray:
        return np.array([self.across.fewest(row)[0] for row in self.upright.T])

    @property
    def looks_possible(self) -> bool:
        """False is a proof, and true is none."""
        ends = self.corner[:: self.across.last, :: self.up.last].all()
        return bool(ends and np.isfinite(self.in_column).all() and np.isfinite(self.in_row).all())

    def _each_opening(self) -> Iterator[Group]:
        margin = mm(self.wall.panel.margin)
        for name, opening in self.wall.openings.items():
            west, south, east, north = opening.corners
            left, right = self.across.around(west - margin, east + margin)
            bottom, top = self.up.around(south - margin, north + margin)
            yield Group((name,), Cells(bottom, left, top, right))

    def _supported(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """For each stretch across and each line up, whether supports lie all along it."""
        supports, lines = np.array(sorted(each.corners for each in self.wall.support)), self.up.lines[:, None]
        patterns, which = np.unique((supports[:, 1] <= lines) & (lines <= supports[:, 3]), axis=0, return_inverse=True)
        held = np.zeros((len(starts), len(patterns)), bool)
        for k, pattern in enumerate(patterns):
            start, end = 0, -1
            for west, _, east, _ in supports[pattern]:  # supports that touch make one
                start, end = start if west <= end else west, max(end, east)
                held[:, k] |= (start <= starts) & (ends <= end)
        return held[:, which.ravel()]

    def _between_corners(self) -> np.ndarray:
        """A level joint needs a corner to each side of it, no further apart than the widest panel."""
        lines, far = self.across.lines[:, None], 2 * self.across.length
        before = np.maximum.accumulate(np.where(self.corner, lines, -far))
        after = np.minimum.accumulate(np.where(self.corner, lines, far)[::-1])[::-1]
        return after[1:] - before[:-1] <= self.across.most


def _merged(groups: list[Group]) -> list[Group]:
    """Rectangles that overlap lie in one panel, and so does the box around them."""
    merged: list[Group] = []
    while groups:
        group = groups.pop()
        if other := next((each for each in merged if _overlap(each.cells, group.cells)), None):
            merged.remove(other)
            bottoms, lefts, tops, rights = zip(group.cells, other.cells, strict=True)
            groups.append(Group(group.names + other.names, Cells(min(bottoms), min(lefts), max(tops), max(rights))))
        else:
            merged.append(group)
    return merged[::-1]


def _overlap(one: Cells, other: Cells) -> bool:
    return one.left < other.right and other.left < one.right and one.bottom < other.top and other.bottom < one.top


def runs(values: list) -> Iterator[tuple[int, int, object]]:
    """Each stretch of equal values: its first index, its last, and the value."""
    first = 0
    for value, same in groupby(values):
        count = len(list(same))
        yield first, first + count - 1, value
        first += count
