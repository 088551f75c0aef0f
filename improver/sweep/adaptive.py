"""Tuning with Optuna's tree-structured Parzen estimator."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import optuna

from improver.search.recipe import Recipe
from improver.sweep.axes import Axis, Choice
from improver.sweep.definition import Definition

_MOST_RANDOM_TRIALS = 10


def tune(sweep: Definition, evaluator: Callable[[Sequence[Recipe]], list[float]]) -> None:
    """It learns only from whole batches, in order.

    So what it asks for depends on neither the workers nor their timing, and a resumed sweep asks for the same again.
    """
    startup = min(_MOST_RANDOM_TRIALS, max(sweep.trials // 3, 1))
    with _quiet():
        sampler = optuna.samplers.TPESampler(seed=sweep.strategy_seed, n_startup_trials=startup, constant_liar=True)
        study = optuna.create_study(direction="maximize", sampler=sampler)
    for first in range(0, sweep.trials, sweep.batch):
        with _quiet():
            trials = [study.ask() for _ in range(min(sweep.batch, sweep.trials - first))]
            recipes = [_recipe(sweep, trial) for trial in trials]
        merits = evaluator(recipes)
        with _quiet():
            for trial, merit in zip(trials, merits, strict=True):
                study.tell(trial, merit)


def _recipe(sweep: Definition, trial: optuna.Trial) -> Recipe:
    method = trial.suggest_categorical("method", sweep.methods)
    return Recipe.of(method, {name: _suggested(trial, name, axis) for name, axis in sweep.axes_of(method).items()})


def _suggested(trial: optuna.Trial, name: str, axis: Axis) -> Any:
    if isinstance(axis, Choice):
        return trial.suggest_categorical(name, axis.values)
    if axis.whole:
        return axis.rounded(trial.suggest_int(name, int(axis.low), int(axis.high), log=axis.log))
    return axis.rounded(trial.suggest_float(name, axis.low, axis.high, log=axis.log))


@contextmanager
def _quiet() -> Iterator[None]:
    usual = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        optuna.logging.set_verbosity(usual)
