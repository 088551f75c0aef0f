"""A document on A4, through reportlab."""

import io
from collections.abc import Sequence
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import matplotlib
from reportlab import platypus
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from improver.report.document import Bullets, Document, Figure, Heading, Paragraph, Part, SideBySide, Table
from plans.pictures.rendering import DPI, POINTS_AN_INCH

_MARGIN = 45.0  # points
_PADDING = 12  # points that reportlab keeps inside a frame or a cell, both sides together
_PAGE_WIDTH, _PAGE_HEIGHT = A4
_WIDTH = _PAGE_WIDTH - 2 * _MARGIN - _PADDING
_TALLEST_IMAGE = 0.55 * _PAGE_HEIGHT
_ROOM_FOR_TABLE = 90  # points: with less of the page left, a table starts on the next
_HEADING_SIZES = {1: 17.0, 2: 13.0, 3: 10.5}  # points, by level
_LONGEST_CELL = 600  # characters: a row cannot run over a page


def render(document: Document) -> bytes:
    output = io.BytesIO()
    options: dict[str, Any] = {"title": document.title, "lang": document.language, "invariant": True, "author": ""}
    options |= {f"{side}Margin": _MARGIN for side in ("left", "right", "top", "bottom")}
    pages = platypus.SimpleDocTemplate(output, pagesize=A4, **options)
    story = _story([Heading(document.title, level=1), *document.parts])
    pages.build(story, onFirstPage=_draw_page_number, onLaterPages=_draw_page_number)
    return output.getvalue()


def _story(parts: Sequence[Part]) -> list[Any]:
    """A heading stays with what follows it, and a caption with its picture."""
    story: list[Any] = []
    pending: list[Any] = []
    for part in (each for whole in parts for each in _in_pairs(whole)):
        pending += _flowables(part, _WIDTH)
        if isinstance(part, Heading):
            continue
        if isinstance(part, Table):
            story += [platypus.CondPageBreak(_ROOM_FOR_TABLE), *pending]
        else:
            story.append(platypus.KeepTogether(pending))
        pending = []
    return story


def _in_pairs(part: Part) -> list[Part]:
    """Splits a SideBySide into rows of two columns. An odd column is paired with an empty one."""
    if not isinstance(part, SideBySide):
        return [part]
    columns = [*part.columns, [Paragraph("")]]
    return [SideBySide(columns[start : start + 2]) for start in range(0, len(part.columns), 2)]


@cache
def _font(bold: bool) -> str:
    """Registers matplotlib's DejaVu font, which has Greek and Cyrillic, and returns its name."""
    name = "DejaVuSans-Bold" if bold else "DejaVuSans"
    pdfmetrics.registerFont(TTFont(name, Path(matplotlib.get_data_path(), "fonts", "ttf", f"{name}.ttf")))
    return name


def _draw_page_number(canvas: Any, _: object) -> None:
    canvas.setFont(_font(bold=False), 8)
    canvas.drawCentredString(_PAGE_WIDTH / 2, _MARGIN / 2, str(canvas.getPageNumber()))


def _text(text: str, size: float = 9.0, bold: bool = False, **style: Any) -> platypus.Paragraph:
    return platypus.Paragraph(
        escape(text), ParagraphStyle("", fontName=_font(bold), fontSize=size, leading=1.3 * size, **style)
    )


def _flowables(part: Part, width: float) -> list[Any]:
    match part:
        case Heading(text, level):
            return [_text(text, _HEADING_SIZES[level], bold=True, spaceBefore=12, spaceAfter=5)]
        case Paragraph(text, strong):
            return [_text(text, bold=strong, spaceAfter=5)]
        case Bullets(items):
            return [_text(f"• {item}", 8.5, leftIndent=8, firstLineIndent=-8, spaceAfter=2) for item in items]
        case Figure():
            return [_text(part.caption, bold=True, spaceBefore=6), _image(part, width)]
        case SideBySide(columns):
            return [_side_by_side(columns)]
    return [_text(part.caption, bold=True, spaceBefore=6, spaceAfter=3), _table(part, width), platypus.Spacer(0, 6)]


def _image(figure: Figure, width: float) -> platypus.Image:
    data = figure.draw("png")
    pixels_wide, pixels_high = ImageReader(io.BytesIO(data)).getSize()
    scale = min(POINTS_AN_INCH / DPI, width / pixels_wide, _TALLEST_IMAGE * width / _WIDTH / pixels_high)
    return platypus.Image(io.BytesIO(data), scale * pixels_wide, scale * pixels_high, hAlign="LEFT")


def _side_by_side(columns: Sequence[Sequence[Part]]) -> platypus.Table:
    cells = [[each for part in column for each in _flowables(part, _WIDTH / 2 - _PADDING)] for column in columns]
    widths = [_WIDTH / 2] * len(cells)
    style = [("VALIGN", (0, 0), (-1, -1), "TOP")]
    return platypus.Table([cells], widths, style=style, splitInRow=1, hAlign="LEFT")


def _table(table: Table, width: float) -> platypus.Table:
    def row(cells: Sequence[str], bold: bool) -> list[platypus.Paragraph]:
        return [
            _text(text[:_LONGEST_CELL], 7.5, bold, alignment=TA_RIGHT if column.numeric else TA_LEFT)
            for column, text in zip(table.columns, cells, strict=True)
        ]

    rows = [row([column.title for column in table.columns], bold=True)]
    rows += [row(cells, bold=False) for cells in table.rows]
    if table.total:
        rows.append(row(table.total, bold=True))
    style: list[Any] = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("LINEBELOW", (0, 0), (-1, -1), 0.3, "#999999")]
    style += [("LINEBELOW", (0, 0), (-1, 0), 1, "#000000"), ("LEFTPADDING", (0, 0), (-1, -1), 2)]
    return platypus.Table(rows, [width * column.share for column in table.columns], style=style, repeatRows=1)
