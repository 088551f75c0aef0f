"""What every search promises, whatever its operators and temperatures happen to find."""

import math
import threading
from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx

from improver import InputError, improve, score
from improver.search.anneal import temperatures
from improver.search.methods import METHODS
from improver.search.settings import SearchSettings
from tests.builders import asking, in_a_row, profile, sample, studio
from tests.oracles.validity import check_renovation

ROW = in_a_row("living", "bedroom")  # 15.8 m² each
WITHIN_REACH = profile(asking("area_between", "wish", rooms="a", least=18, most=23))
OUT_OF_REACH = profile(asking("largest", "wish", rooms="a", area=1000))
PLATEAU = profile(asking("room_exists", "wish", rooms="wc"))  # no move changes its grade
SLIDING = {"slide_wall": 1}
PLENTY = 200_000
EACH_METHOD = pytest.mark.parametrize("method", METHODS)


def search(wanted, method="anneal", *, plan=ROW, moves=2000, workers=1, operators=SLIDING, **about):
    return improve(plan, wanted, method=method, moves=moves, workers=workers, operators=operators, **about)


def accepted(result):
    return sum(tally.accepted for tally in result.operators)


def improved(result):
    return sum(tally.improved for tally in result.operators)


def rounded(rank):
    return tuple(round(part, 6) for part in rank)


@EACH_METHOD
def test_a_wish_within_reach_is_met_and_the_search_stops_there(method):
    result = search(WITHIN_REACH, method, moves=PLENTY)
    assert result.before.score < result.score == score(result.plan, WITHIN_REACH).score == 1
    assert result.scored_moves < PLENTY / 10 and not result.stopped


@EACH_METHOD
def test_a_failing_need_is_climbed_although_the_score_stays_at_nothing(method):
    result = search(profile(asking("area_at_least", rooms="a", area=40)), method)
    assert result.score == 0 and 0 < result.after.rank.need_miss < result.before.rank.need_miss


@EACH_METHOD
def test_no_wish_is_bought_with_a_need_and_no_need_with_a_rule(method):
    need = asking("area_at_least", rooms="a", area=25)
    wanted = profile(asking("area_at_most", "rule", rooms="a", area=20), need, asking("largest", "wish", rooms="b"))
    after = search(wanted, method).after
    assert after.rank.rule_miss == 0
    assert 15.8 < next(each.value for each in after.findings if each.role == "need") <= 20


@EACH_METHOD
@pytest.mark.parametrize(("name", "wanted"), [("flat", "wheelchair-circles"), ("house", "standard")])
def test_the_plan_is_valid_scores_as_reported_and_never_ranks_below_the_input(method, name, wanted):
    result = search(wanted, method, plan=sample(name), operators=None, moves=1500)
    check_renovation(sample(name), result.plan)
    assert rounded(result.after.rank) <= rounded(result.before.rank) == rounded(score(sample(name), wanted).rank)
    # Not the converse: a need about the works has nothing to judge once they are taken as built.
    assert score(result.plan, wanted).needs_met or not result.needs_met


@EACH_METHOD
def test_where_every_move_is_for_the_worse_the_input_comes_back(method):
    wanted = profile(asking("keeps_size", "rule", share=1), *OUT_OF_REACH.requirements)
    result = search(wanted, method, settings={"initial_temperature": 1e6})
    assert result.scored_moves > 0 and result.after == result.before
    assert score(result.plan, wanted) == result.before


def test_random_search_takes_every_valid_move():
    result = search(OUT_OF_REACH, "random", settings={"calibration": 0})
    assert improved(result) < accepted(result) == result.scored_moves == 2000


@pytest.mark.parametrize("method", ["fihc", "bihc"])
def test_climbers_take_only_gains_and_give_up_after_one_barren_neighbourhood(method):
    settings = {"calibration": 0, "neighbourhood": 40}
    climb = search(OUT_OF_REACH, method, moves=PLENTY, settings=settings)
    assert 0 < improved(climb) == accepted(climb) and climb.scored_moves < PLENTY
    plateau = search(PLATEAU, method, settings=settings)
    assert (accepted(plateau), plateau.scored_moves) == (0, 40)


