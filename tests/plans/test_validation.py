import math
from dataclasses import replace

import pytest
from shapely import Polygon, box

from plans.errors import InputError
from plans.formats.plan_json import read_plan_json
from plans.model.limits import MAX_DOORS
from plans.model.parts import Door, Fixture, Window, Zone
from plans.model.plan import Room, Wall
from plans.model.validation import require_entrance, validate
from plans.samples import sample_bytes


@pytest.fixture(scope="module")
def plan():
    return read_plan_json(sample_bytes("thesis"), "thesis")


def adding(plan, **more):
    floor = plan.floors[0]
    return replace(plan, floors=(replace(floor, **{key: (*getattr(floor, key), *more[key]) for key in more}),))


def stub(start, end, **changes):
    return replace(Wall(start=start, end=end, left_face=0, right_face=0, left_thickness=0.1), **changes)


def door(x, y, angle=0.0):
    return Door(centre=(x, y), angle=angle, width=0.9, depth=0.1)


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"walls": [stub((4, 1), (7, 1))]}, r"cross at \(5.45, 1\)"),
        ({"walls": [stub((1, 0), (2, 0))]}, "overlap"),
        ({"walls": [stub((1, 1), (1, 1.0005))]}, "shorter than 1 mm"),
        ({"walls": [stub((1, 1), (2, 1), left_face=1)]}, "main room and kitchen share one face"),
        ({"walls": [stub((1, 1), (2, 1), left_face=9)]}, "names room 9"),
        ({"walls": [stub((1, 1), (2, 1), left_thickness=2, right_thickness=2)]}, "main room, around"),
        ({"walls": [stub((1, 1), (2, 1), left_thickness=-0.1)]}, "negative thickness"),
        ({"walls": [stub((1, 1), (2, 1), open=True)]}, "open boundary at"),
        ({"walls": [stub((1, 1), (math.nan, 1))]}, r"walls\[\d+\].end holds nan"),
        ({"walls": [stub((5000, 1), (5001, 1))]}, "lengths in metres"),
        ({"rooms": [Room(name="hall", type="other")]}, "2 rooms are called 'hall'"),
        ({"rooms": [Room(name="attic", type="other")]}, "attic has no walls"),
        ({"doors": [door(2, 2)]}, r"door at \(2, 2\) is off its wall"),
        ({"doors": [door(5.45, 2)]}, "off its wall"),
        ({"doors": [door(20, 2)]}, "on no wall"),
        ({"doors": [replace(door(2, 0), leaf="swing")]}, "Give its hinge"),
        ({"doors": [door(2, 0)] * MAX_DOORS}, f"limit is {MAX_DOORS}"),
        ({"windows": [Window(centre=(2, 2), angle=0, width=1, depth=0.3)]}, "window at"),
        ({"fixtures": [Fixture(type="bed", outline=Polygon([(1, 1), (2, 2), (2, 1), (1, 2)]))]}, "crosses itself"),
        ({"zones": [Zone(name="flue", room="kitchn", outline=box(1, 6, 2, 7))]}, "Did you mean 'kitchen'"),
    ],
)
def test_a_fault_is_named(plan, more, message):
    """Each would break the kernel or mislead the score, so it is refused with its place."""
    with pytest.raises(InputError, match=message):
        validate(adding(plan, **more))


def test_loose_openings_are_accepted(plan):
    """Real drawings have windows across two rooms or past a corner, and doors a little out of their wall."""
    windows = [Window(centre=(x, -0.15), angle=0, width=3, depth=0.3) for x in (5.45, 9.5)]
    assert validate(adding(plan, windows=windows, doors=[door(5.53, 2, angle=92)])) is None


@pytest.mark.parametrize(("change", "message"), [({"to_floor": "uper"}, "'upper'"), ({"to_point": (30, 1)}, "no room")])
def test_a_link_must_land(change, message):
    """A link that ends nowhere would silently cut a floor off."""
    house = read_plan_json(sample_bytes("house"), "house")
    with pytest.raises(InputError, match=message):
        validate(replace(house, links=(replace(house.links[0], **change),)))


def test_only_scoring_needs_an_entrance(plan):
    """A plan with no doors can still be converted."""
    bare = replace(plan, floors=(replace(plan.floors[0], doors=()),))
    validate(bare)
    with pytest.raises(InputError, match="no entrance"):
        require_entrance(bare)
