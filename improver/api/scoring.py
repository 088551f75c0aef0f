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
    """Find where a plan fails a profile.

    Parameters:
        plan: One dwelling, with an entrance.
        profile: A `Profile`, a built-in profile's name, or a TOML file.

    Returns:
        The score, whether the needs are met, and a finding for each criterion on each room.

    Raises:
        InputError: The plan is invalid or has no entrance, or the profile cannot be read or names a room that the plan
            lacks.

    Example:
        >>> verdict = improver.score(improver.read_plan("sample:flat"), "wheelchair")
        >>> verdict.needs_met
        False
        >>> "bathroom" in [finding.room for finding in verdict.failures]
        True
    """
    profile = as_profile(profile)
    check_dwelling(plan)
    return verdict(Evaluator(PackedPlan(plan), profile))
