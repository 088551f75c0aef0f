"""Solve one façade: find its layouts, or the reasons why it has none."""

import math

from improver.cp_sat import Deadline
from improver.facade.grid import Grid, Tiling
from improver.facade.objective import Objective
from improver.facade.obstacles import evident_obstacles, explain_conflict
from improver.facade.result import Facade, PanelLayout
from improver.facade.search import LayoutSearch
from improver.facade.wall import MM_PER_M, Wall
from plans.errors import InputError

MAX_PANELS = 5000


def solve_facade(wall: Wall, measure: str, wanted: int, optimal_only: bool, deadline: Deadline) -> Facade:
    grid = Grid(wall)
    if obstacles := evident_obstacles(grid):
        return _infeasible(wall, obstacles)
    objective = Objective(grid, measure)
    if objective.panel_counts.start > MAX_PANELS:
        raise InputError(f"it needs over {MAX_PANELS:,} panels, which is the limit. Check that all is in metres.")
    search = LayoutSearch(objective, deadline)
    search.find_first()
    # Seeking one optimal layout more than is wanted tells whether the list is complete.
    finished = search.find_best(wanted + 1 if optimal_only else wanted, optimal_only)
    if search.bound == math.inf:
        return _infeasible(wall, [explain_conflict(wall, deadline)])
    tilings = search.ranked()
    if optimal_only:
        tilings = [tiling for tiling in tilings if objective.value(tiling) == objective.value(tilings[0])]
    omits_optimal = optimal_only and len(tilings) > wanted
    return Facade(
        name=wall.name,
        width=wall.width,
        height=wall.height,
        layouts=tuple(_as_layout(grid, tiling) for tiling in tilings[:wanted]),
        proven=bool(tilings) and objective.value(tilings[0]) == search.bound,
        complete=finished and not omits_optimal,
        bound=objective.reported(search.bound),
    )


def _infeasible(wall: Wall, obstacles: list[str]) -> Facade:
    return Facade(
        name=wall.name, width=wall.width, height=wall.height, proven=True, complete=True, obstacles=tuple(obstacles)
    )


def _as_layout(grid: Grid, tiling: Tiling) -> PanelLayout:
    xs, ys = grid.x_axis.lines.tolist(), grid.y_axis.lines.tolist()
    panels = []
    for bottom, left, top, right in tiling:
        width, height = xs[right] - xs[left], ys[top] - ys[bottom]
        panels.append((xs[left] / MM_PER_M, ys[bottom] / MM_PER_M, width / MM_PER_M, height / MM_PER_M))
    cost, joints = Objective(grid, "cost"), Objective(grid, "joints")
    return PanelLayout(
        panels=tuple(panels),
        cost=cost.reported(cost.value(tiling)),
        joint_length=joints.reported(joints.value(tiling)),
    )
