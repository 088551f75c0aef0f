"""Files as people really save them, turned into text, JSON or TOML. Every text format reads through this."""

import codecs
import json
import math
import os
import re
import stat
import tomllib
from collections import Counter
from collections.abc import Mapping
from typing import Any, TypeVar

from plans.errors import InputError

MAX_FILE_BYTES = 32 * 2**20
MAX_TOML_CHARACTERS = 2**20
MAX_NESTING = 64
MAX_DIGITS = 20  # room for the 64-bit identifiers that GIS tools add
_MAX_QUOTED = 60  # characters

Value = TypeVar("Value")

# The little-endian mark of UTF-32 begins with that of UTF-16, so it comes first.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_CONTROLS = re.compile(r"[\x00-\x08]")
_SURROGATES = re.compile("[\ud800-\udfff]")
_STRINGS_AND_BRACKETS = re.compile(r'"(?:[^"\\\n]|\\.)*+"|[\[\]{}]')
_KEY_AND_DOT = r"""(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.[ \t]*+"""
_LONG_DOTTED_KEY = re.compile(rf"(?:^|[{{,])[ \t\[]*+(?:{_KEY_AND_DOT}){{{MAX_NESTING}}}", re.MULTILINE)
_SNIFFED_BYTES = 4096
_LAST_PLANE = 0x10  # of Unicode, which bounds the third byte of a UTF-32 character
_BYTES_PER_STRAY_ZERO = 40  # rarer zero bytes do not indicate UTF-16


