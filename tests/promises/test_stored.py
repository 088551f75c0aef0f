"""What users stored with a release opens whole. The files in stored/ are model-made, and are never edited."""

import csv
import shutil
from pathlib import Path

import pytest
from pytest import approx

import improver

STORED = Path(__file__).with_name("stored") / "version-1"


@pytest.mark.parametrize("format", ["json", "geojson", "dxf", "ifc", "sh3d"])
def test_a_plan(format):
    plan = improver.read_plan(STORED / f"plan.{format}")
    ground, upper = plan.floors
    assert (plan.name, plan.north) == ("Maison à étage", approx(30))
    assert [(floor.name, floor.elevation) for floor in plan.floors] == [("ground", 0), ("upper", approx(2.8))]
    assert {room.name: (room.type, room.locked, room.is_private) for room in plan.rooms} == {
        "séjour": ("living", False, False),
        "kitchen": ("kitchen", False, False),
        "bathroom": ("bathroom", False, True),
        "stair": ("stair", True, False),
        "bedroom": ("bedroom", False, False),
        "landing": ("corridor", False, False),
    }
    assert sorted((round(door.width, 3), door.leaf, door.entrance, door.locked) for door in ground.doors) == [
        (0.8, "sliding", False, False),
        (0.9, "swing", True, False),
        (1.0, "none", False, True),
    ]
    assert upper.doors[0].open_tip[0] < 5
    assert sorted(window.width for floor in plan.floors for window in floor.windows) == approx([1, 1.2, 1.6])
    assert {each.type: (round(each.outline.area, 3), each.locked, each.level_access) for each in ground.fixtures} == {
        "toilet": (0.26, True, False),
        "shower": (0.81, False, True),
        "counter": (1.44, False, False),
    }
    assert [(zone.name, zone.room, zone.outline.area) for zone in ground.zones] == [("table", "séjour", approx(2.25))]
    assert [(link.type, link.length, link.back_length, link.steps) for link in plan.links] == [("stair", 4.5, 4, 15)]
    for trait in ("bearing", "party", "locked", "open"):
        assert any(getattr(wall, trait) for wall in ground.walls), trait
    assert improver.score(plan).score == approx(improver.score(improver.read_plan(STORED / "plan.json")).score)


def test_a_profile():
    profile = improver.load_profile(STORED / "profile.toml")
    own = {each.id: each for each in profile.requirements}
    assert (profile.name, profile.prices.door, profile.search["levels"]) == ("Stored", 950, 5)
    assert (profile.occupant.passage, profile.occupant.door, profile.occupant.most_steps) == approx((0.8, 0.762, 20))
    assert (own["light"].role, own["light"].or_no_worse, own["turning"].role) == ("rule", True, "need")
    assert (own["near"].weight, own["near"].threshold, own["near"].criterion.distance) == (2, 0.1, 8)
    assert own["routes"].criterion.routes[0].times == 4
    assert profile.operators["push_wall"] == {"weight": 3, "reach": 1.2}
    assert improver.score(improver.read_plan(STORED / "plan.json"), profile).findings


def test_a_profile_with_a_chair_and_a_price_list():
    profile = improver.load_profile(STORED / "chair.toml")
    person, prices = profile.occupant, profile.prices
    assert (person.width, person.length, person.transfer, person.bed) == (0.66, 1.1, "left", "care")
    assert (person.wash, person.cooks, person.help, person.rooms) == ("bath", False, "hoist", ("living", "bedroom"))
    assert (prices.country, prices.currency, prices.shower, prices.merge) == ("uk", "GBP", 5200, 400)
    assert "basin task" not in {each.id for each in profile.requirements}


def test_settings():
    plan = improver.read_plan(STORED / "plan.json")
    stored = improver.improve(plan, moves=3000, workers=1, settings_file=STORED / "settings.toml")
    drawn = {tally.name for tally in stored.operators if tally.drawn}
    assert "slide_wall" in drawn and "move_door" not in drawn


def test_a_brief():
    found = improver.synthesize(STORED / "brief.toml")
    assert (found.topologies, found.placements, found.proven) == (2, 4, True)
    assert found.schemes[0].figures["walls"] == approx(36)


def test_a_facade():
    (facade,) = improver.panel_facades(STORED / "facade.toml").facades
    best = facade.layouts[0]
    assert (facade.name, len(best.panels), best.joint_length, best.cost) == ("Stored", 4, approx(33), approx(36))


def test_a_sweep_still_names_the_runs_of_its_results(tmp_path):
    def runs(result):
        return sorted((run.stage, str(run.recipe), run.plan, run.seed) for run in result.runs if run.stage == "tuning")

    stored = improver.read_sweep(STORED / "results")
    assert len(runs(stored)) == 3
    assert runs(improver.run_sweep(STORED / "sweep.toml", tmp_path, workers=1)) == runs(stored)


def test_sweep_results(tmp_path):
    folder = shutil.copytree(STORED / "results", tmp_path / "results")
    stored = improver.read_sweep(folder, report_to=folder)
    assert stored.complete and len(stored.runs) == 5 and not stored.failures
    assert (stored.runs[0].merit, stored.runs[0].scored_moves, len(stored.runs[0].curve)) == (0.999431552, 300, 2)
    with open(folder / "runs.csv", newline="", encoding="utf-8") as file:
        assert len(list(csv.DictReader(file))) == 5


def test_a_case():
    case = improver.read_case(STORED / "visit.case")
    assert [(room.name, room.locked) for room in case.home.rooms] == [("séjour", True), ("bathroom", False)]
    assert [(doubt, doubt.place) for doubt in case.home.doubts] == [("Measure this door.", (4.05, 1.0))]
    assert (case.answers["width"], case.profile.occupant.width, case.profile.budget) == (0.68, 0.68, 9000)
    assert (case.without, [work.kind for work in case.refused]) == (("ramp",), ["door_widened"])
    assert [[work.kind for work in each.works] for each in case.proposals] == [["door_widened"], ["door_widened"]]
    assert (case.kept, case.proposals[1].plan.floors[0].doors[1].width) == (1, 1.0)
    assert (case.underlay.width, case.underlay.lines[0].end, case.underlay.open) == (8, (6, 0), False)
    assert improver.read_picture(case.underlay.image).width == 80
