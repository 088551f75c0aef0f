"""Paths, and the lines and areas that painting them gives."""

import math
from functools import reduce

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.linework.primitives import made_valid

XY = tuple[float, float]
_CURVE_STEPS = 8
_SHORTEST_STEP = 0.1  # mm


class Path:
    """Subpaths as lists of points on the page. A closed one ends with its first point."""

    def __init__(self) -> None:
        self.subpaths: list[list[XY]] = []

    @property
    def end(self) -> XY:
        return self.subpaths[-1][-1]

    def move_to(self, point: XY) -> None:
        self.subpaths.append([point])

    def line_to(self, point: XY) -> None:
        if not self.subpaths:
            self.move_to(point)
        elif point != self.end:
            self.subpaths[-1].append(point)

    def curve_to(self, first: XY, second: XY, end: XY) -> None:
        start, near, far, last = (complex(*point) for point in (self.end, first, second, end))
        length = abs(near - start) + abs(far - near) + abs(last - far)
        steps = min(_CURVE_STEPS, math.ceil(length / _SHORTEST_STEP))
        for step in range(1, steps):
            gone, left = step / steps, 1 - step / steps
            point = left**3 * start + 3 * left * gone * (left * near + gone * far) + gone**3 * last
            self.line_to((point.real, point.imag))
        self.line_to(end)

    def close(self) -> None:
        if self.subpaths:
            self.line_to(self.subpaths[-1][0])
            self.move_to(self.end)

    def area(self, is_even_odd: bool) -> BaseGeometry:
        """What filling covers, by the even-odd rule or else the non-zero winding rule."""
        rings = [points for points in self.subpaths if len(set(points)) > 2]
        if not rings:
            return Polygon()
        if len(rings) == 1 and (simple := Polygon(rings[0])).is_valid:
            return simple
        outlines = np.array([shapely.LinearRing(points) for points in rings])
        # The dots of a hatch and the letters of a word lie apart, and need no overlay.
        neighbours = np.bincount(shapely.STRtree(outlines).query(outlines)[0])
        is_alone = (neighbours == 1) & shapely.is_simple(outlines)
        overlaid = _overlaid(outlines[~is_alone], is_even_odd)
        return shapely.MultiPolygon([*shapely.polygons(outlines[is_alone]), *polygons_of(overlaid)])


def _overlaid(outlines: np.ndarray, is_even_odd: bool) -> BaseGeometry:
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(outlines))))
    inner_points = shapely.point_on_surface(faces)
    places = shapely.get_coordinates(inner_points)
    tree = shapely.STRtree(inner_points)
    windings = np.zeros(len(faces), dtype=int)
    for outline in outlines:
        corners = shapely.get_coordinates(outline)
        for index in tree.query(outline):
            windings[index] += _winding(corners - places[index])
    return made_valid(shapely.union_all(faces[windings % 2 == 1 if is_even_odd else windings != 0]))


def common_area(*areas: BaseGeometry) -> BaseGeometry:
    area = shapely.MultiPolygon(polygons_of(reduce(shapely.intersection, areas)))
    shapely.prepare(area)
    return area


def _winding(corners: np.ndarray) -> int:
    """How many times a closed ring goes anticlockwise round the origin."""
    points = corners @ np.array([1, 1j])
    return round(float(np.angle(points[1:] * points[:-1].conj()).sum()) / math.tau)
