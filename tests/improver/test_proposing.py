"""A change of the user's own, a correction under a proposal, and a refused work."""

import json
from dataclasses import replace

import pytest

import improver
from improver import (
    InputError,
    Refusal,
    carry_over,
    change_part,
    improve,
    load_profile,
    move_part,
    propose,
    resize_part,
)
from tests.builders import sample
from tests.improver.test_drafting import wall_at
from tests.improver.test_strategies import ageing, with_a_dining_room

FLAT, CHAIR = sample("flat"), load_profile("wheelchair")
BATHROOM_DOOR = FLAT.floors[0].doors[4]


@pytest.fixture(scope="module")
def found():
    return improve(FLAT, CHAIR, moves=8000, workers=1)


def lines(proposal):
    return sorted((work.kind, work.rooms, round(work.price)) for work in proposal.works)


def kinds(proposal):
    return [work.kind for work in proposal.works]


def has_doubt(proposal, words):
    return any(words in doubt for doubt in proposal.after.doubts)


def saved(plan, folder):
    improver.write_plan(plan, folder / "plan.json")
    return improver.read_plan(folder / "plan.json")


@pytest.mark.parametrize(
    ("home", "profile", "expected"),
    [
        (sample("cottage"), CHAIR, {"ramp", "threshold_lowered"}),
        (sample("cottage"), replace(CHAIR, without=("ramp",)), {"step_lift"}),
        (sample("house"), ageing(), {"stairlift", "lift"}),
        (with_a_dining_room("office"), CHAIR, {"bedroom_made", "shower_room_made"}),
    ],
)
def test_a_stored_plan_of_a_search_gets_the_searchs_works(home, profile, expected, tmp_path):
    proposals = improve(home, profile, moves=1000, workers=1).alternatives
    assert expected <= {kind for each in proposals for kind in kinds(each)}
    for each in proposals:
        again = propose(home, saved(each.plan, tmp_path), profile)
        assert lines(again) == lines(each) and again.price_range == pytest.approx(each.price_range, abs=0.05)
        assert (again.needs_met, again.strategy) == (each.needs_met, each.strategy)
        assert again.works[0].description == each.works[0].description


def test_a_search_goes_on_from_a_rebuilt_proposal(found, tmp_path):
    again = propose(FLAT, saved(found.plan, tmp_path), CHAIR)
    assert [(str(w), w.purpose) for w in again.works] == [(str(w), w.purpose) for w in found.works]
    assert again.score == pytest.approx(found.score) and not has_doubt(again, "not judged")
    assert improve(FLAT, CHAIR, moves=200, workers=1, start=again).score >= found.score - 1e-6


def test_an_own_change_is_priced_and_may_be_no_worse_than_the_home():
    wider = propose(FLAT, resize_part(FLAT, BATHROOM_DOOR, width=0.9), CHAIR)
    assert lines(wider) == [("door_widened", ("hall", "bathroom"), CHAIR.prices.door)]
    shut = replace(FLAT, floors=(replace(FLAT.floors[0], windows=FLAT.floors[0].windows[:1]),))
    assert {each.criterion for each in propose(FLAT, shut, CHAIR).after.failures} > {
        each.criterion for each in improver.score(shut, CHAIR).failures
    }


def test_a_change_that_no_price_covers_says_so(tmp_path):
    changed = move_part(FLAT, wall_at(FLAT, 0, 2), (-0.5, 0))
    proposal = propose(FLAT, changed, CHAIR)
    assert proposal.unpriced and has_doubt(proposal, "total is too low") and has_doubt(proposal, "not judged")
    improver.write_report(FLAT, CHAIR, tmp_path / "works.csv", result=proposal, language="fr")
    assert "Aucun prix" in (tmp_path / "works.csv").read_text(encoding="utf-8-sig")
    assert improve(FLAT, CHAIR, moves=200, workers=1, start=proposal).unpriced


