"""What a room, a fixture or a door is, from its name in English, French, German, Spanish, Italian, Portuguese, Dutch,
Russian, Chinese or Japanese.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import TypeVar

from plans.importing import vocabulary
from plans.model.fixture_types import FIXTURE_TRAITS, FixtureType
from plans.model.parts import RoomType

Kind = TypeVar("Kind")

_FIXTURES: dict[FixtureType, str] = {
    kind: traits.words
    for kind, traits in sorted(FIXTURE_TRAITS.items(), key=lambda item: item[1].word_priority)
    if traits.words
}
_MAX_TEXT_LENGTH = 500  # characters
# Chinese, Japanese and Korean put no spaces between words, so their keywords match anywhere.
_UNSPACED_LETTERS = "\u1100-\u11ff\u3005\u3041-\u309a\u30a1-\u30fa\u30fc\u3400-\u9fff"
_VOICING_MARKS = "\u3099\u309a"  # no accents: they tell a bed from a head and a pet in Japanese
_UNSPACED = re.compile(f"[{_UNSPACED_LETTERS}]")


def normalised(text: str) -> str:
    """Reduce a text to lower case words with no accents, parted by single spaces. Digits part words too."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:_MAX_TEXT_LENGTH])
    letters = unicodedata.normalize("NFKD", spaced.casefold())
    unaccented = "".join(c for c in letters if c in _VOICING_MARKS or not unicodedata.combining(c))
    return " ".join(re.findall(rf"[{_UNSPACED_LETTERS}]+|[^\W\d_{_UNSPACED_LETTERS}]+", unaccented))


@cache
def _pattern(keywords: str) -> re.Pattern[str]:
    choices = [r"\w*".join(normalised(part) for part in word.split("*")) for word in keywords.split()]
    bounded = (f"{each}(?![{_VOICING_MARKS}])" if _UNSPACED.search(each) else rf"\b{each}\b" for each in choices)
    return re.compile("|".join(bounded))


def has_keyword(text: str, keywords: str) -> bool:
    """Tell whether a text holds one of the keywords, which are written as in the vocabulary."""
    return bool(_pattern(keywords).search(normalised(text)))


def _first_match(name: str, kinds: Mapping[Kind, str]) -> Kind | None:
    return next((kind for kind, keywords in kinds.items() if has_keyword(name, keywords)), None)


@lru_cache(maxsize=4096)
def room_type(name: str) -> RoomType | None:
    if has_keyword(name, "water_closet"):
        return "wc"
    # "Keller" also only says where a room is, as in "Kellerflur".
    if has_keyword(name, vocabulary.COMPOUND_ROOMS):
        name = re.sub("(?i)keller", " ", name)
    return _first_match(name, vocabulary.ROOMS)


def is_not_floor(name: str) -> bool:
    """Tell whether a name is that of a roof, a void, a shaft or a lift, which CAD files often hold as spaces."""
    return has_keyword(name, vocabulary.NOT_FLOOR) and room_type(name) in (None, "room")


def subject(name: str) -> str:
    """Return the part of a name that says what the thing is: the "shower" of a "Shower with a rail"."""
    text = re.sub(r"\bw c\b", "wc", normalised(re.sub(r"(?i)\bw/(?!c\b)", "with ", name)))
    text = re.sub(".*付き?(?=.)", "", text)  # in Japanese, what comes with a thing is said first
    return _before(text, f"{vocabulary.WITH} {vocabulary.FOR} 带 帶")


def _before(text: str, keywords: str) -> str:
    found = _pattern(keywords).search(text, 1)
    return text[: found.start()].strip() if found else text


def is_accessory(name: str) -> bool:
    """Tell whether a name is that of a small or loose thing, such as a bath rug or a kitchen chair."""
    return has_keyword(_unqualified(name), vocabulary.ACCESSORIES)


def _unqualified(name: str) -> str:
    return _pattern(vocabulary.QUALIFIERS).sub(" ", subject(name))


@lru_cache(maxsize=4096)
def fixture_type(name: str) -> FixtureType | None:
    """Return the type that a name gives, or None for loose furniture, accessories and rooms."""
    if normalised(name) in ("water", "vaso"):  # a toilet in Italian, but only on their own
        return "toilet"
    if is_accessory(name):
        return None
    thing = _unqualified(name)
    if kind := _type_named(thing):
        return kind
    if has_keyword(thing, vocabulary.CABINETS):
        kind = _type_named(normalised(name))
        return kind if kind in ("basin", "counter") else None
    return None


def _type_named(text: str) -> FixtureType | None:
    """A word that may only say where a thing is yields to one that does not, as in "WC basin" or "Bad Dusche"."""
    if has_keyword(text, vocabulary.SHOWER_TRAYS):
        return "shower"
    found = [(kind, match[0]) for kind, words in _FIXTURES.items() for match in _pattern(words).finditer(text)]
    kinds = [kind for kind, _ in found]
    certain = [kind for kind, word in found if room_type(word) is None]
    if "counter" in kinds and certain[:1] == ["basin"]:
        return "counter"  # a kitchen sink
    if certain or has_keyword(text, vocabulary.PLACES):
        return next(iter(certain), None)
    if "toilet" in kinds:
        return "toilet"  # a shower toilet, or the bathroom's
    return next(iter(kinds), None)


def is_level_access(name: str) -> bool:
    """Tell whether the name of a shower says that its floor is flush with the room's."""
    return has_keyword(name, vocabulary.LEVEL_ACCESS)


def is_sliding(name: str) -> bool:
    """Tell whether the name of a door, of its type or of its layer says that it slides."""
    return has_keyword(name, vocabulary.SLIDING)


def is_unspaced(text: str) -> bool:
    """Tell whether a text is in a script, such as Chinese, in which two letters make a whole name."""
    return bool(_UNSPACED.search(normalised(text)))
