"""The four methods (Bouzoubaa 2017, IV.5.4). Each goes on from the walker's plan and leaves its best in the State."""

import math
from collections.abc import Callable, Iterator

from improver.search.anneal import anneal
from improver.search.archive import Find
from improver.search.budget import Budget
from improver.search.walker import Walker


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
