"""The planar graph of the wishes, built greedily (Leroy, part I)."""

import random
from dataclasses import dataclass
from itertools import pairwise

import networkx as nx

from improver.synthesis.brief import SIDES, Side
from improver.synthesis.demands import adjacency_words, contact_of, neighbours
from improver.synthesis.programme import Programme
from improver.synthesis.room_limits import sides_in
from plans.model.parts import MAIN_TYPES

# The four façades are the first nodes. One more, joined to them alone, keeps the rooms inside them.
BEYOND = len(SIDES)
FIRST_ROOM = BEYOND + 1
Edge = tuple[int, int]


@dataclass(frozen=True, eq=False)
class Wish:
    """Any one of its edges meets it. `side` is that of an edge's second room on which its first lies."""

    text: str
    edges: tuple[Edge, ...]
    contact: int = 0
    side: Side | None = None


def wishes_of(programme: Programme) -> list[Wish]:
    """By rank: a named façade, then the adjacencies in the brief's order, then a choice of façades."""
    node = {name: FIRST_ROOM + k for k, name in enumerate(programme.spaces)}

    def outer(text: str, names: list[str], sides: list[Side]) -> Wish:
        return Wish(text, tuple((node[name], SIDES.index(side)) for name in names for side in sides))

    facades, inner = [], []
    for name, space in programme.spaces.items():
        lit = ["any"] * (space.type in MAIN_TYPES and programme.brief.daylight)
        facades += [outer(f"{name}: on {e} façade", [name], sides_in(e)) for e in space.entry.facade or lit]
    for entrance in (each for each in programme.entrances if each.room):
        text = f"entrance: into {' or '.join(entrance.room)}"
        facades.append(outer(text, programme.entered(entrance), sides_in(entrance.side or "any")))
    for adjacent in (each for each in programme.brief.adjacent if not each.distance.most):
        for name, others in (pair for word in adjacent.rooms for pair in neighbours(programme, adjacent, word).items()):
            edges = tuple((node[name], node[other]) for other in others)
            inner.append(Wish(adjacency_words(adjacent, name), edges, contact_of(programme, adjacent), adjacent.side))
    return [*(w for w in facades if len(w.edges) == 1), *inner, *(w for w in facades if len(w.edges) > 1)]


def planar_choice(
    programme: Programme, wishes: list[Wish], chance: random.Random
) -> tuple["nx.Graph[int]", list[Wish]]:
    """Each wish in turn is kept if the graph stays planar."""
    graph: nx.Graph[int] = nx.empty_graph(FIRST_ROOM + len(programme.spaces))
    graph.add_edges_from([*pairwise([*range(BEYOND), 0]), *((BEYOND, side) for side in range(BEYOND))])
    kept = []
    for wish in wishes:
        edges = chance.sample(wish.edges, len(wish.edges))
        if any(graph.has_edge(*edge) for edge in edges) or any(add_if_planar(graph, [edge]) for edge in edges):
            kept.append(wish)
    return graph, kept


def add_if_planar(graph: "nx.Graph[int]", edges: list[Edge]) -> bool:
    graph.add_edges_from(edges)
    if not (planar := nx.is_planar(graph)):
        graph.remove_edges_from(edges)
    return planar
