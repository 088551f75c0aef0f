"""Stairs and lifts, which are drawn but seldom named."""

from collections.abc import Iterator, Sequence

import shapely
from shapely import Polygon

from plans.formats.dxf.layers import LIFTS, Sorted
from plans.formats.dxf.marks import Mark, clusters, simplified
from plans.geometry.faces import polygons_of
from plans.importing.survey import Label
from plans.importing.words import room_type
from plans.model.parts import Fixture

_TREAD = 0.35
_MOST_LINES = 5000


def stairs_and_lifts(
    marks: Sorted, spaces: Sequence[Polygon], labels: Sequence[Label]
) -> tuple[list[Label], list[Fixture]]:
    """A name for each space that is little else, and an obstacle for each flight that stands in a room."""
    names, flights = [], []
    for role, name in (("stairs", "stair"), (LIFTS, "lift")):
        for extent in _extents(marks[role]):
            space = max(spaces, key=lambda space: space.intersection(extent).area, default=None)
            if space is None:
                continue
            for part in polygons_of(space.intersection(extent))[:1]:
                kinds = {room_type(each.text) for each in labels if shapely.contains_xy(space, *each.point)} - {None}
                if not kinds and part.area > 0.15 * space.area:
                    point = part.representative_point()
                    names.append(Label(name, (point.x, point.y)))
                elif "stair" not in kinds and part.area > 1:
                    flights.append(Fixture(type="other", outline=simplified(Polygon(part.exterior), 0.02), locked=True))
    return names, flights


def _extents(marks: Sequence[Mark]) -> Iterator[Polygon]:
    shapes = [mark.shape for mark in marks[:_MOST_LINES]]
    for group in clusters(shapes, _TREAD):
        hull = shapely.GeometryCollection([shapes[index] for index in group]).convex_hull
        if isinstance(hull, Polygon) and hull.area > 0.8:
            yield hull
