"""Lengths, sizes, areas and scales as plans print them."""

import re
import unicodedata
from dataclasses import dataclass

from plans.model.parts import METRES_IN

INCH, FOOT = METRES_IN["in"], METRES_IN["ft"]
METRIC_UNITS = (METRES_IN["m"], METRES_IN["cm"], METRES_IN["mm"])
BARE_UNITS = (*METRIC_UNITS, FOOT, INCH)  # what a number alone may be in
_MAX_TEXT = 200  # characters
_UNIT_WORDS = {
    r"mm|мм|millimet(?:re|er)s?": METRES_IN["mm"],
    r"cm|см|centimet(?:re|er)s?": METRES_IN["cm"],
    r"m|м|mt|mtrs?|met(?:re|er)s?|米": METRES_IN["m"],
    r"ft|feet|foot|'": FOOT,
    r"in|inch|inches|\"": INCH,
}
_NUMBER = r"(?:\d{1,3}(?:[ ,]\d{3})+(?:\.\d+)?(?!\d)|\d{1,9}(?:[.,]\d{1,9})?|\.\d{1,9})"
_INCHES = r"(?:(?:\d{1,3}[ -])?\d{1,2}/[1-9]\d?|\d{1,3}(?:\.\d{1,9})?)"
_IMPERIAL = rf"(\d{{1,4}}) ?(?:'|ft\.?)[ -]*(?:({_INCHES}) ?(?:\"|in\.?)?)?"
_PLAIN = rf"({_NUMBER}) ?({'|'.join(_UNIT_WORDS)})?\.?"
_LENGTH = rf"(?:{_IMPERIAL}|{_PLAIN})"
_SIZE = re.compile(rf"(?<![\d.,/])(?P<first>{_LENGTH}) ?(?:[x×*х]|by) ?(?P<second>{_LENGTH})(?![\w/])")
_SQUARE_METRES = r"m2|м2|mq|qm|kvm|sq\.? ?m|кв\.? ?м|平米|平方米"
_AREA = re.compile(
    rf"(?<![\d.,])({_NUMBER}) ?(?:({_SQUARE_METRES})|sq\.? ?f(?:ee)?t|ft2|sf|sft)(?!\w)"
    rf"|\b(mq|m2)\.? ?[=:]? ?({_NUMBER})"
)
_RATIO = re.compile(r"(?<![\d.,:/])1 ?([:/]) ?(\d{1,4}(?:[.,]\d+)?)(?![\d:/\"']|\.\d| ?[ap]m\b)")
_EQUATION = re.compile(rf"({_INCHES}) ?(?:\"|in\.?|inch) ?= ?({_IMPERIAL})")
_SCALE_WORD = re.compile(r"scal|schaal|skala|ma(?:ss|ß)stab|[eé]ch|esc|m[eě][rř][ií]tko|масштаб|縮尺|比例|\b[msм]\b")
_SLOPE_WORD = re.compile(r"slope|fall|ramp|pitch|gradient|pente|gef[aä]lle|mortar|mix|勾配")
HOME_SCALES = (10, 600)  # the least and the most that a home is drawn at


@dataclass(frozen=True)
class Figure:
    """A length as it is printed. `unit` is in metres, or None if none is printed."""

    amount: float
    unit: float | None


def unit_named(word: str) -> float | None:
    return next((metres for words, metres in _UNIT_WORDS.items() if re.fullmatch(words, word.casefold())), None)


def length_in(text: str) -> Figure | None:
    """The length that a text is, such as 3,50 or 350 cm or 11'-6 1/2"."""
    # German plans raise the millimetres: 3.76⁵ is 3.765 m, and 36⁵ is 36.5 cm.
    text = _plain(re.sub(r"^(\d+)(?=[¹²³⁴⁵⁶⁷⁸⁹]+$)", r"\1.", text[:_MAX_TEXT]))
    if imperial := re.fullmatch(_IMPERIAL, text):
        return Figure(int(imperial[1]) + _inches(imperial[2] or "0") * INCH / FOOT, FOOT)
    if inches := re.fullmatch(rf"({_INCHES}) ?\"", text):
        return Figure(_inches(inches[1]), INCH)
    plain = re.fullmatch(_PLAIN, text)
    if plain is None:
        return None
    unit = unit_named(plain[2] or "")
    return Figure(_number(plain[1], has_thousands=unit != METRES_IN["m"]), unit)


def size_in(text: str) -> tuple[Figure, Figure] | None:
    """The width and length in a text such as "Bedroom 3.5 x 4.5 m"."""
    size = _SIZE.search(_plain(text))
    first, second = (length_in(size["first"]), length_in(size["second"])) if size else (None, None)
    if not (first and second and first.amount and second.amount):
        return None
    return Figure(first.amount, first.unit or second.unit), Figure(second.amount, second.unit or first.unit)


def area_in(text: str) -> float | None:
    """The area in a text such as "12,5 m²" or "140 sq ft", in square metres."""
    area = _AREA.search(_plain(text))
    if area is None:
        return None
    is_metric = bool(area[2] or area[3])
    return _number(area[1] or area[4], has_thousands=not is_metric) * (1 if is_metric else FOOT**2)


def scale_in(text: str) -> float | None:
    """The N of a scale of 1 to N, in a text such as "Scale 1:50" or 1/4" = 1'-0"."""
    text = _plain(text)
    if (equation := _EQUATION.search(text)) and (real := length_in(equation[2])) and _inches(equation[1]):
        return real.amount * FOOT / (_inches(equation[1]) * INCH)
    ratio = _RATIO.search(text)
    return (_number(ratio[2], has_thousands=False) or None) if ratio else None


def printed_scale_in(text: str) -> float | None:
    """As `scale_in`, but not a ratio that is a slope, a fraction, a sheet's number or the scale of a map."""
    scale, text = scale_in(text), _plain(text)
    if scale is None or not HOME_SCALES[0] <= scale <= HOME_SCALES[1] or _SLOPE_WORD.search(text):
        return None
    ratio = _RATIO.search(text)
    if ratio is None or _SCALE_WORD.search(text):
        return scale
    return scale if scale % (5 if ratio[1] == ":" else 50) == 0 else None


def _plain(text: str) -> str:
    text = re.sub(r"(?<=\d)(?=[¼½¾⅛⅜⅝⅞])", " ", text[:_MAX_TEXT]).translate(str.maketrans("’‘´′”“″–−", "''''\"\"\"--"))
    return " ".join(unicodedata.normalize("NFKC", text).replace("⁄", "/").replace("''", '"').casefold().split())


def _number(text: str, has_thousands: bool) -> float:
    """A comma is a decimal one, unless it may part thousands and three digits follow it."""
    is_grouped = "." in text or text.count(",") > 1 or (has_thousands and re.search(r"^[1-9]\d*,\d{3}$", text))
    return float(text.replace(" ", "").replace(",", "" if is_grouped else "."))


def _inches(text: str) -> float:
    if "/" not in text:
        return float(text)
    *whole, above, below = map(int, re.split(r"[ /-]", text))
    return sum(whole) + above / below
