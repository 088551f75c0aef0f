"""The files that the page hands back."""

import tempfile
import threading
from pathlib import Path

import improver
from improver import InputError
from improver.web.draft import Draft
from improver.web.opening import safe_name

FORMATS = {
    "plan": tuple(each.suffix[1:] for each in improver.file_formats() if each.writer),
    "report": ("html", "pdf", "csv"),
    "profile": ("toml",),
}
_drawing = threading.Lock()  # matplotlib's settings are global


def download(draft: Draft, what: str, format: str, language: str) -> tuple[str, bytes]:
    """A file's name and its contents."""
    if format not in FORMATS.get(what, ()):
        raise InputError(f"There is no {what}.{format} to download. Choose one from the page.")
    stem = Path(str(draft.source).removeprefix("sample:")).stem or "my"
    name = safe_name(f"{stem[:40]}-{'improved' if what == 'plan' and draft.result else what}.{format}")
    with _drawing, tempfile.TemporaryDirectory(prefix="plan-improver-") as folder:
        target = Path(folder, name)
        if what == "profile":
            improver.write_profile(draft.profile, target)
        elif what == "plan":
            improver.write_plan(draft.shown, target, before=draft.plan if draft.result else None)
        elif format == "csv" and not draft.result:
            raise InputError("There are no works to list yet. Improve the plan first.")
        else:
            improver.write_report(draft.home, draft.profile, target, result=draft.outcome, language=language)
        return name, target.read_bytes()
