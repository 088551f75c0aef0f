"""From a layout to an ordinary plan, with walls, doors, windows and stairs."""

import json
from dataclasses import replace
from itertools import pairwise
from typing import Any

from improver.synthesis.building.doors import Doors
from improver.synthesis.building.storey import Storey
from improver.synthesis.building.windows import is_dark, windows_of
from improver.synthesis.layout import Layout
from plans.formats.plan_json import read_plan_json
from plans.model.plan import Plan

FLOOR_HEIGHT = 2.8
_STAIR_LENGTH = 5.0


def as_plan(layout: Layout, name: str) -> tuple[Plan, list[str]]:
    """The plan, and what it lacks: a door to a room, a window, or an entrance."""
    storeys = [Storey(layout, floor) for floor in range(len(layout.programme.brief.floors))]
    floors, lacks = [], []
    for storey in storeys:
        doors = Doors(storey)
        floors.append(
            storey.entry()
            | {"elevation": round(storey.floor * FLOOR_HEIGHT, 3), "doors": doors.entries}
            | {"windows": windows_of(storey, doors.entrances)}
        )
        lacks += doors.lacks
        lacks += [f"{face.name}: a window" for face in storey.faces if is_dark(storey, face, doors.entrances)]
    solid = sum(face.outline.area for storey in storeys for face in storey.faces if not face.name) / 10**6
    notes = (*layout.notes, *[f"{solid:.1f} m² is too narrow to walk in, and is left solid."] * (solid >= 0.1))
    document = {"version": 1, "name": name, "north": 0, "floors": floors, "links": _links(storeys)}
    return replace(read_plan_json(json.dumps(document).encode(), name), notes=notes), lacks


def _links(storeys: list[Storey]) -> list[dict[str, Any]]:
    return [
        {"type": "stair", "length": _STAIR_LENGTH, "from_floor": below.name, "to_floor": above.name}
        | {"from_point": below.landings[stair], "to_point": above.landings[stair]}
        for below, above in pairwise(storeys)
        for stair in below.landings
        if stair in above.landings
    ]
