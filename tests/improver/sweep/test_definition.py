"""Sweep files: what they come to, and what is refused before anything runs."""

import codecs
import json
import random
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import improver
from improver.search.operator_set import reweighted
from improver.search.recipe import Recipe, read_recipe, recipe_text
from improver.sweep.axes import Interval
from improver.sweep.definition import read_definition
from improver.sweep.manifest import Manifest
from improver.sweep.strategies import strategy
from plans.samples import sample_bytes

BASE = {"plans": "sample:flat", "moves": 100}
THREE = ["sample:flat", "sample:bungalow", "sample:thesis"]


def recipes(**keys):
    count, explore = strategy(read_definition(BASE | keys))
    found = explore(lambda batch: batch)
    assert len(found) == count
    return found


def test_a_grid_crosses_only_the_settings_that_each_method_reads():
    found = recipes(methods=["anneal", "fihc", "random"], search={"levels": [2, 3], "restarts": [0, 1, 2]})
    assert [str(each) for each in found] == [
        *("anneal levels=2", "anneal levels=3"),
        *("fihc restarts=0", "fihc restarts=1", "fihc restarts=2"),
        "random",
    ]


@pytest.mark.parametrize(
    ("name", "given", "values"),
    [
        ("penalty", {"from": 0.001, "to": 0.1, "steps": 3, "log": True}, [0.001, 0.01, 0.1]),
        ("steering", {"from": 0, "to": 1, "steps": 5}, [0, 0.25, 0.5, 0.75, 1]),
        ("steering", {"from": 0.5, "to": 0.5004, "steps": 3}, [0.5, 0.5002, 0.5004]),
        ("levels", {"from": 1, "to": 3, "steps": 9}, [1, 2, 3]),
        ("penalty", ["None", 0.5], [None, 0.5]),
        ("cooling", ["Linear", "geometric"], ["linear", "geometric"]),
    ],
)
def test_the_values_of_a_setting(name, given, values):
    assert [each.settings[name] for each in recipes(search={name: given})] == values


@given(st.floats(1e-6, 1e6), st.floats(1e-3, 1e3), st.booleans(), st.integers(0, 99))
def test_a_drawn_value_lies_in_its_range_though_it_is_rounded(low, growth, log, seed):
    interval = Interval(low, low * (1 + growth), log, whole=False)
    assert interval.low <= interval.draw(random.Random(seed)) <= interval.high


def test_random_draws_are_repeatable_and_none_comes_twice():
    keys = {"plans": THREE, "strategy": "random", "trials": 9, "search": {"levels": {"from": 1, "to": 4}}}
    assert recipes(**keys) == recipes(**keys)
    assert sorted(each.settings["levels"] for each in recipes(**keys)) == [1, 2, 3, 4]


def test_tuning_holds_out_plans_and_seeds_unasked():
    sweep = read_definition(BASE | {"plans": THREE, "strategy": "random", "search": {"levels": [1, 2]}, "seeds": 2})
    assert [plan.name for plan in sweep.tuning.plans] == ["sample:flat", "sample:thesis"]
    assert [plan.name for plan in sweep.held_out.plans] == ["sample:bungalow"]
    assert (sweep.tuning.seeds, sweep.held_out.seeds) == ((0, 1), (2, 3))


def test_a_held_out_plan_is_not_tuned_on_under_another_name(tmp_path):
    (tmp_path / "copy.json").write_bytes(sample_bytes("flat"))
    sweep = read_definition(BASE | {"plans": THREE, "held_out": {"plans": tmp_path / "copy.json"}})
    assert [plan.name for plan in sweep.tuning.plans] == THREE[1:]


