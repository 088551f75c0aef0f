"""PDF to Survey."""

import re
from collections.abc import Sequence
from dataclasses import replace

from plans.errors import InputError
from plans.formats.pdf.decoding import decode
from plans.formats.pdf.evidence import ratio, room_names, texts_of
from plans.formats.pdf.isolation import isolated
from plans.formats.pdf.page import Page
from plans.formats.pdf.scaling import NoScaleError, settle_scale
from plans.formats.pdf.sheet import Sheet
from plans.formats.pdf.storeys import PagePlan, as_floors, title_on
from plans.importing.survey import Hints, Survey
from plans.model.doubts import Doubt

MAX_PLAN_PAGES = 6  # that are read together
_MIN_ROOM_NAMES = 2
_TRACE = (
    "Trace the plan over it on the page that improver serve opens, or ask for the PDF or DXF that it was made from."
)
_NOTHING_FOUND = "no room"  # how those refusals of the shared readers start, whose remedies are for CAD files
_OWN_CAPTION = re.compile(r"1:\d+ on A[34], printed at 100%")


def read_pdf(data: bytes, source: str, hints: Hints) -> Survey:
    if hints.units:
        raise InputError("a PDF has a scale and no unit. Give --scale or --length instead of --units.")
    return read_pages(isolated(decode, data, hints.paper.page), source, hints)


def read_pages(pages: Sequence[Page], source: str, hints: Hints) -> Survey:
    if any(_OWN_CAPTION.search(text.text or "") for page in pages for text in texts_of(page.primitives)):
        raise InputError(
            "this is a print that plan-improver made, which lacks heights, clear widths and locks, and may show walls "
            "that are to go. Open the plan that it was made from, or save that as .json, .dxf or .ifc."
        )
    paper = hints.paper
    if len(pages) > 1 and (paper.region or (paper.length and paper.length.ends)):
        raise _choose("--region and --length are places on one page", pages)
    everything = [Sheet(page, source, hints) for page in pages]
    sheets = [sheet for sheet in everything if sheet.has_lines]
    if not sheets:
        if any(sheet.page.pictures for sheet in everything):
            raise InputError(f"it holds only a picture, with no lines to read. {_TRACE}")
        raise InputError("it holds no drawing there. Check --page and --region, or export the plan again.")
    if len(sheets) == 1:
        plans = [_plan_on(sheets[0])]
    else:
        plans = _plans_among(sheets)
    survey = plans[0].survey if len(plans) == 1 else as_floors(plans)
    if survey is None:
        raise _choose("several pages hold plans, which are not plainly the floors of one home", [p.page for p in plans])
    notes = [note for plan in plans for note in plan.notes]
    if len(pages) > 1:
        notes = [_of_page(note, plan.page) for plan in plans for note in plan.notes]
        notes += _left_out(everything, plans)
    return replace(survey, notes=(*notes, *survey.notes))


def _plan_on(sheet: Sheet) -> PagePlan:
    try:
        scale, notes = settle_scale(sheet)
    except NoScaleError as error:
        raise NoScaleError(
            f"{error} If the plan is the picture on it: {_TRACE}" if sheet.has_picture else error
        ) from None
    try:
        sheet.ground_floor(scale)
    except InputError as error:
        if not str(error).startswith(_NOTHING_FOUND):
            raise
        remedy = "Check the scale with --length, or pick the plan with --page and --region."
        if sheet.has_picture:
            remedy = f"The plan may be the picture on it. {_TRACE}"
        raise InputError(f"no walls that enclose a room were found at {ratio(scale)}. {remedy}") from None
    if count := sheet.page.markups:
        notes.append(Doubt(f"Shapes added as comments were left out: {count}. If they alter the plan, flatten them."))
    return PagePlan(sheet, scale, sheet.survey(scale), notes)


def _plans_among(sheets: Sequence[Sheet]) -> list[PagePlan]:
    """Pages that name rooms or a floor are tried, or else all. One that lacks only a scale is not passed over."""
    likely = [sheet for sheet in sheets if _looks_like_a_plan(sheet)] or list(sheets)
    if len(likely) == 1:
        return [_plan_on(likely[0])]
    pages = [sheet.page for sheet in likely]
    if len(likely) > MAX_PLAN_PAGES:
        raise _choose(f"more than {MAX_PLAN_PAGES} pages may hold plans", pages)
    plans = []
    for sheet in likely:
        try:
            plans.append(_plan_on(sheet))
        except NoScaleError:
            raise _choose(f"page {sheet.page.number} has no scale. Give --scale for all the pages", pages) from None
        except InputError:
            continue
    if not plans:
        raise _choose("no plan was found on any page", pages)
    return plans


def _looks_like_a_plan(sheet: Sheet) -> bool:
    return len(room_names(sheet.drawn)) >= _MIN_ROOM_NAMES or title_on(sheet.page) is not None


def _left_out(sheets: Sequence[Sheet], plans: Sequence[PagePlan]) -> list[str]:
    rest = [sheet for sheet in sheets if all(sheet is not plan.sheet for plan in plans)]
    if not rest:
        return []
    text = f"No plan was read from page {', '.join(str(sheet.page.number) for sheet in rest)}."
    if any(map(_looks_like_a_plan, rest)):
        return [Doubt(f"{text} A floor may be missing: read its --page alone to see why.")]
    return [f"{text} Give --page to read another."]


def _of_page(note: str, page: Page) -> str:
    return type(note)(f"Page {page.number}: {note}")


def _choose(cause: str, pages: Sequence[Page]) -> InputError:
    titles = {str(page.number): title.text if (title := title_on(page)) else "" for page in pages}
    listed = ", ".join(f"{number} ({title})" if title else number for number, title in titles.items())
    choices = {number: title or f"page {number}" for number, title in titles.items()}
    return InputError(f"{cause}. Choose a --page from: {listed}.", choices={"page": choices})
