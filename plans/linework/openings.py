"""Doors and windows: by their swings, by the lines drawn in a wall's gaps, or by a gap alone."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.importing.words import is_sliding
from plans.linework.arcs import arcs_of
from plans.linework.gaps import WIDEST_OPENING, Gap, Masonry
from plans.linework.layers import UNKNOWN, ByRole
from plans.linework.primitives import Primitive, clusters, segments_of
from plans.linework.swings import is_leaf_arc, sector, swings_of
from plans.linework.walls import THICKEST_WALL
from plans.model.parts import Door, Opening, Window
from plans.pictures.geometry import Frame, covered_by, grown, long_axis, without_gaps

MAX_SYMBOL_LINES = 20_000
_MIN_DOORWAY, _MAX_DOORWAY = 0.58, 1.3  # m, the widths of a plain gap that is taken for a door
_MAX_DOORWAY_AT_A_CORNER = 1.05  # m
_NARROWEST_OPENING = 0.3  # m
_LINE_MARGIN = 0.06  # m that a line may stand out from the gap or the swing that it belongs to
_WALL_CRACK = 0.02  # m; a narrower gap between walls is closed
_MAX_OVERLAP = 0.3  # as a share of the smaller of two openings
_SYMBOL_MARGIN = 0.1  # m round an opening, within which lines are part of its symbol
_INSIDE_A_ROOM = 0.9  # as a share of a gap's area
_AT_A_WALL = 0.15  # m
_TOUCHING = 0.02  # m
_HULL_PADDING = 1e-4  # m, so that a single line has an area
_MIN_DEPTH = 0.1  # m
_HEADING_STEP = 5  # degrees
_RUN_GAP = 0.3  # m between the lines of one run of glazing
_PARALLEL_TOLERANCE = 0.02  # m, across the wall
_FACE_MARGIN = 0.08  # m that a leaf or a pane may lie outside its wall
_MAX_LINE_REACH = 3.2  # in half widths from the middle of a gap, which allows for a parked leaf
_PANEL_SHARE = 0.25  # of a gap's width
_FULL_SHARE = 0.85  # of a gap's width
_FACE_TOLERANCE = 0.015  # m; a line that is deeper in the wall is not its face
_ROOM_PROBE = 0.2  # m beyond each face
_WINDOW_LINES = 3  # two faces and the glass


def openings_of(
    primitives: ByRole, masonry: Masonry, rooms: BaseGeometry, known: Sequence[Opening], notes: list[str]
) -> tuple[list[Door], list[Window]]:
    """Find the doors and windows that are not `known` already, from the strongest evidence to the weakest."""
    door_lines = primitives["doors"] + primitives["openings"]
    if len(door_lines) + len(primitives["windows"]) > MAX_SYMBOL_LINES:
        raise InputError(f"its doors and windows have more than {MAX_SYMBOL_LINES:,} lines. Export one floor.")
    unclassified = primitives[UNKNOWN][:MAX_SYMBOL_LINES]
    swings = swings_of(door_lines, masonry)
    for swing in swings_of(unclassified + primitives["walls"], masonry):
        # An arc on another layer needs a gap, or else a wall under it in a drawing with nothing on its door layers.
        if swing.in_a_gap or (not door_lines and masonry.wall_around(swing.door) and swing.door.width < _MAX_DOORWAY):
            swings.append(swing)
    found = _FoundOpenings(known)
    for swing in swings:
        found.add(swing.door)
    swing_areas = [part for swing in swings for part in (swing.swept, swing.door.outline)]
    door_lines, unclassified = _outside(door_lines, swing_areas), _outside(unclassified, swing_areas)
    casements = [sector(arc) for primitive in primitives["windows"] for arc in arcs_of(primitive) if is_leaf_arc(arc)]
    for group in _symbols_of(_without_casements(primitives["windows"], casements, masonry)):
        for pane in _fitted_openings(group, masonry):
            found.add(Window(**vars(pane)))
    doors = set(primitives["doors"])
    evidence = door_lines + unclassified
    lines = shapely.STRtree([primitive.line for primitive in evidence])
    for gap in _open_gaps(masonry, found, rooms):
        inside = [evidence[index] for index in lines.query(grown(gap.opening.outline, _LINE_MARGIN), "intersects")]
        if opening := _classify_opening(inside, gap.opening, doors, rooms):
            found.add(opening)
    skipped = 0
    for group in _symbols_of(_outside(door_lines, [each.outline for each in found.all])):
        fitted = [each for each in _fitted_openings(group, masonry, split=False) if each.width >= _MIN_DOORWAY]
        if not fitted and _is_sizeable(group) and found.is_clear_of(group):
            skipped += 1
        for opening in fitted:
            found.add(_classify_opening(group, opening, doors, rooms) or Door(**vars(opening)))
    # With the other openings filled, the pier between two doors no longer looks like the end of a wall.
    filled = Masonry(without_gaps(masonry.solid.union(covered_by(found.all)), _WALL_CRACK))
    plain_gaps = 0
    for gap in _open_gaps(filled, found, rooms):
        if _is_doorway(gap) and found.add(Door(**vars(gap.opening))):
            plain_gaps += 1
    if plain_gaps:
        notes.append(f"Plain gaps in walls taken for doors with no leaf: {plain_gaps}.")
    if skipped:
        notes.append(f"Skipped {skipped} of the symbols on the door layers: they fit no wall.")
    new = found.all[len(known) :]
    return [each for each in new if isinstance(each, Door)], [each for each in new if isinstance(each, Window)]


class _FoundOpenings:
    def __init__(self, known: Sequence[Opening]) -> None:
        self.all = list(known)
        self._outlines = [each.outline for each in known]

    def is_free(self, opening: Opening) -> bool:
        outline = opening.outline
        near = [self._outlines[index] for index in np.flatnonzero(shapely.intersects(outline, self._outlines))]
        return all(outline.intersection(other).area < _MAX_OVERLAP * min(outline.area, other.area) for other in near)

    def is_clear_of(self, primitives: Sequence[Primitive]) -> bool:
        return not any(
            shapely.dwithin(primitive.shape, self._outlines, _SYMBOL_MARGIN).any() for primitive in primitives
        )

    def add(self, opening: Opening) -> bool:
        """Add the opening unless it overlaps one already found, and say whether it was added."""
        if is_free := self.is_free(opening):
            self.all.append(opening)
            self._outlines.append(opening.outline)
        return is_free


def _open_gaps(masonry: Masonry, found: _FoundOpenings, rooms: BaseGeometry) -> Iterator[Gap]:
    """A gap that a room's outline runs through is part of that room."""
    for gap in sorted(masonry.gaps(), key=lambda gap: (not gap.between_ends, gap.opening.width)):
        outline = gap.opening.outline
        if found.is_free(gap.opening) and rooms.intersection(outline).area < _INSIDE_A_ROOM * outline.area:
            yield gap


