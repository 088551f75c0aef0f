"""Doors, windows, fixtures and stairs."""

import pytest
from pytest import approx

from tests.plans.formats.ifc.models import Model, box, cottage


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize(
    ("operation", "turn", "hinge", "tip"),
    [
        ("SINGLE_SWING_LEFT", 0, (1, 0), (1, 1)),
        ("SINGLE_SWING_RIGHT", 0, (2, 0), (2, 1)),
        ("SINGLE_SWING_LEFT", 180, (2, -0.2), (2, -1.2)),
        ("DOUBLE_DOOR_SINGLE_SWING", 0, (1.035, 0), (1.035, 0.465)),
    ],
)
def test_a_leaf_swings_towards_the_doors_y(schema, operation, turn, hinge, tip):
    model = Model(schema)
    model.door(model.shell()[0], (1, -0.5, 2, 0.5), operation, turn)
    (door,) = model.floor().doors
    assert (door.leaf, *door.hinge, *door.open_tip) == approx(("swing", *hinge, *tip))


def test_sliding_is_read_and_an_unknown_hinge_is_owned_up_to():
    model = Model()
    south = model.shell()[0]
    for x, operation in ((0, "SLIDING_TO_LEFT"), (2, "NOTDEFINED"), (4, "USERDEFINED")):
        model.door(south, (x, -0.2, x + 1, 0), operation)
    survey = model.survey()
    assert [door.leaf for door in survey.floors[0].doors] == ["sliding", "swing", "swing"]
    assert any("hinge side of 2 doors" in note for note in survey.notes)


def test_a_door_with_no_opening_is_placed_by_its_shape_less_its_trim():
    model = Model()
    model.shell()
    model.block("IfcDoor", (-0.07, 0, 0.97, 0.2), top=2.1, at=(6.2, 1, 0), turn=90, OverallWidth=0.9)
    assert model.floor().doors[0].outline.bounds == approx((6, 1, 6.2, 1.9))


def test_only_an_opening_that_one_can_walk_through_is_a_door():
    model = Model()
    south, north, *_ = model.shell()
    model.opening(south, (1, -2, 1.8, 2))
    model.opening(south, (3, -0.3, 4, 0.1), 0.9, 2.1)
    model.opening(north, (1, 3.9, 2, 4.1))
    survey = model.survey()
    (door,) = survey.floors[0].doors
    assert (door.leaf, door.width, door.depth) == ("none", approx(0.8), approx(0.2))
    assert any(note.startswith("Skipped 2 openings") for note in survey.notes)


def test_a_window_narrower_than_its_wall_is_thick_still_runs_along_it():
    model = Model()
    model.opening(model.block("IfcWall", (0, 0, 0.6, 4)), (-1, 1, 1, 1.4), 1, 2, model.add("IfcWindow"))
    (window,) = model.floor().windows
    assert (window.width, window.depth, window.angle % 180) == approx((0.4, 0.6, 90))


def test_a_curtain_wall_is_window_on_both_sides_of_its_door():
    model = cottage()
    curtain = model.add("IfcCurtainWall")
    for bounds in ((0, 8, 2, 8.1), (3, 8, 6, 8.1)):
        model.block("IfcPlate", bounds, within=curtain)
    model.block("IfcDoor", (2, 8, 3, 8.1), top=2.1, within=curtain)
    floor = model.floor()
    assert sorted(window.width for window in floor.windows) == approx([2, 3])
    assert floor.walls[-1].outline.bounds == approx((0, 8, 6, 8.1))


def test_fixtures_are_what_is_fixed_and_in_the_way():
    model = cottage()
    model.block("IfcSanitaryTerminal", (0, 0, 0.4, 0.7), top=0.4, PredefinedType="TOILETPAN")
    model.block("IfcSanitaryTerminal", (1, 0, 2, 1), top=0.01, Name="Douche")
    model.block("IfcFlowTerminal", (3, 0, 4.7, 0.75), top=0.6)
    model.add(
        "IfcFurniture", model.prism([(0, 4), (0, 2), (0.6, 2), (0.6, 3.4), (2, 3.4), (2, 4)], 0.86, 0.9), Name="Worktop"
    )
    model.block("IfcSanitaryTerminal", (1, 3.5, 1.5, 3.9), 0.7, 0.9, PredefinedType="SINK")
    model.block("IfcFurniture", (3, 3.6, 4, 4), 1.4, 2.1, Name="Kitchen wall unit")
    model.block("IfcLightFixture", (3, 2, 3.5, 2.5), top=1.5, Name="Kitchen uplighter")
    model.block("IfcFurniture", (4, 2, 6, 3), top=0.8, Name="Sofa")
    found = {each.type: (round(each.outline.area, 2), each.level_access) for each in model.floor().fixtures}
    assert found == {
        "toilet": (0.28, False),
        "shower": (1, True),
        "bathtub": (approx(1.275, abs=0.01), False),
        "counter": (2.04, False),
    }
    assert len(model.floor().fixtures) == 4


