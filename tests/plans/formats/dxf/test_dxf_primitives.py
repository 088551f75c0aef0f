"""What a DXF's entities show, as primitives."""

import math

import ezdxf
import pytest
import shapely
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide
from ezdxf.xclip import XClip
from shapely import box

from plans.model.doubts import Doubt
from tests.plans.formats.dxf.primitives import read, saved, texts

WALL = {"layer": "A-WALL"}


def filled(source):
    return shapely.union_all([each.shape for each in read(source)[0] if each.is_filled])


@pytest.mark.parametrize("is_nested", [False, True])
@pytest.mark.parametrize(("state", "layers"), [("on", ["A-WALL", "Option"]), ("off", ["A-WALL"]), ("freeze", [])])
def test_a_frozen_layer_hides_a_whole_block_and_one_that_is_off_only_its_own_part(state, layers, is_nested):
    document = ezdxf.new()
    getattr(document.layers.add("OPTION"), state)()
    block = document.blocks.new("part")
    block.add_line((0, 0), (1, 0), WALL)
    block.add_line((0, 1), (1, 1))
    (document.blocks.new("outer") if is_nested else document.modelspace()).add_blockref(
        "part", (0, 0), {"layer": "Option"}
    )
    if is_nested:
        document.modelspace().add_blockref("outer", (0, 0))
    assert [each.layer for each in read(document)[0]] == layers


def test_freezing_layer_0_spares_what_inherits_another():
    document = ezdxf.new()
    document.layers.get("0").freeze()
    document.blocks.new("part").add_line((0, 0), (1, 0), WALL)
    document.blocks.new("outer").add_blockref("part", (0, 0))
    document.modelspace().add_blockref("outer", (0, 1), WALL)
    document.modelspace().add_blockref("outer", (0, 2))
    document.modelspace().add_blockref("outer", (0, 3), WALL | {"invisible": 1})
    assert [each.points[0, 1] for each in read(document)[0]] == [1]


@pytest.mark.parametrize(
    ("state", "other", "is_read"),
    [("off", "ROOMS", False), ("off", "A-WALL", True), ("freeze", "A-WALL", False), ("freeze", "A-DOOR", True)],
)
def test_hidden_room_outlines_are_a_last_resort(state, other, is_read):
    document = ezdxf.new()
    getattr(document.layers.add("A-AREA"), state)()
    for layer in ("A-AREA", other):
        document.modelspace().add_lwpolyline(box(0, 0, 3, 3).exterior.coords, dxfattribs={"layer": layer})
    assert ("A-AREA" in {each.layer for each in read(document)[0]}) == is_read


@pytest.mark.parametrize(
    ("own", "placed", "is_dashed"),
    [
        ({}, {}, False),
        ({"linetype": "strich"}, {}, True),
        ({"linetype": "HIDDEN2"}, {}, True),
        ({"linetype": "Dashless"}, {}, False),
        ({"layer": "above"}, {}, True),
        ({"layer": "above", "linetype": "Continuous"}, {}, False),
        ({}, {"layer": "above"}, True),
        ({}, {"linetype": "Strich"}, False),
        ({"linetype": "ByBlock"}, {"linetype": "Strich"}, True),
        ({"linetype": "BYBLOCK", "layer": "A-WALL"}, {"layer": "above"}, True),
        ({"linetype": "BYBLOCK", "layer": "above"}, {}, False),
    ],
)
def test_dashes_come_from_the_effective_linetype(own, placed, is_dashed):
    document = ezdxf.new()
    document.linetypes.add("Strich", [0.3, 0.2, -0.1])
    document.linetypes.add("Dashless", [0.0])
    document.layers.add("Above", linetype="Strich")
    document.blocks.new("part").add_line((0, 0), (1, 0), own)
    document.blocks.new("outer").add_blockref("part", (0, 0), {"linetype": "BYBLOCK"})
    document.modelspace().add_blockref("outer", (0, 0), placed)
    assert [each.is_dashed for each in read(document)[0]] == [is_dashed]


