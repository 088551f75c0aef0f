"""Floors side by side, repeats, titles and units."""

from dataclasses import replace

import pytest

from plans.linework.primitives import Primitive
from plans.linework.titles import title_of
from plans.linework.units import declared_unit
from tests.plans.linework.drafting import AREAS, ROOMS, areas, clutter, house, line, moved, read, text

NAMED = ("Walls", "Doors", "Windows")
STAIR = [line((0, y / 4), (0.9, y / 4)) for y in range(2, 14)]


def upstairs():
    names = [text(f"Bedroom {number}", *room.centroid.coords[0]) for number, room in enumerate(ROOMS.values())]
    return house(layers=NAMED, has_names=False) + names


def test_titled_floors_are_ordered_laid_over_each_other_and_linked():
    ground = [*house(layers=NAMED), *STAIR, text("PLANTA BAJA", 4, -2, height=0.4)]
    upper = moved([*upstairs(), *STAIR, text("PLANTA PRIMERA", 4, -2, height=0.4)], -14, 0.7)
    drawing = read([*upper, *ground, *clutter("section"), text("SECCIÓN A-A", 18, -1.5, height=0.4)])
    assert [(floor.name, floor.elevation) for floor in drawing.floors] == [("PLANTA BAJA", 0), ("PLANTA PRIMERA", 2.8)]
    for floor in drawing.floors:
        assert max(floor.rooms, key=lambda room: room.outline.area).outline.bounds == pytest.approx(
            (0, 0, 5, 4.2), abs=0.01
        )
        assert floor.line_work.bounds == pytest.approx((-0.3, -0.3, 9.3, 7.9), abs=0.01)
    assert [(link.from_floor, link.to_floor) for link in drawing.links] == [("PLANTA BAJA", "PLANTA PRIMERA")]
    assert not drawing.doubts


def test_the_order_of_untitled_floors_is_doubted():
    drawing = read(house(layers=NAMED) + moved(upstairs(), 10.8))
    assert [areas(floor) for floor in drawing.floors] == [pytest.approx(AREAS, rel=0.01)] * 2
    assert any("The order is a guess" in doubt for doubt in drawing.doubts)


def test_a_repeated_plan_is_read_once():
    drawing = read(house(layers=NAMED) + moved(house(layers=NAMED), 25, turn=90))
    assert [len(floor.rooms) for floor in drawing.floors] == [5]
    assert any("has the same rooms" in doubt for doubt in drawing.doubts)


def test_the_existing_plan_is_read_rather_than_the_proposed():
    proposed = [*upstairs(), text("Proposed ground floor", 4, -2)]
    drawing = read(proposed + moved([*house(layers=NAMED), text("Existing ground floor", 4, -2)], 15))
    assert {room.name for floor in drawing.floors for room in floor.rooms} == set(ROOMS)
    assert any("is of the same floor" in doubt for doubt in drawing.doubts)


@pytest.mark.parametrize(
    "titles",
    [
        "Basement|GROUND FLOOR PLAN 1:100|1st floor|Second Floor|Attic",
        "Sous-sol|Rez-de-chaussée|1er étage|R+2|Combles",
        "Kellergeschoss|Grundriss EG|1. Obergeschoss|2.OG|Dachgeschoss",
        "Piano seminterrato|Piano terra|Piano primo|Sottotetto",
        "Kelder|Begane grond|Eerste verdieping|Zolder",
        "Subsolo|Pavimento térreo|Pavimento superior",
        "План подвала|План 1 этажа|План второго этажа",
        "地下一层平面图|一层平面图|二层平面图",
        "B1F|１階平面図|2F",
    ],
)
def test_titles_give_the_order_of_floors(titles):
    storeys = [title_of(title).storey for title in titles.split("|")]
    assert storeys == sorted(set(storeys))


def test_what_is_no_title_of_a_floor():
    assert [title_of(each).storey for each in ("South elevation", "Schnitt A-A", "南立面図")] == [None] * 3
    assert [title_of(each) for each in ("Floor plan", "Ground floor area 85 m2", "Bedroom 2", "楼梯")] == [None] * 4


@pytest.mark.parametrize(
    ("code", "metres", "unit"), [(14, 0.1, "dm"), (10, 0.9144, "m"), (13, 1e-6, "m"), (21, 0.3048, "ft")]
)
def test_rarer_units(code, metres, unit):
    drawing = read(moved(house(layers=NAMED), factor=1 / metres), declared=declared_unit(code))
    assert areas(drawing.floors[0]) == pytest.approx(AREAS, rel=0.01)
    assert drawing.cad_units == unit


@pytest.mark.parametrize("layer", ["Room - {}", "{}"])
def test_a_layer_for_each_room(layer):
    outlines = [Primitive(room.exterior, layer.format(name)) for name, room in ROOMS.items()]
    (floor,) = read(house(layers=NAMED, has_names=layer == "{}") + outlines).floors
    assert ({room.name for room in floor.rooms}, floor.fixtures) == (set(ROOMS), ())


def test_names_of_two_letters():
    names = dict(zip(ROOMS, ("客厅", "卧室", "玄关", "厨房", "茶室"), strict=True))
    (floor,) = read([replace(each, text=names.get(each.text)) for each in house(layers=NAMED)]).floors
    assert {room.name for room in floor.rooms} == set(names.values())
