"""The circle before the counters is found wherever erosion finds one, so no counter is moved for nothing."""

import random

import pytest
import shapely

from plans.packing.outlines import room_outlines
from tests.builders import WHEELCHAIR, door, dwelling, finding, fixture, floor, room, wall
from tests.oracles.floors import free_floor

RADIUS, NEAR, DOUBT = 0.75, 0.25, 0.015


def galley_off_a_room(seed):
    """A plan, and the part of it from which no wall hides the counters."""
    draw = random.Random(seed)
    width, depth, galley, run = draw.uniform(6, 8), draw.uniform(3, 4.5), draw.uniform(1.4, 2.3), draw.uniform(1.2, 3)
    screen = wall((width - run - draw.uniform(0, 1.6), galley), (width, galley))
    counters = [fixture("counter", width - run, 0, width, 0.6)]
    if seed % 2:
        counters.append(fixture("counter", width - 0.6, 0.61, width, galley - 0.1))
    rooms, doors = [room("kitchen", "kitchen", 0.5, 0.5)], [door(0, depth / 2, 1.0, entrance=True, leaf="sliding")]
    plan = dwelling(floor(width, depth, [screen], rooms=rooms, doors=doors, fixtures=counters))
    return plan, shapely.box(0, 0, width, galley)


def has_a_circle(plan, in_sight, doubt):
    (ground,) = plan.floors
    counters = shapely.union_all([each.outline for each in ground.fixtures])
    centres = free_floor(ground, room_outlines(ground)).buffer(-RADIUS - doubt).intersection(in_sight)
    return centres.intersects(counters.buffer(RADIUS + NEAR - doubt))


@pytest.mark.parametrize("seed", range(60))
def test_one_can_cook_just_where_a_circle_fits_by_a_counter(seed):
    plan, in_sight = galley_off_a_room(seed)
    is_met = finding(plan, "cook", WHEELCHAIR).met
    assert has_a_circle(plan, in_sight, -DOUBT) if is_met else not has_a_circle(plan, in_sight, DOUBT)


def test_the_galleys_are_of_both_kinds():
    assert {has_a_circle(*galley_off_a_room(seed), 0) for seed in range(60)} == {True, False}
