"""The floors of a model, and which of them an element is on. Heights decide, since files often misplace elements."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from statistics import median

from plans.formats.ifc.coordinates import Placements
from plans.formats.ifc.entities import Entity, Model, ours, storey_of
from plans.formats.ifc.shapes import Body
from plans.formats.ifc.tally import Tally
from plans.importing.survey import FoundRoom, Label
from plans.model.drawing import DrawnWall
from plans.model.parts import Door, Fixture, Window, Zone

SAME_FLOOR = 1.0  # what is nearer than this in height is on one floor
HEADROOM = 1.8
STEP = 0.05  # less is only a floor covering
_LOW_WALL = 0.5
_THRESHOLD = 0.35  # a storey's elevation is often that of its slab, under the screed


@dataclass(eq=False)
class Level:
    """A floor as it is filled. `height` is where one walks, in the world's coordinates."""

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

    @property
    def lowest(self) -> float:
        return min([self.height, *self.room_heights])

    @property
    def highest(self) -> float:
        return max([self.height, *self.room_heights])

    def is_barred_by(self, body: Body) -> bool:
        return body.bottom < self.highest + SAME_FLOOR and body.top > self.height + _LOW_WALL


class Levels:
    """From the lowest. `datum` is the height that the storeys' elevations count from."""

    def __init__(
        self, model: Model, placements: Placements, spaces: Sequence[tuple[Entity, Body]], tally: Tally
    ) -> None:
        storeys = model.by_type("IfcBuildingStorey")
        heights, self.datum = _heights(storeys, placements)
        self.all = [Level(s.Name or s.LongName or "", z, [s]) for s, z in zip(storeys, heights, strict=True)]
        for bottom in sorted(body.bottom for space, body in spaces if not ours(space)):
            if all(abs(level.height - bottom) > HEADROOM for level in self.all):
                self.all.append(Level("", bottom, []))
                tally.add("floor", "Added {} for rooms at a height where the file has no storey.")
        self.all = self.all or [Level("ground", 0.0, [])]
        self._settle_on_rooms(spaces)
        self._drop_doubles(Counter(storey_of(door) for door in model.by_type("IfcDoor")), tally)
        self.all.sort(key=lambda level: level.height)

    def declared(self, element: Entity) -> Level | None:
        storey = storey_of(element)
        return next((level for level in self.all if storey and storey in level.storeys), None)

    def nearest(self, height: float) -> Level:
        return min(self.all, key=lambda level: abs(level.height - height))

    def under(self, element: Entity, body: Body) -> Level:
        """The floor that it stands on, or hangs above."""
        if own := self._own(element):
            return own
        below = [level for level in self.all if level.lowest <= body.bottom + _THRESHOLD]
        nearest = self.nearest(body.bottom)
        return below[-1] if below and nearest.height - body.bottom > _LOW_WALL else nearest

    def crossed(self, element: Entity, body: Body) -> list[Level]:
        """The floors on which one would walk into it."""
        if own := self._own(element):
            return [own]
        return [level for level in self.all if level.is_barred_by(body)]

    def is_at_floor(self, level: Level, body: Body) -> bool:
        return body.bottom < level.highest + _THRESHOLD and body.top - body.bottom > HEADROOM - 0.1

    def of_space(self, space: Entity, body: Body) -> Level:
        level = self.declared(space)
        return level if level and abs(body.bottom - level.height) <= SAME_FLOOR else self.nearest(body.bottom)

    def _own(self, element: Entity) -> Level | None:
        """A plan's floors may have any elevations, even equal ones, so ours stay in their storeys."""
        return self.declared(element) if ours(element) else None

    def _settle_on_rooms(self, spaces: Sequence[tuple[Entity, Body]]) -> None:
        """A storey's elevation may be that of its foundations. Its rooms tell where one walks."""
        homes = [self.of_space(space, body) for space, body in spaces]
        for level in self.all:
            bodies = [body for home, (_, body) in zip(homes, spaces, strict=True) if home is level]
            if bodies and not any(map(ours, level.storeys)):
                commonest = _commonest_bottom(bodies)
                level.height = commonest if abs(commonest - level.height) > STEP else level.height
            level.room_heights = [body.bottom for body in bodies if abs(body.bottom - level.height) <= SAME_FLOOR]

    def _drop_doubles(self, doors: Counter[Entity], tally: Tally) -> None:
        """Ceilings, sills and the tops of footings are often exported as storeys."""

        def use(level: Level) -> tuple[int, int, int]:
            held = sum(len(r.RelatedElements or ()) for storey in level.storeys for r in storey.ContainsElements)
            return len(level.room_heights), sum(doors[storey] for storey in level.storeys), held

        kept: list[Level] = []
        for level in sorted(self.all, key=use, reverse=True):
            twin = min(kept, key=lambda other: abs(other.height - level.height), default=None)
            reach = SAME_FLOOR if any(use(level)[:2]) else HEADROOM
            if twin is None or abs(twin.height - level.height) >= reach or any(map(ours, level.storeys)):
                kept.append(level)
            elif abs(twin.height - level.height) < SAME_FLOOR:
                twin.storeys += level.storeys
                twin.room_heights += level.room_heights
                if level.room_heights:
                    tally.add("storey", "Merged {} into another that is less than 1 m higher or lower.")
        self.all = [level for level in self.all if level in kept]


def _commonest_bottom(bodies: Sequence[Body]) -> float:
    areas: dict[float, float] = defaultdict(float)
    for body in bodies:
        areas[round(body.bottom, 3)] += body.footprint.area
    return max(areas, key=areas.__getitem__)


def _heights(storeys: Sequence[Entity], placements: Placements) -> tuple[list[float], float]:
    placed = [float(placements.to_world(storey)[2, 3]) for storey in storeys]
    said = [z if s.Elevation is None else s.Elevation * placements.scale for s, z in zip(storeys, placed, strict=True)]
    if len(set(placed)) == 1 and len(set(said)) > 1:
        return [placed[0] + elevation for elevation in said], placed[0]
    return placed, median([z - elevation for z, elevation in zip(placed, said, strict=True)] or [0.0])
