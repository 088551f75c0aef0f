"""What a report draws over a plan for one person: the floor that they reach, where they stick, and their day."""

from collections.abc import Iterator
from itertools import combinations, pairwise

import networkx as nx
import shapely

from criteria.builtin.routes import Journeys
from criteria.evaluator import Evaluator
from criteria.profile import Profile
from improver.api.graphs import mobility_graph
from plans.geometry.faces import polygons_of
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.measures.access import shortfall_to, space_of
from plans.kernel.measures.bottlenecks import loops_around, width_between
from plans.kernel.measures.obstacles import TOLERANCE
from plans.kernel.tables import CLEARANCES, NONE, STATE
from plans.model.parts import DOOR_FRAME, Point
from plans.model.plan import Plan
from plans.packing.packed import PackedPlan
from plans.pictures.overlay import Area, Edge, Pinch

_NO_PASSAGE = 0.25  # a narrower gap is no way through for anyone
_ONE_PINCH = 0.45  # two that are nearer than this are marked once


@compiled
def _way_to(state: Record, room: int, x: float, y: float) -> float:
    return shortfall_to(state, 0, room, x, y)


@compiled
def _narrowest(state: Record, room: int, x: float, y: float, end_x: float, end_y: float) -> float:
    """The width of the widest way between two points of a room's space. `state.place` gets where it is narrowest."""
    space, one, other = space_of(state, room), state.scratch.loops, state.scratch.nodes[0].loops
    loops_around(space, x, y, one)
    loops_around(space, end_x, end_y, other)
    width = width_between(space, one, other)
    for k in range(space.head.fence_count):
        fence = space.fences[k]
        if fence.width == width:
            state.place.x, state.place.y = (fence.x0 + fence.x1) / 2, (fence.y0 + fence.y1) / 2
    return width


way_to = Native(_way_to, float, STATE, int, float, float)
narrowest = Native(_narrowest, float, STATE, int, float, float, float, float)


class GettingAbout:
    def __init__(self, plan: Plan, profile: Profile, person: int) -> None:
        self.plan, self._profile, self._person = plan, profile, person
        self._occupant = profile.people[person].occupant
        self._alone = Profile(requirements=(), occupant=self._occupant)
        self._evaluator = Evaluator(PackedPlan(plan), self._alone, up_to=CLEARANCES)
        self._packed, self._state = self._evaluator.packed, self._evaluator.packed.state
        self._islands = list(self._find_islands())

    def reached(self) -> tuple[Area, ...]:
        """All the floor that their body can cover."""
        radius = self._occupant.passage / 2
        islands = (each for each in self._islands if way_to(self._state, each[0], *each[1]) == 0)
        return tuple(Area(self._floor_of(room), island.buffer(radius)) for room, _, island in islands)

    def pinches(self) -> tuple[Pinch, ...]:
        """The narrowest first."""
        kept: list[Pinch] = []
        for pinch in sorted([*self._narrow_doors(), *self._narrow_passages()], key=lambda each: each.width):
            near = (
                k
                for k in kept
                if k.floor == pinch.floor and shapely.LineString([k.point, pinch.point]).length < _ONE_PINCH
            )
            if next(near, None) is None:
                kept.append(pinch)
        return tuple(kept)

    def routes(self) -> tuple[Edge, ...]:
        """Each leg is the one that is measured: between the farthest points of its two rooms."""
        criteria = (each.criterion for each in self._profile.requirements if each.person == self._person)
        legs = {leg[:2] for each in criteria if isinstance(each, Journeys) for leg in self._legs(each)}
        if not legs:
            return ()
        graph, edges = mobility_graph(self.plan, self._alone), set()
        starts = [(node, about["room"]) for node, about in graph.nodes(data=True) if about["kind"] == "start"]
        for first, last in sorted(legs):
            pairs = [(a, b) for a, one in starts for b, other in starts if (one, other) == (first, last)]
            paths = [nx.dijkstra_path(graph, a, b, "length") for a, b in pairs if nx.has_path(graph, a, b)]
            longest = max(paths, key=lambda path: nx.path_weight(graph, path, "length"), default=[])
            nodes = [graph.nodes[node] for node in longest]
            steps = (pair for pair in pairwise(nodes) if pair[0]["floor"] == pair[1]["floor"])
            edges |= {(a["floor"], *sorted((a["position"], b["position"]))) for a, b in steps}
        return tuple(Edge(*edge) for edge in sorted(edges))

    def _legs(self, journeys: Journeys) -> list[tuple[str, str, float]]:
        names = [room.name for room in self._packed.rooms]
        return [(names[start], names[end], times) for start, end, times in journeys.room_legs(self._evaluator.context)]

    def _floor_of(self, room: int) -> str:
        return self.plan.floors[self._state["rooms"][room]["floor"]].name

    def _find_islands(self) -> Iterator[tuple[int, Point, shapely.Polygon]]:
        """Each patch where the body's centre fits, with its room and a point of it in the kernel's frame."""
        for floor in self.plan.floors:
            rooms = {k: self._packed.outline(k) for k in range(len(self.plan.rooms)) if self._floor_of(k) == floor.name}
            free = shapely.union_all([outline.buffer(1e-4, join_style="mitre") for outline in rooms.values()])
            free = free.difference(
                shapely.union_all([each.outline for each in floor.fixtures if not each.level_access])
            )
            for island in polygons_of(free.buffer(TOLERANCE - self._occupant.passage / 2)):
                inside = island.representative_point()
                room = min(rooms, key=lambda k: rooms[k].distance(inside))
                yield room, self._packed.frame.inward((inside.x, inside.y)), island

    def _narrow_doors(self) -> Iterator[Pinch]:
        for floor in self.plan.floors:
            for door in floor.doors:
                if door.width - DOOR_FRAME < self._occupant.door - TOLERANCE:
                    yield Pinch(floor.name, door.centre, door.clear_width, True)

    def _narrow_passages(self) -> Iterator[Pinch]:
        """Before a door, and between any two places of one open space where the body fits."""
        state, enough = self._state, self._occupant.passage - 2 * TOLERANCE
        places = [(room, point) for room, point, _ in self._islands]
        for index, landing in enumerate(state["access"][0]["landings"][: 2 * state["counts"]["doors"]]):
            door = state["doors"][index >> 1]
            room = int(door["rooms"][index & 1])
            if room >= 0 and door["link"] == NONE and landing["width"] < enough:
                at = self._packed.frame.outward(landing["x"], landing["y"])
                yield Pinch(self._floor_of(room), at, max(float(landing["width"]), 0.0), False)
        for (room, start), (other, end) in combinations(places, 2):
            if state["standings"][room]["space"] == state["standings"][other]["space"]:
                width = narrowest(state, room, *start, *end)
                if _NO_PASSAGE < width < enough:
                    at = self._packed.frame.outward(state["place"]["x"], state["place"]["y"])
                    yield Pinch(self._floor_of(room), at, width, False)
