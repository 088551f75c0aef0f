"""Doors, windows, curtain walls, and openings that nothing fills."""

from collections.abc import Sequence
from dataclasses import asdict, replace

import shapely

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.cuts import FRAME, locate_opening
from plans.formats.ifc.doors import Doors
from plans.formats.ifc.doorways import Doorway
from plans.formats.ifc.entities import Entity, enum_value, host_of, is_any, opening_of, parts_of, whole_of
from plans.formats.ifc.levels import Level
from plans.formats.ifc.properties import flag, is_native, native_properties
from plans.formats.ifc.rectangles import (
    panes_beside_doors,
    tightest_box,
)
from plans.formats.ifc.walls import is_wall_proxy
from plans.geometry.faces import polygons_of
from plans.model.drawing import DrawnWall
from plans.model.parts import Opening, Window
from plans.tracing.cleaning import closed

_THINNEST_GLAZING, _THICKEST_GLAZING = 0.05, 0.6  # m


def add_openings(context: ReadContext, doorways: Sequence[Doorway]) -> set[Entity]:
    """Return the elements that were read as thresholds."""
    doors = Doors(context)
    for door in context.elements("IfcDoor"):
        doors.add_door(door)
    for window in context.elements("IfcWindow"):
        _add_window(context, window)
    for curtain in context.elements("IfcCurtainWall"):
        _add_curtain_wall(context, curtain)
    for opening in context.elements("IfcOpeningElement"):
        if not opening.HasFillings and not flag(native_properties(opening), "Continuation") and _is_in_a_wall(opening):
            doors.add_bare_opening(opening)
    for doorway in doorways:
        doors.add_doorway(doorway)
    doors.set_thresholds()
    doors.doubt_other_kerbs()
    return doors.sill_elements


def _is_in_a_wall(opening: Entity) -> bool:
    host = host_of(opening)
    wholes = filter(None, (host, host and whole_of(host)))
    return any(is_any(each, "IfcWall", "IfcColumn", "IfcCurtainWall") or is_wall_proxy(each) for each in wholes)


def _add_window(context: ReadContext, element: Entity) -> None:
    opening = opening_of(element)
    host = opening and host_of(opening)
    if enum_value(element, "PredefinedType") in ("SKYLIGHT", "LIGHTDOME") or (
        host and is_any(host, "IfcRoof", "IfcSlab")
    ):
        return context.notes.add("roof window", "Skipped {}.")
    if not (place := locate_opening(context, element)):
        return context.notes.add_shapeless("window")
    gap, body = place
    for level in context.levels.lit_by(element, body):
        if is_native(element):
            level.windows.append(Window(**asdict(gap)))
        else:
            _glaze(level, gap)


def _glaze(level: Level, gap: Opening) -> None:
    level.windows += [Window(**asdict(pane)) for pane in panes_beside_doors(gap, list(level.doors))]


def _add_curtain_wall(context: ReadContext, curtain: Entity) -> None:
    """Add a wall that is all glazed: one window if the wall is straight, and else one for each panel."""
    body = context.shapes.body(curtain)
    if body is None:
        if not parts_of(curtain):
            context.notes.add_shapeless("curtain wall")
        return
    runs = [tightest_box(body.footprint)]
    outline = None
    if runs[0].depth > _THICKEST_GLAZING:
        panels = (context.shapes.body(part) for part in parts_of(curtain) if part.is_a("IfcPlate"))
        runs = [tightest_box(panel.footprint) for panel in panels if panel]
        outline = closed(body.footprint, FRAME)
    runs = [replace(run, depth=max(run.depth, _THINNEST_GLAZING)) for run in runs]
    masonry = shapely.union_all([outline, *(run.outline for run in runs)])
    for level in context.levels.crossed(curtain, body):
        level.walls += [DrawnWall(outline=part, locked=True) for part in polygons_of(masonry)]
        for run in runs:
            _glaze(level, run)
