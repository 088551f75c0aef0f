"""Entrances, and choosing a floor or a dwelling."""

from dataclasses import replace

import pytest
from typer.testing import CliRunner

from improver import InputError, read_plan, write_plan
from improver.api.read_options import ReadOptions
from improver.cli import app
from plans.importing.finishing import finish
from plans.importing.survey import FoundStair, Survey
from tests.plans.importing.surveys import door, row

TWO_FLATS = row("Bad", "Küche", "Wohnen", "Treppenhaus", "Living", "Kitchen", "Bath", outer=False)


def imported(*floors, stairs=(), floor=(), dwelling=None, one=False, entrance=None, types=None):
    choices = ReadOptions.of(floor, dwelling, one, entrance, types, None, None)
    return choices.of_drawing(finish(Survey(floors=floors, stairs=stairs)), guess_entrances=True)


def entrances(plan):
    return [round(each.centre[0]) for floor in plan.floors for each in floor.doors if each.entrance]


def names(plan):
    return [room.name for room in plan.rooms]


def test_a_house_is_entered_by_its_hall_and_not_by_the_garden_door():
    house = row("Living", "Kitchen", "Hall", doors=range(4))
    assert entrances(imported(house)) == [12]
    assert entrances(imported(house, entrance="LIVING")) == entrances(imported(house, entrance="0.2, 2.1")) == [0]


@pytest.mark.parametrize("wanted", ["Kitchen", "Kitchn", "50,50"])
def test_an_entrance_that_is_not_there_is_refused_with_the_choices(wanted):
    with pytest.raises(InputError, match=r"Doors to the outside|Did you mean"):
        imported(row("Living", "Kitchen"), entrance=wanted)


def test_flats_are_entered_from_the_common_stair_and_all_are_kept_unless_one_is_needed():
    plan = imported(TWO_FLATS)
    assert (entrances(plan), len(plan.rooms)) == ([12, 16], 7)
    with pytest.raises(InputError, match=r"2 dwellings.*1: 43 m².*2: 43 m²"):
        imported(TWO_FLATS, one=True)


@pytest.mark.parametrize("dwelling", [2, "2", "kitchen"])
def test_a_dwelling_is_chosen_by_number_or_room(dwelling):
    plan = imported(TWO_FLATS, dwelling=dwelling)
    assert (names(plan), entrances(plan), len(plan.floors[0].doors)) == (["Living", "Kitchen", "Bath"], [16], 3)


def test_one_flat_is_scored_without_its_stairwell():
    floor = row("Stairs", "Hall", "Kitchen", "Bath")
    assert names(imported(floor, one=True)) == ["Hall", "Kitchen", "Bath"]


def test_a_houses_own_stair_is_no_common_part():
    stair = FoundStair(foot=(10, 1), head=(10, 3), bottom=0, top=3)
    upper = row("Bath", "Bedroom", "Stair 2", outer=False, name="upper", elevation=3)
    lower = row("Kitchen", "WC", "Stair")
    plan = imported(lower, upper, stairs=(stair,), one=True)
    assert (len(plan.rooms), len(plan.links), entrances(plan)) == (6, 1, [0])
    for wanted in ("UPPER", "2"):
        plan = imported(lower, upper, stairs=(stair,), floor=wanted)
        assert (names(plan), plan.links) == (["Bath", "Bedroom", "Stair 2"], ())
    with pytest.raises(InputError, match="1: ground; 2: upper"):
        imported(lower, upper, floor="attic")


def test_the_user_corrects_a_type():
    assert imported(row("X1"), types={"x1": "Office"}).rooms[0].type == "office"
    with pytest.raises(InputError, match='Did you mean "office"'):
        imported(row("X1"), types={"X1": "ofice"})


@pytest.mark.parametrize("suffix", [".json", ".geojson", ".sh3d"])
def test_a_converted_building_still_offers_its_dwellings(tmp_path, suffix):
    write_plan(imported(TWO_FLATS), path := tmp_path / f"building{suffix}")
    assert len(read_plan(path).rooms) == 7
    assert names(read_plan(path, dwelling=1)) == ["Bad", "Küche", "Wohnen"]
    assert "2 dwellings" in str(CliRunner().invoke(app, ["score", str(path)]).exception)
    assert CliRunner().invoke(app, ["score", str(path), "--dwelling", "2", "--json"]).stdout.startswith('{"score"')


def test_a_plan_with_two_ways_in_is_one_dwelling(tmp_path):
    doors = (door(0, 2, entrance=True), door(4, 2, entrance=True), door(8, 2), door(12, 2, entrance=True))
    write_plan(
        imported(replace(row("Hall", "Kitchen", "Bath", "Bedroom"), doors=doors)), path := tmp_path / "a.geojson"
    )
    assert len(read_plan(path, one_dwelling=True).rooms) == 4


def with_entrances(floor, *xs):
    return replace(floor, doors=tuple(replace(d, entrance=round(d.centre[0]) in xs) for d in floor.doors))


def test_a_room_with_its_own_way_in_is_part_of_its_flat_in_a_cad_file_too():
    floor = with_entrances(row("Bedroom", "Hall", "Kitchen", "Bath"), 0, 4)
    plan = imported(floor, one=True)
    assert len(plan.rooms) == 4 and any("Bedroom" in note and "--dwelling" in note for note in plan.notes)
    assert names(imported(floor, dwelling="bedroom")) == ["Bedroom"]


def test_a_room_off_the_common_stair_is_not_counted_as_a_dwelling():
    floor = with_entrances(row("Bad", "Küche", "Stairs", "Kitchen", "Bath", "Office", outer=False), 8, 12, 20)
    with pytest.raises(InputError, match="2 dwellings"):
        imported(floor, one=True)


def test_flats_with_no_kitchen_drawn_are_told_apart_in_every_format(tmp_path):
    floor = with_entrances(row("Wohnen", "Stairs", "Living", outer=False), 4, 8)
    write_plan(imported(floor), path := tmp_path / "a.geojson")
    for read in (lambda: imported(floor, one=True), lambda: read_plan(path, one_dwelling=True)):
        with pytest.raises(InputError, match="2 dwellings"):
            read()


def test_with_no_entrance_the_command_asks_for_one(tmp_path):
    plan = imported(replace(row("Living"), doors=(door(0, 2),)))
    (floor,) = plan.floors
    shut = replace(plan, floors=(replace(floor, doors=(replace(floor.doors[0], entrance=False),)),))
    write_plan(shut, path := tmp_path / "shut.json")
    asked = str(CliRunner().invoke(app, ["score", str(path)]).exception)
    assert "--entrance" in asked and "(0.00, 2.00) of Living" in asked
    assert CliRunner().invoke(app, ["score", str(path), "--entrance", "living"]).exit_code in (0, 1)
    assert entrances(read_plan(path, entrance="living")) == [0]
