"""Writes a parsed message out in a language."""

from itertools import groupby

from improver.language import french
from improver.language.catalogue import PLACEHOLDER, messages, words
from improver.language.imperial import in_feet_and_inches
from improver.language.parsing import Parse


class _Verbatim(str):
    """The user's own text, which no rule of grammar, typography or units may touch."""


def render(message: Parse, language: str, imperial: bool) -> str:
    runs = []
    for is_verbatim, pieces in groupby(_pieces(message, language), lambda piece: isinstance(piece, _Verbatim)):
        run = "".join(pieces)
        if not is_verbatim:
            run = in_feet_and_inches(run, language) if imperial else run
            run = french.typeset(run) if language == "fr" else run
        runs.append(run)
    return "".join(runs)


def _pieces(node: Parse, language: str, article: str | None = None) -> list[str]:
    if node.template:
        return _filled(node, language)
    if node.parts:
        pieces = [piece for part in node.parts for piece in _pieces(part, language, article)]
        return _capitalised(pieces) if node.kind == "capitalised" else pieces
    if node.kind == "verbatim":
        return [_Verbatim(node.text)] if node.text else []
    if language == "en":
        return [words("en").get(node.text, node.text)]
    if node.kind == "word":
        return [french.with_article(words("fr")[node.text], article)]
    if node.kind == "separator":
        return [french.SEPARATORS.get(node.text, node.text)]
    return [french.point(node.text) if node.kind == "point" else french.figure(node.text)]


def _filled(node: Parse, language: str) -> list[str]:
    assert node.template
    key, values = node.template.key, dict(zip(node.template.placeholders, node.parts, strict=True))
    form = ("{text0}" if node.template.continues else "") + messages(language).get(key, key)
    parts = PLACEHOLDER.split(form)
    pieces = [parts[0]]
    for placeholder, article, literal in zip(parts[1::3], parts[2::3], parts[3::3], strict=True):
        inner = _pieces(values[placeholder], language, article)
        if language == "fr" and inner and not isinstance(inner[0], _Verbatim):
            pieces[-1], inner[0] = french.contracted(pieces[-1], inner[0])
        pieces += [*inner, literal]
    pieces = [piece for piece in pieces if piece]
    return _capitalised(pieces) if key[0].isupper() and not parts[0] else pieces


def _capitalised(pieces: list[str]) -> list[str]:
    if not pieces or isinstance(pieces[0], _Verbatim):
        return pieces
    return [pieces[0][:1].upper() + pieces[0][1:], *pieces[1:]]
