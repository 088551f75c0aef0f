"""The list of works, and its price."""

import math
import random
from dataclasses import replace

import pytest
from pytest import approx

from improver import Prices, improve, load_profile
from improver.renovation.works import list_works
from improver.search.archive import Solution
from improver.search.last_pass import last_pass
from improver.search.limit import SearchLimit
from improver.search.operator_set import load_operators
from improver.search.settings import SearchSettings
from improver.search.worker import Worker
from operators.catalogue import OPERATORS
from tests.builders import (
    SUBJECTS,
    asking,
    door,
    dwelling,
    fixture,
    floor,
    in_a_row,
    profile,
    room,
    sample,
    subject,
    wall,
)
from tests.driving import Driver
from tests.operators.editing import Editor

ODD_PRICES = Prices(wall_down=101, wall_built=211, door=907, fixture=1301, pipe=53, thick_wall_down=401, lintel=311)


def slid(plan, prices=None):
    editor = Editor(plan)
    assert editor.slide_wall((4, 0), (4, 4), -0.5)
    return {work.kind: work for work in list_works(editor.packed, prices or Prices())}


def after(operator, plan):
    driver = Driver(plan, wanted=profile(asking("area_at_least", "wish", area=999)))
    assert driver.take(operator)
    (work,) = list_works(driver.worker.packed, Prices())
    return work


def test_a_moved_partition_is_taken_down_and_built_and_its_door_moves():
    works = slid(in_a_row("living", "bedroom"))
    assert {kind: work.price for kind, work in works.items()} == {
        "wall_down": 600,
        "wall_built": 600,
        "door_moved": 800,
    }
    assert str(works["wall_down"]) == "a / b: take down 4.00 m of partition 100 mm thick"
    assert works["wall_built"].description.endswith("3.45 m clear of the wall opposite in b")
    assert works["wall_built"].place == approx((4.5, 2))


def test_prices_are_the_users():
    works = slid(in_a_row("living", "bedroom"), ODD_PRICES)
    assert [work.price for work in works.values()] == [404, 844, 907]


@pytest.mark.parametrize(("bearing", "price"), [(None, 1500), (False, 600)])
def test_a_thick_wall_is_dearer_unless_the_plan_says_that_it_does_not_bear(bearing, price):
    down = slid(in_a_row("living", "bedroom", partition={"thickness": 0.2, "bearing": bearing}))["wall_down"]
    assert (down.price, "may bear" in down.description) == (price, bearing is None)
    assert ("under a new lintel" in down.description) == down.details["lintel"] == (bearing is None)


def test_an_opening_widened_in_a_bearing_wall_needs_a_lintel():
    work = after("resize_door", in_a_row("living", "bedroom", width=0.5, partition={"bearing": True}))
    assert (work.kind, work.price) == ("door_widened", 1100)
    assert "lintel" in work.description


def test_a_door_needs_its_lintel_once_a_thick_wall_is_back_under_it():
    plan = in_a_row("living", "bedroom", width=0.5, partition={"thickness": 0.2})
    driver = Driver(plan, wanted=profile(asking("area_at_least", "wish", area=999)))
    assert driver.take("resize_door")
    driver.state["doors"]["structural"] = False  # as if it had been cut while the wall stood a millimetre off
    driver.evaluator.grade_afresh()
    (work,) = list_works(driver.worker.packed, Prices())
    assert work.details["lintel"]


@pytest.mark.parametrize(("kind", "pipe"), [("toilet", 100), ("counter", 0)])
def test_only_a_wet_fixture_costs_by_its_distance(kind, pipe):
    work = after("shift_fixture", in_a_row("living", fixtures=[fixture(kind, 1.8, 0, 2.2, 0.65)]))
    assert work.price == approx(1200 + pipe * abs(work.place[0] - 2), abs=0.01)


def test_a_bed_is_cheap_to_move():
    assert after("shift_fixture", in_a_row("bedroom", fixtures=[fixture("bed", 1, 0, 2.4, 2)])).price == 50


def test_a_bath_is_replaced():
    work = after("level_shower", in_a_row("bathroom", fixtures=[fixture("bathtub", 1, 0, 2.7, 0.7)]))
    assert work.kind == "fixture_replaced" and work.description.startswith("replace the bathtub by a level shower")


def test_a_moved_open_boundary_is_listed():
    work = after("move_boundary", in_a_row("living", "kitchen", width=0, partition={"open": True}))
    assert (work.kind, work.quantity, work.price) == ("boundary", 4, 400)


@pytest.mark.parametrize("name", SUBJECTS)
def test_the_list_sums_to_the_price_that_the_search_sees(name):
    driver = Driver(subject(name), wanted=profile(asking("works_price", "wish"), prices=ODD_PRICES))
    for operator in random.Random(name).sample(sorted(OPERATORS), len(OPERATORS)):
        driver.take(operator, 2)
        total = sum(work.price for work in list_works(driver.worker.packed, ODD_PRICES))
        assert total == approx(driver.figures("works_price")[None], abs=3), operator


def test_a_plan_that_meets_the_needs_is_left_alone():
    plan = in_a_row("living", "bedroom")
    result = improve(plan, "wheelchair-circles", moves=2000, workers=1)
    assert (result.plan, result.works, result.price, result.needs_met) == (plan, (), 0, True)


def test_the_last_pass_drops_work_that_buys_nothing():
    wanted = load_profile("wheelchair")
    operators = load_operators(wanted.operators, wanted.folder, "")
    wanted = replace(
        wanted, requirements=(*wanted.requirements, asking("area_at_least", "wish", weight=0.001, area=999))
    )
    worker = Worker(in_a_row("living", "bedroom", "storage"), wanted, operators, SearchSettings(**wanted.search), 0)
    budget = SearchLimit(lambda: worker.moves, 0, 20_000, True)
    for name in ("push_wall", "rehang_door"):
        with worker.only(name, 0.0):
            worker.walk(budget, math.inf, 2)
    assert list_works(worker.packed, Prices())
    worker.archive = [Solution.of(worker.state, worker.evaluator.rank)]
    worker.restore(last_pass(worker, budget).layout)
    assert list_works(worker.packed, Prices()) == ()


def test_new_walls_are_set_out_at_whole_centimetres():
    wheelchair = load_profile("wheelchair")
    cheap_walls = replace(wheelchair, prices=Prices(fixture=9000))
    result = improve(sample("flat"), cheap_walls, moves=60_000, workers=1)
    clear = [work.details["clear"] for work in result.works if "clear" in work.details]
    assert clear and clear == approx([round(each, 2) for each in clear], abs=1e-6)


def test_the_centimetres_at_a_moved_walls_junction_are_part_of_its_line():
    rooms = [room("a", "living", 1, 1), room("b", "bedroom", 7, 1), room("c", "bedroom", 7, 3)]
    walls = [wall((4, 0), (4, 4)), wall((4, 2), (8, 2))]
    editor = Editor(dwelling(floor(8, 4, walls, rooms=rooms, doors=[door(0, 2, entrance=True)])))
    assert editor.slide_wall((4, 0), (4, 2), -0.04)
    works = list_works(editor.packed, Prices())
    assert min(work.quantity for work in works) >= 2
    assert sum(work.quantity for work in works if work.kind == "wall_down") == approx(4.04)
    assert sum(work.price for work in works) == approx(150 * 8.04)
    assert any("take down 2.04 m" in work.description for work in works)
