"""Find the doors and windows that carry a wall on from where its masonry stops."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import shapely

from plans.raster.bars import Bar
from plans.raster.sheet import Sheet
from plans.raster.symbols import Swing, find_swing, is_glazed

NARROWEST_WINDOW = 0.3  # metres
WIDEST_WINDOW = 6.0
NARROWEST_DOORWAY = 0.55
WIDEST_DOORWAY = 1.3  # with no leaf drawn
WIDEST_CORNER_DOORWAY = 1.0  # between the end of a wall and the face of another
WIDEST_CORNER_WINDOW = 2.3  # between a corner and the face of another wall

THICKEST_PIER = 0.6
SAME_SWING = 0.3  # between the middles of two swings that are one
TOUCHING = 0.04


@dataclass(frozen=True, eq=False)
class Gap:
    """A door has a swing, a window has lines, a doorway is bare, and a break is a flaw in the picture."""

    bar: Bar
    kind: Literal["door", "window", "doorway", "break"]
    jambs: tuple[Bar, Bar]
    in_line: bool  # whether the wall goes on beyond it
    swing: Swing | None = None
    frames: tuple[Bar, ...] = ()  # parts of the window that passed for thin walls


def find_gaps(sheet: Sheet, bars: list[Bar]) -> list[Gap]:
    tree = shapely.STRtree([bar.outline for bar in bars])
    found = [gap for bar in bars for way in (bar, bar.reversed()) if (gap := _gap_ahead(sheet, bar, way, bars, tree))]

    def doubt(gap: Gap) -> tuple[float, ...]:
        ink = sheet.sample(sheet.lines, gap.bar.grid(sheet.step)).mean() if gap.swing else 0
        return gap.kind == "doorway", not gap.in_line, gap.jambs[0].is_block, round(ink, 1), gap.bar.thickness

    # Most gaps are seen from both sides, and an open leaf looks like a second gap: the best attested stays.
    kept: list[Gap] = []
    for gap in sorted(found, key=doubt):
        core = replace(gap.bar.part(0.25 * gap.bar.length, 0.75 * gap.bar.length), thickness=gap.bar.thickness / 2)
        is_taken = shapely.intersects(core.outline, [other.bar.outline for other in kept]).any()
        if not is_taken and not any(_share_a_swing(gap, other) or gap.jambs[0] in other.frames for other in kept):
            kept.append(gap)
    return kept


def _share_a_swing(a: Gap, b: Gap) -> bool:
    return bool(a.swing and b.swing and np.hypot(*(a.swing.middle - b.swing.middle)) < SAME_SWING)


def _gap_ahead(sheet: Sheet, bar: Bar, way: Bar, bars: list[Bar], tree: shapely.STRtree) -> Gap | None:
    ahead = way.part(way.length, way.length + WIDEST_WINDOW)
    beam = replace(ahead.part(TOUCHING, WIDEST_WINDOW), thickness=0.7 * bar.thickness).outline
    hits = [(_distance(ahead, beam, bars[index]), bars[index]) for index in tree.query(beam, "intersects")]
    if not hits or (bar.is_block and bar.thickness > THICKEST_PIER):
        return None
    hits.sort(key=lambda hit: hit[0])
    if window := _window_with_heavy_frame(sheet, bar, ahead, hits):
        return window
    width, far = hits[0]
    facing = [other for distance, other in hits if distance < width + 0.1 and _continues(bar, other)]
    far = max(facing, key=lambda other: other.length, default=far)
    gap, jambs, in_line = ahead.part(0, width), (bar, far), bool(facing)
    if width < NARROWEST_WINDOW:
        is_break = in_line and width > 2 * TOUCHING and not (bar.is_block or far.is_block)
        return Gap(gap, "break", jambs, in_line) if is_break else None
    if swing := find_swing(sheet, gap):
        return Gap(gap, "door", jambs, in_line, swing)
    is_free = _is_free(way, bars, tree)
    if (in_line or is_free or width < WIDEST_CORNER_WINDOW) and is_glazed(sheet, gap, in_line):
        return Gap(gap, "window", jambs, in_line)
    widest = WIDEST_DOORWAY if in_line else 0 if bar.is_block else WIDEST_CORNER_DOORWAY
    if is_free and NARROWEST_DOORWAY <= width <= widest:
        return Gap(gap, "doorway", jambs, in_line)
    return None


def _window_with_heavy_frame(sheet: Sheet, bar: Bar, ahead: Bar, hits: list[tuple[float, Bar]]) -> Gap | None:
    """A window whose lines run together, so that thin bars lie wholly inside it."""
    stout = [hit for hit in hits if hit[1].thickness > 0.6 * bar.thickness]
    if not stout or stout[0] is hits[0]:
        return None
    width, far = stout[0]
    if width < NARROWEST_WINDOW or not _continues(bar, far):
        return None
    gap, frames = ahead.part(0, width), tuple(other for distance, other in hits if distance < width)
    room = gap.part(-bar.length, width + far.length).outline.buffer(0.1)
    if all(room.contains(frame.outline) for frame in frames) and is_glazed(sheet, gap):
        return Gap(gap, "window", (bar, far), True, frames=frames)
    return None


def _distance(ahead: Bar, beam: shapely.Polygon, other: Bar) -> float:
    corners = shapely.get_coordinates(beam.intersection(other.outline))
    return float(np.min((corners - ahead.start) @ ahead.along, initial=WIDEST_WINDOW))


def _continues(bar: Bar, other: Bar) -> bool:
    thinner, thicker = sorted((bar.thickness, other.thickness))
    offset = abs(float((other.middle - bar.middle) @ bar.across))
    return bar.is_parallel(other) and offset < (thicker - thinner) / 2 + 0.05 and thicker < 3 * thinner


def _is_free(way: Bar, bars: list[Bar], tree: shapely.STRtree) -> bool:
    """Whether the wall just stops. The gap beyond a corner is most often the width of a passage."""
    tip = way.part(way.length - TOUCHING / 2, way.length).outline
    met = [bars[index] for index in tree.query(tip, "intersects") if not bars[index].is_block]
    return all(way.is_parallel(other) and way.span(other)[1] < way.length + 2 * TOUCHING for other in met)
