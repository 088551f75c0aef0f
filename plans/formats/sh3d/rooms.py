"""Which of a level's `room` elements are rooms. People also draw lawns, paths, rugs and ceilings that way."""

from collections.abc import Sequence
from dataclasses import replace
from xml.etree.ElementTree import Element

import shapely
from shapely import Polygon

from plans.formats.sh3d.archive import point
from plans.formats.sh3d.traits import Traits, traits_of
from plans.geometry.faces import polygons_of
from plans.importing.survey import FoundRoom, SurveyFloor
from plans.importing.words import room_type
from plans.model.parts import read_room_traits
from plans.tracing.cleaning import closed

_WIDEST_GAP = 1.2  # m; walls enclose a room in spite of a gap this wide
_SMALLEST_ROOM = 0.2  # m²
_LARGEST_BALCONY = 40.0  # m²
_AT_A_WALL = 0.15  # m
_MAX_UNWALLED_SHARE = 0.1  # of the perimeter, for a room inside another
_LARGER = 1.05  # a ratio of areas
_CONTAINED = 0.9  # the share of a patch that must lie on the larger room


def read_rooms(elements: Sequence[Element], floor: SurveyFloor) -> tuple[FoundRoom, ...]:
    masonry = shapely.union_all([wall.outline for wall in floor.walls])
    indoors = shapely.union_all([Polygon(part.exterior) for part in polygons_of(closed(masonry, _WIDEST_GAP))])
    found = [(element, _room(element)) for element in elements]
    floored = [room for element, room in found if element.get("floorVisible") != "false"]
    outlines = shapely.STRtree([room.outline for room in floored])
    walled = masonry.buffer(_AT_A_WALL)
    rooms = []
    for element, room in found:
        outline = room.outline
        if outline.area > 0 and (room.type or room_type(room.name)):
            rooms.append(room)
        elif outline.area < _SMALLEST_ROOM or element.get("floorVisible") == "false":
            continue
        elif not indoors.is_empty and outline.intersection(indoors).area < outline.area / 2:
            entered = any(outline.dwithin(door.outline, 2 * _AT_A_WALL) for door in floor.doors)
            if entered and outline.area < _LARGEST_BALCONY:
                rooms.append(replace(room, type="balcony"))
        elif (
            not _is_a_patch(outline, outlines)
            or outline.exterior.difference(walled).length < _MAX_UNWALLED_SHARE * outline.length
        ):
            rooms.append(room)
    return tuple(rooms)


def _is_a_patch(outline: Polygon, others: shapely.STRtree) -> bool:
    """Tell whether an outline lies on a larger room, as the tiles before a stove do."""
    larger = (other for other in others.geometries[others.query(outline)] if other.area > _LARGER * outline.area)
    return any(outline.intersection(other).area > _CONTAINED * outline.area for other in larger)


def _room(element: Element) -> FoundRoom:
    """A hole is drawn by going in to it and back along the same line."""
    corners = [point(each) for each in element.findall("point")]
    traits = traits_of(element) or Traits()
    drawn = Polygon(corners) if len(corners) > 2 else Polygon()
    parts = polygons_of(shapely.make_valid(drawn, method="structure", keep_collapsed=False))
    outline = parts[0] if parts else Polygon()
    return FoundRoom(
        name=element.get("name", ""),
        outline=outline,
        type=traits.room,
        **read_room_traits(dict(traits).get, dict(traits).get),
    )
