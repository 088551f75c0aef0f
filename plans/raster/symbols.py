"""Read what is drawn in a gap between walls: a door's swing, or the lines of a window."""

from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from plans.raster.bars import Bar, Vector
from plans.raster.sheet import Sheet

LEAF_WIDTHS = (0.5, 1.25)  # metres
FRAMES = (0.0, 0.03, 0.06, 0.1)  # from a jamb to the leaf
ARC = np.radians(np.linspace(12, 80, 24))
LEAST_ARC = 0.8  # the share of an arc that must be drawn, less the share that is drawn beside it


@dataclass(frozen=True)
class Swing:
    hinge: Vector
    open_tip: Vector
    middle: Vector  # of the floor that the leaf sweeps


def find_swing(sheet: Sheet, gap: Bar) -> Swing | None:
    """The quarter circle of a leaf that fills the gap, or of one of two leaves that share it."""
    for leaves in (1, 2):
        if LEAF_WIDTHS[0] <= gap.length / leaves <= LEAF_WIDTHS[1]:
            for side in (gap.across, -gap.across):
                arcs = [_best_arc(sheet, way, side, gap.length / leaves) for way in (gap, gap.reversed())]
                drawn = [arc for arc in arcs if arc[0] >= LEAST_ARC]
                if len(drawn) >= leaves:
                    return max(drawn, key=lambda arc: arc[0])[1]
    return None


def _best_arc(sheet: Sheet, gap: Bar, side: Vector, width: float) -> tuple[float, Swing]:
    """How well an arc is drawn about the gap's start, on that side."""
    depths = np.linspace(-0.5, 0.5, 5) * gap.thickness
    hinges = np.array([gap.start + frame * gap.along + depth * side for frame, depth in product(FRAMES, depths)])
    radii = np.arange(width - 0.28, width + 0.16, sheet.step)
    rays = np.cos(ARC)[:, None] * gap.along + np.sin(ARC)[:, None] * side
    ink = sheet.sample(sheet.lines, hinges[:, None, None] + radii[None, :, None, None] * rays)
    on = (ink[:, :-2] | ink[:, 1:-1] | ink[:, 2:]).mean(axis=2)
    beside, apart = ink[:, 1:-1].mean(axis=2), sheet.cells(0.06)
    # Hatching and fills are inked at every radius, and an arc at one.
    scores = on[:, apart:-apart] - 0.5 * np.minimum(beside[:, : -2 * apart], beside[:, 2 * apart :])
    hinge = gap.start + side * gap.thickness / 2
    return float(scores.max(initial=0)), Swing(hinge, hinge + width * side, hinge + width * (side + gap.along) / 2)


def is_glazed(sheet: Sheet, gap: Bar, in_line: bool = False) -> bool:
    """Whether two lines or more run the length of the gap. One alone may be the front of a cupboard."""
    ink = sheet.sample(sheet.lines, replace(gap, thickness=gap.thickness + 0.06).grid(sheet.step))
    if ink.shape[1] < 3:
        return False
    drawn = (ink[:, 1:] | ink[:, :-1]).mean(axis=0)
    strokes = np.diff(ink, axis=1, prepend=False).sum(axis=1) >= 3
    # Sliding panes overlap and blur together, and a door may stand among them.
    is_busy = ink.mean() > 0.3 and ink.any(axis=1).mean() > 0.95 and drawn.max() > 0.6
    return bool(drawn.max() > 0.8 and (strokes.mean() > 0.5 or ink.mean() > 0.65)) or bool(in_line and is_busy)
