"""Score a plan."""

import os

from criteria.judge import Judge
from criteria.profile import Profile
from criteria.verdict import Verdict, verdict
from improver.profiles import load_profile
from plans.packing.packed import Packed
from plans.plan import Plan
from plans.validation import require_entrance, validate

ProfileLike = Profile | str | os.PathLike[str]


def as_profile(profile: ProfileLike) -> Profile:
    return profile if isinstance(profile, Profile) else load_profile(profile)


def check_dwelling(plan: Plan) -> None:
    validate(plan)
    require_entrance(plan)


def score(plan: Plan, profile: ProfileLike = "standard") -> Verdict:
    """Where a plan fails a profile, which may be given by its name or its file."""
    profile = as_profile(profile)
    check_dwelling(plan)
    return verdict(Judge(Packed(plan), profile))
