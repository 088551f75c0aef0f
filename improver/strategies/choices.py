"""The ways in which a plan might be prepared for its search, by strategy, and why the others are impossible."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from criteria.profile import Profile
from improver.renovation.refusals import Refusal
from improver.search.result import Obstacle
from improver.strategies.level_access import least_entrance, with_level_access
from improver.strategies.lift import with_lifts
from improver.strategies.needs import Barriers
from improver.strategies.one_floor import on_one_floor
from improver.strategies.preparation import NotPossible, Preparation
from improver.strategies.stairlift import with_stairlifts
from plans.model.parts import Link
from plans.model.plan import Plan

Strategy = Callable[[Preparation, Profile, list[Link]], list[Preparation]]
STRATEGIES: dict[str, Strategy] = {"stairlift": with_stairlifts, "one_floor": on_one_floor, "lift": with_lifts}
TITLES = {"stairlift": "a stairlift", "one_floor": "living on one floor", "lift": "a through-floor lift"}


@dataclass
class Choices:
    """Each list in `possible` has the variants of one strategy. There is always one, if only the plan as it is."""

    possible: list[list[Preparation]] = field(default_factory=list)
    impossible: list[Obstacle] = field(default_factory=list)


def choices_for(plan: Plan, profile: Profile, budget: float | None, refused: tuple[Refusal, ...] = ()) -> Choices:
    start, choices = Preparation(plan, plan, refused=refused), Choices()
    if not _may_have_barriers(plan, profile):
        return Choices([[start]])
    stairs = _stairs_in_the_way(plan, profile)
    for name, strategy in STRATEGIES.items() if stairs else ():
        try:
            if name in profile.without:
                raise NotPossible("it is ruled out")
            variants = strategy(replace(start, strategy=name, remedies=frozenset([name])), profile, stairs)
            choices.possible.append(
                _affordable([with_level_access(each, profile) for each in variants], profile, budget)
            )
        except NotPossible as reason:
            choices.impossible.append(Obstacle(kind=name, description=f"{TITLES[name]}: {reason}"))
    if not choices.possible:
        try:
            choices.possible.append(_affordable([with_level_access(start, profile)], profile, budget))
        except NotPossible as reason:
            choices.possible.append([replace(start, refusals=(f"the steps, the sills or the entrance: {reason}",))])
    return choices


def _may_have_barriers(plan: Plan, profile: Profile) -> bool:
    """A quick test that spares most flats the rest."""
    doors = [door for floor in plan.floors for door in floor.doors]
    has_heights = any(door.step or door.threshold for door in doors) or any(room.level for room in plan.rooms)
    is_narrow = all(door.clear_width < least_entrance(profile) for door in doors if door.entrance)
    return has_heights or is_narrow or bool(plan.links and not all(p.occupant.takes_any_stair for p in profile.people))


def _stairs_in_the_way(plan: Plan, profile: Profile) -> list[Link]:
    barriers = Barriers(plan, profile)
    needed = barriers.needed([*barriers.doors, *barriers.links]) if barriers.links else []
    first_link = len(barriers.packed.doors)
    return [plan.links[number - first_link] for number in needed if number >= first_link]


def _affordable(variants: list[Preparation], profile: Profile, budget: float | None) -> list[Preparation]:
    within = [each for each in variants if budget is None or each.price(profile.prices) <= budget]
    if not within:
        least = min(each.price(profile.prices) for each in variants)
        raise NotPossible(f"that alone costs {least:,.0f}, and the budget is {budget:,.0f}")
    return within
