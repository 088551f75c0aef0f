"""Read a sweep file, and check all of it before anything runs."""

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
from improver.sweep.axes import Axis, Choice, Interval, Range, read_axis, require_unique
from improver.sweep.inputs import PlanEntry, PortablePlan, PortableProfile, find_plans
from plans.config.parameters import Amount, Names, Parameters, checked
from plans.config.plugins import folded
from plans.errors import InputError
from plans.formats.text import fold_keys, parse_versioned, read_bytes

VERSION = 1
MAX_RUNS = 1_000_000
MAX_SEEDS = 10_000
MAX_TRIALS = 10_000
_HELD_OUT_EVERY = 3  # By default, every third plan is held out.
_WEIGHT_PREFIX = "weight."  # This marks the axis of an operator's weight.
_STRATEGY_KEYS = {"grid": (), "random": ("trials", "strategy_seed"), "optuna": ("trials", "strategy_seed", "batch")}


def _as_plan_entries(given: object) -> object:
    entries = given if isinstance(given, list | tuple) else [given]
    return [{"file": os.fspath(each)} if isinstance(each, str | os.PathLike) else each for each in entries]


_Plans = Annotated[
    tuple[PlanEntry, ...], BeforeValidator(_as_plan_entries, json_schema_input_type=str | list[str | PlanEntry])
]
_Values = Annotated[Any, BeforeValidator(lambda v: v, json_schema_input_type=float | str | list[float | str] | Range)]
_Seeds = Annotated[Any, BeforeValidator(lambda v: v, json_schema_input_type=int | list[int])]


# The names of the next two tables appear in the published JSON Schema.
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
    """The plans and seeds of one stage. Each recipe is run on each plan, under each profile, from each seed."""

    plans: tuple[PortablePlan, ...]
    seeds: tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class Definition:
    """A checked sweep, with its plans and profiles loaded."""

    source: str
    tuning: Cases
    held_out: Cases | None
    profiles: tuple[PortableProfile, ...]
    methods: tuple[str, ...]
    axes: Mapping[str, Axis]  # The names are those of `Recipe.values`.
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
            name: axis
            for name, axis in self.axes.items()
            if name.startswith(_WEIGHT_PREFIX) or reads_setting(method, name)
        }

    def runs_per_recipe(self, cases: Cases) -> int:
        return len(cases.plans) * len(self.profiles) * len(cases.seeds)


def sweep_schema() -> dict[str, Any]:
    return _File.model_json_schema()


def read_definition(sweep: str | os.PathLike[str] | Mapping[str, Any]) -> Definition:
    """Read a file or a mapping. Paths in a file are relative to the file's folder."""
    if isinstance(sweep, Mapping):
        source, folder = "The sweep", Path()
        document = dict(sweep)
        notes: list[str] = []
    else:
        source, folder = os.fspath(sweep), Path(sweep).parent
        document, assumed = parse_versioned(read_bytes(sweep), source, "sweep", VERSION)
        notes = list(assumed)
    file = _validate(document, source)
    methods = _read_methods(file, source)
    axes = _read_axes(file, methods, source)
    names = require_unique(list(file.profiles), f"{source}, profiles")
    profiles = tuple(PortableProfile.of(name, folder) for name in names)
    tuning, held_out = _read_stages(file, folder, source, notes)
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


def _validate(document: dict[str, Any], source: str) -> _File:
    file = checked(_File, {key: _normalise(key, value, source) for key, value in document.items()}, source)
    for key in ("plans", "profiles", "methods"):
        if not getattr(file, key):
            raise InputError(f'{source}: "{key}" is empty. Name at least one.')
    if (file.moves is None) == (file.seconds is None):
        raise InputError(f"{source}: each run needs one bound. Give either `moves` or `seconds`.")
    for key in ("trials", "strategy_seed", "batch"):
        if key in file.model_fields_set and key not in _STRATEGY_KEYS[file.strategy]:
            raise InputError(f'{source}: the {file.strategy} strategy takes no "{key}". Remove it, or set `strategy`.')
    return file


def _normalise(key: str, value: Any, source: str) -> Any:
    if isinstance(value, Mapping) and key in ("search", "operators", "held_out"):
        return {folded(name): _normalise(name, each, source) for name, each in fold_keys(value, source).items()}
    if key == "plans" and isinstance(value, list):
        return [fold_keys(each, source) if isinstance(each, Mapping) else each for each in value]
    return value.strip().casefold() if key == "strategy" and isinstance(value, str) else value


