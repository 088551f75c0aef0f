"""Which rooms are joined, against shapely, and what follows from it, against networkx."""

import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from pytest import approx
from shapely import LineString, Point

from improver import adjacency_graph
from tests.builders import findings
from tests.oracles.mobility import PLANS, ground, plan_named


def rooms_through(name, floor, door):
    (x, y), (ux, uy), reach = door.centre, door.along, door.depth / 2 + 0.05
    return ground(name).rooms_at(floor.name, LineString([(x - s * uy, y + s * ux) for s in (reach, -reach)]))


def joins(name):
    plan, outlines, found = plan_named(name), ground(name).outlines, {}
    for floor in plan.floors:
        found |= {frozenset(rooms_through(name, floor, door)): "door" for door in floor.doors}
        for one, other in combinations([room.name for room in floor.rooms], 2):
            if outlines[one].buffer(1e-4).intersection(outlines[other]).area > 1e-5:
                found[frozenset((one, other))] = "open"
    for link in plan.links:
        ends = (link.from_floor, Point(link.from_point)), (link.to_floor, Point(link.to_point))
        found[frozenset(room for end in ends for room in ground(name).rooms_at(*end))] = link.type
    return {pair: via for pair, via in found.items() if len(pair) == 2}


def entered(name):
    doors = [(floor, door) for floor in plan_named(name).floors for door in floor.doors if door.entrance]
    return {room for floor, door in doors for room in rooms_through(name, floor, door)}


@pytest.mark.parametrize("name", PLANS)
def test_rooms_are_joined_by_doors_open_boundaries_and_links(name):
    graph = adjacency_graph(plan_named(name))
    assert {frozenset((one, other)): via for one, other, via in graph.edges(data="via")} == joins(name)


@pytest.mark.parametrize("name", PLANS)
def test_each_room_has_its_type_floor_area_and_entrance(name):
    assert dict(adjacency_graph(plan_named(name)).nodes(data=True)) == {
        room.name: {
            "type": room.type,
            "floor": ground(name).floor_of[room.name],
            "area": approx(ground(name).outlines[room.name].area, abs=0.01),
            "entrance": room.name in entered(name),
        }
        for room in plan_named(name).rooms
    }


@pytest.mark.parametrize("name", PLANS)
def test_enfilades_are_private_rooms_whose_loss_cuts_others_off(name):
    plan, draw = plan_named(name), random.Random(name)
    private = {room.name for room in plan.rooms if draw.random() < 0.4}
    floors = [replace(f, rooms=tuple(replace(r, private=r.name in private) for r in f.rooms)) for f in plan.floors]
    graph = nx.Graph([*map(tuple, joins(name)), *(("outside", room) for room in entered(name))]).to_directed()

    def reached_without_crossing(rooms):
        return nx.descendants(nx.restricted_view(graph, [], list(graph.out_edges(rooms))), "outside")

    def failing(criterion):
        found = findings(replace(plan, floors=tuple(floors)), criterion, rooms="all")
        return {room for room, each in found.items() if each.fails}

    everywhere = reached_without_crossing([])
    assert failing("enfilade") == {room for room in private if reached_without_crossing([room]) < everywhere}
    assert failing("not_behind_private") == {room.name for room in plan.rooms} - reached_without_crossing(private)
