"""The files that a sweep writes for people: two tables, a report and the best settings."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from improver.search.recipe import recipe_text, setting_text
from improver.sweep.journal import BEST_FILE, CURVES_FILE, REPORT_FILE, TABLE_FILE
from improver.sweep.manifest import Manifest
from improver.sweep.result import Run, SweepResult
from plans.formats.atomic import write_atomically
from plans.formats.spreadsheet import csv_bytes

_RESULT_COLUMNS = ("merit", "score", "needs_met", "miss", "price", "scored_moves", "digest", "error", "seconds")


def write_outputs(manifest: Manifest, result: SweepResult, folder: Path) -> None:
    from improver.report.html_page import render
    from improver.sweep.report import build_report, reliability_note

    # The tables have no byte-order mark, which R and Python's csv would read as part of the first column's name.
    write_atomically(folder / TABLE_FILE, csv_bytes(_run_rows(result.runs, list(manifest.axes)), encoding="utf-8"))
    write_atomically(folder / CURVES_FILE, csv_bytes(_curve_rows(result.runs), encoding="utf-8"))
    if result.best:
        header = f"# For improver improve --settings {BEST_FILE}\n# {reliability_note(result)}\n"
        write_atomically(folder / BEST_FILE, (header + recipe_text(result.best)).encode())
    write_atomically(folder / REPORT_FILE, render(build_report(manifest, result)))


def _run_rows(runs: Sequence[Run], axes: Sequence[str]) -> Iterator[Sequence[object]]:
    yield "run", "stage", "plan", "profile", "seed", "method", *axes, *_RESULT_COLUMNS
    for number, run in enumerate(runs, 1):
        values = [setting_text(run.recipe.values.get(name, "")) for name in axes]
        figures = [getattr(run, name) for name in _RESULT_COLUMNS]
        yield number, run.stage, run.plan, run.profile, run.seed, run.recipe.method, *values, *figures


def _curve_rows(runs: Sequence[Run]) -> Iterator[Sequence[object]]:
    yield "run", "seconds", "scored_moves", "merit"
    for number, run in enumerate(runs, 1):
        yield from ((number, *point) for point in run.curve)
