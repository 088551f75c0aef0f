"""Overlaps, corners, proportions and zones."""

import math

import pytest
from pytest import approx

from criteria.evaluator import Evaluator
from criteria.grading import grade_move
from criteria.verdict import verdict
from improver import InputError
from plans.packing.packed import PackedPlan
from tests.builders import asking, door, dwelling, finding, findings, in_a_row, profile, room, studio, turned, wall


def shaped(*corners):
    """One room with these corners, anticlockwise from the origin, entered from the west."""
    contour = wall(*corners, corners[0], thickness=[0, 0.3])
    return dwelling({"walls": [contour], "rooms": [room("r", "living", 0.5, 1)], "doors": [door(0, 1, entrance=True)]})


WEDGE = shaped((0, 0), (7, 0), (3, 4), (0, 4))  # 90°, 45°, 135°, 90°
ELL = shaped((0, 0), (4, 0), (4, 2), (2, 2), (2, 4), (0, 4))


def test_rooms_side_by_side_do_not_overlap():
    found = finding(in_a_row("living", "bedroom"), "no_overlap")
    assert (found.met, str(found)) == (True, "0 rooms lie inside another, and none should")


def test_a_room_within_the_hole_of_another_does_not_overlap_it():
    core = wall((2, 2), (4, 2), (4, 4), (2, 4), (2, 2))
    plan = studio(6, 6, [core], rooms=[room("ring", "corridor", 1, 1), room("core", "wc", 3, 3)])
    assert finding(plan, "no_overlap").met


def test_a_room_laid_on_another_overlaps_it():
    """No valid plan has an overlap, so one outline is pushed onto the other inside the State."""
    packed = PackedPlan(in_a_row("living", "bedroom"))
    evaluator = Evaluator(packed, profile(asking("no_overlap")))
    under, over = packed.state["outlines"][0]["edges"], packed.state["outlines"][1]["edges"]
    for axis in "xy":
        over[axis][:4] = (under[axis][:4] + under[axis][:4].mean()) / 2
    for key in ("ux", "uy", "next", "previous"):
        over[key] = under[key]
    over["length"] = under["length"] / 2
    grade_move(packed.state, 0, 0)
    (found,) = verdict(evaluator).failures
    assert str(found) == "1 rooms lie inside another, and none should"
    assert 0 < found.place[0] < 3.95 and 0 < found.place[1] < 4


@pytest.mark.parametrize(
    ("plan", "degrees", "sharpest", "grade"),
    [(studio(), 60, 90, 1), (ELL, 90, 90, 1), (WEDGE, 45, 45, 1), (WEDGE, 50, 45, 0.5), (WEDGE, 60, 45, 0)],
)
def test_the_sharpest_corner(plan, degrees, sharpest, grade):
    found = finding(plan, "least_angle", degrees=degrees)
    assert (found.value, found.grade, found.met) == (approx(sharpest), approx(grade), grade == 1)
    assert found.message == f"sharpest corner {sharpest}°, should be at least {degrees}°"


def test_the_sharpest_corner_is_placed_on_the_users_sheet():
    assert finding(turned(WEDGE, 90, east=100, north=200), "least_angle").place == approx((100, 207), abs=0.002)


def test_the_tip_of_a_stub_is_a_square_corner():
    plan = studio(walls=[wall((2, 0), (2, 1))])
    assert (finding(plan, "least_angle").value, finding(plan, "angles").value) == approx((90, 1))


def test_a_chamfer_of_a_few_centimetres_is_no_corner():
    assert finding(shaped((0, 0), (3.97, 0), (4, 0.03), (4, 4), (0, 4)), "angles").met


@pytest.mark.parametrize(
    ("plan", "parameters", "share"),
    [
        (ELL, {}, 1),
        (WEDGE, {}, 0.5),
        (ELL, {"intervals": [(90, 90)]}, 5 / 6),
        (WEDGE, {"intervals": [(40, 90)]}, 0.75),
        (WEDGE, {"intervals": [(140, 130), (45, 90)]}, 1),
    ],
)
def test_the_share_of_corners_within_intervals(plan, parameters, share):
    found = finding(plan, "angles", **parameters)
    assert (found.value, found.grade, found.met) == (approx(share), approx(share), share == 1)


def test_angles_are_explained_with_their_intervals():
    assert finding(WEDGE, "angles").message == "50% of corners are within 85-95°, 175-185°, 265-275°, and all should be"


@pytest.mark.parametrize(
    ("plan", "ratio", "grade"),
    [
        (studio(4, 4), 1, 1),
        (studio(8, 2), 1.25, 1 - 0.25 / (3 / math.sqrt(5) - 1)),
        (studio(10, 2), 3 / math.sqrt(5), 0),
        (ELL, 4 / math.sqrt(12), 1 - (4 / math.sqrt(12) - 1) / (3 / math.sqrt(5) - 1)),
    ],
    ids=["square", "4 by 1", "5 by 1", "L"],
)
def test_a_shape_is_graded_from_a_square_down_to_five_by_one(plan, ratio, grade):
    found = finding(plan, "reasonable_shape")
    assert (found.value, found.grade) == approx((ratio, grade), abs=1e-9)
    assert found.message == f"perimeter {ratio:.2f} times that of a square of its area, should be at most 1.00"


def test_a_longer_shape_can_be_allowed():
    assert finding(studio(8, 2), "reasonable_shape", ratio=1.25).met


def zoned(*box):
    return in_a_row("living", "kitchen", zones=[{"name": "Drains", "room": "a", "box": box}])


@pytest.mark.parametrize(("east", "outside"), [(3, 0), (3.95, 0), (4.15, 0.2)], ids=["inside", "flush", "astride"])
@pytest.mark.parametrize("degrees", [0, 33.3])
def test_how_far_a_zone_is_out_of_its_room(east, outside, degrees):
    found = finding(turned(zoned(east - 1, 0.5, east, 1.5), degrees), "zone_of_interest")
    assert (found.value, found.met) == (approx(outside, abs=0.002), outside == 0)
    assert str(found) == f'a: zone "Drains" is {outside:.2f} m out of the room, and should be wholly in it'


def test_a_zone_in_the_next_room_is_out_by_the_distance_to_its_far_side():
    found = finding(zoned(5, 1, 6, 2), "zone_of_interest")
    assert (found.value, found.grade, found.place) == (approx(6 - 3.95), 0, approx((5.5, 1.5)))


def test_zones_are_chosen_by_name_in_any_case():
    zones = [{"name": "drains", "room": "a", "box": [1, 1, 2, 2]}, {"name": "flue", "room": "b", "box": [1, 3, 2, 4]}]
    plan = in_a_row("living", "kitchen", zones=zones)
    assert {name: each.met for name, each in findings(plan, "zone_of_interest").items()} == {"a": True, "b": False}
    assert finding(plan, "zone_of_interest", zones="DRAINS").room == "a"


@pytest.mark.parametrize(("plan", "remedy"), [(zoned(1, 1, 2, 2), 'Did you mean "drains"'), (studio(), "Draw it")])
def test_an_unknown_zone_is_refused(plan, remedy):
    with pytest.raises(InputError, match=f'no zone "drain". {remedy}'):
        finding(plan, "zone_of_interest", zones="drain")
