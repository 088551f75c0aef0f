"""Which of a level's `room` elements are rooms. People also draw lawns, paths, rugs and ceilings that way."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from xml.etree.ElementTree import Element

import shapely
from shapely import Polygon

from plans.formats.sh3d.archive import point
from plans.formats.sh3d.furniture import Piece
from plans.formats.sh3d.traits import Traits, traits_of
from plans.geometry.faces import polygons_of
from plans.importing.survey import FoundRoom
from plans.importing.words import room_type
from plans.model.drawing import DrawnWall
from plans.model.parts import Door, read_room_traits
from plans.tracing.cleaning import closed, opened

_WIDEST_GAP = 1.2  # m; walls enclose a room in spite of a gap this wide
_SMALLEST_ROOM = 0.2  # m²
_NARROWEST_ROOM = 0.35  # m; what is narrower is the strip under a wall
_SAME_LEVEL = 0.015  # m
_LARGEST_BALCONY = 40.0  # m²
_AT_A_WALL = 0.15  # m
_MAX_UNWALLED_SHARE = 0.1  # of the perimeter, for a room inside another
_LARGER = 1.05  # a ratio of areas
_CONTAINED = 0.9  # the share of a patch that must lie on the larger room


def read_rooms(
    elements: Sequence[tuple[Element, float]], walls: Sequence[DrawnWall], doors: Sequence[Door]
) -> list[FoundRoom]:
    """Each element comes with its height above the storey. `walls` are those that enclose the indoors."""
    masonry = shapely.union_all([wall.outline for wall in walls])
    indoors = shapely.union_all([Polygon(part.exterior) for part in polygons_of(closed(masonry, _WIDEST_GAP))])
    found = [(element, _room(element, rise)) for element, rise in elements]
    floored = [room for element, room in found if has_floor(element)]
    outlines = shapely.STRtree([room.outline for room in floored])
    walled = masonry.buffer(_AT_A_WALL)
    rooms = []
    for element, room in found:
        outline = room.outline
        if outline.area > 0 and (room.type or room_type(room.name)):
            rooms.append(room)
        elif outline.area < _SMALLEST_ROOM or not has_floor(element):
            continue
        elif not indoors.is_empty and outline.intersection(indoors).area < outline.area / 2:
            entered = any(outline.dwithin(door.outline, 2 * _AT_A_WALL) for door in doors)
            if entered and outline.area < _LARGEST_BALCONY:
                rooms.append(replace(room, type="balcony"))
        elif (
            not _is_a_patch(room, [floored[k] for k in outlines.query(outline)])
            or outline.exterior.difference(walled).length < _MAX_UNWALLED_SHARE * outline.length
        ):
            rooms.append(room)
    return rooms


def has_floor(element: Element) -> bool:
    return element.get("floorVisible") != "false"


def _is_a_patch(room: FoundRoom, others: Sequence[FoundRoom]) -> bool:
    """Tell whether a room lies flat on a larger one, as the tiles before a stove do."""
    area = room.outline.area
    larger = (other for other in others if other.outline.area > _LARGER * area and other.level == room.level)
    return any(room.outline.intersection(other.outline).area > _CONTAINED * area for other in larger)


def with_platforms(rooms: Sequence[FoundRoom], platforms: Sequence[Piece]) -> list[FoundRoom]:
    """A platform that fills a room raises it. A smaller one is a raised room of its own."""
    rooms = list(rooms)
    for platform in sorted(platforms, key=lambda piece: piece.top):
        level, rest = round(platform.top, 3), []
        for k, room in enumerate(rooms):
            covered = room.outline.intersection(platform.outline)
            if covered.area > _CONTAINED * room.outline.area:
                rooms[k] = replace(room, level=level)
            else:
                rest += [part for part in polygons_of(opened(covered, _NARROWEST_ROOM)) if part.area > _SMALLEST_ROOM]
        rooms += [FoundRoom(name=platform.names[0], outline=part, type="other", level=level) for part in rest]
    return rooms


def uncovered(rooms: Sequence[FoundRoom]) -> Iterator[FoundRoom]:
    """Where floors lie over one another, the highest is the one walked on."""
    outlines = shapely.STRtree([room.outline for room in rooms])
    for room in rooms:
        near = (rooms[k] for k in outlines.query(room.outline))
        above = shapely.union_all([each.outline for each in near if (each.level or 0) > (room.level or 0)])
        if room.outline.intersection(above).area < _SMALLEST_ROOM:
            yield room
            continue
        parts = polygons_of(opened(room.outline.difference(above), _NARROWEST_ROOM))
        yield from (replace(room, outline=part) for part in parts if part.area > _SMALLEST_ROOM)


def outline_of(element: Element) -> Polygon:
    """A hole is drawn by going in to it and back along the same line."""
    corners = [point(each) for each in element.findall("point")]
    drawn = Polygon(corners) if len(corners) > 2 else Polygon()
    parts = polygons_of(shapely.make_valid(drawn, method="structure", keep_collapsed=False))
    return parts[0] if parts else Polygon()


def _room(element: Element, rise: float) -> FoundRoom:
    traits = traits_of(element) or Traits()
    stated = dict(traits) | ({"level": round(rise, 3)} if abs(rise) > _SAME_LEVEL else {})
    return FoundRoom(
        name=element.get("name", ""),
        outline=outline_of(element),
        type=traits.room,
        **read_room_traits(stated.get, stated.get),
    )
