"""One façade, from its description to its layouts."""

import math

from improver.cp_sat import Clock
from improver.facade.grid import Grid, Tiling
from improver.facade.objective import Objective
from improver.facade.obstacles import culprits, plain_obstacles
from improver.facade.result import Facade, PanelLayout
from improver.facade.search import Search
from improver.facade.wall import Wall
from plans.errors import InputError

MAX_PANELS = 5000


def lay_out(wall: Wall, measure: str, wanted: int, optimal_only: bool, clock: Clock) -> Facade:
    grid = Grid(wall)
    if obstacles := plain_obstacles(grid):
        return _impossible(wall, obstacles)
    objective = Objective(grid, measure)
    if objective.counts.start > MAX_PANELS:
        raise InputError(f"it needs over {MAX_PANELS:,} panels, which is the limit. Check that all is in metres.")
    search = Search(objective, clock)
    search.first()
    # One more than is wanted tells whether there are more.
    complete = search.best(wanted + optimal_only, optimal_only)
    if search.bound == math.inf:
        return _impossible(wall, [culprits(wall, clock)])
    tilings = search.ranked()
    if optimal_only:
        tilings = [each for each in tilings if objective.value(each) == objective.value(tilings[0])]
    return Facade(
        name=wall.name,
        width=wall.width,
        height=wall.height,
        layouts=tuple(_layout(grid, each) for each in tilings[:wanted]),
        proven=bool(tilings) and objective.value(tilings[0]) == search.bound,
        complete=complete and not (optimal_only and len(tilings) > wanted),
        bound=objective.as_shown(search.bound),
    )


def _impossible(wall: Wall, obstacles: list[str]) -> Facade:
    size = wall.width, wall.height
    return Facade(name=wall.name, width=size[0], height=size[1], proven=True, complete=True, obstacles=tuple(obstacles))


def _layout(grid: Grid, tiling: Tiling) -> PanelLayout:
    xs, ys = grid.across.lines.tolist(), grid.up.lines.tolist()
    panels = (
        (xs[left] / 1000, ys[bottom] / 1000, (xs[right] - xs[left]) / 1000, (ys[top] - ys[bottom]) / 1000)
        for bottom, left, top, right in tiling
    )
    cost, joints = (each.as_shown(each.value(tiling)) for each in (Objective(grid, "cost"), Objective(grid, "joints")))
    return PanelLayout(panels=tuple(panels), cost=cost, joint_length=joints)
