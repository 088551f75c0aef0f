"""A change of the user's own as a proposal: its works, and its verdict against the home."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from criteria.bed_placing import place_beds
from criteria.evaluator import Evaluator
from criteria.profile import Profile
from criteria.verdict import Verdict, verdict
from improver.renovation.groundwork import Groundwork
from improver.renovation.matching import named_like, same_door, same_fixture
from improver.renovation.purposes import find_purposes
from improver.renovation.transplant import Transplant
from improver.renovation.unpriced import unpriced_walls
from improver.renovation.works import list_works
from improver.search.archive import layout_of
from improver.search.job import evaluator_for
from improver.search.result import Proposal, Result
from improver.strategies.preparation import Fitting
from plans.errors import InputError
from plans.model.doubts import Doubt, doubts_first
from plans.model.plan import Plan
from plans.packing.packed import PackedPlan

_NOT_JUDGED = (
    "The rules on what can be built were not judged for this change, since no search could have made it. "
    "Have a builder check it."
)
_NO_PRICE = "Some of the works have no price, so the total is too low. Ask a builder for those."
_LOCKED = "The works alter something that is locked. Search again to do without that."


def proposal_for(home: Plan, changed: Plan, profile: Profile, budget: float | None) -> Proposal:
    groundwork = Groundwork(home, changed, profile)
    preparation, prices = groundwork.preparation, profile.prices
    try:
        PackedPlan(base := preparation.plan)
    except InputError:  # a stair ends where only the changed plan has floor
        base = replace(base, links=())
    is_like_a_search = base is preparation.plan and all(each.work.is_priced for each in preparation.fittings)

    evaluator = evaluator_for(base, profile, budget, preparation.price(prices))
    transplant = Transplant(evaluator.packed, changed)
    walls = [*transplant.fixed_walls_changed()]
    breaks_a_lock = _alters_a_locked_part(base, changed)
    if walls and (free := _unlocked(base)) != base:  # a locked partition costs what any other does
        evaluator = evaluator_for(free, profile, budget, preparation.price(prices))
        transplant, held = Transplant(evaluator.packed, changed), len(walls)
        walls = [*transplant.fixed_walls_changed()]
        breaks_a_lock |= len(walls) < held
    is_judged = is_like_a_search and transplant.is_settled and not (walls or transplant.has_new_rooms)

    layout, purposes = None, {}
    if is_judged:
        evaluator.grade_afresh()
        place_beds(evaluator)
        purposes = find_purposes(evaluator, layout := layout_of(evaluator.packed.state))
    fittings = (*preparation.fittings, *unpriced_walls(changed, walls))
    works = (*(each.priced(prices) for each in fittings), *list_works(evaluator.packed, prices, purposes))
    price, locked = sum(work.price for work in works), {room.name for room in changed.rooms if room.locked}
    breaks_a_lock |= any(locked & {*work.rooms} for work in works[len(fittings) :])
    after = verdict(evaluator) if is_judged else _judged_alone(changed, home, profile, budget, price)

    doubts = [_NO_PRICE] * any(not work.is_priced for work in works) + [_LOCKED] * breaks_a_lock
    after = replace(after, notes=doubts_first((*map(Doubt, doubts), *after.notes)))
    if groundwork.objections:
        after = replace(after, needs_met=False, score=0.0, cannot_tell=(*after.cannot_tell, *groundwork.objections))
    trail: tuple[Plan, dict[str, Any]] = base, layout or {}
    if not layout or evaluator.packed.plan is not base:
        # A search cannot undo such a change, so it goes on from the changed plan as from works decided before it.
        done = tuple(Fitting(work, {}, work.price) for work in works)
        preparation, trail = replace(preparation, plan=changed, fittings=done, is_the_users=True), (changed, {})
    return Proposal(
        plan=changed,
        after=after,
        works=works,
        distance=0.0,
        currency=prices.currency,
        strategy=preparation.strategy,
        _trail=trail,
        _preparation=preparation,
    )


def counted_from_home(result: Result, home: Plan, profile: Profile, budget: float | None) -> Result:
    """A search that went on from a changed plan may have altered a thing twice, and knew nothing of the home."""
    if not (result._preparation and result._preparation.is_the_users):
        return result
    found = [
        replace(proposal_for(home, each.plan, profile, budget), distance=each.distance) for each in result.alternatives
    ]
    return replace(result, **vars(found[0]), alternatives=tuple(found))


def _judged_alone(changed: Plan, home: Plan, profile: Profile, budget: float | None, price: float) -> Verdict:
    """The changed plan as a home of its own, but forgiven only the defects that the real home has."""
    evaluator = evaluator_for(changed, profile, budget, price)
    as_it_stands = evaluator_for(named_like(home, changed), profile, None, 0.0)
    forgiven = {key: float(row["allowance"]) for key, row in _terms_no_worse(as_it_stands)}
    for key, row in _terms_no_worse(evaluator):
        row["allowance"] = forgiven.get(key, 0.0)
    evaluator.grade_afresh()
    judged = verdict(evaluator)
    return replace(judged, notes=(Doubt(_NOT_JUDGED), *judged.notes))


def _terms_no_worse(evaluator: Evaluator) -> Iterator[tuple[tuple[int, str], Any]]:
    """Each term that may be as bad as the input's, by its requirement and its room."""
    for bound, row in zip(evaluator.terms_bound, evaluator.grading["terms"], strict=False):
        if bound.requirement.or_no_worse:
            is_shared = bound.term.room is None or bound.requirement.criterion.one_is_enough()
            yield (id(bound.requirement), "" if is_shared else evaluator.context.name_of(bound.term.room or 0)), row


def _alters_a_locked_part(home: Plan, changed: Plan) -> bool:
    """Whether a locked door or fixture is not as it was."""
    for floor, after in zip(home.floors, changed.floors, strict=True):
        if any(door.locked and not any(same_door(door, each) for each in after.doors) for door in floor.doors):
            return True
        if any(old.locked and not any(same_fixture(old, each) for each in after.fixtures) for old in floor.fixtures):
            return True
    return False


def _unlocked(plan: Plan) -> Plan:
    floors = (
        replace(
            floor,
            walls=tuple(replace(wall, locked=False) for wall in floor.walls),
            rooms=tuple(replace(room, locked=False) for room in floor.rooms),
        )
        for floor in plan.floors
    )
    return replace(plan, floors=tuple(floors))
