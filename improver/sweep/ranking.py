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
ENOUGH_PLANS = 6  # with fewer pairs, a signed-rank test cannot reach p < 0.05
_RESAMPLES = 2000
_DECIMALS = 9


def grouped(runs: Iterable[Run], key: Callable[[Run], Key]) -> dict[Key, list[Run]]:
    groups = defaultdict(list)
    for run in runs:
        groups[key(run)].append(run)
    return dict(groups)


def mean_merit(runs: Iterable[Run]) -> float:
    return fmean(run.merit for run in runs)


def best_first(runs: Iterable[Run]) -> list[Recipe]:
    groups = grouped(runs, lambda run: run.recipe)
    return sorted(groups, key=lambda recipe: (-mean_merit(groups[recipe]), str(recipe)))


def conclude(manifest: Manifest, runs: Sequence[Run]) -> SweepResult:
    """The result depends on which runs were made, and not on the order in which they ended."""
    ordered = sorted(runs, key=lambda run: (run.stage != TUNING, _order(run.recipe), run.plan, run.profile, run.seed))
    tuned = _finished([run for run in ordered if run.stage == TUNING], manifest.tuning, manifest)
    ranked = best_first(run for own in tuned.values() for run in own if any(not each.error for each in own))
    ranking = _standings([tuned[recipe] for recipe in ranked], 0, manifest.tuning)
    held_out: tuple[Standing, ...] = ()
    if manifest.held_out and ranked:
        judged = _finished([run for run in ordered if run.stage == HELD_OUT], manifest.held_out, manifest)
        pair = dict.fromkeys((ranked[0], Recipe(ranked[0].method)))
        if pair.keys() <= judged.keys():
            held_out = _standings([judged[recipe] for recipe in pair], len(pair) - 1, manifest.held_out)
    return SweepResult(runs=tuple(ordered), ranking=ranking, held_out=held_out, complete=manifest.complete)


def value_order(value: object) -> tuple[int, float, str]:
    return (0, value, "") if isinstance(value, int | float) else (1, 0, str(value))


def _order(recipe: Recipe) -> tuple[object, ...]:
    return recipe.method, [(name, value_order(value)) for name, value in recipe.values.items()]


def _finished(runs: Sequence[Run], stage: Stage, manifest: Manifest) -> dict[Recipe, list[Run]]:
    """Only recipes that have all their runs can be compared."""
    count = len(stage.plans) * len(manifest.profiles) * len(stage.seeds)
    return {recipe: own for recipe, own in grouped(runs, lambda run: run.recipe).items() if len(own) == count}


def _standings(groups: Sequence[Sequence[Run]], reference: int, stage: Stage) -> tuple[Standing, ...]:
    samples = [_sample(runs, stage) for runs in groups]
    differences = [np.round(sample - samples[reference], _DECIMALS) for sample in samples]
    p_values = holm({k: _signed_rank(each) for k, each in enumerate(differences) if k != reference})
    return tuple(
        Standing(
            recipe=runs[0].recipe,
            runs=len(runs),
            runs_met=sum(bool(run.needs_met) for run in runs),
            merit=mean_merit(runs),
            interval=_interval(samples[k]),
            difference=float(differences[k].mean()),
            difference_interval=_interval(differences[k]),
            p_value=p_values.get(k),
            price=fmean(prices) if (prices := [run.price or 0 for run in runs if run.needs_met]) else None,
            seconds=fmean(run.seconds or 0 for run in runs),
        )
        for k, runs in enumerate(groups)
    )


def _sample(runs: Sequence[Run], stage: Stage) -> np.ndarray:
    """Seeds on one plan say nothing of other plans, so each plan counts once where there are enough of them."""
    if len(stage.plans) < ENOUGH_PLANS:
        return np.array([run.merit for run in runs])
    return np.array([mean_merit(own) for own in grouped(runs, lambda run: run.plan).values()])


def _interval(sample: np.ndarray) -> tuple[float, float]:
    """Of the mean, by the percentile bootstrap."""
    means = np.random.default_rng(0).choice(sample, (_RESAMPLES, len(sample))).mean(axis=1)
    low, high = np.percentile(means, (2.5, 97.5))
    return float(low), float(high)


def _signed_rank(differences: np.ndarray) -> float:
    from scipy.stats import wilcoxon

    unequal = differences[differences != 0]
    # With ties scipy's default tries every permutation, which takes a second for each recipe.
    tied = len(np.unique(np.abs(unequal))) < len(unequal)
    method = "asymptotic" if tied else "auto"
    return float(wilcoxon(unequal, correction=True, method=method).pvalue) if len(unequal) else 1.0


def holm(p_values: dict[int, float]) -> dict[int, float]:
    """Corrected for the number of tests (Holm 1979)."""
    corrected, least = {}, 0.0
    for done, key in enumerate(sorted(p_values, key=p_values.__getitem__)):
        corrected[key] = least = min(max(least, (len(p_values) - done) * p_values[key]), 1.0)
    return corrected
