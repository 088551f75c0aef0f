"""Sweet Home 3D, in and out."""

import io
import math
import zipfile
from dataclasses import replace

import pytest
from pytest import approx

from improver import InputError, read_plan, score, write_plan
from plans.formats.sh3d import read_sh3d
from plans.importing.survey import Hints
from plans.tracing.draw import draw
from tests.builders import SUBJECTS, subject, traced
from tests.conftest import SHARED

BOX = [(0, 0), (400, 0), (400, 300), (0, 300)]
WALLS = "".join(
    f"<wall id='w{k}' wallAtStart='w{(k - 1) % 4}' wallAtEnd='w{(k + 1) % 4}' thickness='20' "
    f"xStart='{BOX[k][0]}' yStart='{BOX[k][1]}' xEnd='{BOX[(k + 1) % 4][0]}' yEnd='{BOX[(k + 1) % 4][1]}'/>"
    for k in range(4)
)
SASH = "<sash xAxis='0' yAxis='1' width='1' startAngle='0' endAngle='-1.5707964'/>"
DOOR = f"<doorOrWindow name='Door' x='100' y='0' width='90' depth='20' height='205' {{}}>{SASH}</doorOrWindow>"
LABEL = "<label x='200' y='150'><text>Séjour</text></label>"


def home(body=""):
    return f"<?xml version='1.0'?>\n<home>{WALLS}{body or DOOR.format('')}{LABEL}</home>"


def packed(xml, name="Home.xml", model=""):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, xml)
        archive.writestr("1/model.obj", model)
    return data.getvalue()


@pytest.fixture
def read(tmp_path):
    def read(data):
        (path := tmp_path / "home.sh3d").write_bytes(data)
        return read_plan(path)

    return read


def surveyed(body):
    return read_sh3d(packed(home(body)), "home.sh3d", Hints()).floors[0]


def test_walls_a_door_and_a_label_make_a_room_with_y_up(read):
    plan = read(packed(home()))
    (room,) = draw(plan).floors[0].rooms
    assert (room.name, room.type, plan.cad_units) == ("Séjour", "living", "cm")
    assert room.outline.bounds == approx((0.1, -2.9, 3.9, -0.1)) and plan.floors[0].doors[0].entrance


@pytest.mark.parametrize(
    ("more", "hinge", "tip"),
    [
        ("", (0.55, -0.1), (0.55, -1)),
        ("modelMirrored='true'", (1.45, -0.1), (1.45, -1)),
        (f"angle='{math.pi}'", (1.45, 0.1), (1.45, 1)),
        (f"angle='{math.pi / 2}'", (0.9, 0.45), (0, 0.45)),
    ],
)
def test_a_sash_turns_and_mirrors_with_its_door(more, hinge, tip):
    (door,) = surveyed(DOOR.format(more)).doors
    assert (*door.hinge, *door.open_tip) == approx((*hinge, *tip))


def test_an_opening_above_the_floor_is_a_window():
    floor = surveyed(DOOR.format("elevation='90'"))
    assert (len(floor.doors), len(floor.windows)) == (0, 1)


def test_fixtures_are_found_in_groups_and_loose_furniture_is_not():
    piece = "<pieceOfFurniture name='{}' x='50' y='50' width='40' depth='70' height='80'/>"
    inner = f"<furnitureGroup>{piece.format('Унитаз')}</furnitureGroup>"
    group = f"<furnitureGroup>{inner}{piece.format('Sofa')}</furnitureGroup>"
    (toilet,) = surveyed(group).fixtures
    assert (toilet.type, toilet.facing) == ("toilet", 270)


def test_an_arced_wall_bulges_to_its_left():
    arc = f"<wall xStart='0' yStart='-500' xEnd='400' yEnd='-500' thickness='20' arcExtent='{math.pi}'/>"
    assert surveyed(arc).walls[-1].outline.bounds[3] == approx(7.1, abs=0.01)


