"""Areas. In a row of three, the end rooms are 3.95 by 4 m, or 15.8 m², and the middle one 3.9 by 4 m, or 15.6 m²."""

import pytest
from pytest import approx

from improver import score
from tests.builders import (
    asking,
    door,
    dwelling,
    finding,
    findings,
    floor,
    in_a_row,
    profile,
    room,
    studio,
    turned,
    two_storeys,
    wall,
)
from tests.driving import Driver

ROW = in_a_row("living", "kitchen", "bedroom")


@pytest.mark.parametrize("degrees", [0, 33.3])
def test_area_is_measured_between_the_wall_faces(degrees):
    found = findings(turned(ROW, degrees), "area_at_least", area=1)
    assert {name: each.value for name, each in found.items()} == approx({"a": 15.8, "b": 15.6, "c": 15.8}, abs=0.01)


def test_a_column_is_not_floor():
    column = wall((1, 1), (1.5, 1), (1.5, 1.5), (1, 1.5), (1, 1), thickness=0)
    assert finding(studio(walls=[column], solids=[[1.2, 1.2]]), "area_at_least", area=1).value == approx(15.75)


def test_an_open_boundary_takes_no_floor():
    plan = in_a_row("living", "kitchen", width=0, partition={"open": True})
    assert [each.value for each in findings(plan, "area_at_least", area=1).values()] == approx([16, 16])


@pytest.mark.parametrize(
    ("criterion", "parameters", "grade", "limit"),
    [
        ("area_at_least", {"area": 12}, 1, "at least 12.00"),
        ("area_at_least", {"area": 16}, 1, "at least 16.00"),
        ("area_at_least", {"area": 18}, (16 - 14.4) / 3.6, "at least 18.00"),
        ("area_at_least", {"area": 25}, 0, "at least 25.00"),
        ("area_at_most", {"area": 16}, 1, "at most 16.00"),
        ("area_at_most", {"area": 14}, (17.5 - 16) / 3.5, "at most 14.00"),
        ("area_at_most", {"area": 12}, 0, "at most 12.00"),
        ("area_between", {"least": 15, "most": 17}, 1, "15.00 to 17.00"),
        ("area_between", {"least": 16, "most": 16}, 1, "16.00 to 16.00"),
        ("area_between", {"least": 18, "most": 23}, (16 - 14.4) / 3.6, "18.00 to 23.00"),
        ("area_between", {"least": 10, "most": 14}, (17.5 - 16) / 3.5, "10.00 to 14.00"),
        ("largest", {"area": 20}, 0.8, "at least 20.00"),
        ("largest", {"area": 15}, 1, "at least 15.00"),
    ],
)
def test_a_room_of_16_square_metres_against_a_limit(criterion, parameters, grade, limit):
    found = finding(studio(), criterion, **parameters)
    assert (found.grade, found.met, found.fails) == (approx(grade), grade == 1, grade < 1)
    assert str(found) == f"studio: area 16.00 m², should be {limit} m²"


def test_bounds_in_the_wrong_order_are_refused():
    with pytest.raises(ValueError, match="swap them"):
        asking("area_between", least=23, most=18)


@pytest.mark.parametrize(("depth", "met"), [(3.0, True), (2.9, False)])
def test_the_main_room_has_9_square_metres(depth, met):
    found = finding(studio(3, depth), "main_room")
    assert (found.met, found.message) == (met, f"area {3 * depth:.2f} m², should be at least 9.00 m²")


@pytest.mark.parametrize(("large", "met"), [("bedroom", True), ("kitchen", False)])
def test_any_main_room_will_do_but_a_kitchen_is_not_one(large, met):
    rooms = [room("small", "living", 1, 1), room("large", large, 4, 1)]
    plan = dwelling(floor(6, 4, [wall((2, 0), (2, 4))], rooms=rooms, doors=[door(0, 2, entrance=True)]))
    assert score(plan, profile(asking("main_room"))).needs_met == met


def test_the_largest_a_room_can_be_leaves_the_others_a_reasonable_area():
    """Of 47.2 m², the kitchen keeps 4 and the bedroom 9."""
    found = finding(ROW, "largest", rooms="a")
    assert (found.grade, found.message) == (approx(15.8 / 34.2), "area 15.80 m², should be at least 34.20 m²")


@pytest.mark.parametrize("plan", [two_storeys("stair"), in_a_row("living", "balcony")], ids=["upstairs", "balcony"])
def test_a_room_cannot_grow_into_another_floor_or_a_balcony(plan):
    assert finding(plan, "largest", rooms="living").met


@pytest.mark.parametrize(
    ("parameters", "grade"),
    [({}, (47.2 - 15.6) / (47.2 - 4)), ({"area": 15.6}, 1), ({"area": 18}, (15.6 - 14.4) / 3.6)],
    ids=["above the reasonable 4 m²", "just so", "too small"],
)
def test_the_smallest_room_is_best_at_its_bound_and_worst_at_the_whole_floor(parameters, grade):
    found = finding(ROW, "smallest", rooms="kitchen", **parameters)
    assert (found.grade, found.message) == (approx(grade), "area 15.60 m², should be as small as is reasonable")


@pytest.mark.parametrize(
    ("plan", "share", "limit"),
    [(studio(), 0.75, 12), (studio(), 0.25, 9), (studio(kind="storage"), 0.25, 4), (studio(2, 3), 0.75, 6)],
    ids=["its share", "the reasonable area", "a store needs less", "all it had, if that was too little"],
)
def test_what_a_room_has_to_keep(plan, share, limit):
    found = finding(plan, "keeps_size", share=share)
    assert found.met and found.message.endswith(f"should be at least {limit:.2f} m²")


def test_keeping_size_is_judged_against_the_input():
    """Whichever way the one partition slides, a room loses floor."""
    driver = Driver(in_a_row("living", "bedroom"), wanted=profile(asking("keeps_size", share=1), asking("largest")))
    before = driver.evaluator.grading["criteria"][0]["rank"]["need_miss"]
    assert driver.take("slide_wall") == 1
    assert before == 0 < driver.evaluator.grading["criteria"][0]["rank"]["need_miss"]
    assert min(driver.figures("keeps_size").values()) < 15.8


def test_a_name_that_is_also_a_type_does_not_make_a_room_of_that_type():
    plan = in_a_row("storage", "bedroom", rooms=[room("Room", "storage", 1, 1), room("b", "bedroom", 5, 1)])
    assert findings(plan, "area_at_least", rooms=["room", "bedroom"], area=9).keys() == {"b"}
    assert findings(plan, "area_at_least", rooms="room", area=9).keys() == {"Room"}
