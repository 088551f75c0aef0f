"""The four methods (Bouzoubaa 2017, IV.5.4). Each goes on from the walker's plan and leaves its best in the State."""

import math
from collections.abc import Callable, Iterator, Sequence

from improver.search.anneal import anneal
from improver.search.archive import Find
from improver.search.budget import Budget
from improver.search.walker import Walker
from plans.errors import InputError
from plans.parameters import suggestion


def random_search(walker: Walker, budget: Budget) -> None:
    """Take every valid move."""
    walker.walk(budget, math.inf)


def first_improvement(walker: Walker, budget: Budget) -> None:
    """Take the first better neighbour, until a whole neighbourhood has none."""
    for _ in _climbs(walker, budget):
        walker.walk(budget, 0.0, patience=walker.settings.neighbourhood)


def best_improvement(walker: Walker, budget: Budget) -> None:
    """Take the best of a neighbourhood, until one has nothing better."""
    for _ in _climbs(walker, budget):
        while not walker.finished and walker.take_best_neighbour(budget, walker.settings.neighbourhood):
            pass


def _climbs(walker: Walker, budget: Budget) -> Iterator[None]:
    """One unlucky step can lead to a poor summit, so a climb that got anywhere is made again from the same start."""
    start = Find.of(walker.state, walker.judge.rank)
    yield
    for _ in range(walker.settings.restarts):
        if budget.spent or walker.finished or walker.judge.rank == start.rank:
            return
        walker.file_best()
        walker.start_from(start)
        yield


METHODS: dict[str, Callable[[Walker, Budget], None]] = {
    "random": random_search,
    "fihc": first_improvement,
    "bihc": best_improvement,
    "anneal": anneal,
}
DEFAULT_METHOD = "anneal"
_OF_ALL = ("calibration", "stagnation", "steering", "last_pass")
_OF_CLIMBERS = ("neighbourhood", "restarts")


def method_names(method: str | Sequence[str]) -> list[str]:
    """Those of a chain, which may be one text with commas."""
    names = [name.strip().casefold() for name in (method.split(",") if isinstance(method, str) else method)]
    for name in names or [""]:
        if name not in METHODS:
            raise InputError(f'There is no method "{name}". {suggestion(name, METHODS)}')
    return names


def heeds(method: str, setting: str) -> bool:
    """Whether a method, or one of a chain, reads a setting."""
    readers = METHODS if setting in _OF_ALL else ("fihc", "bihc") if setting in _OF_CLIMBERS else ("anneal",)
    return any(name in readers for name in method_names(method))
