"""Price and judge a change of the user's own, and keep a proposal through corrections to its home."""

import math

from criteria.verdict import verdict
from improver.api.profiles import with_prices
from improver.api.scoring import ProfileLike, as_profile, check_dwelling
from improver.renovation.carrying import corrected_alike
from improver.renovation.own_change import proposal_for
from improver.search.job import evaluator_for
from improver.search.result import Proposal, Result
from plans.errors import InputError
from plans.model.plan import Plan
from plans.model.validation import validate
from plans.packing.packed import PackedPlan


def propose(
    home: Plan,
    changed: Plan,
    profile: ProfileLike = "standard",
    *,
    budget: float | None = None,
    prices: str | None = None,
) -> Result:
    """Find the works that lead from a home to a changed plan, and judge that plan.

    The works have the kinds, the words and the prices that a search gives them, so this also rebuilds a proposal from
    its stored plan. A new name, type or lock is no work. A change that no price covers is among the `unpriced`.

    Parameters:
        home: The home as it stands.
        changed: The home with the change, such as a proposal's plan that has been edited.
        profile: A `Profile`, a built-in profile's name, or a TOML file.
        budget: The most that the works may cost. The default is the profile's budget, if it has one.
        prices: The country whose price list replaces the profile's prices.

    Returns:
        The proposal, as the `Result` of a search of no moves, so that `write_report` and `improve(start=)` take it.
        If the rules on what can be built could not be judged, one of its verdict's `doubts` says so.

    Raises:
        InputError: A plan is invalid or has no entrance, or the profile cannot be read.

    Example:
        >>> home = improver.read_plan("sample:flat")
        >>> changed = improver.resize_part(home, home.floors[0].doors[4], width=0.9)
        >>> [work.kind for work in improver.propose(home, changed, "wheelchair").works]
        ['door_widened']
    """
    profile = with_prices(as_profile(profile), prices)
    budget = profile.budget if budget is None else budget
    if budget is not None and not 0 <= budget < math.inf:
        raise InputError(f"The budget cannot be {budget}. Give 0 or more.")
    check_dwelling(home)
    check_dwelling(changed)
    proposal = proposal_for(home, changed, profile, budget)
    return Result(
        **vars(proposal),
        before=verdict(evaluator_for(home, profile, budget, 0.0)),
        alternatives=(proposal,),
        obstacles=(),
        scored_moves=0,
        graded_in_full=0,
        search_seconds=0.0,
        stopped=False,
        history=(),
        operators=(),
    )


def carry_over(
    proposal: Proposal | Plan,
    home: Plan,
    corrected: Plan,
    profile: ProfileLike = "standard",
    *,
    budget: float | None = None,
    prices: str | None = None,
) -> Result | None:
    """Keep a proposal when its home is corrected. The correction is made in its plan too, which is judged again.

    A new name, type or lock never touches the works.

    Parameters:
        proposal: A proposal for the home, or its plan.
        home: The home before the correction.
        corrected: The home after it.
        profile: A `Profile`, a built-in profile's name, or a TOML file.
        budget: The most that the works may cost. The default is the profile's budget, if it has one.
        prices: The country whose price list replaces the profile's prices.

    Returns:
        The proposal for the corrected home, as `propose` gives it. None means that the correction touches its works,
        and that it must be searched again.

    Raises:
        InputError: The corrected home is invalid or has no entrance, or the profile cannot be read.

    Example:
        >>> home = improver.read_plan("sample:flat")
        >>> changed = improver.resize_part(home, home.floors[0].doors[4], width=0.9)
        >>> corrected = improver.change_part(home, home.rooms[0], name="den")
        >>> kept = improver.carry_over(changed, home, corrected)
        >>> kept.plan.rooms[0].name, len(kept.works)
        ('den', 1)
    """
    plan = proposal.plan if isinstance(proposal, Proposal) else proposal
    for each in (home, corrected, plan):
        validate(each)
    try:
        merged = corrected_alike(home, corrected, plan)
        validate(merged)
        PackedPlan(merged)
    except InputError:
        return None
    return propose(corrected, merged, profile, budget=budget, prices=prices)
