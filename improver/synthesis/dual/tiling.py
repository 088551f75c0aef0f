"""Which side of each room each neighbour is on: the paper's split of the graph into level and upright contacts."""

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import networkx as nx
from ortools.sat.python import cp_model

from improver.cp_sat import Clock
from improver.synthesis.brief import SIDES, Side
from improver.synthesis.dual.graph import BEYOND, FIRST_ROOM, Edge
from improver.synthesis.dual.triangulation import Triangulation
from improver.synthesis.programme import DOOR_STUB, Programme, Space
from plans.model.parts import PRIVATE_TYPES

_AMPLE_SECONDS = 60


@dataclass(frozen=True)
class Tiling:
    """Rooms are numbered as in `spaces`. `sides` has the side of an edge's first room that its second is on."""

    programme: Programme
    spaces: Sequence[Space]
    sides: Mapping[Edge, Side]
    outer: Sequence[tuple[int, Side]]
    contacts: Mapping[frozenset[int], int]


def tiling_of(programme: Programme, triangulation: Triangulation, added: list[Space], chance: random.Random) -> Tiling:
    spaces, sides, graph = [*programme.spaces.values(), *added], _sides(triangulation, chance), triangulation.graph
    door = programme.door + 2 * DOOR_STUB
    contacts = {frozenset(edge): door for edge in triangulation.through}
    for wish in triangulation.wishes:
        met = frozenset(next(edge for edge in wish.edges if graph.has_edge(*edge)))
        contacts[met] = max(contacts.get(met, 0), wish.contact)
    rooms = graph.subgraph(range(FIRST_ROOM, len(graph))).copy()
    for a, b, about in rooms.edges(data=True):
        kinds = [spaces[node - FIRST_ROOM].type for node in (a, b)]
        privacy = sum(3 * (kind in PRIVATE_TYPES) + (kind != "corridor") + 99 * (kind == "void") for kind in kinds)
        about["weight"] = privacy * (contacts.get(frozenset((a, b)), 0) < door or "void" in kinds)
    for a, b, about in nx.minimum_spanning_edges(rooms):  # so that each room can have a door
        if 0 < about["weight"] < 99:
            contacts[frozenset((a, b))] = door
    return Tiling(
        programme,
        spaces,
        {(a - FIRST_ROOM, b - FIRST_ROOM): side for (a, b), side in sides.items() if a < b},
        [(a - FIRST_ROOM, side) for (a, b), side in sides.items() if b < BEYOND],
        {frozenset(node - FIRST_ROOM for node in edge): length for edge, length in contacts.items()},
    )


def _sides(triangulation: Triangulation, chance: random.Random) -> dict[Edge, Side]:
    """Round each room come its neighbours to the north, east, south and west, at least one of each."""
    embedding, model = triangulation.embedding(), cp_model.CpModel()
    way = -1 if embedding[BEYOND][0]["cw"] == 1 else 1  # seen from beyond, the façades run the other way
    rings = {room: list(embedding.neighbors_cw_order(room))[::way] for room in range(FIRST_ROOM, len(embedding))}
    on = {(room, other): [model.new_bool_var("") for _ in SIDES] for room, ring in rings.items() for other in ring}
    for room, ring in rings.items():
        corners = []
        for other, following in zip(ring, [*ring[1:], ring[0]], strict=True):
            model.add_exactly_one(own := on[room, other])
            corners.append(turns := model.new_bool_var(""))
            for k, is_on in enumerate(own):
                model.add_bool_or([~is_on, turns, on[room, following][k]])
                model.add_bool_or([~is_on, ~turns, on[room, following][(k + 1) % 4]])
                model.add(is_on == (on[other, room][(k + 2) % 4] if other >= FIRST_ROOM else int(k == other)))
        model.add(sum(corners) == len(SIDES))
    wished = [on[b, a][SIDES.index(w.side)] for w in triangulation.wishes if w.side for a, b in w.edges if (b, a) in on]
    model.maximize(10 * len(on) * sum(wished) + sum(chance.randrange(10) * chance.choice(own) for own in on.values()))
    outcome = Clock.of(_AMPLE_SECONDS).solve(model, easy=True)
    return {edge: SIDES[[outcome.value(each) for each in own].index(1)] for edge, own in on.items()}
