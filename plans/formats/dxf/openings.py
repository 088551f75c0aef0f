"""Doors and windows: by their swings, by the lines drawn in a wall's gaps, or by a gap alone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.formats.dxf.arcs import arcs_of
from plans.formats.dxf.gaps import WIDEST, Gap, Masonry
from plans.formats.dxf.layers import UNKNOWN, Sorted
from plans.formats.dxf.marks import Mark, clusters, segments_of
from plans.formats.dxf.swings import is_leaf_arc, sector, swings_of
from plans.formats.dxf.walls import THICKEST
from plans.importing.words import says
from plans.model.parts import Door, Opening, Window
from plans.pictures.geometry import Frame, covered_by, grown, long_axis, without_gaps

MAX_SYMBOL_LINES = 20_000
_DOORWAY = (0.58, 1.3)  # the widths of a plain gap that is taken for a door
_DOORWAY_AT_A_CORNER = 1.05
_NARROWEST = 0.3
_SLIDING = "slid* pocket bypass coulissant* galandage schiebe* corredera scorrevol* schuif*"


def openings_of(
    marks: Sorted, masonry: Masonry, rooms: BaseGeometry, known: Sequence[Opening], notes: list[str]
) -> tuple[list[Door], list[Window]]:
    """Those that are not `known` already."""
    leaves = marks["doors"] + marks["openings"]
    if len(leaves) + len(marks["windows"]) > MAX_SYMBOL_LINES:
        raise InputError(f"its doors and windows have more than {MAX_SYMBOL_LINES:,} lines. Export one floor.")
    strays = marks[UNKNOWN][:MAX_SYMBOL_LINES]
    swings = swings_of(leaves, masonry)
    swings += [
        swing
        for swing in swings_of(strays + marks["walls"], masonry)
        if swing.in_a_gap or (not leaves and (masonry.wall_around(swing.door) and swing.door.width < _DOORWAY[1]))
    ]
    found = _Found(known)
    for swing in swings:
        found.add(swing.door)
    symbols = [part for swing in swings for part in (swing.swept, swing.door.outline)]
    leaves, strays = _outside(leaves, symbols), _outside(strays, symbols)
    casements = [sector(arc) for mark in marks["windows"] for arc in arcs_of(mark) if is_leaf_arc(arc)]
    for group in _groups(_without_casements(marks["windows"], casements, masonry)):
        for pane in _rectangles(group, masonry):
            found.add(Window(**vars(pane)))
    doors = set(marks["doors"])
    evidence = leaves + strays
    lines = shapely.STRtree([mark.line for mark in evidence])
    for gap in _open_gaps(masonry, found, rooms):
        inside = [evidence[index] for index in lines.query(grown(gap.opening.outline, 0.06), "intersects")]
        if told := _told_by(inside, gap.opening, doors, rooms):
            found.add(told)
    skipped = 0
    for group in _groups(_outside(leaves, [each.outline for each in found.all])):
        fitted = [each for each in _rectangles(group, masonry, split=False) if each.width >= _DOORWAY[0]]
        skipped += not fitted and _is_sizeable(group) and found.is_clear_of(group)
        for opening in fitted:
            found.add(_told_by(group, opening, doors, rooms) or Door(**vars(opening)))
    # With the other openings filled, the pier between two doors no longer looks like the end of a wall.
    filled = Masonry(without_gaps(masonry.solid.union(covered_by(found.all)), 0.02))
    if bare := sum(
        found.add(Door(**vars(gap.opening))) for gap in _open_gaps(filled, found, rooms) if _is_doorway(gap)
    ):
        notes.append(f"Plain gaps in walls taken for doors with no leaf: {bare}.")
    if skipped:
        notes.append(f"Skipped {skipped} of the symbols on the door layers: they fit no wall.")
    new = found.all[len(known) :]
    return [each for each in new if isinstance(each, Door)], [each for each in new if isinstance(each, Window)]


class _Found:
    def __init__(self, known: Sequence[Opening]) -> None:
        self.all = list(known)
        self._outlines = [each.outline for each in known]

    def is_free(self, opening: Opening) -> bool:
        outline = opening.outline
        near = [self._outlines[index] for index in np.flatnonzero(shapely.intersects(outline, self._outlines))]
        return all(outline.intersection(other).area < 0.3 * min(outline.area, other.area) for other in near)

    def is_clear_of(self, marks: Sequence[Mark]) -> bool:
        return not any(shapely.dwithin(mark.shape, self._outlines, 0.1).any() for mark in marks)

    def add(self, opening: Opening) -> bool:
        if is_free := self.is_free(opening):
            self.all.append(opening)
            self._outlines.append(opening.outline)
        return is_free


def _open_gaps(masonry: Masonry, found: _Found, rooms: BaseGeometry) -> Iterator[Gap]:
    """A gap that a room's outline runs through is part of that room."""
    for gap in sorted(masonry.gaps(), key=lambda gap: (not gap.between_ends, gap.opening.width)):
        outline = gap.opening.outline
        if found.is_free(gap.opening) and rooms.intersection(outline).area < 0.9 * outline.area:
            yield gap


def _is_doorway(gap: Gap) -> bool:
    return _DOORWAY[0] <= gap.opening.width <= (_DOORWAY[1] if gap.between_ends else _DOORWAY_AT_A_CORNER)


