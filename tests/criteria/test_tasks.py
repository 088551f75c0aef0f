"""The tasks of a day, on a home that is spoilt in one way at a time."""

import json
from dataclasses import replace

import pytest
from pytest import approx
from shapely import Point, Polygon

from improver import household, load_profile, score, write_plan
from tests.builders import door, dwelling, fixture, floor, room, turned, two_storeys, wall
from tests.builders import finding as finding_of
from tests.homes import failing, found, home, person

TASKS = ("use_toilet", "wash", "use_basin", "go_to_bed", "cook")
CHAIR = load_profile("wheelchair").occupant


@pytest.mark.parametrize("name", ["wheelchair", "powered-wheelchair", "walking-frame", "crutches"])
def test_a_fit_home_meets_the_needs(name):
    assert score(home(), name).needs_met


@pytest.mark.parametrize("degrees", [0, 27])
def test_each_task_has_a_trip_from_outside_to_its_room(degrees):
    verdict = score(turned(home(), degrees, 0, 0), "wheelchair")
    assert verdict.needs_met
    for task in TASKS:
        trip = found(verdict, task).trip
        assert trip.arrives and Polygon(trip.chair).area == approx(0.7 * 1.2)
        assert Polygon(trip.chair).centroid.distance(Point(trip.legs[-1].points[-1])) < 1e-6
    if not degrees:
        assert found(verdict, "wash").trip.legs[0].points[0][1] < -0.3
        assert Polygon(found(verdict, "use_toilet").trip.chair).bounds == approx((10.14, 0.23, 10.84, 1.43), abs=0.03)


@pytest.mark.parametrize(
    ("spoilt", "task", "words"),
    [
        ({"bidet": fixture("other", 10.2, 0, 10.5, 0.55)}, "use_toilet", "floor at the toilet lacks 0.3"),
        ({"shower": fixture("shower", 10.3, 2.1, 11.5, 3)}, "wash", "not level"),
        ({"shower": fixture("shower", 10.6, 2.1, 11.5, 3, level_access=True)}, "wash", "too small"),
        ({"shower": fixture("shower", 9.5, 1.2, 10.7, 2.1, level_access=True)}, "wash", "against a wall"),
        ({"shower": fixture("shower", 8.05, 0.9, 8.95, 2.1, level_access=True)}, "wash", "in a doorway"),
        ({"shower": fixture("bathtub", 9.8, 2.3, 11.5, 3)}, "wash", "no level shower"),
        (
            {"basin": fixture("basin", 11.1, 0.9, 11.5, 1.4), "b": fixture("other", 10.6, 1.1, 10.7, 1.2)},
            "use_basin",
            "lacks",
        ),
        ({"island": fixture("counter", 4.9, 1.3, 7.0, 1.5)}, "cook", "lacks"),
        ({"bed": fixture("bed", 1, 0.8, 2.9, 2.2)}, "go_to_bed", "against a wall"),
        ({"bed": fixture("bed", 0.6, 1.8, 2.5, 3.15)}, "go_to_bed", "against a wall"),
    ],
)
def test_a_task_that_cannot_be_done_says_why(spoilt, task, words):
    verdict = score(home(**spoilt), "wheelchair")
    assert not verdict.needs_met and task in failing(verdict)
    assert words in found(verdict, task).message
    assert not verdict.cannot_tell


@pytest.mark.parametrize(("side", "suits"), [("left", True), ("right", False), ("either", True), ("front", True)])
def test_the_side_of_transfer_is_the_seated_persons(side, suits):
    """The toilet faces north with the east wall close by, so the free floor is on its user's left."""
    assert found(score(home(), person(transfer=side)), "use_toilet").met == suits


def test_a_carer_needs_the_toilets_other_side():
    assert failing(score(home(), person(help="carer"))) == {"use_toilet"}
    moved = home(toilet=fixture("toilet", 10.3, 0, 10.7, 0.65, facing=90))
    assert score(moved, person(help="carer")).needs_met


def test_a_hoist_needs_a_wider_circle_than_a_carer():
    plan = home(wardrobe=fixture("other", 0, 0, 0.45, 3))
    assert (
        found(score(plan, person(help="carer", bed="care")), "go_to_bed").value
        < found(score(plan, person(help="hoist", bed="care")), "go_to_bed").value
    )


def test_one_who_takes_baths_needs_a_bath():
    assert failing(score(home(), person(wash="bath"))) == {"wash"}
    assert score(home(shower=fixture("bathtub", 9.8, 2.3, 11.5, 3)), person(wash="bath")).needs_met


