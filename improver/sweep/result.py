"""What a sweep reports, as it goes and at its end."""

from dataclasses import dataclass

from criteria.rank import Rank
from improver.search.recipe import Recipe

WORST = -1.0
TUNING, HELD_OUT = "tuning", "held out"


def merit(rank: Rank) -> float:
    """The score where the needs are met. Else minus the miss, so that a near miss beats a far one."""
    miss = rank.rule_miss + rank.need_miss
    return max(-miss, WORST) if miss else 1 - rank.loss


@dataclass(frozen=True, kw_only=True)
class Trial:
    """One search to make. Its `stage` is "tuning" or "held out"."""

    stage: str
    recipe: Recipe
    plan: str
    profile: str
    seed: int

    @property
    def key(self) -> tuple[object, ...]:
        return self.stage, self.recipe, self.plan, self.profile, self.seed


@dataclass(frozen=True, kw_only=True)
class Run(Trial):
    """A search that was made. One that failed has an `error` and the worst `merit`.

    `digest` identifies the plan found. `curve` has the seconds, the moves and the merit at each gain that was seen.
    """

    merit: float = WORST
    score: float | None = None
    needs_met: bool | None = None
    miss: float | None = None
    price: float | None = None
    scored_moves: int | None = None
    digest: str = ""
    error: str = ""
    seconds: float | None = None
    curve: tuple[tuple[float, int, float], ...] = ()


@dataclass(frozen=True, kw_only=True)
class Standing:
    """A recipe's mean `merit`, and its mean paired `difference` from the reference, each with a 95% interval.

    `runs_met` of its `runs` met the needs. `p_value` is of Wilcoxon's signed-rank test, with Holm's correction. The
    reference itself has none.
    """

    recipe: Recipe
    runs: int
    runs_met: int
    merit: float
    interval: tuple[float, float]
    difference: float
    difference_interval: tuple[float, float]
    p_value: float | None
    price: float | None
    seconds: float


@dataclass(frozen=True, kw_only=True)
class SweepProgress:
    """`resumed` of the runs that are `done` were found in the folder."""

    total: int
    done: int
    resumed: int
    failed: int
    notes: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class SweepResult:
    """`ranking` is best first, and its reference is the best. That of `held_out`, its last, is the untuned method."""

    runs: tuple[Run, ...]
    ranking: tuple[Standing, ...]
    held_out: tuple[Standing, ...]
    complete: bool

    @property
    def best(self) -> Recipe | None:
        return self.ranking[0].recipe if self.ranking else None

    @property
    def failures(self) -> tuple[Run, ...]:
        return tuple(run for run in self.runs if run.error)
