"""Drawing a home by tape measure, and correcting it."""

import math
from dataclasses import replace

import pytest
from shapely import Point, box

import improver
from improver import InputError, add_door, add_fixture, add_room, add_wall, move_part, resize_part, room_size
from plans.editing.subdivision import ends, outlines_of, thickness
from plans.geometry.faces import distance_to_segment
from tests.builders import sample


@pytest.fixture(scope="module")
def flat():
    """A hall of 1.2 by 5 m, with a lounge of 4 by 3 m and a bathroom of 2 by 1.9 m on its right."""
    plan = add_room(improver.new_plan("flat"), "hall", "corridor", width=1.2, depth=5)
    plan = add_room(plan, "lounge", "living", width=4, depth=3, beside="hall")
    plan = add_room(plan, "bath", "bathroom", width=2, depth=1.9, beside="lounge", side="top")
    plan = add_door(plan, (0.6, -0.1), 0.9, entrance=True, into="hall")
    plan = add_door(add_door(plan, (1.25, 1)), (1.25, 3.7), 0.7)
    return improver.add_window(add_fixture(plan, "toilet", (3.1, 4.5)), (5.4, 1.5))


def wall_at(plan, x, y, floor=0):
    return min(plan.floors[floor].walls, key=lambda wall: distance_to_segment((x, y), ends(wall)))


def sizes(plan):
    return [room_size(plan, room) for room in plan.rooms]


def test_rooms_have_the_sizes_that_were_measured_and_share_partitions(flat):
    assert sizes(flat) == [(1.2, 5), (4, 3), (2, 1.9)]
    inner = [wall for wall in flat.floors[0].walls if min(wall.left_face, wall.right_face) >= 0]
    assert {round(thickness(wall), 6) for wall in inner} == {0.1}
    assert improver.adjacency_graph(flat).number_of_edges() == 2
    assert improver.score(flat, "wheelchair").failures


def test_a_room_fills_a_notch_and_meets_two_walls_that_are_out_of_line(flat):
    plan = add_room(flat, "store", width=1.9, depth=1.9, at=(3.35, 3.04))
    assert outlines_of(plan.floors[0])[-1].bounds == pytest.approx((3.4, 3.1, 5.3, 5))
    plan = add_room(flat, "store", width=1.9, depth=1.8, beside="bath")
    plan = add_room(plan, "porch", width=5.3, depth=1, beside="hall", side="top")
    assert room_size(plan, "porch") == (5.3, 1) and room_size(plan, "store") == (1.9, 1.8)


def test_an_outline_snaps_to_right_angles_and_keeps_a_real_slant(flat):
    plan = add_room(flat, "den", outline=[(-0.04, 0.05), (-0.08, 4.96), (-2, 5.03), (-3, -0.03)])
    expected = [(-0.1, 0), (-0.1, 5), (-2.006, 5), (-2.994, 0)]
    corners = outlines_of(plan.floors[0])[-1].exterior.coords
    assert all(min(math.dist(each, corner) for corner in corners) < 0.005 for each in expected)


def test_a_front_door_that_a_new_room_covers_is_no_entrance(flat):
    door = add_room(flat, "porch", width=1.2, depth=1, beside="hall", side="bottom").floors[0].doors[0]
    assert not door.entrance and door.depth == pytest.approx(0.1)


def test_a_wall_splits_a_room_and_removing_it_joins_them_again(flat):
    split = add_wall(flat, (4.25, 0.08), (4.31, 2.9), name="study")
    assert sizes(split)[1::2] == [(2.9, 3), (1, 3)] and split.rooms[-1].name == "study"
    assert improver.remove_wall(split, wall_at(split, 4.25, 1)) == flat


def test_a_stub_a_corner_room_and_an_open_boundary(flat):
    stub = add_wall(flat, (3, 0), (3, 1))
    assert len(stub.rooms) == 3 and outlines_of(stub.floors[0])[1].area == pytest.approx(11.9)
    assert outlines_of(resize_part(stub, wall_at(stub, 3, 0.5), length=2).floors[0])[1].area == pytest.approx(11.8)
    assert sizes(add_wall(flat, (2.35, 3), (2.35, 1.95), (1.3, 1.95)))[-1] == (1, 1)
    opened = add_wall(flat, (4, 0), (4, 3), open=True)
    assert sizes(opened)[-1] == (1.3, 3) and sizes(add_wall(opened, (4, 0), (4, 3)))[-1] == (1.25, 3)


