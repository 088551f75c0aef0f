"""Clear widths, thresholds, and walls in layers."""

import pytest
from pytest import approx

from plans.importing.finishing import finish
from tests.plans.formats.ifc.models import Model, box


def room(**options):
    model = Model(**options)
    model.south = model.shell()[0]
    model.block("IfcSpace", (0, 0, 6, 4), Name="Living room")
    return model


def hang(model, width, *args, **more):
    return model.door(model.south, (1, -0.3, 1 + width, 0.1), *args, **more)


def lining(model, thickness=None, threshold=None):
    lengths = {"LiningThickness": thickness, "ThresholdThickness": threshold}
    return model.rooted("IfcDoorLiningProperties", **{k: v and v / model.scale for k, v in lengths.items()})


def panel(model, operation, share, position):
    values = {"PanelOperation": operation, "PanelWidth": share, "PanelPosition": position}
    return model.rooted("IfcDoorPanelProperties", PanelDepth=0.05 / model.scale, **values)


SWINGS, SLIDES, FIXED = "SWINGING", "SLIDING", "NOTDEFINED"
# The width, operation and panels of a door with linings of 0.05 m; then its clear width and its hinge's x.
DOORS = {
    "one leaf": (0.9, "SINGLE_SWING_RIGHT", [(SWINGS, 1.0, "MIDDLE")], 0.75, 1.9),
    "one slider": (0.9, "SLIDING_TO_LEFT", [(SLIDES, 1.0, "MIDDLE")], 0.8, None),
    "folding": (0.9, "FOLDING_TO_LEFT", [], 0.65, None),
    "unequal": (1.5, "DOUBLE_DOOR_SINGLE_SWING", [(SWINGS, 0.7, "RIGHT"), (SWINGS, 0.3, "LEFT")], 0.93, 2.45),
    "one share": (1.5, "DOUBLE_DOOR_SINGLE_SWING", [(SWINGS, 0.3, "LEFT"), (SWINGS, None, "RIGHT")], 0.93, 2.45),
    "wide sidelight": (2.1, "USERDEFINED", [(SWINGS, 0.4, "LEFT"), (FIXED, 0.6, "RIGHT")], 0.75, 1.05),
    "bypass": (1.5, "DOUBLE_DOOR_SLIDING", [(SLIDES, 0.5, "LEFT"), (SLIDES, 0.5, "RIGHT")], 0.7, None),
    "parting": (2.1, "USERDEFINED", [(each, 0.25, "NOTDEFINED") for each in (FIXED, SLIDES, SLIDES, FIXED)], 1, None),
}


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "mm"), ("IFC4", "ft")])
@pytest.mark.parametrize("name", DOORS)
def test_linings_and_panels_give_the_clear_width(name, schema, unit):
    width, operation, panels, clear, hinge = DOORS[name]
    model = room(schema=schema, unit=unit)
    hang(model, width, operation, sets=[lining(model, 0.05), *(panel(model, *each) for each in panels)])
    survey = model.survey()
    (door,) = survey.floors[0].doors
    assert (door.width, door.stated_clear_width, door.hinge and door.hinge[0]) == approx((width, clear, hinge))
    assert survey.doubts == ()


@pytest.mark.parametrize(
    ("operation", "name", "hinge"),
    [
        ("SWING_FIXED_RIGHT", "", 2.465),
        ("DOUBLE_DOOR_DOUBLE_SWING", "", 1.035),
        ("NOTDEFINED", "", 1.035),
        ("SINGLE_SWING_LEFT", "Tür mit Seitenteil", 1.035),
    ],
)
def test_a_leaf_of_unknown_size_is_half_the_door_and_a_doubt(operation, name, hinge):
    model = room()
    hang(model, 1.5, operation, Name=name)
    survey = model.survey()
    (door,), (doubt,) = survey.floors[0].doors, survey.doubts
    assert (door.clear_width, door.hinge[0], *doubt.place) == approx((0.675, hinge, 1.75, -0.1))