def test_best_improvement_takes_one_move_a_neighbourhood_and_first_improvement_does_not_wait():
    first, best = (
        search(OUT_OF_REACH, method, moves=100, settings={"calibration": 0, "neighbourhood": 100})
        for method in ("fihc", "bihc")
    )
    assert accepted(best) == 1 < accepted(first)


def annealed(temperature, **settings):
    fixed = {"calibration": 0, "initial_temperature": temperature, "final_temperature": temperature}
    return search(OUT_OF_REACH, settings=fixed | settings)


def test_annealing_takes_losses_when_hot_and_hardly_any_when_cold():
    hot, cold = annealed(100), annealed(1e-12)
    assert accepted(hot) > 0.95 * hot.scored_moves
    assert accepted(cold) < 0.05 * cold.scored_moves


def test_losses_below_the_least_degradation_are_refused():
    assert accepted(annealed(100, least_degradation=1)) < 0.05 * accepted(annealed(100))


def test_a_level_ends_at_either_of_its_caps():
    assert annealed(100, levels=4, attempts_per_level=50).scored_moves == 4 * 50
    assert accepted(annealed(100, levels=4, attempts_per_level=50, accepted_per_level=7)) == 4 * 7


SEEN = {"count": 2, "largest": 0.2, "logs": math.log(0.2) + math.log(0.002)}


@pytest.mark.parametrize(("cooling", "middle"), [("geometric", 0.1), ("linear", 0.505)])
def test_the_temperature_falls_from_the_first_to_the_last(cooling, middle):
    settings = SearchSettings(initial_temperature=1, final_temperature=0.01, levels=3, cooling=cooling)
    assert temperatures(settings, SEEN) == approx([1, middle, 0.01])


@pytest.mark.parametrize(("which", "degradation"), [("largest", 0.2), ("typical", 0.02)])
def test_the_first_temperature_accepts_a_degradation_as_often_as_asked(which, degradation):
    schedule = temperatures(SearchSettings(initial_acceptance=0.3, calibrate_on=which), SEEN)
    assert math.exp(-degradation / schedule[0]) == approx(0.3)
    assert all(hotter > colder > 0 for hotter, colder in pairwise(schedule))


@pytest.mark.parametrize("chain", ["random,fihc", " Random , FIHC", ["random", "fihc"]])
def test_chained_methods_share_the_budget(chain):
    """On a plateau random search takes all of its half, and the climber gives up after one neighbourhood."""
    result = search(PLATEAU, chain, settings={"calibration": 0, "neighbourhood": 40})
    assert (accepted(result), result.scored_moves) == (1000, 1040)


def test_a_chain_goes_on_from_the_best_plan_and_hands_on_the_moves_left():
    settings = {"calibration": 0, "neighbourhood": 40}
    alone, chained = (search(OUT_OF_REACH, method, moves=6000, settings=settings) for method in ("fihc", "fihc,random"))
    assert alone.scored_moves < 3000 and chained.scored_moves == 6000
    assert chained.score >= alone.score


@pytest.mark.parametrize("workers", [1, 2, 3])
@pytest.mark.parametrize("method", ["random", "anneal"])
def test_the_workers_score_as_many_moves_as_asked_between_them(method, workers):
    result = search(OUT_OF_REACH, method, moves=1001, workers=workers)
    assert result.scored_moves == sum(tally.valid for tally in result.operators) == 1001


@EACH_METHOD
def test_stagnation_ends_a_search(method):
    result = search(PLATEAU, method, moves=PLENTY, settings={"stagnation": 300, "neighbourhood": PLENTY})
    assert 300 <= result.scored_moves < 3000


@pytest.mark.parametrize("budget", [{"moves": 0}, {"moves": None, "seconds": 0}])
def test_no_budget_gives_the_input_back(budget):
    result = search(OUT_OF_REACH, **budget)
    assert (result.scored_moves, result.after) == (0, result.before)


@EACH_METHOD
def test_a_plan_that_no_operator_can_change_ends_the_search(method):
    result = search(profile(asking("largest", "wish", area=99)), method, plan=studio(), moves=PLENTY)
    assert (result.scored_moves, result.after) == (0, result.before)


