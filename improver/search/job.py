"""One search from a plan to its result."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from criteria.costs import WorksPrice
from criteria.judge import Judge
from criteria.profile import Profile, Requirement
from criteria.verdict import verdict
from improver.search.archive import Find
from improver.search.crew import Crew
from improver.search.kinship import Unlike, distance
from improver.search.preview import previewing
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
    start: Proposal | None = None
    preview: Callable[[Plan], None] | None = None

    def shortened(self, share: float) -> "Job":
        seconds, moves = self.seconds and share * self.seconds, self.moves and round(share * self.moves)
        return replace(self, seconds=seconds, moves=moves, plans=1, start=None, preview=None)

    def run(self, plan: Plan, budget: float | None, progress: Callable[[Progress], None] | None = None) -> Result:
        judge = Judge(Packed(plan), self.profile)
        if budget is not None:
            cap = _StrictBudget if judge.rank.rule_miss else _Budget
            judge = Judge(Packed(plan), _also(self.profile, Requirement(cap(budget=budget), "rule")))
        profile = _also(judge.profile, Requirement(Unlike())) if self.plans > 1 else judge.profile
        walkers, before = [Walker(plan, profile, self.operators, self.settings, s) for s in self.seeds], verdict(judge)
        if self.start:
            _go_on_from(self.start, plan, walkers)
        crew, listen = Crew(walkers, self.seconds, self.moves, self.plans), progress or (lambda _: None)
        crew.run(self.methods, previewing(listen, self.preview, walkers, judge) if self.preview else listen, self.stop)
        proposals = _proposals(judge, crew)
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


def _also(profile: Profile, requirement: Requirement) -> Profile:
    return replace(profile, requirements=(*profile.requirements, requirement))


def _go_on_from(start: Proposal, plan: Plan, walkers: Sequence[Walker]) -> None:
    if start._trail is None or start._trail[0] != plan:
        raise InputError("A search can go on only from a proposal for the same plan. Give the plan that it came from.")
    for walker in walkers:
        walker.take_up(start._trail[1])


def _proposals(judge: Judge, crew: Crew) -> list[Proposal]:
    made: dict[int, Proposal] = {}  # by the find's identity, since its arrays have no hash

    def is_sound(find: Find) -> bool:
        if proposal := _proposal(judge, find):
            made[id(find)] = proposal
        return proposal is not None

    finds = crew.best(is_sound)
    return [replace(made[id(find)], distance=distance(find.traits, finds[0].traits)) for find in finds]


def _proposal(judge: Judge, find: Find) -> Proposal | None:
    """None if the plan would not open again. On a knife's edge, rounding can undo what the kernel judged valid."""
    try:
        judge.restore(find.layout)
        validate(plan := unpack(judge.packed))
        Packed(plan)
    except InputError:
        return None
    works = list_works(judge.packed, judge.profile.prices)
    return Proposal(plan=plan, after=verdict(judge), works=works, distance=0.0, _trail=(judge.packed.plan, find.layout))
