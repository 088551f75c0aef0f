"""The code pages of drawings older than Unicode, and the escapes for characters outside them."""

import codecs
import re
from collections.abc import Iterable
from itertools import islice

from plans.formats.text import quoted
from plans.importing.words import room_type

WESTERN = "cp1252"
_ALIASES = {"MACINTOSH": "mac_roman", "BIG5": "cp950", "KSC5601": "cp949", "JOHAB": "cp1361", "GB2312": "cp936"}
_MULTIBYTE_PAGES = {"1": "cp932", "2": "cp950", "3": "cp949", "4": "cp1361", "5": "cp936"}  # the n of \M+nxxxx
_ESCAPE = re.compile(r"\\U\+([0-9A-F]{4})|\\M\+([1-5])([0-9A-F]{4})", re.IGNORECASE)
# The byte pairs of each script's punctuation and everyday characters. Its rare ones betray a wrong guess.
_EVERYDAY_PAIRS = {
    "cp932": (range(0x8140, 0x9873),),
    "cp949": (range(0xA1A1, 0xA400), range(0xA7A1, 0xA800), range(0xB0A1, 0xC900)),
    "cp936": (range(0xA1A1, 0xA400), range(0xB0A1, 0xD800)),
    "cp950": (range(0xA140, 0xC67F),),
}
_FIRST_EUC_BYTE = 0xA1  # Korean and simplified Chinese keep the lower second bytes for rare characters
_ACCENTS = "À-ÖØ-öø-ž"
_SIGNS = r"|(?<![^\x00-\x7f])[²³°±×Øø–’№](?![^\x00-\x7f])"
_LATIN = re.compile(rf"(?<=[A-Za-z])[{_ACCENTS}]{{1,2}}(?![^\x00-\x7f])|[{_ACCENTS}]{{1,2}}(?=[A-Za-z])|\bà\b{_SIGNS}")
_CYRILLIC = re.compile(rf"(?<![^\W\d_])(?:[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+)(?![^\W\d_]){_SIGNS}")
_ALPHABETS = {WESTERN: _LATIN, "cp1251": _CYRILLIC, "cp850": _LATIN, "cp1250": _LATIN, "cp866": _CYRILLIC}
_GUESSES = (WESTERN, "cp932", "cp949", "cp936", "cp1251", "cp950", "cp850", "cp1250", "cp866")  # the first wins a tie
_MAX_SAMPLES = 200
_SAMPLE_LENGTH = 200  # bytes
_UNLIKELY, _LIKELY = 0.5, 0.85  # shares of the characters that look right


def unescaped(text: str) -> str:
    r"""Decode the escapes \U+xxxx and \M+nxxxx. A character beyond the first plane comes as two of them."""
    if text.isascii() and "\\" not in text:
        return text
    return _ESCAPE.sub(_character, text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def codec_of(name: str) -> str | None:
    """Return Python's codec for a value of $DWGCODEPAGE, such as ANSI_1252, DOS850 or ISO8859-2."""
    name = name.strip().upper()
    if numbered := re.fullmatch(r"(?:ANSI|DOS|CP|WINDOWS)[-_]?(\d{3,4})", name):
        name = f"cp{numbered[1]}"
    elif not re.fullmatch(r"ISO[-_]?8859[-_]\d+|MAC[-_]ROMAN", name) and name not in _ALIASES:
        return None
    try:
        codec = codecs.lookup(_ALIASES.get(name, name)).name
    except LookupError:
        return None
    return codec if b"SECTION\n".decode(codec, "replace") == "SECTION\n" else None


def chosen_codec(strings: Iterable[bytes], declared: str | None, notes: list[str]) -> str:
    """Choose the codec of strings that are not UTF-8. A guess is noted, with a name for the user to judge it by.

    Many programs declare the Western code page whatever they write, so that one must also look right.
    """
    samples = list(islice(dict.fromkeys(each.strip()[:_SAMPLE_LENGTH] for each in strings), _MAX_SAMPLES))
    if sum(_decodes(each, "utf-8") for each in samples) > _LIKELY * len(samples):
        return "utf-8"  # some programs cut long texts in the middle of a character
    if declared and declared != WESTERN and sum(_decodes(each, declared) for each in samples) > len(samples) / 2:
        return declared
    if declared == WESTERN and _plausibility(samples, WESTERN) >= _UNLIKELY:
        return WESTERN
    best = max(_GUESSES, key=lambda codec: (round(_plausibility(samples, codec), 1), _room_names(samples, codec)))
    if declared and _plausibility(samples, best) < _LIKELY:
        return declared
    example = max(samples, key=lambda each: sum(byte > 0x7F for byte in each), default=b"").decode(best, "replace")
    notes.append(
        f"The file is not UTF-8, so it was read as {best} ({quoted(example)}). If names look wrong, save it as UTF-8."
    )
    return best


def _character(escape: re.Match[str]) -> str:
    if escape[1]:
        return chr(int(escape[1], 16))
    return bytes.fromhex(escape[3]).lstrip(b"\0").decode(_MULTIBYTE_PAGES[escape[2]], "replace")


def _decodes(sample: bytes, codec: str) -> bool:
    return "\ufffd" not in sample.decode(codec, "replace")


def _plausibility(samples: list[bytes], codec: str) -> float:
    """The share of the characters beyond ASCII that are usual in the codec's languages."""
    text = b"\n".join(samples).decode(codec, "replace")
    foreign = [character for character in text if not character.isascii()]
    if codec in _ALPHABETS:
        usual = sum(map(len, _ALPHABETS[codec].findall(text)))
    else:
        usual = sum(_is_everyday(character.encode(codec, "replace"), codec) for character in foreign)
    return usual / max(len(foreign), 1)


def _is_everyday(pair: bytes, codec: str) -> bool:
    if codec in ("cp949", "cp936") and pair[-1] < _FIRST_EUC_BYTE:
        return False
    return any(int.from_bytes(pair) in block for block in _EVERYDAY_PAIRS[codec])


def _room_names(samples: list[bytes], codec: str) -> int:
    return sum(room_type(each.decode(codec, "replace")) is not None for each in samples)
