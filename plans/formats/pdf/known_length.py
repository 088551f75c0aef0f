"""The scale from two points of a page and the true length between them."""

from collections.abc import Sequence

import numpy as np

from plans.errors import InputError
from plans.formats.pdf.evidence import MM_PER_METRE, Evidence, ratio
from plans.formats.pdf.options import SCALES
from plans.formats.pdf.page import Page
from plans.linework.primitives import Primitive, segments_of

_SNAP = 1.0  # mm
_SHORTEST_FACE = 2.0  # mm: shorter strokes are hatching
_ACROSS = 0.85  # the sine of the least angle at which a line is taken to end the length
_SHORT = 15.0  # mm: over less, a slip of the hand matters
_IN_THE_OPEN = "One of its points is on no line that crosses it."


def scale_between(
    ends: tuple[float, float, float, float], metres: float, page: Page, primitives: Sequence[Primitive]
) -> Evidence:
    """Nobody points exactly, so each end moves to the nearest line that crosses the length there."""
    if not all(0 <= x <= page.width and 0 <= y <= page.height for x, y in (ends[:2], ends[2:])):
        raise InputError(f"--length: a point is off the page, which is {page.width:.0f} by {page.height:.0f} mm.")
    start, end = (complex(x, page.height - y) for x, y in (ends[:2], ends[2:]))
    span = abs(end - start)
    segments = segments_of(each.line for each in primitives if each.text is None) @ np.array([1, 1j])
    local = (segments - start) * span / (end - start)  # the length now runs along the x axis
    steps = local[:, 1] - local[:, 0]
    crosses = (np.abs(steps.imag) > _ACROSS * np.abs(steps)) & (np.abs(steps) > _SHORTEST_FACE)
    crosses &= (local.imag.min(axis=1) < _SNAP) & (local.imag.max(axis=1) > -_SNAP)
    first, step = local[crosses, 0], steps[crosses]
    crossings = first.real - first.imag * step.real / step.imag
    left, right = (
        min(crossings[np.abs(crossings - stop) < min(_SNAP, span / 4)], key=lambda x: abs(x - stop), default=stop)
        for stop in (0.0, span)
    )
    is_on_lines = all((np.abs(crossings - stop) <= _SNAP).any() for stop in (0.0, span))
    span = float(right - left)
    scale = MM_PER_METRE * metres / span
    if not SCALES[0] <= scale <= SCALES[1]:
        raise InputError(f"--length: {metres:g} m over {span:.1f} mm of paper is {ratio(scale)}. Check its unit.")
    doubt = "That is too short on paper to be exact." if span < _SHORT else "" if is_on_lines else _IN_THE_OPEN
    return Evidence(scale, f"the given length of {metres:g} m over {span:.1f} mm of paper", doubt)
