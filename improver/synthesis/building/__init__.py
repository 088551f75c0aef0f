"""Turn a layout into an ordinary plan, with walls, doors, windows and stairs."""

import json
from dataclasses import replace
from itertools import pairwise
from typing import Any

from improver.synthesis.boxes import MM2_PER_M2
from improver.synthesis.building.doors import DoorPlacer
from improver.synthesis.building.storey import Storey
from improver.synthesis.building.windows import lacks_daylight, window_entries
from improver.synthesis.layout import Layout
from plans.formats.plan_json import read_plan_json
from plans.model.plan import Plan

FLOOR_HEIGHT = 2.8  # metres
_STAIR_LENGTH = 5.0  # metres of walking
_MIN_NOTED_SOLID = 0.1  # square metres


def as_plan(layout: Layout, name: str) -> tuple[Plan, list[str]]:
    """Return the plan, and what it lacks: a door to a room, a window, or an entrance."""
    storeys = [Storey(layout, floor) for floor in range(len(layout.programme.brief.floors))]
    floors = []
    missing = []
    for storey in storeys:
        doors = DoorPlacer(storey)
        floors.append(
            {
                **storey.floor_entry(),
                "elevation": round(storey.floor * FLOOR_HEIGHT, 3),
                "doors": doors.entries,
                "windows": window_entries(storey, doors.entrances),
            }
        )
        missing += doors.missing
        missing += [f"{face.name}: a window" for face in storey.faces if lacks_daylight(storey, face, doors.entrances)]
    notes = layout.notes
    solid_area = sum(face.outline.area for storey in storeys for face in storey.faces if face.is_solid) / MM2_PER_M2
    if solid_area >= _MIN_NOTED_SOLID:
        notes += (f"{solid_area:.1f} m² is too narrow to walk in, and is left solid.",)
    document = {"version": 1, "name": name, "north": 0, "floors": floors, "links": _stair_links(storeys)}
    return replace(read_plan_json(json.dumps(document).encode(), name), notes=notes), missing


def _stair_links(storeys: list[Storey]) -> list[dict[str, Any]]:
    return [
        {
            "type": "stair",
            "length": _STAIR_LENGTH,
            "from_floor": below.name,
            "to_floor": above.name,
            "from_point": below.landings[stair],
            "to_point": above.landings[stair],
        }
        for below, above in pairwise(storeys)
        for stair in below.landings
        if stair in above.landings
    ]
