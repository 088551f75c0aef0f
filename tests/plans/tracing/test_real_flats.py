import json
import math
import random

import numpy as np
import pytest
import shapely

from plans.formats.geojson import read_geojson, write_geojson
from plans.formats.plan_json import read_plan_json, write_plan_json
from plans.geometry.faces import rings_of
from plans.tracing import trace
from plans.tracing.draw import draw


def disturbed(data):
    """Mirrored, turned, far from the origin, with half a millimetre of noise and no walls drawn."""
    chance, document, moved = random.Random(len(data)), json.loads(data), {}
    turn = chance.uniform(0, math.tau)

    def move(x, y):
        exact = 2.6e6 - x * math.cos(turn) - y * math.sin(turn), 1.2e6 - x * math.sin(turn) + y * math.cos(turn)
        return moved.setdefault((x, y), [value + chance.uniform(-0.0005, 0.0005) for value in exact])

    document["features"] = [feature for feature in document["features"] if feature["properties"]["kind"] != "wall"]
    for feature in document["features"]:
        geometry, about = feature["geometry"], feature["properties"]
        geometry["coordinates"] = [[move(*point) for point in ring] for ring in geometry["coordinates"]]
        about.update({key: move(*about[key]) for key in ("hinge", "open_tip") if about.get(key)})
    return json.dumps(document).encode()


def partitions(floor):
    return [wall for wall in floor.walls if min(wall.left_face, wall.right_face) >= 0 and not wall.open]


def partition_lengths(drawn, floor, step=0.02):
    """Metres of room face with another room 4 to 35 cm straight behind, and how many of them are on a partition."""
    wires = [shapely.LineString([wall.start, wall.end]) for wall in partitions(floor)]
    depths = [max(wall.left_thickness, wall.right_thickness) + 0.005 for wall in partitions(floor)]
    bodies = shapely.union_all(shapely.buffer(wires, depths, cap_style="flat"))
    faces = traced = 0
    for room in drawn.rooms:
        others = shapely.union_all([other.outline for other in drawn.rooms if other is not room])
        for ring in rings_of(shapely.orient_polygons(room.outline)):
            for start, end in zip(np.array(ring), np.roll(ring, -1, axis=0), strict=True):
                along = (end - start) / (math.dist(start, end) or 1)
                points = start + np.outer(np.arange(step / 2, math.dist(start, end), step), along)
                near, far = (shapely.contains_xy(others, points + d * along[::-1] * (1, -1)) for d in (0.04, 0.35))
                faces += (far & ~near).sum()
                traced += (far & ~near & shapely.contains_xy(bodies, points)).sum()
    return faces * step, traced * step


@pytest.fixture(params=[bytes, disturbed], ids=["as drawn", "disturbed"])
def flat(request, flat_path):
    return request.param(flat_path.read_bytes())


def test_a_flat_survives_the_round_trip(flat, check_plan, tmp_path):
    """Reading and writing are no building work, so the independent checker must find nothing changed."""
    plan = read_plan_json(write_plan_json(trace(read_geojson(flat, "flat"))), "plan")
    (tmp_path / "source").write_bytes(flat)
    (tmp_path / "copy").write_bytes(write_geojson(draw(plan)))
    source, copy = check_plan.Drawing(tmp_path / "source"), check_plan.Drawing(tmp_path / "copy")
    assert check_plan.same_faults(source, copy) == check_plan.renovation_faults(source, copy) == []
    assert check_plan.access_faults(copy) == check_plan.access_faults(source)
    assert check_plan.price(source, copy) < 15  # the price of 10 cm of wall


def test_ordinary_partitions_can_move(flat):
    """Measured by probing behind the drawn faces, which shares nothing with how tracing finds them."""
    drawing = read_geojson(flat, "flat")
    faces, traced = partition_lengths(drawing.floors[0], trace(drawing).floors[0])
    assert traced >= 0.9 * faces


def test_tracing_again_finds_the_same_partitions(flat_path):
    """A drawn plan is an exact picture of its walls, so reading it back loses at most a junction."""
    first = trace(read_geojson(flat_path.read_bytes(), "flat"))
    lengths = [
        sum(math.dist(wall.start, wall.end) for wall in partitions(plan.floors[0]) if not wall.locked)
        for plan in (first, trace(draw(first)))
    ]
    assert lengths[1] == pytest.approx(lengths[0], rel=0.02)
