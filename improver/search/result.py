"""What a search reports, as it goes and at its end."""

from dataclasses import dataclass, field
from typing import Any

from criteria.rank import Rank
from criteria.verdict import Verdict
from improver.renovation.works import Work
from improver.strategies.preparation import Preparation
from plans.model.parts import Point
from plans.model.plan import Plan


@dataclass(frozen=True, kw_only=True)
class Progress:
    """Progress is one report from a search that is under way.

    Attributes:
        seconds: The time since the search began.
        share: How much of the time or of the moves is used, from 0 to 1.
        scored_moves: The moves scored so far.
        rank: The rank of the best plan so far.
    """

    seconds: float
    share: float
    scored_moves: int
    rank: Rank

    @property
    def needs_met(self) -> bool:
        """Whether the best plan so far meets the rules and the needs."""
        return self.rank.needs_met

    @property
    def score(self) -> float:
        """The score of the best plan so far."""
        return 1 - self.rank.loss if self.needs_met else 0.0


@dataclass(frozen=True, kw_only=True)
class OperatorTally:
    """A tally counts how one operator fared in a search.

    Attributes:
        name: The operator's name.
        drawn: How often the operator was tried.
        valid: How often that gave a valid plan.
        accepted: How often the search kept that plan.
        improved: How often that plan was better than the one before.
    """

    name: str
    drawn: int
    valid: int
    accepted: int
    improved: int


@dataclass(frozen=True, kw_only=True)
class Obstacle:
    """An obstacle is something that would have to give for the needs to be met.

    Attributes:
        kind: "stair", "step", "lock", "budget", "refusal" or "time". Among a result's `impossible`, it is the
            strategy.
        description: The obstacle in words.
        floor: The name of its floor, if it has a place.
        place: Where on the plan it is.
    """

    kind: str
    description: str
    floor: str | None = None
    place: Point | None = None

    def __str__(self) -> str:
        return self.description


@dataclass(frozen=True, kw_only=True)
class Proposal:
    """A proposal is a plan with the works that lead to it.

    Attributes:
        plan: The plan after the works.
        after: How that plan suits the profile.
        works: What has to be built, in the order of the trades.
        distance: How unlike the best plan this one is, from 0 to 1.
        currency: The money of the prices, such as "EUR", or "" if the profile does not say.
        strategy: How the stairs are dealt with: "stairlift", "lift", "one_floor", or "" if they need not be.
    """

    plan: Plan
    after: Verdict
    works: tuple[Work, ...]
    distance: float
    currency: str = ""
    strategy: str = ""
    # The plan that was searched, and the layout found: what lets a search go on from here.
    _trail: tuple[Plan, dict[str, Any]] | None = field(default=None, repr=False, compare=False)
    _preparation: Preparation | None = field(default=None, repr=False, compare=False)

    @property
    def price(self) -> float:
        """What all the works cost, but for any that are `unpriced`."""
        return round(sum(work.price for work in self.works), 2)

    @property
    def unpriced(self) -> tuple[Work, ...]:
        """The works that no price covers. Only a change of the user's own can have any."""
        return tuple(work for work in self.works if not work.is_priced)

    @property
    def price_range(self) -> tuple[float, float]:
        """What all the works cost at the list's low prices, and at its high ones."""
        ranges = [work.price_range or (work.price, work.price) for work in self.works]
        return round(sum(low for low, _ in ranges), 2), round(sum(high for _, high in ranges), 2)

    @property
    def score(self) -> float:
        """The plan's score."""
        return self.after.score

    @property
    def needs_met(self) -> bool:
        """Whether the plan meets the rules and the needs."""
        return self.after.needs_met


@dataclass(frozen=True, kw_only=True)
class Result(Proposal):
    """A result is the best proposal of a search, with what else the search found.

    Attributes:
        plan: The plan after the works.
        after: How that plan suits the profile.
        works: What has to be built, in the order of the trades.
        distance: How unlike the best plan this one is, from 0 to 1.
        currency: The money of the prices, such as "EUR", or "" if the profile does not say.
        strategy: How the stairs are dealt with: "stairlift", "lift", "one_floor", or "" if they need not be.
        before: How the input suits the profile.
        alternatives: Proposals of different kinds. The best is the first.
        obstacles: What keeps the needs from being met.
        scored_moves: The valid moves that the criteria accepted or rejected.
        graded_in_full: Those of them that reached the last stage of grading.
        search_seconds: How long the search took.
        stopped: Whether `stop` ended the search early.
        history: Each report of progress.
        operators: How each operator fared.
        rejections: The plans that passed the quick measures, and in which the planner then found a chair stopped.
        searches: How many independent searches set out from the input.
        agreeing: How many of those met the needs within 1% of the result's price.
        impossible: Each strategy for the stairs that gave no plan, and why.
    """

    before: Verdict
    alternatives: tuple[Proposal, ...]
    obstacles: tuple[Obstacle, ...]
    scored_moves: int
    graded_in_full: int
    search_seconds: float
    stopped: bool
    history: tuple[Progress, ...]
    operators: tuple[OperatorTally, ...]
    rejections: int = 0
    searches: int = 0
    agreeing: int = 0
    impossible: tuple[Obstacle, ...] = ()
