"""Cut a mask into straight bars of even thickness."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from plans.raster.sheet import Mask, Sheet

Vector = NDArray[np.float64]

MAX_TRACKS = 2500  # more come of a texture, not of a plan
THICKEST_WALL = 0.75  # metres
SHORTEST_BAR = 0.06
SHORTEST_OBLIQUE = 0.5
STRAIGHTNESS = 0.03  # how far a bar's middle may wander
SQUARE_DRIFT = 0.08  # a bar that leans little, and by less than this from end to end, is made square
SQUARE_SLOPE = 0.05
PARALLEL = 0.15  # the sine of the largest angle between bars that continue each other


@dataclass(frozen=True, eq=False)
class Bar:
    """A rectangle on a sheet, by its centre line."""

    start: Vector
    end: Vector
    thickness: float

    @cached_property
    def length(self) -> float:
        return float(np.hypot(*(self.end - self.start)))

    @cached_property
    def along(self) -> Vector:
        return (self.end - self.start) / self.length

    @cached_property
    def across(self) -> Vector:
        return np.array([-self.along[1], self.along[0]])

    @cached_property
    def outline(self) -> shapely.Polygon:
        side = self.across * self.thickness / 2
        return shapely.Polygon([self.start - side, self.end - side, self.end + side, self.start + side])

    @cached_property
    def line(self) -> shapely.LineString:
        return shapely.LineString([self.start, self.end])

    @property
    def middle(self) -> Vector:
        return (self.start + self.end) / 2

    @property
    def is_block(self) -> bool:
        """Whether it is too short to show which way it runs, as a pier between two windows is."""
        return self.length < max(0.2, 1.2 * self.thickness)

    def reversed(self) -> "Bar":
        return Bar(self.end, self.start, self.thickness)

    def part(self, near: float, far: float) -> "Bar":
        """The bar between two distances from its start, which may lie beyond its ends."""
        return Bar(self.start + near * self.along, self.start + far * self.along, self.thickness)

    def span(self, other: "Bar") -> list[float]:
        """How far along this bar the other begins and ends."""
        return sorted(float((end - self.start) @ self.along) for end in (other.start, other.end))

    def crossing(self, other: "Bar") -> float:
        """How far along this bar its centre line crosses the other's."""
        return float((other.start - self.start) @ other.across / (self.along @ other.across))

    def is_parallel(self, other: "Bar") -> bool:
        return abs(float(self.across @ other.along)) < PARALLEL

    def grid(self, step: float) -> Vector:
        """Points that cover the bar, by place along it and then across."""
        along, across = (_spread(size, step) for size in (self.length, self.thickness))
        return self.middle + along[:, None, None] * self.along + across[None, :, None] * self.across


def _spread(size: float, step: float) -> Vector:
    count = max(1, round(size / step))
    return (np.arange(count) + 0.5) * size / count - size / 2


def find_bars(sheet: Sheet, mask: Mask) -> list[Bar]:
    level = list(_level_bars(sheet, mask))
    upright = [Bar(bar.start[::-1], bar.end[::-1], bar.thickness) for bar in _level_bars(sheet, mask.T)]
    bars = sorted(level + upright, key=lambda bar: -bar.length)
    # A wall near 45 degrees is found both ways.
    tree = shapely.STRtree([bar.outline for bar in bars])
    return [
        bar
        for index, bar in enumerate(bars)
        if not any(
            other < index and bar.is_parallel(bars[other]) for other in tree.query(shapely.Point(bar.middle), "within")
        )
    ]


def through_junctions(sheet: Sheet, mask: Mask, bar: Bar) -> Bar:
    """Lengthen a bar at both ends for as long as the mask fills its width."""

    # A block may be a chance slice of a junction, so it must go on in its full width.
    width, least = (bar.thickness - 2 * sheet.step, 0.95) if bar.is_block else (0.8 * bar.thickness, 0.85)

    def reach(way: Bar) -> float:
        ahead = replace(way.part(way.length, way.length + THICKEST_WALL), thickness=width)
        filled = sheet.sample(mask, ahead.grid(sheet.step)).mean(axis=1) > least
        return sheet.step * int(np.argmin(np.append(filled, False)))

    return bar.part(-reach(bar.reversed()), bar.length + reach(bar))


def _level_bars(sheet: Sheet, mask: Mask) -> Iterator[Bar]:
    """The bars within 45 degrees of a row."""
    for x, y, depth in _tracks(sheet, mask):
        corners = shapely.get_coordinates(
            shapely.simplify(shapely.linestrings(x, y), STRAIGHTNESS, preserve_topology=False)
        )
        for first, last in pairwise(np.searchsorted(x, corners[:, 0])):
            part = slice(first, last + 1)
            if bar := _fitted(x[part], y[part], depth[part], sheet.step):
                yield bar


def _tracks(sheet: Sheet, mask: Mask) -> Iterator[tuple[Vector, Vector, Vector]]:
    """Chains of runs down neighbouring columns that begin and end alike: the x, middle y and depth of each run."""
    columns, rows = np.nonzero(np.diff(mask.T, axis=1, prepend=False, append=False))
    column, top, bottom = columns[::2], rows[::2], rows[1::2]
    thin = bottom - top <= sheet.cells(THICKEST_WALL)
    column, top, bottom = column[thin], top[thin], bottom[thin]
    if not len(column):
        return
    slack = 2  # cells
    stride = mask.shape[0] + 2 * slack
    order = column * stride + top
    beside = np.searchsorted(order, order + stride - slack).clip(max=len(order) - 1)
    alike = (abs(order[beside] - order - stride) <= slack) & (abs(bottom[beside] - bottom) <= slack)
    links = coo_array((np.ones(alike.sum()), (np.flatnonzero(alike), beside[alike])), shape=(len(order),) * 2)
    _, track = connected_components(links, directed=False)
    chains = np.split(np.argsort(track, kind="stable"), np.cumsum(np.bincount(track))[:-1])
    chains = [runs for runs in chains if len(runs) >= max(3, sheet.cells(SHORTEST_BAR))]
    for runs in chains if len(chains) <= MAX_TRACKS else ():
        middle, depth = (top[runs] + bottom[runs]) / 2, bottom[runs] - top[runs]
        yield (column[runs] + 0.5) * sheet.step, middle * sheet.step, depth * sheet.step


def _fitted(x: Vector, y: Vector, depth: Vector, step: float) -> Bar | None:
    length = x[-1] - x[0] + step
    if length < SHORTEST_BAR:
        return None
    usual = float(np.median(depth))
    even = abs(depth - usual) <= max(1.5 * step, 0.12 * usual)
    if even.mean() < 0.6:  # an arrow, a letter or a round thing
        return None
    dx, level = x[even] - x[even].mean(), y[even].mean()
    slope = float(dx @ y[even] / (dx @ dx))
    if abs(slope) * length < (SQUARE_DRIFT if abs(slope) < SQUARE_SLOPE else 2 * step):
        slope = 0.0
    elif length < max(SHORTEST_OBLIQUE, usual) or abs(slope) > 1.1:
        return None
    start, end = (np.array([at, level + slope * (at - x[even].mean())]) for at in (x[0] - step / 2, x[-1] + step / 2))
    return Bar(start, end, float(depth[even].mean() / np.hypot(1, slope)))
