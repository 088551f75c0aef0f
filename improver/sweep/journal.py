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

MANIFEST, RUNS = "sweep.json", "runs.jsonl"
OUTPUTS = TABLE, CURVES, REPORT, BEST = "runs.csv", "curves.csv", "report.html", "best.toml"
_RUN = TypeAdapter(Run)
_MOST_NAMED = 6


class Journal:
    def __init__(self, folder: Path, manifest: Manifest, runs: list[Run]) -> None:
        self.folder, self.manifest, self.runs = folder, manifest, {run.key: run for run in runs}

    def add(self, run: Run) -> None:
        try:
            with open(self.folder / RUNS, "ab") as file:
                file.write(_RUN.dump_json(run) + b"\n")
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            remedy = "Earlier runs are saved: mend that, and run this again to resume."
            raise InputError(f"{self.folder / RUNS}: cannot be written ({error.strerror}). {remedy}") from None
        self.runs[run.key] = run

    def save_manifest(self, complete: bool) -> None:
        self.manifest = self.manifest.model_copy(update={"complete": complete})
        write_atomically(self.folder / MANIFEST, self.manifest.model_dump_json(indent=1).encode())


@contextmanager
def writing_to(folder: Path, manifest: Manifest) -> Iterator[Journal]:
    """As the folder's one writer. The system lets go of the lock if this process is killed."""
    try:
        with FileLock(make_folder(folder) / ".lock", blocking=False):
            yield _resumed(folder, manifest) if os.path.exists(folder / MANIFEST) else _begun(folder, manifest)
    except Timeout:
        raise InputError(f"{folder}: another sweep is writing here. Wait for it, or choose another folder.") from None


def _begun(folder: Path, manifest: Manifest) -> Journal:
    for name in (RUNS, *OUTPUTS):
        if os.path.exists(folder / name):
            raise InputError(f"{folder / name}: it is there already, and is not this sweep's. Choose another folder.")
    journal = Journal(folder, manifest, [])
    journal.save_manifest(complete=False)
    return journal


def _resumed(folder: Path, manifest: Manifest) -> Journal:
    stored, runs = read_journal(folder)
    if changed := manifest.differences(stored):
        told = ", ".join(changed[:_MOST_NAMED]) + " and more" * (len(changed) > _MOST_NAMED)
        raise InputError(f"{folder}: the sweep has changed since it began ({told}). Undo that, or use another folder.")
    if os.path.exists(folder / RUNS):
        os.truncate(folder / RUNS, (folder / RUNS).read_bytes().rfind(b"\n") + 1)
    return Journal(folder, stored, runs)


def read_journal(folder: Path) -> tuple[Manifest, list[Run]]:
    """A last line with no end was cut short by a kill, and is no run."""
    source = str(folder / MANIFEST)
    if not os.path.isfile(folder / MANIFEST):
        raise InputError(f"{folder}: there is no {MANIFEST} here. Name a folder that a sweep wrote to.")
    document, _ = parse_json(read_bytes(source), source)
    if isinstance(document, dict) and isinstance(document.get("version"), int) and document["version"] > VERSION:
        raise InputError(f"{source}: these results are of version {document['version']}. Upgrade plan-improver.")
    manifest, runs = checked(Manifest, document, source), []
    lines = (folder / RUNS).read_bytes().split(b"\n")[:-1] if os.path.isfile(folder / RUNS) else []
    for number, line in enumerate(lines, 1):
        try:
            runs.append(_RUN.validate_json(line))
        except ValidationError:
            remedy = "Delete it, and the sweep will make that run again."
            raise InputError(f"{folder / RUNS}, line {number}: this line is damaged. {remedy}") from None
    return manifest, runs
