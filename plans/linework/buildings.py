"""The separate buildings, or floors, in a structure, without the stray walls and the garden walls round them."""

from collections import defaultdict
from dataclasses import replace
from typing import TypeVar

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.importing.survey import FoundRoom
from plans.linework.enclosure import Spaces
from plans.linework.primitives import meeting
from plans.linework.structure import Structure
from plans.model.doubts import Doubt
from plans.model.drawing import DrawnWall
from plans.model.parts import Door, Window
from plans.pictures.geometry import grown

Part = TypeVar("Part", FoundRoom, DrawnWall, Door, Window)
_JOINED = 0.3  # m; walls that come so near are of one building
_SURROUNDINGS = 3.0  # m round a building, in which its steps, balconies and names lie


def buildings_of(structure: Structure) -> list[Structure]:
    rooms = structure.spaces.outlines
    whole = grown(shapely.union_all([structure.shell, *rooms]), _JOINED / 2)
    indoors = shapely.STRtree(rooms)
    footprints = [Polygon(part.exterior) for part in polygons_of(whole) if len(indoors.query(part, "contains"))]
    buildings = [_within(structure, footprint, footprints) for footprint in footprints]
    return [building for building in buildings if building.has_a_room]


def _within(structure: Structure, footprint: Polygon, footprints: list[Polygon]) -> Structure:
    def inside(parts: tuple[Part, ...]) -> tuple[Part, ...]:
        return tuple(part for part in parts if footprint.intersects(part.outline))

    shapely.prepare(footprint)
    others = shapely.union_all(
        [other for other in footprints if other is not footprint and other.dwithin(footprint, _SURROUNDINGS)]
    )
    surroundings: BaseGeometry = footprint.buffer(_SURROUNDINGS).difference(others)
    old = structure.floor
    floor = replace(
        old,
        rooms=inside(old.rooms),
        walls=inside(old.walls),
        doors=inside(old.doors),
        windows=inside(old.windows),
        labels=tuple(label for label in old.labels if shapely.contains_xy(surroundings, *label.point)),
    )
    shell = shapely.MultiPolygon([part for part in polygons_of(structure.shell) if footprint.intersects(part)])
    notes = [
        note
        for note in structure.notes
        if not (isinstance(note, Doubt) and note.place) or shapely.contains_xy(footprint, *note.place)
    ]
    roles = defaultdict(list, {role: meeting(group, surroundings) for role, group in structure.roles.items()})
    return Structure(floor, shell, Spaces(shell, [room.outline for room in floor.rooms], floor.labels), roles, notes)
