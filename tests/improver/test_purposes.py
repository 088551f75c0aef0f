"""Each work is needed, and says what it is for."""

import json
import math

import pytest

from bench.subjects import SHARED
from criteria.driving import drive
from criteria.evaluator import Evaluator
from criteria.rank import Rank, sort_key
from improver import improve, load_profile, read_plan, write_plan
from improver.renovation.undoing import ALONE, WALLS, Part, parts_worked_on, undo_work, undoings
from improver.renovation.works import list_works
from improver.search.archive import Solution, layout_of
from improver.search.last_pass import last_pass
from improver.search.limit import SearchLimit
from improver.search.operator_set import load_operators
from improver.search.settings import SearchSettings
from improver.search.worker import Worker
from plans.packing.packed import PackedPlan
from tests.builders import asking, door, fixture, in_a_row, profile, sample
from tests.driving import Driver
from tests.homes import home
from tests.operators.editing import Editor

WITH_A_BATH = home(shower=fixture("bathtub", 9.8, 2.3, 11.5, 3, facing=270))


def test_a_shower_is_for_washing():
    (work,) = improve(WITH_A_BATH, "wheelchair", moves=8000, workers=1).works
    assert (work.kind, work.purpose) == ("fixture_replaced", "so that the occupant can take a shower")
    assert work.serves == ("wash",)


def test_a_door_is_for_the_room_behind_it():
    (work,) = improve(in_a_row("living", "bedroom", width=0.7), "wheelchair-circles", moves=4000, workers=1).works
    assert work.purpose == "so that the occupant can get into b and turn there"


def corridor_with_two_works():
    """The wall to the bedroom is moved, and the wall to the kitchen, whose door is too narrow, is taken down."""
    editor = Editor(in_a_row("kitchen", "corridor", "bedroom", doors=[door(6, 0, entrance=True), door(4, 2, 0.6)]))
    assert editor.slide_wall((8, 0), (8, 4), -0.5)
    driver = Driver(editor.input, wanted=profile(asking("area_at_least", "wish", area=999)))
    driver.worker.restore(layout_of(editor.state))
    assert driver.take("take_down_wall")
    return driver


def test_a_wall_is_undone_alone_though_its_room_has_other_work():
    driver = corridor_with_two_works()
    assert undo_work(driver.evaluator, Part(WALLS, 0, 1), ALONE)
    assert parts_worked_on(driver.state) == [Part(WALLS, 1, 2)]


@pytest.mark.parametrize("name", ["flat-1478-1", "flat-5825-1"])
def test_a_kitchen_is_not_opened_up_for_the_bathroom(name):
    path = SHARED / f"real-plans/flats/{name}.geojson"
    if not path.exists():
        pytest.skip("the real flats are absent")
    works = improve(read_plan(path), "wheelchair", moves=60_000, workers=1).works
    opening = [work for work in works if {*work.rooms} == {"kitchen 1", "corridor 1"}]
    assert opening and all("kitchen" in work.purpose or "counters" in work.purpose for work in opening)


def test_the_purpose_is_printed_and_is_in_the_json(run, tmp_path):
    write_plan(WITH_A_BATH, source := tmp_path / "home.json")
    command = "improve", source, "-o", tmp_path / "out.json", "--profile=wheelchair", "--moves=8000", "--workers=1"
    printed = run(*command).out
    assert "so that the occupant can take a shower" in printed and "independent searches came within 1%" in printed
    (work,) = json.loads(run(*command, "--json").out)["works"]
    assert (work["purpose"], work["serves"]) == ("so that the occupant can take a shower", ["wash"])


@pytest.mark.parametrize("name", ["flat", "bungalow"])
def test_no_work_of_a_result_can_be_done_without(name):
    result = improve(sample(name), "wheelchair", moves=30_000, workers=1)
    assert result.works and all(work.purpose and work.serves for work in result.works)
    assert all(work.quantity >= 0.1 for work in result.works)
    evaluator, (_, layout) = Evaluator(PackedPlan(sample(name)), load_profile("wheelchair")), result._trail
    evaluator.restore(layout)
    tried = 0
    for part in parts_worked_on(evaluator.packed.state):
        for _ in undoings(evaluator, part):
            tried += 1
            drive(evaluator, with_paths=False)  # the quick measures may pass what stops the chair
            rank = evaluator.rank._replace(loss=evaluator.rank.loss + 1e-6)
            assert sort_key(rank) > sort_key(result.after.rank), part
            evaluator.restore(layout)
            evaluator.grade_afresh()
    assert tried >= len(result.works)


def test_needless_work_is_dropped_even_when_no_moves_are_left():
    wanted = load_profile("wheelchair")
    worker = Worker(home(), wanted, load_operators(wanted.operators, wanted.folder, ""), SearchSettings(), 0)
    worker.search["best_rank"] = poor = Rank(1, 1, 1)  # the home is perfect, which would end the walk
    worker.archive = [Solution.of(worker.state, poor)]
    for name in ("push_wall", "shift_fixture"):
        with worker.only(name, 0.0):
            worker.walk(SearchLimit(lambda: worker.moves, 0, 100, True), math.inf, 1)
    assert list_works(worker.packed, wanted.prices)
    worker.archive = [Solution.of(worker.state, worker.evaluator.rank)]
    worker.restore(last_pass(worker, SearchLimit(lambda: worker.moves, 0, 0, True)).layout)
    assert list_works(worker.packed, wanted.prices) == ()


def test_every_work_on_a_real_flat_has_a_purpose(flat_path):
    result = improve(read_plan(flat_path), "wheelchair", moves=20_000, workers=1)
    assert result.works and all(work.purpose for work in result.works)
