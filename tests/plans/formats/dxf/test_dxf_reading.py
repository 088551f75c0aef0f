"""Plans as other programs draw them."""

import io
import math
from pathlib import Path

import ezdxf
import pytest
from shapely import box

import improver
from plans.errors import InputError
from plans.formats.dxf import flattening, read_dxf
from plans.importing.finishing import finish
from plans.importing.survey import Hints
from plans.linework.layers import guessed_role
from plans.model.parts import METRES_IN

REAL = Path(__file__).parents[5] / "shared" / "real-plans" / "dxf"
ROOMS = {"Küche": box(0, 0, 3, 4), "Master bedroom": box(3.1, 0, 7, 4)}
SHELL = box(-0.3, -0.3, 7.3, 4.3).difference(ROOMS["Küche"]).difference(ROOMS["Master bedroom"])
CUT = SHELL.difference(box(3, 1, 3.1, 1.8)).difference(box(1, -0.3, 1.9, 0)).difference(box(4, 4, 5.5, 4.3))


def house(walls="lines", door="arc", layers=("A-WALL", "A-DOOR", "A-GLAZ"), version="R2010"):
    """Two rooms with a door between them, a plain gap to the outside and a window."""
    document = ezdxf.new(version, units=6)
    space, (wall, leaf, glass) = document.modelspace(), ({"layer": name} for name in layers)
    for part in CUT.geoms if walls != "uncut" else [SHELL]:
        rings = [list(ring.coords) for ring in (part.exterior, *part.interiors)]
        if walls == "hatch":
            space.add_hatch(dxfattribs=wall).paths.add_polyline_path(rings[0])
        for ring in rings if walls in ("outlines", "uncut") else ():
            space.add_lwpolyline(ring[:-1], close=True, dxfattribs=wall)
        for start, end in zip(rings[0], rings[0][1:], strict=False) if walls == "lines" else ():
            space.add_line(start, end, dxfattribs=wall)
    if door == "arc":
        space.add_arc((3.1, 1), 0.8, 0, 88, dxfattribs=leaf)
        space.add_line((3.1, 1), (3.9, 1), dxfattribs=leaf)
    elif door == "bulge":
        space.add_lwpolyline([(3.1, 1, 0), (3.9, 1, math.tan(math.pi / 8)), (3.1, 1.8, 0)], "xyb", dxfattribs=leaf)
    elif door == "nested":
        inner = document.blocks.new("part")
        inner.add_arc((0, 0), 1, 0, 90)
        inner.add_line((0, 0), (0, 1))
        document.blocks.new("Porte 80").add_blockref("part", (0, 0), {"xscale": -0.8, "yscale": 0.8})
        space.add_blockref("Porte 80", (3.1, 1), {"rotation": -90})
    elif door == "double":
        space.add_arc((3.1, 1), 0.4, 0, 90, dxfattribs=leaf)
        space.add_arc((3.1, 1.8), 0.4, 270, 360, dxfattribs=leaf)
    elif door == "sliding":
        space.add_lwpolyline([(3.03, 0.6), (3.07, 0.6), (3.07, 1.4), (3.03, 1.4)], close=True, dxfattribs=leaf)
    for y in (4, 4.15, 4.3):
        space.add_line((4, y), (5.5, y), dxfattribs=glass)
    for words, place in (("Küche", (1, 2.5)), ("12.0 m2", (1, 2.2)), ("Master", (4.5, 3)), ("bedroom", (4.5, 2.7))):
        space.add_text(words, height=0.2).set_placement(place)
    return document


def saved(document, fmt="asc"):
    stream = io.StringIO() if fmt == "asc" else io.BytesIO()
    document.write(stream, fmt)
    return stream.getvalue().encode(document.output_encoding) if fmt == "asc" else stream.getvalue()


def read(source, **hints):
    return finish(read_dxf(source if isinstance(source, bytes) else saved(source), "plan.dxf", Hints(**hints)))


def assert_is_the_house(drawing):
    (floor,) = drawing.floors
    assert {room.name for room in floor.rooms} == set(ROOMS)
    assert all(room.outline.symmetric_difference(ROOMS[room.name]).area < 0.05 for room in floor.rooms)
    (door,) = (door for door in floor.doors if door.leaf == "swing")
    assert (*door.centre, door.width) == pytest.approx((3.05, 1.4, 0.8), abs=0.01)
    assert (*door.hinge, *door.open_tip) == pytest.approx((3.1, 1, 3.9, 1), abs=0.01)
    assert [(*each.centre, each.width) for each in floor.windows] == [pytest.approx((4.75, 4.15, 1.5), abs=0.01)]


@pytest.mark.parametrize("door", ["arc", "bulge", "nested"])
@pytest.mark.parametrize("walls", ["lines", "outlines", "hatch", "uncut"])
def test_walls_and_doors_however_drawn(walls, door):
    drawing = read(house(walls, door))
    assert_is_the_house(drawing)
    gaps = [door.width for door in drawing.floors[0].doors if door.leaf == "none"]
    assert gaps == ([] if walls == "uncut" else [pytest.approx(0.9, abs=0.01)])


