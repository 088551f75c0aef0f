"""Plans on several pages, as the floors of one home."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely
from shapely import LineString
from shapely.affinity import translate

from plans.formats.pdf.evidence import texts_of
from plans.formats.pdf.page import Page
from plans.formats.pdf.painting import within
from plans.formats.pdf.sheet import Sheet
from plans.importing.survey import Survey
from plans.linework.primitives import Primitive
from plans.linework.titles import Title, title_of

_MARGIN = 1.2  # m round the rooms of a plan, which takes in its walls and the doors that open outwards
_GAP = 20.0  # m between plans that are laid side by side
_TITLE_HEIGHT = 0.3  # m
_SAME_HEIGHT = 0.95


@dataclass(frozen=True)
class PagePlan:
    sheet: Sheet
    scale: float
    survey: Survey
    notes: list[str]

    @property
    def page(self) -> Page:
        return self.sheet.page


def title_on(page: Page) -> Title | None:
    """The floor that the largest of a page's titles names, if they name just one."""
    titles = [(text.shape.length, title) for text in texts_of(page.primitives) if (title := title_of(text.text or ""))]
    floors = [(height, title) for height, title in titles if title.storey is not None]
    tallest = max((height for height, _ in floors), default=0.0)
    largest = {title.storey: title for height, title in floors if height >= _SAME_HEIGHT * tallest}
    return next(iter(largest.values())) if len(largest) == 1 else None


def as_floors(plans: Sequence[PagePlan]) -> Survey | None:
    """Lay the plans side by side under their titles, and read them as one sheet. Give None unless each is one floor."""
    titles = [title for plan in plans if (title := title_on(plan.page))]
    if len({title.storey for title in titles}) < len(plans) or len({title.is_proposal for title in titles}) > 1:
        return None
    if any(len(plan.survey.floors) > 1 for plan in plans):
        return None
    primitives: list[Primitive] = []
    edge = None
    for plan, title in zip(plans, titles, strict=True):
        floor = plan.survey.floors[0]
        built = shapely.GeometryCollection([part.outline for part in floor.rooms + floor.walls])
        area = built.envelope.buffer(_MARGIN, join_style="mitre")
        left, bottom, right, _ = area.bounds
        drawn = [each for each in within(plan.sheet.in_metres(plan.scale), area) if not title_of(each.text or "")]
        middle = (left + right) / 2
        drawn.append(Primitive(LineString([(middle, bottom), (middle, bottom + _TITLE_HEIGHT)]), text=title.text))
        shift = 0.0 if edge is None else edge + _GAP - left
        primitives += [replace(each, shape=translate(each.shape, shift)) for each in drawn]
        edge = right + shift
    survey = plans[0].sheet.read(primitives, frozenset().union(*(plan.page.hidden_layers for plan in plans)))
    return survey if len(survey.floors) == len(plans) else None
