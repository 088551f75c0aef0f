"""Walls and columns, on every floor that they pass through."""

from plans.drawing import DrawnWall
from plans.faces import polygons_of
from plans.formats.ifc.entities import Entity, flag, ours, parts_of, properties
from plans.formats.ifc.reading import Reading

_MOST_OUTER = 0.85
_SLIVER = 1e-8  # m²


def add_walls(reading: Reading) -> None:
    walls = reading.model.by_type("IfcWall")
    said = [properties(wall, "Pset_WallCommon") for wall in walls]
    flags = [flag(each, "LoadBearing") for each in said]
    # "Not bearing" is what some programs write until they are told otherwise.
    credible = True in flags or False not in flags or any(map(ours, walls))
    if not credible:
        reading.tally.say("The file marks no wall as bearing, so outer and thick walls are taken to be.")
    # So is "external", which cannot be true of nearly every wall of a home.
    outer = [bool(flag(each, "IsExternal")) for each in said]
    outer = outer if sum(outer) <= max(_MOST_OUTER * len(walls), 4) else [False] * len(walls)
    for wall, is_outer, bearing in zip(walls, outer, flags, strict=True):
        if not ours(wall) and (bearing is None or not credible):
            bearing = is_outer or None
        if wall.Representation or not any(part.is_a("IfcWall") for part in parts_of(wall)):
            _add(reading, wall, "wall", bearing)
    for column in reading.model.by_type("IfcColumn"):
        _add(reading, column, "column", flag(properties(column, "Pset_ColumnCommon"), "LoadBearing"))
    for chimney in reading.model.by_type("IfcChimney") if reading.model.schema != "IFC2X3" else ():
        _add(reading, chimney, "chimney", True)


def _add(reading: Reading, element: Entity, noun: str, bearing: bool | None) -> None:
    body, said = reading.shapes.body(element), ours(element)
    if body is None:
        return reading.tally.shapeless(noun)
    levels = reading.levels.crossed(element, body)
    if not levels:
        reading.tally.add(noun, "Skipped {} too low or too high to walk into.")
    party, locked = bool(flag(said, "Party")), bool(flag(said, "Locked"))
    for level in levels:
        level.walls += [
            DrawnWall(outline=outline, column=noun != "wall", bearing=bearing, party=party, locked=locked)
            for outline in polygons_of(body.footprint)
            if outline.area > _SLIVER
        ]
