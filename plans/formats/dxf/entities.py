"""The primitives that one entity makes, in the coordinates of the entity's own block."""

from collections.abc import Iterator
from functools import reduce
from typing import Any

import numpy as np
import shapely
from ezdxf import path as paths
from ezdxf.lldxf import const
from ezdxf.render.trace import TraceBuilder
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf.records import record_of
from plans.formats.dxf.styles import layer_of
from plans.formats.dxf.texts import TEXT_KINDS, words_and_upright
from plans.geometry.faces import polygons_of
from plans.linework.primitives import Array, Primitive, made_valid

MAX_COORDINATE = 1e12  # drawing units
_STEPS = 12  # segments to a quarter circle, or to a span of a spline
_MAX_DEGREE = 11  # of a spline
_MAX_CROSSING_LOOPS = 500  # a hatch with more is taken to have none that cross
_TEXT_BOX = 8  # the flag of a hatch's loop that only spares a text
_CURVES = ("ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE")
_SPLINE_TOLERANCE = 1e-7  # as a share of the spline's length
READ_KINDS = (*_CURVES, *TEXT_KINDS, "LINE", "MLINE", "HATCH", "MPOLYGON", "SOLID", "TRACE")


def primitives_of(entity: Any) -> list[Primitive]:
    layer, record = layer_of(entity), record_of(entity)
    if entity.dxftype() in TEXT_KINDS:
        words, upright = words_and_upright(entity)
        return [Primitive(LineString(checked_xy(upright)), layer, text=words, record=record)] if words.strip() else []
    return [Primitive(shape, layer, record=record) for shape in _shapes(entity)]


def is_mesh(entity: Any) -> bool:
    return entity.dxftype() == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline)


def checked_xy(points: Any) -> Array:
    array = np.array([(point[0], point[1]) for point in points], dtype=float).reshape(-1, 2)
    if not (np.abs(array) < MAX_COORDINATE).all():
        raise ValueError("a coordinate is no ordinary number")
    return array


def _shapes(entity: Any) -> Iterator[BaseGeometry]:
    kind = entity.dxftype()
    if kind in ("HATCH", "MPOLYGON"):
        yield from _hatched(entity)
    elif kind in ("SOLID", "TRACE"):
        yield from _filled([checked_xy(entity.wcs_vertices())])
    elif kind == "MLINE":
        yield from (shape for part in entity.virtual_entities() for shape in _shapes(part))
    elif len(points := _points(entity)) > 1:
        line = LineString(points)
        yield from _band(entity, line)
        yield line


def _hatched(hatch: Any) -> list[Polygon]:
    """A hatch fills every other ring, or by its style only the outermost, or all that the outermost encloses."""
    loops = [
        _path_points(part)
        for loop in hatch.paths
        if not loop.path_type_flags & _TEXT_BOX
        for part in paths.from_hatch_boundary_path(loop, hatch.ocs(), hatch.dxf.elevation.z).sub_paths()
    ]
    areas = _filled(loops)
    style = hatch.dxf.hatch_style if hatch.dxftype() == "HATCH" else const.HATCH_STYLE_NESTED
    if style == const.HATCH_STYLE_NESTED or not any(area.interiors for area in areas):
        return areas
    shells = [Polygon(area.exterior) for area in areas]
    _, islands = shapely.STRtree(shells).query(shells, "contains_properly")
    return list(np.delete(np.array(shells if style == const.HATCH_STYLE_IGNORE else areas), islands))


def _band(entity: Any, line: LineString) -> list[Polygon]:
    """Return the area that a polyline's width covers."""
    widths = _widths(entity)
    if not any(widths) or not all(0 <= width < MAX_COORDINATE for width in widths):
        return []
    if len(widths) == 1:
        return polygons_of(line.buffer(max(widths) / 2, cap_style="flat", join_style="mitre"))
    faces = TraceBuilder.from_polyline(entity, segments=4 * _STEPS).faces_wcs(entity.ocs(), 0)
    return polygons_of(shapely.union_all([made_valid(Polygon(checked_xy(face))) for face in faces]))


