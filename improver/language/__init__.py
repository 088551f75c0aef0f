"""Puts the product's finished messages into the words of someone on the page or holding a report."""

from collections.abc import Iterable
from functools import lru_cache

from improver.language.catalogue import LANGUAGES
from improver.language.parsing import Parse, parse
from improver.language.rendering import render
from plans.errors import InputError
from plans.model.doubts import Doubt

_CACHED_MESSAGES = 4096


def translate(text: str, language: str, *, imperial: bool = False, names: Iterable[str] = ()) -> str:
    """Gives a message of the product in English or French, in words that name no command-line flag.

    The message may be a finding, a note, a work, its purpose, an obstacle, a clause, a profile's description, or the
    text of an InputError about a file, an edit or a profile. The user's names in it are left as they are. A sentence
    that the product does not make, such as a plug-in's, is left in English, and `can_translate` tells when that is so.

    Parameters:
        text: The message, as the product made it.
        language: "en" or "fr".
        imperial: Whether to give lengths in feet and inches, to the nearest quarter inch, and areas in square feet.
            Coordinates stay in metres.
        names: The names of the plan's rooms and floors. They settle what is a name where the words alone cannot, as
            with a room called "Living and dining".

    Returns:
        The message in that language. A Doubt gives a Doubt with the same place and floor.

    Raises:
        InputError: If the language is neither of the two.

    Example:
        >>> improver.translate("Hall: wall up the door", "fr").split()
        ['Hall', ':', 'murer', 'la', 'porte']
        >>> improver.translate("turning circle 1.20 m, needs 1.50 m", "en", imperial=True)
        'turning circle 3 ft 11¼ in, needs 4 ft 11 in'
    """
    if language not in LANGUAGES:
        raise InputError(f'There is no language "{language}". Choose from: {", ".join(LANGUAGES)}.')
    worded = render(_parsed(text, names), language, imperial)
    return Doubt(worded, text.place, text.floor) if isinstance(text, Doubt) else worded


def can_translate(text: str, *, names: Iterable[str] = ()) -> bool:
    """Says whether `translate` knows the whole of a message.

    Parameters:
        text: The message, as the product made it.
        names: The names of the plan's rooms and floors, as for `translate`.

    Returns:
        False if a sentence of it would be left in English.

    Example:
        >>> improver.can_translate("wall up the door"), improver.can_translate("paint the door green")
        (True, False)
    """
    return _parsed(text, names).is_whole


def _parsed(text: str, names: Iterable[str]) -> Parse:
    return _cached_parse(str(text), frozenset(name for name in names if name and name in text))


_cached_parse = lru_cache(maxsize=_CACHED_MESSAGES)(parse)