def read_bytes(path: str | os.PathLike[str], max_bytes: int | None = None) -> bytes:
    """The whole of an ordinary file that is neither empty nor larger than `max_bytes` bytes."""
    max_bytes = max_bytes or MAX_FILE_BYTES
    try:
        mode = os.stat(path).st_mode
        if not stat.S_ISREG(mode):
            what = "a folder" if stat.S_ISDIR(mode) else "a pipe or a device"
            raise InputError(f"{path}: this is {what}. Name a file.")
        with open(path, "rb") as file:
            data = file.read(max_bytes + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: no such file. Check its name and folder.") from None
    except OSError as error:
        raise InputError(f"{path}: cannot be read ({error.strerror}). Check its name and permissions.") from None
    if not data:
        raise InputError(f"{path}: the file is empty. Save or export it again.")
    if len(data) > max_bytes:
        raise InputError(f"{path}: the file is larger than {max_bytes // 2**20} MB. Export one dwelling only.")
    return data


def decode(data: bytes, source: str) -> tuple[str, tuple[str, ...]]:
    """The text with plain line ends, and notes on what was assumed. `source` names the file in messages."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None) or _wide_encoding(data)
    notes: tuple[str, ...] = ()
    try:
        text = data.decode(encoding or "UTF-8")
    except UnicodeDecodeError as error:
        before = _with_plain_line_ends(data[: error.start].decode(encoding or "UTF-8", "replace"))
        place = _place_in(source, before, len(before))
        if encoding or not data.decode("UTF-8", "ignore").isascii():
            raise InputError(
                f"{place}: not valid {encoding or 'UTF-8'}: the file is damaged, is in another or a mixed encoding, "
                "or is not text. Save it again as UTF-8 text."
            ) from None
        text, notes = _from_code_page(data, error.start, place)
    if _CONTROLS.search(text):
        raise InputError(f"{source}: this is not a text file. Check its extension, or save it again as UTF-8 text.")
    # Ctrl-Z is the end-of-file mark that some Windows tools still append.
    return _with_plain_line_ends(text.lstrip("\ufeff").rstrip("\x1a")), notes


def parse_json(data: bytes, source: str) -> tuple[Any, tuple[str, ...]]:
    """Return the document and notes on its encoding. Numbers must be finite, and keys must not repeat."""
    text, notes = decode(data, source)
    if not text.strip():
        raise InputError(f"{source}: the file is empty. Save or export it again.")
    try:
        document = json.loads(text, object_pairs_hook=_json_object, parse_int=_json_integer)
    except json.JSONDecodeError as error:
        raise InputError(f"{_place_in(source, text, error.pos)}: not valid JSON. {_json_remedy(error)}") from None
    except RecursionError:
        raise _too_deep(_place_in(source, text, _first_too_deep(text))) from None
    _check_values(document, source, ())
    return document, notes


def parse_toml(data: bytes, source: str) -> tuple[dict[str, Any], tuple[str, ...]]:
    """Return the document and notes on its encoding. Numbers must be finite."""
    text, notes = decode(data, source)
    if len(text) > MAX_TOML_CHARACTERS:
        raise InputError(f"{source}: a TOML file may hold 1 MB at most. Check that this is the right file.")
    if key := _LONG_DOTTED_KEY.search(text):  # tomllib takes quadratic time over these
        raise _too_deep(_place_in(source, text, key.start()))
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise _toml_error(str(error), text, source) from None
    except RecursionError:
        raise _too_deep(_place_in(source, text, _first_too_deep(text))) from None
    except ValueError:  # Python refuses to convert thousands of digits
        digits = re.search(r"[\d_]{100}", text)
        raise _bad_number(_place_in(source, text, digits.start() if digits else 0)) from None
    _check_values(document, source, ())
    return document, notes


def parse_versioned(data: bytes, source: str, kind: str, newest: int) -> tuple[dict[str, Any], tuple[str, ...]]:
    """Parse one of the project's TOML files, folding its outermost keys. A later release's file is refused."""
    document, notes = parse_toml(data, source)
    document = fold_keys(document, source)
    version = document.get("version")
    if isinstance(version, int) and version > newest:
        raise InputError(f"{source}: this {kind} is of version {version}. Upgrade plan-improver to read it.")
    return document, notes


def fold_keys(mapping: Mapping[str, Value], place: str = "") -> dict[str, Value]:
    """The mapping with its own keys trimmed and in lower case. `place` starts the message if two become one."""
    spellings: dict[str, str] = {}
    for key in mapping:
        first = spellings.setdefault(key.strip().lower(), key)
        if first != key:
            start = f"{place}: " if place else ""
            raise InputError(f"{start}{quoted(first)} and {quoted(key)} are the same key. Keep one of them.")
    return {folded: mapping[key] for folded, key in spellings.items()}


def quoted(value: object) -> str:
    """A user's value as a message shows it: short, on one line, with control characters escaped."""
    shown = "null" if value is None else repr(value)
    return shown if len(shown) <= _MAX_QUOTED else shown[: _MAX_QUOTED - len("...")] + "..."


def _wide_encoding(data: bytes) -> str | None:
    """Unmarked UTF-16 or UTF-32 shows in where the zero bytes of its ASCII characters fall."""
    head = data[:_SNIFFED_BYTES]
    if len(head) >= 4 and not any(head[3::4]) and not any(byte > _LAST_PLANE for byte in head[2::4]):
        return "UTF-32-LE"
    if len(head) >= 4 and not any(head[0::4]) and not any(byte > _LAST_PLANE for byte in head[1::4]):
        return "UTF-32-BE"
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) <= max(2 * min(even, odd), len(head) // _BYTES_PER_STRAY_ZERO):
        return None
    return "UTF-16-LE" if odd > even else "UTF-16-BE"


def _from_code_page(data: bytes, first: int, place: str) -> tuple[str, tuple[str, ...]]:
    """No file says which code page it is in, so the note shows the reading for the user to judge."""
    text = data.decode("cp1252", "replace")
    sample = re.split(r'["\r\n]', text[max(first - 12, 0) : first])[-1] + re.split(r'["\r\n]', text[first:][:16])[0]
    note = f"{place}: not UTF-8, so read as Windows-1252 ({quoted(sample)}). If that is wrong, save the file as UTF-8."
    return text, (note,)


def _with_plain_line_ends(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _place_in(source: str, text: str, offset: int) -> str:
    line, column = text.count("\n", 0, offset) + 1, offset - text.rfind("\n", 0, offset)
    return f"{source}, line {line}, column {column}"


class _RepeatedKey(str):
    """Stands for an object that has this key twice, until `_check_values` can report it with its path."""


def _json_object(pairs: list[tuple[str, Any]]) -> dict[str, Any] | _RepeatedKey:
    members = dict(pairs)
    if len(members) == len(pairs):
        return members
    return _RepeatedKey(Counter(key for key, _ in pairs).most_common(1)[0][0])


def _json_integer(digits: str) -> float:
    return int(digits) if len(digits) <= MAX_DIGITS + 1 else math.inf


def _json_remedy(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :].strip()
    if not after or error.msg.startswith("Unterminated"):
        return "The file ends too soon: close its quotes and brackets, or export it again."
    if error.msg == "Extra data":
        return "More follows the end of the document: keep one document in the file."
    if "trailing comma" in error.msg or (before.endswith(",") and after[0] in "]}"):
        return "Remove the comma before the closing bracket."
    if after.startswith(("//", "/*", "#")):
        return "Remove the comment: JSON has none."
    if after.startswith("```"):
        return "Remove the lines of backticks around it."
    if after[0] in "'“”‘’„«":
        return 'Use straight double quotes (").'
    if after[0].isspace() or not error.doc[error.pos].isprintable():
        return f"Remove the character {quoted(error.doc[error.pos])}, or close the quotes before it."
    if "escape" in error.msg:
        return "Write a backslash as two backslashes."
    if not before:
        return 'It should begin with "{": check the extension of the file.'
    return f"{error.msg} at {quoted(after[:16])}: check the commas, quotes and brackets, and use a decimal point."


def _toml_error(message: str, text: str, source: str) -> InputError:
    # Before Python 3.14 the place is only in the message.
    fault, _, where = message.rpartition(" (at ")
    numbers = re.fullmatch(r"line (\d+), (column \d+)\)", where)
    place = f"{source}, {where[:-1]}" if numbers else _place_in(source, text, len(text))
    line = text.split("\n")[int(numbers[1]) - 1 if numbers else -1]
    if re.search("overwrite|twice|Duplicate|redefine", fault):
        remedy = "Give each key and table once."
    elif line.startswith("```"):
        remedy = "Remove the lines of backquotes around the text."
    elif re.search("[\u00a0\u202f]", line):
        remedy = "The line holds a no-break space: type an ordinary one."
    elif re.search("[“”‘’„«]", line):
        remedy = 'Use straight double quotes (").'
    elif re.search(r"=\s*\d+,\d", line[:200]):
        remedy = "Write numbers with a decimal point, as in 0.9."
    elif "\\" in line:
        remedy = "Put text that holds a backslash in single quotes."
    else:
        remedy = 'Write key = value, with text and units in quotes ("90 cm") and true or false in lower case.'
    return InputError(f"{place}: not valid TOML ({fault[:120]}). {remedy}")


def _first_too_deep(text: str) -> int:
    depth = 0
    for token in _STRINGS_AND_BRACKETS.finditer(text):
        if token[0] in "[{":
            depth += 1
        elif token[0] in "]}":
            depth -= 1
        if depth > MAX_NESTING:
            return token.start()
    return 0


def _check_values(value: Any, source: str, path: tuple[str | int, ...]) -> None:
    """Refuses what the parsers let through and later code would trip on."""
    if isinstance(value, float | int):
        if not (math.isfinite(value) if isinstance(value, float) else abs(value) < 10**MAX_DIGITS):
            raise _bad_number(_place_of(source, path))
    elif isinstance(value, _RepeatedKey):
        raise InputError(f"{_place_of(source, path)}: the key {quoted(value)} is given twice. Keep one of them.")
    elif isinstance(value, str):
        if _SURROGATES.search(value):
            raise InputError(f"{_place_of(source, path)}: {quoted(value)} holds half a character. Type it again.")
    elif isinstance(value, dict | list):
        if len(path) >= MAX_NESTING:
            raise _too_deep(_place_of(source, path[:6]))
        for key, member in value.items() if isinstance(value, dict) else enumerate(value):
            if isinstance(key, str):
                _check_values(key, source, path)
            _check_values(member, source, (*path, key))


def _place_of(source: str, path: tuple[str | int, ...]) -> str:
    steps = (
        f".{step[:40]}" if str(step).isidentifier() and isinstance(step, str) else f"[{quoted(step)}]" for step in path
    )
    return f"{source}, {''.join(steps).lstrip('.')}" if path else source


def _bad_number(place: str) -> InputError:
    return InputError(f"{place}: this number is NaN, infinite or too large. Give an ordinary number.")


def _too_deep(place: str) -> InputError:
    return InputError(f"{place}: nested more than {MAX_NESTING} levels deep. Flatten it, or export the file again.")
