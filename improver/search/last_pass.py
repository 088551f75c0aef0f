"""The last pass: drop every change that buys nothing, and set new walls out at whole centimetres."""

from improver.search.archive import Find, order
from improver.search.budget import Budget
from improver.search.walker import Walker

_ROUNDING_MOVES = 40
_ROUNDING_SLACK = 1e-4  # of the score: what a round figure is worth


def last_pass(walker: Walker, budget: Budget) -> Find:
    """The walker's best find, finished."""
    walker.start_method()
    walker.walk(budget.part(0.9), 0.0, patience=walker.settings.last_pass)
    walker.restore(walker.state["best"])
    plain = Find.of(walker.state, walker.judge.rank)
    with walker.only("round_wall", _ROUNDING_SLACK) as can_round:
        walker.walk(budget, 0.0, _ROUNDING_MOVES if can_round else 0)
    rounded = Find.of(walker.state, walker.judge.rank)
    harmless = order(rounded.rank)[:2] <= order(plain.rank)[:2] and order(rounded.rank) <= order(walker.input.rank)
    return rounded if harmless else plain
