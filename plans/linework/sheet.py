"""The plans on a sheet, picked out from its elevations, sections, tables and repeats."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.importing.words import room_type
from plans.linework.attempts import best_structure, door_swing_count
from plans.linework.buildings import buildings_of
from plans.linework.drawings import belongs_to, drawings_of
from plans.linework.enclosure import names_a_room_indoors
from plans.linework.layers import STRAY_TEXTS, ByRole
from plans.linework.primitives import Primitive, extent_of, hull_of
from plans.linework.structure import Structure
from plans.linework.titles import Title, title_of
from plans.model.doubts import Doubt
from plans.model.validation import place
from plans.pictures.geometry import middle

MAX_DRAWINGS = 60  # the largest are read
_TEXT_REACH = 3.0  # m beyond a drawing
_TITLE_REACH = 6.0  # m, or half the drawing's size if that is more
_ABOVE_PENALTY = 1.5  # times its distance, since titles mostly stand below their drawings
_SMALLEST_SHARE = 0.2  # of the area of the largest plan, for a plan that has no title
_AS_FULL = 0.95  # of the best score
_SAME_AREA = 0.02  # as a share of a room's area
_MIN_SAME_NAMES = 4
_SAME_SHARE = 0.9  # of the floor of a plan lies in rooms that its repeat has too


@dataclass(frozen=True, eq=False)
class Plan:
    structure: Structure
    title: Title | None = None

    @cached_property
    def footprint(self) -> BaseGeometry:
        return hull_of([self.structure.shell, *self.structure.spaces.outlines])

    @cached_property
    def score(self) -> float:
        return self.structure.score

    @property
    def areas(self) -> list[float]:
        return [space.area for space in self.structure.spaces.outlines]

    @property
    def storey(self) -> float | None:
        return self.title.storey if self.title else None

    @property
    def is_sure(self) -> bool:
        """A section has spaces between thick lines too, but no door swings, and no doors to its named rooms."""
        structure = self.structure
        entered = structure.spaces.entered(structure.floor.doors)
        has_rooms = bool(structure.floor.rooms or structure.swings or structure.named_spaces & entered)
        return has_rooms or self.storey is not None


def plans_of(by_role: ByRole, user_roles: Collection[str], notes: list[str]) -> list[Plan]:
    """Find each plan once."""
    texts = by_role["labels"] + by_role[STRAY_TEXTS]
    lines = [each for role, group in by_role.items() if role not in ("labels", STRAY_TEXTS) for each in group]
    outlines = drawings_of(lines, by_role["walls"] + by_role["rooms"])[:MAX_DRAWINGS]
    drawings = _shared_out(by_role, outlines)
    titles = _titles(outlines, texts)
    promising = [_may_be_a_plan(drawing, titles[number]) for number, drawing in enumerate(drawings)]
    plans = _plans_in(compress(drawings, promising), user_roles)
    if not any(plan.is_sure for plan in plans):
        plans += _plans_in(compress(drawings, np.logical_not(promising)), user_roles)
    others = [outline for outline in outlines if not any(outline.intersects(plan.footprint) for plan in plans)]
    plans = [plan for plan in _titled(plans, others, texts) if not plan.title or plan.storey is not None]
    plans = _without_repeats(_likely(plans, notes), notes)
    if unread := sum(not any(outline.intersects(plan.footprint) for plan in plans) for outline in outlines):
        notes.append(f"Other drawings on the sheet, which were left out: {unread}.")
    return plans


def _may_be_a_plan(drawing: ByRole, titles: Sequence[Title]) -> bool:
    """Tell at little cost whether a drawing shows any of what makes a plan sure."""
    if any(title.storey is not None for title in titles):
        return True
    if titles:
        return door_swing_count(drawing) > 1
    has_names = any(room_type(text.text or "") for role in ("labels", STRAY_TEXTS) for text in drawing[role])
    return has_names or bool(drawing["rooms"]) or door_swing_count(drawing) > 0


def _plans_in(drawings: Iterable[ByRole], user_roles: Collection[str]) -> list[Plan]:
    structures = (best_structure(drawing, user_roles) for drawing in drawings)
    return [Plan(building) for structure in structures if structure.has_a_room for building in buildings_of(structure)]


def _shared_out(by_role: ByRole, outlines: Sequence[BaseGeometry]) -> list[ByRole]:
    shares: list[dict[str, list[Primitive]]] = [defaultdict(list) for _ in outlines]
    for role, group in by_role.items():
        tree = shapely.STRtree([each.shape for each in group])
        is_text = role in ("labels", STRAY_TEXTS)
        for share, outline in zip(shares, outlines, strict=True):
            near = [
                group[k] for k in sorted(tree.query(outline.buffer(_TEXT_REACH) if is_text else outline, "intersects"))
            ]
            share[role] = near if is_text else belongs_to(near, outline)
    return list(shares)


def _titles(outlines: Sequence[BaseGeometry], texts: Sequence[Primitive]) -> list[list[Title]]:
    """Give each title to the nearest drawing, and list each drawing's titles from the largest and nearest."""
    claims: list[list[tuple[float, float, Title]]] = [[] for _ in outlines]
    for text in texts if outlines else ():
        if title := title_of(text.text or ""):
            point = shapely.Point(text.points[0])
            distances = shapely.distance(point, outlines)
            is_above = point.y > shapely.bounds(outlines)[:, 3]
            nearest = int(np.argmin(distances * np.where(is_above, _ABOVE_PENALTY, 1)))
            if 0 < distances[nearest] <= max(_TITLE_REACH, extent_of(outlines[nearest]) / 2):
                claims[nearest].append((-round(text.shape.length, 2), distances[nearest], title))
    return [[title for _, _, title in sorted(found, key=lambda claim: claim[:2])] for found in claims]


