"""DWG files, written by the library that reads them."""

import io
import os
import struct
import sys
from pathlib import Path

import ezdwg
import ezdxf
import pytest
from shapely import box

import improver
from bench.made_dwg import dwg_bytes, two_rooms
from plans.errors import InputError
from plans.formats.dwg import decoding, read_dwg, reader
from plans.formats.dwg.document import document_of
from plans.formats.dxf.flattening import flatten
from plans.formats.dxf.visibility import hidden_layers
from plans.importing.survey import Hints
from plans.model.doubts import Doubt

REAL = Path(__file__).parents[5] / "shared" / "real-plans" / "dwg"
posix_only = pytest.mark.skipif(os.name != "posix", reason="the stand-in is a shell script")


@pytest.fixture(autouse=True)
def no_converter(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))


def contents_of(drawing, folder):
    drawing.save(folder / "plan.dwg")
    return decoding.contents(str(folder / "plan.dwg"), 100_000)


def shown(contents):
    notes = []
    document = document_of(contents, notes)
    primitives = flatten(document, "plan.dwg", notes)
    hidden = hidden_layers(document, primitives, notes)
    return [each for each in primitives if each.layer not in hidden], notes


def test_a_dwg_is_read_as_a_plan(tmp_path):
    file = tmp_path / "-o my flat.DWG"
    file.write_bytes(dwg_bytes(two_rooms()))
    plan = improver.read_plan(file)
    (floor,) = plan.floors
    assert {room.name for room in floor.rooms} == {"Küche", "Bedroom"}
    assert [door.width for door in floor.doors] == pytest.approx([0.9, 0.9], abs=0.01)
    assert plan.cad_units == "mm"


def test_each_kind_of_entity_keeps_its_shape(tmp_path):
    drawing = ezdwg.new()
    space, below = drawing.modelspace(), {"extrusion": (0, 0, -1)}
    space.add_line((-2, 0), (-1, 1))
    space.add_arc((1, 0), 1, 0, 90, **below)
    space.add_circle((1.5, 0.5), 0.5, **below)
    space.add_ellipse((-1.5, 0.5), (0.5, 0, 0), 1)
    space.add_lwpolyline([(1, 0), (2, 1)], **below)
    space.add_lwpolyline([(-2, 0.5), (-1, 0.5)], bulges=[1, 1], closed=True)
    space.add_polyline2d([(1, 0), (2, 1)], **below)
    space.add_polyline3d([(-2, 0, 0), (-1, 1, 5)])
    space.add_spline([(-2, 0, 0), (-2, 1, 0), (-1, 0, 0), (-1, 1, 0)])
    space.add_spline_fit([(-2, 0, 0), (-1.5, 0.5, 0), (-1, 1, 0)])
    space.add_solid([(1, 0, 0), (2, 0, 0), (2, 1, 0)], **below)
    space.add_hatch([[(1, 0), (2, 0), (2, 1)]], **below)
    primitives, notes = shown(contents_of(drawing, tmp_path))
    assert [each.shape.bounds for each in primitives] == [pytest.approx((-2, 0, -1, 1), abs=0.01)] * 12
    assert notes == []


def test_widths_islands_and_dimensions(tmp_path):
    drawing = ezdwg.new()
    space = drawing.modelspace()
    space.add_lwpolyline([(0, 0), (5, 0)], const_width=0.2)
    space.add_polyline2d([(0, 0), (5, 0)], widths=[(0.4, 0.4), (0.4, 0.4)])
    space.add_hatch([list(box(0, 0, 2, 2).exterior.coords), list(box(0.5, 0.5, 1.5, 1.5).exterior.coords)])
    space.add_linear_dim((0, 3), (1, 0), (5, 2))
    primitives, _ = shown(contents_of(drawing, tmp_path))
    assert [each.shape.area for each in primitives if each.is_filled] == pytest.approx([1, 2, 3])
    assert [(each.shape.length, each.measured) for each in primitives if each.measured] == [(4, 4)]


def test_blocks_are_placed_and_never_spill(tmp_path):
    drawing = ezdwg.new()
    drawing.layers["A-WALL"] = {"color_index": 1}
    drawing.blocks.new("unused").add_line((0, 0), (9, 9))
    drawing.paperspace().add_line((0, 0), (9, 9))
    drawing.blocks.new("*U1", base_point=(1, 1, 0)).add_line((1, 1), (2, 1))
    drawing.blocks.new("outer").add_blockref("*U1", (0, 1, 0), scale=(2, 2, 1))
    drawing.modelspace().add_blockref("outer", (10, 0, 0), rotation=90, layer="A-WALL", extrusion=(0, 0, -1))
    (line,), _ = shown(contents_of(drawing, tmp_path))
    assert (line.shape.bounds, line.layer, line.colour) == (pytest.approx((-9, 0, -9, 2)), "A-WALL", (255, 0, 0))


def test_what_is_hidden_or_dashed_in_a_dwg(tmp_path):
    drawing = ezdwg.new()
    drawing.linetypes["Strich"] = {"dashes": [2.0, -1.0]}
    drawing.layers.update({"off": {"off": True}, "frozen": {"frozen": True}, "above": {"linetype": "Strich"}})
    space = drawing.modelspace()
    for y, traits in enumerate(
        ({}, {"layer": "above"}, {"linetype": "Strich"}, {"layer": "off"}, {"layer": "frozen"}, {"invisible": True})
    ):
        space.add_line((0, y), (1, y), **traits)
    primitives, _ = shown(contents_of(drawing, tmp_path))
    assert [(each.points[0, 1], each.is_dashed) for each in primitives] == [(0, False), (1, True), (2, True)]


