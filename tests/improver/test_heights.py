"""Steps, thresholds and ramps: in the verdict, in the files and in the works."""

from dataclasses import replace

import pytest
import shapely
from pytest import approx

from improver import InputError, Occupant, improve, load_profile, read_plan, score, with_heights, write_plan
from plans.tracing.draw import draw
from tests.builders import (
    WHEELCHAIR,
    asking,
    door,
    dwelling,
    fixture,
    floor,
    in_a_row,
    profile,
    room,
    sample,
    turned,
    two_storeys,
    wall,
)

ROW = in_a_row("living", "bedroom")
CHAIR = WHEELCHAIR.model_copy(update={"width": 0.7, "length": 1.2})


def reaching(occupant=CHAIR, *more, **about):
    wanted = asking("reached", rooms="main"), asking("works_price", "wish"), *more
    return replace(profile(*wanted, occupant=occupant), **{"operators": {"put_back": 1}} | about)


def mended(plan, wanted=None, **options):
    result = improve(plan, wanted or reaching(), moves=50, workers=1, **options)
    (price,) = (each.value for each in result.after.findings if each.criterion == "works_price")
    assert price == approx(result.price)
    assert score(result.plan, wanted or reaching()).needs_met == result.needs_met
    return result


def kinds(result):
    return [work.kind for work in result.works]


def sunken(**parts):
    rooms = [room("a", "living", 1, 1), room("b", "living", 9, 1, level=-0.15)]
    return dwelling(
        floor(10, 4, [wall((4, 0), (4, 4), open=True)], rooms=rooms, doors=[door(0, 2, entrance=True)], **parts)
    )


@pytest.mark.parametrize("occupant", [CHAIR, WHEELCHAIR], ids=["driven", "circles"])
@pytest.mark.parametrize(
    ("heights", "named"),
    [
        ({"step": 0.45}, "the step of 0.45 m at the entrance"),
        ({"step": -0.1}, "the step of 0.10 m at the entrance"),
        ({"thresholds": {"a/b": 0.06}}, "the threshold of 0.06 m between"),
        ({"levels": {"B": 0.3}}, "the step of 0.30 m between"),
        ({"levels": {"b": 0.015}, "thresholds": {"b": 0.015}}, "with a threshold of 0.01 m"),
        ({"step": 0.02, "levels": {"a": 0.3, "b": 0.3}, "thresholds": {"b": 0.02}}, None),
    ],
)
def test_a_height_over_the_limit_fails_and_is_named(occupant, heights, named):
    verdict = score(with_heights(ROW, **heights), reaching(occupant))
    assert verdict.needs_met == (named is None)
    assert all(named in each.message for each in verdict.failures)


@pytest.mark.parametrize(
    ("person", "heights", "passes"),
    [
        ({}, {"step": 0.9, "thresholds": {"b": 0.2}}, True),
        ({"most_steps": 2}, {"step": 0.4}, True),
        ({"most_steps": 2}, {"step": 0.41}, False),
        ({"upstand": 0.03}, {"thresholds": {"b": 0.04}}, False),
        ({"stairs": False, "upstand": 0.18}, {"step": 0.18}, True),
    ],
)
def test_the_occupant_decides_what_can_be_crossed(person, heights, passes):
    assert score(with_heights(ROW, **heights), reaching(Occupant(**person))).needs_met == passes


def test_an_open_boundary_between_levels_is_a_step_and_stays_open():
    (failure,) = score(sunken(), reaching()).failures
    assert failure.room == "b" and "the step of 0.15 m" in failure.message
    assert score(sunken(), reaching(Occupant())).needs_met
    result = mended(sunken())
    assert result.needs_met and kinds(result) == ["ramp"]
    (after,) = result.plan.floors
    assert len(after.doors) == 1 and sum(each.open for each in after.walls) == 1


@pytest.mark.parametrize(
    ("ramp", "passes"),
    [
        (fixture("ramp", -3.95, 1.5, -0.3, 2.5, facing=180), True),
        (fixture("ramp", -3.95, 1.5, -0.3, 2.5), True),
        (fixture("ramp", -3.5, 1.5, -0.3, 2.5, facing=180), False),  # too steep
        (fixture("ramp", -3.95, 1.6, -0.3, 2.4, facing=180), False),  # too narrow
        (fixture("ramp", -4.95, 1.5, -1.3, 2.5, facing=180), False),  # it stops short of the door
        (fixture("ramp", -0.8, 0, -0.3, 4), False),  # wide, and not long
        (fixture("ramp", 0, 1.5, 3.7, 2.5, facing=0), False),  # on the higher side
        (fixture("step_lift", -1.8, 1.5, -0.3, 2.5), True),
    ],
)
def test_a_ramp_that_is_drawn_is_measured(ramp, passes):
    plan = with_heights(in_a_row("living", fixtures=[ramp]), step=0.3)
    assert score(plan, reaching()).needs_met == passes


