"""One search from a plan to its result."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from criteria.costs import WorksPrice
from criteria.profile import Profile, Requirement
from criteria.verdict import verdict
from improver.search.archive import Find, distance
from improver.search.crew import Crew
from improver.search.repertoire import Weighted
from improver.search.result import Progress, Proposal, Result
from improver.search.settings import Settings
from improver.search.walker import Walker
from improver.works import list_works
from plans.errors import InputError
from plans.packing.packed import Packed
from plans.packing.unpack import unpack
from plans.plan import Plan
from plans.validation import validate


class _Budget(WorksPrice):
    """A rule that annealing may break on its way."""

    name = "budget"


class _StrictBudget(_Budget):
    """For an input that breaks other rules, whose mending must not outweigh the budget."""

    name = "budget"
    unit = 1e-4


@dataclass(frozen=True)
class Job:
    profile: Profile
    methods: Sequence[str]
    operators: Sequence[Weighted]
    settings: Settings
    seeds: Sequence[int]  # one for each worker
    seconds: float | None
    moves: int | None
    plans: int
    stop: threading.Event

    def shortened(self, share: float) -> "Job":
        seconds, moves = self.seconds and share * self.seconds, self.moves and round(share * self.moves)
        return replace(self, seconds=seconds, moves=moves, plans=1)

    def run(self, plan: Plan, budget: float | None, progress: Callable[[Progress], None] | None = None) -> Result:
        walkers = self._walkers(plan, budget, _Budget)
        if budget is not None and walkers[0].input.rank.rule_miss:
            walkers = self._walkers(plan, budget, _StrictBudget)
        first, before = walkers[0], verdict(walkers[0].judge)
        crew = Crew(walkers, self.seconds, self.moves, self.plans)
        crew.run(self.methods, progress or (lambda _: None), self.stop)
        finds = crew.best(lambda find: _is_sound(first, find))
        proposals = [_proposal(first, find, finds[0]) for find in finds]
        return Result(
            **vars(proposals[0]),
            before=before,
            alternatives=tuple(proposals),
            obstacles=(),
            scored_moves=crew.history[-1].scored_moves,
            graded_in_full=sum(int(walker.search["graded_in_full"]) for walker in walkers),
            search_seconds=crew.history[-1].seconds,
            stopped=self.stop.is_set(),
            history=tuple(crew.history),
            operators=crew.tallies(),
        )

    def _walkers(self, plan: Plan, budget: float | None, cap: type[WorksPrice]) -> list[Walker]:
        capped = [] if budget is None else [Requirement(cap(budget=budget), "rule")]
        profile = replace(self.profile, requirements=(*self.profile.requirements, *capped))
        return [Walker(plan, profile, self.operators, self.settings, seed) for seed in self.seeds]


def _is_sound(walker: Walker, find: Find) -> bool:
    """Whether the plan would open again. On a knife's edge, rounding can undo what the kernel judged valid."""
    try:
        walker.restore(find.layout)
        validate(plan := unpack(walker.packed))
        Packed(plan)
    except InputError:
        return False
    return True


def _proposal(walker: Walker, find: Find, best: Find) -> Proposal:
    walker.restore(find.layout)
    works, apart = list_works(walker.packed, walker.judge.profile.prices), distance(find.traits, best.traits)
    return Proposal(plan=unpack(walker.packed), after=verdict(walker.judge), works=works, distance=apart)
