"""A mark is one entity as it lies on the page, whatever blocks it came through."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf.records import Record
from plans.geometry.faces import polygons_of

Array = NDArray[np.float64]
_NEARLY_CLOSED = 0.002  # of an outline's length


@dataclass(frozen=True)
class Placement:
    """One insertion of a block."""

    name: str
    serial: int


@dataclass(frozen=True, eq=False)
class Mark:
    """`shape` is a line, or a polygon if it is filled. That of a text rises from its middle by a letter's height."""

    shape: BaseGeometry
    layer: str = "0"
    blocks: tuple[Placement, ...] = ()  # the outermost first
    text: str | None = None
    is_attribute: bool = False
    record: Record | None = None

    @property
    def points(self) -> Array:
        return shapely.get_coordinates(self.shape)

    @property
    def is_filled(self) -> bool:
        return isinstance(self.shape, Polygon)

    @property
    def line(self) -> BaseGeometry:
        return self.shape.boundary if self.is_filled else self.shape

    @property
    def area(self) -> Polygon | None:
        """What it fills or closes around."""
        if isinstance(self.shape, Polygon):
            return self.shape
        points = self.points
        if len(points) < 4 or np.hypot(*(points[0] - points[-1])) > _NEARLY_CLOSED * self.shape.length:
            return None
        return next(iter(polygons_of(valid(Polygon(points)))), None)


def valid(area: BaseGeometry) -> BaseGeometry:
    return area if area.is_valid else shapely.make_valid(area, method="structure", keep_collapsed=False)


def simplified(area: Polygon, tolerance: float) -> Polygon:
    return cast(Polygon, area.simplify(tolerance))


def scaled(marks: Sequence[Mark], factor: float) -> list[Mark]:
    shapes = shapely.transform(np.array([mark.shape for mark in marks], dtype=object), lambda xy: xy * factor)
    return [replace(mark, shape=shape) for mark, shape in zip(marks, shapes, strict=True)]


def segments_of(shapes: Iterable[BaseGeometry]) -> Array:
    """The straight pieces of some lines, as an array of starts and ends."""
    points, owners = shapely.get_coordinates(shapely.get_parts(np.array(list(shapes), dtype=object)), return_index=True)
    pieces = np.stack([points[:-1], points[1:]], axis=1)[owners[:-1] == owners[1:]]
    return pieces[(pieces[:, 0] != pieces[:, 1]).any(axis=1)]


def clusters(shapes: Sequence[BaseGeometry], within: float) -> list[list[int]]:
    """The indices of the shapes that hang together."""
    tree, unseen, found = shapely.STRtree(shapes), np.ones(len(shapes), dtype=bool), []
    for first in range(len(shapes)):
        if unseen[first]:
            unseen[first], group = False, [first]
            for index in group:
                near = tree.query(shapes[index], "dwithin", within)
                group += near[unseen[near]].tolist()
                unseen[near] = False
            found.append(group)
    return found


def holes_of(area: BaseGeometry) -> list[Polygon]:
    return [Polygon(ring) for part in polygons_of(area) for ring in part.interiors]


def breadth(area: Polygon) -> float:
    """The diameter of the largest circle in it."""
    with np.errstate(divide="ignore", invalid="ignore"):  # GEOS divides by zero on slivers, and copes
        radius: LineString = shapely.maximum_inscribed_circle(area, max(area.length / 5000, 0.005))
    return 2 * radius.length
