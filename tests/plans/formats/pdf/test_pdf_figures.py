"""Lengths, sizes and scales as they are printed, and as the user types them."""

import pytest

from plans.errors import InputError
from plans.formats.pdf.figures import area_in, length_in, printed_scale_in, size_in
from plans.formats.pdf.options import paper_of
from plans.importing.survey import KnownLength

LENGTHS = {"3,50": 3.5, "3.5 M": 3.5, "350cm": 3.5, "3 500": 3500, "3,500 mm": 3.5, "3,500 m": 3.5, "3.76⁵": 3.765}
LENGTHS |= {"36⁵": 36.5, "11'-6\"": 3.5052, "11′ 6½″": 3.5179, "11'-6 1/2''": 3.5179, "12ft4in": 3.7592, '30"': 0.762}


@pytest.mark.parametrize(("text", "expected"), LENGTHS.items())
def test_lengths(text, expected):
    figure = length_in(text)
    assert figure.amount * (figure.unit or 1) == pytest.approx(expected)


@pytest.mark.parametrize("text", ["D1", "+0.15", "12 m²", "3 x 4", "1:50", ""])
def test_what_is_no_length(text):
    assert length_in(text) is None


@pytest.mark.parametrize(
    ("text", "expected"),
    [("Bed 2 3.5 X 4.5 M", (3.5, 4.5)), ("1,2x2,1m", (1.2, 2.1)), ("10'0\" × 12'6\" (max)", (3.048, 3.81))],
)
def test_sizes(text, expected):
    assert [side.amount * side.unit for side in size_in(text)] == pytest.approx(expected)


@pytest.mark.parametrize(("text", "area"), [("12,5 m²", 12.5), ("mq=8.30", 8.3), ("1,000 sq. ft.", 92.90304)])
def test_areas(text, area):
    assert area_in(text) == pytest.approx(area)


SCALES = {"Scale 1:50": 50, "M 1 : 100": 100, "Éch. 1/75": 75, '1/4" = 1\'-0"': 48, "SCALE: 3/16\"=1'": 64}
SCALES |= dict.fromkeys(["Ramp 1:20", "Sheet 1/12", "11:50", "1:45 PM", "1/10/2020", "Location 1:1250", "1:4"])


@pytest.mark.parametrize(("text", "scale"), SCALES.items())
def test_printed_scales(text, scale):
    assert printed_scale_in(text) == pytest.approx(scale)


def test_options():
    assert paper_of(None, None, "1/4in=1ft", None).scale == pytest.approx(48)
    assert paper_of(None, None, 50, None).scale == paper_of(None, None, "1/50", None).scale == 50
    assert paper_of(2, (1, 2, 3, 4), None, "1,2, 30.5,2=3,75").length == KnownLength(3.75, (1, 2, 30.5, 2))
    assert paper_of(None, None, None, 12.5).length == KnownLength(12.5)


@pytest.mark.parametrize(
    "given",
    [
        *({"scale": scale} for scale in ("big", "1:0", "2:50", "-50", "50 apples")),
        *({"length": length} for length in ("0", "1,2=3", "1,1,1,1=3", "nan,1,2,3=3", "-3")),
        *({"region": region} for region in ("1,2,3", "1,2,1,5")),
        {"page": 0},
        {"scale": "1:50", "length": "3"},
    ],
)
def test_bad_options_are_refused_by_name(given):
    with pytest.raises(InputError, match=f"--{next(iter(given))}"):
        paper_of(**dict.fromkeys(("page", "region", "scale", "length")) | given)
