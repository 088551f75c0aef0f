"""The case file."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

import improver
from improver import InputError

STORED = Path(__file__).parents[1] / "promises/stored/version-1/visit.case"


def test_a_home_that_is_half_drawn_is_kept(tmp_path):
    home = improver.add_floor(improver.new_plan("mine"), "upper")
    for drawn in (home, improver.add_room(home, "attic", width=3, depth=4, floor="upper")):
        improver.write_case(improver.Case(home=drawn, profile=improver.load_profile("ageing")), tmp_path / "a.case")
        again = improver.read_case(tmp_path / "a.case").home
        assert (again.name, again.rooms) == ("mine", drawn.rooms)
        assert [(floor.name, floor.elevation) for floor in again.floors] == [("ground", 0), ("upper", 2.7)]


def test_a_searched_proposal_comes_back_with_its_price_and_its_verdict(tmp_path):
    home, profile = improver.read_plan("sample:flat"), improver.load_profile("wheelchair")
    found = improver.improve(home, profile, moves=5000, workers=1)
    improver.write_case(improver.Case(home=home, profile=profile, proposals=(found,)), tmp_path / "a.case")
    (again,) = improver.read_case(tmp_path / "a.case").proposals
    assert found.works and (again.price, again.needs_met) == (pytest.approx(found.price, abs=1), found.needs_met)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_another_encoding_gives_the_same_case(tmp_path, encoding):
    (tmp_path / "a.case").write_bytes(STORED.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert improver.read_case(tmp_path / "a.case").home == improver.read_case(STORED).home


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"version": 2}, "Upgrade"),
        ({"kind": "plan"}, "not a case"),
        ({"profile": "extends = '/other.toml'"}, "not built in"),
        ({"profile": "[[wish]]\ncriterion = 'code.py:Mine'"}, "not built in"),
        ({"answers": {"mobility": "wings"}}, "wings"),
        ({"home": None}, "no home"),
        ({"proposals": [{"plan": {}}] * 25}, "at most 24"),
        ({"underlay": {"image": "PHN2Zz4=", "width": 1, "height": 1}}, "picture is damaged"),
    ],
)
def test_a_wrong_case_is_refused_with_its_cause(tmp_path, changes, words):
    (tmp_path / "a.case").write_text(json.dumps(json.loads(STORED.read_bytes()) | changes))
    with pytest.raises(InputError, match=rf"a\.case.*{words}"):
        improver.read_case(tmp_path / "a.case")


def test_what_would_not_open_again_is_not_written(tmp_path):
    case = improver.read_case(STORED)
    with pytest.raises(InputError, match="at most 200"):
        improver.write_case(replace(case, refused=case.refused * 201), tmp_path / "a.case")
    assert not list(tmp_path.iterdir())
