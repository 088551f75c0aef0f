"""Runs on a Dask cluster."""

import queue
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError

from distributed import Client, Future, KilledWorker

from improver.sweep.local import DIED, GLANCE
from improver.sweep.result import Run
from improver.sweep.task import Task, build, perform
from plans.errors import InputError

_PATIENCE = 10  # seconds for the scheduler to answer
_QUEUED_A_THREAD = 3


class ClusterWorkers:
    """Dask gives a lost worker's runs to another. Results come back here, to the one writer."""

    def __init__(self, address: str, tell: Callable[[str], None]) -> None:
        self._address, self._tell = address, tell
        try:
            self._client = Client(address, timeout=_PATIENCE, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(
                f"{address}: no Dask scheduler answers here ({error}). Start one with `dask scheduler`."
            ) from None

    def run(self, tasks: Iterator[Task], stop: threading.Event) -> Iterator[Run]:
        sent, finished, threads = dict[Future, Task](), queue.SimpleQueue[Future](), None
        while not stop.is_set():
            if finished.empty():
                threads, before = self._threads(), threads
                if threads == 0 != before:
                    self._tell(f"Waiting for a worker. Start one with: dask worker {self._address} --nthreads 1")
            while len(sent) < _QUEUED_A_THREAD * (threads or 1) and (task := next(tasks, None)):
                future = self._client.submit(_perform_as, build(), task, pure=False)
                sent[future] = task
                future.add_done_callback(finished.put)
            if not sent:
                return
            try:
                future = finished.get(timeout=GLANCE)
                run = self._fetch(future, sent[future])
            except queue.Empty:
                continue
            if run is None:
                future.add_done_callback(finished.put)
            else:
                del sent[future]
                yield run

    def close(self) -> None:
        self._client.close()

    def _threads(self) -> int:
        try:
            if self._client.status == "running":
                return sum(self._client.nthreads().values())
        except OSError:
            pass
        raise self._lost()

    def _fetch(self, future: Future, task: Task) -> Run | None:
        """None if the result went down with its worker, and is being made again."""
        try:
            return future.result(timeout=_PATIENCE)
        except TimeoutError:
            return None
        except KilledWorker:
            return task.failed(DIED)
        except (CancelledError, OSError):
            raise self._lost() from None
        except Exception as error:  # `perform` raises none, so the fault is the cluster's and not the run's
            remedy = "Install the same plan-improver on the scheduler and on every worker, and run this again."
            raise InputError(f"{self._address}: the cluster cannot make the runs ({error}). {remedy}") from None

    def _lost(self) -> InputError:
        return InputError(f"{self._address}: the scheduler is gone. Finished runs are saved: run this again to resume.")


def _perform_as(wanted: str, task: Task) -> Run:
    if build() != wanted:
        raise RuntimeError("a worker has another version")
    return perform(task)
