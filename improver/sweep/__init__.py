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
    """Make the runs that `folder` does not hold yet, and write the tables, the report and the best settings there.

    `sweep` is a TOML file, or a mapping of the same keys. It runs on `workers` local processes, one a core by default,
    or on the Dask `scheduler` at that address. `progress` is called before the first run and after each. Setting
    `stop` ends the sweep, which can then be resumed.
    """
    from improver.sweep.definition import read_definition
    from improver.sweep.runner import conduct

    definition = read_definition(sweep)
    return conduct(
        definition, Path(folder), workers, scheduler, progress or (lambda _: None), stop or threading.Event()
    )


def read_sweep(folder: str | os.PathLike[str], *, report_to: str | os.PathLike[str] | None = None) -> SweepResult:
    """The runs that a folder holds so far. It needs none of the sweep's inputs. `report_to` takes its outputs anew."""
    from improver.api.files import make_folder
    from improver.sweep.journal import read_journal
    from improver.sweep.outputs import write_outputs
    from improver.sweep.ranking import conclude

    manifest, runs = read_journal(Path(folder))
    result = conclude(manifest, runs)
    if report_to is not None:
        write_outputs(manifest, result, make_folder(report_to))
    return result
