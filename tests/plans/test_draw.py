import math

import pytest
import shapely
from shapely import box

from plans.formats.plan_json import read_plan_json
from plans.model.drawing import Drawing, DrawnFloor, DrawnRoom
from plans.samples import sample_bytes, sample_names
from plans.tracing import trace
from plans.tracing.draw import draw


def sample(name):
    return read_plan_json(sample_bytes(name), name)


@pytest.mark.parametrize("name", sample_names())
def test_rooms_and_walls_tile_the_floor(name):
    """With junctions filled and nothing drawn twice, their areas add up to one block with no hole."""
    for floor in draw(sample(name)).floors:
        shapes = [item.outline for item in (*floor.rooms, *floor.walls)]
        block = shapely.union_all(shapes).buffer(0.0005, join_style="mitre").buffer(-0.0005, join_style="mitre")
        assert all(shape.is_valid for shape in shapes)
        assert not block.interiors
        assert sum(shape.area for shape in shapes) == pytest.approx(block.convex_hull.area, abs=0.005)


@pytest.mark.parametrize("name", sample_names())
def test_tracing_a_drawn_plan_gives_its_walls_back(name):
    """Drawing and tracing are inverses: the same length of each kind of inner wall comes back."""

    def inner_lengths(plan):
        lengths = {}
        for wall in (wall for floor in plan.floors for wall in floor.walls):
            if min(wall.left_face, wall.right_face) >= 0:
                kind = wall.open, wall.bearing, wall.locked
                lengths[kind] = lengths.get(kind, 0) + math.dist(wall.start, wall.end)
        return lengths

    assert inner_lengths(trace(draw(sample(name)))) == pytest.approx(inner_lengths(sample(name)), abs=0.06)


def test_a_small_bearing_solid_is_a_column():
    """The plan has no columns, only solids, so drawing must tell them by what they are."""
    (column,) = (wall for wall in draw(sample("bungalow")).floors[0].walls if wall.column)
    assert column.outline.area == pytest.approx(0.09, abs=1e-4)


@pytest.mark.parametrize(("gap", "drawn_gap"), [(0.01, 0), (0.03, 0.03)])
def test_an_open_boundary_has_no_wall(gap, drawn_gap):
    """One walks through it. A gap wide enough to be meant is left as it was, and left empty."""
    outlines = {"a": box(0, 0, 3, 4), "b": box(3 + gap, 0, 6, 4)}
    rooms = tuple(DrawnRoom(name=name, type="room", outline=outline) for name, outline in outlines.items())
    floor = draw(trace(Drawing(floors=(DrawnFloor(rooms=rooms),)))).floors[0]
    assert floor.rooms[0].outline.distance(floor.rooms[1].outline) == pytest.approx(drawn_gap, abs=1e-4)
    assert not any(wall.outline.intersects(box(0.01, 0.01, 5.99, 3.99)) for wall in floor.walls)
