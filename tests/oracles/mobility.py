"""Where a disc goes, by eroding the free floor in shapely, where the kernel joins obstacles across their gaps."""

import math
import random
from functools import cache
from itertools import combinations

import networkx as nx
import shapely
from shapely import LineString, Point, Polygon

from improver import Occupant
from plans.packing.outlines import room_outlines
from tests import builders
from tests.builders import LEVEL_SAMPLES, WHEELCHAIR, door, fixture, room, sample, turned, two_storeys, wall
from tests.oracles.floors import free_floor, swing

DOUBT = 0.012  # a gap this close to a body's width may be judged either way
FRAME = 0.07
OCCUPANTS = {"on foot": Occupant(), "wheelchair": WHEELCHAIR}
PLANS = (*LEVEL_SAMPLES, "turned", "lift", *(f"cluttered {seed}" for seed in range(16)))


@cache
def plan_named(name):
    if name.startswith("cluttered"):
        return cluttered(int(name.split()[1]))
    if name == "lift":
        return turned(two_storeys("lift"), 20)
    return turned(sample("bungalow"), 33.3) if name == "turned" else sample(name)


def cluttered(seed):
    """Six rooms with doors of any width, open boundaries, a stub and fixtures at any angle. Odd seeds are turned."""
    draw, side = random.Random(seed), 3.2
    cells = [(side * column, side * row) for row in range(2) for column in range(3)]
    lines = [((x, y), (x, y + side)) for x, y in cells if x] + [((x, y), (x + side, y)) for x, y in cells if y]
    walls, doors, fixtures = [wall((8, 0), (8, draw.uniform(1, 2.6)))], [door(0, 1.6, entrance=True)], []
    for start, end in lines:
        walls.append(wall(start, end, open=draw.random() < 0.3))
        if not walls[-1]["open"] and draw.random() < 0.85:
            x, y = LineString([start, end]).interpolate(draw.uniform(0.7, side - 0.7)).coords[0]
            into = [x + (step := draw.choice([-0.5, 0.5])), y + step]
            doors.append(door(x, y, draw.choice([0.6, 0.75, 0.86, 0.9, 1.0, 1.0]), hinge="left", into=into))
    for x, y in cells[:2] + cells[3:]:
        for _ in range(draw.randrange(3) if x or y else 0):
            west, south = x + draw.uniform(0.4, 1.9), y + draw.uniform(0.4, 1.9)
            box = west, south, west + draw.uniform(0.3, 0.9), south + draw.uniform(0.3, 0.9)
            fixtures.append(fixture("shower", *box, angle=draw.choice([0, 25, 60]), level_access=draw.random() < 0.2))
    rooms = [room(f"room {k}", "living", x + 0.2, y + 0.2) for k, (x, y) in enumerate(cells)]
    plan = builders.dwelling(builders.floor(3 * side, 2 * side, walls, rooms=rooms, doors=doors, fixtures=fixtures))
    return turned(plan, draw.uniform(0, 360)) if seed % 2 else plan


class Ground:
    """The floors of a plan, by name."""

    def __init__(self, plan):
        self.plan, self.outlines, self.floor_of, self.free, self.swings = plan, {}, {}, {}, {}
        for floor in plan.floors:
            outlines = room_outlines(floor)
            self.outlines |= {each.name: outline for each, outline in zip(floor.rooms, outlines, strict=True)}
            self.floor_of |= {each.name: floor.name for each in floor.rooms}
            self.free[floor.name] = free_floor(floor, outlines)
            self.swings[floor.name] = shapely.union_all([swing(each) for each in floor.doors if each.leaf == "swing"])

    def rooms_at(self, floor, shape):
        return {name for name, each in self.outlines.items() if self.floor_of[name] == floor and each.intersects(shape)}

    def reach(self, occupant, wider):
        """On each floor, where the centre gets to from the entrance, if the body is `wider` than the occupant's."""
        islands = [
            (floor, island)
            for floor, free in self.free.items()
            for island in shapely.get_parts(free.buffer(-(occupant.passage + wider) / 2))
        ]

        def under(floor, shape):
            return [k for k, (level, island) in enumerate(islands) if level == floor and island.intersects(shape)]

        graph = nx.empty_graph(["outside"])
        for floor in self.plan.floors:
            for each in floor.doors:
                one, other = (under(floor.name, landing(each, occupant, sign, wider)) for sign in (1, -1))
                if each.entrance:
                    graph.add_edges_from(("outside", k) for k in one + other)
                elif each.width - FRAME >= occupant.door + wider:
                    graph.add_edges_from((a, b) for a in one for b in other)
        for link in self.plan.links:
            if occupant.stairs or link.type != "stair":
                one, other = under(link.from_floor, Point(link.from_point)), under(link.to_floor, Point(link.to_point))
                graph.add_edges_from((a, b) for a in one for b in other)
        reached = [islands[k] for k in nx.descendants(graph, "outside")]
        return {floor: shapely.union_all([part for level, part in reached if level == floor]) for floor in self.free}

    def rooms_reached(self, occupant, wider):
        return {name for floor, area in self.reach(occupant, wider).items() for name in self.rooms_at(floor, area)}


@cache
def ground(name):
    return Ground(plan_named(name))


def landing(opening, occupant, sign, wider):
    """Where the centre may stand before a door: square to it, and off its axis by no more than its width allows."""
    (x, y), (ux, uy) = opening.centre, opening.along
    half = max(opening.width - FRAME - occupant.door, 0) / 2 + max(-wider, 0.001)
    near = (opening.depth + occupant.passage) / 2
    corners = (-half, near), (half, near), (half, near + 0.04 - wider), (-half, near + 0.04 - wider)
    return Polygon([(x + a * ux - sign * b * uy, y + a * uy + sign * b * ux) for a, b in corners])


def shortest_ways(area, points):
    """The length of the shortest way within an area between each two points, by a visibility graph of its corners."""
    nodes = [*points, *{tuple(corner) for corner in shapely.get_coordinates(area)}]
    pairs, room_to_spare = list(combinations(range(len(nodes)), 2)), area.buffer(1e-6, join_style="mitre")
    shapely.prepare(room_to_spare)
    seen = shapely.covers(room_to_spare, shapely.linestrings([[nodes[a], nodes[b]] for a, b in pairs]))
    graph = nx.empty_graph(len(nodes))
    graph.add_weighted_edges_from(
        (a, b, math.dist(nodes[a], nodes[b])) for (a, b), ok in zip(pairs, seen, strict=True) if ok
    )
    lengths = [nx.single_source_dijkstra_path_length(graph, k) for k in range(len(points))]
    return {(a, b): lengths[a].get(b, math.inf) for a, b in combinations(range(len(points)), 2)}
