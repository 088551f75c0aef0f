"""The names of rooms, picked out from areas, dimensions and notes."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.importing.survey import Label
from plans.importing.words import has_keyword, is_not_floor, is_unspaced, room_type
from plans.linework.primitives import Primitive
from plans.linework.titles import title_of

MAX_TEXTS = 5000
_NUMBER = r"\d[\d.,]*+"
_LENGTH = rf"{_NUMBER}\s*(?:['’]\s*-?\s*\d*+\s*[\"”]?|[\"”]|[cm]?m\b)?"
_MEASURES = re.compile(
    rf"(?:\b[a-z]{{1,7}}\s*[:=]\s*)?[+±-]?(?<![\d.,])"
    rf"(?:{_NUMBER}\s*(?:m\s?[2²]|м[2²]|㎡|平方米|平米|帖|畳|qm|mq|sq\.?\s*(?:ft|m)\.?|s\.?f\.?|ft[2²])(?!\w)"
    rf"|{_LENGTH}\s*[x×]\s*{_LENGTH}|\d++[.,]\d++\s*(?:[cm]?m\b)?|\d++['’][-\s\d]*+[\"”]?)",
    re.IGNORECASE,
)
_SQUARE_METRES = r"(?:[mм]\s?[2²]|㎡|qm|mq)"
_AREA = re.compile(
    rf"(?i)(\d{{1,4}}[.,]\d{{1,3}})\s*{_SQUARE_METRES}|{_SQUARE_METRES}\W{{0,3}}(\d{{1,4}}[.,]\d{{1,3}})"
)
_NOTE_WORDS = "in at to for per see min max typ provide note voir siehe access fan vent panel door wall"
_CODE = re.compile(r"[^\W\d_]{1,3}[-. ]?\d{1,5}")
_DOTTED = re.compile(r"\b(?:[A-Z]\.){2,}")  # W.I.C.
_MAX_WORDS = 5
_MAX_UNKNOWN_WORDS = 3  # in a name that gives no room type
_ABBREVIATION_LENGTH = 3  # letters
_MAX_LINE_PITCH = 1.9  # in letter heights
_MIN_LINE_PITCH = 0.7  # in letter heights
_MAX_INDENT = 0.35  # in letter heights, for each character of the longer line
_SIZE_TOLERANCE = 0.1  # as a share of the letter height
_SEARCH_RADIUS = 12  # in letter heights
_MAX_NEIGHBOURS = 50
_MAX_LINE_LENGTH = 200  # characters


def labels_of(primitives: Sequence[Primitive], plan: BaseGeometry) -> list[Label]:
    """List the labels, likeliest first. Only text within `plan` counts, which leaves out legends and titles."""
    shapely.prepare(plan)
    worded = [primitive for primitive in primitives if _words(primitive) and plan.intersects(primitive.shape)]
    if len(worded) > MAX_TEXTS:
        raise InputError(f"it has more than {MAX_TEXTS:,} texts. Name those of the rooms with --layer labels=NAME.")
    ranked = []
    for paragraph in _paragraphs(worded):
        text = " ".join(map(_words, paragraph))
        if _is_name(text) or (paragraph[0].is_attribute and _CODE.fullmatch(text)):
            x, y = np.mean([primitive.points[0] for primitive in paragraph], axis=0).tolist()
            rank = not _is_name(text), -paragraph[0].shape.length  # names before codes, then the largest letters
            ranked.append((rank, Label(text, (x, y))))
    return [label for _, label in sorted(ranked, key=lambda pair: pair[0])]


def printed_area(primitive: Primitive) -> float | None:
    """The area that a text gives in square metres, as "12.5 m²" or "mq=12,5" does."""
    found = _AREA.search((primitive.text or "")[:_MAX_LINE_LENGTH])
    return float((found[1] or found[2]).replace(",", ".")) if found else None


def _words(primitive: Primitive) -> str:
    lines = (
        _MEASURES.sub("", line[:_MAX_LINE_LENGTH]).strip(" \t-–,;()") for line in (primitive.text or "").splitlines()
    )
    kept = [line for line in lines if any(map(str.isalpha, line)) and not re.search(r"[:=：]\s*\S", line)]
    if len(kept) > 2 and room_type(kept[0]) and not has_keyword(" ".join(kept), _NOTE_WORDS):
        kept = [line for line in kept if room_type(line)]  # a room tag goes on to list the finishes
    kept = [_DOTTED.sub(lambda match: match[0].replace(".", ""), line) for line in kept]
    return " ".join("".join(c if c.isprintable() else " " for c in " ".join(kept)).split())


@lru_cache(maxsize=4096)
def _is_name(text: str) -> bool:
    words = re.findall(r"[^\W\d_]{2,}", text)
    if len(words) > _MAX_WORDS or (has_keyword(text, _NOTE_WORDS) and not has_keyword(text, "walk_in open_to_below")):
        return False
    if room_type(text) or is_not_floor(text):
        return True
    if title_of(text):
        return False
    has_long_word = any(len(word) > _ABBREVIATION_LENGTH or is_unspaced(word) for word in words)
    return len(words) <= _MAX_UNKNOWN_WORDS and has_long_word and ":" not in text


def _paragraphs(primitives: Sequence[Primitive]) -> Iterator[list[Primitive]]:
    """Group the lines of one size and layer that stand one under another."""
    tree = shapely.STRtree([shapely.Point(primitive.points[0]) for primitive in primitives])
    below: dict[Primitive, Primitive] = {}
    taken: set[Primitive] = set()
    for primitive, point in zip(primitives, tree.geometries, strict=True):
        near = (
            primitives[index]
            for index in tree.query(point, "dwithin", _SEARCH_RADIUS * primitive.shape.length)[:_MAX_NEIGHBOURS]
        )
        if other := next((other for other in near if other not in taken and _is_next_line(other, primitive)), None):
            below[primitive] = other
            taken.add(other)
    for primitive in primitives:
        if primitive not in taken:
            paragraph = [primitive]
            while paragraph[-1] in below:
                paragraph.append(below[paragraph[-1]])
            yield paragraph


def _is_next_line(lower: Primitive, upper: Primitive) -> bool:
    (middle, top), (other, other_top) = (primitive.points @ np.array([1, 1j]) for primitive in (upper, lower))
    if top == middle or lower.layer != upper.layer or lower.is_attribute or upper.is_attribute:
        return False
    offset = (middle - other) / (top - middle)
    longest = max(len(primitive.text or "") for primitive in (lower, upper))
    is_alike = abs((other_top - other) / (top - middle) - 1) < _SIZE_TOLERANCE
    return bool(
        is_alike and _MIN_LINE_PITCH < offset.real < _MAX_LINE_PITCH and abs(offset.imag) < _MAX_INDENT * longest
    )
