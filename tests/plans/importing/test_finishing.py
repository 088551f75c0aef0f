"""Rooms, openings and stairs from an untidy survey."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from shapely import Point, box

from plans.errors import InputError
from plans.importing.finishing import finish
from plans.importing.survey import FoundStair, Label, Survey, SurveyFloor
from plans.model.drawing import DrawnWall
from plans.model.parts import Fixture
from tests.plans.importing.surveys import door, row, shell, walls


def finished(*floors, **about):
    return finish(Survey(floors=floors, **about))


def types(drawing):
    return {room.name: room.type for floor in drawing.floors for room in floor.rooms}


def test_floor_in_no_room_becomes_corridor_and_the_note_says_so():
    drawing = finished(row(None, "Kitchen"))
    assert types(drawing) == {"Kitchen": "kitchen", "corridor 1": "corridor"}
    assert drawing.floors[0].rooms[1].outline.area == approx(3.8 * 3.8)
    assert "Floor that was in no room: corridor 1." in drawing.notes


def test_a_void_that_nothing_leads_into_is_no_room():
    assert types(finished(row("Kitchen", None, doors=[0]))) == {"Kitchen": "kitchen"}


def test_with_no_outlines_the_walls_give_the_rooms_and_labels_name_them():
    labels = (Label("3.80", (1, 1)), Label("Séjour", (2, 2)), Label("Chambre", (6, 2)))
    assert types(finished(row(None, None, labels=labels))) == {"Séjour": "living", "Chambre": "bedroom"}


def test_an_open_space_is_divided_among_its_labels_along_a_wall():
    floor = SurveyFloor(
        walls=shell(0, 0, 8, 4) + walls(((5, 0), (5, 2))),
        doors=(door(0, 2),),
        labels=(Label("Living", (2, 2)), Label("Kitchen", (7, 1))),
    )
    living, kitchen = sorted(finished(floor).floors[0].rooms, key=lambda room: room.outline.bounds)
    assert (living.type, kitchen.type) == ("living", "kitchen") and living.outline.touches(kitchen.outline)
    assert 4.89 < living.outline.bounds[2] < 5.11


def test_fixtures_type_what_the_name_does_not():
    fixtures = tuple(Fixture(type=kind, outline=box(x, 0.2, x + 0.8, 1)) for kind, x in (("shower", 1), ("bed", 5)))
    sink = Fixture(type="basin", outline=box(9, 0.2, 10, 1))
    drawing = finished(row("WC", "Room", "Kitchen", fixtures=(*fixtures, sink)))
    assert types(drawing) == {"WC": "bathroom", "Room": "bedroom", "Kitchen": "kitchen"}
    assert drawing.floors[0].fixtures[-1].type == "counter"


def test_names_are_made_unique_through_the_floors_and_a_roof_is_skipped():
    drawing = finished(row("Room", "room 2"), row("ROOM", "Roof", elevation=3))
    assert list(types(drawing)) == ["Room", "room 2", "ROOM 3"]
    assert len({floor.name for floor in drawing.floors}) == 2


def test_a_door_that_sticks_out_takes_its_walls_thickness_and_a_stray_one_is_skipped():
    floor = row("Hall", "Kitchen")
    drawing = finished(replace(floor, doors=(door(4.3, 2, depth=1.0), door(4, 2), door(2, 2), door(30, 2))))
    (kept,) = drawing.floors[0].doors
    assert (*kept.centre, kept.depth) == approx((4, 2, 0.2))
    assert any("Skipped 2 of the doors" in note for note in drawing.notes)


def test_a_stair_is_a_link_whose_ends_are_clear_of_it_and_on_its_side_of_the_walls():
    stair = FoundStair(foot=(3.4, 0.2), head=(3.9, 2), bottom=0, top=2.9, outline=box(2.9, 0.1, 3.9, 3.9))
    drawing = finished(row("Hall", "Kitchen"), row("Landing", "Bath", name="upper", elevation=2.8), stairs=(stair,))
    (link,) = drawing.links
    assert (link.from_floor, link.to_floor, link.steps) == ("ground", "upper", 16)
    for end in (link.from_point, link.to_point):
        assert end[0] < 4 and stair.outline.distance(Point(end)) > 0.44
    assert [len(floor.fixtures) for floor in drawing.floors] == [1, 1]


def test_a_slit_between_a_room_and_its_wall_is_masonry():
    floor = row("Hall")
    floor = replace(floor, rooms=(replace(floor.rooms[0], outline=box(0.1, 0.1, 3.85, 3.9)),))
    assert any(wall.outline.contains(Point(3.875, 2)) for wall in finished(floor).floors[0].walls)


def test_the_gap_that_a_door_fills_bears_as_its_wall_does():
    pieces = tuple(DrawnWall(outline=box(3.9, low, 4.1, high), bearing=True) for low, high in ((0, 1.55), (2.45, 4)))
    floor = finished(replace(row("Hall", "Bath"), walls=shell(0, 0, 8, 4) + pieces)).floors[0]
    assert [wall.bearing for wall in floor.walls if wall.outline.contains(Point(4, 2))] == [True]


def test_a_loft_that_only_a_stair_leads_to_is_a_room():
    stair = FoundStair(foot=(1, 1), head=(3, 1), bottom=0, top=3, outline=box(1, 0.5, 3, 1.5))
    drawing = finished(row("Hall"), row(None, doors=[], name="loft", elevation=3), stairs=(stair,))
    assert (len(drawing.floors), len(drawing.links)) == (2, 1)


@pytest.mark.parametrize(
    ("floor", "cause"),
    [
        (SurveyFloor(walls=shell(0, 0, 4, 4)), "no room was found"),
        (replace(row("Hall"), doors=(door(math.nan, 2),)), "no ordinary number"),
        (replace(row("Hall"), walls=shell(0, 0, 4000, 4)), "limit is 2000 m"),
        (replace(row("Hall"), doors=(door(0, 2),) * 5001), "limit is 5000"),
    ],
)
def test_what_cannot_be_a_plan_is_refused(floor, cause):
    with pytest.raises(InputError, match=cause):
        finished(floor)
