"""Which recipes a sweep tries: a grid, random draws, or Optuna's."""

import math
import random
from collections.abc import Callable, Sequence
from itertools import product

from improver.search.recipe import Recipe
from improver.sweep.axes import Choice
from improver.sweep.definition import MAX_RUNS, Definition
from plans.config.extras import needing
from plans.errors import InputError

Evaluator = Callable[[Sequence[Recipe]], list[float]]  # runs recipes, and gives the mean merit of each
_DRAWS_A_TRIAL = 50  # before the space is taken to hold no more recipes


def strategy(sweep: Definition) -> tuple[int, Callable[[Evaluator], object]]:
    """How many recipes it tries at most, and the function that has them judged."""
    count = sweep.trials
    if sweep.strategy == "grid":
        count = sum(math.prod(map(len, _choices(sweep, method))) for method in sweep.methods)
    if (runs := count * sweep.runs_of_a_recipe(sweep.tuning)) > MAX_RUNS:
        raise InputError(f"{sweep.source}: this makes {runs:,} runs, and the limit is {MAX_RUNS:,}. Try fewer values.")
    if sweep.strategy == "optuna":
        with needing("tune", "Adaptive tuning"):
            from improver.sweep.adaptive import tune
        return count, lambda evaluator: tune(sweep, evaluator)
    recipes = _grid(sweep) if sweep.strategy == "grid" else _drawn(sweep)
    return len(recipes), lambda evaluator: evaluator(recipes)


def _choices(sweep: Definition, method: str) -> list[tuple[object, ...]]:
    return [axis.values for axis in sweep.axes_of(method).values() if isinstance(axis, Choice)]


def _grid(sweep: Definition) -> list[Recipe]:
    return [
        Recipe.of(method, dict(zip(sweep.axes_of(method), values, strict=True)))
        for method in sweep.methods
        for values in product(*_choices(sweep, method))
    ]


def _drawn(sweep: Definition) -> list[Recipe]:
    chance, recipes = random.Random(sweep.strategy_seed), dict[Recipe, None]()
    for draw in range(sweep.trials * _DRAWS_A_TRIAL):
        method = sweep.methods[draw % len(sweep.methods)]
        recipes[Recipe.of(method, {name: axis.draw(chance) for name, axis in sweep.axes_of(method).items()})] = None
        if len(recipes) == sweep.trials:
            break
    return list(recipes)
