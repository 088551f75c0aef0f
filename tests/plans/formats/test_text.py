"""Files as people save them give the clean file's result, or a message with the place and the remedy."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from plans.errors import InputError
from plans.formats import text
from plans.formats.text import decode, fold_keys, parse_json, parse_toml, read_bytes


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_in_any_form(encoding, mark, line_end):
    """Each Unicode form shows in its mark or its zero bytes, so nothing is assumed."""
    clean = '# Кухня 一\nname = "séjour 🛁"\n'
    assert decode((mark + clean.replace("\n", line_end)).encode(encoding), "f") == (clean, ())


def test_code_page_is_noted():
    """No file declares its code page, so the user is shown the reading and where it is."""
    document, (note,) = parse_json('{\n"name": "Küche"}'.encode("cp1252"), "f")
    assert document == {"name": "Küche"}
    assert "line 2" in note and "Windows-1252" in note and "'Küche'" in note


@pytest.mark.parametrize(
    "data", [b"\xe9 " + "é".encode(), "abc".encode("utf-16")[:-1], b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"PK\x03\x04"]
)
def test_damaged_or_binary(data):
    """No one encoding reads these, and a guess would garble names."""
    with pytest.raises(InputError, match="UTF-8 text"):
        decode(data, "f")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ('{"a": 1,\n}', r"line \d, column \d.*Remove the comma"),
        ('{"a": 1 // one\n}', "line 1, column 9.*comment"),
        ("{“a”: 1}", "straight double quotes"),
        ('{"a": [1, 2', "ends too soon"),
        ('{"a": "C:\\plans"}', "backslash"),
        ("{}\n{}", "line 2.*one document"),
        ("<svg/>", "extension"),
        (" \n", "empty"),
        ('{"a": [0, NaN]}', r"f, a\[1\]: .*NaN"),
        ('{"a": {"b": -Infinity}}', r"a\.b: "),
        ('{"a": 1e999}', "f, a: "),
        pytest.param('{"a": ' + "9" * 5000 + "}", "f, a: .*too large", id="huge"),
        ('{"a": {"b": 1, "b": 2}}', "f, a: the key 'b' is given twice"),
        ('{"a": "\\ud83d"}', "f, a: .*half a character"),
        ('{"\\ud83d": 1}', "half a character"),
        pytest.param("[" * 65 + "]" * 65, "64 levels", id="deep"),
        pytest.param("[" * 100_000, "column 65.*64 levels", id="past the stack"),
    ],
)
def test_bad_json(source, message):
    """Each fault is named with its place, in a message that a terminal can print."""
    with pytest.raises(InputError, match=message) as error:
        parse_json(source.encode(), "f")
    assert str(error.value).isprintable()


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("a = 1\nb = 0,9\n", "line 2, column 6.*decimal point"),
        ("a = 90 cm\n", "in quotes"),
        ("a = 1\na = 2\n", "line 2.*once"),
        ("a = [1,", "line 1, column 8"),
        ("[t]\na = nan", r"t\.a: "),
        ("a = 0x" + "f" * 40, "f, a: "),
        pytest.param("\na = " + "9" * 5000, "line 2.*too large", id="huge"),
        pytest.param("a = " + "[" * 5000, "64 levels", id="deep"),
        pytest.param("a." * 100_000 + "a = 1", "64 levels", id="dotted"),
    ],
)
def test_bad_toml(source, message):
    """tomllib's own errors, and what it lets through, all come out as InputError."""
    with pytest.raises(InputError, match=message):
        parse_toml(source.encode(), "f")


def test_toml_from_notepad():
    """tomllib refuses a byte-order mark, which the decoder has removed by then."""
    assert parse_toml("[a]\r\nb = 0.9\r\n".encode("utf-8-sig"), "f") == ({"a": {"b": 0.9}}, ())


@given(
    st.recursive(
        st.none() | st.integers(-(2**64), 2**64) | st.floats(allow_nan=False, allow_infinity=False) | st.text(),
        lambda inner: st.lists(inner) | st.dictionaries(st.text(), inner),
        max_leaves=8,
    )
)
def test_good_json_is_unchanged(value):
    """The checks refuse and never alter."""
    assert parse_json(json.dumps(value, ensure_ascii=False).encode(), "f") == (value, ())


@given(st.binary(max_size=30) | st.text('{}[]",:=.\\u0e9-\n a', max_size=30).map(str.encode))
def test_any_bytes(data):
    """Whatever a file holds, the only exception is an InputError that names it."""
    for parse in (parse_json, parse_toml):
        try:
            parse(data, "some.file")
        except InputError as error:
            assert str(error).startswith("some.file")


def test_fold_keys():
    """Case and stray spaces mean nothing, so two keys that differ only so would hide one another."""
    assert fold_keys({"Name ": "A", "TYPE": "B"}) == {"name": "A", "type": "B"}
    with pytest.raises(InputError, match="here: 'Name' and 'name'"):
        fold_keys({"Name": 1, "name": 2}, "here")


def test_read_bytes(tmp_path, monkeypatch):
    """A file at the limit is read whole; each way of not being such a file has its own message."""
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 4)
    for name, content in {"full": b"1234", "large": b"12345", "blank": b""}.items():
        (tmp_path / name).write_bytes(content)
    assert read_bytes(tmp_path / "full") == b"1234"
    faults = {"large": "larger than", "blank": "is empty", "gone": "no such", ".": "a folder", "x" * 300: "cannot be"}
    for name, message in faults.items():
        with pytest.raises(InputError, match=message):
            read_bytes(tmp_path / name)
