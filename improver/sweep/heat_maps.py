"""Compute the values that the heat maps of a sweep's report show."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from statistics import pvariance

import numpy as np

from improver.search.recipe import setting_text
from improver.sweep.ranking import group_by, mean_merit, value_sort_key
from improver.sweep.result import Run

_MAX_UNBINNED_VALUES = 8
_BINS = 4
_MAX_PLANS = 40


@dataclass(frozen=True)
class HeatMap:
    title: str
    x_label: str
    y_label: str
    columns: Sequence[str]
    rows: Sequence[str]
    cells: np.ndarray  # A cell is NaN where nothing was run.

    def alt_text(self) -> str:
        highest, lowest = self._cell_name(np.nanargmax(self.cells)), self._cell_name(np.nanargmin(self.cells))
        return f"Highest at {highest}. Lowest at {lowest}."

    def _cell_name(self, flat_index: np.intp) -> str:
        row, column = divmod(int(flat_index), len(self.columns))
        return f"{self.columns[column]}, {self.rows[row]}"


def settings_by_influence(runs: Sequence[Run]) -> list[str]:
    """Return the settings that vary, starting with the one whose values differ most in mean merit."""

    def mean_merits(name: str) -> list[float]:
        relevant = _runs_with(runs, name)
        labels = _value_labels(relevant, name)
        return [mean_merit(group) for group in group_by(relevant, lambda run: labels[_settings(run)[name]]).values()]

    means = {name: mean_merits(name) for name in dict.fromkeys(name for run in runs for name in run.recipe.values)}
    return sorted((name for name in means if len(means[name]) > 1), key=lambda name: -pvariance(means[name]))


def heat_map_by_settings(runs: Sequence[Run], x_setting: str, y_setting: str) -> HeatMap | None:
    """Return the mean merit for each pair of values, or None if no method has both settings."""
    if not (runs := _runs_with(runs, x_setting, y_setting)):
        return None
    x_labels, y_labels = _value_labels(runs, x_setting), _value_labels(runs, y_setting)
    columns, rows = list(dict.fromkeys(x_labels.values())), list(dict.fromkeys(y_labels.values()))

    def cell_of(run: Run) -> tuple[str, str]:
        return x_labels[_settings(run)[x_setting]], y_labels[_settings(run)[y_setting]]

    cells = _mean_merits(runs, columns, rows, cell_of)
    return HeatMap(f"Mean merit by {x_setting} and {y_setting}", x_setting, y_setting, columns, rows, cells)


def heat_map_by_plan(runs_by_label: Mapping[str, Sequence[Run]]) -> HeatMap:
    """Return how far each recipe is behind the best recipe on each plan."""
    runs = [run for group in runs_by_label.values() for run in group]
    labels = {group[0].recipe: label for label, group in runs_by_label.items()}
    has_several_profiles = len({run.profile for run in runs}) > 1

    def row_of(run: Run) -> str:
        return f"{run.plan}, {run.profile}" if has_several_profiles else run.plan

    columns, rows = list(runs_by_label), list(dict.fromkeys(map(row_of, runs)))
    cells = _mean_merits(runs, columns, rows, lambda run: (labels[run.recipe], row_of(run)))[:_MAX_PLANS]
    title = "Mean merit on each plan, less the best there"
    if len(rows) > _MAX_PLANS:
        title += f" (the first {_MAX_PLANS})"
    return HeatMap(title, "recipe", "", columns, rows[:_MAX_PLANS], cells - np.nanmax(cells, axis=1)[:, None])


def _settings(run: Run) -> dict[str, object]:
    return {"method": run.recipe.method, **run.recipe.values}


def _runs_with(runs: Sequence[Run], *names: str) -> list[Run]:
    return [run for run in runs if _settings(run).keys() >= set(names)]


def _value_labels(runs: Sequence[Run], name: str) -> dict[object, str]:
    """Label each value of a setting, in order. Where there are many values, neighbours share a bin."""
    values = sorted({_settings(run)[name] for run in runs}, key=value_sort_key)
    if len(values) <= _MAX_UNBINNED_VALUES:
        return {value: setting_text(value) for value in values}
    bins = [values[k * len(values) // _BINS : (k + 1) * len(values) // _BINS] for k in range(_BINS)]
    return {value: f"{setting_text(each[0])} to {setting_text(each[-1])}" for each in bins for value in each}


def _mean_merits(
    runs: Sequence[Run], columns: Sequence[str], rows: Sequence[str], cell_of: Callable[[Run], tuple[str, str]]
) -> np.ndarray:
    means = {cell: mean_merit(group) for cell, group in group_by(runs, cell_of).items()}
    return np.array([[means.get((column, row), np.nan) for column in columns] for row in rows])
