"""The files of one kind in a folder, or in a zip archive of one. Both give the same, within the same limits."""

import io
import os
import zipfile
import zlib
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path, PurePosixPath

from plans.errors import InputError
from plans.formats.text import read_bytes

MAX_FILES = 100
MAX_MEGABYTES = 64  # of all the files together
MAX_ENTRIES = 10_000  # of any kind


def files_in_folder(folder: str, suffix: str) -> dict[str, bytes]:
    """Return the contents by name. Apps often give each file a folder of its own, so those are looked into too."""
    paths: list[Path] = []
    try:
        for entry in _listed(Path(folder)):
            paths += _listed(entry) if entry.is_dir() and _is_shown(entry.name) else [entry]
            _check_entries(len(paths))
        named = {path.relative_to(folder).as_posix(): path for path in paths}
        wanted = [(name, path) for name, path in named.items() if _is_wanted(name, suffix) and not path.is_dir()]
        return _read([(name, path.stat().st_size, partial(read_bytes, path)) for name, path in wanted])
    except OSError as error:
        raise InputError(f"{error.filename} cannot be read ({error.strerror}). Check its permissions.") from None


def files_in_zip(data: bytes, suffix: str) -> dict[str, bytes]:
    """Return the contents by name. Nothing is written to disk."""
    _check_entries(data.count(b"PK\x01\x02"))  # counted first, since a long list is slow to open
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = [each for each in archive.infolist() if _is_wanted(each.filename, suffix)]
            return _read([(each.filename, each.file_size, partial(_unpacked, archive, each)) for each in entries])
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError):
        raise InputError("this is no zip archive, or it is damaged or encrypted. Zip the folder again.") from None


def _unpacked(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"{entry.filename} is packed in an unusual way. Zip the folder again with the usual settings.")
    with archive.open(entry) as packed:
        return packed.read(entry.file_size)


def _listed(folder: Path) -> list[Path]:
    names = os.listdir(folder)
    _check_entries(len(names))
    return [folder / name for name in names]


def _check_entries(count: int) -> None:
    if count > MAX_ENTRIES:
        raise InputError(f"it holds over {MAX_ENTRIES:,} entries. Put the files of one home in a folder of their own.")


def _is_shown(name: str) -> bool:
    return not name.startswith((".", "__MACOSX"))


def _is_wanted(name: str, suffix: str) -> bool:
    return name.lower().endswith(suffix) and all(map(_is_shown, PurePosixPath(name).parts))


def _read(files: Iterable[tuple[str, int, Callable[[], bytes]]]) -> dict[str, bytes]:
    files = sorted(files, key=lambda file: file[0])
    if len(files) > MAX_FILES:
        raise InputError(f"it holds {len(files)} files to read, and the limit is {MAX_FILES}. Keep those of one home.")
    if sum(size for _, size, _ in files) > MAX_MEGABYTES * 2**20:
        raise InputError(f"its files hold more than {MAX_MEGABYTES} MB, which is the limit. Keep those of one home.")
    return {name: read() for name, _, read in files}
