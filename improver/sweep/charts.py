"""Draw the charts of a sweep's report."""

import io
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from improver.sweep.heat_maps import HeatMap
from improver.sweep.ranking import group_by, mean_merit
from improver.sweep.result import Run, Standing

Data = TypeVar("Data")
RunsByLabel = Mapping[str, Sequence[Run]]
# Names are never read as TeX, and the browser typesets them, in whatever script they are.
_STYLE = {"text.parse_math": False, "svg.fonttype": "none", "svg.hashsalt": "sweep", "font.size": 9}
_LINE_STYLES = ("-", "--", "-.", ":")
_TIME_SAMPLES = 200
_MAX_LABEL_LENGTH = 36
_LIGHT_CELL = 0.55  # A cell that is further up the colour map than this takes black text.

# Sizes are inches.
_CHART_WIDTH = 8
_AXIS_HEIGHT = 0.8
_ROW_HEIGHT, _INTERVAL_ROW_HEIGHT = 0.3, 0.25
_HEAT_MARGIN_WIDTH, _HEAT_MARGIN_HEIGHT = 1.4, 1.3
_CHARACTER_WIDTH, _COLUMN_WIDTH = 0.07, 0.62
_TIME_CHART_SIZE = 9.5, 3.2


def _chart(draw: Callable[[Figure, Data], None]) -> Callable[[Data, str], bytes]:
    """Turn a function that draws on a figure into one that returns the image in a given format."""

    def render(data: Data, format: str) -> bytes:
        output = io.BytesIO()
        with matplotlib.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
            warnings.filterwarnings("ignore", "Glyph .* missing")
            figure = Figure(layout="constrained")
            draw(figure, data)
            figure.savefig(output, format=format, metadata={"Date": None, "Creator": None})
        return output.getvalue()

    return render


def _shortened(labels: Sequence[str]) -> list[str]:
    printable = ["".join(letter if letter.isprintable() else "?" for letter in label) for label in labels]
    return [label if len(label) <= _MAX_LABEL_LENGTH else f"{label[: _MAX_LABEL_LENGTH - 1]}…" for label in printable]


@_chart
def heat_map(figure: Figure, data: HeatMap) -> None:
    rows, columns = _shortened(data.rows), _shortened(data.columns)
    width = _HEAT_MARGIN_WIDTH + _CHARACTER_WIDTH * max(map(len, rows)) + _COLUMN_WIDTH * len(columns)
    figure.set_size_inches(width, _HEAT_MARGIN_HEIGHT + _ROW_HEIGHT * len(rows))
    axes = figure.add_subplot(xlabel=data.x_label, ylabel=data.y_label)
    mesh = axes.pcolormesh(np.ma.masked_invalid(data.cells), cmap="cividis", edgecolors="white", linewidth=0.5)
    axes.set_xticks(np.arange(len(columns)) + 0.5, columns, rotation=30, ha="right", rotation_mode="anchor")
    axes.set_yticks(np.arange(len(rows)) + 0.5, rows)
    axes.invert_yaxis()
    for (row, column), value in np.ndenumerate(data.cells):
        if not np.isnan(value):
            colour = "black" if np.asarray(mesh.norm(value)) > _LIGHT_CELL else "white"
            axes.text(column + 0.5, row + 0.5, f"{value:.4f}", ha="center", va="center", color=colour, fontsize=8)


@_chart
def difference_intervals(figure: Figure, standings: Sequence[Standing]) -> None:
    figure.set_size_inches(_CHART_WIDTH, _AXIS_HEIGHT + _INTERVAL_ROW_HEIGHT * len(standings))
    axes = figure.add_subplot(xlabel="merit, less that of the best")
    rows = range(len(standings))
    lows, highs = zip(*(standing.difference_interval for standing in standings), strict=True)
    axes.axvline(0, color="grey", linewidth=0.8)
    axes.hlines(rows, lows, highs)
    axes.plot([standing.difference for standing in standings], rows, "o")
    axes.set_yticks(rows, [f"#{k} {standing.recipe.method}" for k, standing in enumerate(standings, 1)])
    axes.invert_yaxis()


@_chart
def score_against_time(figure: Figure, runs_by_label: RunsByLabel) -> None:
    figure.set_size_inches(*_TIME_CHART_SIZE)
    score_axes, met_axes = figure.subplots(1, 2)
    end = max(run.seconds or 0 for runs in runs_by_label.values() for run in runs) or 1.0
    times = np.linspace(0, end, _TIME_SAMPLES)
    for number, (label, runs) in enumerate(runs_by_label.items()):
        merits = np.array([_merits_at(run, times) for run in runs])
        median = np.quantile(merits, 0.5, axis=0, method="lower")
        style = _LINE_STYLES[number % len(_LINE_STYLES)]
        # A negative merit means that the needs are not met.
        score_axes.plot(times, np.ma.masked_less(median, 0), style, label=label)
        met_axes.plot(times, 100 * (merits >= 0).mean(axis=0), style)
    score_axes.set(xlabel="seconds", ylabel="median score, once half meet the needs", xlim=(0, end))
    met_axes.set(xlabel="seconds", ylabel="runs that meet the needs, %", xlim=(0, end))
    figure.legend(loc="outside right upper", frameon=False)


def _merits_at(run: Run, times: np.ndarray) -> np.ndarray:
    seconds, _, merits = np.array(run.curve or [(0, 0, run.merit)]).T
    return merits[np.searchsorted(seconds, times, side="right") - 1]


@_chart
def spread_over_seeds(figure: Figure, runs_by_label: RunsByLabel) -> None:
    figure.set_size_inches(_CHART_WIDTH, _AXIS_HEIGHT + _ROW_HEIGHT * len(runs_by_label))
    axes = figure.add_subplot(xlabel="mean merit")
    samples = [
        [mean_merit(of_seed) for of_seed in group_by(runs, lambda run: run.seed).values()]
        for runs in runs_by_label.values()
    ]
    axes.boxplot(samples, orientation="horizontal", tick_labels=list(runs_by_label), showfliers=False, widths=0.6)
    for row, sample in enumerate(samples, 1):
        axes.plot(sample, [row] * len(sample), "o", color="C0", alpha=0.6, markersize=4)
    axes.invert_yaxis()
