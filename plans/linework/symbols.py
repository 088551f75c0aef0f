"""The symbols of doors and windows on their own layers, and the openings that they fill."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.linework.gaps import WIDEST_OPENING, Masonry
from plans.linework.primitives import Primitive, clusters, hull_of, segments_of
from plans.linework.walls import THICKEST_WALL
from plans.model.parts import Opening
from plans.pictures.geometry import Frame, direction, long_axis

_NARROWEST_OPENING = 0.3  # m
_LINE_MARGIN = 0.06  # m that a line may stand out from the gap or the swing that it belongs to
_AT_A_WALL = 0.15  # m
_TOUCHING = 0.02  # m
_HULL_PADDING = 1e-4  # m, so that a single line has an area
_CROSS_SHARE = 0.85  # of its rectangle, that the hull of a cross fills
_MIN_DEPTH = 0.1  # m
_HEADING_STEP = 5  # degrees
_SHORTEST_RUN = 0.58  # m of glazing
_RUN_GAP = 0.3  # m between the lines of one run of glazing


def without_casements(
    primitives: Sequence[Primitive], casements: Sequence[BaseGeometry], masonry: Masonry
) -> list[Primitive]:
    """An open casement and its arc stand out from the wall, and would make the window seem deep."""
    swept = shapely.union_all(casements).buffer(_LINE_MARGIN)
    return [
        primitive
        for primitive in primitives
        if not swept.covers(primitive.shape)
        or all(masonry.solid.dwithin(p, _AT_A_WALL) for p in map(shapely.Point, primitive.points))
    ]


def symbols_of(primitives: Sequence[Primitive]) -> list[list[Primitive]]:
    """Group the primitives of each block that is no deeper than a wall, and loose primitives that touch."""
    by_block: dict[object, list[Primitive]] = defaultdict(list)
    for primitive in primitives:
        by_block[primitive.blocks].append(primitive)
    groups, loose = [], by_block.pop((), [])
    for group in by_block.values():
        if envelope([primitive.shape for primitive in group]).depth <= THICKEST_WALL:
            groups.append(group)
        else:
            loose += group
    return groups + [
        [loose[index] for index in group] for group in clusters([primitive.shape for primitive in loose], _TOUCHING)
    ]


def envelope(shapes: Sequence[BaseGeometry]) -> Opening:
    hull = hull_of(shapes).buffer(_HULL_PADDING, cap_style="square", join_style="mitre")
    frame = Frame((hull.centroid.x, hull.centroid.y), long_axis(hull) % 180)
    if hull.area < _CROSS_SHARE * hull.oriented_envelope.area:  # the tightest rectangle round a cross is askew
        start, end = max(
            segments_of(shape for shape in shapes if not shape.area),
            key=lambda ends: math.dist(*ends),
            default=(frame.origin, frame.origin),
        )
        frame = Frame(frame.origin, direction(start, end) % 180)
    left, low, right, high = frame.to_local(hull).bounds
    centre = frame.drawing_point(((left + right) / 2, (low + high) / 2))
    return Opening(centre=centre, angle=frame.angle, width=right - left, depth=high - low)


def fitted_openings(primitives: Sequence[Primitive], masonry: Masonry, split: bool = True) -> Iterator[Opening]:
    """The opening that a symbol fills. Glazing that turns a corner makes one for each straight run."""
    whole = envelope([primitive.shape for primitive in primitives])
    if whole.depth <= THICKEST_WALL:
        runs = [whole]
    elif split:
        runs = _straight_runs(primitives)
    else:
        return
    for drawn in runs:
        turned = replace(drawn, angle=(drawn.angle + 90) % 180, width=drawn.depth, depth=drawn.width)
        orientations = [
            each for each in (drawn, turned) if each.width >= _NARROWEST_OPENING and each.depth <= THICKEST_WALL
        ]
        fits = (fit(each) for fit in (masonry.gap_around, masonry.wall_around) for each in orientations)
        if fitted := next(filter(None, fits), None):
            yield fitted
        elif orientations and (split or drawn.width <= WIDEST_OPENING) and not _is_jamb(drawn, masonry):
            yield replace(drawn, depth=max(drawn.depth, _MIN_DEPTH))


def _is_jamb(drawn: Opening, masonry: Masonry) -> bool:
    return (
        drawn.depth < _MIN_DEPTH
        and drawn.width <= THICKEST_WALL
        and masonry.solid.dwithin(shapely.Point(drawn.centre), _LINE_MARGIN)
    )


def _straight_runs(primitives: Sequence[Primitive]) -> list[Opening]:
    by_heading: dict[int, list[BaseGeometry]] = defaultdict(list)
    for start, end in segments_of(primitive.line for primitive in primitives):
        if np.hypot(*(end - start)) > _SHORTEST_RUN:
            heading = round(np.degrees(np.arctan2(*(end - start))) / _HEADING_STEP) % (180 // _HEADING_STEP)
            by_heading[heading].append(shapely.LineString([start, end]))
    runs = [envelope([lines[i] for i in group]) for lines in by_heading.values() for group in clusters(lines, _RUN_GAP)]
    return [run for run in runs if run.depth <= THICKEST_WALL]
