"""Read and write plans. A file's extension picks its format."""

import json
import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

from improver.choices import Choices
from improver.extras import needing
from plans.draw import draw
from plans.drawing import Drawing
from plans.elevations import Elevations
from plans.errors import InputError
from plans.formats.atomic import write_atomically
from plans.formats.geojson import read_geojson, write_geojson
from plans.formats.plan_json import read_plan_json, write_plan_json
from plans.formats.text import read_bytes
from plans.importing.finishing import finish
from plans.pictures import picture, scaled_pdf
from plans.plan import Plan
from plans.samples import sample_bytes

SAMPLE = "sample:"
CAD_MEGABYTES = {".ifc": 200, ".dxf": 100, ".sh3d": 200}
READABLE = (".json", ".geojson", *CAD_MEGABYTES)


def _format(suffix: str) -> ModuleType:
    """Loaded only now, since the libraries behind these are slow to load."""
    with needing("ifc" if suffix == ".ifc" else None, f"A {suffix} file"):
        return import_module(f"plans.formats{suffix}")


_WRITERS: dict[str, Callable[[Drawing, Drawing | None], bytes]] = {
    ".geojson": lambda drawing, _: write_geojson(drawing),
    ".dxf": lambda drawing, before: _format(".dxf").write_dxf(drawing, before),
    ".ifc": lambda drawing, _: _format(".ifc").write_ifc(drawing),
    ".sh3d": lambda drawing, _: _format(".sh3d").write_sh3d(drawing),
    ".pdf": scaled_pdf,
    ".svg": lambda drawing, _: picture(drawing, "svg"),
    ".png": lambda drawing, _: picture(drawing, "png"),
}
WRITABLE_SUFFIXES = (".json", *_WRITERS)


def read_plan(
    source: str | os.PathLike[str],
    *,
    floors: str | Sequence[str] = (),
    dwelling: str | int | None = None,
    one_dwelling: bool = False,
    entrance: str | None = None,
    room_types: Mapping[str, str] | None = None,
    units: str | None = None,
    layers: Mapping[str, str | Sequence[str]] | None = None,
) -> Plan:
    """A file, or `sample:NAME`. The plan's `notes` say what was found, assumed or skipped.

    All floors and dwellings are kept unless some are chosen. With `one_dwelling`, a building's common parts are left
    out, and several dwellings are an error that lists them. `entrance` is a room, or a point as "X,Y" in metres.
    `room_types` correct types by the rooms' names. `units` and `layers` are for a DXF.
    """
    name = os.fspath(source)
    choices = Choices.of(floors, dwelling, one_dwelling, entrance, room_types, units, layers)
    is_sample = name.casefold().startswith(SAMPLE)
    suffix = ".json" if is_sample else Path(name).suffix.lower()
    if suffix not in READABLE:
        raise InputError(f"{name}: {_unreadable(suffix)}")
    if suffix != ".dxf" and (units or layers):
        raise InputError(f"{name}: only a DXF takes --units and --layer. Leave them out.")
    most = CAD_MEGABYTES.get(suffix, 0) * 2**20
    data = sample_bytes(name[len(SAMPLE) :].casefold()) if is_sample else read_bytes(name, most)
    try:
        plan = _parsed(data, name, suffix, choices)
    except InputError as error:
        message = str(error) if str(error).startswith(name) else f"{name}: {error}"
        raise InputError(message, choices=error.choices) from None
    return plan if plan.name else replace(plan, name=Path(name).stem)


def _parsed(data: bytes, name: str, suffix: str, choices: Choices) -> Plan:
    if suffix == ".json":
        return choices.of_plan(read_plan_json(data, name))
    if suffix == ".geojson":
        return choices.of_drawing(read_geojson(data, name), guess_entrances=False)
    survey = getattr(_format(suffix), f"read_{suffix[1:]}")(data, name, choices.hints)
    return choices.of_drawing(finish(survey), guess_entrances=not survey.exact)


def read_elevations(source: str) -> Elevations | None:
    """Only an IFC file is read for its heights."""
    if Path(source).suffix.lower() != ".ifc":
        return None
    return _format(".ifc").read_elevations(read_bytes(source, CAD_MEGABYTES[".ifc"] * 2**20), source)


def _unreadable(suffix: str) -> str:
    exports = {".dwg": "DXF", ".rvt": "IFC", ".pln": "IFC", ".skp": "IFC or DXF", ".ifczip": "IFC, or unzip it"}
    remedy = f"Export it as {exports[suffix]}." if suffix in exports else f"Give {', '.join(READABLE)} or sample:flat."
    return f"this kind of file cannot be read. {remedy}"


def check_writable(target: str | os.PathLike[str], suffixes: tuple[str, ...] = WRITABLE_SUFFIXES) -> None:
    """Refuse a file that could not be written, before the work that would fill it."""
    path = Path(target)
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: this kind of file cannot be written. End its name with {', '.join(suffixes)}.")
    if not os.path.isdir(path.parent):
        raise InputError(f"{path}: there is no folder {path.parent}. Create it first.")
    if os.path.isdir(path) or not os.access(path.parent, os.W_OK):
        raise InputError(f"{path}: no file can be written here. Choose another place.")
    if path.suffix.lower() in CAD_MEGABYTES:
        _format(path.suffix.lower())


def make_folder(target: str | os.PathLike[str]) -> Path:
    """For a command that writes several files."""
    folder = Path(target)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: no folder can be made here ({error.strerror}). Choose another place.") from None
    if not os.access(folder, os.W_OK):
        raise InputError(f"{folder}: no file can be written here. Choose another place.")
    return folder


def write_plan(plan: Plan, target: str | os.PathLike[str], *, before: Plan | None = None) -> None:
    """The file is replaced whole or not at all. With `before`, a DXF or a PDF shows the works that lead from it."""
    check_writable(target)
    suffix = Path(target).suffix.lower()
    old = draw(before) if before and suffix in (".dxf", ".pdf") else None
    write_atomically(target, write_plan_json(plan) if suffix == ".json" else _WRITERS[suffix](draw(plan), old))


def as_geojson(plan: Plan) -> dict[str, Any]:
    """The drawing that a .geojson file would hold, for a program that draws the plan itself."""
    return json.loads(write_geojson(draw(plan)))
