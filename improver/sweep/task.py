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
from improver.sweep.result import Run, Trial, merit
from improver.sweep.subjects import PortableProfile, digest_of, plan_digest
from plans.errors import InputError
from plans.model.plan import Plan

_DECIMALS = 9
_MOST_POINTS = 200
_loading = threading.Lock()  # a Dask worker may have several threads


@dataclass(frozen=True)
class Task:
    trial: Trial
    plan: Plan
    profile: PortableProfile
    moves: int | None
    seconds: float | None
    budget: float | None

    def failed(self, error: str) -> Run:
        return Run(**vars(self.trial), error=error)


@cache
def build() -> str:
    """A digest of all the program's source, since other code would give other results from the same seed."""
    packages = (Path(package.__file__ or "").parent for package in (plans, criteria, operators, improver))
    sources = (path.read_text("utf-8") for package in packages for path in sorted(package.rglob("*.py")))
    return digest_of("".join(sources).encode())


def perform(task: Task) -> Run:
    """The search of `improve` on one worker, so that `improve --workers 1` repeats it."""
    trial = task.trial
    try:
        with _loading:
            job = trial.recipe.job(task.profile.load(), trial.seed, workers=1)
        result = replace(job, moves=task.moves, seconds=task.seconds).run(task.plan, task.budget)
    except Exception as error:  # a user's own criterion may raise anything, and the other runs must go on
        return task.failed(str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}")
    reached = round(merit(result.after.rank), _DECIMALS)
    start = (0.0, 0, round(merit(result.before.rank), _DECIMALS))
    end = (round(result.search_seconds, 3), result.scored_moves, reached)
    return Run(
        **vars(trial),
        merit=reached,
        score=round(result.score, _DECIMALS),
        needs_met=result.needs_met,
        miss=round(result.after.rank.miss, _DECIMALS),
        price=result.price,
        scored_moves=result.scored_moves,
        digest=plan_digest(result.plan),
        seconds=end[0],
        curve=(start, *_gains(result.history[1:-1], start[2]), end),
    )


def _gains(history: Sequence[Progress], best: float) -> Iterator[tuple[float, int, float]]:
    for now in history[:: len(history) // _MOST_POINTS + 1]:
        if (reached := round(merit(now.rank), _DECIMALS)) != best:
            best = reached
            yield round(now.seconds, 3), now.scored_moves, reached
