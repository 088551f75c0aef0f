"""Putting rooms back as they were."""

import pytest

from tests.builders import SUBJECTS, asking, profile, subject
from tests.driving import Driver
from tests.oracles.floors import named_faces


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
