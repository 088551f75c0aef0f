"""A page as a picture, on which the user can find or click the places that the options take."""

import math
from dataclasses import dataclass
from io import BytesIO

import pypdfium2
from PIL import Image, ImageDraw, ImageFont

from plans.errors import InputError
from plans.formats.pdf.decoding import page_frame
from plans.formats.pdf.document import chosen_pages, open_document
from plans.formats.pdf.page import PagePicture

_LONGEST_SIDE = 2800  # pixels
_GRID_STEPS = (1, 2, 5, 10, 20, 50, 100, 1000, 100_000, 10_000_000)  # mm
_LEAST_GRID_SPACING = 80  # pixels
_TICKS = 10  # to a step of the grid
_GRID_COLOUR, _FIGURE_COLOUR = (0, 90, 200, 80), (0, 70, 170)
_FONT_SIZE, _TICK = 26, 4  # pixels


@dataclass(frozen=True)
class _Window:
    """A part of a page, in mm from its top left corner."""

    left: float
    top: float
    right: float
    bottom: float


def render(data: bytes, number: int, region: tuple[float, float, float, float] | None, grid: bool) -> PagePicture:
    _, width, height = page_frame(chosen_pages(open_document(data), number)[number])
    x1, y1, x2, y2 = region or (0, 0, width, height)
    window = _Window(max(min(x1, x2), 0), max(min(y1, y2), 0), min(max(x1, x2), width), min(max(y1, y2), height))
    sides = window.right - window.left, window.bottom - window.top
    if min(sides) < 1:
        raise InputError(f"--region: it is off the page, which is {width:.0f} by {height:.0f} mm.")
    document = pypdfium2.PdfDocument(data)
    page = document[number - 1]
    units_per_mm = page.get_width() / width  # the library knows nothing of a page's own unit
    pixels_per_mm = _LONGEST_SIDE / max(sides)
    margins = (window.left, height - window.bottom, width - window.right, window.top)
    picture = page.render(scale=pixels_per_mm / units_per_mm, crop=[each * units_per_mm for each in margins]).to_pil()
    if grid:
        _draw_grid(picture, window, pixels_per_mm)
    picture.save(png := BytesIO(), "png", compress_level=1)
    return PagePicture(png=png.getvalue(), width=sides[0], height=sides[1], pages=len(document))


def _draw_grid(picture: Image.Image, window: _Window, pixels_per_mm: float) -> None:
    step = next(step for step in _GRID_STEPS if step * pixels_per_mm >= _LEAST_GRID_SPACING)
    pen, font = ImageDraw.Draw(picture, "RGBA"), ImageFont.load_default(_FONT_SIZE)

    def marks(start: float, end: float, spacing: float) -> dict[float, float]:
        """The pixel of each multiple of the spacing."""
        counts = range(math.ceil(start / spacing), math.floor(end / spacing) + 1)
        return {count * spacing: (count * spacing - start) * pixels_per_mm for count in counts}

    for mm, x in marks(window.left, window.right, step).items():
        pen.line((x, 0, x, picture.height), _GRID_COLOUR)
        for y in marks(window.top, window.bottom, step / _TICKS).values():
            pen.line((x - _TICK, y, x + _TICK, y), _GRID_COLOUR)
        pen.text((x + _TICK, 0), f"{mm:g}", _FIGURE_COLOUR, font, stroke_width=_TICK, stroke_fill="white")
    for mm, y in marks(window.top, window.bottom, step).items():
        pen.line((0, y, picture.width, y), _GRID_COLOUR)
        for x in marks(window.left, window.right, step / _TICKS).values():
            pen.line((x, y - _TICK, x, y + _TICK), _GRID_COLOUR)
        pen.text((_TICK, y), f"{mm:g}", _FIGURE_COLOUR, font, stroke_width=_TICK, stroke_fill="white")
