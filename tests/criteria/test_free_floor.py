"""Each rectangle of free floor, 1 cm inside and outside its limit, upright and turned, against shapely."""

import itertools

import pytest
import shapely
from shapely import affinity, box

from plans.tracing.draw import draw
from tests.builders import WHEELCHAIR, door, finding, findings, fixture, in_a_row, studio, turned
from tests.oracles.floors import free_floor, swing

pytestmark = [pytest.mark.parametrize("degrees", [0, 31.7]), pytest.mark.parametrize("spare", [0.01, -0.01])]


def is_free(plan, degrees, shapes, swings=False, but=()):
    """Whether any of some shapes, given on the upright sheet, lies on the free floor of the turned one."""
    floor = turned(plan, degrees).floors[0]
    outlines = [room.outline for room in draw(turned(plan, degrees)).floors[0].rooms]
    free = shapely.union_all([free_floor(floor, outlines), *(floor.fixtures[k].outline for k in but)])
    free = free.difference(shapely.union_all([swing(each) for each in floor.doors if swings and each.hinge]))
    placed = (affinity.translate(affinity.rotate(shape, degrees, origin=(0, 0)), 310, -120) for shape in shapes)
    return bool(shapely.covers(free.buffer(1e-4), list(placed)).any())


def anywhere(width, depth, reach=3.2):
    steps = [k / 100 for k in range(0, int(100 * reach), 5)]
    return [
        box(x, y, x + w, y + d) for x, y in itertools.product(steps, steps) for w, d in {(width, depth), (depth, width)}
    ]


def test_a_rectangle_between_a_wall_and_a_counter(degrees, spare):
    plan = studio(2.0 + spare, 3, fixtures=[fixture("counter", 1.4 + spare, 0, 2.0 + spare, 3)])
    found = finding(turned(plan, degrees), "free_rectangle", WHEELCHAIR, width=1.4, length=1.7)
    assert found.met == is_free(plan, degrees, anywhere(1.4, 1.7)) == (spare > 0)
    assert found.value == pytest.approx(max(-spare, 0), abs=1e-6)


@pytest.mark.parametrize("swings", [True, False])
def test_a_square_beyond_a_doors_swing(degrees, spare, swings):
    doors = [door(0, 0.75, entrance=True, hinge=[0, 0.3], open_tip=[0.9, 0.3])]
    plan = studio(2.4 + spare, 1.5, doors=doors)
    found = finding(turned(plan, degrees), "free_rectangle", width=1.5, length=1.5, clear_of_swings=swings)
    assert found.met == is_free(plan, degrees, anywhere(1.5, 1.5), swings) == (spare > 0 or not swings)


def test_a_square_behind_a_narrow_door_is_not_reached(degrees, spare):
    plan = turned(in_a_row("living", "bedroom", width=0.84 + spare), degrees)
    assert findings(plan, "free_rectangle", WHEELCHAIR, width=1.5, length=1.5)["b"].met == (spare > 0)


@pytest.mark.parametrize("hinge_y", [1.55, 2.45])
@pytest.mark.parametrize("tight", ["latch", "depth"])
def test_the_pull_side_of_a_door(degrees, spare, hinge_y, tight):
    way = 1 if hinge_y < 2 else -1
    latch = 2 + way * 0.45
    ys = sorted((latch + way * (0.45 + spare), latch + way * 1.2))
    cupboard = (4.05, ys[0], 4.6, ys[1]) if tight == "latch" else (5.55 + spare, 1, 6.2, 3)
    doors = [door(0, 2, entrance=True), door(4, 2, hinge=[4.05, hinge_y], open_tip=[4.95, hinge_y])]
    plan = in_a_row("living", "bedroom", doors=doors, fixtures=[fixture("other", *cupboard)])
    found = findings(turned(plan, degrees), "door_space", pull=[{"depth": 1.5, "latch": 0.45}])
    needed = box(4.05, min(hinge_y, latch + way * 0.45), 5.55, max(hinge_y, latch + way * 0.45))
    assert found["b"].met == is_free(plan, degrees, [needed]) == (spare > 0) and found["a"].met


