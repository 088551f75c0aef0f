"""What each reader of a report is told. The works are made by editing the plan, so that no test searches."""

import csv
import io
import json
import re
from dataclasses import replace
from functools import cache

import pypdfium2
import pytest
import typst

import improver
from improver import Doubt, InputError, write_report
from improver.cli import advice
from improver.report import contents, fonts, html_page, pdf_pages
from improver.report.document import Bullets, Column, Document, Figure, Heading, Panel, Paragraph, SideBySide, Table
from improver.report.subject import Subject
from improver.report.wording import Wording
from improver.search.result import Obstacle
from tests.builders import asking, in_a_row, profile, sample

WHEELCHAIR = improver.load_profile("wheelchair")
WIDE_DOORS = replace(
    profile(asking("reached"), replace(asking("door_width"), clause="Rule 7")), occupant=WHEELCHAIR.occupant
)
WIDE_DOORS = replace(WIDE_DOORS, prices=improver.Prices(country="germany"))
HOME = in_a_row("living", "bedroom", width=0.7)
NOBODY = contents.Particulars("", "", "", "")
MARKUP = '#panic("x") $a$ *b* <c> ] \\'


@cache
def widened():
    return improver.propose(HOME, in_a_row("living", "bedroom", width=0.9), WIDE_DOORS)


def composed(*names, plan=HOME, wanted=WIDE_DOORS, result=None, language="en"):
    criteria = [each.criterion for each in wanted.requirements]
    words = Wording(language, criteria, currency=wanted.prices.currency)
    before = result.before if result else improver.score(plan, wanted)
    return contents.compose(Subject(plan, wanted, before, result, words), names, NOBODY).parts


def texts(parts):
    for part in parts:
        match part:
            case Heading(text):
                yield text
            case Paragraph(text, lead=lead):
                yield f"{lead} {text}".strip()
            case Bullets(items):
                yield from items
            case Table(caption, _, rows, total):
                yield from (caption, *(" | ".join(row) for row in (*rows, total)))
            case Figure(caption):
                yield f"[{caption}]"
            case Panel(inner):
                yield from texts(inner)
            case SideBySide(columns):
                yield from texts(each for column in columns for each in column)


def text_of(parts):
    return "\n".join(texts(parts)).replace("\u00a0", " ")


def test_the_family_gets_its_answers_before_anything_else():
    first, second, third, fourth = text_of(composed("family", result=widened())).splitlines()[1:5]
    low, high = widened().price_range
    assert first.startswith("Can this person live here now? No.") and "clear width of doors" in first
    assert second.startswith("What must be done? One work")
    assert third.endswith(f"About {widened().price:,.0f} EUR, and probably between {low:,.0f} EUR and {high:,.0f} EUR.")
    assert "Yes" in fourth and fourth.endswith("such as using the toilet and washing, were not tried.")


@pytest.mark.parametrize("part", ["family", "grant", "builder", "search"])
def test_no_part_hides_a_doubt(part):
    doubts = tuple(Doubt(f"Doubt number {number}.") for number in range(5))
    result = replace(widened(), after=replace(widened().after, notes=doubts))
    text = text_of(composed(part, result=result))
    assert all(doubt in text for doubt in doubts) and "Yes. " not in text
    if part == "family":
        assert text.index("There are 5 points") < text.index(doubts[2]) < text.index("[") < text.index(doubts[3])


def test_what_cannot_be_told_is_no_yes():
    text = text_of(composed("family", "grant", plan=in_a_row("living", "bedroom", "bathroom"), wanted=WHEELCHAIR))
    assert "live here now? We cannot tell" in text and "The plan shows no toilet." in text and "Yes" not in text


def test_each_task_has_its_outcome_and_its_picture_in_plain_words():
    text = text_of(composed("family", "grant", plan=sample("flat"), wanted=WHEELCHAIR))
    assert re.search(r"Using the toilet\nNow: ✗ bathroom: cannot .*\n\[\]\nWashing\n", text)
    assert re.search(r"Cooking\nNow: ✓ kitchen: can .*\n\[\]", text)
    assert not re.search(r"(?i)grade|upheaval|score|criteri|--|`|_", text)


def test_the_grant_office_gets_each_measure_its_source_and_the_ceiling():
    text = text_of(composed("grant", result=widened()))
    assert "Widen the door’s opening from 0.70 m to 0.90 m (" in text and "clear width 0.83 m)" in text
    assert "Clear width of the door | 0.63 m | 0.83 m | At least 0.77 m" in text and "Source: Rule 7." in text
    assert "4,180 EUR in 2025" in text and "The estimate is within it." in text


@pytest.mark.parametrize(
    ("prices", "expected"),
    [
        ({"country": "germany"}, "The estimate is 820 EUR above it."),
        ({"country": "us"}, "None is known"),
        ({"country": "uk", "currency": "CHF"}, "None is known"),
    ],
)
def test_a_ceiling_is_compared_only_in_its_own_money(prices, expected):
    dear = replace(widened(), works=(replace(widened().works[0], price=5000.0),))
    wanted = replace(WIDE_DOORS, prices=improver.Prices(**prices))
    assert expected in text_of(composed("grant", wanted=wanted, result=dear))


