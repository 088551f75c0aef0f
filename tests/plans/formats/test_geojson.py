"""GeoJSON keeps a whole Drawing, reads what GIS tools export, and never misreads in silence."""

import json
import math
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from shapely import Point, Polygon, box

from plans.errors import InputError
from plans.formats.geojson import read_geojson, write_geojson
from plans.model import limits
from plans.model.drawing import Drawing, DrawnFloor, DrawnRoom, DrawnWall
from plans.model.parts import Door, Fixture, Link, Window, Zone

LIVING = DrawnRoom(name="séjour", type="living", outline=box(0, 0, 5, 4))


def feature(kind, bounds, **properties):
    geometry = bounds if isinstance(bounds, dict | None) else polygon(*box(*bounds).exterior.coords)
    return {"type": "Feature", "properties": {"kind": kind, **properties}, "geometry": geometry}


def polygon(*points):
    return {"type": "Polygon", "coordinates": [[list(point) for point in points]]}


def room(bounds=(0, 0, 5, 4), **properties):
    return feature("room", bounds, **{"name": "living", "type": "living"} | properties)


def door(bounds=(1, -0.25, 2, 0), **properties):
    return feature("door", bounds, **properties)


def read(*features, **members):
    return read_geojson(json.dumps({"type": "FeatureCollection", "features": features} | members).encode(), "f")


def test_real_flats_come_back(flat_path, check_plan, tmp_path):
    """The independent checker finds no change and no works, and a clean file needs no note."""
    drawing = read_geojson(flat_path.read_bytes(), flat_path.name)
    (tmp_path / "copy").write_bytes(write_geojson(drawing))
    source, copy = check_plan.Drawing(flat_path), check_plan.Drawing(tmp_path / "copy")
    assert (drawing.notes, check_plan.same_faults(source, copy)) == ((), [])
    assert check_plan.works(source, copy) == pytest.approx((0, 0, 0), abs=1e-3)


@pytest.fixture
def everything():
    opening = {"angle": 0, "width": 1, "depth": 0.25}
    ground = DrawnFloor(
        rooms=(replace(LIVING, outline=LIVING.outline - box(2, 2, 2.5, 2.5), private=False, locked=True),),
        walls=(
            DrawnWall(outline=box(0, -0.25, 5, 0), bearing=False, party=True, locked=True),
            DrawnWall(outline=box(2, 2, 2.5, 2.5), column=True),
        ),
        doors=(
            Door(centre=(1, -0.125), **opening, leaf="swing", hinge=(0.5, 0), open_tip=(0.5, 1), entrance=True),
            Door(centre=(3, -0.125), **opening, leaf="sliding", open_tip=(4.5, 0), locked=True),
            Door(centre=(3, 4.125), **opening),
        ),
        windows=(Window(centre=(1, 4.375), angle=0, width=0.5, depth=0.75),),
        fixtures=(Fixture(type="shower", outline=box(0, 3, 1, 4), facing=0, level_access=True, locked=True),),
        zones=(Zone(name="flue", room="séjour", outline=box(4, 3, 5, 4)),),
    )
    cellar = DrawnFloor(name="-1", elevation=-2.5, rooms=(replace(LIVING, name="cave"),))
    lift = Link(type="lift", from_floor="ground", from_point=(1, 2), to_floor="-1", to_point=(1, 2), length=2.5)
    return Drawing(floors=(ground, cellar), name="Дом", north=0, links=(lift,))


def test_round_trip_keeps_everything(everything):
    """Every field has a property or a member, and these figures are exact in five decimals."""
    data = write_geojson(everything)
    assert read_geojson(data, "f") == everything
    assert len(data.splitlines()) == 2 + len(json.loads(data)["features"])


def test_rounding_leaves_polygons_valid():
    """A neck thinner than the last decimal closes, and the wall is written as its two halves."""
    pinched = Polygon([(0, -1), (1, -1e-6), (2, -1), (2, 0), (0, 0)])
    drawing = Drawing(floors=(DrawnFloor(rooms=(LIVING,), walls=(DrawnWall(outline=pinched),)),))
    copy = read_geojson(write_geojson(drawing), "f")
    assert ([wall.outline.area for wall in copy.floors[0].walls], copy.notes) == ([0.5, 0.5], ())