def test_unknown_heights_are_noted_once():
    def noted(plan, occupant=CHAIR):
        return [note for note in score(plan, reaching(occupant)).notes if "gives no height" in note]

    (both,), (floors,) = noted(ROW), noted(with_heights(ROW, step=0))
    assert "entrance" in both and "floors" in floors and "entrance" not in floors
    assert noted(with_heights(ROW, step=0, thresholds={"a": 0})) == noted(ROW, Occupant()) == []


@pytest.mark.parametrize(
    ("heights", "message"),
    [
        ({"thresholds": {"b": -0.01}}, "threshold of the door at .* is -0.01 m"),
        ({"levels": {"b": 30}}, "level of b is 30 m"),
        ({"step": 45}, "step of the door at .* is 45 m"),
        ({"step": float("nan")}, "nan"),
        ({"levels": {"attic": 0.1}}, 'no room "attic"'),
        ({"stair_width": 0.8}, "no stair"),
    ],
)
def test_a_height_that_makes_no_sense_is_refused(heights, message):
    with pytest.raises(InputError, match=message):
        with_heights(ROW, **heights)


@pytest.mark.parametrize("degrees", [0, 33.3])
@pytest.mark.parametrize("step", [0.04, 0.45, 0.9])
def test_a_step_at_the_entrance_gets_a_ramp_clear_of_the_house(step, degrees):
    result = mended(turned(with_heights(ROW, step=step), degrees))
    assert not result.before.needs_met and result.needs_met and kinds(result) == ["ramp"]
    (drawn,) = draw(result.plan).floors
    house = shapely.union_all([each.outline for each in (*drawn.rooms, *drawn.walls)])
    assert all(each.outline.intersection(house).area < 0.001 for each in drawn.fixtures)
    assert result.works[0].details["run"] == approx(12 * step, abs=0.02)


def test_a_ramp_folds_where_the_ground_is_hemmed_in():
    sheds = [fixture("other", -9, y, -0.4, y + 0.5) for y in (-3.5, 7)] + [fixture("other", -4.5, -3, -4, 7)]
    result = mended(with_heights(in_a_row("living", fixtures=sheds), step=0.4))
    assert result.needs_met and "folded" in result.works[0].description


def test_a_step_lift_is_taken_where_it_is_cheaper_or_a_ramp_is_ruled_out():
    plan, dear = with_heights(ROW, step=0.6), load_profile("wheelchair").prices.model_copy(update={"ramp": 2000.0})
    assert kinds(mended(plan, without="ramp")) == kinds(mended(plan, reaching(prices=dear))) == ["step_lift"]
    (obstacle,) = mended(plan, without=["Ramp", "step-lift"]).obstacles
    assert obstacle.kind == "step" and "a ramp is ruled out, and a step lift is ruled out" in obstacle.description


@pytest.mark.parametrize(("porch", "is_mended"), [("balcony", True), ("corridor", False)])
def test_a_ramp_goes_on_the_lower_side_and_only_where_that_is_known(porch, is_mended):
    result = mended(in_a_row(porch, "living", doors=[door(4, 2, entrance=True, step=0.05)]))
    assert result.needs_met == is_mended == bool(result.plan.floors[0].fixtures)
    assert all(each.outline.centroid.x < 4 for each in result.plan.floors[0].fixtures)


def test_only_the_thresholds_that_are_in_the_way_are_lowered():
    result = mended(with_heights(in_a_row("living", "bedroom", "storage"), thresholds={"b": 0.06}))
    assert result.needs_met and [(work.kind, set(work.rooms)) for work in result.works] == [
        ("threshold_lowered", {*"ab"})
    ]


def test_a_budget_counts_the_ramp():
    result = mended(with_heights(ROW, step=0.45), budget=500)
    assert not result.needs_met and result.price == 0 and "the budget is 500" in result.obstacles[0].description


