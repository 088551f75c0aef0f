"""Improve a plan."""

import math
import os
import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from criteria.verdict import verdict
from improver.scoring import ProfileLike, as_profile, check_dwelling
from improver.search.crew import Crew
from improver.search.methods import METHODS
from improver.search.repertoire import repertoire
from improver.search.result import Progress, Result
from improver.search.settings import Settings
from improver.search.walker import Walker
from plans.errors import InputError
from plans.packing.unpack import unpack
from plans.parameters import checked, suggestion
from plans.plan import Plan

DEFAULT_METHOD = "anneal"
DEFAULT_SECONDS = 10.0
MAX_WORKERS = 256


def improve(
    plan: Plan,
    profile: ProfileLike = "standard",
    *,
    method: str | Sequence[str] = DEFAULT_METHOD,
    seconds: float | None = None,
    moves: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    settings: Mapping[str, Any] | None = None,
    operators: Mapping[str, Any] | None = None,
    progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Result:
    """The best plan found, which never ranks below the input.

    Several methods run one after another and share the budget, which is `seconds` or `moves`. With `moves`, the same
    seed and number of workers give the same plan. `settings` override the profile's `[search]`, and `operators`
    replace its `[operators]`. `progress` is called ten times a second. Setting `stop` ends the search early.
    """
    profile, methods = as_profile(profile), _methods(method)
    checked(Settings, profile.search, f"{profile.name}, [search]")
    tuning = checked(Settings, {**profile.search, **(settings or {})}, "The search settings")
    weighted = repertoire(profile.operators if operators is None else operators, profile.folder, profile.name)
    _check_limits(seconds, moves, seed, workers)
    check_dwelling(plan)
    if seconds is None and moves is None and (tuning.attempts_per_level is None or "random" in methods):
        seconds = DEFAULT_SECONDS
    seeds = np.random.SeedSequence(seed).generate_state(workers or _cores(), np.uint64).tolist()
    walkers = [Walker(plan, profile, weighted, tuning, each) for each in seeds]
    before, stop = verdict(walkers[0].judge), stop or threading.Event()
    crew = Crew(walkers, seconds, moves, 1)
    crew.run(methods, progress or (lambda _: None), stop)
    best = walkers[0]
    best.restore(crew.best()[0].layout)
    return Result(
        plan=unpack(best.packed),
        before=before,
        after=verdict(best.judge),
        scored_moves=crew.history[-1].scored_moves,
        graded_in_full=sum(int(walker.search["graded_in_full"]) for walker in walkers),
        search_seconds=crew.history[-1].seconds,
        stopped=stop.is_set(),
        history=tuple(crew.history),
        operators=crew.tallies(),
    )


def _methods(method: str | Sequence[str]) -> list[str]:
    names = [name.strip().casefold() for name in (method.split(",") if isinstance(method, str) else method)]
    for name in names or [""]:
        if name not in METHODS:
            raise InputError(f'There is no method "{name}". {suggestion(name, METHODS)}')
    return names


def _check_limits(seconds: float | None, moves: int | None, seed: int, workers: int | None) -> None:
    if seconds is not None and moves is not None:
        raise InputError("A search is bounded by seconds or by moves. Give only one of them.")
    for name, value in (("seconds", seconds), ("moves", moves), ("seed", seed)):
        if value is not None and not 0 <= value < math.inf:
            raise InputError(f"The {name} cannot be {value}. Give 0 or more.")
    if workers is not None and not 1 <= workers <= MAX_WORKERS:
        raise InputError(f"The workers cannot be {workers}. Give 1 to {MAX_WORKERS}.")


def _cores() -> int:
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, MAX_WORKERS)
