"""A sweep's folder: its manifest, and a line for each run, appended as the run ends."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout
from pydantic import TypeAdapter, ValidationError

from improver.api.files import make_folder
from improver.sweep.manifest import VERSION, Manifest
from improver.sweep.result import Run
from plans.config.parameters import checked
from plans.errors import InputError
from plans.formats.atomic import write_atomically
from plans.formats.text import parse_json, read_bytes

MANIFEST_FILE = "sweep.json"
RUNS_FILE = "runs.jsonl"
TABLE_FILE = "runs.csv"
CURVES_FILE = "curves.csv"
REPORT_FILE = "report.html"
BEST_FILE = "best.toml"
_RUN_ADAPTER = TypeAdapter(Run)
_MAX_NAMED = 6


class Journal:
    """The runs of a sweep by their keys. Each new run is on disk before it is counted."""

    def __init__(self, folder: Path, manifest: Manifest, runs: list[Run]) -> None:
        self.folder = folder
        self.manifest = manifest
        self.runs = {run.key: run for run in runs}

    def add(self, run: Run) -> None:
        try:
            with open(self.folder / RUNS_FILE, "ab") as file:
                file.write(_RUN_ADAPTER.dump_json(run) + b"\n")
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            remedy = "Earlier runs are saved: mend that, and run this again to resume."
            raise InputError(f"{self.folder / RUNS_FILE}: cannot be written ({error.strerror}). {remedy}") from None
        self.runs[run.key] = run

    def save_manifest(self, complete: bool) -> None:
        self.manifest = self.manifest.model_copy(update={"complete": complete})
        write_atomically(self.folder / MANIFEST_FILE, self.manifest.model_dump_json(indent=1).encode())


@contextmanager
def open_journal(folder: Path, manifest: Manifest) -> Iterator[Journal]:
    """Open the folder as its only writer. The system releases the lock if this process is killed."""
    try:
        with FileLock(make_folder(folder) / ".lock", blocking=False):
            yield _resume(folder, manifest) if os.path.exists(folder / MANIFEST_FILE) else _start(folder, manifest)
    except Timeout:
        raise InputError(f"{folder}: another sweep is writing here. Wait for it, or choose another folder.") from None


def _start(folder: Path, manifest: Manifest) -> Journal:
    for name in (RUNS_FILE, TABLE_FILE, CURVES_FILE, REPORT_FILE, BEST_FILE):
        if os.path.exists(folder / name):
            raise InputError(f"{folder / name}: it is there already, and is not this sweep's. Choose another folder.")
    journal = Journal(folder, manifest, [])
    journal.save_manifest(complete=False)
    return journal


def _resume(folder: Path, manifest: Manifest) -> Journal:
    stored, runs = read_journal(folder)
    if changed := manifest.differences(stored):
        what = ", ".join(changed[:_MAX_NAMED])
        if len(changed) > _MAX_NAMED:
            what += " and more"
        raise InputError(f"{folder}: the sweep has changed since it began ({what}). Undo that, or use another folder.")
    if os.path.exists(folder / RUNS_FILE):
        # A kill may have cut the last line short.
        os.truncate(folder / RUNS_FILE, (folder / RUNS_FILE).read_bytes().rfind(b"\n") + 1)
    return Journal(folder, stored, runs)


def read_journal(folder: Path) -> tuple[Manifest, list[Run]]:
    """Return the manifest and the runs. A last line with no newline was cut short by a kill, and is ignored."""
    source = str(folder / MANIFEST_FILE)
    if not os.path.isfile(folder / MANIFEST_FILE):
        raise InputError(f"{folder}: there is no {MANIFEST_FILE} here. Name a folder that a sweep wrote to.")
    document, _ = parse_json(read_bytes(source), source)
    if isinstance(document, dict) and isinstance(document.get("version"), int) and document["version"] > VERSION:
        raise InputError(f"{source}: these results are of version {document['version']}. Upgrade plan-improver.")
    manifest = checked(Manifest, document, source)
    runs = []
    lines = (folder / RUNS_FILE).read_bytes().split(b"\n")[:-1] if os.path.isfile(folder / RUNS_FILE) else []
    for number, line in enumerate(lines, 1):
        try:
            runs.append(_RUN_ADAPTER.validate_json(line))
        except ValidationError:
            remedy = "Delete it, and the sweep will make that run again."
            raise InputError(f"{folder / RUNS_FILE}, line {number}: this line is damaged. {remedy}") from None
    return manifest, runs
