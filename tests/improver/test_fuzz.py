"""A short, seeded form of bench/fuzz.py."""

import pytest

from bench.fuzz import USES, damaged
from improver import InputError


@pytest.mark.parametrize("name", USES)
def test_a_damaged_file_is_used_or_refused(name, tmp_path):
    refusals = []
    for seed in range(8 if name.startswith("plan.") else 25):  # each plan that is accepted is searched
        try:
            USES[name](damaged(name, seed, tmp_path))
        except InputError as error:
            refusals.append(str(error))
    assert refusals and all(refusals)
