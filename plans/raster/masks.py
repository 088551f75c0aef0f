"""The cells that would be masonry, for each way in which walls are drawn."""

from collections.abc import Iterator

import numpy as np
from scipy import ndimage

from plans.raster.sheet import Mask, Sheet

THINNEST_WALL = 0.06  # metres
THICKEST_WALL = 0.75
WIDEST_HOLLOW = 0.5  # between a wall's two lines; a counter or a wardrobe is deeper
FILL_LEVELS = (0.55, 0.3, 0.12)  # the darkness of black, of grey and of pale walls, halved to fall on their edges


def wall_masks(sheet: Sheet) -> Iterator[Mask]:
    """From the plainest reading to the boldest: fills from dark to pale, then what lies between close lines."""
    for level in FILL_LEVELS:
        yield _without_strokes(sheet, sheet.darkness > level)
    yield _without_strokes(sheet, sheet.lines | _hollows(sheet))


def _without_strokes(sheet: Sheet, mask: Mask) -> Mask:
    size = max(3, sheet.cells(max(THINNEST_WALL, 2.5 * sheet.blur))) | 1
    return ndimage.maximum_filter(ndimage.minimum_filter(mask, size), size)


def _hollows(sheet: Sheet) -> Mask:
    """The patches of paper that are narrow everywhere: the inside of a wall drawn as two lines, or as hatching."""
    patches, count = ndimage.label(~sheet.lines)
    broad = np.zeros(count + 1, bool)
    broad[patches[ndimage.minimum_filter(~sheet.lines, sheet.cells(WIDEST_HOLLOW) | 1)]] = True
    return ~broad[patches]
