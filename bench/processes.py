"""A Dask cluster on loopback, and a sweep in a process that can be killed. The tests use them too."""

import json
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

_PATIENCE = 300  # seconds
_ON_LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + _PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError("it did not happen")
        time.sleep(0.02)


@contextmanager
def process(*arguments: object) -> Iterator[subprocess.Popen[bytes]]:
    """A Python module, run in an empty folder of its own."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", *map(str, arguments)]
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
            try:
                yield child
            finally:
                child.kill()


@contextmanager
def cluster(workers: int = 2) -> Iterator[tuple[str, list[subprocess.Popen[bytes]]]]:
    """The scheduler's address and its workers, once all have joined."""
    from distributed import Client

    with ExitStack() as stack:
        card = Path(stack.enter_context(tempfile.TemporaryDirectory()), "scheduler.json")
        stack.enter_context(process("dask", "scheduler", *_ON_LOOPBACK, "--port", 0, "--scheduler-file", card))
        wait_until(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
        address = json.loads(card.read_text())["address"]
        worker = ("dask", "worker", address, *_ON_LOOPBACK, "--nthreads", 1, "--no-nanny")
        started = [stack.enter_context(process(*worker)) for _ in range(workers)]
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(workers, _PATIENCE)
        yield address, started


def saved_lines(folder: Path) -> list[bytes]:
    journal = folder / "runs.jsonl"
    return journal.read_bytes().split(b"\n")[:-1] if journal.exists() else []


def kill_a_sweep(file: Path, folder: Path, after: int) -> list[bytes]:
    """The lines that it had saved."""
    with process("improver", "sweep", file, "-o", folder) as sweep:
        wait_until(lambda: len(saved_lines(folder)) >= after or sweep.poll() is not None)
    return saved_lines(folder)
