"""All that the user has at one moment. It never changes, so undoing is going back to an earlier one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path

import improver
from improver import InputError, Plan, Profile, Result, Verdict
from improver.web.requests import ReadRequest

FIRST_PROFILE = "wheelchair"


@dataclass(frozen=True)
class Draft:
    """`plan` is the home as it stands. `result` holds the proposals for it, and `kept` is the one on show."""

    profile: Profile = field(default_factory=lambda: improver.load_profile(FIRST_PROFILE))
    budget: float | None = None
    source: str | Path = ""
    reading: ReadRequest = field(default_factory=ReadRequest)
    choices: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    question: str = ""  # why the file cannot be shown until something is chosen
    plan: Plan | None = None
    result: Result | None = None
    kept: int = 0

    @property
    def outcome(self) -> Result | None:
        """The result, as if the kept proposal were its best."""
        return self.result and replace(self.result, **vars(self.result.alternatives[self.kept]))

    @property
    def home(self) -> Plan:
        if self.plan is None:
            raise InputError("No plan is open. Open a file or a sample first.")
        return self.plan

    @property
    def shown(self) -> Plan:
        return self.result.alternatives[self.kept].plan if self.result else self.home

    @cached_property
    def verdict(self) -> Verdict | str:
        """Or why there is none. Such a plan stays on show, since the remedy is often a click on it."""
        if self.result:
            return self.result.alternatives[self.kept].after
        if not any(door.entrance for floor in self.home.floors for door in floor.doors):
            return "The plan has no entrance. Select the front door, and mark it as the entrance."
        try:
            return improver.score(self.home, self.profile)
        except InputError as error:
            return str(error)

    def standing_as(self, plan: Plan) -> "Draft":
        return replace(self, plan=plan, result=None, kept=0)

    def judged_by(self, profile: Profile, budget: float | None) -> "Draft":
        """The proposals stay, and are graded again."""
        result = self.result
        if result:
            graded = [_graded(self.home, profile, budget, each) for each in result.alternatives]
            proposals = [
                replace(old, after=new.after, works=new.works)
                for old, new in zip(result.alternatives, graded, strict=True)
            ]
            result = replace(result, before=graded[0].before, alternatives=tuple(proposals), obstacles=())
        return replace(self, profile=profile, budget=budget, result=result)


def _graded(plan: Plan, profile: Profile, budget: float | None, proposal: improver.Proposal) -> Result:
    return improver.improve(plan, profile, budget=budget, start=proposal, moves=0, workers=1)