def test_one_who_does_not_cook_needs_no_kitchen():
    plan = home(("bedroom", "corridor", "bathroom"), counter=None)
    assert "no kitchen" in score(plan, "wheelchair").cannot_tell[0]
    assert score(plan, person(cooks=False)).needs_met


def test_only_the_rooms_that_are_used_need_a_circle():
    def judged(**traits):
        verdict = score(home(("bedroom", "living", "bathroom")), person(**traits))
        return {each.room for each in verdict.findings if each.criterion == "turning_circle"}

    assert judged() == {"bed", "kitchen", "bath"}
    assert judged(rooms=["bedroom"]) == {"bed", "bath"}


def test_a_counter_behind_a_partition_is_neither_turned_before_nor_reached():
    plan = home(walls=[wall((4, 2.3), (7.4, 2.3))])
    assert failing(score(plan, "wheelchair")) >= {"cook", "reach_counters"}


def test_a_vanity_top_makes_no_kitchen():
    plan = home(("bedroom", "living", "bathroom"), counter=fixture("counter", 9.5, 2.55, 10.1, 3))
    assert "no kitchen" in score(plan, "wheelchair").cannot_tell[0]


def test_an_occupant_with_tasks_and_no_chair_is_given_one():
    verdict = score(home(entrance=0.7), person(width=0, length=0))
    assert not verdict.needs_met and any("0.70 by 1.20 m" in note for note in verdict.notes)


@pytest.mark.parametrize(("beds", "areas"), [(("single", "single"), [1.71, 1.71]), (("double", "double"), [2.66])])
def test_each_of_a_household_has_a_bed_unless_they_share_a_double(beds, areas):
    verdict = score(home(), household(*(person(bed=kind) for kind in beds)))
    assert [bed.outline.area for _, bed in verdict.placed] == approx(areas)


def test_a_counter_behind_a_narrow_gap_is_out_of_reach():
    plan = home(counter=fixture("counter", 4.05, 1.8, 5.3, 3))
    assert found(score(plan, "wheelchair"), "reach_counters").fails
    assert found(score(home(), "wheelchair"), "reach_counters").message.startswith("reaches 100%")


@pytest.mark.parametrize(("kind", "size"), [("single", 0.9 * 1.9), ("double", 1.4 * 1.9), ("care", 1.0 * 2.2)])
def test_a_bed_of_the_occupants_kind_is_placed(kind, size):
    verdict = score(home(), person(bed=kind))
    ((_, bed),) = verdict.placed
    assert bed.type == "bed" and bed.outline.area == approx(size) and bed.outline.bounds[2] < 4
    assert any("was placed" in note for note in verdict.notes)


def test_a_bed_that_is_drawn_is_used_and_a_cot_is_not():
    assert not score(home(bed=fixture("bed", 0, 2.1, 2, 3)), "wheelchair").placed
    assert score(home(bed=fixture("bed", 0, 2.4, 1.2, 3)), "wheelchair").placed


def test_of_a_single_bed_and_a_double_the_double_must_do():
    single, double = fixture("bed", 0, 2.1, 2, 3), fixture("bed", 5, 1.6, 7, 3)
    plan = home(("bedroom", "bedroom", "bathroom"), counter=double, bed=single)
    assert found(score(plan, person(cooks=False)), "go_to_bed").room == "kitchen"
    assert found(score(plan, person(cooks=False, bed="single")), "go_to_bed").room == "bed"


def test_the_placed_bed_is_an_obstacle():
    plan = home(wardrobe=fixture("other", 0, 0, 1.4, 3), shelves=fixture("other", 1.4, 2.7, 3.95, 3))
    assert score(plan, "wheelchair-circles").needs_met
    assert failing(score(plan, "wheelchair")) >= {"go_to_bed"}


@pytest.mark.parametrize(
    ("left_out", "words"),
    [
        ({"toilet": None}, "no toilet"),
        ({"basin": None}, "no basin"),
        ({"shower": None}, "no shower or bath"),
        ({"kinds": ("bedroom", "kitchen", "storage")}, "no bathroom"),
        ({"kinds": ("storage", "kitchen", "bathroom")}, "no room to sleep in"),
    ],
)
def test_no_verdict_on_what_the_plan_does_not_show(left_out, words, run, tmp_path):
    write_plan(home(**left_out), file := tmp_path / "plan.json")
    code, out, _ = run("score", file, "--profile", "wheelchair", "--json")
    printed = json.loads(out)
    assert (code, printed["needs_met"], printed["score"]) == (1, False, 0)
    assert [words in text for text in printed["cannot_tell"]] == [True]
    assert not any(each["fails"] for each in printed["findings"])
    assert "cannot tell" in run("score", file, "--profile", "wheelchair").out


