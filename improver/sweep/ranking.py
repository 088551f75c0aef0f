"""Rank recipes, and say how sure the ranking is."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from statistics import fmean
from typing import TypeVar

import numpy as np

from improver.search.recipe import Recipe
from improver.sweep.manifest import Manifest, Stage
from improver.sweep.result import HELD_OUT, TUNING, Run, Standing, SweepResult

Key = TypeVar("Key", bound=Hashable)
MIN_PAIRS = 6  # With fewer pairs, a signed-rank test cannot reach p < 0.05.
_RESAMPLES = 2000
_PERCENTILES = (2.5, 97.5)  # These bound a 95% interval.
_DECIMALS = 9  # Smaller differences in merit count as ties.


def group_by(runs: Iterable[Run], key: Callable[[Run], Key]) -> dict[Key, list[Run]]:
    groups = defaultdict(list)
    for run in runs:
        groups[key(run)].append(run)
    return dict(groups)


def mean_merit(runs: Iterable[Run]) -> float:
    return fmean(run.merit for run in runs)


def best_first(runs: Iterable[Run]) -> list[Recipe]:
    groups = group_by(runs, lambda run: run.recipe)
    return sorted(groups, key=lambda recipe: (-mean_merit(groups[recipe]), str(recipe)))


def summarise(manifest: Manifest, runs: Sequence[Run]) -> SweepResult:
    """Rank the recipes. The result depends on which runs were made, and not on the order in which they ended."""
    ordered = sorted(
        runs, key=lambda run: (run.stage != TUNING, _recipe_sort_key(run.recipe), run.plan, run.profile, run.seed)
    )
    tuned = _complete_groups([run for run in ordered if run.stage == TUNING], manifest.tuning, manifest)
    ranked = best_first(run for group in tuned.values() if not all(each.error for each in group) for run in group)
    ranking = _standings([tuned[recipe] for recipe in ranked], reference=0, stage=manifest.tuning)
    held_out: tuple[Standing, ...] = ()
    if manifest.held_out and ranked:
        tested = _complete_groups([run for run in ordered if run.stage == HELD_OUT], manifest.held_out, manifest)
        best, untuned = ranked[0], Recipe(ranked[0].method)
        compared = [best] if best == untuned else [best, untuned]
        if all(recipe in tested for recipe in compared):
            groups = [tested[recipe] for recipe in compared]
            held_out = _standings(groups, reference=compared.index(untuned), stage=manifest.held_out)
    return SweepResult(runs=tuple(ordered), ranking=ranking, held_out=held_out, complete=manifest.complete)


def value_sort_key(value: object) -> tuple[int, float, str]:
    """Sort numbers by size, and after them anything else by its text."""
    return (0, value, "") if isinstance(value, int | float) else (1, 0, str(value))


def _recipe_sort_key(recipe: Recipe) -> tuple[object, ...]:
    return recipe.method, [(name, value_sort_key(value)) for name, value in recipe.values.items()]


def _complete_groups(runs: Sequence[Run], stage: Stage, manifest: Manifest) -> dict[Recipe, list[Run]]:
    """Group the runs by recipe, keeping only the recipes that have all their runs and so can be compared."""
    count = len(stage.plans) * len(manifest.profiles) * len(stage.seeds)
    return {recipe: group for recipe, group in group_by(runs, lambda run: run.recipe).items() if len(group) == count}


def _standings(groups: Sequence[Sequence[Run]], reference: int, stage: Stage) -> tuple[Standing, ...]:
    """Compare each recipe's runs with those of `groups[reference]`."""
    samples = [_sample(runs, stage) for runs in groups]
    differences = [np.round(sample - samples[reference], _DECIMALS) for sample in samples]
    p_values = holm({k: _wilcoxon_p_value(each) for k, each in enumerate(differences) if k != reference})
    return tuple(
        Standing(
            recipe=runs[0].recipe,
            runs=len(runs),
            runs_met=sum(bool(run.needs_met) for run in runs),
            merit=mean_merit(runs),
            interval=_bootstrap_interval(samples[k]),
            difference=float(differences[k].mean()),
            difference_interval=_bootstrap_interval(differences[k]),
            p_value=p_values.get(k),
            price=_mean_price(runs),
            seconds=fmean(run.seconds or 0 for run in runs),
        )
        for k, runs in enumerate(groups)
    )


def _mean_price(runs: Sequence[Run]) -> float | None:
    prices = [run.price or 0 for run in runs if run.needs_met]
    return fmean(prices) if prices else None


def _sample(runs: Sequence[Run], stage: Stage) -> np.ndarray:
    """Seeds on one plan say nothing of other plans, so each plan counts once where there are enough of them."""
    if len(stage.plans) < MIN_PAIRS:
        return np.array([run.merit for run in runs])
    return np.array([mean_merit(group) for group in group_by(runs, lambda run: run.plan).values()])


def _bootstrap_interval(sample: np.ndarray) -> tuple[float, float]:
    """Return a confidence interval of the mean, by the percentile bootstrap."""
    means = np.random.default_rng(0).choice(sample, (_RESAMPLES, len(sample))).mean(axis=1)
    low, high = np.percentile(means, _PERCENTILES)
    return float(low), float(high)


def _wilcoxon_p_value(differences: np.ndarray) -> float:
    from scipy.stats import wilcoxon

    nonzero = differences[differences != 0]
    # With ties scipy's default tries every permutation, which takes a second for each recipe.
    has_ties = len(np.unique(np.abs(nonzero))) < len(nonzero)
    method = "asymptotic" if has_ties else "auto"
    return float(wilcoxon(nonzero, correction=True, method=method).pvalue) if len(nonzero) else 1.0


def holm(p_values: dict[int, float]) -> dict[int, float]:
    """Correct the p-values for the number of tests (Holm 1979)."""
    corrected = {}
    running_max = 0.0
    for done, key in enumerate(sorted(p_values, key=p_values.__getitem__)):
        running_max = min(max(running_max, (len(p_values) - done) * p_values[key]), 1.0)
        corrected[key] = running_max
    return corrected