def test_colours_and_weights_are_inherited():
    document = ezdxf.new()
    document.layers.add("red", color=1, lineweight=50)
    block = document.blocks.new("part")
    for own in ({}, {"color": 0, "lineweight": -2}, {"true_color": 0x010203, "lineweight": 0}, {"color": 7}):
        block.add_line((0, 0), (1, 0), own)
    document.modelspace().add_blockref("part", (0, 0), {"layer": "red", "color": 5, "lineweight": 13})
    pens = [(each.colour, each.weight) for each in read(document)[0]]
    assert pens == [((255, 0, 0), 0.5), ((0, 0, 255), 0.13), ((1, 2, 3), 0), ((0, 0, 0), 0.5)]


@pytest.mark.parametrize(("text", "figures"), [("<>", [400]), ("4,00", [4]), ("13'-2\"", [158]), ("varies", [])])
def test_a_dimension_is_its_length_and_its_figure(text, figures):
    document = ezdxf.new()
    document.modelspace().add_linear_dim((0, 3), (1, 0), (5, 2), text=text, override={"dimlfac": 100}).render()
    assert [(each.shape.length, each.measured) for each in read(document)[0]] == [(4, each) for each in figures]


def clipped_strip():
    document = ezdxf.new()
    block = document.blocks.new("strip", base_point=(1, 0))
    block.add_line((0, 1), (10, 1))
    block.add_text("near", height=0.1).set_placement((2, 1))
    block.add_text("far", height=0.1).set_placement((8, 1))
    outer = document.blocks.new("outer")
    clip = XClip(outer.add_blockref("strip", (2, 0), {"xscale": 2, "yscale": 2}))
    clip.set_wcs_clipping_path([(2, 0), (10, 4)])
    return document, clip, document.modelspace().add_blockref("outer", (100, 0))


@pytest.mark.parametrize(
    ("change", "spans", "words"),
    [
        (lambda clip, outer: None, [(102, 110)], ["near"]),
        (lambda clip, outer: clip.disable_clipping(), [(100, 120)], ["near", "far"]),
        (
            lambda clip, outer: clip.invert_clipping_path(ignore_acad_compatibility=True),
            [(100, 102), (110, 120)],
            ["far"],
        ),
        (lambda clip, outer: XClip(outer).set_wcs_clipping_path([(106, 0), (130, 4)]), [(106, 110)], []),
    ],
)
def test_a_clipped_block_shows_only_its_part(change, spans, words):
    document, clip, outer = clipped_strip()
    change(clip, outer)
    primitives, _ = read(document)
    assert sorted(tuple(sorted(each.points[:, 0].round(3))) for each in primitives if not each.text) == spans
    assert [each.text for each in primitives if each.text] == words


def test_a_wall_clipped_lengthwise_stays_closed_and_the_room_beyond_goes():
    document = ezdxf.new()
    block = document.blocks.new("flats")
    block.add_lwpolyline(box(4, 0, 4.4, 3).exterior.coords, dxfattribs=WALL)
    block.add_lwpolyline(box(4.1, 0, 8, 3).exterior.coords, dxfattribs={"layer": "ROOMS"})
    XClip(document.modelspace().add_blockref("flats", (0, 0))).set_block_clipping_path([(0, -1), (4.2, 4)])
    assert [each.area.area for each in read(document)[0]] == [pytest.approx(0.6)]


@pytest.mark.parametrize(
    ("case", "length"),
    [
        ("over", 8),
        ("under", 10),
        ("sent back", 10),
        ("in a block", 8),
        ("off", 10),
        ("behind a text", 10),
        ("edge", 10),
    ],
)
def test_a_wipeout_hides_what_is_drawn_before_it(case, length):
    document = ezdxf.new()
    space = document.modelspace()
    wall = None if case == "under" else space.add_line((0, 0), (10, 0), WALL)
    wipeout = (document.blocks.new("door") if case == "in a block" else space).add_wipeout(
        [(4, 0 if case == "edge" else -0.3), (6, 0.3)]
    )
    if case == "under":
        space.add_line((0, 0), (10, 0), WALL)
    elif case == "sent back":
        space.set_redraw_order({wipeout.dxf.handle: "1", wall.dxf.handle: "2"})
    elif case == "in a block":
        space.add_blockref("door", (1, 0))
    elif case == "off":
        document.layers.add("masks").off()
        wipeout.dxf.layer = "masks"
    elif case == "behind a text":
        space.add_text("Kitchen", height=0.3).set_placement((4.1, -0.15))
    primitives, notes = read(document)
    assert sum(each.shape.length for each in primitives if not each.text) == pytest.approx(length, abs=1e-4)
    assert [isinstance(note, Doubt) for note in notes if "wipeout" in note] == [case == "over"] * (length < 10)


