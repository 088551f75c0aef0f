"""Triangulate the graph, and make it fit for a rectangular dual (Leroy, part II).

With the four façades as nodes, both of the paper's conditions come to one: there may be no separating triangle, which
is three nodes that all touch and enclose another.
"""

import math
import random
from collections import defaultdict
from itertools import combinations, count
from typing import cast

import networkx as nx

from improver.synthesis.boxes import MM_PER_M
from improver.synthesis.brief import SIDES, RoomEntry
from improver.synthesis.dual.graph import EXTERIOR, FIRST_ROOM, Edge, Wish, add_if_planar
from improver.synthesis.programme import Programme, Space
from plans.config.ranges import Lengths

_FLIPS_PER_NODE = 200
_SEPARATING_TRIANGLE_COST = 2.0
_UNASKED_CONTACT_COST = 1.0
_INITIAL_TEMPERATURE, _FINAL_TEMPERATURE = 0.7, 0.15
_MIN_PASSAGE_SIDE = 1  # metre


class Triangulation:
    """Completes a planar graph in place. With `avoid_unasked`, rooms touch as few others as possible unasked.

    Attributes:
        wishes: The wishes that the graph meets.
        passage_edges: The edges that join an added passage to two rooms that were wished to touch.
    """

    def __init__(self, graph: "nx.Graph[int]", wishes: list[Wish], rng: random.Random, avoid_unasked: bool) -> None:
        self.graph = graph
        self.wishes = list(wishes)
        self.passage_edges: list[Edge] = []
        self._wishes_by_edge: dict[frozenset[int], list[Wish]] = defaultdict(list)
        for wish in wishes:
            for edge in wish.edges:
                self._wishes_by_edge[frozenset(edge)].append(wish)
        self._triangulate(rng, avoid_unasked)
        self._anneal(rng, _UNASKED_CONTACT_COST if avoid_unasked else 0.0)

    def unasked_edges(self) -> list[Edge]:
        return [edge for edge in self.graph.edges if self._is_unasked(*edge)]

    def embedding(self) -> "nx.PlanarEmbedding[int]":
        _, embedding = nx.check_planarity(self.graph)
        return cast("nx.PlanarEmbedding[int]", embedding)

    def break_separating_triangles(self, programme: Programme) -> tuple[list[Space], list[str]]:
        """Put a passage into the least wanted edge of each separating triangle. Return the passages, and notes."""
        names = [*(f"the {side} façade" for side in SIDES), "the exterior", *programme.spaces]  # by node
        taken = {name.casefold() for name in names}
        free_names = (name for number in count(1) if (name := f"passage {number}") not in taken)
        passages, notes = [], []
        while found := self._separating_triangle():
            triangle, inside = found
            a, b = max(
                (pair for pair in combinations(triangle, 2) if max(pair) >= FIRST_ROOM), key=self._dispensability
            )
            self._split_edge(a, b, passage=len(names))
            name = next(free_names)
            names.append(name)
            side = Lengths(least=max(programme.passage_width / MM_PER_M, _MIN_PASSAGE_SIDE))
            passages.append(Space(name, "corridor", (0,), RoomEntry(name=name, width=side, depth=side)))
            around = "{}, {} and {}".format(*(names[node] for node in triangle))
            notes.append(
                f"No rectangles can have {around} all touch and enclose {', '.join(names[node] for node in inside)}, "
                f"so {name} is added between {names[a]} and {names[b]}."
            )
        return passages, notes

    def _split_edge(self, a: int, b: int, passage: int) -> None:
        apexes = self._apexes(self.embedding(), a, b)
        lost = self._wishes_lost_without(a, b)
        self.graph.remove_edge(a, b)
        self.graph.add_edges_from((passage, other) for other in (a, b, *apexes))
        if lost:
            self.passage_edges += [(passage, a), (passage, b)]
        self.wishes = [wish for wish in self.wishes if wish not in lost]

    def _triangulate(self, rng: random.Random, avoid_unasked: bool) -> None:
        """While edges are added, a dummy node in each triangle of wishes keeps the other rooms out of that triangle."""
        graph = self.graph
        size = len(graph)
        for dummy, triangle in enumerate(self._triangles(), size):
            if max(triangle) >= FIRST_ROOM:
                add_if_planar(graph, [(dummy, node) for node in triangle])
        pairs = [(a, b) for a, b in combinations(range(size), 2) if b >= FIRST_ROOM and a != EXTERIOR]
        rng.shuffle(pairs)
        if avoid_unasked:  # Contacts with façades are tried before those between rooms.
            pairs.sort(key=lambda pair: min(pair) >= FIRST_ROOM)
        self._add_while_planar(pairs)
        graph.remove_nodes_from([node for node in graph if node >= size])
        self._add_while_planar(pairs)

    def _add_while_planar(self, pairs: list[Edge]) -> None:
        max_edges = 3 * len(self.graph) - 6  # by Euler's formula
        for pair in pairs:
            if not self.graph.has_edge(*pair) and self.graph.number_of_edges() < max_edges:
                add_if_planar(self.graph, [pair])

    def _anneal(self, rng: random.Random, unasked_cost: float) -> None:
        """Lower the cost by edge flips, which swap an edge that no wish needs for the other diagonal of its faces."""
        graph = self.graph
        embedding = self.embedding()
        apexes = {frozenset(edge): set(self._apexes(embedding, *edge)) for edge in graph.edges}
        edges = [edge for edge in graph.edges if max(edge) >= FIRST_ROOM]
        face_count = 2 * len(graph) - 4  # Any triangle that is not a face is separating.
        cost = _SEPARATING_TRIANGLE_COST * (len(self._triangles()) - face_count)
        cost += unasked_cost * len(self.unasked_edges())
        best_cost, best_edges = cost, list(graph.edges)
        steps = _FLIPS_PER_NODE * len(graph)
        for step in range(steps):
            if best_cost == 0:
                break
            index = rng.randrange(len(edges))
            a, b = edges[index]
            p, q = apexes[frozenset((a, b))]
            if graph.has_edge(p, q) or max(p, q) < FIRST_ROOM or self._wishes_lost_without(a, b, instead=(p, q)):
                continue
            change = _SEPARATING_TRIANGLE_COST * (self._common_neighbours(p, q) - self._common_neighbours(a, b))
            change += unasked_cost * (int(self._is_unasked(p, q)) - int(self._is_unasked(a, b)))
            temperature = _INITIAL_TEMPERATURE + (_FINAL_TEMPERATURE - _INITIAL_TEMPERATURE) * step / steps
            if change > 0 and rng.random() > math.exp(-change / temperature):
                continue
            self._flip((a, b), (p, q), apexes)
            edges[index] = (p, q)
            cost += change
            if cost < best_cost:
                best_cost, best_edges = cost, list(graph.edges)
        graph.clear_edges()
        graph.add_edges_from(best_edges)

    def _flip(self, old: Edge, new: Edge, apexes: dict[frozenset[int], set[int]]) -> None:
        self.graph.remove_edge(*old)
        self.graph.add_edge(*new)
        apexes[frozenset(new)] = set(old)
        # Each side of the quadrilateral loses the old edge's far end as an apex, and gains the new edge's.
        for old_end, old_far_end in (old, old[::-1]):
            for new_end, new_far_end in (new, new[::-1]):
                apexes[frozenset((old_end, new_end))] ^= {old_far_end, new_far_end}

    def _common_neighbours(self, a: int, b: int) -> int:
        return len(set(self.graph[a]) & set(self.graph[b]))

    def _is_unasked(self, a: int, b: int) -> bool:
        return min(a, b) >= FIRST_ROOM and not self._wishes_by_edge.get(frozenset((a, b)))

    def _wishes_lost_without(self, a: int, b: int, instead: Edge | None = None) -> list[Wish]:
        def would_exist(edge: Edge) -> bool:
            return set(edge) != {a, b} and (self.graph.has_edge(*edge) or set(edge) == set(instead or ()))

        affected = self._wishes_by_edge.get(frozenset((a, b)), ())
        return [wish for wish in affected if not any(map(would_exist, wish.edges))]

    def _dispensability(self, edge: Edge) -> tuple[bool, bool, int]:
        """Prefer an edge that no wish needs, then one between two rooms, then the one whose wishes rank lowest."""
        ranks = [self.wishes.index(wish) for wish in self._wishes_lost_without(*edge) if wish in self.wishes]
        return not ranks, min(edge) >= FIRST_ROOM, min(ranks, default=0)

    def _triangles(self) -> list[list[int]]:
        return [sorted(cycle) for cycle in nx.simple_cycles(self.graph, length_bound=3)]

    def _separating_triangle(self) -> tuple[list[int], list[int]] | None:
        """Return the nodes of one separating triangle, and the nodes inside it."""
        for triangle in self._triangles():
            rest = self.graph.subgraph(self.graph.nodes - set(triangle))
            if EXTERIOR in rest and (inside := rest.nodes - nx.node_connected_component(rest, EXTERIOR)):
                return triangle, sorted(inside)
        return None

    @staticmethod
    def _apexes(embedding: "nx.PlanarEmbedding[int]", a: int, b: int) -> Edge:
        """Return the third nodes of the two faces that share an edge."""
        return embedding[a][b]["cw"], embedding[a][b]["ccw"]
