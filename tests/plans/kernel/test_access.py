"""The rooms that the kernel reaches are those that erosion reaches."""

import pytest
from pytest import approx

from tests.builders import WHEELCHAIR, findings, fixture, in_a_row, turned
from tests.oracles.mobility import DOUBT, OCCUPANTS, PLANS, Ground, ground, plan_named


def shortfalls(plan, occupant):
    return {name: each.value for name, each in findings(plan, "reached", occupant, rooms="all").items()}


@pytest.mark.parametrize("occupant", OCCUPANTS)
@pytest.mark.parametrize("name", PLANS)
def test_reach_lies_between_that_of_a_slightly_wider_and_a_slightly_narrower_body(name, occupant):
    body = OCCUPANTS[occupant]
    reached = {room for room, lack in shortfalls(plan_named(name), body).items() if lack == 0}
    assert ground(name).rooms_reached(body, DOUBT) <= reached <= ground(name).rooms_reached(body, -DOUBT)


def test_the_plans_leave_the_kernel_little_room_for_doubt():
    """Otherwise the test above would hold of any answer."""
    surely, perhaps = (sum(len(ground(name).rooms_reached(WHEELCHAIR, by)) for name in PLANS) for by in (DOUBT, -DOUBT))
    rooms = sum(len(plan_named(name).rooms) for name in PLANS)
    assert 0.25 * rooms < surely <= perhaps < 0.75 * rooms and perhaps - surely < 0.1 * rooms


@pytest.mark.parametrize("name", PLANS)
def test_shortfalls_do_not_depend_on_how_the_sheet_is_turned(name):
    plan = plan_named(name)
    assert shortfalls(turned(plan, 118.7), WHEELCHAIR) == approx(shortfalls(plan, WHEELCHAIR), abs=0.003)


def slanted(*box):
    return fixture("other", *box, angle=30)


PINCHES = {
    "corner to corner": {"fixtures": [fixture("bed", 1.2, 0, 1.8, 1.7), fixture("bed", 2.3, 2.2, 2.9, 4)]},
    "slanted fixture to wall": {"fixtures": [fixture("bed", 1.7, 0, 2.3, 2.6), slanted(1.6, 2.3, 2.4, 3.1)]},
    "either side of an island": {"fixtures": [fixture("counter", 1.7, 0.65, 2.3, 3.2)]},
    "a chain of fixtures": {"fixtures": [fixture("other", 1.8, y, 2.2, y + 0.5) for y in (0.3, 1.5, 2.75)]},
    "open boundary": {"fixtures": [fixture("counter", 4, 0, 4.6, 3.25)], "partition": {"open": True}, "width": 0},
}


@pytest.mark.parametrize("pinch", PINCHES)
def test_the_shortfall_at_one_pinch_is_how_much_narrower_the_body_must_be(pinch):
    about = PINCHES[pinch]
    plan = in_a_row("living", "living", "bedroom", **about)
    lack = shortfalls(plan, WHEELCHAIR)["c"]
    just_fits = WHEELCHAIR.model_copy(update={"passage": WHEELCHAIR.passage - lack})
    assert "c" in Ground(plan).rooms_reached(just_fits, -DOUBT) - Ground(plan).rooms_reached(just_fits, DOUBT)
