"""Look at a scan from above, one storey at a time."""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.formats.roomplan.capture import SHORTEST, Capture, Segment, Thing
from plans.formats.roomplan.schema import Curve, Element, Scan, Section
from plans.geometry.faces import midpoint, polygons_of
from plans.importing.survey import Label
from plans.model.parts import Point

_HEAD_HEIGHT = 1.8  # m
_ARC_STEP = math.radians(10)
_SAME_WALL = 0.3  # m between a room's wall and the same wall in the merged structure
_SUNKEN = 0.15  # m that a thing may start below its floor
_UPRIGHT = 0.5  # the cosine of a tilt
_KINDS = ("walls", "doors", "openings", "windows", "floors", "objects", "sections")
_ROUNDING = 0.001  # m


def captures_of(scan: Scan, name: str) -> Iterator[Capture]:
    """A structure's rooms are preferred to its merged elements, since they tell which room saw which face."""
    if _has_rooms_in_place(scan):
        for room in scan.rooms:
            yield from captures_of(room, "")
        return
    levels = _levels(scan)
    members: dict[tuple[float, int], dict[str, list[Element | Section]]] = defaultdict(lambda: defaultdict(list))
    for kind in _KINDS if levels else ():
        for each in getattr(scan, kind):
            members[_level_of(each, levels)][kind].append(each)
    for (_, story), own in sorted(members.items()):
        if own["walls"]:
            yield _capture(Scan().model_copy(update=own), name, story)


def _levels(scan: Scan) -> list[tuple[float, int]]:
    """List the height and the number of each storey that has walls. Not every app numbers them."""
    standing = [wall for wall in scan.walls if wall.dimensions[1] >= _HEAD_HEIGHT] or scan.walls
    levels: list[tuple[float, int]] = []
    for height, story in sorted((wall.bottom, scan.story if wall.story is None else wall.story) for wall in standing):
        if not any(story == other and height - below < _HEAD_HEIGHT for below, other in levels):
            levels.append((height, story))
    return levels


def _level_of(member: Element | Section, levels: list[tuple[float, int]]) -> tuple[float, int]:
    numbered = [level for level in levels if level[1] == member.story] or levels
    height = member.center[1] if isinstance(member, Section) else member.bottom
    if isinstance(member, Element) and abs(member.matrix[1, 1]) < _UPRIGHT:  # a floor, whose own y lies flat
        height = float(member.matrix[1, 3])
    return max((level for level in numbered if level[0] <= height + _SUNKEN), default=numbered[0])


def _has_rooms_in_place(scan: Scan) -> bool:
    if not (scan.rooms and scan.walls):
        return bool(scan.rooms)
    merged = shapely.MultiLineString([_ends(wall) for wall in scan.walls])
    middles = [midpoint(*_ends(wall)) for room in scan.rooms for wall in room.walls]
    return bool(middles) and statistics.median(merged.distance(shapely.points(middles))) < _SAME_WALL


def _capture(scan: Scan, name: str, story: int) -> Capture:
    heights = [float(floor.matrix[1, 3]) for floor in scan.floors]
    height = statistics.median_low(heights or [_lowest(wall) for wall in scan.walls])
    wall_ends = shapely.MultiPoint([end for wall in scan.walls if not wall.curve for end in _ends(wall)])
    openings = [
        Segment(*_ends(each), kind, each.bottom - height, each.top - height, each.confidence == "low")
        for kind, elements in (("door", scan.doors), ("opening", scan.openings), ("window", scan.windows))
        for each in elements
    ]
    walls = [part for wall in scan.walls for part in _wall_segments(wall, height, wall_ends)]
    floors = [(part, level - height) for each, level in zip(scan.floors, heights, strict=True) for part in _floor(each)]
    things = [_thing(each, height) for each in scan.objects]
    return Capture(
        name=name,
        story=story,
        height=height,
        walls=tuple(each for each in walls if each.length >= SHORTEST),
        openings=tuple(each for each in openings if each.length >= SHORTEST),
        floors=tuple(floors),
        things=tuple(each for each in things if each.outline.area > SHORTEST**2),
        sections=tuple(Label(each.label, (each.center[0], -each.center[2])) for each in scan.sections),
    )


