"""Make a sweep's runs on a Dask cluster."""

import queue
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError

from distributed import Client, Future, KilledWorker

from improver.sweep.local import POLL_SECONDS, WORKER_DIED
from improver.sweep.result import Run
from improver.sweep.task import Task, run_task, source_digest
from plans.errors import InputError

_TIMEOUT_SECONDS = 10
_TASKS_PER_THREAD = 3


class ClusterWorkers:
    """Sends tasks to Dask, which reassigns those of a lost worker. Only this process writes the results."""

    def __init__(self, address: str, on_note: Callable[[str], None]) -> None:
        self._address = address
        self._on_note = on_note
        try:
            self._client = Client(address, timeout=_TIMEOUT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(
                f"{address}: no Dask scheduler answers here ({error}). Start one with `dask scheduler`."
            ) from None

    def run(self, tasks: Iterator[Task], stop: threading.Event) -> Iterator[Run]:
        sent = dict[Future, Task]()
        finished = queue.SimpleQueue[Future]()
        threads = None
        while not stop.is_set():
            if finished.empty():
                was_waiting = threads == 0
                threads = self._thread_count()
                if threads == 0 and not was_waiting:
                    self._on_note(f"Waiting for a worker. Start one with: dask worker {self._address} --nthreads 1")
            while len(sent) < _TASKS_PER_THREAD * (threads or 1) and (task := next(tasks, None)):
                future = self._client.submit(_run_if_same_version, source_digest(), task, pure=False)
                sent[future] = task
                future.add_done_callback(finished.put)
            if not sent:
                return
            try:
                future = finished.get(timeout=POLL_SECONDS)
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

    def _thread_count(self) -> int:
        try:
            if self._client.status == "running":
                return sum(self._client.nthreads().values())
        except OSError:
            pass
        raise self._scheduler_lost()

    def _fetch(self, future: Future, task: Task) -> Run | None:
        """Return the run, or None if it was lost with its worker and is being made again."""
        try:
            return future.result(timeout=_TIMEOUT_SECONDS)
        except TimeoutError:
            return None
        except KilledWorker:
            return task.failed(WORKER_DIED)
        except (CancelledError, OSError):
            raise self._scheduler_lost() from None
        except Exception as error:  # `run_task` raises nothing, so the fault is the cluster's and not the run's.
            remedy = "Install the same plan-improver on the scheduler and on every worker, and run this again."
            raise InputError(f"{self._address}: the cluster cannot make the runs ({error}). {remedy}") from None

    def _scheduler_lost(self) -> InputError:
        return InputError(f"{self._address}: the scheduler is gone. Finished runs are saved: run this again to resume.")


def _run_if_same_version(expected_digest: str, task: Task) -> Run:
    if source_digest() != expected_digest:
        raise RuntimeError("a worker has another version")
    return run_task(task)