def test_checker_reads_the_additions(everything, check_plan, tmp_path):
    """The additions use names that the format leaves free, and a parked leaf does not pass for a swing."""
    (tmp_path / "plan").write_bytes(write_geojson(everything))
    leaves = [(bool(door.hinge), bool(door.sliding)) for door in check_plan.Drawing(tmp_path / "plan").doors]
    assert leaves == [(True, False), (False, True), (False, False)]


@given(st.floats(-180, 180), st.floats(0.4, 3), st.floats(0.05, 1), st.sampled_from([0, 2_683_000.123, -9e6]))
def test_opening_keeps_its_frame(angle, width, depth, origin):
    """The first edge gives the direction and `angle` settles a deep opening, on a national grid as well."""
    window = Window(centre=(origin + 2, origin), angle=angle, width=width, depth=depth)
    living = replace(LIVING, outline=box(origin, origin, origin + 5, origin + 4))
    data = write_geojson(Drawing(floors=(DrawnFloor(rooms=(living,), windows=(window,)),)))
    (copy,) = read_geojson(data, "f").floors[0].windows
    assert (copy.width, copy.depth, *copy.along) == pytest.approx((width, depth, *window.along), abs=1e-4)
    assert math.dist(copy.centre, window.centre) < 1e-4


def test_deep_opening_runs_along_its_wall():
    """In a thick wall the longer side goes through it; the room, or else the leaf, shows which."""
    far = (11, -0.9, 11.7, 0)
    (floor,) = read(room(), feature("window", (1, -0.8, 1.5, 0)), door(far, hinge=[11, 0], open_tip=[11, 0.7])).floors
    assert [opening.width for opening in floor.windows + floor.doors] == pytest.approx([0.5, 0.7])


def test_gis_spellings_change_nothing():
    """Letter case, null columns, flattened lists, heights and unclosed rings carry no meaning."""
    corners = [(*corner, 2.5) for corner in box(0, 0, 5, 4).exterior.coords[:-1]]
    geometry = {"Type": "MULTIPOLYGON", "Coordinates": [[corners]]}
    properties = {"KIND": "Room ", "Name": "living", "Type": "LIVING", "hinge": None, "id": 1, "ID": 2}
    exported = read(
        {"Properties": properties, "Geometry": geometry},
        door(entrance=1, sliding="False", hinge="(2:1,0)", openTip="[1, 1]", locked=""),
    )
    assert exported == read(room(), door(entrance=True, hinge=[1, 0], open_tip=[1, 1]))


def test_numeric_floors_are_stacked_in_order():
    """1 and 1.0 are one floor, numbers give the order, and the assumed heights are noted."""
    drawing = read(room(floor=10), room(name="cellar", floor=-1), room(name="hall", floor=2.0), door(floor="2"))
    assert [(f.name, f.elevation, len(f.doors)) for f in drawing.floors] == [("-1", 0, 0), ("2", 3, 1), ("10", 6, 0)]
    assert len(drawing.notes) == 3


def test_names_are_made_unique():
    """A name that the user gave is never taken by one that is made up."""
    drawing = read(room(), room(), room(name="living 2"), room(name=None))
    assert [room.name for room in drawing.floors[0].rooms] == ["living", "living 3", "living 2", "living 1"]
    assert len(drawing.notes) == 2


@pytest.mark.parametrize(("unit", "each"), [("mm", 1000), ("cm", 100), ("ft", 1 / 0.3048), ("in", 1 / 0.0254)])
def test_other_units_are_converted(unit, each):
    """Only one unit makes both the door and the room ordinary; with no door, the file must state it."""
    living = room((0, 0, 5 * each, 4 * each))
    drawing = read(living, door((each, -0.2 * each, 1.9 * each, 0), hinge=[each, 0], open_tip=[each, 0.9 * each]))
    (found,) = drawing.floors[0].doors
    assert (found.width, *found.open_tip) == pytest.approx((0.9, 1, 0.9))
    assert f"read as {unit} " in drawing.notes[0]
    with pytest.raises(InputError, match="does not look like metres"):
        read(living)
    assert read(living, units=unit).floors[0].rooms[0].outline.area == pytest.approx(20)


