"""A large area cut into overlapping tiles, so that a probe costs the same however large the building is."""

import math
from functools import cache

import shapely
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of

_SMALLEST_TILE = 4.0  # m
_FEW_POINTS = 120  # an area with no more is not worth cutting


class Tiled:
    """Each tile is cut from one of twice its size when it is first asked for."""

    def __init__(self, area: BaseGeometry) -> None:
        self._area = area
        self._is_small = shapely.get_num_coordinates(area) <= _FEW_POINTS
        left, low, right, high = area.bounds
        self._size = max(right - left, high - low)
        self._tile = cache(self._cut)

    def around(self, probe: BaseGeometry) -> BaseGeometry:
        """A part of the area that holds all of it that lies within the probe's bounds."""
        if self._is_small or probe.is_empty:
            return self._area
        left, low, right, high = probe.bounds
        size = _SMALLEST_TILE * 2 ** math.ceil(
            math.log2(max(right - left, high - low, _SMALLEST_TILE) / _SMALLEST_TILE)
        )
        return self._tile(size, math.floor(left / size), math.floor(low / size))

    def _cut(self, size: float, column: int, row: int) -> BaseGeometry:
        """A tile covers its own square of the grid and the three beyond it."""
        if size >= self._size:
            return self._area
        square = shapely.box(column * size, row * size, (column + 2) * size, (row + 2) * size)
        return shapely.MultiPolygon(polygons_of(self._tile(2 * size, column // 2, row // 2).intersection(square)))