@pytest.mark.parametrize(
    ("values", "clear"),
    [
        ({"Clear Width": 0.76}, 0.76),
        ({"Lichte Durchgangsbreite": "78 cm"}, 0.78),
        ({"LiningThickness": 0.08}, 0.7),
        ({"ClearWidth": 0.9}, None),
        ({"ClearWidth": 0.0, "LiningThickness": 0.0}, None),
    ],
)
def test_the_doors_own_properties(values, clear):
    model = room(unit="mm")
    model.describe(hang(model, 0.9), "Office set", **values)
    assert model.floor().doors[0].stated_clear_width == clear


def test_a_quantity_in_a_unit_of_its_own_replaces_the_types_value():
    model = room()
    door = hang(model, 0.9, sets=[model.property_set("Door", {"ClearWidth": 0.85})])
    length = model.new(
        "IfcQuantityLength", "ClearWidth", None, model.new("IfcSIUnit", None, "LENGTHUNIT", "CENTI", "METRE"), 77.0
    )
    model.attach(door, model.rooted("IfcElementQuantity", Quantities=[length]))
    assert model.floor().doors[0].stated_clear_width == 0.77


def test_a_door_narrower_than_its_opening():
    model = room()
    hang(model, 1.0, OverallWidth=0.8)
    assert model.floor().doors[0].stated_clear_width == 0.73


@pytest.mark.parametrize(
    ("width", "leaves", "clear"),
    [(0.9, [(1, 1.9)], None), (0.9, [(1.09, 1.81)], 0.68), (1.4, [(1.03, 1.5), (1.5, 2.37)], 0.83)],
)
def test_the_mesh_shows_the_leaves_and_the_threshold(width, leaves, clear):
    model = room()
    solids = [model.prism(box(left, -0.06, right, -0.02), 0.04, 2.05) for left, right in leaves]
    hang(model, width, solids=[*solids, model.prism(box(1, -0.2, 1 + width, 0), 0, 0.04)])
    (door,) = model.floor().doors
    assert (door.stated_clear_width, door.threshold) == (clear, 0.04)


@pytest.mark.parametrize("attributes", [{"UserDefinedOperationType": "Galandage"}, {"Name": "Schiebetür"}])
def test_a_door_slides_by_its_words_unless_its_operation_is_stated(attributes):
    model = room()
    hang(model, 0.9, "USERDEFINED", **attributes)
    model.door(model.south, (3, -0.3, 3.9, 0.1), **attributes)
    assert [door.leaf for door in model.floor().doors] == ["sliding", "swing"]


def test_thresholds_in_linings_are_no_screed_however_many():
    model = room(schema="IFC2X3", unit="mm")
    for x in (0, 2, 4):
        model.door(model.south, (x, -0.3, x + 0.9, 0.1), sets=[lining(model, threshold=0.03)])
    assert [door.threshold for door in model.floor().doors] == [0.03] * 3


@pytest.mark.parametrize("kind", ["IfcSlab", "IfcWall", "IfcBuildingElementProxy"])
def test_a_low_element_across_a_doorway_is_its_threshold(kind):
    model = room()
    hang(model, 0.9)
    model.block(kind, (1, -0.2, 1.9, 0.05), top=0.07)
    floor = model.floor()
    assert (floor.doors[0].threshold, floor.fixtures) == (0.07, ())


@pytest.mark.parametrize("is_cut", [True, False])
def test_a_door_goes_through_a_cavity_wall_and_its_cladding(is_cut):
    model = room()
    hang(model, 0.9)
    outer = model.block("IfcWall", (-0.2, -0.42, 6.2, -0.3))
    if is_cut:
        model.opening(outer, (1, -0.5, 1.9, -0.25))
    model.block("IfcCovering", (0, 0, 6, 0.05), PredefinedType="CLADDING")
    survey = model.survey()
    (door,) = finish(survey).floors[0].doors
    assert door.outline.bounds == approx((1, -0.42, 1.9, 0.05))
    assert ["walled up" in doubt for doubt in survey.doubts] == ([] if is_cut else [True])
