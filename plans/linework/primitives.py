"""Primitives: the lines, filled areas and texts of model space once all blocks are exploded."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.linework.record import Record

Array = NDArray[np.float64]
Colour = tuple[int, int, int]  # red, green and blue, each from 0 to 255
_NEARLY_CLOSED = 0.002  # of an outline's length
_CIRCLE_TOLERANCE = 0.005  # at least, in the unit of the area
_CIRCLE_STEPS = 5000  # the tolerance of a large area is its perimeter over this


@dataclass(frozen=True)
class Insertion:
    """One insertion of a block."""

    name: str
    serial: int


@dataclass(frozen=True, eq=False)
class Primitive:
    """One line, filled area or text.

    `shape` is a line, or a polygon if the entity is filled. The shape of a text is a line one letter high that rises
    from the middle of the text.

    A dimension is one primitive: a straight line between the two points that it measures, with the figure that it shows
    as `measured` and no `text`. It is never taken for a part of the building.

    The weight and the colours are None where the file does not give them. They tell one pen from another where the
    layers do not.
    """

    shape: BaseGeometry
    layer: str = "0"
    blocks: tuple[Insertion, ...] = ()  # the outermost first
    text: str | None = None
    is_attribute: bool = False
    is_dashed: bool = False  # drawn with a broken line, as what is overhead or hidden is
    weight: float | None = None  # the width of the stroke on paper, in millimetres
    colour: Colour | None = None  # of the stroke
    fill_colour: Colour | None = None
    measured: float | None = None  # in whichever unit the dimension is written in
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
        """The polygon that the primitive fills or encloses, if any."""
        if isinstance(self.shape, Polygon):
            return self.shape
        points = self.points
        if len(points) < 4 or np.hypot(*(points[0] - points[-1])) > _NEARLY_CLOSED * self.shape.length:
            return None
        return next(iter(polygons_of(made_valid(Polygon(points)))), None)


def made_valid(area: BaseGeometry) -> BaseGeometry:
    return area if area.is_valid else shapely.make_valid(area, method="structure", keep_collapsed=False)


def simplified(area: Polygon, tolerance: float) -> Polygon:
    return cast(Polygon, area.simplify(tolerance))


def scaled(primitives: Sequence[Primitive], factor: float) -> list[Primitive]:
    shapes = shapely.transform(
        np.array([primitive.shape for primitive in primitives], dtype=object), lambda xy: xy * factor
    )
    return [replace(primitive, shape=shape) for primitive, shape in zip(primitives, shapes, strict=True)]


def segments_of(shapes: Iterable[BaseGeometry]) -> Array:
    """The straight pieces of some lines, as an array of starts and ends."""
    points, owners = shapely.get_coordinates(shapely.get_parts(np.array(list(shapes), dtype=object)), return_index=True)
    pieces = np.stack([points[:-1], points[1:]], axis=1)[owners[:-1] == owners[1:]]
    return pieces[(pieces[:, 0] != pieces[:, 1]).any(axis=1)]


def clusters(shapes: Sequence[BaseGeometry], within: float) -> list[list[int]]:
    """Group the indices of shapes that are linked by steps no longer than `within`."""
    tree = shapely.STRtree(shapes)
    unseen = np.ones(len(shapes), dtype=bool)
    found = []
    for first in range(len(shapes)):
        if unseen[first]:
            unseen[first] = False
            group = [first]
            for index in group:
                near = tree.query(shapes[index], "dwithin", within)
                group += near[unseen[near]].tolist()
                unseen[near] = False
            found.append(group)
    return found


def holes_of(area: BaseGeometry) -> list[Polygon]:
    return [Polygon(ring) for part in polygons_of(area) for ring in part.interiors]


def inscribed_diameter(area: Polygon) -> float:
    """Return the diameter of the largest circle that fits in the area."""
    with np.errstate(divide="ignore", invalid="ignore"):  # GEOS divides by zero on slivers, and copes
        radius: LineString = shapely.maximum_inscribed_circle(area, max(area.length / _CIRCLE_STEPS, _CIRCLE_TOLERANCE))
    return 2 * radius.length
