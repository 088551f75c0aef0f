"""The plans on a sheet, picked out from its elevations, sections, tables and repeats."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.linework.attempts import best_structure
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
    structures = [best_structure(roles, user_roles) for roles in _shared_out(by_role, outlines)]
    plans = [Plan(building) for structure in structures if structure.has_a_room for building in buildings_of(structure)]
    others = [outline for outline in outlines if not any(outline.intersects(plan.footprint) for plan in plans)]
    plans = [plan for plan in _titled(plans, others, texts, notes) if not plan.title or plan.storey is not None]
    return _without_repeats(_likely(plans, notes), notes)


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


def _titled(
    plans: list[Plan], others: Sequence[BaseGeometry], texts: Sequence[Primitive], notes: list[str]
) -> list[Plan]:
    """Give each title to the nearest drawing, and each plan the largest of its titles."""
    outlines = [plan.footprint for plan in plans] + list(others)
    claims: dict[int, list[tuple[float, float, Title]]] = defaultdict(list)
    for text in texts if plans else ():
        if title := title_of(text.text or ""):
            point = shapely.Point(text.points[0])
            distances = shapely.distance(point, outlines)
            is_above = point.y > shapely.bounds(outlines)[:, 3]
            nearest = int(np.argmin(distances * np.where(is_above, _ABOVE_PENALTY, 1)))
            if 0 < distances[nearest] <= max(_TITLE_REACH, extent_of(outlines[nearest]) / 2):
                claims[nearest].append((-round(text.shape.length, 2), distances[nearest], title))
    titled = []
    for number, plan in enumerate(plans):
        # A plan with doors that swing is no section, whatever the mark of a section line beside it says.
        fitting = [claim for claim in claims[number] if claim[2].storey is not None or not plan.structure.swings]
        titled.append(Plan(plan.structure, min(fitting, key=lambda claim: claim[:2])[2]) if fitting else plan)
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
    if len(plans) > len(kept):
        notes.append(f"Drawings left out as no floor plans: {len(plans) - len(kept)}.")
    return kept


def _without_repeats(plans: list[Plan], notes: list[str]) -> list[Plan]:
    """Of two plans of one floor, keep the one of the home as it stands, and then the fuller one."""
    kept: list[Plan] = []
    for plan in sorted(
        plans,
        key=lambda plan: (
            bool(plan.title and plan.title.is_proposal),
            not plan.title,
            -round(plan.score, 1),
            plan.footprint.bounds,
        ),
    ):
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