def _titled(plans: list[Plan], others: Sequence[BaseGeometry], texts: Sequence[Primitive]) -> list[Plan]:
    """A plan with doors that swing is no section, whatever the mark of a section line beside it says."""
    titled = []
    for plan, titles in zip(plans, _titles([*(plan.footprint for plan in plans), *others], texts), strict=False):
        fitting = (title for title in titles if title.storey is not None or not plan.structure.swings)
        titled.append(Plan(plan.structure, next(fitting, None)))
    return titled


def _likely(plans: list[Plan], notes: list[str]) -> list[Plan]:
    """Keep the plans that are sure. If none is, keep those that have openings, or else the best."""
    kept = [plan for plan in plans if plan.is_sure]
    kept = kept or [plan for plan in plans if plan.structure.floor.doors or plan.structure.floor.windows]
    kept = kept or sorted(plans, key=lambda plan: plan.score)[-1:]
    least = _SMALLEST_SHARE * max((sum(plan.areas) for plan in kept), default=0)
    kept = [
        plan
        for plan in kept
        if sum(plan.areas) >= least or plan.storey is not None or plan.structure.floor.rooms or plan.structure.swings
    ]
    for plan in plans:
        if plan not in kept and (plan.is_sure or plan.structure.named_spaces):
            text = (
                f"The drawing at {place(middle(plan.footprint))} names rooms, but too little of it is enclosed to read"
            )
            notes.append(Doubt(f"{text}. If it is a floor of this home, complete its walls and give it a title."))
    return kept


def _without_repeats(plans: list[Plan], notes: list[str]) -> list[Plan]:
    """Of two plans of one floor, keep that of the home as it stands, then the fuller, then the one on the left."""
    best = max((plan.score for plan in plans), default=0.0)

    def rank(plan: Plan) -> tuple[bool, bool, float, float]:
        is_proposal = bool(plan.title and plan.title.is_proposal)
        return is_proposal, not plan.title, -min(plan.score, _AS_FULL * best), plan.footprint.bounds[0]

    kept: list[Plan] = []
    for plan in sorted(plans, key=rank):
        same_storey = next((other for other in kept if plan.storey is not None and plan.storey == other.storey), None)
        twin = same_storey or next((other for other in kept if plan.storey is None and _are_alike(plan, other)), None)
        where = place(middle(plan.footprint))
        if twin is None:
            kept.append(plan)
        elif twin is same_storey and _are_alike(plan, twin):
            notes.append(f"The plan at {where} repeats another, and was read once.")
        else:
            what = "has the same rooms as" if _are_alike(plan, twin) else "is of the same floor as"
            text = f"The plan at {where} {what} the one at {place(middle(twin.footprint))}, and was left out."
            notes.append(
                Doubt(f"{text} If it is another floor, give it that title. To read it instead, delete the other.")
            )
    return kept


def _are_alike(one: Plan, other: Plan) -> bool:
    """Compare the areas of the rooms, which do not change when a plan is turned or mirrored."""
    left, shared = sorted(other.areas), 0.0
    for area in one.areas:
        if (match := next((each for each in left if abs(each - area) < _SAME_AREA * area), None)) is not None:
            left.remove(match)
            shared += area
    names = [
        {label.text for label in plan.structure.floor.labels if names_a_room_indoors(label)} for plan in (one, other)
    ]
    if len(names[0]) >= _MIN_SAME_NAMES and names[0] == names[1]:
        return abs(one.footprint.area - other.footprint.area) < _SAME_AREA * one.footprint.area
    return shared > _SAME_SHARE * max(sum(one.areas), sum(other.areas)) and (
        names[0] <= names[1] or names[1] <= names[0]
    )
