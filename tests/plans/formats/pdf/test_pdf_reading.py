"""Plans in PDFs, and their scales."""

import pytest

import improver
from bench.made_pdf import POINTS_PER_MM, at_scale, dimensions, pdf_bytes, text, two_rooms
from plans.errors import InputError
from plans.formats.pdf.decoding import decode
from plans.formats.pdf.options import paper_of
from plans.formats.pdf.reader import read_pages
from plans.importing.finishing import finish
from plans.importing.survey import Hints
from plans.model.doubts import Doubt

METRES = dimensions("4.00", "2.50", "3.00")
PICTURE = "q 600 0 0 400 50 50 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q"


def read(*pages, entries="", page=None, region=None, scale=None, length=None):
    hints = Hints(paper=paper_of(page, region, scale, length))
    return read_pages(decode(pdf_bytes(*pages, entries=entries), page), "plan.pdf", hints)


def caption(words):
    return text(words, 500, 40, size=10)


def assert_read(survey, source, *, is_doubted=False, tolerance=0.01):
    assert sorted(room.outline.area for room in finish(survey).floors[0].rooms) == pytest.approx(
        [7.5, 12], rel=tolerance
    )
    assert source in survey.notes[0] and isinstance(survey.notes[0], Doubt) == is_doubted, survey.notes[0]


@pytest.mark.parametrize("style", ["filled", "outlined", "masked", "stroked"])
def test_walls_in_each_style(style):
    survey = read(at_scale(50, two_rooms(style=style)) + caption("Scale 1:50"))
    assert_read(survey, "1:50 by the printed scale")
    assert sorted(door.width for door in survey.floors[0].doors) == pytest.approx([0.8, 0.9], abs=0.025)


@pytest.mark.parametrize(
    ("figures", "style"),
    [
        (("4,00", "2,50", "3,00"), "ticks"),
        (("400", "250", "300"), "arrows"),
        (("4000", "2500", "3000"), "ticks"),
        (("13'-1 1/2\"", "8'-2 1/2\"", "9'-10\""), "broken"),
        (("157.5", "98.4", "118.1"), "arrows"),
    ],
)
def test_dimensions_give_the_scale(figures, style):
    assert_read(read(at_scale(73, two_rooms() + dimensions(*figures, style=style))), "by 3 dimension lines")


def test_dimensions_are_trusted_over_a_printed_scale_and_sizes():
    survey = read(at_scale(70, two_rooms("4.3 x 3.2 m", "2.7 x 3.2 m") + METRES) + caption("1:50"))
    assert_read(survey, "1:70 by 3 dimension lines. But it would be 1:50 by the printed scale and", is_doubted=True)


@pytest.mark.parametrize(
    ("unit", "per_metre"), [("m", 1), ("ft", 1 / 0.3048), (" ", 1), (" ", 1000), (" ", 1 / 0.0254)]
)
def test_the_pages_measure(unit, per_metre):
    def viewport(bounds, factor, unit):
        return f"<< /BBox [{bounds}] /Measure << /Subtype /RL /X [<< /U ({unit}) /C {factor:.6f} >>] >> >>"

    paper = viewport("0 0 842 595", 1 / POINTS_PER_MM, " ")
    plan = viewport("100 100 600 400", per_metre * 0.08 / POINTS_PER_MM, unit)
    assert_read(read(at_scale(80, two_rooms()), entries=f"/VP [{paper} {plan}]"), "1:80 by the page's own measure")


@pytest.mark.parametrize(
    "sizes",
    [("4.0 x 3.0 m", "3,0 x 2,5"), ("13'1\" x 9'10\"", "8'2\" x 9'10\""), ("12,0 m²", "7,5 m²"), ("400x300", "")],
)
def test_room_sizes_give_a_doubted_scale(sizes):
    assert_read(read(at_scale(63, two_rooms(*sizes))), "by the sizes printed", is_doubted=True, tolerance=0.015)


def test_a_page_that_was_shrunk():
    shrunk = at_scale(50 * 2**0.5, two_rooms())
    assert_read(read(shrunk + caption("1:50 @ A3")), "resized", is_doubted=True)
    with_sizes = at_scale(71, two_rooms("12 m2", "7.5 m2")) + caption("1:50")
    assert_read(read(with_sizes), "But it would be 1:50", is_doubted=True)


def test_a_page_that_was_enlarged_is_doubted_by_its_doors():
    note = read(at_scale(72, two_rooms()) + caption("1:100")).notes[0]
    assert isinstance(note, Doubt) and "resized" in note


def test_a_scale_bar():
    bar = "".join(text(words, x, -1.5) for words, x in (("0", 0), ("1", 1), ("2", 2), ("5 m", 5.15)))
    assert_read(read(at_scale(66, two_rooms() + bar)), "1:66 by the scale bar")


def test_with_no_scale_a_length_is_asked_for_and_taken():
    page = at_scale(80, two_rooms())
    with pytest.raises(InputError, match=r"--length X1,Y1,X2,Y2=METRES.*--show-page"):
        read(page)
    assert_read(read(page, scale="1:80"), "given scale")
    assert_read(read(page, length="50.6,130,99.5,130=400cm"), "4 m over 50.0 mm")
    assert_read(read(page, length="50,130,75,130=2"), "on no line", is_doubted=True)
    assert_read(read(page, length=7), "7.00 by 3.40 m", is_doubted=True)


def test_a_region_picks_one_of_two_plans():
    page = at_scale(100, f"{two_rooms()} 1.2 0 0 1.2 12 0 cm {two_rooms()}") + caption("1:100")
    assert_read(read(page, region="40,110,130,170"), "1:100")


def test_pages_are_floors_if_their_titles_say_so():
    plan = at_scale(50, two_rooms() + METRES)
    survey = read(caption("Contents"), plan + caption("First floor"), plan + caption("Ground floor"))
    assert [(floor.name, len(floor.rooms)) for floor in finish(survey).floors] == [
        ("Ground floor", 2),
        ("First floor", 2),
    ]
    with pytest.raises(InputError, match="Choose a --page") as caught:
        read(caption("Contents"), plan, plan)
    assert list(caught.value.choices["page"]) == ["2", "3"]
    assert_read(read(caption("Contents"), plan, plan, page=3), "1:50")
    assert_read(read(PICTURE, plan), "Page 2: Read at 1:50")


@pytest.mark.parametrize("page", [PICTURE, f"{PICTURE} {'20 20 800 550 re S ' * 5}{caption('1:50')}"])
def test_a_picture_is_answered_with_tracing(page):
    with pytest.raises(InputError, match=r"only a picture.*improver serve"):
        read(page)


def test_the_programs_own_print_is_refused(tmp_path):
    improver.write_plan(improver.read_plan("sample:flat"), file := tmp_path / "flat.pdf")
    with pytest.raises(InputError, match="a print that plan-improver made"):
        improver.read_plan(file)


def test_only_a_pdf_takes_a_scale():
    with pytest.raises(InputError, match="only a PDF"):
        improver.read_plan("sample:flat", scale="1:50")
