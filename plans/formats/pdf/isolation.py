"""A process of its own for the PDF libraries, which a damaged file can crash or send round for ever."""

import os
import pickle
import pkgutil
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from plans.errors import InputError
from plans.formats.pdf.limits import SECONDS, damaged

_MAX_MEMORY = 2 * 2**30  # bytes
Result = TypeVar("Result")


def isolated(function: Callable[..., Result], *arguments: Any) -> Result:
    """Call a module's function in a new process. Its InputError is raised here, and any other failure is damage."""
    command = [sys.executable, "-P", "-m", __name__, f"{function.__module__}:{function.__name__}"]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
    try:
        ended = subprocess.run(
            command, input=pickle.dumps(arguments), env=environment, capture_output=True, timeout=SECONDS
        )
    except subprocess.TimeoutExpired:
        raise InputError(
            f"this PDF is damaged or too large, since {SECONDS} s did not decode it. Choose one --page, or export the "
            "plan alone."
        ) from None
    if ended.returncode:
        raise damaged("it could not be decoded")
    result = pickle.loads(ended.stdout)
    if isinstance(result, InputError):
        raise result
    return result


def _answer(name: str) -> None:
    function = pkgutil.resolve_name(name)
    with suppress(ImportError, OSError, ValueError):  # Windows has no such limits, and a lower one may be in force
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MAX_MEMORY, _MAX_MEMORY))
    try:
        result = function(*pickle.load(sys.stdin.buffer))
    except InputError as error:
        result = error
    pickle.dump(result, sys.stdout.buffer)


if __name__ == "__main__":
    _answer(sys.argv[1])
