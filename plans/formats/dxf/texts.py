"""Texts as they are shown, without their codes, and where they stand."""

import re
from typing import Any

from ezdxf.math import Vec3
from ezdxf.tools.text import plain_mtext

from plans.formats.dxf.code_pages import WESTERN, unescaped

TEXT_KINDS = ("TEXT", "MTEXT", "ATTRIB", "ATTDEF")
LETTER_WIDTH = 0.75  # in letter heights
_LINE_PITCH = 1.6  # in letter heights
_MAX_TEXT_LENGTH = 2000  # characters
_MAX_FIELD_DEPTH = 4
_PERCENT_CODE = re.compile(r"%%([01]\d\d|2[0-4]\d|25[0-5]|[%cdpkou])", re.IGNORECASE)
_PERCENT_SIGNS = {"%": "%", "c": "Ø", "d": "°", "p": "±"}  # the other letters switch lines on and off
_INNERMOST_FIELD = re.compile(r"%<(?:(?!%<|>%).)*>%")
_STACK = re.compile(r"\\\\|\\S((?:\\.|[^\\;^/#])*+)(?:([\^/#]) ?((?:\\.|[^\\;])*+))?;")
_SUPERSCRIPTS = str.maketrans("23", "²³")
_LONE_CARET = re.compile(r"\^(?![ IJM])")  # by the reference, a caret that stands for itself has a space after it


def text_as_shown(raw: str) -> str:
    """Return the words of a single line of text."""
    text = re.sub(r"\^[IJM]", " ", _without_fields(unescaped(raw[:_MAX_TEXT_LENGTH]))).replace("^ ", "^")
    return _PERCENT_CODE.sub(_percent_sign, text)


def mtext_as_shown(raw: str) -> str:
    """Return the words of an MTEXT, with a line for each paragraph."""
    text = _STACK.sub(_unstacked, _without_fields(unescaped(raw[:_MAX_TEXT_LENGTH])))
    text = _LONE_CARET.sub("^ ", text).replace("^M", "").replace("^J", r"\P").replace(r"\X", r"\P")
    return str(plain_mtext(_PERCENT_CODE.sub(_percent_sign, text)))


def words_and_upright(entity: Any) -> tuple[str, list[Vec3]]:
    """Return the words of a text of any kind, and a line one letter high that rises from their middle."""
    if entity.dxftype() == "MTEXT":
        return _mtext(entity)
    if entity.dxftype() != "TEXT" and entity.has_embedded_mtext_entity:
        return _mtext(entity.virtual_mtext_entity())
    return _text(entity)


def _without_fields(text: str) -> str:
    """A field's value is stored in the text in its place. Where a program left the formula, there is no value."""
    for _ in range(_MAX_FIELD_DEPTH):
        text = _INNERMOST_FIELD.sub("", text)
    return text


def _percent_sign(code: re.Match[str]) -> str:
    if code[1].isdigit():
        return bytes([int(code[1])]).decode(WESTERN, "replace")
    return _PERCENT_SIGNS.get(code[1].lower(), "")


def _unstacked(stack: re.Match[str]) -> str:
    upper, divider, lower = stack.groups()
    if upper is None:  # an escaped backslash
        return stack[0]
    if not lower:
        return upper.translate(_SUPERSCRIPTS)
    if not upper.strip():
        return lower
    return f" {upper}{' ' if divider == '^' else '/'}{lower}"


def _text(entity: Any) -> tuple[str, list[Vec3]]:
    is_loose_definition = entity.dxftype() == "ATTDEF" and not entity.is_const  # it shows its tag
    words, height = text_as_shown(entity.dxf.tag if is_loose_definition else entity.dxf.text), entity.dxf.height
    alignment, anchor, end = entity.get_placement()
    along = Vec3.from_deg_angle(entity.dxf.rotation)
    half = len(words) * height * LETTER_WIDTH * entity.dxf.width / 2 * (-1 if entity.is_backward else 1)
    shift = half if "LEFT" in alignment.name else -half if "RIGHT" in alignment.name else 0.0
    rise = -0.5 if "TOP" in alignment.name else 0.0 if "MIDDLE" in alignment.name else 0.5
    up = along.orthogonal() * height * (-1 if entity.is_upside_down else 1)
    middle = (anchor.lerp(end) if end else anchor + along * shift) + up * rise
    return words, list(entity.ocs().points_to_wcs([middle, middle + up]))


def _mtext(entity: Any) -> tuple[str, list[Vec3]]:
    words = mtext_as_shown(entity.text)
    lines = words.split("\n")
    height, along = entity.dxf.char_height, entity.get_text_direction().normalize()
    up = Vec3(entity.dxf.extrusion).cross(along) * height
    width = max(map(len, lines)) * height * LETTER_WIDTH
    row, column = divmod(entity.dxf.attachment_point - 1, 3)
    middle = entity.dxf.insert + along * (1 - column) * min(width, entity.dxf.get("width") or width) / 2
    middle += up * (row - 1) * (1 + (len(lines) - 1) * _LINE_PITCH) / 2
    return words, [middle, middle + up]
