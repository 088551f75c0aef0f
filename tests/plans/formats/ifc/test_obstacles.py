"""What blocks is what is there, and stands between the floor and head height."""

import pytest
import shapely
from pytest import approx

from plans.geometry.faces import polygons_of
from tests.plans.formats.ifc.models import Model, box, cottage


def blocked(model):
    """Return what stands on the cottage's floor."""
    floor = model.floor()
    outlines = [wall.outline for wall in floor.walls] + [f.outline for f in floor.fixtures if not f.level_access]
    return shapely.MultiPolygon(polygons_of(shapely.union_all(outlines).intersection(shapely.box(0, 0, 6, 4))))


@pytest.mark.parametrize(
    "kind",
    "IfcWall IfcColumn IfcChimney IfcCurtainWall IfcRailing IfcCovering IfcMember IfcPlate IfcBeam IfcSpaceHeater "
    "IfcBuildingElementProxy IfcSlab".split(),
)
def test_only_what_is_below_head_height_blocks(kind):
    model = cottage(unit="mm")
    model.block(kind, (1, 1, 3, 1.2), top=0.3)
    model.block(kind, (1, 2, 3, 2.2), 1.5, 1.8)
    model.block(kind, (1, 3, 3, 3.2), 2.0, 2.5)
    area = blocked(model)
    assert (area.area, *area.bounds) == approx((0.8, 1, 1, 3, 2.2))


def test_a_column_blocks_with_its_shaft_and_not_its_capital():
    model = cottage()
    model.add("IfcColumn", model.prism(box(2, 1, 3, 2), 0, 2.2), model.prism(box(1, 0.5, 4, 3), 2.2, 2.5))
    assert blocked(model).area == approx(1)


def test_walls_in_one_mesh_leave_their_room_free():
    model = Model()
    sides = (-0.2, -0.2, 6.2, 0), (-0.2, 4, 6.2, 4.2), (-0.2, 0, 0, 4), (6, 0, 6.2, 4)
    model.add("IfcWall", *(model.prism(box(*side)) for side in sides))
    assert [wall.outline.area for wall in model.floor().walls] == approx([4.16])


@pytest.mark.parametrize("sill", [0.0, 0.08])
def test_a_doorway_in_a_walls_mesh_is_a_door(sill):
    model = cottage()
    side = [(0, -0.2), (6, -0.2), (6, 2.5), (0, 2.5)]
    if sill:
        pieces = [box(0, -0.2, 6, sill), box(0, sill, 2, 2.1), box(2.9, sill, 6, 2.1), box(0, 2.1, 6, 2.5)]
    else:
        pieces = [[side[0], (2, -0.2), (2, 2.1), (2.9, 2.1), (2.9, -0.2), *side[1:]]]
    model.add("IfcWall", *(model.mesh(piece, 2, 2.1) for piece in pieces))
    _, door = model.floor().doors
    assert (door.leaf, door.threshold, *door.outline.bounds) == approx(("none", sill or None, 2, 2, 2.9, 2.1))
    assert blocked(model).area == approx(0.6)


def test_a_hatch_in_a_walls_mesh_is_no_door():
    model = cottage()
    pieces = box(0, 0, 6, 0.9), box(0, 0.9, 2, 2.1), box(3, 0.9, 6, 2.1), box(0, 2.1, 6, 2.5)
    model.add("IfcWall", *(model.mesh(piece, 2, 2.1) for piece in pieces))
    assert len(model.floor().doors) == 1


@pytest.mark.parametrize(("bay", "in_a_wall"), [(1.0, True), (0.6, False)])
def test_nobody_passes_between_bare_studs(bay, in_a_wall):
    model = cottage()
    wall = model.add("IfcWall") if in_a_wall else None
    for k in range(4):
        model.block("IfcMember", (1 + k * bay, 2, 1.05 + k * bay, 2.1), top=2.4, within=wall)
    model.block("IfcMember", (1, 2, 1.05 + 3 * bay, 2.1), 2.4, 2.5, within=wall)
    assert (blocked(model).area, len(model.floor().doors)) == (approx(0.1 * (3 * bay + 0.05)), 1)


def test_the_railing_of_a_porch_makes_no_room():
    model = cottage()
    for bounds in ((0, -2, 0.05, -0.2), (0, -2.05, 3, -2), (2.95, -2, 3, -0.2)):
        model.block("IfcRailing", bounds, top=1)
    assert len(model.floor().walls) == 4


def test_a_sloping_roof_blocks_where_it_is_low():
    model = cottage()
    model.add("IfcSlab", model.mesh([(0, 0.9), (3, 3.9), (3, 4.1), (0, 1.1)], -1, 5), PredefinedType="ROOF")
    assert blocked(model).bounds == approx((0, 0, 1, 4), abs=1e-3)


