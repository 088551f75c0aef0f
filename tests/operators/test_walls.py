"""The operators that slide, push, take down and build walls."""

import math

import pytest
from shapely import box

from tests.builders import door, dwelling, fixture, floor, in_a_row, room, studio, wall, window
from tests.driving import outcomes
from tests.operators.editing import Editor
from tests.oracles.floors import named_faces, vertices, wire
from tests.oracles.validity import check_renovation

MOVERS = ("slide_wall", "push_wall", "take_rectangle")


def partitions(plan):
    return [each for each in plan.floors[0].walls if min(each.left_face, each.right_face) >= 0]


def built_length(plan):
    return sum(wire(each).length for each in partitions(plan) if not each.open)


def tee():
    """Room a lies along b and c, whose partition meets its wall at (4, 3)."""
    rooms = [room("a", "living", 1, 1), room("b", "bedroom", 7, 1), room("c", "bedroom", 7, 5)]
    walls = [wall((4, 0), (4, 6)), wall((4, 3), (8, 3))]
    return dwelling(floor(8, 6, walls, rooms=rooms, doors=[door(0, 2, entrance=True)]))


def stepped(step):
    """A partition that stands at x = 4 in its southern half, and `step` further east in its northern one."""
    rooms = [room("a", "living", 1, 1), room("b", "bedroom", 7, 1)]
    walls = [wall((4, 0), (4, 2), (4 + step, 2), (4 + step, 4))]
    return dwelling(floor(8, 4, walls, rooms=rooms, doors=[door(0, 2, entrance=True)]))


def test_a_whole_run_slides_and_the_wall_that_meets_it_follows():
    editor = Editor(tee())
    assert editor.slide_wall((4, 0), (4, 3), 0.5)
    faces = named_faces(editor.plan)
    assert faces["a"].equals(box(0, 0, 3.5, 6)) and faces["c"].equals(box(3.5, 3, 8, 6))


def test_an_oblique_wall_keeps_its_angle_as_it_slides():
    """It rises 4 in 3, so half a metre square to it is 0.625 m along the outer walls."""
    rooms = [room("studio", "living", 1, 1), room("b", "bedroom", 7, 1)]
    editor = Editor(studio(8, 4, [wall((2, 0), (5, 4))], rooms=rooms))
    assert editor.slide_wall((2, 0), (5, 4), -0.5)
    assert vertices(editor.plan) - vertices(editor.input) == {(2.625, 0), (5.625, 4)}


def test_a_door_and_a_basin_go_with_their_wall():
    editor = Editor(in_a_row("living", "bathroom", fixtures=[fixture("basin", 4.05, 3, 4.45, 3.6)]))
    assert editor.slide_wall((4, 0), (4, 4), -1)
    (only,) = editor.plan.floors
    assert only.doors[1].centre == pytest.approx((5, 2))
    assert only.fixtures[0].outline.bounds == pytest.approx((5.05, 3, 5.45, 3.6))


def test_a_wall_slides_past_a_window_but_not_into_it_or_out_of_the_building():
    plan = in_a_row("living", "bedroom", windows=[window(5.5, 0)])
    allowed = {step: Editor(plan).slide_wall((4, 0), (4, 4), -step) for step in (0.9, 1.5, 2.1, 3.96, 4.5)}
    assert allowed == {0.9: True, 1.5: False, 2.1: True, 3.96: False, 4.5: False}


def test_a_wall_does_not_slide_over_a_locked_fixture():
    for locked in (False, True):
        plan = in_a_row("living", "bathroom", fixtures=[fixture("toilet", 5, 0, 5.4, 0.65, locked=locked)])
        assert Editor(plan).slide_wall((4, 0), (4, 4), -1.2) != locked


@pytest.mark.parametrize("operator", MOVERS)
def test_one_room_gains_floor_and_all_walls_stay_square(operator):
    plan = tee()
    results = outcomes(plan, operator, 12)
    assert len(results) == 12
    for result in results:
        check_renovation(plan, result)
        assert any(face.area > named_faces(plan)[name].area for name, face in named_faces(result).items())
        assert all(each.start[0] == each.end[0] or each.start[1] == each.end[1] for each in partitions(result))


@pytest.mark.parametrize("operator", MOVERS)
def test_a_wall_moves_no_further_than_its_reach(operator):
    results = outcomes(in_a_row("living", "bedroom"), operator, reach=0.3)
    shifts = [abs(x - 4) for result in results for each in partitions(result) for x in (each.start[0], each.end[0])]
    assert 0 < max(shifts) <= 0.3 + 1e-6


@pytest.mark.parametrize("operator", [*MOVERS, "take_down_wall"])
@pytest.mark.parametrize("make", ["bearing", "party", "locked"])
def test_a_wall_that_must_stay_is_refused(operator, make):
    assert outcomes(in_a_row("living", "kitchen"), operator, 1)
    assert not outcomes(in_a_row("living", "kitchen", partition={make: True}), operator)


@pytest.mark.parametrize("operator", [*MOVERS, "swap_rooms"])
@pytest.mark.parametrize(
    "about", [{"type": "bedroom", "locked": True}, {"type": "balcony"}, {"type": "stair"}], ids=str
)
def test_a_locked_room_a_balcony_and_a_stair_keep_their_floor(operator, about):
    rooms = [room("a", "living", 2, 2), room("b", "bedroom", 6, 2) | about]
    assert not outcomes(in_a_row("living", "bedroom", rooms=rooms), operator)


