"""Storeys, spaces and walls."""

import pytest
from pytest import approx

from plans.importing.finishing import finish
from tests.plans.formats.ifc.models import Model, box, cottage

L_SHAPE = [(0, 0), (6, 0), (6, 2), (3, 2), (3, 4), (0, 4)]


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize("unit", ["m", "mm", "ft"])
def test_any_schema_and_unit_gives_metres(schema, unit):
    survey = cottage(schema=schema, unit=unit).survey()
    (floor,) = survey.floors
    assert (survey.cad_units, survey.exact) == (unit, False)
    assert [(room.name, room.outline.area) for room in floor.rooms] == [("Living room", approx(24))]
    assert floor.doors[0].outline.bounds == approx((1, -0.2, 1.9, 0))


@pytest.mark.parametrize("form", ["prism", "two solids", "outline"])
def test_a_footprint_is_not_its_hull(form):
    model = Model(unit="mm")
    if form == "outline":
        model.add("IfcSpace", model.ring(L_SHAPE), shape=("FootPrint", "Curve2D"), at=(10, 0, 0), turn=90)
    else:
        pieces = [L_SHAPE] if form == "prism" else [box(0, 0, 6, 2), box(0, 2, 3, 4)]
        model.add("IfcSpace", *map(model.prism, pieces), at=(10, 0, 0), turn=90)
    (room,) = model.floor().rooms
    assert (room.outline.area, *room.outline.bounds) == approx((18, 6, 0, 10, 6), abs=1e-4)


def test_north_is_clockwise_from_the_top():
    assert cottage(north=(1.0, 0.0)).survey().north == approx(90)
    assert cottage().survey().north is None


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize(("x_axis", "north"), [((0.0, 1.0), 90), ((1.0, 0.0), 0), ((None, None), 45)])
def test_a_turn_onto_the_map_is_believed_before_true_north(schema, x_axis, north):
    """With the model's x pointing north on the map, north is to the right of the page."""
    model = cottage(north=(1.0, 1.0), schema=schema)
    if schema == "IFC4":
        model.new("IfcMapConversion", model.context, model.new("IfcProjectedCRS", "EPSG:2056"), 0.0, 0.0, 0.0, *x_axis)
    else:
        model.describe(model.rooted("IfcSite"), "EPset_MapConversion", XAxisAbscissa=x_axis[0], XAxisOrdinate=x_axis[1])
    assert model.survey().north == approx(north)


def test_spaces_that_are_no_rooms_are_counted():
    model = Model()
    model.block("IfcSpace", (0, 0, 3, 4), Name="Kitchen")
    model.block("IfcSpace", (3.1, 0, 6, 4), Name="Bath")
    model.block("IfcSpace", (0, 0, 6, 4), Name="Flat 1")
    model.block("IfcSpace", (0, 5, 6, 6), Name="Balcony", PredefinedType="EXTERNAL")
    for y in (10, 20):
        model.block("IfcSpace", (0, y, 6, y + 5), Name="Garden", PredefinedType="EXTERNAL")
    survey = model.survey()
    assert [room.name for room in survey.floors[0].rooms] == ["Kitchen", "Bath", "Balcony"]
    assert "Skipped 2 outdoor spaces." in survey.notes


@pytest.mark.parametrize("clue", ["middle", "corner", "contents", "boundaries"])
def test_a_space_with_no_shape_names_the_room_that_the_walls_enclose(clue):
    model = Model()
    south, north, _, east = model.shell()
    partition = model.block("IfcWall", (3, 0, 3.1, 4))
    model.door(partition, (3, 1, 3.1, 1.9), turn=90)
    space = model.add("IfcSpace", Name="Study", at={"middle": (5, 2, 0), "corner": (3, -0.1, 0)}.get(clue, (0, 0, 0)))
    if clue == "contents":
        model.block("IfcFurniture", (4, 1, 5, 2), top=0.7, Name="Desk", within=space)
    for wall in (south, north, east, partition) if clue == "boundaries" else ():
        model.rooted("IfcRelSpaceBoundary", RelatingSpace=space, RelatedBuildingElement=wall)
    rooms = {room.name: room.outline.bounds for room in finish(model.survey()).floors[0].rooms}
    assert rooms["Study"] == approx((3.1, 0, 6, 4), abs=0.01)


def test_heights_put_elements_on_their_floors():
    """All is declared in the ground storey, and the outer walls rise through both."""
    model = Model()
    model.storey("Upper", 2.8)
    model.storey("Ceiling", 2.4)
    model.shell(top=5.3)
    model.block("IfcSpace", (0, 0, 6, 4), Name="Living")
    model.block("IfcSpace", (0, 0, 6, 4), 2.8, 5.3, Name="Bedroom")
    model.block("IfcColumn", (3, 2, 3.2, 2.2), 2.8, 5.3)
    model.block("IfcWall", (0, 1, 6, 1.2), -1, 0, Name="footing")
    found = [(f.name, f.rooms[0].name, [wall.column for wall in f.walls]) for f in model.survey().floors]
    assert found == [("Ground", "Living", [False] * 4), ("Upper", "Bedroom", [False] * 4 + [True])]