def test_the_push_side_needs_only_one_of_its_approaches(degrees, spare):
    doors = [door(0, 2, entrance=True), door(4, 2, hinge=[4.05, 1.55], open_tip=[4.95, 1.55])]
    plan = in_a_row("living", "bedroom", doors=doors, fixtures=[fixture("other", 2, 0.5, 2.9 - spare, 3.5)])
    push = [{"depth": 1.2}, {"depth": 1.05, "latch": 0.6}]
    needed = [box(2.75, 1.55, 3.95, 2.45), box(2.9, 1.55, 3.95, 3.05)]
    assert (
        findings(turned(plan, degrees), "door_space", push=push)["a"].met
        == is_free(plan, degrees, needed)
        == (spare > 0)
    )


@pytest.mark.parametrize("side", [1, -1])
def test_transfer_space_beside_a_toilet_in_a_corner(degrees, spare, side):
    def mirrored(west, south, east, north):
        return (west, south, east, north) if side > 0 else (3 - east, south, 3 - west, north)

    parts = [
        fixture("toilet", *mirrored(0, 0, 0.4, 0.65), facing=90),
        fixture("basin", *mirrored(1.2 + spare, 0, 1.8, 0.45)),
    ]
    plan = studio(3, 4, kind="bathroom", fixtures=parts)
    needed = [box(*mirrored(0.4, 0, 1.2, 1.3)), box(*mirrored(-0.8, 0, 0, 1.3))]
    assert (
        finding(turned(plan, degrees), "toilet_transfer", WHEELCHAIR).met
        == is_free(plan, degrees, needed)
        == (spare > 0)
    )


def test_a_toilets_axis_keeps_off_the_wall_and_it_has_floor_before_it(degrees, spare):
    plan = studio(3, 4, kind="wc", fixtures=[fixture("toilet", 0.2 + spare, 0, 0.6 + spare, 0.65, facing=90)])
    found = finding(turned(plan, degrees), "toilet_transfer", side=1.07, other_side=0.4, depth=1.42, from_axis=True)
    assert found.met == is_free(plan, degrees, [box(spare, 0, 1.47 + spare, 1.42)], but=[0]) == (spare > 0)
    plan = studio(3, 1.85 + spare, kind="wc", fixtures=[fixture("toilet", 2, 0, 2.4, 0.65, facing=90)])
    found = finding(turned(plan, degrees), "toilet_transfer", side=0, front_width=0.8, front_depth=1.2)
    assert found.met == is_free(plan, degrees, [box(1.8, 0.65, 2.6, 1.85)]) == (spare > 0)


@pytest.mark.parametrize("drawn", [True, False])
def test_a_bed_with_its_passages(degrees, spare, drawn):
    bed = [fixture("bed", 0.9, 0, 2.3, 1.9, facing=90)] * drawn
    plan = studio(3.2, 3.1 + spare, kind="bedroom", fixtures=bed, doors=[door(0, 2.6, entrance=True)])
    found = finding(turned(plan, degrees), "bed_space", side=0.9, other_side=0.9, foot=1.2)
    assert found.met == is_free(plan, degrees, anywhere(3.2, 3.1, 0.3), but=[0] * drawn) == (spare > 0)


def test_the_passage_between_two_runs_but_not_in_the_corner_of_an_l(degrees, spare):
    counters = [(1, 0, 4, 0.6), (3.4, 0.6, 4, 2.1 + spare), (1, 2.1 + spare, 4, 2.7 + spare)]
    plan = studio(4, 2.7 + spare, kind="kitchen", fixtures=[fixture("counter", *each) for each in counters])
    found = finding(turned(plan, degrees), "kitchen_passage", width=1.5)
    assert found.met == is_free(plan, degrees, [box(1, 0.6, 3.4, 2.1)]) == (spare > 0)
