"""Improve a plan."""

import math
import os
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from improver.api.scoring import ProfileLike, as_profile, check_dwelling
from improver.renovation.obstacles import find_obstacles, stairs_in_the_way
from improver.search.diversity import MAX_ALTERNATIVES
from improver.search.recipe import Recipe, read_recipe
from improver.search.result import Progress, Proposal, Result
from plans.errors import InputError
from plans.model.plan import Plan

DEFAULT_SECONDS = 10.0
MAX_WORKERS = 256
_TRIAL_SHARE = 0.15  # of the search, for each further one that looks for an obstacle


def improve(
    plan: Plan,
    profile: ProfileLike = "standard",
    *,
    method: str | Sequence[str] | None = None,
    seconds: float | None = None,
    moves: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    budget: float | None = None,
    alternatives: int = 1,
    settings: Mapping[str, Any] | None = None,
    settings_file: str | os.PathLike[str] | None = None,
    operators: Mapping[str, Any] | None = None,
    start: Proposal | None = None,
    progress: Callable[[Progress], None] | None = None,
    preview: Callable[[Plan], None] | None = None,
    stop: threading.Event | None = None,
) -> Result:
    """The best plan found, which never ranks below the input.

    Several methods run one after another and share the `seconds` or `moves`. With `moves`, the same seed and number
    of workers give the same plan. `budget` caps the price of the works. `alternatives` counts the best plan too.
    `settings` override the profile's `[search]`, or with `weight.NAME` an operator's weight. `operators` replace its
    `[operators]`. A `settings_file`, such as a sweep writes, gives a method, settings and weights; the other arguments
    override it. The method is "anneal" by default. `progress` is called at least ten times a second. Setting `stop`
    ends the search early.

    `start` is an earlier proposal for this plan to go on from. It then takes the input's place as the plan to beat, and
    works are still counted from `plan`. `preview` is given the best plan as it changes, up to three times a second.

    If the needs are not met and there are locks or a budget, up to three short searches follow, to find `obstacles`.
    """
    profile = as_profile(profile)
    recipe = (Recipe() if settings_file is None else read_recipe(settings_file)).overridden(method, settings or {})
    _check_limits({"seconds": seconds, "moves": moves, "seed": seed, "budget": budget}, workers, alternatives)
    job = recipe.job(profile if operators is None else replace(profile, operators=operators), seed, workers or cores())
    check_dwelling(plan)
    if seconds is None and moves is None and (job.settings.attempts_per_level is None or "random" in job.methods):
        seconds = DEFAULT_SECONDS
    job = replace(
        job, seconds=seconds, moves=moves, plans=alternatives, stop=stop or job.stop, start=start, preview=preview
    )
    result = job.run(plan, budget, progress)
    if result.needs_met or result.stopped:
        return result
    obstacles = stairs_in_the_way(result, profile) or find_obstacles(plan, budget, job.shortened(_TRIAL_SHARE).run)
    return replace(result, obstacles=obstacles)


def _check_limits(amounts: Mapping[str, float | None], workers: int | None, alternatives: int) -> None:
    if amounts["seconds"] is not None and amounts["moves"] is not None:
        raise InputError("A search is bounded by seconds or by moves. Give only one of them.")
    for name, value in amounts.items():
        if value is not None and not 0 <= value < math.inf:
            raise InputError(f"The {name} cannot be {value}. Give 0 or more.")
    for name, count, most in (("workers", workers, MAX_WORKERS), ("alternatives", alternatives, MAX_ALTERNATIVES)):
        if count is not None and not 1 <= count <= most:
            raise InputError(f"The {name} cannot be {count}. Give 1 to {most}.")


def cores() -> int:
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, MAX_WORKERS)
