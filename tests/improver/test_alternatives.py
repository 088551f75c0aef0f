"""Budgets, alternatives, and what stands in the way."""

import json
from dataclasses import replace
from itertools import combinations

import pytest
from typer.testing import CliRunner

from improver import InputError, improve, read_plan
from improver.cli import app
from improver.search.diversity import DOOR, FIXTURE, GREW, LEAST_DISTANCE, distance
from tests.builders import asking, door, in_a_row, profile, sample, two_storeys
from tests.oracles.validity import check_renovation

NARROW_DOOR = in_a_row("living", "bedroom", width=0.7)


def mend(plan, moves=20_000, **options):
    return improve(plan, "wheelchair-circles", moves=moves, workers=1, **options)


def test_a_budget_that_suffices_changes_nothing():
    result = mend(NARROW_DOOR, budget=800)
    assert (result.needs_met, result.price, result.obstacles) == (True, 800, ())


@pytest.mark.parametrize("budget", [0, 799])
def test_a_budget_that_is_too_small_is_kept_and_named(budget):
    result = mend(NARROW_DOOR, budget=budget)
    assert result.price <= budget and not result.needs_met
    assert "lack 0.14 m" in str(result.after.failures[0])
    (obstacle,) = result.obstacles
    assert obstacle.kind == "budget" and obstacle.description.endswith("costs 800")


def test_a_budget_holds_where_the_input_breaks_a_rule():
    """Mending a rule outranks all else, but for the budget."""
    plan = in_a_row("living", "bathroom", width=0.5)
    assert improve(plan, "standard", moves=5000, workers=1).price > 700
    assert improve(plan, "standard", moves=5000, workers=1, budget=700).price <= 700


def test_a_locked_wall_in_the_way_is_named():
    plan = in_a_row("living", "bedroom", width=0.7, partition={"locked": True})
    result = mend(plan)
    assert (result.needs_met, result.plan) == (False, plan)
    assert [str(each) for each in result.obstacles] == ['the locked wall of "a" and "b", at (4.00, 2.00)']


def test_a_locked_room_and_the_budget_are_both_named_where_both_must_give():
    (floor,) = NARROW_DOOR.floors
    plan = replace(NARROW_DOOR, floors=(replace(floor, rooms=(floor.rooms[0], replace(floor.rooms[1], locked=True))),))
    lock, budget = mend(plan, budget=100).obstacles
    assert (lock.kind, budget.kind) == ("lock", "budget") and 'the lock on "b"' in lock.description


def test_a_lock_that_is_not_in_the_way_is_not_named():
    """The outer walls are."""
    doors = [door(0, 2, entrance=True), door(4, 2, locked=True)]
    plan = in_a_row("living", "bedroom", doors=doors)
    result = improve(plan, profile(asking("area_at_least", area=900)), moves=4000, workers=1)
    assert not result.needs_met and result.obstacles == ()


def test_a_stair_in_the_way_is_named():
    (obstacle,) = mend(two_storeys("stair"), 500, without="lift").obstacles
    assert obstacle.kind == "stair" and "from ground to upper" in obstacle.description


def test_alternatives_meet_the_needs_and_differ_in_kind():
    plan = sample("flat")
    result = mend(plan, 300_000, alternatives=3)
    assert result.alternatives[0].plan == result.plan and len(result.alternatives) == 3
    assert [each.score for each in result.alternatives] == sorted((e.score for e in result.alternatives), reverse=True)
    for each in result.alternatives:
        assert each.needs_met and (each.distance >= LEAST_DISTANCE or each.plan == result.plan)
        check_renovation(plan, each.plan)
    for one, other in combinations(result.alternatives, 2):
        assert {str(work) for work in one.works} != {str(work) for work in other.works}


def test_the_distance_is_the_share_of_traits_not_in_common():
    assert distance(frozenset({(GREW, 1), (DOOR, 0)}), frozenset({(FIXTURE, 2), (DOOR, 0)})) == 2 / 2.25
    assert distance(frozenset(), frozenset()) == 0


def test_the_command_numbers_its_alternatives(tmp_path):
    options = [
        "--profile",
        "wheelchair-circles",
        "--moves",
        "100000",
        "--workers",
        "1",
        "--alternatives",
        "2",
        "--json",
    ]
    run = CliRunner().invoke(app, ["improve", "sample:flat", "-o", str(tmp_path / "out.json"), *options])
    printed = json.loads(run.stdout)
    assert [each["file"] for each in printed["alternatives"]] == [str(tmp_path / n) for n in ("out.json", "out-2.json")]
    assert read_plan(tmp_path / "out.json") != read_plan(tmp_path / "out-2.json")
    assert printed["price"] == pytest.approx(sum(work["price"] for work in printed["works"]))


@pytest.mark.parametrize(
    "options", [{"budget": -1}, {"budget": float("nan")}, {"alternatives": 0}, {"alternatives": 99}]
)
def test_a_senseless_budget_or_count_is_refused(options):
    with pytest.raises(InputError, match=next(iter(options))):
        mend(NARROW_DOOR, **options)
