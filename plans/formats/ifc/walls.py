"""Walls and columns, where they stand between a floor and head height."""

from dataclasses import replace

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.doorways import Doorway, find_doorways
from plans.formats.ifc.entities import Entity, fillings_of, names_of, parts_of
from plans.formats.ifc.footprints import across_studs, merged
from plans.formats.ifc.levels import HEAD_HEIGHT, STEP
from plans.formats.ifc.properties import flag, is_native, native_properties, properties
from plans.formats.ifc.sections import section
from plans.formats.ifc.shapes import body_representation
from plans.geometry.faces import polygons_of
from plans.importing.words import has_keyword, normalised
from plans.model.drawing import DrawnWall

_MAX_EXTERNAL_SHARE = 0.85  # of all walls
_SINGLE_ROOM_WALLS = 4  # so few walls may all be external
_WALL_WORDS = (
    "wall walls partition mur cloison *wand mauer muro pared tabique parete tramezzo *muur стена перегородка 墙 壁"
)
_SLIVER = 1e-8  # m²


def add_walls(context: ReadContext) -> list[Doorway]:
    """Return the doorways that are cut in the walls' own shapes. The walls run on through them."""
    walls = context.elements("IfcWall")
    doorways = []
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
        if body_representation(wall) or not any(part.is_a("IfcWall") for part in parts_of(wall)):
            doorways += _add(context, wall, "wall", bearing)
    for proxy in context.elements("IfcBuildingElementProxy"):
        if is_wall_proxy(proxy):
            doorways += _add(context, proxy, "wall", bearing=None)
    for column in context.elements("IfcColumn"):
        _add(context, column, "column", flag(properties(column, "Pset_ColumnCommon"), "LoadBearing"))
    for chimney in context.elements("IfcChimney"):
        _add(context, chimney, "chimney", bearing=True)
    return doorways


def is_wall_proxy(element: Entity) -> bool:
    """Tell whether an element of no class is a wall, by the door or window in it or by a name that says no more."""
    if not element.is_a("IfcBuildingElementProxy"):
        return False
    if any(fillings_of(relation.RelatedOpeningElement) for relation in element.HasOpenings):
        return True
    last_words = (normalised(name).rpartition(" ")[2] for name in names_of(element))
    return any(has_keyword(word, _WALL_WORDS) for word in last_words)


def _add(context: ReadContext, element: Entity, noun: str, bearing: bool | None) -> list[Doorway]:
    body, stored = context.shapes.body(element), native_properties(element)
    if body is None and (drawn := context.shapes.drawn_footprint(element)):
        body = replace(drawn, top=drawn.bottom + HEAD_HEIGHT)
    if body is None:
        context.notes.add_shapeless(noun)
        return []
    levels = context.levels.crossed(element, body)
    if not levels:
        context.notes.add(noun, "Skipped {} too low or too high to walk into.")
    party, locked = bool(flag(stored, "Party")), bool(flag(stored, "Locked"))
    doorways = []
    for level in levels:
        area = body.footprint
        if not context.shapes.prism(element) and len(triangles := context.shapes.triangles(element)):
            floor = level.floor_at(area)
            area = section(triangles, floor + STEP, floor + HEAD_HEIGHT)
            level.lines.append(area)
            if noun == "wall":
                found = list(find_doorways(triangles, body, level))
                area = merged([across_studs(area), *(doorway.masonry for doorway in found)])
                doorways += found
        else:
            level.lines.append(area)
        level.walls += [
            DrawnWall(outline=outline, column=noun != "wall", bearing=bearing, party=party, locked=locked)
            for outline in polygons_of(area)
            if outline.area > _SLIVER
        ]
    return doorways
