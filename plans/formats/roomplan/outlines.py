"""The rooms of one scan: the floor that its walls enclose, once the sides that have no wall are closed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import shapely
import shapely.affinity
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient
from shapely.ops import polygonize

from plans.formats.roomplan.capture import Capture, Segment
from plans.formats.roomplan.squaring import WIDEST_CRACK, Adjustments, refuse_a_heap, squared
from plans.geometry.faces import polygons_of
from plans.geometry.lines import line_through
from plans.model.parts import Point
from plans.tracing.cleaning import opened

GRID = 1e-6  # m; ends that are closer are one point
NARROWEST_ROOM = 0.35  # m
SMALLEST_ROOM = 0.3  # m²
_STRAIGHT = 0.002  # m that a corner may be off a line and be dropped
_ON_A_WALL = 0.15  # m
_JOINED = 0.001  # m
_IN_LINE = 0.2  # m across, between the walls at the two ends of a gap
_PLUG = 1.01  # the length of a line across a crack over that of the crack, so that it crosses both walls
_MAX_LOOSE_ENDS = 60


@dataclass(frozen=True, eq=False, kw_only=True)
class Space:
    """A room. `open_sides` are where the scan saw no wall, and `height` is that of its floor."""

    capture: Capture
    outline: Polygon
    open_sides: BaseGeometry
    height: float
    name: str = ""


def tidied(area: BaseGeometry) -> list[Polygon]:
    """Return the parts of an area that are large enough to be rooms, without their slivers and idle corners."""
    parts = polygons_of(opened(area, _ON_A_WALL).simplify(_STRAIGHT))
    return [
        orient(part) for part in parts if part.area >= SMALLEST_ROOM and not part.buffer(-NARROWEST_ROOM / 2).is_empty
    ]


def find_spaces(capture: Capture, direction: float, adjustments: Adjustments) -> tuple[Capture, list[Space]]:
    """Return the scan with its walls squared and closed, and its rooms."""
    scanned = [*capture.walls, *_walls_for_lone_openings(capture)]
    refuse_a_heap(scanned)
    segments = squared([*scanned, *_open_edges(capture, scanned)], direction, adjustments)
    capture = replace(capture, walls=tuple(each for each in segments if each.kind != "open"))
    lines = [each.shape for each in segments]
    lines += _across_leaks(lines)
    for closing in (_across_gaps, _round_the_rest):
        lines += closing(_loose_ends(segments, lines), lines)
    walled = shapely.union_all([wall.shape.buffer(_ON_A_WALL / 2, cap_style="square") for wall in capture.walls])
    faces = sorted((part for face in _faces(lines) for part in tidied(face)), key=lambda face: -face.area)
    spaces = [
        Space(capture=capture, outline=face, open_sides=face.boundary.difference(walled), height=_height(face, capture))
        for face in faces
    ]
    return capture, [space for space in spaces if _was_entered(space)] or spaces[:1]


def _faces(lines: Sequence[LineString]) -> list[Polygon]:
    return list(polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=GRID)).tolist()))


def _walls_for_lone_openings(capture: Capture) -> Iterator[Segment]:
    walls = shapely.MultiLineString([wall.shape for wall in capture.walls])
    for each in capture.openings:
        if not walls.dwithin(shapely.Point(each.middle), WIDEST_CRACK):
            yield Segment(each.start, each.end)


def _open_edges(capture: Capture, walls: Sequence[Segment]) -> Iterator[Segment]:
    """Yield the edges of the scan's floor that have no wall.

    In a scan of several rooms the floor is often just a box round them all. Its corners then miss the walls.
    """
    lines = shapely.MultiLineString([wall.shape for wall in walls])
    walled = lines.buffer(_ON_A_WALL, quad_segs=2)
    for floor, _ in capture.floors:
        corners = [_point(each) for each in floor.exterior.simplify(_STRAIGHT).coords[:-1]]
        if sum(not lines.dwithin(shapely.Point(each), _ON_A_WALL) for each in corners) <= 1:
            for edge in pairwise([*corners, corners[0]]):
                parts = shapely.get_parts(LineString(edge).difference(walled))
                for part in (part for part in parts if part.length > _ON_A_WALL):
                    yield _lengthened(part, LineString(edge))


def _lengthened(part: LineString, edge: LineString) -> Segment:
    """Give back to a part of an edge what the margin round the walls took from its ends."""
    low, high = sorted(edge.project(shapely.Point(each)) for each in part.coords)
    line = line_through(*(_point(each) for each in edge.coords))
    return Segment(line.at(max(low - _ON_A_WALL, 0.0)), line.at(min(high + _ON_A_WALL, edge.length)), "open")


def _point(coordinates: Sequence[float]) -> Point:
    return coordinates[0], coordinates[1]


def _across_leaks(lines: Sequence[LineString]) -> list[LineString]:
    """Close the cracks that a room still leaks through, as where its walls were joined to the next room's."""
    index = shapely.STRtree(lines)
    pairs = index.query(lines, "dwithin", WIDEST_CRACK).T.tolist()
    cracks = (shapely.shortest_line(lines[one], lines[other]) for one, other in pairs if one < other)
    plugs = [shapely.affinity.scale(each, _PLUG, _PLUG) for each in cracks if each.length > _JOINED]
    gained = opened(shapely.union_all(_faces([*lines, *plugs])) - shapely.union_all(_faces(lines)), NARROWEST_ROOM)
    return [each for each in plugs if each.dwithin(gained, _JOINED)]


