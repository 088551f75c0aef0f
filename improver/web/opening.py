"""Open a sample or an uploaded file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import improver
from improver import InputError
from improver.web.draft import Draft
from improver.web.requests import ReadRequest

_LONGEST_STEM = 50  # characters, of up to four bytes each


def safe_name(name: str) -> str:
    """The last part of an upload's name, which can then lead nowhere but into its own folder."""
    stem, dot, suffix = re.sub(r'[\x00-\x1f<>:"|?*]', "_", re.split(r"[/\\]", name)[-1]).rpartition(".")
    stem, suffix = (stem, suffix) if dot else (suffix, "")
    return f"{stem[:_LONGEST_STEM].strip('. ') or 'plan'}.{suffix[:12]}".rstrip(". ")


def as_the_user_knows_it(text: str, source: str | Path) -> str:
    return text.replace(str(source), source.name) if isinstance(source, Path) else text


@contextmanager
def naming(source: str | Path) -> Iterator[None]:
    """Errors name the user's file, as on the command line, and not this copy of it."""
    try:
        yield
    except InputError as error:
        raise InputError(as_the_user_knows_it(str(error), source), choices=error.choices) from None


def opened(draft: Draft, source: str | Path, reading: ReadRequest) -> Draft:
    """Where a floor or a dwelling must be chosen first, the draft has the choices and no plan."""
    choices = dict(draft.choices) if source == draft.source else {}
    if reading.floors != draft.reading.floors:
        choices.pop("dwelling", None)  # dwellings are numbered among the floors that are kept
    fresh = Draft(profile=draft.profile, budget=draft.budget, source=source, reading=reading)
    try:
        with naming(source):
            plan = improver.read_plan(source, one_dwelling=True, **reading.model_dump())
    except InputError as error:
        if not error.choices:
            raise
        return replace(fresh, choices={**error.choices, **choices}, question=str(error))
    notes = tuple(as_the_user_knows_it(note, source) for note in plan.notes)
    floors = {"floors": {floor.name: floor.name for floor in plan.floors}}
    return replace(fresh, choices=floors | choices, plan=replace(plan, notes=notes))
