"""What the user says of a PDF: the page, the part of it and the scale. Places are in mm from its top left corner."""

import math
from collections.abc import Sequence

from plans.errors import InputError
from plans.formats.pdf.figures import length_in, scale_in
from plans.importing.survey import KnownLength, Paper

SCALES = (1, 5000)  # the least and the most N of a scale of 1 to N
_CORNERS = "X1,Y1,X2,Y2"


def paper_of(
    page: int | None, region: str | Sequence[float] | None, scale: str | float | None, length: str | float | None
) -> Paper:
    if page is not None and (not isinstance(page, int) or page < 1):
        raise InputError(f"--page {page}: give a whole number. The first page is 1.")
    if scale is not None and length is not None:
        raise InputError("--scale and --length each set the scale. Give only one of them.")
    return Paper(
        page=page,
        region=None if region is None else _region(region),
        scale=None if scale is None else _scale(str(scale)),
        length=None if length is None else _length(str(length)),
    )


def _four_numbers(given: str | Sequence[float]) -> tuple[float, float, float, float] | None:
    try:
        x1, y1, x2, y2 = map(float, given.replace(",", " ").split() if isinstance(given, str) else given)
    except (TypeError, ValueError):
        return None
    return (x1, y1, x2, y2) if math.isfinite(x1 + y1 + x2 + y2) else None


def _region(given: str | Sequence[float]) -> tuple[float, float, float, float]:
    corners = _four_numbers(given)
    if corners is None or corners[0] == corners[2] or corners[1] == corners[3]:
        raise InputError(f"--region {given}: give two opposite corners as {_CORNERS}, in mm from the page's top left.")
    return corners


def _scale(text: str) -> float:
    scale = scale_in(f"1:{text}" if text.replace(".", "").isdigit() else text)
    if scale is None or not SCALES[0] <= scale <= SCALES[1]:
        raise InputError(f"--scale {text}: give a scale such as 1:50, or 1/4in=1ft.")
    return scale


def _length(text: str) -> KnownLength:
    places, has_places, amount = text.rpartition("=")
    figure, ends = length_in(amount), _four_numbers(places)
    if figure is None or not figure.amount or (has_places and (ends is None or ends[:2] == ends[2:])):
        raise InputError(
            f"--length {text}: give two points of the page and the length between them, as {_CORNERS}=3.75, or the "
            "building's longest outside length alone. It is in metres, or has a unit as in 375cm or 12ft4in."
        )
    return KnownLength(figure.amount * (figure.unit or 1.0), ends)
