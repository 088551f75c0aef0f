"""Floor at a bed or a counter counts only if the occupant gets to it."""

import pytest
from pytest import approx

from tests.builders import WHEELCHAIR, door, finding, fixture, in_a_row, studio, turned

BED, COUNTER = fixture("bed", 6.5, 0, 7.9, 1.9, facing=90), fixture("counter", 7.4, 0.5, 8, 3.5)


@pytest.mark.parametrize(
    ("criterion", "kind", "fixtures"),
    [("bed_space", "bedroom", [BED]), ("bed_space", "bedroom", []), ("kitchen_passage", "kitchen", [COUNTER])],
)
def test_space_behind_a_narrow_door_lacks_what_the_door_does(criterion, kind, fixtures):
    wide, narrow = (
        finding(turned(in_a_row("corridor", kind, width=width, fixtures=fixtures), 31.7), criterion, WHEELCHAIR)
        for width in (0.85, 0.7)
    )
    assert wide.met and narrow.value == approx(0.14)
    assert "not reached" in narrow.message and "lacks 0.00" not in narrow.message


@pytest.mark.parametrize(
    ("criterion", "kind", "used"), [("bed_space", "bedroom", BED), ("kitchen_passage", "kitchen", COUNTER)]
)
@pytest.mark.parametrize("gap", [0.91, 0.7])
def test_space_beyond_a_pinch_point_in_its_own_room(criterion, kind, used, gap):
    blocks = [fixture("other", 3, 0, 3.5, 1.5), fixture("other", 3, 1.5 + gap, 3.5, 4)]
    found = finding(studio(8, 4, kind=kind, fixtures=[used, *blocks]), criterion, WHEELCHAIR)
    assert found.value == approx(max(0.9 - gap, 0))


@pytest.mark.parametrize("sides", [{"side": 1.2}, {"side": 0, "other_side": 1.2}])
def test_the_wide_side_of_a_bed_is_the_one_to_reach(sides):
    """The door is on the narrow side, and the way round the foot is 0.50 m."""
    bed = fixture("bed", 1, 0, 2.4, 1.9, facing=90)
    plan = studio(4, 2.4, kind="bedroom", fixtures=[bed], doors=[door(0, 1.2, entrance=True)])
    assert finding(plan, "bed_space", WHEELCHAIR, **sides).value == approx(0.2)
    assert finding(plan, "bed_space", WHEELCHAIR, side=0.9).met


def test_a_narrow_passage_is_not_counted_again_as_the_way_to_itself():
    counters = [fixture("counter", 2, 0, 5, 0.6), fixture("counter", 2, 1.4, 5, 2)]
    found = finding(studio(5, 2, kind="kitchen", fixtures=counters), "kitchen_passage", WHEELCHAIR)
    assert found.value == approx(0.4) and "not reached" not in found.message