def test_an_outer_wall_moves_with_its_window_and_the_fixture_that_backs_on_it(flat):
    plan = move_part(flat, wall_at(flat, 5.3, 1), (0.5, 0.2))
    assert room_size(plan, "lounge") == (4.5, 3)
    assert plan.floors[0].windows[0].centre == pytest.approx((5.925, 1.5))
    plan = resize_part(flat, flat.rooms[2], width=2.25, depth=2.2)
    assert sizes(plan) == [(1.2, 5), (4, 3), (2.25, 2.2)]
    assert plan.floors[0].fixtures[0].outline.bounds[2] == pytest.approx(3.55)


def test_a_wall_snaps_into_line_and_leaves_no_jog(flat):
    assert room_size(move_part(flat, wall_at(flat, 3.3, 4), (1.9, 0)), "bath") == (4, 1.9)
    assert room_size(move_part(flat, wall_at(flat, 3.3, 4), (1.9, 0), snap=0), "bath") == (3.9, 1.9)


def test_a_correction_moves_a_bearing_wall_and_disturbs_nothing_else():
    house = replace(improver.with_heights(sample("house"), step=0.2, levels={"utility": -0.1}), accuracy=0.02)
    house = replace(house, floors=(replace(house.floors[0], line_work=box(0, 0, 1, 1)), house.floors[1]))
    moved = move_part(house, wall_at(house, 4.4, 2), (-0.2, 0), whole=False, snap=0)
    wall, (before, after) = wall_at(moved, 4.2, 2), (each.floors[0] for each in (house, moved))
    assert (wall.start[0], wall.bearing, thickness(wall)) == (4.2, True, 0.2)
    assert replace(after, walls=before.walls, doors=before.doors) == before and after.line_work is before.line_work
    assert replace(moved, floors=house.floors) == house and moved.floors[1] is house.floors[1]
    assert sum(a != b for a, b in zip(before.doors, after.doors, strict=True)) == 1
    assert len({*before.walls} - {*after.walls}) <= 4


def test_a_door_slides_to_fit_and_is_hung_as_asked(flat):
    plan = add_door(flat, (3.2, 3.05), 0.8, hinge="right", into="lounge")
    door = plan.floors[0].doors[-1]
    assert (door.centre, door.hinge, door.open_tip) == ((2.85, 3.05), (2.45, 3), (2.45, 2.2))
    assert improver.hang_door(plan, door, into="other").floors[0].doors[-1].open_tip == (2.45, 3.9)
    assert improver.hang_door(plan, door, leaf="sliding").floors[0].doors[-1].open_tip == (1.65, 3)
    for _ in range(4):
        plan = improver.turn_part(plan, plan.floors[0].doors[-1])
    assert plan.floors[0].doors[-1] == door


def test_a_fixture_backs_on_the_nearest_wall_and_keeps_its_back_when_resized(flat):
    toilet = flat.floors[0].fixtures[0]
    assert toilet.facing == 180 and toilet.outline.bounds == pytest.approx((2.65, 4.31, 3.3, 4.69))
    assert resize_part(flat, toilet, depth=0.7).floors[0].fixtures[0].outline.bounds[0] == pytest.approx(2.6)
    assert move_part(flat, toilet, (-0.8, 0.3)).floors[0].fixtures[0].facing == 270
    assert add_fixture(flat, "table", (3, 1.5)).floors[0].fixtures[1].outline.centroid.distance(Point(3, 1.5)) < 1e-6


def test_a_stair_takes_floor_at_both_ends_and_takes_it_along(flat):
    plan = improver.add_stair(
        improver.add_floor(flat, "upper", like="ground"), "ground", (2, 2.5), "upper", (4.5, 2.55)
    )
    assert (plan.links[0].from_point, plan.links[0].to_point) == ((1.5, 2.5), (5, 2.5))
    assert [floor.fixtures[-1].outline.area for floor in plan.floors] == pytest.approx([2.25, 2.25])
    moved = move_part(plan, plan.links[0], (0, -2))
    assert moved.floors[1].fixtures[0].outline.bounds == pytest.approx((2, 0.05, 4.5, 0.95))
    assert improver.change_part(plan, plan.floors[1], name="attic").links[0].to_floor == "attic"
    assert improver.remove_part(moved, moved.floors[1]) == flat


