"""The figures of heat maps."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from statistics import pvariance

import numpy as np

from improver.search.recipe import setting_text
from improver.sweep.ranking import grouped, mean_merit, value_order
from improver.sweep.result import Run

_MOST_VALUES = 8
_BINS = 4
_MOST_PLANS = 40


@dataclass(frozen=True)
class Heat:
    title: str
    across: str
    down: str
    columns: Sequence[str]
    rows: Sequence[str]
    cells: np.ndarray  # not a number where nothing was run

    def in_words(self) -> str:
        (top, left), (low, right) = (
            divmod(int(f(self.cells)), len(self.columns)) for f in (np.nanargmax, np.nanargmin)
        )
        return f"Highest at {self.columns[left]}, {self.rows[top]}. Lowest at {self.columns[right]}, {self.rows[low]}."


def _values(run: Run) -> dict[str, object]:
    return {"method": run.recipe.method, **run.recipe.values}


def _bins(runs: Sequence[Run], name: str) -> dict[object, str]:
    """Each value's label, in order. Where there are many, neighbours share one."""
    values = sorted({_values(run)[name] for run in runs}, key=value_order)
    if len(values) <= _MOST_VALUES:
        return {value: setting_text(value) for value in values}
    parts = [values[k * len(values) // _BINS : (k + 1) * len(values) // _BINS] for k in range(_BINS)]
    return {value: f"{setting_text(part[0])} to {setting_text(part[-1])}" for part in parts for value in part}


def _having(runs: Sequence[Run], *names: str) -> list[Run]:
    return [run for run in runs if _values(run).keys() >= set(names)]


def by_influence(runs: Sequence[Run]) -> list[str]:
    """The settings that vary, first those between whose values the mean merit varies most."""

    def means(name: str) -> list[float]:
        bins = _bins(own := _having(runs, name), name)
        return [mean_merit(each) for each in grouped(own, lambda run: bins[_values(run)[name]]).values()]

    found = {name: means(name) for name in dict.fromkeys(name for run in runs for name in run.recipe.values)}
    return sorted((name for name in found if len(found[name]) > 1), key=lambda name: -pvariance(found[name]))


def by_settings(runs: Sequence[Run], across: str, down: str) -> Heat | None:
    """None if no method has both."""
    if not (runs := _having(runs, across, down)):
        return None
    columns, rows = _bins(runs, across), _bins(runs, down)
    labels = [list(dict.fromkeys(each.values())) for each in (columns, rows)]
    cells = _cells(runs, labels[0], labels[1], lambda run: (columns[_values(run)[across]], rows[_values(run)[down]]))
    return Heat(f"Mean merit by {across} and {down}", across, down, labels[0], labels[1], cells)


def by_plan(ranked: Mapping[str, Sequence[Run]]) -> Heat:
    runs = [run for own in ranked.values() for run in own]
    names, several = {own[0].recipe: name for name, own in ranked.items()}, len({run.profile for run in runs}) > 1

    def case(run: Run) -> str:
        return f"{run.plan}, {run.profile}" if several else run.plan

    rows = list(dict.fromkeys(map(case, runs)))
    cells = _cells(runs, list(ranked), rows, lambda run: (names[run.recipe], case(run)))[:_MOST_PLANS]
    title = "Mean merit on each plan, less the best there" + f" (the first {_MOST_PLANS})" * (len(rows) > _MOST_PLANS)
    return Heat(title, "recipe", "", list(ranked), rows[:_MOST_PLANS], cells - np.nanmax(cells, axis=1)[:, None])


def _cells(
    runs: Sequence[Run], columns: Sequence[str], rows: Sequence[str], place: Callable[[Run], tuple[str, str]]
) -> np.ndarray:
    means = {cell: mean_merit(own) for cell, own in grouped(runs, place).items()}
    return np.array([[means.get((column, row), np.nan) for column in columns] for row in rows])
