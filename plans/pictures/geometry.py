"""Small steps of geometry that several symbols share."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.affinity import affine_transform, translate
from shapely.geometry.base import BaseGeometry

from plans.model.parts import Point


class Outlined(Protocol):
    @property
    def outline(self) -> BaseGeometry: ...


@dataclass(frozen=True)
class Frame:
    """Axes in which a symbol is easy to draw: x runs at `angle` degrees from the drawing's, y to its left."""

    origin: Point
    angle: float

    def to_drawing(self, geometry: BaseGeometry) -> BaseGeometry:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return affine_transform(geometry, (cos, -sin, sin, cos, *self.origin))

    def to_local(self, geometry: BaseGeometry) -> BaseGeometry:
        return Frame((0, 0), -self.angle).to_drawing(translate(geometry, -self.origin[0], -self.origin[1]))

    def local_point(self, point: Point) -> Point:
        return middle(self.to_local(shapely.Point(point)))

    def drawing_point(self, point: Point) -> Point:
        return middle(self.to_drawing(shapely.Point(point)))


def middle(geometry: BaseGeometry) -> Point:
    centroid = geometry.centroid
    return centroid.x, centroid.y


def direction(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def long_axis(outline: BaseGeometry) -> float:
    """The direction of the longer side of the outline's minimum bounding rectangle."""
    x, y = middle(outline)
    a, b, c = shapely.get_coordinates(shapely.oriented_envelope(translate(outline, -x, -y)))[:3].tolist()
    return direction(a, b) if math.dist(a, b) >= math.dist(b, c) else direction(b, c)


def polygons(geometry: BaseGeometry) -> list[Polygon]:
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def valid_area(geometry: BaseGeometry) -> BaseGeometry:
    """The geometry's area, less the stray lines and crossings that overlays and mitres leave at near-equal faces."""
    return shapely.MultiPolygon(polygons(shapely.make_valid(geometry, method="structure")))


def covered_by(items: Iterable[Outlined]) -> BaseGeometry:
    return valid_area(shapely.union_all([valid_area(item.outline) for item in items]))


def grown(area: BaseGeometry, distance: float, mitre_limit: float = 5) -> BaseGeometry:
    # GEOS divides by zero on mitring some very short edges, and copes; numpy would print a warning.
    with np.errstate(divide="ignore", invalid="ignore"):
        return valid_area(area.buffer(distance, join_style="mitre", mitre_limit=mitre_limit))


def without_gaps(area: BaseGeometry, narrower_than: float) -> BaseGeometry:
    return valid_area(grown(grown(area, narrower_than / 2), -narrower_than / 2).union(area))


def without_slivers(area: BaseGeometry, thinner_than: float) -> BaseGeometry:
    return grown(grown(area, -thinner_than / 2), thinner_than / 2)


def disc(centre: Point, radius: float) -> Polygon:
    return shapely.Point(centre).buffer(radius)


def arrow(start: Point, end: Point, head: float) -> BaseGeometry:
    length = math.dist(start, end)
    barbs = LineString([(length - head, head / 2), (length, 0), (length - head, -head / 2)])
    return Frame(start, direction(start, end)).to_drawing(shapely.MultiLineString([[(0, 0), (length, 0)], barbs]))
