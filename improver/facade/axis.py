"""One axis of a façade's grid: where joints may lie, and the fewest panels that span the axis."""

import math
from collections import deque

import numpy as np

from improver.facade.wall import MM_PER_M
from plans.config.ranges import Lengths, mm


class Axis:
    """The grid lines along the width or the height of a façade. Lengths are millimetres.

    `lines` holds the multiples of the step, and the far edge. Cell k lies between lines k and k + 1. A panel that
    starts on line k ends on a line from `first_end[k]` to `last_end[k]`.
    """

    def __init__(self, length: float, step: float, sizes: Lengths) -> None:
        self.length = mm(length)
        self.step = mm(step)
        self.lines = np.append(np.arange(0, self.length, self.step), self.length)
        self.last = len(self.lines) - 1  # The index of the last line is also the number of cells.
        self.min_size = max(mm(sizes.least), 1)
        self.max_size = mm(min(sizes.most, length))
        self.first_end: list[int] = np.searchsorted(self.lines, self.lines + self.min_size).tolist()
        self.last_end: list[int] = (np.searchsorted(self.lines, self.lines + self.max_size, "right") - 1).tolist()
        self._cache: dict[bytes, np.ndarray] = {}

    def lines_around(self, low: int, high: int) -> tuple[int, int]:
        """Return the nearest two lines that enclose the stretch from `low` to `high`."""
        return max(low, 0) // self.step, min(int(np.searchsorted(self.lines, high)), self.last)

    def metres(self, line: int) -> float:
        return int(self.lines[line]) / MM_PER_M

    def fewest_panels(self, allowed: np.ndarray, start: int = 0) -> np.ndarray:
        """Return the fewest panels from each line to the end of `allowed`, or infinity where none fit.

        `allowed` says whether a joint may lie on each line, beginning with line `start`.
        """
        key = f"{start} ".encode() + allowed.tobytes()
        if key not in self._cache:
            self._cache[key] = np.array(self._count_panels(allowed.tolist(), start))
        return self._cache[key]

    def _count_panels(self, allowed: list[bool], start: int) -> list[float]:
        """Work backwards, keeping a sliding-window minimum over the lines on which a panel may end."""
        counts = [math.inf] * len(allowed)
        counts[-1] = 0 if allowed[-1] else math.inf
        window = deque[int]()  # The line with the least count is at the left.
        entering = len(allowed) - 1
        for line in reversed(range(len(allowed) - 1)):
            if not allowed[line]:
                continue
            while start + entering >= self.first_end[start + line]:
                while window and counts[window[-1]] >= counts[entering]:
                    window.pop()
                window.append(entering)
                entering -= 1
            while window and start + window[0] > self.last_end[start + line]:
                window.popleft()
            counts[line] = counts[window[0]] + 1 if window else math.inf
        return counts

    def even_joints(self, allowed: np.ndarray) -> list[int]:
        """Return the joints of the fewest panels from end to end, spaced as evenly as the allowed lines permit."""
        counts = self.fewest_panels(allowed)
        joints = [0]
        while (line := joints[-1]) < self.last:
            ends = np.arange(self.first_end[line], self.last_end[line] + 1)
            ends = ends[counts[ends] == counts[line] - 1]
            ideal_end = self.lines[line] + (self.length - self.lines[line]) / counts[line]
            joints.append(int(ends[abs(self.lines[ends] - ideal_end).argmin()]))
        return joints
