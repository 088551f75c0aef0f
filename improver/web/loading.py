"""Open a sample or an uploaded file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import improver
from improver import Doubt, InputError
from improver.web.draft import Draft
from improver.web.requests import ReadRequest

_LONGEST_STEM = 50  # characters, of up to four bytes each
_LONGEST_SUFFIX = 12


def safe_name(name: str) -> str:
    """Reduces an upload's name to a plain file name, which cannot lead out of the upload's folder."""
    base_name = re.split(r"[/\\]", name)[-1]
    cleaned = re.sub(r'[\x00-\x1f<>:"|?*]', "_", base_name)
    stem, dot, suffix = cleaned.rpartition(".")
    if not dot:
        stem, suffix = cleaned, ""
    return f"{stem[:_LONGEST_STEM].strip('. ') or 'plan'}.{suffix[:_LONGEST_SUFFIX]}".rstrip(". ")


def hide_upload_path(text: str, source: str | Path) -> str:
    """Replaces the path of the server's copy of an upload with the file's name."""
    return text.replace(str(source), source.name) if isinstance(source, Path) else text


@contextmanager
def hiding_upload_path(source: str | Path) -> Iterator[None]:
    """Makes errors name the user's file, as on the command line, and not the server's copy."""
    try:
        yield
    except InputError as error:
        raise InputError(hide_upload_path(str(error), source), choices=error.choices) from None


def _without_upload_path(note: str, source: str | Path) -> str:
    text = hide_upload_path(note, source)
    return Doubt(text, note.place, note.floor) if isinstance(note, Doubt) else text


def has_pages(source: str | Path) -> bool:
    return any(each.has_pages and each.suffix == Path(source).suffix.lower() for each in improver.file_formats())


def _can_be_shown(source: str | Path) -> bool:
    """A PDF that is refused stays open if its pages can be shown, so that the user can point at the plan."""
    try:
        return has_pages(source) and bool(improver.page_picture(source))
    except InputError:
        return False


def _question(error: InputError, source: str | Path) -> str:
    """The form of a PDF stands in for the flags that its remedies name."""
    if not has_pages(source) or not set(error.choices) <= {"page"}:
        return str(error)
    cause, *remedies = re.split(r"(?<=\.) ", str(error))
    kept = [sentence for sentence in remedies if "--" not in sentence]
    return " ".join([cause, *kept, "Choose the page, or click the two ends of a length that you know and type it."])


def load_plan(draft: Draft, source: str | Path, reading: ReadRequest) -> Draft:
    """Reads the source into a new draft, which has no plan yet if the user must choose or measure first."""
    choices = dict(draft.choices) if source == draft.source else {}
    if (reading.page, reading.region) != (draft.reading.page, draft.reading.region):
        choices.clear()
    if reading.floors != draft.reading.floors:
        choices.pop("dwelling", None)  # dwellings are numbered among the floors that are kept
    fresh = Draft(profile=draft.profile, budget=draft.budget, source=source, reading=reading)
    try:
        with hiding_upload_path(source):
            plan = improver.read_plan(source, one_dwelling=True, **reading.model_dump())
    except InputError as error:
        if not (error.choices or _can_be_shown(source)):
            raise
        return replace(fresh, choices={**error.choices, **choices}, question=_question(error, source))
    notes = tuple(_without_upload_path(note, source) for note in plan.notes)
    floors = {"floors": {floor.name: floor.name for floor in plan.floors}}
    return replace(fresh, choices=floors | choices, plan=replace(plan, notes=notes))
