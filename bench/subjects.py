"""The plans that the benchmarks run on, and the independent checker where it is beside the project."""

import importlib.util
import json
import sys
from pathlib import Path
from types import ModuleType
from typing import Any

from improver import Plan
from plans.formats.plan_json import read_plan_json
from plans.samples import sample_bytes

SHARED = Path(__file__).parents[2] / "shared"
FLATS = sorted(SHARED.glob("real-plans/flats/*.geojson"))
HELD_OUT_FLATS = FLATS[1::3]  # no setting or weight may be chosen by looking at these, or at the homes
TUNING_FLATS = [path for path in FLATS if path not in HELD_OUT_FLATS]
HOMES = sorted(Path(__file__).parent.glob("homes/*.json"))
_EAST, _DEPTH, _PITCH, _GALLERY = 9.6, 7.8, 10.0, 1.9


def checker(name: str = "check_plan") -> ModuleType | None:
    if name != "check_plan" and not checker():  # the others import that one
        return None
    spec = importlib.util.spec_from_file_location(name, SHARED / f"{name}.py")
    if not (FLATS and spec and spec.loader):
        return None
    sys.dont_write_bytecode = True
    sys.modules[name] = module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def wings(count: int) -> Plan:
    """That many copies of the sample flat along one gallery, as a single dwelling."""
    (flat,) = json.loads(sample_bytes("flat"))["floors"]
    floor = {table: [_copy(item, wing) for wing in range(count) for item in items] for table, items in flat.items()}
    top, far = _PITCH * (count - 1) + _DEPTH, _EAST + _GALLERY
    outer = [[[_EAST, _PITCH * wing], [_EAST, _PITCH * (wing - 1) + _DEPTH]] for wing in range(1, count)]
    outer.append([[_EAST, 0], [far, 0], [far, top], [_EAST, top]])
    floor["walls"] += [{"points": points, "thickness": [0, 0.25]} for points in outer]
    floor["rooms"].append({"name": "gallery", "type": "corridor", "at": [far - 0.5, 1]})
    floor["doors"].append({"at": [far, 1], "width": 1, "entrance": True})
    return read_plan_json(json.dumps({"version": 1, "north": 0, "floors": [floor]}).encode(), "wings")


def _copy(item: dict[str, Any], wing: int) -> dict[str, Any]:
    rise, copy = _PITCH * wing, {key: value for key, value in item.items() if key != "entrance"}
    for key in copy.keys() & {"name", "into", "room"}:
        copy[key] += f" of wing {wing}"
    for key in copy.keys() & {"at", "box"}:
        copy[key] = [value + rise * (k % 2) for k, value in enumerate(item[key])]
    for key in copy.keys() & {"points", "outline"}:
        copy[key] = [[x, y + rise] for x, y in item[key]]
    return copy
