"""Doors' widths. The frame and the open leaf take 7 cm from an opening."""

import pytest
from pytest import approx

from tests.builders import WHEELCHAIR, door, finding, findings, in_a_row, studio, two_storeys


@pytest.mark.parametrize(
    ("opening", "met"), [(0.9, True), (0.84, True), (0.837, True), (0.83, False), (0.77, False), (0.6, False)]
)
def test_a_door_is_judged_by_its_clear_width_with_a_few_millimetres_of_grace(opening, met):
    found = finding(in_a_row("corridor", "bedroom", width=opening), "door_width", WHEELCHAIR, rooms="b")
    assert (found.value, found.met, found.place) == (approx(opening - 0.07), met, approx((4, 2)))
    assert found.message == f"door {opening - 0.07:.2f} m clear, needs 0.77 m"


def test_the_width_needed_is_the_occupants_unless_one_is_given():
    plan = in_a_row("corridor", "bedroom", width=0.7)
    assert finding(plan, "door_width", rooms="b").met
    found = finding(plan, "door_width", rooms="b", clear="32 in")
    assert (found.fails, found.message) == (True, "door 0.63 m clear, needs 0.81 m")


def test_the_narrowest_door_of_a_room_counts():
    plan = in_a_row("corridor", "bedroom", doors=[door(0, 2, entrance=True), door(4, 1, 1.0), door(4, 3, 0.7)])
    found = finding(plan, "door_width", rooms="b")
    assert (found.value, found.place) == (approx(0.63), approx((4, 3)))


def test_a_narrow_entrance_is_named_as_the_entrance():
    found = finding(studio(doors=[door(0, 2, 0.8, entrance=True)]), "door_width", WHEELCHAIR)
    assert (found.fails, found.message) == (True, "entrance door 0.73 m clear, needs 0.77 m")


@pytest.mark.parametrize(
    ("west", "east", "owner"),
    [
        ("corridor", "living", "b"),
        ("living", "corridor", "a"),
        ("bedroom", "living", "a"),
        ("living", "bathroom", "b"),
        ("bedroom", "balcony", "b"),
        ("living", "kitchen", "b"),
    ],
)
def test_a_narrow_door_fails_only_the_room_that_it_is_named_after(west, east, owner):
    found = findings(in_a_row(west, east, width=0.7), "door_width", WHEELCHAIR)
    assert [name for name, each in found.items() if each.fails] == [owner]


def test_a_stair_is_not_a_door():
    found = finding(two_storeys("stair"), "door_width", WHEELCHAIR, rooms="up")
    assert (found.met, found.message) == (True, "no door of its own")


@pytest.mark.parametrize(
    ("opening", "off", "grade"), [(0.83, 0, 1), (0.63, 0, 1), (0.9, 0.03, 0.02 / 0.046), (1.2, 0.27, 0)]
)
def test_how_far_a_door_is_from_a_standard_size(opening, off, grade):
    found = finding(in_a_row("corridor", "bedroom", width=opening), "door_sizes", rooms="b")
    assert (found.value, found.grade) == approx((off, grade), abs=1e-9)
    assert found.message == f"a door is {off:.2f} m off the nearest of 0.63, 0.73, 0.83, 0.93 m"


def test_other_sizes_can_be_given_and_the_entrance_is_exempt():
    found = findings(in_a_row("corridor", "bedroom", width=0.762), "door_sizes", sizes=["30 in", "32 in"])
    assert {name: each.met for name, each in found.items()} == {"a": True, "b": True}