def _widths(entity: Any) -> set[float]:
    """Return the widths at the ends of a polyline's segments. The last vertex of an open one starts no segment."""
    if entity.dxftype() == "LWPOLYLINE":
        pairs = [(entity.dxf.const_width,) * 2] * 2 if entity.dxf.const_width else entity.get_points("se")
    elif entity.dxftype() == "POLYLINE" and entity.is_2d_polyline:
        start, end = entity.dxf.default_start_width, entity.dxf.default_end_width
        pairs = [(each.dxf.get("start_width", start), each.dxf.get("end_width", end)) for each in entity.vertices]
    else:
        return set()
    return {float(width) for pair in (pairs if entity.is_closed else pairs[:-1]) for width in pair}


def _points(entity: Any) -> Array:
    kind = entity.dxftype()
    if kind == "LINE":
        return checked_xy([entity.dxf.start, entity.dxf.end])
    if kind == "LWPOLYLINE" and not entity.has_arc:
        corners = list(entity.vertices_in_wcs())
        if entity.closed:
            corners += corners[:1]
        return checked_xy(corners)
    if kind == "POLYLINE" and entity.dxf.flags & const.POLYLINE_SPLINE_FIT_VERTICES_ADDED:
        fitted = [
            each.dxf.location for each in entity.vertices if not each.dxf.flags & const.VTX_SPLINE_FRAME_CONTROL_POINT
        ]
        if len(fitted) > 1:  # the frame that shapes the curve is stored with it, and is not drawn
            corners = list(entity.ocs().points_to_wcs(fitted)) if entity.is_2d_polyline else fitted
            return checked_xy(corners + corners[:1] if entity.is_closed else corners)
    if kind == "SPLINE" and len(entity.knots) == len(entity.control_points) + entity.dxf.degree + 1:
        return _spline_points(entity)
    return _path_points(paths.make_path(entity)) if kind in _CURVES else checked_xy([])


def _path_points(path: paths.Path) -> Array:
    checked_xy(path.control_vertices())
    return checked_xy(path.approximate(_STEPS))  # adaptive flattening never ends on some degenerate curves


def _spline_points(entity: Any) -> Array:
    """Sample each span in turn, since CAD programs export polygons as splines with a knot at each corner."""
    controls = checked_xy(entity.control_points)
    degree = entity.dxf.degree
    knots = np.array(entity.knots)
    weights = np.array(entity.weights if len(entity.weights) == len(controls) else [1.0] * len(controls))[:, None]
    corners = np.unique(knots[degree:-degree])
    steps = np.append(np.linspace(corners[:-1], corners[1:], _STEPS, endpoint=False).T.ravel(), corners[-1])
    weighted = _de_boor(knots, np.hstack([controls * weights, weights]), degree, steps)
    line = LineString(checked_xy(weighted[:, :2] / weighted[:, 2:]))
    return shapely.get_coordinates(line.simplify(line.length * _SPLINE_TOLERANCE))


def _de_boor(knots: Array, controls: Array, degree: int, steps: Array) -> Array:
    if not 0 < degree <= _MAX_DEGREE or (np.diff(knots) < 0).any():
        raise ValueError("no spline")
    spans = np.minimum(np.searchsorted(knots, steps, "right"), np.searchsorted(knots, steps[-1], "left")) - 1
    points = [controls[spans - degree + k] for k in range(degree + 1)]
    for level in range(1, degree + 1):
        for k in range(degree, level - 1, -1):
            low, high = knots[spans - degree + k], knots[spans + k + 1 - level]
            share = ((steps - low) / (high - low))[:, None]
            points[k] = (1 - share) * points[k - 1] + share * points[k]
    return points[degree]


def _filled(loops: list[Array]) -> list[Polygon]:
    rings = [Polygon(loop) for loop in loops if len(loop) > 2]
    if len(rings) > _MAX_CROSSING_LOOPS:
        return polygons_of(made_valid(shapely.build_area(shapely.MultiLineString([ring.exterior for ring in rings]))))
    return polygons_of(reduce(shapely.symmetric_difference, map(made_valid, rings))) if rings else []
