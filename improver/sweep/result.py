"""What a sweep reports, while it runs and at its end."""

from dataclasses import dataclass

from criteria.rank import Rank
from improver.search.recipe import Recipe

WORST_MERIT = -1.0
TUNING, HELD_OUT = "tuning", "held out"


def merit(rank: Rank) -> float:
    """Return the score if the needs are met, and else minus the miss, so that a near miss beats a far one."""
    miss = rank.rule_miss + rank.need_miss
    return max(-miss, WORST_MERIT) if miss else 1 - rank.loss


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
        """The values that identify this search within its sweep: stage, recipe, plan, profile and seed."""
        return self.stage, self.recipe, self.plan, self.profile, self.seed


@dataclass(frozen=True, kw_only=True)
class Run(Trial):
    """One search that a sweep made, and its outcome.

    A run that failed has an `error`, a `merit` of -1, and no other figures.

    Attributes:
        stage: "tuning", or "held out" for a run that checks the best recipe on fresh plans and seeds.
        recipe: The method, settings and operator weights that the search used.
        plan: The name of the plan that the search started from.
        profile: The name of the profile.
        seed: The search's random seed.
        merit: The score if the needs are met, and else minus the miss, down to -1. Recipes are ranked by its mean.
        score: The score of the plan that was found.
        needs_met: Whether the plan that was found meets the needs.
        miss: How far that plan is from meeting the needs, in metres.
        price: The price of the works.
        scored_moves: The number of moves that the search scored.
        digest: A hash that identifies the plan that was found.
        error: Why the run failed, or an empty string.
        seconds: The time that the search took.
        curve: The seconds, the scored moves and the merit at the start, at each gain that was seen, and at the end.
    """

    merit: float = WORST_MERIT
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
    """One recipe's row in a ranking, with its comparison against the ranking's reference recipe.

    Attributes:
        recipe: The method, settings and operator weights.
        runs: The number of runs of the recipe.
        runs_met: The number of those runs that met the needs.
        merit: The mean merit of the runs.
        interval: The 95% bootstrap interval of `merit`.
        difference: The mean paired difference in merit from the reference. It is positive if this recipe is better.
        difference_interval: The 95% bootstrap interval of `difference`.
        p_value: The p-value of Wilcoxon's signed-rank test against the reference, with Holm's correction. It is None
            for the reference itself.
        price: The mean price of the runs that met the needs, or None if none did.
        seconds: The mean time of a run.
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
    """The state of a running sweep, as passed to the `progress` function of `run_sweep`.

    Attributes:
        total: The most runs that the sweep will have. It ends with fewer if the same recipe is asked for twice.
        done: The number of runs that have ended, including those that were resumed or failed.
        resumed: The number of runs that were already in the folder.
        failed: The number of runs that ended in an error.
        notes: All the notes for the user so far, oldest first.
    """

    total: int
    done: int
    resumed: int
    failed: int
    notes: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class SweepResult:
    """The runs of a sweep, and the ranking of its recipes.

    Attributes:
        runs: Every run, ordered by stage, recipe, plan, profile and seed.
        ranking: The recipes that have all their tuning runs, best first. The reference is the best. A recipe whose
            runs all failed is left out.
        held_out: The best recipe and then its method untuned, which is the reference, on the held-out plans and
            seeds. It is empty until those runs are made, and has one entry if the best recipe is the untuned method.
        complete: Whether the sweep ran to its end.
    """

    runs: tuple[Run, ...]
    ranking: tuple[Standing, ...]
    held_out: tuple[Standing, ...]
    complete: bool

    @property
    def best(self) -> Recipe | None:
        """The recipe with the highest mean merit, or None if no recipe is ranked yet."""
        return self.ranking[0].recipe if self.ranking else None

    @property
    def failures(self) -> tuple[Run, ...]:
        """The runs that ended in an error."""
        return tuple(run for run in self.runs if run.error)