@pytest.mark.parametrize("locked", [False, True])
def test_a_narrow_entrance_is_widened_unless_it_is_locked(locked):
    result = mended(in_a_row("living", doors=[door(0, 2, 0.7, entrance=True, locked=locked)]))
    assert result.needs_met != locked and kinds(result) == ([] if locked else ["door_widened"])


def test_a_rule_sets_the_ramp_and_the_threshold():
    rules = asking("ramps", slope=0.05, width=1.2, landing=1.4), asking("thresholds", most=0.01)
    plan = with_heights(ROW, step=0.2, thresholds={"b": 0.015})
    assert not score(mended(plan).plan, reaching(CHAIR, rules[0])).needs_met
    result = mended(plan, reaching(CHAIR, *rules))
    assert result.needs_met and kinds(result) == ["threshold_lowered", "ramp"]
    assert (result.works[1].details["run"], result.works[1].details["width"]) == (4, 1.2)


@pytest.mark.parametrize("suffix", [".json", ".geojson", ".dxf", ".ifc", ".sh3d"])
def test_every_format_holds_the_heights_and_the_remedies(suffix, tmp_path):
    plan = mended(with_heights(two_storeys("stair"), step=0.3), reaching(Occupant(most_steps=1)), without="lift").plan
    lower, upper = with_heights(plan, thresholds={"entrance": 0.01}, levels={"down": -0.1}).floors
    upper = replace(upper, rooms=(replace(upper.rooms[0], for_others=True),))
    plan = replace(plan, floors=(lower, upper), links=(replace(plan.links[0], width=0.8, stairlift=True),))
    write_plan(plan, path := tmp_path / f"home{suffix}")
    again = read_plan(path)
    assert again.rooms == plan.rooms and (again.links[0].width, again.links[0].stairlift) == (0.8, True)
    assert [(each.step, each.threshold) for each in again.floors[0].doors] == [(0.3, 0.01)]
    assert sorted(each.type for each in again.floors[0].fixtures) == ["landing", "ramp"]
    assert score(again, reaching()).needs_met


def test_the_command_line_sets_heights(run):
    printed = run(
        "score", "sample:flat", "--profile", "ageing,france", "--entrance-step", "0,45", "--level", "store=-12cm"
    )
    assert "0.450 m" in printed.out
    assert "is no length" in run("score", "sample:flat", "--entrance-step", "high").err


def test_the_cottage_is_mended():
    result = improve(sample("cottage"), "wheelchair", moves=40_000, workers=1)
    assert result.needs_met and {"ramp", "threshold_lowered"} <= {*kinds(result)}


@pytest.mark.parametrize(("step", "passes"), [(1.2, True), (2.0, False)])
def test_a_step_lift_serves_only_so_high_a_step(step, passes):
    lift = fixture("step_lift", -1.8, 1.5, -0.3, 2.5, facing=180)
    verdict = score(with_heights(in_a_row("living", fixtures=[lift]), step=step), reaching())
    assert verdict.needs_met == passes
    assert passes or "a step lift serves at most 1.30 m" in verdict.failures[0].message


@pytest.mark.parametrize(
    ("step", "landing", "run", "fault"),
    [(0.3, 1.3, 3.7, ""), (0.3, 0, 3.7, "no landing"), (0.3, 1.05, 3.7, "landing of 1.05"), (0.9, 1.3, 11, "runs 11")],
)
def test_a_drawn_ramp_needs_its_landings_under_any_profile(step, landing, run, fault):
    top = [fixture("landing", -0.3 - landing, 1.5, -0.3, 2.5, facing=180)] if landing else []
    ramp = fixture("ramp", -0.3 - landing - run, 1.5, -0.3 - landing, 2.5, facing=180)
    plan = with_heights(in_a_row("living", fixtures=[*top, ramp]), step=step)
    hung = replace(plan.floors[0], doors=(replace(plan.floors[0].doors[0], leaf="sliding"),))
    failures = score(replace(plan, floors=(hung,)), reaching()).failures
    assert [fault in each.message for each in failures] == ([True] if fault else [])


@pytest.mark.parametrize(("level", "met"), [(0.012, True), (0.018, False)])
def test_a_rule_sees_a_low_step_in_an_open_boundary(level, met):
    rooms = [room("a", "living", 1, 1), room("b", "living", 7, 1, level=level)]
    plan = dwelling(floor(8, 4, [wall((4, 0), (4, 4), open=True)], rooms=rooms, doors=[door(0, 2, entrance=True)]))
    assert score(plan, profile(asking("thresholds", most=0.013))).needs_met == met
