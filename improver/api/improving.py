"""Improve a plan."""

import math
import os
import threading
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from criteria.profile import remedies_named
from improver.api.profiles import with_prices
from improver.api.scoring import ProfileLike, as_profile, check_dwelling
from improver.renovation.obstacles import (
    entrances_in_the_way,
    find_obstacles,
    floors_cut_off,
    refusals_in_the_way,
    stairs_in_the_way,
)
from improver.renovation.own_change import counted_from_home
from improver.renovation.refusals import Refusal, refusals_from
from improver.renovation.works import Work
from improver.search.diversity import MAX_ALTERNATIVES
from improver.search.recipe import Recipe, read_recipe
from improver.search.result import Obstacle, Progress, Proposal, Result
from improver.strategies.comparing import search_strategies
from plans.errors import InputError
from plans.model.plan import Plan

DEFAULT_SECONDS = 10.0
MAX_WORKERS = 256
_TRIAL_SHARE = 0.15  # of the search, for each further one that looks for an obstacle
_REFUSAL_SHARE = 0.5  # the same, for the one that does without the refusals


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
    prices: str | None = None,
    alternatives: int = 1,
    settings: Mapping[str, Any] | None = None,
    settings_file: str | os.PathLike[str] | None = None,
    operators: Mapping[str, Any] | None = None,
    start: Proposal | None = None,
    progress: Callable[[Progress], None] | None = None,
    preview: Callable[[Plan], None] | None = None,
    stop: threading.Event | None = None,
    without: str | Sequence[str] = (),
    refused: Iterable[Work | Refusal | Mapping[str, Any]] = (),
) -> Result:
    """Search for the least building work that makes a plan suit a profile.

    Where a stair is in the way, each strategy for it is searched. The cheapest is the result, and the others are among
    its alternatives. If the needs are not met and there are locks or a budget, up to three short searches follow, to
    find what is in the way.

    Parameters:
        plan: One dwelling, with an entrance.
        profile: A `Profile`, a built-in profile's name, or a TOML file.
        method: "random", "fihc", "bihc" or "anneal", which is the default. Several run one after another, and share the
            seconds or the moves.
        seconds: How long to search. By default that is 10, or less once independent searches agree, or up to 60 while
            a need is unmet.
        moves: How many moves to score instead. The same seed, moves and workers then give the same plan.
        seed: The seed of the random draws.
        workers: How many searches run side by side. The default is one for each core.
        budget: The most that the works may cost. The default is the profile's budget, if it has one.
        prices: The country whose price list replaces the profile's prices: "france", "germany", "uk" or "us".
        alternatives: How many plans of different kinds to find, the best included.
        settings: Overrides of the profile's `[search]` table. A key `weight.NAME` sets an operator's weight.
        settings_file: A file of a method, settings and weights, such as a sweep writes. The other arguments override
            it.
        operators: A table that replaces the profile's `[operators]`.
        start: An earlier proposal for this plan to go on from, the search's or one from `propose`. Works are still
            counted from `plan`. One that has a refused work is not gone on from.
        progress: Called at least ten times a second.
        preview: Called with the best plan as that changes, up to three times a second.
        stop: Set this event to end the search early.
        without: Remedies to rule out besides the profile's: "threshold", "entrance", "ramp", "step_lift", "stairlift",
            "lift" or "one_floor".
        refused: Works not to make again. Each is a `Work`, a `Refusal` or the JSON of one. If the needs are then not
            met, a further search without the refusals tells which are in the way.

    Returns:
        The best plan found, which never ranks below the input or `start`, with its works and its verdict.

    Raises:
        InputError: The plan, the profile or a setting is invalid, or both `seconds` and `moves` are given.

    Example:
        >>> plan = improver.read_plan("sample:flat")
        >>> result = improver.improve(plan, "wheelchair", moves=20_000, workers=1)
        >>> result.after.rank < result.before.rank and result.price > 0
        True
    """
    profile = with_prices(as_profile(profile), prices)
    budget = profile.budget if budget is None else budget
    ruled_out = remedies_named([without] if isinstance(without, str) else without)
    profile = replace(profile, without=(*profile.without, *ruled_out))
    recipe = (Recipe() if settings_file is None else read_recipe(settings_file)).overridden(method, settings or {})
    _check_limits({"seconds": seconds, "moves": moves, "seed": seed, "budget": budget}, workers, alternatives)
    job = recipe.job(profile if operators is None else replace(profile, operators=operators), seed, workers or cores())
    check_dwelling(plan)
    if seconds is None and moves is None and (job.settings.attempts_per_level is None or "random" in job.methods):
        seconds, job = DEFAULT_SECONDS, replace(job, until_done=True)
    job = replace(
        job, seconds=seconds, moves=moves, plans=alternatives, stop=stop or job.stop, start=start, preview=preview
    )
    job = replace(job, refused=refusals_from(refused))
    result = counted_from_home(search_strategies(job, plan, budget, progress), plan, profile, budget)
    if result.needs_met or result.stopped or not result.after.failures:
        return result
    refusals = result._preparation.refusals if result._preparation else ()
    obstacles = tuple(Obstacle(kind="step", description=text) for text in refusals)
    obstacles = (obstacles or entrances_in_the_way(result.plan, profile)) + stairs_in_the_way(result, profile)
    obstacles += floors_cut_off(result)
    if job.refused:
        trial = search_strategies(replace(job.shortened(_REFUSAL_SHARE), refused=()), plan, budget)
        obstacles = refusals_in_the_way(job.refused, result, [trial, *filter(None, [start])]) + obstacles
    obstacles = obstacles or find_obstacles(plan, budget, partial(search_strategies, job.shortened(_TRIAL_SHARE)))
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
