"""The criteria on new work. Each plan is graded as if it were a renovation of another with the same parts."""

import pytest
from pytest import approx

from criteria.evaluator import Evaluator
from improver.search.archive import Solution
from plans.packing.frame import Frame
from plans.packing.packed import PackedPlan, copy_layout
from tests.builders import WHEELCHAIR, asking, door, dwelling, finding, fixture, floor, profile, room, studio, wall


def two_rooms(*points, kinds=("living", "bedroom"), about=None, **parts):
    rooms = [room("a", kinds[0], 0.1, 0.1), room("b", kinds[1], 7.9, 3.9)]
    given = {"rooms": rooms, "doors": [door(0, 2, entrance=True)]}
    return dwelling(floor(8, 4, [wall(*points or [(4, 0), (4, 4)], **about or {})], **given | parts))


@pytest.fixture(autouse=True)
def one_frame(monkeypatch):
    monkeypatch.setattr(Frame, "of", lambda walls: Frame())


def figures(criterion, before, after, **parameters):
    evaluator = Evaluator(PackedPlan(before), profile(asking(criterion, **parameters), occupant=WHEELCHAIR))
    changed = PackedPlan(after)
    copy_layout(evaluator.packed.state, Solution.of(changed.state, evaluator.rank).layout)
    for number, (was, now) in enumerate(zip(before.floors[0].fixtures, after.floors[0].fixtures, strict=True)):
        evaluator.packed.state["fixtures"][number]["altered"] = was != now
    evaluator.grade_afresh()
    terms = zip(evaluator.terms_bound, evaluator.grading["terms"]["value"], strict=False)
    named = {None if each.term.room is None else evaluator.packed.rooms[each.term.room].name: v for each, v in terms}
    return {name: value for name, value in named.items() if name in ("a", "b", None)}


STRAIGHT = two_rooms()
STEPPED = two_rooms((4, 0), (4, 2), (4.25, 2), (4.25, 4))


def test_a_new_wall_is_square_to_the_old_ones_and_an_old_one_may_be_askew():
    skewed = two_rooms((4, 0), (4.4, 4))
    assert figures("square_walls", STRAIGHT, skewed)["a"] == approx(5.71, abs=0.01)
    assert figures("square_walls", STRAIGHT, STEPPED)["a"] == 0
    assert figures("square_walls", skewed, two_rooms((5, 0), (5.4, 4)))["a"] < 0.1


def test_a_short_step_is_a_jog_only_if_it_is_new():
    assert figures("no_jogs", STRAIGHT, STEPPED) == approx({"a": 0.2, "b": 0.2})
    assert figures("no_jogs", STEPPED, STEPPED) == {"a": 0, "b": 0}
    assert figures("no_jogs", STRAIGHT, two_rooms((4, 0), (4, 2), (4.5, 2), (4.5, 4))) == {"a": 0, "b": 0}


def test_a_narrow_strip_of_floor_is_a_sliver():
    assert figures("no_slivers", STRAIGHT, two_rooms((4, 0), (4, 3.5), (6, 3.5), (6, 4))) == approx({"a": 0.2, "b": 0})
    assert figures("no_slivers", STRAIGHT, two_rooms((4, 0), (4, 3), (6, 3), (6, 4))) == {"a": 0, "b": 0}


def test_a_new_wall_is_no_film():
    assert figures("no_slivers", STRAIGHT, two_rooms((5, 0), (5, 4), about={"thickness": 0.013}))["a"] == 4


def test_of_two_ways_to_gain_a_square_metre_the_one_with_no_new_corner_is_less_upheaval():
    plain, cornered = two_rooms((4.25, 0), (4.25, 4)), two_rooms((4, 0), (4, 3), (5, 3), (5, 4))
    points = [figures("upheaval", STRAIGHT, after)[None] for after in (STRAIGHT, plain, cornered)]
    assert 0 == points[0] < points[1] < points[2]


def test_a_door_left_beside_a_new_gap_is_upheaval():
    def hall(*walls):
        rooms = [room("a", "corridor", 1, 1), room("b", "living", 7, 1)]
        return dwelling(floor(8, 4, walls, rooms=rooms, doors=[door(0, 2, entrance=True), door(4, 1)]))

    gap = hall(wall((4, 0), (4, 3)), wall((4, 3), (4, 4), open=True))
    assert figures("upheaval", hall(wall((4, 0), (4, 4))), gap)[None] >= 1000
    assert figures("upheaval", gap, gap)[None] == 0


def test_a_moved_toilet_has_elbow_room():
    def bathroom(x):
        doors = [door(0, 2, entrance=True), door(4, 3)]
        return two_rooms(kinds=("living", "bathroom"), fixtures=[fixture("toilet", x, 0, x + 0.4, 0.65)], doors=doors)

    assert figures("new_fixtures_usable", bathroom(5), bathroom(7.5))["b"] == approx(0.05)
    assert figures("new_fixtures_usable", bathroom(5), bathroom(7.4))["b"] == 0