def test_a_wipeout_does_not_shorten_a_dimension():
    document = ezdxf.new()
    document.modelspace().add_linear_dim((0, 3), (1, 0), (5, 0)).render()
    document.modelspace().add_wipeout([(2, -1), (3, 1)])
    assert [each.shape.length for each in read(document)[0]] == [4]


def test_only_attributes_in_view_name_a_room():
    document = ezdxf.new()
    document.layers.add("old").freeze()
    document.blocks.new("stamp")
    stamp = document.modelspace().add_blockref("stamp", (5, 2))
    for value, attributes in (("Office", {"flags": 1}), ("Bedroom", {"layer": "old"}), ("Hall", {"invisible": 1})):
        stamp.add_attrib("NAME", value, (5, 2), attributes)
    stamp.add_attrib("A", "Snug", (5, 2))
    assert texts(document) == {"Snug": (5, 2)}


def test_constant_and_multiline_attributes():
    document = ezdxf.new("R2018")
    block = document.blocks.new("stamp")
    block.add_attdef("NAME", (0, 0), "Kitchen", dxfattribs={"flags": 2})
    block.add_attdef("OLD", (0, 0), "Office", dxfattribs={"flags": 3})
    block.add_attdef("USE", (0, 0), "Bedroom")
    document.modelspace().add_blockref("stamp", (5, 2), {"xscale": -2})
    document.blocks.new("empty")
    attribute = document.modelspace().add_blockref("empty", (1, 1)).add_attrib("NAME", "", (1, 1))
    attribute.set_mtext(ezdxf.entities.MText.new(dxfattribs={"text": r"Living\Proom", "insert": (1, 1)}))
    assert texts(document) == {"Kitchen": (5, 2), "Living\nroom": (1, 1)}


def test_leaders_put_their_words_at_their_tips():
    document = ezdxf.new(setup=True)
    space = document.modelspace()
    with_text = space.add_multileader_mtext("Standard")
    with_text.set_content(r"{\C1;Hall}")
    with_text.add_leader_line(ConnectionSide.left, [Vec2(1, 1), Vec2(8, 8)])
    with_text.build(Vec2(20, 20))
    bubble = document.blocks.new("bubble")
    bubble.add_circle((0, 0), 1)
    for tag in ("NUMBER", "NAME"):
        bubble.add_attdef(tag, (0, 0))
    with_block = space.add_multileader_block("Standard")
    with_block.set_content("bubble")
    with_block.set_attribute("NUMBER", "12")
    with_block.set_attribute("NAME", "Snug")
    with_block.add_leader_line(ConnectionSide.left, [Vec2(2, 2)])
    with_block.build(Vec2(20, 30))
    linked = space.add_mtext("Kitchen", {"insert": (30, 40), "char_height": 0.2})
    space.add_leader([(3, 3), (20, 40)], dxfattribs={"annotation_handle": linked.dxf.handle})
    space.add_text("Bath", height=0.2).set_placement((20.1, 50))
    space.add_leader([(4, 4), (20, 50)])
    assert texts(document) == {"Hall": (1, 1), "Snug": (2, 2), "Kitchen": (3, 3), "Bath": (4, 4)}
    assert len(read(document)[0]) == 4


@pytest.mark.parametrize("kind", ["constant", "each vertex", "old default", "old vertex", "trace", "solid", "mline"])
def test_a_wide_line_is_an_area(kind):
    document = ezdxf.new()
    space, ends = document.modelspace(), [(0, 0), (4, 0)]
    if kind == "constant":
        space.add_lwpolyline(ends, dxfattribs={"const_width": 0.2})
    elif kind == "each vertex":
        space.add_lwpolyline([(0, 0, 0.2, 0.2), (4, 0, 0, 0)], "xyse")
    elif kind == "old default":
        space.add_polyline2d(ends, dxfattribs={"default_start_width": 0.2, "default_end_width": 0.2})
    elif kind == "old vertex":
        space.add_polyline2d([(0, 0, 0.2, 0.2), (4, 0, 0, 0)], format="xyse")
    elif kind == "mline":
        style = document.mline_styles.new("filled")
        style.dxf.flags = style.FILL
        for offset in (0.5, -0.5):
            style.elements.append(offset)
        space.add_mline(ends, dxfattribs={"style_name": "filled", "scale_factor": 0.2, "justification": 1})
    else:
        getattr(space, f"add_{kind}")([(0, -0.1), (4, -0.1), (0, 0.1), (4, 0.1)])
    assert filled(document).symmetric_difference(box(0, -0.1, 4, 0.1)).area < 1e-9


