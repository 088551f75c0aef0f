"""Rankings and their statistics, on made-up runs whose answers are known."""

import random
from types import SimpleNamespace

from pytest import approx

from criteria.rank import Rank
from improver.search.recipe import Recipe
from improver.sweep.adaptive import tune
from improver.sweep.axes import Interval
from improver.sweep.heat_maps import heat_map_by_plan, heat_map_by_settings, settings_by_influence
from improver.sweep.manifest import Stage
from improver.sweep.ranking import holm, summarise
from improver.sweep.result import Run, merit


def summarised(merit_of, recipes, plans=8, seeds=2, less=0):
    stage = Stage(plans={str(plan): "" for plan in range(plans)}, seeds=tuple(range(seeds)))
    manifest = SimpleNamespace(tuning=stage, held_out=None, profiles={"p": ""}, complete=True)
    runs = [
        Run(stage="tuning", recipe=recipe, plan=str(plan), profile="p", seed=seed, merit=merit_of(recipe, plan, seed))
        for recipe in recipes
        for plan in range(plans)
        for seed in range(seeds)
    ][less:]
    random.Random(0).shuffle(runs)
    return summarise(manifest, runs)


def slight_lead(recipe, plan, seed):
    return plan / 10 + (recipe.method == "anneal") * (0.001 + plan / 1e5 + seed / 1e7)


def test_pairing_finds_a_small_lead_among_plans_that_differ_far_more():
    """Eight plans that all agree give p = 2 / 2**8. Were seeds counted as plans, it would be far smaller."""
    best, other = summarised(slight_lead, [Recipe("fihc"), Recipe("anneal")]).ranking
    assert (best.recipe.method, best.p_value, other.p_value) == ("anneal", None, approx(2 / 2**8))
    assert other.interval[1] > best.interval[0], "unpaired, they overlap"
    assert -0.0011 < other.difference_interval[0] < other.difference < other.difference_interval[1] < -0.001


def test_with_few_plans_each_run_counts():
    _, other = summarised(slight_lead, [Recipe("fihc"), Recipe("anneal")], plans=2, seeds=3).ranking
    assert other.p_value == approx(2 / 2**6)


def test_equal_recipes_are_not_told_apart():
    _, other = summarised(lambda _, plan, seed: plan / 10, [Recipe("fihc"), Recipe("anneal")]).ranking
    assert (other.p_value, other.difference_interval) == (1, (0, 0))


def test_a_recipe_that_lacks_its_hardest_run_is_not_ranked():
    assert [s.recipe.method for s in summarised(slight_lead, [Recipe("fihc"), Recipe()], less=1).ranking] == ["anneal"]


def test_holms_correction():
    assert holm({0: 0.04, 1: 0.01, 2: 0.03, 3: 0.6}) == approx({1: 0.04, 2: 0.09, 0: 0.09, 3: 0.6})


def test_a_near_miss_ranks_below_any_plan_that_meets_the_needs_and_above_a_far_one():
    assert merit(Rank(0, 0, 0.99)) > merit(Rank(0, 0.01, 0)) > merit(Rank(0.2, 0.1, 0)) > merit(Rank(0, 7, 0)) == -1


def test_a_heat_map_holds_the_mean_of_each_pair_of_values():
    recipes = [Recipe(settings={"levels": a, "tabu": b}) for a in (10, 2) for b in (0, 1)]
    runs = summarised(lambda r, plan, _: r.settings["levels"] / 100 + r.settings["tabu"] / 2, recipes).runs
    heat_map = heat_map_by_settings(runs, "levels", "tabu")
    assert settings_by_influence(runs) == ["tabu", "levels"] and (heat_map.columns, heat_map.rows) == (
        ["2", "10"],
        ["0", "1"],
    )
    assert heat_map.cells.ravel() == approx([0.02, 0.1, 0.52, 0.6])


def test_a_heat_map_of_an_unfinished_sweep_shows_the_runs_that_are_in():
    runs = summarised(slight_lead, [Recipe("anneal"), Recipe("fihc")], plans=2, seeds=1).runs
    ranked = {m: [r for r in runs if (r.recipe.method, r.plan) == (m, p)] for m, p in (("anneal", "0"), ("fihc", "1"))}
    assert heat_map_by_plan(ranked).cells.diagonal() == approx([0, 0])


def test_adaptive_tuning_closes_in_on_the_best_value():
    """Of 20 blind draws, four would be expected that near."""
    axes, asked = {"steering": Interval(0, 1, log=False, whole=False)}, []

    def evaluator(recipes):
        asked.extend(recipe.settings["steering"] for recipe in recipes)
        return [-abs(recipe.settings["steering"] - 0.8) for recipe in recipes]

    tune(SimpleNamespace(trials=40, batch=2, strategy_seed=0, methods=("anneal",), axes_of=lambda _: axes), evaluator)
    assert sum(abs(value - 0.8) < 0.1 for value in asked[20:]) >= 10
