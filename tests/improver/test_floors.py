"""Routes and swaps between floors, and PDF."""

import re
from dataclasses import replace
from math import inf

import pytest
from pytest import approx

from improver import Occupant, mobility_graph, read_plan, room_distance, write_plan
from tests.builders import asking, fixture, in_a_row, profile, sample, two_storeys
from tests.driving import outcomes


def linked(kind="stair", **about):
    plan = two_storeys(kind)
    return replace(plan, links=(replace(plan.links[0], **about),))


def both_ways(plan, **occupant):
    wanted = profile(asking("reached"), occupant=Occupant(**occupant))
    return room_distance(plan, "down", "up", wanted), room_distance(plan, "up", "down", wanted)


def test_each_direction_has_its_own_cost():
    usual, _ = both_ways(linked())
    assert both_ways(linked(back_length=2)) == approx((usual, usual - 3))
    assert both_ways(linked(), up=3, down=2) == approx((usual + 10, usual + 5))
    assert both_ways(linked("lift"), up=3) == approx((usual, usual))
    (lengths,) = (each for *_, each in mobility_graph(linked(back_length=2)).edges(data="length_from") if each)
    assert sorted(lengths.values()) == [2, 5]


def test_steps_are_counted_from_the_rise_unless_they_are_given():
    assert both_ways(linked(), most_steps=16) == (inf, inf) > both_ways(linked(), most_steps=17)
    assert both_ways(linked(steps=3), most_steps=3) < (inf, inf)
    assert both_ways(linked("ramp"), most_steps=0, stairs=False) < (inf, inf)


@pytest.mark.parametrize("suffix", [".json", ".geojson"])
def test_a_links_costs_are_stored(tmp_path, suffix):
    write_plan(plan := linked(back_length=2, steps=9), path := tmp_path / f"plan{suffix}")
    assert read_plan(path).links == plan.links


def test_rooms_swap_between_floors_with_their_fixtures_and_the_link_stays():
    plan = linked()
    bed = in_a_row("bedroom", fixtures=[fixture("bed", 2.6, 0, 4, 2)]).floors[0].fixtures
    plan = replace(plan, floors=(plan.floors[0], replace(plan.floors[1], fixtures=bed)))
    (result,) = outcomes(plan, "swap_rooms", 1)
    assert [(floor.rooms[0].name, len(floor.fixtures)) for floor in result.floors] == [("up", 1), ("down", 0)]
    assert result.links == plan.links and result.floors[0].doors == plan.floors[0].doors


def test_a_pdf_has_a_page_of_real_paper_for_each_floor(tmp_path):
    write_plan(sample("house"), path := tmp_path / "house.pdf")
    pages = re.findall(rb"/MediaBox \[ 0 0 ([\d.]+) ([\d.]+) \]", path.read_bytes())
    sizes = [sorted(round(float(side) * 25.4 / 72) for side in page) for page in pages]
    assert len(sizes) == 2 and all(size in ([210, 297], [297, 420]) for size in sizes)
