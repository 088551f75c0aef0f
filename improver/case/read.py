"""A case from the bytes of its file. No price and no verdict is taken on trust: each is worked out again."""

import base64
import json
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from criteria.person.answers import interview
from criteria.profile_reader import check_self_contained, read_profile
from improver.api.drafting import add_floor
from improver.api.proposing import propose
from improver.api.tracing import read_picture
from improver.case.model import Case, TracedLine, Underlay
from improver.case.schema import KIND, VERSION, CaseFile, NoteEntry, ProposalEntry, UnderlayEntry
from improver.renovation.works import Work
from operators.catalogue import OPERATORS
from plans.config.parameters import checked
from plans.errors import InputError
from plans.formats.plan_json import read_plan_json
from plans.formats.text import fold_keys, parse_json
from plans.model.doubts import Doubt
from plans.model.plan import Plan

_IMAGE_SIGNATURES = (b"\x89PNG", b"\xff\xd8")


def case_from(data: bytes, source: str) -> Case:
    file, notes = _parsed(data, source)
    check_self_contained(text := file.profile.encode(), f"{source}, profile", OPERATORS)
    profile = read_profile(text, f"{source}, profile", Path())
    try:
        interview(file.answers or {})
        underlay = _underlay(file.underlay) if file.underlay else None
    except InputError as error:
        raise InputError(f"{source}: {error}") from None
    case = Case(
        profile=replace(profile, source="", notes=_notes(file.profile_notes)),
        home=None if file.home is None else _plan(file.home, f"{source}, home", _notes(file.home_notes)),
        answers=file.answers,
        without=file.without,
        refused=tuple(Work(**each.model_dump()) for each in file.refused),
        underlay=underlay,
        notes=notes,
    )
    for index, entry in enumerate(file.proposals):
        case = _with_proposal(case, entry, f"{source}, proposal {index + 1}", is_kept=index == file.kept)
    return case


def _parsed(data: bytes, source: str) -> tuple[CaseFile, tuple[str, ...]]:
    document, notes = parse_json(data, source)
    document = fold_keys(document, source) if isinstance(document, dict) else {}
    if document.get("kind") != KIND:
        raise InputError(f"{source}: this is not a case. Open a file that was saved as one.")
    if isinstance(version := document.get("version"), int) and version > VERSION:
        raise InputError(f"{source}: this case is of version {version}. Upgrade plan-improver to read it.")
    return checked(CaseFile, document, source), notes


def _with_proposal(case: Case, entry: ProposalEntry, place: str, is_kept: bool) -> Case:
    """A proposal that no longer fits is left out, since the rest of the case is worth more than it."""
    if case.home is None:
        raise InputError(f"{place}: there is no home for it. Add the home, or remove the proposals.")
    plan = _plan(entry.plan, place, case.home.notes)
    try:
        proposal = propose(case.home, plan, case.profile)
    except InputError as error:
        return replace(case, notes=(*case.notes, f"A proposal was left out. {error}"))
    return replace(case, proposals=(*case.proposals, proposal), kept=len(case.proposals) if is_kept else case.kept)


def _plan(document: dict[str, Any], place: str, notes: tuple[str, ...]) -> Plan:
    floors = document.get("floors")
    entries = dict(enumerate(floors if isinstance(floors, list) else ()))
    empty = {index: each for index, each in entries.items() if isinstance(each, dict) and each.get("walls") == []}
    drawn = [each for index, each in entries.items() if index not in empty]
    if drawn or not empty:
        plan = read_plan_json(json.dumps(document | {"floors": drawn}).encode(), place)
    else:
        plan = Plan(name=str(document.get("name", "")), floors=())
    for index, entry in empty.items():
        try:
            *others, new = add_floor(plan, entry.get("name", ""), elevation=entry.get("elevation", 0)).floors
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
        plan = replace(plan, floors=(*others[:index], new, *others[index:]))
    return replace(plan, notes=tuple(dict.fromkeys((*notes, *plan.notes))))


def _notes(entries: Iterable[NoteEntry]) -> tuple[str, ...]:
    return tuple(Doubt(each.text, each.place, each.floor) if each.doubt else each.text for each in entries)


def _underlay(entry: UnderlayEntry) -> Underlay:
    try:
        image = base64.b64decode(entry.image, validate=True)
    except ValueError:
        image = b""
    if not image.startswith(_IMAGE_SIGNATURES):
        raise InputError("its picture is damaged. Open an earlier copy of the case.")
    read_picture(image)  # so that no browser is handed a picture past the limits
    lines = tuple(TracedLine(**each.model_dump()) for each in entry.lines)
    rest = entry.model_dump(exclude={"image", "lines", "notes"})
    return Underlay(image=image, lines=lines, notes=_notes(entry.notes), **rest)
