"""PDF to Survey."""

import math

from plans.errors import InputError
from plans.formats.pdf.decoding import decode
from plans.formats.pdf.isolation import isolated
from plans.formats.pdf.painting import visible
from plans.importing.survey import Hints, Survey
from plans.linework.primitives import scaled
from plans.linework.reading import read_line_work


def read_pdf(data: bytes, source: str, hints: Hints) -> Survey:
    paper = hints.paper
    page = isolated(decode, data, paper.page or 1)[0]
    if paper.length and paper.length.ends:
        scale = 1000 * paper.length.metres / math.dist(paper.length.ends[:2], paper.length.ends[2:])
    elif paper.scale:
        scale = paper.scale
    elif page.viewports:
        scale = 1000 * page.viewports[0].units_per_mm
    else:
        raise InputError("its scale is not known. Give --scale or --length.")
    primitives = scaled(visible(page, scale), scale / 1000)
    notes = [f"Read at 1:{scale:.4g}."]
    return read_line_work(primitives, source, hints, notes, declared="m", is_unit_sure=True, hidden=page.hidden_layers)
