import json
import math
import re
import subprocess
import sys
from dataclasses import astuple, replace
from pathlib import Path

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from plans.errors import InputError
from plans.formats.plan_json import plan_schema, read_plan_json, write_plan_json
from plans.model.plan import OUTSIDE
from plans.samples import sample_bytes, sample_names

ROOT = Path(__file__).parents[3]
CONTOUR = {"points": [[0, 0], [6, 0], [6, 4], [0, 4], [0, 0]], "thickness": [0, 0.3]}
PARTITION = {"points": [[3, 0], [3, 4]]}
ROOMS = [{"name": "west", "type": "living", "at": [1, 1]}, {"name": "east", "type": "bedroom", "at": [5, 1]}]


def read(**changes):
    floor = {"walls": [CONTOUR, PARTITION], "rooms": ROOMS} | changes
    return read_plan_json(json.dumps({"version": 1, "floors": [floor]}).encode(), "p.json")


def leaves(value):
    if isinstance(value, shapely.Polygon):
        return shapely.get_coordinates(value).ravel().tolist()
    return [leaf for member in value for leaf in leaves(member)] if isinstance(value, tuple) else [value]


def assert_round_trip(plan):
    copy = read_plan_json(write_plan_json(plan), "copy")
    assert leaves(astuple(copy)) == pytest.approx(leaves(astuple(replace(plan, notes=()))), abs=1e-5)


@pytest.mark.parametrize("name", sample_names())
def test_a_sample_is_read_back_as_written(name):
    """The writer leaves out only what the reader assumes."""
    assert_round_trip(read_plan_json(sample_bytes(name), name))


@settings(max_examples=25)
@given(st.floats(0, 360), st.floats(0.2, 0.8), st.sampled_from([0, 2.6e6]))
def test_a_junction_on_an_oblique_wall(turn, share, distance):
    """No decimal point lies exactly on an oblique wall. A millimetre is near enough, and the wall stays straight."""

    def at(x, y):
        cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
        return [round(distance + x * cos - y * sin, 3), round(x * sin + y * cos, 3)]

    contour = [at(*point) for point in CONTOUR["points"]]
    ends = [
        [round(a + share * (b - a), 3) for a, b in zip(contour[i], contour[j], strict=True)]
        for i, j in ((0, 1), (3, 2))
    ]
    rooms = [room | {"at": at(x, 2)} for room, x in zip(ROOMS, (0.5, 5.5), strict=True)]
    plan = read(walls=[{"points": contour}, {"points": ends}], rooms=rooms, doors=[{"at": at(0, 2), "width": 0.9}])
    first, second = plan.floors[0].walls[:2]
    assert shapely.LineString([first.start, second.end]).distance(shapely.Point(first.end)) < 1e-6
    assert_round_trip(plan)


def test_faces_without_a_room():
    """An unnamed face is a corridor, and is reported; a courtyard is outside."""
    plan = read(rooms=ROOMS[:1])
    assert (plan.rooms[1].name, plan.rooms[1].type, len(plan.notes)) == ("corridor 1", "corridor", 1)
    plan = read(rooms=ROOMS[:1], courtyards=[[5, 1]])
    assert plan.floors[0].walls[-1].right_face == OUTSIDE
    assert_round_trip(plan)


@pytest.mark.parametrize(
    ("words", "hinge", "tip"),
    [
        ({"hinge": "left", "into": "east"}, (3.05, 2.4), (3.85, 2.4)),
        ({"hinge": "RIGHT", "into": "East"}, (3.05, 1.6), (3.85, 1.6)),
        ({"hinge": "left", "into": "west"}, (2.95, 1.6), (2.15, 1.6)),
        ({"hinge": [3, 2.3], "into": [1, 1]}, (2.95, 2.4), (2.15, 2.4)),
    ],
)
def test_a_door_is_hung_from_words(words, hinge, tip):
    """Someone who pushes the door open walking east has north on their left."""
    (door,) = read(doors=[{"at": [3.04, 2], "width": 0.8, **words}]).floors[0].doors
    assert (*door.centre, door.depth, *door.hinge, *door.open_tip) == pytest.approx((3, 2, 0.1, *hinge, *tip))


