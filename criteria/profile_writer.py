"""A profile as TOML, with all that it inherits spelt out, and a starter to fill in."""

from importlib import resources
from typing import Any

import tomli_w

from criteria.catalogue import CRITERIA
from criteria.profile import ROLES, Profile, Requirement
from criteria.profile_reader import VERSION


def resolved_text(profile: Profile) -> str:
    """TOML that reads back as the same profile, and extends nothing."""
    document: dict[str, Any] = {"version": VERSION, "name": profile.name, "description": profile.description}
    if profile.not_covered:
        document["not_covered"] = list(profile.not_covered)
    if profile.without:
        document["without"] = list(profile.without)
    if profile.budget is not None:
        document["budget"] = profile.budget
    if profile.members:
        document["person"] = [
            {"name": each.name, **each.occupant.model_dump(exclude_none=True)} for each in profile.members
        ]
    else:
        document["occupant"] = profile.occupant.model_dump(exclude_none=True)
    tables = {
        "prices": profile.prices.model_dump(exclude_none=True),
        "operators": profile.operators,
        "search": profile.search,
    }
    entries = [
        f"[[{role}]]\n" + "".join(f"{key} = {_inline(value)}\n" for key, value in entry_of(each, profile).items())
        for role in ROLES
        for each in profile.requirements
        if each.role == role
    ]
    return "\n".join([tomli_w.dumps(document), *entries, tomli_w.dumps(tables)])


def starter_text() -> str:
    return (resources.files("criteria") / "starter.toml").read_text(encoding="utf-8")


def entry_of(requirement: Requirement, profile: Profile) -> dict[str, Any]:
    """The requirement's table in a profile's file."""
    kind = type(requirement.criterion)
    is_built_in = CRITERIA.get(kind.name) is kind
    entry: dict[str, Any] = {"criterion": kind.name if is_built_in else (requirement.reference or kind.name)}
    parameters = requirement.criterion.model_dump(exclude_none=True)
    empty = {key for key, field in kind.model_fields.items() if field.default == () and key != "rooms"}
    entry |= {key: value for key, value in parameters.items() if value != () or key not in empty}
    if requirement.role == "wish":
        entry |= {"weight": requirement.weight, "threshold": requirement.threshold}
    extras = {"or_no_worse": requirement.or_no_worse, "id": requirement.id, "clause": requirement.clause}
    extras["person"] = profile.members[requirement.person].name if profile.members else ""
    return entry | {key: value for key, value in extras.items() if value}


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {_inline(each)}" for key, each in value.items()) + " }"
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(_inline, value))}]"
    return tomli_w.dumps({"value": value}).removeprefix("value = ").rstrip("\n")