@pytest.mark.parametrize(("door", "leaf"), [("double", "swing"), ("sliding", "sliding"), (None, "none")])
def test_other_doors_fill_their_gap(door, leaf):
    (inner,) = (each for each in read(house(door=door)).floors[0].doors if each.centre[1] > 0)
    assert (inner.leaf, inner.width) == (leaf, pytest.approx(0.8, abs=0.01))


@pytest.mark.parametrize("outline", ["polyline", "spline", "hatch", "unnamed layer"])
def test_rooms_from_outlines_alone(outline):
    document = house(walls="none")
    space, layer = document.modelspace(), {"layer": "L7" if outline == "unnamed layer" else "Pièces"}
    for area in (*ROOMS.values(), box(0, 0, 7, 4), box(20, 0, 21, 1)):  # then the whole flat, and a legend's swatch
        corners = list(area.exterior.coords)
        if outline == "spline":
            space.add_open_spline(corners, degree=1, knots=[-9, -9, -5, 0, 1, 7, 7], dxfattribs=layer)
        elif outline == "hatch":
            space.add_hatch(dxfattribs=layer).paths.add_polyline_path(corners)
        else:
            space.add_lwpolyline(corners, dxfattribs=layer)
    floor = read(document).floors[0]
    assert {room.name: round(room.outline.area, 2) for room in floor.rooms} == {"Küche": 12, "Master bedroom": 15.6}
    assert [door.centre for door in floor.doors] == [pytest.approx((3.05, 1.4), abs=0.01)]


def test_a_turned_plan_far_from_the_origin():
    document = house()
    for entity in document.modelspace():
        entity.rotate_z(0.6).translate(2_600_000, 1_200_000, 0)
    floor = read(document).floors[0]
    assert sorted(room.outline.area for room in floor.rooms) == pytest.approx([12, 15.6], abs=0.05)
    assert (len(floor.doors), len(floor.windows)) == (2, 1)


def test_a_whole_plan_in_a_block():
    document = house()
    block = document.blocks.new("1 bed 1 bath")
    for entity in list(document.modelspace()):
        document.modelspace().move_to_layout(entity, block)
    document.modelspace().add_blockref(block.name, (0, 0))
    assert_is_the_house(read(document))


def test_everything_on_one_layer():
    floor = read(house(layers=("0", "0", "0"))).floors[0]
    assert sorted(room.outline.area for room in floor.rooms) == pytest.approx([12, 15.6], abs=0.05)
    assert sorted(door.leaf for door in floor.doors) == ["none", "swing"]


@pytest.mark.parametrize("unit", METRES_IN)
def test_the_unit_is_told_by_sizes_whatever_the_header_says(unit):
    document = house()
    for entity in document.modelspace():
        entity.scale_uniform(1 / METRES_IN[unit])
    document.units = 4
    drawing = read(document)
    assert_is_the_house(drawing)
    assert drawing.cad_units == unit
    assert any("--units" in note for note in drawing.notes) == (unit != "mm")


def test_a_given_unit_is_obeyed():
    document = house()
    document.modelspace().add_lwpolyline(box(0, 0, 3, 4).exterior.coords, dxfattribs={"layer": "rooms"})
    survey = read_dxf(saved(document), "plan.dxf", Hints(units="ft"))
    assert survey.floors[0].rooms[0].outline.area == pytest.approx(12 * 0.3048**2)


def test_names_in_attributes_and_fixtures_in_blocks():
    document = house()
    space = document.modelspace()
    for text in space.query("TEXT"):
        space.delete_entity(text)
    document.blocks.new("stamp")
    stamp = space.add_blockref("stamp", (5, 2))
    for tag, value in (("NR", "012"), ("FLOOR", "Parkett"), ("A", "Chambre 1"), ("AREA", "15,6 m²")):
        stamp.add_attrib(tag, value, (5, 2))
    space.add_mtext(r"{\fArial|b1;Salle de}\Pbains\P12.0 m²", {"insert": (1, 2), "char_height": 0.2})
    document.blocks.new("x$0$WC-01").add_lwpolyline(box(0, 0, 0.4, 0.7).exterior.coords)
    space.add_blockref("x$0$WC-01", (1, 3.3))
    space.add_lwpolyline(box(2.1, 3.1, 3, 4).exterior.coords, dxfattribs={"layer": "Sanitär"})
    space.add_circle((6, 1), 0.15, dxfattribs={"layer": "S-COLS"})
    floor = read(document).floors[0]
    assert {room.name for room in floor.rooms} == {"Chambre 1", "Salle de bains"}
    assert {each.type: round(each.outline.area, 2) for each in floor.fixtures} == {"toilet": 0.28, "shower": 0.81}
    assert sum(wall.column for wall in floor.walls) == 1


