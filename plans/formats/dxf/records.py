"""What DXF has no place for, kept as JSON in the XDATA of the entities and layers that this program writes."""

import json
from collections.abc import Mapping
from typing import Any

from ezdxf.entities.dxfentity import DXFEntity

from plans.linework.record import Record

APPLICATION = "PLAN_IMPROVER"
_STRING = 1000  # the group code
_CHUNK = 250  # an XDATA string holds 255 bytes
_ESCAPES = {" ": r"\u0020", "^": r"\u005e", "U+": r"U\u002b", "M+": r"M\u002b"}  # CAD programs trim or decode these


def attach(entity: DXFEntity, members: Mapping[str, Any]) -> None:
    text = json.dumps({key: value for key, value in members.items() if value is not None}, separators=(",", ":"))
    for plain, escaped in _ESCAPES.items():
        text = text.replace(plain, escaped)
    entity.set_xdata(APPLICATION, [(_STRING, text[at : at + _CHUNK]) for at in range(0, len(text), _CHUNK)])


def record_of(entity: DXFEntity) -> Record | None:
    if not entity.has_xdata(APPLICATION):
        return None
    text = "".join(tag.value for tag in entity.get_xdata(APPLICATION) if tag.code == _STRING)
    try:
        members = json.loads(text, parse_int=float)
    except (ValueError, RecursionError):
        return None
    return Record(members) if isinstance(members, dict) else None
