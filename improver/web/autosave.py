"""Keeps the case on disk, so that the work outlives the server."""

import os
import secrets
from contextlib import suppress
from itertools import chain, count
from pathlib import Path

import platformdirs
from filelock import FileLock, Timeout

import improver
from improver import Case, InputError

_PRIVATE = 0o700  # a case tells of someone's health


def state_folder() -> Path:
    return Path(os.environ.get("IMPROVER_STATE") or platformdirs.user_state_path("plan-improver"))


class Autosave:
    """One server's case file. It is locked while the server runs, and the system frees it however the server ends."""

    def __init__(self, folder: Path) -> None:
        """Takes the latest case that no other server holds, or else a new one. Raises OSError if it cannot."""
        folder.mkdir(mode=_PRIVATE, parents=True, exist_ok=True)
        saved = sorted(folder.glob("autosave-*.case"), key=lambda path: -path.stat().st_mtime_ns)
        for path in chain(saved, (folder / f"autosave-{number}.case" for number in count(1))):
            self.path, self._lock = path, FileLock(path.with_suffix(".lock"), thread_local=False)
            with suppress(Timeout):
                self._lock.acquire(blocking=False)
                return

    def load(self) -> Case | None:
        """A file that cannot be read is set aside, since the next save would destroy it."""
        if not self.path.exists():
            return None
        try:
            return improver.read_case(self.path)
        except InputError as error:
            aside = self.path.replace(self.path.with_name(f"unread-{secrets.token_hex(4)}.case"))
            raise InputError(f'The saved work could not be opened, and is kept as "{aside}". {error}') from None

    def save(self, case: Case) -> None:
        improver.write_case(case, self.path)

    def close(self) -> None:
        self._lock.release()
