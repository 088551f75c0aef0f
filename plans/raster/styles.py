"""The bars that would be masonry, for each way in which walls are drawn."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from scipy import ndimage

from plans.raster.bars import THICKEST_WALL, Bar, find_bars, through_junctions
from plans.raster.sheet import Mask, Sheet

THINNEST_WALL = 0.055  # metres
WIDEST_HOLLOW = 0.48  # between a wall's two lines; a counter or a wardrobe is deeper
THINNEST_HOLLOW = 0.07
LARGEST_TILE = 0.4
LARGEST_FURNITURE = 2.6
WIDEST_HATCH = 0.2  # between the strokes of hatching
WIDEST_PARTITION = 0.2
LONGEST_PANE = 3.0  # strips that lie side by side for longer are the layers of a wall
# Half the darkness of black, grey and pale walls, and how many pixels broad a mere line may look at that level.
FILLS = ((0.55, 2.2), (0.3, 3.0), (0.12, 4.0))


def wall_styles(sheet: Sheet) -> Iterator[list[Bar]]:
    """From the plainest reading to the boldest: fills from dark to pale, then hatching, then pairs of lines."""
    fills = [_opened(sheet.darkness > level, sheet.cells(max(THINNEST_WALL, n * sheet.blur))) for level, n in FILLS]
    if np.count_nonzero(coloured := _opened(fills[0] & sheet.coloured, 3)) > 0.6 * np.count_nonzero(fills[0]):
        yield _bars(sheet, coloured)
    yield (dark := _bars(sheet, fills[0]))
    yield from (_bars(sheet, fill) for fill in fills[1:])
    patches, _ = ndimage.label(~sheet.lines)
    yield _bars(sheet, _hatching(sheet, patches))
    hollow = _hollow_bars(sheet, patches)
    yield dark + [bar for bar in hollow if bar.thickness <= WIDEST_PARTITION]
    yield dark + hollow


def _bars(sheet: Sheet, mask: Mask) -> list[Bar]:
    return [through_junctions(sheet, mask, bar) for bar in find_bars(sheet, mask)]


def _opened(mask: Mask, cells: int) -> Mask:
    """Without what is narrower than that."""
    size = max(3, cells)
    return ndimage.maximum_filter(ndimage.minimum_filter(mask, size), size, origin=size % 2 - 1)


def _narrow(sheet: Sheet, patches: np.ndarray, metres: float) -> Mask:
    """For each patch of paper, whether it is narrower than that everywhere."""
    narrow = np.ones(patches.max() + 1, bool)
    narrow[patches[ndimage.minimum_filter(~sheet.lines, sheet.cells(metres))]] = False
    narrow[0] = False
    return narrow


def _sizes(sheet: Sheet, patches: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The sides of each patch's bounding box, and its area."""
    boxes = np.array([(0, 0)] + [patches[box].shape for box in ndimage.find_objects(patches)])
    return boxes * sheet.step, np.bincount(patches.ravel()) * sheet.step**2


def _hatching(sheet: Sheet, patches: np.ndarray) -> Mask:
    """The lines, and the paper between them where it is a speck or lies aslant."""
    boxes, areas = _sizes(sheet, patches)
    longer, shorter = boxes.max(axis=1), boxes.min(axis=1)
    aslant = (areas < 0.8 * longer * shorter) & (longer < np.minimum(2 * shorter + 0.05, THICKEST_WALL))
    between = _narrow(sheet, patches, WIDEST_HATCH) & (aslant | (longer < WIDEST_HATCH / 2))
    mask = _opened(sheet.lines | between[patches], sheet.cells(THINNEST_WALL + 2 * sheet.blur))
    return ndimage.minimum_filter(mask, 2)  # to the middle of the outline


def _hollow_bars(sheet: Sheet, patches: np.ndarray) -> list[Bar]:
    """The strips of paper between close lines, but for panes, treads, tiles and the slivers behind furniture."""
    hollow = _narrow(sheet, patches, WIDEST_HOLLOW)
    longer = _sizes(sheet, patches)[0].max(axis=1)
    hollow &= longer > LARGEST_TILE
    for label, box in enumerate(ndimage.find_objects(patches), 1):
        if hollow[label] and longer[label] < LARGEST_FURNITURE:
            patch = patches[box] == label
            hollow[label] = ndimage.binary_fill_holes(patch).sum() < 1.5 * patch.sum()  # else a rim, as of a bath
    line = 2 * sheet.blur  # the breadth of a line, from the middle of which a wall is measured
    strips = _bars(sheet, _opened(hollow[patches], 3))
    bars = [replace(bar.part(-line / 2, bar.length + line / 2), thickness=bar.thickness + line) for bar in strips]
    tree = shapely.STRtree([bar.outline for bar in bars])
    return [
        bar
        for bar in bars
        if bar.thickness >= THINNEST_HOLLOW
        and not any(_yields_to(bar, bars[index]) for index in tree.query(bar.outline, "dwithin", line + THINNEST_WALL))
    ]


def _yields_to(bar: Bar, other: Bar) -> bool:
    """Whether another strip lies along most of this one. Of the layers of a long wall, the thickest stays."""
    if other is bar:
        return False
    if not bar.is_parallel(other):  # a short strip is also found crosswise, as a block
        return bar.is_block and (bar.outline & other.outline).area > 0.8 * max(bar.outline.area, other.outline.area)
    if bar.length > LONGEST_PANE and bar.thickness > other.thickness:
        return False
    near, far = bar.span(other)
    is_beside = abs((other.middle - bar.middle) @ bar.across) > max(bar.thickness, other.thickness) / 2
    return bool(is_beside and min(far, bar.length) - max(near, 0) > 0.7 * bar.length)
