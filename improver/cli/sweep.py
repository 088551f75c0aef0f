"""`improver sweep`."""

import dataclasses
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

import improver
from improver.cli import terminal
from improver.cli.options import Json

_MAX_LISTED = 5
_SPEED_WINDOW_SECONDS = 600  # The time left is estimated from the runs that ended in this period.


def sweep(
    file: Annotated[Path, typer.Argument(metavar="SWEEP.toml", help="Or a folder of results, to report on again.")],
    output: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="DIR", help="The folder to write to.")
    ] = None,
    workers: Annotated[int | None, typer.Option(help="Runs side by side: one a core by default.")] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")] = None,
    json: Json = False,
) -> None:
    """Compare methods and tune their settings. Run it again to resume it."""
    if os.path.isdir(file):
        output = output or file
        result = improver.read_sweep(file, report_to=output)
    elif output is None:
        raise improver.InputError("A sweep needs a folder to write to. Give -o DIR.")
    else:
        stop = threading.Event()
        with _progress_bar() as show, terminal.ctrl_c_sets(stop, show) as listen:
            result = improver.run_sweep(file, output, workers=workers, scheduler=scheduler, progress=listen, stop=stop)
    if json:
        terminal.show_json(_result_json(result))
    else:
        _show_result(result, output)
    raise typer.Exit(0 if result.complete and not result.failures else 1)


def _result_json(result: improver.SweepResult) -> dict[str, Any]:
    best = result.ranking[0] if result.ranking else None
    scores = [run.score or 0.0 for run in result.runs if best and run.recipe == best.recipe and run.stage == "tuning"]
    return {
        "score": sum(scores) / len(scores) if scores else 0.0,
        "needs_met": bool(best and best.runs_met == best.runs),
        "runs": len(result.runs),
        "failed": len(result.failures),
        "complete": result.complete,
        "ranking": [dataclasses.asdict(each) for each in result.ranking],
        "held_out": [dataclasses.asdict(each) for each in result.held_out],
    }


def _show_result(result: improver.SweepResult, folder: Path) -> None:
    from improver.sweep.journal import BEST_FILE, REPORT_FILE, TABLE_FILE
    from improver.sweep.report import reliability_note

    leaders = (f"{row.merit:7.4f}  needs met in {row.runs_met} of {row.runs}  {row.recipe}" for row in result.ranking)
    terminal.show_list("The best, by mean merit", list(leaders)[:_MAX_LISTED])
    if result.best:
        terminal.show(reliability_note(result))
    errors = list(dict.fromkeys(run.error for run in result.failures))[:_MAX_LISTED]
    terminal.show_list(f"{len(result.failures):,} of {len(result.runs):,} runs failed", errors)
    if result.failures:
        terminal.show("Next: mend what these errors name in the sweep's file, and run the sweep into a new folder.")
    if not result.complete:
        terminal.show(f"Stopped after {len(result.runs):,} runs. Run the sweep again to resume it.")
    terminal.show(f"The report is in {folder / REPORT_FILE}, and the runs are in {folder / TABLE_FILE}")
    if result.best:
        terminal.show(f"Use the best with: improver improve PLAN -o OUT --settings {folder / BEST_FILE}")


@contextmanager
def _progress_bar() -> Iterator[Callable[[improver.SweepProgress], None]]:
    """Always print the number of runs and the notes, and show a bar only on a terminal."""
    from rich import console, progress

    bar = progress.Progress(
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        progress.TextColumn("left{task.description}"),
        console=console.Console(stderr=True),
        transient=True,
        disable=not sys.stderr.isatty(),
        speed_estimate_period=_SPEED_WINDOW_SECONDS,
    )
    notes_shown = 0

    def update(state: improver.SweepProgress) -> None:
        nonlocal notes_shown
        if not bar.task_ids:
            resumed = f", of which {state.resumed:,} are done" if state.resumed else ""
            terminal.say(f"{state.total:,} runs{resumed}.")
            bar.add_task("", total=state.total, completed=state.done)
            bar.start()
        terminal.show_notes(state.notes[notes_shown:])
        notes_shown = len(state.notes)
        failed = f", {state.failed:,} failed" if state.failed else ""
        bar.update(bar.task_ids[0], completed=state.done, description=failed)

    try:
        yield update
    finally:
        if not bar.disable:
            bar.stop()
