import threading

import pytest

from improver.facade.bottom_left import bottom_left
from improver.facade.grid import Grid
from improver.facade.wall import Wall

RULES = {"width": [1, 3], "height": [1, 3], "margin": 0.2, "step": 0.1, "hang": "edge"}
PLAIN = {"width": 6, "height": 3, "opening": [], "support": [], "panel": RULES}


def value_of(wall, panels, measure):
    alpha, sides = wall["panel"]["width"][1] + wall["panel"]["height"][1], sum(w + h for _, _, w, h in panels)
    cost = sum(w * h + alpha - w - h for _, _, w, h in panels)
    return {"panels": len(panels), "cost": cost, "joints": wall["width"] + wall["height"] + sides}[measure]


def test_the_checker_sees_each_kind_of_fault(oracle):
    halves = [(0, 0, 3, 3), (3, 0, 3, 3)]
    assert not oracle.faults(PLAIN, halves)
    assert oracle.faults(PLAIN, halves[:1]) == {"cover"}
    assert oracle.faults(PLAIN, [*halves, (1, 0, 1, 1)]) == {"overlap"}
    assert oracle.faults(PLAIN, [(0, 0, 3.05, 3), (3.05, 0, 2.95, 3)]) == {"size", "grid"}
    assert oracle.faults(PLAIN | {"opening": [[1.9, 1, 1, 1]]}, halves) == {"opening"}
    assert oracle.faults(PLAIN | {"support": [[0, 0, 5, 1]]}, halves) == {"support"}


@pytest.mark.parametrize("seed", range(16))
def test_layouts_of_random_facades_keep_every_constraint(oracle, panelled, seed):
    wall, measure = oracle.building_wall(seed), ("panels", "cost", "joints")[seed % 3]
    facade = panelled(wall, minimise=measure, alternatives=3, seconds=0.5)
    assert facade.layouts
    for layout in facade.layouts:
        assert not oracle.faults(wall, layout.panels)
        assert layout.cost == pytest.approx(value_of(wall, layout.panels, "cost"))
        assert layout.joint_length == pytest.approx(value_of(wall, layout.panels, "joints"))
        assert list(layout.panels) == sorted(layout.panels, key=lambda panel: (panel[1], panel[0]))
    assert facade.bound <= value_of(wall, facade.layouts[0].panels, measure) + 1e-6


@pytest.mark.parametrize("seed", range(36))
def test_the_optimum_and_all_that_reach_it_are_those_of_brute_force(oracle, panelled, seed):
    wall, measure = oracle.small_wall(seed), ("panels", "cost", "joints")[seed // 3 % 3]
    layouts = oracle.all_layouts(wall)
    least = min((value_of(wall, each, measure) for each in layouts), default=None)
    facade = panelled(wall, minimise=measure, all_optimal=True, seconds=120)
    assert sorted(each.panels for each in facade.layouts) == sorted(
        each for each in layouts if value_of(wall, each, measure) == least
    )
    assert (facade.proven, facade.complete, facade.bound, bool(facade.obstacles)) == (True, True, least, not layouts)
    first, finished = bottom_left(Grid(Wall(version=1, **wall)), lambda _: True)
    assert finished and bool(first) == bool(layouts)


@pytest.mark.parametrize("measure", ["panels", "cost", "joints"])
def test_the_best_k_go_on_past_the_optimum(oracle, panelled, measure):
    wall = PLAIN | {"width": 5, "opening": [[1.25, 0.25, 1.5, 0.5]], "panel": RULES | {"width": [2, 3], "step": 1}}
    values = sorted(value_of(wall, each, measure) for each in oracle.all_layouts(wall))
    for wanted in (9, 500):
        facade = panelled(wall, minimise=measure, alternatives=wanted, seconds=120)
        assert [value_of(wall, each.panels, measure) for each in facade.layouts] == values[:wanted]
        assert facade.complete and len({each.panels for each in facade.layouts}) == len(facade.layouts)
    assert values[0] < values[8] and len(values) < 500


def test_a_pinwheel_is_found_where_no_joint_can_run_from_end_to_end(oracle, panelled):
    arms = [[0.2, 0.2, 1.6, 0.6], [2.2, 0.2, 0.6, 1.6], [1.2, 2.2, 1.6, 0.6], [0.2, 1.2, 0.6, 1.6]]
    wall = PLAIN | {"width": 3, "opening": arms, "panel": RULES | {"width": [1, 2], "height": [1, 2]}}
    facade = panelled(wall)
    assert facade.proven and len(facade.layouts[0].panels) == 5
    assert not oracle.faults(wall, facade.layouts[0].panels)


@pytest.mark.parametrize(
    ("change", "told"),
    [
        ({"opening": [{"name": "bay", "x": 1, "y": 1, "width": 2.8, "height": 1}]}, "bay needs a panel 3.2 m wide"),
        ({"opening": [[1, 1, 1.5, 1], [2.7, 1, 1.5, 1]]}, "opening #1 and opening #2 are too close"),
        ({"opening": [[0.1, 1, 1, 1]]}, "opening #1 is 0.1 m from the façade's left edge"),
        ({"width": 3.5, "panel": RULES | {"width": [2, 3]}}, "width of 3.5 m cannot be made up"),
        ({"height": 7, "support": [[0, 0, 6, 0.2], [0, 4, 6, 0.2]]}, "span y = 0.2 to 4 m, given the supports"),
        ({"support": [[0, 0, 4, 0.2]]}, "From x = 4 to 6 m, there is no support at the foot"),
        ({"opening": [[0.8, 1, 2.4, 1]]}, "given opening #1"),
    ],
)
def test_what_prevents_a_layout_is_named(panelled, change, told):
    facade = panelled(PLAIN | change)
    assert not facade.layouts and facade.proven
    assert told in " ".join(facade.obstacles)


def test_openings_that_conflict_only_together_are_named_and_others_are_not(panelled):
    """A pinwheel's arms, whose hub is smaller than a panel."""
    arms = [[0.2, 0.2, 2.6, 1.6], [3.2, 0.2, 1.6, 2.6], [2.2, 3.2, 2.6, 1.6], [0.2, 2.2, 1.6, 2.6]]
    rules = RULES | {"width": [2, 3], "height": [2, 3], "step": 1}
    facade = panelled(PLAIN | {"width": 5, "height": 5, "opening": [*arms, [0.3, 0.3, 0.2, 0.2]], "panel": rules})
    assert facade.proven and "opening #" in facade.obstacles[0] and "#5" not in facade.obstacles[0]


def test_a_search_that_is_stopped_gives_its_first_layout_as_not_proven(oracle, panelled):
    (stop := threading.Event()).set()
    wall = oracle.building_wall(4)
    facade = panelled(wall, minimise="cost", stop=stop)
    assert not facade.proven and not oracle.faults(wall, facade.layouts[0].panels)
