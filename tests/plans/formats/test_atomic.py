"""A file is either whole or as it was."""

import errno
import os
import signal
import subprocess
import sys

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


@pytest.mark.parametrize("reaction", ["SIG_IGN", "SIG_DFL"], ids=["told there is no room", "killed"])
def test_a_write_that_the_system_cuts_short_leaves_the_old_file(old, reaction):
    """Past a cap on file size, the system fails the write or kills the process, with half the bytes on disk."""
    program = f"""
import resource, signal, sys
from plans.formats.atomic import write_atomically
signal.signal(signal.SIGXFSZ, signal.{reaction})
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))
write_atomically(sys.argv[1], bytes(10_000))
"""
    ended = subprocess.run([sys.executable, "-c", program, old], capture_output=True, text=True)
    assert ended.returncode == -signal.SIGXFSZ if reaction == "SIG_DFL" else "cannot be written" in ended.stderr
    assert old.read_bytes() == b"old"
