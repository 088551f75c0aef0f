"""Hinged doors, from the arcs that their leaves sweep."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from plans.linework.arcs import Arc, arcs_of
from plans.linework.gaps import Masonry
from plans.linework.primitives import Array, Primitive
from plans.model.parts import DOOR_FRAME, Door, Opening, Point
from plans.pictures.geometry import direction

_SHORTEST_LEAF, _LONGEST_LEAF = 0.28, 1.5  # m
_MIN_SWEEP, _MAX_SWEEP = 12, 185  # degrees
_NARROWEST_DOOR = 0.45  # m
_LEAF_GAP = 0.12  # m between the leaves of a double door
_SAME_WIDTH = 0.005  # m
_HINGE_REACH = 0.5  # m from a wall
_ON_LINE = 0.06  # m
_USUAL_DEPTH = 0.1  # m
_LEAF_PROBES = (0.3, 0.7)  # shares of the way from the hinge at which a drawn leaf is sought
# A pier between two doors is sought from and to these distances out from the wall's face, in metres.
_PIER_PROBE, _PIER_PROBE_UNCUT = (-0.05, 0.4), (0.15, 0.4)
# Each piece of evidence adds this much to a candidate's score.
_IN_GAP_SCORE, _ON_WALL_SCORE, _NO_SHUT_LEAF_SCORE, _FRAME_SCORE, _DOUBLE_SCORE = 3, 1.5, 2, 1, 0.5
_SHORT_SWEEP = (55, 82)  # degrees
_IN_LINE_SCORE = 1.2
_DOUBLE_ACTING_SWEEP = 150  # degrees
_QUARTER_TURN = (80, 100)  # degrees
_SWING_MARGIN = 0.05  # m
_CONCENTRIC = 0.02  # m between the centres of two arcs, as of a curved wall's faces
_SHORTEST_SWING_LINE = 0.4  # m
_LEAF_THICKNESS = 0.04  # m, which the open leaf takes from the way through
_JAMB_REACH = 0.1  # m beyond the leaf


@dataclass(frozen=True)
class Swing:
    """A hinged door, with the floor that its symbol covers as `swept`."""

    door: Door
    swept: BaseGeometry
    in_a_gap: bool
    is_framed: bool
    arc: Arc  # of the main leaf
    wider_gap: Opening | None = None  # if the leaves fill only a part of their gap

    def across(self, opening: Opening) -> Door:
        """The door in a given opening. Only its main leaf counts as clear, whatever else fills that."""
        clear = round(self.arc.radius - _LEAF_THICKNESS, 3)
        stated = clear if clear < opening.width - DOOR_FRAME - _SAME_WIDTH else None
        return replace(self.door, **vars(opening), stated_clear_width=stated)


@dataclass(frozen=True)
class _Candidate:
    """One guess at which end of an arc is the shut leaf, or at two arcs being one door."""

    arcs: tuple[Arc, ...]
    swing: Swing
    score: float


def swings_of(primitives: Sequence[Primitive], masonry: Masonry, by_walls_only: bool = False) -> list[Swing]:
    arcs = [arc for primitive in primitives for arc in arcs_of(primitive) if is_leaf_arc(arc)]
    if by_walls_only:
        shapely.prepare(masonry.solid)
        arcs = [
            arc
            for arc in arcs
            if masonry.solid.dwithin(shapely.MultiPoint([arc.centre, *arc.points[[0, -1]]]), _HINGE_REACH)
        ]
    lines = shapely.STRtree([primitive.line for primitive in primitives])
    candidates = [_candidate((arc,), arc.centre, shut, masonry, lines) for arc in arcs for shut in _shut_ends(arc)]
    candidates += [_candidate(pair, pair[0].centre, pair[1].centre, masonry, lines) for pair in _double_doors(arcs)]
    used: set[Arc] = set()
    swings = []
    for candidate in sorted(candidates, key=lambda candidate: -candidate.score):
        if used.isdisjoint(candidate.arcs):
            used.update(candidate.arcs)
            if candidate.swing.door.width >= _NARROWEST_DOOR:
                swings.append(candidate.swing)
    return swings


def is_leaf_arc(arc: Arc) -> bool:
    return _SHORTEST_LEAF <= arc.radius <= _LONGEST_LEAF and _MIN_SWEEP <= arc.sweep <= _MAX_SWEEP


def sector(arc: Arc) -> BaseGeometry:
    return shapely.MultiPoint([arc.centre, *arc.points]).convex_hull


def without_swings(primitives: Sequence[Primitive]) -> list[Primitive]:
    """Doors are sometimes drawn on the walls' layer: a lone quarter circle, with a leaf from its centre."""
    least, most = _QUARTER_TURN
    arcs = [
        arc for primitive in primitives for arc in arcs_of(primitive) if is_leaf_arc(arc) and least < arc.sweep < most
    ]
    centres = shapely.STRtree([shapely.Point(arc.centre) for arc in arcs])
    lines = shapely.STRtree([primitive.line for primitive in primitives])
    lone = [
        sector(arc).buffer(_SWING_MARGIN)
        for arc, centre in zip(arcs, centres.geometries, strict=True)
        if len(centres.query(centre, "dwithin", _CONCENTRIC)) == 1
        and len(lines.query(centre, "dwithin", _SWING_MARGIN))
    ]
    swept = shapely.STRtree(lone)
    return [
        primitive
        for primitive in primitives
        if primitive.shape.length < _SHORTEST_SWING_LINE or not len(swept.query(primitive.shape, "within"))
    ]


