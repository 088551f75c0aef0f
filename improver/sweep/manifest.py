"""The stored description of a sweep, which tells whether a folder of results can be resumed."""

from dataclasses import asdict
from typing import Any

from improver.sweep.definition import Cases, Definition
from improver.sweep.task import source_digest
from plans.config.parameters import Parameters

VERSION = 1


class Stage(Parameters):
    plans: dict[str, str]  # The digest of each plan, by its name.
    seeds: tuple[int, ...]

    @classmethod
    def of(cls, cases: Cases) -> "Stage":
        return cls(plans={plan.name: plan.digest for plan in cases.plans}, seeds=cases.seeds)


class Manifest(Parameters):
    """All that the results depend on. Comments in the sweep file, and the paths of files, are left out."""

    version: int = VERSION
    build: str  # The digest of the program's source.
    complete: bool = False
    tuning: Stage
    held_out: Stage | None
    profiles: dict[str, str]
    methods: tuple[str, ...]
    axes: dict[str, dict[str, Any]]
    moves: int | None
    seconds: float | None
    budget: float | None
    strategy: str
    trials: int
    batch: int
    strategy_seed: int

    @classmethod
    def of(cls, sweep: Definition) -> "Manifest":
        copied = ("methods", "moves", "seconds", "budget", "strategy", "trials", "batch", "strategy_seed")
        return cls(
            build=source_digest(),
            tuning=Stage.of(sweep.tuning),
            held_out=Stage.of(sweep.held_out) if sweep.held_out else None,
            profiles={profile.name: profile.digest for profile in sweep.profiles},
            axes={name: asdict(axis) for name, axis in sweep.axes.items()},
            **{name: getattr(sweep, name) for name in copied},
        )

    def differences(self, other: "Manifest") -> list[str]:
        """Name whatever differs between the two sweeps."""
        mine, theirs = self._flattened(), other._flattened()
        return [name for name in mine | theirs if mine.get(name) != theirs.get(name)]

    def _flattened(self) -> dict[str, Any]:
        values = self.model_dump(mode="json", exclude={"version", "build", "complete"})
        axes, profiles = values.pop("axes"), values.pop("profiles")
        values |= axes | {f"the profile {name}": digest for name, digest in profiles.items()}
        for stage, prefix in ((values.pop("tuning"), ""), (values.pop("held_out"), "held-out ")):
            if stage:
                values[f"{prefix}seeds"] = stage["seeds"]
                values |= {f"the {prefix}plan {name}": digest for name, digest in stage["plans"].items()}
        return values
