"""From bytes to the entries of a plan file, with pydantic's complaints put in the user's terms."""

import re
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from plans.errors import InputError
from plans.formats.plan_json.schema import PlanFile
from plans.formats.plan_json.write import VERSION
from plans.formats.text import fold_keys, parse_json, quoted

# Pydantic reports on each form of a key that has several; one sentence serves better.
_FORMS = {
    "thickness": "Give metres from 0 to 3, as one number or as [left, right].",
    "hinge": 'Give "left", "right" or a point [x, y].',
    "into": 'Give the name of a room, "outside" or a point [x, y].',
    "box": "Give two opposite corners as [x, y, x, y].",
}


def parse_plan(data: bytes, source: str) -> tuple[PlanFile, tuple[str, ...]]:
    document, notes = parse_json(data, source)
    if not isinstance(document, dict):
        raise InputError(f'{source}: this is not a plan. A plan is one object, with "version" and "floors".')
    _check_kind(fold_keys(document, source), source)
    try:
        return PlanFile.model_validate(document), notes
    except ValidationError as error:
        raise InputError(_explain(error.errors()[0], source)) from None


def _check_kind(members: dict[str, Any], source: str) -> None:
    if "features" in members:
        raise InputError(f"{source}: this is a GeoJSON drawing. Rename it to end in .geojson.")
    version = members.get("version")
    if version is None:
        raise InputError(f'{source}: the format version is missing. If this is a plan, add "version": {VERSION}.')
    if isinstance(version, int | float) and version > VERSION:
        raise InputError(
            f"{source}: this plan is in format version {version}, and this program reads up to version {VERSION}. "
            "Upgrade plan-improver."
        )


def _explain(error: ErrorDetails, source: str) -> str:
    path, kind = list(error["loc"]), error["type"]
    if key := next((step for step in path if step in _FORMS), None):
        return f"{_place(source, path[: path.index(key) + 1])}: this is not valid. {_FORMS[str(key)]}"
    if kind == "missing" and isinstance(path[-1], str):
        return f"{_place(source, path[:-1])}: {quoted(path[-1])} is missing. Add it."
    place, given = _place(source, path[:-1] if kind == "missing" else path), quoted(error["input"])
    if kind == "value_error":
        return f"{place}: {error['ctx']['error']}"
    if kind in ("missing", "too_long", "tuple_type") and not isinstance(error["input"], str):
        return f"{place}: {given} is not a point. Give [x, y] in metres."
    if kind == "literal_error":
        known = re.findall(r"'(\w+)'", error["ctx"]["expected"])
        nearest = get_close_matches(str(error["input"]).lower(), known, n=1)
        remedy = f"Did you mean {quoted(nearest[0])}?" if nearest else f"Use {', '.join(known)}."
        return f"{place}: {given} is unknown. {remedy}"
    if kind == "model_type":
        return f"{place}: {given} is not valid. Give an object in braces."
    return f"{place}: {given} is not valid. {error['msg'].replace('Input', 'It').replace(' after validation', '')}."


def _place(source: str, path: list[int | str]) -> str:
    steps = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)
    return f"{source}, {steps[1:]}" if steps else source
