"""Search each strategy that can work, and put the results side by side."""

from collections.abc import Callable
from dataclasses import replace

from criteria.rank import sort_key
from improver.search.job import SearchJob
from improver.search.result import Obstacle, Progress, Proposal, Result
from improver.strategies.choices import TITLES, Choices, choices_for
from improver.strategies.preparation import Preparation
from plans.model.plan import Plan

Listener = Callable[[Progress], None]
_TRIALS_SHARE = 0.45  # of a strategy's time, for choosing among its variants
_SECONDS_A_STRATEGY = 7.0  # where no limit was given and there are several


def search_strategies(job: SearchJob, plan: Plan, budget: float | None, progress: Listener | None = None) -> Result:
    """A search that has no moves, or that goes on from a proposal, decides on no further strategy.

    A proposal that has a remedy which is now ruled out or refused is not gone on from.
    """
    kept = job.start._preparation if job.start else None
    is_refused = kept and any(refusal.covers(each.work) for refusal in job.refused for each in kept.fittings)
    if kept and (is_refused or kept.remedies & {*job.profile.without}):
        job, kept = replace(job, start=None), None
    if job.start or job.moves == 0 or job.seconds == 0:
        choices = Choices([[kept if kept and kept.original == plan else Preparation(plan, plan)]])
    else:
        choices = choices_for(plan, job.profile, budget, job.refused)
    count = len(choices.possible)
    if job.until_done and count > 1:
        job = replace(job, seconds=_SECONDS_A_STRATEGY * count)
    searches = _Searches(job, budget, progress)
    results = [searches.best_of(variants, 1 / count) for variants in choices.possible]
    best, *others = sorted(results, key=_cheapest_first)
    if best._preparation and best._preparation.plan is not plan:
        best = replace(best, before=job.judge(plan, budget))
    options = [_as_alternative(each) for each in others if each.needs_met or not best.needs_met]
    unmet = [_not_found(each) for each in others if best.needs_met and not each.needs_met]
    return replace(
        best,
        alternatives=(*best.alternatives, *options),
        impossible=(*choices.impossible, *unmet),
        scored_moves=searches.moves,
        graded_in_full=searches.graded_in_full,
        search_seconds=searches.seconds,
        stopped=job.stop.is_set(),
    )


def _cheapest_first(result: Result) -> tuple[object, ...]:
    return (False, result.price) if result.needs_met else (True, sort_key(result.after.rank))


def _as_alternative(result: Result) -> Proposal:
    return replace(result.alternatives[0], distance=1.0)


def _not_found(result: Result) -> Obstacle:
    fault = next(iter((*result.after.failures, *result.after.cannot_tell)), "")
    text = f"{TITLES[result.strategy]}: no plan was found that meets the needs. The closest fails on {fault}"
    return Obstacle(kind=result.strategy, description=text)


class _Searches:
    """Runs searches that share one job's limit, and reports their progress as that of one."""

    def __init__(self, job: SearchJob, budget: float | None, progress: Listener | None) -> None:
        self._job, self._budget, self._progress = job, budget, progress
        self._share_used = self.seconds = 0.0
        self.moves = self.graded_in_full = 0

    def best_of(self, variants: list[Preparation], share: float) -> Result:
        """Each variant has a short trial, and the best goes on."""
        if len(variants) == 1:
            return self._run(variants[0], share, self._job.start)
        trials = [(self._run(each, share * _TRIALS_SHARE / len(variants), None), each) for each in variants]
        leader, variant = min(trials, key=lambda pair: sort_key(pair[0].after.rank))
        return self._run(variant, share * (1 - _TRIALS_SHARE), leader, is_the_last=share == 1)

    def _run(self, preparation: Preparation, share: float, start: Proposal | None, is_the_last: bool = False) -> Result:
        job = self._job if share == 1 else replace(self._job.shortened(share), preview=self._job.preview)
        if is_the_last:
            job = replace(job, plans=self._job.plans, until_done=self._job.until_done)
        prices = job.profile.prices

        def listen(now: Progress) -> None:
            if self._progress:
                seconds, used = self.seconds + now.seconds, self._share_used + share * now.share
                self._progress(replace(now, seconds=seconds, share=used, scored_moves=self.moves + now.scored_moves))

        result = replace(job, start=start, spent=preparation.price(prices)).run(preparation.plan, self._budget, listen)
        self._share_used, self.seconds = self._share_used + share, self.seconds + result.search_seconds
        self.moves, self.graded_in_full = self.moves + result.scored_moves, self.graded_in_full + result.graded_in_full
        decided = tuple(each.priced(prices) for each in preparation.fittings)
        proposals = tuple(
            replace(each, works=(*decided, *each.works), strategy=preparation.strategy, _preparation=preparation)
            for each in result.alternatives
        )
        return replace(result, **vars(proposals[0]), alternatives=proposals)
