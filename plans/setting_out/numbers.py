"""Where the number of each work is pinned on a drawing."""

from dataclasses import dataclass
from typing import Literal

import shapely
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from plans.model.parts import Point
from plans.pictures.changes import Changes
from plans.pictures.geometry import polygons

_REACH = 0.2  # m from a wall's line to its masonry
_FARTHEST = 3.0  # m from a work to masonry that may be its own


@dataclass(frozen=True)
class WorkNumber:
    """A work's number on one floor. `old` is where something comes out, and `new` is where something goes in.

    Work on `masonry` is known only by its wall, of which just a part may change, so its number is moved onto that part.
    """

    number: int
    floor: str
    old: BaseGeometry | None
    new: BaseGeometry | None
    masonry: bool = False

    def point(self, changes: Changes, stage: Literal["old", "new"]) -> Point:
        """The place at that stage, or else at the other."""
        is_old = self.new is None or (stage == "old" and self.old is not None)
        place, area = (self.old, changes.taken_down) if is_old else (self.new, changes.built)
        assert place is not None
        if self.masonry and area.dwithin(place, _FARTHEST):
            near = polygons(area.intersection(place.buffer(_REACH)))
            place = max(near, key=lambda part: part.area) if near else nearest_points(area, place)[0]
        x, y = shapely.get_coordinates(place.point_on_surface())[0]
        return float(x), float(y)
