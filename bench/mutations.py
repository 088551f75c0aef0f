"""Damage a file in ways that get past its parser, as well as ways that do not."""

import copy
import io
import json
import re
import tomllib
import zipfile
from collections.abc import Iterator
from random import Random
from typing import Any

import tomli_w

_NUMBERS = [0, -1, 1, 2, 0.001, 1e-9, 0.5, 90, 1000, 10**6, -(10**9), 2**62, 1e18, 1e300, 5e-324]
_VALUES = [
    *_NUMBERS,
    True,
    False,
    "",
    " ",
    "none",
    "0 cm",
    "a|b",
    "é\n<x>",
    "x" * 300,
    [],
    {},
    [[]],
    [{}],
    [0, 0],
    [""],
]
_WORDS = ["", "$", "*", "()", "''", ".T.", "nan", "inf", "1e999", "abc"]
_TOKEN = re.compile(
    r"#\d+|-?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?|'[^'\n]*'|\.[A-Z_]+\.|(?<=\")[^\"\n<>=]+(?=\")|\b[A-Z_]{3,}\b"
)


def mutated(data: bytes, suffix: str, chance: Random) -> bytes:
    if chance.random() < 0.08:
        return _in_bytes(data, chance)
    if suffix == ".dwg":
        return _in_place(data, chance)
    if suffix == ".sh3d":
        return _in_archive(data, chance)
    text = data.decode(errors="surrogateescape")
    if suffix == ".toml":
        return tomli_w.dumps(_in_tree(tomllib.loads(text), _VALUES, chance)).encode()
    if suffix == ".jsonl":
        lines = _in_tree([json.loads(line) for line in text.splitlines()], [*_VALUES, None], chance)
        return "".join(f"{json.dumps(line)}\n" for line in lines).encode()
    if suffix in (".json", ".geojson", ".case"):
        return json.dumps(_in_tree(json.loads(text), [*_VALUES, None], chance)).encode()
    return _in_text(text, chance, only_values=suffix == ".dxf").encode(errors="surrogateescape")


def _in_bytes(data: bytes, chance: Random) -> bytes:
    start = chance.randrange(len(data))
    end = start + chance.choice([0, 1, 20, len(data)])
    return data[:start] + chance.randbytes(chance.choice([0, 1, 8])) + data[end:]


def _in_place(data: bytes, chance: Random) -> bytes:
    """Change some bytes and move none, so that the offsets in a binary file still hold."""
    changed = bytearray(data)
    for _ in range(chance.choice([1, 5, 30, 300])):
        changed[chance.randrange(len(data))] = chance.randrange(256)
    return bytes(changed)


def _in_archive(data: bytes, chance: Random) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(out := io.BytesIO(), "w") as new:
        new.writestr("Home.xml", _in_text(old.read("Home.xml").decode(), chance))
    return out.getvalue()


def _slots(tree: Any) -> Iterator[tuple[Any, Any]]:
    for key in list(tree) if isinstance(tree, dict) else range(len(tree)) if isinstance(tree, list) else ():
        yield tree, key
        yield from _slots(tree[key])


def _in_tree(tree: Any, values: list[Any], chance: Random) -> Any:
    for _ in range(chance.choice([1, 1, 2, 4])):
        if not (slots := list(_slots(tree))):
            break
        (parent, key), (other, other_key) = chance.choice(slots), chance.choice(slots)
        value, draw = parent[key], chance.random()
        if draw < 0.2:
            del parent[key]
        elif draw < 0.3 and isinstance(parent, list):
            parent.append(copy.deepcopy(value))
        elif draw < 0.7 and type(value) in (int, float):
            parent[key] = _near(value, chance)
        else:
            alike = [owner[at] for owner, at in slots if type(owner[at]) is type(value)]
            parent[key] = copy.deepcopy(chance.choice([other[other_key], chance.choice(alike), chance.choice(values)]))
    return tree


def _near(value: float, chance: Random) -> float:
    return chance.choice([-value, value + 0.001, value + chance.uniform(-3, 3), value * 10, chance.choice(_NUMBERS)])


def _in_text(text: str, chance: Random, only_values: bool = False) -> str:
    """With `only_values`, every other line is left alone: a DXF's codes."""
    lines = text.split("\n")
    for _ in range(chance.choice([1, 3, 10, 30])):
        at = chance.randrange(len(lines) - 1) | only_values
        if chance.random() < 0.1:
            part = slice(at - only_values, at + 1)
            lines[part] = lines[part] * chance.choice([0, 2])
        elif tokens := list(_TOKEN.finditer(lines[at])):
            token = chance.choice(tokens)
            lines[at] = lines[at][: token.start()] + _instead_of(token[0], lines, chance) + lines[at][token.end() :]
    return "\n".join(lines)


def _instead_of(token: str, lines: list[str], chance: Random) -> str:
    if chance.random() < 0.15:
        return chance.choice(_WORDS)
    if token.startswith("#"):
        return f"#{chance.randrange(len(lines))}"
    try:
        return str(_near(float(token) if "." in token else int(token), chance))
    except ValueError:
        return chance.choice(_TOKEN.findall(" ".join(chance.choices(lines, k=20))) or _WORDS)
