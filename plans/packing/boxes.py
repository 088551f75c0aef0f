"""Any outline as rectangles, which is all that the kernel knows of fixtures and zones."""

import math
from dataclasses import dataclass
from itertools import pairwise

import shapely
from shapely import Polygon, affinity

from plans.kernel.jit import Record
from plans.model.parts import Point
from plans.packing.frame import Frame

_MOST_SLABS = 8
_RECTANGULAR = 0.97  # an outline that fills more than this share of its bounding box is a rectangle
_INSET = 0.001  # m: keeps a slab clear of the outline's edges along its cuts
_NO_AREA = 1e-6  # m²


@dataclass(frozen=True)
class Box:
    centre: Point
    angle: float
    width: float
    depth: float

    def turned(self, quarters: int) -> "Box":
        width, depth = (self.depth, self.width) if quarters % 2 else (self.width, self.depth)
        return Box(self.centre, self.angle + 90 * quarters, width, depth)

    def point(self, along: float, left: float) -> Point:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return self.centre[0] + along * cos - left * sin, self.centre[1] + along * sin + left * cos

    def store(self, row: Record, frame: Frame) -> None:
        (row["x"], row["y"]), (row["ux"], row["uy"]) = frame.inward(self.centre), frame.direction(self.angle)
        row["half_width"], row["half_depth"] = self.width / 2, self.depth / 2


def bounding_box(outline: Polygon) -> Box:
    # GEOS loses the rectangle's precision far from the origin.
    x, y = outline.bounds[:2]
    a, b, c = shapely.get_coordinates(shapely.oriented_envelope(affinity.translate(outline, -x, -y)))[:3].tolist()
    centre = x + (a[0] + c[0]) / 2, y + (a[1] + c[1]) / 2
    return Box(centre, math.degrees(math.atan2(b[1] - a[1], b[0] - a[0])), math.dist(a, b), math.dist(b, c))


def covering_boxes(outline: Polygon) -> list[Box]:
    """One box for a rectangle, or slabs that closely cover an L, a U or a curve."""
    whole = bounding_box(outline)
    if outline.area > _RECTANGULAR * whole.width * whole.depth:
        return [whole]
    centred = affinity.translate(outline, -whole.centre[0], -whole.centre[1])
    upright = affinity.rotate(centred, -whole.angle, origin=(0, 0))
    cuts = sorted({round(x, 3) for x, _ in shapely.get_coordinates(upright).tolist()})
    if len(cuts) > _MOST_SLABS + 1:
        cuts = [whole.width * (k / _MOST_SLABS - 0.5) for k in range(_MOST_SLABS + 1)]
    boxes = []
    for west, east in pairwise(cuts):
        slab = upright.intersection(shapely.box(west + _INSET, -whole.depth, east - _INSET, whole.depth))
        for part in shapely.get_parts(slab):
            if part.area > _NO_AREA:
                _, south, _, north = part.bounds
                centre = whole.point((west + east) / 2, (south + north) / 2)
                boxes.append(Box(centre, whole.angle, east - west, north - south))
    return boxes or [whole]
