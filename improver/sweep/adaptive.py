"""Tuning with Optuna's tree-structured Parzen estimator."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import optuna

from improver.search.recipe import Recipe
from improver.sweep.axes import Axis, Choice
from improver.sweep.definition import Definition

# The first trials are drawn at random, to give the estimator something to learn from.
_MAX_RANDOM_TRIALS = 10
_TRIALS_PER_RANDOM_TRIAL = 3


def tune(sweep: Definition, evaluate: Callable[[Sequence[Recipe]], list[float]]) -> None:
    """Let Optuna choose the recipes, learning only from whole batches in order.

    Its choices then depend on neither the workers nor their timing, and a resumed sweep makes the same choices again.
    """
    random_trials = min(_MAX_RANDOM_TRIALS, max(sweep.trials // _TRIALS_PER_RANDOM_TRIAL, 1))
    with _quiet():
        sampler = optuna.samplers.TPESampler(
            seed=sweep.strategy_seed, n_startup_trials=random_trials, constant_liar=True
        )
        study = optuna.create_study(direction="maximize", sampler=sampler)
    for first in range(0, sweep.trials, sweep.batch):
        with _quiet():
            trials = [study.ask() for _ in range(min(sweep.batch, sweep.trials - first))]
            recipes = [_suggest_recipe(sweep, trial) for trial in trials]
        merits = evaluate(recipes)
        with _quiet():
            for trial, merit in zip(trials, merits, strict=True):
                study.tell(trial, merit)


def _suggest_recipe(sweep: Definition, trial: optuna.Trial) -> Recipe:
    method = trial.suggest_categorical("method", sweep.methods)
    return Recipe.of(method, {name: _suggest_value(trial, name, axis) for name, axis in sweep.axes_of(method).items()})


def _suggest_value(trial: optuna.Trial, name: str, axis: Axis) -> Any:
    if isinstance(axis, Choice):
        return trial.suggest_categorical(name, axis.values)
    if axis.whole:
        return axis.rounded(trial.suggest_int(name, int(axis.low), int(axis.high), log=axis.log))
    return axis.rounded(trial.suggest_float(name, axis.low, axis.high, log=axis.log))


@contextmanager
def _quiet() -> Iterator[None]:
    verbosity = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.ERROR)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        optuna.logging.set_verbosity(verbosity)
