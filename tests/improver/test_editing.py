"""Moving walls and doors by hand, and going on from a proposal."""

import math
from dataclasses import replace

import pytest
from shapely.geometry import shape

import improver

FLAT = improver.read_plan("sample:flat")


def areas(plan):
    features = improver.as_geojson(plan)["features"]
    return {f["properties"]["name"]: shape(f["geometry"]).area for f in features if f["properties"]["kind"] == "room"}


def partitions(floor):
    return [w for w in floor.walls if min(w.left_face, w.right_face) >= 0 and w.left_face != w.right_face]


def count_moves(plan):
    """Each move that is allowed goes the way that was asked. Both rooms may gain, where a thick wall is rebuilt."""
    floor, before, moved = plan.floors[0], areas(plan), 0
    for wall in [each for each in partitions(floor) if math.dist(each.start, each.end) > 1][:6]:
        for distance in (0.08, -0.08):
            try:
                after = areas(improver.move_wall(plan, wall, distance))
            except improver.InputError:
                continue
            left, right = floor.rooms[wall.left_face].name, floor.rooms[wall.right_face].name
            assert ((after[right] - before[right]) - (after[left] - before[left])) / distance > 1
            moved += 1
    return moved


def test_a_wall_moves_to_its_left():
    assert count_moves(FLAT) >= 8


def test_walls_of_real_flats_can_be_dragged(flat_path):
    assert count_moves(improver.read_plan(flat_path)) >= 2


def test_a_wall_that_must_stay_or_cannot_fit_is_refused():
    floor = FLAT.floors[0]
    wall, outer = partitions(floor)[0], next(w for w in floor.walls if min(w.left_face, w.right_face) < 0)
    walls = tuple(replace(w, locked=w is wall) for w in floor.walls)
    locked = replace(FLAT, floors=(replace(floor, walls=walls),))
    for plan, which, distance, words in [
        (locked, replace(wall, locked=True), 0.1, "stays"),
        (FLAT, outer, 0.1, "stays"),
        (FLAT, wall, 30, "cannot go there"),
        (FLAT, wall, math.nan, "in metres"),
        (FLAT, replace(wall, start=(99, 99)), 0.1, "not in the plan"),
    ]:
        with pytest.raises(improver.InputError, match=words):
            improver.move_wall(plan, which, distance)


def test_a_door_takes_its_leaf_along_and_stays_on_its_wall():
    number, door = next((k, d) for k, d in enumerate(FLAT.floors[0].doors) if d.hinge and not d.entrance)
    moved = improver.move_door(FLAT, door, 0.03).floors[0].doors[number]
    assert [math.dist(moved.centre, door.centre), math.dist(moved.hinge, door.hinge)] == pytest.approx([0.03, 0.03])
    wider = improver.move_door(FLAT, door, width=door.width + 0.05).floors[0].doors[number]
    assert math.dist(wider.hinge, wider.open_tip) == pytest.approx(math.dist(door.hinge, door.open_tip) + 0.05)
    with pytest.raises(improver.InputError, match="does not fit"):
        improver.move_door(FLAT, door, 12)


def test_a_search_goes_on_from_a_proposal_and_prices_from_the_input():
    shown = []
    first = improver.improve(FLAT, "wheelchair", moves=20_000, workers=1, preview=shown.append)
    same = improver.improve(FLAT, "wheelchair", moves=0, workers=1, start=first)
    assert shown and shown[-1] != FLAT
    assert same.plan == first.plan and same.price == first.price > 0
    with pytest.raises(improver.InputError, match="same plan"):
        improver.improve(improver.read_plan("sample:bungalow"), "wheelchair", moves=0, start=first)
