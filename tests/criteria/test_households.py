"""Profiles that extend one another, households, effort and the built-in people."""

from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx
from typer.testing import CliRunner

from criteria.profile_reader import profile_names, read_profile
from criteria.profile_writer import resolved_text
from improver import InputError, Occupant, improve, load_profile, mobility_graph, room_distance, score
from improver.cli import app
from tests.builders import asking, door, findings, fixture, in_a_row, profile, sample, two_storeys
from tests.driving import Driver

PACKS = ("france", "ada", "din-18040-2", "din-18040-2-r", "sia-500")


def loaded(tmp_path, text, **others):
    for name, body in {"own": text, **others}.items():
        (tmp_path / f"{name}.toml").write_text(body, encoding="utf-8")
    return load_profile(tmp_path / "own.toml")


def test_an_extension_overrides_key_by_key_and_replaces_or_drops_by_id(tmp_path):
    text = 'extends = "base.toml"\ndrop = "bathroom fixtures"\n[occupant]\nturning = 1.8\n'
    text += '[[need]]\ncriterion = "turning_circle"\nid = "turning"\nrooms = "living"'
    own = loaded(tmp_path, text, base='extends = "Wheelchair-Circles"\n[prices]\ndoor = 5')
    assert (own.occupant.passage, own.occupant.turning, own.prices.door) == (0.9, 1.8, 5)
    named = {each.id: each.criterion.rooms for each in own.requirements if each.id}
    assert named == {"turning": ("living",), "turning in a bathroom": ("bathroom",)}
    assert own.search == load_profile("wheelchair-circles").search


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('extends = "own.toml"', "extends itself"),
        ('extends = "weelchair"', 'Did you mean "wheelchair"'),
        ('extends = "wheelchair"\ndrop = "turnin"', 'Did you mean "turning"'),
        ('household = ["ageing", "ageing", "ageing", "ageing", "ageing"]', "1 to 4 members"),
        ('household = ["ageing", "ada"]\n[occupant]\ndoor = 1', "takes no"),
        ('extends = "ageing"\n[[need]]\ncriterion = "reached"\nperson = "x"', "Only a household"),
    ],
)
def test_a_senseless_extension_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        loaded(tmp_path, text)


@pytest.mark.parametrize("name", [*profile_names(), "wheelchair,ageing,france"])
def test_a_resolved_profile_reads_back_the_same(name):
    wanted = load_profile(name)
    copy = read_profile(resolved_text(wanted).encode(), "copy", Path())
    assert (copy.people, copy.search, copy.not_covered) == (wanted.people, wanted.search, wanted.not_covered)
    assert len(copy.requirements) == len(wanted.requirements)
    assert all(each in copy.requirements for each in wanted.requirements)


def test_each_member_of_a_household_fares_as_they_would_alone():
    plan, names = sample("flat"), ("ageing", "wheelchair", "limited-effort")
    together = score(plan, ",".join(names)).findings
    for name in names:
        alone = {(f.criterion, f.room, f.role): f.value for f in score(plan, name).findings}
        own = {(f.criterion, f.room, f.role): f.value for f in together if f.person == name}
        assert own and own == approx({key: alone[key] for key in own})
        assert len(mobility_graph(plan, ",".join(names), person=name)) == len(mobility_graph(plan, name))
    assert sum(f.criterion == "works_price" for f in together) == 1


def test_a_households_grades_stay_true_from_move_to_move():
    driver = Driver(sample("flat"), wanted=load_profile("ageing,limited-effort,france"))
    for operator in ("push_wall", "resize_door", "relocate_fixture", "swap_rooms"):
        driver.check_undo(operator, 3)
        driver.take(operator, 3)
        driver.check_grades()


def effort(plan, start, end, **occupant):
    def distance(who):
        return room_distance(plan, start, end, profile(asking("reached"), occupant=who))

    return distance(Occupant(**occupant)) - distance(Occupant())


def test_effort_counts_doors_turns_steps_and_slopes_by_direction():
    doors = [door(0, 2, entrance=True), door(4, 2, leaf="sliding"), door(8, 2)]
    assert effort(in_a_row("living", "living", "living", doors=doors), "a", "c", door_effort=3) == approx(3)
    blocked = in_a_row("living", "living", "living", fixtures=[fixture("other", 5.5, 0, 6.5, 3)])
    assert 2 <= effort(blocked, "a", "c", turn_effort=2) <= 4
    stair, ramp = two_storeys("stair"), two_storeys("ramp")
    assert effort(stair, "down", "up", step_up=2, step_down=1, slope_up=9) == approx(34)
    assert effort(stair, "up", "down", step_up=2, step_down=1) == approx(17)
    assert [effort(ramp, *way, slope_up=10, slope_down=2) for way in (("down", "up"), ("up", "down"))] == approx(
        [30, 6]
    )


@pytest.mark.parametrize(("name", "sign"), [("exercise", 1), ("limited-effort", -1)])
def test_exercise_lengthens_the_day_and_limited_effort_shortens_it(name, sign):
    """In plain metres, whatever the effort."""
    plain = replace(load_profile(name), occupant=Occupant(passage=0.75, door=0.6))
    result = improve(plan := sample("flat"), name, moves=3000, workers=1)
    was, now = (
        next(f.value for f in score(p, plain).findings if f.criterion == "daily_routes") for p in (plan, result.plan)
    )
    assert result.needs_met and sign * (now - was) > 0.05 * was


@pytest.mark.parametrize("name", PACKS)
def test_a_pack_cites_each_need_and_says_that_it_certifies_nothing(name):
    base = load_profile("existing-home").requirements
    assert all(each.clause for each in load_profile(name).requirements if each not in base)
    assert any("no certificate. It does not cover" in note for note in score(sample("flat"), name).notes)


@pytest.mark.parametrize("name", ["ada", "din-18040-2", "din-18040-2-r", "sia-500"])
def test_a_pack_says_that_its_bathroom_needs_may_be_met_in_different_rooms(name):
    assert any("toilet" in each and "judged apart" in each for each in load_profile(name).not_covered)


def test_party_walls_and_doors_that_open_into_a_corridor():
    assert findings(sample("flat"), "off_party_walls", rooms="bedroom 1")["bedroom 1"].value == approx(3.7)
    assert findings(sample("flat"), "off_party_walls")["living room"].met
    doors = [door(0, 2, entrance=True, hinge="left", into="a"), door(4, 2, hinge="left", into="a")]
    assert findings(in_a_row("corridor", "bedroom", doors=doors), "no_swing_into")["a"].value == 1


def test_the_commands_list_print_and_start_profiles(tmp_path):
    def run(*words):
        return CliRunner().invoke(app, list(map(str, words)))

    assert [line.split()[0] for line in run("profiles").stdout.splitlines()] == list(profile_names())
    assert "turning = 1.7" in run("profiles", "powered-wheelchair").stdout
    assert "toilet_transfer" in run("criteria").stdout and "from_axis" in run("criteria", "toilet_transfer").stdout
    assert run("starter", path := tmp_path / "mine.toml").exit_code == 0
    assert any(each.criterion == "daily_routes" for each in score(sample("flat"), path).findings)
    assert "there already" in str(run("starter", path).exception)
