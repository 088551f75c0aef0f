"""The builder's drawings, each on a sheet of its own at a usual scale."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import shapely
from shapely.geometry.base import BaseGeometry

from improver.renovation.numbering import work_numbers
from improver.renovation.works import Work
from improver.report.builder.doors import ScheduledDoor
from improver.report.builder.trades import described
from improver.report.builder.views import FloorViews
from improver.report.wording import Wording
from plans.model.drawing import Drawing
from plans.pictures import rendering
from plans.pictures.blocks import Block, beside, flowed, line_of, stacked
from plans.pictures.geometry import grown
from plans.pictures.ink import GREY, moved
from plans.pictures.margin import legend, mark_list, north_arrow, scale_bar
from plans.pictures.overlay import Mark, Overlay
from plans.pictures.pages import LONGEST_FLOOR_NAME, LONGEST_TITLE, MARGIN, POINTS_A_METRE, SCALES, paper_sizes
from plans.pictures.turning import seen_in, square_axes
from plans.pictures.working_plan import View, view_ink

# The scales of a floor and of a room. In feet and inches they are those of an architect's rule.
_METRIC_SCALES = SCALES, (20, 25)
_IMPERIAL_SCALES = (48, 96, 192, 384, 1200, 2400, 4800, 9600), (24, 32)

# Sizes on the paper are in points.
_BORDER = 28.0  # round a plan, for the figures and tags outside its walls
_HEAD = 46.0
_FOOT = 70.0
_GAP = 10.0
_LEAST_KEY_WIDTH = 190.0
_MILLIMETRES_A_POINT = 1000 / POINTS_A_METRE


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


@dataclass(frozen=True)
class _Page:
    """A paper, its size in points, and the scale at which the `window` on the plan fits it."""

    paper: str
    width: float
    height: float
    scale: int
    window: BaseGeometry


def drawing_sheets(
    before: Drawing, after: Drawing, works: Sequence[Work], doors: Sequence[ScheduledDoor], words: Wording
) -> tuple[Sheet, ...]:
    axes, numbers = square_axes(after), work_numbers(works, after.links)
    maker = _SheetMaker(seen_in(axes, before), seen_in(axes, after), works, words)
    floors = [FloorViews(floor, (before, after), numbers, doors, axes) for floor in after.floors if floor.rooms]
    with rendering.house_style():
        return tuple(sheet for views in floors for sheet in maker.sheets(views))


def _pages(extent: BaseGeometry, scales: Sequence[int]) -> Iterator[_Page]:
    """Yields each page that holds the extent: the largest scale first, and at each scale the smallest paper."""
    for scale in scales:
        points_a_metre = POINTS_A_METRE / scale
        window = grown(extent, _BORDER / points_a_metre).envelope
        west, south, east, north = (points_a_metre * edge for edge in window.bounds)
        for paper, width, height in paper_sizes():
            if east - west <= width - 2 * MARGIN and north - south <= height - 2 * MARGIN - _HEAD - _FOOT:
                yield _Page(paper, width, height, scale, window)


def _enlargements(extents: Sequence[BaseGeometry], scale: int) -> list[_Page]:
    """Pages that hold all the extents at this scale, with neighbours together. There are none if one does not fit."""
    groups: list[BaseGeometry] = []
    for extent in sorted(extents, key=lambda each: -each.centroid.y):
        if groups and any(_pages(joined := groups[-1].union(extent).envelope, [scale])):
            groups[-1] = joined
        else:
            groups.append(extent)
    pages = [page for group in groups for page in islice(_pages(group, [scale]), 1)]
    return pages if len(pages) == len(groups) else []


@dataclass(frozen=True)
class _SheetMaker:
    before: Drawing
    after: Drawing
    works: Sequence[Work]
    words: Wording

    def sheets(self, views: FloorViews) -> Iterator[Sheet]:
        words = self.words
        floor_scales, room_scales = _IMPERIAL_SCALES if words.imperial else _METRIC_SCALES
        page = next(_pages(views.extent, floor_scales))
        yield self._sheet(words("The home as it is"), self.before, views.as_it_is(page.window), page)
        if view := views.what_comes_out(page.window):
            yield self._sheet(words("What comes out"), self.before, view, page)
        parts = _enlargements(views.wall_extents(), floor_scales[0]) if page.scale > floor_scales[0] else []
        if view := views.what_goes_in(page.window):
            yield self._sheet(words("What goes in"), self.after, replace(view, items=()) if parts else view, page)
        for number, part in enumerate(parts, 1):
            title = words("Walls and doors, {number} of {count}", number=number, count=len(parts))
            yield self._sheet(title, self.after, views.walls_within(part.window), part)
        for refit in views.refits():
            large = [each for extent in refit.extents for each in _pages(extent, room_scales)]
            small = _pages(refit.extents[-1], floor_scales)
            page = min(large, key=lambda each: each.paper != "A4") if large else next(small)
            title = words("Detail: {room}", room=(refit.room or words("outside"))[:LONGEST_FLOOR_NAME])
            yield self._sheet(title, self.after, views.refitted(refit, page.window), page)

    def _sheet(self, title: str, drawing: Drawing, view: View, page: _Page) -> Sheet:
        words, scale = self.words, POINTS_A_METRE / page.scale
        floor = f" ({view.floor.name[:LONGEST_FLOOR_NAME]})" if len(self.after.floors) > 1 else ""
        inks = view_ink(drawing, view, Overlay(reword=words.message), scale, words.imperial)
        west, south, east, north = (scale * edge for edge in shapely.bounds(page.window))
        plan = Block(moved(inks, (-west, -south), scale), east - west, north - south)
        caption = words("Scale 1:{scale} on {paper}, printed at 100%.", scale=page.scale, paper=page.paper)
        if view.items:
            units = words("Dimensions in feet and inches.") if words.imperial else words("Dimensions in millimetres.")
            caption += f" {units}"
        width = page.width - 2 * MARGIN
        name = line_of(drawing.name[:LONGEST_TITLE], 8.5, GREY)
        head = stacked([_fitted(title + floor, width), name, line_of(caption, 8.5, GREY)], 1)
        rule = beside([scale_bar(scale, words("ft") if words.imperial else None), north_arrow(drawing.north)], 16, True)
        foot = stacked([flowed(legend(inks, words.legend), width, 16, 3), rule], 4)
        height = page.height - 2 * MARGIN - _HEAD - _FOOT
        body = self._with_key(plan, view, width, height)
        body_at = MARGIN + (width - body.width) / 2, MARGIN + _FOOT + (height - body.height) / 2
        placed = (head, (MARGIN, page.height - MARGIN - head.height)), (body, body_at), (foot, (MARGIN, MARGIN))
        whole = Block([ink for block, at in placed for ink in moved(block.inks, at)], page.width, page.height)
        width_mm, height_mm = (round(_MILLIMETRES_A_POINT * side) for side in (page.width, page.height))
        description = " ".join([f"{title}{floor}.", caption, *self._listed(view)])
        svg = rendering.render_image(whole, "svg")
        return Sheet(title + floor, description, svg, page.paper, width_mm, height_mm, page.scale)

    def _with_key(self, plan: Block, view: View, width: float, height: float) -> Block:
        """Lists the sheet's works under the plan or beside it. Where there is no room, the schedule has them."""
        shown = {number for number, _ in view.numbers}
        marks = [
            Mark("shown" if number in shown else "", None, described(work, self.words))
            for number, work in enumerate(self.works, 1)
        ]
        under = mark_list(marks, "shown", width)
        if plan.height + _GAP + under.height <= height:
            centred = Block(moved(plan.inks, ((width - plan.width) / 2, 0)), width, plan.height)
            return stacked([centred, under], _GAP)
        if (spare := width - plan.width - _GAP) >= _LEAST_KEY_WIDTH:
            column = mark_list(marks, "shown", spare)
            if column.height <= height and column.width <= spare:
                return beside([plan, column], _GAP, centred=True)
        return plan

    def _listed(self, view: View) -> Iterator[str]:
        for number, _ in view.numbers:
            text = described(self.works[number - 1], self.words)
            yield self.words("Work {number}: {text}.", number=number, text=text)


def _fitted(title: str, width: float) -> Block:
    lines = [line_of(title, size, bold=True) for size in (14, 11, 8)]
    return next((line for line in lines if line.width <= width), lines[-1])
