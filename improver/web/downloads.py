"""The files that the page hands back."""

import tempfile
import threading
from pathlib import Path
from typing import Any

import improver
from improver import InputError
from improver.web.draft import Draft
from improver.web.loading import safe_name

FORMATS = {
    "plan": tuple(each.suffix[1:] for each in improver.file_formats() if each.writer),
    "report": ("html", "pdf", "csv"),
    "profile": ("toml",),
    "case": ("case",),
}
_drawing_lock = threading.Lock()  # matplotlib's settings are global
_LONGEST_STEM = 40  # characters of the source's name


def download(draft: Draft, what: str, format: str, **report_options: Any) -> tuple[str, bytes]:
    """Writes the plan, the report, the profile or the case, and returns the file's name and contents."""
    if format not in FORMATS.get(what, ()):
        raise InputError(f"There is no {what}.{format} to download. Choose one from the page.")
    stem = Path(str(draft.source).removeprefix("sample:")).stem or (draft.home and draft.home.name) or "my"
    label = "improved" if what == "plan" and draft.proposal else what
    name = safe_name(f"{stem[:_LONGEST_STEM]}-{label}.{format}")
    with _drawing_lock, tempfile.TemporaryDirectory(prefix="plan-improver-") as folder:
        target = Path(folder, name)
        if what == "profile":
            improver.write_profile(draft.profile, target)
        elif what == "case":
            improver.write_case(draft, target)
        elif not all(floor.rooms for floor in draft.original.floors):
            raise InputError(str(draft.verdict))
        elif what == "plan":
            before, works = (draft.home, draft.proposal.works) if draft.proposal else (None, ())
            improver.write_plan(draft.shown, target, before=before, works=works)
        elif format == "csv" and not draft.proposal:
            raise InputError("There are no works to list yet. Improve the plan first.")
        else:
            improver.write_report(draft.original, draft.profile, target, result=draft.result(), **report_options)
        return name, target.read_bytes()
