"""Which rooms there are, and which leads to which."""

import pytest
from pytest import approx

from improver import InputError, score
from tests.builders import asking, door, finding, findings, in_a_row, profile, room, studio, two_storeys, wall

ENTRANCE = door(0, 2, entrance=True)


def failing(plan, criterion, **parameters):
    return {name: each.message for name, each in findings(plan, criterion, **parameters).items() if each.fails}


def open_plan(*kinds):
    return in_a_row(*kinds, width=0, partition={"open": True})


@pytest.mark.parametrize(("rooms", "count"), [(["bedroom"], 2), (["kitchen"], 0), (["kitchen", "living"], 1)])
def test_rooms_of_a_type_are_counted(rooms, count):
    found = finding(in_a_row("living", "bedroom", "bedroom"), "room_exists", rooms=rooms)
    assert (found.value, found.met, found.room) == (count, count > 0, None)
    assert found.message == f"{count} {' or '.join(rooms)} rooms, needs 1"


@pytest.mark.parametrize(("level", "count"), [("Upper", 1), ("ground", 0)])
def test_a_room_can_be_asked_for_on_one_floor(level, count):
    found = finding(two_storeys("stair"), "room_exists", rooms="bedroom", floor=level)
    assert (found.met, found.message) == (count == 1, f'{count} bedroom rooms on floor "{level}", needs 1')


def test_an_unknown_floor_is_refused():
    with pytest.raises(InputError, match=r'no floor "uper". Did you mean "upper"\?'):
        finding(two_storeys("stair"), "room_exists", rooms="bedroom", floor="uper")


def test_the_entrance_may_not_open_on_a_private_room():
    found = findings(in_a_row("bedroom", "bathroom", "living"), "entrance_not_private")
    assert {name: (each.met, each.message) for name, each in found.items()} == {
        "a": (False, "the entrance opens on it, and should not"),
        "b": (True, "the entrance does not open on it"),
    }


@pytest.mark.parametrize(("kind", "private"), [("bedroom", False), ("office", True)])
def test_a_plan_can_say_which_rooms_are_private(kind, private):
    plan = studio(rooms=[room("studio", kind, 1, 1, private=private)])
    assert bool(failing(plan, "entrance_not_private")) == private


def test_a_private_room_that_is_the_only_way_to_another_is_in_enfilade():
    plan = in_a_row("corridor", "living", "bedroom", "bathroom")
    assert failing(plan, "enfilade") == {"c": "it is private, yet the only way to another room"}
    assert finding(plan, "enfilade", rooms="b").message == "it is not in enfilade"
    assert score(plan, profile(asking("enfilade", "wish"))).score == approx(3 / 4)


def along_a_hall(*doors):
    """A hall to the south of a bedroom and a study, which have a door between them."""
    rooms = [room("hall", "corridor", 1, 1), room("bedroom", "bedroom", 1, 5), room("study", "office", 7, 5)]
    walls = [wall((0, 3), (8, 3)), wall((4, 3), (4, 7))]
    return studio(8, 7, walls, rooms=rooms, doors=[ENTRANCE, door(2, 3), door(4, 5), *doors])


@pytest.mark.parametrize(("criterion", "culprit"), [("enfilade", "bedroom"), ("not_behind_private", "study")])
def test_a_second_way_round_the_private_room_mends_it(criterion, culprit):
    assert failing(along_a_hall(), criterion).keys() == {culprit}
    assert not failing(along_a_hall(door(6, 3)), criterion)


def test_every_room_past_a_private_one_is_behind_it():
    plan = in_a_row("corridor", "bedroom", "living", "kitchen")
    assert failing(plan, "not_behind_private") == dict.fromkeys(
        "cd", "no way leads to it without crossing a private room"
    )
    assert finding(plan, "not_behind_private", rooms="b").message == "a way leads to it without crossing a private room"


@pytest.mark.parametrize("plan", [open_plan("living", "bedroom"), two_storeys("stair")], ids=["open", "stair"])
def test_open_boundaries_and_stairs_are_ways_too(plan):
    assert finding(plan, "not_behind_private", rooms="bedroom").met


@pytest.mark.parametrize(("leaf", "gaps"), [({"hinge": "left", "into": "b"}, 0), ({"leaf": "sliding"}, 0), ({}, 1)])
def test_a_door_with_no_leaf_cannot_be_shut(leaf, gaps):
    found = finding(in_a_row("living", "bedroom", doors=[ENTRANCE, door(4, 2, **leaf)]), "can_be_shut")
    assert (found.met, found.message) == (gaps == 0, f"{gaps} of the ways into it cannot be shut, and all should")


def test_an_open_boundary_cannot_be_shut_and_a_stair_need_not_be():
    assert finding(open_plan("living", "bedroom", "living"), "can_be_shut").value == 2
    assert finding(two_storeys("stair"), "can_be_shut").met


def test_doors_to_shunned_rooms_are_counted():
    plan = in_a_row("kitchen", "wc", "kitchen", "living", "wc")
    assert failing(plan, "no_door_to", rooms="wc", to="kitchen") == {
        "b": "2 of its doors open on kitchen, and none should"
    }


@pytest.mark.parametrize("plan", [in_a_row("living", "kitchen"), open_plan("living", "kitchen")], ids=["door", "open"])
def test_a_door_or_an_open_boundary_is_shared(plan):
    found = finding(plan, "shared_door", rooms="living", to="kitchen")
    assert (found.met, found.message) == (True, "opens on kitchen")


def test_a_shared_door_is_missed_by_more_the_further_apart_the_rooms_are():
    """The search needs that slope to bring them together."""
    found = findings(in_a_row("kitchen", "living", "office", "bedroom", width=0), "shared_door", but="a", to="kitchen")
    assert [found[name].value for name in "bcd"] == approx([0, -1 - 4.1, -1 - 8.1])
    assert {(each.grade, each.message) for each in found.values()} == {(0, "has no door to kitchen, and should")}
    assert found["b"].miss < found["c"].miss < found["d"].miss


def test_a_room_shares_no_door_with_itself():
    assert finding(in_a_row("living", "bedroom"), "shared_door", rooms="b", to="bedroom").fails
