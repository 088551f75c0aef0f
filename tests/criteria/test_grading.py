"""How grades add up to a score and a rank. Rooms a, b and c have 15.8, 15.6 and 15.8 m²."""

import pytest
from pytest import approx

from criteria.evaluator import Evaluator
from improver import InputError, score
from plans.kernel.tables import MAX_CRITERIA
from plans.packing.packed import PackedPlan
from tests.builders import asking, door, dwelling, findings, fixture, floor, in_a_row, profile, room, studio, wall

ROW = in_a_row("living", "bathroom", "bedroom")


def graded(grade, role="wish", **about):
    """A requirement that gives the studio of 16 m² this grade."""
    return asking("largest", role, area=16 / grade, **about)


def judged(*requirements, plan=None):
    return score(plan or studio(), profile(*requirements))


def test_the_score_is_the_weighted_mean_of_the_wishes():
    verdict = judged(graded(0.5, weight=3), graded(0.8), graded(1, "need"), graded(1, "rule"))
    assert (verdict.score, verdict.needs_met, verdict.failures) == (approx((3 * 0.5 + 0.8) / 4), True, ())
    assert verdict.rank == approx((0, 0, 1 - verdict.score))


def test_only_the_ratio_of_the_weights_matters_and_no_weight_is_no_say():
    assert judged(graded(0.5, weight=300), graded(0.8, weight=100), graded(0.1, weight=0)).score == approx(0.575)


@pytest.mark.parametrize("wishes", [(), (graded(0.5, weight=0),)], ids=["none", "weightless"])
def test_with_no_wishes_a_plan_that_meets_its_needs_is_perfect(wishes):
    assert judged(graded(1, "need"), *wishes).score == 1


@pytest.mark.parametrize("role", ["rule", "need"])
def test_the_score_is_nothing_where_a_rule_or_a_need_fails_however_narrowly(role):
    verdict = judged(graded(0.999, role), graded(0.8))
    assert (verdict.score, verdict.needs_met, verdict.wishes) == (0, False, approx(0.8))
    assert [each.role for each in verdict.failures] == [role]
    assert (verdict.rank.rule_miss > 0, verdict.rank.need_miss > 0) == (role == "rule", role == "need")


@pytest.mark.parametrize(("threshold", "counted"), [(0.4, 0.5), (0.5, 0.5), (0.51, 0), (1, 0)])
def test_a_wish_below_its_threshold_counts_nothing_but_fails_nothing(threshold, counted):
    verdict = judged(graded(0.5, threshold=threshold), graded(1))
    assert (verdict.score, verdict.needs_met) == (approx((counted + 1) / 2), True)


def test_a_wish_on_several_rooms_is_their_mean_and_its_threshold_is_on_that_mean():
    mean = (15.8 + 15.6 + 15.8) / 60
    assert judged(asking("largest", "wish", area=20, threshold=0.785), plan=ROW).score == approx(mean)
    assert judged(asking("largest", "wish", area=20, threshold=0.788), plan=ROW).score == 0


def test_a_wish_on_rooms_that_the_plan_lacks_is_left_out_of_the_mean():
    assert judged(graded(0.5), graded(1, rooms="kitchen", weight=9)).score == approx(0.5)


def test_misses_add_up_over_rooms_and_needs():
    verdict = judged(asking("area_at_least", area=15.7), asking("area_at_least", area=20), plan=ROW)
    assert sorted(each.room for each in verdict.failures) == ["a", "b", "b", "c"]
    assert verdict.rank.need_miss == approx(sum(each.miss for each in verdict.failures))


def test_rules_rank_before_needs_and_needs_before_wishes():
    grades = [(1, 1, 1), (1, 1, 0.1), (1, 0.99, 1), (1, 0.1, 1), (0.99, 1, 1)]
    ranks = [judged(graded(rule, "rule"), graded(need, "need"), graded(wish)).rank for rule, need, wish in grades]
    assert ranks == sorted(set(ranks))


def test_findings_come_worst_first():
    verdict = judged(graded(1, "rule"), graded(0.2), graded(0.9, "need"), graded(0.5, "need"), graded(0.95, "rule"))
    assert [each.grade for each in verdict.findings] == approx([0.95, 0.5, 0.9, 0.2, 1])


