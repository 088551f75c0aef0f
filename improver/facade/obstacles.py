"""Explain why a façade cannot be panelled, by naming the opening or the span that prevents it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

import numpy as np

from improver.cp_sat import Deadline, shrink_conflict
from improver.facade.axis import Axis
from improver.facade.bottom_left import bottom_left
from improver.facade.grid import Grid, equal_runs
from improver.facade.wall import MM_PER_M, Area, Wall
from plans.config.ranges import mm

_MAX_NAMED = 6
_SUPPORT_CHECK_SECONDS = 1


def evident_obstacles(grid: Grid) -> list[str]:
    """Return the obstacles that show without a search. Each one proves that there is no layout."""
    obstacles = [*_size_obstacles(grid), *_margin_obstacles(grid.wall), *_opening_obstacles(grid)]
    return obstacles or [*_corner_obstacles(grid), *_column_obstacles(grid), *_row_obstacles(grid)]


def explain_conflict(wall: Wall, deadline: Deadline) -> str:
    """Name the openings and supports that conflict, on a façade that a search has shown to have no layout."""

    def is_infeasible(openings: Sequence[Area], deadline: Deadline, supports: Sequence[Area] = wall.support) -> bool:
        grid = Grid(wall.model_copy(update={"opening": openings, "support": supports}))
        if not grid.may_be_feasible:
            return True
        tiling, finished = bottom_left(grid, lambda _: deadline.seconds_left > 0)
        return finished and tiling is None

    conflicting = shrink_conflict(wall.opening, is_infeasible, deadline)
    names = [name for name, opening in wall.openings.items() if any(opening is each for each in conflicting)]
    clauses = []
    if names:
        clauses.append(f"keep {_listed(names)} whole, with the margin")
    if wall.support and not is_infeasible(conflicting, deadline.reset_to(_SUPPORT_CHECK_SECONDS), supports=()):
        clauses.append("hang on the supports")
    return f"No panels of {wall.panel.width} x {wall.panel.height} m cover the façade and {' and '.join(clauses)}."


def edge_distances(wall: Wall, opening: Area) -> dict[str, int]:
    """Return the millimetres from the opening to each edge of the façade."""
    left, bottom, right, top = opening.bounds
    return {"left": left, "lower": bottom, "right": mm(wall.width) - right, "upper": mm(wall.height) - top}


def _size_obstacles(grid: Grid) -> Iterator[str]:
    rules = grid.wall.panel
    for dimension, axis, sizes in (("width", grid.x_axis, rules.width), ("height", grid.y_axis, rules.height)):
        every_line = np.ones(axis.last + 1, bool)
        if np.isinf(axis.fewest_panels(every_line)[0]):
            yield (
                f"The façade's {dimension} of {axis.length / MM_PER_M:g} m cannot be made up of panels of "
                f"{sizes} m, in steps of {rules.step:g} m."
            )


def _margin_obstacles(wall: Wall) -> Iterator[str]:
    for name, opening in wall.openings.items():
        for edge, distance in edge_distances(wall, opening).items():
            if 0 < distance < mm(wall.panel.margin):
                yield (
                    f"{name} is {distance / MM_PER_M:g} m from the façade's {edge} edge, "
                    f"and the margin is {wall.panel.margin:g} m."
                )


def _opening_obstacles(grid: Grid) -> Iterator[str]:
    for group in grid.opening_groups:
        bottom, left, top, right = group.box
        for adjective, axis, low, high in (("wide", grid.x_axis, left, right), ("high", grid.y_axis, bottom, top)):
            size = axis.lines[high] - axis.lines[low]
            if size > axis.max_size:
                needs = "needs" if len(group.names) == 1 else "are too close for a joint between them, and need"
                yield (
                    f"{_listed(group.names)} {needs} a panel {size / MM_PER_M:g} m {adjective} with the margin, "
                    f"and the most is {axis.max_size / MM_PER_M:g} m."
                )


def _corner_obstacles(grid: Grid) -> Iterator[str]:
    x_axis, y_axis = grid.x_axis, grid.y_axis
    for x, y in product((0, x_axis.last), (0, y_axis.last)):
        if not grid.corner_ok[x, y]:
            yield f"The façade's corner at x = {x_axis.metres(x):g}, y = {y_axis.metres(y):g} m is on no support."


def _column_obstacles(grid: Grid) -> Iterator[str]:
    if not (cells := _first_uncoverable_strip(grid.fewest_in_column)):
        return
    first, last = cells
    strip = f"From x = {grid.x_axis.metres(first):g} to {grid.x_axis.metres(last + 1):g} m"
    if not grid.horizontal_ok[first, 0]:
        yield f"{strip}, there is no support at the foot of the façade."
        return
    causes = [name for each in grid.opening_groups if each.box.left <= first < each.box.right for name in each.names]
    if grid.wall.support:
        causes.append("the supports")
    span = _span_text(grid.y_axis, grid.horizontal_ok[first], "y")
    yield f"{strip}, no panels of {grid.wall.panel.height} m span {span}, given {_listed(causes)}."


def _row_obstacles(grid: Grid) -> Iterator[str]:
    if not (cells := _first_uncoverable_strip(grid.fewest_in_row)):
        return
    first, last = cells
    strip = f"From y = {grid.y_axis.metres(first):g} to {grid.y_axis.metres(last + 1):g} m"
    causes = [name for each in grid.opening_groups if each.box.bottom <= first < each.box.top for name in each.names]
    span = _span_text(grid.x_axis, grid.vertical_ok[:, first], "x")
    yield f"{strip}, no panels of {grid.wall.panel.width} m span {span}, given {_listed(causes)}."


def _first_uncoverable_strip(panel_counts: np.ndarray) -> tuple[int, int] | None:
    """Return the first and the last cell of the first strip that no line of panels can cover."""
    for first, last, is_uncoverable in equal_runs(np.isinf(panel_counts).tolist()):
        if is_uncoverable:
            return first, last
    return None


def _span_text(axis: Axis, allowed: np.ndarray, coordinate: str) -> str:
    """Describe the longest stretch with no place for a joint if no panel spans it, and else the whole axis."""
    start, end = max(pairwise(axis.lines[allowed]), key=lambda ends: ends[1] - ends[0], default=(0, 0))
    if end - start <= axis.max_size:
        start, end = 0, axis.length
    return f"{coordinate} = {start / MM_PER_M:g} to {end / MM_PER_M:g} m"


def _listed(names: Sequence[str]) -> str:
    shown = list(names[:_MAX_NAMED])
    if len(names) > _MAX_NAMED:
        shown.append(f"{len(names) - _MAX_NAMED} more")
    if len(shown) <= 1:
        return "".join(shown)
    return f"{', '.join(shown[:-1])} and {shown[-1]}"