def test_each_segment_has_its_own_width():
    document = ezdxf.new()
    document.modelspace().add_lwpolyline([(0, 0, 0.2, 0.2), (2, 0, 0, 0), (3, 0, 0.4, 0.4), (5, 0, 0, 0)], "xyse")
    assert filled(document).symmetric_difference(box(0, -0.1, 2, 0.1).union(box(3, -0.2, 5, 0.2))).area < 1e-9


def test_entities_seen_from_below_are_mirrored():
    document = ezdxf.new()
    space, below = document.modelspace(), {"extrusion": (0, 0, -1)}
    document.blocks.new("part").add_line((0, 0), (1, 1))
    space.add_blockref("part", (1, 0), below)
    space.add_arc((1, 0), 1, 0, 90, dxfattribs=below)
    space.add_lwpolyline([(1, 0), (2, 1)], dxfattribs=below)
    space.add_polyline2d([(1, 0), (2, 1)], dxfattribs=below)
    space.add_solid([(1, 0), (2, 0), (2, 1)], dxfattribs=below)
    space.add_hatch(dxfattribs=below).paths.add_polyline_path([(1, 0), (2, 0), (2, 1)])
    assert [each.shape.bounds for each in read(document)[0]] == [pytest.approx((-2, 0, -1, 1))] * 6


def test_an_array_of_blocks_turns_with_its_rotation():
    document = ezdxf.new()
    document.blocks.new("post").add_line((0, 0), (1, 0))
    document.modelspace().add_blockref("post", (0, 0), {"rotation": 90}).grid((2, 2), (3, 5))
    assert {tuple(each.points[0].round(6)) for each in read(document)[0]} == {(0, 0), (0, 5), (-3, 0), (-3, 5)}


def test_the_frame_of_a_fitted_polyline_is_not_drawn():
    document = ezdxf.new()
    line = document.modelspace().add_polyline2d([(0, 0), (1, 0), (2, 0), (1, 9)], dxfattribs={"flags": 4})
    for vertex, flags in zip(line.vertices, (8, 8, 8, 16), strict=True):
        vertex.dxf.flags = flags
    assert read(document)[0][0].shape.bounds == (0, 0, 2, 0)


@pytest.mark.parametrize(
    ("style", "island_flags", "area"), [(0, 16, 15), (1, 16, 15), (1, 0, 15), (2, 16, 16), (0, 24, 16)]
)
def test_the_islands_of_a_hatch(style, island_flags, area):
    document = ezdxf.new()
    hatch = document.modelspace().add_hatch()
    hatch.dxf.hatch_style = style
    hatch.paths.add_polyline_path(box(0, 0, 4, 4).exterior.coords, flags=1)
    hatch.paths.add_polyline_path(box(1, 1, 2, 2).exterior.coords, flags=island_flags)
    assert filled(document).area == area


def test_a_hatch_of_many_loops_is_whole():
    document = ezdxf.new()
    hatch = document.modelspace().add_hatch()
    for x in range(510):
        hatch.paths.add_polyline_path([(2 * x, 0), (2 * x + 1, 0), (2 * x, 1)])
    assert filled(document).area == 255


def test_what_cannot_be_read_is_said_and_doubted_on_a_wall_layer():
    document = ezdxf.new()
    space = document.modelspace()
    space.add_polyface().append_face([(0, 0, 0), (1, 0, 0), (1, 1, 0)])
    space.add_line((0, 0), (math.inf, 0))
    space.add_point((0, 0), WALL)
    assert read(document)[1] == ["Skipped what cannot be read: 1 MESH, 1 damaged LINE."]
    (note,) = read(saved(document).replace(b"\nPOINT\n", b"\nTCH_WALL\n"))[1]
    assert isinstance(note, Doubt)
    assert "1 TCH_WALL" in note
