"""Run CP-SAT under a deadline, in a way that Ctrl-C can interrupt."""

import os
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from ortools.sat.python import cp_model

from plans.errors import InputError

_MAX_SECONDS = 10**6
_MIN_PORTFOLIO_WORKERS = 8  # With fewer, CP-SAT leaves out the searches that find most solutions.
_SEED_RANGE = 2**31  # CP-SAT's seed is a signed 32-bit integer.
_POLL_SECONDS = 0.05
_MIN_CONFLICT_SECONDS = 5  # Explaining why there is no solution gets this long, even after the deadline.
_CONFLICT_TRY_SHARE = 0.15  # One feasibility check may take this share of the time for explaining.

ValueOf = Callable[[Any], int]  # Gives the value of a variable or an expression in one solution.
Item = TypeVar("Item")


@dataclass(frozen=True)
class Outcome:
    """The result of one call to the solver.

    `proven` means that the solution is optimal, that all solutions were enumerated, or that the model is infeasible.
    """

    found: bool
    proven: bool
    value: ValueOf
    bound: float


@dataclass(frozen=True)
class Deadline:
    """The time by which solving must end, with the seed and the stop event that every solve shares."""

    ends_at: float
    seed: int = 0
    stop: threading.Event = field(default_factory=threading.Event)

    @classmethod
    def after(cls, seconds: float, seed: int = 0, stop: threading.Event | None = None) -> "Deadline":
        if not 0 < seconds <= _MAX_SECONDS:
            raise InputError(f"The time cannot be {seconds} s. Give more than 0, and up to {_MAX_SECONDS:,}.")
        return cls(time.monotonic() + seconds, seed, stop or threading.Event())

    @property
    def seconds_left(self) -> float:
        return 0.0 if self.stop.is_set() else max(self.ends_at - time.monotonic(), 0.0)

    def share(self, share: float) -> "Deadline":
        """Return an earlier deadline that allows this share of the time left."""
        return self.reset_to(share * self.seconds_left)

    def reset_to(self, seconds: float) -> "Deadline":
        """Return a deadline `seconds` from now, even if that is later than this one."""
        return replace(self, ends_at=time.monotonic() + seconds)

    def solve(self, model: cp_model.CpModel, *, single_worker: bool = False) -> Outcome:
        """Solve the model. A single worker solves an easy model sooner than a portfolio can be started."""
        workers = 1 if single_worker else max(_MIN_PORTFOLIO_WORKERS, os.cpu_count() or 1)
        return self._run(model, None, num_workers=workers)

    def enumerate_solutions(self, model: cp_model.CpModel, on_solution: Callable[[ValueOf], bool]) -> Outcome:
        """Pass each solution to `on_solution`, which returns whether to go on."""
        callback = _SolutionCallback(on_solution)
        return self._run(model, callback, num_workers=1, enumerate_all_solutions=True, linearization_level=0)

    def _run(self, model: cp_model.CpModel, callback: "_SolutionCallback | None", **settings: object) -> Outcome:
        solver = cp_model.CpSolver()
        settings |= {
            "max_time_in_seconds": self.seconds_left,
            "random_seed": self.seed % _SEED_RANGE,
            "catch_sigint_signal": False,
        }
        for name, value in settings.items():
            setattr(solver.parameters, name, value)
        # The solver runs on another thread, so that this one can answer Ctrl-C.
        with ThreadPoolExecutor(1) as pool:
            running = pool.submit(solver.solve, model, callback)
            try:
                while not wait([running], _POLL_SECONDS).done:
                    if self.stop.is_set():
                        solver.stop_search()
            finally:
                solver.stop_search()
        status = running.result()
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(f"The model is invalid: {model.validate()}")
        return Outcome(
            found=status in (cp_model.OPTIMAL, cp_model.FEASIBLE),
            proven=status in (cp_model.OPTIMAL, cp_model.INFEASIBLE),
            value=solver.value,
            bound=solver.best_objective_bound,
        )


class _SolutionCallback(cp_model.CpSolverSolutionCallback):
    def __init__(self, on_solution: Callable[[ValueOf], bool]) -> None:
        super().__init__()
        self._on_solution = on_solution

    def on_solution_callback(self) -> None:
        if not self._on_solution(self.value):
            self.stop_search()


def shrink_conflict(
    items: Sequence[Item], is_infeasible: Callable[[list[Item], Deadline], bool], deadline: Deadline
) -> list[Item]:
    """Return a small infeasible subset of `items`, which must be infeasible as a whole.

    This is a deletion filter: ever shorter chunks of items are dropped while the rest are proven infeasible.
    """
    deadline = deadline.reset_to(max(deadline.seconds_left, _MIN_CONFLICT_SECONDS))
    seconds_per_try = _CONFLICT_TRY_SHARE * deadline.seconds_left
    kept = list(items)
    chunk = len(kept) + 1
    while chunk > 1 and deadline.seconds_left:
        chunk = (chunk + 1) // 2
        end = len(kept)
        while end > 0 and deadline.seconds_left:
            rest = kept[: max(end - chunk, 0)] + kept[end:]
            if is_infeasible(rest, deadline.reset_to(min(seconds_per_try, deadline.seconds_left))):
                kept = rest
            end -= chunk
    return kept
