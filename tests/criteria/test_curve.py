"""From a figure to a grade, as the compiled kernel reads a curve."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from improver import Criterion, Curve, Requirement, score
from tests.builders import profile, studio

PLAN = studio()


class Given(Criterion):
    figure: str  # as text, since parameters are finite
    points: tuple[tuple[float, float], ...]

    def measure(self, view, room):
        return float(self.figure)

    def curve(self, setting, room):
        return Curve(self.points)


def read(curve, figure):
    (found,) = score(PLAN, profile(Requirement(Given(figure=repr(figure), points=curve.points)))).findings
    return found


@pytest.mark.parametrize(
    ("curve", "grades"),
    [
        (Curve.at_least(10), {-5: 0, 8: 0, 9: 0.5, 10: 1, 1e6: 1}),
        (Curve.at_least(10, zero_at=0), {0: 0, 2.5: 0.25, 10: 1}),
        (Curve.at_most(8), {-5: 1, 8: 1, 9: 0.5, 10: 0, 1e6: 0}),
        (Curve.at_most(0, zero_at=4), {0: 1, 1: 0.75, 4: 0}),
        (Curve.between(10, 20), {8: 0, 9.5: 0.75, 10: 1, 15: 1, 20: 1, 24: 0.2, 25: 0}),
        (Curve(((1, 0.25), (2, 1), (3, 0.5))), {0: 0.25, 1.5: 0.625, 2: 1, 9: 0.5}),
        (Curve(((5, 1),)), {0: 1, 9: 1}),
    ],
)
def test_grades_along_a_curve(curve, grades):
    assert {figure: read(curve, figure).grade for figure in grades} == approx(grades)


@pytest.mark.parametrize(
    ("curve", "grades"),
    [
        (Curve.at_least(10, zero_at=12), {9.99: 0, 10: 1}),
        (Curve.at_most(10, zero_at=5), {10: 1, 10.01: 0}),
        (Curve.at_most(0), {0: 1, 0.01: 0}),
    ],
)
def test_a_slope_with_no_room_is_a_step_that_includes_its_limit(curve, grades):
    assert {figure: read(curve, figure).grade for figure in grades} == grades


@settings(max_examples=30)
@given(
    figures=st.lists(st.integers(-50, 50), min_size=1, max_size=8, unique=True).map(sorted),
    grades=st.lists(st.floats(0, 0.99), min_size=8, max_size=8),
    peak=st.integers(0, 7),
    figure=st.integers(-240, 240).map(lambda quarters: quarters / 4),
)
def test_any_curve_is_read_as_numpy_interpolates_it(figures, grades, peak, figure):
    heights = [1 if k == peak % len(figures) else grades[k] for k in range(len(figures))]
    found = read(Curve(tuple(zip(figures, heights, strict=True))), figure)
    assert found.grade == approx(np.interp(figure, figures, heights), abs=1e-9)
    assert found.fails == (not found.met)


def test_a_miss_keeps_growing_where_the_grade_is_already_nothing():
    """That slope is what the search climbs."""
    curve = Curve.between(10, 20)
    assert read(curve, 15).miss == 0
    assert read(curve, 2).miss - read(curve, 7).miss == approx(5)
    assert read(curve, 40).miss - read(curve, 30).miss == approx(10)
    assert read(curve, 9).miss == approx(read(curve, 21).miss)


def test_rounding_noise_is_not_a_miss():
    assert read(Curve.at_least(0.1 + 0.2), 0.3).met


@pytest.mark.parametrize("figure", [math.inf, math.nan])
def test_what_cannot_be_measured_grades_nothing_and_misses_by_a_finite_amount(figure):
    found = read(Curve.at_least(1), figure)
    assert (found.grade, found.fails) == (0, True) and 0 < found.miss < math.inf


@pytest.mark.parametrize(
    ("points", "told"),
    [
        ((), "1 to 8 points"),
        (tuple((k, 1) for k in range(9)), "1 to 8 points"),
        (((2, 0), (1, 1)), "rising order"),
        (((0, 0), (1, 0.9)), "reach 1"),
        (((0, 0), (1, 1), (2, 1.1)), "from 0 to 1"),
        (((0, -0.1), (1, 1)), "from 0 to 1"),
        (((0, 1), (1, 0), (2, 1)), "single stretch"),
    ],
)
def test_a_malformed_curve_is_refused(points, told):
    with pytest.raises(ValueError, match=told):
        Curve(points)
