"""`improver improve`."""

import dataclasses
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

import improver
from improver.cli import terminal
from improver.cli.options import Json, Picture, PlanFile, ProfileName, check_outputs
from improver.improving import DEFAULT_METHOD


def improve(
    plan: PlanFile,
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="OUT", help="A .json, .geojson, .svg or .png file.")
    ],
    profile: ProfileName = "standard",
    method: Annotated[str, typer.Option(help="random, fihc, bihc or anneal. Commas chain them.")] = DEFAULT_METHOD,
    seconds: Annotated[float | None, typer.Option(help="How long to search: 10 by default.")] = None,
    moves: Annotated[int | None, typer.Option(help="Score this many moves instead, for a repeatable run.")] = None,
    seed: Annotated[int, typer.Option(help="Fixes the random draws.")] = 0,
    workers: Annotated[int | None, typer.Option(help="Searches side by side: one a core by default.")] = None,
    setting: Annotated[list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="A search setting.")] = None,
    picture: Picture = None,
    json: Json = False,
) -> None:
    """Find a better plan. Ctrl-C ends the search and writes the best so far."""
    check_outputs([plan, profile], output, picture)
    wanted, settings = improver.load_profile(profile), _settings(setting or [])
    dwelling, stop = improver.read_plan(plan), threading.Event()
    with terminal.progress_line() as show, _ctrl_c_sets(stop, show) as listen:
        result = improver.improve(
            dwelling,
            wanted,
            method=method,
            seconds=seconds,
            moves=moves,
            seed=seed,
            workers=workers,
            settings=settings,
            progress=listen,
            stop=stop,
        )
        improver.write_plan(result.plan, output)
    if picture:
        improver.write_comparison(dwelling, result.plan, picture, verdicts=(result.before, result.after))
    terminal.show_notes(result.after.notes)
    if json:
        terminal.show_json(_as_json(result))
    else:
        _show(result, output, picture)
    raise typer.Exit(0 if result.needs_met else 1)


def _settings(pairs: list[str]) -> dict[str, Any]:
    settings: dict[str, Any] = {}
    for pair in pairs:
        name, equals, value = pair.lower().partition("=")
        if not equals:
            raise improver.InputError(f"--set {pair}: write a name and a value, such as levels=30.")
        settings[name.strip().replace("-", "_")] = None if value.strip() == "none" else value.strip()
    return settings


@contextmanager
def _ctrl_c_sets(stop: threading.Event, show: Callable[[improver.Progress], None]) -> Iterator[Callable[..., None]]:
    """From the first report of progress on. Before that there is nothing to save, and Ctrl-C simply quits."""
    usual = signal.getsignal(signal.SIGINT)

    def listen(progress: improver.Progress) -> None:
        signal.signal(signal.SIGINT, lambda *_: stop.set())
        show(progress)

    try:
        yield listen
    finally:
        signal.signal(signal.SIGINT, usual)


def _as_json(result: improver.Result) -> dict[str, Any]:
    before = terminal.verdict_json(result.before)
    return terminal.verdict_json(result.after) | {
        "before": {key: before[key] for key in before if key != "notes"},
        "scored_moves": result.scored_moves,
        "graded_in_full": result.graded_in_full,
        "search_seconds": result.search_seconds,
        "stopped": result.stopped,
        "operators": [dataclasses.asdict(tally) for tally in result.operators],
    }


def _show(result: improver.Result, output: Path, picture: Path | None) -> None:
    terminal.show_list("Before, it failed on", result.before.failures)
    terminal.show_verdict(result.after)
    ending = "Stopped after" if result.stopped else "Scored"
    terminal.show(f"{ending} {result.scored_moves:,} moves in {result.search_seconds:.1f} s. The plan is in {output}")
    if picture:
        terminal.show(f"The before-and-after picture is in {picture}")
