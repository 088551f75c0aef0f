"""From bytes to what a viewer shows."""

import io
import zlib

import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.pdfgen.canvas import Canvas

from bench.made_pdf import POINTS_PER_MM, pdf_bytes, stream
from plans.errors import InputError
from plans.formats.pdf import limits
from plans.formats.pdf.decoding import decode
from plans.formats.pdf.isolation import isolated
from plans.formats.pdf.painting import visible
from plans.formats.pdf.rendering import render

IN_MM = f"{POINTS_PER_MM} 0 0 {POINTS_PER_MM} 0 0 cm 0.2 w "
FORM = "/Type /XObject /Subtype /Form /BBox [0 0 20 20]"


def shown(content, **parts):
    return visible(decode(pdf_bytes(IN_MM + content, **parts), None)[0], 50)


def bounds(primitives):
    return [tuple(round(edge, 2) for edge in each.shape.bounds) for each in primitives]


def test_pens():
    line, fill = shown("0.5 w [2 1] 0 d 0 1 1 0 K 10 10 m 30 10 l S 0.2 g 0 0 5 5 re f")
    assert (line.weight, line.is_dashed, line.colour, line.shape.length) == (0.5, True, (255, 0, 0), 20)
    assert (fill.fill_colour, fill.shape.area) == ((51, 51, 51), 25)


@pytest.mark.parametrize(
    ("content", "area"),
    [
        ("0 0 10 10 re 2 2 5 5 re f", 100),
        ("0 0 10 10 re 2 2 5 5 re f*", 75),
        ("0 0 10 10 re 7 2 -5 5 re f", 75),
        ("0 0 10 10 re 20 0 5 5 re f", 125),
        ("0 0 4 20 re W n 0 0 10 10 re f", 40),
        ("q 0 0 4 20 re W n Q 0 0 10 10 re f", 100),
        ("0 0 10 10 re f 1 g 0 0 4 20 re f", 60),
        ("1 g 0 0 4 20 re f 0 g 0 0 10 10 re f", 100),
        ("0 0 10 10 re f /Faint gs 1 g 0 0 4 20 re f", 100),
        ("0 0 10 10 re f 1 G 2 w 5 0 m 5 20 l S", 80),
        ("2 w 2 J 10 10 m 20 10 l S", 24),
    ],
)
def test_painted_areas(content, area):
    found = shown(content, resources="/ExtGState << /Faint << /ca 0.5 >> >>")
    assert sum(each.shape.area for each in found) == pytest.approx(area)


def test_white_cuts_a_line_unless_it_backs_a_text():
    content = "0 10 m 30 10 l S 1 g 10 8 6 4 re f 0 g "
    assert len(shown(content)) == 2
    assert bounds(shown(content + "BT /F 3 Tf 10 9 Td (Hall) Tj ET"))[0] == (0, 10, 30, 10)


def test_text_is_put_together_with_its_size_and_direction():
    content = r"BT /F 10 Tf 0 1 -1 0 50 20 Tm [(S) 20 (\351j)] TJ <6F7572> Tj [-300 (2) -3000 (WC)] TJ ET"
    first, second = shown(content)
    assert (first.text, second.text) == ("Séjour 2", "WC")
    assert first.points[1] - first.points[0] == pytest.approx([-7.2, 0])


def test_forms_are_placed_and_clipped():
    form = stream("0 5 m 50 5 l S", f"{FORM} /Matrix [2 0 0 2 10 0]")
    assert bounds(shown("/A Do", resources="/XObject << /A 3 0 R >>", objects=[form])) == [(10, 10, 50, 10)]


def test_layers_that_are_off_are_hidden_and_hide_nothing():
    groups = [b"<< /Type /OCG /Name (Walls) >>", b"<< /Type /OCG /Name <FEFF58C1> >>"]
    data = pdf_bytes(
        "/OC /On BDC 0 5 m 50 5 l S EMC /OC /Off BDC /OC /On BDC 1 g 0 0 60 60 re f EMC EMC /A Do",
        resources="/Properties << /On 3 0 R /Off 4 0 R >> /XObject << /A 5 0 R >>",
        catalogue="/OCProperties << /OCGs [3 0 R 4 0 R] /D << /OFF [4 0 R] >> >>",
        objects=[*groups, stream("0 9 m 9 9 l S", f"{FORM} /OC << /Type /OCMD /OCGs 4 0 R >>")],
    )
    (page,) = decode(data, None)
    assert [each.layer for each in visible(page, 50)] == ["Walls", "壁"] and page.hidden_layers == {"壁"}


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_a_turned_and_cropped_page_with_its_own_unit_matches_its_picture(turn):
    data = pdf_bytes("110 120 20 10 re f", entries=f"/Rotate {turn} /UserUnit 2 /CropBox [100 100 400 130.5]")
    (page,) = decode(data, None)
    assert max(page.width, page.height) == pytest.approx(600 / POINTS_PER_MM)
    picture = render(data, 1, None, False)
    image = Image.open(io.BytesIO(picture.png)).convert("L")
    dark = [edge * picture.width / image.width for edge in image.point(lambda level: level < 128).getbbox()]
    left, bottom, right, top = page.primitives[0].shape.bounds
    assert dark == pytest.approx([left, page.height - top, right, page.height - bottom], abs=0.3)


def test_the_words_of_stroked_letters_are_read_from_their_comments():
    comment = "/Annots [<< /Subtype /Square /T (AutoCAD SHX Text) /Contents (HALL) /Rect [10 10 50 20] >>]"
    assert [each.text for each in shown("", entries=comment)] == ["HALL"]


def test_a_stream_may_lack_its_checksum():
    data = pdf_bytes(stream(zlib.compress(b"0 0 m 72 0 l S")[:-4], "/Filter /FlateDecode"))
    assert decode(data, None)[0].primitives[0].shape.length == pytest.approx(25.4)


def locked(password):
    canvas = Canvas(file := io.BytesIO(), encrypt=StandardEncryption(password, "owner", strength=128))
    canvas.line(0, 0, 72, 0)
    canvas.save()
    return file.getvalue()


def test_the_empty_password_is_tried():
    assert decode(locked(""), None)[0].primitives[0].shape.length == pytest.approx(25.4)


def with_form(content):
    return pdf_bytes("/A Do", resources="/XObject << /A 3 0 R >>", objects=[stream(content, FORM)])


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (lambda: b"hello", "not a PDF"),
        (lambda: locked("secret"), "password"),
        (lambda: pdf_bytes(stream(b" " * 31 * 2**20, packed=True)), "more than 30 MB"),
        (lambda: with_form("/A Do /A Do"), "30 levels"),
        (lambda: with_form("0 0 m 1 1 l S " * 101), "100 strokes"),
        (lambda: with_form("0 0 m 1 l S"), "lacks its coordinates"),
        (lambda: with_form("0 0 m 1 1l S"), "garbled"),
        (lambda: with_form("/B Do"), "missing"),
        (lambda: pdf_bytes(stream(b"x\x9c3P0P\xc8", "/Filter /FlateDecode")), "damaged"),
        (lambda: pdf_bytes(*[""] * 41), "more than 40 pages"),
    ],
)
def test_refusals(data, words, monkeypatch):
    monkeypatch.setattr(limits, "MAX_STROKES", 100)
    with pytest.raises(InputError, match=words):
        decode(data(), None)


def test_any_failure_of_the_library_is_damage():
    with pytest.raises(InputError, match="damaged or cut short"):
        isolated(decode, pdf_bytes("")[:60], None)
