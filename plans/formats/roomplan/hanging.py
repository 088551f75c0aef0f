"""How a door hangs, which a scan does not say."""

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from plans.formats.roomplan.views import Side, Way, inwards_to
from plans.model.parts import Point, rectangle

_INSIDE = 0.2  # m from a wall, where the floor along it is measured
_GRAZE = 0.02  # m² of a leaf's sweep that may lie on a fixture, since neither is measured exactly


def worst_hanging(way: Way, leaf: float, obstacles: BaseGeometry) -> tuple[Point, Point]:
    """Return the hinge and the open tip of a leaf that is as much in the way as it can really be.

    That is in the smaller room, with its latch towards the nearer corner, unless it would then strike a fixture.
    """
    sides = sorted(way.sides, key=lambda side: side.space.outline.area)
    faces = [(side, side.offset, inwards_to(way, side)) for side in sides]
    if len(sides) == 1:
        side, offset, inwards = faces[0]
        faces.append((side, offset - inwards * way.depth, -inwards))
    hangings = []
    for side, offset, outwards in faces:
        for end in sorted((-1, 1), key=lambda end: -_free_run(way, side, end)):
            jamb = end * way.width / 2
            hinge, tip = way.line.at(jamb, offset), way.line.at(jamb, offset + outwards * leaf)
            middle = way.line.at(jamb - end * leaf / 2, offset + outwards * leaf / 2)
            sweep = rectangle(middle, way.line.direction, leaf, leaf) & shapely.Point(hinge).buffer(leaf)
            hangings.append((max(sweep.intersection(obstacles).area, _GRAZE), hinge, tip))
    _, hinge, tip = min(hangings, key=lambda hanging: hanging[0])
    return hinge, tip


def _free_run(way: Way, side: Side, end: int) -> float:
    """Measure along the wall, from the middle of a door towards one of its ends, to the corner of a room."""
    inside, outline = side.offset + inwards_to(way, side) * _INSIDE, side.space.outline
    start = way.line.at(0.0, inside)
    hits = LineString([start, way.line.at(end * outline.length, inside)]).intersection(outline.boundary)
    return 0.0 if hits.is_empty else hits.distance(shapely.Point(start))
