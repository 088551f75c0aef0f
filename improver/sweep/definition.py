"""A sweep file, read and checked before anything runs."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ConfigDict, Field

from improver.search.methods import DEFAULT_METHOD, method_names, reads_setting
from improver.search.recipe import Recipe
from improver.search.settings import SearchSettings
from improver.sweep.axes import Axis, Choice, Range, Span, once_each, read_axis
from improver.sweep.subjects import PlanEntry, PortablePlan, PortableProfile, find_plans
from plans.config.parameters import Amount, Names, Parameters, checked
from plans.config.plugins import folded
from plans.errors import InputError
from plans.formats.text import fold_keys, parse_versioned, read_bytes

VERSION = 1
MAX_RUNS = 1_000_000
MAX_SEEDS = 10_000
MAX_TRIALS = 10_000
_HELD_OUT_EVERY = 3


def _entries(given: object) -> object:
    entries = given if isinstance(given, list | tuple) else [given]
    return [{"file": os.fspath(each)} if isinstance(each, str | os.PathLike) else each for each in entries]


_Plans = Annotated[tuple[PlanEntry, ...], BeforeValidator(_entries, json_schema_input_type=str | list[str | PlanEntry])]
_Values = Annotated[Any, BeforeValidator(lambda v: v, json_schema_input_type=float | str | list[float | str] | Range)]
_Seeds = Annotated[Any, BeforeValidator(lambda v: v, json_schema_input_type=int | list[int])]


class _HeldOut(Parameters):
    plans: _Plans = ()
    seeds: _Seeds = None


class _File(Parameters):
    model_config = ConfigDict(title="plan-improver sweep")
    version: int = VERSION
    plans: _Plans
    profiles: Names = ("standard",)
    methods: Names = (DEFAULT_METHOD,)
    seeds: _Seeds = 3
    moves: Annotated[int, Field(ge=1, le=10**15)] | None = None
    seconds: Annotated[float, Field(gt=0)] | None = None
    budget: Amount | None = None
    strategy: Literal["grid", "random", "optuna"] = "grid"
    trials: Annotated[int, Field(ge=1, le=MAX_TRIALS)] = 30
    batch: Annotated[int, Field(ge=1, le=MAX_TRIALS)] = 4
    strategy_seed: Annotated[int, Field(ge=0, lt=2**31)] = 0
    search: dict[str, _Values] = {}  # noqa: RUF012
    operators: dict[str, _Values] = {}  # noqa: RUF012
    held_out: _HeldOut | None = None


class _Weight(Parameters):
    weight: Annotated[float, Field(ge=0, strict=True)]


@dataclass(frozen=True)
class Cases:
    """Each recipe of a stage is run on each of its plans, under each profile, from each of its seeds."""

    plans: tuple[PortablePlan, ...]
    seeds: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class Definition:
    source: str
    tuning: Cases
    held_out: Cases | None
    profiles: tuple[PortableProfile, ...]
    methods: tuple[str, ...]
    axes: Mapping[str, Axis]  # named as in `Recipe.values`
    moves: int | None
    seconds: float | None
    budget: float | None
    strategy: str
    trials: int
    batch: int
    strategy_seed: int
    notes: tuple[str, ...]

    def axes_of(self, method: str) -> dict[str, Axis]:
        return {
            name: axis for name, axis in self.axes.items() if name.startswith("weight.") or reads_setting(method, name)
        }

    def runs_of_a_recipe(self, cases: Cases) -> int:
        return len(cases.plans) * len(self.profiles) * len(cases.seeds)


def sweep_schema() -> dict[str, Any]:
    return _File.model_json_schema()


def read_definition(sweep: str | os.PathLike[str] | Mapping[str, Any]) -> Definition:
    """Paths in a file are from its folder."""
    if isinstance(sweep, Mapping):
        source, folder, document, notes = "The sweep", Path(), dict(sweep), list[str]()
    else:
        source, folder = os.fspath(sweep), Path(sweep).parent
        document, assumed = parse_versioned(read_bytes(sweep), source, "sweep", VERSION)
        notes = list(assumed)
    file = _parsed(document, source)
    methods = _methods(file, source)
    axes = _axes(file, methods, source)
    names = once_each(list(file.profiles), f"{source}, profiles")
    profiles = tuple(PortableProfile.of(name, folder) for name in names)
    tuning, held_out = _cases(file, folder, source, notes)
    definition = Definition(
        source=source,
        tuning=tuning,
        held_out=held_out,
        profiles=profiles,
        methods=methods,
        axes=axes,
        **file.model_dump(include={"moves", "seconds", "budget", "strategy", "trials", "batch", "strategy_seed"}),
        notes=tuple(notes),
    )
    _check_operators(definition)
    return definition


def _parsed(document: dict[str, Any], source: str) -> _File:
    file = checked(_File, {key: _tidied(key, value, source) for key, value in document.items()}, source)
    for key in ("plans", "profiles", "methods"):
        if not getattr(file, key):
            raise InputError(f'{source}: "{key}" is empty. Name at least one.')
    if (file.moves is None) == (file.seconds is None):
        raise InputError(f"{source}: each run needs one bound. Give either `moves` or `seconds`.")
    taken = {"grid": (), "random": ("trials", "strategy_seed"), "optuna": ("trials", "strategy_seed", "batch")}
    for key in taken["optuna"]:
        if key in file.model_fields_set and key not in taken[file.strategy]:
            raise InputError(f'{source}: the {file.strategy} strategy takes no "{key}". Remove it, or set `strategy`.')
    return file


def _tidied(key: str, value: Any, source: str) -> Any:
    if isinstance(value, Mapping) and key in ("search", "operators", "held_out"):
        return {folded(name): _tidied(name, each, source) for name, each in fold_keys(value, source).items()}
    if key == "plans" and isinstance(value, list):
        return [fold_keys(each, source) if isinstance(each, Mapping) else each for each in value]
    return value.strip().casefold() if key == "strategy" and isinstance(value, str) else value


def _methods(file: _File, source: str) -> tuple[str, ...]:
    try:
        chains = [",".join(method_names(method)) for method in file.methods]
    except InputError as error:
        raise InputError(f"{source}, methods: {error}") from None
    return once_each(chains, f"{source}, methods")


def _axes(file: _File, methods: tuple[str, ...], source: str) -> dict[str, Axis]:
    def setting(name: str, value: Any) -> Any:
        return getattr(checked(SearchSettings, {name: value}, f"{source}, [search]"), name)

    def weight(name: str, value: Any) -> float:
        return checked(_Weight, {"weight": value}, f"{source}, [operators] {name}").weight

    axes = {n: read_axis(v, partial(setting, n), f"{source}, [search] {n}") for n, v in sorted(file.search.items())}
    for name in axes:
        if not any(reads_setting(method, name) for method in methods):
            raise InputError(f'{source}: "{name}" has no effect on {" or ".join(methods)}. Remove it, or add a method.')
    if "initial_acceptance" in axes and axes.get("initial_temperature", Choice((None,))) != Choice((None,)):
        raise InputError(f'{source}: "initial_temperature" leaves "initial_acceptance" no effect. Keep one of them.')
    for name, given in sorted(file.operators.items()):
        axes[f"weight.{name}"] = read_axis(given, partial(weight, name), f"{source}, [operators] {name}")
    for name, axis in axes.items():
        if file.strategy == "grid" and isinstance(axis, Span):
            raise InputError(f'{source}: a grid needs to know how many values of "{name}" to take. Add `steps`.')
    if file.strategy != "grid" and all(isinstance(a, Choice) and len(a.values) == 1 for a in axes.values()):
        raise InputError(f"{source}: there is nothing to tune. Give a range or a list in [search] or [operators].")
    return axes


def _seeds(given: object, first: int, place: str) -> tuple[int, ...]:
    if type(given) is int and 1 <= given <= MAX_SEEDS:
        return tuple(range(first, first + given))
    if isinstance(given, list | tuple | range) and 1 <= len(given) <= MAX_SEEDS:
        if all(type(seed) is int and seed >= 0 for seed in given):
            return once_each(list(given), place)
    raise InputError(f"{place}: give how many, from 1 to {MAX_SEEDS:,}, or a list of whole numbers from 0 up.")


def _cases(file: _File, folder: Path, source: str, notes: list[str]) -> tuple[Cases, Cases | None]:
    plans = find_plans(file.plans, folder, f"{source}, plans", notes)
    seeds = _seeds(file.seeds, 0, f"{source}, seeds")
    if file.held_out is None and file.strategy == "grid":
        return Cases(plans, seeds), None
    given, place = file.held_out or _HeldOut(), f"{source}, [held_out]"
    fresh = _seeds(len(seeds) if given.seeds is None else given.seeds, max(seeds) + 1, f"{place} seeds")
    for seed in sorted(set(fresh) & set(seeds)):
        raise InputError(f"{place}: seed {seed} is tuned on too. Hold out other seeds.")
    kept = find_plans(given.plans, folder, f"{place} plans", notes) or plans[1::_HELD_OUT_EVERY]
    tuned = tuple(plan for plan in plans if all(plan.digest != other.digest for other in kept))
    if not kept or not tuned:
        raise InputError(f"{source}: tuning needs a plan to tune on and another to be judged on. Name more plans.")
    for name in sorted({plan.name for plan in tuned} & {plan.name for plan in kept}):
        raise InputError(f'{place}: another plan is called "{name}" too. Give one of them a `name`.')
    notes.append(f"Held out from tuning: {', '.join(plan.name for plan in kept)}.")
    return Cases(tuned, seeds), Cases(kept, fresh)


def _check_operators(definition: Definition) -> None:
    """With the least weight of each, which also finds a sweep that could leave no operator at all."""
    weights = {name: axis for name, axis in definition.axes.items() if name.startswith("weight.")}
    least = {name: axis.low if isinstance(axis, Span) else min(axis.values) for name, axis in weights.items()}
    for profile in definition.profiles:
        try:
            Recipe.of(DEFAULT_METHOD, least).job(profile.load(), 0, 1)
        except InputError as error:
            raise InputError(f"{definition.source}, with the profile {error}") from None
