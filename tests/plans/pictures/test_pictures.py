"""Pictures as users get them."""

import io
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import matplotlib
import pytest
from matplotlib.image import imread
from shapely import box

from plans.errors import InputError
from plans.model.drawing import Drawing, DrawnFloor, DrawnRoom
from plans.pictures import Circle, Edge, Mark, Node, Overlay, comparison, picture


def words(svg):
    return [element.text for element in ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


def test_import_is_cheap():
    """Commands that draw nothing must not wait for matplotlib."""
    code = "import sys, plans.pictures; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize("format", ["svg", "png"])
def test_same_bytes_every_time(house, format):
    """There is no date or random id, and the user's matplotlib settings are kept out."""
    first = picture(house, format)
    with matplotlib.rc_context({"font.style": "italic", "savefig.bbox": "tight", "text.usetex": True}):
        assert picture(house, format) == first


def test_sheet_names_all_that_is_on_it(house, flat):
    """Each floor, room, zone and link end has its words, and north shows only where it is known."""
    expected = {"The house", "attic (+2.80 m)", "studio", "37.5 m²", "drains", "stair up to attic", "5 m", "N"}
    assert expected | {"stair down to ground"} <= set(words(picture(house, "svg")))
    assert "N" not in words(picture(flat, "svg"))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("<script>&", "<script>&"),
        ("$x^2$ $\\b", "$x^2$ $\\b"),
        ("a\0\x1b\nb\ud800\uffff", "a b"),
        ("Кухня 台所", "Кухня 台所"),
    ],
)
def test_names_stay_text(name, shown):
    """A name is neither markup nor mathematics, and what XML cannot hold is left out."""
    floor = DrawnFloor(rooms=(DrawnRoom(name=name, type="room", outline=box(0, 0, 5, 4)),))
    drawing, overlay = Drawing(floors=(floor,), name=name), Overlay(marks=(Mark("ground", (1, 1), name),))
    assert words(picture(drawing, "svg", overlay=overlay)).count(shown) == 3
    assert picture(drawing, "png").startswith(b"\x89PNG")


def test_overlay_is_explained(flat):
    """The legend lists what was drawn, and an item shows only on its own floor."""
    overlay = Overlay(
        edges=(Edge("ground", (1, 1), (3, 3)),),
        nodes=(Node("ground", (1, 1)),),
        circles=(Circle("ground", (2, 2), 1.5, met=False), Circle("attic", (2, 2), 1.5)),
        marks=(Mark("ground", (2, 2), "too narrow"), Mark("ground", (2, 2), "too dark")),
    )
    shown = set(words(picture(flat, "svg", overlay=overlay)))
    assert {"Mobility graph", "Turning circle not met", "too narrow", "too dark"} <= shown
    assert "Turning circle" not in shown


def test_comparison_shows_works_only_where_there_are_some(flat, altered):
    """The legend comes from the ink on the sheet, so it tells whether works were drawn."""
    works = {"Taken down", "New masonry", "New or altered door or fixture", "Fixture taken out"}
    assert works | {"Now", "Plan B"} <= set(
        words(comparison(flat, Drawing(floors=(altered,)), "svg", captions=("Now", "Plan B")))
    )
    assert not works & set(words(comparison(flat, flat, "svg")))


def test_floors_need_not_match(flat, house):
    """A floor with no twin, or with nothing on it, is drawn as it is."""
    after = replace(house, floors=(*house.floors, DrawnFloor(name="roof")))
    assert {"studio", "roof (+0.00 m)"} <= set(words(comparison(flat, after, "svg")))


def test_large_plan_makes_a_bounded_picture():
    """The scale falls as the plan grows."""
    hall = DrawnRoom(name="hall", type="other", outline=box(0, 0, 1900, 40))
    assert max(imread(io.BytesIO(picture(Drawing(floors=(DrawnFloor(rooms=(hall,)),)), "png"))).shape) <= 5000


def test_unknown_format(flat):
    """matplotlib would accept many, of which only two are tested."""
    with pytest.raises(InputError, match="svg, png"):
        picture(flat, "jpg")
