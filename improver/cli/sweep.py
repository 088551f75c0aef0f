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

_MOST_LISTED = 5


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
        result = improver.read_sweep(file, report_to=(output := output or file))
    elif output is None:
        raise improver.InputError("A sweep needs a folder to write to. Give -o DIR.")
    else:
        stop = threading.Event()
        with _progress_bar() as show, terminal.ctrl_c_sets(stop, show) as listen:
            result = improver.run_sweep(file, output, workers=workers, scheduler=scheduler, progress=listen, stop=stop)
    if json:
        terminal.show_json(_json(result))
    else:
        _show(result, output)
    raise typer.Exit(0 if result.complete and not result.failures else 1)


def _json(result: improver.SweepResult) -> dict[str, Any]:
    best = result.ranking[0] if result.ranking else None
    own = [run.score or 0.0 for run in result.runs if best and run.recipe == best.recipe and run.stage == "tuning"]
    return {
        "score": sum(own) / len(own) if own else 0.0,
        "needs_met": bool(best and best.runs_met == best.runs),
        "runs": len(result.runs),
        "failed": len(result.failures),
        "complete": result.complete,
        "ranking": [dataclasses.asdict(each) for each in result.ranking],
        "held_out": [dataclasses.asdict(each) for each in result.held_out],
    }


def _show(result: improver.SweepResult, folder: Path) -> None:
    from improver.sweep.journal import BEST, REPORT, TABLE
    from improver.sweep.report import judgement

    leaders = (f"{s.merit:7.4f}  needs met in {s.runs_met} of {s.runs}  {s.recipe}" for s in result.ranking)
    terminal.show_list("The best, by mean merit", list(leaders)[:_MOST_LISTED])
    if result.best:
        terminal.show(judgement(result))
    errors = list(dict.fromkeys(run.error for run in result.failures))[:_MOST_LISTED]
    terminal.show_list(f"{len(result.failures):,} of {len(result.runs):,} runs failed", errors)
    if not result.complete:
        terminal.show(f"Stopped after {len(result.runs):,} runs. Run the sweep again to resume it.")
    terminal.show(f"The report is in {folder / REPORT}, and the runs are in {folder / TABLE}")
    if result.best:
        terminal.show(f"Use the best with: improver improve PLAN -o OUT --settings {folder / BEST}")


@contextmanager
def _progress_bar() -> Iterator[Callable[[improver.SweepProgress], None]]:
    """The number of runs and the notes are always told. The bar is for a terminal only."""
    from rich import console, progress

    left = progress.TimeRemainingColumn(), progress.TextColumn("left{task.description}")
    bar = progress.Progress(
        *(progress.BarColumn(), progress.MofNCompleteColumn(), *left),
        console=console.Console(stderr=True),
        transient=True,
        disable=not sys.stderr.isatty(),
        speed_estimate_period=600,
    )
    told = 0

    def update(now: improver.SweepProgress) -> None:
        nonlocal told
        if not bar.task_ids:
            terminal.say(f"{now.total:,} runs" + f", of which {now.resumed:,} are done" * bool(now.resumed) + ".")
            bar.add_task("", total=now.total, completed=now.done)
            bar.start()
        terminal.show_notes(now.notes[told:])
        told = len(now.notes)
        bar.update(bar.task_ids[0], completed=now.done, description=f", {now.failed:,} failed" * bool(now.failed))

    try:
        yield update
    finally:
        if not bar.disable:
            bar.stop()