@EACH_METHOD
def test_the_stop_event_ends_the_search_with_the_best_so_far(method):
    stop, seen = threading.Event(), []

    def stop_once_under_way(progress):
        seen.append(progress)
        if progress.scored_moves > 1000:
            stop.set()

    endless = {"moves": 10**7, "settings": {"neighbourhood": 10**7}}
    result = search(OUT_OF_REACH, method, workers=2, stop=stop, progress=stop_once_under_way, **endless)
    assert result.stopped and result.scored_moves < 10**7 / 2
    assert result.score == approx(seen[-1].score) and result.score > result.before.score


def test_progress_only_goes_forward_and_ends_at_the_result():
    seen = []
    result = search(OUT_OF_REACH, moves=20_000, progress=seen.append)
    assert tuple(seen) == result.history and (seen[-1].share, seen[-1].scored_moves) == (1, 20_000)
    assert all(a.scored_moves <= b.scored_moves and a.score <= b.score + 1e-9 for a, b in pairwise(seen))


def test_an_error_in_the_listener_ends_the_workers_and_reaches_the_caller():
    def broken(_):
        raise ZeroDivisionError

    threads = threading.active_count()
    with pytest.raises(ZeroDivisionError):
        search(OUT_OF_REACH, moves=10**7, workers=2, progress=broken)
    assert threading.active_count() == threads


@pytest.mark.parametrize("workers", [1, 2])
@EACH_METHOD
def test_the_same_seed_and_moves_give_the_same_plan(method, workers):
    first, again, other = (
        search(
            "wheelchair-circles", method, plan=sample("flat"), operators=None, moves=1000, workers=workers, seed=seed
        )
        for seed in (7, 7, 8)
    )
    assert (first.plan, first.operators) == (again.plan, again.operators)
    assert first.operators != other.operators


def test_settings_override_the_profiles_one_by_one():
    wanted = replace(PLATEAU, search={"calibration": 0, "neighbourhood": 40})
    assert search(wanted, "fihc").scored_moves == 40
    assert search(wanted, "fihc", settings={"neighbourhood": 60}).scored_moves == 60


def test_operators_are_drawn_by_weight_and_not_at_all_with_none():
    result = search(PLATEAU, "random", operators={"slide_wall": 9, "move_door": {"weight": 1}, "add_door": 0})
    drawn = {tally.name: tally.drawn for tally in result.operators}
    assert drawn.keys() == {"slide_wall", "move_door"} and 6 < drawn["slide_wall"] / drawn["move_door"] < 13


@pytest.mark.parametrize(
    ("about", "told"),
    [
        ({"method": "aneal"}, 'no method "aneal". Did you mean "anneal"'),
        ({"method": "fihc,"}, 'no method "". Choose from'),
        ({"method": []}, "Choose from: anneal"),
        ({"seconds": 1}, "only one of them"),
        ({"moves": -1}, "moves cannot be -1"),
        ({"moves": None, "seconds": math.nan}, "seconds cannot be nan"),
        ({"moves": None, "seconds": math.inf}, "seconds cannot be inf"),
        ({"seed": -1}, "seed cannot be -1"),
        ({"workers": 0}, "workers cannot be 0. Give 1 to"),
        ({"settings": {"level": 3}}, 'unknown setting "level". Did you mean "levels"'),
        ({"settings": {"levels": 0}}, '"levels" cannot be 0'),
        ({"settings": {"initial_acceptance": 1}}, '"initial_acceptance" cannot be 1'),
        ({"settings": {"initial_temperature": -1}}, '"initial_temperature" cannot be -1'),
        ({"settings": {"cooling": "fast"}}, "'geometric' or 'linear'"),
        ({"operators": {"slide_wal": 1}}, 'unknown operator "slide_wal". Did you mean "slide_wall"'),
        ({"operators": {"slide_wall": -1}}, 'operator slide_wall: "weight" cannot be -1'),
        ({"operators": {"slide_wall": 0}}, "weight above 0"),
        ({"operators": {"slide_wall": {"raech": 1}}}, 'Did you mean "reach"'),
    ],
)
def test_bad_settings_are_refused_with_a_remedy(about, told):
    with pytest.raises(InputError, match=told):
        search(OUT_OF_REACH, **about)


def test_a_bad_setting_in_a_profile_is_placed_there():
    with pytest.raises(InputError, match=r'mine, \[search\]: "levels" cannot be 0'):
        search(replace(PLATEAU, name="mine", search={"levels": 0}))