@pytest.mark.parametrize(
    ("keys", "told"),
    [
        ({"search": {"levles": [1]}}, 'unknown setting "levles". Did you mean "levels"'),
        ({"seed": 3}, 'Did you mean "seeds"'),
        ({"operators": {"push_wal": [1]}}, 'Did you mean "push_wall"'),
        ({"methods": "aneal"}, 'Did you mean "anneal"'),
        ({"profiles": "wheelchiar"}, 'Did you mean "wheelchair"'),
        ({"search": {"levels": []}}, "the list is empty"),
        ({"search": {"levels": {"from": 9, "to": 3, "steps": 2}}}, "from 9 to 3 is empty"),
        ({"search": {"levels": {"from": 1, "to": 3}}}, "Add `steps`"),
        ({"search": {"levels": {"from": 1.5, "to": 3, "steps": 2}}}, '"levels" cannot be 1.5'),
        ({"search": {"steering": {"from": 0, "to": 1, "steps": 2, "log": True}}}, "cannot start at 0"),
        ({"search": {"levels": [3, 0]}}, '"levels" cannot be 0'),
        ({"search": {"levels": [True]}}, '"levels" cannot be True'),
        ({"search": {"levels": [[1, 2]]}}, '"levels" cannot be'),
        ({"search": {"levels": [3, 3]}}, "3 is given twice"),
        ({"search": {"neighbourhood": [3]}}, "has no effect on anneal"),
        ({"search": {"initial_acceptance": 0.1, "initial_temperature": 1}}, "Keep one of them"),
        ({"operators": {"slide_wall": -1}}, "cannot be -1"),
        ({"seeds": 0}, "give how many"),
        ({"seeds": []}, "give how many"),
        ({"plans": []}, '"plans" is empty'),
        ({"plans": "none/*.json"}, "no file matches"),
        ({"seconds": 1}, "either `moves` or `seconds`"),
        ({"trials": 5}, 'grid strategy takes no "trials"'),
        ({"strategy": "random", "plans": THREE}, "nothing to tune"),
        ({"strategy": "random", "search": {"levels": [1, 2]}}, "another to be judged on"),
        ({"plans": THREE, "held_out": {"seeds": [2, 9]}}, "seed 2 is tuned on too"),
        ({"seeds": 9999, "search": {"levels": {"from": 1, "to": 999, "steps": 999}}}, "9,989,001 runs"),
    ],
)
def test_a_fault_is_refused_before_anything_is_written(tmp_path, keys, told):
    with pytest.raises(improver.InputError, match=told):
        improver.run_sweep(BASE | keys, tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_people_save_it_is_the_same_sweep(tmp_path, encoding):
    (tmp_path / "é.json").write_bytes(sample_bytes("flat"))
    text = 'PLANS = "é*.json"\r\nMoves = 100\r\nMethods = ["Anneal"]\r\n[Search]\r\nFinal-Temperature = [1, 2]\r\n'
    (tmp_path / "sweep.toml").write_bytes(codecs.encode(text, encoding))
    clean = {"plans": tmp_path / "é.json", "moves": 100, "search": {"final_temperature": [1.0, 2.0]}}
    assert Manifest.of(read_definition(tmp_path / "sweep.toml")) == Manifest.of(read_definition(clean))


def test_a_settings_file_reads_back(tmp_path):
    recipe = Recipe("fihc,anneal", {"penalty": None, "levels": 3, "cooling": "linear"}, {"push_wall": 2.5})
    (tmp_path / "best.toml").write_text(recipe_text(recipe))
    assert read_recipe(tmp_path / "best.toml") == recipe


def test_a_new_weight_leaves_the_other_operators_and_its_own_parameters():
    table = {"Push-Wall": {"Weight": 6, "reach": 1}, "move_door": 2}
    assert reweighted(table, {"push_wall": 1.0}) == {"Push-Wall": {"weight": 1.0, "reach": 1}, "move_door": 2}


def test_an_initial_acceptance_displaces_the_profiles_first_temperature():
    """Else a sweep over it would make the same run again and again."""
    profile = improver.load_profile("wheelchair")
    assert Recipe().job(profile, 0, 1).settings.initial_temperature is not None
    assert Recipe(settings={"initial_acceptance": 0.5}).job(profile, 0, 1).settings.initial_temperature is None


@pytest.mark.parametrize(("kind", "key"), [("sweep", "held_out"), ("settings", "method")])
def test_the_schemas_are_printed(run, kind, key):
    assert key in json.loads(run("schema", kind).out)["properties"]


def test_the_default_settings_are_the_best_of_the_sweeps_in_bench():
    kept, standard = Path(__file__).parents[3] / "bench/sweeps", improver.load_profile("standard")
    for name, profile in (("renovation", improver.load_profile("wheelchair-circles")), ("standard", standard)):
        best = read_recipe(kept / f"{name}-best.toml")
        assert best.settings and best.job(profile, 0, 1).settings == Recipe().job(profile, 0, 1).settings
