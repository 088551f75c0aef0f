"""Walls and columns, on every floor that they pass through."""

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity, flag, ours, parts_of, properties
from plans.geometry.faces import polygons_of
from plans.model.drawing import DrawnWall

_MOST_OUTER = 0.85
_SLIVER = 1e-8  # m²


def add_walls(context: ReadContext) -> None:
    walls = context.model.by_type("IfcWall")
    said = [properties(wall, "Pset_WallCommon") for wall in walls]
    flags = [flag(each, "LoadBearing") for each in said]
    # "Not bearing" is what some programs write until they are told otherwise.
    credible = True in flags or False not in flags or any(map(ours, walls))
    if not credible:
        context.tally.say("The file marks no wall as bearing, so outer and thick walls are taken to be.")
    # So is "external", which cannot be true of nearly every wall of a home.
    outer = [bool(flag(each, "IsExternal")) for each in said]
    outer = outer if sum(outer) <= max(_MOST_OUTER * len(walls), 4) else [False] * len(walls)
    for wall, is_outer, bearing in zip(walls, outer, flags, strict=True):
        if not ours(wall) and (bearing is None or not credible):
            bearing = is_outer or None
        if wall.Representation or not any(part.is_a("IfcWall") for part in parts_of(wall)):
            _add(context, wall, "wall", bearing)
    for column in context.model.by_type("IfcColumn"):
        _add(context, column, "column", flag(properties(column, "Pset_ColumnCommon"), "LoadBearing"))
    for chimney in context.model.by_type("IfcChimney") if context.model.schema != "IFC2X3" else ():
        _add(context, chimney, "chimney", True)


def _add(context: ReadContext, element: Entity, noun: str, bearing: bool | None) -> None:
    body, said = context.shapes.body(element), ours(element)
    if body is None:
        return context.tally.shapeless(noun)
    levels = context.levels.crossed(element, body)
    if not levels:
        context.tally.add(noun, "Skipped {} too low or too high to walk into.")
    party, locked = bool(flag(said, "Party")), bool(flag(said, "Locked"))
    for level in levels:
        level.walls += [
            DrawnWall(outline=outline, column=noun != "wall", bearing=bearing, party=party, locked=locked)
            for outline in polygons_of(body.footprint)
            if outline.area > _SLIVER
        ]
