"""The four methods (Bouzoubaa 2017, IV.5.4). Each goes on from the worker's plan and leaves its best in the State."""

import math
from collections.abc import Callable, Iterator, Sequence

from improver.search.anneal import anneal
from improver.search.archive import Solution
from improver.search.limit import SearchLimit
from improver.search.worker import Worker
from plans.config.parameters import suggestion
from plans.errors import InputError


def random_search(worker: Worker, limit: SearchLimit) -> None:
    """Take every valid move."""
    worker.walk(limit, math.inf)


def first_improvement(worker: Worker, limit: SearchLimit) -> None:
    """Take the first better neighbour, until a whole neighbourhood has none."""
    for _ in _climbs(worker, limit):
        worker.walk(limit, 0.0, patience=worker.settings.neighbourhood)


def best_improvement(worker: Worker, limit: SearchLimit) -> None:
    """Take the best of a neighbourhood, until one has nothing better."""
    for _ in _climbs(worker, limit):
        while not worker.finished and worker.take_best_neighbour(limit, worker.settings.neighbourhood):
            pass


def _climbs(worker: Worker, limit: SearchLimit) -> Iterator[None]:
    """One unlucky step can lead to a poor summit, so a climb that got anywhere is made again from the same start."""
    start = Solution.of(worker.state, worker.evaluator.rank)
    yield
    for _ in range(worker.settings.restarts):
        if limit.spent or worker.finished or worker.evaluator.rank == start.rank:
            return
        worker.archive_best()
        worker.start_from(start)
        yield


METHODS: dict[str, Callable[[Worker, SearchLimit], None]] = {
    "random": random_search,
    "fihc": first_improvement,
    "bihc": best_improvement,
    "anneal": anneal,
}
DEFAULT_METHOD = "anneal"
_SETTINGS_OF_ALL = ("calibration", "stagnation", "steering", "last_pass")
_SETTINGS_OF_CLIMBERS = ("neighbourhood", "restarts")


def method_names(method: str | Sequence[str]) -> list[str]:
    """The checked names of a chain of methods, which may be given as one text with commas."""
    names = [name.strip().casefold() for name in (method.split(",") if isinstance(method, str) else method)]
    for name in names or [""]:
        if name not in METHODS:
            raise InputError(f'There is no method "{name}". {suggestion(name, METHODS)}')
    return names


def reads_setting(method: str, setting: str) -> bool:
    """Whether a method, or one of a chain, reads a setting."""
    names = method_names(method)
    if setting in _SETTINGS_OF_ALL:
        return True
    if setting in _SETTINGS_OF_CLIMBERS:
        return "fihc" in names or "bihc" in names
    return "anneal" in names
