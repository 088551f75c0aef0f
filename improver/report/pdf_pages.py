"""A document on A4, through reportlab."""

import io
from collections.abc import Sequence
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import matplotlib
from reportlab import platypus
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from improver.report.document import Bullets, Document, Figure, Heading, Paragraph, Part, SideBySide, Table
from plans.pictures.rendering import DPI

_MARGIN = 45.0  # points
_WIDTH = A4[0] - 2 * _MARGIN - 12
_TALLEST = 0.55 * A4[1]
_HEADINGS = {1: 17.0, 2: 13.0, 3: 10.5}
_LONGEST_CELL = 600  # characters: a row cannot run over a page


def render(document: Document) -> bytes:
    output = io.BytesIO()
    about: dict[str, Any] = {"title": document.title, "lang": document.language, "invariant": True, "author": ""}
    about |= {f"{side}Margin": _MARGIN for side in ("left", "right", "top", "bottom")}
    pages = platypus.SimpleDocTemplate(output, pagesize=A4, **about)
    pages.build(_story([Heading(document.title, 1), *document.parts]), onFirstPage=_number, onLaterPages=_number)
    return output.getvalue()


def _story(parts: Sequence[Part]) -> list[Any]:
    """A heading stays with what follows it, and a caption with its picture."""
    story, held = list[Any](), list[Any]()
    for part in (each for whole in parts for each in _in_pairs(whole)):
        held += _flowables(part, _WIDTH)
        if not isinstance(part, Heading):
            story += [platypus.CondPageBreak(90), *held] if isinstance(part, Table) else [platypus.KeepTogether(held)]
            held = []
    return story


def _in_pairs(part: Part) -> list[Part]:
    if not isinstance(part, SideBySide):
        return [part]
    columns = [*part.columns, [Paragraph("")]]
    return [SideBySide(columns[start : start + 2]) for start in range(0, len(part.columns), 2)]


@cache
def _font(bold: bool) -> str:
    """matplotlib's DejaVu, which has Greek and Cyrillic."""
    name = "DejaVuSans-Bold" if bold else "DejaVuSans"
    pdfmetrics.registerFont(TTFont(name, Path(matplotlib.get_data_path(), "fonts", "ttf", f"{name}.ttf")))
    return name


def _number(canvas: Any, _: object) -> None:
    canvas.setFont(_font(False), 8)
    canvas.drawCentredString(A4[0] / 2, _MARGIN / 2, str(canvas.getPageNumber()))


def _text(text: str, size: float = 9.0, bold: bool = False, **style: Any) -> platypus.Paragraph:
    return platypus.Paragraph(
        escape(text), ParagraphStyle("", fontName=_font(bold), fontSize=size, leading=1.3 * size, **style)
    )


def _flowables(part: Part, width: float) -> list[Any]:
    match part:
        case Heading(text, level):
            return [_text(text, _HEADINGS[level], True, spaceBefore=12, spaceAfter=5)]
        case Paragraph(text, strong):
            return [_text(text, bold=strong, spaceAfter=5)]
        case Bullets(items):
            return [_text(f"• {item}", 8.5, leftIndent=8, firstLineIndent=-8, spaceAfter=2) for item in items]
        case Figure():
            return [_text(part.caption, bold=True, spaceBefore=6), _image(part, width)]
        case SideBySide(columns):
            return [_pair(columns)]
    return [_text(part.caption, bold=True, spaceBefore=6, spaceAfter=3), _table(part, width), platypus.Spacer(0, 6)]


def _image(figure: Figure, width: float) -> platypus.Image:
    data = figure.draw("png")
    across, down = ImageReader(io.BytesIO(data)).getSize()
    scale = min(72 / DPI, width / across, _TALLEST * width / _WIDTH / down)
    return platypus.Image(io.BytesIO(data), scale * across, scale * down, hAlign="LEFT")


def _pair(columns: Sequence[Sequence[Part]]) -> platypus.Table:
    cells = [[each for part in column for each in _flowables(part, _WIDTH / 2 - 12)] for column in columns]
    widths, style = [_WIDTH / 2] * len(cells), [("VALIGN", (0, 0), (-1, -1), "TOP")]
    return platypus.Table([cells], widths, style=style, splitInRow=1, hAlign="LEFT")


def _table(table: Table, width: float) -> platypus.Table:
    def row(cells: Sequence[str], bold: bool) -> list[platypus.Paragraph]:
        pairs = zip(table.columns, cells, strict=True)
        return [_text(text[:_LONGEST_CELL], 7.5, bold, alignment=2 * column.numeric) for column, text in pairs]

    rows = [row([column.title for column in table.columns], True), *(row(cells, False) for cells in table.rows)]
    rows += [row(table.total, True)] if table.total else []
    style: list[Any] = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("LINEBELOW", (0, 0), (-1, -1), 0.3, "#999999")]
    style += [("LINEBELOW", (0, 0), (-1, 0), 1, "#000000"), ("LEFTPADDING", (0, 0), (-1, -1), 2)]
    return platypus.Table(rows, [width * column.share for column in table.columns], style=style, repeatRows=1)