def test_a_new_room_is_priced_by_its_wall_and_its_door():
    bare = replace(FLAT, floors=(replace(FLAT.floors[0], fixtures=()),))
    changed = improver.add_wall(bare, (0, 2.6), (1.05, 2.6), (1.05, 3.7), name="closet", snap=0.1)
    proposal = propose(bare, improver.add_door(changed, (0.5, 2.6), 0.7), CHAIR)
    assert set(kinds(proposal)) == {"wall_built", "door_added"} and has_doubt(proposal, "not judged")
    assert sum(work.quantity for work in proposal.works[:-1]) == pytest.approx(2.15)


def test_a_stairlift_on_a_narrow_stair_meets_no_need():
    house = improver.with_heights(sample("house"), stair_width=0.6)
    proposal = propose(house, change_part(house, house.links[0], stairlift=True), ageing())
    assert not proposal.needs_met and "0.60 m wide" in proposal.after.cannot_tell[-1] and proposal.unpriced


def test_renaming_and_locking_change_no_work(found):
    bathroom = next(room for room in FLAT.rooms if room.name == "bathroom")
    corrected = change_part(FLAT, bathroom, name="wet room", locked=True)
    assert not propose(FLAT, corrected, CHAIR).works
    kept = carry_over(found, FLAT, corrected, CHAIR)
    assert (kinds(kept), kept.price, kept.needs_met) == (kinds(found), found.price, True)
    assert "wet room" in kept.works[-1].rooms and has_doubt(kept, "locked")


def test_a_correction_keeps_a_proposal_unless_it_touches_its_works(found):
    corrected = move_part(FLAT, wall_at(FLAT, 2, 0), (0, -0.2), snap=0)
    kept = carry_over(found, FLAT, corrected, CHAIR)
    assert lines(kept) == lines(found)
    assert improver.room_size(kept.plan, "living room") == improver.room_size(corrected, "living room")
    assert carry_over(found, FLAT, resize_part(FLAT, BATHROOM_DOOR, width=0.72), CHAIR) is None


def test_a_refused_work_is_not_made_again_after_other_corrections(found):
    work = next(each for each in found.works if each.kind == "wall_down")
    stored = json.loads(json.dumps(Refusal.of(work).as_json()))
    home = FLAT
    for name in work.rooms:
        home = change_part(home, next(room for room in home.rooms if room.name == name), name=f"the {name}")
    result = improve(home, CHAIR, moves=3000, workers=1, refused=[stored], start=carry_over(found, FLAT, home, CHAIR))
    assert result.works and not any(map(Refusal.of(stored).covers, result.works))
    assert not any(part.locked for part in (*result.plan.rooms, *result.plan.floors[0].walls))


def test_a_refusal_that_is_in_the_way_is_named(found):
    work = next(each for each in found.works if each.details.get("fixture") == "bathtub")
    result = improve(FLAT, CHAIR, moves=1000, workers=1, refused=[work], start=found)
    assert not result.needs_met and result.obstacles[0].kind == "refusal" and "bathtub" in str(result.obstacles[0])
    assert {each.type for each in result.plan.floors[0].fixtures} >= {"bathtub"}


def test_a_refused_ramp_gives_way_to_a_step_lift():
    cottage = sample("cottage")
    first = improve(cottage, CHAIR, moves=10, workers=1)
    ramp = next(each for each in first.works if each.kind == "ramp")
    second = improve(cottage, CHAIR, moves=10, workers=1, refused=[ramp], start=first)
    assert "step_lift" in kinds(second) and "ramp" not in kinds(second)


@pytest.mark.parametrize("bad", ["wall", {"kind": "wall_down"}, {"kind": "paint", "floor": "", "place": [0, 0]}])
def test_only_a_work_can_be_refused(bad):
    with pytest.raises(InputError):
        improve(FLAT, CHAIR, moves=0, refused=[bad])
