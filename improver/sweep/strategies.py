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

Evaluator = Callable[[Sequence[Recipe]], list[float]]  # Runs recipes, and returns the mean merit of each.
_MAX_DRAWS_PER_TRIAL = 50  # After this many, the space is taken to hold no more recipes.


def strategy(sweep: Definition) -> tuple[int, Callable[[Evaluator], object]]:
    """Return the most recipes that the sweep tries, and a function that passes them to an evaluator."""
    count = sweep.trials
    if sweep.strategy == "grid":
        count = sum(math.prod(map(len, _grid_values(sweep, method))) for method in sweep.methods)
    if (runs := count * sweep.runs_per_recipe(sweep.tuning)) > MAX_RUNS:
        raise InputError(f"{sweep.source}: this makes {runs:,} runs, and the limit is {MAX_RUNS:,}. Try fewer values.")
    if sweep.strategy == "optuna":
        with needing("tune", "Adaptive tuning"):
            from improver.sweep.adaptive import tune
        return count, lambda evaluator: tune(sweep, evaluator)
    recipes = _grid_recipes(sweep) if sweep.strategy == "grid" else _random_recipes(sweep)
    return len(recipes), lambda evaluator: evaluator(recipes)


def _grid_values(sweep: Definition, method: str) -> list[tuple[object, ...]]:
    return [axis.values for axis in sweep.axes_of(method).values() if isinstance(axis, Choice)]


def _grid_recipes(sweep: Definition) -> list[Recipe]:
    return [
        Recipe.of(method, dict(zip(sweep.axes_of(method), values, strict=True)))
        for method in sweep.methods
        for values in product(*_grid_values(sweep, method))
    ]


def _random_recipes(sweep: Definition) -> list[Recipe]:
    rng = random.Random(sweep.strategy_seed)
    recipes = dict[Recipe, None]()  # The keys are an ordered set.
    for draw in range(sweep.trials * _MAX_DRAWS_PER_TRIAL):
        method = sweep.methods[draw % len(sweep.methods)]
        recipes[Recipe.of(method, {name: axis.draw(rng) for name, axis in sweep.axes_of(method).items()})] = None
        if len(recipes) == sweep.trials:
            break
    return list(recipes)
