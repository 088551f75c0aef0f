"""Fit the rooms of one storey together, and put masonry between and round them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, permutations

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.formats.roomplan.capture import Capture, Segment
from plans.formats.roomplan.outlines import GRID, NARROWEST_ROOM, Space, tidied
from plans.geometry.faces import polygons_of, rings_of
from plans.geometry.lines import Line
from plans.model.parts import Point
from plans.tracing.cleaning import closed, opened

SHARED_WALL = 0.1  # m, the thickness given to a wall that was scanned as one surface
OUTER_WALL = 0.15  # m
THICKEST_WALL = 0.5  # m; rooms that are further apart have something between them
_THINNEST_WALL = 0.06  # m between the faces that two scans saw
_MAX_DRIFT = 0.3  # m by which two scans in one frame may disagree
_MAX_STRAY_WALL = 1.5  # m of one scan's walls that may stand in another's room
_OPPOSITE = -0.95  # the cosine between two faces of one wall
_SHORTEST_FACING = 0.15  # m
_CORNER_SINE = 0.3
_STUB_MARGIN = 0.04  # m; a wall that is no further into a room is that room's own
_SAME_ROOM = 0.8  # the share of a room that another scan also covers
_OPEN_SHARE = 0.5  # of the stretch along which two edges face each other
_SLIVER = 0.002  # m


def check_one_frame(spaces: Sequence[Space], captures: Sequence[Capture]) -> None:
    """Rooms that were scanned in separate sessions each start at the origin, and so lie across one another."""
    walls = {each: shapely.MultiLineString([wall.shape for wall in each.walls]) for each in captures}
    for space in spaces:
        core = space.outline.buffer(-_MAX_DRIFT)
        for other in (each for each in captures if each is not space.capture and core.intersects(walls[each])):
            stray = walls[other].intersection(core).difference(walls[space.capture].buffer(_MAX_DRIFT))
            if stray.length > _MAX_STRAY_WALL:
                names = f"{other.name} and {space.capture.name}" if other.name else "two of its rooms"
                raise InputError(
                    f"{names} lie across each other, so they were not scanned in one frame. "
                    "Scan all the rooms in one session, or read one file at a time."
                )


def fitted(spaces: Sequence[Space], captures: Sequence[Capture]) -> tuple[list[Space], BaseGeometry]:
    """Return rooms that do not overlap, and the stubs of wall that stand in them."""
    spaces = _without_overlaps(_bridged(_set_back(spaces)))
    core = _floor_of(spaces).buffer(-_STUB_MARGIN, join_style="mitre")
    lines = [part for each in captures for wall in each.walls for part in shapely.get_parts(core & wall.shape)]
    strips = [line.buffer(SHARED_WALL / 2, cap_style="square") for line in lines if line.length > _STUB_MARGIN]
    stubs = shapely.union_all(strips)
    cut = [
        replace(space, outline=part)
        for space in spaces
        for part in (tidied(space.outline - stubs) if space.outline.intersects(stubs) else [space.outline])
    ]
    return cut, stubs


def masonry_round(spaces: Sequence[Space], stubs: BaseGeometry) -> list[Polygon]:
    floor = _floor_of(spaces)
    shell = closed(floor.union(stubs), THICKEST_WALL).buffer(OUTER_WALL, join_style="mitre", mitre_limit=2)
    return polygons_of(opened(closed(shell, NARROWEST_ROOM).difference(floor), _SLIVER))


def _floor_of(spaces: Sequence[Space]) -> BaseGeometry:
    return closed(shapely.union_all([space.outline for space in spaces]), _SLIVER)


def _edges(ring: list[Point]) -> list[Segment]:
    return [Segment(start, end) for start, end in pairwise([*ring, ring[0]])]


def _set_back(spaces: Sequence[Space]) -> list[Space]:
    """Move apart the faces of a wall that the scans leave no thickness, each by half."""
    edges = [(edge, space) for space in spaces for ring in rings_of(space.outline) for edge in _edges(ring)]
    index = shapely.STRtree([edge.shape for edge, _ in edges])
    moved = []
    for space in spaces:
        rings = []
        for ring in map(_edges, rings_of(space.outline)):
            facing = ([edges[k] for k in index.query(edge.shape, "dwithin", _MAX_DRIFT)] for edge in ring)
            depths = [
                max((_setback(edge, space, *each) for each in others if each[1] is not space), default=0.0)
                for edge, others in zip(ring, facing, strict=True)
            ]
            rings.append(list(_offset_corners(ring, depths)))
        outline = shapely.make_valid(Polygon(rings[0], rings[1:]), method="structure", keep_collapsed=False)
        moved += [replace(space, outline=part) for part in tidied(outline)]
    return moved


def _setback(edge: Segment, space: Space, other: Segment, neighbour: Space) -> float:
    """Return how far an edge must move into its room, which is on its left, to leave a wall before another edge."""
    if edge.line.cosine(other.line) > _OPPOSITE:
        return 0.0
    low, high = max(edge.line.along(other.end), 0.0), min(edge.line.along(other.start), edge.length)
    if high - low < _SHORTEST_FACING:
        return 0.0
    stretch = Segment(edge.line.at(low), edge.line.at(high))
    if all(_is_open(stretch, each) for each in (space, neighbour)):
        return 0.0
    gap = min(-other.line.across(end) for end in (stretch.start, stretch.end))
    thickness = SHARED_WALL if space.capture is neighbour.capture and gap < _THINNEST_WALL else _THINNEST_WALL
    return max(thickness - gap, 0.0) / 2


def _is_open(stretch: Segment, space: Space) -> bool:
    near = stretch.shape.buffer(_MAX_DRIFT, cap_style="flat")
    return space.open_sides.intersection(near).length > _OPEN_SHARE * stretch.length


def _offset_corners(ring: Sequence[Segment], depths: Sequence[float]) -> Iterator[Point]:
    lines = [Line(edge.line.at(0.0, depth), edge.line.direction) for edge, depth in zip(ring, depths, strict=True)]
    for k, edge in enumerate(ring):
        before, after = lines[k - 1], lines[k]
        if abs(before.sine(after)) >= _CORNER_SINE:
            yield before.meet(after)
        else:
            yield from (before.foot(edge.start), after.foot(edge.start))


def _bridged(spaces: Sequence[Space]) -> list[Space]:
    """Where two rooms face each other with no wall, the floor between them goes to the first."""
    outlines = {space: space.outline for space in spaces}
    reaches = {
        space: space.open_sides.buffer(THICKEST_WALL, cap_style="flat")
        for space in spaces
        if not space.open_sides.is_empty
    }
    for one, other in permutations(reaches, 2):
        if reaches[one].intersects(other.open_sides):
            both = outlines[one] | outlines[other]
            between = (closed(both, THICKEST_WALL) - both) & reaches[one] & reaches[other]
            outlines[one] = polygons_of(closed(outlines[one] | opened(between, _SLIVER), _SLIVER))[0]
    return [replace(space, outline=outline) for space, outline in outlines.items()]


def _without_overlaps(spaces: Sequence[Space]) -> list[Space]:
    """The smaller room keeps the floor that two share. Of a room that was scanned twice, one is kept."""
    kept: dict[Space, list[Space]] = {}
    taken: BaseGeometry = Polygon()
    for space in sorted(spaces, key=lambda space: space.outline.area):
        shared = space.outline.intersection(taken).area
        parts = [space.outline] if shared < GRID else tidied(space.outline - taken)
        if shared < _SAME_ROOM * space.outline.area:
            kept[space] = [replace(space, outline=part) for part in parts]
            taken |= space.outline
    return [part for space in spaces for part in kept.get(space, ())]
