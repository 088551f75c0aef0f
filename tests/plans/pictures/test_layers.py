"""The geometry behind a picture: masonry, symbols, labels and works."""

from dataclasses import replace

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from shapely import Point, box
from shapely.affinity import rotate, translate

from plans.formats.geojson import read_geojson
from plans.model.drawing import Drawing, DrawnWall
from plans.model.parts import Fixture
from plans.pictures import Overlay
from plans.pictures.changes import Changes, changes_between
from plans.pictures.fixtures import facing
from plans.pictures.floor import floor_ink
from plans.pictures.geometry import Frame, covered_by
from plans.pictures.ink import Text
from plans.pictures.labels import room_label
from plans.pictures.masonry import open_boundaries, section_of
from plans.pictures.openings import entrance_arrow, swept


def test_walls_are_implied_and_cut(floor):
    """Gaps and a band around the rooms are masonry; an opening goes right through, however shallow it is drawn."""
    section = section_of(floor)
    assert section.masonry.contains(shapely.MultiPoint([(1, 4.05), (-0.2, 2), (0.5, 7.7)]))
    assert not section.masonry.intersects(shapely.MultiPoint([(3, 4.05), (1, -0.15), (2, 7.52), (2, 7.78), (5, 2)]))
    assert open_boundaries(floor, section).bounds == pytest.approx((5, 0, 5, 4), abs=0.05)


def test_a_lone_column_does_not_stand_for_the_walls(floor):
    """Some drawings give only what bears, and the rest must still be implied."""
    masonry = section_of(replace(floor, walls=(DrawnWall(outline=box(2, 2, 2.3, 2.3), column=True),))).masonry
    assert masonry.area == pytest.approx(section_of(floor).masonry.area + 0.09)


def test_leaf_swings_in_and_arrow_stands_out(floor):
    """The arc runs from the open leaf to the far jamb, and one comes from the side with no floor."""
    entrance = floor.doors[0]
    assert swept(entrance).bounds == pytest.approx((0.5, 0, 1.5, 1))
    assert entrance_arrow(entrance, section_of(floor).walked).geometry.bounds[3] < -0.3


@given(st.floats(0, 360), st.sampled_from([("toilet", 0), ("bed", 0), ("basin", 90), ("bathtub", 90)]))
def test_fixture_in_a_corner_backs_on_its_usual_side(turn, case):
    """Both walls touch it, so its shape decides, however the plan is turned; a stated direction overrules."""
    kind, expected = case
    room, outline = (rotate(shape, turn, origin=(0, 0)) for shape in (box(0, 0, 3, 3), box(0, 0, 0.7, 0.4)))
    fixture = Fixture(type=kind, outline=outline)
    assert (facing(fixture, room) - turn - expected + 180) % 360 == pytest.approx(180)
    assert facing(replace(fixture, facing=12), room) == 12


@given(st.floats(0, 180), st.floats(1, 5))
def test_label_fits_beside_an_obstacle(turn, width):
    """A label turns and shrinks until it fits in the free floor."""
    room, bath = (rotate(shape, turn, origin=(0, 0)) for shape in (box(0, 0, width, 4), box(0, 0, width, 2)))
    label = room_label("bathroom 1", room, [bath], 40)
    assert room.difference(bath).buffer(1e-6).contains(label.outline)


def test_works(floor, altered):
    """The partition of 3.4 by 0.1 m moves; one door widens by 0.2 m and the other shifts by 0.5 m."""
    changes = changes_between(floor, altered)
    assert (changes.taken_down.area, changes.built.area) == pytest.approx((0.34 + 0.02 + 0.05, 0.34 + 0.05), abs=0.01)
    assert changes.taken_down.contains(Point(6.35, 6)) and changes.built.contains(Point(6.75, 6))
    assert (len(changes.new_doors), len(changes.new_fixtures), len(changes.old_fixtures)) == (2, 3, 3)


def test_nudged_partition_is_new_throughout(floor):
    """Nobody adds 4 cm to one face of a wall and shaves the other."""
    *rooms, bathroom, store = floor.rooms
    rooms += [replace(bathroom, outline=box(4.1, 4.1, 6.34, 7.5)), replace(store, outline=box(6.44, 4.1, 8, 7.5))]
    assert changes_between(floor, replace(floor, rooms=tuple(rooms))).built.area == pytest.approx(0.34, abs=0.01)


def test_real_flat_has_no_works_against_itself(flat_path):
    """Works come from the floor, so leaving the walls out or shifting by a millimetre shows none."""
    (floor,) = read_geojson(flat_path.read_bytes(), "f").floors
    rooms = tuple(replace(room, outline=translate(room.outline, 0.001, 0.001)) for room in floor.rooms)
    changes = changes_between(floor, replace(floor, rooms=rooms, walls=()))
    assert changes.taken_down.area + changes.built.area < 0.002
    assert not changes.new_doors + changes.new_fixtures


def test_real_flat_is_labelled_in_the_clear(flat_path):
    """Each room that is more than a cupboard has its area written on its own floor, off the fixtures."""
    (floor,) = read_geojson(flat_path.read_bytes(), "f").floors
    texts = [
        ink for ink in floor_ink(Drawing(floors=(floor,)), floor, Overlay(), Changes(), 40) if isinstance(ink, Text)
    ]
    areas = [text for text in texts if text.words.endswith("m²")]
    for room, text in zip(floor.rooms, areas, strict=True):
        written = Frame(text.at, text.angle).to_drawing(box(-0.2, -0.04, 0.2, 0.04))
        assert room.outline.area < 1.5 or room.outline.difference(covered_by(floor.fixtures)).contains(written)
