"""What a viewer shows of a page: wide strokes are areas, and pale paint hides what is under it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from plans.formats.pdf.canvas import WIDE_STROKE
from plans.formats.pdf.limits import Budget
from plans.formats.pdf.page import Page
from plans.geometry.faces import polygons_of
from plans.linework.primitives import Colour, Primitive

MAX_OVERLAPS = 1_000_000  # pairs of a pale fill and something near it
_THINNEST_WALL = 60  # mm
_WHITE, _PALE = 250, 170  # the least of each component of white, and the least mean of a pale colour
_EDGE = 0.03  # mm: a line this near the edge of a fill still shows
_MAX_LABEL_BACKDROP = 4  # times the area of its text


def is_white(primitive: Primitive) -> bool:
    return primitive.text is None and min(_paint(primitive)) >= _WHITE


def visible(page: Page, scale: float) -> list[Primitive]:
    """The primitives that show, for a page drawn at 1 to `scale`."""
    painted = [_widened(primitive, scale) for primitive in page.primitives]
    covers = _covers(painted, page)
    shown = []
    for index, primitive in enumerate(painted):
        if not is_white(primitive):
            shown += _uncovered(primitive, covers[index]) if index in covers else [primitive]
    return shown


def within(primitives: Sequence[Primitive], area: BaseGeometry) -> list[Primitive]:
    """Cut primitives to an area. A text is kept whole, or not at all."""
    shapely.prepare(area)
    kept = []
    for each in primitives:
        if area.covers(each.shape):
            kept.append(each)
        elif each.text is None and area.intersects(each.shape):
            kept += _pieces(each, each.shape.intersection(area))
    return kept


def _paint(primitive: Primitive) -> Colour:
    return primitive.fill_colour or primitive.colour or (0, 0, 0)


def _widened(primitive: Primitive, scale: float) -> Primitive:
    weight = primitive.weight or 0.0
    is_wall = weight >= WIDE_STROKE and weight * scale >= _THINNEST_WALL and not primitive.is_dashed
    if not (is_wall or (weight > 2 * _EDGE and is_white(primitive))):
        return primitive
    areas = polygons_of(primitive.shape.buffer(weight / 2, cap_style="flat", join_style="mitre"))
    if len(areas) != 1:
        return primitive
    return Primitive(areas[0], primitive.layer, fill_colour=primitive.colour)


def _covers(painted: Sequence[Primitive], page: Page) -> dict[int, list[BaseGeometry]]:
    """The pale areas that are painted over each primitive. Dark ones may be walls, and are left to overlap."""
    tree = shapely.STRtree([primitive.shape for primitive in painted])
    overlaps = Budget(MAX_OVERLAPS, f"{MAX_OVERLAPS:,} overlaps of fills and lines")
    covers: dict[int, list[BaseGeometry]] = defaultdict(list)
    for index, cover in enumerate(painted):
        if not cover.is_filled or index in page.see_through or sum(_paint(cover)) < 3 * _PALE:
            continue
        near = tree.query(cover.shape)
        overlaps.spend(len(near))
        if any(_is_backdrop(cover, painted[other]) for other in near[near > index]):
            continue
        inside = cover.shape.buffer(-_EDGE, join_style="mitre")
        shapely.prepare(inside)
        under = near[near < index]
        for other in under[shapely.intersects(inside, tree.geometries[under])].tolist():
            if not painted[other].is_filled:
                covers[other].append(inside)
            elif painted[other].fill_colour != cover.fill_colour:
                covers[other].append(cover.shape)
    return covers


def _is_backdrop(cover: Primitive, over: Primitive) -> bool:
    """A patch that only keeps a text legible says nothing of the wall that runs behind it."""
    if over.text is None:
        return False
    return cover.shape.area < _MAX_LABEL_BACKDROP * len(over.text) * over.shape.length**2


def _uncovered(primitive: Primitive, covers: Sequence[BaseGeometry]) -> list[Primitive]:
    if primitive.text is not None:
        return [] if any(cover.covers(primitive.shape) for cover in covers) else [primitive]
    return _pieces(primitive, primitive.shape.difference(shapely.union_all(covers)))


def _pieces(primitive: Primitive, rest: BaseGeometry) -> list[Primitive]:
    parts = polygons_of(rest) if primitive.is_filled else shapely.get_parts(shapely.line_merge(rest))
    return [replace(primitive, shape=part) for part in parts if not part.is_empty]
