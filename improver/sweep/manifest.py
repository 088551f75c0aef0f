"""What a folder of results says about the sweep that fills it."""

from dataclasses import asdict
from typing import Any

from improver.sweep.definition import Cases, Definition
from improver.sweep.task import build
from plans.config.parameters import Parameters

VERSION = 1


class Stage(Parameters):
    plans: dict[str, str]  # their digests, by name
    seeds: tuple[int, ...]

    @classmethod
    def of(cls, cases: Cases) -> "Stage":
        return cls(plans={plan.name: plan.digest for plan in cases.plans}, seeds=cases.seeds)


class Manifest(Parameters):
    """All that the results depend on. Comments in the sweep file, and where the files lie, are no part of it."""

    version: int = VERSION
    build: str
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
        plain = ("methods", "moves", "seconds", "budget", "strategy", "trials", "batch", "strategy_seed")
        return cls(
            build=build(),
            tuning=Stage.of(sweep.tuning),
            held_out=Stage.of(sweep.held_out) if sweep.held_out else None,
            profiles={profile.name: profile.digest for profile in sweep.profiles},
            axes={name: asdict(axis) for name, axis in sweep.axes.items()},
            **{name: getattr(sweep, name) for name in plain},
        )

    def differences(self, other: "Manifest") -> list[str]:
        mine, theirs = self._facts(), other._facts()
        return [name for name in mine | theirs if mine.get(name) != theirs.get(name)]

    def _facts(self) -> dict[str, Any]:
        facts = self.model_dump(mode="json", exclude={"version", "build", "complete"})
        facts |= facts.pop("axes") | {f"the profile {name}": digest for name, digest in facts.pop("profiles").items()}
        for stage, prefix in ((facts.pop("tuning"), ""), (facts.pop("held_out"), "held-out ")):
            if stage:
                facts[f"{prefix}seeds"] = stage["seeds"]
                facts |= {f"the {prefix}plan {name}": digest for name, digest in stage["plans"].items()}
        return facts
