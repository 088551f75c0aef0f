"""The grammar and the typography that French needs where the parts of a message meet."""

import re

SEPARATORS = {" and ": " et ", " or ": " ou ", " to ": " – ", "; ": " ; "}
_NO_BREAK, _NARROW_NO_BREAK = "\u00a0", "\u202f"
_VOWELS = tuple("aâeéèêiîoôu")
_DEFINITE = {"un": "le ", "une": "la ", "des": "les "}
_CONTRACTIONS = {("de", "le"): "du", ("de", "les"): "des", ("de", "des"): "de", ("à", "le"): "au", ("à", "les"): "aux"}
_ELIDED = ("de", "que")
_TYPOGRAPHY = (
    (re.compile(r"(?<=\w)'"), "’"),
    (re.compile(r" (?=[:»])|(?<=«) |(?<=\d) (?=(?:[cm]?m²?|Mo|s|pi²?|po)(?![\w’]))"), _NO_BREAK),
    (re.compile(r" (?=[;?!%])"), _NARROW_NO_BREAK),
)


def typeset(text: str) -> str:
    """Curls the apostrophes, and keeps punctuation and units on the line of what they follow."""
    for pattern, replacement in _TYPOGRAPHY:
        text = pattern.sub(replacement, text)
    return text


def figure(english: str) -> str:
    return english.replace(",", _NARROW_NO_BREAK).replace(".", ",").replace("%", " %")


def point(english: str) -> str:
    """A semicolon parts the coordinates, since each has a comma."""
    return " ; ".join(map(figure, english.split(", ")))


def with_article(entry: str, article: str | None) -> str:
    """A noun, which the catalogue holds as "une porte", with the article "un" or "le" made to agree, or with none."""
    indefinite, _, noun = entry.partition(" ")
    if indefinite not in _DEFINITE or article == "un":
        return entry
    if article is None:
        return noun
    return f"l'{noun}" if indefinite != "des" and noun.startswith(_VOWELS) else _DEFINITE[indefinite] + noun


def contracted(before: str, after: str) -> tuple[str, str]:
    """Two texts as they must be written side by side: "de" and "le mur" give "du mur"."""
    if not before.endswith(" "):
        return before, after
    start, space, last = before[:-1].rpartition(" ")
    first, _, rest = after.partition(" ")
    if (last, first) in _CONTRACTIONS:
        return f"{start}{space}{_CONTRACTIONS[last, first]} ", rest
    if last in _ELIDED and after.startswith(_VOWELS):
        return f"{start}{space}{last[:-1]}'", after
    return before, after
