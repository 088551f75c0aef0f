"""The catalogues: a folder of TOML files for each language, whose keys are the English templates of the messages.

A placeholder's name is its kind, with a number after it where a template has several of a kind. CONTRIBUTING.md lists
the kinds. `words.toml` holds single terms, which only a `{word}` or `{words}` takes, so that a room that the user
called "kitchen" is not mistaken for one. `items.toml` holds the templates that are too loose to trust outside a list.
"""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from importlib import resources

from criteria.person.notes import every_note

LANGUAGES = ("en", "fr")
WORDS_FILE, ITEMS_FILE = "words.toml", "items.toml"
PLACEHOLDER = re.compile(r"\{((?:n|point|name|names|word|words|text|list|items)\d*)(?::(le|un))?\}")


@dataclass(frozen=True)
class Template:
    """The English form of a message: placeholders, and the literal text before, between and after them.

    Attributes:
        key: Its key in the catalogues.
        continues: Whether its first placeholder is not in the key, and stands for the message that the key is added to.
        is_item: Whether it is matched only against an item of a list.
    """

    key: str
    literals: tuple[str, ...]
    placeholders: tuple[str, ...]
    continues: bool = False
    is_item: bool = False


def kind_of(placeholder: str) -> str:
    return placeholder.rstrip("0123456789")


@cache
def files(language: str) -> dict[str, dict[str, str]]:
    folder = resources.files("improver.language") / language
    found = sorted((file for file in folder.iterdir() if file.name.endswith(".toml")), key=lambda file: file.name)
    return {file.name: tomllib.loads(file.read_text(encoding="utf-8")) for file in found}


@cache
def messages(language: str) -> dict[str, str]:
    """A language's template for each English one. English lists only those that it rewords."""
    found = {key: text for name, table in files(language).items() if name != WORDS_FILE for key, text in table.items()}
    if language == "en":
        return found
    # The knowledge base holds its own words in each language.
    return found | dict(zip(every_note("en"), every_note(language), strict=True))


def words(language: str) -> dict[str, str]:
    return files(language).get(WORDS_FILE, {})


@cache
def templates() -> tuple[Template, ...]:
    """Every English template. The French catalogue is whole, so its keys are the list of them."""
    found = []
    for key in messages("fr"):
        parts = PLACEHOLDER.split(key)
        literals, placeholders = tuple(parts[::3]), tuple(parts[1::3])
        found.append(Template(key, literals, placeholders, is_item=key in files("fr")[ITEMS_FILE]))
        if key[0] in " ,;":
            found.append(Template(key, ("", *literals), ("text0", *placeholders), continues=True))
    return tuple(found)
