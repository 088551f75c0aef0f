"""Changes to who is to live in the home."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pydantic import ValidationError

import improver
from improver import InputError, Occupant, Profile
from improver.web.draft import Draft
from improver.web.requests import AdjustRequest, RequirementRequest


def with_answers(draft: Draft, answers: Mapping[str, Any]) -> Draft:
    """An answer that no longer applies is forgotten, so that the page has none that it cannot show."""
    answers = {each["id"]: each["answer"] for each in improver.questions(answers) if each["answer"] is not None}
    return replace(draft, answers=answers).with_profile(improver.profile_from_answers(answers))


def with_ready_profile(draft: Draft, profile: Profile) -> Draft:
    budget = draft.profile.budget if profile.budget is None else profile.budget
    return replace(draft, answers=None).with_profile(replace(profile, budget=budget))


def is_adjusted(draft: Draft) -> bool:
    """Whether the profile is no longer just what the answers call for."""

    def essence(profile: Profile) -> object:
        entries = json.loads(json.dumps(improver.list_requirements(profile)), parse_int=float)  # a file has 1.0 for 1
        sizes = [person.occupant.model_dump() for person in profile.people]
        return sorted(json.dumps(each, sort_keys=True) for each in entries), sizes

    return draft.answers is not None and essence(draft.profile) != essence(improver.profile_from_answers(draft.answers))


def with_requirement(profile: Profile, request: RequirementRequest) -> Profile:
    if request.index is None:
        return improver.add_requirement(profile, request.entry or {})
    if request.entry is None:
        return improver.remove_requirement(profile, request.index)
    return improver.change_requirement(profile, request.index, request.entry)


def with_adjustment(profile: Profile, wanted: AdjustRequest) -> Profile:
    wishes = [k for k, each in enumerate(profile.requirements) if each.role == "wish"]
    if (len(wanted.people), len(wanted.weights)) != (len(profile.people), len(wishes)):
        raise InputError("These are not the profile's people and wishes. Reload the page.")
    try:
        people = [
            replace(person, occupant=Occupant(**person.occupant.model_dump() | sizes.model_dump()))
            for person, sizes in zip(profile.people, wanted.people, strict=True)
        ]
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"The {fault['loc'][0]} size cannot be {fault['input']} m. {fault['msg']}.") from None
    weights = dict(zip(wishes, wanted.weights, strict=True))
    requirements = (replace(each, weight=weights.get(k, each.weight)) for k, each in enumerate(profile.requirements))
    members = tuple(people) if profile.members else ()
    profile = replace(profile, requirements=tuple(requirements), occupant=people[0].occupant, members=members)
    return replace(profile, budget=wanted.budget)
