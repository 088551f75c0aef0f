"""What is written is valid IFC4, reads back as the same drawing, and yields to a user's edits."""

import subprocess
import sys
from dataclasses import fields, is_dataclass, replace

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.shape
import pytest
from pytest import approx
from shapely import Polygon, box

from plans.formats.ifc import write_ifc
from plans.importing.finishing import finish
from plans.model.drawing import Drawing, DrawnFloor, DrawnRoom, DrawnWall
from plans.model.parts import Door, Fixture, Link, Window, Zone
from plans.tracing.draw import draw
from tests.builders import SAMPLES, sample
from tests.plans.formats.ifc.models import read

GROUND = DrawnFloor(
    name="rez-de-chaussée",
    rooms=(
        DrawnRoom(name="Séjour d'été", type="office", outline=box(0, 0, 4, 6) - box(2, 2, 2.3, 2.3), private=True),
        DrawnRoom(name="roof", type="bathroom", outline=box(4.1, 0, 7, 6), private=False, locked=True),
    ),
    walls=(
        DrawnWall(outline=box(4, 0, 4.1, 6), bearing=False, locked=True),
        DrawnWall(outline=box(0, -0.3, 1.5, 0), bearing=True),
        DrawnWall(outline=box(1.5, -0.3, 7, 0), party=True),
        DrawnWall(outline=box(2, 2, 2.3, 2.3), column=True),
    ),
    doors=(
        Door(
            centre=(1.4, -0.15),
            angle=0,
            width=1,
            depth=0.3,
            leaf="swing",
            hinge=(1.85, -0.1),
            open_tip=(1.85, -1),
            entrance=True,
        ),
        Door(centre=(4.05, 1), angle=90, width=0.8, depth=0.1, leaf="swing", hinge=(4, 0.6), open_tip=(3.2, 0.6)),
        Door(centre=(4.05, 2.5), angle=-90, width=0.8, depth=0.1, leaf="sliding", open_tip=(4.1, 3.7), locked=True),
        Door(centre=(4.05, 4), angle=90, width=0.6, depth=0.1, leaf="sliding"),
        Door(centre=(4.05, 5), angle=90, width=0.8, depth=0.1, locked=True),
    ),
    windows=(Window(centre=(5, -0.15), angle=0, width=0.25, depth=0.3),),
    fixtures=(
        Fixture(type="shower", outline=box(6, 0, 7, 1), level_access=True, facing=180),
        Fixture(type="basin", outline=box(6.5, 0.5, 7, 1), locked=True),
        Fixture(type="counter", outline=Polygon([(0, 6), (0, 4), (0.6, 4), (0.6, 5.4), (2, 5.4), (2, 6)])),
    ),
    zones=(Zone(name="drains", room="roof", outline=box(6, 5, 7, 6)),),
)
LOFT = DrawnFloor(name="loft", elevation=2.8, rooms=(DrawnRoom(name="2", type="balcony", outline=box(0, 0, 7, 6)),))
ENDS = {"from_floor": GROUND.name, "from_point": (1, 1), "to_floor": "loft"}
HOUSE = Drawing(
    name="Дом",
    north=33.5,
    cad_units="in",
    floors=(GROUND, LOFT),
    links=(
        Link(type="lift", to_point=(1, 1), length=3, **ENDS),
        Link(type="stair", to_point=(1, 5), length=5, back_length=4, steps=15, **ENDS),
        Link(type="ramp", from_floor="loft", from_point=(6, 5), to_floor=GROUND.name, to_point=(1, 3), length=40),
    ),
)


def assert_same(one, other):
    if is_dataclass(one):
        for field in fields(one):
            if field.name not in ("notes", "line_work"):
                assert_same(getattr(one, field.name), getattr(other, field.name))
    elif isinstance(one, Polygon):
        assert one.hausdorff_distance(other) < 1e-6 and one.area == approx(other.area)
    elif isinstance(one, tuple):
        for pair in zip(one, other, strict=True):
            assert_same(*pair)
    else:
        assert other == approx(one, abs=1e-6)


def opened(drawing=HOUSE):
    return ifcopenshell.file.from_string(write_ifc(drawing).decode())


def read_back(model):
    return read(model.to_string().encode())


def in_order(drawing):
    """Walls are read before columns, doors before bare openings, and an angle is known but for whole turns."""
    floors = [
        replace(
            floor,
            walls=tuple(sorted(floor.walls, key=lambda wall: wall.column)),
            doors=tuple(replace(d, angle=round(d.angle, 6) % 360) for d in sorted(floor.doors, key=lambda d: d.leaf)),
            windows=tuple(replace(w, angle=round(w.angle, 6) % 360) for w in floor.windows),
        )
        for floor in drawing.floors
    ]
    return replace(drawing, floors=tuple(floors))


