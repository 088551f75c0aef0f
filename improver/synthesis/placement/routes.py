"""The routes of a brief, and the ways through the corridors (thesis, III.3)."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import networkx as nx
import numpy as np
import shapely

from improver.synthesis.layout import Doorway, Layout
from improver.synthesis.programme import Programme
from plans.config.ranges import Lengths

_EVERY_ROOM = 0.2  # the frequency of the way from the entrance to each room
_GRAZE = 0.5  # mm: a corridor of just the occupant's width is passable
Leg = tuple[int, int]


@dataclass(frozen=True)
class Route:
    text: str
    legs: Sequence[Leg]
    length: Lengths


@dataclass(frozen=True)
class Routes:
    """Doors are numbered: one for each room, and then each entrance that opens on the corridor."""

    given: Sequence[Route]
    frequencies: dict[Leg, float]

    def travel(self, distances: np.ndarray) -> float:
        return sum(frequency * distances[leg] for leg, frequency in self.frequencies.items())

    def lengths(self, distances: np.ndarray) -> list[float]:
        return [float(sum(distances[leg] for leg in route.legs)) for route in self.given]

    def unmet(self, distances: np.ndarray) -> list[str]:
        pairs = zip(self.given, self.lengths(distances), strict=True)
        return [
            route.text for route, metres in pairs if not route.length.least - 1e-6 <= metres <= route.length.most + 1e-6
        ]


def route_words(rooms: Sequence[str], length: Lengths) -> str:
    return f"the route {', '.join(rooms)}: {length} m"


def routes_of(programme: Programme) -> Routes:
    number, given = {name: k for k, name in enumerate(programme.spaces)}, []
    first, into_corridor = programme.entered(programme.entrances[0]), sum(not e.room for e in programme.entrances)
    hub = number[first[0]] if first else len(number)
    frequencies = defaultdict[Leg, float](float)
    for door in set(range(len(number) + into_corridor)) - {hub}:
        frequencies[min(hub, door), max(hub, door)] += _EVERY_ROOM
    for route in programme.brief.route:
        stops = [number[programme.one(word)] for word in route.rooms]
        legs = [(min(pair), max(pair)) for pair in pairwise(stops) if pair[0] != pair[1]]
        given.append(Route(route_words(route.rooms, route.length), legs, route.length))
        for leg in legs:
            frequencies[leg] += route.frequency
    return Routes(given, dict(frequencies))


def standing_point(layout: Layout, door: Doorway) -> tuple[float, float]:
    """In the corridor, before the middle of the door."""
    half = layout.programme.corridor / 2
    if door.room is None:
        return layout.outline.point(door.side, door.along, -half)
    return layout.boxes[door.room].point(door.side, door.along, half)


def distances_between(layout: Layout, doors: Sequence[Doorway]) -> np.ndarray:
    """In metres, by a visibility graph of the doors and the rooms' corners. Infinite where there is no way."""
    half, boxes = layout.programme.corridor / 2, np.array([box.corners for box in layout.boxes.values()], float)
    outwards = np.array([-1, -1, 1, 1])
    barred = shapely.union_all(shapely.box(*(boxes + (half - _GRAZE) * outwards).T))
    shapely.prepare(barred)
    corners = (boxes + half * outwards)[:, [[0, 1], [2, 1], [2, 3], [0, 3]]].reshape(-1, 2)
    points = np.vstack([[standing_point(layout, door) for door in doors], np.unique(corners, axis=0)])
    within = ((points >= half) & (points <= np.array(layout.outline.corners[2:]) - half)).all(axis=1)
    usable = np.flatnonzero(within & ~shapely.intersects_xy(barred, *points.T))
    pairs = usable[np.array(np.triu_indices(len(usable), 1)).T]
    clear = pairs[~shapely.intersects(barred, shapely.linestrings(points[pairs]))] if len(pairs) else pairs
    graph: nx.Graph[int] = nx.empty_graph(sorted({*range(len(doors)), *usable.tolist()}))
    graph.add_weighted_edges_from((a, b, math.dist(points[a], points[b]) / 1000 + 1e-12) for a, b in clear.tolist())
    distances = nx.floyd_warshall_numpy(graph)[: len(doors), : len(doors)]
    distances[[k for k in range(len(doors)) if k not in usable]] = math.inf
    return distances
