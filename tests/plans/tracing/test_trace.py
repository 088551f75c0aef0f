import math
from dataclasses import replace

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import Polygon, affinity, box

from plans.model.drawing import Drawing, DrawnFloor, DrawnRoom, DrawnWall
from plans.model.parts import Door, Link
from plans.model.plan import OUTSIDE, SOLID
from plans.model.validation import validate
from plans.packing.outlines import room_outlines
from plans.tracing import attempts, trace

LEFT, RIGHT = box(0, 0, 3, 4), box(3.1, 0, 6, 4)


def drawing_of(*outlines, walls=()):
    rooms = tuple(DrawnRoom(name=f"r{k}", type="room", outline=outline) for k, outline in enumerate(outlines))
    return Drawing(floors=(DrawnFloor(rooms=rooms, walls=tuple(walls)),))


def traced(*outlines, walls=(), within=0.002):
    """The floor, once it is known to be valid and to give back the rooms."""
    plan = trace(drawing_of(*outlines, walls=walls))
    validate(plan)
    for outline, drawn in zip(room_outlines(plan.floors[0]), outlines, strict=True):
        assert outline.boundary.hausdorff_distance(drawn.boundary) <= within
    return plan.floors[0]


def partitions(floor):
    return [wall for wall in floor.walls if min(wall.left_face, wall.right_face) >= 0 and not wall.open]


def length(walls):
    return sum(math.dist(wall.start, wall.end) for wall in walls)


def has_solid(floor):
    return any(SOLID in (wall.left_face, wall.right_face) for wall in floor.walls)


def test_two_rooms_share_one_wall():
    """A partition is one centred wall from contour to contour, and each room adds only its three other sides."""
    floor = traced(LEFT, RIGHT)
    (wall,) = partitions(floor)
    assert (wall.left_thickness, wall.right_thickness, length([wall])) == pytest.approx((0.05, 0.05, 4))
    assert len(floor.walls) == 7


def test_a_run_is_straight_through_a_junction_and_a_change_of_thickness():
    """The search slides whole runs, so unequal thickness must go to the sides and not bend the wire."""
    floor = traced(LEFT, box(3.1, 0, 6, 2), box(3.25, 2.1, 6, 4))
    run = [wall for wall in partitions(floor) if 0 in (wall.left_face, wall.right_face)]
    assert len({x for wall in run for x, _ in (wall.start, wall.end)}) == 1
    assert len(partitions(floor)) == 3
    assert not has_solid(floor)


@pytest.mark.parametrize(
    ("outlines", "count"),
    [
        ([box(0, 0, 6, 6) - box(3, 3, 6, 6), box(3.1, 3.2, 6, 6)], 2),
        ([box(0, 0, 3, 3), box(3.1, 0, 6, 3), box(0, 3.1, 3, 6), box(3.1, 3.1, 6, 6)], 4),
        ([LEFT - box(1, 0, 1.1, 1.5)], 1),
        ([LEFT - box(1, 1, 1.1, 3)], 1),
        ([box(0, 0, 7, 7) - box(2, 2, 5, 5), box(2.1, 2.1, 4.9, 4.9)], 4),
        ([LEFT | box(3, 2, 3.5, 4), RIGHT - box(3, 1.9, 3.6, 4)], 3),
    ],
    ids=["corner", "cross", "stub", "free-standing", "ring", "jog"],
)
def test_junctions_need_no_extra_walls(outlines, count):
    """Where partitions meet or end, the masonry is accounted for by their thickness alone."""
    floor = traced(*outlines)
    assert len(partitions(floor)) == count
    assert not has_solid(floor)


@pytest.mark.parametrize("gap", [0, 0.001, 0.01, 0.035])
def test_rooms_that_nearly_touch_are_open(gap):
    """No partition is that thin, so the gap is floor."""
    floor = traced(LEFT, box(3 + gap, 0, 6, 4), within=gap + 0.002)
    assert length(wall for wall in floor.walls if wall.open) == pytest.approx(4)


