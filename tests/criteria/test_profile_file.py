"""Profiles as people write and save them."""

import json
import re

import pytest

from criteria.catalogue import CRITERIA
from criteria.profile_reader import profile_names, profile_schema
from improver import InputError, Occupant, Prices, load_profile, score
from tests.builders import SAMPLES, asking, sample

FULL = """\
version = 1
name = "Zoé"
description = "A walking frame"

[occupant]
passage = "80 cm"
door = 0.7
stairs = false

[prices]
door = 950

[[wish]]
criterion = "area_between"
rooms = ["séjour", "bedroom"]
least = 18
most = 23
weight = 2
threshold = 0.5

[[need]]
criterion = "turning_circle"
rooms = "bathroom"
preferring = "toilet"
any = true

[[rule]]
criterion = "daylight"
or_no_worse = true

[operators]
slide_wall = 2

[search]
cooling = "linear"
"""
NEED = '[[need]]\ncriterion = "reached"\n'


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write_and_load(content):
        (tmp_path / "p.toml").write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_profile("p.toml")

    return write_and_load


def test_everything_in_the_file_is_read(load):
    read = load(FULL)
    assert (read.name, read.description, read.notes) == ("Zoé", "A walking frame", ())
    assert (read.occupant, read.prices) == (Occupant(passage=0.8, door=0.7, stairs=False), Prices(door=950))
    assert (read.operators, read.search) == ({"slide_wall": 2}, {"cooling": "linear"})
    assert read.requirements == (
        asking("daylight", "rule", or_no_worse=True),
        asking("turning_circle", rooms="bathroom", preferring="toilet", any=True),
        asking("area_between", "wish", rooms=["séjour", "bedroom"], least=18, most=23, weight=2, threshold=0.5),
    )


@pytest.mark.parametrize("text", [NEED, '[need]\ncriterion = "reached"', 'need = [{criterion = "reached"}]'])
def test_one_requirement_is_a_whole_profile(load, text):
    read = load(text)
    assert (read.name, read.occupant, read.requirements) == ("p.toml", Occupant(), (asking("reached"),))


SAVED = {
    "BOM": FULL.encode("utf-8-sig"),
    "UTF-16": FULL.encode("utf-16"),
    "UTF-16 big-endian, unmarked": FULL.encode("utf-16-be"),
    "cp1252": FULL.encode("cp1252"),
    "CRLF": FULL.replace("\n", "\r\n"),
    "CR": FULL.replace("\n", "\r"),
    "no last newline": FULL.rstrip(),
    "capital keys": re.sub(r"(?m)^(?!slide)\[*\w+", lambda key: key[0].upper(), FULL),
    "capital words": FULL.replace("turning_circle", "Turning Circle").replace("toilet", "Toilet").replace("lin", "LIN"),
    "hyphens": FULL.replace("area_between", "area-between"),
}


@pytest.mark.parametrize("form", SAVED)
def test_however_it_was_saved_it_is_the_same_profile(load, form):
    assert load(SAVED[form]) == load(FULL)


def test_a_guessed_code_page_is_told_with_the_verdict(load):
    (note,) = score(sample("thesis"), load(f'name = "Zoé"\n{NEED}'.encode("cp1252"))).notes
    assert "p.toml, line 1" in note and "Windows-1252" in note and "Zoé" in note


@pytest.mark.parametrize(
    ("written", "metres"),
    [
        ("0.9", 0.9),
        ("1", 1),
        ('"0.9 m"', 0.9),
        ('"0,9 m"', 0.9),
        ('"90 cm"', 0.9),
        ('"90CM"', 0.9),
        ('" 90\u00a0cm "', 0.9),
        ('"900 mm"', 0.9),
        ('"32 in"', 0.8128),
        ("'32\"'", 0.8128),
        ('"3 ft"', 0.9144),
    ],
)
def test_lengths_take_units(load, written, metres):
    read = load(f'[occupant]\npassage = {written}\n[[need]]\ncriterion = "door_width"\nclear = {written}')
    assert read.occupant.passage == read.requirements[0].criterion.clear == metres


@pytest.mark.parametrize("written", ["1,200 mm", "1.200 mm"])
def test_a_thousands_separator_is_not_taken_for_a_decimal_point(load, written):
    """A door that need only be 1.2 mm clear would pass every plan."""
    try:
        clear = load(f'[[need]]\ncriterion = "door_width"\nclear = "{written}"').requirements[0].criterion.clear
    except InputError as error:
        assert written in str(error)
    else:
        assert clear == 1.2


def entry(role, criterion, *lines):
    return "\n".join([f"[[{role}]]", f'criterion = "{criterion}"', *lines])


