"""Bytes to Pages."""

from collections.abc import Iterator
from typing import Any

import shapely
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, resolve1
from pdfminer.utils import Matrix

from plans.formats.pdf.canvas import Canvas
from plans.formats.pdf.document import array, chosen_pages, dictionary, numbers, open_document, words
from plans.formats.pdf.interpreter import Interpreter, Shared, placed_box
from plans.formats.pdf.layers import Layer, Layers
from plans.formats.pdf.limits import MAX_COORDINATE, damaged
from plans.formats.pdf.page import MM_PER_POINT, Page, Viewport
from plans.formats.pdf.paths import common_area
from plans.formats.pdf.state import GraphicsState

_SHAPE_COMMENTS = ("Line", "Square", "Circle", "Polygon", "PolyLine", "Ink", "Stamp")
_STROKED_TEXT = "AutoCAD SHX Text"  # the author of the comments that hold what letters drawn as strokes say
_LETTER_HEIGHT = 0.7  # of the height of such a comment


def decode(data: bytes, number: int | None) -> list[Page]:
    """Read one page, or with no number all of them."""
    document = open_document(data)
    shared = Shared(Layers(document.catalog))
    return [_page(each, page, shared) for each, page in chosen_pages(document, number).items()]


def page_frame(page: PDFPage) -> tuple[Matrix, float, float]:
    """The matrix from the page's own space to millimetres as it is shown, and its width and height then."""
    media, crop = (shapely.box(*bounds) for bounds in (page.mediabox, page.cropbox))
    left, bottom, right, top = (media.intersection(crop) or media).bounds
    unit = MM_PER_POINT * float(resolve1(page.attrs.get("UserUnit", 1)))
    width, height = (right - left) * unit, (top - bottom) * unit
    if not (0 < width < MAX_COORDINATE and 0 < height < MAX_COORDINATE):
        raise damaged("a page has no size")
    match page.rotate:  # clockwise
        case 90:
            return (0, -unit, unit, 0, -bottom * unit, right * unit), height, width
        case 180:
            return (-unit, 0, 0, -unit, right * unit, top * unit), width, height
        case 270:
            return (0, unit, -unit, 0, top * unit, -left * unit), height, width
    return (unit, 0, 0, unit, -left * unit, -bottom * unit), width, height


def _page(number: int, page: PDFPage, shared: Shared) -> Page:
    matrix, width, height = page_frame(page)
    streams = [resolve1(stream) for stream in array(page.attrs.get("Contents"))]
    is_lost = "Contents" in page.attrs and resolve1(page.attrs["Contents"]) is None
    if is_lost or not all(isinstance(stream, PDFStream) for stream in streams):
        raise damaged(f"a part of page {number} is missing")
    canvas = Canvas(shared.strokes)
    state = GraphicsState(matrix, common_area(shapely.box(0, 0, width, height)))
    content = b"\n".join(stream.get_data() for stream in streams)
    Interpreter(shared, canvas, page.resources, state, Layer()).run(content)
    canvas.end_text()
    markups = 0
    for comment in map(dictionary, array(page.annots)):
        if words(comment.get("T")) == _STROKED_TEXT:
            _add_stroked_text(comment, matrix, canvas)
        elif words(comment.get("Subtype")) in _SHAPE_COMMENTS:
            markups += 1
    return Page(
        number=number,
        width=width,
        height=height,
        primitives=tuple(canvas.primitives),
        see_through=frozenset(canvas.see_through),
        hidden_layers=frozenset(canvas.hidden_layers),
        pictures=tuple(canvas.pictures),
        viewports=tuple(_viewports(page, matrix)),
        markups=markups,
    )


def _add_stroked_text(comment: dict[str, Any], matrix: Matrix, canvas: Canvas) -> None:
    box, text = placed_box(numbers(comment.get("Rect")), matrix), words(comment.get("Contents"))
    if not box.is_empty:
        left, bottom, right, top = box.bounds
        is_sideways = len(text) > 2 and top - bottom > right - left
        up = complex(left - right, 0) if is_sideways else complex(0, top - bottom)
        canvas.text(text, complex(left + right, bottom + top) / 2, _LETTER_HEIGHT * up, Layer())


def _viewports(page: PDFPage, matrix: Matrix) -> Iterator[Viewport]:
    mm_per_unit = abs(complex(*matrix[:2]))
    for viewport in map(dictionary, array(page.attrs.get("VP"))):
        measure = dictionary(viewport.get("Measure"))
        formats = array(measure.get("X"))
        if formats and words(measure.get("Subtype")) in ("RL", ""):
            first = dictionary(formats[0])
            factor = float(resolve1(first.get("C", 0)))
            area = placed_box(numbers(viewport.get("BBox")), matrix)
            if factor > 0:
                yield Viewport(area, factor / mm_per_unit, words(first.get("U")).strip())
