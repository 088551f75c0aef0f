"""Run a function in a forked process, under a cap on time and memory. Linux only."""

import multiprocessing
import resource
import signal
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection

from improver import InputError

SECONDS, MEMORY = 30, 2 * 2**30


@dataclass(frozen=True)
class Ending:
    """`kind` is read, refused, crashed or hung."""

    kind: str
    message: str = ""
    seconds: float = 0
    megabytes: int = 0


def bounded(function: Callable[[], object]) -> Ending:
    ours, theirs = multiprocessing.Pipe()
    child = multiprocessing.get_context("fork").Process(target=_child, args=(function, theirs))
    child.start()
    theirs.close()
    try:
        return ours.recv()
    except EOFError:
        child.join()
        return Ending("hung" if child.exitcode == -signal.SIGALRM else "crashed", f"exit {child.exitcode}")
    finally:
        child.join()


def _child(function: Callable[[], object], parent: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    signal.alarm(SECONDS)
    kind, message, started = "read", "", time.perf_counter()
    try:
        function()
    except InputError as error:
        kind, message = "refused", str(error)
    except Exception as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if "site-packages" not in frame.filename]
        kind, message = (
            "crashed",
            f"{type(error).__name__} at {frames[-1].filename}:{frames[-1].lineno}\n{error!s:.200}",
        )
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024
    parent.send(Ending(kind, message, time.perf_counter() - started, peak))
