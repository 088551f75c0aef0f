"""CP-SAT under a time limit, which Ctrl-C can end."""

import os
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from ortools.sat.python import cp_model

from plans.errors import InputError

_MOST_SECONDS = 10**6
_PORTFOLIO = 8  # with fewer, CP-SAT leaves out the searches that find most solutions
_GLANCE = 0.05  # seconds
_LEAST_SECONDS = 5  # to explain why there is no solution
_ONE_TRY = 0.15  # of that time

Value = Callable[[Any], int]
Item = TypeVar("Item")


@dataclass(frozen=True)
class Outcome:
    """`proven`: optimal, all listed, or shown to have no solution."""

    found: bool
    proven: bool
    value: Value
    bound: float


@dataclass(frozen=True)
class Clock:
    ends: float
    seed: int = 0
    stop: threading.Event = field(default_factory=threading.Event)

    @classmethod
    def of(cls, seconds: float, seed: int = 0, stop: threading.Event | None = None) -> "Clock":
        if not 0 < seconds <= _MOST_SECONDS:
            raise InputError(f"The time cannot be {seconds} s. Give more than 0, and up to {_MOST_SECONDS:,}.")
        return cls(time.monotonic() + seconds, seed, stop or threading.Event())

    @property
    def left(self) -> float:
        return 0.0 if self.stop.is_set() else max(self.ends - time.monotonic(), 0.0)

    def share(self, share: float) -> "Clock":
        return self.lasting(share * self.left)

    def lasting(self, seconds: float) -> "Clock":
        """Even past this clock's end."""
        return replace(self, ends=time.monotonic() + seconds)

    def solve(self, model: cp_model.CpModel, *, easy: bool = False) -> Outcome:
        """An `easy` model is solved sooner by one worker than a portfolio can be started."""
        return self._run(model, None, num_workers=1 if easy else max(_PORTFOLIO, os.cpu_count() or 1))

    def list_all(self, model: cp_model.CpModel, take: Callable[[Value], bool]) -> Outcome:
        """`take` is given each solution, and says whether to go on."""
        return self._run(model, _Listener(take), num_workers=1, enumerate_all_solutions=True, linearization_level=0)

    def _run(self, model: cp_model.CpModel, listener: "_Listener | None", **settings: object) -> Outcome:
        solver = cp_model.CpSolver()
        settings |= {"max_time_in_seconds": self.left, "random_seed": self.seed % 2**31, "catch_sigint_signal": False}
        for name, value in settings.items():
            setattr(solver.parameters, name, value)
        with ThreadPoolExecutor(1) as pool:
            running = pool.submit(solver.solve, model, listener)
            try:
                while not wait([running], _GLANCE).done:
                    if self.stop.is_set():
                        solver.stop_search()
            finally:
                solver.stop_search()
        if (status := running.result()) == cp_model.MODEL_INVALID:
            raise RuntimeError(f"The model is invalid: {model.validate()}")
        found, proven = (status in (cp_model.OPTIMAL, other) for other in (cp_model.FEASIBLE, cp_model.INFEASIBLE))
        return Outcome(found, proven, solver.value, solver.best_objective_bound)


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, take: Callable[[Value], bool]) -> None:
        super().__init__()
        self._take = take

    def on_solution_callback(self) -> None:
        if not self._take(self.value):
            self.stop_search()


def fewest_that_fail(items: Sequence[Item], fails: Callable[[list[Item], Clock], bool], clock: Clock) -> list[Item]:
    """All the items together must fail. Runs of them are dropped, ever shorter, while the rest are proven to fail."""
    clock, kept = clock.lasting(max(clock.left, _LEAST_SECONDS)), list(items)
    seconds, run = _ONE_TRY * clock.left, len(kept) + 1
    while run > 1 and clock.left:
        run, end = (run + 1) // 2, len(kept)
        while end > 0 and clock.left:
            fewer = kept[: max(end - run, 0)] + kept[end:]
            kept, end = fewer if fails(fewer, clock.lasting(min(seconds, clock.left))) else kept, end - run
    return kept
