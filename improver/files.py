"""Read and write plans. A file's extension picks its format."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from plans.draw import draw
from plans.errors import InputError
from plans.formats.atomic import write_atomically
from plans.formats.geojson import read_geojson, write_geojson
from plans.formats.plan_json import read_plan_json, write_plan_json
from plans.formats.text import read_bytes
from plans.pictures import picture
from plans.plan import Plan
from plans.samples import sample_bytes
from plans.tracing import trace

SAMPLE = "sample:"


def _traced_geojson(data: bytes, source: str) -> Plan:
    drawing = read_geojson(data, source)
    try:
        return trace(drawing)
    except InputError as error:
        raise InputError(f"{source}: {error}") from None


_READERS: dict[str, Callable[[bytes, str], Plan]] = {".json": read_plan_json, ".geojson": _traced_geojson}
_WRITERS: dict[str, Callable[[Plan], bytes]] = {
    ".json": write_plan_json,
    ".geojson": lambda plan: write_geojson(draw(plan)),
    ".svg": lambda plan: picture(draw(plan), "svg"),
    ".png": lambda plan: picture(draw(plan), "png"),
}


def read_plan(source: str | os.PathLike[str]) -> Plan:
    """A file, or `sample:NAME`. The plan's `notes` say what was assumed or skipped."""
    name = os.fspath(source)
    if name.casefold().startswith(SAMPLE):
        return read_plan_json(sample_bytes(name[len(SAMPLE) :].casefold()), name)
    path = Path(name)
    if path.suffix.lower() not in _READERS:
        raise InputError(f"{name}: this kind of file cannot be read. Give {' or '.join(_READERS)}, or sample:flat.")
    plan = _READERS[path.suffix.lower()](read_bytes(path), name)
    return plan if plan.name else replace(plan, name=path.stem)


def check_writable(target: str | os.PathLike[str], suffixes: tuple[str, ...] = tuple(_WRITERS)) -> None:
    """Refuse a file that could not be written, before the work that would fill it."""
    path = Path(target)
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: this kind of file cannot be written. End its name with {', '.join(suffixes)}.")
    if not path.parent.is_dir():
        raise InputError(f"{path}: there is no folder {path.parent}. Create it first.")
    if path.is_dir() or not os.access(path.parent, os.W_OK):
        raise InputError(f"{path}: no file can be written here. Choose another place.")


def write_plan(plan: Plan, target: str | os.PathLike[str]) -> None:
    """The file is replaced whole or not at all."""
    check_writable(target)
    write_atomically(target, _WRITERS[Path(target).suffix.lower()](plan))