def _is_sizeable(marks: Sequence[Mark]) -> bool:
    return sum(mark.shape.length for mark in marks) > _DOORWAY[0]


def _outside(marks: Sequence[Mark], areas: Sequence[BaseGeometry]) -> list[Mark]:
    covered = grown(shapely.union_all(areas), 0.1)
    shapely.prepare(covered)
    return [mark for mark in marks if not covered.covers(mark.shape)]


def _without_casements(marks: Sequence[Mark], casements: Sequence[BaseGeometry], masonry: Masonry) -> list[Mark]:
    """An open casement and its arc stand out from the wall, and would make the window seem deep."""
    swept = shapely.union_all(casements).buffer(0.06)
    return [
        mark
        for mark in marks
        if not swept.covers(mark.shape) or all(masonry.solid.dwithin(p, 0.15) for p in map(shapely.Point, mark.points))
    ]


def _groups(marks: Sequence[Mark]) -> list[list[Mark]]:
    """The marks of each block that is no larger than an opening, and loose marks that touch."""
    by_block: dict[object, list[Mark]] = defaultdict(list)
    for mark in marks:
        by_block[mark.blocks].append(mark)
    groups, loose = [], by_block.pop((), [])
    for group in by_block.values():
        if _envelope([mark.shape for mark in group]).depth <= THICKEST:
            groups.append(group)
        else:
            loose += group
    return groups + [[loose[index] for index in group] for group in clusters([mark.shape for mark in loose], 0.02)]


def _envelope(shapes: Sequence[BaseGeometry]) -> Opening:
    hull = shapely.GeometryCollection(list(shapes)).convex_hull.buffer(1e-4, cap_style="square", join_style="mitre")
    frame = Frame((hull.centroid.x, hull.centroid.y), long_axis(hull) % 180)
    left, low, right, high = frame.to_local(hull).bounds
    centre = frame.drawing_point(((left + right) / 2, (low + high) / 2))
    return Opening(centre=centre, angle=frame.angle, width=right - left, depth=high - low)


def _rectangles(marks: Sequence[Mark], masonry: Masonry, split: bool = True) -> Iterator[Opening]:
    """The opening that a symbol fills. Glazing that turns a corner makes one for each straight run."""
    whole = _envelope([mark.shape for mark in marks])
    for drawn in [whole] if whole.depth <= THICKEST else _runs(marks) if split else []:
        turned = replace(drawn, angle=(drawn.angle + 90) % 180, width=drawn.depth, depth=drawn.width)
        ways = [each for each in (drawn, turned) if each.width >= _NARROWEST and each.depth <= THICKEST]
        fits = (fit(way) for fit in (masonry.gap_around, masonry.wall_around) for way in ways)
        if fitted := next(filter(None, fits), None):
            yield fitted
        elif ways and (split or drawn.width <= WIDEST) and not _is_jamb(drawn, masonry):
            yield replace(drawn, depth=max(drawn.depth, 0.1))


def _is_jamb(drawn: Opening, masonry: Masonry) -> bool:
    return drawn.depth < 0.1 and drawn.width <= THICKEST and masonry.solid.dwithin(shapely.Point(drawn.centre), 0.06)


def _runs(marks: Sequence[Mark]) -> list[Opening]:
    by_heading: dict[int, list[BaseGeometry]] = defaultdict(list)
    for start, end in segments_of(mark.line for mark in marks):
        if np.hypot(*(end - start)) > _DOORWAY[0]:
            heading = round(np.degrees(np.arctan2(*(end - start))) / 5) % 36
            by_heading[heading].append(shapely.LineString([start, end]))
    runs = [_envelope([lines[i] for i in group]) for lines in by_heading.values() for group in clusters(lines, 0.3)]
    return [run for run in runs if run.depth <= THICKEST]


def _told_by(marks: Sequence[Mark], opening: Opening, doors: set[Mark], rooms: BaseGeometry) -> Opening | None:
    """Glass runs from jamb to jamb, and a sliding leaf only part of the way."""
    frame, half, face = Frame(opening.centre, opening.angle), opening.width / 2, opening.depth / 2
    ends = segments_of(frame.to_local(mark.line) for mark in marks)
    x, y = ends[:, :, 0], ends[:, :, 1]
    lengthwise = (abs(y[:, 0] - y[:, 1]) < 0.02) & (abs(y[:, 0]) < face + 0.08) & (abs(x).max(axis=1) < 3.2 * half)
    shares = np.ptp(x.clip(-half, half), axis=1)[lengthwise] / opening.width
    whole = np.unique(y[lengthwise, 0][shares > 0.85].round(2))
    has_panel = bool(((shares > 0.25) & (shares <= 0.85)).any())
    if not (has_panel or len(whole)):
        return None
    names = [name for mark in marks for name in (mark.layer, *(block.name for block in mark.blocks))]
    has_core = bool((abs(whole) < face - 0.015).any())
    is_indoors = all(shapely.contains_xy(rooms, *frame.drawing_point((0, side * (face + 0.2)))) for side in (1, -1))
    if doors.isdisjoint(marks) and (len(whole) >= 3 or not has_panel) and (has_core or len(whole) > 1 > is_indoors):
        return Window(**vars(opening))
    slides = has_panel or has_core or any(says(name, _SLIDING) for name in set(names))
    return Door(**vars(opening), leaf="sliding" if slides else "none")
