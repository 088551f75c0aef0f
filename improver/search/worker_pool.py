"""Workers that search side by side, each on its own thread and from its own seed."""

import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import replace
from functools import partial

from criteria.rank import sort_key
from improver.search.agreement import is_settled, is_worth_going_on
from improver.search.archive import Solution, distinct
from improver.search.exchange import Exchange
from improver.search.last_pass import last_pass
from improver.search.limit import SearchLimit
from improver.search.methods import METHODS
from improver.search.result import OperatorTally, Progress
from improver.search.worker import Worker

_PROGRESS_INTERVAL = 0.1  # seconds between reports of progress
_FIRST_PROGRESS_INTERVAL = 0.01  # most gains come early
_CALIBRATION_SHARE = 0.2
_LAST_PASS_SHARE = 0.03
_PASSES = (0.5, 0.5, 0.5, 1.0)  # shares of what is left, for a method whose plan the planner may reject
_MOST_EXTENSIONS = 5  # further spans of the time, for a search with no limit that has not met the needs
_FIRST_SHARE = 0.5  # for the best plan, where alternatives are wanted


class WorkerPool:
    """Runs one independent search on each thread.

    The searches share plans only through an `Exchange`, so a limit of moves gives the same plan every time.
    """

    def __init__(
        self, workers: Sequence[Worker], seconds: float | None, moves: int | None, plans: int, until_done: bool = False
    ) -> None:
        self.workers = workers
        self.history: list[Progress] = []
        self._plans, self._seconds, self._until_done = plans, seconds, until_done
        self._enough = threading.Event()  # ends the methods, where `_halt` ends the last pass too
        self._halt = threading.Event()
        self._exchange = Exchange(len(workers))
        self._started = time.perf_counter()
        self._timed = moves is None
        if moves is None:
            self._limits = [SearchLimit.of_seconds(math.inf if seconds is None else seconds, self._halt)] * len(workers)
        else:
            shares = [(moves + k) // len(workers) for k in reversed(range(len(workers)))]
            self._limits = [self._of_moves(worker, share) for worker, share in zip(workers, shares, strict=True)]

    def run(self, methods: Sequence[str], listen: Callable[[Progress], None], stop: threading.Event) -> None:
        with ThreadPoolExecutor(len(self.workers)) as pool:
            jobs = [pool.submit(self._work, number, methods) for number in range(len(self.workers))]
            try:
                while not stop.is_set() and not any(job.done() and job.exception() for job in jobs):
                    progress = self._record_progress()
                    listen(progress)
                    if self._until_done and self._plans == 1 and is_settled(self.workers, self.history):
                        self._enough.set()
                    interval = min(_FIRST_PROGRESS_INTERVAL + progress.seconds / 4, _PROGRESS_INTERVAL)
                    if not wait(jobs, interval, FIRST_EXCEPTION).not_done:
                        break
            finally:
                self._halt.set()
        for job in jobs:
            job.result()
        listen(self._record_progress())

    def best(self, is_valid: Callable[[Solution], bool]) -> list[Solution]:
        """The best valid solution, and then the best that are unlike it and one another.

        If no result is valid, they come from the fallbacks, among which is the input.
        """
        results = (solution for worker in self.workers for solution in worker.results)
        fallbacks = (solution for worker in self.workers for solution in worker.fallbacks)
        return distinct(results, self._plans, is_valid) or distinct(fallbacks, self._plans, is_valid)

    def tallies(self) -> tuple[OperatorTally, ...]:
        return tuple(
            OperatorTally(
                name=each.operator.name,
                **{
                    count: sum(int(worker.rows[k][count]) for worker in self.workers)
                    for count in ("drawn", "valid", "accepted", "improved")
                },
            )
            for k, each in enumerate(self.workers[0].operators)
        )

    def _of_moves(self, worker: Worker, moves: int) -> SearchLimit:
        return SearchLimit(lambda: worker.moves, 0, moves, True, self._halt)

    def _work(self, number: int, methods: Sequence[str]) -> None:
        worker = self.workers[number]
        worker.swap = partial(self._exchange.swap, number)
        try:
            limit = self._find_best(worker, self._limits[number], methods)
        finally:
            self._exchange.leave(number)
        for left in reversed(range(1, self._plans)):
            if worker.results[-1].changes and not limit.spent:
                worker.start_alternative()
                self._run_methods(worker, span := limit.part(1 / left), methods)
                self._finish(worker, span)
        if self._timed and self._plans == 1 and worker.results[-1].rank.is_perfect:
            self._halt.set()  # the others cannot beat a perfect score

    def _find_best(self, worker: Worker, limit: SearchLimit, methods: Sequence[str]) -> SearchLimit:
        """Returns the limit for the alternatives, which is a new one if the search had to go on."""
        worker.calibrate(limit.part(_CALIBRATION_SHARE))
        first = limit.part(1 if self._plans == 1 else _FIRST_SHARE)
        self._run_methods(worker, first, methods)
        for _ in range(_MOST_EXTENSIONS if self._until_done else 0):
            if self._halt.is_set() or worker.stuck or not is_worth_going_on(self.history[:]):
                break
            limit = SearchLimit.of_seconds(self._seconds or 0.0, self._halt)
            first = limit.part(1 if self._plans == 1 else _FIRST_SHARE)
            self._run_methods(worker, first, methods)
        if worker.moves and not worker.prices_reached:  # with no rounds, the whole search counts as one
            worker.note_price_of(worker.archive[0])
        self._finish(worker, first)
        return limit

    def _run_methods(self, worker: Worker, limit: SearchLimit, methods: Sequence[str]) -> None:
        searching = limit.part(1 - _LAST_PASS_SHARE if worker.settings.last_pass else 1)
        searching = replace(searching, enough=self._enough)
        for done, method in enumerate(methods):
            worker.start_method()
            _run_method(worker, method, searching.part(1 / (len(methods) - done)))

    def _finish(self, worker: Worker, limit: SearchLimit) -> None:
        worker.fallbacks += worker.archive
        worker.results.append(last_pass(worker, limit) if worker.settings.last_pass else worker.archive[0])

    def _record_progress(self) -> Progress:
        progress = Progress(
            seconds=time.perf_counter() - self._started,
            share=min(limit.used for limit in self._limits),
            scored_moves=sum(worker.moves for worker in self.workers),
            rank=min((worker.proven_rank for worker in self.workers), key=sort_key),
        )
        self.history.append(progress)
        return progress


def _run_method(worker: Worker, method: str, limit: SearchLimit) -> None:
    """Annealing in rounds meets the planner after each round. Any other method is run in passes, to the same end."""
    has_rounds = method == "anneal" and worker.settings.round_moves is not None
    *earlier, last = _PASSES if worker.is_driven and not has_rounds else (1.0,)
    for share in earlier:
        METHODS[method](worker, limit.part(share))
        worker.start_from(worker.archive_best() or worker.archive[0])
    METHODS[method](worker, limit.part(last))
    worker.archive_best()
