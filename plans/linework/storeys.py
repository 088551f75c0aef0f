"""Plans that are drawn side by side, laid over one another as the floors of one home."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

import numpy as np
import shapely
from shapely import Polygon
from shapely.affinity import translate

from plans.geometry.faces import polygons_of
from plans.importing.survey import FoundRoom, FoundStair, Label, SurveyFloor
from plans.linework.enclosure import OUTDOORS
from plans.linework.furnishing import Furnished, furnished
from plans.linework.primitives import Primitive, as_complex, meeting
from plans.linework.sheet import Plan
from plans.linework.stairs import stair_between
from plans.model.doubts import Doubt
from plans.model.drawing import DrawnWall
from plans.model.parts import Door, Fixture, Point
from plans.model.validation import place

Outlined = TypeVar("Outlined", FoundRoom, DrawnWall, Fixture)
STOREY_HEIGHT = 2.8  # m, which a plan does not give
_MARGIN = 2.0  # m round a plan, within which the sheet's lines are shown with it
_MAX_CORNERS = 40  # of each floor's outline, which are tried against one another
_CORNER_TOLERANCE = 0.05  # m
_MAX_SHIFTS = 12  # those that bring the most corners together
_WALLS_IN_LINE = 0.4  # the share of the smaller floor's walls that stand over the other's


def stacked(
    plans: Sequence[Plan], sheet: Sequence[Primitive], notes: list[str]
) -> tuple[list[SurveyFloor], list[FoundStair]]:
    """Return the floors, from the lowest, and the stairs between them. The ground floor stays where it is drawn."""
    if len(plans) == 1 or not (any(plan.title for plan in plans) or _could_be_floors(plans)):
        return [_as_one_floor(plans, sheet, notes)], []
    plans = _in_order(plans)
    ground = next((k for k, plan in enumerate(plans) if plan.storey is None or plan.storey >= 0), len(plans) - 1)
    fits = [_fit(upper, lower) for lower, upper in pairwise(plans)]
    shifts = np.cumsum([0j, *(shift for shift, _ in fits)])
    floors = []
    for number, plan in enumerate(plans):
        name = plan.title.text if plan.title else f"floor {number + 1}"
        read = _furnished(plan, sheet, is_ground=number == ground)
        read = _moved(read, complex(shifts[number] - shifts[ground]), name)
        floors.append(replace(read, floor=replace(read.floor, name=name, elevation=(number - ground) * STOREY_HEIGHT)))
        notes += read.notes
    names = ", ".join(read.floor.name for read in floors)
    text = f"{len(plans)} plans lie side by side, and were read as floors, from the lowest: {names}."
    if not all(plan.title for plan in plans):
        notes.append(Doubt(f'{text} The order is a guess. Give each plan a title, such as "Ground floor".'))
    elif any(share < _WALLS_IN_LINE for _, share in fits):
        notes.append(Doubt(f"{text} Few of their walls line up. Check that they are drawn the same way round."))
    else:
        notes.append(text)
    stairs = (
        stair_between(lower.floor, lower.flights, upper.floor, upper.flights) for lower, upper in pairwise(floors)
    )
    return [read.floor for read in floors], [stair for stair in stairs if stair]


def _furnished(plan: Plan, sheet: Sequence[Primitive], is_ground: bool) -> Furnished:
    read = furnished(plan.structure, is_ground)
    area = plan.footprint.buffer(_MARGIN)
    lines = line_work_of(meeting(sheet, shapely.box(*area.bounds)))
    near = shapely.get_parts(shapely.clip_by_rect(lines, *area.bounds))
    return replace(read, floor=replace(read.floor, line_work=shapely.MultiLineString(list(near))))


def line_work_of(primitives: Sequence[Primitive]) -> shapely.MultiLineString:
    lines = [each.line for each in primitives if each.text is None and each.measured is None]
    return shapely.MultiLineString([part for part in shapely.get_parts(lines) if not part.is_empty])


def _could_be_floors(plans: Sequence[Plan]) -> bool:
    """Plans with no titles are floors if their walls line up. Otherwise they are buildings that stand apart."""
    return all(_fit(one, other)[1] >= _WALLS_IN_LINE for one, other in pairwise(plans))


def _as_one_floor(plans: Sequence[Plan], sheet: Sequence[Primitive], notes: list[str]) -> SurveyFloor:
    reads = [_furnished(plan, sheet, is_ground=True) for plan in plans]
    notes += [note for read in reads for note in read.notes]
    if len(plans) > 1:
        point = plans[-1].footprint.centroid
        text = f"{len(plans)} separate plans lie side by side, and were read as one floor"
        notes.append(
            Doubt(f'{text}. If they are floors, give each a title, such as "Ground floor".', (point.x, point.y))
        )
    kinds = ("rooms", "labels", "walls", "doors", "windows", "fixtures")
    parts = {kind: tuple(part for read in reads for part in getattr(read.floor, kind)) for kind in kinds}
    lines = shapely.get_parts([read.floor.line_work for read in reads])
    return replace(reads[0].floor, **parts, line_work=shapely.MultiLineString(list(lines)))  # type: ignore[arg-type]


def _in_order(plans: Sequence[Plan]) -> list[Plan]:
    """A plan with no title is the ground floor if that is missing. Of several, one with a door to outdoors is lower."""
    has_ground = any(plan.storey == 0 for plan in plans)

    def rank(plan: Plan) -> tuple[float, bool, float]:
        structure = plan.structure
        leads_out = any(OUTDOORS in structure.spaces.beside(door) for door in structure.swings)
        untitled = np.inf if has_ground else 0.0
        left, _, _, top = plan.footprint.bounds
        return untitled if plan.storey is None else plan.storey, not leads_out, left - top

    return sorted(plans, key=rank)


def _fit(upper: Plan, lower: Plan) -> tuple[complex, float]:
    """Find the shift that lays the most of one floor's walls over the other's, and the share of them that it does."""
    shifts = (_corners(lower)[:, None] - _corners(upper)).ravel()
    _, first, votes = np.unique((shifts / _CORNER_TOLERANCE).round(), return_index=True, return_counts=True)
    above, below = upper.structure.shell, lower.structure.shell
    tried = shifts[first[np.argsort(-votes, kind="stable")[:_MAX_SHIFTS]]]
    common = [translate(above, shift.real, shift.imag).intersection(below).area for shift in tried]
    return complex(tried[np.argmax(common)]), max(common) / min(above.area, below.area)


def _corners(plan: Plan) -> np.ndarray:
    outline = Polygon(polygons_of(plan.structure.shell)[0].exterior).simplify(_CORNER_TOLERANCE)
    corners = np.vstack(
        [shapely.get_coordinates(each)[:-1] for each in (plan.footprint.simplify(_CORNER_TOLERANCE), outline)]
    )
    return np.unique(as_complex(corners[:_MAX_CORNERS]))


def _moved(read: Furnished, shift: complex, name: str) -> Furnished:
    def point(old: Point) -> Point:
        return old[0] + shift.real, old[1] + shift.imag

    def outlined(parts: tuple[Outlined, ...]) -> tuple[Outlined, ...]:
        return tuple(replace(part, outline=translate(part.outline, shift.real, shift.imag)) for part in parts)

    def door(old: Door) -> Door:
        hinge, tip = old.hinge and point(old.hinge), old.open_tip and point(old.open_tip)
        return replace(old, centre=point(old.centre), hinge=hinge, open_tip=tip)

    def note(old: str) -> str:
        if not (isinstance(old, Doubt) and old.place):
            return old
        return Doubt(old.replace(place(old.place), place(point(old.place))), point(old.place), name)

    old = read.floor
    floor = replace(
        old,
        rooms=outlined(old.rooms),
        walls=outlined(old.walls),
        fixtures=outlined(old.fixtures),
        doors=tuple(map(door, old.doors)),
        windows=tuple(replace(window, centre=point(window.centre)) for window in old.windows),
        labels=tuple(Label(label.text, point(label.point)) for label in old.labels),
        line_work=old.line_work and translate(old.line_work, shift.real, shift.imag),
    )
    flights = [translate(flight, shift.real, shift.imag) for flight in read.flights]
    return Furnished(floor, flights, [note(each) for each in read.notes])
