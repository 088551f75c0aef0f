"""What people draw in Sweet Home 3D besides plain walls and doors: heights, leaves, obstacles and hidden things."""

import math
from itertools import product

import pytest
import shapely
from pytest import approx

from plans.formats.sh3d import read_sh3d
from plans.importing.finishing import finish
from plans.importing.survey import Hints
from tests.plans.formats.test_sh3d import DOOR, WALLS, packed

GROUND = "<level id='g' name='Ground' elevation='0' height='250'/>"


def level(elevation, more="height='250'"):
    return f"<level id='u' name='Upper' elevation='{elevation}' {more}/>"


def room(name, left=10, right=390, on="g"):
    corners = "".join(f"<point x='{x}' y='{y}'/>" for x, y in ((left, 10), (right, 10), (right, 290), (left, 290)))
    return f"<room level='{on}' name='{name}'>{corners}</room>"


def piece(name, width, depth, height, more="", x=200, y=150):
    return f"<pieceOfFurniture name='{name}' x='{x}' y='{y}' width='{width}' depth='{depth}' height='{height}' {more}/>"


def wall(more, body=""):
    return f"<wall xStart='200' yStart='100' xEnd='200' yEnd='290' thickness='10' {more}>{body}</wall>"


def opening(name, width, sashes=(), more=""):
    leaves = "".join(f"<sash xAxis='{x}' yAxis='1' width='{w}' startAngle='0' endAngle='-1.57'/>" for x, w in sashes)
    size = f"x='200' y='300' width='{width}' depth='20' height='210'"
    return f"<doorOrWindow name='{name}' {size} {more}>{leaves}</doorOrWindow>"


def survey(body, rooms=None, model=""):
    xml = f"<home>{GROUND}{WALLS}{DOOR.format('')}{rooms or room('Living')}{body}</home>"
    return read_sh3d(packed(xml, model=model), "home.sh3d", Hints())


def ground(body, rooms=None, model=""):
    return finish(survey(body, rooms, model)).floors[0]


def is_blocked(floor, x=2.0, y=-1.5):
    return any(shapely.contains_xy(each.outline, x, y) for each in (*floor.walls, *floor.fixtures))


@pytest.mark.parametrize(
    ("name", "width", "sashes", "leaf", "clear"),
    [
        ("Door", 90, [(0.05, 0.9)], "swing", 0.77),
        ("Porte avec partie fixe", 130, [(0, 0.6)], "swing", 0.74),
        ("Fixed panel door", 130, [(0, 0.6)], "swing", 0.74),
        ("Doppeltür", 140, [(1, 0.35), (0, 0.65)], "swing", 0.87),
        ("Door with sidelight", 120, [], "swing", 0.545),
        ("Schiebetür", 90, [], "sliding", 0.83),
        ("Pocket door", 140, [], "sliding", 1.33),
        ("Baie coulissante", 150, [], "sliding", 0.695),
        ("引違い戸", 120, [], "sliding", 0.545),
        ("Garage door", 240, [], "sliding", 2.33),
        ("Door frame", 160, [], "none", 1.53),
    ],
)
def test_only_the_part_of_a_door_that_opens_is_clear(name, width, sashes, leaf, clear):
    door = ground(opening(name, width, sashes)).doors[1]
    assert (door.leaf, door.clear_width) == (leaf, approx(clear))


@pytest.mark.parametrize("name", ["Fixed window", "Window", "Festverglasung"])
def test_glazing_down_to_the_floor_is_no_door(name):
    floor = ground(opening(name, 120))
    assert (len(floor.doors), len(floor.windows)) == (1, 1)


def test_a_door_with_no_sash_is_doubted_and_a_plain_home_is_not():
    (doubt,) = survey(opening("Door", 90)).doubts
    assert doubt.place == approx((2, -3)) and not survey("").doubts


@pytest.mark.parametrize(
    ("body", "threshold"),
    [
        (opening("Door", 90, [(0, 1)], "elevation='40'"), 0.4),
        (opening("Door", 90, [(0, 1)], "wallTop='0.02' wallHeight='0.95'"), 0.063),
        (opening("Door", 90, [(0, 1)]) + piece("Seuil", 90, 20, 5, y=300), 0.05),
    ],
)
def test_a_sill_is_a_threshold(body, threshold):
    floor = ground(body)
    assert ([door.threshold for door in floor.doors], floor.fixtures) == ([None, threshold], ())


def test_a_door_cuts_both_leaves_of_a_doubled_wall():
    outer = "<wall xStart='-10' yStart='-25' xEnd='410' yEnd='-25' thickness='10'/>"
    assert ground(outer).doors[0].outline.bounds == approx((0.55, -0.1, 1.45, 0.3))


