"""What the lines that run along an opening show: glass from jamb to jamb, or sliding panels that go part way."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from plans.linework.primitives import Array, as_complex
from plans.model.parts import DOOR_FRAME, Door, Opening

_PARALLEL_TOLERANCE = 0.02  # m, across the wall
_FACE_MARGIN = 0.08  # m that a leaf or a pane may lie outside its wall
_FACE_TOLERANCE = 0.012  # m; a line that is deeper in the wall is not its face
_MAX_LINE_REACH = 3.2  # in half widths from the middle of a gap, which allows for a parked leaf
_PANEL_SHARE = 0.2  # of an opening's width
_FULL_SHARE = 0.85  # of an opening's width
_SAME_TRACK = 0.01  # m, across the wall
_STAGGER = 0.1  # of an opening's width, from the middle of one panel to that of the one that it passes


@dataclass(frozen=True)
class Panels:
    """`full` holds the offset across the wall of each line that spans the opening, and `partial` the spans along it."""

    opening: Opening
    full: Sequence[float]
    partial: Array
    tracks: int  # how many different offsets the partial lines have

    @property
    def inner_lines(self) -> int:
        return sum(abs(offset) < self.opening.depth / 2 - _FACE_TOLERANCE for offset in self.full)

    @property
    def is_bypass(self) -> bool:
        """Whether panels pass one another."""
        return self.tracks > 1 and bool(np.ptp(self.partial.mean(axis=1)) > _STAGGER * self.opening.width)

    def sliding_door(self) -> Door:
        """A panel that passes another never leaves the opening, so at most half of that is ever clear."""
        width = self.opening.width
        clear = None
        if self.is_bypass:
            panel = float(np.ptp(self.partial, axis=1).max())
            clear = round(max(min(panel, width - panel) - DOOR_FRAME, DOOR_FRAME), 3)
        return Door(**vars(self.opening), leaf="sliding", stated_clear_width=clear)


def panels_in(opening: Opening, segments: Array) -> Panels:
    half_width, half_depth = opening.width / 2, opening.depth / 2
    local = (as_complex(segments) - complex(*opening.centre)) / complex(*opening.along)
    x, y = local.real, local.imag
    is_parallel = abs(y[:, 0] - y[:, 1]) < _PARALLEL_TOLERANCE
    is_near = (abs(y[:, 0]) < half_depth + _FACE_MARGIN) & (abs(x).max(axis=1) < _MAX_LINE_REACH * half_width)
    spans = np.sort(x[is_parallel & is_near].clip(-half_width, half_width), axis=1)
    offsets = y[is_parallel & is_near].mean(axis=1)
    shares = np.ptp(spans, axis=1) / opening.width
    is_partial = (shares > _PANEL_SHARE) & (shares <= _FULL_SHARE)
    return Panels(opening, _tracks(offsets[shares > _FULL_SHARE]), spans[is_partial], len(_tracks(offsets[is_partial])))


def _tracks(offsets: Array) -> list[float]:
    ordered = np.sort(offsets)
    return list(ordered[np.diff(ordered, prepend=-np.inf) > _SAME_TRACK])
