"""What a report draws over a plan for one person: the floor reached, the pinch points and the daily routes."""

from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

import networkx as nx
import shapely

from criteria.builtin.routes import Journeys
from criteria.evaluator import Evaluator
from criteria.profile import Profile
from criteria.task import occupants_of
from improver.api.graphs import mobility_graph
from plans.geometry.faces import polygons_of
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.measures.access import shortfall_to, space_of
from plans.kernel.measures.bottlenecks import loops_around, width_between
from plans.kernel.measures.obstacles import TOLERANCE
from plans.kernel.tables import CLEARANCES, NONE, STATE
from plans.model.parts import Point
from plans.model.plan import Plan
from plans.packing.packed import PackedPlan
from plans.pictures.overlay import Area, Edge, Pinch

_NARROWEST_PASSAGE = 0.25  # m: a narrower gap is no way through for anyone
_PINCH_SPACING = 0.45  # m: pinch points that are nearer than this are marked once
_SEAM = 1e-4  # m: rooms grow by this much, so that rooms open to each other merge
_BODY = 0  # the kernel's index of the person, who is evaluated alone


@compiled
def _shortfall_at(state: Record, room: int, x: float, y: float) -> float:
    return shortfall_to(state, _BODY, room, x, y)


@compiled
def _narrowest(state: Record, room: int, x: float, y: float, end_x: float, end_y: float) -> float:
    """The width of the widest way between two points of a room's space. `state.place` gets where it is narrowest."""
    space = space_of(state, room)
    one, other = state.scratch.loops, state.scratch.nodes[0].loops
    loops_around(space, x, y, one)
    loops_around(space, end_x, end_y, other)
    width = width_between(space, one, other)
    for k in range(space.head.fence_count):
        fence = space.fences[k]
        if fence.width == width:
            state.place.x, state.place.y = (fence.x0 + fence.x1) / 2, (fence.y0 + fence.y1) / 2
    return width


shortfall_at = Native(_shortfall_at, float, STATE, int, float, float)
narrowest = Native(_narrowest, float, STATE, int, float, float, float, float)


class _Island(NamedTuple):
    """A patch of floor where the body's centre fits. `point` lies in the patch, in the kernel's frame."""

    room: int
    point: Point
    outline: shapely.Polygon


class MobilityMap:
    """Measures where one person can go in a plan. `person` is an index into the profile's people."""

    def __init__(self, plan: Plan, profile: Profile, person: int) -> None:
        self.plan = plan
        self._profile = profile
        self._person = person
        self._occupant = occupants_of(profile)[0][person]
        self._lone_profile = Profile(requirements=(), occupant=self._occupant)
        self._evaluator = Evaluator(PackedPlan(plan), self._lone_profile, up_to=CLEARANCES)
        self._packed = self._evaluator.packed
        self._state = self._packed.state
        self._islands = list(self._find_islands())

    def reached(self) -> tuple[Area, ...]:
        """All the floor that the person's body can cover."""
        radius = self._occupant.passage / 2
        islands = (island for island in self._islands if shortfall_at(self._state, island.room, *island.point) == 0)
        return tuple(Area(self._floor_of(island.room), island.outline.buffer(radius)) for island in islands)

    def pinches(self) -> tuple[Pinch, ...]:
        """The doors and passages that are too narrow, the narrowest first."""
        kept: list[Pinch] = []
        for pinch in sorted([*self._narrow_doors(), *self._narrow_passages()], key=lambda each: each.width):
            if not any(_are_close(other, pinch) for other in kept):
                kept.append(pinch)
        return tuple(kept)

    def routes(self) -> tuple[Edge, ...]:
        """The person's daily routes. Each leg is drawn as it is measured: between the farthest points of two rooms."""
        criteria = (each.criterion for each in self._profile.requirements if each.person == self._person)
        legs = {leg for each in criteria if isinstance(each, Journeys) for leg in self._legs(each)}
        if not legs:
            return ()
        graph = mobility_graph(self.plan, self._lone_profile)
        starts = [(node, data["room"]) for node, data in graph.nodes(data=True) if data["kind"] == "start"]
        edges = set()
        for first, last in sorted(legs):
            pairs = [(a, b) for a, one in starts for b, other in starts if (one, other) == (first, last)]
            paths = [nx.dijkstra_path(graph, a, b, "length") for a, b in pairs if nx.has_path(graph, a, b)]
            longest = max(paths, key=lambda path: nx.path_weight(graph, path, "length"), default=[])
            nodes = [graph.nodes[node] for node in longest]
            steps = ((a, b) for a, b in pairwise(nodes) if a["floor"] == b["floor"])
            edges |= {(a["floor"], *sorted((a["position"], b["position"]))) for a, b in steps}
        return tuple(Edge(*edge) for edge in sorted(edges))

    def _legs(self, journeys: Journeys) -> list[tuple[str, str]]:
        names = [room.name for room in self._packed.rooms]
        return [(names[start], names[end]) for start, end, _ in journeys.room_legs(self._evaluator.context)]

    def _floor_of(self, room: int) -> str:
        return self.plan.floors[self._state["rooms"][room]["floor"]].name

    def _find_islands(self) -> Iterator[_Island]:
        for floor in self.plan.floors:
            rooms = {k: self._packed.outline(k) for k in range(len(self.plan.rooms)) if self._floor_of(k) == floor.name}
            free = shapely.union_all([outline.buffer(_SEAM, join_style="mitre") for outline in rooms.values()])
            obstacles = [fixture.outline for fixture in floor.fixtures if not fixture.level_access]
            free = free.difference(shapely.union_all(obstacles))
            for island in polygons_of(free.buffer(TOLERANCE - self._occupant.passage / 2)):
                inside = island.representative_point()
                room = min(rooms, key=lambda k: rooms[k].distance(inside))
                yield _Island(room, self._packed.frame.inward((inside.x, inside.y)), island)

    def _narrow_doors(self) -> Iterator[Pinch]:
        for floor in self.plan.floors:
            for door in floor.doors:
                if door.clear_width < self._occupant.door - TOLERANCE:
                    yield Pinch(floor.name, door.centre, door.clear_width, is_door=True)

    def _narrow_passages(self) -> Iterator[Pinch]:
        """Yields the pinch points in front of doors, and between any two islands of one open space."""
        state = self._state
        enough = self._occupant.passage - 2 * TOLERANCE
        for index, landing in enumerate(state["access"][_BODY]["landings"][: 2 * state["counts"]["doors"]]):
            door_index, side = divmod(index, 2)
            door = state["doors"][door_index]
            room = int(door["rooms"][side])
            if room >= 0 and door["link"] == NONE and landing["width"] < enough:
                at = self._packed.frame.outward(landing["x"], landing["y"])
                yield Pinch(self._floor_of(room), at, max(float(landing["width"]), 0.0), is_door=False)
        for one, other in combinations(self._islands, 2):
            if state["standings"][one.room]["space"] == state["standings"][other.room]["space"]:
                width = narrowest(state, one.room, *one.point, *other.point)
                if _NARROWEST_PASSAGE < width < enough:
                    at = self._packed.frame.outward(state["place"]["x"], state["place"]["y"])
                    yield Pinch(self._floor_of(one.room), at, width, is_door=False)


def _are_close(one: Pinch, other: Pinch) -> bool:
    return one.floor == other.floor and shapely.LineString([one.point, other.point]).length < _PINCH_SPACING
