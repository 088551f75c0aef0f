"""Phone scans, on files that the tests build."""

import io
import json
import math
import zipfile

import pytest
import shapely
from pytest import approx

from bench.scans import Scanner, box, flat
from improver import InputError, read_plan
from plans.formats.roomplan import read_scan, read_zipped_scans
from plans.importing.finishing import finish
from plans.importing.openings import rooms_beside
from plans.importing.survey import Hints
from plans.tracing.draw import draw
from tests.conftest import SHARED


def text(*scanners):
    return json.dumps(scanners[0].scan if len(scanners) == 1 else {"rooms": [each.scan for each in scanners]})


def read(*scanners):
    return finish(read_scan(text(*scanners).encode(), "scan.json", Hints()))


def zipped(files):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def room(**options):
    return Scanner(**options).walls(box(0, 0, 4, 3)).surface("door", (0.5, 0), (1.4, 0))


def areas(floor):
    return sorted(each.outline.area for each in floor.rooms)


def joins(floor):
    return sorted("/".join(sorted(name or "" for name in rooms_beside(door, floor))) for door in floor.doors)


def doubted(drawing, words):
    return [doubt for doubt in drawing.doubts if words in doubt]


@pytest.mark.parametrize(("degrees", "noise"), [(0, 0), (37, 0.03), (-118, 0.04)])
def test_a_folder_of_rooms_is_one_square_home(degrees, noise, tmp_path):
    for name, scanner in flat(degrees, noise).items():
        (tmp_path / f"scan_{name}.json").write_text(text(scanner))
    (tmp_path / "metadata.json").write_text("{}")
    plan = read_plan(tmp_path)
    (floor,) = draw(plan).floors
    assert {each.name: each.type for each in floor.rooms} == {n: n for n in ("bedroom", "bathroom")} | {
        "hall": "corridor"
    }
    assert areas(floor) == approx([5.64, 7.2, 14], abs=0.001 + 7 * noise)
    assert all(each.outline.area == approx(each.outline.oriented_envelope.area, 0.002) for each in floor.rooms)
    assert joins(floor) == ["/hall", "bathroom/hall", "bedroom/hall"]
    doors = sorted(floor.doors, key=lambda door: door.width)
    assert [(door.width, door.entrance) for door in doors] == [(approx(w), w == 1) for w in (0.8, 0.85, 1)]
    assert doors[0].depth == approx(0.12, abs=0.001 + 2 * noise)
    assert (sorted(each.type for each in floor.fixtures), len(floor.windows)) == (["bathtub", "bed", "toilet"], 1)
    assert plan.accuracy == 0.05 and any(note.startswith("Squared the walls by up to 0.0") for note in plan.notes)
    assert [doubt[:36] for doubt in plan.doubts] == ["A scan does not say how a door hangs"]


def test_a_zip_of_a_folder_names_rooms_after_their_own_folders():
    files = {f"home/{name.title()}/capturedRoom.json": text(each) for name, each in flat().items()}
    (floor,) = read_zipped_scans(zipped(files | {"__MACOSX/._a.json": "\0"}), "home.zip", Hints()).floors
    assert [each.name for each in floor.rooms] == ["Bathroom", "Bedroom", "Hall"]


def old_style(scan):
    """iOS 16 has no floors, sections, storeys or version."""
    return {key: [{k: v for k, v in each.items() if k != "story"} for each in scan[key]] for key in ("walls", "doors")}


@pytest.mark.parametrize(
    "data",
    [
        text(room()).encode("utf-16"),
        text(room()).encode("utf-8-sig"),
        json.dumps(old_style(room().scan)).encode(),
        json.dumps({"capturedRoom": room().scan}).encode(),
        json.dumps(room().scan | {"rooms": [room().scan]}).encode(),
        json.dumps(room().scan | {"rooms": [room(degrees=140).scan]}).encode(),
        text(room(), room(height=-1.38)).encode(),
    ],
    ids=["UTF-16", "BOM", "iOS 16", "wrapped", "structure", "rooms in their own frames", "scanned twice"],
)
def test_a_scan_is_told_by_its_content_in_any_form(data, tmp_path):
    (path := tmp_path / "room.JSON").write_bytes(data)
    (floor,) = draw(read_plan(path)).floors
    assert [each.outline.bounds for each in floor.rooms] == [approx((0, 0, 4, 3), abs=1e-4)] and len(floor.doors) == 1