def test_case_and_nulls_do_not_matter():
    """People type keys and types as they please, and exporters write null for what they lack."""
    rooms = [{" Name": "west", "TYPE": "Living ", "At": [1, 1], "locked": None}, ROOMS[1]]
    assert read(rooms=rooms) == read()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"wals": []}, "unknown key 'wals'. Did you mean 'walls'?"),
        ({"rooms": [ROOMS[0] | {"type": "bedrom"}]}, "rooms[0].type: 'bedrom' is unknown. Did you mean 'bedroom'?"),
        ({"rooms": [{"name": "a", "type": "wc"}]}, "rooms[0]: 'at' is missing"),
        ({"rooms": [ROOMS[0] | {"at": [1]}]}, "rooms[0].at: [1] is not a point"),
        ({"rooms": [ROOMS[0] | {"at": [9, 1]}]}, "west at (9, 1) is on a wall or is not enclosed"),
        ({"walls": [CONTOUR]}, "west and east at (5, 1) are in the same face"),
        ({"walls": [CONTOUR, {"points": [[3, 0], [3, 3.98]]}]}, "stops short at (3, 3.98): carry it on to (3, 4)"),
        ({"walls": [CONTOUR, PARTITION, {"points": [[0, 2], [6, 2]]}]}, "cross at (3, 2)"),
        ({"walls": [CONTOUR, PARTITION, PARTITION]}, "overlap"),
        ({"walls": [CONTOUR, PARTITION | {"thickness": 100}]}, "walls[1].thickness: this is not valid. Give metres"),
        ({"walls": [CONTOUR, {"points": [[1, 1], [1, 1]]}]}, "Give it a length"),
        ({"walls": [], "rooms": []}, "no rooms"),
        ({"doors": [{"at": [1, 2], "width": 0.8}]}, "doors[0]: (1, 2) is on no wall"),
        ({"doors": [{"at": [3, 2], "width": True}]}, "expected a number"),
        ({"doors": [{"at": [3, 2], "width": 80}]}, "narrow it"),
        ({"doors": [{"at": [3, 2], "width": math.nan}]}, "NaN"),
        ({"doors": [{"at": [3, 2], "width": 0.8, "hinge": "left"}]}, '"into"'),
        ({"doors": [{"at": [3, 2], "width": 0.8, "hinge": "left", "into": "hall"}]}, "between 'west' and 'east'"),
        ({"fixtures": [{"type": "bed"}]}, 'either a "box" or an "outline"'),
    ],
)
def test_a_fault_is_told_with_its_place(changes, message):
    """The author must be able to mend the file from the message alone."""
    with pytest.raises(InputError, match=f"^p.json.*{re.escape(message)}"):
        read(**changes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"version": 2, "new": 1}', "Upgrade"),
        ("{}", "version is missing"),
        ("[]", "not a plan"),
        ('{"features": []}', "GeoJSON"),
    ],
)
def test_another_kind_of_file_is_recognised(text, message):
    """Complaining of its keys would hide the real cause."""
    with pytest.raises(InputError, match=message):
        read_plan_json(text.encode(), "p.json")


def test_the_schema_is_closed():
    """An editor must flag the same unknown keys that the reader refuses."""
    schema = plan_schema()
    assert schema["required"] == ["version", "floors"]
    assert {part["additionalProperties"] for part in (schema, *schema["$defs"].values())} == {False}


def test_the_example_in_the_manual_is_valid():
    """Readers copy the example from the manual."""
    example = re.search(r"```json\n(.*?)```", (ROOT / "docs/plans.md").read_text("utf-8"), re.DOTALL)[1]
    assert len(read_plan_json(example.encode(), "example").rooms) == 2


def test_importing_the_format_does_not_load_pydantic():
    """Commands that read a drawing should not pay for loading pydantic at start-up."""
    code = "import sys, plans.formats.plan_json; print('pydantic' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True).stdout == "False\n"


def test_a_point_near_the_tip_of_a_thin_wedge_is_not_snapped_across_it():
    walls = [
        {"points": [[0, 0], [4, 0], [4, 0.1], [4, 3], [0, 3], [0, 0]]},
        {"points": [[4, 0], [4.02, 3], [4, 3]]},
    ]
    floor = {"walls": walls, "rooms": [{"name": "a", "type": "living", "at": [1, 1]}], "solids": [[4.01, 2.9]]}
    plan = read_plan_json(json.dumps({"version": 1, "floors": [floor]}).encode(), "wedge")
    assert len(plan.floors[0].walls) == 7
