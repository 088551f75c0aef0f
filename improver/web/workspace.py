"""The user's work. It lives here and not in the page, so that a reload loses nothing."""

import secrets
import shutil
import threading
from collections import deque
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from improver import InputError, Result
from improver.web import requests
from improver.web.draft import Draft
from improver.web.scene import Json
from improver.web.searching import Search
from improver.web.view import draft_view

MAX_UNDOS = 100


class Conflict(InputError):
    """The request was made from a view that is out of date."""


class Workspace:
    def __init__(self) -> None:
        self._lock, self._searches, self._failure = threading.RLock(), 0, ""
        self._past, self._undone = deque[Draft](maxlen=MAX_UNDOS), list[Draft]()
        self._revision = secrets.randbelow(2**40)  # so that a page left open from an earlier server is out of date
        self._uploads = set[Path]()
        self.search: Search | None = None
        self._show(Draft())

    def view(self) -> Json:
        with self._lock:
            steps = {"revision": self._revision, "can_undo": bool(self._past), "can_redo": bool(self._undone)}
            return self._view | steps | {"searching": self.search is not None, "failure": self._failure}

    def current(self, revision: int | None = None) -> Draft:
        """The draft, to be changed."""
        with self._lock:
            if self.search:
                raise Conflict("A search is running. Wait for it, or stop it.")
            if revision not in (None, self._revision):
                raise Conflict("The plan was changed in another window. This one now shows it: try again.")
            return self.draft

    def change(self, alter: Callable[[Draft], Draft], revision: int | None = None) -> Json:
        with self._lock:
            self._go_on_to(alter(self.current(revision)))
            return self.view()

    def undo(self) -> Json:
        return self._step(self._past, self._undone)

    def redo(self) -> Json:
        return self._step(self._undone, self._past)

    def improve(self, wanted: requests.Search) -> Json:
        """One search at a time, since it takes every core. Each has a seed of its own."""
        with self._lock:
            if isinstance(problem := self.current().verdict, str):
                raise InputError(problem)
            self.search, self._failure = Search(self.draft, wanted, self._searches, self._end), ""
            self._searches += 1
            self.search.start()
            return self.view()

    def stop(self) -> None:
        if search := self.search:
            search.stop.set()

    def adopt(self, upload: Path) -> None:
        """Keep an upload, like those before it, only while an undo or a redo may need it."""
        with self._lock:
            self._uploads.add(upload)
            needed = {draft.source for draft in (*self._past, self.draft, *self._undone)}
            for path in self._uploads - needed:
                shutil.rmtree(path.parent, ignore_errors=True)
                self._uploads.remove(path)

    def _end(self, outcome: Result | str) -> None:
        with self._lock:
            self.search = None
            if isinstance(outcome, str):
                self._failure = outcome
            else:
                self._go_on_to(replace(self.draft, result=outcome, kept=0))

    def _step(self, source: deque[Draft] | list[Draft], other: deque[Draft] | list[Draft]) -> Json:
        with self._lock:
            if (left := self.current()) and source:
                self._show(source.pop())
                other.append(left)
            return self.view()

    def _go_on_to(self, draft: Draft) -> None:
        left = self.draft
        self._show(draft)
        self._past.append(left)
        self._undone.clear()

    def _show(self, draft: Draft) -> None:
        """The view is made first: a draft that cannot be drawn changes nothing."""
        self._view = draft_view(draft)
        self.draft, self._revision, self._failure = draft, self._revision + 1, ""
