"""The criteria that there are, and a profile's requirements as JSON data that an expert can change."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from criteria.catalogue import CRITERIA
from criteria.criterion import Criterion
from criteria.person.phrases import Phrases
from criteria.profile import ROLES, Profile
from criteria.profile_reader import untrusted_requirement
from criteria.profile_writer import entry_of
from improver.api.scoring import ProfileLike, as_profile
from improver.report.wording import Wording
from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.formats.text import fold_keys, parse_json, quoted
from plans.kernel.tables import MAX_CRITERIA

MAX_ENTRY_CHARACTERS = 20_000
_OF_ANY_CRITERION = ("role", "id", "clause", "person", "weight", "threshold", "or_no_worse")


def criterion_catalogue(language: str = "en") -> dict[str, dict[str, Any]]:
    """List the built-in criteria with their parameters, as JSON data.

    Parameters:
        language: "en" or "fr", for the titles and the descriptions.

    Returns:
        By each criterion's name, the JSON Schema of its parameters, with a `title` and a `description`. Each of its
        `properties` has a `description`, and a `default` unless it is `required`.

    Raises:
        InputError: The language is unknown.

    Example:
        >>> improver.criterion_catalogue()["entrance_width"]["properties"]["clear"]["default"]
        0.83
    """
    words = Phrases(language)
    titles = Wording(words.language)
    return {name: _schema(kind, words) | {"title": titles.criterion(name)} for name, kind in sorted(CRITERIA.items())}


def list_requirements(profile: ProfileLike) -> list[dict[str, Any]]:
    """List a profile's requirements, as JSON data.

    Parameters:
        profile: A `Profile`, a built-in profile's name, or a TOML file.

    Returns:
        An entry for each, in the order of `profile.requirements`. It has the `role` ("rule", "need" or "wish") and the
        keys of its table in a profile's file: `criterion`, that criterion's parameters, a wish's `weight` and
        `threshold`, and any `or_no_worse`, `id`, `clause` or `person`.

    Raises:
        InputError: The profile is unknown or invalid.
    """
    profile = as_profile(profile)
    return json.loads(json.dumps([{"role": each.role} | entry_of(each, profile) for each in profile.requirements]))


def add_requirement(profile: ProfileLike, entry: Mapping[str, Any]) -> Profile:
    """Add a requirement at the end of a profile.

    Parameters:
        profile: A `Profile`, a built-in profile's name, or a TOML file.
        entry: As `list_requirements` gives them. The role is "need" by default. It may come from anyone: its
            criterion must be built in or already in the profile, so no file is read and no code is loaded.

    Returns:
        A new profile.

    Raises:
        InputError: The entry is invalid, its id is taken, or the profile is full.

    Example:
        >>> entry = {"role": "wish", "criterion": "area_at_least", "rooms": "bedroom", "area": 12}
        >>> improver.add_requirement("wheelchair", entry).requirements[-1].criterion.area
        12.0
    """
    profile = as_profile(profile)
    if len(profile.requirements) >= MAX_CRITERIA - 2:  # a search adds the budget, and the distance from other plans
        raise InputError(f"A profile holds {MAX_CRITERIA - 2} requirements at most. Remove one first.")
    return _with_entry(profile, len(profile.requirements), _plain(entry))


def change_requirement(profile: ProfileLike, index: int, changes: Mapping[str, Any]) -> Profile:
    """Change one of a profile's requirements.

    Parameters:
        profile: A `Profile`, a built-in profile's name, or a TOML file.
        index: Its place in `list_requirements`, from 0.
        changes: The keys to change, as in `add_requirement`. None puts a key back to its default. A new role or a new
            criterion leaves behind the keys that belonged to the old one.

    Returns:
        A new profile.

    Raises:
        InputError: There is no such requirement, or the result is invalid.
    """
    profile, changes = as_profile(profile), _plain(changes)
    _check_index(profile, index)
    old = list_requirements(profile)[index]
    if changes.get("criterion", old["criterion"]) != old["criterion"]:
        old = {key: value for key, value in old.items() if key in _OF_ANY_CRITERION}
    is_a_wish = _role(old | changes) == "wish"
    for key in ("or_no_worse",) if is_a_wish else ("weight", "threshold"):
        old.pop(key, None)
    return _with_entry(profile, index, old | changes)


def remove_requirement(profile: ProfileLike, index: int) -> Profile:
    """Remove one of a profile's requirements.

    Parameters:
        profile: A `Profile`, a built-in profile's name, or a TOML file.
        index: Its place in `list_requirements`, from 0.

    Returns:
        A new profile.

    Raises:
        InputError: There is no such requirement, or it is the only one.
    """
    profile = as_profile(profile)
    _check_index(profile, index)
    if len(profile.requirements) == 1:
        raise InputError("A profile must ask for something. Add another requirement before removing this one.")
    return replace(profile, requirements=(*profile.requirements[:index], *profile.requirements[index + 1 :]))


def _schema(kind: type[Criterion], words: Phrases) -> dict[str, Any]:
    schema = kind.model_json_schema()
    for table in (schema, *schema.get("$defs", {}).values()):
        for name, parameter in table.get("properties", {}).items():
            parameter["description"] = words.meaning(kind.name if table is schema else table["title"], name)
    return schema | {"description": words.summary(kind)}


def _plain(entry: Mapping[str, Any]) -> dict[str, Any]:
    """The entry as checked JSON: finite numbers, whole characters, and a bounded size and depth."""
    try:
        text = json.dumps(dict(entry)) if isinstance(entry, Mapping) else ""
    except (TypeError, ValueError, RecursionError):
        text = ""
    if not text:
        raise InputError('A requirement is a table of JSON values, such as {"criterion": "daylight"}.')
    if len(text) > MAX_ENTRY_CHARACTERS:
        raise InputError(f"A requirement holds {MAX_ENTRY_CHARACTERS} characters at most. Shorten it.")
    return fold_keys(parse_json(text.encode(), "The requirement")[0], "The requirement")


def _role(entry: Mapping[str, Any]) -> Any:
    given = "need" if entry.get("role") is None else entry["role"]
    if (role := str(given).strip().casefold()) not in ROLES:
        raise InputError(f"There is no role {quoted(given)}. {suggestion(role, ROLES)}")
    return role


def _check_index(profile: Profile, index: int) -> None:
    if type(index) is not int or not 0 <= index < len(profile.requirements):
        raise InputError(f"There is no requirement {quoted(index)}. Give 0 to {len(profile.requirements) - 1}.")


def _with_entry(profile: Profile, index: int, entry: Mapping[str, Any]) -> Profile:
    table = {key: value for key, value in entry.items() if key != "role" and value is not None}
    loaded = {entry_of(each, profile)["criterion"]: type(each.criterion) for each in profile.requirements}
    new = untrusted_requirement(_role(entry), table, "The requirement", profile.members, loaded)
    before, after = profile.requirements[:index], profile.requirements[index + 1 :]
    if new.id and any(each.id == new.id for each in (*before, *after)):
        raise InputError(f"Another requirement has the id {quoted(new.id)}. Change that one, or give another id.")
    return replace(profile, requirements=(*before, new, *after))