@pytest.mark.parametrize("operator", MOVERS)
def test_an_open_boundary_is_not_moved_for_nothing(operator):
    """That would rename floor, and so meet a need on paper alone."""
    assert not outcomes(in_a_row("living", "kitchen", width=0, partition={"open": True}), operator)


@pytest.mark.parametrize(("part", "in_one_piece"), [(0, {True}), (1, {False})])
def test_a_push_moves_the_whole_wall_or_a_part(part, in_one_piece):
    results = outcomes(in_a_row("living", "bedroom", width=0), "push_wall", 10, part=part)
    whole = [len(partitions(result)) == 1 for result in results]
    assert {max(set(whole), key=whole.count)} == in_one_piece


def test_a_fixture_is_stood_in_a_new_recess():
    plan = in_a_row("bathroom", "living", fixtures=[fixture("basin", 1, 0, 1.6, 0.45)])
    basins = [result.floors[0].fixtures[0].outline for result in outcomes(plan, "recess_fixture", 30)]
    recessed = [basin for basin in basins if basin.bounds[2] >= 3.95 + 0.4 - 1e-6]
    assert len(recessed) >= 20 and all(basin.area == pytest.approx(0.6 * 0.45) for basin in basins)


def test_a_counter_gets_no_recess():
    assert not outcomes(in_a_row("kitchen", "living", fixtures=[fixture("counter", 1, 0, 2, 0.6)]), "recess_fixture")


def test_a_rectangle_is_taken_across_a_junction():
    plan = tee()
    before = named_faces(plan)
    losers = [
        {name for name, face in named_faces(result).items() if face.area < before[name].area - 1e-6}
        for result in outcomes(plan, "take_rectangle", 40)
    ]
    assert {"b", "c"} in losers


def test_a_small_step_is_straightened_and_a_large_one_is_not():
    results = outcomes(stepped(0.2), "straighten_wall")
    assert {(each.start[0], each.end[0]) for result in results for each in partitions(result)} == {(4, 4), (4.2, 4.2)}
    assert all(len(partitions(result)) == 1 for result in results)
    assert not outcomes(stepped(0.9), "straighten_wall")


def test_a_moved_wall_is_put_back_with_its_door():
    plan = in_a_row("living", "bedroom")
    results = outcomes(plan, "put_back_wall", first="slide_wall")
    assert results
    for result in results:
        assert vertices(result) == vertices(plan) and result.floors[0].doors == plan.floors[0].doors


@pytest.mark.parametrize("operator", ["put_back_wall", "round_wall", "put_back"])
def test_where_nothing_has_changed_there_is_nothing_to_put_back_or_round(operator):
    assert not outcomes(stepped(0.204), operator)


def test_rounding_sets_a_new_wall_out_at_whole_centimetres():
    """The wall starts 4 mm off the centimetre from both outer faces, and slides by whole centimetres."""
    rooms = [room("studio", "living", 1, 1), room("b", "bedroom", 7, 1)]
    results = outcomes(studio(8, 4, [wall((4.004, 0), (4.004, 4))], rooms=rooms), "round_wall", first="slide_wall")
    assert results
    for result in results:
        (moved,) = partitions(result)
        assert math.remainder(moved.start[0], 0.01) == pytest.approx(0, abs=1e-6)


def test_a_partition_between_living_room_and_kitchen_is_opened_wholly_or_at_one_end():
    plan = in_a_row("living", "kitchen")
    results = outcomes(plan, "take_down_wall")
    lengths = [built_length(result) for result in results]
    assert min(lengths) == 0 < max(lengths) < 4
    assert all(named_faces(result)["a"].equals(box(0, 0, 4, 4)) for result in results)
    assert all(len(result.floors[0].doors) == 1 for result in results if built_length(result) == 0)


@pytest.mark.parametrize("kind", ["bedroom", "bathroom", "wc", "storage"])
def test_a_room_that_needs_its_walls_is_not_opened_up(kind):
    assert not outcomes(in_a_row("living", kind), "take_down_wall")


def test_a_stub_is_taken_down_from_its_free_end_and_put_back():
    plan = studio(walls=[wall((2, 0), (2, 1.5))])
    results = outcomes(plan, "take_down_wall")
    assert min(map(built_length, results)) == 0 < max(map(built_length, results)) < 1.5
    assert all((2, 0) in (each.start, each.end) for result in results for each in partitions(result))
    rebuilt = outcomes(plan, "put_back", first="take_down_wall")
    assert rebuilt and all(built_length(result) == pytest.approx(1.5) for result in rebuilt)


def test_an_open_boundary_is_walled_up():
    results = outcomes(in_a_row("living", "kitchen", width=0, partition={"open": True}), "build_wall", 30)
    assert any(built_length(result) == 4 and len(partitions(result)) == 1 for result in results)


def test_a_stub_is_built_square_to_its_wall_but_not_in_a_locked_room():
    results = outcomes(studio(), "build_wall")
    assert results
    for result in results:
        (stub,) = partitions(result)
        assert wire(stub).length >= 0.3 and (stub.start[0] == stub.end[0] or stub.start[1] == stub.end[1])
    assert not outcomes(studio(rooms=[room("studio", "living", 1, 1, locked=True)]), "build_wall")
