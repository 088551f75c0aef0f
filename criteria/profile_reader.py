"""Profiles as TOML files."""

import os
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from importlib import resources
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, ConfigDict, Field

from criteria.catalogue import CRITERIA
from criteria.criterion import Criterion
from criteria.occupant import Occupant
from criteria.prices import Prices
from criteria.profile import ROLES, Person, Profile, Requirement, Role, remedies_named
from criteria.profile_inheritance import extended, household
from plans.config.parameters import Amount, Names, Parameters, Share, checked, suggestion
from plans.config.plugins import find_class, folded
from plans.errors import InputError
from plans.formats.text import fold_keys, parse_versioned, quoted, read_bytes
from plans.kernel.tables import MAX_PERSONS

VERSION = 1
_BUILT_IN = resources.files("criteria") / "profiles"
# The keys whose values may be in any case.
_FOLDED_VALUES = ("preferring", "cooling", "calibrate_on", "doors", "transfer", "bed", "wash", "help", "country")
_MOST_FILES = 40


class _Entry(Parameters):
    model_config = ConfigDict(extra="allow")
    criterion: str
    clause: str = ""
    id: str = ""
    person: str | None = None


class _Demand(_Entry):
    """A rule or a need. Its other keys are the criterion's parameters."""

    or_no_worse: bool = False


class _Wish(_Entry):
    """A wish. Its other keys are the criterion's parameters."""

    weight: Amount = 1
    threshold: Share = 0


class _Person(Occupant):
    name: str


class _File(Parameters):
    model_config = ConfigDict(title="plan-improver profile")
    version: int = VERSION
    name: str | None = None
    description: str = ""
    extends: Names = ()
    household: Names = ()
    drop: Names = ()
    not_covered: Names = ()
    without: Annotated[Names, AfterValidator(remedies_named)] = ()
    occupant: Occupant = Occupant()
    person: Annotated[tuple[_Person, ...], Field(max_length=MAX_PERSONS)] = ()
    prices: Prices = Prices()
    budget: Amount | None = None
    rule: tuple[_Demand, ...] = ()
    need: tuple[_Demand, ...] = ()
    wish: tuple[_Wish, ...] = ()
    operators: dict[str, bool | float | dict[str, Any]] = {}  # noqa: RUF012
    search: dict[str, Any] = {}  # noqa: RUF012


def profile_names() -> tuple[str, ...]:
    """List the built-in profiles and rule packs.

    Returns:
        The names that `load_profile` takes.
    """
    return tuple(sorted(file.name.removesuffix(".toml") for file in _BUILT_IN.iterdir() if file.name.endswith(".toml")))


def profile_schema() -> dict[str, Any]:
    """The JSON Schema of a profile, with the parameters of each built-in criterion under `$defs`."""
    schema = _File.model_json_schema()
    for name, criterion in CRITERIA.items():
        own = criterion.model_json_schema()
        schema["$defs"] |= own.pop("$defs", {}) | {name: own}
    return schema


def load_beside(source: str | os.PathLike[str], folder: Path) -> Profile:
    """Load a profile that another file names. Paths start at that file's folder, and commas make a household."""
    if isinstance(source, str) and "," in source and not os.path.isfile(folder / source):
        return household(*(_load(word.strip(), folder, []) for word in source.split(",")))
    return _load(source, folder, [])


def _load(source: str | os.PathLike[str], folder: Path, opened: list[str]) -> Profile:
    word, path = os.fspath(source), folder / source
    opened.append(word)
    if len(opened) > _MOST_FILES:
        raise InputError(f"{opened[0]}: it extends itself, or builds on over {_MOST_FILES} profiles. Check `extends`.")
    name = _as_built_in(word)
    if isinstance(source, str) and name in profile_names():
        return read_profile((_BUILT_IN / f"{name}.toml").read_bytes(), name, Path(), opened)
    if not path.suffix and not os.path.isfile(path):
        raise InputError(f'There is no profile "{word}". {suggestion(word, profile_names())} Or name a .toml file.')
    return read_profile(read_bytes(path), word if folder == Path() else str(path), path.parent, opened)


