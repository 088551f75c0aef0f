"""Doorways that are cut in a wall's own mesh, as in files that have no opening elements."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.ifc.footprints import Body, across_studs, not_upright
from plans.formats.ifc.kerbs import HIGHEST_SILL
from plans.formats.ifc.levels import HEAD_HEIGHT, Level
from plans.formats.ifc.rectangles import box_along, is_a_niche, sides_of
from plans.formats.ifc.sections import section
from plans.geometry.faces import polygons_of
from plans.model.parts import Opening
from plans.tracing.cleaning import opened

NARROWEST_PASSAGE = 0.5  # m
_HIGHEST_HEADER = 2.3  # m; over a wide bay between studs there is only the top plate, which is higher
_THICKEST_WALL = 1.2  # m
_SLIVER = 0.01  # m
_PAST_THE_JAMB = 0.015  # m


class Doorway(NamedTuple):
    """`masonry` is the piece of wall over the gap, and `sill` the height of the wall under it."""

    level: Level
    gap: Opening
    masonry: Polygon
    sill: float


def find_doorways(triangles: np.ndarray, body: Body, level: Level) -> Iterator[Doorway]:
    """Yield the gaps that have a jamb on either side, and wall over them."""
    floor = level.floor_at(body.footprint)
    standing = section(triangles, floor + HIGHEST_SILL, floor + HEAD_HEIGHT)
    gaps = polygons_of(opened(body.footprint.difference(standing), _SLIVER))
    if not gaps:
        return
    is_framed = across_studs(standing) is not standing
    overhead = section(triangles, floor + HEAD_HEIGHT, floor + _HIGHEST_HEADER if is_framed else body.top + _SLIVER)
    for piece in gaps:
        for gap in (box_along(piece, side) for side in sides_of(piece)):
            if _is_a_passage(gap, standing) and overhead.intersects(shapely.Point(gap.centre)):
                masonry = gap.outline.buffer(_SLIVER, join_style="mitre").intersection(body.footprint)
                yield Doorway(level, gap, polygons_of(masonry)[0], _sill(triangles, gap, floor))
                break


def _is_a_passage(gap: Opening, wall: BaseGeometry) -> bool:
    reach = np.multiply(gap.along, gap.width / 2 + _PAST_THE_JAMB)
    has_jambs = all(wall.intersects(shapely.Point(gap.centre + sign * reach)) for sign in (-1, 1))
    is_clear = gap.outline.intersection(wall).area < _SLIVER * gap.depth and not is_a_niche(gap, wall)
    return has_jambs and is_clear and gap.width >= NARROWEST_PASSAGE and gap.depth <= _THICKEST_WALL


def _sill(triangles: np.ndarray, gap: Opening, floor: float) -> float:
    low = not_upright(triangles[triangles[..., 2].max(axis=1) <= floor + HIGHEST_SILL])
    under = shapely.intersects_xy(shapely.polygons(low[..., :2]), *gap.centre)
    return float(low[under][..., 2].max(initial=floor))
