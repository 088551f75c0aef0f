"""Reports."""

import ast
import base64
import csv
import io
import re
import tomllib
from dataclasses import replace
from functools import cache
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
from pytest import approx
from shapely import Point
from typer.testing import CliRunner

import improver.report
from criteria.catalogue import CRITERIA
from improver import Curve, InputError, Requirement, RoomCriterion, improve, load_profile, write_report
from improver.cli import app
from improver.report.grant import grants
from improver.report.mobility_map import MobilityMap
from tests.builders import asking, fixture, in_a_row, profile, room, sample, turned

NAMES = ("<script>alert(1)</script>", "=1+1")
PLAN = in_a_row("living", "bedroom", width=0.7, rooms=[room(NAMES[1], "living", 1, 1), room(NAMES[0], "bedroom", 5, 1)])
PLAN = replace(PLAN, name="</title><b>{x}")


@cache
def improved():
    return improve(PLAN, "wheelchair", moves=20_000, workers=1, alternatives=2)


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data + "\n"


@pytest.mark.parametrize(
    ("language", "words"), [("en", "the door’s opening from 0.70"), ("fr", "la baie de la porte de 0,70")]
)
def test_a_page_stands_alone_and_keeps_names_as_text(tmp_path, language, words):
    write_report(PLAN, "wheelchair", path := tmp_path / "r.html", result=improved(), language=language)
    page = Page(path)
    assert ("html", {"lang": language}) in page.tags and not {"script", "b", "link"} & {tag for tag, _ in page.tags}
    assert all(text in page.text for text in (*NAMES, PLAN.name, words, "800"))
    pictures = [about for tag, about in page.tags if tag == "img"]
    assert len(pictures) >= 4 and all(about["alt"] for about in pictures)
    drawing = ElementTree.fromstring(base64.b64decode(pictures[1]["src"].removeprefix("data:image/svg+xml;base64,")))
    assert not [each for each in drawing.iter() if "script" in each.tag]
    assert re.search(r"0[.,]63", "".join(drawing.itertext()))


@pytest.mark.parametrize(
    ("language", "mends", "betters"), [("en", "No. The home", "are optional"), ("fr", "Non. Le", "sont facultatifs")]
)
def test_works_that_only_buy_a_wish_are_not_said_to_meet_the_needs(tmp_path, language, mends, betters):
    wanted = profile(asking("reached"), asking("door_width", "wish", clear=0.8))
    result = improve(PLAN, wanted, moves=2000, workers=1)
    assert result.before.needs_met and result.works
    write_report(PLAN, wanted, path := tmp_path / "r.html", result=result, language=language)
    assert mends not in Page(path).text and betters in Page(path).text


def test_a_users_criterion_gives_its_own_unit_and_may_be_of_the_works(tmp_path):
    class Span(RoomCriterion):
        measured_in = "ft"

        def measure(self, view, room):
            return 13.0

        def curve(self, setting, room):
            return Curve.at_least(10)

    class Tidy(Span):
        of_the_works = True

    write_report(PLAN, profile(Requirement(Span()), Requirement(Tidy())), path := tmp_path / "r.html", parts="search")
    assert "13.00\u00a0ft" in Page(path).text and "Tidy" not in Page(path).text


def test_a_name_is_no_formula_in_the_list_of_works(tmp_path):
    write_report(PLAN, "wheelchair", path := tmp_path / "r.csv", result=improved())
    (work,) = csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig")))
    assert (work["Rooms"], work["Price"]) == (f"'=1+1 / {NAMES[0]}", "800.00")


def test_the_floor_reached_ends_at_a_pinch_point_which_has_its_width():
    blocks = [fixture("other", 5.5, 0, 6, 1.6), fixture("other", 5.5, 2.3, 6, 4)]
    plan = turned(in_a_row("living", "bedroom", fixtures=blocks), 90, 0, 0)
    mobility = MobilityMap(plan, load_profile("wheelchair"), 0)
    (pinch,) = mobility.pinches()
    assert (pinch.width, pinch.point[0]) == approx((0.7, -1.95)) and 5.49 < pinch.point[1] < 6.01
    reached = [any(area.outline.contains(Point(-2, y)) for area in mobility.reached()) for y in (2, 4.8, 7)]
    assert reached == [True, True, False]


def test_only_someone_with_a_day_has_routes():
    both = load_profile("wheelchair,exercise")
    assert [bool(MobilityMap(sample("flat"), both, person).routes()) for person in (0, 1)] == [False, True]


def test_every_phrase_and_criterion_has_its_french():
    folder = Path(improver.report.__file__).parent
    french = tomllib.loads((folder / "fr.toml").read_text(encoding="utf-8"))
    nodes = [node for file in folder.rglob("*.py") for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))]
    calls = [
        node for node in nodes if isinstance(node, ast.Call) and ast.unparse(node.func).endswith(("words", "self"))
    ]
    phrases = {call.args[0].value for call in calls if isinstance(call.args[0], ast.Constant)}
    english = tomllib.loads((folder / "en.toml").read_text(encoding="utf-8"))
    phrases |= {*english["phrases"], *(grant["terms"] for grant in grants().values())}
    assert phrases - french["phrases"].keys() == set() == CRITERIA.keys() - french["criteria"].keys()
    assert english["criteria"].keys() <= CRITERIA.keys()
    for english, translated in french["phrases"].items():
        assert set(re.findall(r"{\w+}", english)) == set(re.findall(r"{\w+}", translated))


def test_the_commands_write_reports(tmp_path):
    options = ["sample:flat", "--profile", "france,ageing", "--report"]
    assert CliRunner().invoke(app, ["score", *options, str(tmp_path / "s.html"), "--language", "FR"]).exit_code == 1
    CliRunner().invoke(
        app, ["improve", *options, str(tmp_path / "i.pdf"), "--moves", "99", "-o", str(tmp_path / "o.json")]
    )
    assert {path.name for path in tmp_path.iterdir()} == {"s.html", "i.pdf", "i-works.csv", "o.json"}
    assert "art. 13" in Page(tmp_path / "s.html").text


@pytest.mark.parametrize(("name", "language"), [("r.docx", "en"), ("r.csv", "en"), ("r.html", "de")])
def test_a_report_that_cannot_be_written_is_refused(tmp_path, name, language):
    with pytest.raises(InputError):
        write_report(PLAN, "wheelchair", tmp_path / name, language=language)
