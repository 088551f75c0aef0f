"""Putting rooms back as they were, or as they are in another plan."""

import pytest

from plans.packing.packed import copy_layout
from tests.builders import SUBJECTS, asking, profile, subject
from tests.driving import Driver
from tests.oracles.floors import named_faces
from tests.oracles.validity import check_renovation


@pytest.mark.parametrize("name", SUBJECTS)
@pytest.mark.parametrize("operator", ["push_wall", "take_rectangle", "slide_wall"])
def test_work_on_walls_can_be_undone_to_the_last_coin(name, operator):
    wanted = profile(asking("works_price", "wish"), asking("area_at_least", "wish", area=999))
    driver = Driver(subject(name), wanted=wanted)
    assert driver.take(operator, 2) == 2 and driver.figures("works_price")[None] > 0
    for _ in range(8):
        driver.take("put_back_rooms", 3)
        driver.take("put_back", 3)
    assert driver.figures("works_price")[None] == 0
    was, now = named_faces(driver.input), named_faces(driver.plan)
    assert was.keys() == now.keys() and all(was[room].symmetric_difference(now[room]).area < 1e-6 for room in was)


def renovated(name, seed):
    wanted = profile(asking("works_price", "wish"), asking("area_at_least", "wish", area=999))
    driver = Driver(subject(name), seed, wanted)
    for operator in ("push_wall", "add_door", "rehang_door", "refit_bathroom", "shift_fixture"):
        driver.take(operator, 1)
    return driver


@pytest.mark.parametrize("name", SUBJECTS)
def test_grafting_again_and_again_gives_the_donor(name):
    donor = renovated(name, 1)
    driver = Driver(subject(name), wanted=donor.evaluator.profile)
    assert donor.figures("works_price")[None] > 0 and not driver.take("graft")
    copy_layout(driver.state["donor"], donor.state)
    driver.take("graft", 300)
    assert driver.figures("works_price") == pytest.approx(donor.figures("works_price"), abs=0.05)
    wanted, now = named_faces(donor.plan), named_faces(driver.plan)
    assert all(wanted[room].symmetric_difference(now[room]).area < 1e-6 for room in wanted)


@pytest.mark.parametrize("name", SUBJECTS)
@pytest.mark.parametrize("seed", range(3))
def test_a_graft_between_any_two_plans_is_valid_and_can_be_undone(name, seed):
    driver = renovated(name, seed)
    copy_layout(driver.state["donor"], renovated(name, seed + 10).state)
    driver.check_undo("graft", 10)
    for _ in range(4):
        driver.take("graft")
        driver.check_grades()
    check_renovation(driver.input, driver.plan, True)