def test_works_with_no_price_are_not_said_to_be_within_the_ceiling():
    (work,) = widened().works
    result = replace(widened(), works=(work, replace(work, kind="unpriced", price=0.0, price_range=None)))
    text = text_of(composed("grant", result=result))
    assert "are not in this total" in text and "no price." in text and "within it" not in text


def test_the_parts_are_chosen_and_the_particulars_head_each(tmp_path):
    path = tmp_path / "r.html"
    write_report(
        HOME, WIDE_DOORS, path, result=widened(), parts="Builder, grant", client="<b>Ada", address="1 Way\nYork"
    )
    page = path.read_text(encoding="utf-8")
    assert re.findall("<h2[^>]*>([^<]*)", page) == ["For the grant office", "For the builder"]
    assert page.count("&lt;b&gt;Ada") == page.count("1 Way, York") == 2 and "Date" not in page
    write_report(HOME, WIDE_DOORS, path := tmp_path / "r.csv", result=widened(), parts=["builder"])
    assert "Trade" in next(csv.reader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


@pytest.mark.parametrize(
    ("options", "remedy"),
    [
        ({"parts": "famly"}, "family"),
        ({"parts": []}, "Choose"),
        ({"parts": "builder"}, "Improve the plan first"),
        ({"client": "x" * 501}, "Shorten"),
    ],
)
def test_bad_options_are_refused(tmp_path, options, remedy):
    with pytest.raises(InputError, match=remedy):
        write_report(HOME, WIDE_DOORS, tmp_path / "r.pdf", **options)


def pdf_text(data):
    return " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(data))


def test_a_pdf_is_tagged_and_keeps_markup_as_text(tmp_path):
    path = tmp_path / "r.pdf"
    write_report(HOME, WIDE_DOORS, path, result=widened(), language="fr", parts="all", client=MARKUP, author="Zoé")
    data = path.read_bytes()
    tags = set(re.findall(rb"/S ?/(\w+)", data))
    assert pypdfium2.PdfDocument(data).is_tagged() and {b"H1", b"H2", b"Table", b"TH", b"L", b"Figure"} <= tags
    assert re.search(rb"/Lang ?\(fr", data) and b"<pdfuaid:part>1" in data
    assert len(re.findall(rb"/Alt\b", data)) == len(re.findall(rb"/S ?/Figure", data)) >= 3
    assert MARKUP in pdf_text(data) and pypdfium2.PdfDocument(data).get_metadata_value("Author") == "Zoé"


@pytest.mark.parametrize(
    "name", ["卧室", "غرفة النوم", "a\x00\x1b\u202e\ue000\ud800b", "e\u0301 👩‍🦽 ♿\ufe0f", "x" * 900]
)
def test_any_name_can_be_set_in_text_and_in_a_picture(name):
    inert = re.sub("[\x00-\x1f]", "", name).encode(errors="replace").decode()
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" width="99pt" height="20pt"><text y="9">{inert}</text></svg>'
    parts = [Heading(name), Table(name, [Column(name, 1)], [[name]]), Figure(name, name, lambda _: svg.encode())]
    assert pdf_pages.render(Document(name, "en", parts, name)).startswith(b"%PDF")


def test_only_a_character_that_no_font_has_is_replaced(tmp_path):
    fonts.fonts_in(tmp_path)
    ours = typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=[tmp_path])
    assert fonts.showable("غرفة 卧 Ω", ours) == "غرفة \ufffd Ω"
    # A mathematical letter stands in for a script that only another font has.
    others = typst.Fonts(False, False, [fonts.OWN_FOLDER])
    assert (fonts.showable("𝒜", ours), fonts.showable("𝒜", others)) == ("\ufffd", "𝒜")


def test_html_numbers_a_numbered_list():
    assert b"<ol><li>&lt;a</li></ol>" in html_page.render(Document("", "en", [Bullets(["<a"], numbered=True)]))


def test_the_terminal_names_the_profile_and_what_to_try_next(run, tmp_path):
    improver.write_plan(HOME, plan := tmp_path / "my home.json")
    code, out, _ = run("score", plan)
    assert code == 1 and '"standard" was used' in out
    assert out.splitlines()[-1].endswith("my home.json' --profile standard -o improved.json")
    assert "was used" not in run("score", plan, "--profile", "standard").out
    done = run("score", plan, "--json")
    assert json.loads(done.out) and '"standard" was used' in done.err
    assert "Add --report" in run("score", plan, "--client", "Ada").err


def test_a_failed_search_ends_with_the_remedy_for_its_obstacle(capsys):
    failed = replace(widened(), after=widened().before)
    advice.show_next_after_search(replace(failed, obstacles=(Obstacle(kind="budget", description=""),)))
    advice.show_next_after_search(failed)
    advice.show_next_after_search(widened())
    budget, other = capsys.readouterr().out.splitlines()
    assert "--budget" in budget and "--seconds 60" in other
