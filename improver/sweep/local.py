"""Make a sweep's runs on this machine's cores."""

import os
import signal
import threading
import time
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import NamedTuple

from loky import BrokenProcessPool, ProcessPoolExecutor

from improver.sweep.result import Run
from improver.sweep.task import Task, run_task

POLL_SECONDS = 0.2  # The stop event is checked this often.
WORKER_DIED = "The worker's process died each time that it made this run."


class _Attempt(NamedTuple):
    pool: ProcessPoolExecutor
    task: Task
    is_retry: bool


class LocalWorkers:
    """Runs tasks in local processes. Each process is a pool of its own, so that a crash loses only one run."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._idle: list[ProcessPoolExecutor] = []
        self._busy: dict[Future[Run], _Attempt] = {}

    def run(self, tasks: Iterator[Task], stop: threading.Event) -> Iterator[Run]:
        while not stop.is_set():
            while len(self._busy) < self._count and (task := next(tasks, None)):
                self._start(task, is_retry=False)
            if not self._busy:
                return
            for future in wait(self._busy, POLL_SECONDS, FIRST_COMPLETED).done:
                pool, task, is_retry = self._busy.pop(future)
                if not isinstance(future.exception(), BrokenProcessPool):
                    self._idle.append(pool)
                    yield future.result()
                elif is_retry:
                    yield task.failed(WORKER_DIED)
                elif not stop.is_set():
                    self._start(task, is_retry=True)

    def close(self) -> None:
        for pool in [*self._idle, *(attempt.pool for attempt in self._busy.values())]:
            pool.shutdown(kill_workers=True)

    def _start(self, task: Task, is_retry: bool) -> None:
        if self._idle and not is_retry:
            pool = self._idle.pop()
        else:
            pool = ProcessPoolExecutor(1, initializer=_init_worker, initargs=(os.getpid(),))
        try:
            self._busy[pool.submit(run_task, task)] = _Attempt(pool, task, is_retry)
        except BrokenProcessPool:  # The process was killed while idle.
            self._start(task, is_retry)


def _init_worker(parent: int) -> None:
    """Leave Ctrl-C to the parent, and make sure that the worker does not outlive a parent that is killed."""

    def exit_with_parent() -> None:
        while os.getppid() == parent:
            time.sleep(POLL_SECONDS)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.getppid() == parent:  # On Windows a launcher may stand between the parent and the worker.
        threading.Thread(target=exit_with_parent, daemon=True).start()