@pytest.mark.parametrize(("rise", "more"), [(17, "height='250'"), (-45, "height='250'"), (17, "height='17'")])
def test_levels_a_step_apart_are_one_floor(rise, more):
    door = opening("Door", 90, [(0, 1)], "level='u'").replace("x='200'", "x='300'")
    (floor,) = finish(survey(level(rise, more) + door, room("Hall", 10, 200) + room("Kitchen", 200, 390, "u"))).floors
    assert {each.name: each.level for each in floor.rooms} == {"Hall": None, "Kitchen": rise / 100}
    assert [each.threshold for each in floor.doors] == [None, None]


@pytest.mark.parametrize("body", [level(15) + room("", 290, 390, "u"), piece("Podest", 100, 280, 15, x=340)])
def test_a_platform_is_a_raised_part_of_its_room(body):
    assert [(each.level, each.outline.area) for each in ground(body).rooms] == [
        (None, approx(7.84)),
        (0.15, approx(2.8)),
    ]


def test_a_foundation_is_no_room():
    assert [each.level for each in ground(level(-30, "height='30'") + room("", -10, 500, "u")).rooms] == [None]


@pytest.mark.parametrize(
    ("body", "blocked"),
    [
        (wall("height='40'"), True),
        (wall("height='12'"), True),
        (wall("height='2'"), False),
        (level(110) + wall("level='u' height='30'"), True),
        (level(210) + wall("level='u' height='30'"), False),
        (piece("Garde-corps", 200, 6, 90, "elevation='10'"), True),
        (piece("Box", 200, 10, 250), True),
        (piece("Box", 80, 80, 100), True),
        (piece("Half wall", 200, 10, 100, "catalogId='eTeks#box'"), True),
        (piece("Sofa", 200, 90, 80, "catalogId='eTeks#box'"), False),
        (piece("Beam", 380, 20, 20, "elevation='140'"), True),
        (piece("Beam", 380, 20, 20, "elevation='220'"), False),
        (piece("Wall lamp", 30, 30, 30, "elevation='150'"), False),
        (piece("Einbauschrank", 120, 60, 240), True),
        (piece("Bookcase", 120, 40, 200, "movable='false'"), True),
        (piece("Staircase", 90, 200, 280), True),
        (piece("Bath thing", 90, 60, 1), False),
        (piece("Toilet", 40, 70, 42, "visible='false'"), False),
        (f"<furnitureGroup visible='false'>{piece('Toilet', 40, 70, 42)}</furnitureGroup>", False),
        (level(0, "viewable='false'") + wall("level='u'"), False),
        (level(0, "visible='false'") + wall("level='u'"), True),
    ],
)
def test_what_is_built_between_the_floor_and_head_height_blocks(body, blocked):
    assert is_blocked(ground(body)) == blocked


def test_a_thick_baseboard_blocks_on_its_own_side():
    floor = ground(wall("", "<baseboard attribute='leftSideBaseboard' thickness='12' height='100'/>"))
    assert [is_blocked(floor, x) for x in (1.9, 2.1)] == [False, True]


def test_things_stand_on_the_floor_that_their_height_gives():
    body = level(270) + room("Bathroom", on="u") + piece("Bathtub", 75, 170, 55, "level='g' elevation='270'")
    lower, upper = survey(body + wall("level='g' height='520'")).floors
    assert (lower.fixtures, [each.type for each in upper.fixtures]) == ((), ["bathtub"])
    assert (len(lower.walls), len(upper.walls)) == (5, 1)


def blocks(*extents):
    return "".join(f"v {x} {y} {z}\n" for extent in extents for x, y, z in product(*extent))


RAIL = ((115, 120), (100, 200), (58, 62))


@pytest.mark.parametrize(
    ("name", "height", "model", "flush"),
    [
        ("Shower", 2, "", True),
        ("Shower", 200, "", False),
        ("Douche de plain-pied", 200, "", True),
        ("Level access shower", 12, "", False),
        ("Shower", 200, blocks(((0, 120), (0, 1), (0, 120)), RAIL), True),
        ("Level access shower", 200, blocks(((0, 120), (0, 12), (0, 120)), RAIL), False),
        ("Shower", 200, blocks(((0, 120), (0, 200), (0, 120))), False),
        ("Shower", 200, "v 1 x 2\n", False),
    ],
)
def test_a_shower_is_flush_by_its_height_its_model_or_its_name(name, height, model, flush):
    (shower,) = ground(piece(name, 120, 120, height, "model='1/model.obj'"), model=model).fixtures
    assert (shower.type, shower.level_access) == ("shower", flush)


@pytest.mark.parametrize(
    ("more", "north"), [(f"northDirection='{math.pi / 2}' visible='false'", 90), ("", 0), ("visible='false'", None)]
)
def test_north_is_the_compass_s_unless_that_was_put_away_unused(more, north):
    assert survey(f"<compass x='0' y='0' {more}/>").north == north


def test_the_line_work_holds_what_was_left_out():
    lines = ground(piece("Sofa", 200, 90, 80)).line_work
    assert lines.distance(shapely.Point(1, -1.5)) == approx(0)
