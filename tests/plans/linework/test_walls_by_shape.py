"""Walls, doors and windows where no layer's name tells."""

import numpy as np
import pytest
from shapely import MultiLineString, Point, box

from plans.linework.layers import guessed_role
from plans.linework.primitives import Primitive
from tests.plans.linework.drafting import (
    AREAS,
    CLUTTER,
    ROOMS,
    areas,
    clutter,
    house,
    in_pieces,
    line,
    moved,
    read,
    sides,
    swing,
)

NAMED = ("Walls", "Doors", "Windows")


def assert_is_the_house(drawing, windows=3):
    (floor,) = drawing.floors
    assert areas(floor) == pytest.approx(AREAS, rel=0.01)
    assert [door.width for door in floor.doors] == pytest.approx([0.85] * 5, abs=0.01)
    assert len(floor.windows) == windows


@pytest.mark.parametrize(
    ("style", "outer"),
    [
        ("lines", 0.7),
        ("outlines", 0.3),
        ("triangles", 0.3),
        ("hatched", 0.6),
        ("cavity", 0.3),
    ],
)
def test_walls_in_any_style_on_one_layer(style, outer):
    drawing = read(house(style, outer))
    assert_is_the_house(drawing)
    assert not drawing.doubts


def test_walls_whose_ends_are_left_open():
    assert_is_the_house(read(house("open ends", layers=("a", "b", "c"))))


def test_what_else_the_sheet_holds_is_seen_past():
    others = [each for kind in CLUTTER for each in clutter(kind)]
    drawing = read(house() + others)
    assert_is_the_house(drawing)
    assert {room.name for room in drawing.floors[0].rooms} == set(ROOMS)
    assert {each.type for each in drawing.floors[0].fixtures} == {"toilet", "bathtub", "counter"}
    assert any("No layer or block names 3 of the fixtures" in doubt for doubt in drawing.doubts)


def test_a_plot_that_is_turned_in_pieces_and_in_no_stated_unit():
    drawing = read(moved(in_pieces(house() + clutter("furniture")), 100, 50, turn=31, factor=1000), declared=None)
    assert_is_the_house(drawing)
    assert drawing.cad_units == "mm"
    assert {door.leaf for door in drawing.floors[0].doors} == {"swing"}


def test_stipple_and_a_lawn_round_filled_walls():
    lawn = box(-2, -2, 11, 9.6).difference(box(-0.3, -0.3, 9.3, 7.9))
    blades = MultiLineString([[(x, -2), (x + lean, 10)] for x in np.arange(-14, 24, 0.15) for lean in (12, -12)])
    specks = [Primitive(Point(x, -0.15).buffer(0.02, quad_segs=2)) for x in np.arange(3.5, 6.3, 0.1)]
    drawn = [Primitive(part, colour=(0, 200, 0)) for part in blades.intersection(lawn).geoms if part.length]
    assert_is_the_house(read(house("fills") + drawn + specks))


def test_an_arc_in_a_corner_is_no_door():
    assert_is_the_house(read(house() + swing((9, 7.6), 180, 1, leaf=0.9)[:1]))


def test_a_layer_of_walls_that_holds_everything():
    assert_is_the_house(read(house(layers=["WALL"] * 3) + clutter("furniture", "WALL")))


def test_a_worktop_that_is_one_line():
    (floor,) = read([*house(layers=NAMED), line((5.12, 0.6), (8.4, 0.6), (8.4, 2.4))]).floors
    assert [(each.type, each.outline.area) for each in floor.fixtures] == [("counter", pytest.approx(3.41, abs=0.02))]


def test_misleading_layer_names():
    assert_is_the_house(read(house(layers=("Furniture", "Walls", "Grid"))))


def test_bare_gaps_and_no_names():
    assert_is_the_house(read(house(has_arcs=False, has_names=False)))


@pytest.mark.parametrize(
    ("layer", "is_dashed", "blocks"), [("Walls", True, False), ("梁", False, False), ("L7", False, True)]
)
def test_two_lines_across_a_room(layer, is_dashed, blocks):
    beam = [line((x, 0), (x, 2.5), layer=layer, is_dashed=is_dashed) for x in (0.9, 1.1)]
    drawing = read(house(layers=NAMED) + beam)
    assert any(wall.outline.contains(Point(1, 1)) for wall in drawing.floors[0].walls) == blocks
    assert any("read as a wall" in doubt for doubt in drawing.doubts) == blocks


def test_a_beam_whose_dashes_are_separate_lines():
    dashes = [line((x, 0.3 * k), (x, 0.3 * k + 0.2), layer="Walls") for x in (0.9, 1.1) for k in range(14)]
    assert_is_the_house(read(house(layers=NAMED) + dashes))


def test_a_railing_blocks():
    (floor,) = read([*house(layers=NAMED), line((1, 0), (1, 2), layer="Ringhiera")]).floors
    assert any(wall.outline.contains(Point(1, 1.5)) for wall in floor.walls)


def test_walls_on_the_layer_of_columns():
    (floor,) = read(house(layers=("柱", "门", "窗")) + sides(box(2, 2, 2.3, 2.3), "柱")).floors
    assert len(floor.rooms) == 5
    assert [wall.outline.area for wall in floor.walls if wall.column] == [pytest.approx(0.09)]


def test_a_wide_gap_in_an_outer_wall_is_closed_and_doubted():
    drawing = read(house(gaps=[box(-0.3, 1, 0, 3.4)]))
    assert_is_the_house(drawing, windows=4)
    assert [doubt.place for doubt in drawing.doubts] == [pytest.approx((-0.15, 2.2), abs=0.01)]


@pytest.mark.parametrize(
    ("role", "names"),
    [
        ("walls", "Muratura Tabiques Buitenmuren Paredes Стены BS-墙 外壁"),
        ("doors", "Porte Puertas Binnendeuren Portas Двери FF-门 ドア"),
        ("windows", "Finestre Ventanas Ramen Janelas Окна 窗 窓"),
        ("openings", "Infissi Carpintería Kozijnen Esquadrias Проёмы 门窗 建具"),
        ("railings", "Railings Geländer Barandilla Перила 栏杆 手すり"),
        ("ignore", "Travi Vigas Balken Балки 梁 グリッド 拆除墙体 Muri_demoliti"),
        ("rooms", "Room_-_Kitchen Raum-WC A-AREA-BATH Stanze"),
        ("fixtures", "Kitchen Bathroom_fixtures Sanitari Сантехника 洁具"),
    ],
)
def test_layer_words(role, names):
    assert {name: guessed_role(name) for name in names.split()} == dict.fromkeys(names.split(), role)
