"""Spaces as rooms, or as labels where they have no shape."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.coordinates import axes_matrix
from plans.formats.ifc.entities import Entity, enum_value, is_any
from plans.formats.ifc.floors import floor_heights
from plans.formats.ifc.footprints import Body, body_of
from plans.formats.ifc.levels import FLUSH, SAME_FLOOR, STEP, Level
from plans.formats.ifc.notes import NoteCounter
from plans.formats.ifc.properties import is_native, native_properties, stored_traits
from plans.formats.ifc.shapes import Shapes
from plans.geometry.faces import polygons_of
from plans.importing.survey import FoundRoom, FoundStair, Label
from plans.importing.words import normalised, room_type
from plans.model.parts import ROOM_TYPES, Point, Zone, read_room_traits
from plans.tracing.cleaning import opened

_SMALLEST_PIECE = 0.5  # m²
_FULL_HEIGHT = 2.0  # m that a tall room must rise above a floor to reach it
_AT_A_WALL = 0.25  # m
_INTO_THE_ROOM = 0.5  # m along each axis, from a room's corner to its label
_CONTAINED = 0.9  # the share of a space that must lie inside another
_FILLED = 0.7  # the share of a space that rooms or a stair must cover to fill it
_SLIVER_WIDTH = 0.3  # m
_CONTENTS_SAMPLED = 5
_WALL_MARGIN = 0.05  # m, which closes the cracks between walls
_TOUCHING = 0.1  # m


def name_of(space: Entity) -> str:
    """Name is most often the room's number and LongName its name, but some programs fill them the other way."""
    names = [name for name in (space.LongName, space.Name) if name and name.strip()]
    return next((name for name in names if normalised(name)), names[0] if names else "")


def find_spaces(
    spaces: Sequence[Entity], shapes: Shapes, notes: NoteCounter
) -> tuple[list[tuple[Entity, Body]], list[Entity]]:
    """Return the spaces that are rooms, each with its body, and then the spaces that have no shape."""
    shaped, shapeless = [], []
    for space in spaces:
        if _is_outdoors(space):
            notes.add("outdoor space", "Skipped {}.")
        elif body := _true_shape(space, shapes) or shapes.box(space):
            shaped.append((space, body))
        else:
            shapeless.append(space)
    tree, rooms = shapely.STRtree([body.footprint for _, body in shaped]), []
    for space, body in shaped:
        near = (shaped[index] for index in tree.query(body.footprint))
        others = [other for _, other in near if other is not body]
        if not is_native(space) and (enum_value(space, "PredefinedType") == "GFA" or _is_made_of(body, others)):
            notes.add("space", "Skipped {} drawn over other rooms, as a whole flat or a gross area is.")
        else:
            rooms.append((space, body))
    return rooms, shapeless


def _true_shape(space: Entity, shapes: Shapes) -> Body | None:
    return shapes.prism(space) or body_of(shapes.triangles(space)) or shapes.drawn_footprint(space)


def _is_outdoors(space: Entity) -> bool:
    """A room's name outweighs the external flag, since balconies are external and the flag is often wrong."""
    external = "EXTERNAL" in (enum_value(space, "PredefinedType"), enum_value(space, "InteriorOrExteriorSpace"))
    return external and not is_native(space) and room_type(name_of(space)) is None


def _is_made_of(body: Body, others: Sequence[Body]) -> bool:
    same_floor = [other.footprint for other in others if abs(other.bottom - body.bottom) < SAME_FLOOR]
    inside = [each.area for each in same_floor if each.intersection(body.footprint).area > _CONTAINED * each.area]
    inside = [area for area in inside if area < _CONTAINED * body.footprint.area]
    return len(inside) > 1 and sum(inside) > _FILLED * body.footprint.area


def add_rooms(context: ReadContext, spaces: Sequence[tuple[Entity, Body]], stairs: Sequence[FoundStair]) -> None:
    foreign_rooms = []
    floors = floor_heights(context, spaces)
    for space, body in spaces:
        level, stored = context.levels.of_space(space, body), native_properties(space)
        if context.levels.declared(space) not in (level, None):
            context.notes.add("space", "Moved {} to the storey at the same height.")
        kind = next((each for each in ROOM_TYPES if each == stored.get("Type")), None)
        if not stored and _is_a_stair(space, body, stairs, level.height - context.levels.datum):
            kind = "stair"
            context.notes.add("room", "Typed {} as a stair, since one fills it.")
        traits = stored_traits(stored, read_room_traits)
        if not stored and FLUSH < abs(rise := floors[space] - level.height) <= SAME_FLOOR:
            if "stair" not in (kind, room_type(name_of(space))):
                traits["level"] = round(rise, 3)
                context.notes.add("room", "Read steps to {} that the file puts above or below the rest of a floor.")
        largest, *others = sorted(polygons_of(body.footprint), key=lambda piece: -piece.area)
        for outline in (largest, *(piece for piece in others if piece.area >= _SMALLEST_PIECE)):
            room = FoundRoom(name=name_of(space), outline=outline, type=kind, **traits)
            level.rooms.append(room)
            if not stored:
                foreign_rooms.append((room, level.height, body.top))
    for room, floor, top in foreign_rooms:
        for level in context.levels.all:
            if floor < level.height < top - _FULL_HEIGHT:
                _carry_up(room, level)


