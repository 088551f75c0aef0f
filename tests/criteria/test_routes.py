"""Distances between three rooms that open on a hall, for a person 0.60 m wide.

They start in the far corner of a room, 0.30 m from both walls, and cross a door from 0.35 m before its middle to 0.35 m
past it.
"""

import math

import pytest
from pytest import approx

from improver import InputError, score
from tests.builders import WHEELCHAIR, asking, door, dwelling, finding, findings, floor, profile, room, wall

PLAN = dwelling(
    floor(
        12,
        8,
        [wall((0, 4), (12, 4)), wall((4, 0), (4, 4)), wall((8, 0), (8, 4))],
        rooms=[
            room("west", "bedroom", 2, 2),
            room("hall", "corridor", 6, 2),
            room("east", "bedroom", 10, 2),
            room("north", "living", 6, 6),
        ],
        doors=[door(6, 0, entrance=True), door(4, 2), door(8, 2, 0.7), door(6, 4)],
    )
)
DIAMETER = math.hypot(12, 8)  # 14.4
ACROSS = 2 * math.hypot(3.35, 1.7) + 0.7 + 3.3 + 0.7  # west to east: 12.2
UP = math.hypot(3.35, 1.7) + 0.7 + math.hypot(1.65, 1.65) + 0.7 + math.hypot(5.7, 3.35)  # either to north: 14.1


@pytest.mark.parametrize(
    ("parameters", "grade", "limit"),
    [
        ({"distance": 13}, 1, "at most 13.0 m"),
        ({"distance": 10, "tolerable": 15}, (15 - ACROSS) / 5, "at most 10.0 m"),
        ({"distance": 10, "tolerable": 12}, 0, "at most 10.0 m"),
        ({}, 1 - ACROSS / (2 * DIAMETER), "as short as can be"),
    ],
)
def test_distance_at_most(parameters, grade, limit):
    found = finding(PLAN, "distance_at_most", rooms="west", to="east", **parameters)
    assert (found.value, found.grade, found.met) == (approx(ACROSS), approx(grade), grade == 1)
    assert str(found) == f"west: 12.2 m to east, should be {limit}"


@pytest.mark.parametrize(
    ("parameters", "grade", "limit"),
    [
        ({"distance": 12}, 1, "at least 12.0 m"),
        ({"distance": 15, "tolerable": 10}, (ACROSS - 10) / 5, "at least 15.0 m"),
        ({}, ACROSS / (2 * DIAMETER), "as long as can be"),
    ],
)
def test_distance_at_least(parameters, grade, limit):
    found = finding(PLAN, "distance_at_least", rooms="west", to="east", **parameters)
    assert (found.grade, found.met) == (approx(grade), grade == 1)
    assert found.message == f"12.2 m to east, should be {limit}"


def test_the_distance_is_to_the_nearest_room_other_than_itself():
    found = findings(PLAN, "distance_at_most", rooms="main", to="main")
    assert {name: each.value for name, each in found.items()} == approx({"west": ACROSS, "east": ACROSS, "north": UP})


@pytest.mark.parametrize(
    ("criterion", "parameters"),
    [
        ("distance_at_most", {"rooms": "west", "to": "east"}),
        ("distance_at_least", {"rooms": "west", "to": "east"}),
        ("circuit", {"rooms": ["west", "east"]}),
        ("daily_routes", {"routes": [{"rooms": ["west", "east"]}]}),
    ],
)
def test_a_door_too_narrow_for_the_occupant_leaves_no_way(criterion, parameters):
    found = finding(PLAN, criterion, WHEELCHAIR, **parameters)
    assert (found.value, found.grade, found.fails) == (math.inf, 0, True)
    assert "no way" in found.message


@pytest.mark.parametrize(("parameters", "longest"), [({}, UP), ({"rooms": "bedroom"}, ACROSS)])
def test_compactness_and_dispersion_grade_the_longest_distance_in_opposite_ways(parameters, longest):
    compact, dispersed = (finding(PLAN, name, **parameters) for name in ("compactness", "dispersion"))
    assert (compact.grade, dispersed.grade) == approx((2 - 2 * longest / DIAMETER, 2 * longest / DIAMETER - 1))
    assert str(compact) == f"{longest:.1f} m between the farthest rooms, should be at most 7.2 m"
    assert str(dispersed) == f"{longest:.1f} m between the farthest rooms, should be at least 14.4 m"


def test_one_room_is_compact_and_a_winding_way_is_dispersed():
    rooms = [room("south", "living", 1, 1), room("north", "bedroom", 1, 3)]
    hairpin = dwelling(
        floor(10, 4, [wall((0, 2), (10, 2))], rooms=rooms, doors=[door(10, 1, entrance=True), door(9, 2)])
    )
    assert finding(hairpin, "dispersion").met
    assert finding(hairpin, "compactness").grade == 0
    assert finding(hairpin, "compactness", rooms="north").met


LOOP = ACROSS + 2 * UP  # 40.4


@pytest.mark.parametrize(
    ("bounds", "grade", "limit"),
    [
        ({"most": 41}, 1, "at most 41.0 m"),
        ({"least": 40}, 1, "at least 40.0 m"),
        ({"least": 40, "most": 41}, 1, "at least 40.0 m and at most 41.0 m"),
        ({"least": 50, "most": 60}, LOOP / 50, "at least 50.0 m and at most 60.0 m"),
        ({"most": 30}, (6 * DIAMETER - LOOP) / (6 * DIAMETER - 30), "at most 30.0 m"),
        ({}, 1 - LOOP / (6 * DIAMETER), "as short as can be"),
    ],
)
def test_a_circuit_goes_back_to_its_first_room(bounds, grade, limit):
    found = finding(PLAN, "circuit", rooms=["west", "east", "north"], **bounds)
    assert (found.value, found.grade, found.met) == (approx(LOOP), approx(grade), grade == 1)
    assert str(found) == f"circuit: 40.4 m, should be {limit}"


@pytest.mark.parametrize("most", [60, 70])
def test_a_days_routes_go_one_way_so_many_times(most):
    routes = [{"rooms": ["west", "east"], "times": 3}, {"rooms": ["east", "north", "west"]}]
    found = finding(PLAN, "daily_routes", routes=routes, most=most)
    assert (found.value, found.met) == (approx(3 * ACROSS + 2 * UP), most == 70)
    assert found.message == f"daily routes: 64.8 m, should be at most {most}.0 m"


def test_a_route_through_a_type_takes_its_first_room_and_says_so():
    verdict = score(PLAN, profile(asking("circuit", rooms=["bedroom", "east"])))
    assert verdict.findings[0].value == approx(2 * ACROSS)
    assert verdict.notes == ('Routes take "bedroom" to mean "west", the first of 2.',)


@pytest.mark.parametrize(
    ("rooms", "told"),
    [
        (["west", "kitchen"], 'no room "kitchen" for a route'),
        (["west", "eest"], 'no room "eest". Did you mean'),
        (["west", "east"] * 65, "more than 128 legs"),
    ],
)
def test_a_route_that_cannot_be_followed_is_refused(rooms, told):
    with pytest.raises(InputError, match=told):
        finding(PLAN, "circuit", rooms=rooms)


def test_bounds_in_the_wrong_order_are_refused():
    with pytest.raises(ValueError, match="swap them"):
        asking("circuit", rooms=["west", "east"], least=20, most=10)