def _shut_ends(arc: Arc) -> list[Array]:
    """A door that swings both ways is shut in the middle of its arc."""
    ends = [arc.points[0], arc.points[-1]]
    if _SHORT_SWEEP[0] < arc.sweep < _SHORT_SWEEP[1]:  # the arc may stop at the wall's face, short of the shut leaf
        first, last = (complex(*(end - arc.centre)) for end in ends)
        quarter = 1j if (last / first).imag > 0 else -1j
        ends += [arc.centre + np.array([end.real, end.imag]) for end in (first * quarter, last / quarter)]
    if arc.sweep > _DOUBLE_ACTING_SWEEP:
        ends.append(arc.points[len(arc.points) // 2])
    return ends


def _double_doors(arcs: list[Arc]) -> Iterator[tuple[Arc, Arc]]:
    """Yield the pairs of arcs that meet as a double door's do, with the wider leaf first."""
    ends = np.array([shapely.Point(arc.points[index]) for arc in arcs for index in (0, -1)], dtype=object)
    for first, second in shapely.STRtree(ends).query(ends, "dwithin", _LEAF_GAP).T.tolist():
        one, other = arcs[first // 2], arcs[second // 2]
        if first < second and abs(np.hypot(*(one.centre - other.centre)) - one.radius - other.radius) < _LEAF_GAP:
            yield (one, other) if one.radius >= other.radius else (other, one)


def _candidate(
    arcs: tuple[Arc, ...], hinge: Array, shut: Array, masonry: Masonry, lines: shapely.STRtree
) -> _Candidate:
    width = float(np.hypot(*(shut - hinge)))
    heading = direction(_point(hinge), _point(shut))
    aligned = masonry.aligned_angle(heading, _point((hinge + shut) / 2))
    angle = heading if aligned is None else aligned
    along = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
    left = np.array([-along[1], along[0]])
    outwards = left if (arcs[0].points.mean(axis=0) - hinge) @ left >= 0 else -left
    centre = hinge + along * width / 2 - outwards * _USUAL_DEPTH / 2
    drawn = Opening(centre=_point(centre), angle=angle % 180, width=width, depth=_USUAL_DEPTH)
    gap = masonry.gap_around(drawn)
    wall = None if gap else masonry.wall_around(drawn)
    wider = None if gap or wall else masonry.wider_gap_around(drawn)
    swept = shapely.union_all([sector(arc) for arc in arcs])
    # The open leaf is always drawn, and the shut one seldom. A frame has a line at each jamb.
    has_shut_leaf = all(_is_on_a_line(hinge + share * (shut - hinge), lines) for share in _LEAF_PROBES)
    opening = gap or wall or drawn
    jambs = [
        LineString([opening.centre, opening.centre + along * sign * (width / 2 + _JAMB_REACH)]) for sign in (1, -1)
    ]
    is_framed = all(len(lines.query(jamb, "intersects")) for jamb in jambs)
    evidence = (
        (gap, _IN_GAP_SCORE),
        (wall or wider, _ON_WALL_SCORE),
        (not has_shut_leaf, _NO_SHUT_LEAF_SCORE),
        (is_framed, _FRAME_SCORE),
        (aligned is not None, _IN_LINE_SCORE),
        (len(arcs) > 1, _DOUBLE_SCORE),
    )
    score = sum(points for is_present, points in evidence if is_present)
    door = Door(**vars(opening), leaf="swing", hinge=_point(hinge), open_tip=_point(hinge + outwards * arcs[0].radius))
    meeting = hinge + along * arcs[0].radius
    between = LineString([meeting + outwards * reach for reach in (_PIER_PROBE_UNCUT if wall else _PIER_PROBE)])
    if len(arcs) > 1 and masonry.solid.dwithin(between, _LEAF_GAP / 2):
        score = -1  # two doors with a pier or a partition between them
    swing = Swing(door, swept, bool(gap or wider), is_framed, arcs[0], wider)
    return _Candidate(arcs, replace(swing, door=swing.across(opening)), score)


def _is_on_a_line(point: Array, lines: shapely.STRtree) -> bool:
    return len(lines.query(shapely.Point(point), "dwithin", _ON_LINE)) > 0


def _point(array: Array) -> Point:
    return float(array[0]), float(array[1])
