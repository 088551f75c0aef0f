"""An expert reads the catalogue of criteria, and changes a profile's requirements from JSON."""

import json

import pytest

import improver
from improver import InputError, add_requirement, change_requirement, list_requirements, remove_requirement

PLUGIN = '''
import improver

class Roomy(improver.RoomCriterion):
    """It is roomy."""
    area: float = 10
'''


@pytest.fixture(scope="module")
def wheelchair():
    return improver.load_profile("wheelchair")


@pytest.mark.parametrize("language", ["en", "fr"])
def test_each_parameter_has_a_meaning_and_a_default_that_is_taken(language, wheelchair):
    for name, schema in json.loads(json.dumps(improver.criterion_catalogue(language))).items():
        assert schema["title"] and schema["description"]
        for table in (schema, *schema.get("$defs", {}).values()):
            for key, parameter in table.get("properties", {}).items():
                assert parameter["description"] and ("default" in parameter) != (key in table.get("required", ())), key
        if "required" not in schema:
            defaults = {key: parameter["default"] for key, parameter in schema["properties"].items()}
            added = add_requirement(wheelchair, {"criterion": name, **defaults}).requirements[-1].criterion
            assert added == type(added)()


def test_every_listed_entry_reads_back():
    profile = improver.load_profile("wheelchair,ada,limited-effort")
    for index, entry in enumerate(list_requirements(profile)):
        assert add_requirement(profile, entry).requirements[-1] == profile.requirements[index]


def test_add_change_and_remove(wheelchair):
    last = len(wheelchair.requirements)
    added = add_requirement(wheelchair, {"Criterion": "Turning circle", "diameter": "160 cm", "or_no_worse": True})
    assert added.requirements[last].role == "need" and added.requirements[last].criterion.diameter == 1.6
    wish = change_requirement(added, last, {"role": "wish", "weight": 0.2, "diameter": None}).requirements[last]
    assert (wish.role, wish.weight, wish.or_no_worse, wish.criterion.diameter) == ("wish", 0.2, False, None)
    other = change_requirement(added, last, {"criterion": "daylight"}).requirements[last]
    assert (other.criterion.name, other.criterion.rooms, other.or_no_worse) == ("daylight", ("main",), True)
    assert remove_requirement(added, last) == wheelchair


def test_an_emptied_list_stays_empty(wheelchair):
    emptied = add_requirement(wheelchair, {"criterion": "door_handles", "push": []})
    assert list_requirements(emptied)[-1]["push"] == []


def test_a_loaded_class_can_be_changed_and_no_other_is_loaded(tmp_path, wheelchair):
    (tmp_path / "mine.py").write_text(PLUGIN)
    (tmp_path / "p.toml").write_text('[[need]]\ncriterion = "mine.py:Roomy"')
    profile = change_requirement(improver.load_profile(tmp_path / "p.toml"), 0, {"area": 14})
    assert profile.requirements[0].criterion.area == 14
    assert improver.describe_profile(profile)["needs"][0]["text"] == "Every indoor room: It is roomy."
    with pytest.raises(InputError, match="must ask for something"):
        remove_requirement(profile, 0)
    (tmp_path / "other.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    with pytest.raises(InputError, match="unknown criterion"):
        add_requirement(wheelchair, {"criterion": f"{tmp_path / 'other.py'}:Roomy"})
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("daylight", "table of JSON values"),
        ({}, '"criterion" is missing'),
        ({"criterion": "daylite"}, 'Did you mean "daylight"'),
        ({"criterion": "daylight", "role": "want"}, "no role"),
        ({"criterion": "daylight", "widht": 1}, 'Did you mean "width"'),
        ({"criterion": "daylight", "width": float("nan")}, "NaN"),
        ({"criterion": "daylight", "weight": 2}, "only a wish"),
        ({"criterion": "daylight", "person": "Jo"}, "Only a household"),
        ({"criterion": "daylight", "id": "turning"}, "has the id"),
        ({"criterion": "daylight", "clause": "x" * 20_000}, "characters at most"),
    ],
)
def test_bad_entries(wheelchair, entry, words):
    with pytest.raises(InputError, match=words):
        add_requirement(wheelchair, entry)


@pytest.mark.parametrize("index", [-1, 1000, True, "0"])
def test_bad_indices(wheelchair, index):
    with pytest.raises(InputError, match="no requirement"):
        remove_requirement(wheelchair, index)
