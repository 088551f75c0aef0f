"""Stairs and lifts, which are drawn but seldom named."""

from collections.abc import Iterator, Sequence

import shapely
from shapely import Polygon

from plans.geometry.faces import polygons_of
from plans.importing.survey import Label
from plans.importing.words import room_type
from plans.linework.layers import LIFTS, ByRole
from plans.linework.primitives import Primitive, clusters, simplified
from plans.model.parts import Fixture

_DEEPEST_TREAD = 0.35  # m
_MAX_LINES = 5000
_NAMING_SHARE = 0.15  # of a space's area
_SMALLEST_OBSTACLE = 1  # m²
_OUTLINE_TOLERANCE = 0.02  # m
_SMALLEST_FLIGHT = 0.8  # m²


def stairs_and_lifts(
    primitives: ByRole, spaces: Sequence[Polygon], labels: Sequence[Label]
) -> tuple[list[Label], list[Fixture]]:
    """Return a label for each space that a stair or a lift fills, and an obstacle for each that is in a room."""
    names, flights = [], []
    for role, name in (("stairs", "stair"), (LIFTS, "lift")):
        for extent in _extents(primitives[role]):
            space = max(spaces, key=lambda space: space.intersection(extent).area, default=None)
            if space is None:
                continue
            parts = polygons_of(space.intersection(extent))
            if not parts:
                continue
            part = parts[0]
            kinds = {room_type(each.text) for each in labels if shapely.contains_xy(space, *each.point)} - {None}
            if not kinds and part.area > _NAMING_SHARE * space.area:
                point = part.representative_point()
                names.append(Label(name, (point.x, point.y)))
            elif "stair" not in kinds and part.area > _SMALLEST_OBSTACLE:
                flights.append(
                    Fixture(type="other", outline=simplified(Polygon(part.exterior), _OUTLINE_TOLERANCE), locked=True)
                )
    return names, flights


def _extents(primitives: Sequence[Primitive]) -> Iterator[Polygon]:
    shapes = [primitive.shape for primitive in primitives[:_MAX_LINES]]
    for group in clusters(shapes, _DEEPEST_TREAD):
        hull = shapely.GeometryCollection([shapes[index] for index in group]).convex_hull
        if isinstance(hull, Polygon) and hull.area > _SMALLEST_FLIGHT:
            yield hull
