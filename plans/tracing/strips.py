"""Strips: the rectangles of masonry, or of nothing, between two room faces that stand back to back."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import Segment, as_lines, midpoint, polygons_of
from plans.geometry.lines import Line
from plans.tracing.directions import is_parallel
from plans.tracing.edges import Edge
from plans.tracing.tolerances import NOISE, THICKEST_PARTITION, WIDEST_OPEN_GAP

SHORTEST_STRIP = 0.005  # m
SHORTEST_STUB = 0.03  # m
ROUGHLY_PARALLEL = 0.95  # the cosine of about 18 degrees: a cheap test that comes before `is_parallel`


@dataclass(frozen=True, eq=False)
class Strip:
    """A strip spans from `first` to `last` along the line of `near`, the longer of its two edges."""

    near: Edge
    far: Edge
    first: float
    last: float

    @property
    def line(self) -> Line:
        return self.near.line

    @property
    def length(self) -> float:
        return self.last - self.first

    @cached_property
    def faces(self) -> tuple[Segment, Segment]:
        """The parts of `near` and of `far` that bound the strip, each in its edge's direction."""
        start, end = self.line.at(self.first), self.line.at(self.last)
        near_face = self.near.nearest_point(start), self.near.nearest_point(end)
        far_face = self.far.nearest_point(end), self.far.nearest_point(start)
        return near_face, far_face

    @cached_property
    def gap(self) -> float:
        near, far = self.faces
        return self.line.across(midpoint(*near)) - self.line.across(midpoint(*far))

    @property
    def is_open(self) -> bool:
        return self.gap <= 2 * NOISE

    @property
    def is_stub(self) -> bool:
        return self.near.room == self.far.room

    @cached_property
    def core(self) -> Polygon:
        """The strip's rectangle less a margin for noise. An open strip has no core."""
        first, last = self.first + NOISE, self.last - NOISE
        margin = min(2 * NOISE, self.gap / 3)
        near, far = -margin, margin - self.gap
        return Polygon([self.line.at(*corner) for corner in ((first, near), (first, far), (last, far), (last, near))])


def find_strips(edges: list[Edge], outlines: list[Polygon], masonry: BaseGeometry) -> list[Strip]:
    """Strips that overlap neither a room nor each other. `masonry` is the drawn walls, and may be empty."""
    lines = as_lines([(edge.start, edge.end) for edge in edges])
    pairs = shapely.STRtree(lines).query(lines, "dwithin", THICKEST_PARTITION + NOISE).T.tolist()
    facing = (_strip_between(edges[one], edges[other]) for one, other in sorted(pairs) if one < other)
    rooms = shapely.STRtree(outlines)
    strips = []
    for strip in filter(None, facing):
        if strip.is_open:
            strips.append(strip)
        else:
            in_the_way = [outlines[room] for room in rooms.query(strip.core, "intersects")]
            strips += cut_around(strip, in_the_way + _voids(strip, masonry))
    return _without_overlaps([strip for strip in strips if strip.length >= _least_length(strip)])


def cut_around(strip: Strip, obstacles: list[Polygon]) -> list[Strip]:
    """The lengths of the strip that no obstacle enters."""
    if strip.is_open or not obstacles:
        return [strip]
    spans = []
    for obstacle in obstacles:
        for part in polygons_of(strip.core.intersection(obstacle)):
            positions = [strip.line.along((x, y)) for x, y in shapely.get_coordinates(part).tolist()]
            spans.append((min(positions), max(positions)))
    free = []
    first = strip.first
    for low, high in [*sorted(spans), (strip.last, strip.last)]:
        if low - first >= SHORTEST_STRIP:
            free.append(replace(strip, first=first, last=low))
        first = max(first, high)
    return free


def _strip_between(one: Edge, other: Edge) -> Strip | None:
    if one.line.cosine(other.line) > -ROUGHLY_PARALLEL:
        return None
    near, far = (one, other) if one.length >= other.length else (other, one)
    line = near.line
    first, last = max(line.along(near.start), line.along(far.end)), min(line.along(near.end), line.along(far.start))
    if last - first < SHORTEST_STRIP:
        return None
    strip = Strip(near, far, first, last)
    if not -2 * NOISE <= strip.gap <= THICKEST_PARTITION + NOISE:
        return None
    _, far_face = strip.faces
    if strip.is_open:  # nothing is built there, so a sliver between the two faces does not matter
        return strip if not strip.is_stub and is_parallel(line, *far_face, 3 * NOISE) else None
    return strip if is_parallel(line, *far_face) else None


def _least_length(strip: Strip) -> float:
    return SHORTEST_STUB if strip.is_stub else SHORTEST_STRIP


def _voids(strip: Strip, masonry: BaseGeometry) -> list[Polygon]:
    """The shafts in a strip: hollows between its drawn walls. A strip with no wall drawn in it is taken as full."""
    if not shapely.intersects(masonry, strip.core) or shapely.contains(masonry, strip.core):
        return []
    hollows = polygons_of(strip.core.difference(masonry))
    return [hollow for hollow in hollows if _is_shaft(hollow, strip)]


def _is_shaft(hollow: Polygon, strip: Strip) -> bool:
    depths = [strip.line.across((x, y)) for x, y in shapely.get_coordinates(hollow).tolist()]
    is_lined = max(depths) < -WIDEST_OPEN_GAP / 4 and min(depths) > WIDEST_OPEN_GAP / 4 - strip.gap
    return is_lined and not hollow.buffer(-WIDEST_OPEN_GAP / 2).is_empty


def _without_overlaps(strips: list[Strip]) -> list[Strip]:
    """A short pier reads as a strip both ways. The more slender reading is the wall."""
    walls = sorted((strip for strip in strips if not strip.is_open), key=lambda strip: strip.gap / strip.length)
    cores = np.array([strip.core for strip in walls], dtype=object)
    dropped: set[int] = set()
    for one, other in sorted(shapely.STRtree(cores).query(cores, "intersects").T.tolist()):
        if one < other and one not in dropped:
            dropped.add(other)
    return [strip for strip in strips if strip.is_open] + [s for index, s in enumerate(walls) if index not in dropped]
