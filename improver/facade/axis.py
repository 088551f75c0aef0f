"""One side of a façade: where its joints may lie, and the fewest panels that span it."""

import math
from collections import deque

import numpy as np

from plans.config.ranges import Lengths, mm


class Axis:
    """`lines` are in millimetres: the multiples of the step, and the far edge. Cell k lies between lines k and k + 1.

    A panel that starts on line k ends on one from `nearest[k]` to `furthest[k]`.
    """

    def __init__(self, length: float, step: float, sizes: Lengths) -> None:
        self.length, self.step = mm(length), mm(step)
        self.lines = np.append(np.arange(0, self.length, self.step), self.length)
        self.last = len(self.lines) - 1
        self.least, self.most = max(mm(sizes.least), 1), mm(min(sizes.most, length))
        self.nearest: list[int] = np.searchsorted(self.lines, self.lines + self.least).tolist()
        self.furthest: list[int] = (np.searchsorted(self.lines, self.lines + self.most, "right") - 1).tolist()
        self._known: dict[bytes, np.ndarray] = {}

    def around(self, low: int, high: int) -> tuple[int, int]:
        """The nearest two lines that have this stretch between them."""
        return max(low, 0) // self.step, min(int(np.searchsorted(self.lines, high)), self.last)

    def metres(self, line: int) -> float:
        return int(self.lines[line]) / 1000

    def fewest(self, allowed: np.ndarray, start: int = 0) -> np.ndarray:
        """For each line of `allowed`, which begins at `start`: the panels from it to the last, or infinity."""
        key = f"{start} ".encode() + allowed.tobytes()
        if key not in self._known:
            self._known[key] = np.array(self._fewest(allowed.tolist(), start))
        return self._known[key]

    def _fewest(self, allowed: list[bool], start: int) -> list[float]:
        counts, window, joining = [math.inf] * len(allowed), deque[int](), len(allowed) - 1
        counts[-1] = 0 if allowed[-1] else math.inf
        for k in (k for k in range(len(allowed) - 2, -1, -1) if allowed[k]):
            while start + joining >= self.nearest[start + k]:  # the window's least count is at its left
                while window and counts[window[-1]] >= counts[joining]:
                    window.pop()
                window.append(joining)
                joining -= 1
            while window and start + window[0] > self.furthest[start + k]:
                window.popleft()
            counts[k] = counts[window[0]] + 1 if window else math.inf
        return counts

    def even_joints(self, allowed: np.ndarray) -> list[int]:
        """Of the fewest panels from end to end, as alike as the allowed lines let them be."""
        counts, joints = self.fewest(allowed), [0]
        while (line := joints[-1]) < self.last:
            ends = np.arange(self.nearest[line], self.furthest[line] + 1)
            ends = ends[counts[ends] == counts[line] - 1]
            even = self.lines[line] + (self.length - self.lines[line]) / counts[line]
            joints.append(int(ends[abs(self.lines[ends] - even).argmin()]))
        return joints
