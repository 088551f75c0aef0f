"""Which stairs are named as obstacles."""

from dataclasses import replace

import pytest

from criteria.profile_inheritance import household
from improver import Occupant, improve
from tests.builders import WHEELCHAIR, asking, door, dwelling, floor, profile, room


def house(*flights):
    """A room on each of three floors, named as its floor is."""
    floors = [
        floor(4, 4, name=name, elevation=3 * level, rooms=[room(name, "living", 1, 1)])
        for level, name in enumerate(("ground", "first", "attic"))
    ]
    floors[0]["doors"] = [door(0, 2, entrance=True)]
    return dwelling(*floors, links=flights)


def flight(start, end, x=2, **about):
    ends = {"from_floor": start, "from_point": [x, 2], "to_floor": end, "to_point": [x, 2]}
    return {"type": "stair", "length": 5, **ends, **about}


def going_to(name, occupant=WHEELCHAIR, role="need"):
    return profile(asking("reached", role, rooms=name), occupant=occupant, name=name)


def named(plan, wanted):
    return [each.floor for each in improve(plan, wanted, moves=0, workers=1).obstacles if each.kind == "stair"]


TALL = house(flight("ground", "first"), flight("first", "attic", 3))


def test_a_stair_that_only_someone_who_climbs_needs_is_not_named():
    members = going_to("first"), going_to("attic", Occupant())
    assert named(TALL, household(*members)) == named(TALL, household(*reversed(members))) == ["ground"]


@pytest.mark.parametrize("role", ["need", "rule"])
def test_each_flight_on_the_way_is_named_and_none_beyond(role):
    assert named(TALL, going_to("attic", role=role)) == ["ground", "first"]
    assert named(TALL, going_to("first", role=role)) == ["ground"]


def test_a_flight_that_is_short_enough_is_not_named():
    plan = replace(TALL, links=(replace(TALL.links[0], steps=3), TALL.links[1]))
    assert named(plan, going_to("attic", Occupant(most_steps=3))) == ["first"]


def test_of_two_stairs_to_one_floor_one_is_named():
    plan = house(flight("ground", "first", 1), flight("ground", "first", 3), flight("first", "attic"))
    assert named(plan, going_to("first")) == ["ground"]
