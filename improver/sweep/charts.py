"""The charts of a sweep's report."""

import io
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from improver.sweep.heat import Heat
from improver.sweep.ranking import grouped, mean_merit
from improver.sweep.result import Run, Standing

Data = TypeVar("Data")
Ranked = Mapping[str, Sequence[Run]]
# Names are never read as TeX, and the browser sets them, in whatever script they are.
_STYLE = {"text.parse_math": False, "svg.fonttype": "none", "svg.hashsalt": "sweep", "font.size": 9}
_DASHES = ("-", "--", "-.", ":")
_INSTANTS = 200
_LONGEST_LABEL = 36


def _chart(draw: Callable[[Figure, Data], None]) -> Callable[[Data, str], bytes]:
    def printed(data: Data, format: str) -> bytes:
        with matplotlib.rc_context(_STYLE), warnings.catch_warnings():  # type: ignore[arg-type]
            warnings.filterwarnings("ignore", "Glyph .* missing")
            draw(figure := Figure(layout="constrained"), data)
            figure.savefig(output := io.BytesIO(), format=format, metadata={"Date": None, "Creator": None})
        return output.getvalue()

    return printed


def _short(labels: Sequence[str]) -> list[str]:
    printable = ["".join(each if each.isprintable() else "?" for each in label) for label in labels]
    return [label if len(label) <= _LONGEST_LABEL else f"{label[: _LONGEST_LABEL - 1]}…" for label in printable]


@_chart
def heat_map(figure: Figure, heat: Heat) -> None:
    rows, columns = _short(heat.rows), _short(heat.columns)
    figure.set_size_inches(1.4 + 0.07 * max(map(len, rows)) + 0.62 * len(columns), 1.3 + 0.3 * len(rows))
    axes = figure.add_subplot(xlabel=heat.across, ylabel=heat.down)
    mesh = axes.pcolormesh(np.ma.masked_invalid(heat.cells), cmap="cividis", edgecolors="white", linewidth=0.5)
    axes.set_xticks(np.arange(len(columns)) + 0.5, columns, rotation=30, ha="right", rotation_mode="anchor")
    axes.set_yticks(np.arange(len(rows)) + 0.5, rows)
    axes.invert_yaxis()
    for (row, column), value in np.ndenumerate(heat.cells):
        if not np.isnan(value):
            ink = "black" if np.asarray(mesh.norm(value)) > 0.55 else "white"
            axes.text(column + 0.5, row + 0.5, f"{value:.4f}", ha="center", va="center", color=ink, fontsize=8)


@_chart
def intervals(figure: Figure, standings: Sequence[Standing]) -> None:
    figure.set_size_inches(8, 0.8 + 0.25 * len(standings))
    axes, places = figure.add_subplot(xlabel="merit, less that of the best"), range(len(standings))
    axes.axvline(0, color="grey", linewidth=0.8)
    axes.hlines(places, *zip(*(each.difference_interval for each in standings), strict=True))
    axes.plot([each.difference for each in standings], places, "o")
    axes.set_yticks(places, [f"#{k} {each.recipe.method}" for k, each in enumerate(standings, 1)])
    axes.invert_yaxis()


@_chart
def against_time(figure: Figure, ranked: Ranked) -> None:
    figure.set_size_inches(9.5, 3.2)
    scores, met = figure.subplots(1, 2)
    end = max(run.seconds or 0 for runs in ranked.values() for run in runs) or 1.0
    instants = np.linspace(0, end, _INSTANTS)
    for number, (name, runs) in enumerate(ranked.items()):
        merits = np.array([_merits_at(run, instants) for run in runs])
        dashes = _DASHES[number % len(_DASHES)]
        scores.plot(instants, np.ma.masked_less(np.quantile(merits, 0.5, 0, method="lower"), 0), dashes, label=name)
        met.plot(instants, 100 * (merits >= 0).mean(axis=0), dashes)
    scores.set(xlabel="seconds", ylabel="median score, once half meet the needs", xlim=(0, end))
    met.set(xlabel="seconds", ylabel="runs that meet the needs, %", xlim=(0, end))
    figure.legend(loc="outside right upper", frameon=False)


def _merits_at(run: Run, instants: np.ndarray) -> np.ndarray:
    seconds, _, merits = np.array(run.curve or [(0, 0, run.merit)]).T
    return merits[np.searchsorted(seconds, instants, side="right") - 1]


@_chart
def over_seeds(figure: Figure, ranked: Ranked) -> None:
    figure.set_size_inches(8, 0.8 + 0.3 * len(ranked))
    axes = figure.add_subplot(xlabel="mean merit")
    samples = [[mean_merit(own) for own in grouped(runs, lambda run: run.seed).values()] for runs in ranked.values()]
    axes.boxplot(samples, orientation="horizontal", tick_labels=list(ranked), showfliers=False, widths=0.6)
    for place, sample in enumerate(samples, 1):
        axes.plot(sample, [place] * len(sample), "o", color="C0", alpha=0.6, markersize=4)
    axes.invert_yaxis()