def test_rooms_of_one_scan_share_a_wall_s_thickness_and_a_stub_stays():
    scanner = room().walls([(2, 0.1), (2, 2.85)]).surface("door", (2, 1), (2, 1.8)).walls([(3, 3), (3, 2)])
    (floor,) = read(scanner).floors
    assert areas(floor) == approx([5.85 - 0.105, 5.85], abs=0.002)
    assert sorted(door.depth for door in floor.doors) == approx([0.1, 0.15])


def test_a_wall_that_is_really_askew_stays_so():
    (floor,) = read(Scanner().walls([(0, 0), (4, 0), (4, 3), (0, 3.5), (0, 0)])).floors
    assert areas(floor) == approx([13], abs=0.001)


@pytest.mark.parametrize(
    ("walls", "outline", "area"),
    [
        ([[(0, 3), (0, 0), (4, 0), (4, 3)]], [], 12),
        ([[(1, 3), (0, 3), (0, 0), (4, 0), (4, 3), (3, 3)], [(2, 0), (2, 0.5)]], [], 12 - 0.055),
        ([[(0, 3), (0, 0), (4, 0)]], box(0, 0, 4, 3), 12),
        ([[(0, 3), (0, 0), (4, 0), (4, 3)]], box(0, 0, 4, 6), 12),
    ],
    ids=["no floor", "a gap in one wall", "the floor's outline", "a floor that is only a box"],
)
def test_a_side_with_no_wall_is_closed_and_doubted(walls, outline, area):
    scanner = Scanner(degrees=20).floor(outline).surface("door", (0.5, 0), (1.4, 0))
    for corners in walls:
        scanner.walls(corners)
    drawing = read(scanner)
    assert areas(drawing.floors[0]) == approx([area], abs=0.01) and doubted(drawing, "No wall was scanned")


@pytest.mark.parametrize("west", [4.25, 4, 3.2], ids=["apart", "touching", "overlapping"])
def test_rooms_that_face_each_other_with_no_wall_are_open_to_each_other(west):
    one = Scanner().walls([(4, 0), (0, 0), (0, 3), (4, 3)]).surface("door", (0.5, 0), (1.4, 0))
    drawing = read(one, Scanner().walls([(west, 0), (7, 0), (7, 3), (west, 3)]))
    rooms = [each.outline for each in drawing.floors[0].rooms]
    assert sum(each.area for each in rooms) == approx(21, abs=0.05) and rooms[0].distance(rooms[1]) < 0.002
    assert not doubted(drawing, "No wall")


def test_an_open_kitchen_is_a_room_of_its_own():
    (floor,) = read(room().section("kitchen", (0.5, 1)).section("livingRoom", (2.5, 2))).floors
    assert {each.type: each.outline.area for each in floor.rooms} == approx({"kitchen": 4.5, "living": 7.5}, 0.001)


@pytest.mark.parametrize("turn", [1, -1])
def test_a_curved_wall_follows_its_arc(turn):
    degrees = {"symbol": "°", "converter": {"coefficient": 1, "constant": 0}}
    start, end = ({"value": turn * angle, "unit": degrees} for angle in (-90, 0))
    curve = {"radius": 2, "center": [0, 0], "startAngle": start, "endAngle": end}
    scanner = Scanner(degrees=50).walls([(2, 3), (0, 3), (0, 0), (4, 0), (4, 1)])
    scanner.surface("wall", (1, 1), (3, 1), top=2.4, curve=curve)
    assert areas(read(scanner).floors[0]) == approx([8 + math.pi], abs=0.03)