def _from_above(element: Element, points: Sequence[Sequence[float]]) -> list[Point]:
    """Place points of an element's own frame on the plan. Seen from above, the scan's z runs down the page."""
    placed = np.array(points) @ element.matrix[:3, :3].T + element.matrix[:3, 3]
    return [(x, -z) for x, _, z in placed.tolist()]


def _ends(surface: Element) -> tuple[Point, Point]:
    half = surface.dimensions[0] / 2
    start, end = _from_above(surface, [(-half, 0, 0), (half, 0, 0)])
    return start, end


def _elevation(wall: Element) -> BaseGeometry:
    """A wall as seen from the front: across its own x, and up in the scan's heights."""
    width, middle = wall.dimensions[0], float(wall.matrix[1, 3])
    if len(wall.polygon_corners) > 2:
        return shapely.make_valid(Polygon([(x, middle + y) for x, y, _ in wall.polygon_corners]))
    return shapely.box(-width / 2, wall.bottom, width / 2, wall.top)


def _lowest(wall: Element) -> float:
    return _elevation(wall).bounds[1]


def _wall_segments(wall: Element, floor: float, wall_ends: shapely.MultiPoint) -> Iterator[Segment]:
    """Yield the stretches of a wall that stand below head height. `top` is that of each one's lower end."""
    is_unsure, elevation = wall.confidence == "low", _elevation(wall)
    if wall.curve and wall.curve.radius > 0 and wall.curve.start_angle != wall.curve.end_angle:
        for start, end in pairwise(_arc(wall, wall.curve, wall_ends)):
            yield Segment(start, end, "curve", is_unsure=is_unsure)
        return
    west, low, east, high = elevation.bounds
    if low >= floor + _HEAD_HEIGHT:
        return
    for part in polygons_of(elevation.intersection(shapely.box(west, low, east, floor + _HEAD_HEIGHT))):
        left, _, right, _ = part.bounds
        sides = (shapely.box(x - _ROUNDING, low, x + _ROUNDING, high) for x in (left, right))
        top = min(side.intersection(elevation).bounds[3] for side in sides)
        start, end = _from_above(wall, [(left, 0, 0), (right, 0, 0)])
        yield Segment(start, end, top=top - floor, is_unsure=is_unsure)


def _arc(wall: Element, curve: Curve, wall_ends: shapely.MultiPoint) -> list[Point]:
    """Apple does not say which way the angles turn, so the way is taken that ends at the other walls."""
    sweep = max(-math.tau, min(curve.end_angle - curve.start_angle, math.tau))
    angles = curve.start_angle + np.linspace(0, sweep, math.ceil(abs(sweep) / _ARC_STEP) + 1)
    (x, z), radius = curve.center, curve.radius
    arcs = [
        _from_above(wall, [(x + radius * math.cos(each), 0, z + turn * radius * math.sin(each)) for each in angles])
        for turn in (1, -1)
    ]
    if wall_ends.is_empty:
        return arcs[0]
    return min(arcs, key=lambda arc: round(sum(wall_ends.distance(shapely.points([arc[0], arc[-1]]))), 1))


def _floor(floor: Element) -> list[Polygon]:
    if len(floor.polygon_corners) < 3:
        return []
    return polygons_of(shapely.make_valid(Polygon(_from_above(floor, floor.polygon_corners))))


def _thing(element: Element, floor: float) -> Thing:
    width, _, depth = element.dimensions
    corners = [(x * width / 2, 0, z * depth / 2) for x, z in ((-1, -1), (-1, 1), (1, 1), (1, -1))]
    east, _, south = element.matrix[:3, 2]
    return Thing(
        category=element.category,
        outline=Polygon(_from_above(element, corners)),
        front=math.degrees(math.atan2(-south, east)),
        bottom=element.bottom - floor,
        top=element.top - floor,
        is_unsure=element.confidence == "low",
    )