@pytest.mark.parametrize("name", ["all that a drawing can say", "floors at one height", *SAMPLES])
def test_it_reads_back_the_same(name):
    level = replace(HOUSE, north=None, floors=(GROUND, replace(LOFT, elevation=0)))
    drawing = draw(sample(name)) if name in SAMPLES else HOUSE if name.startswith("all") else level
    survey = read(write_ifc(drawing))
    assert (survey.exact, survey.notes) == (True, ())
    assert_same(in_order(drawing), in_order(finish(survey)))


def test_it_is_valid(tmp_path):
    """The file is validated by the command that the manual names, with the EXPRESS rules."""
    (tmp_path / "house.ifc").write_bytes(write_ifc(HOUSE))
    command = [sys.executable, "-m", "ifcopenshell.validate", "--rules", tmp_path / "house.ifc"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0 and "No validation issues" in done.stdout, done.stdout + done.stderr


def test_a_viewer_sees_every_element_and_a_door_through_both_of_its_walls():
    model, settings = opened(), ifcopenshell.geom.settings()
    shapes = {each: ifcopenshell.geom.create_shape(settings, each) for each in model.by_type("IfcElement")}
    volumes = {each: ifcopenshell.util.shape.get_volume(shape.geometry) for each, shape in shapes.items()}
    assert min(volumes.values()) > 0
    _, left, right = model.by_type("IfcWall")
    assert volumes[left] == approx(0.3 * (1.5 * 2.6 - 0.6 * 2.1))
    assert volumes[right] == approx(0.3 * (5.5 * 2.6 - 0.4 * 2.1 - 0.25 * 1.2))


def test_swings_are_plain_ifc_too():
    """Another program does not know the native property set."""
    model = opened()
    for group in model.by_type("IfcPropertySet"):
        group.Name = group.Name.replace("PlanImprover", "Unknown")
    outward, inner = read_back(model).floors[0].doors[:2]
    assert (*outward.hinge, *outward.open_tip) == approx((1.9, -0.3, 1.9, -1.3))
    assert (*inner.hinge, *inner.open_tip) == approx((4, 0.6, 3.2, 0.6))


def test_edits_count():
    model = opened()
    partition, room, door = model.by_type("IfcWall")[0], model.by_type("IfcSpace")[1], model.by_type("IfcDoor")[1]
    corner = partition.ObjectPlacement.RelativePlacement.Location
    corner.Coordinates = (corner.Coordinates[0] + 0.5, *corner.Coordinates[1:])
    room.LongName, door.OperationType = "Wet room", "SINGLE_SWING_RIGHT"
    floor = read_back(model).floors[0]
    assert floor.walls[0].outline.bounds == approx((4.5, 0, 4.6, 6))
    assert (*floor.doors[1].centre, *floor.doors[1].hinge) == approx((4.55, 1, 4.5, 1.4))
    assert (floor.rooms[1].name, floor.zones[0].room) == ("Wet room", "Wet room")


def test_a_door_moved_out_of_its_opening_is_where_it_was_put():
    model = opened()
    corner = model.by_type("IfcDoor")[0].ObjectPlacement.RelativePlacement.Location
    corner.Coordinates = (corner.Coordinates[0] + 2, *corner.Coordinates[1:])
    survey = read_back(model)
    assert (survey.floors[0].doors[0].centre, survey.exact) == (approx((3.4, -0.15)), False)


def test_one_foreign_element_ends_exactness():
    model = opened()
    ifcopenshell.util.element.copy(model, model.by_type("IfcWall")[0])
    assert not read_back(model).exact


def with_narrow_door():
    first, *others = GROUND.doors
    door = replace(first, stated_clear_width=0.78, threshold=0.04)
    return opened(replace(HOUSE, floors=(replace(GROUND, doors=(door, *others)), LOFT)))


def test_a_clear_width_and_a_threshold_are_plain_ifc_too():
    model = with_narrow_door()
    for group in model.by_type("IfcPropertySet"):
        if group.Name == "PlanImprover":
            group.HasProperties = group.HasProperties[:1]
            group.Name = "Unknown"
    door = read_back(model).floors[0].doors[0]
    assert (door.stated_clear_width, door.threshold) == (0.78, 0.04)


def test_a_door_that_was_narrowed_loses_as_much_clear_width():
    model = with_narrow_door()
    profile = model.by_type("IfcOpeningElement")[0].Representation.Representations[0].Items[0].SweptArea
    for corner in profile.OuterCurve.Points[1:]:
        corner.Coordinates = (0.9 * corner.Coordinates[0], corner.Coordinates[1])
    door = read_back(model).floors[0].doors[0]
    assert (door.width, door.clear_width) == approx((0.9, 0.68))