def _loose_ends(segments: Sequence[Segment], lines: Sequence[LineString]) -> list[tuple[Point, Segment]]:
    """List the ends of walls that meet nothing, but for those of stubs inside a closed room."""
    indoors, index = shapely.union_all(_faces(lines)), shapely.STRtree(lines)
    return [
        (end, each)
        for each in segments
        for end in (each.start, each.end)
        if len(index.query(shapely.Point(end), "dwithin", _JOINED)) == 1
        and not indoors.dwithin(shapely.Point(end), WIDEST_CRACK)
    ]


def _across_gaps(ends: Sequence[tuple[Point, Segment]], lines: Sequence[LineString]) -> list[LineString]:
    """Join the loose ends of walls that are in line with each other, the nearest first."""
    chords = [
        LineString([one, other])
        for (one, wall), (other, facing) in combinations(ends[:_MAX_LOOSE_ENDS], 2)
        if wall is not facing
        and max(abs(wall.line.across(other)), abs(facing.line.across(one))) < _IN_LINE
        and not LineString([one, other]).dwithin(shapely.MultiPoint([wall.middle, facing.middle]), _IN_LINE / 2)
    ]
    chosen: list[LineString] = []
    for chord in sorted(chords, key=lambda chord: chord.length):
        if not any(chord.intersects(other) for other in chosen):
            chosen.append(chord)
    return chosen


def _round_the_rest(ends: Sequence[tuple[Point, Segment]], lines: Sequence[LineString]) -> list[LineString]:
    """Close what is still open by straight lines, which claim no floor beyond the walls that were seen."""
    if len(ends) == 2:
        return [LineString([end for end, _ in ends])]
    hull = shapely.MultiLineString(list(lines)).convex_hull
    return [LineString(hull.exterior)] if len(ends) > 2 and isinstance(hull, Polygon) else []


def _height(face: Polygon, capture: Capture) -> float:
    under = [height for floor, height in capture.floors if floor.intersection(face).area > face.area / 2]
    return capture.height + max(under, default=0.0)


def _was_entered(space: Space) -> bool:
    """Tell a room from a shaft between rooms, or from ground outside that closing the sides took in."""
    capture, outline = space.capture, space.outline
    if any(shapely.contains_xy(outline, *each.point) for each in capture.sections):
        return True
    if any(outline.contains(each.outline.centroid) for each in capture.things):
        return True
    ways = (each for each in capture.openings if each.kind != "window")
    doors = sum(outline.dwithin(shapely.Point(each.middle), _ON_A_WALL) for each in ways)
    return doors >= (2 if space.open_sides.length > WIDEST_CRACK else 1)
