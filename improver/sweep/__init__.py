"""Run many searches, to compare methods and to tune their settings."""

import os
import threading
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from improver.sweep.result import SweepProgress, SweepResult


def run_sweep(
    sweep: str | os.PathLike[str] | Mapping[str, Any],
    folder: str | os.PathLike[str],
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[SweepProgress], None] | None = None,
    stop: threading.Event | None = None,
) -> SweepResult:
    """Run many searches, to compare methods or to tune their settings.

    Only the runs that `folder` does not hold yet are made, so calling this again resumes a sweep. A run that fails is
    recorded as failed, and the others go on.

    Parameters:
        sweep: A sweep's TOML file, or a mapping with the same keys.
        folder: Where to keep the runs, and to write the tables, the report and the best settings.
        workers: The number of local processes. The default is one for each core.
        scheduler: The address of a Dask scheduler to run on. It cannot be given together with `workers`.
        progress: A function that is called before the first run, after each run, and when there is a new note.
        stop: An event that, once set, ends the sweep early.

    Returns:
        All the runs in the folder, and the ranking of the recipes.

    Raises:
        InputError: If the sweep or one of its inputs is invalid, an extra that it needs is not installed, the
            scheduler cannot be reached, or the folder cannot be written, is in use or holds a different sweep.
    """
    from improver.sweep.definition import read_definition
    from improver.sweep.runner import run_definition

    definition = read_definition(sweep)
    return run_definition(
        definition, Path(folder), workers, scheduler, progress or (lambda _: None), stop or threading.Event()
    )


def read_sweep(folder: str | os.PathLike[str], *, report_to: str | os.PathLike[str] | None = None) -> SweepResult:
    """Read the results that a sweep's folder holds so far.

    This needs none of the sweep's plans or profiles, and works while the sweep is still running.

    Parameters:
        folder: A folder that `run_sweep` wrote to.
        report_to: A folder in which to write the tables, the report and the best settings again. With None, nothing
            is written.

    Returns:
        All the runs in the folder, and the ranking of the recipes.

    Raises:
        InputError: If the folder holds no sweep, its files are damaged or of a later version, or `report_to` cannot
            be written.
    """
    from improver.api.files import make_folder
    from improver.sweep.journal import read_journal
    from improver.sweep.outputs import write_outputs
    from improver.sweep.ranking import summarise

    manifest, runs = read_journal(Path(folder))
    result = summarise(manifest, runs)
    if report_to is not None:
        write_outputs(manifest, result, make_folder(report_to))
    return result
