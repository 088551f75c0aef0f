"""A first layout, by the bottom-left, largest-first search of A. F. Barco et al. (2015), section 5."""

from collections.abc import Callable, Iterator

import numpy as np

from improver.facade.grid import Cells, Grid, Tiling


def bottom_left(grid: Grid, go_on: Callable[[int], bool]) -> tuple[Tiling | None, bool]:
    """A layout or None, and whether the search came to its end. `go_on` is told how many dead ends there were."""
    skyline, dead = np.zeros(grid.across.last, np.int16), set[int]()
    placed, choices = list[Cells](), [_largest_first(grid, skyline)]
    while choices:
        if panel := next(choices[-1], None):
            skyline[panel.left : panel.right] = panel.top
            placed.append(panel)
            if skyline.min() == grid.up.last:
                return tuple(placed), True
            choices.append(iter(()) if hash(skyline.tobytes()) in dead else _largest_first(grid, skyline))
            continue
        dead.add(hash(skyline.tobytes()))
        choices.pop()
        if placed:
            panel = placed.pop()
            skyline[panel.left : panel.right] = panel.bottom
        if choices and not go_on(len(dead)):
            return None, False
    return None, True


def _largest_first(grid: Grid, skyline: np.ndarray) -> Iterator[Cells]:
    """The panels that may go in the lowest left corner, and leave the row beside and the columns above possible."""
    across, up, left = grid.across, grid.up, int(skyline.argmin())
    bottom = int(skyline[left])
    end = left + int(np.append(skyline[left:] > bottom, True).argmax())
    rights = np.arange(across.nearest[left], min(across.furthest[left], end) + 1)
    tops = np.arange(up.nearest[bottom], up.furthest[bottom] + 1)
    if not len(rights) or not len(tops):
        return iter(())
    joints = grid.upright[left : end + 1, bottom : tops[0]].all(axis=1) & grid.corner[left : end + 1, bottom]
    if np.isinf((beside := across.fewest(joints, left))[0]):
        return iter(())
    rights = rights[np.isfinite(beside[rights - left])]
    sides = np.append(left, rights)
    rises = np.logical_and.accumulate(grid.upright[sides, bottom : tops[-1]], axis=1)[:, tops - bottom - 1]
    rises &= grid.corner[np.ix_(sides, tops)]
    spans = np.logical_and.accumulate(np.isfinite(grid.above[left : rights[-1], tops[0] : tops[-1] + 1]))
    wide, high = np.nonzero(spans[rights - left - 1] & rises[1:] & rises[0])
    areas = (across.lines[rights[wide]] - across.lines[left]) * (up.lines[tops[high]] - up.lines[bottom])
    return (Cells(bottom, left, int(tops[high[k]]), int(rights[wide[k]])) for k in areas.argsort(kind="stable")[::-1])
