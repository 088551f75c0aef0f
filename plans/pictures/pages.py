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
PAPERS = {"A4": (0.210, 0.297), "A3": (0.297, 0.420)}  # m
MARGIN = 34.0  # points
LONGEST_TITLE = 45  # characters
LONGEST_FLOOR_NAME = 40


def scaled_pages(drawing: Drawing, before: Drawing | None) -> list[Block]:
    """Makes a page for each floor, all at the largest scale at which every floor fits on A3."""
    changes = [changes_on(before, drawing, floor) if before else Changes() for floor in drawing.floors]
    for scale in SCALES:
        pages = [next(_pages(drawing, *pair, scale), None) for pair in zip(drawing.floors, changes, strict=True)]
        if all(pages):
            break
    return [page for page in pages if page]


def _pages(drawing: Drawing, floor: DrawnFloor, changes: Changes, scale: int) -> Iterator[Block]:
    """Yields the floor's page on each paper that it fits, the smallest first."""
    points_a_metre = POINTS_A_METRE / scale
    inks = floor_ink(drawing, floor, Overlay(), changes, points_a_metre)
    west, south, east, north = (points_a_metre * edge for edge in extent_of(inks).bounds)
    plan = Block(moved(inks, (-west, -south), points_a_metre), east - west, north - south)
    for paper, width, height in paper_sizes():
        name = floor.name[:LONGEST_FLOOR_NAME]
        title = line_of(drawing.name[:LONGEST_TITLE], 14, bold=True)
        caption = line_of(f"{name}  ({floor.elevation:+.2f} m)    1:{scale} on {paper}, printed at 100%", 10, GREY)
        key = flowed(legend(plan.inks), width - 2 * MARGIN, 16, 5)
        scale_and_north = beside([scale_bar(points_a_metre), north_arrow(drawing.north)], 16, centred=True)
        title_block = stacked([title, caption, key, scale_and_north], 8)
        spare_x = width - 2 * MARGIN - plan.width
        spare_y = height - 3 * MARGIN - plan.height - title_block.height
        if min(spare_x, spare_y) >= 0:
            at = MARGIN + spare_x / 2, 2 * MARGIN + title_block.height + spare_y / 2
            yield Block([*moved(plan.inks, at), *moved(title_block.inks, (MARGIN, MARGIN))], width, height)


def paper_sizes() -> Iterator[tuple[str, float, float]]:
    """Yields each paper's name, width and height in points, in portrait and then in landscape."""
    for paper, (short, long) in PAPERS.items():
        yield paper, POINTS_A_METRE * short, POINTS_A_METRE * long
        yield paper, POINTS_A_METRE * long, POINTS_A_METRE * short
