"""How kernel code is compiled, cached and called."""

import ctypes
import gc
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeVar

import numba
import numpy as np
from numba import types

from plans.kernel import code_cache
from plans.kernel.linking import EntryPointCompiler, PartCompiler
from plans.kernel.records import loaded_type

# A row of one of the State's tables. numba gives it the fields of its dtype, which mypy cannot know.
Record = Any
F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = {"error_model": "numpy", "_nrt": False}  # no allocation, so no reference counting
_C_TYPES: dict[Any, Any] = {
    types.float64: ctypes.c_double,
    types.int64: ctypes.c_int64,
    types.boolean: ctypes.c_bool,
    types.none: None,
}
_lock = threading.RLock()
_compile_listeners: list[Callable[[], None]] = []


def compiled(function: F) -> F:
    """Mark a function as compiled, so that a search can call it at full speed.

    Parameters:
        function: A function of numbers, tuples and rows of the State. It may not allocate.

    Returns:
        The compiled function, which only other compiled code can call.
    """
    dispatcher = numba.njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, pipeline_class=PartCompiler, **_OPTIONS)(
        function
    )
    return _guarded(dispatcher)


def _guarded(dispatcher: Any) -> Any:
    # With no Python wrapper, a call from Python would jump to a null pointer.
    def refuse(*_: object, **__: object) -> None:
        raise TypeError(f"{dispatcher.__name__} is compiled: call it from a @compiled function")

    # numba would compile a function anew for each constant that it is called with.
    def typed_without_literals(arguments: Any, keywords: Any, typed: Any = dispatcher.get_call_template) -> Any:
        return typed(tuple(map(types.unliteral, arguments)), {k: types.unliteral(v) for k, v in keywords.items()})

    dispatcher._compile_for_args = refuse
    dispatcher.get_call_template = typed_without_literals
    return dispatcher


def is_compiled(function: object) -> bool:
    return hasattr(function, "py_func")


class Native:
    """A compiled function with a C address, built or loaded from the disk cache on first use.

    Each argument kind is a record dtype (passed by address), `int` or `float`. A call releases the GIL.
    """

    def __init__(self, function: Any, returns: type | None, *arguments: Any) -> None:
        self.function, self.signature = function.py_func, (returns, *arguments)
        self._built: Any = None

    @property
    def address(self) -> int:
        with _lock:
            if self._built is None:
                self._build()
        return self._built.address

    @property
    def is_ready(self) -> bool:
        """Whether it can be used with no compiling."""
        return self._built is not None or code_cache.holds_code(self._folder)

    @cached_property
    def _folder(self) -> Path:
        return code_cache.cache_folder(code_cache.cache_key(self.function, tuple(map(_numba_type, self.signature))))

    def __call__(self, *arguments: Any) -> Any:
        if self._built is None:
            _ = self.address
        return self._call(*(address_of(a) if isinstance(a, np.void) else a for a in arguments))

    def _build(self) -> None:
        from numba.core.ccallback import CFunc

        returns, *arguments = map(_numba_type, self.signature)
        built = CFunc(self.function, (tuple(arguments), returns), {}, dict(_OPTIONS), EntryPointCompiler)
        folder = self._folder
        if Path(self.function.__code__.co_filename).is_file() and folder.is_dir():
            code_cache.keep_in(folder, built)
        listening = numba.core.event.install_listener("numba:compile", _CompileListener())
        with code_cache.locked(folder), listening, _no_collection():
            built.compile()
        prototype = ctypes.CFUNCTYPE(_C_TYPES[returns], *(_C_TYPES.get(a, ctypes.c_void_p) for a in arguments))
        self._call = prototype(built.address or 0)
        self._built = built


@cache
def native(function: Any, returns: type | None, *arguments: Any) -> Native:
    """One Native for all that use a function with the same arguments."""
    return Native(function, returns, *arguments)


class _CompileListener(numba.core.event.Listener):
    def on_start(self, event: object) -> None:
        while _compile_listeners:
            _compile_listeners.pop()()

    def on_end(self, event: object) -> None:
        pass


def on_first_compile(listener: Callable[[], None]) -> None:
    """Call `listener` once if this process has to compile."""
    _compile_listeners.append(listener)


def address_of(record: np.void) -> int:
    return np.frombuffer(record, np.uint8).ctypes.data


@cache
def _numba_type(kind: Any) -> Any:
    scalars = {None: types.none, int: types.int64, float: types.float64, bool: types.boolean}
    return loaded_type(kind) if isinstance(kind, np.dtype) else scalars[kind]


@contextmanager
def _no_collection() -> Iterator[None]:
    """The compiler makes millions of objects, and sweeping them again and again slows it."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