def test_only_the_part_of_a_wall_below_head_height_blocks():
    bulkhead = [[-1.5, -1.2, 0], [-0.5, -1.2, 0], [-0.5, 0.9, 0], [1.5, 0.9, 0], [1.5, 1.2, 0], [-1.5, 1.2, 0]]
    (floor,) = read(room().surface("wall", (2, 0), (2, 3), top=2.4, polygonCorners=bulkhead)).floors
    assert [shapely.contains_xy(floor.rooms[0].outline, 2, y) for y in (0.5, 2)] == [False, True]


def test_slivers_hatches_and_cupboards_are_no_doors():
    one = room().surface("opening", (2, 0), (2.03, 0)).surface("opening", (0, 1), (0, 2), 1, 2)
    other = Scanner().walls(box(4.7, 0, 8, 3)).surface("door", (6, 0), (6.8, 0))
    (floor,) = read(one.surface("door", (4, 1), (4, 1.8)), other).floors
    assert sorted(door.width for door in floor.doors) == approx([0.8, 0.9])
    assert all(door.centre[1] < 0 for door in floor.doors)


def test_a_door_that_the_other_room_did_not_see_is_kept_only_as_the_one_way_in():
    rooms = flat()
    rooms["bathroom"].scan["doors"].clear()
    assert "bathroom/corridor 1" in joins((drawing := read(*rooms.values())).floors[0]) and doubted(drawing, "kept")
    rooms = flat()
    rooms["bedroom"].surface("door", (3.5, 1.5), (3.5, 2.2))
    assert len((drawing := read(*rooms.values())).floors[0].doors) == 3 and doubted(drawing, "left out")


def test_a_door_is_hung_on_the_safe_side():
    doors = {round(door.width, 2): door for door in read(*flat().values()).floors[0].doors}
    assert (*doors[0.8].hinge, *doors[0.8].open_tip) == approx((4.5, 1.32, 4.5, 2.12), abs=1e-3)
    wide = read(room().surface("door", (2, 0), (3.6, 0)).surface("opening", (1, 3), (2.6, 3))).floors[0].doors
    assert {(door.leaf, round(door.clear_width, 2)) for door in wide[1:]} == {("swing", 0.73), ("none", 1.53)}


def test_no_door_is_hung_to_swing_through_a_fixture():
    (door,) = read(room().thing("bed", (1, 1.2), (1.4, 2), 0.5)).floors[0].doors
    assert (door.hinge[1], door.open_tip[1]) == approx((-0.15, -1.05))


def test_a_sill_and_a_step_are_heights_and_drift_is_not():
    raised = Scanner(height=-1.23).walls(box(4.1, 0, 7, 3)).surface("door", (4.1, 1), (4.1, 1.8))
    lower = room().surface("door", (4, 1), (4, 1.8), 0.17).surface("door", (2, 0), (2.7, 0), 0.06)
    (floor,) = read(lower, raised).floors
    assert [each.level for each in floor.rooms] == [None, 0.17]
    assert [door.threshold for door in floor.doors] == [None, None, 0.06]
    assert [each.level for each in read(*flat().values()).floors[0].rooms] == [None] * 3


def test_what_is_fixed_is_kept_and_what_is_loose_is_listed():
    scanner = room(degrees=30).thing("sofa", (2, 1.5), (1.8, 0.9), 0.8).thing("storage", (3.7, 0.2), (0.4, 0.4), 0.5)
    scanner.thing("storage", (1, 2.7), (1.2, 0.6), 2.3).thing("storage", (3, 2.8), (1, 0.4), 2.2, bottom=1.5)
    scanner.thing("storage", (3.75, 1.5), (1, 0.5), 0.85, 180).thing("sink", (3.75, 1.5), (0.5, 0.4), 0.85, 180, 0.7)
    drawing = read(scanner)
    found = {each.type: (round(each.outline.area, 2), round(each.facing)) for each in drawing.floors[0].fixtures}
    assert found == {"basin": (0.5, 210), "other": (0.72, 300)} and len(drawing.floors[0].fixtures) == 2
    assert "Left out the loose furniture on ground: sofa (1), storage (1)." in drawing.notes


