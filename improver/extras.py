"""Libraries that only some jobs need."""

from collections.abc import Iterator
from contextlib import contextmanager

from plans.errors import InputError


@contextmanager
def needing(extra: str | None, job: str) -> Iterator[None]:
    """Around imports: a library that is missing is answered with the command that installs it."""
    try:
        yield
    except ModuleNotFoundError as error:
        library = (error.name or "a library").partition(".")[0]
        package = f"'plan-improver[{extra}]'" if extra else library
        raise InputError(f"{job} needs {library}. Install it with: pip install {package}") from None
