"""The catalogue has each message of the source and no other, and each of its entries works."""

import re
from collections import Counter

import pytest

from improver import can_translate, translate
from improver.language import catalogue
from improver.language.catalogue import PLACEHOLDER, kind_of
from plans.model.fixture_types import FIXTURE_TRAITS
from plans.model.parts import LINK_TYPES, ROOM_TYPES
from tests.improver.language.missing import missing, numbered, outline, stale

HOW_TO_MEND = "run python -m tests.improver.language.missing, and see CONTRIBUTING.md"
FOR_PROGRAMMERS = re.compile(r"--[a-z]|`|\b[a-z]+_[a-z]+\b|\[\[[a-z]+\]\]|\"\w+\": |\bimprover [a-z]+ [-o]")
EXAMPLES = {"n": "2.50", "point": "(1.25, 3.5)", "name": "Zoë", "names": "Zoë and Léa", "word": "door", "words": "door"}
EXAMPLES |= dict.fromkeys(("text", "list", "items"), "it is too small")


def placeholders(template):
    return Counter(found[1] for found in PLACEHOLDER.finditer(template))


def test_every_message_has_its_french():
    assert not missing(), HOW_TO_MEND


def test_no_entry_is_stale():
    assert not stale(), HOW_TO_MEND
    assert catalogue.messages("en").keys() <= catalogue.messages("fr").keys()
    assert catalogue.words("en").keys() <= catalogue.words("fr").keys()


def test_each_type_has_its_word():
    nouns = [traits.nouns["en"] for traits in FIXTURE_TRAITS.values()]
    assert {*nouns, *FIXTURE_TRAITS, *ROOM_TYPES, *LINK_TYPES} - catalogue.words("fr").keys() == set()


def test_no_template_is_given_twice():
    keys = Counter(
        key for name, table in catalogue.files("fr").items() if name != catalogue.WORDS_FILE for key in table
    )
    assert [key for key, count in keys.items() if count > 1] == []


@pytest.mark.parametrize("language", catalogue.LANGUAGES)
def test_a_translation_has_the_placeholders_of_its_english(language):
    for key, text in catalogue.messages(language).items():
        assert text and set(placeholders(key).values()) <= {1}, key
        assert placeholders(text).keys() == placeholders(key).keys(), key
        assert not re.search(r"\{\w+(:\w+)?\}", outline(key) + outline(text)), key


@pytest.mark.parametrize("language", catalogue.LANGUAGES)
def test_nothing_names_a_flag_a_key_or_a_python_name(language):
    worded = (catalogue.messages(language).get(key, key) for key in catalogue.messages("fr"))
    assert [text for text in worded if FOR_PROGRAMMERS.search(text)] == []


def test_each_entry_is_recognised_once_filled_in():
    for template in catalogue.templates():
        if not template.is_item and (template.continues or template.key[0] not in " ,;"):
            values = [EXAMPLES[kind_of(each)] for each in template.placeholders]
            text = "Hall: " + "".join(map("".join, zip(template.literals, [*values, ""], strict=True)))
            assert can_translate(text), text
            assert "too small" not in translate(text, "fr"), text


def test_what_is_missing_is_printed_with_numbered_placeholders():
    assert numbered("{n} by {n} m in {name}{text}") == "{n} by {n2} m in {text}"
