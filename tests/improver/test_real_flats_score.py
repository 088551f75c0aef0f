"""On real flats, the wheelchair profile fails the rooms that an independent checker fails, and nothing else."""

import re

from improver import score
from tests.builders import traced


def test_the_failing_rooms_are_those_that_the_checker_names(flat_path, check_plan):
    faults = "; ".join(check_plan.access_faults(check_plan.Drawing(flat_path))).replace("no usable bathroom (", "")
    named = dict(re.findall(r"(?:^|; )([^;]+): (not reached|no turning circle)", faults))
    verdict = score(traced(flat_path), "wheelchair-circles")
    assert {each.room for each in verdict.failures} == named.keys()
    assert (verdict.needs_met, verdict.rank.rule_miss) == (not faults, 0)
    for each in verdict.failures:
        assert named[each.room] != "not reached" or "not reached" in each.message, each
