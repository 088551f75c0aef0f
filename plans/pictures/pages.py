"""Floors on sheets of paper, at a scale that a ruler can read."""

from collections.abc import Iterator

from plans.model.drawing import Drawing, DrawnFloor
from plans.pictures.blocks import Block, beside, flowed, line_of, stacked
from plans.pictures.changes import Changes
from plans.pictures.floor import floor_ink
from plans.pictures.ink import GREY, moved
from plans.pictures.margin import legend, north_arrow, scale_bar
from plans.pictures.overlay import Overlay
from plans.pictures.sheet import changes_on, extent_of

POINTS_A_METRE = 72 / 0.0254
SCALES = (50, 100, 200, 500, 1000, 2000, 5000, 10_000)
PAPERS = {"A4": (0.210, 0.297), "A3": (0.297, 0.420)}
MARGIN = 34.0  # points


def scaled_pages(drawing: Drawing, before: Drawing | None) -> list[Block]:
    """All at the largest scale at which each fits on A3."""
    changes = [changes_on(before, drawing, floor) if before else Changes() for floor in drawing.floors]
    for scale in SCALES:
        pages = [next(_pages(drawing, *pair, scale), None) for pair in zip(drawing.floors, changes, strict=True)]
        if all(pages):
            break
    return [page for page in pages if page]


def _pages(drawing: Drawing, floor: DrawnFloor, changes: Changes, scale: int) -> Iterator[Block]:
    """The floor on each paper that it fits, the smallest first."""
    points = POINTS_A_METRE / scale
    inks = floor_ink(drawing, floor, Overlay(), changes, points)
    west, south, east, north = (points * edge for edge in extent_of(inks).bounds)
    plan = Block(moved(inks, (-west, -south), points), east - west, north - south)
    for paper, size in PAPERS.items():
        for width, height in ((POINTS_A_METRE * side for side in sides) for sides in (size, size[::-1])):
            caption = f"{floor.name[:40]}  ({floor.elevation:+.2f} m)    1:{scale} on {paper}, printed at 100%"
            key = flowed(legend(plan.inks), width - 2 * MARGIN, 16, 5)
            bearings = beside([scale_bar(points), north_arrow(drawing.north)], 16, centred=True)
            block = stacked([line_of(drawing.name[:45], 14, bold=True), line_of(caption, 10, GREY), key, bearings], 8)
            spare_x, spare_y = width - 2 * MARGIN - plan.width, height - 3 * MARGIN - plan.height - block.height
            if min(spare_x, spare_y) >= 0:
                at = MARGIN + spare_x / 2, 2 * MARGIN + block.height + spare_y / 2
                yield Block([*moved(plan.inks, at), *moved(block.inks, (MARGIN, MARGIN))], width, height)
