"""The members of a JSON object, read as GIS tools and people spell them."""

import difflib
import re
from collections.abc import Collection, Sequence
from typing import Any, TypeVar

from plans.errors import InputError
from plans.formats.text import fold_keys, quoted
from plans.model.parts import Point

MAX_COORDINATE = 1e11  # a national grid in millimetres stays below this

Choice = TypeVar("Choice", bound=str)

_FLAGS = dict.fromkeys(("true", "t", "yes", "y", "1", "-1"), True) | dict.fromkeys(
    ("false", "f", "no", "n", "0"), False
)
_PAIR = re.compile(r"[\[({]?(?:[23]:)?(.*?)[\])}]?")  # GDAL flattens a list to "(2:1.5,3)"


class Members:
    """One JSON object. Null and blank members count as absent, since GIS gives every feature every column."""

    def __init__(self, value: Any, known: Collection[str], place: str, notes: list[str]) -> None:
        self.place = place
        self.notes = notes
        if not isinstance(value, dict):
            raise self.error(f"expected an object in braces, found {quoted(value)}. Export the drawing again.")
        given = {
            key: member for key, member in value.items() if _normalised_key(key) in known and not _is_blank(member)
        }
        self._values = {_normalised_key(key): member for key, member in fold_keys(given, place).items()}
        if len(self._values) < len(given):
            raise self.error(f"one of {quoted(list(given))} is given in two spellings. Keep one of them.")

    def error(self, message: str) -> InputError:
        return InputError(f"{self.place}: {message}")

    def note(self, message: str) -> None:
        self.notes.append(f"{self.place}: {message}")

    def get(self, key: str) -> Any:
        return self._values.get(_normalised_key(key))

    def text(self, key: str) -> str | None:
        value = self.get(key)
        if isinstance(value, dict | list):
            raise self.error(f"`{key}` is {quoted(value)}. Give it as text.")
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        return None if value is None else str(value).strip()

    def flag(self, key: str) -> bool | None:
        word = self.text(key)
        if word is not None and word.lower() not in _FLAGS:
            raise self.error(f"`{key}` is {quoted(self.get(key))}. Give true or false.")
        return None if word is None else _FLAGS[word.lower()]

    def number(self, key: str) -> float | None:
        value = self.get(key)
        return None if value is None else self.as_number(value, f"`{key}`")

    def point(self, key: str) -> Point | None:
        value = self.get(key)
        if isinstance(value, str) and (pair := _PAIR.fullmatch(value.strip()[:200])):
            value = pair[1].split(",") if "," in pair[1] else pair[1].split()
        return None if value is None else self.as_point(value, f"`{key}`")

    def items(self, key: str) -> list[Any]:
        value = self.get(key)
        if value is not None and not isinstance(value, list):
            raise self.error(f"`{key}` is {quoted(value)}. Give a list in square brackets.")
        return value or []

    def choice(self, key: str, choices: Sequence[Choice]) -> Choice:
        word = self.text(key)
        for choice in choices:
            if word is not None and choice == word.lower():
                return choice
        fault = f"`{key}` is missing." if word is None else f"unknown {key} {quoted(word)}.{suggestion(word, choices)}"
        raise self.error(f"{fault} Use one of: {', '.join(choices)}.")

    def as_number(self, value: Any, what: str) -> float:
        try:
            if not isinstance(value, bool) and abs(number := float(value)) < MAX_COORDINATE:
                return number
        except (TypeError, ValueError):
            pass
        raise self.error(f"{what} holds {quoted(value)}. Give an ordinary number with a decimal point, such as 2.5.")

    def as_point(self, value: Any, what: str) -> Point:
        if not isinstance(value, list) or not 2 <= len(value) <= 4:
            raise self.error(f"{what} holds {quoted(value)}. Give a point as [x, y].")
        return self.as_number(value[0], what), self.as_number(value[1], what)


def keys(*names: str) -> frozenset[str]:
    """Normalise the keys that a `Members` is to accept."""
    return frozenset(map(_normalised_key, names))


def suggestion(word: str, choices: Sequence[str]) -> str:
    word = word.lower()[:60]
    nearest = [c for c in choices if word.startswith(c)] or difflib.get_close_matches(word, choices, 1, 0.5)
    return f" Did you mean {quoted(nearest[0])}?" if nearest else ""


def _normalised_key(key: str) -> str:
    """`open_tip`, `Open Tip` and `openTip` are one key, and a shapefile cuts `level_access` short."""
    folded = re.sub(r"[\s_-]", "", key.lower())
    return "levelaccess" if folded == "levelacce" else folded


def _is_blank(value: Any) -> bool:
    return value is None or value == [] or (isinstance(value, str) and not value.strip())
