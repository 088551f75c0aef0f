"""The primitives that one entity makes, in the coordinates of the entity's own block."""

from collections.abc import Iterator
from functools import reduce
from typing import Any

import numpy as np
import shapely
from ezdxf import path as paths
from ezdxf.lldxf.encoding import decode_dxf_unicode
from ezdxf.math import Vec3
from ezdxf.tools.text import caret_decode, plain_mtext, plain_text
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf.records import record_of
from plans.geometry.faces import polygons_of
from plans.linework.primitives import Array, Primitive, made_valid

MAX_COORDINATE = 1e12  # drawing units
_STEPS = 12  # segments to a quarter circle, or to a span of a spline
_MAX_DEGREE = 11  # of a spline
_MAX_HATCH_LOOPS = 500
_MAX_TEXT_LENGTH = 2000  # characters
_LETTER_WIDTH = 0.75  # in letter heights
_LINE_PITCH = 1.6  # in letter heights
_CURVES = ("ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE")
_SPLINE_TOLERANCE = 1e-7  # as a share of the spline's length


def primitives_of(entity: Any) -> list[Primitive]:
    layer, record = unescaped(entity.dxf.get("layer", "0")), record_of(entity)
    if entity.dxftype() in ("TEXT", "MTEXT", "ATTRIB"):
        words, upright = _mtext(entity) if entity.dxftype() == "MTEXT" else _text(entity)
        return [Primitive(LineString(_checked_xy(upright)), layer, text=words, record=record)] if words.strip() else []
    return [Primitive(shape, layer, record=record) for shape in _shapes(entity)]


def unescaped(text: str) -> str:
    return decode_dxf_unicode(text).encode("utf-8", "replace").decode()


def text_as_shown(raw: str) -> str:
    return unescaped(plain_text(raw[:_MAX_TEXT_LENGTH].replace("%%%", "\0"))).replace("\0", "%")


def _checked_xy(points: Any) -> Array:
    array = np.array([(point[0], point[1]) for point in points], dtype=float).reshape(-1, 2)
    if not (np.abs(array) < MAX_COORDINATE).all():
        raise ValueError("a coordinate is no ordinary number")
    return array


def _shapes(entity: Any) -> Iterator[BaseGeometry]:
    kind = entity.dxftype()
    if kind in ("HATCH", "MPOLYGON"):
        yield from _filled([_path_points(part) for path in paths.from_hatch(entity) for part in path.sub_paths()])
    elif kind in ("SOLID", "TRACE"):
        yield from _filled([_checked_xy(entity.wcs_vertices())])
    elif kind == "MLINE":
        yield from (shape for part in entity.virtual_entities() for shape in _shapes(part))
    elif len(points := _points(entity)) > 1:
        width = _width(entity)
        line = LineString(points)
        if width:
            yield from polygons_of(line.buffer(width / 2, cap_style="flat", join_style="mitre"))
        yield line


def _width(entity: Any) -> float:
    if entity.dxftype() != "LWPOLYLINE":
        return 0.0
    width = entity.dxf.const_width or min(start for (start,) in entity.get_points("s"))
    return float(width) if 0 < width < MAX_COORDINATE else 0.0


def _points(entity: Any) -> Array:
    kind = entity.dxftype()
    if kind == "LINE":
        return _checked_xy([entity.dxf.start, entity.dxf.end])
    if kind == "LWPOLYLINE" and not entity.has_arc:
        corners = list(entity.vertices_in_wcs())
        if entity.closed:
            corners += corners[:1]
        return _checked_xy(corners)
    if kind == "SPLINE" and len(entity.knots) == len(entity.control_points) + entity.dxf.degree + 1:
        return _spline_points(entity)
    is_mesh = kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline)
    return _path_points(paths.make_path(entity)) if kind in _CURVES and not is_mesh else _checked_xy([])


def _path_points(path: paths.Path) -> Array:
    _checked_xy(path.control_vertices())
    return _checked_xy(path.approximate(_STEPS))  # adaptive flattening never ends on some degenerate curves


def _spline_points(entity: Any) -> Array:
    """Sample each span in turn, since CAD programs export polygons as splines with a knot at each corner."""
    controls = _checked_xy(entity.control_points)
    degree = entity.dxf.degree
    knots = np.array(entity.knots)
    weights = np.array(entity.weights if len(entity.weights) == len(controls) else [1.0] * len(controls))[:, None]
    corners = np.unique(knots[degree:-degree])
    steps = np.append(np.linspace(corners[:-1], corners[1:], _STEPS, endpoint=False).T.ravel(), corners[-1])
    weighted = _de_boor(knots, np.hstack([controls * weights, weights]), degree, steps)
    line = LineString(_checked_xy(weighted[:, :2] / weighted[:, 2:]))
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
    areas = [made_valid(Polygon(loop)) for loop in loops[:_MAX_HATCH_LOOPS] if len(loop) > 2]
    return polygons_of(reduce(shapely.symmetric_difference, areas)) if areas else []


def _text(entity: Any) -> tuple[str, list[Vec3]]:
    """Return the words of a TEXT or an ATTRIB, and a line one letter high that rises from their middle."""
    words, height = text_as_shown(entity.dxf.text), entity.dxf.height
    alignment, anchor, end = entity.get_placement()
    along = Vec3.from_deg_angle(entity.dxf.rotation)
    half = len(words) * height * _LETTER_WIDTH * entity.dxf.width / 2
    shift = half if "LEFT" in alignment.name else -half if "RIGHT" in alignment.name else 0.0
    rise = -0.5 if "TOP" in alignment.name else 0.0 if "MIDDLE" in alignment.name else 0.5
    up = along.orthogonal() * height
    middle = (anchor.lerp(end) if end else anchor + along * shift) + up * rise
    return words, list(entity.ocs().points_to_wcs([middle, middle + up]))


def _mtext(entity: Any) -> tuple[str, list[Vec3]]:
    """Return the words of an MTEXT, and a line one letter high that rises from their middle."""
    lines = plain_mtext(unescaped(caret_decode(entity.text[:_MAX_TEXT_LENGTH])), split=True)
    height, along = entity.dxf.char_height, entity.get_text_direction().normalize()
    up = Vec3(entity.dxf.extrusion).cross(along) * height
    width = max(map(len, lines), default=0) * height * _LETTER_WIDTH
    row, column = divmod(entity.dxf.attachment_point - 1, 3)
    middle = entity.dxf.insert + along * (1 - column) * min(width, entity.dxf.get("width") or width) / 2
    middle += up * (row - 1) * (1 + (len(lines) - 1) * _LINE_PITCH) / 2
    return "\n".join(lines), [middle, middle + up]
