"""The files that a sweep writes for people: two tables, a report and the best settings."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from improver.search.recipe import recipe_text, setting_text
from improver.sweep.journal import BEST, CURVES, REPORT, TABLE
from improver.sweep.manifest import Manifest
from improver.sweep.result import Run, SweepResult
from plans.formats.atomic import write_atomically
from plans.formats.spreadsheet import csv_bytes

_FIGURES = ("merit", "score", "needs_met", "miss", "price", "scored_moves", "digest", "error", "seconds")


def write_outputs(manifest: Manifest, result: SweepResult, folder: Path) -> None:
    from improver.report.html_page import render
    from improver.sweep.report import compose, judgement

    # With no byte-order mark, which R and Python's csv would take for part of the first column's name.
    write_atomically(folder / TABLE, csv_bytes(_runs(result.runs, list(manifest.axes)), encoding="utf-8"))
    write_atomically(folder / CURVES, csv_bytes(_curves(result.runs), encoding="utf-8"))
    if result.best:
        remark = f"# For improver improve --settings {BEST}\n# {judgement(result)}\n"
        write_atomically(folder / BEST, (remark + recipe_text(result.best)).encode())
    write_atomically(folder / REPORT, render(compose(manifest, result)))


def _runs(runs: Sequence[Run], axes: Sequence[str]) -> Iterator[Sequence[object]]:
    yield "run", "stage", "plan", "profile", "seed", "method", *axes, *_FIGURES
    for number, run in enumerate(runs, 1):
        values = [setting_text(run.recipe.values.get(name, "")) for name in axes]
        figures = [getattr(run, name) for name in _FIGURES]
        yield number, run.stage, run.plan, run.profile, run.seed, run.recipe.method, *values, *figures


def _curves(runs: Sequence[Run]) -> Iterator[Sequence[object]]:
    yield "run", "seconds", "scored_moves", "merit"
    for number, run in enumerate(runs, 1):
        yield from ((number, *point) for point in run.curve)
