"""What holds after any sequence of moves, whether or not they are good ones."""

import random

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from improver import load_profile, score
from operators.catalogue import OPERATORS
from tests.builders import SUBJECTS, subject, traced
from tests.driving import Driver
from tests.oracles.validity import check_drawing, check_renovation

SEEDS = st.integers(0, 2**32)
STEPS = st.lists(st.tuples(st.sampled_from(sorted(OPERATORS)), st.integers(1, 4)), min_size=3, max_size=8)
QUICK = settings(max_examples=6, phases=[Phase.generate])


def every_operator(seed):
    return random.Random(seed).sample(sorted(OPERATORS), len(OPERATORS))


@pytest.mark.parametrize("name", SUBJECTS)
@QUICK
@given(seed=SEEDS, steps=STEPS)
def test_the_plan_stays_valid_and_what_is_fixed_stays_put(name, seed, steps):
    driver = Driver(subject(name), seed)
    for operator, moves in steps:
        driver.take(operator, moves)
    check_renovation(driver.input, driver.plan, driver.refitted)


@pytest.mark.parametrize("name", SUBJECTS)
@QUICK
@given(seed=SEEDS, steps=STEPS)
def test_the_plan_can_be_drawn_and_traced_again(name, seed, steps):
    driver = Driver(subject(name), seed)
    for operator, moves in steps:
        driver.take(operator, moves)
    check_drawing(driver.plan)


@pytest.mark.parametrize("name", SUBJECTS)
@QUICK
@given(seed=SEEDS)
def test_grades_kept_from_move_to_move_equal_fresh_ones(name, seed):
    """Only touched rooms are measured again, so a room that a move forgets to touch keeps a stale figure."""
    driver = Driver(subject(name), seed)
    for operator in every_operator(seed):
        driver.take(operator, 3)
        driver.check_grades()


@pytest.mark.parametrize("name", SUBJECTS)
def test_undo_restores_every_byte(name):
    """Each operator starts from what the others left, so that those that take work back have some to take."""
    driver = Driver(subject(name))
    for operator in every_operator(0):
        driver.take(operator, 2)
    for operator in OPERATORS:
        driver.check_undo(operator, 10)


@pytest.mark.parametrize("name", SUBJECTS)
@QUICK
@given(seed=SEEDS, steps=STEPS)
def test_the_unpacked_plan_measures_as_the_state_did(name, seed, steps):
    """Otherwise `improve` would report one figure, and `score` on its output another."""
    wanted = load_profile("wheelchair-circles")
    driver = Driver(subject(name), seed, wanted)
    for operator, moves in steps:
        driver.take(operator, moves)
    kept, fresh = driver.figures("turning_circle"), score(driver.plan, wanted).findings
    for found in (found for found in fresh if found.criterion == "turning_circle"):
        assert found.met == (kept[found.room] >= wanted.occupant.turning), found


def test_a_real_flat_survives_every_operator(flat_path):
    plan = traced(flat_path)
    driver, taken = Driver(plan), 0
    for operator in every_operator(flat_path.stem):
        driver.check_undo(operator, 2)
        taken += driver.take(operator, 2)
        driver.check_grades()
    assert taken > len(OPERATORS)
    check_renovation(plan, driver.plan, driver.refitted)
    check_drawing(driver.plan)
