"""Finds the templates that a finished message was made from.

Where a message can be read in several ways, the reading that explains the most characters wins. The user's names
explain none unless they are known, so a name never swallows words that a template accounts for.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from improver.language.catalogue import Template, kind_of, templates, words

FIGURE = r"[-+]?(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[-+]?\d+)?%?|-?inf|nan"
_FIGURE = re.compile(FIGURE)
_POINT = re.compile(rf"\(({FIGURE}), ({FIGURE})\)")
_BETWEEN_SENTENCES = re.compile(r"(?<=[.?!])( )")
_BETWEEN_CLAUSES = re.compile(r"(; )")
_BETWEEN_ITEMS = re.compile(r"(; |, | and | or )")
_BETWEEN_COMMAS = re.compile(r"(, )")
_BETWEEN_NAMES = re.compile(r"( and | or | to )")
_MORE_NAMES = re.compile(r"(.+)( and \d+ more)", re.DOTALL)

_LONGEST_MESSAGE = 20_000  # characters: a longer text is left as it is
_STEPS_PER_CHARACTER = 60  # bounds the work, so that the time is linear in the length whatever the text
_MOST_PIECES = 7  # sentences or items that one template may span
_LONGEST_OPENING = 800  # characters of a message that opens another, as a finding opens its clause
_LEAST_EXPLAINED = 4  # characters: fewer are no evidence that a long sentence is the product's
_TEMPLATE_COST = 0.25  # so that one template wins over several that explain as much
_PROSE_WORDS = 3  # a piece with fewer words, such as "Mr.", is more likely part of a name than a sentence

Kind = Literal["verbatim", "figure", "point", "word", "separator", "template", "sequence", "capitalised"]


@dataclass(frozen=True)
class Parse:
    """A node in the tree of a message.

    Attributes:
        score: About how many characters it explains.
        is_whole: False if it holds a sentence that nothing explains.
    """

    kind: Kind
    text: str = ""
    parts: tuple["Parse", ...] = ()
    template: Template | None = None
    score: float = 0.0
    is_whole: bool = True


class _OutOfSteps(Exception):
    pass


def parse(text: str, names: frozenset[str]) -> Parse:
    unknown = Parse("verbatim", text, is_whole=False)
    if not text.strip() or text in names:
        return Parse("verbatim", text)
    if len(text) > _LONGEST_MESSAGE:
        return unknown
    parser = _Parser(text, names)
    try:
        return parser.word(text) or parser.sequence(text, _BETWEEN_SENTENCES, parser.sentence) or unknown
    except (_OutOfSteps, RecursionError):
        return unknown


def _joined(parts: tuple[Parse, ...]) -> Parse:
    score, is_whole = sum(part.score for part in parts), all(part.is_whole for part in parts)
    return Parse("sequence", parts=parts, score=score, is_whole=is_whole)


def _separator(text: str) -> Parse:
    return Parse("separator", text, score=len(text.strip()) / 2)


class _Parser:
    def __init__(self, text: str, names: frozenset[str]) -> None:
        self._names = names
        self._steps_left = _STEPS_PER_CHARACTER * len(text) + 1000
        self._known: dict[str, Parse | None] = {}
        folded = text.lower()
        self._templates = [each for each in templates() if all(part.lower() in folded for part in each.literals)]

    def sentence(self, text: str) -> Parse | None:
        """One message among several. If it is unknown, it stays as it is."""
        found = self.message(text)
        if found and found.score >= min(_LEAST_EXPLAINED, len(text) / 2):
            return found
        if _BETWEEN_SENTENCES.search(text):
            return None
        return Parse("verbatim", text, score=0 if len(text.split()) >= _PROSE_WORDS else -2, is_whole=not text)

    def sequence(
        self, text: str, between: re.Pattern[str], item: Callable[[str], Parse | None], most: int = _MOST_PIECES
    ) -> Parse | None:
        """The best way to cut a text into items at some of its separators. An item spans `most` pieces at most."""
        pieces = between.split(text)
        best: dict[int, Parse] = {}  # by the number of pieces and separators that it covers
        for end in range(1, len(pieces) + 1, 2):
            for start in range(end - 1, max(end - 2 * most, -1), -2):
                if (start and start - 1 not in best) or not (last := item("".join(pieces[start:end]))):
                    continue
                before = (*best[start - 1].parts, _separator(pieces[start - 1])) if start else ()
                self._step(1 + len(before) // _MOST_PIECES)
                found = _joined((*before, last))
                if end not in best or found.score > best[end].score:
                    best[end] = found
        return best.get(len(pieces))

    def message(self, text: str) -> Parse | None:
        if text not in self._known:
            self._step()
            self._known[text] = self._best_match(text, of_items=False) or self._without_capital(text)
        return self._known[text]

    def _without_capital(self, text: str) -> Parse | None:
        found = self.message(text[0].lower() + text[1:]) if "A" <= text[:1] <= "Z" else None
        return found and Parse("capitalised", parts=(found,), score=found.score)

    def _item(self, text: str) -> Parse | None:
        return self._best_match(text, of_items=True) or self.message(text)

    def _item_or_name(self, text: str) -> Parse | None:
        if text in self._names:
            return self._name(text)
        known = self._item(text)
        return known if known and known.kind != "capitalised" else (None if ", " in text else self._name(text))

    def _best_match(self, text: str, of_items: bool) -> Parse | None:
        usable = (template for template in self._templates if template.is_item == of_items)
        found = (each for template in usable for each in self._matches(template, text))
        return max(found, key=lambda each: each.score, default=None)

    def word(self, text: str) -> Parse | None:
        return Parse("word", text, score=len(text)) if text in words("fr") else None

    def _matches(self, template: Template, text: str) -> Iterator[Parse]:
        first, last = template.literals[0], template.literals[-1]
        if not text.startswith(first) or not text.endswith(last):
            return
        explained = sum(map(len, template.literals)) - _TEMPLATE_COST
        for parts in self._fillings(template, 0, text[len(first) :]):
            yield Parse("template", "", parts, template, explained + sum(part.score for part in parts))

    def _fillings(self, template: Template, index: int, rest: str) -> Iterator[tuple[Parse, ...]]:
        """Each way to fill the placeholders from `index` on, so that they and their literals make up the rest."""
        if index == len(template.placeholders):
            if not rest:
                yield ()
            return
        literal, is_last = template.literals[index + 1], index + 1 == len(template.placeholders)
        at = rest.find(literal, max(len(rest) - len(literal), 0) if is_last else 0)
        kind = kind_of(template.placeholders[index])
        opens = index == 0 and kind == "text" and not template.literals[0]
        while at >= 0 and not (opens and at > _LONGEST_OPENING):
            self._step()
            can_open = at > 0 and not (template.continues and rest[at - 1] == ".")
            if (can_open or not opens) and (value := self._value(kind, rest[:at])):
                for others in self._fillings(template, index + 1, rest[at + len(literal) :]):
                    yield value, *others
            at = rest.find(literal, at + 1)

    def _value(self, kind: str, text: str) -> Parse | None:
        match kind:
            case "n":
                return Parse("figure", text, score=len(text)) if _FIGURE.fullmatch(text) else None
            case "point":
                return Parse("point", text, score=len(text)) if _POINT.fullmatch(text) else None
            case "name":
                return self._name(text)
            case "names":
                return self._names_joined(text)
            case "word":
                return self.word(text)
            case "words":
                return self.sequence(text, _BETWEEN_ITEMS, self._word_or_name)
            case "list":
                by_clauses = self.sequence(text, _BETWEEN_CLAUSES, self._item, most=1) if "; " in text else None
                return by_clauses or self.sequence(text, _BETWEEN_ITEMS, self._item)
            case "items":
                return self.sequence(text, _BETWEEN_COMMAS, self._item_or_name)
        return self.message(text) if text else Parse("verbatim")

    def _name(self, text: str) -> Parse:
        if text.strip("\"'") in self._names:
            return Parse("verbatim", text, score=len(text) + 1)
        return Parse("verbatim", text, score=-1 if ". " in text or not text else 0)

    def _word_or_name(self, text: str) -> Parse | None:
        if text in self._names:
            return self._name(text)
        if _BETWEEN_ITEMS.search(text):
            return self.word(text)
        return self.word(text) or self._value("n", text) or self._name(text)

    def _names_joined(self, text: str) -> Parse:
        """Names with "and", "or" or "to" between them. A name may hold those words too."""
        if text not in self._names and (more := _MORE_NAMES.fullmatch(text)) and (rest := self.message(more[2])):
            return _joined((self._name(more[1]), rest))
        if self._names and (known := self.sequence(text, _BETWEEN_NAMES, self._known_name)):
            return known
        pieces = _BETWEEN_NAMES.split(text)
        has_capitals = len(pieces) > 3 and any(not piece[:1].islower() for piece in pieces[2::2])
        parts = [self._name(pieces[0])]
        for word, name in zip(pieces[1::2], pieces[2::2], strict=True):
            is_within_a_name = has_capitals and name[:1].islower()
            parts += [Parse("verbatim" if is_within_a_name else "separator", word), self._name(name)]
        return replace(_joined(tuple(parts)), score=self._name(text).score)

    def _known_name(self, text: str) -> Parse | None:
        return self._name(text) if text.strip("\"'") in self._names else None

    def _step(self, count: int = 1) -> None:
        self._steps_left -= count
        if self._steps_left < 0:
            raise _OutOfSteps