def test_unusual_metres_survive_a_round_trip():
    """The writer states the unit where the reader would doubt it."""
    hall = Drawing(floors=(DrawnFloor(rooms=(replace(LIVING, outline=box(0, 0, 30, 20)),)),))
    assert read_geojson(write_geojson(hall), "f") == hall


TWO_PIECES = {"type": "MultiPolygon", "coordinates": [[box(x, 0, x + 2, 2).exterior.coords[:]] for x in (6, 9)]}


@pytest.mark.parametrize(
    ("extra", "note"),
    [
        (feature("windw", (0, 0, 1, 1)), "Did you mean 'window'"),
        (feature(None, (0, 0, 1, 1)), "no `kind`"),
        (feature("wall", None), "no geometry"),
        (feature("fixture", (0, 0, 1, 1), type="piano"), "'piano' was read as other"),
        (feature("window", polygon((0, 0), (1, 0), (0, -0.3))), "not a rectangle"),
        (door(sliding=True, hinge=[1, 0]), "ignored"),
        (room((6, 0, 8, 2), name="Kitchen 2", type=None), "kitchen was taken from its name"),
        (room(polygon((6, 0), (8, 0), (9, 0), (8, 0), (8, 2), (6, 2)), name="spike"), "repaired"),
        (room(TWO_PIECES, name="two"), "read as 2 room"),
    ],
)
def test_assumptions_are_noted(extra, note):
    """Whatever is skipped or assumed is noted with its place."""
    first = read(room(), extra).notes[0]
    assert note in first and "features[1]" in first


@pytest.mark.parametrize(
    ("features", "message"),
    [
        ([], "no rooms"),
        ([room((8.54, 47.37, 8.5401, 47.3701))], "longitude and latitude"),
        ([room(polygon((0, 0), (5, math.nan), (5, 4)))], r"features\[0\].geometry.coordinates\[0\]\[1\]\[1\]: .*NaN"),
        ([room(polygon((0, 0), (5, "nan"), (5, 4)))], "ordinary number"),
        ([room(type="bedrom")], r"features\[0\] \(room 'living'\).*Did you mean 'bedroom'"),
        ([room(name="Zimmer", type=None)], "`type` is missing"),
        ([room(polygon((0, 0), (5, 4), (5, 0), (0, 4)))], r"Self-intersection\[2.5 2\]"),
        ([room(polygon((0, 0), (1, 0), (2, 0)))], "no area"),
        ([room({"type": "Point", "coordinates": [0, 0]})], "Draw it as a Polygon"),
        ([room(), door(entrance="maybe")], "true or false"),
        ([room(), door(hinge=[1, 0])], "needs both"),
        ([room(), door(hinge=[4, 0], open_tip=[4, 1])], "2.00 m from the opening"),
        ([room(floor=0), room(floor=1), door()], "no `floor`"),
        ([room(floor="first"), door(floor="frist")], "no room is on its floor 'frist'"),
        ([room(), feature("zone", (0, 0, 1, 1), room="livng")], "Did you mean 'living'"),
        ([room(), door(), feature("wall", (5000, 0, 5001, 1))], r"features\[2\].*5001 m across"),
        ([room()] * (limits.MAX_ROOMS + 1), f"more than {limits.MAX_ROOMS} rooms"),
        ([room(polygon(*Point(0, 0).buffer(5, quad_segs=64).exterior.coords))], "corners"),
    ],
)
def test_refusals(features, message):
    """Reading on would give a plan that the user did not draw, or one that the kernel cannot hold."""
    with pytest.raises(InputError, match=message):
        read(*features)


def test_web_mercator_is_refused():
    """Its metres are half as long again in Europe, which no size check would catch."""
    with pytest.raises(InputError, match="Web Mercator"):
        read(room(), crs={"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}})


def slots(value):
    for key, member in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(member, dict | list):
            yield from slots(member)


@pytest.mark.parametrize("wrong", [None, True, 0, -1e19, "x", [], [[]], [1, 2], {"a": 1}])
def test_any_value_in_any_place(everything, wrong):
    """No member's type is trusted: the file is read, or refused by name."""
    document = json.loads(write_geojson(everything))
    for holder, key in list(slots(document)):
        kept, holder[key] = holder[key], wrong
        try:
            assert read_geojson(json.dumps(document).encode(), "f.geojson").floors
        except InputError as error:
            assert str(error).startswith("f.geojson")
        holder[key] = kept
