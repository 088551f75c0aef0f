"""Compares the catalogue with the source. Run it to print the entries to add, ready to fill in, and those to delete."""

import json
import re
import tomllib
from collections import Counter
from pathlib import Path

from improver.language import catalogue
from tests.improver.language import extraction

_PLACEHOLDERS = re.compile(f"(?:{catalogue.PLACEHOLDER.pattern})+")
_WORD = re.compile(r"[a-z]+")
_NOT_AS_IN_THE_SOURCE = ("joined.toml", catalogue.ITEMS_FILE, catalogue.WORDS_FILE)
_FROM_LIBRARIES = "libraries.toml"


def outline(template: str) -> str:
    """A template without the kinds of its placeholders, of which neighbours count as one."""
    return _PLACEHOLDERS.sub("{}", template)


def not_messages() -> set[str]:
    return set(tomllib.loads(Path(__file__).with_name("not_messages.toml").read_text(encoding="utf-8"))["strings"])


def missing() -> dict[str, str]:
    """The templates that have no French, each with its file."""
    known = {outline(key) for table in catalogue.files("fr").values() for key in table} | not_messages()
    return {template: file for template, file in extraction.templates().items() if outline(template) not in known}


def stale() -> list[str]:
    """The entries that the source no longer makes. A joined one is stale when one of its words has gone."""
    made = {outline(template) for template in extraction.templates()}
    vocabulary = set(_WORD.findall(" ".join(extraction.source_texts().values()).lower()))
    found = sorted(not_messages() - made)
    for file, table in catalogue.files("fr").items():
        if file in _NOT_AS_IN_THE_SOURCE:
            found += [key for key in table if not _is_made_of(outline(key), vocabulary)]
        elif file != _FROM_LIBRARIES:
            found += [key for key in table if outline(key) not in made]
    return found


def _is_made_of(text: str, vocabulary: set[str]) -> bool:
    return all(word in vocabulary or word.removesuffix("s") in vocabulary for word in _WORD.findall(text.lower()))


def numbered(template: str) -> str:
    seen: Counter[str] = Counter()

    def number(run: re.Match[str]) -> str:
        seen[run[1]] += 1
        return f"{{{run[1]}{seen[run[1]] if seen[run[1]] > 1 else ''}}}"

    return _PLACEHOLDERS.sub(number, template)


def main() -> None:
    last_file = None
    for template, file in missing().items():
        if file != last_file:
            print(f"\n# {(last_file := file)}")
        print(f'{json.dumps(numbered(template), ensure_ascii=False)} = ""')
    for key in stale():
        print(f"# Delete: {json.dumps(key, ensure_ascii=False)}")


if __name__ == "__main__":
    main()
