"""Find a first layout by the bottom-left, largest-first search of A. F. Barco et al. (2015), section 5."""

from collections.abc import Callable, Iterator

import numpy as np

from improver.facade.grid import Grid, GridBox, Tiling


def bottom_left(grid: Grid, should_continue: Callable[[int], bool]) -> tuple[Tiling | None, bool]:
    """Return a layout or None, and whether the search finished rather than being cut short.

    `should_continue` is asked on each backtrack, with the number of dead ends so far.
    """
    skyline = np.zeros(grid.x_axis.last, np.int16)  # Each column of cells is covered up to this line.
    dead_ends = set[int]()
    placed = list[GridBox]()
    stack = [_largest_first(grid, skyline)]
    while stack:
        if panel := next(stack[-1], None):
            skyline[panel.left : panel.right] = panel.top
            placed.append(panel)
            if skyline.min() == grid.y_axis.last:
                return tuple(placed), True
            is_dead_end = hash(skyline.tobytes()) in dead_ends
            stack.append(iter(()) if is_dead_end else _largest_first(grid, skyline))
            continue
        dead_ends.add(hash(skyline.tobytes()))
        stack.pop()
        if placed:
            panel = placed.pop()
            skyline[panel.left : panel.right] = panel.bottom
        if stack and not should_continue(len(dead_ends)):
            return None, False
    return None, True


def _largest_first(grid: Grid, skyline: np.ndarray) -> Iterator[GridBox]:
    """Return the panels that fit the lowest left corner and leave the row beside and the columns above coverable."""
    x_axis, y_axis = grid.x_axis, grid.y_axis
    left = int(skyline.argmin())
    bottom = int(skyline[left])
    gap_end = left + int(np.append(skyline[left:] > bottom, True).argmax())
    rights = np.arange(x_axis.first_end[left], min(x_axis.last_end[left], gap_end) + 1)
    tops = np.arange(y_axis.first_end[bottom], y_axis.last_end[bottom] + 1)
    if not len(rights) or not len(tops):
        return iter(())

    # Panels must be able to fill the rest of the gap in the skyline.
    gap = slice(left, gap_end + 1)
    joint_ok = grid.vertical_ok[gap, bottom : tops[0]].all(axis=1) & grid.corner_ok[gap, bottom]
    panels_to_gap_end = x_axis.fewest_panels(joint_ok, left)
    if np.isinf(panels_to_gap_end[0]):
        return iter(())
    rights = rights[np.isfinite(panels_to_gap_end[rights - left])]

    # Both sides of the panel must be allowed all the way up to a top corner.
    sides = np.append(left, rights)
    side_ok = np.logical_and.accumulate(grid.vertical_ok[sides, bottom : tops[-1]], axis=1)[:, tops - bottom - 1]
    side_ok &= grid.corner_ok[np.ix_(sides, tops)]
    left_ok, right_ok = side_ok[0], side_ok[1:]

    # Panels must be able to fill every column above the panel.
    top_ok = np.logical_and.accumulate(np.isfinite(grid.fewest_above[left : rights[-1], tops[0] : tops[-1] + 1]))
    right_choices, top_choices = np.nonzero(top_ok[rights - left - 1] & right_ok & left_ok)
    rights, tops = rights[right_choices], tops[top_choices]
    areas = (x_axis.lines[rights] - x_axis.lines[left]) * (y_axis.lines[tops] - y_axis.lines[bottom])
    return (GridBox(bottom, left, int(tops[k]), int(rights[k])) for k in areas.argsort(kind="stable")[::-1])
