"""Score a plan."""

import os

from criteria.evaluator import Evaluator
from criteria.profile import Profile
from criteria.verdict import Verdict, verdict
from improver.api.profiles import load_profile
from plans.model.plan import Plan
from plans.model.validation import require_entrance, validate
from plans.packing.packed import PackedPlan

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
    return verdict(Evaluator(PackedPlan(plan), profile))
