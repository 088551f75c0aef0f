"""Where in its wall a door, a window or an opening is."""

import math
from dataclasses import replace
from typing import NamedTuple

import shapely

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity, host_of, opening_of
from plans.formats.ifc.footprints import Body
from plans.formats.ifc.properties import is_native, native_properties, number
from plans.formats.ifc.rectangles import beyond_its_wall, box_along, cut_through, sides_of, tightest_box
from plans.model.parts import Opening

OVERCUT = 0.02  # m; native openings pass each face of their wall by this much, so that viewers cut cleanly
FRAME = 0.3  # m by which an opening may differ in width from what fills it
SAME_SIZE = 1e-4  # m


class Cut(NamedTuple):
    """An opening's rectangle in plan, and the body that gives its heights."""

    gap: Opening
    body: Body


def _as_written(context: ReadContext, opening: Entity, body: Body) -> Opening | None:
    """Read a native opening exactly, if it still has the depth that it was written with."""
    if (depth := number(native_properties(opening), "Depth")) is None:
        return None
    gap = box_along(body.footprint, context.placements.x_axis(opening))
    return replace(gap, depth=depth) if math.isclose(gap.depth, depth + 2 * OVERCUT, abs_tol=SAME_SIZE) else None


def cut_of(context: ReadContext, opening: Entity) -> Cut | None:
    body, host = context.shapes.body(opening), host_of(opening)
    if body and (gap := _as_written(context, opening, body)):
        return Cut(gap, body)
    context.reshaped = True
    wall = host and context.shapes.body(host)
    gap = cut_through(wall.footprint, body.footprint) if body and wall else None
    return Cut(gap, body) if gap and body else None


def locate_opening(context: ReadContext, element: Entity) -> Cut | None:
    """Locate a door or a window.

    The element's opening is simpler and truer than its own shape, which has trim and handles. The shape is used where
    the opening is missing, shared or too wide.
    """
    opening = opening_of(element)
    width = (element.OverallWidth or 0.0) * context.placements.scale
    cut = cut_of(context, opening) if opening else None
    if cut and cut.gap.width < width - OVERCUT and not is_native(element):
        cut = Cut(beyond_its_wall(cut.gap, cut.body.footprint), cut.body)
    if cut and is_native(element):
        filling = context.shapes.body(element)
        if filling is None or filling.footprint.centroid.dwithin(
            shapely.Point(cut.gap.centre), cut.gap.depth / 2 + OVERCUT
        ):
            return cut
    elif cut and opening and len(opening.HasFillings) == 1 and (not width or cut.gap.width < width + FRAME):
        return cut
    context.reshaped = True
    body = context.shapes.body(element)
    if body is None:
        return cut
    sides = [cut.gap.along] if cut else [context.placements.x_axis(element), *sides_of(body.footprint)]
    boxes = [box_along(body.footprint, side) for side in sides]
    if fitting := next((box for box in boxes if width and abs(box.width - width) < FRAME), None):
        return Cut(replace(fitting, width=min(width, fitting.width)), body)
    return Cut(boxes[0] if cut else tightest_box(body.footprint), body)
