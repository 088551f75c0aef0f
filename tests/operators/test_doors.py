"""The door operators."""

import math

import pytest

from improver import adjacency_graph
from tests.builders import door, dwelling, fixture, floor, in_a_row, room, wall
from tests.driving import outcomes

ENTRANCE = door(0, 2, entrance=True)
ALTERING = ("move_door", "resize_door", "rehang_door", "relocate_door")


def pair(partition=None, **about):
    """Two rooms, with a door of 0.70 m that swings into the second."""
    inner = door(4, 2, 0.7, hinge="left", into="b", **about)
    return in_a_row("living", "bedroom", partition=partition, doors=[ENTRANCE, inner])


def inner_doors(plan, operator, count=30, **parameters):
    found = [result.floors[0].doors[-1] for result in outcomes(plan, operator, count, **parameters)]
    assert found
    return found


def triangle(*doors):
    """Three rooms, each of which has a wall with both others."""
    rooms = [room("a", "living", 1, 1), room("b", "bedroom", 7, 1), room("c", "bedroom", 7, 5)]
    return dwelling(floor(8, 6, [wall((4, 0), (4, 6)), wall((4, 3), (8, 3))], rooms=rooms, doors=[ENTRANCE, *doors]))


def joined(plan):
    return {"".join(sorted(edge)) for edge in adjacency_graph(plan).edges}


def test_a_door_is_cut_wholly_in_the_partition_in_one_of_the_sizes():
    """0.62 m is what an ordinary person needs, with the frame."""
    doors = inner_doors(in_a_row("living", "bedroom", width=0), "add_door", sizes=[0.8, "1 m"])
    assert {each.width for each in doors} == {0.62, 0.8, 1.0}
    for each in doors:
        assert (each.centre[0], each.depth, each.leaf) == (4, 0.1, "swing")
        assert each.width / 2 < each.centre[1] < 4 - each.width / 2


def test_rooms_that_share_a_door_get_no_second_one():
    assert not outcomes(pair(), "add_door")


@pytest.mark.parametrize(("make", "cut"), [("bearing", True), ("party", False), ("locked", False), ("open", False)])
def test_a_door_may_be_cut_in_a_bearing_wall_but_not_in_a_locked_one(make, cut):
    assert bool(outcomes(in_a_row("living", "bedroom", width=0, partition={make: True}), "add_door", 1)) == cut


def test_no_door_is_cut_in_a_wall_that_is_too_short():
    rooms = [room("a", "living", 1, 0.3), room("b", "storage", 5, 0.3)]
    plan = dwelling(floor(8, 0.63, [wall((4, 0), (4, 0.63))], rooms=rooms, doors=[door(2, 0, entrance=True)]))
    assert not outcomes(plan, "add_door")


@pytest.mark.parametrize(("length", "jamb"), [(0.88, 0.02), (0.9, 0.03), (1.0, 0.05)])
def test_a_door_may_fill_a_short_wall_and_otherwise_keeps_5_cm_from_the_corner(length, jamb):
    rooms = [room("a", "corridor", 1, 0.4), room("b", "corridor", 5, 0.4)]
    plan = dwelling(floor(8, length, [wall((4, 0), (4, length))], rooms=rooms, doors=[door(1, 0, entrance=True)]))
    doors = [each for each in inner_doors(plan, "add_door", sizes=[0.84]) if each.width == 0.84]
    assert min(min(each.centre[1], length - each.centre[1]) for each in doors) == pytest.approx(0.42 + jamb)


def test_a_door_is_removed_only_where_both_rooms_keep_a_way_in():
    ring = triangle(door(4, 1), door(4, 5), door(6, 3))
    assert {frozenset(joined(result)) for result in outcomes(ring, "remove_door")} == {
        frozenset({"ab", "ac", "bc"} - {gone}) for gone in ("ab", "ac", "bc")
    }
    assert not outcomes(triangle(door(4, 1), door(4, 5)), "remove_door")


def test_a_door_moves_along_its_wall_and_swings_as_before():
    for each in inner_doors(pair(), "move_door", reach=0.5):
        assert each.centre[0] == 4 and 0 < abs(each.centre[1] - 2) <= 0.505
        assert each.open_tip[0] > 4 and each.hinge[1] > each.centre[1]


def test_a_door_never_moves_off_its_wall_or_onto_another_door():
    plan = in_a_row("living", "bedroom", doors=[ENTRANCE, door(4, 1), door(4, 2.5)])
    results = outcomes(plan, "move_door", 40, reach=10)
    assert results
    for result in results:
        low, high = sorted(each.centre[1] for each in result.floors[0].doors[1:])
        assert low >= 0.45 and high <= 3.55 and high - low >= 0.9


def test_a_door_is_resized_with_its_leaf():
    doors = inner_doors(pair(), "resize_door", sizes=[0.7, 0.9])
    assert {each.width for each in doors} == {0.62, 0.9}
    assert all(math.dist(each.hinge, each.open_tip) == pytest.approx(each.width) for each in doors)


def test_a_door_is_rehung_in_every_other_way():
    def way(each):
        return each.leaf, each.open_tip[0] > 4, each.open_tip[1] > 2

    plan = pair()
    doors = inner_doors(plan, "rehang_door", 80)
    assert len({way(each) for each in doors} - {way(plan.floors[0].doors[1])}) == 7
    assert {(each.centre, each.width) for each in doors} == {((4, 2), 0.7)}


def test_a_door_slides_only_along_a_clear_run_of_wall():
    """To the south the wall ends, and to the north of it in room b stands a counter."""
    doors = [ENTRANCE, door(4, 0.6, 0.7, hinge="left", into="a")]
    plan = in_a_row("living", "kitchen", doors=doors, fixtures=[fixture("counter", 4.05, 1.1, 4.65, 3)])
    parked = {each.open_tip for each in inner_doors(plan, "rehang_door", 60) if each.leaf == "sliding"}
    assert parked == {(3.95, 1.65)}


def test_a_bare_opening_is_not_rehung():
    assert not outcomes(in_a_row("living", "bedroom"), "rehang_door")


def test_a_door_is_relocated_to_another_neighbour():
    results = outcomes(triangle(door(4, 1)), "relocate_door", 30)
    assert {frozenset(joined(result)) for result in results} == {frozenset({pair}) for pair in ("ab", "ac", "bc")}


@pytest.mark.parametrize("operator", ALTERING)
def test_the_entrance_a_locked_door_and_a_door_in_a_locked_wall_stay(operator):
    assert outcomes(pair(), operator, 1)
    assert not outcomes(pair(locked=True), operator)
    assert not outcomes(pair({"locked": True}), operator)


@pytest.mark.parametrize("first", [*ALTERING, "add_door", "remove_door"])
def test_work_on_a_door_is_put_back(first):
    ring = [door(4, 1, hinge="left", into="b"), door(4, 5)] + [door(6, 3)] * (first != "add_door")
    plan = triangle(*ring)
    results = outcomes(plan, "put_back", 8, first=first)
    assert len(results) == 8
    assert all(result.floors[0].doors == plan.floors[0].doors for result in results)