def test_traits_names_and_zones(flat):
    plan = improver.add_zone(flat, "drain", "bath", [(3, 4.3), (3.3, 4.7)])
    plan = improver.change_part(plan, plan.rooms[2], name="wet room", level=0.05)
    plan = improver.change_part(improver.change_part(plan, plan, north=30), wall_at(plan, 0, 2), party=True)
    assert (plan.floors[0].zones[0].room, plan.north, wall_at(plan, 0, 2).party) == ("wet room", 30, True)
    opened = improver.change_part(flat, wall_at(flat, 1.25, 1), open=True)
    assert len(opened.floors[0].doors) == 2 and room_size(opened, "lounge") == (4.1, 3)


def test_removing_a_room_or_a_column(flat):
    plan = improver.remove_part(flat, flat.rooms[2])
    assert sizes(plan) == sizes(flat)[:2] and (len(plan.floors[0].doors), plan.floors[0].fixtures) == (2, ())
    bungalow = sample("bungalow")
    column = next(wall for wall in bungalow.floors[0].walls if -2 in (wall.left_face, wall.right_face))
    assert len(improver.remove_wall(bungalow, column).floors[0].walls) == len(bungalow.floors[0].walls) - 4


def test_rough_walls_with_a_gap_at_the_door_make_square_rooms():
    walls = [((0, 0.03), (2, 0), 0.2), ((2.9, 0.02), (6.1, -0.02), 0.2), ((6, 0.1), (6.04, 4), 0.2)]
    walls += [
        {"start": (6, 4.02), "end": (0.1, 3.98), "thickness": 0.2},
        ((0, 4.1), (0.02, 0), 0.2),
        ((4, 0.2), (4, 3.85)),
    ]
    plan = improver.plan_from_walls([*walls, ((6, 1), (8, 1))], [((2, 0), (2.9, 0))], [((9, 9), (9, 8))])
    assert [size for pair in sizes(plan) for size in pair] == pytest.approx([3.84, 3.8, 1.87, 3.8], abs=0.02)
    assert (
        plan.floors[0].doors[0].width == 0.9
        and "closes round no room" in plan.doubts[0]
        and "fits no wall" in plan.doubts[1]
    )


@pytest.mark.parametrize(
    ("edit", "reason"),
    [
        (lambda plan: add_room(plan, "den", width=2, depth=2, at=(2, 1)), "overlap lounge"),
        (lambda plan: add_room(plan, "HALL", width=2, depth=2, at=(9, 9)), "is taken"),
        (lambda plan: add_room(plan, "den", width=math.nan, depth=2, at=(9, 9)), "width cannot be nan"),
        (lambda plan: add_wall(plan, (1.3, 1), (3, 1)), "door at .* would no longer fit"),
        (lambda plan: add_wall(plan, (3, 0), (3, -2)), "outside the rooms"),
        (lambda plan: add_wall(plan, (2.9, 3.1), (2.9, 5)), "fixture at .* in a wall"),
        (lambda plan: add_door(plan, (3, 1.5)), "no wall there"),
        (lambda plan: add_door(plan, (0.6, 5), 1.4), "does not fit"),
        (lambda plan: add_door(plan, "here"), "point cannot be"),
        (lambda plan: add_fixture(plan, "piano", (3, 1)), "Choose from: toilet"),
        (lambda plan: add_fixture(plan, "bathtub", (9, 9)), "does not fit"),
        (lambda plan: move_part(plan, wall_at(plan, 1.2, 1), (-1.5, 0)), "in the way"),
        (lambda plan: improver.remove_wall(plan, wall_at(plan, 0, 2)), "outer wall"),
        (lambda plan: improver.change_part(plan, plan.rooms[0], colour="red"), 'no "colour"'),
        (lambda plan: improver.remove_part(plan, sample("flat").floors[0].doors[0]), "not in the plan"),
        (lambda _: improver.plan_from_walls([((0, 0), (3, 0)), ((3, 0), (3, 3))]), "no room"),
    ],
)
def test_an_edit_that_would_break_the_plan_says_why(flat, edit, reason):
    with pytest.raises(InputError, match=reason):
        edit(flat)
