"""What each vertex operator does, and what it refuses (Bouzoubaa 2017, IV.4)."""

import math

import pytest
from shapely import Polygon, box

from tests.builders import door, dwelling, floor, in_a_row, room, studio, wall, window
from tests.driving import outcomes
from tests.operators.editing import Editor
from tests.oracles.floors import named_faces, vertices


def bent(*kinds, **about):
    """Two rooms with a partition that bends at (5, 2)."""
    rooms = [room("a", kinds[0], 1, 1), room("b", kinds[1], 7, 1)]
    walls = [wall((4, 0), (5, 2), (4, 4), **about)]
    return dwelling(floor(8, 4, walls, rooms=rooms, doors=[door(0, 2, entrance=True)]))


def crossroads(**about):
    """Four rooms that meet at (4, 4)."""
    walls = [wall((4, 0), (4, 4), (4, 8)), wall((0, 4), (4, 4)), wall((4, 4), (8, 4), **about)]
    places = {"sw": (1, 1), "se": (7, 1), "nw": (1, 7), "ne": (7, 7)}
    rooms = [room(name, "living", *place) for name, place in places.items()]
    return dwelling(floor(8, 8, walls, rooms=rooms, doors=[door(0, 2, entrance=True)]))


def test_a_new_vertex_changes_no_room():
    plan = in_a_row("living", "bedroom")
    results = outcomes(plan, "create_vertex")
    assert results
    for result in results:
        assert len(vertices(result) - vertices(plan)) == 1
        assert all(face.equals(named_faces(plan)[name]) for name, face in named_faces(result).items())


@pytest.mark.parametrize(
    ("point", "made"),
    [((4, 1), True), ((3, 0), True), ((4, 0.2), False), ((4, 3.8), False), ((4, 2.3), False), ((2.2, 0), False)],
    ids=["partition", "outer wall", "near the start", "near the end", "in a door", "in a window"],
)
def test_a_vertex_is_made_only_on_plain_wall(point, made):
    editor = Editor(in_a_row("living", "bedroom", windows=[window(2, 0)]))
    assert editor.create_vertex(point) == made
    assert (point in vertices(editor.plan)) == made


def test_only_the_free_vertex_moves_and_within_reach():
    plan = bent("living", "bedroom")
    results = outcomes(plan, "move_vertex", reach=0.5)
    assert results
    for result in results:
        assert vertices(plan) - vertices(result) == {(5, 2)}
        (new,) = vertices(result) - vertices(plan)
        assert math.dist(new, (5, 2)) <= 0.5 + 1e-6


def test_a_vertex_never_moves_through_a_wall():
    results = outcomes(bent("living", "bedroom"), "move_vertex", 60, reach=30)
    assert len(results) == 60
    assert all(0 <= x <= 8 and 0 <= y <= 4 for result in results for x, y in vertices(result))


@pytest.mark.parametrize("operator", ["move_vertex", "delete_vertex", "split_vertex"])
@pytest.mark.parametrize("make", ["bearing", "party", "locked"])
def test_a_bend_in_a_wall_that_must_stay_is_left_alone(operator, make):
    assert outcomes(bent("living", "bedroom"), operator, 1)
    assert not outcomes(bent("living", "bedroom", **{make: True}), operator)


def test_deleting_a_vertex_straightens_the_wall():
    (result,) = outcomes(bent("living", "bedroom"), "delete_vertex", 1)
    assert named_faces(result)["a"].equals(box(0, 0, 4, 4))


def test_deleting_a_new_vertex_on_an_outer_wall_gives_the_input_back():
    editor = Editor(studio())
    assert editor.create_vertex((2, 0)) and editor.delete_vertex((2, 0))
    assert vertices(editor.plan) == vertices(editor.input)


@pytest.mark.parametrize("point", [(4, 4), (4, 0), (8, 8)], ids=["crossing", "junction", "outer corner"])
def test_junctions_and_outer_corners_are_not_deleted(point):
    assert not Editor(crossroads()).delete_vertex(point)


def test_a_triangle_keeps_its_three_vertices():
    rooms = [room("studio", "living", 0.1, 0.1), room("store", "storage", 2, 1.5)]
    assert not Editor(studio(walls=[wall((1, 1), (3, 1), (2, 3), (1, 1))], rooms=rooms)).delete_vertex((2, 3))


def test_merging_a_vertex_shrinks_the_corridor():
    editor = Editor(bent("living", "corridor"))
    assert editor.merge_vertices((5, 2), (8, 4))
    assert named_faces(editor.plan)["b"].equals(Polygon([(4, 0), (8, 0), (8, 4)]))


def test_merging_across_a_corridor_cuts_it_in_two():
    editor = Editor(bent("living", "corridor"))
    assert editor.create_vertex((8, 2)) and editor.merge_vertices((5, 2), (8, 2))
    corridors = [each.name for each in editor.plan.rooms if each.type == "corridor"]
    assert [named_faces(editor.plan)[name].area for name in corridors] == [4, 4]


def test_only_corridors_merge_their_vertices():
    assert outcomes(bent("living", "corridor"), "merge_vertices", 1)
    assert not outcomes(bent("living", "bedroom"), "merge_vertices")


def test_a_merge_neither_cuts_a_room_in_two_nor_moves_a_corner_of_the_building():
    editor = Editor(bent("living", "bedroom"))
    assert editor.create_vertex((8, 2))
    assert not editor.merge_vertices((5, 2), (8, 2))
    assert not editor.merge_vertices((8, 4), (5, 2))


def test_splitting_a_vertex_opens_a_corridor():
    editor = Editor(crossroads())
    assert editor.split_vertex((4, 4), (4, 8), (4, 0), (5, 4))
    faces = named_faces(editor.plan)
    assert faces["corridor 1"].equals(Polygon([(4, 0), (5, 4), (4, 8)]))
    assert [faces[name].area for name in ("sw", "nw", "se", "ne")] == [16, 16, 14, 14]


def test_a_split_is_refused_on_the_wrong_side_or_if_it_drags_a_bearing_wall():
    assert not Editor(crossroads()).split_vertex((4, 4), (4, 8), (4, 0), (3, 4.5))
    assert not Editor(crossroads(bearing=True)).split_vertex((4, 4), (4, 8), (4, 0), (5, 4))


def test_the_split_operator_adds_one_corridor():
    results = outcomes(crossroads(), "split_vertex")
    assert results
    assert all([each.type for each in result.rooms] == ["living"] * 4 + ["corridor"] for result in results)
