"""Stairs as links between floors, and as obstacles in the rooms that they stand in."""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely

from plans.geometry.faces import polygons_of
from plans.importing.survey import FoundStair
from plans.model.drawing import DrawnFloor
from plans.model.parts import RISER, Fixture, Link, Point
from plans.model.validation import place
from plans.tracing.cleaning import opened

# Each pair is a clear radius to stand in and how far from a stair's end to seek it, in metres. The best comes first.
_STANDING_ROOM = ((0.46, 1.2), (0.31, 1.2), (0.1, 1.6))
_WALKER_RADIUS = 0.3  # m
_MAX_DISTANCE = 2.5  # m from a stair's end to where one stands
_SAME_FLOOR = 1.0  # m from the elevation of a stair's end to that of its floor
_GOING = 0.28  # m
_SLIVER_WIDTH = 0.2  # m
_OUTLINE_TOLERANCE = 0.02  # m
_OVERLAP = 0.001  # m, so that rooms which touch are joined
_THINNEST_WALL = 0.02  # m


def link_stairs(
    floors: Sequence[DrawnFloor], stairs: Sequence[FoundStair], notes: list[str]
) -> tuple[list[DrawnFloor], list[Link]]:
    floors, links = list(floors), []
    for stair in stairs:
        low, high = (_floor_at(floors, elevation) for elevation in (stair.bottom, stair.top))
        if low is None or high is None or low == high:
            notes.append(f"Skipped the {stair.type} at {place(stair.foot)}: it joins no two floors that have rooms.")
            continue
        lower = _with_obstacle(floors[low], stair)
        upper = _with_obstacle(floors[high], replace(stair, outline=stair.well or stair.outline))
        foot, head = _standing_place(lower, stair.foot), _standing_place(upper, stair.head)
        if foot is None or head is None:
            notes.append(f"Skipped the {stair.type} at {place(stair.foot)}: one of its ends is in no room.")
            continue
        floors[low], floors[high] = lower, upper
        rise = upper.elevation - lower.elevation
        steps = (stair.steps or round(abs(rise) / RISER)) if stair.type == "stair" else None
        length = math.hypot(max(math.dist(foot, head), _GOING * (steps or 0)), rise)
        link = Link(
            type=stair.type,
            from_floor=lower.name,
            from_point=foot,
            to_floor=upper.name,
            to_point=head,
            length=round(length, 2),
            steps=steps,
        )
        links.append(link)
    return floors, links


def _floor_at(floors: Sequence[DrawnFloor], elevation: float) -> int | None:
    near = [k for k, floor in enumerate(floors) if abs(floor.elevation - elevation) <= _SAME_FLOOR]
    return min(near, key=lambda k: abs(floors[k].elevation - elevation), default=None)


def _with_obstacle(floor: DrawnFloor, stair: FoundStair) -> DrawnFloor:
    """Add a flight, or its well on the floor above, as a fixture. A room that is only a stair needs none."""
    if stair.outline is None or stair.type != "stair":
        return floor
    rooms = shapely.union_all([shapely.make_valid(room.outline) for room in floor.rooms if room.type != "stair"])
    taken = shapely.union_all([each.outline for each in floor.fixtures if each.locked])
    parts = polygons_of(opened(shapely.make_valid(stair.outline).intersection(rooms).difference(taken), _SLIVER_WIDTH))
    flights = (
        Fixture(type="other", outline=shapely.Polygon(part.exterior.simplify(_OUTLINE_TOLERANCE).coords), locked=True)
        for part in parts
    )
    return replace(floor, fixtures=(*floor.fixtures, *flights))


def stairwells(stairs: Sequence[FoundStair], elevation: float) -> shapely.Geometry:
    """Where stairs come up through a floor."""
    arriving = [stair for stair in stairs if abs(stair.top - elevation) <= _SAME_FLOOR < elevation - stair.bottom]
    return shapely.union_all([shapely.make_valid(stair.well or stair.outline) for stair in arriving])


def _standing_place(floor: DrawnFloor, wanted: Point) -> Point | None:
    """Find the nearest clear place to a stair's end, preferring one with no wall in between."""
    walls = shapely.union_all([shapely.make_valid(wall.outline) for wall in floor.walls])
    free = shapely.union_all([room.outline.buffer(_OVERLAP) for room in floor.rooms]).difference(walls)
    free = free.difference(shapely.union_all([shapely.make_valid(each.outline) for each in floor.fixtures]))
    point, places = shapely.Point(wanted), []
    for rank, (radius, farthest) in enumerate(_STANDING_ROOM):
        for part in polygons_of(free.buffer(-radius)):
            path = shapely.shortest_line(point, part)
            if path.length <= _MAX_DISTANCE:
                hidden = path.intersection(walls).length > _THINNEST_WALL
                preference = (hidden, radius < _WALKER_RADIUS, path.length > farthest, rank, path.length)
                places.append((preference, path.coords[1]))
    if not places:
        return None
    _, nearest = min(places)
    return nearest[0], nearest[1]