def test_a_kitchen_s_units_are_counters():
    scanner = room().thing("stove", (1, 2.7), (0.6, 0.6), 0.9).thing("storage", (2, 2.7), (1.4, 0.6), 0.9)
    (floor,) = read(scanner.thing("sink", (2, 2.7), (0.5, 0.4), 0.9, bottom=0.7)).floors
    assert ([each.type for each in floor.fixtures], floor.rooms[0].type) == (["counter"] * 2, "kitchen")


@pytest.mark.parametrize(("is_merged", "story"), [(False, 1), (True, 1), (True, 0)])
def test_storeys_are_joined_by_their_stair(is_merged, story):
    lower = room().thing("stairs", (2.75, 2.5), (0.9, 2.5), 2.8, front=0)
    upper = Scanner(height=1.4, story=story).walls(box(2, 0, 6, 3)).thing("stairs", (2.75, 2.5), (0.9, 2.5), 0, 0, -2.8)
    if is_merged:
        lower.scan |= {kind: lower.scan[kind] + upper.scan[kind] for kind in ("walls", "objects")}
    drawing = read(lower) if is_merged else read(upper, lower)
    assert [(each.name, each.elevation) for each in drawing.floors] == [("ground", 0), ("floor 1", 2.8)]
    (link,) = drawing.links
    assert link.from_point[0] < 1.5 and link.to_point[0] > 4


def test_stairs_to_nowhere_block_and_what_is_unsure_is_doubted():
    unsure = {"confidence": {"low": {}}}
    scanner = room().thing("stairs", (2.75, 2.5), (0.9, 2.5), 2.8, front=0).walls([(2, 0), (2, 1)], **unsure)
    drawing = read(scanner)
    assert [each.locked for each in drawing.floors[0].fixtures] == [True] and doubted(drawing, "stairs")
    assert doubted(drawing, "unsure of the walls")[0].place == approx((2, 0.5))


def with_first_wall(**members):
    scan = room().scan
    return json.dumps(scan | {"walls": [scan["walls"][0] | members]})


BAD = {
    "no scanned walls": ("a.json", text(Scanner())),
    "enclose no room": ("a.json", text(Scanner().walls([(0, 0), (4, 0)]))),
    "ends too soon": ("a.json", text(room())[:-40]),
    r"walls\[0\].transform": ("a.json", with_first_wall(transform=[1, 0])),
    "column by column": ("a.json", with_first_wall(transform=[0] * 16)),
    "less than or equal to 1000": ("a.json", with_first_wall(dimensions=[4000, 2, 0])),
    "at most 1000": ("a.json", text(Scanner().walls([(k / 2, k % 2) for k in range(1002)]))),
    "in a heap": ("a.json", text(Scanner().walls(box(0, 0, 4, 3) * 20))),
    "not scanned in one frame": ("a.json", text(room(), room(degrees=25))),
    "no RoomPlan scan": ("a.zip", zipped({"a.json": "{}"})),
    "no zip archive": ("a.zip", b"PK"),
    "limit is 100": ("a.zip", zipped({f"{k}.json": "{}" for k in range(101)})),
    r"b\.json, line 1": ("a.zip", zipped({"a.json": text(room()), "b.json": text(room())[:-40]})),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_scan_is_refused_with_its_cause(cause, tmp_path):
    name, content = BAD[cause]
    (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    with pytest.raises(InputError, match=rf"{name}.*{cause}"):
        read_plan(tmp_path / name)


def test_the_rooms_of_a_real_home_connect_through_its_doors():
    if not (paths := sorted(SHARED.glob("real-plans/roomplan/apple_*.json"))):
        pytest.skip("the real scans are not beside the project")
    (floor,) = finish(read_zipped_scans(zipped({p.name: p.read_bytes() for p in paths}), "home.zip", Hints())).floors
    assert {pair for pair in joins(floor) if "bedroom" in pair and pair[0] != "/"} == {
        "bedroom 1/hallway 1",
        "bedroom 2/hallway 1",
        "bedroom 3/hallway 2",
        "bedroom 4/hallway 2",
        "bathroom 2/bedroom 4",
    }
