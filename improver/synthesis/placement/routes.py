"""The routes of a brief, and the shortest paths through the corridors (thesis, III.3)."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import networkx as nx
import numpy as np
import shapely

from improver.synthesis.boxes import MM_PER_M
from improver.synthesis.layout import Doorway, Layout
from improver.synthesis.programme import Programme
from plans.config.ranges import Lengths

_ENTRANCE_FREQUENCY = 0.2  # Every room is taken to be visited this often from the entrance.
_CLEARANCE_TOLERANCE = 0.5  # These millimetres keep a corridor of exactly the occupant's width passable.
_LENGTH_TOLERANCE = 1e-6  # metres
_MIN_EDGE_LENGTH = 1e-12  # networkx would take an edge of no length for no edge.
Leg = tuple[int, int]  # the numbers of two doors, the lower first


@dataclass(frozen=True)
class Route:
    text: str
    legs: Sequence[Leg]
    length: Lengths


@dataclass(frozen=True)
class Routes:
    """The routes that the brief gives, and how often each leg is walked.

    Doors are numbered with one for each room, and then one for each entrance that opens on the corridor. The methods
    take the matrix of the distances between those doors.
    """

    given: Sequence[Route]
    frequencies: dict[Leg, float]

    def travel(self, distances: np.ndarray) -> float:
        return sum(frequency * distances[leg] for leg, frequency in self.frequencies.items())

    def lengths(self, distances: np.ndarray) -> list[float]:
        return [float(sum(distances[leg] for leg in route.legs)) for route in self.given]

    def unmet(self, distances: np.ndarray) -> list[str]:
        return [
            route.text
            for route, metres in zip(self.given, self.lengths(distances), strict=True)
            if not route.length.least - _LENGTH_TOLERANCE <= metres <= route.length.most + _LENGTH_TOLERANCE
        ]


def routes_of(programme: Programme) -> Routes:
    door_of = {name: number for number, name in enumerate(programme.spaces)}
    door_count = len(door_of) + sum(not entrance.room for entrance in programme.entrances)
    entered_rooms = programme.entrance_rooms(programme.entrances[0])
    way_in = door_of[entered_rooms[0]] if entered_rooms else len(door_of)
    frequencies = defaultdict[Leg, float](float)
    for door in set(range(door_count)) - {way_in}:
        frequencies[_leg(way_in, door)] += _ENTRANCE_FREQUENCY
    given = []
    for route in programme.brief.route:
        stops = [door_of[programme.resolve_one(word)] for word in route.rooms]
        legs = [_leg(start, end) for start, end in pairwise(stops) if start != end]
        given.append(Route(f"the route {', '.join(route.rooms)}: {route.length} m", legs, route.length))
        for leg in legs:
            frequencies[leg] += route.frequency
    return Routes(given, dict(frequencies))


def distances_between(layout: Layout, doors: Sequence[Doorway]) -> np.ndarray:
    """Return the walking distances in metres, or infinity where there is no path.

    The paths run in a visibility graph of the doors and the rooms' corners, with the rooms grown by half a corridor.
    """
    radius = layout.programme.corridor_width / 2
    boxes = np.array([box.corners for box in layout.boxes.values()], float)
    outwards = np.array([-1, -1, 1, 1])
    blocked = shapely.union_all(shapely.box(*(boxes + (radius - _CLEARANCE_TOLERANCE) * outwards).T))
    shapely.prepare(blocked)
    west, south, east, north = (boxes + radius * outwards).T
    corners = np.vstack([np.column_stack([x, y]) for x in (west, east) for y in (south, north)])
    points = np.vstack([[_standing_point(layout, door) for door in doors], np.unique(corners, axis=0)])
    far_corner = np.array([layout.outline.east, layout.outline.north])
    is_inside = ((points >= radius) & (points <= far_corner - radius)).all(axis=1)
    usable = np.flatnonzero(is_inside & ~shapely.intersects_xy(blocked, *points.T))
    pairs = usable[np.array(np.triu_indices(len(usable), 1)).T]
    visible = pairs[~shapely.intersects(blocked, shapely.linestrings(points[pairs]))] if len(pairs) else pairs
    graph: nx.Graph[int] = nx.empty_graph(sorted({*range(len(doors)), *usable.tolist()}))
    graph.add_weighted_edges_from(
        (a, b, math.dist(points[a], points[b]) / MM_PER_M + _MIN_EDGE_LENGTH) for a, b in visible.tolist()
    )
    distances = nx.floyd_warshall_numpy(graph)[: len(doors), : len(doors)]
    distances[[door for door in range(len(doors)) if door not in usable]] = math.inf
    return distances


def _leg(one: int, other: int) -> Leg:
    return min(one, other), max(one, other)


def _standing_point(layout: Layout, door: Doorway) -> tuple[float, float]:
    """Return the point half a corridor in front of the door's middle."""
    radius = layout.programme.corridor_width / 2
    if door.room is None:
        return layout.outline.point(door.side, door.along, -radius)
    return layout.boxes[door.room].point(door.side, door.along, radius)
