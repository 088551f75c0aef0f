"""Dimensions, whose figures are evidence of the drawing's unit."""

import re
from typing import Any

from ezdxf.lldxf import const
from ezdxf.math import Vec3
from shapely import LineString

from plans.formats.dxf.entities import checked_xy
from plans.formats.dxf.styles import layer_of
from plans.formats.dxf.texts import mtext_as_shown
from plans.linework.primitives import Primitive

_INCHES_IN_A_FOOT = 12
_NUMBER = re.compile(r"(\d{1,9}(?:[.,]\d{1,9})?) ?(?:[cm]?m|[\"”])?")
_FEET_AND_INCHES = re.compile(r"(\d{1,4})['’][ -]*(?:(\d{1,2}(?:\.\d{1,9})?)[\"”]?)?")


def dimension_lines(dimension: Any) -> list[Primitive]:
    """Return the length that a linear dimension measures, with its figure. Angles, radii and remarks give none."""
    if dimension.dimtype not in (const.DIM_LINEAR, const.DIM_ALIGNED):
        return []
    start, end = Vec3(dimension.dxf.defpoint2), Vec3(dimension.dxf.defpoint3)
    if dimension.dimtype == const.DIM_LINEAR:
        along = dimension.ocs().to_wcs(Vec3.from_deg_angle(dimension.dxf.get("angle", 0)))
        end = start + along.project(end - start)
    line = LineString(checked_xy([start, end]))
    figure = _figure(dimension, line.length)
    return [Primitive(line, layer_of(dimension), measured=figure)] if figure and line.length else []


def _figure(dimension: Any, length: float) -> float | None:
    typed = dimension.dxf.get("text", "")
    if not typed or "<>" in typed:
        has_style = dimension.dxf.dimstyle in dimension.doc.dimstyles
        return length * abs(dimension.override().get("dimlfac", 1.0) if has_style else 1.0)
    shown = mtext_as_shown(typed).strip()
    if imperial := _FEET_AND_INCHES.fullmatch(shown):
        return int(imperial[1]) * _INCHES_IN_A_FOOT + float(imperial[2] or 0)
    number = _NUMBER.fullmatch(shown)
    return float(number[1].replace(",", ".")) if number else None
