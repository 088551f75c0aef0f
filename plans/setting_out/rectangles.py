"""Splits masonry, or a counter that turns a corner, into straight runs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from statistics import median_low

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from plans.pictures.changes import NOISE
from plans.pictures.geometry import Frame, direction, grown, middle, polygons, without_slivers
from plans.setting_out.parts import Span

SHORTEST_RUN = 0.15  # m: less masonry than this is making good, and is not set out
_LARGEST_SCRAP = 0.25  # m across: what is left of an old wall where a new one crosses it
_STRAIGHT = 0.0001  # m: a corner that stands out less is no corner
_INSET = 0.003  # m inside a face, where the length of a run is probed
_PROBES = np.linspace(0.05, 0.95, 9)  # of the thickness, as shares of the longest side
_MOST_SPLAY = 2.0  # in thicknesses: how much longer one face of a run may be at an oblique end
_MOST_RUNS = 60  # in one connected piece, which only a curve reaches


@dataclass(frozen=True)
class Rectangle:
    """It covers x from 0 to `length` and y from 0 to `depth` in `frame`.

    `face` is the part of the side y = 0 that exists, which is shorter than the side where an end is oblique.
    """

    frame: Frame
    length: float
    depth: float
    face: Span

    @property
    def outline(self) -> BaseGeometry:
        return self.frame.to_drawing(shapely.box(0, 0, self.length, self.depth))


def bounding_rectangle(outline: BaseGeometry, angle: float) -> Rectangle:
    axes = Frame(middle(outline), angle)
    left, bottom, right, top = axes.to_local(outline).bounds
    return Rectangle(Frame(axes.drawing_point((left, bottom)), angle), right - left, top - bottom, (0, right - left))


def is_scrap(masonry: BaseGeometry) -> bool:
    return 2 * float(shapely.minimum_bounding_radius(masonry)) < _LARGEST_SCRAP


def straight_runs(area: BaseGeometry, hidden_in: BaseGeometry | None = None) -> Iterator[Rectangle]:
    """Yields rectangles that together cover the area, the longest of each connected piece first.

    An oblique end is squared off outwards where that stays in the area or in `hidden_in`, and otherwise inwards.
    """
    room = grown(area if hidden_in is None else area.union(hidden_in), _INSET)
    for piece in sorted(polygons(area), key=lambda piece: -piece.length):
        rest: BaseGeometry = piece
        for _ in range(_MOST_RUNS):
            if not (parts := polygons(without_slivers(rest, NOISE))):
                break
            run = _longest_run(max(parts, key=lambda part: part.length), room)
            yield run
            rest = rest.difference(grown(run.outline, 2 * _STRAIGHT))


def _longest_run(piece: Polygon, room: BaseGeometry) -> Rectangle:
    # Rings wind so that the inside is on their left.
    rings = shapely.get_rings(shapely.orient_polygons(piece.simplify(_STRAIGHT)))
    sides = [side for ring in rings for side in pairwise(shapely.get_coordinates(ring).tolist())]
    start, end = max(sides, key=lambda side: math.dist(*side))
    frame, side = Frame((start[0], start[1]), direction(start, end)), math.dist(start, end)
    local, far = frame.to_local(piece), piece.length
    depth = median_low(_chord(local, LineString([(x, 0), (x, far)]), (x, _INSET))[3] for x in side * _PROBES)
    depth = max(depth, NOISE)
    (near_left, _, near_right, _), (far_left, _, far_right, _) = (
        _chord(local, LineString([(-far, y), (far, y)]), (side / 2, y)) for y in (_INSET, depth - _INSET)
    )

    def is_covered(one: float, other: float) -> bool:
        splay = frame.to_drawing(shapely.box(one, 0, other, depth))
        return abs(one - other) < _MOST_SPLAY * depth and splay.within(room)

    left = (min if is_covered(near_left, far_left) else max)(near_left, far_left)
    right = (max if is_covered(near_right, far_right) else min)(near_right, far_right)
    if right - left < NOISE:
        left, right = 0.0, side
    face = max(near_left, left) - left, min(near_right, right) - left
    return Rectangle(Frame(frame.drawing_point((left, 0)), frame.angle), right - left, depth, face)


def _chord(area: BaseGeometry, line: LineString, near: tuple[float, float]) -> tuple[float, float, float, float]:
    """The bounds of the stretch of the line within the area that is nearest to a point."""
    point = shapely.Point(near)
    chords = [part for part in shapely.get_parts(area.intersection(line)) if part.length]
    return min(chords, key=point.distance, default=point).bounds