def test_a_thin_drawn_wall_is_a_wall():
    """A drawn wall says that the gap is not floor, however thin it is."""
    floor = traced(LEFT, box(3.03, 0, 6, 4), walls=[DrawnWall(outline=box(3, 0, 3.03, 4))])
    assert length(partitions(floor)) == pytest.approx(4)


@pytest.mark.parametrize("offset", [0.05, 0.02, 0.0, -0.005])
def test_an_open_boundary_continues_a_wall(offset):
    """The wire lies where the boundary leaves the wall's end, so that the two move as one run."""
    one, other = box(0, 0, 3, 2) | box(0, 2, 3 + offset, 4), box(3.1, 0, 6, 2) | box(3 + offset, 2, 6, 4)
    floor = traced(one, other, within=0.006)
    assert length(wall for wall in floor.walls if wall.open) == pytest.approx(2, abs=0.01)
    assert length(partitions(floor)) == pytest.approx(2, abs=0.01)
    assert not has_solid(floor)


def test_a_shaft_is_solid():
    """Two linings with a void between them are not a partition, though they are no thicker than one."""
    linings = [DrawnWall(outline=box(x, 0, x + 0.05, 4)) for x in (3, 3.25)]
    floor = traced(LEFT, box(3.3, 0, 6, 4), walls=[*linings, DrawnWall(outline=box(0, -0.3, 6, 0))])
    assert not partitions(floor)


def test_a_thick_wall_does_not_open_the_contour():
    """The outer wall runs on past it, so it is an enclosed solid and not a slot of open air."""
    floor = traced(LEFT, box(3.6, 0, 6, 4))
    inner = [wall for wall in floor.walls if wall.start[0] == wall.end[0] and 0 < wall.start[0] < 6]
    assert [wall.right_face for wall in inner] == [SOLID, SOLID]


def test_a_courtyard_is_outside():
    """A void that one can stand in gives daylight; it is not masonry."""
    floor = traced(box(0, 0, 9, 9) - box(3, 3, 6, 6))
    assert {wall.right_face for wall in floor.walls} == {OUTSIDE}


def test_a_column_in_a_partition_stays_solid():
    """A column hidden in a wall must not move with it."""
    column = box(3, 1.9, 3.1, 2.1)
    floor = traced(LEFT, RIGHT, walls=[DrawnWall(outline=column, column=True)])
    assert length(partitions(floor)) == pytest.approx(3.8, abs=0.01)
    assert {wall.bearing for wall in floor.walls if wall.right_face == SOLID} == {True}


@pytest.mark.parametrize("trait", ["bearing", "party", "locked"])
def test_traits_cover_what_was_drawn(trait):
    """Only the drawn length of a wall takes the trait, and a wall that abuts it takes none."""
    wall = DrawnWall(outline=box(3, 0, 3.1, 3), **{trait: True})
    floor = traced(LEFT, box(3.1, 0, 6, 1), box(3.1, 1.1, 6, 4), walls=[wall])
    assert length(wall for wall in partitions(floor) if getattr(wall, trait)) == pytest.approx(3)


def test_outer_thickness_is_as_drawn():
    """Where the outer walls are drawn they are believed, a missing one included."""
    floor = traced(LEFT, walls=[DrawnWall(outline=box(-0.4, 0, 3.4, 4.4) - LEFT)])
    assert sorted(wall.right_thickness for wall in floor.walls) == [0, 0.4, 0.4, 0.4]
    assert {wall.right_thickness for wall in traced(LEFT).walls} == {0.25}


def test_the_smaller_room_wins_an_overlap():
    """A closet is drawn on top of its bedroom, and the user is told how that was read."""
    plan = trace(drawing_of(LEFT, box(0, 0, 1, 1)))
    assert [outline.area for outline in room_outlines(plan.floors[0])] == pytest.approx([11, 1])
    assert "r0 overlaps r1 by 1.00 m²" in plan.notes[0]


