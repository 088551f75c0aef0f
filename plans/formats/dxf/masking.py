"""What is cut from view by a block's clipping boundary, or covered by a wipeout."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import shapely
from ezdxf.xclip import XClip
from shapely import Point, Polygon
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.formats.dxf.entities import checked_xy
from plans.formats.dxf.texts import LETTER_WIDTH
from plans.geometry.faces import polygons_of
from plans.linework.layers import guessed_role
from plans.linework.primitives import Primitive, made_valid
from plans.model.doubts import Doubt

MAX_OVERLAPS = 200_000  # pairs of a wipeout and something near it
_MARGIN = 1e-7  # of a boundary's length: what lies on the boundary itself stays in view
_MAX_LABEL_MASK = 6  # times the area of its text


class Clip:
    """The part of a block that one insertion shows, in the block's coordinates."""

    def __init__(self, clip: XClip) -> None:
        path = clip.get_block_clipping_path()
        area = made_valid(Polygon(checked_xy(path.inner_polygon())))
        self._is_inverted = path.is_inverted_clip
        self._area = area
        self._with_margin = area.buffer(_MARGIN * area.length * (-1 if self._is_inverted else 1), join_style="mitre")
        shapely.prepare(self._with_margin)

    @classmethod
    def of(cls, insert: Any) -> "Clip | None":
        clip = XClip(insert)
        return cls(clip) if clip.is_clipping_enabled else None

    def shown(self, primitive: Primitive) -> list[Primitive]:
        if self._is_inverted:
            return _outside(primitive, self._area, self._with_margin)
        if self._with_margin.covers(_extent(primitive)):
            return [primitive]
        if _is_annotation(primitive) or not self._with_margin.intersects(primitive.shape):
            return []
        area = primitive.area
        if area is None:
            return _pieces(primitive, primitive.shape.intersection(self._with_margin))
        # An outline is closed again along the boundary, so that a party wall cut lengthwise is still a wall.
        rest = shapely.MultiPolygon(polygons_of(area.intersection(self._area)))
        if _is_room(primitive) and rest.area < area.area / 2:
            return []
        return _pieces(primitive, rest if primitive.is_filled else rest.boundary)


def wipeout_area(wipeout: Any) -> Polygon:
    return max(polygons_of(made_valid(Polygon(checked_xy(wipeout.boundary_path_wcs())))), key=lambda part: part.area)


def uncovered(
    primitives: Sequence[Primitive], wipeouts: Sequence[tuple[int, Primitive]], notes: list[str]
) -> list[Primitive]:
    """Remove what wipeouts cover. Primitives are in drawing order, and each wipeout comes with the count beneath it."""
    tree = shapely.STRtree([primitive.shape for primitive in primitives])
    rests: dict[int, list[Primitive]] = {}
    overlaps = 0
    hides_walls = False
    for beneath, wipeout in wipeouts:
        area = wipeout.shape
        near = tree.query(area).tolist()
        if (overlaps := overlaps + sum(len(rests.get(index, ())) + 1 for index in near)) > MAX_OVERLAPS:
            raise InputError(f"its wipeouts cover more than {MAX_OVERLAPS:,} lines in all. Delete what they hide.")
        if any(index >= beneath and _is_backdrop(area, primitives[index]) for index in near):
            continue
        inside = area.buffer(-_MARGIN * area.length, join_style="mitre")
        shapely.prepare(inside)
        for index in near:
            primitive = primitives[index]
            if index < beneath and not primitive.record and inside.intersects(_extent(primitive)):
                rests[index] = [
                    piece for rest in rests.get(index, [primitive]) for piece in _outside(rest, area, inside)
                ]
                # A door's or a window's block often has a wipeout that cuts its opening.
                hides_walls |= not wipeout.blocks and guessed_role(primitive.layer) in ("walls", "columns")
    if hides_walls:
        notes.append(Doubt("Walls under a wipeout were left out. If they stand, delete the wipeout and export again."))
    elif rests:
        notes.append("Lines and texts under wipeouts were left out.")
    return [piece for index, primitive in enumerate(primitives) for piece in rests.get(index, [primitive])]


def _is_backdrop(area: BaseGeometry, primitive: Primitive) -> bool:
    """A wipeout that only keeps a text legible says nothing of the wall that runs behind it."""
    if primitive.text is None:
        return False
    text_area = len(primitive.text) * LETTER_WIDTH * primitive.shape.length**2
    return area.area < _MAX_LABEL_MASK * text_area and area.intersects(_extent(primitive))


def _is_annotation(primitive: Primitive) -> bool:
    return primitive.text is not None or primitive.measured is not None


def _extent(primitive: Primitive) -> BaseGeometry:
    """A text or a dimension is shown or hidden whole, by its first point."""
    return Point(primitive.points[0]) if _is_annotation(primitive) else primitive.shape


def _is_room(primitive: Primitive) -> bool:
    return guessed_role(primitive.layer) == "rooms"


def _outside(primitive: Primitive, area: BaseGeometry, inside: BaseGeometry) -> list[Primitive]:
    """Return what an area leaves of a primitive. `inside` is the area without its very edge."""
    if not inside.intersects(_extent(primitive)):
        return [primitive]
    if _is_annotation(primitive):
        return []
    if _is_room(primitive):  # a room keeps its outline when a corner of it is out of view
        return [] if area.covers(primitive.shape) else [primitive]
    return _pieces(primitive, primitive.shape.difference(area if primitive.is_filled else inside))


def _pieces(primitive: Primitive, rest: BaseGeometry) -> list[Primitive]:
    shapes = polygons_of(rest) if primitive.is_filled else shapely.get_parts(shapely.line_merge(rest))
    return [replace(primitive, shape=shape) for shape in shapes if not shape.is_empty]