def test_only_the_length_that_moved_is_paid_for():
    assert figures("works_price", STRAIGHT, STEPPED)[None] == approx(150 * (2 + 2.25))


def test_wall_cost_counts_the_inner_walls():
    found = finding(STEPPED, "wall_cost", budget=500, price=200)
    assert (found.value, found.met) == (approx(850), False)


def test_a_kitchen_gains_open_floor_only_if_one_can_turn_at_its_counter():
    def kitchen(boundary, island):
        counters = [fixture("counter", 7.4, 0, 8, 4), fixture("counter", island - 0.6, 0.8, island, 3.2, facing=0)]
        ends = (boundary, 0), (boundary, 4)
        return two_rooms(*ends, kinds=("living", "kitchen"), about={"open": True}, fixtures=counters)

    galley = kitchen(5.6, 6.2)
    assert figures("turning_at_counter", galley, galley)["b"] == 0
    assert figures("turning_at_counter", galley, kitchen(4, 6.2))["b"] > 0.2
    assert figures("turning_at_counter", galley, kitchen(5.2, 5.8))["b"] == 0


@pytest.mark.parametrize("kept", [False, True])
def test_the_occupant_must_get_to_a_moved_toilet_and_with_kept_to_one_that_stays(kept):
    def bathroom(toilet_x, cupboard_x):
        fixtures = [
            fixture("toilet", toilet_x, 0, toilet_x + 0.4, 0.65),
            fixture("other", cupboard_x, 0, cupboard_x + 0.5, 2),
        ]
        return two_rooms(kinds=("living", "bathroom"), fixtures=fixtures, doors=[door(0, 2, entrance=True), door(4, 3)])

    def lack(before, after):
        return figures("new_fixtures_usable", before, after, kept=kept)["b"]

    in_a_slot = bathroom(7.4, 6.8)
    assert lack(in_a_slot, in_a_slot) == lack(in_a_slot, bathroom(5, 6.8)) == 0
    assert lack(bathroom(5, 6.8), in_a_slot) > 0.15
    assert (lack(bathroom(7.4, 5.5), in_a_slot) > 0.15) == kept


def test_a_fixture_needs_standing_room_before_it():
    def lack(gap):
        fixtures = [fixture("basin", 3, 0, 3.6, 0.45), fixture("other", 2, 0.45 + gap, 4, 1.8)]
        return finding(studio(fixtures=fixtures), "fixtures_usable").value

    assert lack(0.7) == 0 and lack(0.4) > 0.15


@pytest.mark.parametrize(("x", "clear"), [(0.5, False), (1.0, True)])
def test_a_door_must_not_swing_into_a_fixture(x, clear):
    doors = [door(0, 2, entrance=True, hinge="left", into="studio")]
    plan = studio(doors=doors, fixtures=[fixture("other", x, 1, x + 0.5, 3)])
    assert finding(plan, "swings_clear").met == clear
    assert finding(plan, "new_swings_clear").met


@pytest.mark.parametrize(("width", "depth", "fits"), [(3, 2.4, True), (2.1, 2.1, False), (4, 1.9, False)])
def test_a_bedroom_has_room_for_a_bed_clear_of_its_door(width, depth, fits):
    assert finding(studio(width, depth, kind="bedroom"), "room_for_bed").met == fits


def test_a_room_is_not_reshaped_by_a_few_centimetres_of_wall():
    def with_stub(length):
        rooms = [room("a", "living", 0.1, 0.1), room("b", "bedroom", 7.9, 3.9)]
        walls = [wall((4, 0), (4, 4)), wall((4, 2), (4 - length, 2))]
        return dwelling(floor(8, 4, walls, rooms=rooms, doors=[door(0, 2, entrance=True)]))

    assert figures("no_small_works", with_stub(0.5), with_stub(0.47)) == approx({"a": 0.07, "b": 0})
    assert figures("no_small_works", with_stub(0.5), with_stub(0.3)) == {"a": 0, "b": 0}


@pytest.mark.parametrize(
    ("width", "shift", "lack"), [(0.84, 0, 0.04), (0.83, 0.02, 0.03), (0.88, 0, 0), (0.84, 0.3, 0)]
)
def test_a_door_is_not_rebuilt_for_a_centimetre(width, shift, lack):
    before, after = (
        two_rooms(doors=[door(0, 2, entrance=True), door(4, y, size)]) for y, size in ((2, 0.83), (2 + shift, width))
    )
    assert sum(figures("no_small_works", before, after).values()) == approx(lack)


@pytest.mark.parametrize(("shift", "lack"), [(0.01, 0.04), (0.05, 0), (0, 0)])
def test_a_fixture_is_not_moved_by_a_centimetre(shift, lack):
    before, after = (two_rooms(fixtures=[fixture("basin", 1 + x, 0, 1.6 + x, 0.45)]) for x in (0, shift))
    assert figures("no_small_works", before, after)["a"] == approx(lack)
