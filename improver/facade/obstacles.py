"""Why a façade cannot be panelled: the opening or the span that prevents it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from improver.cp_sat import Clock, fewest_that_fail
from improver.facade.axis import Axis
from improver.facade.first import bottom_left
from improver.facade.grid import Grid, runs
from improver.facade.wall import Area, Wall
from plans.config.ranges import mm

_MOST_NAMED = 6


def plain_obstacles(grid: Grid) -> list[str]:
    """Those that need no search. Each is a proof."""
    return [*_of_sizes(grid), *_of_margins(grid.wall), *_of_groups(grid)] or list(_of_spans(grid))


def culprits(wall: Wall, clock: Clock) -> str:
    """For a façade that a search has shown to have no layout."""

    def is_impossible(openings: Sequence[Area], clock: Clock, supports: Sequence[Area] = wall.support) -> bool:
        grid = Grid(wall.model_copy(update={"opening": openings, "support": supports}))
        return not grid.looks_possible or bottom_left(grid, lambda _: clock.left > 0) == (None, True)

    kept = fewest_that_fail(wall.opening, is_impossible, clock)
    names = [name for name, opening in wall.openings.items() if any(opening is each for each in kept)]
    asks = [f"keep {_listed(names)} whole, with the margin"] * bool(names)
    asks += ["hang on the supports"] * bool(wall.support and not is_impossible(kept, clock.lasting(1), ()))
    return f"No panels of {wall.panel.width} x {wall.panel.height} m cover the façade and {' and '.join(asks)}."


def _of_sizes(grid: Grid) -> Iterator[str]:
    for word, axis in (("width", grid.across), ("height", grid.up)):
        if np.isinf(axis.fewest(np.ones(axis.last + 1, bool))[0]):
            rules = grid.wall.panel
            yield (
                f"The façade's {word} of {axis.length / 1000:g} m cannot be made up of panels of "
                f"{getattr(rules, word)} m, in steps of {rules.step:g} m."
            )


def edge_distances(wall: Wall, opening: Area) -> dict[str, int]:
    west, south, east, north = opening.corners
    return {"left": west, "lower": south, "right": mm(wall.width) - east, "upper": mm(wall.height) - north}


def _of_margins(wall: Wall) -> Iterator[str]:
    for name, opening in wall.openings.items():
        for edge, distance in edge_distances(wall, opening).items():
            if 0 < distance < mm(wall.panel.margin):
                yield (
                    f"{name} is {distance / 1000:g} m from the façade's {edge} edge, "
                    f"and the margin is {wall.panel.margin:g} m."
                )


def _of_groups(grid: Grid) -> Iterator[str]:
    for group in grid.groups:
        bottom, left, top, right = group.cells
        for word, axis, low, high in (("wide", grid.across, left, right), ("high", grid.up, bottom, top)):
            if (size := axis.lines[high] - axis.lines[low]) > axis.most:
                needs = "needs" if len(group.names) == 1 else "are too close for a joint between them, and need"
                yield (
                    f"{_listed(group.names)} {needs} a panel {size / 1000:g} m {word} with the margin, "
                    f"and the most is {axis.most / 1000:g} m."
                )


def _of_spans(grid: Grid) -> Iterator[str]:
    """The first strip of each direction that no line of panels can cross."""
    across, up = grid.across, grid.up
    for x, y in ((x, y) for x in (0, across.last) for y in (0, up.last) if not grid.corner[x, y]):
        yield f"The façade's corner at x = {across.metres(x):g}, y = {up.metres(y):g} m is on no support."
    for first, last in _impossible(grid.in_column):
        strip = f"From x = {across.metres(first):g} to {across.metres(last + 1):g} m"
        names = [name for each in grid.groups if each.cells.left <= first < each.cells.right for name in each.names]
        causes = [*names, *["the supports"] * bool(grid.wall.support)]
        if not grid.level[first, 0]:
            yield f"{strip}, there is no support at the foot of the façade."
        else:
            span = _span(up, grid.level[first], "y")
            yield f"{strip}, no panels of {grid.wall.panel.height} m span {span}, given {_listed(causes)}."
    for first, last in _impossible(grid.in_row):
        strip = f"From y = {up.metres(first):g} to {up.metres(last + 1):g} m"
        names = [name for each in grid.groups if each.cells.bottom <= first < each.cells.top for name in each.names]
        span = _span(across, grid.upright[:, first], "x")
        yield f"{strip}, no panels of {grid.wall.panel.width} m span {span}, given {_listed(names)}."


def _impossible(counts: np.ndarray) -> list[tuple[int, int]]:
    return [(first, last) for first, last, fails in runs(np.isinf(counts).tolist()) if fails][:1]


def _span(axis: Axis, allowed: np.ndarray, letter: str) -> str:
    """The longest stretch with no place for a joint if that is too long, and else the whole."""
    lines = axis.lines[allowed]
    start, end = max(pairwise(lines), key=lambda pair: pair[1] - pair[0], default=(0, 0))
    start, end = (start, end) if end - start > axis.most else (0, axis.length)
    return f"{letter} = {start / 1000:g} to {end / 1000:g} m"


def _listed(names: Sequence[str]) -> str:
    shown = [*names[:_MOST_NAMED], *[f"{len(names) - _MOST_NAMED} more"] * (len(names) > _MOST_NAMED)]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
