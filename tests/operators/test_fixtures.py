"""The fixture operators."""

import pytest
from shapely import box

from tests.builders import fixture, studio
from tests.driving import outcomes

FLOOR = box(0, 0, 4, 4).buffer(1e-6, join_style="mitre")
TOILET = fixture("toilet", 1.8, 0, 2.2, 0.65)
BATH = fixture("bathtub", 1, 0, 2.7, 0.7)


def bathroom(*fixtures):
    return studio(kind="bathroom", fixtures=fixtures)


def altered(plan, operator, count=30, **parameters):
    found = [result.floors[0].fixtures[0] for result in outcomes(plan, operator, count, **parameters)]
    assert found
    return found


def test_a_toilet_shifts_along_its_wall():
    for each in altered(bathroom(TOILET), "shift_fixture", reach=0.5):
        west, south, east, north = each.outline.bounds
        assert (south, north, east - west) == pytest.approx((0, 0.65, 0.4))
        assert 0 < abs(west - 1.8) <= 0.5 + 1e-6


def test_an_island_shifts_either_way():
    shifts = {
        (abs(each.outline.centroid.x - 2) > 1e-6, abs(each.outline.centroid.y - 2) > 1e-6)
        for each in altered(studio(fixtures=[fixture("counter", 1.4, 1.7, 2.6, 2.3)]), "shift_fixture")
    }
    assert shifts == {(True, False), (False, True)}


def test_a_toilet_is_relocated_with_its_back_to_each_wall():
    found = altered(bathroom(TOILET), "relocate_fixture")
    assert {each.facing for each in found} == {0, 90, 180, 270}
    for each in found:
        west, south, east, north = each.outline.bounds
        assert {0: west, 90: south, 180: 4 - east, 270: 4 - north}[each.facing] == pytest.approx(0, abs=1e-6)
        assert FLOOR.contains(each.outline) and each.outline.area == pytest.approx(0.26)


@pytest.mark.parametrize("operator", ["shift_fixture", "relocate_fixture"])
def test_a_fixture_never_lands_on_another(operator):
    plan = bathroom(TOILET, fixture("counter", 2.2, 0, 4, 0.6, locked=True))
    counter = plan.floors[0].fixtures[1].outline
    assert all(each.outline.intersection(counter).area < 1e-3 for each in altered(plan, operator, 60))


def test_a_bath_gives_way_to_a_level_shower():
    for each in altered(bathroom(BATH), "level_shower", width="1.4 m", depth=1):
        assert (each.type, each.level_access) == ("shower", True)
        assert each.outline.area == pytest.approx(1.4) and FLOOR.contains(each.outline)


def test_a_shower_tray_is_levelled_where_it_is():
    (each,) = altered(bathroom(fixture("shower", 0, 0, 0.8, 0.8)), "level_shower", 1)
    assert each.level_access and each.outline.bounds == pytest.approx((0, 0, 0.8, 0.8))


def test_only_a_bath_or_a_raised_shower_is_levelled_and_only_where_it_fits():
    assert not outcomes(bathroom(TOILET, fixture("shower", 3, 3, 4, 4, level_access=True)), "level_shower")
    assert not outcomes(bathroom(BATH), "level_shower", width=4.5)


@pytest.mark.parametrize("operator", ["shift_fixture", "relocate_fixture", "level_shower"])
def test_a_locked_fixture_stays(operator):
    assert not outcomes(bathroom(BATH | {"locked": True}), operator)


@pytest.mark.parametrize("first", ["shift_fixture", "relocate_fixture", "level_shower"])
def test_work_on_a_fixture_is_put_back(first):
    plan = bathroom(BATH)
    assert set(altered(plan, "put_back", 8, first=first)) == set(plan.floors[0].fixtures)
