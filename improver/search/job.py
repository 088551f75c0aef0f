"""One search from a plan to its result."""

import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from criteria.builtin.costs import WorksPrice
from criteria.evaluator import UPDATES, Evaluator
from criteria.grading import grade_move
from criteria.profile import Profile, Requirement
from criteria.verdict import Verdict, verdict
from improver.renovation.purposes import find_purposes
from improver.renovation.refusal_rule import NotRefused
from improver.renovation.refusals import Refusal
from improver.renovation.works import list_works
from improver.search.agreement import count_agreeing
from improver.search.archive import Solution
from improver.search.diversity import Unlike, distance
from improver.search.moves import run_moves
from improver.search.operator_set import WeightedOperator
from improver.search.preview import previewing
from improver.search.result import Progress, Proposal, Result
from improver.search.settings import SearchSettings
from improver.search.worker import Worker
from improver.search.worker_pool import WorkerPool
from plans.errors import InputError
from plans.kernel.compiling_ahead import compiling_ahead
from plans.kernel.jit import Native
from plans.model.plan import Plan
from plans.model.validation import validate
from plans.packing.packed import PackedPlan
from plans.packing.unpack import unpack


class _PriceCap(WorksPrice):
    """The budget as a rule, which annealing may break on its way."""

    name = "budget"


class _StrictPriceCap(_PriceCap):
    """The budget for an input that breaks other rules, whose mending must not outweigh the budget."""

    name = "budget"
    unit = 1e-4


@dataclass(frozen=True)
class SearchJob:
    """All that a search needs but the plan. `seconds` or `moves` is its limit, and `plans` how many it should find."""

    profile: Profile
    methods: Sequence[str]
    operators: Sequence[WeightedOperator]
    settings: SearchSettings
    seeds: Sequence[int]  # one for each worker
    seconds: float | None
    moves: int | None
    plans: int
    stop: threading.Event
    start: Proposal | None = None
    preview: Callable[[Plan], None] | None = None
    until_done: bool = False  # stop before `seconds` once searches agree, and go on past them while a need is unmet
    spent: float = 0.0  # on works that were decided before the search
    refused: tuple[Refusal, ...] = ()

    def shortened(self, share: float) -> "SearchJob":
        """A job for one plan, with a share of this job's limit."""
        seconds, moves = self.seconds and share * self.seconds, self.moves and round(share * self.moves)
        return replace(self, seconds=seconds, moves=moves, plans=1, start=None, preview=None, until_done=False)

    def run(self, plan: Plan, budget: float | None, progress: Callable[[Progress], None] | None = None) -> Result:
        with compiling_ahead(self._entry_points(), spare_cores=len(self.seeds) - 1):
            evaluator = self._evaluator(plan, budget)
            profile = evaluator.profile
            if self.refused:
                profile = _with_requirement(profile, Requirement(NotRefused.of(self.refused), "rule"))
            if self.plans > 1:
                profile = _with_requirement(profile, Requirement(Unlike()))
            workers = [Worker(plan, profile, self.operators, self.settings, seed) for seed in self.seeds]
        before = verdict(evaluator)
        if self.start:
            _go_on_from(self.start, plan, workers)
        pool = WorkerPool(workers, self.seconds, self.moves, self.plans, self.until_done)
        listen = progress or (lambda _: None)
        if self.preview:
            listen = previewing(listen, self.preview, workers, evaluator)
        pool.run(self.methods, listen, self.stop)
        proposals = _proposals(evaluator, pool)
        agreeing, searches = count_agreeing(workers, proposals[0].price)
        return Result(
            **vars(proposals[0]),
            before=before,
            alternatives=tuple(proposals),
            obstacles=(),
            scored_moves=pool.history[-1].scored_moves,
            graded_in_full=sum(int(worker.search["graded_in_full"]) for worker in workers),
            search_seconds=pool.history[-1].seconds,
            stopped=self.stop.is_set(),
            history=tuple(pool.history),
            operators=pool.tallies(),
            searches=searches,
            agreeing=agreeing if proposals[0].needs_met else 0,
            rejections=sum(worker.rejections for worker in workers),
        )

    def judge(self, plan: Plan, budget: float | None) -> Verdict:
        return verdict(self._evaluator(plan, budget))

    def _entry_points(self) -> list[Native]:
        """What is compiled apart from the criteria, in the order in which it is needed."""
        last_stage = max((each.criterion.stage for each in self.profile.requirements), default=0)
        updates = [update for stage, update in UPDATES.items() if stage <= last_stage]
        return [*updates, grade_move, *(each.apply for each in self.operators), run_moves]

    def _evaluator(self, plan: Plan, budget: float | None) -> Evaluator:
        return evaluator_for(plan, self.profile, budget, self.spent)


def evaluator_for(plan: Plan, profile: Profile, budget: float | None, spent: float) -> Evaluator:
    """`spent` is the price of the works that the plan already has."""
    profile = _with_spent(profile, spent)
    evaluator = Evaluator(PackedPlan(plan), profile)
    if budget is None:
        return evaluator
    cap = _StrictPriceCap if evaluator.rank.rule_miss else _PriceCap
    return Evaluator(PackedPlan(plan), _with_requirement(profile, Requirement(cap(budget=budget, spent=spent), "rule")))


def _with_spent(profile: Profile, spent: float) -> Profile:
    def charged(each: Requirement) -> Requirement:
        if not (spent and isinstance(each.criterion, WorksPrice)):
            return each
        return replace(each, criterion=each.criterion.model_copy(update={"spent": each.criterion.spent + spent}))

    return replace(profile, requirements=tuple(map(charged, profile.requirements)))


def _with_requirement(profile: Profile, requirement: Requirement) -> Profile:
    return replace(profile, requirements=(*profile.requirements, requirement))


def _go_on_from(start: Proposal, plan: Plan, workers: Sequence[Worker]) -> None:
    searched, layout = start._trail or (None, None)
    if searched != plan:
        raise InputError("A search can go on only from a proposal for the same plan. Give the plan that it came from.")
    for worker in workers if layout else ():
        worker.resume_from(layout)
        if NotRefused.is_broken(worker.evaluator):  # a proposal that has a refused work is not gone on from
            worker.resume_from(worker.input.layout)


def _proposals(evaluator: Evaluator, pool: WorkerPool) -> list[Proposal]:
    made: dict[int, Proposal] = {}  # by the solution's identity, since its arrays have no hash

    def is_valid(solution: Solution) -> bool:
        if proposal := _proposal(evaluator, solution):
            made[id(solution)] = proposal
        return proposal is not None

    chosen = pool.best(is_valid)
    return [replace(made[id(solution)], distance=distance(solution.changes, chosen[0].changes)) for solution in chosen]


def _proposal(evaluator: Evaluator, solution: Solution) -> Proposal | None:
    """A solution as a proposal, or None if its plan would not open again: rounding can spoil a barely valid plan."""
    try:
        evaluator.restore(solution.layout)
        validate(plan := unpack(evaluator.packed))
        PackedPlan(plan)
    except InputError:
        return None
    prices = evaluator.profile.prices
    works = list_works(evaluator.packed, prices, find_purposes(evaluator, solution.layout))
    return Proposal(
        plan=plan,
        after=verdict(evaluator),
        works=works,
        distance=0.0,
        currency=prices.currency,
        _trail=(evaluator.packed.plan, solution.layout),
    )
