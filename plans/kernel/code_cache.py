"""Where compiled code is kept on disk, and under which key.

numba notices an edit only to the file of the function that it caches. The key here follows every name that the
function uses, to whatever file that name comes from, so no edit that could change the machine code is missed.
"""

import atexit
import hashlib
import inspect
import os
import shutil
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numba
import numpy as np
import platformdirs

_STAMP = "plan-improver-last-used"
_KEPT_FOR = 30 * 24 * 3600  # seconds that compiled code outlives its last use
_COMPILER_FILES = ("jit.py", "linking.py", "records.py")  # these set how everything is compiled


def cache_key(function: FunctionType, signature: object) -> str:
    """A digest of a function, of all that it calls or reads, and of the compiler."""
    compiler = [(Path(__file__).parent / name).read_bytes() for name in _COMPILER_FILES]
    versions = numba.__version__, np.__version__, numba.config.BOUNDSCHECK
    return _digest(_function_digest(function), str(signature), versions, compiler)[:16]


def _digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


_digests: dict[FunctionType, str] = {}


def _function_digest(function: FunctionType) -> str:
    if function not in _digests:
        _digests[function] = function.__qualname__  # what a call to itself sees
        codes = list(_nested_code(function.__code__))
        names = sorted({name for code in codes for name in code.co_names})
        used = [function.__globals__[name] for name in names if name in function.__globals__]
        used += [*(cell.cell_contents for cell in function.__closure__ or ()), function.__defaults__]
        bodies = [(code.co_code, code.co_names, _constants(code)) for code in codes]
        _digests[function] = _digest(bodies, [_value_digest(value, names) for value in used])
    return _digests[function]


def _nested_code(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested_code(constant)


def _constants(code: CodeType) -> list[object]:
    return [constant for constant in code.co_consts if not isinstance(constant, CodeType)]


def _value_digest(value: Any, names: list[str]) -> object:
    """`names` are those that the calling function uses, among which are the attributes that it takes from modules."""
    if isinstance(value, ModuleType):
        members, others = vars(value), [name for name in names if vars(value).get(name) is not value]
        return [_value_digest(members[name], _without(others, name)) for name in others if name in members]
    if isinstance(value, tuple):
        return [_value_digest(item, names) for item in value]
    if isinstance(value, np.ndarray):
        return value.dtype, value.shape, value.tobytes()
    if hasattr(value, "py_func"):
        return _function_digest(value.py_func)
    if callable(value):
        return getattr(value, "__name__", ""), _source_digest(inspect.unwrap(value))
    return value


def _without(names: list[str], name: str) -> list[str]:
    return [other for other in names if other != name]


def _source_digest(function: Any) -> str:
    """An intrinsic or an overload is plain Python that writes machine code, so its whole file counts."""
    path = Path(function.__code__.co_filename) if isinstance(function, FunctionType) else None
    return _digest(path.read_bytes()) if path and path.is_file() else ""


def cache_folder(key: str) -> Path:
    """The folder for one compiled function, marked as just used."""
    folder = cache_root() / key
    with suppress(OSError):
        folder.mkdir(exist_ok=True)
        (folder / _STAMP).touch()
    return folder


def holds_code(folder: Path) -> bool:
    return any(folder.rglob("*.nbc"))


def compiling_notice() -> str:
    """What to tell a user who must wait for the compiler."""
    if cache_root() == _wanted_root():
        return "Compiling for this machine. This takes a minute or so, and the result is kept."
    return (
        f"Compiling for this machine. This takes a minute or so on every run, because {_wanted_root()} cannot be "
        "written. Set IMPROVER_CACHE to a folder that can, and the result will be kept there."
    )


def _wanted_root() -> Path:
    return Path(os.environ.get("IMPROVER_CACHE") or platformdirs.user_cache_path("plan-improver"))


@cache
def cache_root() -> Path:
    """A folder of this user's, cleared of old code. Where that cannot be written, a temporary one."""
    root = _wanted_root()
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:
        temporary = tempfile.mkdtemp(prefix="plan-improver-")
        atexit.register(shutil.rmtree, temporary, ignore_errors=True)
        return Path(temporary)
    with suppress(OSError):
        for stamp in root.glob(f"*/{_STAMP}"):
            if time.time() - stamp.stat().st_mtime > _KEPT_FOR:
                shutil.rmtree(stamp.parent)
    return root


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Of processes that start together, one compiles and the others load its work. Where no lock is had, all do."""
    with ExitStack() as held:
        with suppress(ImportError, OSError):
            import fcntl

            fcntl.flock(held.enter_context(open(folder / "lock", "ab")), fcntl.LOCK_EX)
        yield


def keep_in(folder: Path, built: Any) -> None:
    """Have a numba CFunc load its code from a folder, and save it there if the disk has room."""
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        built.enable_caching()
    finally:
        numba.config.CACHE_DIR = usual
    disk_cache = built._cache

    def saved_if_it_fits(*arguments: Any, save: Any = disk_cache.save_overload) -> None:
        try:
            save(*arguments)
        except OSError:
            # The index is written first, and would name the code of an older source.
            with suppress(OSError):
                os.unlink(disk_cache._cache_file._index_path)

    disk_cache.save_overload = saved_if_it_fits
