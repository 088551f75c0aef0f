"""The works can be built from a DXF's dimensions alone."""

import io
from collections import Counter
from dataclasses import replace
from functools import cache

import ezdxf
import pytest
import shapely

from plans.formats.dxf import read_dxf, write_dxf
from plans.importing.survey import Hints
from plans.model.parts import METRES_IN, Fixture
from plans.pictures.geometry import grown
from plans.pictures.masonry import section_of
from plans.setting_out.figures import figure
from plans.setting_out.measuring import set_out
from plans.setting_out.rebuilding import works_between
from plans.tracing.draw import draw
from tests.altered_homes import pair
from tests.builders import in_a_row
from tests.oracles.setting_out import checked, shown_length, tapes

CASES = [("refitted", "m"), ("turned", "mm"), ("splayed", "in")]


@cache
def written(name, unit):
    before, after = (replace(draw(plan), cad_units=unit) for plan in pair(name))
    return write_dxf(after, before), before, after


def opened(data):
    return ezdxf.read(io.StringIO(data.decode()))


def tally(data, before, after):
    return Counter((kind, bool(is_rebuilt)) for kind, _, is_rebuilt in checked(data, before, after))


@pytest.mark.parametrize(("name", "unit"), CASES)
def test_each_new_wall_door_and_fixture_is_rebuilt_to_a_centimetre(name, unit):
    found = tally(*written(name, unit))
    assert all(is_rebuilt for _, is_rebuilt in found)
    assert found["wall", True] >= 2
    assert (found["door", True], found["fixture", True]) == ((1, 1) if name == "splayed" else (2, 3))


def test_one_wrong_figure_is_noticed():
    data, before, after = written("refitted", "m")
    basin = b"\n  1\n550\n"  # its width, as a text
    assert tally(data.replace(basin, basin.replace(b"550", b"565")), before, after)["fixture", False] == 1


def test_a_counter_that_turns_a_corner_and_a_basin_that_stands_askew_are_rebuilt():
    before = draw(pair("refitted")[0])
    counter = shapely.box(0, 4.4, 1.4, 5).union(shapely.box(0, 2.7, 0.6, 5))
    basin = shapely.affinity.rotate(shapely.box(2.5, 1.5, 3.1, 1.95), 33)
    new = Fixture(type="counter", outline=counter), Fixture(type="basin", outline=basin)
    after = replace(before, floors=(replace(before.floors[0], fixtures=new),))
    assert tally(write_dxf(after, before), before, after) == {("fixture", True): 2}


@pytest.mark.parametrize(("name", "unit"), CASES)
def test_a_dimension_shows_what_it_measures_and_a_tape_can_be_pulled(name, unit):
    data, before, after = written(name, unit)
    document, metres = opened(data), METRES_IN[unit]
    masonry = grown(section_of(after.floors[0]).masonry.intersection(section_of(before.floors[0]).masonry), -0.01)
    factor = document.dimstyles.get("SETTING_OUT").dxf.dimlfac * METRES_IN["in" if unit == "in" else "mm"]
    for entity, tape in zip(document.modelspace().query("DIMENSION"), tapes(document, "ground", metres), strict=True):
        assert entity.dxf.text == "<>"
        assert entity.dxf.layer.startswith("A-ANNO-DIMS-")
        assert entity.get_measurement() * factor == pytest.approx(tape.length, abs=0.0017)
        if tape.gives != "size" and tape.item[1] != "cut":
            assert masonry.intersection(shapely.LineString([tape.start, tape.end])).length < 0.15
    assert not document.audit().has_errors


def test_the_dimensions_are_not_read_back_as_part_of_the_plan():
    data, _, after = written("turned", "mm")
    with_dimensions, plain = (read_dxf(each, "out.dxf", Hints()) for each in (data, write_dxf(after)))
    assert (with_dimensions.cad_units, with_dimensions.notes) == ("mm", plain.notes)
    for part in ("rooms", "doors", "windows", "fixtures"):
        assert getattr(with_dimensions.floors[0], part) == getattr(plain.floors[0], part)


def test_a_new_window_and_the_end_of_a_demolition_are_set_out():
    lengths = {"window": [], "cut": []}
    for tape in tapes(opened(written("refitted", "m")[0]), "ground"):
        lengths.get(tape.item[1], []).append(tape.length)
    assert lengths["window"] == [0.9, 0.8]
    assert lengths["cut"] == [2.22]  # from the north wall to where the old partition stays


@pytest.mark.parametrize("was", [[0.05, 0.15], [0.06, 0.04]])
def test_a_partition_that_gets_thinner_or_moves_by_a_centimetre_is_built_anew(was):
    before, after = (
        draw(in_a_row("living", "bedroom", width=0, partition={"thickness": t})) for t in (was, [0.05, 0.05])
    )
    floors = before.floors[0], after.floors[0]
    (item,) = (each for each in set_out(*floors, works_between(*floors)) if each.kind == "wall")
    assert sorted(each.length for each in item.dimensions) == pytest.approx([0.1, 3.95, 4], abs=0.003)


@pytest.mark.parametrize(
    ("metres", "text"),
    [(0.9, "2'-11 3/8\""), (0.3047, "1'-0\""), (0.1, '3 7/8"'), (0.0127, '1/2"'), (0.9271, "3'-0 1/2\"")],
)
def test_feet_and_inches_are_written_to_an_eighth(metres, text):
    assert figure(metres, imperial=True) == text
    assert shown_length(text) == pytest.approx(metres, abs=0.0016)
