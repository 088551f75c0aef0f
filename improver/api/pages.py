"""The pages of a PDF as pictures."""

import os
from collections.abc import Sequence

from plans.config.extras import needing
from plans.errors import InputError
from plans.formats.pdf.isolation import isolated
from plans.formats.pdf.options import paper_of
from plans.formats.pdf.page import PagePicture
from plans.formats.registry import FORMATS
from plans.formats.text import read_bytes


def page_picture(
    source: str | os.PathLike[str], page: int = 1, *, region: str | Sequence[float] | None = None, grid: bool = False
) -> PagePicture:
    """Draw a page of a PDF as a viewer shows it, whether or not it holds a plan that can be read.

    Parameters:
        source: The path of the PDF.
        page: The page, from 1.
        region: The part of the page to draw, as "X1,Y1,X2,Y2" in mm from its top left corner.
        grid: Draw those coordinates over it, which the `region` and `length` of `read_plan` take.

    Returns:
        The picture, with the size of what it shows and the number of pages.

    Raises:
        InputError: The file is no PDF, is damaged or locked, or has no such page.
    """
    name, pdf = os.fspath(source), FORMATS[".pdf"]
    paper = paper_of(page, region, None, None)
    with needing(pdf.extra, "A .pdf file"):
        from plans.formats.pdf.rendering import render

    if not name.lower().endswith(pdf.suffix):
        raise InputError(f"{name}: only a PDF has pages to show.")
    data = read_bytes(name, pdf.megabytes and pdf.megabytes * 2**20)
    try:
        return isolated(render, data, page, paper.region, grid)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
