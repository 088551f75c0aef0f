"""Close the corners that are nearly all door or window, where two walls stop short of each other."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
import shapely
from scipy import ndimage

from plans.raster.bars import Bar
from plans.raster.gaps import NARROWEST_DOORWAY, TOUCHING, Gap
from plans.raster.sheet import Sheet
from plans.raster.symbols import find_swing, is_glazed

WIDEST_CORNER = 4.0  # metres between the loose ends
SHORTEST_CLEARING = 0.1
FURTHEST_SEEN = 0.3  # a wall may stop this far short of a corner, plus its thickness, with nothing drawn between

Closure = tuple[list[Bar], list[Gap]]


def close_corners(sheet: Sheet, walls: Sequence[Bar]) -> Closure:
    """The walls to add, and the openings in them."""
    lines = np.array([wall.line for wall in walls])
    ways = [way for wall in walls for way in (wall, wall.reversed()) if wall.length > 2 * TOUCHING]
    loose = [way for way in ways if shapely.dwithin(shapely.Point(way.end), lines, TOUCHING).sum() == 1]
    added: list[Bar] = []
    gaps: list[Gap] = []
    closed: set[Bar] = set()
    for apart, a, b in sorted(((_apart(a, b), a, b) for a, b in combinations(loose, 2)), key=lambda pair: pair[0]):
        if a in closed or b in closed or not TOUCHING < apart < WIDEST_CORNER or a.is_parallel(b):
            continue
        new, openings = _round_the_corner(sheet, a, b) or _across_the_corner(sheet, a, b) or ([], [])
        middles = [wall.part(0.2 * wall.length, 0.8 * wall.length).line for wall in new]
        if new and not any(shapely.intersects(middle, lines).any() for middle in middles):
            added += new
            gaps += openings
            closed |= {a, b}
    return added, gaps


def _apart(a: Bar, b: Bar) -> float:
    return float(np.hypot(*(a.end - b.end)))


def _round_the_corner(sheet: Sheet, a: Bar, b: Bar) -> Closure | None:
    """Carry both walls on until they meet."""
    legs, gaps = [], []
    for wall, other in ((a, b), (b, a)):
        reach = wall.crossing(other) - wall.length
        if not 0 < reach < WIDEST_CORNER:
            return None
        legs.append(leg := wall.part(wall.length, wall.length + reach))
        if reach > FURTHEST_SEEN + other.thickness:
            if not (gap := _opening(sheet, leg.part(0, reach - other.thickness / 2), a, b)):
                return None
            gaps.append(gap)
    return legs, gaps


def _across_the_corner(sheet: Sheet, a: Bar, b: Bar) -> Closure | None:
    """Cut the corner, from one end straight to the other."""
    wall = Bar(a.end, b.end, min(a.thickness, b.thickness))
    if not all(0.3 < cosine < 0.95 for cosine in (a.along @ wall.along, -b.along @ wall.along)):
        return None
    inked = sheet.sample(sheet.lines, replace(wall, thickness=0.6 * wall.thickness).grid(sheet.step)).mean(axis=1)
    clear = np.flatnonzero(ndimage.minimum_filter1d(inked < 0.7, sheet.cells(SHORTEST_CLEARING))) * sheet.step
    if not len(clear):
        return None
    clearing = wall.part(clear[0] - SHORTEST_CLEARING / 2, clear[-1] + SHORTEST_CLEARING / 2)
    gap = _opening(sheet, clearing, a, b) if clearing.length > NARROWEST_DOORWAY else None
    return ([wall], [gap]) if gap else None


def _opening(sheet: Sheet, bar: Bar, a: Bar, b: Bar) -> Gap | None:
    if swing := find_swing(sheet, bar):
        return Gap(bar, "door", (a, b), True, swing)
    return Gap(bar, "window", (a, b), True) if is_glazed(sheet, bar) else None
