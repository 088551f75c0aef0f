"""What a search reports, as it goes and at its end."""

from dataclasses import dataclass, field
from typing import Any

from criteria.rank import Rank
from criteria.verdict import Verdict
from improver.renovation.works import Work
from plans.model.parts import Point
from plans.model.plan import Plan


@dataclass(frozen=True, kw_only=True)
class Progress:
    """`share` is how much of the budget is used. `rank` is that of the best plan so far."""

    seconds: float
    share: float
    scored_moves: int
    rank: Rank

    @property
    def needs_met(self) -> bool:
        return self.rank.needs_met

    @property
    def score(self) -> float:
        return 1 - self.rank.loss if self.needs_met else 0.0


@dataclass(frozen=True, kw_only=True)
class OperatorTally:
    """Of the times it was `drawn`, how many gave a `valid` plan, were `accepted`, and `improved` on the last."""

    name: str
    drawn: int
    valid: int
    accepted: int
    improved: int


@dataclass(frozen=True, kw_only=True)
class Obstacle:
    """What had to give for the needs to be met. Its `kind` is "stair", "lock", "budget" or "time"."""

    kind: str
    description: str
    floor: str | None = None
    place: Point | None = None

    def __str__(self) -> str:
        return self.description


@dataclass(frozen=True, kw_only=True)
class Proposal:
    """A plan, how it fares and the works that lead to it. `distance` is from the best plan, from 0 to 1."""

    plan: Plan
    after: Verdict
    works: tuple[Work, ...]
    distance: float
    # The plan that was searched, and the layout found: what lets a search go on from here.
    _trail: tuple[Plan, dict[str, Any]] | None = field(default=None, repr=False, compare=False)

    @property
    def price(self) -> float:
        return round(sum(work.price for work in self.works), 2)

    @property
    def score(self) -> float:
        return self.after.score

    @property
    def needs_met(self) -> bool:
        return self.after.needs_met


@dataclass(frozen=True, kw_only=True)
class Result(Proposal):
    """The best proposal. It is the first of `alternatives`.

    `scored_moves` are the valid moves that the criteria accepted or rejected, whether or not `graded_in_full`.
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
