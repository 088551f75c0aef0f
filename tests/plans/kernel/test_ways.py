"""The mobility graph against the free floor, and distances against networkx."""

import math
from functools import cache
from itertools import combinations, product

import networkx as nx
import pytest
from pytest import approx
from shapely import LineString, Point

from improver import InputError, mobility_graph, room_distance
from tests.builders import WHEELCHAIR, asking, findings, profile, turned, two_storeys
from tests.oracles.mobility import DOUBT, OCCUPANTS, PLANS, ground, plan_named, shortest_ways

CUT = 0.92  # a path rounds a corner by chords, which pass this share of the body's radius from it
EVERY_CASE = pytest.mark.parametrize(("name", "occupant"), list(product(PLANS, OCCUPANTS)))


def of(occupant):
    return profile(asking("reached"), occupant=occupant)


@cache
def graph_of(name, occupant):
    return mobility_graph(plan_named(name), of(OCCUPANTS[occupant]))


def starts(graph, room):
    return [node for node, about in graph.nodes(data=True) if (about["kind"], about["room"]) == ("start", room)]


def crosses_a_door_or_link(plan, one, other):
    line = LineString([one["position"], other["position"]])
    doors = [door for floor in plan.floors if floor.name == one["floor"] for door in floor.doors]
    return one["floor"] != other["floor"] or any(door.outline.intersects(line) for door in doors)


@EVERY_CASE
def test_the_occupant_fits_at_every_point_and_along_every_edge(name, occupant):
    graph, body, plan = graph_of(name, occupant), OCCUPANTS[occupant], plan_named(name)
    roomy = {floor: free.buffer(DOUBT - CUT * body.passage / 2) for floor, free in ground(name).free.items()}
    assert graph.edges
    for about in graph.nodes.values():
        assert roomy[about["floor"]].covers(Point(about["position"])), about
        assert ground(name).outlines[about["room"]].covers(Point(about["position"])), about
    for a, b, length in graph.edges(data="length"):
        one, other = graph.nodes[a], graph.nodes[b]
        if one["floor"] != other["floor"]:
            assert length in [link.length for link in plan.links]
            continue
        line = LineString([one["position"], other["position"]])
        assert length == approx(line.length, abs=1e-6)
        if not roomy[one["floor"]].covers(line):
            assert one["kind"] == other["kind"] == "door" and crosses_a_door_or_link(plan, one, other), (one, other)


@EVERY_CASE
def test_the_graph_leads_from_the_entrance_to_the_rooms_that_erosion_reaches(name, occupant):
    graph, body = graph_of(name, occupant), OCCUPANTS[occupant]
    (entrance,) = [door for door in plan_named(name).floors[0].doors if door.entrance]
    doors = [node for node, kind in graph.nodes(data="kind") if kind == "door"]
    first = min(doors, key=lambda node: math.dist(graph.nodes[node]["position"], entrance.centre))
    joined = {graph.nodes[node]["room"] for node in nx.node_connected_component(graph, first)}
    assert ground(name).rooms_reached(body, DOUBT) <= joined <= ground(name).rooms_reached(body, -DOUBT)


@EVERY_CASE
def test_paths_within_an_open_space_are_about_as_short_as_can_be(name, occupant):
    graph, radius = graph_of(name, occupant), OCCUPANTS[occupant].passage / 2
    for floor, free in ground(name).free.items():
        roomy = free.buffer(-radius + 0.001, quad_segs=3).simplify(1e-4)
        for island in getattr(roomy, "geoms", [roomy]):
            ends = [node for node, about in graph.nodes(data=True) if about["floor"] == floor]
            ends = [node for node in ends if graph.nodes[node]["kind"] != "corner"]
            ends = [node for node in ends if island.covers(Point(graph.nodes[node]["position"]))]
            for (a, b), best in shortest_ways(island, [graph.nodes[node]["position"] for node in ends]).items():
                assert nx.has_path(graph, ends[a], ends[b]), (graph.nodes[ends[a]], graph.nodes[ends[b]])
                assert nx.shortest_path_length(graph, ends[a], ends[b], "length") <= 1.05 * best + 0.05


@EVERY_CASE
def test_the_distance_between_rooms_is_the_longest_of_the_shortest_paths(name, occupant):
    graph, plan = graph_of(name, occupant), plan_named(name)
    home = plan.rooms[0].name
    paths = [nx.single_source_dijkstra_path_length(graph, start, weight="length") for start in starts(graph, home)]
    found = findings(plan, "distance_at_most", OCCUPANTS[occupant], rooms="all", but=home, to=home)
    for room, each in found.items():
        lengths = [lengths[end] for lengths in paths for end in starts(graph, room) if end in lengths]
        assert each.value == approx(max(lengths, default=math.inf)), room


@pytest.mark.parametrize("name", ["flat", "house", "bungalow", "cluttered 2"])
def test_a_distance_is_the_same_both_ways_and_on_a_turned_sheet(name):
    plan = plan_named(name)
    askew = turned(plan, 118.7)
    for one, other in combinations([room.name for room in plan.rooms][::3], 2):
        assert room_distance(askew, other, one) == approx(room_distance(plan, one, other), abs=0.01)


@pytest.mark.parametrize("link", ["stair", "ramp", "lift"])
def test_a_link_adds_its_length_for_those_who_can_take_it(link):
    """Its ends are in the middle of rooms 4 m square, so the farthest start is a corner."""
    plan = two_storeys(link)
    assert room_distance(plan, "Down", "up") == approx(5 + 2 * math.hypot(1.7, 1.7))
    expected = math.inf if link == "stair" else 5 + 2 * math.hypot(1.55, 1.55)
    assert room_distance(plan, "down", "up", of(WHEELCHAIR)) == approx(expected)


def test_an_unknown_room_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match=r'no room "attic"\. Its rooms are down, up'):
        room_distance(two_storeys("stair"), "down", "attic")
