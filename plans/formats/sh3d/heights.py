"""How high the floor is at each place of a storey, and so what stands in a chair's way."""

from collections.abc import Sequence

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

FLUSH = 0.03  # m; what is no higher is rolled over
HIGHEST_STEP = 0.25  # m
HEAD_HEIGHT = 1.8  # m
_REACH = 0.05  # m from a thing to a floor that it touches


class FloorHeights:
    """The floors that are drawn on one storey, each with its height above that storey."""

    def __init__(self, floors: Sequence[tuple[Polygon, float]]) -> None:
        self._outlines = shapely.STRtree([outline for outline, _ in floors])
        self._heights = [height for _, height in floors]

    @property
    def has_steps(self) -> bool:
        return any(abs(height) > FLUSH for height in self._heights)

    def touching(self, shape: BaseGeometry) -> list[float]:
        """List the heights of the floors that a shape touches."""
        return [self._heights[k] for k in self._outlines.query(shape, "dwithin", _REACH)]

    def at(self, shape: BaseGeometry) -> float:
        """Return the height of the highest floor that a shape touches, or 0 if it touches none."""
        return max(self.touching(shape), default=0.0)

    def blocks(self, shape: BaseGeometry, bottom: float, top: float) -> bool:
        """Tell whether a solid stands between the floor and head height. A riser under a raised floor does not."""
        floor = self.at(shape)
        return top > floor + FLUSH and bottom < floor + HEAD_HEIGHT
