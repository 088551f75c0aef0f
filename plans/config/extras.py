"""Libraries that only some jobs need."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import PackageNotFoundError, requires

from plans.errors import InputError


@contextmanager
def needing(extra: str | None, job: str) -> Iterator[None]:
    """Wraps imports, so that a missing library is answered with the command that installs it."""
    try:
        yield
    except ModuleNotFoundError as error:
        library = (error.name or "a library").partition(".")[0]
        raise InputError(f"{job} needs {library}. Install it with: {_command(extra, library)}") from None


def _command(extra: str | None, library: str) -> str:
    """The command names the libraries and not this project, which may have come from a folder, a wheel or git."""
    try:
        marked = [line.partition(";") for line in requires("plan-improver") or ()]
    except PackageNotFoundError:
        marked = []
    wanted = [name.strip() for name, _, marker in marked if extra and f'extra == "{extra}"' in marker]
    return "pip install " + " ".join(f'"{name}"' for name in wanted or [library])
