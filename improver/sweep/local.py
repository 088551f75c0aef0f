"""Runs on this machine's cores."""

import os
import signal
import threading
import time
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait

from loky import BrokenProcessPool, ProcessPoolExecutor

from improver.sweep.result import Run
from improver.sweep.task import Task, perform

GLANCE = 0.2  # seconds between looks at whether to stop
DIED = "The worker's process died each time that it made this run."


class LocalWorkers:
    """Each process is a pool of its own, so that one that dies takes only its own run with it."""

    def __init__(self, count: int) -> None:
        self._count, self._idle = count, list[ProcessPoolExecutor]()
        self._busy: dict[Future[Run], tuple[ProcessPoolExecutor, Task, bool]] = {}

    def run(self, tasks: Iterator[Task], stop: threading.Event) -> Iterator[Run]:
        while not stop.is_set():
            while len(self._busy) < self._count and (task := next(tasks, None)):
                self._start(task, again=False)
            if not self._busy:
                return
            for future in wait(self._busy, GLANCE, FIRST_COMPLETED).done:
                pool, task, again = self._busy.pop(future)
                if not isinstance(future.exception(), BrokenProcessPool):
                    self._idle.append(pool)
                    yield future.result()
                elif again:
                    yield task.failed(DIED)
                elif not stop.is_set():
                    self._start(task, again=True)

    def close(self) -> None:
        for pool in [*self._idle, *(pool for pool, _, _ in self._busy.values())]:
            pool.shutdown(kill_workers=True)

    def _start(self, task: Task, again: bool) -> None:
        fresh = again or not self._idle
        pool = ProcessPoolExecutor(1, initializer=_serve, initargs=(os.getpid(),)) if fresh else self._idle.pop()
        try:
            self._busy[pool.submit(perform, task)] = pool, task, again
        except BrokenProcessPool:  # it was killed while idle
            self._start(task, again)


def _serve(parent: int) -> None:
    """Ctrl-C is the parent's to answer, and a worker does not outlive a parent that is killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(GLANCE)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.getppid() == parent:  # on Windows a launcher may stand between them
        threading.Thread(target=watch, daemon=True).start()
