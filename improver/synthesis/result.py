"""What a synthesis gives."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from criteria.verdict import Verdict
from improver.search.result import Result
from plans.model.plan import Plan


@dataclass(frozen=True, kw_only=True)
class Scheme:
    """One plan for a brief.

    `rooms` are the rectangles that the method found, as x, y, width and depth. `relations` say where the second room
    of each pair lies from the first. `unmet` are the brief's constraints that it breaks. `verdict` is there if the
    brief has a profile.
    """

    plan: Plan
    rooms: Mapping[str, tuple[float, float, float, float]]
    relations: Mapping[tuple[str, str], str]
    figures: Mapping[str, float]
    unmet: tuple[str, ...]
    verdict: Verdict | None = None
    improved: Result | None = None
    file: Path | None = None

    @property
    def needs_met(self) -> bool:
        verdict = self.improved.after if self.improved else self.verdict
        return not self.unmet and (verdict is None or verdict.needs_met)

    @property
    def score(self) -> float:
        """The profile's, or with no profile 1. It is 0 if anything is unmet."""
        verdict = self.improved.after if self.improved else self.verdict
        return self.needs_met * (verdict.score if verdict else 1.0)

    def differences(self, other: "Scheme") -> list[tuple[str, str]]:
        """The pairs of rooms that lie otherwise in the other."""
        return [pair for pair, side in self.relations.items() if other.relations.get(pair) != side]


@dataclass(frozen=True, kw_only=True)
class Synthesis:
    """The best scheme is first. With none, `conflict` has constraints that cannot all hold, unless time ran out.

    `placements` counts interchangeable rooms once, and `labelled_placements` tells them apart. Both are only those
    that were seen unless `counted_all`. `proven` says that the search was complete.
    """

    method: str
    schemes: tuple[Scheme, ...]
    proven: bool
    topologies: int
    placements: int
    labelled_placements: int
    counted_all: bool
    objective: float | None
    bound: float | None
    conflict: tuple[str, ...]
    not_honoured: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def gap(self) -> float | None:
        """Between the objective and its bound, as a share of the objective."""
        return abs(self.bound - self.objective) / self.objective if self.objective and self.bound is not None else None

    @property
    def needs_met(self) -> bool:
        return any(scheme.needs_met for scheme in self.schemes)

    @property
    def score(self) -> float:
        return max((scheme.score for scheme in self.schemes), default=0.0)
