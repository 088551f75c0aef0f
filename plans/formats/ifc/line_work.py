"""What the file itself draws on each floor, for a reading to be checked against."""

import shapely

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity, parts_of
from plans.formats.ifc.footprints import Body, hull_body
from plans.formats.ifc.levels import HEAD_HEIGHT, Level
from plans.formats.ifc.properties import is_native
from plans.geometry.faces import polygons_of

_CLASSES = (
    "IfcDoor",
    "IfcWindow",
    "IfcCurtainWall",
    "IfcFurnishingElement",
    "IfcFlowTerminal",
    "IfcBuildingElementProxy",
)
_MAX_ELEMENTS = 1000  # meshing more would take longer than the reading
_MAX_SOLIDS = 12  # of one element, the largest


def add_line_work(context: ReadContext) -> None:
    """Add the doors, windows and furniture. Walls, stairs and obstacles left their outlines as they were read."""
    elements = [each for kind in _CLASSES for each in context.elements(kind)]
    for element in elements[:_MAX_ELEMENTS]:
        if bodies := _bodies(context, element):
            level = context.levels.under(element, min(bodies, key=lambda body: body.bottom))
            level.lines += [body.footprint for body in bodies if body.bottom < level.highest + HEAD_HEIGHT]


def _bodies(context: ReadContext, element: Entity) -> list[Body]:
    if is_native(element) and (prism := context.shapes.prism(element)):
        return [prism]
    bodies = filter(None, map(hull_body, context.shapes.solids(element)))
    ordered = sorted(bodies, key=lambda body: -body.footprint.area)
    return ordered if parts_of(element) else ordered[:_MAX_SOLIDS]


def line_work_of(level: Level) -> shapely.MultiLineString:
    areas = (*level.lines, *(room.outline for room in level.rooms))
    parts = (part for area in areas for part in polygons_of(area))
    return shapely.MultiLineString([ring.coords for part in parts for ring in (part.exterior, *part.interiors)])
