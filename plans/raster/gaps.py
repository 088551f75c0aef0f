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
TOUCHING = 0.04


@dataclass(frozen=True, eq=False)
class Gap:
    bar: Bar
    kind: Literal["door", "window", "doorway"]
    jambs: tuple[Bar, Bar]
    in_line: bool  # whether the wall goes on beyond it
    swing: Swing | None = None


def find_gaps(sheet: Sheet, bars: list[Bar]) -> list[Gap]:
    tree = shapely.STRtree([bar.outline for bar in bars])
    found = [gap for bar in bars for way in (bar, bar.reversed()) if (gap := _gap_ahead(sheet, bar, way, bars, tree))]
    # Most gaps are seen from both sides, and some cross: the best attested stays.
    found.sort(key=lambda gap: (gap.kind == "doorway", not gap.in_line, gap.jambs[0].is_block, gap.bar.thickness))
    kept: list[Gap] = []
    for gap in found:
        core = gap.bar.part(0.1, gap.bar.length - 0.1).outline
        if not shapely.intersects(core, [other.bar.outline for other in kept]).any():
            kept.append(gap)
    return kept


def _gap_ahead(sheet: Sheet, bar: Bar, way: Bar, bars: list[Bar], tree: shapely.STRtree) -> Gap | None:
    ahead = way.part(way.length, way.length + WIDEST_WINDOW)
    beam = replace(ahead.part(TOUCHING, WIDEST_WINDOW), thickness=0.7 * bar.thickness).outline
    hits = [(_distance(ahead, beam, bars[index]), bars[index]) for index in tree.query(beam, "intersects")]
    # A window's frame may be heavy enough to pass for a thin wall.
    hits = [hit for hit in hits if hit[1].thickness > 0.45 * bar.thickness or hit[0] > NARROWEST_WINDOW]
    if not hits:
        return None
    width, far = min(hits, key=lambda hit: hit[0])
    if width < NARROWEST_WINDOW:
        return None
    facing = [other for distance, other in hits if distance < width + 0.1 and _continues(bar, other)]
    far = max(facing, key=lambda other: other.length, default=far)
    gap, jambs, in_line = ahead.part(0, width), (bar, far), bool(facing)
    if bar.is_block and far.is_block and not in_line:
        return None
    if swing := find_swing(sheet, gap):
        return Gap(gap, "door", jambs, in_line, swing)
    if is_glazed(sheet, gap) and (in_line or not bar.is_block):
        return Gap(gap, "window", jambs, in_line)
    if NARROWEST_DOORWAY <= width <= WIDEST_DOORWAY and not bar.is_block and _is_free(way, bar, bars, tree):
        return Gap(gap, "doorway", jambs, in_line)
    return None


def _distance(ahead: Bar, beam: shapely.Polygon, other: Bar) -> float:
    corners = shapely.get_coordinates(beam.intersection(other.outline))
    return float(np.min((corners - ahead.start) @ ahead.along, initial=WIDEST_WINDOW))


def _continues(bar: Bar, other: Bar) -> bool:
    thinner, thicker = sorted((bar.thickness, other.thickness))
    offset = abs(float((other.middle - bar.middle) @ bar.across))
    return bar.is_parallel(other) and offset < (thicker - thinner) / 2 + 0.05 and thicker < 3 * thinner


def _is_free(way: Bar, bar: Bar, bars: list[Bar], tree: shapely.STRtree) -> bool:
    """Whether the wall just stops. The gap beyond a corner is most often the width of a passage."""
    tip = way.part(way.length - TOUCHING, way.length).outline
    return not any(
        bars[index] is not bar and not bars[index].is_block for index in tree.query(tip, "dwithin", TOUCHING / 2)
    )
