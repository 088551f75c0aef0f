"""The layout of a whole picture: titles, a panel for each floor, and the margin."""

import math
from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from plans.model.drawing import Drawing, DrawnFloor
from plans.pictures.blocks import Block, beside, flowed, line_of, stacked, with_margin
from plans.pictures.changes import Changes, changes_between, twin_of
from plans.pictures.floor import floor_ink
from plans.pictures.geometry import covered_by
from plans.pictures.ink import GREY, Ink, Shape, moved
from plans.pictures.margin import legend, mark_list, north_arrow, scale_bar
from plans.pictures.overlay import Mark, Overlay
from plans.pictures.reading import reading_ink

USUAL_SCALE = 40.0  # points a metre, about 1:70
LONGEST_SIDE = 1800.0  # points; a larger plan is drawn smaller
GAP = 30.0  # points between panels
LEAST_COLUMNS = 3  # a row holds at least this many floors before the next row starts
WIDE_ASPECT = 1.7  # width over height: wider plans are compared one above the other
_READING_COLUMNS = 2
LONGEST_TITLE = 80  # characters


def plan_sheet(drawing: Drawing, overlay: Overlay, before: Drawing | None = None) -> Block:
    columns = max(LEAST_COLUMNS, math.ceil(math.sqrt(len(drawing.floors))))
    scale = _scale(drawing.floors, min(columns, len(drawing.floors)))
    changes = [changes_on(before, drawing, floor) if before else Changes() for floor in drawing.floors]
    inks = [floor_ink(drawing, floor, overlay, own, scale) for floor, own in zip(drawing.floors, changes, strict=True)]
    panels = _panels(drawing, overlay, inks, inks, scale)
    return _sheet(drawing, _grid(panels, columns), scale, overlay)


def reading_sheet(drawing: Drawing) -> Block:
    """The doubts are numbered in their order. Those that have no place are listed under the first floor."""
    first = drawing.floors[0].name
    names = {floor.name for floor in drawing.floors}
    marks = [
        Mark(each.floor if each.floor and each.floor in names else first, each.place, each) for each in drawing.doubts
    ]
    overlay, columns = Overlay(marks=tuple(marks)), min(_READING_COLUMNS, len(drawing.floors))
    scale = _scale(drawing.floors, columns)
    inks = [reading_ink(floor, overlay, scale) for floor in drawing.floors]
    return _sheet(drawing, _grid(_panels(drawing, overlay, inks, inks, scale), columns), scale, overlay)


def comparison_sheet(
    before: Drawing, after: Drawing, overlays: tuple[Overlay, Overlay], captions: Sequence[str]
) -> Block:
    before_overlay, after_overlay = overlays
    before_caption, after_caption = captions
    columns = max(LEAST_COLUMNS, math.ceil(math.sqrt(2 * len(after.floors))))
    scale = _scale(before.floors + after.floors, max(2, min(columns, len(after.floors))))
    old = [floor_ink(before, floor, before_overlay, Changes(), scale) for floor in before.floors]
    new = [floor_ink(after, floor, after_overlay, changes_on(before, after, floor), scale) for floor in after.floors]

    def side(drawing: Drawing, overlay: Overlay, inks: list[list[Ink]], caption: str) -> Block:
        panels = _panels(drawing, overlay, inks, old + new, scale)
        return stacked([line_of(caption, 12, bold=True), _grid(panels, columns)], 10)

    before_side = side(before, before_overlay, old, before_caption)
    after_side = side(after, after_overlay, new, after_caption)
    is_wide = len(after.floors) > 1 or before_side.width > WIDE_ASPECT * before_side.height
    arrange = stacked if is_wide else beside
    return _sheet(after, arrange([before_side, after_side], GAP), scale, after_overlay)


def changes_on(before: Drawing, after: Drawing, floor: DrawnFloor) -> Changes:
    """The works on one floor of `after`."""
    twin = twin_of(floor, before, after)
    return changes_between(twin, floor) if twin else Changes()


def _scale(floors: Sequence[DrawnFloor], columns: int) -> float:
    extents = [covered_by([*f.rooms, *f.walls, *f.doors, *f.windows, *f.fixtures, *f.zones]) for f in floors]
    sizes = [max(east - west, north - south) for west, south, east, north in (e.bounds for e in extents if e.area)]
    return min(USUAL_SCALE, LONGEST_SIDE / (max(sizes, default=1) * max(columns, 1)))


def extent_of(inks: Sequence[Ink]) -> BaseGeometry:
    extent = shapely.GeometryCollection([ink.geometry for ink in inks if isinstance(ink, Shape)]).envelope
    return extent if extent.area else shapely.box(0, 0, 1, 1)


def _panels(
    drawing: Drawing, overlay: Overlay, own: Sequence[list[Ink]], all_inks: Sequence[list[Ink]], scale: float
) -> list[Block]:
    """Floors that lie over one another share a frame, so that their walls line up from panel to panel."""
    extents = [extent_of(inks) for inks in all_inks]
    panels = []
    for floor, inks in zip(drawing.floors, own, strict=True):
        extent = extent_of(inks)
        west, south, east, north = shapely.total_bounds([other for other in extents if other.intersects(extent)])
        plan = Block(
            moved(inks, (-west * scale, -south * scale), scale), (east - west) * scale, (north - south) * scale
        )
        heading = f"{floor.name}  ({floor.elevation:+.2f} m)" if len(drawing.floors) > 1 else ""
        panels.append(stacked([line_of(heading, 10, GREY), plan, mark_list(overlay.marks, floor.name, plan.width)], 10))
    return panels


def _grid(panels: Sequence[Block], columns: int) -> Block:
    return stacked([beside(panels[start : start + columns], GAP) for start in range(0, len(panels), columns)], GAP)


def _sheet(drawing: Drawing, plans: Block, scale: float, overlay: Overlay) -> Block:
    scale_and_north = beside([scale_bar(scale), north_arrow(drawing.north)], 16, centred=True)
    key = flowed(legend(plans.inks, overlay.words), max(plans.width, scale_and_north.width), 16, 5)
    title = line_of(drawing.name[:LONGEST_TITLE], 14, bold=True)
    return with_margin(stacked([title, plans, key, scale_and_north], 16), 24)
