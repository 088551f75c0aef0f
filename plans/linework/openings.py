"""Doors and windows: by their swings, by the lines drawn in a wall's gaps, or by a gap alone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from rtree.index import Index
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.geometry.faces import polygons_of
from plans.importing.survey import Label
from plans.importing.words import is_sliding
from plans.linework.arcs import arcs_of, with_leaves
from plans.linework.enclosure import Spaces, gaps_to_close
from plans.linework.gaps import Gap, Masonry
from plans.linework.layers import UNKNOWN, ByRole
from plans.linework.panels import Panels, panels_in
from plans.linework.primitives import Primitive, segments_of
from plans.linework.strokes import outside_patterns
from plans.linework.swings import Swing, is_leaf_arc, sector, swings_of
from plans.linework.symbols import fitted_openings, symbols_of, without_casements
from plans.model.doubts import Doubt
from plans.model.parts import Door, Opening, Window
from plans.model.validation import place
from plans.pictures.geometry import covered_by, grown, without_gaps

MAX_SYMBOL_LINES = 20_000
_MIN_DOORWAY, _MAX_DOORWAY = 0.58, 1.3  # m, the widths of a plain gap that is taken for a door
_MAX_DOORWAY_AT_A_CORNER = 1.05  # m
_DEEPEST_AT_A_CORNER = 0.5  # m; a deeper gap is the mouth of an alcove
_LINE_MARGIN = 0.06  # m that a line may stand out from the gap or the swing that it belongs to
_WALL_CRACK = 0.02  # m; a narrower gap between walls is closed
_MAX_OVERLAP = 0.3  # as a share of the smaller of two openings
_SYMBOL_MARGIN = 0.1  # m round an opening, within which lines are part of its symbol
_INSIDE_A_ROOM = 0.9  # as a share of a gap's area
_WINDOW_LINES = 3  # two faces and the glass


class FoundOpenings:
    """The doors and windows found so far, no two of which overlap."""

    def __init__(self, known: Sequence[Opening] = ()) -> None:
        self.all: list[Opening] = []
        self._outlines: list[BaseGeometry] = []
        self._index = Index()
        for opening in known:
            self._insert(opening)

    def is_free(self, opening: Opening) -> bool:
        outline = opening.outline
        near = self._near(outline)
        return all(outline.intersection(other).area < _MAX_OVERLAP * min(outline.area, other.area) for other in near)

    def is_clear_of(self, primitives: Sequence[Primitive]) -> bool:
        reaches = (primitive.shape.buffer(_SYMBOL_MARGIN) for primitive in primitives)
        return not any(reach.intersects(other) for reach in reaches for other in self._near(reach))

    def add(self, opening: Opening) -> bool:
        """Add the opening unless it overlaps one already found, and say whether it was added."""
        if is_free := self.is_free(opening):
            self._insert(opening)
        return is_free

    def _insert(self, opening: Opening) -> None:
        self._outlines.append(opening.outline)
        self._index.insert(len(self.all), self._outlines[-1].bounds)
        self.all.append(opening)

    def _near(self, area: BaseGeometry) -> list[BaseGeometry]:
        return [self._outlines[number] for number in self._index.intersection(area.bounds)]


def openings_of(
    primitives: ByRole, masonry: Masonry, rooms: BaseGeometry, found: FoundOpenings, notes: list[str]
) -> None:
    """Add the doors and windows that are not `found` already, from the strongest evidence to the weakest."""
    door_lines = primitives["doors"] + primitives["openings"]
    if len(door_lines) + len(primitives["windows"]) > MAX_SYMBOL_LINES:
        raise InputError(f"its doors and windows have more than {MAX_SYMBOL_LINES:,} lines. Export one floor.")
    gaps = masonry.gaps
    swings = _swings(primitives, masonry)
    for swing in swings:
        found.add(swing.door)
    swing_areas = [part for swing in swings for part in (swing.swept, swing.door.outline)]
    unclassified = outside_patterns([each for each in primitives[UNKNOWN] if not each.is_dashed])
    door_lines, unclassified = _outside(door_lines, swing_areas), _outside(unclassified, swing_areas)
    casements = [sector(arc) for primitive in primitives["windows"] for arc in arcs_of(primitive) if is_leaf_arc(arc)]
    for group in symbols_of(without_casements(primitives["windows"], casements, masonry)):
        for pane in fitted_openings(group, masonry):
            found.add(Window(**vars(pane)))
    doors, named = set(primitives["doors"]), set(door_lines)
    evidence = door_lines + unclassified
    lines = shapely.STRtree([primitive.line for primitive in evidence])

    def drawn_in(gap: Gap) -> list[Primitive]:
        return [evidence[index] for index in lines.query(grown(gap.opening.outline, _LINE_MARGIN), "intersects")]

    likely = [
        gap.opening
        for gap in gaps
        if gap.between_ends or _is_doorway(gap) or len(_panels(drawn_in(gap), gap.opening).full) > 1
    ]
    spaces = Spaces(masonry.solid.union(covered_by([*found.all, *likely])), polygons_of(rooms))
    for gap in _open_gaps(gaps, found, rooms):
        inside = drawn_in(gap)
        if named.isdisjoint(inside):
            opening = _guessed(inside, gap, spaces)
        else:
            opening = _classified(inside, gap.opening, doors, spaces)
        if opening:
            found.add(opening)
    skipped = 0
    for group in symbols_of(_outside(door_lines, [each.outline for each in found.all])):
        fitted = [each for each in fitted_openings(group, masonry, split=False) if each.width >= _MIN_DOORWAY]
        if not fitted and _is_sizeable(group) and found.is_clear_of(group):
            skipped += 1
        for opening in fitted:
            found.add(_classified(group, opening, doors, spaces) or Door(**vars(opening)))
    if skipped:
        notes.append(f"Skipped {skipped} of the symbols on the door layers: they fit no wall.")
    _add_plain_gaps(masonry, rooms, found, notes)


def _swings(primitives: ByRole, masonry: Masonry) -> list[Swing]:
    door_lines = primitives["doors"] + primitives["openings"]
    windows = shapely.STRtree([each.shape for each in primitives["windows"]])

    def with_sidelights(swing: Swing) -> Swing:
        """The rest of a gap is the door's fixed panels, unless the window layers draw a window there."""
        if not (gap := swing.wider_gap):
            return swing
        rest = gap.outline.difference(grown(swing.door.outline, gap.depth + _SYMBOL_MARGIN))
        return swing if len(windows.query(rest, "intersects")) else replace(swing, door=swing.across(gap))

    swings = [with_sidelights(swing) for swing in swings_of(door_lines, masonry)]
    unnamed = [
        with_sidelights(swing)
        for swing in swings_of(primitives[UNKNOWN] + primitives["walls"], masonry, by_walls_only=True)
    ]
    leafed = set(with_leaves(primitives[UNKNOWN] + primitives["walls"]))
    if (
        sum(swing.arc in leafed for swing in unnamed) > 1
    ):  # where doors have leaves, a bare arc is a table's or a chair's
        unnamed = [swing for swing in unnamed if swing.arc in leafed or (swing.in_a_gap and not swing.wider_gap)]
    in_gaps = [swing for swing in unnamed if swing.in_a_gap]
    # An arc against an uncut wall may be a corner shower. It is a door if it has jambs, or if most doors are so.
    on_walls = [
        swing
        for swing in unnamed
        if not (swings or swing.in_a_gap) and swing.arc.radius < _MAX_DOORWAY and masonry.wall_around(swing.door)
    ]
    return swings + in_gaps + [swing for swing in on_walls if swing.is_framed or len(on_walls) > len(in_gaps)]


