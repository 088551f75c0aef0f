"""Walls from their centre lines, and back."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from xml.etree.ElementTree import Element

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.sh3d.archive import metres, number, point
from plans.formats.sh3d.heights import FLUSH
from plans.formats.sh3d.traits import Traits, traits_of
from plans.geometry.faces import polygons_of, rings_of
from plans.model.drawing import DrawnWall
from plans.model.parts import Opening, Point, rectangle
from plans.packing.boxes import Box, bounding_box, covering_boxes
from plans.tracing.cleaning import closed, opened

_SKIRTING = 0.025  # m; the thickest baseboard that takes no floor
_WIDEST_CAVITY = 0.2  # m
_ARC_STEP = math.radians(10)
_LINING_THICKNESSES = (0.2, 0.1, 0.04, 0.01)  # m, tried in this order
_MAX_INTRUSION = 2e-4  # m that a wall may overlap a room
_SHORTEST_WALL = 0.001  # m
_MIN_ARC = 0.01  # radians
_MAX_ARC = 6.2  # radians, just short of a full circle
_MITRE_LIMIT = 3  # in half thicknesses
_STRAIGHT = 0.98  # the distance across a joint over the distance through it
_LINING_MARGIN = 0.05  # m that a lining may stand out from the masonry
_SHORTEST_LINING = 0.01  # m


def read_walls(elements: Sequence[Element]) -> dict[Element, DrawnWall]:
    """Return the masonry of each wall that has any, whatever its height."""
    lines = [(each, line) for each in elements if (line := _centre_line(each)) and metres(each, "thickness") > 0]
    by_id = {each.get("id"): (each, line) for each, line in lines if each.get("id")}
    walls = {}
    for element, line in lines:
        half, traits = metres(element, "thickness") / 2, traits_of(element) or Traits()
        parts: list[BaseGeometry] = [LineString(line).buffer(half, cap_style="flat", join_style="mitre")]
        parts += _claddings(element, LineString(line), half)
        for key, from_joint in (("wallAtStart", line), ("wallAtEnd", line[::-1])):
            if element.get(key) in by_id:
                other, other_line = by_id[element.get(key)]
                parts.append(_corner(from_joint, half, other_line, metres(other, "thickness") / 2))
        flags = traits.model_dump(include={"column", "bearing", "party", "locked"})
        if polygons := polygons_of(shapely.union_all(parts)):
            walls[element] = DrawnWall(outline=polygons[0], **flags)
    return walls


def _claddings(wall: Element, line: LineString, half: float) -> Iterator[Polygon]:
    """A thick baseboard is how people draw panelling and boxed pipes."""
    for board in wall.findall("baseboard"):
        if metres(board, "thickness") > _SKIRTING and metres(board, "height") > FLUSH:
            side = 1 if board.get("attribute") == "leftSideBaseboard" else -1
            yield line.buffer(side * (half + metres(board, "thickness")), single_sided=True, join_style="mitre")


def cavities(walls: Sequence[DrawnWall], openings: Sequence[Opening]) -> list[DrawnWall]:
    """Fill the gap of a doubled wall that has an opening, so that the opening cuts both of its leaves."""
    masonry = shapely.union_all([wall.outline for wall in walls if not wall.column])
    gaps = polygons_of(opened(closed(masonry, _WIDEST_CAVITY).difference(masonry), _SHORTEST_WALL))
    reaches = shapely.STRtree(
        [rectangle(each.centre, each.along, each.width / 2, each.depth + 2 * _WIDEST_CAVITY) for each in openings]
    )
    return [DrawnWall(outline=gap) for gap in gaps if len(reaches.query(gap, "intersects"))]


def _centre_line(wall: Element) -> list[Point]:
    """Return the points of a wall's centre line, or none if it has no length. A positive arc turns clockwise."""
    start, end = point(wall, "xStart", "yStart"), point(wall, "xEnd", "yEnd")
    turn = max(-_MAX_ARC, min(number(wall, "arcExtent", 0), _MAX_ARC))
    if math.dist(start, end) < _SHORTEST_WALL:
        return []
    if abs(turn) < _MIN_ARC:
        return [start, end]
    first, last = complex(*start), complex(*end)
    centre = (first + last) / 2 - 1j * (last - first) / 2 / math.tan(turn / 2)
    steps = math.ceil(abs(turn) / _ARC_STEP)
    turns = (complex(math.cos(turn * k / steps), -math.sin(turn * k / steps)) for k in range(steps + 1))
    return [(at.real, at.imag) for at in (centre + (first - centre) * each for each in turns)]


def _corner(line: list[Point], half: float, other: list[Point], other_half: float) -> BaseGeometry:
    """Return the area that two joined walls share if both are extended past the joint."""
    other = min(other, other[::-1], key=lambda each: math.dist(each[0], line[0]))
    reach = _MITRE_LIMIT * max(half, other_half)

    def extended(points: list[Point], width: float) -> Polygon:
        (x, y), length = points[0], math.dist(*points[:2])
        return rectangle((x, y), ((points[1][0] - x) / length, (points[1][1] - y) / length), 2 * reach, 2 * width)

    bend = math.dist(line[1], other[1]) < _STRAIGHT * (math.dist(*line[:2]) + math.dist(*other[:2]))
    joined = math.dist(line[0], other[0]) < reach
    return extended(line, half).intersection(extended(other, other_half)) if bend and joined else Polygon()


def as_straight_walls(outline: Polygon, rooms: BaseGeometry) -> list[Box]:
    """Masonry of any shape as walls that take no floor: one if that will do, or slabs, or a lining along each face."""
    for boxes in ([bounding_box(outline)], covering_boxes(outline)):
        if not any(_intrudes(box, rooms) for box in boxes):
            return [box if box.width >= box.depth else box.turned(1) for box in boxes]
    return list(_linings(outline, rooms))


def _intrudes(box: Box, rooms: BaseGeometry) -> bool:
    corners = [
        box.point(along * box.width / 2, left * box.depth / 2) for along, left in ((-1, -1), (1, -1), (1, 1), (-1, 1))
    ]
    return rooms.intersects(Polygon(corners).buffer(-_MAX_INTRUSION, join_style="mitre"))


def _linings(outline: Polygon, rooms: BaseGeometry) -> Iterator[Box]:
    padded = outline.buffer(_LINING_MARGIN)
    for ring in rings_of(shapely.orient_polygons(outline)):
        for start, end in pairwise([*ring, ring[0]]):
            angle, length = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0])), math.dist(start, end)
            boxes = (
                Box(Box(start, angle, 0, 0).point(length / 2, thickness / 2), angle, length, thickness)
                for thickness in _LINING_THICKNESSES
            )
            fitting = (
                box
                for box in boxes
                if padded.contains(shapely.Point(box.point(0, box.depth / 2))) and not _intrudes(box, rooms)
            )
            if length > _SHORTEST_LINING and (box := next(fitting, None)):
                yield box
