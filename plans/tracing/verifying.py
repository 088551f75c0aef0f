"""Compares the outlines that traced walls give with those that were drawn."""

import math

import shapely
from shapely import Polygon

from plans.geometry.faces import polygons_of, rings_of
from plans.model.parts import Point
from plans.model.plan import Floor
from plans.packing.outlines import room_outlines
from plans.tracing.tolerances import FIDELITY, JUNCTION, NICK


def find_deviations(floor: Floor, outlines: list[Polygon]) -> list[Point]:
    """Returns the places where the floor's traced rooms differ from the drawn `outlines`."""
    places = []
    for room, (traced, drawn) in enumerate(zip(room_outlines(floor), outlines, strict=True)):
        if traced is None:
            places += _suspect_corners(floor, room) or rings_of(drawn)[0]
            continue
        for one, other in ((traced, drawn), (drawn, traced)):
            parts = polygons_of(one.difference(other.buffer(FIDELITY, join_style="mitre")))
            places += [(part.centroid.x, part.centroid.y) for part in parts if not _is_excusable(part, floor)]
    return places


def _suspect_corners(floor: Floor, room: int) -> list[Point]:
    """Guesses where a room with no valid outline went wrong, which is most likely at a short wall."""
    walls = [wall for wall in floor.walls if room in (wall.left_face, wall.right_face)]
    return [wall.start for wall in walls if math.dist(wall.start, wall.end) < JUNCTION / 2]


def _is_excusable(deviation: Polygon, floor: Floor) -> bool:
    """Whether the deviation is a chip off a corner, or floor that changed rooms when an open boundary shifted."""
    if shapely.minimum_bounding_radius(deviation) <= NICK:
        return True
    boundaries = shapely.MultiLineString([(wall.start, wall.end) for wall in floor.walls if wall.open])
    return boundaries.buffer(NICK + FIDELITY).contains(deviation)
