"""What a building is like in height, which a plan does not tell. Metres, from the level that elevations count from."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from shapely.geometry.base import BaseGeometry


@dataclass(frozen=True)
class Upright:
    """A footprint between two heights."""

    name: str
    footprint: BaseGeometry
    bottom: float
    top: float


@dataclass(frozen=True)
class Elevations:
    """`masonry` is triangles, indexed by triangle, corner and axis."""

    openings: Sequence[Upright]
    slabs: Sequence[Upright]
    masonry: np.ndarray | None = None