@pytest.mark.parametrize(
    ("layer", "role"),
    [
        ("site-plan$0$A-WALL", "walls"),
        ("roof|Cloisons", "walls"),
        ("M16_INNENTUEREN", "doors"),
        ("Fenêtres", "windows"),
        ("A-FIXTURE", "fixtures"),
        ("A-AREA-IDEN", "labels"),
        ("A-DOOR-IDEN", "ignore"),
        ("A-WALL-DEMO", "ignore"),
        ("Legende Wände", "ignore"),
        ("GF-WALL", "walls"),
        ("GF-Rooms", "rooms"),
        ("Z21_GF-POLYGONE", "ignore"),
        ("Planta muros", "walls"),
    ],
)
def test_layer_names(layer, role):
    assert guessed_role(layer) == role


def test_layers_can_be_named():
    document = house(layers=("L1", "L2", "A-WALL"))
    assert_is_the_house(read(document, layers={"walls": ("l1",), "doors": ("*2",), "windows": ("A-*",)}))
    with pytest.raises(InputError, match=r"no role 'roofs'. Choose from: rooms, walls"):
        read(document, layers={"roofs": ("L1",)})
    with pytest.raises(InputError, match=r"matches 'L9'. Choose from: 0, A-WALL, L1, L2"):
        read(document, layers={"walls": ("L9",)})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings_and_line_ends(encoding):
    assert_is_the_house(read(saved(house()).decode().replace("\n", "\r\n").encode(encoding)))


@pytest.mark.parametrize("end", [b"\r", b"  \n", b"\r\r\n"])
def test_odd_line_ends(end):
    assert_is_the_house(read(saved(house()).replace(b"\n", end)))


def test_binary_and_old_files():
    assert_is_the_house(read(saved(house(), "bin")))
    old = house(version="R2000")
    old.encoding = "cp1251"
    old.modelspace().query("TEXT")[0].dxf.text = "Кухня"
    assert "Кухня" in {room.name for room in read(old).floors[0].rooms}


def nested(levels, copies, last="b0"):
    document = house()
    for level in range(levels):
        block = document.blocks.new(f"b{level}")
        for _ in range(copies):
            block.add_blockref(f"b{level + 1}" if level + 1 < levels else last, (0, 0))
    document.modelspace().add_blockref("b0", (0, 0))
    return saved(document)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: b"AC1032\0\0\0", "a DWG"),
        (lambda: b'{"type": "FeatureCollection"}', "not a DXF"),
        (lambda: bytes(range(256)) * 9, "text"),
        (lambda: saved(house())[:9000], "cut short"),
        (lambda: saved(house(), "bin")[:9000], "cut short"),
        (lambda: saved(house()).replace(b"\n 10\n", b"\nten\n"), "damaged"),
        (lambda: saved(ezdxf.new()), "nothing to read"),
        (lambda: saved(house(walls="none", door=None)), "--layer walls=NAME"),
        (lambda: nested(3, 1), "holds itself"),
        (lambda: nested(40, 1, "none"), "nest more than 20"),
        (lambda: nested(12, 10, "none"), "more than 300,000 entities"),
    ],
)
def test_bad_files_are_refused_with_their_cause(data, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read(data())
    assert str(caught.value).startswith("plan.dxf")
    assert "\n" not in str(caught.value)


def test_too_many_points_are_refused(monkeypatch):
    monkeypatch.setattr(flattening, "MAX_POINTS", 50)
    with pytest.raises(InputError, match="more than 50 points"):
        read(house())


@pytest.mark.parametrize("radius", [0, 1e-300, 1e11, math.nan])
def test_an_absurd_arc_does_no_harm(radius):
    document = house()
    document.modelspace().add_arc((3, 3), radius, 0, 90, dxfattribs={"layer": "A-DOOR"})
    assert_is_the_house(read(document, units="m"))


def test_one_damaged_entity_is_skipped_and_said():
    document = house()
    document.modelspace().add_line((0, 0), (math.nan, 1), dxfattribs={"layer": "A-WALL"})
    drawing = read(document)
    assert_is_the_house(drawing)
    assert any("1 damaged LINE" in note for note in drawing.notes)


@pytest.mark.skipif(not REAL.is_dir(), reason="the real plans are not beside the project")
@pytest.mark.parametrize(
    ("name", "unit", "rooms", "swings", "windows"),
    [("swiss_2flats", "cm", 19, 20, 15), ("swiss_apartment_floor", "m", 49, 34, 34), ("us_bungalow", "in", 18, 11, 8)],
)
def test_real_plans(name, unit, rooms, swings, windows):
    plan = improver.read_plan(REAL / f"{name}.dxf")
    (floor,) = plan.floors
    assert (plan.cad_units, sum(door.leaf == "swing" for door in floor.doors)) == (unit, swings)
    assert len(floor.rooms) >= rooms
    assert len(floor.windows) == windows


@pytest.mark.skipif(not REAL.is_dir(), reason="the real plans are not beside the project")
@pytest.mark.parametrize(
    ("name", "floors", "areas"),
    [("stone_house", 2, [8.3, 25.06, 28.51]), ("chinese_shell_flat", 1, [9.62, 80.69])],
)
def test_untidy_real_plans(name, floors, areas):
    drawing = read((REAL / f"{name}.dxf").read_bytes())
    assert len(drawing.floors) == floors
    found = sorted(room.outline.area for floor in drawing.floors for room in floor.rooms)
    assert found == pytest.approx(areas, rel=0.01)
