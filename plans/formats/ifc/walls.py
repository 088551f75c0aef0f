"""Walls and columns, on every floor that they pass through."""

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity, flag, is_native, native_properties, parts_of, properties
from plans.geometry.faces import polygons_of
from plans.model.drawing import DrawnWall

_MAX_EXTERNAL_SHARE = 0.85  # of all walls
_SINGLE_ROOM_WALLS = 4  # so few walls may all be external
_SLIVER = 1e-8  # m²


def add_walls(context: ReadContext) -> None:
    walls = context.model.by_type("IfcWall")
    common_sets = [properties(wall, "Pset_WallCommon") for wall in walls]
    flags = [flag(each, "LoadBearing") for each in common_sets]
    # "Not bearing" is what some programs write until they are told otherwise.
    credible = True in flags or False not in flags or any(map(is_native, walls))
    if not credible:
        context.notes.add_sentence("The file marks no wall as bearing, so outer and thick walls are taken to be.")
    # "External" is such a default too, and cannot be true of nearly every wall of a home.
    outer = [bool(flag(each, "IsExternal")) for each in common_sets]
    if sum(outer) > max(_MAX_EXTERNAL_SHARE * len(walls), _SINGLE_ROOM_WALLS):
        outer = [False] * len(walls)
    for wall, is_outer, bearing in zip(walls, outer, flags, strict=True):
        if not is_native(wall) and (bearing is None or not credible):
            bearing = is_outer or None
        if wall.Representation or not any(part.is_a("IfcWall") for part in parts_of(wall)):
            _add(context, wall, "wall", bearing)
    for column in context.model.by_type("IfcColumn"):
        _add(context, column, "column", flag(properties(column, "Pset_ColumnCommon"), "LoadBearing"))
    if context.model.schema != "IFC2X3":
        for chimney in context.model.by_type("IfcChimney"):
            _add(context, chimney, "chimney", bearing=True)


def _add(context: ReadContext, element: Entity, noun: str, bearing: bool | None) -> None:
    body, stored = context.shapes.body(element), native_properties(element)
    if body is None:
        return context.notes.add_shapeless(noun)
    levels = context.levels.crossed(element, body)
    if not levels:
        context.notes.add(noun, "Skipped {} too low or too high to walk into.")
    party, locked = bool(flag(stored, "Party")), bool(flag(stored, "Locked"))
    for level in levels:
        level.walls += [
            DrawnWall(outline=outline, column=noun != "wall", bearing=bearing, party=party, locked=locked)
            for outline in polygons_of(body.footprint)
            if outline.area > _SLIVER
        ]
