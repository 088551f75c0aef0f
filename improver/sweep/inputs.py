"""The plans and profiles of a sweep, in a form that a worker can open without a shared disk."""

import glob
import hashlib
import os
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from criteria.profile import Profile
from criteria.profile_reader import load_beside, read_profile
from criteria.profile_writer import resolved_text
from improver.api.files import SAMPLE, read_plan
from improver.api.scoring import check_dwelling
from plans.config.parameters import Names, Parameters
from plans.errors import InputError
from plans.formats.plan_json import write_plan_json
from plans.model.plan import Plan

_DIGEST_LENGTH = 16  # hexadecimal digits


class PlanEntry(Parameters):
    """A file or a pattern, and the options of `read_plan`."""

    file: str
    name: str = ""
    floors: Names = ()
    dwelling: str | int | None = None
    entrance: str | None = None
    room_types: dict[str, str] = {}  # noqa: RUF012
    units: str | None = None
    layers: dict[str, Names] = {}  # noqa: RUF012


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:_DIGEST_LENGTH]


def plan_digest(plan: Plan) -> str:
    return digest_of(write_plan_json(replace(plan, name="")))


@dataclass(frozen=True)
class PortablePlan:
    name: str
    digest: str
    plan: Plan


def find_plans(entries: Sequence[PlanEntry], folder: Path, place: str, notes: list[str]) -> tuple[PortablePlan, ...]:
    """Read the plans that the entries name, leaving out duplicates and appending to `notes`."""
    plans: dict[str, PortablePlan] = {}
    for entry in entries:
        for source, name in _matching_files(entry, folder, place):
            plan = read_plan(source, one_dwelling=True, **entry.model_dump(exclude={"file", "name"}))
            try:
                check_dwelling(plan)
            except InputError as error:
                raise InputError(f"{source}: {error}") from None
            digest = plan_digest(plan)
            if duplicate := plans.get(digest):
                notes.append(f"{source} is the same plan as {duplicate.name}, and is left out.")
            elif any(name == other.name for other in plans.values()):
                raise InputError(f'{place}: two plans are called "{name}". Write one as {{ file = ..., name = ... }}.')
            else:
                plans[digest] = PortablePlan(name, digest, plan)
                notes += [f"{name}: {note}" for note in plan.notes]
    return tuple(plans.values())


def _matching_files(entry: PlanEntry, folder: Path, place: str) -> Iterator[tuple[str, str]]:
    """Yield the source and the name of each plan that the entry matches."""
    if entry.file.casefold().startswith(SAMPLE):
        yield entry.file, entry.name or entry.file.casefold()
        return
    is_literal = os.path.exists(folder / entry.file) or not glob.has_magic(entry.file)
    found = [entry.file] if is_literal else sorted(glob.glob(entry.file, root_dir=folder, recursive=True))
    if not found:
        raise InputError(f"{place}: no file matches {entry.file}. Paths start at the sweep file's folder.")
    for path in found:
        yield str(folder / path), entry.name or Path(path).stem


@dataclass(frozen=True)
class PortableProfile:
    """A profile with all that it inherits spelt out in `text`, and the user's own Python files in `code`."""

    name: str
    text: str
    code: tuple[tuple[str, bytes], ...]

    @classmethod
    def of(cls, name: str, folder: Path) -> "PortableProfile":
        profile = load_beside(name, folder)
        code: dict[str, bytes] = {}

        def pack(reference: str) -> str:
            if ".py:" not in reference.lower():
                return reference
            path, _, class_name = reference.rpartition(":")
            source = (profile.folder / path).read_bytes()
            file = f"{digest_of(source)}.py"
            code[file] = source
            return f"{file}:{class_name}"

        requirements = tuple(replace(each, reference=pack(each.reference)) for each in profile.requirements)
        operators = {pack(key): value for key, value in profile.operators.items()}
        text = resolved_text(replace(profile, name=name, requirements=requirements, operators=operators))
        return cls(name, text, tuple(code.items()))

    @property
    def digest(self) -> str:
        return digest_of(self.text.encode())

    def load(self) -> Profile:
        profile, _ = _unpack(self)
        return profile


@cache
def _unpack(portable: PortableProfile) -> tuple[Profile, object]:
    """Load the profile once in each process, so that a user's criterion is compiled once.

    The temporary folder is returned too, so that it lasts as long as the cache.
    """
    scratch = tempfile.TemporaryDirectory(prefix="plan-improver-") if portable.code else None
    folder = Path(scratch.name if scratch else "")
    for file, source in portable.code:
        (folder / file).write_bytes(source)
    return read_profile(portable.text.encode(), portable.name, folder), scratch
