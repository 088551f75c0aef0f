"""The floors of a model, and which of them an element is on. Heights decide, since files often misplace elements."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from plans.formats.ifc.coordinates import Placements
from plans.formats.ifc.entities import Entity, Model, storey_of
from plans.formats.ifc.footprints import Body
from plans.formats.ifc.notes import NoteCounter
from plans.formats.ifc.properties import is_native
from plans.importing.survey import FoundRoom, Label
from plans.model.drawing import DrawnWall
from plans.model.parts import Door, Fixture, Window, Zone

SAME_FLOOR = 1.0  # m; what is nearer than this in height is on one floor
HEADROOM = 1.8  # m
HEAD_HEIGHT = 1.9  # m; what starts higher is in nobody's way
STEP = 0.05  # m; less is only a floor covering
FLUSH = 0.015  # m; floors that differ by less are level
_LOW_WALL = 0.5  # m
_FLOOR_BUILD_UP = 0.35  # m; a storey's elevation is often that of its slab, under the screed
_HEADROOM_TOLERANCE = 0.1  # m
_BESIDE = 0.1  # m


@dataclass(eq=False)
class Level:
    """A floor while it is being read. `height` is that of its walking surface, in world coordinates."""

    name: str
    height: float
    storeys: list[Entity]
    room_heights: list[float] = field(default_factory=list)
    rooms: list[FoundRoom] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    walls: list[DrawnWall] = field(default_factory=list)
    doors: list[Door] = field(default_factory=list)
    windows: list[Window] = field(default_factory=list)
    fixtures: list[Fixture] = field(default_factory=list)
    zones: list[Zone] = field(default_factory=list)
    steps: list[BaseGeometry] = field(default_factory=list)  # stairs that lead to no other floor
    lines: list[BaseGeometry] = field(default_factory=list)  # the outlines of what the file draws here

    @property
    def lowest(self) -> float:
        return min([self.height, *self.room_heights])

    @property
    def highest(self) -> float:
        return max([self.height, *self.room_heights])

    def floor_at(self, area: BaseGeometry) -> float:
        """Return the height of the highest room in or beside an area."""
        rises = (room.level or 0.0 for room in self.rooms if room.outline.dwithin(area, _BESIDE))
        return self.height + max(rises, default=0.0)

    def is_obstructed_by(self, body: Body) -> bool:
        if body.top < self.lowest or body.bottom > self.highest + HEAD_HEIGHT:
            return False
        floor = self.floor_at(body.footprint)
        return body.bottom < floor + HEAD_HEIGHT and body.top > floor + STEP


class _Usage(NamedTuple):
    """How much a level holds, with the strongest sign of a real floor first."""

    rooms: int
    doors: int
    elements: int


class Levels:
    """The model's floors, from the lowest. `datum` is the height that the storeys' elevations count from."""

    def __init__(
        self, model: Model, placements: Placements, spaces: Sequence[tuple[Entity, Body]], notes: NoteCounter
    ) -> None:
        storeys = model.by_type("IfcBuildingStorey")
        heights, self.datum = _heights(storeys, placements)
        self.all = [Level(s.Name or s.LongName or "", z, [s]) for s, z in zip(storeys, heights, strict=True)]
        for bottom in sorted(body.bottom for space, body in spaces if not is_native(space)):
            if all(abs(level.height - bottom) > HEADROOM for level in self.all):
                self.all.append(Level("", bottom, []))
                notes.add("floor", "Added {} for rooms at a height where the file has no storey.")
        self.all = self.all or [Level("ground", 0.0, [])]
        self._take_heights_from_rooms(spaces)
        self._drop_false_storeys(Counter(storey_of(door) for door in model.by_type("IfcDoor")), notes)
        self.all.sort(key=lambda level: level.height)

    def declared(self, element: Entity) -> Level | None:
        storey = storey_of(element)
        return next((level for level in self.all if storey and storey in level.storeys), None)

    def nearest(self, height: float) -> Level:
        return min(self.all, key=lambda level: abs(level.height - height))

    def under(self, element: Entity, body: Body) -> Level:
        """Find the floor that an element stands on, or hangs above."""
        if native := self._native_level(element):
            return native
        below = [level for level in self.all if level.lowest <= body.bottom + _FLOOR_BUILD_UP]
        nearest = self.nearest(body.bottom)
        return below[-1] if below and nearest.height - body.bottom > _LOW_WALL else nearest

    def crossed(self, element: Entity, body: Body) -> list[Level]:
        """List the floors on which a person would walk into an element."""
        if native := self._native_level(element):
            return [native]
        return [level for level in self.all if level.is_obstructed_by(body)]

    def lit_by(self, window: Entity, body: Body) -> list[Level]:
        """List the floors that a window opens onto: its own, and any other that it rises well into."""
        crossed = (level for level in self.crossed(window, body) if body.top > level.height + _LOW_WALL)
        others = (level for level in crossed if body.bottom < level.highest + SAME_FLOOR)
        return list(dict.fromkeys([self.under(window, body), *others]))

    def is_at_floor(self, level: Level, body: Body) -> bool:
        return body.bottom < level.highest + _FLOOR_BUILD_UP and body.top - body.bottom > HEADROOM - _HEADROOM_TOLERANCE

    def of_space(self, space: Entity, body: Body) -> Level:
        level = self.declared(space)
        return level if level and abs(body.bottom - level.height) <= SAME_FLOOR else self.nearest(body.bottom)

    def _native_level(self, element: Entity) -> Level | None:
        """A plan's floors may have any elevations, even equal ones, so native elements stay in their storeys."""
        return self.declared(element) if is_native(element) else None

    def _take_heights_from_rooms(self, spaces: Sequence[tuple[Entity, Body]]) -> None:
        """A storey's elevation may be that of its foundations. Its rooms tell where one walks."""
        space_levels = [self.of_space(space, body) for space, body in spaces]
        for level in self.all:
            bodies = [body for space_level, (_, body) in zip(space_levels, spaces, strict=True) if space_level is level]
            if bodies and not any(map(is_native, level.storeys)):
                commonest = _commonest_bottom(bodies)
                level.height = commonest if abs(commonest - level.height) > STEP else level.height
            level.room_heights = [body.bottom for body in bodies if abs(body.bottom - level.height) <= SAME_FLOOR]

    def _drop_false_storeys(self, doors: Counter[Entity], notes: NoteCounter) -> None:
        """Ceilings, sills and the tops of footings are often exported as storeys."""

        def usage(level: Level) -> _Usage:
            held = sum(len(r.RelatedElements or ()) for storey in level.storeys for r in storey.ContainsElements)
            return _Usage(len(level.room_heights), sum(doors[storey] for storey in level.storeys), held)

        kept: list[Level] = []
        for level in sorted(self.all, key=usage, reverse=True):
            closest = min(kept, key=lambda other: abs(other.height - level.height), default=None)
            contents = usage(level)
            reach = SAME_FLOOR if contents.rooms or contents.doors else HEADROOM
            if closest is None or abs(closest.height - level.height) >= reach or any(map(is_native, level.storeys)):
                kept.append(level)
            elif abs(closest.height - level.height) < SAME_FLOOR:
                closest.storeys += level.storeys
                closest.room_heights += level.room_heights
                if level.room_heights:
                    notes.add("storey", "Merged {} into another that is less than 1 m higher or lower.")
        self.all = [level for level in self.all if level in kept]


def _commonest_bottom(bodies: Sequence[Body]) -> float:
    areas: dict[float, float] = defaultdict(float)
    for body in bodies:
        areas[round(body.bottom, 3)] += body.footprint.area
    return max(areas, key=areas.__getitem__)


def _heights(storeys: Sequence[Entity], placements: Placements) -> tuple[list[float], float]:
    """Return each storey's height in world coordinates, and the datum."""
    placed = [float(placements.to_world(storey)[2, 3]) for storey in storeys]
    elevations = [
        z if s.Elevation is None else s.Elevation * placements.scale for s, z in zip(storeys, placed, strict=True)
    ]
    if len(set(placed)) == 1 and len(set(elevations)) > 1:
        return [placed[0] + elevation for elevation in elevations], placed[0]
    return placed, median([z - elevation for z, elevation in zip(placed, elevations, strict=True)] or [0.0])