def test_a_wall_across_a_room_makes_two():
    """A room is one face, and no floor may be lost, so the far part becomes a room after the drawn ones."""
    plan = trace(drawing_of(LEFT, RIGHT, walls=[DrawnWall(outline=box(0, 1, 3, 1.1))]))
    assert [room.name for room in plan.rooms] == ["r0", "r1", "r0 (2)"]
    assert sum(outline.area for outline in room_outlines(plan.floors[0])) == pytest.approx(11.7 + RIGHT.area)


def test_the_rest_of_the_drawing_is_carried_over():
    """Tracing reads walls and changes nothing else."""
    door = Door(centre=(3.05, 2), angle=90, width=0.8, depth=0.1)
    link = Link(type="stair", from_floor="ground", from_point=(1, 1), to_floor="ground", to_point=(4, 1), length=3)
    floor = replace(drawing_of(LEFT, RIGHT).floors[0], doors=(door,), elevation=3.0)
    plan = trace(Drawing(floors=(floor, DrawnFloor(name="loft")), name="n", north=30, links=(link,), notes=("a",)))
    assert (plan.name, plan.north, plan.links, plan.notes) == ("n", 30, (link,), ("a",))
    assert [(floor.doors, floor.elevation) for floor in plan.floors] == [((door,), 3.0), ((), 0.0)]


def test_the_last_resort_is_a_valid_plan(monkeypatch):
    """If every attempt fails, the rooms are still given back, and the user is told that nothing can move."""
    monkeypatch.setattr(attempts, "_trace_with_patches", lambda *_: ([], [(50.0, 50.0)]))
    floor = traced(LEFT, RIGHT, box(0, 4, 3, 6))
    assert not partitions(floor)
    assert length(wall for wall in floor.walls if wall.open) == pytest.approx(3)
    assert "none on that floor can move" in trace(drawing_of(LEFT, RIGHT)).notes[0]


@st.composite
def dwellings(draw):
    """Rooms cut from a rectangle by partitions, and the length of those partitions."""
    rooms, total = [(0.0, 0.0, 11.0, 9.0)], 0.0
    for _ in range(draw(st.integers(1, 6))):
        x0, y0, x1, y1 = room = max(rooms, key=lambda r: box(*r).area)
        share, half = draw(st.integers(35, 65)) / 100, draw(st.sampled_from([0.035, 0.05, 0.06, 0.1, 0.15]))
        x, y = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
        rooms.remove(room)
        if x1 - x0 > y1 - y0:
            rooms += [(x0, y0, x - half, y1), (x + half, y0, x1, y1)]
        else:
            rooms += [(x0, y0, x1, y - half), (x0, y + half, x1, y1)]
        total += min(x1 - x0, y1 - y0)
    return [box(*room) for room in rooms], total


@settings(max_examples=40)
@given(dwellings(), st.integers(0, 359), st.sampled_from([0, 25]), st.sampled_from([0, 2_600_000]))
def test_every_partition_can_move(dwelling, turn, skew, distance):
    """Tracing works from lines and distances, so neither angle nor place can cost it a partition."""
    rooms, total = dwelling
    turned = (affinity.rotate(affinity.skew(room, skew, origin=(0, 0)), turn, origin=(0, 0)) for room in rooms)
    floor = traced(*(affinity.translate(room, distance, distance) for room in turned))
    assert length(partitions(floor)) >= total - 0.01
    assert not has_solid(floor)


corners = st.lists(st.tuples(st.integers(0, 800), st.integers(0, 800)), min_size=3, max_size=5)


@settings(max_examples=40)
@given(st.lists(corners, min_size=1, max_size=4))
def test_no_drawing_is_refused(shapes):
    """Overlapping and self-crossing rooms still leave a valid plan that covers the same floor."""
    outlines = [box(9, 0, 12, 3), *(Polygon([(x / 100, y / 100) for x, y in shape]) for shape in shapes)]
    plan = trace(drawing_of(*outlines))
    validate(plan)
    floor = shapely.union_all([shapely.make_valid(outline, method="structure") for outline in outlines])
    assert sum(outline.area for outline in room_outlines(plan.floors[0])) == pytest.approx(floor.area, abs=1.0)
