"""The walls that are proposed from a picture lie where it shows them, and make rooms."""

import math

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps

import improver
from bench.renderings import STYLES, Rendering
from bench.subjects import SHARED
from bench.tracing import measure, rooms_of
from plans.tracing.draw import draw

SCALE = 0.02  # metres a pixel
WALLS = [
    ((1, 1), (7, 1), 0.2),
    ((1, 5), (7, 5), 0.2),
    ((1, 1), (1, 5), 0.2),
    ((7, 1), (7, 5), 0.2),
    ((3, 1), (3, 5), 0.12),
]


def two_rooms():
    """8 by 7 m of paper, with a door from y = 1.6 to 2.4 and a window from x = 4 to 5.6."""
    image = Image.new("RGB", (400, 350), "white")
    pen = ImageDraw.Draw(image)
    pen.rectangle((45, 95, 354, 304), outline="black", width=10)
    pen.rectangle((147, 95, 152, 304), "black")
    pen.rectangle((147, 230, 152, 269), "white")
    pen.arc((113, 230, 193, 310), 270, 360, "black")
    pen.line((153, 269, 193, 269), "black")
    pen.rectangle((200, 95, 279, 104), "white")
    for row in (95, 99, 104):
        pen.line((200, row, 279, row), "black")
    pen.rectangle((260, 180, 330, 280), outline="black")
    pen.text((60, 180), "BED 7 m2", "black", font_size=14)
    return image


def found(image, scale=SCALE):
    return improver.find_walls(improver.Picture(np.asarray(image.convert("RGB"))), scale)


def areas(tracing):
    return sorted(room.area for room in rooms_of(tracing))


def test_walls_and_openings_are_in_metres_from_the_bottom_left_corner():
    tracing = found(two_rooms())
    assert len(tracing.walls) == len(WALLS)
    for start, end, thickness in WALLS:
        (wall,) = [w for w in tracing.walls if np.allclose(sorted([w.start, w.end], key=sum), [start, end], atol=0.02)]
        assert wall.thickness == pytest.approx(thickness, abs=0.015)
    (door,), (window,) = tracing.doors, tracing.windows
    assert (*door.centre, door.width, door.angle) == pytest.approx((3, 2, 0.8, 90), abs=0.03)
    assert (*door.hinge, *door.open_tip) == pytest.approx((3.06, 1.6, 3.86, 1.6), abs=0.04)
    assert (*window.centre, window.width) == pytest.approx((4.8, 5, 1.6), abs=0.03)
    plan = improver.plan_from_walls(tracing.walls, tracing.doors, tracing.windows, accuracy=tracing.accuracy)
    assert (len(plan.rooms), len(plan.floors[0].doors), len(plan.floors[0].windows), plan.accuracy) == (2, 1, 1, 0.06)


@pytest.mark.parametrize("angle", [-2, 30])
def test_a_turned_plan_is_square_and_stays_in_the_pictures_frame(angle):
    tracing = found(two_rooms().rotate(angle, Image.Resampling.BICUBIC, fillcolor="white"))
    assert tracing.angle == pytest.approx(angle, abs=0.15)
    door = complex(4, 3.5) + complex(-1, -1.5) * np.exp(1j * math.radians(angle))
    assert tracing.doors[0].centre == pytest.approx((door.real, door.imag), abs=0.04)
    assert areas(tracing) == pytest.approx([6.99, 14.59], rel=0.02)


@pytest.mark.parametrize(
    "change", [ImageOps.invert, lambda image: image.crop((45, 95, 355, 305))], ids=["negative", "cropped"]
)
def test_a_negative_and_a_tight_crop_give_the_same_rooms(change):
    assert areas(found(change(two_rooms()))) == pytest.approx([6.99, 14.59], rel=0.02)


@pytest.mark.parametrize("style", STYLES)
def test_each_style_of_the_sample_flat_gives_its_rooms(style):
    rendering = Rendering(draw(improver.read_plan("sample:flat")).floors[0], style)
    tally = measure(rendering, improver.find_walls(improver.read_picture(rendering.data), rendering.scale))
    is_filled = style not in ("hatched", "double")
    assert tally["found"] > 0.97 * tally["wall"]
    assert tally["invented"] < (0.01 if is_filled else 0.12) * tally["proposed"]
    assert tally["closed"] >= (7 if is_filled else 5)
    assert tally["doors found"] == 7


def test_a_photo_taken_at_a_slant_is_noted():
    slanted = two_rooms().transform((400, 350), Image.Transform.AFFINE, (1, 0.07, -12, 0, 1, 0), fillcolor="white")
    assert any("slant" in note for note in found(slanted).notes)
    assert not any("slant" in note for note in found(two_rooms()).notes)


@pytest.mark.parametrize("kind", ["white", "black", "noise", "dot"])
def test_nothing_is_invented_where_there_is_no_plan(kind):
    noise = Image.fromarray(np.random.default_rng(0).integers(0, 256, (200, 200), np.uint8))
    image = noise if kind == "noise" else Image.new("L", (1, 1)) if kind == "dot" else Image.new("L", (200, 200), kind)
    tracing = found(image, 4 / image.width)
    assert not (tracing.walls or tracing.doors or tracing.windows)
    assert "no walls were found" in tracing.notes[0]


@pytest.mark.parametrize("scale", [0, -0.02, math.nan, math.inf, 20, 0.00002])
def test_an_impossible_scale_is_refused(scale):
    with pytest.raises(improver.InputError, match="known length"):
        found(two_rooms(), scale)


@pytest.mark.parametrize(
    ("name", "scale", "printed"),
    [
        ("swedish_flat.png", 4.3 / 288, [13, 6, 3]),
        ("scanned_flat.png", 3.5 / 179, [3.5 * 2.66, 2.87 * 3.87, 3.42 * 2.67]),
        ("agent_plan.png", 3.38 / 139, [3.38 * 4.11, 3.07 * 3.38]),
        ("coloured_brochure.jpg", 3.75 / 229, [3.75 * 4.5, 1.8 * 2.7, 2.4 * 3]),
    ],
)
def test_real_pictures_give_rooms_of_their_printed_sizes(name, scale, printed):
    if not (path := SHARED / "real-plans/pictures" / name).exists():
        pytest.skip("the real pictures are not beside the project")
    measured = areas(improver.find_walls(improver.read_picture(path), scale))
    for area in printed:
        assert pytest.approx(area, rel=0.06) in measured
