"""Hinged doors, from the arcs that their leaves sweep."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from plans.formats.dxf.arcs import Arc, arcs_of
from plans.formats.dxf.gaps import Masonry
from plans.formats.dxf.marks import Array, Mark
from plans.model.parts import Door, Opening, Point
from plans.pictures.geometry import direction

_SHORTEST_LEAF, _LONGEST_LEAF = 0.28, 1.5
_NARROWEST_DOOR = 0.45
_MEETING = 0.12  # between the leaves of a double door
_ON_LINE = 0.06
_USUAL_DEPTH = 0.1


@dataclass(frozen=True)
class Swing:
    """`swept` is the ground that the door's symbol covers."""

    door: Door
    swept: BaseGeometry
    in_a_gap: bool


@dataclass(frozen=True)
class _Candidate:
    """One guess at which end of an arc is the shut leaf, or at two arcs being one door."""

    arcs: tuple[Arc, ...]
    swing: Swing
    merit: float


def swings_of(marks: Sequence[Mark], masonry: Masonry) -> list[Swing]:
    arcs = [arc for mark in marks for arc in arcs_of(mark) if is_leaf_arc(arc)]
    lines = shapely.STRtree([mark.line for mark in marks])
    readings = [_reading((arc,), arc.centre, shut, masonry, lines) for arc in arcs for shut in _shut_ends(arc)]
    readings += [_reading(pair, pair[0].centre, pair[1].centre, masonry, lines) for pair in _double_doors(arcs)]
    used: set[Arc] = set()
    swings = []
    for reading in sorted(readings, key=lambda reading: -reading.merit):
        if used.isdisjoint(reading.arcs):
            used.update(reading.arcs)
            swings += [reading.swing] * (reading.swing.door.width >= _NARROWEST_DOOR)
    return swings


def is_leaf_arc(arc: Arc) -> bool:
    return _SHORTEST_LEAF <= arc.radius <= _LONGEST_LEAF and 12 <= arc.sweep <= 185


def sector(arc: Arc) -> BaseGeometry:
    return shapely.MultiPoint([arc.centre, *arc.points]).convex_hull


def _shut_ends(arc: Arc) -> list[Array]:
    """A door that swings both ways is shut in the middle of its arc."""
    return [arc.points[0], arc.points[-1]] + [arc.points[len(arc.points) // 2]] * (arc.sweep > 150)


def _double_doors(arcs: list[Arc]) -> Iterator[tuple[Arc, Arc]]:
    """The wider leaf first."""
    ends = np.array([shapely.Point(arc.points[index]) for arc in arcs for index in (0, -1)], dtype=object)
    for first, second in shapely.STRtree(ends).query(ends, "dwithin", _MEETING).T.tolist():
        one, other = arcs[first // 2], arcs[second // 2]
        if first < second and abs(np.hypot(*(one.centre - other.centre)) - one.radius - other.radius) < _MEETING:
            yield (one, other) if one.radius >= other.radius else (other, one)


def _reading(arcs: tuple[Arc, ...], hinge: Array, shut: Array, masonry: Masonry, lines: shapely.STRtree) -> _Candidate:
    width = float(np.hypot(*(shut - hinge)))
    angle = masonry.squared(direction(_point(hinge), _point(shut)), _point((hinge + shut) / 2))
    along = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
    left = np.array([-along[1], along[0]])
    outwards = left if (arcs[0].points.mean(axis=0) - hinge) @ left >= 0 else -left
    centre = hinge + along * width / 2 - outwards * _USUAL_DEPTH / 2
    drawn = Opening(centre=_point(centre), angle=angle % 180, width=width, depth=_USUAL_DEPTH)
    gap = masonry.gap_around(drawn)
    wall = None if gap else masonry.wall_around(drawn)
    swept = shapely.union_all([sector(arc) for arc in arcs])
    # The open leaf is always drawn, and the shut one seldom. A frame has a line at each jamb.
    is_bare = not _is_drawn(hinge + 0.3 * (shut - hinge), hinge + 0.7 * (shut - hinge), lines)
    opening = gap or wall or drawn
    jambs = [LineString([opening.centre, opening.centre + along * way * (width / 2 + 0.1)]) for way in (1, -1)]
    is_framed = all(len(lines.query(jamb, "intersects")) for jamb in jambs)
    merit = 3 * bool(gap) + 1.5 * bool(wall) + 2 * is_bare + is_framed + 0.5 * (len(arcs) > 1)
    door = Door(**vars(opening), leaf="swing", hinge=_point(hinge), open_tip=_point(hinge + outwards * arcs[0].radius))
    meeting = hinge + along * arcs[0].radius
    between = LineString([meeting + outwards * reach for reach in ((0.15, 0.4) if wall else (-0.05, 0.4))])
    if len(arcs) > 1 and masonry.solid.dwithin(between, _MEETING / 2):
        merit = -1  # two doors with a pier or a partition between them
    return _Candidate(arcs, Swing(door, swept, bool(gap)), merit)


def _is_drawn(start: Array, end: Array, lines: shapely.STRtree) -> bool:
    return all(len(lines.query(shapely.Point(point), "dwithin", _ON_LINE)) for point in (start, end))


def _point(array: Array) -> Point:
    return float(array[0]), float(array[1])
