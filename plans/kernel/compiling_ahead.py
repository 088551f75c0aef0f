"""Compile on several cores. numba compiles on one, so helper processes fill the disk cache while this one works."""

import importlib
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from functools import reduce
from pathlib import Path

from plans.kernel.code_cache import cache_root
from plans.kernel.jit import Native

_MOST_HELPERS = 3  # each compiles the shared functions again, so more gain little
_PACKAGES = ("plans", "criteria", "operators", "improver")  # a helper imports no plug-in, which could do anything


@contextmanager
def compiling_ahead(entry_points: Sequence[Native], spare_cores: int) -> Iterator[None]:
    """Have helpers compile some entry points during the block. Whatever they leave undone is compiled on first use."""
    count = min(spare_cores, _MOST_HELPERS)
    wanted = [each for each in dict.fromkeys(entry_points) if count > 0 and _is_ours(each) and not each.is_ready]
    with ExitStack() as helpers:
        for k in range(min(count, len(wanted))):
            with suppress(OSError):
                helpers.enter_context(_helper(wanted[k::count]))
        yield


def _is_ours(entry_point: Native) -> bool:
    package, dot, _ = entry_point.function.__module__.partition(".")
    return bool(dot) and package in _PACKAGES


@contextmanager
def _helper(entry_points: Sequence[Native]) -> Iterator[None]:
    orders = [(each.function.__module__, each.function.__qualname__, each.signature) for each in entry_points]
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[2]), "IMPROVER_CACHE": str(cache_root())}
    command, quiet = [sys.executable, "-P", "-m", __name__], subprocess.DEVNULL
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, env=environment) as process:
        try:
            if process.stdin:
                with process.stdin as pipe:
                    pickle.dump(orders, pipe)
            yield
        finally:
            process.kill()


def _compile_orders() -> None:
    for module, name, signature in pickle.load(sys.stdin.buffer):
        function = reduce(getattr, name.split("."), importlib.import_module(module))
        _ = Native(function, *signature).address


if __name__ == "__main__":
    _compile_orders()
