"""Primitives: the lines, filled areas and texts of model space once all blocks are exploded."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from typing import cast

import networkx as nx
import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.linework.record import Record

Array = NDArray[np.float64]
Colour = tuple[int, int, int]  # red, green and blue, each from 0 to 255
Pen = tuple[str, bool, Colour | None, float | None]  # the layer, whether it fills, the colour and the weight
_SAME_POINT = 0.002  # m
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

    @cached_property
    def points(self) -> Array:
        return shapely.get_coordinates(self.shape)

    @property
    def pen(self) -> Pen:
        """What the primitive was drawn with. Things of one kind mostly share a pen."""
        if self.is_filled:
            return self.layer, True, self.fill_colour or self.colour, None
        return self.layer, False, self.colour, self.weight

    @property
    def is_filled(self) -> bool:
        return isinstance(self.shape, Polygon)

    @cached_property
    def line(self) -> BaseGeometry:
        return self.shape.boundary if self.is_filled else self.shape

    @cached_property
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
    shapes = shapely.transform(shapes_of(primitives), lambda xy: xy * factor)
    return [replace(primitive, shape=shape) for primitive, shape in zip(primitives, shapes, strict=True)]


def shapes_of(primitives: Iterable[Primitive]) -> NDArray[np.object_]:
    return np.array([primitive.shape for primitive in primitives], dtype=object)


def segments_of(shapes: Iterable[BaseGeometry]) -> Array:
    """The straight pieces of some lines, as an array of starts and ends."""
    points, owners = shapely.get_coordinates(shapely.get_parts(np.array(list(shapes), dtype=object)), return_index=True)
    pieces = np.stack([points[:-1], points[1:]], axis=1)[owners[:-1] == owners[1:]]
    return pieces[(pieces[:, 0] != pieces[:, 1]).any(axis=1)]


def as_complex(points: Array) -> NDArray[np.complex128]:
    """Points as complex numbers, in which a turn is a product."""
    return np.asarray(points[..., 0] + 1j * points[..., 1])


def lines_between(starts: NDArray[np.complex128], ends: NDArray[np.complex128]) -> NDArray[np.object_]:
    points = np.stack([starts, ends], axis=1)
    return np.asarray(shapely.linestrings(np.stack([points.real, points.imag], axis=2)), dtype=object)


def distinct(segments: Array) -> Array:
    """Each segment once, whichever way it runs."""
    keys = np.sort(as_complex((segments / _SAME_POINT).round()), axis=1)
    return segments[np.sort(np.unique(keys.view(float), axis=0, return_index=True)[1])]


def linked_groups(count: int, pairs: NDArray[np.intp]) -> list[list[int]]:
    """Group the numbers below `count` that are linked by `pairs`, which has two rows."""
    graph = nx.empty_graph(count)
    graph.add_edges_from(pairs[:, pairs[0] < pairs[1]].T.tolist())
    return [sorted(group) for group in nx.connected_components(graph)]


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


def hull_of(shapes: Iterable[BaseGeometry]) -> BaseGeometry:
    return shapely.GeometryCollection(list(shapes)).convex_hull


def extent_of(shape: BaseGeometry) -> float:
    """The diameter of the least circle round a shape, which does not change when the drawing is turned."""
    return 2 * float(shapely.minimum_bounding_radius(shape))


def meeting(primitives: Sequence[Primitive], area: BaseGeometry) -> list[Primitive]:
    shapely.prepare(area)
    meets = shapely.intersects(area, shapes_of(primitives))
    return list(compress(primitives, meets))


def holes_of(area: BaseGeometry) -> list[Polygon]:
    return [Polygon(ring) for part in polygons_of(area) for ring in part.interiors]


def inscribed_diameter(area: Polygon) -> float:
    """Return the diameter of the largest circle that fits in the area."""
    with np.errstate(divide="ignore", invalid="ignore"):  # GEOS divides by zero on slivers, and copes
        radius: LineString = shapely.maximum_inscribed_circle(area, max(area.length / _CIRCLE_STEPS, _CIRCLE_TOLERANCE))
    return 2 * radius.length
