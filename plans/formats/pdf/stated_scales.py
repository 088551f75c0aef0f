"""The scales that a page states: its measure, its scale bar, and a printed ratio."""

import math
import re
from collections import Counter
from collections.abc import Sequence

import numpy as np
import shapely

from plans.formats.pdf.evidence import MM_PER_METRE, Evidence, likeliest_scale, ratio, room_names, texts_of
from plans.formats.pdf.figures import BARE_UNITS, HOME_SCALES, INCH, length_in, printed_scale_in, unit_named
from plans.formats.pdf.page import Page, Viewport
from plans.linework.primitives import Array, Primitive

_PAPER_UNITS = (1.0, 1 / (INCH * MM_PER_METRE))  # per mm: a measure of the sheet itself
_A0_LENGTH = 1189  # mm
_PAPER_NAME = re.compile(r"(?:@|\bat|\bon|\bauf|\ben|\bsur|\() ?(?:din ?)?a([0-4])\b", re.IGNORECASE)
_SAME_PAPER = 0.03
_MAX_BARS = 20  # noughts that are tried
_MIN_BAR_FIGURES = 2  # besides the nought
_BAR_AGREEMENT = 0.03
_BAR_UNIT_REACH = 15  # letter heights beyond the last figure


def measure_scale(page: Page, primitives: Sequence[Primitive], radii: Array) -> Evidence | None:
    """The scale of the viewport that holds the plan. Where viewports overlap, the smaller one counts."""
    viewports = sorted(filter(_is_of_a_building, page.viewports), key=lambda viewport: viewport.area.area)
    if not viewports or not primitives:
        return None
    places = np.array(room_names(primitives) or shapely.centroid([each.shape for each in primitives]))
    inside = np.array([shapely.intersects(viewport.area, places) for viewport in viewports])
    held = Counter(inside.argmax(axis=0)[inside.any(axis=0)].tolist()).most_common()
    if not held:
        return None
    viewport, *others = (viewports[index] for index, _ in held)
    is_mixed = any(not math.isclose(each.units_per_mm, viewport.units_per_mm, rel_tol=_SAME_PAPER) for each in others)
    doubt = "Other parts of the page have other scales: pick the plan with --region." if is_mixed else ""
    if unit := unit_named(viewport.unit):
        return Evidence(MM_PER_METRE * unit * viewport.units_per_mm, "the page's own measure", doubt)
    drawn = shapely.box(*shapely.total_bounds([each.shape for each in primitives])).intersection(viewport.area)
    left, bottom, right, top = drawn.bounds
    units = {MM_PER_METRE * unit * viewport.units_per_mm: unit for unit in BARE_UNITS}
    scale = likeliest_scale(list(units), max(right - left, top - bottom), radii)
    if scale is None:
        return None
    name = dict(zip(BARE_UNITS, ("metres", "centimetres", "millimetres", "feet", "inches"), strict=True))[units[scale]]
    return Evidence(scale, f"the page's own measure, taken to be in {name}", doubt)


def _is_of_a_building(viewport: Viewport) -> bool:
    if unit := unit_named(viewport.unit):
        return HOME_SCALES[0] <= MM_PER_METRE * unit * viewport.units_per_mm <= HOME_SCALES[1]
    return not any(math.isclose(viewport.units_per_mm, paper, rel_tol=_SAME_PAPER) for paper in _PAPER_UNITS)


def printed_scale(page: Page, primitives: Sequence[Primitive]) -> Evidence | None:
    """The ratio nearest to the plan. One such as "1:50 @ A3" is adjusted if the page is of another size."""
    found = [(text, scale) for text in texts_of(page.primitives) if (scale := printed_scale_in(text.text or ""))]
    if not found or not primitives:
        return None
    plan = shapely.GeometryCollection(room_names(primitives) or [each.shape for each in primitives]).envelope
    text, scale = min(found, key=lambda pair: plan.distance(pair[0].shape))
    others = ", ".join(map(ratio, sorted({other for _, other in found} - {scale})))
    doubt = f"The page also says {others}." if others else ""
    if paper := _PAPER_NAME.search(text.text or ""):
        shrinkage = _A0_LENGTH / math.sqrt(2) ** int(paper[1]) / max(page.width, page.height)
        if abs(shrinkage - 1) > _SAME_PAPER:
            doubt = f"The page is not A{paper[1]}, so it was taken to have been resized to fit. {doubt}".strip()
            return Evidence(scale * shrinkage, f"the printed {ratio(scale)} on A{paper[1]}", doubt)
    return Evidence(scale, "the printed scale", doubt)


def bar_scale(page: Page) -> Evidence | None:
    """A scale bar is a row of figures that starts at nought, grows with distance, and ends with a unit."""
    texts = texts_of(page.primitives)
    noughts = [text for text in texts if re.fullmatch(r"0(?:[.,]0+)? ?(?:m|ft|')?", text.text or "")]
    for nought in noughts[:_MAX_BARS]:
        middle, top = nought.points @ np.array([1, 1j])
        height = abs(top - middle)
        places = [
            ((complex(*text.points[0]) - middle) * 1j * height / (top - middle), text.text or "") for text in texts
        ]
        row = sorted((place.real, words) for place, words in places if abs(place.imag) < height / 2 and place.real > 0)
        if scale := _scale_of_row(row, height):
            return Evidence(scale, "the scale bar")
    return None


def _scale_of_row(row: Sequence[tuple[float, str]], height: float) -> float | None:
    per_mm: list[float] = []
    last = 0.0
    for distance, words in row:
        figure = length_in(words)
        if figure is None:
            unit = unit_named(words) if distance - last < _BAR_UNIT_REACH * height else None
        else:
            unit = figure.unit
            # A unit beside a figure pushes the middle of the text off its mark.
            slack = _BAR_AGREEMENT + (height * len(words) / distance if unit else 0.0)
            if not figure.amount or (per_mm and abs(figure.amount / distance / per_mm[-1] - 1) > slack):
                return None
            if not unit:
                per_mm.append(figure.amount / distance)
                last = distance
                continue
        if unit and len(per_mm) >= _MIN_BAR_FIGURES:
            scale = MM_PER_METRE * unit * per_mm[-1]
            return scale if HOME_SCALES[0] <= scale <= HOME_SCALES[1] else None
        return None
    return None
