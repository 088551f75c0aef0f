"""A door's own clear width: in the verdict, in the works and in the files. Also the verdict's close calls."""

from dataclasses import replace

import pytest
from pytest import approx

from improver import Door, InputError, improve, move_door, read_plan, score, write_plan
from tests.builders import asking, door, dwelling, floor, profile, room, wall
from tests.homes import failing, home

ENTRANCE, BEDROOM, BATHROOM = range(3)


def with_door(plan, number, **changes):
    doors = tuple(replace(door, **changes) if k == number else door for k, door in enumerate(plan.floors[0].doors))
    return replace(plan, floors=(replace(plan.floors[0], doors=doors),))


def close_calls(plan):
    return [each for each in score(plan, "wheelchair").doubts if "only just" in each or "no clear width" in each]


def test_the_old_rule_is_the_default_and_follows_the_opening():
    door = Door(centre=(0, 0), angle=0, width=0.9, depth=0.1)
    assert [door.clear_width, replace(door, width=1).clear_width] == approx([0.83, 0.93])
    assert replace(door, stated_clear_width=0.74).clear_width == 0.74


@pytest.mark.parametrize(("hinge", "offset"), [(-0.65, -0.245), (0.65, 0.245), (-0.16, 0.245)])
def test_the_clear_way_is_beside_the_hinge(hinge, offset):
    leaf = {"leaf": "swing", "hinge": (hinge, 0), "open_tip": (hinge, 0.78), "stated_clear_width": 0.74}
    assert Door(centre=(0, 0), angle=0, width=1.3, depth=0.1, **leaf).clear_offset == approx(offset)


@pytest.mark.parametrize("profile", ["wheelchair", "wheelchair-circles"])
def test_a_wide_opening_with_a_narrow_leaf_fails(profile):
    assert score(home(), profile).needs_met
    assert not score(with_door(home(), BATHROOM, stated_clear_width=0.6), profile).needs_met


def test_a_narrow_leaf_is_replaced_and_the_saved_plan_passes(tmp_path):
    result = improve(with_door(home(), BATHROOM, stated_clear_width=0.6), "wheelchair", moves=16_000, workers=1)
    assert result.needs_met and [work.kind for work in result.works] == ["door_replaced"]
    assert result.price > 0 and "only 0.60 m clear" in result.works[0].description
    write_plan(result.plan, tmp_path / "mended.geojson")
    assert score(read_plan(tmp_path / "mended.geojson"), "wheelchair").needs_met


def test_an_entrance_with_a_sidelight_is_replaced_in_its_opening():
    plan = with_door(home(entrance=1.3), ENTRANCE, stated_clear_width=0.65)
    assert failing(score(plan, "wheelchair"))
    result = improve(plan, "wheelchair", moves=50, workers=1)
    door = result.plan.floors[0].doors[ENTRANCE]
    assert result.needs_met and [work.kind for work in result.works] == ["door_replaced"]
    assert door.width == approx(1.3) and 0.77 <= door.clear_width < 1


def test_resizing_by_hand_keeps_what_the_frame_takes():
    plan = with_door(home(), BATHROOM, stated_clear_width=0.8)
    assert move_door(plan, plan.floors[0].doors[BATHROOM], width=1.1).floors[0].doors[2].clear_width == approx(0.9)


@pytest.mark.parametrize("suffix", ["json", "geojson", "dxf", "sh3d", "ifc"])
def test_every_format_keeps_it(tmp_path, suffix):
    write_plan(with_door(home(), BATHROOM, stated_clear_width=0.62), tmp_path / f"a.{suffix}")
    doors = sorted(read_plan(tmp_path / f"a.{suffix}").floors[0].doors, key=lambda door: door.centre)
    assert [door.stated_clear_width for door in doors] == [None, None, approx(0.62)]


@pytest.mark.parametrize("clear", [0.0, 74.0])
def test_one_that_cannot_be_is_refused(clear):
    with pytest.raises(InputError, match="the clear width of the door at"):
        score(with_door(home(), BATHROOM, stated_clear_width=clear))


def test_the_verdict_says_when_it_leans_on_the_default():
    tight = with_door(home(), BATHROOM, width=0.86)
    (doubt,) = close_calls(tight)
    assert "between" in doubt and "bath" in doubt and doubt.place == approx((8, 1.5))
    assert not close_calls(home()) and not close_calls(with_door(tight, BATHROOM, stated_clear_width=0.79))


@pytest.mark.parametrize(("clear", "words"), [(0.78, "passes only just"), (0.75, "fails only just")])
def test_a_scan_lists_what_is_decided_by_less_than_its_accuracy(clear, words):
    plan = with_door(home(), BATHROOM, stated_clear_width=clear)
    found = close_calls(replace(plan, accuracy=0.04))
    assert found and all(words in each and "tape" in each for each in found)
    assert not close_calls(plan)


@pytest.mark.parametrize("suffix", ["json", "geojson"])
def test_the_accuracy_is_saved(tmp_path, suffix):
    write_plan(replace(home(), accuracy=0.03), tmp_path / f"a.{suffix}")
    assert read_plan(tmp_path / f"a.{suffix}").accuracy == 0.03


def test_a_room_that_cannot_be_narrowed_is_named_and_the_rest_are_still_tried():
    rooms = [room("a", "living", 1, 1), room("slot", "storage", 4.07, 1), room("b", "bedroom", 5, 1)]
    walls = [wall((4, 0), (4, 4)), wall((4.14, 0), (4.14, 4))]
    plan = dwelling(floor(5.66, 4, walls, rooms=rooms, doors=[door(0, 2, entrance=True)]))
    wanted = profile(asking("area_at_least", rooms="a", area=15.7))
    doubts = score(replace(plan, accuracy=0.05), wanted).doubts
    assert [("margins in slot" in each, "passes only just" in each) for each in doubts] == [(0, 1), (1, 0)]
