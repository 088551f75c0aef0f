"""A case as the bytes of its file."""

import base64
import json
from collections.abc import Iterable
from dataclasses import asdict, replace
from typing import Any

from criteria.profile_reader import check_self_contained
from criteria.profile_writer import resolved_text
from improver.case.model import Case, Underlay
from improver.case.schema import KIND, VERSION, CaseFile, WorkEntry
from operators.catalogue import OPERATORS
from plans.config.parameters import checked
from plans.errors import InputError
from plans.formats.plan_json import write_plan_json
from plans.formats.text import MAX_FILE_BYTES
from plans.model.doubts import Doubt
from plans.model.plan import Plan


def case_bytes(case: Case, target: str) -> bytes:
    """What would not open again is refused here, while the caller still has it."""
    profile = resolved_text(case.profile)
    check_self_contained(profile.encode(), target, OPERATORS)
    document = {
        "kind": KIND,
        "version": VERSION,
        "home": case.home and _plan(case.home),
        "home_notes": _notes(case.home.notes if case.home else ()),
        "profile": profile,
        "profile_notes": _notes(case.profile.notes),
        "answers": None if case.answers is None else dict(case.answers),
        "without": case.without,
        "refused": [{key: getattr(work, key) for key in WorkEntry.model_fields} for work in case.refused],
        "proposals": [{"plan": _plan(each.plan)} for each in case.proposals],
        "kept": case.kept,
        "underlay": case.underlay and _underlay(case.underlay),
    }
    data = checked(CaseFile, document, target).model_dump_json(exclude_defaults=True).encode() + b"\n"
    if len(data) > MAX_FILE_BYTES:
        raise InputError(f"{target}: a case may hold {MAX_FILE_BYTES // 2**20} MB at most. Use a smaller picture.")
    return data


def _plan(plan: Plan) -> dict[str, Any]:
    """A plan file has no floor without walls, and a home that is being drawn may."""
    document = json.loads(write_plan_json(replace(plan, floors=tuple(each for each in plan.floors if each.walls))))
    for index, floor in enumerate(plan.floors):
        if not floor.walls:
            document["floors"].insert(index, {"name": floor.name, "elevation": floor.elevation, "walls": []})
    return document


def _notes(notes: Iterable[str]) -> list[dict[str, Any]]:
    return [{"text": str(note)} | ({"doubt": True, **vars(note)} if isinstance(note, Doubt) else {}) for note in notes]


def _underlay(underlay: Underlay) -> dict[str, Any]:
    return asdict(underlay) | {"image": base64.b64encode(underlay.image).decode(), "notes": _notes(underlay.notes)}
