"""Writing a file so that it is either whole or as it was."""

import contextlib
import errno
import os
import secrets
import stat
from pathlib import Path

from plans.errors import InputError

_REMEDIES = {
    errno.ENOENT: "Create its folder first, or name another.",
    errno.ENOSPC: "Free some space, or write to another disk.",
    errno.EDQUOT: "Free some space, or write to another disk.",
}


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    """Replace a file whole, or on failure not at all. It keeps its permissions, and a symbolic link its target."""
    try:
        target = Path(os.path.realpath(path))
        _replace(target, data, _permissions_to_keep(target, path))
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, "Choose a file that you may write to and that is not in use.")
        raise InputError(f"{path}: cannot be written ({error.strerror}). {remedy}") from None


def _permissions_to_keep(target: Path, shown: str | os.PathLike[str]) -> int | None:
    try:
        mode = target.stat().st_mode
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(mode):
        raise InputError(f"{shown}: this is {'a folder' if stat.S_ISDIR(mode) else 'a pipe or a device'}. Name a file.")
    if not os.access(target, os.W_OK):  # a rename would get round the protection
        raise InputError(f"{shown}: the file is read-only. Name another, or make it writable.")
    return stat.S_IMODE(mode)


def _replace(target: Path, data: bytes, permissions: int | None) -> None:
    # Not tempfile: its files are private, and a new file should follow the user's umask.
    temporary = target.with_name(f".improver-{secrets.token_hex(8)}.tmp")
    try:
        with open(temporary, "xb") as file:
            if permissions is not None:
                with contextlib.suppress(PermissionError):  # some shares and memory sticks have none
                    temporary.chmod(permissions)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()
