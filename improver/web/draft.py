"""All that the user has at one moment. A draft never changes, so undoing is going back to an earlier draft."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import improver
from improver import InputError, Plan, Profile, Result, Verdict
from improver.web.requests import ReadRequest

DEFAULT_PROFILE = "wheelchair"


@dataclass(frozen=True)
class Draft:
    """`plan` is the home as it stands. `result` holds the proposals for the home, and `kept` indexes the one shown."""

    profile: Profile = field(default_factory=lambda: improver.load_profile(DEFAULT_PROFILE))
    budget: float | None = None
    source: str | Path = ""
    reading: ReadRequest = field(default_factory=ReadRequest)
    choices: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    question: str = ""  # why the file cannot be shown until something is chosen
    plan: Plan | None = None
    result: Result | None = None
    kept: int = 0

    @property
    def kept_result(self) -> Result | None:
        """The result, as if the kept proposal were its best."""
        if self.result is None:
            return None
        return replace(self.result, **vars(self.result.alternatives[self.kept]))

    @property
    def original(self) -> Plan:
        """The plan before any works. Raises InputError if no plan is open."""
        if self.plan is None:
            raise InputError("No plan is open. Open a file or a sample first.")
        return self.plan

    @property
    def shown(self) -> Plan:
        return self.result.alternatives[self.kept].plan if self.result else self.original

    @cached_property
    def verdict(self) -> Verdict | str:
        """The verdict, or why there is none. A plan with none stays on show, since a click often mends it."""
        if self.result:
            return self.result.alternatives[self.kept].after
        if not any(door.entrance for floor in self.original.floors for door in floor.doors):
            return "The plan has no entrance. Select the front door, and mark it as the entrance."
        try:
            return improver.score(self.original, self.profile)
        except InputError as error:
            return str(error)

    def with_plan(self, plan: Plan) -> "Draft":
        """Replaces the plan, and drops the proposals."""
        return replace(self, plan=plan, result=None, kept=0)

    def with_profile(self, profile: Profile, budget: float | None) -> "Draft":
        """Replaces the profile and the budget. The proposals stay, and are graded again."""
        result = self.result
        if result:
            graded = [_graded(self.original, profile, budget, each) for each in result.alternatives]
            proposals = [
                replace(old, after=new.after, works=new.works, currency=new.currency, plan=new.plan)
                for old, new in zip(result.alternatives, graded, strict=True)
            ]
            result = replace(result, before=graded[0].before, alternatives=tuple(proposals), obstacles=())
        return replace(self, profile=profile, budget=budget, result=result)


def _graded(plan: Plan, profile: Profile, budget: float | None, proposal: improver.Proposal) -> Result:
    return improver.improve(plan, profile, budget=budget, start=proposal, moves=0, workers=1)
