"""The rectangle that an opening, or what fills it, takes out of a wall."""

import math
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of, rings_of
from plans.model.parts import Opening, Point

_TOLERANCE = 0.02  # m
_SMALLEST_CUT = 1e-4  # m²
_LONG_FACE = 1.0  # m; shorter edges count for less, since they may be the ends of the wall
_MIN_DOOR_OVERLAP = 0.1  # as a share of the smaller of a door and the glazing
_NARROWEST_PANE = 0.2  # m


def box_along(area: BaseGeometry, along: Point) -> Opening:
    """The smallest rectangle round an area that has a side in the given direction."""
    angle = math.atan2(along[1], along[0])
    axes = np.array([(math.cos(angle), math.sin(angle)), (-math.sin(angle), math.cos(angle))])
    points = shapely.get_coordinates(area) @ axes.T
    x, y = ((points.min(axis=0) + points.max(axis=0)) / 2 @ axes).tolist()
    width, depth = np.ptp(points, axis=0).tolist()
    return Opening(centre=(x, y), angle=math.degrees(angle), width=width, depth=depth)


def sides_of(area: BaseGeometry) -> list[Point]:
    """Return the directions of the sides of the smallest rectangle round an area, the longer first."""
    points = shapely.get_coordinates(area)
    # Far from the origin, as on a map, the envelope loses its precision.
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.multipoints(points - points[0])))
    x, y = max(np.diff(corners, axis=0).tolist(), key=lambda side: math.hypot(*side))
    length = math.hypot(x, y)
    return [(x / length, y / length), (-y / length, x / length)]


def tightest_box(area: BaseGeometry) -> Opening:
    return box_along(area, sides_of(area)[0])


def cut_through(wall: BaseGeometry, opening: BaseGeometry) -> Opening | None:
    """Openings often reach far beyond their walls, so only the part within the wall counts."""
    cut = shapely.MultiPolygon(polygons_of(wall.intersection(opening)))
    if cut.area < _SMALLEST_CUT:
        return None
    near = opening.buffer(_TOLERANCE)
    rings = [ring for part in polygons_of(wall) for ring in rings_of(part)]
    edges = [LineString(ends) for ring in rings for ends in zip(ring, ring[1:] + ring[:1], strict=True)]
    face = max(edges, key=lambda edge: edge.intersection(near).length * min(edge.length, _LONG_FACE))
    run = np.subtract(face.coords[1], face.coords[0])
    return box_along(cut, max(sides_of(cut), key=lambda side: abs(run @ side)))


def beyond_its_wall(gap: Opening, opening: BaseGeometry) -> Opening:
    """The whole width of an opening that runs on from its own wall into the next."""
    whole = box_along(opening, gap.along)
    shift = float(np.subtract(whole.centre, gap.centre) @ gap.along)
    (x, y), (ux, uy) = gap.centre, gap.along
    return replace(gap, centre=(x + shift * ux, y + shift * uy), width=whole.width)


def is_a_niche(gap: Opening, wall: BaseGeometry) -> bool:
    """Tell whether some of the wall is left behind the gap."""
    (x, y), (ux, uy) = gap.centre, gap.along
    reach = gap.depth / 2 + _TOLERANCE
    return any(shapely.intersects_xy(wall, x - side * uy, y + side * ux) for side in (-reach, reach))


def panes_beside_doors(gap: Opening, doors: list[Opening]) -> list[Opening]:
    """What is left of a run of glass on either side of the doors in it."""
    spans = [(-gap.width / 2, gap.width / 2)]
    for door in doors:
        if door.outline.intersection(gap.outline).area > _MIN_DOOR_OVERLAP * min(door.outline.area, gap.outline.area):
            middle = float(np.subtract(door.centre, gap.centre) @ gap.along)
            start, end = middle - door.width / 2, middle + door.width / 2
            spans = [part for low, high in spans for part in ((low, min(high, start)), (max(low, end), high))]
            spans = [(low, high) for low, high in spans if high - low > _NARROWEST_PANE]
    (x, y), (ux, uy) = gap.centre, gap.along
    return [
        Opening(centre=(x + ux * (a + b) / 2, y + uy * (a + b) / 2), angle=gap.angle, width=b - a, depth=gap.depth)
        for a, b in spans
    ]
