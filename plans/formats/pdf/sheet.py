"""One page, or a region of it, which can be read at any scale."""

from functools import cached_property

import shapely
from shapely.errors import GEOSException
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.formats.pdf.evidence import MM_PER_METRE, swing_radii
from plans.formats.pdf.limits import damaged
from plans.formats.pdf.page import Page
from plans.formats.pdf.painting import is_white, visible, within
from plans.importing.finishing import finish
from plans.importing.survey import Hints, Survey
from plans.linework.primitives import Array, Primitive, scaled
from plans.linework.reading import read_line_work
from plans.model.drawing import DrawnFloor

_MIN_POINTS = 16  # of the lines of a plan
_PICTURE_SHARE = 0.1  # of the page, for a picture that may be the plan
_FRAME_POINTS = 200  # a border and a title block round a picture have fewer
_DIMENSION_MARGIN = 25  # mm round a region, where its dimensions may stand


class Sheet:
    def __init__(self, page: Page, source: str, hints: Hints) -> None:
        self.page, self.source, self.hints = page, source, hints
        self._area: BaseGeometry = shapely.box(0, 0, page.width, page.height)
        if region := hints.paper.region:
            x1, y1, x2, y2 = region
            self._area = self._area.intersection(shapely.box(x1, page.height - y1, x2, page.height - y2))
            if not self._area.area:
                raise InputError(f"--region: it is off the page, which is {page.width:.0f} by {page.height:.0f} mm.")
        self._surveys: dict[float, Survey | InputError] = {}

    @cached_property
    def surroundings(self) -> list[Primitive]:
        """What is drawn in the region and just round it, in mm of paper."""
        drawn = [each for each in self.page.primitives if each.layer not in self.page.hidden_layers]
        drawn = [each for each in drawn if not is_white(each)]
        return within(drawn, self._area.buffer(_DIMENSION_MARGIN)) if self.hints.paper.region else drawn

    @cached_property
    def drawn(self) -> list[Primitive]:
        return self._cropped(self.surroundings)

    @cached_property
    def radii(self) -> Array:
        return swing_radii(self.drawn)

    @cached_property
    def _points(self) -> int:
        return int(shapely.get_num_coordinates([each.shape for each in self.drawn if each.text is None]).sum())

    @property
    def has_lines(self) -> bool:
        if self.has_picture:
            lines = [each.line for each in self.drawn if each.text is None]
            return self._points >= _FRAME_POINTS or shapely.contains(self._pictured, lines).sum() >= _MIN_POINTS
        return self._points >= _MIN_POINTS or bool(self.hints.layers and self.page.hidden_layers)

    @cached_property
    def _pictured(self) -> BaseGeometry:
        return shapely.union_all(self.page.pictures).intersection(self._area)

    @property
    def has_picture(self) -> bool:
        return bool(self.page.pictures) and self._pictured.area > _PICTURE_SHARE * self._area.area

    def in_metres(self, scale: float) -> list[Primitive]:
        return scaled(self._cropped(visible(self.page, scale)), scale / MM_PER_METRE)

    def survey(self, scale: float) -> Survey:
        if scale not in self._surveys:
            try:
                self._surveys[scale] = self.read(self.in_metres(scale), self.page.hidden_layers)
            except InputError as error:
                self._surveys[scale] = error
        if isinstance(survey := self._surveys[scale], InputError):
            raise survey
        return survey

    def ground_floor(self, scale: float) -> DrawnFloor:
        """It is the one floor that stays where it is drawn. Raises InputError if no room is found."""
        return min(finish(self.survey(scale)).floors, key=lambda floor: abs(floor.elevation))

    def read(self, primitives: list[Primitive], hidden: frozenset[str]) -> Survey:
        """Find the floors in primitives that are in metres."""
        try:
            return read_line_work(
                primitives, self.source, self.hints, [], declared="m", is_unit_sure=True, hidden=hidden
            )
        except GEOSException:
            raise damaged("its shapes make no sense") from None

    def _cropped(self, primitives: list[Primitive]) -> list[Primitive]:
        return within(primitives, self._area) if self.hints.paper.region else primitives