def test_rooms_where_there_is_no_storey_get_a_floor():
    model = cottage()
    model.block("IfcSpace", (0, 0, 6, 4), 3, 5.5, Name="Bedroom")
    assert [(floor.elevation, len(floor.rooms)) for floor in model.survey().floors] == [(0, 1), (3, 1)]


@pytest.mark.parametrize(("name", "above"), [("Stairwell", ["stair", "bedroom"]), ("Living", ["bedroom"])])
def test_only_a_stairwell_has_floor_on_the_storeys_that_it_rises_through(name, above):
    model = Model()
    upper = model.storey("Upper", 2.8)
    model.shell(top=5.3)
    model.block("IfcSpace", (0, 0, 3, 4), top=5.3, Name=name)
    model.block("IfcSpace", (3, 0, 6, 4), 2.8, 5.3, Name="Bedroom", within=upper)
    assert sorted(room.type for room in finish(model.survey()).floors[1].rooms) == sorted(above)


@pytest.mark.parametrize(
    ("one_bears", "expected"), [(True, [True, False, True, None]), (False, [None, None, True, None])]
)
def test_bearing_is_believed_unless_no_wall_bears(one_bears, expected):
    model = cottage()
    model.describe(model.walls[0], "Pset_WallCommon", LoadBearing=one_bears)
    model.describe(model.walls[1], "Pset_WallCommon", LoadBearing=False)
    model.describe(model.walls[2], "Pset_WallCommon", IsExternal=True)
    assert [wall.bearing for wall in model.floor().walls] == expected


def test_a_wall_in_layers_is_read_from_its_parts():
    model = Model()
    wall = model.add("IfcWall")
    for bounds in ((0, 0, 4, 0.1), (0, 0.1, 4, 0.3)):
        model.block("IfcBuildingElementPart", bounds, within=wall)
    model.opening(wall, (1, -0.1, 2, 0.4))
    floor = model.floor()
    assert [wall.outline.area for wall in floor.walls] == approx([1.2])
    assert floor.doors[0].outline.bounds == approx((1, 0, 2, 0.3))


@pytest.mark.parametrize("identifier", ["Footprint", "FOOTPRINT", "Body", None])
def test_an_outline_of_any_spelling_need_not_repeat_its_first_corner(identifier):
    model = Model(unit="ft")
    model.add("IfcSpace", model.new("IfcPolyline", list(map(model.point, L_SHAPE))), shape=(identifier, "Curve2D"))
    assert model.floor().rooms[0].outline.area == approx(18, abs=1e-4)


def test_a_bounding_box_is_cut_back_to_the_walls():
    model = Model(unit="mm")
    model.shell()
    for bounds in ((3, 2, 6, 2.1), (3, 2, 3.1, 4)):
        model.block("IfcWall", bounds)
    for name, corner, size in (("Living", (0, 0, 0), (6e3, 4e3)), ("Bath", (3.1, 2.1, 0), (2.9e3, 1.9e3))):
        item = model.new("IfcBoundingBox", model.point(corner), *size, 2500.0)
        model.add("IfcSpace", item, shape=("Box", "BoundingBox"), Name=name)
    assert {room.name: room.outline.area for room in model.floor().rooms} == approx({"Living": 18, "Bath": 5.51})


@pytest.mark.parametrize(("clue", "screed"), [("slab", 0.0), ("slab", 0.1), ("attribute", 0.0)])
def test_a_room_is_as_high_as_its_flooring(clue, screed):
    model = Model(unit="mm")
    for x, rise in ((0, 0.0), (2, 0.0), (4, 0.17)):
        space = model.block("IfcSpace", (x, 0, x + 2, 4), Name="Room")
        model.block("IfcSlab", (x, 0, x + 2, 4), -0.2, screed + rise * (clue == "slab"))
        space.ElevationWithFlooring = 1000 * rise if clue == "attribute" else None
    floor = model.floor()
    assert ([room.level for room in floor.rooms], floor.fixtures) == ([None, None, 0.17], ())


@pytest.mark.parametrize("solids", [1, 2])
def test_a_column_stands_at_the_crossing_of_its_grid(solids):
    model = cottage(unit="mm")
    ends = ((0, 1), (5, 1)), ((2, 0), (2, 5))
    u, v = (model.new("IfcGridAxis", None, model.new("IfcPolyline", list(map(model.point, e))), True) for e in ends)
    model.add("IfcGrid", at=(1, 0, 0), UAxes=[u], VAxes=[v])
    column = model.add("IfcColumn", *(model.prism(box(0, 0, 0.2, 0.2), k, k + 1) for k in range(solids)))
    crossing = model.new("IfcVirtualGridIntersection", [u, v], [500.0, 0.0])
    column.ObjectPlacement = model.new("IfcGridPlacement", PlacementLocation=crossing)
    assert model.floor().walls[-1].outline.bounds == approx((3, 1.5, 3.2, 1.7))


def test_the_line_work_holds_what_was_left_out():
    model = cottage(unit="mm")
    model.block("IfcFurniture", (4, 2, 5, 3), top=0.8, Name="Sofa")
    lines = model.floor().line_work
    assert lines.bounds == approx((-0.2, -0.2, 6.2, 4.2))
    assert (4, 2, 5, 3) in [approx(line.bounds) for line in lines.geoms]
