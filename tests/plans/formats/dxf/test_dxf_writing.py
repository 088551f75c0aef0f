"""What is written is a sound DXF, and reads back as the same plan with the user's edits."""

import io
from dataclasses import replace

import ezdxf
import pytest
import shapely
from shapely import box

import improver
from plans.formats.dxf import read_dxf, write_dxf
from plans.formats.geojson import read_geojson
from plans.importing.finishing import finish
from plans.importing.survey import Hints
from plans.model.drawing import Drawing, DrawnFloor, DrawnRoom, DrawnWall
from plans.model.parts import METRES_IN, Door, Fixture, Link, Window, Zone
from plans.tracing.draw import draw


def home(partition=3.0, name="study", floor="ground"):
    x = partition + 0.05
    door = Door(centre=(x, 1), angle=90, width=0.8, depth=0.1, leaf="swing", hinge=(x, 0.6), open_tip=(x + 0.8, 0.6))
    entrance = Door(centre=(1, -0.1), angle=0, width=1, depth=0.2, leaf="sliding", open_tip=(2.5, 0), entrance=True)
    column = box(5, 2, 5.3, 2.3)
    return DrawnFloor(
        name=floor,
        rooms=(
            DrawnRoom(name=name, type="bathroom", outline=box(0, 0, partition, 4), private=False, locked=True),
            DrawnRoom(name=f"{name} 2", type="living", outline=box(partition + 0.1, 0, 7, 4).difference(column)),
        ),
        walls=(
            DrawnWall(outline=box(-0.2, -0.2, 7.2, 4.2).difference(box(0, 0, 7, 4)), bearing=True, party=True),
            DrawnWall(outline=box(partition, 0, partition + 0.1, 4), bearing=False),
            DrawnWall(outline=column, column=True, locked=True),
        ),
        doors=(door, replace(entrance, locked=True)),
        windows=(Window(centre=(5, 4.1), angle=0, width=1.2, depth=0.2),),
        fixtures=(Fixture(type="shower", outline=box(0, 3, partition - 2, 4), facing=270, level_access=True),),
        zones=(Zone(name="drain", room=name, outline=box(0, 3.5, 0.3, 4)),),
    )


def opened(data):
    return ezdxf.read(io.StringIO(data.decode()))


def read_back(data):
    if not isinstance(data, bytes):
        stream = io.StringIO()
        data.write(stream)
        data = stream.getvalue().encode()
    return read_dxf(data, "out.dxf", Hints())


def assert_same(one, other):
    assert (one.name, one.north, one.cad_units, one.links) == (other.name, other.north, other.cad_units, other.links)
    for a, b in zip(one.floors, other.floors, strict=True):
        assert (a.name, a.elevation) == (b.name, b.elevation)
        for kind in ("rooms", "walls", "fixtures", "zones", "doors", "windows"):
            for mine, theirs in zip(getattr(a, kind), getattr(b, kind), strict=True):
                assert mine.outline.symmetric_difference(theirs.outline).area < 1e-4
                for key, value in vars(mine).items():
                    if key in ("angle", "facing") and value is not None:
                        assert (value - getattr(theirs, key) + 1) % 360 == pytest.approx(1, abs=1e-3)
                    elif key != "outline":
                        assert getattr(theirs, key) == pytest.approx(value, abs=1e-6), key


@pytest.mark.parametrize("unit", METRES_IN)
def test_every_trait_of_two_floors_comes_back_in_each_unit(unit):
    floors = home(floor="a/b: <1>"), replace(home(name="loft", floor="a b 1"), elevation=2.8)
    link = Link(
        type="ramp", from_floor="a/b: <1>", from_point=(4, 3), to_floor="a b 1", to_point=(6, 1), length=9, steps=2
    )
    drawing = Drawing(floors=floors, name="Maison", north=30.0, links=(link,), cad_units=unit)
    data = write_dxf(drawing, None)
    assert read_back(data).exact
    assert_same(drawing, finish(read_back(data)))
    document = opened(data)
    audit = document.audit()
    assert not audit.errors and not audit.fixes
    xs = [x for room in document.modelspace().query('LWPOLYLINE[layer=="2_a_b_1-A-AREA"]') for x, _ in room.vertices()]
    assert max(xs) == pytest.approx(7 / METRES_IN[unit])


def test_works_have_layers_and_demolished_work_is_not_read_back():
    before, after = Drawing(floors=(home(),)), Drawing(floors=(home(partition=3.6),))
    data = write_dxf(after, before)
    assert_same(after, finish(read_back(data)))
    space = opened(data).modelspace()
    for status, x in (("DEMO", 3.05), ("NEW", 3.65)):
        walls = shapely.union_all([shapely.Polygon(e.vertices()) for e in space.query(f'*[layer=="A-WALL-{status}"]')])
        assert walls.centroid.x == pytest.approx(x, abs=0.01)
        assert not walls.intersects(shapely.Point(x, 1))  # cut at the door
        assert len(space.query(f'INSERT[layer=="A-DOOR-{status}"]')) == 1
        assert len(space.query(f'INSERT[layer=="A-FLOR-FIXT-{status}"]')) == 1


@pytest.mark.parametrize("name", ["50%%d %<x>%", r"a\Pb \U+0041 {\C1;x}", "^J ^ кухня é", "x" * 80])
def test_a_name_stays_text(name):
    drawing = Drawing(floors=(replace(home(name=name), rooms=home(name=name).rooms[:1]),))
    data = write_dxf(drawing, None)
    assert read_back(data).floors[0].rooms[0].name == name
    shown = opened(data).modelspace().query("TEXT")[0].dxf.text
    assert not any(code in shown.replace("%%%", "") for code in ("%%", "%<", r"\P", "^J", r"\U+0041"))


def test_edits_in_cad_count():
    document = opened(write_dxf(Drawing(floors=(home(),)), None))
    space = document.modelspace()
    space.query('INSERT[layer=="A-DOOR"]')[0].translate(0, 1, 0)
    space.query('INSERT[layer=="A-FLOR-FIXT"]')[0].dxf.rotation += 90
    space.query('TEXT[text=="study"]')[0].dxf.text = "Kitchen"
    survey = read_back(document)
    floor = survey.floors[0]
    assert survey.exact
    assert (floor.doors[0].centre, floor.doors[0].hinge) == (pytest.approx((3.05, 2)), pytest.approx((3.05, 1.6)))
    assert floor.fixtures[0].facing == 0
    assert (floor.rooms[0].name, floor.rooms[0].type, floor.zones[0].room) == ("Kitchen", "kitchen", "Kitchen")
    space.add_lwpolyline([(6, 0), (6.1, 0), (6.1, 1), (6, 1)], close=True, dxfattribs={"layer": "A-WALL"})
    survey = read_back(document)
    assert not survey.exact
    assert len(survey.floors[0].walls) == 4


@pytest.mark.parametrize("sample", ["flat", "house", "bungalow", "thesis"])
def test_samples_come_back(sample):
    drawing = draw(improver.read_plan(f"sample:{sample}"))
    assert_same(drawing, finish(read_back(write_dxf(drawing, None))))


def test_real_flats_come_back(flat_path):
    drawing = read_geojson(flat_path.read_bytes(), flat_path.name)
    again = finish(read_back(write_dxf(drawing, None)))
    assert_same(drawing, again)