def test_with_any_one_room_is_enough_and_the_others_are_not_reported():
    verdict = judged(asking("area_at_most", area=15.7, any=True), plan=ROW)
    assert (verdict.score, [each.room for each in verdict.findings]) == (1, ["b"])


def test_with_any_the_nearest_miss_counts_and_every_candidate_is_reported():
    verdict = judged(asking("area_at_most", area=15, any=True), plan=ROW)
    misses = {each.room: each.miss for each in verdict.failures}
    assert misses.keys() == set("abc") and verdict.rank.need_miss == misses["b"] < misses["a"]


def test_with_any_a_wish_takes_its_best_room():
    assert judged(asking("largest", "wish", area=20, any=True), plan=ROW).score == approx(15.8 / 20)


@pytest.mark.parametrize(
    ("choice", "rooms"),
    [
        ({}, "abcd"),
        ({"rooms": "all"}, "abcde"),
        ({"rooms": "main"}, "ad"),
        ({"rooms": "private"}, "bcd"),
        ({"rooms": ["A", "Bathroom"]}, "abc"),
        ({"but": ["b", "main"]}, "c"),
        ({"rooms": "bathroom", "preferring": "toilet"}, "c"),
        ({"rooms": "bathroom", "preferring": "bathtub"}, "bc"),
    ],
)
def test_rooms_are_chosen_by_name_type_group_and_fixture(choice, rooms):
    kinds = "living", "bathroom", "bathroom", "bedroom", "balcony"
    plan = in_a_row(*kinds, fixtures=[fixture("toilet", 10, 0, 10.4, 0.7)])
    assert findings(plan, "area_at_least", area=1, **choice).keys() == set(rooms)


def test_an_unknown_room_is_refused_with_the_requirement_that_names_it():
    with pytest.raises(InputError, match=r'mine, wish largest: the plan has no room "bedrom". Did you mean "bedroom"'):
        score(ROW, profile(asking("largest", "wish", rooms="bedrom"), name="mine"))


def test_more_criteria_than_the_kernel_holds_are_refused():
    assert judged(*[graded(0.5)] * MAX_CRITERIA).score == approx(0.5)
    with pytest.raises(InputError, match=f"more than {MAX_CRITERIA} criteria"):
        judged(*[graded(0.5)] * (MAX_CRITERIA + 1))


@pytest.mark.parametrize("role", ["rule", "need"])
def test_with_or_no_worse_a_defect_of_the_input_is_reported_and_does_not_fail_it(role):
    verdict = judged(graded(0.5, role, or_no_worse=True))
    (found,) = verdict.findings
    assert (verdict.score, found.met, found.fails, found.grade) == (1, False, False, approx(0.5))


def parted_at(x):
    rooms = [room("a", "living", 1, 1), room("b", "bedroom", 7, 1)]
    return dwelling(floor(8, 4, [wall((x, 0), (x, 4))], rooms=rooms, doors=[door(0, 2, entrance=True)]))


def miss_after_moving_the_wall(start, end, **about):
    evaluator = Evaluator(PackedPlan(parted_at(start)), profile(asking("area_at_least", or_no_worse=True, **about)))
    xs = evaluator.packed.state["vertices"]["x"][: evaluator.packed.state["counts"]["vertices"]]
    xs[xs == evaluator.packed.frame.inward((start, 0))[0]] += end - start
    return evaluator.grade_afresh().need_miss


@pytest.mark.parametrize(
    ("end", "fails"),
    [(3, False), (3.2, False), (2.99, True), (4.5, True)],
    ids=["as it was", "better but still short", "worse", "mended at the cost of a room that was sound"],
)
def test_with_or_no_worse_each_room_is_held_to_what_it_had(end, fails):
    assert (miss_after_moving_the_wall(3, end, area=15) > 0) == fails


@pytest.mark.parametrize(("end", "fails"), [(2.5, False), (5, False), (4, True)])
def test_with_any_and_or_no_worse_the_best_room_is_held_to_what_the_best_had(end, fails):
    assert (miss_after_moving_the_wall(3, end, area=30, any=True) > 0) == fails


def test_with_or_no_worse_what_could_not_be_measured_does_not_fail():
    wanted = asking("distance_at_most", rooms="a", to="b", or_no_worse=True)
    verdict = judged(wanted, plan=parted_at(4))
    assert verdict.needs_met and not verdict.findings[0].met
