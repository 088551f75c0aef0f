"""The four methods (Bouzoubaa 2017, IV.5.4). Each goes on from the walker's plan and leaves its best in the State."""

import math
from collections.abc import Callable

from improver.search.anneal import anneal
from improver.search.budget import Budget
from improver.search.walker import Walker


def random_search(walker: Walker, budget: Budget) -> None:
    """Take every valid move."""
    walker.walk(budget, math.inf)


def first_improvement(walker: Walker, budget: Budget) -> None:
    """Take the first better neighbour, until a whole neighbourhood has none."""
    walker.walk(budget, 0.0, patience=walker.settings.neighbourhood)


def best_improvement(walker: Walker, budget: Budget) -> None:
    """Take the best of a neighbourhood, until one has nothing better."""
    while not walker.finished and walker.take_best_neighbour(budget, walker.settings.neighbourhood):
        pass


METHODS: dict[str, Callable[[Walker, Budget], None]] = {
    "random": random_search,
    "fihc": first_improvement,
    "bihc": best_improvement,
    "anneal": anneal,
}
