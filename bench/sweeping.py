"""One sweep made five ways: whether the results are the same, and how long each takes."""

import csv
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from bench.processes import cluster, kill_a_sweep, process, saved_lines, wait_until

SWEEP = Path(__file__).parent / "sweeps/repeatable.toml"
MIDWAY = 100


def sweep(folder: Path, *options: str) -> None:
    command = [sys.executable, "-m", "improver", "sweep", str(SWEEP), "-o", str(folder), *options]
    subprocess.run(command, check=True, capture_output=True)


def on_dask(folder: Path) -> None:
    with cluster() as (address, _):
        sweep(folder, "--scheduler", address)


def on_dask_with_a_kill(folder: Path) -> None:
    with (
        cluster() as (address, workers),
        process("improver", "sweep", SWEEP, "-o", folder, "--scheduler", address) as it,
    ):
        wait_until(lambda: len(saved_lines(folder)) >= MIDWAY)
        workers[0].kill()
        it.wait()


def killed_and_resumed(folder: Path) -> None:
    kill_a_sweep(SWEEP, folder, MIDWAY)
    sweep(folder)


WAYS: dict[str, Callable[[Path], None]] = {
    "One core": lambda folder: sweep(folder, "--workers", "1"),
    "Two cores": lambda folder: sweep(folder, "--workers", "2"),
    "Dask, two workers": on_dask,
    "Dask, one worker killed midway": on_dask_with_a_kill,
    "Killed midway and resumed": killed_and_resumed,
}


def main() -> None:
    print("| How | Runs saved | Same results | Seconds |\n" + "| --- " * 4 + "|")
    tables = []
    for title, way in WAYS.items():
        with tempfile.TemporaryDirectory() as scratch:
            started = time.perf_counter()
            way(folder := Path(scratch))
            seconds = time.perf_counter() - started
            with open(folder / "runs.csv", newline="", encoding="utf-8") as file:
                tables.append([row | {"seconds": ""} for row in csv.DictReader(file)])
            print(f"| {title} | {len(saved_lines(folder))} | {tables[-1] == tables[0]} | {seconds:.0f} |", flush=True)


if __name__ == "__main__":
    main()