@pytest.mark.parametrize(
    ("attributes", "area", "doubts"),
    [
        ({"Name": "Object 7"}, 0.5, 1),
        ({"Name": "Trennwand"}, 0.5, 0),
        ({"Name": "Sofa"}, 0, 0),
        ({"PredefinedType": "PROVISIONFORSPACE"}, 0, 0),
    ],
)
def test_an_element_of_no_class(attributes, area, doubts):
    model = cottage()
    model.block("IfcBuildingElementProxy", (2, 2, 3, 2.5), top=1, **attributes)
    assert (blocked(model).area, len(model.survey().doubts)) == (approx(area), doubts)


def test_a_kerb_too_low_to_block_is_a_doubt():
    model = cottage()
    model.block("IfcWall", (0, 2, 6, 2.1), top=0.04)
    assert [doubt.place for doubt in model.survey().doubts] == [approx((3, 2.05))]


SHOWERS = {
    "a riser rail": ([((0, 0.5, 0.05, 0.55), 1, 2)], True, 0),
    "a screen": ([((1.19, 0, 1.2, 1.2), 0, 2)], True, 0.012),
    "a kerb": ([((1.15, 0, 1.2, 1.2), 0, 0.08)], False, 1.44),
    "a cabin": ([((1.19, 0, 1.2, 1.2), 0, 2), ((0, 1.19, 1.2, 1.2), 0, 2)], False, 1.44),
}


@pytest.mark.parametrize("name", SHOWERS)
def test_a_flush_shower_with(name):
    parts, is_level, area = SHOWERS[name]
    model = cottage()
    solids = [model.prism(box(*bounds), low, high) for bounds, low, high in [((0, 0, 1.2, 1.2), 0, 0.02), *parts]]
    model.add("IfcSanitaryTerminal", *solids, PredefinedType="SHOWER")
    assert (model.floor().fixtures[0].level_access, blocked(model).area) == (is_level, approx(area, abs=1e-4))


def test_a_wet_room_on_a_raised_floor_keeps_its_toilet():
    model = cottage()
    model.block("IfcSpace", (7, 0, 9, 2), 0.17, Name="Bathroom")
    model.block("IfcSanitaryTerminal", (7, 0, 9, 2), 0.17, 0.18, PredefinedType="SHOWER")
    model.block("IfcSanitaryTerminal", (7, 0, 7.4, 0.7), 0.17, 0.6, PredefinedType="TOILETPAN")
    assert [(each.type, each.level_access) for each in model.floor().fixtures] == [("shower", True), ("toilet", False)]


@pytest.mark.parametrize(
    ("values", "is_gone"),
    [
        ({"Status": ["DEMOLISH"]}, True),
        ({"status": "Temporary"}, True),
        ({"Renovation Status": "To Be Demolished"}, True),
        ({"Umbau-Status": "Abbruch"}, True),
        ({"État de rénovation": "À démolir"}, True),
        ({"Phase Demolished": "New Construction"}, True),
        ({"Demolished": True}, True),
        ({"Phase Demolished": "None", "Phase Created": "Existing", "Demolished": False}, False),
        ({"Phase Demolished": "Phase Demolished", "Show On Renovation Filter": "Demolition plan"}, False),
        ({"Status": ["NEW"], "Comment": "demolish"}, False),
    ],
)
def test_a_demolished_wall_goes_with_its_door(values, is_gone):
    model = cottage()
    wall = model.block("IfcWall", (0, 2, 6, 2.1))
    model.door(wall, (1, 1.9, 2, 2.2))
    model.describe(wall, "Any set", **values)
    survey = model.survey()
    (floor,) = survey.floors
    assert (len(floor.walls), len(floor.doors), len(survey.doubts)) == ((4, 1, 1) if is_gone else (5, 2, 0))


def test_a_demolished_door_leaves_a_wall_unless_it_overrides_its_type():
    model = cottage()
    doors = [
        model.door(model.walls[0], (x, -0.3, x + 1, 0), sets=[model.property_set("Set", {"Status": ["DEMOLISH"]})])
        for x in (2.5, 4)
    ]
    model.describe(doors[1], "Set", Status=["EXISTING"])
    assert [door.centre[0] for door in model.floor().doors] == approx([1.45, 4.5])


def test_a_wall_on_a_hidden_layer_is_not_there_but_a_space_is():
    model = cottage()
    shapes = [each.Representation.Representations[0] for each in (model.block("IfcWall", (0, 2, 6, 2.1)), model.room)]
    model.new("IfcPresentationLayerWithStyle", "Old", None, shapes, None, False, False, False, [])
    floor = model.floor()
    assert (len(floor.walls), len(floor.rooms)) == (4, 1)


@pytest.mark.parametrize("kind", ["IfcWall", "IfcPlate"])
def test_a_surface_with_no_thickness_blocks(kind):
    model = cottage()
    corners = model.new("IfcCartesianPointList3D", [(x, 2.0, z) for x in (1.0, 3.0) for z in (0.0, 2.0)])
    model.add(kind, model.new("IfcTriangulatedFaceSet", corners, None, False, [(1, 3, 4), (1, 4, 2)]))
    assert blocked(model).bounds == approx((0.99, 1.99, 3.01, 2.01), abs=1e-3)
