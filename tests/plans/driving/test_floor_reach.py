"""The planner on bare polygons: cases with known answers, and random rooms against an oracle."""

import math
import random
from itertools import pairwise

import pytest
import shapely
from shapely import Point, affinity, box

from improver import InputError
from plans.driving.free_floor import joined
from plans.driving.planner import footprint
from plans.driving.reach import FloorReach, Goal
from tests.oracles.poses import poses_reached

WIDTH, LENGTH = 0.7, 1.2


def flooded(floor, start, width=WIDTH, length=LENGTH):
    reach = FloorReach(floor, width, length)
    reach.start_in(Point(start).buffer(0.05))
    return reach


def gets_through(parts, start, end, width=WIDTH, length=LENGTH, degrees=0):
    floor, start, end = (
        affinity.rotate(each, degrees, origin=(0, 0)) for each in (shapely.union_all(parts), Point(start), Point(end))
    )
    return flooded(floor, start.coords[0], width, length).reaches(Goal(end.buffer(0.05)))


@pytest.mark.parametrize(("width", "length"), [(0.7, 1.2), (0.6, 1.0), (0.8, 1.4)])
@pytest.mark.parametrize("degrees", [0, 31])
def test_a_square_corner_of_two_equal_corridors(width, length, degrees):
    def turns(corridor):
        legs = box(0, 0, 4, corridor), box(0, 0, corridor, 4)
        return gets_through(legs, (3, corridor / 2), (corridor / 2, 3), width, length, degrees)

    needed = (width + length / 2) / math.sqrt(2)
    assert not turns(needed - 0.005)
    assert turns(needed + 0.04)


@pytest.mark.parametrize("corridor", [0.9, 1.0, 1.09])
def test_a_door_in_a_thin_wall_from_the_side(corridor):
    def enters(clear):
        parts = box(0, 0, 5, corridor), box(2, 0, 2 + clear, corridor + 1), box(0, corridor + 0.01, 5, 4)
        return gets_through(parts, (0.7, corridor / 2), (2.4, 3))

    needed = WIDTH * LENGTH / corridor
    assert not enters(needed - 0.005)
    assert enters(needed + 0.06)


@pytest.mark.parametrize(("gap", "passes"), [(0.695, False), (0.725, True)])
def test_a_gap_met_head_on(gap, passes):
    parts = box(0, 0, 2, 2), box(0, 0.6, 5, 0.6 + gap), box(3, 0, 5, 2)
    assert gets_through(parts, (1, 1), (4, 1)) == passes


def test_a_heading_is_reached_only_where_the_chair_can_take_it():
    reach = flooded(box(0, 0, 4, 1), (1, 0.5))
    end = Point(3, 0.5).buffer(0.05)
    assert reach.reaches(Goal(end, 0.0)) and reach.reaches(Goal(end, math.pi))
    assert not reach.reaches(Goal(end, math.pi / 2))


def cluttered_room(seed):
    draw, floor = random.Random(seed), box(0, 0, 4.5, 3.2)
    for _ in range(5):
        x, y = draw.uniform(1.8, 4.2), draw.uniform(0, 3.2)
        thing = affinity.rotate(box(x, y, x + draw.uniform(0.1, 1), y + draw.uniform(0.05, 0.4)), draw.uniform(0, 180))
        floor = floor.difference(thing.difference(box(0, 0, 1.8, 3.2)))
    return floor


@pytest.mark.parametrize("seed", range(6))
def test_random_rooms_lie_between_the_oracles_larger_and_smaller_chairs(seed):
    floor, start = cluttered_room(seed), (0.9, 1.6)
    reach, draw = flooded(floor, start), random.Random(seed)
    larger = poses_reached(floor, start, WIDTH + 0.1, LENGTH + 0.1)
    for x, y, heading in draw.sample(larger, 150):
        assert reach.reaches(Goal(Point(x, y).buffer(0.03), heading))
    smaller = {pose[:2] for pose in poses_reached(floor, start, WIDTH - 0.14, LENGTH - 0.14)}
    beyond = floor.difference(shapely.union_all(shapely.buffer(shapely.points(sorted(smaller)), 0.09)))
    assert beyond.area > 1 and not reach.reaches(Goal(beyond))


@pytest.mark.parametrize("seed", range(6))
def test_a_path_is_unbroken_and_the_chair_is_free_all_along_it(seed):
    floor = cluttered_room(seed)
    reach, roomier = flooded(floor, (0.9, 1.6)), floor.buffer(1e-6)
    paths = [reach.path_to(Goal(Point(x, y).buffer(0.3))) for x in (1, 2.5, 4) for y in (0.5, 1.6, 2.7)]
    assert any(paths)
    for path in filter(None, paths):
        assert math.dist(path[0][:2], (0.9, 1.6)) < 0.05
        assert all(math.dist(a[:2], b[:2]) < 0.021 for a, b in pairwise(path))
        assert all(roomier.contains(footprint(pose, WIDTH, LENGTH)) for pose in path)


def test_a_floor_too_large_for_the_grid_is_refused():
    with pytest.raises(InputError, match="too large"):
        FloorReach(box(0, 0, 200, 200), WIDTH, LENGTH)


def test_an_outline_that_crosses_itself_still_gives_a_floor():
    floor = joined([shapely.Polygon([(0, 0), (2, 2), (2, 0), (0, 2)]), box(5, 0, 6, 1)])
    assert floor.is_valid and floor.area == pytest.approx(3)
