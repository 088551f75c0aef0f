"""The operators of a content stream. The library's own parser is too slow for the million numbers of a large sheet."""

import re
from collections.abc import Iterator
from typing import Any

from plans.formats.pdf.limits import damaged

_REGULAR = rb"[^\s\0()<>\[\]{}/%]"
_TOKEN = re.compile(
    rb"(?P<numbers>(?:[-+]?(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d++)?(?!%b)\s*){1,64})"
    rb"|(?P<word>%b+)|/(?P<name>%b*)|(?P<open>\[|<<)"
    rb"|(?P<close>\]|>>)|<(?P<hex>[^<>]*)>|(?P<string>\()|%%[^\r\n]*" % ((_REGULAR,) * 3)
)
_IN_STRING = re.compile(rb"\\.|[()]", re.DOTALL)
_ESCAPE = re.compile(rb"\\([0-7]{1,3}|\r\n|.)", re.DOTALL)
_ESCAPED = {b"n": b"\n", b"r": b"\r", b"t": b"\t", b"b": b"\b", b"f": b"\f", b"\n": b"", b"\r": b"", b"\r\n": b""}
_END_OF_IMAGE = re.compile(rb"[\s>]EI(?=\s[\s -~]{8}|[\s -~]{0,8}\Z)")  # operators follow it, and not more pixels
_CONSTANTS = {b"true": True, b"false": False, b"null": None}


def operations(content: bytes) -> Iterator[tuple[str, list[Any]]]:
    """Give each operator with its operands: floats, names as str, strings as bytes, and lists for all brackets."""
    operands: list[Any] = []
    outer: list[list[Any]] = []
    place = 0
    while token := _TOKEN.search(content, place):
        place, kind = token.end(), token.lastgroup
        if kind == "numbers":
            operands += map(float, token[0].split())
        elif kind == "word" and token[0] in _CONSTANTS:
            operands.append(_CONSTANTS[token[0]])
        elif kind == "word":
            yield token[0].decode("latin-1"), operands
            operands, outer = [], []
            if token[0] == b"ID":
                end = _END_OF_IMAGE.search(content, place)
                if end is None:
                    raise damaged("a picture in it has no end")
                place = end.end()
        elif kind == "name":
            name = re.sub(rb"#([0-9a-fA-F]{2})", lambda code: bytes([int(code[1], 16)]), token[kind])
            operands.append(name.decode(errors="replace"))
        elif kind == "open":
            outer.append(operands)
            operands = []
        elif kind == "close" and outer:
            outer[-1].append(operands)
            operands = outer.pop()
        elif kind == "hex":
            digits = re.sub(rb"[^0-9a-fA-F]", b"", token[kind]).decode()
            operands.append(bytes.fromhex(digits + "0" * (len(digits) % 2)))
        elif kind == "string":
            start, place = place, _end_of_string(content, place)
            operands.append(_ESCAPE.sub(_unescaped, content[start : place - 1]))


def _end_of_string(content: bytes, start: int) -> int:
    depth = 1
    for mark in _IN_STRING.finditer(content, start):
        depth += (mark[0] == b"(") - (mark[0] == b")")
        if not depth:
            return mark.end()
    raise damaged("a text in it has no end")


def _unescaped(escape: re.Match[bytes]) -> bytes:
    code = escape[1]
    return bytes([int(code, 8) & 0xFF]) if code[:1] in b"01234567" else _ESCAPED.get(code, code)