def _read_methods(file: _File, source: str) -> tuple[str, ...]:
    try:
        chains = [",".join(method_names(method)) for method in file.methods]
    except InputError as error:
        raise InputError(f"{source}, methods: {error}") from None
    return require_unique(chains, f"{source}, methods")


def _read_axes(file: _File, methods: tuple[str, ...], source: str) -> dict[str, Axis]:
    def check_setting(name: str, value: Any) -> Any:
        return getattr(checked(SearchSettings, {name: value}, f"{source}, [search]"), name)

    def check_weight(name: str, value: Any) -> float:
        return checked(_Weight, {"weight": value}, f"{source}, [operators] {name}").weight

    axes = {
        name: read_axis(given, partial(check_setting, name), f"{source}, [search] {name}")
        for name, given in sorted(file.search.items())
    }
    for name in axes:
        if not any(reads_setting(method, name) for method in methods):
            raise InputError(f'{source}: "{name}" has no effect on {" or ".join(methods)}. Remove it, or add a method.')
    unset = Choice((None,))
    if "initial_acceptance" in axes and axes.get("initial_temperature", unset) != unset:
        raise InputError(f'{source}: "initial_temperature" leaves "initial_acceptance" no effect. Keep one of them.')
    for name, given in sorted(file.operators.items()):
        axes[_WEIGHT_PREFIX + name] = read_axis(given, partial(check_weight, name), f"{source}, [operators] {name}")
    for name, axis in axes.items():
        if file.strategy == "grid" and isinstance(axis, Interval):
            raise InputError(f'{source}: a grid needs to know how many values of "{name}" to take. Add `steps`.')
    is_fixed = all(isinstance(axis, Choice) and len(axis.values) == 1 for axis in axes.values())
    if file.strategy != "grid" and is_fixed:
        raise InputError(f"{source}: there is nothing to tune. Give a range or a list in [search] or [operators].")
    return axes


def _read_seeds(given: object, first: int, place: str) -> tuple[int, ...]:
    if type(given) is int and 1 <= given <= MAX_SEEDS:
        return tuple(range(first, first + given))
    if isinstance(given, list | tuple | range) and 1 <= len(given) <= MAX_SEEDS:
        if all(type(seed) is int and seed >= 0 for seed in given):
            return require_unique(list(given), place)
    raise InputError(f"{place}: give how many, from 1 to {MAX_SEEDS:,}, or a list of whole numbers from 0 up.")


def _read_stages(file: _File, folder: Path, source: str, notes: list[str]) -> tuple[Cases, Cases | None]:
    """Return the cases to tune on, and the held-out cases if there are any."""
    plans = find_plans(file.plans, folder, f"{source}, plans", notes)
    seeds = _read_seeds(file.seeds, 0, f"{source}, seeds")
    if file.held_out is None and file.strategy == "grid":
        return Cases(plans, seeds), None
    given = file.held_out or _HeldOut()
    place = f"{source}, [held_out]"
    held_seeds = _read_seeds(len(seeds) if given.seeds is None else given.seeds, max(seeds) + 1, f"{place} seeds")
    if shared_seeds := set(held_seeds) & set(seeds):
        raise InputError(f"{place}: seed {min(shared_seeds)} is tuned on too. Hold out other seeds.")
    held_plans = find_plans(given.plans, folder, f"{place} plans", notes) or plans[1::_HELD_OUT_EVERY]
    tuning_plans = tuple(plan for plan in plans if all(plan.digest != held.digest for held in held_plans))
    if not held_plans or not tuning_plans:
        raise InputError(f"{source}: tuning needs a plan to tune on and another to be judged on. Name more plans.")
    if shared_names := {plan.name for plan in tuning_plans} & {plan.name for plan in held_plans}:
        raise InputError(f'{place}: another plan is called "{min(shared_names)}" too. Give one of them a `name`.')
    notes.append(f"Held out from tuning: {', '.join(plan.name for plan in held_plans)}.")
    return Cases(tuning_plans, seeds), Cases(held_plans, held_seeds)


def _check_operators(definition: Definition) -> None:
    """Try the least weight of each operator, which also catches a sweep that could leave no operator at all."""
    weights = {name: axis for name, axis in definition.axes.items() if name.startswith(_WEIGHT_PREFIX)}
    least = {name: axis.low if isinstance(axis, Interval) else min(axis.values) for name, axis in weights.items()}
    for profile in definition.profiles:
        try:
            Recipe.of(DEFAULT_METHOD, least).job(profile.load(), 0, 1)
        except InputError as error:
            raise InputError(f"{definition.source}, with the profile {error}") from None
