"""The last pass: drop every change that buys nothing, and set new walls out at whole centimetres."""

from improver.search.archive import Find, distinct, order
from improver.search.budget import Budget
from improver.search.walker import Walker

_ROUNDING_MOVES = 40
_ROUNDING_SLACK = 1e-4  # of the score: what a round figure is worth


def last_pass(walker: Walker, budget: Budget, plans: int) -> None:
    """Leaves the walker with only its best `plans` finds that are unlike one another. The rest become spares."""
    chosen, walker.spares = distinct(walker.finds, plans), [*walker.finds, walker.input]
    finished = [_finish(walker, find, budget.part(1 / (len(chosen) - done))) for done, find in enumerate(chosen)]
    walker.finds = sorted(finished, key=lambda find: order(find.rank))


def _finish(walker: Walker, find: Find, budget: Budget) -> Find:
    walker.start_from(find)
    walker.search["last_best"] = walker.moves
    walker.walk(budget.part(0.9), 0.0, patience=walker.settings.last_pass)
    plain = Find.of(walker.state, walker.judge.rank)
    with walker.only("round_wall", _ROUNDING_SLACK) as can_round:
        walker.walk(budget, 0.0, _ROUNDING_MOVES if can_round else 0)
    rounded = Find.of(walker.state, walker.judge.rank)
    return rounded if order(rounded.rank) <= order(walker.input.rank) else plain
