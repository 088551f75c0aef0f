"""Any run of edits gives a valid plan or an InputError, and the plan survives saving."""

import random
from collections import Counter

import pytest

import improver
from plans.editing.subdivision import outlines_of
from plans.model.validation import validate


def random_edit(plan, draw):
    """The name of a function, and its arguments after the plan."""
    floor = draw.choice(plan.floors)
    corners = [wall.start for wall in floor.walls] or [(0, 0), (4, 4)]
    parts = [*floor.walls, *floor.doors, *floor.windows, *floor.fixtures, *floor.zones, *floor.rooms, *plan.links]
    part, name, on = draw.choice(parts or [floor]), f"n{draw.random():.6f}", {"floor": floor.name}
    room = draw.choice(floor.rooms).name if floor.rooms else None

    def size(least=0.5, most=4.0):
        return round(draw.uniform(least, most), draw.choice([1, 2, 5]))

    def anywhere():
        return tuple(draw.uniform(min(axis) - 1, max(axis) + 1) for axis in zip(*corners, strict=True))

    def on_a_wall():
        if not floor.walls:
            return anywhere()
        wall, share = draw.choice(floor.walls), draw.random()
        return tuple(a + share * (b - a) + size(-0.1, 0.1) for a, b in zip(wall.start, wall.end, strict=True))

    (x, y), by, corner = on_a_wall(), (size(-1, 1), size(-1, 1)), draw.choice(corners)
    side, sizes = draw.choice(["left", "right", "top", "bottom"]), {"width": size(), "depth": size()}
    edits = [
        ("add_room", (name,), {**sizes, **on, "beside": room, "side": side, "offset": draw.choice([0, by[0]])}),
        ("add_room", (name,), {**sizes, **on, "at": corner}),
        ("add_room", (name,), {**on, "outline": [(x, y), (x + 3, y + by[0] / 5), (x + size(), y + 3), (x, y + 3)]}),
        ("add_wall", ((x, y), draw.choice([(x, anywhere()[1]), (anywhere()[0], y), on_a_wall()])), on),
        ("add_wall", ((x, y), on_a_wall()), {**on, "open": True}),
        ("add_door", ((x, y), size(0.6, 1.2)), {**on, "leaf": draw.choice(["swing", "sliding", "none"])}),
        ("add_window", ((x, y), size(0.6, 2)), on),
        ("add_fixture", (draw.choice(improver.fixture_palette()), draw.choice([(x, y), anywhere()])), on),
        ("add_zone", (name, room or "", [(x, y), (x + by[0], y + by[1])]), {}),
        ("add_floor", (name,), {"like": draw.choice([None, floor.name])}) if len(plan.floors) < 2 else None,
        ("add_stair", (floor.name, at := anywhere(), plan.floors[-1].name, (at[0], at[1] + 2)), {}),
        ("move_corner", (corner, (corner[0] + by[0], corner[1] + by[1])), on),
        *[("move_part", (part, by), {"whole": draw.random() < 0.5})] * 4,
        *[("resize_part", (part,), {draw.choice(["width", "depth", "length"]): size()})] * 2,
        ("resize_part", (part,), {"thickness": draw.choice([0, 0.07, 0.3])}),
        ("turn_part", (part, draw.choice([90, 180, 30])), {}),
        ("change_part", (part,), draw.choice([{"locked": True}, {"name": name}, {"open": False}, {"level": 0.2}])),
        ("remove_part", (part,), {}),
    ]
    return draw.choice([each for each in edits if each])


def run_edits(plan, seed, count, path):
    """Returns how often each function gave a plan."""
    draw, made = random.Random(seed), Counter()
    for _ in range(count):
        name, arguments, keywords = random_edit(plan, draw)
        try:
            plan = getattr(improver, name)(plan, *arguments, **keywords)
        except improver.InputError:
            continue
        made[name] += 1
        if plan.rooms:
            validate(plan)
            improver.write_plan(plan, path)
            saved = improver.read_plan(path)
            assert saved.rooms == plan.rooms
            for floor, again in zip(plan.floors, saved.floors, strict=True):
                areas = [each.area for each in outlines_of(floor)]
                assert [each.area for each in outlines_of(again)] == pytest.approx(areas, abs=0.01)
                for kind in ("doors", "windows", "fixtures", "zones"):
                    assert len(getattr(again, kind)) == len(getattr(floor, kind))
    if plan.rooms:
        improver.as_geojson(plan)
    return made


@pytest.mark.parametrize("start", [None, "bungalow", "house"])
def test_random_edits_leave_a_plan_that_can_be_saved(start, tmp_path):
    plan = improver.read_plan(f"sample:{start}") if start else improver.new_plan()
    assert run_edits(plan, 1, 40, tmp_path / "plan.json").total() >= 8
