"""The symbols of doors and windows."""

import math
from dataclasses import replace

import shapely
from shapely import LineString, MultiLineString, Polygon, box
from shapely.geometry.base import BaseGeometry

from plans.model.parts import Door, Opening, Point, Window
from plans.pictures.geometry import Frame, arrow, direction
from plans.pictures.ink import DARK, GREY, WHITE, Pen, Shape

LEAF_THICKNESS = 0.04  # m
ARC_SEGMENTS = 24
APPROACH_DEPTH = 0.6  # m: how far each side of an entrance is searched for floor

_THIN = Pen(line=GREY, width=0.5)
_OVERHEAD = Pen(line=GREY, width=0.5, dashes=(2.5, 2))


def window_symbol(window: Window) -> list[Shape]:
    x, y = window.width / 2, min(0.035, window.depth / 4)
    glazing = [
        Shape(box(-x, -y, x, y), Pen(line=DARK, fill="#d5e8f5", width=0.5)),
        Shape(LineString([(-x, 0), (x, 0)]), Pen(line=DARK, width=0.4)),
    ]
    return [Shape(window.outline, Pen(line=DARK, fill=WHITE, width=0.5)), *_placed(glazing, window)]


def door_symbol(door: Door, colour: str = DARK) -> list[Shape]:
    leaf = Pen(line=colour, fill=WHITE, width=0.7)
    thin = _THIN if colour == DARK else Pen(line=colour, width=0.8)
    if door.leaf == "swing" and door.hinge and door.open_tip:
        return _swinging(door, door.hinge, door.open_tip, leaf, thin)
    if door.leaf == "sliding":
        return _placed(_sliding(door, leaf, thin), door)
    x, y = door.width / 2, door.depth / 2
    lintel = MultiLineString([[(-x, side), (x, side)] for side in (y, -y)])
    return _placed([Shape(lintel, replace(_OVERHEAD, line=thin.line))], door)


def entrance_arrow(door: Door, walked: BaseGeometry) -> Shape:
    """Draws an arrow that points in from the side with less floor, beyond any leaf that opens outwards."""
    frame = Frame(door.centre, door.angle)
    x, face = door.width / 2, door.depth / 2

    def floor_area(side: int) -> float:
        approach = box(-x, side * face, x, side * (face + APPROACH_DEPTH))
        return frame.to_drawing(approach).intersection(walked).area

    side = min((1, -1), key=floor_area)
    _, low, _, high = frame.to_local(swept(door)).bounds
    start = max(face, side * low, side * high)
    corners = [(0, 0.1), (0.17, 0.36), (0.05, 0.36), (0.05, 0.62), (-0.05, 0.62), (-0.05, 0.36), (-0.17, 0.36)]
    return Shape(frame.to_drawing(Polygon([(a, side * (start + b)) for a, b in corners])), Pen(fill=DARK))


def swept(door: Door) -> BaseGeometry:
    """The floor that a door's symbol takes up."""
    return shapely.GeometryCollection([shape.geometry for shape in door_symbol(door)]).convex_hull


def _placed(shapes: list[Shape], opening: Opening) -> list[Shape]:
    frame = Frame(opening.centre, opening.angle)
    return [Shape(frame.to_drawing(shape.geometry), shape.pen) for shape in shapes]


def _swinging(door: Door, hinge: Point, tip: Point, leaf: Pen, thin: Pen) -> list[Shape]:
    """The symbol is drawn in the frame of the open leaf, from which the arc turns back to the wall."""
    frame = Frame(hinge, direction(hinge, tip))
    length = math.dist(hinge, tip)
    hinge_x, _ = Frame(door.centre, door.angle).local_point(hinge)
    shut = door.angle + (180 if hinge_x > 0 else 0)
    turn = math.radians((shut - frame.angle + 180) % 360 - 180)
    angles = [turn * step / ARC_SEGMENTS for step in range(ARC_SEGMENTS + 1)]
    arc = LineString([(length * math.cos(angle), length * math.sin(angle)) for angle in angles])
    panel = box(0, 0, length, math.copysign(LEAF_THICKNESS, turn))
    return [Shape(frame.to_drawing(arc), thin), Shape(frame.to_drawing(panel), leaf)]


def _sliding(door: Door, leaf: Pen, thin: Pen) -> list[Shape]:
    x = door.width / 2
    if door.open_tip is None:
        # Where the leaf parks is not known, so draw the usual sign of two panels that pass each other.
        lap = 0.15 * x
        beside = max(door.depth / 2, LEAF_THICKNESS) + 0.09
        reach = min(0.6 * x, 0.3)
        both_ways = arrow((0, beside), (reach, beside), 0.08).union(arrow((0, beside), (-reach, beside), 0.08))
        return [
            Shape(box(-x, 0, lap, LEAF_THICKNESS), leaf),
            Shape(box(-lap, -LEAF_THICKNESS, x, 0), leaf),
            Shape(both_ways, thin),
        ]
    tip_x, tip_y = Frame(door.centre, door.angle).local_point(door.open_tip)
    way, side = math.copysign(1, tip_x), math.copysign(1, tip_y)
    near, far, beside = (side * (door.depth / 2 + gap) for gap in (0.015, 0.015 + LEAF_THICKNESS, 0.15))
    # The leaf is drawn a third closed, so that it reads as this opening's. The dashes show the wall that it needs.
    panel = box(way * -x / 3, near, way * 5 * x / 3, far)
    parked = box(tip_x - way * door.width, near, tip_x, far)
    pull = arrow((0, beside), (way * x, beside), 0.08)
    return [Shape(parked, replace(_OVERHEAD, line=thin.line)), Shape(panel, leaf), Shape(pull, thin)]
