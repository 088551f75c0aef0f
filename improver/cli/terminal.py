"""What the commands print. Results go to stdout, and everything else to stderr."""

import dataclasses
import json
import math
import re
import signal
import sys
import threading
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from criteria.verdict import Finding, Verdict
from improver.search.result import Progress
from plans.model.doubts import Doubt

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")


def _inert(text: str) -> str:
    """A name from a file must not drive the terminal."""
    return _CONTROL.sub(lambda match: ascii(match[0])[1:-1], text)


def say(text: str) -> None:
    print(_inert(text), file=sys.stderr, flush=True)


def show(text: str) -> None:
    print(_inert(text))


def show_list(title: str, lines: Iterable[object]) -> None:
    if shown := [f"  {line}" for line in lines]:
        show("\n".join([f"{title}:", *shown]))


def show_notes(notes: Iterable[str], folded: Collection[str] = ()) -> None:
    """`folded` notes are only counted on a terminal. A log or another program gets them all."""
    hidden = folded if sys.stderr.isatty() and len(folded) > 1 else ()
    for note in notes:
        if note not in hidden:
            say(f"{'Doubt' if isinstance(note, Doubt) else 'Note'}: {note}")
    if hidden:
        say(f"Note: --notes shows {len(hidden)} routine notes, and --show-reading FILE.png draws what was read.")


def show_verdict(verdict: Verdict) -> None:
    unmet = [finding for finding in verdict.findings if not (finding.met or finding.fails or finding.unseen)]
    show_list("Fails", verdict.failures)
    show_list("Other defects, which do not fail it", (finding for finding in unmet if finding.role != "wish"))
    show_list("Wishes not fully met", (f"{found} (grade {found.grade:.2f})" for found in unmet if found.role == "wish"))
    show_list("Cannot tell", verdict.cannot_tell)
    outcome = "a rule or a need fails" if verdict.failures else "cannot tell whether the needs are met"
    show(f"Score {verdict.score:.3f}: {'rules and needs are met' if verdict.needs_met else outcome}.")
    if verdict.needs_met and (count := len(verdict.doubts)):
        show(f"Check {'the doubt' if count == 1 else f'the {count} doubts'} in the notes before relying on this.")


def verdict_json(verdict: Verdict) -> dict[str, Any]:
    return {
        "score": verdict.score,
        "needs_met": verdict.needs_met,
        "cannot_tell": verdict.cannot_tell,
        "wishes": verdict.wishes,
        "rule_miss": verdict.rank.rule_miss,
        "need_miss": verdict.rank.need_miss,
        "findings": [_finding_json(finding) for finding in verdict.findings],
        "placed": [
            {"type": each.type, "floor": floor, "outline": each.outline.exterior.coords[:-1]}
            for floor, each in verdict.placed
        ],
        "notes": verdict.notes,
        "doubts": [{"text": each, "floor": each.floor, "place": each.place} for each in verdict.doubts],
    }


def _finding_json(finding: Finding) -> dict[str, Any]:
    return dataclasses.asdict(finding) | {"value": finding.value if math.isfinite(finding.value) else None}


def show_json(document: dict[str, Any]) -> None:
    print(json.dumps(document, allow_nan=False))


@contextmanager
def progress_line() -> Iterator[Callable[[Progress], None]]:
    """A bar that follows the search, on a terminal only."""
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich import console, progress

    columns = progress.BarColumn(), progress.TextColumn("{task.description}")
    bar = progress.Progress(*columns, console=console.Console(stderr=True), transient=True, auto_refresh=False)
    task = bar.add_task("", total=1)

    def update(now: Progress) -> None:
        best = f"score {now.score:.4f}" if now.needs_met else f"needs missed by {now.rank.miss:.2f}"
        bar.start()
        bar.update(task, completed=now.share, description=f"{now.scored_moves:,} moves, {best}", refresh=True)

    try:
        yield update
    finally:
        bar.stop()


@contextmanager
def ctrl_c_sets(stop: threading.Event, show: Callable[[Any], None]) -> Iterator[Callable[[Any], None]]:
    """From the first report of progress on. Before that there is nothing to save, and Ctrl-C simply quits."""
    usual = signal.getsignal(signal.SIGINT)

    def listen(progress: object) -> None:
        signal.signal(signal.SIGINT, lambda *_: stop.set())
        show(progress)

    try:
        yield listen
    finally:
        signal.signal(signal.SIGINT, usual)


@contextmanager
def working(words: str) -> Iterator[threading.Event]:
    """A spinner, on a terminal only. The event is set by a first Ctrl-C, and a second one quits."""
    from rich.console import Console

    stop, usual = threading.Event(), signal.getsignal(signal.SIGINT)

    def end_soon(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, usual)

    signal.signal(signal.SIGINT, end_soon)
    try:
        with Console(stderr=True).status(words) if sys.stderr.isatty() else nullcontext():
            yield stop
    finally:
        signal.signal(signal.SIGINT, usual)
