"""The graph made whole, and fit for a rectangular dual (Leroy, part II).

With the four façades as nodes, both of the paper's conditions come to one: no three nodes that all touch may enclose
another.
"""

import math
import random
from collections import defaultdict
from itertools import combinations
from typing import cast

import networkx as nx

from improver.synthesis.brief import SIDES, RoomEntry
from improver.synthesis.dual.graph import BEYOND, FIRST_ROOM, Edge, Wish, add_if_planar
from improver.synthesis.programme import Programme, Space
from plans.config.ranges import Lengths

_FLIPS = 200  # for each node
_ENCLOSURE = 2.0  # what one costs, against a contact that nobody asked for
_HEAT = 0.7, 0.15


class Triangulation:
    """If `sparing`, rooms touch no more than was asked, as far as can be."""

    def __init__(self, graph: "nx.Graph[int]", wishes: list[Wish], chance: random.Random, sparing: bool) -> None:
        self.graph, self.wishes, self.through = graph, list(wishes), list[Edge]()
        self._meeting: dict[frozenset[int], list[Wish]] = defaultdict(list)
        for wish in wishes:
            for edge in wish.edges:
                self._meeting[frozenset(edge)].append(wish)
        self._fill(chance, sparing)
        self._flip_about(chance, float(sparing))

    def unasked(self) -> list[Edge]:
        return [edge for edge in self.graph.edges if self._is_unasked(*edge)]

    def embedding(self) -> "nx.PlanarEmbedding[int]":
        return cast("nx.PlanarEmbedding[int]", nx.check_planarity(self.graph)[1])

    def mend(self, programme: Programme) -> tuple[list[Space], list[str]]:
        """Puts a passage into the least wanted contact of each enclosure. Returns the passages, and what each mends."""
        names = [*(f"the {side} façade" for side in SIDES), "", *programme.spaces]
        spare = (name for k in range(1, 10**6) if (name := f"passage {k}") not in {n.casefold() for n in names})
        added, notes = [], []
        while enclosure := self._enclosure():
            triangle, inside = enclosure
            a, b = max((pair for pair in combinations(triangle, 2) if max(pair) >= FIRST_ROOM), key=self._dispensable)
            apexes, lost = self._apexes(self.embedding(), a, b), self._lost_with(a, b)
            self.graph.remove_edge(a, b)
            self.graph.add_edges_from((len(names), other) for other in (a, b, *apexes))
            self.through += [(len(names), other) for other in (a, b) if lost]
            self.wishes = [wish for wish in self.wishes if wish not in lost]
            names.append(name := next(spare))
            side = Lengths(least=max(programme.passage / 1000, 1))
            added.append(Space(name, "corridor", (0,), RoomEntry(name=name, width=side, depth=side)))
            around = "{}, {} and {}".format(*(names[k] for k in triangle))
            notes.append(
                f"No rectangles can have {around} all touch and enclose {', '.join(names[k] for k in inside)}, "
                f"so {name} is added between {names[a]} and {names[b]}."
            )
        return added, notes

    def _fill(self, chance: random.Random, sparing: bool) -> None:
        """While edges are added, a node in each triangle of wishes keeps the other rooms out of it."""
        graph, size = self.graph, len(self.graph)
        for keeper, triangle in enumerate(self._triangles(), size):
            if max(triangle) >= FIRST_ROOM:
                add_if_planar(graph, [(keeper, node) for node in triangle])
        pairs = [(a, b) for a, b in combinations(range(size), 2) if b >= FIRST_ROOM and a != BEYOND]
        chance.shuffle(pairs)
        pairs.sort(key=lambda pair: sparing and pair[0] >= FIRST_ROOM)
        self._add_all(pairs)
        graph.remove_nodes_from([node for node in graph if node >= size])
        self._add_all(pairs)

    def _add_all(self, pairs: list[Edge]) -> None:
        for pair in pairs:
            if not self.graph.has_edge(*pair) and self.graph.number_of_edges() < 3 * len(self.graph) - 6:
                add_if_planar(self.graph, [pair])

    def _flip_about(self, chance: random.Random, unasked: float) -> None:
        """Anneals the edges that no wish holds, by swapping each for the other diagonal of its two triangles."""
        graph, embedding = self.graph, self.embedding()
        apexes = {frozenset(edge): set(self._apexes(embedding, *edge)) for edge in graph.edges}
        edges = [edge for edge in graph.edges if max(edge) >= FIRST_ROOM]
        cost = least = _ENCLOSURE * (len(self._triangles()) - (2 * len(graph) - 4)) + unasked * len(self.unasked())
        best, steps = list(graph.edges), _FLIPS * len(graph)
        for step in range(steps):
            if not least:
                break
            a, b = edges[k := chance.randrange(len(edges))]
            p, q = apexes[frozenset((a, b))]
            if graph.has_edge(p, q) or max(p, q) < FIRST_ROOM or self._lost_with(a, b, (p, q)):
                continue
            change = _ENCLOSURE * (len(set(graph[p]) & set(graph[q])) - len(set(graph[a]) & set(graph[b])))
            change += unasked * (self._is_unasked(p, q) - self._is_unasked(a, b))
            if change > 0 and chance.random() > math.exp(-change / (_HEAT[0] + (_HEAT[1] - _HEAT[0]) * step / steps)):
                continue
            graph.remove_edge(a, b)
            graph.add_edge(p, q)
            apexes[frozenset((p, q))], edges[k], cost = {a, b}, (p, q), cost + change
            for end, other_end in ((a, b), (b, a)):
                for apex in (p, q):
                    apexes[frozenset((end, apex))] ^= {other_end, p + q - apex}
            if cost < least:
                least, best = cost, list(graph.edges)
        graph.clear_edges()
        graph.add_edges_from(best)

    def _is_unasked(self, a: int, b: int) -> bool:
        return min(a, b) >= FIRST_ROOM and not self._meeting.get(frozenset((a, b)))

    def _lost_with(self, a: int, b: int, instead: Edge | None = None) -> list[Wish]:
        def is_met_by(edge: Edge) -> bool:
            return {*edge} != {a, b} and (self.graph.has_edge(*edge) or {*edge} == {*(instead or ())})

        return [wish for wish in self._meeting.get(frozenset((a, b)), ()) if not any(map(is_met_by, wish.edges))]

    def _dispensable(self, edge: Edge) -> tuple[bool, bool, int]:
        ranks = [self.wishes.index(wish) for wish in self._lost_with(*edge) if wish in self.wishes]
        return not ranks, min(edge) >= FIRST_ROOM, min(ranks, default=0)

    def _triangles(self) -> list[list[int]]:
        return [sorted(each) for each in nx.simple_cycles(self.graph, length_bound=3)]

    def _enclosure(self) -> tuple[list[int], list[int]] | None:
        """Three nodes, and those inside them."""
        for triangle in self._triangles():
            rest = self.graph.subgraph(self.graph.nodes - set(triangle))
            if BEYOND in rest and (inside := rest.nodes - nx.node_connected_component(rest, BEYOND)):
                return triangle, sorted(inside)
        return None

    @staticmethod
    def _apexes(embedding: "nx.PlanarEmbedding[int]", a: int, b: int) -> Edge:
        return embedding[a][b]["cw"], embedding[a][b]["ccw"]