def _add_plain_gaps(masonry: Masonry, rooms: BaseGeometry, found: FoundOpenings, notes: list[str]) -> None:
    # With the other openings filled, the pier between two doors no longer looks like the end of a wall.
    gaps = Masonry(without_gaps(masonry.solid.union(covered_by(found.all)), _WALL_CRACK)).gaps
    if count := sum(
        _is_doorway(gap) and found.add(Door(**vars(gap.opening))) for gap in _open_gaps(gaps, found, rooms)
    ):
        notes.append(f"Plain gaps in walls taken for doors with no leaf: {count}.")


def close_outer_gaps(shell: BaseGeometry, labels: Sequence[Label], found: FoundOpenings, notes: list[str]) -> None:
    """Close the gaps with nothing drawn in them through which the rooms would run out of the house."""
    apart = FoundOpenings(found.all)
    gaps = [gap for gap in Masonry(without_gaps(shell, _WALL_CRACK)).gaps if apart.add(gap.opening)]
    for opening in gaps_to_close(shell, gaps, found.all, labels) if gaps else ():
        text = f"The outer wall has a gap of {opening.width:.2f} m at {place(opening.centre)}"
        if _MIN_DOORWAY <= opening.width <= _MAX_DOORWAY:
            found.add(Door(**vars(opening)))
            notes.append(Doubt(f"{text}, which was taken for a door. If it is a window, draw that.", opening.centre))
        else:
            found.add(Window(**vars(opening)))
            notes.append(
                Doubt(f"{text}, which was taken for a window. If it is a way in, draw a door.", opening.centre)
            )


