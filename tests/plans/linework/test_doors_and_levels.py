"""Clear widths, levels and steps, from what is drawn."""

import pytest
from shapely import Point, box

from plans.linework.levels import level_marks
from plans.linework.primitives import Primitive
from tests.plans.linework.drafting import ROOMS, house, line, read, sides, swing, text

NAMED = ("Walls", "Doors", "Windows")
GAP = box(2.5, 4.2, 4, 4.32)  # 1.5 m wide, between the living room and the bedroom


def door_at(drawing, x, y):
    (door,) = (each for each in drawing.floors[0].doors if each.outline.intersects(Point(x, y)))
    return door


@pytest.mark.parametrize(
    ("leaves", "clear", "layers"),
    [
        ([((2.5, 4.32), 0, 1, 0.8)], 0.76, "abc"),  # and a sidelight
        ([((2.6, 4.32), 0, 1, 1.3)], 1.26, NAMED),  # in thick linings
        ([((2.5, 4.32), 0, 1, 0.55), ((4, 4.32), 180, -1, 0.95)], 0.91, NAMED),
    ],
)
def test_only_the_main_leaf_is_clear(leaves, clear, layers):
    drawn = [part for leaf in leaves for part in swing(*leaf, layer=layers[1])]
    door = door_at(read(house(layers=layers, gaps=[GAP]) + drawn), 3.25, 4.26)
    assert (door.width, door.clear_width) == pytest.approx((1.5, clear), abs=0.005)
    assert door.hinge == pytest.approx(leaves[-1][0], abs=0.01)


@pytest.mark.parametrize("layers", [NAMED, "000"])
def test_panels_that_pass_each_other_leave_half(layers):
    panels = sides(box(2.5, 4.22, 3.27, 4.255), layers[1]) + sides(box(3.23, 4.265, 4, 4.3), layers[1])
    door = door_at(read(house(layers=layers, gaps=[GAP]) + panels), 3.25, 4.26)
    assert (door.leaf, door.clear_width) == ("sliding", pytest.approx(0.66, abs=0.01))


def test_a_leaf_that_fills_its_gap_states_nothing():
    assert door_at(read(house(layers=NAMED)), 9.15, 3.6).stated_clear_width is None


def test_a_door_cuts_both_leaves_of_its_wall_and_the_cladding():
    cladding = Primitive(box(9.3, -0.3, 9.35, 7.9), "Walls")
    door = door_at(read([*house("cavity", layers=NAMED), cladding]), 9.15, 3.6)
    assert door.outline.bounds[::2] == pytest.approx((9, 9.35), abs=0.01)


@pytest.mark.parametrize(
    ("mark", "height"),
    [
        ("+0.15", 0.15),
        ("±0,00", 0),
        ("FFL -150", -0.15),
        ("OKFF +2,85", 2.85),
        ("−0.450", -0.45),
        ("H=2.60", None),
        ("3.50", None),
    ],
)
def test_level_marks(mark, height):
    assert [level for level, _ in level_marks([text(mark, 0, 0)])] == (
        [] if height is None else [pytest.approx(height)]
    )


def test_levels_are_above_the_main_floor_and_two_in_a_room_are_doubted():
    marks = [text("+12.40", 1, 1), text("+12.55", 8, 7), text("+12.40", 6, 0.5), text("+12.22", 8, 0.5)]
    drawing = read(house(layers=NAMED) + marks)
    levels = {room.name: room.level for room in drawing.floors[0].rooms}
    assert levels == dict.fromkeys(ROOMS) | {"Bathroom": 0.15, "Kitchen": -0.18}
    assert [doubt.place for doubt in drawing.doubts] == [(8, 0.5)]


def test_steps_block_indoors_and_raise_the_front_door():
    outside = [line((x, 3), (x, 4.3)) for x in (9.9, 10.2, 10.5)]
    inside = [line((1, y), (2.2, y)) for y in (1, 1.28, 1.56, 1.84)]
    drawing = read(house(layers=NAMED) + outside + inside)
    assert door_at(drawing, 9.15, 3.6).step == pytest.approx(0.52, abs=0.01)
    assert [each.outline.bounds for each in drawing.floors[0].fixtures] == [pytest.approx((1, 1, 2.2, 1.84))]
    assert len(drawing.doubts) == 2


def test_a_room_keeps_the_reveal_that_its_outline_runs_into():
    outlines = {**ROOMS, "Living room": ROOMS["Living room"].union(box(1.5, -0.5, 3.3, 0))}
    (floor,) = read(
        house(outer=0.7, layers=NAMED) + [Primitive(room.exterior, "Rooms") for room in outlines.values()]
    ).floors
    assert sorted(window.depth for window in floor.windows) == pytest.approx([0.2, 0.7, 0.7])


def test_a_balcony_is_no_way_out():
    balcony = [
        line((-0.3, 0.5), (-1.8, 0.5), (-1.8, 3.5), (-0.3, 3.5)),
        text("Balcony", -1, 3),
        *swing((0, 1), 90, -1, layer="Doors"),
    ]
    (floor,) = read(house(layers=NAMED, gaps=[box(-0.3, 1, 0, 1.85)]) + balcony).floors
    assert [room.outline.area for room in floor.rooms if room.type == "balcony"] == [pytest.approx(4.5, abs=0.05)]
