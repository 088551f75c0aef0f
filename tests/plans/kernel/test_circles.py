"""The kernel's turning circles are free, and erosion finds none larger."""

import pytest
from shapely import Point

from tests.builders import WHEELCHAIR, findings
from tests.oracles.mobility import DOUBT, OCCUPANTS, PLANS, ground, plan_named

INSIDE = 0.03  # the kernel keeps a centre about this far from an open boundary
CASES = [("wheelchair", 1.5, True), ("on foot", 3.0, True), ("on foot", 3.0, False)]


def circles(name, occupant, diameter, swings):
    found = findings(plan_named(name), "turning_circle", occupant, diameter=diameter, clear_of_swings=swings)
    for room, each in found.items():
        free = ground(name).free[each.floor]
        yield each, ground(name).outlines[room], free.difference(ground(name).swings[each.floor]) if swings else free


@pytest.mark.parametrize(("occupant", "diameter", "swings"), CASES)
@pytest.mark.parametrize("name", PLANS)
def test_a_circle_is_on_free_floor_with_its_centre_in_its_room(name, occupant, diameter, swings):
    drawn = [each for each in circles(name, OCCUPANTS[occupant], diameter, swings) if each[0].circle]
    assert drawn
    for found, outline, free in drawn:
        assert outline.covers(Point(found.place)), found
        assert free.covers(Point(found.place).buffer((found.circle - DOUBT) / 2)), found


@pytest.mark.parametrize(("occupant", "diameter", "swings"), CASES)
@pytest.mark.parametrize("name", PLANS)
def test_no_larger_circle_can_be_reached(name, occupant, diameter, swings):
    reached = ground(name).reach(OCCUPANTS[occupant], DOUBT)
    for found, outline, free in circles(name, OCCUPANTS[occupant], diameter, swings):
        centres = free.buffer(-max(found.value, 0) / 2 - DOUBT).intersection(reached[found.floor])
        assert found.met or not centres.intersects(outline.buffer(-INSIDE)), found


@pytest.mark.parametrize("name", PLANS)
def test_a_circle_that_meets_the_need_can_be_reached(name):
    reached = ground(name).reach(WHEELCHAIR, -DOUBT)
    for found, _, _ in circles(name, WHEELCHAIR, 1.5, True):
        assert not found.met or reached[found.floor].covers(Point(found.place)), found


@pytest.mark.parametrize(
    ("name", "room", "diameter"), [("cluttered 83", "room 5", 2.35), ("cluttered 133", "room 1", 1.8)]
)
def test_a_circle_is_found_where_lesser_ones_lie_about_it(name, room, diameter):
    (found, outline, free), *_ = (
        each for each in circles(name, OCCUPANTS["on foot"], diameter, True) if each[0].room == room
    )
    centres = free.buffer(-diameter / 2 - DOUBT).intersection(ground(name).reach(OCCUPANTS["on foot"], DOUBT)["ground"])
    assert centres.intersects(outline.buffer(-INSIDE))
    assert found.met, found
