"""Find a criterion's or an operator's class by the name that a profile gives it."""

import hashlib
import importlib
import importlib.metadata
import importlib.util
import sys
from collections.abc import Mapping
from pathlib import Path
from types import ModuleType
from typing import TypeVar

from plans.config.parameters import suggestion
from plans.errors import InputError

Base = TypeVar("Base")


def find_class(name: str, base: type[Base], built_in: Mapping[str, type[Base]], group: str, folder: Path) -> type[Base]:
    """`name` is a built-in's, an entry point's in `group`, `file.py:Class` beside `folder`, or `module:Class`."""
    key, kind = folded(name), base.__name__.lower()
    if key in built_in:
        return built_in[key]
    entry_points = {}
    if ":" not in name:
        entry_points = {folded(point.name): point for point in importlib.metadata.entry_points(group=group)}
        if key not in entry_points:
            raise InputError(f'unknown {kind} "{name}". {suggestion(key, [*built_in, *entry_points])}')
    source, _, attribute = name.rpartition(":")
    try:
        found = entry_points[key].load() if key in entry_points else getattr(_module(source, folder), attribute)
    except Exception as error:
        raise InputError(f'the {kind} "{name}" does not load: {type(error).__name__}: {error}') from error
    if not (isinstance(found, type) and issubclass(found, base)):
        raise InputError(f'"{name}" is not a {kind}. Derive it from improver.{base.__name__}.')
    return found


def folded(name: str) -> str:
    """A name as the catalogues spell it."""
    return name.casefold().replace("-", "_").replace(" ", "_")


def _module(source: str, folder: Path) -> ModuleType:
    if not source.lower().endswith(".py"):
        return importlib.import_module(source)
    path = (folder / source).resolve()
    name = "improver_plugin_" + hashlib.sha256(bytes(path) + path.read_bytes()).hexdigest()[:16]
    if name not in sys.modules:
        spec = importlib.util.spec_from_file_location(name, path)
        assert spec and spec.loader
        sys.modules[name] = module = importlib.util.module_from_spec(spec)
        try:
            spec.loader.exec_module(module)
        except BaseException:
            del sys.modules[name]
            raise
    return sys.modules[name]
