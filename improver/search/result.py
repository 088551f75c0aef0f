"""What a search reports, as it goes and at its end."""

from dataclasses import dataclass

from criteria.judge import Rank
from criteria.verdict import Verdict
from plans.plan import Plan


@dataclass(frozen=True, kw_only=True)
class Progress:
    """`share` is how much of the budget is used. `rank` is that of the best plan so far."""

    seconds: float
    share: float
    scored_moves: int
    rank: Rank

    @property
    def needs_met(self) -> bool:
        return self.rank.rule_miss == self.rank.need_miss == 0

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
class Result:
    """`scored_moves` are the valid moves that the criteria accepted or rejected, whether or not `graded_in_full`."""

    plan: Plan
    before: Verdict
    after: Verdict
    scored_moves: int
    graded_in_full: int
    search_seconds: float
    stopped: bool
    history: tuple[Progress, ...]
    operators: tuple[OperatorTally, ...]

    @property
    def score(self) -> float:
        return self.after.score

    @property
    def needs_met(self) -> bool:
        return self.after.needs_met
