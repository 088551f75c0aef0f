"""One run, as a worker makes it."""

import threading
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import criteria
import improver
import operators
import plans
from improver.search.result import Progress
from improver.sweep.inputs import PortableProfile, digest_of, plan_digest
from improver.sweep.result import Run, Trial, merit
from plans.errors import InputError
from plans.model.plan import Plan

_DECIMALS = 9
_SECONDS_DECIMALS = 3
_MAX_CURVE_POINTS = 200
_profile_lock = threading.Lock()  # A Dask worker may have several threads.


@dataclass(frozen=True)
class Task:
    """A trial, with all that a worker needs to run it."""

    trial: Trial
    plan: Plan
    profile: PortableProfile
    moves: int | None
    seconds: float | None
    budget: float | None

    def failed(self, error: str) -> Run:
        return Run(**vars(self.trial), error=error)


@cache
def source_digest() -> str:
    """Hash all the program's source, since other code would give other results from the same seed."""
    packages = (Path(package.__file__ or "").parent for package in (plans, criteria, operators, improver))
    sources = (path.read_text("utf-8") for package in packages for path in sorted(package.rglob("*.py")))
    return digest_of("".join(sources).encode())


def run_task(task: Task) -> Run:
    """Make the same search as `improve` on one worker, so that `improve --workers 1` repeats the run."""
    trial = task.trial
    try:
        with _profile_lock:
            job = trial.recipe.job(task.profile.load(), trial.seed, workers=1)
        result = replace(job, moves=task.moves, seconds=task.seconds).run(task.plan, task.budget)
    except Exception as error:  # A user's own criterion may raise anything, and the other runs must go on.
        return task.failed(str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}")
    start_merit = round(merit(result.before.rank), _DECIMALS)
    end_merit = round(merit(result.after.rank), _DECIMALS)
    seconds = round(result.search_seconds, _SECONDS_DECIMALS)
    start, end = (0.0, 0, start_merit), (seconds, result.scored_moves, end_merit)
    return Run(
        **vars(trial),
        merit=end_merit,
        score=round(result.score, _DECIMALS),
        needs_met=result.needs_met,
        miss=round(result.after.rank.miss, _DECIMALS),
        price=result.price,
        scored_moves=result.scored_moves,
        digest=plan_digest(result.plan),
        seconds=seconds,
        curve=(start, *_gains(result.history[1:-1], start_merit), end),
    )


def _gains(history: Sequence[Progress], best: float) -> Iterator[tuple[float, int, float]]:
    """Yield the seconds, the scored moves and the merit wherever the merit changes, in a thinned-out history."""
    for progress in history[:: len(history) // _MAX_CURVE_POINTS + 1]:
        if (reached := round(merit(progress.rank), _DECIMALS)) != best:
            best = reached
            yield round(progress.seconds, _SECONDS_DECIMALS), progress.scored_moves, reached