@pytest.mark.parametrize(
    "xml",
    [
        home().encode("utf-8-sig"),
        home().encode("utf-16"),
        home().encode("cp1252"),
        home().replace("\n", "\r\n").replace("'1.0'", "'1.0' encoding='ISO-8859-1'").encode("latin-1"),
    ],
    ids=["BOM", "UTF-16", "code page", "declared"],
)
def test_other_encodings_read_alike(read, xml):
    assert read(packed(xml)) == read(packed(home()))


BAD = {
    "no Home.xml": packed(b"\xac\xed", "Home"),
    "no Sweet Home 3D archive": packed(home())[:-30],
    "XML entities": packed("<!DOCTYPE home [<!ENTITY a 'b'>]><home>&a;</home>"),
    "more than 16 MB": packed(b" " * 17 * 2**20),
    "64 levels": packed("<home>" + "<furnitureGroup>" * 70 + "</furnitureGroup>" * 70 + "</home>"),
    "is damaged": packed(home()[:-9]),
    "holds no home": packed("<svg/>"),
    "`xEnd` is 'NaN'": packed(home().replace("xEnd='400'", "xEnd='NaN'")),
    "`width` is missing": packed(home().replace("width='90'", "")),
    "no room was found": packed("<home/>"),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_file_is_refused_with_its_cause(read, cause):
    with pytest.raises(InputError, match=rf"home\.sh3d: .*{cause}"):
        read(BAD[cause])


@pytest.mark.parametrize("name", SUBJECTS)
def test_a_plan_reads_back_the_same(name, tmp_path):
    write_plan(plan := subject(name), path := tmp_path / "out.sh3d")
    copy = read_plan(path)
    assert (copy.rooms, copy.links, copy.name, copy.north) == (plan.rooms, plan.links, plan.name, approx(plan.north))
    for was, now in zip(draw(plan).floors, draw(copy).floors, strict=True):
        assert (now.name, now.elevation, len(now.zones)) == (was.name, was.elevation, len(was.zones))
        for kind in ("rooms", "doors", "windows", "fixtures"):
            for one, other in zip(getattr(was, kind), getattr(now, kind), strict=True):
                assert one.outline.symmetric_difference(other.outline).area < 0.002 * one.outline.length
        for one, other in zip(was.doors, now.doors, strict=True):
            assert (other.leaf, other.entrance, other.locked) == (one.leaf, one.entrance, one.locked)
            assert one.open_tip is None or math.dist(one.open_tip, other.open_tip) < 0.001
        assert any(wall.bearing for wall in was.walls) == any(wall.bearing for wall in now.walls)


def test_a_name_stays_text(tmp_path):
    plan, name = subject("thesis"), "<room name='x'/> & \"y\""
    floor = replace(plan.floors[0], rooms=(replace(plan.rooms[0], name=name), *plan.rooms[1:]))
    write_plan(replace(plan, floors=(floor,)), path := tmp_path / "out.sh3d")
    assert read_plan(path).rooms[0].name == name


def test_a_real_flat_reads_back_the_same(flat_path, check_plan, tmp_path):
    write_plan(traced(flat_path), tmp_path / "out.sh3d")
    write_plan(read_plan(tmp_path / "out.sh3d"), tmp_path / "out.geojson")
    assert check_plan.same_faults(check_plan.Drawing(flat_path), check_plan.Drawing(tmp_path / "out.geojson")) == []


@pytest.mark.parametrize(
    ("name", "rooms", "doors"), [("two_level_house", 11, 8), ("demo_house", 9, 9), ("italian_flat", 9, 9)]
)
def test_a_real_home_has_its_rooms_and_doors_and_can_be_scored(name, rooms, doors):
    if not (path := SHARED / f"real-plans/sh3d/{name}.sh3d").exists():
        pytest.skip("the real homes are not beside the project")
    plan = read_plan(path, entrance="12.9,-8.5" if name == "two_level_house" else None)
    assert len(plan.rooms) >= rooms and sum(len(floor.doors) for floor in plan.floors) == doors
    assert score(plan, "wheelchair").failures


def test_a_door_that_stands_off_the_floor_has_a_threshold():
    assert [surveyed(DOOR.format(more)).doors[0].threshold for more in ("elevation='6'", "")] == [0.06, None]