def test_texts_and_attributes(tmp_path):
    drawing = ezdwg.new()
    space = drawing.modelspace()
    space.add_text("浴室")
    space.add_mtext(r"{\C1;Hall}\P6 m\S2^;")
    drawing.blocks.new("stamp").add_attdef("NAME", "Kitchen")
    drawing.blocks.new("fixed").add_attdef("NAME", "Study", attribute_flags=2)
    space.add_blockref("fixed")
    for name in ("Snug", "Den"):
        stamp = space.add_blockref("stamp")
        space.add_attrib(stamp, "OLD", "Office", attribute_flags=1)
        space.add_attrib(stamp, "NAME", name)
    primitives, _ = shown(contents_of(drawing, tmp_path))
    assert [each.text for each in primitives] == ["浴室", "Hall\n6 m²", "Study", "Snug", "Den"]


def test_what_is_not_decoded_is_said(tmp_path):
    drawing = two_rooms()
    drawing.modelspace().add_3dface([(0, 0, 0), (1, 0, 0), (1, 1, 0)], layer="A-WALL")
    drawing.image_defs["scan"] = {"file_path": "scan.png", "size": (10, 10)}
    drawing.modelspace().add_image("scan")
    drawing.blocks.new("survey")
    drawing.modelspace().add_blockref("survey")
    contents = contents_of(drawing, tmp_path)
    contents["model"] += [{"kind": kind, "layer_handle": None, "is_decoded": False} for kind in ("WIPEOUT", "ARC")]
    _, notes = shown(contents | {"has_clips": True})
    assert all(isinstance(note, Doubt) for note in notes)
    for note, words in zip(
        notes, ("clipped", "wipeouts", "1 3DFACE, 1 IMAGE, 1 WIPEOUT, 1 damaged ARC", "xrefs"), strict=True
    ):
        assert words in note


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (lambda: b"0\nSECTION\n", "this is a DXF, not a DWG"),
        (lambda: b"hello", "this is not a DWG"),
        (lambda: b"AC1009" + bytes(200), "before 1994.*save it as DXF"),
        (lambda: b"AC1032" + bytes(200), "damaged.*save it as DXF.*dwg2dxf"),
        (lambda: dwg_bytes(two_rooms())[:1500], "cut short"),
        (lambda: dwg_bytes(ezdwg.new()), "nothing to read"),
    ],
)
def test_bad_files_are_refused_with_their_cause(data, cause):
    with pytest.raises(InputError, match=cause) as caught:
        read_dwg(data(), "plan.dwg", Hints())
    assert str(caught.value).startswith("plan.dwg")
    assert "\n" not in str(caught.value)


def test_a_changed_coordinate_is_caught_by_its_checksum():
    drawing = two_rooms()
    drawing.modelspace().add_line((1234.5, 1), (2, 3))
    data = dwg_bytes(drawing)
    bits, before, after = (
        f"{int.from_bytes(each):0{8 * len(each)}b}" for each in (data, *map(struct.Struct("<d").pack, (1234.5, 1334.5)))
    )
    assert before in bits
    with pytest.raises(InputError, match=r"damaged.*checksum"):
        read_dwg(int(bits.replace(before, after), 2).to_bytes(len(data)), "plan.dwg", Hints())


def test_too_many_entities_are_refused(monkeypatch):
    monkeypatch.setattr(reader, "MAX_ENTITIES", 5)
    with pytest.raises(InputError, match=r"more than .* entities"):
        read_dwg(dwg_bytes(two_rooms()), "plan.dwg", Hints())


@pytest.mark.parametrize(
    ("script", "cause"), [("import os; os._exit(134)", "damaged"), ("import time; time.sleep(60)", "did not decode")]
)
def test_a_decoder_that_dies_or_hangs_ends_in_a_message(script, cause, monkeypatch, tmp_path):
    (tmp_path / "decoder.py").write_text(script)
    monkeypatch.setattr(decoding, "__file__", str(tmp_path / "decoder.py"))
    if "sleep" in script:
        monkeypatch.setattr(reader, "SECONDS", 0.1)
    with pytest.raises(InputError, match=cause):
        read_dwg(b"AC1032", "plan.dwg", Hints())


@posix_only
@pytest.mark.parametrize("succeeds", [True, False])
def test_libredwg_is_tried_when_the_library_fails(succeeds, tmp_path):
    document, text = ezdxf.new(units=6), io.StringIO()
    document.modelspace().add_lwpolyline(box(0, 0, 3, 4).exterior.coords, dxfattribs={"layer": "ROOMS"})
    document.write(text)
    (tmp_path / "made.dxf").write_text(text.getvalue() if succeeds else "junk")
    copy = f"import shutil, sys; shutil.copy('{tmp_path}/made.dxf', sys.argv[2])"
    (tmp_path / "dwg2dxf").write_text(f'#!/bin/sh\nexec "{sys.executable}" -c "{copy}" "$@"\n')
    (tmp_path / "dwg2dxf").chmod(0o755)
    if not succeeds:
        with pytest.raises(InputError, match="could not read it either"):
            read_dwg(b"AC1009", "plan.dwg", Hints())
        return
    survey = read_dwg(b"AC1009", "plan.dwg", Hints())
    assert survey.floors[0].rooms[0].outline.area == 12
    assert any("dwg2dxf" in note for note in survey.notes)


@pytest.mark.skipif(not REAL.is_dir(), reason="the real plans are not beside the project")
@pytest.mark.parametrize(("name", "count"), [("narrow_house", 979), ("house_without_doors", 705)])
def test_real_plans_have_as_many_primitives_as_by_libredwg(name, count):
    notes = []
    document = document_of(decoding.contents(str(REAL / f"{name}.dwg"), 100_000), notes)
    assert (len(flatten(document, name, notes)), notes) == (count, [])
