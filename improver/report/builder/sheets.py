"""The builder's drawings, each on a sheet of its own."""

from collections.abc import Sequence
from dataclasses import dataclass

from improver.renovation.works import Work
from improver.report.builder.doors import ScheduledDoor
from improver.report.wording import Wording
from plans.model.drawing import Drawing
from plans.pictures import pages, rendering


@dataclass(frozen=True)
class Sheet:
    """One whole page, with its own title and margins, to be placed edge to edge and never scaled.

    The lowest 12 mm are blank, for a page number. `description` is the text alternative, and `scale` is 50 for 1:50.
    """

    title: str
    description: str
    svg: bytes
    paper: str
    width_mm: float
    height_mm: float
    scale: int


def drawing_sheets(
    before: Drawing, after: Drawing, works: Sequence[Work], doors: Sequence[ScheduledDoor], words: Wording
) -> tuple[Sheet, ...]:
    sheets = []
    with rendering.house_style():
        for floor, page in zip(after.floors, pages.scaled_pages(after, before), strict=False):
            width, height = (round(1000 * side / pages.POINTS_A_METRE) for side in (page.width, page.height))
            svg, paper = rendering.render_image(page, "svg"), "A4" if min(width, height) < 297 else "A3"
            sheets.append(Sheet(words("What goes in"), floor.name, svg, paper, width, height, 50))
    return tuple(sheets)
