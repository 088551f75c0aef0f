"""The benchmark's homes, and the plans that prove their best prices."""

import pytest

import improver
from bench.best_known import PROOFS, best_prices
from bench.subjects import HOMES


@pytest.mark.parametrize("path", HOMES, ids=lambda path: path.stem)
def test_a_home_needs_work_and_its_best_known_plan_does_not(path):
    before, after = (improver.score(improver.read_plan(each), "wheelchair") for each in (path, PROOFS / path.name))
    assert not before.needs_met and not before.cannot_tell
    assert after.needs_met and best_prices()[path.stem] > 0