def _is_doorway(gap: Gap) -> bool:
    return _MIN_DOORWAY <= gap.opening.width <= (_MAX_DOORWAY if gap.between_ends else _MAX_DOORWAY_AT_A_CORNER)


def _is_sizeable(primitives: Sequence[Primitive]) -> bool:
    return sum(primitive.shape.length for primitive in primitives) > _MIN_DOORWAY


def _outside(primitives: Sequence[Primitive], areas: Sequence[BaseGeometry]) -> list[Primitive]:
    covered = grown(shapely.union_all(areas), _SYMBOL_MARGIN)
    shapely.prepare(covered)
    return [primitive for primitive in primitives if not covered.covers(primitive.shape)]


def _without_casements(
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


def _symbols_of(primitives: Sequence[Primitive]) -> list[list[Primitive]]:
    """Group the primitives of each block that is no deeper than a wall, and loose primitives that touch."""
    by_block: dict[object, list[Primitive]] = defaultdict(list)
    for primitive in primitives:
        by_block[primitive.blocks].append(primitive)
    groups, loose = [], by_block.pop((), [])
    for group in by_block.values():
        if _envelope([primitive.shape for primitive in group]).depth <= THICKEST_WALL:
            groups.append(group)
        else:
            loose += group
    return groups + [
        [loose[index] for index in group] for group in clusters([primitive.shape for primitive in loose], _TOUCHING)
    ]


def _envelope(shapes: Sequence[BaseGeometry]) -> Opening:
    hull = shapely.GeometryCollection(list(shapes)).convex_hull.buffer(
        _HULL_PADDING, cap_style="square", join_style="mitre"
    )
    frame = Frame((hull.centroid.x, hull.centroid.y), long_axis(hull) % 180)
    left, low, right, high = frame.to_local(hull).bounds
    centre = frame.drawing_point(((left + right) / 2, (low + high) / 2))
    return Opening(centre=centre, angle=frame.angle, width=right - left, depth=high - low)


def _fitted_openings(primitives: Sequence[Primitive], masonry: Masonry, split: bool = True) -> Iterator[Opening]:
    """The opening that a symbol fills. Glazing that turns a corner makes one for each straight run."""
    whole = _envelope([primitive.shape for primitive in primitives])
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
        if np.hypot(*(end - start)) > _MIN_DOORWAY:
            heading = round(np.degrees(np.arctan2(*(end - start))) / _HEADING_STEP) % (180 // _HEADING_STEP)
            by_heading[heading].append(shapely.LineString([start, end]))
    runs = [
        _envelope([lines[i] for i in group]) for lines in by_heading.values() for group in clusters(lines, _RUN_GAP)
    ]
    return [run for run in runs if run.depth <= THICKEST_WALL]


def _classify_opening(
    primitives: Sequence[Primitive], opening: Opening, doors: set[Primitive], rooms: BaseGeometry
) -> Opening | None:
    """Tell a window from a door by the lines in a gap: glass runs from jamb to jamb, a sliding leaf only part way."""
    frame = Frame(opening.centre, opening.angle)
    half_width, half_depth = opening.width / 2, opening.depth / 2
    ends = segments_of(frame.to_local(primitive.line) for primitive in primitives)
    x, y = ends[:, :, 0], ends[:, :, 1]
    is_parallel = abs(y[:, 0] - y[:, 1]) < _PARALLEL_TOLERANCE
    is_near = (abs(y[:, 0]) < half_depth + _FACE_MARGIN) & (abs(x).max(axis=1) < _MAX_LINE_REACH * half_width)
    lengthwise = is_parallel & is_near
    shares = np.ptp(x.clip(-half_width, half_width), axis=1)[lengthwise] / opening.width
    full_lines = np.unique(y[lengthwise, 0][shares > _FULL_SHARE].round(2))  # their offsets across the wall
    has_panel = bool(((shares > _PANEL_SHARE) & (shares <= _FULL_SHARE)).any())
    if not (has_panel or len(full_lines)):
        return None
    names = [
        name for primitive in primitives for name in (primitive.layer, *(block.name for block in primitive.blocks))
    ]
    has_inner_line = bool((abs(full_lines) < half_depth - _FACE_TOLERANCE).any())
    is_indoors = all(
        shapely.contains_xy(rooms, *frame.drawing_point((0, side * (half_depth + _ROOM_PROBE)))) for side in (1, -1)
    )
    may_be_window = doors.isdisjoint(primitives) and (len(full_lines) >= _WINDOW_LINES or not has_panel)
    looks_glazed = has_inner_line or (len(full_lines) > 1 and not is_indoors)
    if may_be_window and looks_glazed:
        return Window(**vars(opening))
    slides = has_panel or has_inner_line or any(map(is_sliding, set(names)))
    return Door(**vars(opening), leaf="sliding" if slides else "none")
