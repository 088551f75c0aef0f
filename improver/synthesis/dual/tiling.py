"""Choose the side of each room that each neighbour is on, which splits the contacts into horizontal and vertical."""

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import networkx as nx
from ortools.sat.python import cp_model

from improver.cp_sat import Deadline
from improver.synthesis.brief import SIDES, Side
from improver.synthesis.dual.graph import EXTERIOR, FACADES, FIRST_ROOM, Edge
from improver.synthesis.dual.triangulation import Triangulation
from improver.synthesis.programme import Programme, Space
from plans.model.parts import PRIVATE_TYPES

_AMPLE_SECONDS = 60
_RANDOM_WEIGHT_LIMIT = 10  # Random weights below this make the tilings of one graph differ.
# A contact for a door costs the following for each of its two rooms.
_NON_CORRIDOR_COST, _PRIVATE_COST, _VOID_COST = 1, 3, 99


@dataclass(frozen=True)
class Tiling:
    """How rooms touch, without their sizes. Rooms are numbered as in `spaces`.

    Attributes:
        sides: For each pair that touches, the side of the first room that the second is on.
        outer: Each room that is on a façade, with that façade.
        contacts: The least length in millimetres that a pair must share, where there is one.
    """

    programme: Programme
    spaces: Sequence[Space]
    sides: Mapping[Edge, Side]
    outer: Sequence[tuple[int, Side]]
    contacts: Mapping[frozenset[int], int]


def random_tiling(programme: Programme, triangulation: Triangulation, added: list[Space], rng: random.Random) -> Tiling:
    spaces = [*programme.spaces.values(), *added]
    sides = _label_edges(triangulation, rng)
    contacts = _min_contacts(triangulation, spaces, programme.door_wall_length)
    return Tiling(
        programme,
        spaces,
        sides={(a - FIRST_ROOM, b - FIRST_ROOM): side for (a, b), side in sides.items() if a < b},
        outer=[(a - FIRST_ROOM, side) for (a, b), side in sides.items() if b in FACADES],
        contacts={frozenset(node - FIRST_ROOM for node in edge): length for edge, length in contacts.items()},
    )


def _min_contacts(triangulation: Triangulation, spaces: Sequence[Space], for_door: int) -> dict[frozenset[int], int]:
    """Return the contacts that were wished for, and a spanning tree of others so that each room can have a door."""
    graph = triangulation.graph
    contacts = {frozenset(edge): for_door for edge in triangulation.passage_edges}
    for wish in triangulation.wishes:
        met = frozenset(next(edge for edge in wish.edges if graph.has_edge(*edge)))
        contacts[met] = max(contacts.get(met, 0), wish.contact)
    rooms = graph.subgraph(range(FIRST_ROOM, len(graph))).copy()
    for a, b, edge in rooms.edges(data=True):
        types = [spaces[node - FIRST_ROOM].type for node in (a, b)]
        holds_door = contacts.get(frozenset((a, b)), 0) >= for_door and "void" not in types
        edge["weight"] = 0 if holds_door else sum(map(_door_cost, types))
    for a, b, edge in nx.minimum_spanning_edges(rooms):
        if 0 < edge["weight"] < _VOID_COST:
            contacts[frozenset((a, b))] = for_door
    return contacts


def _door_cost(room_type: str) -> int:
    cost = 0 if room_type == "corridor" else _NON_CORRIDOR_COST
    if room_type in PRIVATE_TYPES:
        cost += _PRIVATE_COST
    if room_type == "void":
        cost += _VOID_COST
    return cost


def _label_edges(triangulation: Triangulation, rng: random.Random) -> dict[Edge, Side]:
    """Find a regular edge labelling: round each room come its neighbours to the north, east, south and west."""
    embedding = triangulation.embedding()
    # Seen from the exterior, the façades run the other way round.
    is_mirrored = embedding[EXTERIOR][SIDES.index("north")]["cw"] == SIDES.index("east")
    rings = {}
    for room in range(FIRST_ROOM, len(embedding)):
        ring = list(embedding.neighbors_cw_order(room))
        rings[room] = ring[::-1] if is_mirrored else ring

    model = cp_model.CpModel()
    on_side = {(room, other): [model.new_bool_var("") for _ in SIDES] for room, ring in rings.items() for other in ring}
    for room, ring in rings.items():
        corners = []
        for other, following in zip(ring, [*ring[1:], ring[0]], strict=True):
            model.add_exactly_one(on_side[room, other])
            turns_corner = model.new_bool_var("")
            corners.append(turns_corner)
            for side, is_on in enumerate(on_side[room, other]):
                next_side, opposite_side = (side + 1) % len(SIDES), (side + 2) % len(SIDES)
                model.add_bool_or([~is_on, turns_corner, on_side[room, following][side]])
                model.add_bool_or([~is_on, ~turns_corner, on_side[room, following][next_side]])
                if other >= FIRST_ROOM:
                    model.add(is_on == on_side[other, room][opposite_side])
                else:  # A façade's node is the index of its side.
                    model.add(is_on == int(side == other))
        model.add(sum(corners) == len(SIDES))

    wished = [
        on_side[b, a][SIDES.index(wish.side)]
        for wish in triangulation.wishes
        if wish.side
        for a, b in wish.edges
        if (b, a) in on_side
    ]
    wish_weight = _RANDOM_WEIGHT_LIMIT * len(on_side)  # One wish outweighs all the random terms.
    noise = sum(rng.randrange(_RANDOM_WEIGHT_LIMIT) * rng.choice(literals) for literals in on_side.values())
    model.maximize(wish_weight * sum(wished) + noise)
    outcome = Deadline.after(_AMPLE_SECONDS).solve(model, single_worker=True)
    return {edge: SIDES[[outcome.value(each) for each in literals].index(1)] for edge, literals in on_side.items()}
