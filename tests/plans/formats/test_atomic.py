"""A file is either whole or as it was."""

import errno
import os

import pytest

from plans.errors import InputError
from plans.formats.atomic import write_atomically


@pytest.fixture
def old(tmp_path):
    (tmp_path / "plan.json").write_bytes(b"old")
    return tmp_path / "plan.json"


def test_new_file_is_ordinary(old):
    """A temporary file's private permissions must not reach the result."""
    new = old.with_name("n" * 250)
    write_atomically(new, b"new")
    assert (new.read_bytes(), new.stat().st_mode) == (b"new", old.stat().st_mode)


def test_permissions_and_links_are_kept(old):
    """To the user this is a write into the file, though it is a rename over it."""
    old.chmod(0o640)
    link = old.with_name("link.json")
    link.symlink_to(old)
    write_atomically(link, b"new")
    assert (link.is_symlink(), old.read_bytes(), old.stat().st_mode & 0o777) == (True, b"new", 0o640)


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(OSError(errno.ENOSPC, "No space left"), InputError), (KeyboardInterrupt, KeyboardInterrupt)],
)
def test_failure_leaves_the_old_file(old, monkeypatch, failure, raised):
    """The rename comes last, and the temporary file is removed whatever stopped the write."""

    def fail(descriptor):
        raise failure

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        write_atomically(old, b"new")
    assert (old.read_bytes(), list(old.parent.iterdir())) == (b"old", [old])


@pytest.mark.parametrize(("name", "message"), [("missing/plan.json", "Create its folder"), (".", "a folder")])
def test_bad_destination(tmp_path, name, message):
    """The path comes from the user, so its faults are input errors."""
    with pytest.raises(InputError, match=message):
        write_atomically(tmp_path / name, b"new")


def test_read_only_file_is_respected(old, monkeypatch):
    """A rename needs no right to the file itself, so that right is checked first."""
    monkeypatch.setattr(os, "access", lambda path, mode: False)
    with pytest.raises(InputError, match="read-only"):
        write_atomically(old, b"new")
    assert old.read_bytes() == b"old"