def _is_a_stair(space: Entity, body: Body, stairs: Sequence[FoundStair], elevation: float) -> bool:
    wells = shapely.union_all([stair.well for stair in stairs if abs(stair.bottom - elevation) < STEP])
    return (
        room_type(name_of(space)) in (None, "room")
        and wells.intersection(body.footprint).area > _FILLED * body.footprint.area
    )


def _carry_up(room: FoundRoom, level: Level) -> None:
    """A stairwell is a room on each floor that it rises through. Above any other tall room there is no floor."""
    free = opened(room.outline.difference(shapely.union_all([other.outline for other in level.rooms])), _SLIVER_WIDTH)
    above = room if (room.type or room_type(room.name)) == "stair" else FoundRoom(name="void", outline=room.outline)
    level.rooms += [replace(above, outline=part) for part in polygons_of(free) if part.area > room.outline.area / 2]


def trim_boxes(context: ReadContext, spaces: Sequence[tuple[Entity, Body]]) -> None:
    """The box round a room that is no rectangle takes in some of its neighbours. Add the walls first."""
    for space, body in spaces:
        if context.shapes.box(space) != body or _true_shape(space, context.shapes):
            continue
        level = context.levels.of_space(space, body)
        masonry = shapely.union_all([wall.outline for wall in level.walls if not wall.column])
        pieces = polygons_of(opened(body.footprint.difference(masonry), _SLIVER_WIDTH))
        if len(pieces) > 1:
            middle = max(pieces, key=lambda piece: piece.envelope.area)
            level.rooms = [replace(r, outline=middle) if r.outline.equals(body.footprint) else r for r in level.rooms]
            context.notes.add("space", "Cut {} back to the walls, since the file gives only a bounding box.")


def add_labels(context: ReadContext, spaces: Sequence[Entity]) -> None:
    """Label the spaces that have no shape. Add the walls first: they show whether a placement is at a corner."""
    for space in spaces:
        level = context.levels.declared(space) or context.levels.nearest(context.placements.to_world(space)[2, 3])
        point = (
            _point_from_contents(context, space)
            or _point_from_boundaries(context, space)
            or _point_from_placement(context, space, level)
        )
        if point:
            level.labels.append(Label(name_of(space), point))
            context.notes.add("space", "Left it to the walls to outline {} with no shape.")
        else:
            context.notes.add("space", "Skipped {} with neither shape nor place.")


def _point_from_contents(context: ReadContext, space: Entity) -> Point | None:
    held = [each for relation in space.ContainsElements for each in relation.RelatedElements or ()]
    loose = [each for each in held if is_any(each, "IfcFurnishingElement", "IfcFlowTerminal", "IfcCovering")]
    centres = [
        body.footprint.point_on_surface() for each in loose[:_CONTENTS_SAMPLED] if (body := context.shapes.body(each))
    ]
    central = min(centres, key=lambda centre: sum(map(centre.distance, centres)), default=None)
    return (central.x, central.y) if central else None


def _point_from_boundaries(context: ReadContext, space: Entity) -> Point | None:
    """Pick a point in the floor that a space's walls enclose, or else the middle of those walls."""
    elements = {relation.RelatedBuildingElement for relation in space.BoundedBy}
    walls = [body.footprint for e in elements if e and e.is_a("IfcWall") and (body := context.shapes.body(e))]
    if len(walls) < 2:
        return None
    masonry = shapely.union_all(walls).buffer(_WALL_MARGIN)
    holes = [shapely.Polygon(ring) for part in polygons_of(masonry) for ring in part.interiors]
    best = max(holes, key=lambda hole: (sum(hole.dwithin(wall, _TOUCHING) for wall in walls), hole.area), default=None)
    middle = best.point_on_surface() if best else shapely.MultiPoint([wall.centroid for wall in walls]).centroid
    return middle.x, middle.y


def _point_from_placement(context: ReadContext, space: Entity, level: Level) -> Point | None:
    """A placement at its storey's origin says nothing. One at a wall is the corner that the room starts from."""
    if not axes_matrix(getattr(space.ObjectPlacement, "RelativePlacement", None))[:2, 3].any():
        return None
    origin = context.placements.origin(space)
    if not any(wall.outline.dwithin(shapely.Point(origin), _AT_A_WALL) for wall in level.walls):
        return origin
    x, y = origin + _INTO_THE_ROOM * np.add(context.placements.x_axis(space), context.placements.y_axis(space))
    return float(x), float(y)


def add_zones(context: ReadContext) -> None:
    """Add native zones only, since other programs' zones are for fire, heat or lighting."""
    names = {space.GlobalId: name_of(space) for space in context.model.by_type("IfcSpace")}
    for zone in filter(is_native, context.elements("IfcSpatialZone")):
        body, room = context.shapes.body(zone), names.get(native_properties(zone).get("Space"))
        if body and room:
            found = Zone(name=zone.Name or "zone", room=room, outline=polygons_of(body.footprint)[0])
            context.levels.under(zone, body).zones.append(found)
        else:
            context.notes.add("zone", "Skipped {} whose room or shape is gone.")
