"""Walkers that search side by side, each on its own thread and from its own seed."""

import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait

from improver.search.archive import Find, distinct, order
from improver.search.budget import Budget
from improver.search.last_pass import last_pass
from improver.search.methods import METHODS
from improver.search.result import OperatorTally, Progress
from improver.search.walker import Walker

_GLANCE = 0.1  # seconds between reports of progress
_FIRST_GLANCE = 0.01  # most gains come early
_CALIBRATION_SHARE = 0.2
_LAST_PASS_SHARE = 0.03
_FIRST_SHARE = 0.5  # for the best plan, where alternatives are wanted


class Crew:
    """They share nothing while they run, so that a budget of moves gives the same plan every time."""

    def __init__(self, walkers: Sequence[Walker], seconds: float | None, moves: int | None, plans: int) -> None:
        self.walkers, self.history, self._plans = walkers, list[Progress](), plans
        self._halt, self._started, self._timed = threading.Event(), time.perf_counter(), moves is None
        if moves is None:
            self._budgets = [Budget.of_seconds(math.inf if seconds is None else seconds, self._halt)] * len(walkers)
        else:
            shares = [(moves + k) // len(walkers) for k in reversed(range(len(walkers)))]
            self._budgets = [self._of_moves(*pair) for pair in zip(walkers, shares, strict=True)]

    def run(self, methods: Sequence[str], listen: Callable[[Progress], None], stop: threading.Event) -> None:
        with ThreadPoolExecutor(len(self.walkers)) as pool:
            pairs = zip(self.walkers, self._budgets, strict=True)
            jobs = [pool.submit(self._work, walker, budget, methods) for walker, budget in pairs]
            try:
                while not stop.is_set() and not any(job.done() and job.exception() for job in jobs):
                    listen(now := self._glance())
                    if not wait(jobs, min(_FIRST_GLANCE + now.seconds / 4, _GLANCE), FIRST_EXCEPTION).not_done:
                        break
            finally:
                self._halt.set()
        for job in jobs:
            job.result()
        listen(self._glance())

    def best(self, sound: Callable[[Find], bool]) -> list[Find]:
        """The best plan that is sound, as the input is, and then the best that are unlike it and one another."""
        finds = distinct((find for walker in self.walkers for find in walker.results), self._plans, sound)
        return finds or distinct((find for walker in self.walkers for find in walker.spares), self._plans, sound)

    def tallies(self) -> tuple[OperatorTally, ...]:
        return tuple(
            OperatorTally(
                name=each.operator.name,
                **{
                    count: sum(int(walker.rows[k][count]) for walker in self.walkers)
                    for count in ("drawn", "valid", "accepted", "improved")
                },
            )
            for k, each in enumerate(self.walkers[0].operators)
        )

    def _of_moves(self, walker: Walker, moves: int) -> Budget:
        return Budget(lambda: walker.moves, 0, moves, True, self._halt)

    def _work(self, walker: Walker, budget: Budget, methods: Sequence[str]) -> None:
        walker.calibrate(budget.part(_CALIBRATION_SHARE))
        self._search(walker, budget.part(1 if self._plans == 1 else _FIRST_SHARE), methods)
        for left in reversed(range(1, self._plans)):
            if walker.results[-1].traits and not budget.spent:
                walker.seek_another_kind()
                self._search(walker, budget.part(1 / left), methods)
        if self._timed and self._plans == 1 and sum(walker.best_rank) <= 1e-12:
            self._halt.set()  # the others cannot beat a perfect score

    def _search(self, walker: Walker, budget: Budget, methods: Sequence[str]) -> None:
        searching = budget.part(1 - _LAST_PASS_SHARE * bool(walker.settings.last_pass))
        for done, method in enumerate(methods):
            walker.start_method()
            METHODS[method](walker, searching.part(1 / (len(methods) - done)))
            walker.file_best()
        walker.spares += walker.finds
        walker.results.append(last_pass(walker, budget) if walker.settings.last_pass else walker.finds[0])

    def _glance(self) -> Progress:
        progress = Progress(
            seconds=time.perf_counter() - self._started,
            share=min(budget.used for budget in self._budgets),
            scored_moves=sum(walker.moves for walker in self.walkers),
            rank=min((each.results[0].rank if each.results else each.best_rank for each in self.walkers), key=order),
        )
        self.history.append(progress)
        return progress
