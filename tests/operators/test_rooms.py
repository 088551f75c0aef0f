"""Swapping rooms."""

from shapely import box

from tests.builders import fixture, in_a_row, window
from tests.driving import outcomes
from tests.oracles.floors import named_faces


def test_two_rooms_change_places_and_openings_stay_in_their_walls():
    plan = in_a_row("living", "bedroom", windows=[window(6, 0)])
    (result,) = outcomes(plan, "swap_rooms", 1)
    assert named_faces(result)["a"].equals(box(4, 0, 8, 4)) and named_faces(result)["b"].equals(box(0, 0, 4, 4))
    assert (result.floors[0].doors, result.floors[0].windows) == (plan.floors[0].doors, plan.floors[0].windows)


def test_a_toilet_goes_with_its_room_unless_it_is_locked():
    def plan(locked):
        return in_a_row("living", "bathroom", fixtures=[fixture("toilet", 7, 0, 7.4, 0.65, locked=locked)])

    (result,) = outcomes(plan(False), "swap_rooms", 1)
    assert box(0, 0, 3.951, 4).buffer(1e-6).contains(result.floors[0].fixtures[0].outline)
    assert not outcomes(plan(True), "swap_rooms")


def test_corridors_that_come_to_meet_are_one():
    """The partition between them goes, and its door with it."""
    results = outcomes(in_a_row("corridor", "bedroom", "corridor"), "swap_rooms")
    assert results
    for result in results:
        assert {name: face.area for name, face in named_faces(result).items()} == {"a": 32, "b": 16}
        assert len(result.floors[0].doors) == 2


def test_two_corridors_are_not_swapped():
    assert not outcomes(in_a_row("corridor", "corridor"), "swap_rooms")
