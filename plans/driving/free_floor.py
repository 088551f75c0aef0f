"""The floor that a chair may roll on, from a State. Coordinates are the kernel's, so that the grid is square to it."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.kernel.jit import Record
from plans.kernel.measures.door_turns import HANDS
from plans.kernel.tables import BALCONY, NONE
from plans.model.parts import DOOR_FRAME, ROOM_TYPES, Door, rectangle
from plans.model.plan import Floor, Plan
from plans.packing.frame import Frame
from plans.packing.outlines import outline_of

ENTRANCE_PLAY = 0.02  # m that an entrance must be wider than the chair. It is met head on, and no search can widen it
_GRID = 1e-6  # m
_ROUNDING = 1e-9  # m
_STAIRWELL = ROOM_TYPES.index("stair")
_CRACK = 0.001  # m: rooms that are open to each other may lie this far apart by rounding
_LANDING = 1.5  # m: the side of the square of level ground that is taken to lie outside an entrance
_OFF_THE_WALLS = 0.05  # m between that square and the rooms beside it
_PAST_THE_FACE, _PAST_AN_ASKEW_FACE = 0.01, 0.055  # m that a doorway reaches into its rooms, so as to join them


class FreeFloor(NamedTuple):
    """The free floor of one storey, and the patches outside its entrances from which a chair sets out."""

    area: BaseGeometry
    starts: list[Polygon]


def room_outline(state: Record, room: int) -> Polygon:
    return outline_of(state, room, Frame())


def box_outline(box: Record) -> Polygon:
    return rectangle((box["x"], box["y"]), (box["ux"], box["uy"]), 2 * box["half_width"], 2 * box["half_depth"])


def indoor_rooms(state: Record, floor: int, link_rooms: set[int]) -> list[int]:
    """All but balconies, and stairwells in which no link ends that the occupant can take."""
    return [
        number
        for number, room in enumerate(state["rooms"][: state["counts"]["rooms"]])
        if room["alive"] and room["floor"] == floor and room["type"] != BALCONY
        if room["type"] != _STAIRWELL or number in link_rooms
    ]


def free_floor(
    state: Record, floor: int, rooms: list[int], width: float, any_entrance: bool, barred: Collection[int] = ()
) -> FreeFloor:
    """The rooms, the doorways between them that a chair of this width fits, and the landings, less the fixtures.

    With `any_entrance`, an entrance that is too narrow is taken to have been widened. `barred` has the numbers of the
    doors whose step or sill the chair cannot cross.
    """
    indoors = joined(room_outline(state, room).buffer(_CRACK, join_style="mitre") for room in rooms)
    indoors = joined([indoors.buffer(-_CRACK, join_style="mitre")])
    doors = state["doors"][: state["counts"]["doors"]]
    numbers = np.flatnonzero(doors["alive"] & (doors["floor"] == floor) & (doors["link"] == NONE))
    doors = doors[numbers]
    ways, starts = [], []
    for door in doors[~np.isin(numbers, list(barred))]:
        inside = [room in rooms for room in door["rooms"].tolist()]
        if door["entrance"] and any(inside):
            side = _outer_side(state, door, inside)
            landing = _before(door, side, _LANDING, 0.0, _LANDING)
            beside = shapely.clip_by_rect(indoors.buffer(_OFF_THE_WALLS), *landing.buffer(_LANDING).bounds)
            ways.append(_less(landing, [beside]))
            starts.append(_before(door, side, _LANDING / 2, _LANDING / 4, _LANDING * 0.75))
            if fits_entrance(clear_width(door), width):
                ways.append(doorway(door))
            elif any_entrance:
                ways.append(doorway(door, width + 2 * HANDS))
        elif all(inside) and clear_width(door) >= width + HANDS - _ROUNDING:
            ways.append(doorway(door))
    walled = _less(indoors, [*map(box_outline, doors), *_hairlines(state, floor)])
    fixtures = [state["fixtures"][k] for room in rooms for k in listed(state["rooms"][room], "fixture")]
    solid = [box_outline(fixture) for fixture in fixtures if not fixture["level"]]
    return FreeFloor(_less(joined([walled, *ways]), solid), starts)


def joined(areas: Iterable[BaseGeometry]) -> BaseGeometry:
    """The union of areas. A mitred buffer can be invalid, and an exact overlay can fail on faces that nearly meet."""
    parts = [part for area in areas for part in polygons_of(shapely.make_valid(area))]
    return shapely.MultiPolygon(polygons_of(shapely.union_all(parts, grid_size=_GRID)))


def _less(area: BaseGeometry, others: Iterable[BaseGeometry]) -> BaseGeometry:
    return shapely.MultiPolygon(polygons_of(shapely.difference(area, joined(others), grid_size=_GRID)))


def listed(room: Record, part: str) -> list[int]:
    """The numbers of a room's doors, windows or fixtures."""
    return room[f"{part}s"][: room[f"{part}_count"]].tolist()


def clear_width(door: Record) -> float:
    return float(door["clear_width"] if door["clear_width"] > 0 else 2 * door["half_width"] - DOOR_FRAME)


def fits_entrance(clear: float, width: float) -> bool:
    return clear >= width + ENTRANCE_PLAY - _ROUNDING


def doorway(door: Record, clear: float | None = None) -> Polygon:
    """The clear way through a door, from the floor on one side to the floor on the other."""
    past = _PAST_AN_ASKEW_FACE if door["askew"] or door["entrance"] else _PAST_THE_FACE
    left, right = (max(face, door["half_depth"]) + past for face in door["face"])
    return _strip(door, clear or clear_width(door), -right, left)


def _strip(door: Record, width: float, near: float, far: float) -> Polygon:
    """A rectangle square to a door, between two distances to the left of the middle of its clear way."""
    along, left = door["clear_offset"], (near + far) / 2
    centre = door["x"] + along * door["ux"] - left * door["uy"], door["y"] + along * door["uy"] + left * door["ux"]
    return rectangle(centre, (door["ux"], door["uy"]), width, abs(far - near))


def _before(door: Record, side: int, width: float, near: float, far: float) -> Polygon:
    sign, face = 1 - 2 * side, max(door["face"][side], door["half_depth"])
    return _strip(door, width, sign * (face + near), sign * (face + far))


def _outer_side(state: Record, door: Record, inside: list[bool]) -> int:
    """Where an entrance has a room on each side, the one with fewer ways out is taken for the porch."""
    if not all(inside):
        return inside.index(False)
    rooms = state["rooms"][door["rooms"]]
    return int((rooms["door_count"] + rooms["neighbour_count"]).argmin())


def _hairlines(state: Record, floor: int) -> list[BaseGeometry]:
    """Walls so thin that the rooms on their two sides would run together."""
    walls = state["walls"][: state["counts"]["walls"]]
    thin = walls[walls["alive"] & ~walls["open"] & (walls["thickness"].sum(axis=1) < 4 * _CRACK)]
    wires = [state["vertices"][wall["ends"]] for wall in thin]
    lines = [shapely.LineString(ends[["x", "y"]].tolist()) for ends in wires if ends[0]["floor"] == floor]
    return [line.buffer(_CRACK, cap_style="flat") for line in lines]


def narrow_entrances(plan: Plan, width: float) -> list[tuple[Floor, Door]]:
    """All the entrances if a chair of this width fits none of them, and otherwise none."""
    entrances = [(floor, door) for floor in plan.floors for door in floor.doors if door.entrance]
    return [] if any(fits_entrance(door.clear_width, width) for _, door in entrances) else entrances