def test_a_kitchen_with_no_counters_is_judged_by_its_circle():
    verdict = score(home(counter=None), "wheelchair")
    assert verdict.needs_met and any("no kitchen counter" in note for note in verdict.notes)


def off_a_corridor(corridor, opening):
    """A room whose door is entered from the side."""
    line = corridor + 0.05
    rooms = [room("hall", "corridor", 1, 0.4), room("room", "bedroom", 2, 3)]
    doors = [door(0, corridor / 2, 0.85, entrance=True), door(3, line, opening, leaf="sliding")]
    return dwelling(floor(6, 5, [wall((0, line), (6, line))], rooms=rooms, doors=doors))


@pytest.mark.parametrize(
    ("corridor", "opening", "enters"), [(1.0, 0.84, False), (1.1, 0.84, False), (1.2, 0.84, True), (1.0, 1.0, True)]
)
def test_a_door_is_entered_from_the_side_only_off_a_wide_enough_corridor(corridor, opening, enters):
    plan = off_a_corridor(corridor, opening)
    assert finding_of(plan, "reached", CHAIR, rooms="room").met == enters
    assert finding_of(plan, "reached", load_profile("wheelchair-circles").occupant, rooms="room").met


def test_the_planner_fails_a_corner_that_a_disc_gets_round():
    walls = [wall((0, 0.955), (3.045, 0.955), (3.045, 4), (3.045, 7)), wall((3.045, 4), (4, 4), open=True)]
    rooms = [room("hall", "corridor", 1, 0.4), room("store", "storage", 1, 3), room("end", "corridor", 3.5, 6)]
    plan = dwelling(floor(4, 7, walls, rooms=rooms, doors=[door(0, 0.45, 0.85, entrance=True)]))
    result = finding_of(plan, "reached", CHAIR, rooms="end")
    assert result.fails and "stopped in hall" in result.message and result.value > 0


def test_a_narrow_entrance_stops_the_chair():
    verdict = score(home(entrance=0.75), "wheelchair")
    assert failing(verdict) >= set(TASKS)
    assert "stopped at the entrance" in found(verdict, "wash").message
    assert Polygon(found(verdict, "wash").trip.stopped).distance(Point(6, 0)) < 0.5


def test_the_way_to_a_room_lies_indoors():
    walls = [wall((0, 3), (4, 3), (8, 3)), wall((4, 0), (4, 3))]
    rooms = [room("living", "living", 2, 1), room("bed", "bedroom", 6, 1), room("balcony", "balcony", 4, 4)]
    doors = [door(0, 1.5, entrance=True), door(2, 3, 1.0), door(6, 3, 1.0)]
    plan = dwelling(floor(8, 5, walls, rooms=rooms, doors=doors))
    assert finding_of(plan, "reached", load_profile("wheelchair-circles").occupant, rooms="bed").met
    assert finding_of(plan, "reached", CHAIR, rooms="bed").fails


@pytest.mark.parametrize(("link", "arrives"), [("lift", True), ("stair", False)])
def test_a_trip_goes_on_by_a_lift(link, arrives):
    task = finding_of(two_storeys(link), "go_to_bed", CHAIR)
    assert task.met == arrives
    assert [leg.floor for leg in task.trip.legs] == ["ground", "upper"] * arrives


def test_a_large_chair_raises_the_sizes_that_it_calls_for():
    verdict = score(home(), person(width=0.85, length=1.45))
    assert sum("was raised" in note for note in verdict.notes) == 3
    assert found(verdict, "turning_circle").least == approx(1.69)
    assert not score(home(entrance=0.9), person(width=0.85, length=1.45)).needs_met
    assert score(home(entrance=0.9), person()).needs_met


def test_a_pack_joined_to_a_person_says_what_it_said():
    def rules(wanted):
        return sorted((f.criterion, f.room or "", f.met) for f in score(plan, wanted).findings if f.clause)

    plan = home(entrance=0.75, bed=fixture("bed", 0, 1.6, 1.9, 3))
    assert rules("france,wheelchair") == rules("france") != []


def test_a_door_handle_in_a_corner_is_a_wish():
    def handle(y):
        plan, leaf = home(), {"leaf": "swing", "hinge": (8, y + 0.45), "open_tip": (8.9, y + 0.45)}
        (ground,) = plan.floors
        hung = replace(ground.doors[2], centre=(8, y), width=0.9, **leaf)
        plan = replace(plan, floors=(replace(ground, doors=(*ground.doors[:2], hung)),))
        return finding_of(plan, "door_handles", CHAIR, rooms="bath").value

    assert handle(1.5) == 0
    assert handle(0.55) == approx(0.2, abs=0.01)
