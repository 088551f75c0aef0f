"""Profiles that build on one another, and those of a household."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from criteria.prices import Prices, default_prices
from criteria.profile import Person, Profile, Requirement
from plans.config.parameters import Model, suggestion
from plans.errors import InputError
from plans.kernel.tables import MAX_PERSONS


def _overridden(base: Model, own: Model) -> Model:
    return type(base)(**base.model_dump(exclude_unset=True) | own.model_dump(exclude_unset=True))


def _overridden_prices(base: Prices, own: Prices) -> Prices:
    """A country sets aside all inherited prices, which may be in another currency."""
    prices = own if "country" in own.model_fields_set else _overridden(base, own)
    return prices if prices.model_fields_set else default_prices()


def overridden_search(base: Mapping[str, Any], own: Mapping[str, Any]) -> dict[str, Any]:
    """An inherited first temperature would leave an `initial_acceptance` without effect, so it gives way."""
    displaced = "initial_temperature" if "initial_acceptance" in own else None
    return {**{name: value for name, value in base.items() if name != displaced}, **own}


def extended(base: Profile, own: Profile, drop: Sequence[str] = ()) -> Profile:
    """What `own` says replaces what `base` does. Requirements add up, unless they have the same `id`."""
    ids = {each.id for each in base.requirements if each.id}
    for name in drop:
        if name not in ids:
            raise InputError(f'{own.origin}: there is nothing with the id "{name}" to drop. {suggestion(name, ids)}')
    replaced = {*drop, *(each.id for each in own.requirements if each.id)}
    inherited = [each for each in base.requirements if each.id not in replaced and each not in own.requirements]
    return replace(
        own,
        requirements=(*inherited, *own.requirements),
        occupant=_overridden(base.occupant, own.occupant),
        prices=_overridden_prices(base.prices, own.prices),
        budget=base.budget if own.budget is None else own.budget,
        operators={**_anchored_operators(base), **own.operators},
        search=overridden_search(base.search, own.search),
        not_covered=tuple(dict.fromkeys((*base.not_covered, *own.not_covered))),
        without=tuple(dict.fromkeys((*base.without, *own.without))),
        notes=(*base.notes, *own.notes),
    )


def _anchored_operators(profile: Profile) -> dict[str, object]:
    """An operator in a user's file is still sought beside the profile that named it."""
    return {str(profile.folder.resolve() / n) if ".py:" in n.lower() else n: v for n, v in profile.operators.items()}


def household(*members: Profile) -> Profile:
    """Join the profiles of several people who share a home. Each member's requirements are judged for that member.

    Parameters:
        members: One to four profiles. Where their prices or settings differ, the first's win.

    Returns:
        One profile for them all.

    Raises:
        InputError: There are too many members, or none.
    """
    if len(members) == 1:
        return members[0]
    people, requirements = list[Person](), list[Requirement]()
    for member in members:
        for each in member.requirements:
            own = replace(each, person=each.person + len(people), id="")
            if each.criterion.is_personal() or all(
                replace(own, person=other.person) != other for other in requirements
            ):
                requirements.append(own)
        people += member.people
    if not 0 < len(people) <= MAX_PERSONS:
        raise InputError(f"A household has 1 to {MAX_PERSONS} members, and this one has {len(people)}. Leave some out.")
    names = [person.name for person in people]
    people = [replace(p, name=f"{p.name} {k}") if names.count(p.name) > 1 else p for k, p in enumerate(people, 1)]
    merged = members[-1]
    for member in reversed(members[:-1]):
        merged = extended(merged, member)
    return replace(
        merged,
        name=" and ".join(member.name for member in members),
        source=",".join(member.origin for member in members),
        description="",
        requirements=tuple(requirements),
        occupant=people[0].occupant,
        members=tuple(people),
    )
