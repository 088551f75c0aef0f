"""Which steps, sills and stairs stand in the way of a need, found by taking each to be mended."""

from collections.abc import Iterable

from criteria.evaluator import Evaluator
from criteria.profile import Profile
from criteria.rank import NOISE
from plans.kernel.measures.crossing import barred_doors, heights_at
from plans.kernel.tables import NONE
from plans.model.plan import Plan
from plans.packing.packed import PackedPlan

_NO_WORSE = 0.01  # m by which a defect may seem to grow


class Barriers:
    """The doors of a plan that have a height, and the links that someone cannot take, by their numbers in the State."""

    def __init__(self, plan: Plan, profile: Profile) -> None:
        self.packed = PackedPlan(plan)
        self.evaluator, state = Evaluator(self.packed, profile), self.packed.state
        self.barred = set().union(*(barred_doors(state, state["bodies"][c.body]) for c in self.evaluator.contexts))
        self.links = sorted(door for door in self.barred if state["doors"][door]["link"] != NONE)
        heights = {door: sum(heights_at(state, door)) for door in range(len(self.packed.doors))}
        self.doors = sorted((door for door in heights if heights[door]), key=lambda door: heights[door])
        self.defects = self._defects()

    def miss_without(self, mended: Iterable[int]) -> float:
        """How far the rules and needs would be missed if some barriers were gone."""
        waived = self.packed.state["doors"]["waived"]
        waived[:], waived[list(mended)] = False, True
        return self.evaluator.grade_afresh().miss

    def needed(self, candidates: list[int]) -> list[int]:
        """One barrier alone may lead nowhere, so all are mended, and each is put back if that makes nothing worse.

        The later candidates are put back first, so the dearer ones should come last.
        """
        needed, least = candidates, self.miss_without(candidates)
        for barrier in reversed(candidates):
            fewer = [each for each in needed if each != barrier]
            if self.miss_without(fewer) <= least + NOISE:
                needed = fewer
        return needed

    def is_no_worse_than(self, other: "Barriers") -> bool:
        """Whether no rule that tolerates the other plan's defects finds a greater one here."""
        return all(miss <= other.defects.get(key, miss) + _NO_WORSE for key, miss in self.defects.items())

    def _defects(self) -> dict[tuple[int, str], float]:
        """What the rules that are not personal allow this plan to lack, by requirement and room."""
        defects = {}
        for bound, row in zip(self.evaluator.terms_bound, self.evaluator.grading["terms"], strict=False):
            wanted, room = bound.requirement, bound.term.room
            if wanted.or_no_worse and not wanted.criterion.is_personal():
                defects[id(wanted), "" if room is None else self.packed.rooms[room].name] = float(row["allowance"])
        return defects
