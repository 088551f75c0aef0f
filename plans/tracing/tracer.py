"""Traces a drawing, floor by floor."""

from dataclasses import replace

import shapely

from plans.geometry.faces import polygons_of
from plans.model.drawing import Drawing, DrawnFloor, DrawnRoom
from plans.model.parts import common_parts, room_traits
from plans.model.plan import Floor, Plan, Room, Wall
from plans.tracing.attempts import TracingInput, find_walls
from plans.tracing.cleaning import clean_rooms
from plans.tracing.gaps import with_drawn_gaps
from plans.tracing.masonry import drawn_masonry, with_outer_thickness, with_traits
from plans.tracing.shafts import close_slots


def trace(drawing: Drawing) -> Plan:
    """Finds a drawing's wire walls. Masonry that is no partition stays solid, so no drawing is refused or distorted."""
    notes = list(drawing.notes)
    floors = tuple(_trace_floor(floor, notes) for floor in drawing.floors)
    return Plan(floors=floors, **common_parts(replace(drawing, notes=tuple(notes))))


def _trace_floor(drawn: DrawnFloor, notes: list[str]) -> Floor:
    cleaned = clean_rooms(drawn, notes)
    rooms = tuple(Room(name=room.name, type=room.type, **room_traits(room)) for room in cleaned)
    walls = tuple(_trace_walls(drawn, cleaned, rooms, notes)) if rooms else ()
    return Floor(rooms=rooms, walls=walls, **common_parts(drawn))


def _trace_walls(drawn: DrawnFloor, cleaned: list[DrawnRoom], rooms: tuple[Room, ...], notes: list[str]) -> list[Wall]:
    masonry = drawn_masonry(drawn)
    columns = [part for wall in drawn.walls if wall.column for part in polygons_of(shapely.make_valid(wall.outline))]
    walls = find_walls(TracingInput(rooms, [room.outline for room in cleaned], masonry, columns), notes)
    walls = with_outer_thickness(close_slots(walls, drawn, masonry), cleaned, masonry)
    return with_drawn_gaps(with_traits(walls, drawn), cleaned, drawn)