BAD = {
    "empty": ("", "p.toml", "empty"),
    "no requirement": ("version = 1", "p.toml", "Add a [[rule]]"),
    "newer": (f"version = 2\n{NEED}", "version 2", "Upgrade"),
    "unquoted unit": (f"[occupant]\npassage = 90 cm\n{NEED}", "line 2", 'in quotes ("90 cm")'),
    "decimal comma": (f"[occupant]\npassage = 0,9\n{NEED}", "line 2", "decimal point"),
    "curly quotes": ("[[need]]\ncriterion = “reached”", "line 2", "straight double quotes"),
    "key twice": (f"{NEED}any = true\nany = true\n", "line 4", "once"),
    "key twice in two cases": (f"{NEED}any = true\nAny = true", "'Any'", "Keep one"),
    "unknown table": (f"[ocupant]\ndoor = 0.8\n{NEED}", '"ocupant"', 'Did you mean "occupant"?'),
    "plural role": (entry("needs", "reached"), '"needs"', 'Did you mean "need"?'),
    "unknown size": (f"[occupant]\npasage = 0.8\n{NEED}", "[occupant]", 'Did you mean "passage"?'),
    "centimetres with no unit": (f"[occupant]\npassage = 90\n{NEED}", '"passage" cannot be 90', "3"),
    "unknown unit": (f'[occupant]\npassage = "2 cubits"\n{NEED}', '"passage"', '"90 cm" or "32 in"'),
    "flag for a length": (f"[occupant]\npassage = true\n{NEED}", '"passage"', "write a length"),
    "NaN": (f"[occupant]\npassage = nan\n{NEED}", "occupant.passage", "ordinary number"),
    "negative price": (f"[prices]\ndoor = -1\n{NEED}", "[prices]", "greater than or equal to 0"),
    "unknown criterion": (NEED + entry("need", "turning_circel"), "need 2", 'Did you mean "turning_circle"?'),
    "unknown parameter": (entry("rule", "daylight", "widht = 1"), "rule 1 (daylight)", 'Did you mean "width"?'),
    "missing parameter": (entry("wish", "area_at_least"), "wish 1 (area_at_least)", '"area" is missing'),
    "bounds swapped": (entry("wish", "area_between", "least = 9", "most = 5"), "wish 1", "swap them"),
    "weight on a need": (entry("need", "reached", "weight = 2"), "need 1", 'only a wish takes "weight"'),
    "or_no_worse on a wish": (entry("wish", "reached", "or_no_worse = true"), "wish 1", "only a rule or a need"),
    "no criterion": (NEED + "[[need]]\nrooms = 'all'", "need 2", '"criterion" is missing'),
    "negative weight": (entry("wish", "reached", "weight = -1"), "wish 1", "greater than or equal to 0"),
    "threshold in per cent": (entry("wish", "reached", "threshold = 50"), "wish 1", "less than or equal to 1"),
    "unknown key in a route": (
        entry("wish", "daily_routes", 'routes = [{rooms = ["a", "b"], time = 2}]'),
        "wish 1 (daily_routes)",
        'Did you mean "times"?',
    ),
}


@pytest.mark.parametrize("fault", BAD)
def test_a_bad_profile_is_told_in_a_line_with_the_place_and_the_remedy(load, fault):
    text, place, remedy = BAD[fault]
    with pytest.raises(InputError) as raised:
        load(text)
    message = str(raised.value)
    assert message.startswith("p.toml") and "\n" not in message
    assert place in message and remedy in message


@pytest.mark.parametrize(("source", "told"), [("wheelchiar", 'mean "wheelchair"'), ("absent.toml", "no such file")])
def test_a_profile_that_is_not_there(source, told):
    with pytest.raises(InputError, match=told):
        load_profile(source)


@pytest.mark.parametrize("name", profile_names())
def test_a_built_in_profile_loads_in_any_case_and_applies_to_every_sample(name):
    built_in = load_profile(name.upper())
    assert built_in.name == name
    assert all(score(sample(each), built_in).findings for each in SAMPLES)


def test_the_wheelchair_has_its_three_sizes():
    assert load_profile("wheelchair-circles").occupant == Occupant(passage=0.9, door=0.77, turning=1.5, stairs=False)


def test_the_schema_names_every_table_and_every_parameter():
    schema = profile_schema()
    assert {"version", "occupant", "prices", "rule", "need", "wish", "operators", "search"} <= set(schema["properties"])
    assert schema["additionalProperties"] is False
    for name, criterion in CRITERIA.items():
        assert schema["$defs"][name]["properties"].keys() == criterion.model_fields.keys()
        assert schema["$defs"][name]["description"]


def test_the_schema_is_json_whose_references_resolve():
    schema = profile_schema()
    references = set(re.findall(r'"#/\$defs/([^"]+)"', json.dumps(schema, allow_nan=False)))
    assert references and references <= schema["$defs"].keys()


def test_the_schema_allows_a_length_as_a_number_or_with_its_unit():
    occupant = profile_schema()["$defs"]["Occupant"]["properties"]
    assert {choice["type"] for choice in occupant["passage"]["anyOf"]} == {"number", "string"}


def test_the_schema_gives_bounds_in_json_schemas_own_words():
    """An editor ignores pydantic's `gt` and `le`."""
    assert not re.findall(r'"(?:gt|ge|lt|le)":', json.dumps(profile_schema()))