def read_profile(data: bytes, source: str, folder: Path, opened: list[str] | None = None) -> Profile:
    """A profile from TOML, with all that it extends. `opened` lists the profiles read so far, to stop a cycle."""
    file, notes = _parsed(data, source)
    opened = [] if opened is None else opened
    if file.household and (file.extends or file.person or file.occupant.model_fields_set):
        raise InputError(
            f"{source}: a `household` takes no `extends`, [occupant] or [[person]]. Give its members those."
        )
    bases = [_load(name, folder, opened) for name in file.extends]
    if file.household:
        bases.append(household(*(_load(name, folder, opened) for name in file.household)))
    members = tuple(Person(p.name, Occupant(**p.model_dump(exclude={"name"}, exclude_unset=True))) for p in file.person)
    members = members or next((base.members for base in bases if base.members), ())
    if members and (file.occupant.model_fields_set or len(bases) > 1):
        raise InputError(f"{source}: a household has no single [occupant], and extends no second profile. Remove that.")
    own = Profile(
        requirements=tuple(
            _requirement(role, entry, f"{source}, {role} {number}", folder, members)
            for role in ROLES
            for number, entry in enumerate(getattr(file, role), 1)
        ),
        name=file.name or source,
        description=file.description,
        occupant=members[0].occupant if members else file.occupant,
        members=members,
        prices=file.prices,
        budget=file.budget,
        operators=file.operators,
        search=file.search,
        not_covered=file.not_covered,
        without=file.without,
        folder=folder,
        source=source,
        notes=notes,
    )
    profile = extended(reduce(extended, bases, Profile(requirements=())), own, file.drop)
    if not profile.requirements and len(opened) <= 1:
        raise InputError(f"{source}: the profile asks for nothing. Add a [[rule]], a [[need]] or a [[wish]].")
    return profile


def check_self_contained(data: bytes, source: str, operators: Container[str]) -> None:
    """Refuse a profile that would have a file read or code run."""
    file, _ = _parsed(data, source)
    bases = [name for name in (*file.extends, *file.household) if _as_built_in(name) not in profile_names()]
    criteria = [entry.criterion for role in ROLES for entry in getattr(file, role)]
    code = [name for name in criteria if folded(name) not in CRITERIA]
    code += [name for name in file.operators if folded(name) not in operators]
    if foreign := [*bases, *code]:
        name = foreign[0]
        raise InputError(f'{source}: "{name}" is not built in, and only the command line opens other files or code.')


def untrusted_requirement(
    role: Role, table: dict[str, Any], place: str, members: Sequence[Person], loaded: Mapping[str, type[Criterion]]
) -> Requirement:
    """A requirement whose criterion is built in or already `loaded`. No file is read and no code is run for it."""
    known = {**CRITERIA, **{folded(name): kind for name, kind in loaded.items()}}
    folded_table = _folded(table, place)
    entry = checked(_Wish, folded_table, place) if role == "wish" else checked(_Demand, folded_table, place)
    if (name := folded(entry.criterion)) not in known:
        raise InputError(f"{place}: unknown criterion {quoted(entry.criterion)}. {suggestion(name, CRITERIA)}")
    return _requirement(role, entry, place, Path(), members, known)


def _as_built_in(word: str) -> str:
    return word.casefold().replace("_", "-")


def _parsed(data: bytes, source: str) -> tuple[_File, tuple[str, ...]]:
    document, notes = parse_versioned(data, source, "profile", VERSION)
    document |= {key: _folded(value, source) for key, value in document.items() if key != "operators"}
    for key, model in (("occupant", Occupant), ("prices", Prices)):
        if isinstance(document.get(key), dict):
            checked(model, document[key], f"{source}, [{key}]")
    for role in ROLES:
        if isinstance(document.get(role), dict):
            document[role] = [document[role]]
    return checked(_File, document, source), notes


def _folded(value: Any, source: str) -> Any:
    """A value with the keys of all its tables in lower case."""
    if isinstance(value, list):
        return [_folded(item, source) for item in value]
    if not isinstance(value, dict):
        return value
    table = {key: _folded(item, source) for key, item in fold_keys(value, source).items()}
    return table | {key: table[key].lower() for key in _FOLDED_VALUES if isinstance(table.get(key), str)}


def _requirement(
    role: Role,
    entry: _Demand | _Wish,
    place: str,
    folder: Path,
    members: Sequence[Person],
    known: Mapping[str, type[Criterion]] = CRITERIA,
) -> Requirement:
    try:
        kind = find_class(entry.criterion, Criterion, known, "improver.criteria", folder)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    parameters = entry.model_extra or {}
    if misplaced := parameters.keys() & ({"weight", "threshold", "or_no_worse"} - kind.model_fields.keys()):
        key = next(iter(misplaced))
        belongs = "a rule or a need" if role == "wish" else "a wish"
        raise InputError(f'{place}: only {belongs} takes "{key}". Remove it, or change the role.')
    names = [member.name.casefold() for member in members]
    if entry.person is not None and entry.person.casefold() not in names:
        hint = suggestion(entry.person, names) if names else "Only a household has persons."
        raise InputError(f'{place}: there is no person "{entry.person}". {hint}')
    requirement = Requirement(
        checked(kind, parameters, f"{place} ({kind.name})"),
        role,
        clause=entry.clause,
        id=entry.id,
        person=0 if entry.person is None else names.index(entry.person.casefold()),
        reference=str(folder.resolve() / entry.criterion) if ".py:" in entry.criterion.lower() else entry.criterion,
    )
    if isinstance(entry, _Wish):
        return replace(requirement, weight=entry.weight, threshold=entry.threshold)
    return replace(requirement, or_no_worse=entry.or_no_worse)