def _open_gaps(gaps: Sequence[Gap], found: FoundOpenings, rooms: BaseGeometry) -> Iterator[Gap]:
    """A gap that a room's outline runs through is part of that room."""
    for gap in gaps:
        outline = gap.opening.outline
        if found.is_free(gap.opening) and rooms.intersection(outline).area < _INSIDE_A_ROOM * outline.area:
            yield gap


def _is_doorway(gap: Gap) -> bool:
    if not gap.between_ends and gap.opening.depth > _DEEPEST_AT_A_CORNER:
        return False
    return _MIN_DOORWAY <= gap.opening.width <= (_MAX_DOORWAY if gap.between_ends else _MAX_DOORWAY_AT_A_CORNER)


def _is_sizeable(primitives: Sequence[Primitive]) -> bool:
    return sum(primitive.shape.length for primitive in primitives) > _MIN_DOORWAY


def _outside(primitives: Sequence[Primitive], areas: Sequence[BaseGeometry]) -> list[Primitive]:
    covered = grown(shapely.union_all(areas), _SYMBOL_MARGIN)
    shapely.prepare(covered)
    return [primitive for primitive in primitives if not covered.covers(primitive.shape)]


def _panels(primitives: Sequence[Primitive], opening: Opening) -> Panels:
    return panels_in(opening, segments_of(primitive.line for primitive in primitives))


def _guessed(primitives: Sequence[Primitive], gap: Gap, spaces: Spaces) -> Opening | None:
    """Lines that no layer names may be furniture that stands by the gap, so more is asked of them."""
    opening = gap.opening
    panels = _panels(primitives, opening)
    full, sides = len(panels.full), spaces.indoor_sides(opening)
    if sides < 2 and (panels.is_bypass or full > 1):
        return Window(**vars(opening))  # a glazed door looks the same, and a window is the safer guess
    is_door_sized = gap.between_ends and opening.width <= _MAX_DOORWAY
    if (
        is_door_sized
        or _is_doorway(gap)
        or panels.is_bypass
        or full >= _WINDOW_LINES
        or (sides < 2 and gap.between_ends)
    ):
        return _classified(primitives, opening, set(), spaces)
    return None


def _classified(
    primitives: Sequence[Primitive], opening: Opening, doors: set[Primitive], spaces: Spaces
) -> Opening | None:
    """Tell a window from a door by the lines in a gap: glass runs from jamb to jamb, a sliding leaf only part way."""
    panels = _panels(primitives, opening)
    full, has_panel = len(panels.full), panels.tracks > 0
    if not (full or has_panel):
        return None
    names = {name for each in primitives for name in (each.layer, *(block.name for block in each.blocks))}
    is_indoors = spaces.indoor_sides(opening) == 2
    may_be_window = doors.isdisjoint(primitives) and (full >= _WINDOW_LINES or not has_panel)
    looks_glazed = full >= _WINDOW_LINES or (not is_indoors and (full > 1 or panels.inner_lines > 0))
    if may_be_window and looks_glazed and not (is_indoors and panels.is_bypass):
        return Window(**vars(opening))
    if has_panel or panels.inner_lines or any(map(is_sliding, names)):
        return panels.sliding_door()
    return Door(**vars(opening))
