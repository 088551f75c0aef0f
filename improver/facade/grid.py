"""A façade's constraints, expressed as the places on a grid where a joint may run."""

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

MAX_LINES = 5000  # along one side
MAX_CELLS = 4_000_000


class GridBox(NamedTuple):
    """A rectangle, given by the indices of its grid lines. The order of the fields sorts panels in mounting order."""

    bottom: int
    left: int
    top: int
    right: int


Tiling = tuple[GridBox, ...]


@dataclass(frozen=True)
class OpeningGroup:
    """Openings that must share a panel, and the box around them and their margins."""

    names: tuple[str, ...]
    box: GridBox


class Grid:
    """The places where panels may have sides and corners. A panel whose sides and corners are allowed is valid.

    Attributes:
        vertical_ok: Whether a vertical joint may run along [x line, y cell].
        horizontal_ok: Whether a horizontal joint may run along [x cell, y line].
        lower_edge_ok: Whether the supports allow a panel's lower edge along [x cell, y line].
        corner_ok: Whether a panel may have a corner at [x line, y line].
    """

    def __init__(self, wall: Wall) -> None:
        step = wall.panel.step
        if max(wall.width, wall.height) > MAX_LINES * step or wall.width * wall.height > MAX_CELLS * step**2:
            raise InputError(
                f"a step of {step:g} m is too fine for a façade of {wall.width:g} x {wall.height:g} m. "
                f"Give a larger one: the limits are {MAX_LINES:,} steps a side and {MAX_CELLS:,} cells."
            )
        self.wall = wall
        self.x_axis = Axis(wall.width, step, wall.panel.width)
        self.y_axis = Axis(wall.height, step, wall.panel.height)
        columns, rows = self.x_axis.last, self.y_axis.last
        self.vertical_ok = np.ones((columns + 1, rows), bool)
        self.horizontal_ok = np.ones((columns, rows + 1), bool)
        self.lower_edge_ok = np.ones((columns, rows + 1), bool)
        self.corner_ok = np.ones((columns + 1, rows + 1), bool)

        self.opening_groups = _merge_overlapping(list(self._single_openings()))
        for bottom, left, top, right in (group.box for group in self.opening_groups):
            self.vertical_ok[left + 1 : right, bottom:top] = False
            self.horizontal_ok[left:right, bottom + 1 : top] = False
        if wall.support and wall.panel.hang == "edge":
            # The top line is no panel's lower edge, so it needs no support.
            self.lower_edge_ok[:, :-1] = self._supported(self.x_axis.lines[:-1], self.x_axis.lines[1:])[:, :-1]
            self.horizontal_ok &= self.lower_edge_ok
        elif wall.support:
            self.corner_ok = self._supported(self.x_axis.lines, self.x_axis.lines)
            self.horizontal_ok &= self._between_corners()

    @property
    def usable_x_lines(self) -> np.ndarray:
        """Whether each vertical line may hold a joint anywhere."""
        return np.asarray(self.vertical_ok.any(axis=1))

    @property
    def usable_y_lines(self) -> np.ndarray:
        """Whether each horizontal line may hold a joint anywhere."""
        return np.asarray(self.horizontal_ok.any(axis=0))

    @cached_property
    def fewest_above(self) -> np.ndarray:
        """The fewest panels from [x cell, y line] to the top."""
        return np.array([self.y_axis.fewest_panels(column) for column in self.horizontal_ok])

    @cached_property
    def fewest_in_column(self) -> np.ndarray:
        """The fewest panels that cover each column of cells."""
        return self.fewest_above[:, 0]

    @cached_property
    def fewest_in_row(self) -> np.ndarray:
        """The fewest panels that cover each row of cells."""
        return np.array([self.x_axis.fewest_panels(row)[0] for row in self.vertical_ok.T])

    @property
    def may_be_feasible(self) -> bool:
        """A necessary condition for a layout: false proves that there is none, and true proves nothing."""
        outer_corners_ok = self.corner_ok[:: self.x_axis.last, :: self.y_axis.last].all()
        strips_ok = np.isfinite(self.fewest_in_column).all() and np.isfinite(self.fewest_in_row).all()
        return bool(outer_corners_ok and strips_ok)

    def _single_openings(self) -> Iterator[OpeningGroup]:
        margin = mm(self.wall.panel.margin)
        for name, opening in self.wall.openings.items():
            bounds = opening.bounds
            left, right = self.x_axis.lines_around(bounds.left - margin, bounds.right + margin)
            bottom, top = self.y_axis.lines_around(bounds.bottom - margin, bounds.top + margin)
            yield OpeningGroup((name,), GridBox(bottom, left, top, right))

    def _supported(self, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
        """Return whether supports lie all along each horizontal stretch, on each y line."""
        lefts, bottoms, rights, tops = np.array(sorted(support.bounds for support in self.wall.support)).T
        heights = self.y_axis.lines[:, None]
        # Lines that cross the same supports are worked out once.
        patterns, pattern_of_line = np.unique((bottoms <= heights) & (heights <= tops), axis=0, return_inverse=True)
        supported = np.zeros((len(starts), len(patterns)), bool)
        for k, crossed in enumerate(patterns):
            start, end = 0, -1
            for left, right in zip(lefts[crossed], rights[crossed], strict=True):
                if left > end:  # Supports that touch count as one.
                    start = left
                end = max(end, right)
                supported[:, k] |= (start <= starts) & (ends <= end)
        return supported[:, pattern_of_line.ravel()]

    def _between_corners(self) -> np.ndarray:
        """A horizontal joint needs a corner to each side of it, no further apart than the widest panel."""
        lines = self.x_axis.lines[:, None]
        out_of_reach = 2 * self.x_axis.length
        corner_before = np.maximum.accumulate(np.where(self.corner_ok, lines, -out_of_reach))
        corner_after = np.minimum.accumulate(np.where(self.corner_ok, lines, out_of_reach)[::-1])[::-1]
        return corner_after[1:] - corner_before[:-1] <= self.x_axis.max_size


def _merge_overlapping(groups: list[OpeningGroup]) -> list[OpeningGroup]:
    """Boxes that overlap must lie in one panel, and so must the box around them."""
    merged: list[OpeningGroup] = []
    while groups:
        group = groups.pop()
        if other := next((each for each in merged if _overlap(each.box, group.box)), None):
            merged.remove(other)
            bottoms, lefts, tops, rights = zip(group.box, other.box, strict=True)
            around_both = GridBox(min(bottoms), min(lefts), max(tops), max(rights))
            groups.append(OpeningGroup(group.names + other.names, around_both))
        else:
            merged.append(group)
    return merged[::-1]


def _overlap(one: GridBox, other: GridBox) -> bool:
    return one.left < other.right and other.left < one.right and one.bottom < other.top and other.bottom < one.top


def equal_runs(values: list) -> Iterator[tuple[int, int, object]]:
    """Yield the first index, the last index and the value of each run of equal values."""
    first = 0
    for value, run in groupby(values):
        count = len(list(run))
        yield first, first + count - 1, value
        first += count