def two_floors():
    model = cottage()
    model.block("IfcSpace", (0, 0, 6, 4), 2.8, 5.3, Name="Bedroom", within=model.storey("Upper", 2.8))
    return model


def flight(model, steps, first_height, start, going, y):
    spans = [sorted((start + k * going, start + (k + 1) * going)) for k in range(steps)]
    heights = [first_height + 0.2 * k for k in range(steps)]
    return [model.prism(box(a, y, b, y + 1), z - 0.04, z) for (a, b), z in zip(spans, heights, strict=True)]


def test_a_stair_runs_from_its_lowest_tread_to_its_highest():
    model = two_floors()
    stair = model.add("IfcStair")
    model.add("IfcStairFlight", *flight(model, 13, 0.2, 5, -0.25, 0), within=stair)
    model.block("IfcRailing", (0, 1, 6, 1.3), top=3.8, within=stair)
    (found,) = model.survey().stairs
    assert (*found.foot, *found.head, found.bottom, found.top, found.steps) == approx((5.3, 0.5, 1.45, 0.5, 0, 2.8, 14))
    assert found.well.bounds == approx((1.75, 0, 5, 1))
    assert found.outline.bounds == approx((2.5, 0, 5, 1)), "one walks under the last treads"


def test_flights_that_are_stairs_of_their_own_are_joined_and_porch_steps_are_not():
    model = two_floors()
    model.add("IfcStair", *flight(model, 7, 0.2, 1, 0.25, 0))
    model.add("IfcStair", *flight(model, 7, 1.6, 2.75, -0.25, 1.2))
    model.add("IfcStair", *flight(model, 3, -0.4, 1, 0.25, -3))
    survey = model.survey()
    (found,) = survey.stairs
    assert (*found.foot, *found.head) == approx((0.7, 0.5, 0.7, 1.7))
    assert any(note.startswith("Skipped 1 stair") for note in survey.notes)


def test_a_ramp_runs_up_its_slope():
    model = two_floors()
    slope = model.prism([(0, 0), (30, 2.8), (30, 2.6), (0, -0.2)], 0, 1.2)
    slope.Position.Axis.DirectionRatios = (0.0, -1.0, 0.0)
    model.add("IfcRamp", slope)
    (found,) = model.survey().stairs
    assert (found.type, found.steps, found.top) == ("ramp", None, 2.8)
    assert (*found.foot, *found.head) == approx((-0.3, -0.6, 30.3, -0.6), abs=0.02)


def test_a_well_is_the_hole_in_the_slab_and_not_the_steps_that_it_covers():
    model = two_floors()
    model.add("IfcStair", *flight(model, 13, 0.2, 5, -0.25, 0))
    model.opening(model.block("IfcSlab", (0, 0, 6, 4), 2.6, 2.8), (1.75, 0, 4.25, 3), 2.5, 2.9)
    assert model.survey().stairs[0].well.bounds == approx((1.75, 0, 4.25, 3))


def test_a_room_that_a_stair_fills_is_a_stair():
    model = two_floors()
    model.add("IfcStair", *flight(model, 13, 0.2, 5, -0.25, -1.2))
    model.block("IfcSpace", (1.7, -1.2, 5, -0.2), Name="Room")
    assert [room.type for room in model.survey().floors[0].rooms] == [None, "stair"]


@pytest.mark.parametrize(
    ("sills", "thresholds"),
    [((0, 0.06, 0), [None, 0.06, None]), ((0.1, 0.1, 0.16), [None, None, 0.06]), ((-0.1, 0, 0.01), [None] * 3)],
)
def test_a_door_above_the_floor_has_a_threshold_unless_most_doors_are(sills, thresholds):
    model = Model()
    south = model.shell()[0]
    model.block("IfcSpace", (0, 0, 6, 4), Name="Living room")
    for k, sill in enumerate(sills):
        model.opening(south, (2 * k, -0.5, 2 * k + 0.9, 0.5), sill, filling=model.add("IfcDoor"))
    assert [door.threshold for door in model.floor().doors] == thresholds


def test_a_space_below_the_rest_of_its_floor_has_a_level():
    model = Model()
    model.shell()
    model.block("IfcSpace", (0, 0, 4, 4), Name="Living room")
    model.block("IfcSpace", (4, 0, 6, 4), -0.3, Name="Kitchen")
    assert [room.level for room in model.floor().rooms] == [None, -0.3]
