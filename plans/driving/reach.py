"""Where a rectangle gets to on one floor, and by which path."""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.kernel.measures import pose_grid
from plans.kernel.measures.pose_grid import CELL, HEADINGS
from plans.kernel.tables import NONE

_NEAR = 2  # cells
_ANY_HEADING = np.uint64(2**64 - 1)
_BITS = np.uint64(1) << np.arange(HEADINGS, dtype=np.uint64)
_ANGLES = np.arange(HEADINGS) * math.pi / HEADINGS


class Pose(NamedTuple):
    """The centre of a rectangle, and the direction of its length in radians."""

    x: float
    y: float
    heading: float


class Goal(NamedTuple):
    """Any pose with its centre in `area`, and within one step of `heading` if that is given."""

    area: BaseGeometry
    heading: float | None = None


class FloorReach:
    """The poses that a rectangle reaches on some free floor. It reaches none until `start_in` is called."""

    def __init__(self, floor: BaseGeometry, width: float, length: float) -> None:
        self.floor, self.width, self.length = floor, width, length
        west, south, east, north = floor.bounds
        self._origin = np.array([west, south])
        self._columns, self._rows = (math.ceil(size / CELL) + 1 for size in (east - west, north - south))
        segments = _segments(floor) - np.tile(self._origin, 2)
        count = self._columns * self._rows
        if count > pose_grid.MAX_CELLS or len(segments) > pose_grid.MAX_SEGMENTS:
            raise InputError("A floor of the plan is too large to drive a chair through. Keep one dwelling in it.")
        self._cells = np.zeros(count + HEADINGS, pose_grid.CELL_BITS)[:count]  # `block` rounds the count up
        self._nodes = np.empty(2 * count, pose_grid.NODE)
        self._grid = grid = np.zeros(1, pose_grid.GRID)[0]
        grid["columns"], grid["rows"] = self._columns, self._rows
        grid["half_width"], grid["half_length"] = width / 2, length / 2
        grid["segment_count"], grid["node_capacity"] = len(segments), len(self._nodes)
        pose_grid.block(grid, self._cells.ctypes.data, segments.ctypes.data)

    def start_in(self, area: BaseGeometry) -> None:
        """Set out from every pose that fits with its centre in an area, those nearest its middle first."""
        cells = self._cells_in(area)
        cells = cells[shapely.contains_xy(self.floor, *self._places(cells).T)]
        if len(cells):
            cells = cells[np.argsort(np.hypot(*(self._places(cells) - area.centroid.coords[0]).T), kind="stable")]
        while len(cells := cells[(self._cells["blocked"][cells] | self._cells["reached"][cells]) != _ANY_HEADING]):
            pose_grid.flood(self._grid, self._cells.ctypes.data, self._nodes.ctypes.data, int(cells[0]))
            cells = cells[1:]

    def reaches(self, goal: Goal) -> bool:
        return bool((self._cells["reached"][self._cells_in(goal.area)] & _headings_near(goal.heading)).any())

    def path_to(self, goal: Goal) -> list[Pose]:
        """From a start to the goal, a cell at a time. Between two poses the rectangle may turn on the spot."""
        nodes, wanted = self._nodes[: self._grid["node_count"]], _headings_near(goal.heading)
        in_goal = np.zeros(len(self._cells), bool)
        in_goal[self._cells_in(goal.area)] = True
        ends = np.flatnonzero(in_goal[nodes["cell"]] & ((nodes["headings"] & wanted) != 0))
        if not len(ends):
            return []
        off_centre = np.hypot(*(self._places(nodes["cell"][ends]) - goal.area.centroid.coords[0]).T)
        number, allowed = int(ends[np.argmin(off_centre)]), int(wanted)
        turn, cells, turns = round((goal.heading or 0.0) / math.pi * HEADINGS), [], []
        while number != NONE:
            headings, cell, number, _ = nodes[number].tolist()
            turn = _nearest_heading(headings & allowed, turn)
            cells.append(cell)
            turns.append(turn)
            allowed = headings
        places = self._places(np.array(cells)).tolist()
        return [Pose(x, y, turn * math.pi / HEADINGS) for (x, y), turn in zip(places, turns, strict=True)][::-1]

    def forget_paths(self) -> None:
        """Free most of the memory. What is reached stays known, but `start_in` and `path_to` no longer work."""
        del self._nodes

    def first_lost(self, poses: list[Pose]) -> int | None:
        """Where along a smaller rectangle's path this one falls behind for good, or None if it keeps up."""
        reached = self._cells["reached"].reshape(self._rows, self._columns)
        for step in reversed(range(len(poses))):
            i, j = np.rint((np.array(poses[step][:2]) - self._origin) / CELL).astype(int).tolist()
            near = reached[max(j - _NEAR, 0) : max(j + _NEAR + 1, 0), max(i - _NEAR, 0) : max(i + _NEAR + 1, 0)]
            if (near & _headings_near(poses[step].heading)).any():
                return None if step == len(poses) - 1 else step + 1
        return 0

    def covers(self, points: np.ndarray) -> np.ndarray:
        """For each point, whether the rectangle passes over it in some pose that it reaches."""
        if not len(points):
            return np.zeros(0, bool)
        covering = _headings_covering(self.width, self.length)
        radius = len(covering) // 2
        places = np.clip(np.rint((points - self._origin) / CELL).astype(int), 0, (self._columns - 1, self._rows - 1))
        # Only the part of the grid round the points is copied, since a whole floor's is large.
        low, high = np.maximum(places.min(axis=0) - radius, 0), places.max(axis=0) + radius + 1
        around = self._cells["reached"].reshape(self._rows, self._columns)[low[1] : high[1], low[0] : high[0]]
        reached, size = np.pad(around, radius), 2 * radius + 1
        squares = (reached[j : j + size, i : i + size] for i, j in (places - low).tolist())
        return np.array([(square & covering).max() != 0 for square in squares])

    def _places(self, cells: np.ndarray | int) -> np.ndarray:
        return self._origin + CELL * np.stack([cells % self._columns, cells // self._columns], axis=-1)

    def _cells_in(self, area: BaseGeometry) -> np.ndarray:
        if area.is_empty:
            return np.zeros(0, int)
        low, high = np.floor((np.reshape(area.bounds, (2, 2)) - self._origin) / CELL).astype(int)
        columns = np.arange(max(low[0], 0), min(high[0] + 1, self._columns))
        rows = np.arange(max(low[1], 0), min(high[1] + 1, self._rows))
        cells = (rows[:, None] * self._columns + columns).ravel()
        shapely.prepare(area)
        return cells[shapely.contains_xy(area, *self._places(cells).T)]


@lru_cache(maxsize=16)
def _headings_covering(width: float, length: float) -> np.ndarray:
    """For each cell of a square, the headings at which a rectangle that stands there covers the middle cell."""
    radius = math.ceil(math.hypot(width, length) / 2 / CELL)
    dy, dx = CELL * np.mgrid[-radius : radius + 1, -radius : radius + 1][..., None]
    along, across = dx * np.cos(_ANGLES) + dy * np.sin(_ANGLES), dy * np.cos(_ANGLES) - dx * np.sin(_ANGLES)
    return (((abs(along) <= length / 2) & (abs(across) <= width / 2)) * _BITS).sum(axis=2)


def _segments(floor: BaseGeometry) -> np.ndarray:
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(floor))]
    return np.concatenate([np.hstack([ring[:-1], ring[1:]]) for ring in rings])


def _headings_near(heading: float | None) -> np.uint64:
    if heading is None:
        return _ANY_HEADING
    nearest = round(heading / math.pi * HEADINGS)
    return _BITS[np.arange(nearest - 1, nearest + 2) % HEADINGS].sum()


def _nearest_heading(headings: int, near: int) -> int:
    """The heading, among those of some bits and their opposites, that is the fewest steps from another."""
    tried = (near + sign * steps for steps in range(HEADINGS) for sign in (1, -1))
    return next(heading for heading in tried if headings >> heading % HEADINGS & 1)
