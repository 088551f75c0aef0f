"""The graphics state of a PDF, and its colours."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pdfminer.pdffont import PDFFont
from pdfminer.pdftypes import resolve1
from pdfminer.utils import Matrix
from shapely.geometry.base import BaseGeometry

from plans.formats.pdf.document import array, dictionary, words
from plans.linework.primitives import Colour

BLACK: Colour = (0, 0, 0)
PATTERNED: Colour = (128, 128, 128)  # stands for a hatch, a texture or a gradient
_GREY, _RGB, _CMYK = 1, 3, 4  # numbers of components


@dataclass
class GraphicsState:
    matrix: Matrix
    clip: BaseGeometry
    line_width: float = 1.0
    has_caps: bool = False
    is_dashed: bool = False
    stroke_space: Any = None
    fill_space: Any = None
    stroke_colour: Colour = BLACK
    fill_colour: Colour = BLACK
    stroke_alpha: float = 1.0
    fill_alpha: float = 1.0
    is_blended: bool = False
    is_in_faint_group: bool = False
    font: PDFFont | None = None
    font_size: float = 0.0
    character_spacing: float = 0.0
    word_spacing: float = 0.0
    stretch: float = 1.0
    leading: float = 0.0
    rise: float = 0.0

    @property
    def weight(self) -> float:
        """The width of a stroke on paper."""
        a, b, c, d, _, _ = self.matrix
        return round(abs(self.line_width) * math.sqrt(abs(a * d - b * c)), 3)


def is_broken(dashes: Sequence[float]) -> bool:
    """Whether a dash pattern has gaps."""
    return any((*dashes, *dashes)[1::2])


def colour_of(components: Sequence[Any], space: Any = None) -> Colour:
    """The colour as a screen roughly shows it. Without a space, the number of components tells which it is."""
    if not components or not isinstance(components[-1], float | int):
        return PATTERNED
    family, *details = array(space) or [None]
    match words(family):
        case "Separation" | "DeviceN":  # amounts of ink
            return colour_of([1 - max(components)])
        case "Lab":
            return colour_of([components[0] / 100])
        case "Indexed":
            base, highest, table = map(resolve1, details)
            table = table if isinstance(table, bytes) else table.get_data()
            size = len(table) // (highest + 1)
            return colour_of([byte / 255 for byte in table[int(components[0]) * size :][:size]], base)
    levels = [min(max(level, 0.0), 1.0) for level in components]
    if len(levels) == _CMYK:
        levels = [(1 - ink) * (1 - levels[-1]) for ink in levels[:_RGB]]
    red, green, blue = (round(255 * level) for level in (levels * _RGB if len(levels) == _GREY else levels))
    return red, green, blue


def apply_parameters(state: GraphicsState, parameters: Any) -> None:
    """Apply a dictionary of graphics state parameters."""
    given = {key: resolve1(value) for key, value in dictionary(parameters).items()}
    state.line_width = float(given.get("LW", state.line_width))
    state.has_caps = bool(given.get("LC", state.has_caps))
    state.stroke_alpha = float(given.get("CA", state.stroke_alpha))
    state.fill_alpha = float(given.get("ca", state.fill_alpha))
    if "D" in given:
        state.is_dashed = is_broken(array(given["D"][0]))
    if "BM" in given or "SMask" in given:
        modes = {words(mode) for mode in array(given.get("BM"))} - {"Normal", "Compatible"}
        state.is_blended = bool(modes or dictionary(given.get("SMask")))
