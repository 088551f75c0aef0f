"""Profiles as TOML files."""

import os
from dataclasses import replace
from importlib import resources
from pathlib import Path
from typing import Any

from pydantic import ConfigDict

from criteria.catalogue import CRITERIA
from criteria.criterion import Criterion
from criteria.profile import ROLES, Profile, Requirement, Role
from criteria.setting import Occupant, Prices
from plans.errors import InputError
from plans.formats.text import fold_keys, parse_toml, read_bytes
from plans.parameters import Amount, Parameters, Share, checked, suggestion
from plans.plugins import find_class

VERSION = 1
_BUILT_IN = resources.files("criteria") / "profiles"
_FOLDED_VALUES = ("preferring", "cooling", "calibrate_on")


class _Demand(Parameters):
    """A rule or a need. Its other keys are the criterion's parameters."""

    model_config = ConfigDict(extra="allow")
    criterion: str
    or_no_worse: bool = False


class _Wish(Parameters):
    """A wish. Its other keys are the criterion's parameters."""

    model_config = ConfigDict(extra="allow")
    criterion: str
    weight: Amount = 1
    threshold: Share = 0


class _File(Parameters):
    model_config = ConfigDict(title="plan-improver profile")
    version: int = VERSION
    name: str | None = None
    description: str = ""
    occupant: Occupant = Occupant()
    prices: Prices = Prices()
    rule: tuple[_Demand, ...] = ()
    need: tuple[_Demand, ...] = ()
    wish: tuple[_Wish, ...] = ()
    operators: dict[str, bool | float | dict[str, Any]] = {}  # noqa: RUF012
    search: dict[str, Any] = {}  # noqa: RUF012


def profile_names() -> tuple[str, ...]:
    return tuple(sorted(file.name.removesuffix(".toml") for file in _BUILT_IN.iterdir() if file.name.endswith(".toml")))


def profile_schema() -> dict[str, Any]:
    """The JSON Schema of a profile, with the parameters of each built-in criterion under `$defs`."""
    schema = _File.model_json_schema()
    for name, criterion in CRITERIA.items():
        own = criterion.model_json_schema()
        schema["$defs"] |= own.pop("$defs", {}) | {name: own}
    return schema


def load_profile(source: str | os.PathLike[str]) -> Profile:
    """A built-in profile by its name, or a TOML file."""
    word, path = os.fspath(source), Path(source)
    if isinstance(source, str) and word.casefold() in profile_names():
        return read_profile((_BUILT_IN / f"{word.casefold()}.toml").read_bytes(), word.casefold(), Path())
    if not path.suffix and not path.is_file():
        raise InputError(f'There is no profile "{word}". {suggestion(word, profile_names())} Or name a .toml file.')
    return read_profile(read_bytes(path), word, path.parent)


def read_profile(data: bytes, source: str, folder: Path) -> Profile:
    document, notes = parse_toml(data, source)
    document = fold_keys(document, source)
    document |= {key: _folded(value, source) for key, value in document.items() if key != "operators"}
    if isinstance(document.get("version"), int) and document["version"] > VERSION:
        raise InputError(
            f"{source}: this profile is of version {document['version']}. Upgrade plan-improver to read it."
        )
    for key, model in (("occupant", Occupant), ("prices", Prices)):
        if isinstance(document.get(key), dict):
            checked(model, document[key], f"{source}, [{key}]")
    for role in ROLES:
        if isinstance(document.get(role), dict):
            document[role] = [document[role]]
    file = checked(_File, document, source)
    requirements = [
        _requirement(role, entry, f"{source}, {role} {number}", folder)
        for role in ROLES
        for number, entry in enumerate(getattr(file, role), 1)
    ]
    if not requirements:
        raise InputError(f"{source}: the profile asks for nothing. Add a [[rule]], a [[need]] or a [[wish]].")
    return Profile(
        requirements=tuple(requirements),
        name=file.name or source,
        description=file.description,
        occupant=file.occupant,
        prices=file.prices,
        operators=file.operators,
        search=file.search,
        folder=folder,
        source=source,
        notes=notes,
    )


def _folded(value: Any, source: str) -> Any:
    if isinstance(value, list):
        return [_folded(item, source) for item in value]
    if not isinstance(value, dict):
        return value
    table = {key: _folded(item, source) for key, item in fold_keys(value, source).items()}
    return table | {key: table[key].lower() for key in _FOLDED_VALUES if isinstance(table.get(key), str)}


def _requirement(role: Role, entry: _Demand | _Wish, place: str, folder: Path) -> Requirement:
    try:
        kind = find_class(entry.criterion, Criterion, CRITERIA, "improver.criteria", folder)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    parameters = entry.model_extra or {}
    for key in parameters.keys() & {"weight", "threshold", "or_no_worse"} - kind.model_fields.keys():
        belongs = "a rule or a need" if role == "wish" else "a wish"
        raise InputError(f'{place}: only {belongs} takes "{key}". Remove it, or change the role.')
    requirement = Requirement(checked(kind, parameters, f"{place} ({kind.name})"), role)
    if isinstance(entry, _Wish):
        return replace(requirement, weight=entry.weight, threshold=entry.threshold)
    return replace(requirement, or_no_worse=entry.or_no_worse)
