"""The names of rooms, picked out from areas, dimensions and notes."""

import re
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.formats.dxf.marks import Mark
from plans.importing.survey import Label
from plans.importing.words import is_not_floor, room_type, says

MAX_TEXTS = 5000
_NUMBER = r"\d[\d.,]*+"
_LENGTH = rf"{_NUMBER}\s*(?:['’]\s*-?\s*\d*+\s*[\"”]?|[\"”]|[cm]?m\b)?"
_MEASURES = re.compile(
    rf"(?:\b[a-z]{{1,7}}\s*[:=]\s*)?[+±-]?(?<![\d.,])"
    rf"(?:{_NUMBER}\s*(?:m\s?[2²]|м[2²]|qm|mq|sq\.?\s*(?:ft|m)\.?|s\.?f\.?|ft[2²])(?!\w)"
    rf"|{_LENGTH}\s*[x×]\s*{_LENGTH}|\d++[.,]\d++\s*(?:[cm]?m\b)?|\d++['’][-\s\d]*+[\"”]?)",
    re.IGNORECASE,
)
_NOTE_WORDS = "in at to for per see min max typ provide note voir siehe access fan vent panel door wall"
_CODE = re.compile(r"[^\W\d_]{1,3}[-. ]?\d{1,5}")
_DOTTED = re.compile(r"\b(?:[A-Z]\.){2,}")  # W.I.C.
_MOST_WORDS = 5
_LINE_PITCH = 1.9  # in letter heights


def labels_of(marks: Sequence[Mark], plan: BaseGeometry) -> list[Label]:
    """The likeliest first. Only text within the `plan` counts, which leaves out legends and title blocks."""
    shapely.prepare(plan)
    worded = [mark for mark in marks if _words(mark) and plan.intersects(mark.shape)]
    if len(worded) > MAX_TEXTS:
        raise InputError(f"it has more than {MAX_TEXTS:,} texts. Name those of the rooms with --layer labels=NAME.")
    ranked = []
    for stack in _stacks(worded):
        text = " ".join(map(_words, stack))
        if _is_name(text) or (stack[0].is_attribute and _CODE.fullmatch(text)):
            x, y = np.mean([mark.points[0] for mark in stack], axis=0).tolist()
            ranked.append(((not _is_name(text), -stack[0].shape.length), Label(text, (x, y))))
    return [label for _, label in sorted(ranked, key=lambda pair: pair[0])]


def _words(mark: Mark) -> str:
    lines = (_MEASURES.sub("", line[:200]).strip(" \t-–,;()") for line in (mark.text or "").splitlines())
    kept = [line for line in lines if any(map(str.isalpha, line)) and not re.search(r"[:=]\s*\S", line)]
    if len(kept) > 2 and room_type(kept[0]) and not says(" ".join(kept), _NOTE_WORDS):
        kept = [line for line in kept if room_type(line)]  # a stamp goes on to list the finishes
    kept = [_DOTTED.sub(lambda match: match[0].replace(".", ""), line) for line in kept]
    return " ".join("".join(c if c.isprintable() else " " for c in " ".join(kept)).split())


def _is_name(text: str) -> bool:
    words = re.findall(r"[^\W\d_]{2,}", text)
    if len(words) > _MOST_WORDS or (says(text, _NOTE_WORDS) and not says(text, "walk_in open_to_below")):
        return False
    return (
        bool(room_type(text))
        or is_not_floor(text)
        or (len(words) <= 3 and any(len(word) > 3 for word in words) and ":" not in text)
    )


def _stacks(marks: Sequence[Mark]) -> Iterator[list[Mark]]:
    """Lines of one size and layer that stand one under another are one text."""
    tree = shapely.STRtree([shapely.Point(mark.points[0]) for mark in marks])
    below: dict[Mark, Mark] = {}
    taken: set[Mark] = set()
    for mark, point in zip(marks, tree.geometries, strict=True):
        near = (marks[index] for index in tree.query(point, "dwithin", 12 * mark.shape.length)[:50])
        if other := next((other for other in near if other not in taken and _follows(other, mark)), None):
            below[mark] = other
            taken.add(other)
    for mark in marks:
        if mark not in taken:
            stack = [mark]
            while stack[-1] in below:
                stack.append(below[stack[-1]])
            yield stack


def _follows(lower: Mark, upper: Mark) -> bool:
    (middle, top), (other, other_top) = (mark.points @ np.array([1, 1j]) for mark in (upper, lower))
    if top == middle or lower.layer != upper.layer or lower.is_attribute or upper.is_attribute:
        return False
    offset = (middle - other) / (top - middle)
    longest = max(len(mark.text or "") for mark in (lower, upper))
    is_alike = abs((other_top - other) / (top - middle) - 1) < 0.1
    return bool(is_alike and 0.7 < offset.real < _LINE_PITCH and abs(offset.imag) < 0.35 * longest)
