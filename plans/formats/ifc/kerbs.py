"""Low elements on a floor. One that lies across a doorway is its threshold."""

from typing import NamedTuple

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity
from plans.formats.ifc.footprints import Body, hull_body
from plans.formats.ifc.levels import FLUSH, Level
from plans.formats.ifc.properties import is_native
from plans.formats.ifc.rectangles import tightest_box

HIGHEST_SILL = 0.25  # m
_CLASSES = ("IfcSlab", "IfcCovering", "IfcMember", "IfcPlate", "IfcBeam", "IfcBuildingElementProxy")
_WIDEST_KERB = 0.6  # m; anything wider is a floor


class Kerb(NamedTuple):
    element: Entity
    body: Body


def find_kerbs(context: ReadContext) -> dict[Level, list[Kerb]]:
    """An element with openings is left out, since its doorways may be cut from it."""
    shapes = context.shapes
    kerbs: dict[Level, list[Kerb]] = {level: [] for level in context.levels.all}
    for element in (each for kind in ("IfcWall", *_CLASSES) for each in context.elements(kind)):
        if element.HasOpenings or is_native(element):
            continue
        if element.is_a("IfcWall"):
            body = shapes.body(element)
        else:
            body = shapes.prism(element) or hull_body(shapes.triangles(element, rough=True))
        if body and tightest_box(body.footprint).depth <= _WIDEST_KERB:
            level = context.levels.nearest(body.top)
            if FLUSH < body.top - level.floor_at(body.footprint) <= HIGHEST_SILL:
                kerbs[level].append(Kerb(element, body))
    return kerbs
