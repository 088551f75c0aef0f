"""Bring a picture to one resolution, even out its light and turn it square."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy import ndimage

from plans.model.parts import Point
from plans.raster.picture import Picture

Mask = NDArray[np.bool_]
Levels = NDArray[np.float32]

FINEST_STEP = 0.0125  # metres a cell
MAX_CELLS = 3_000_000
BROADEST_INK = 0.9  # metres; what is dark over more than this is a floor or a shadow
BROADEST_LINE = 0.09  # metres
LINE_CONTRAST = 0.13  # share of the light that the faintest line takes
LEAST_CHROMA = 0.15  # between the strongest and the weakest channel of a colour
MARGIN = 4  # cells of paper round the picture
SKEW_SAMPLE = 15_000  # edge cells


@dataclass(frozen=True)
class Sheet:
    """A squared picture. A place on it is in metres from its top left corner, x along a row and y down a column."""

    darkness: Levels  # 0 on the paper or the floor, 1 on black
    lines: Mask  # strokes, and the darkest fills
    coloured: Mask  # neither black, grey nor white
    step: float  # metres a cell
    blur: float  # metres a pixel of the source, or a cell if that is coarser
    angle: float  # of the plan in the picture, in degrees anticlockwise
    picture_size: Point  # metres

    def cells(self, metres: float) -> int:
        return max(1, round(metres / self.step))

    def sample(self, mask: Mask, points: NDArray[np.float64]) -> Mask:
        """The mask's value at each point. Beyond the sheet there is paper."""
        columns, rows = np.moveaxis(np.floor(points / self.step).astype(int), -1, 0)
        return mask[rows.clip(0, mask.shape[0] - 1), columns.clip(0, mask.shape[1] - 1)]

    def in_picture(self, point: NDArray[np.float64]) -> Point:
        rows, columns = self.darkness.shape
        x, y = float(point[0]) - columns * self.step / 2, rows * self.step / 2 - float(point[1])
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        width, height = self.picture_size
        return round(width / 2 + x * cos - y * sin, 4), round(height / 2 + x * sin + y * cos, 4)


def prepare(picture: Picture, metres_per_pixel: float) -> Sheet:
    width, height = picture.width * metres_per_pixel, picture.height * metres_per_pixel
    step = max(FINEST_STEP, math.sqrt(width * height / MAX_CELLS))
    size = max(1, round(width / step)), max(1, round(height / step))
    image = Image.fromarray(picture.pixels).resize(size, Image.Resampling.BICUBIC)
    grey = _grey(image)
    grey = np.pad(grey, MARGIN, constant_values=np.median(grey))
    darkness, strokes = _darker_than_around(grey, BROADEST_INK / step), _darker_than_around(grey, BROADEST_LINE / step)
    chroma = np.pad(_chroma(image), MARGIN)
    angle = _skew(darkness)
    darkness, strokes, chroma = (np.pad(_turned(levels, -angle), 1) for levels in (darkness, strokes, chroma))
    lines = (strokes > LINE_CONTRAST) | (darkness > 0.6)
    return Sheet(darkness, lines, chroma > LEAST_CHROMA, step, max(step, metres_per_pixel), angle, (width, height))


def _chroma(image: Image.Image) -> Levels:
    channels = np.array([np.asarray(channel) for channel in image.split()])
    return np.ptp(channels, axis=0).astype(np.float32) / 255


def _grey(image: Image.Image) -> Levels:
    red, green, blue = np.moveaxis(np.asarray(image), -1, 0)
    # The weakest channel counts for half, so that a bright colour, such as yellow, stands out from white.
    grey = (np.asarray(image.convert("L"), np.float32) + np.minimum(np.minimum(red, green), blue)) / 510
    darkest, usual, lightest = np.percentile(grey[::3, ::3], (1, 50, 99))
    is_negative = usual < 0.35 and lightest - usual > 3 * (usual - darkest) and np.mean(grey > 0.5) < 0.2
    return 1 - grey if is_negative else grey


def _darker_than_around(grey: Levels, reach: float) -> Levels:
    """The share of the light that is taken by marks narrower than `reach` cells."""
    around = ndimage.grey_closing(grey, size=max(3, round(reach)) | 1)
    return (around - grey) / np.maximum(around, 0.25)


def _turned(levels: Levels, angle: float) -> Levels:
    return np.asarray(Image.fromarray(levels).rotate(angle, Image.Resampling.BILINEAR, expand=True))


def _skew(darkness: Levels) -> float:
    """The angle at which the edges of the marks fall most sharply into rows and columns."""
    rows, columns = np.nonzero(np.hypot(*np.gradient(darkness)) > 0.1)
    if not len(rows):
        return 0.0
    random = np.random.default_rng(0)
    chosen = random.choice(len(rows), min(len(rows), SKEW_SAMPLE), replace=False)
    # Without the jitter, the grid of cells would itself favour 0 and 45 degrees.
    x, y = np.stack([columns[chosen], -rows[chosen]]) + random.random((2, len(chosen)))

    def sharpness(angle: float) -> float:
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        return _peakedness(x * cos + y * sin) + _peakedness(y * cos - x * sin)

    rough = max(np.arange(-45, 45, 0.5), key=sharpness)
    fine = float(max(rough + np.arange(-0.5, 0.5, 0.025), key=sharpness))
    return 0.0 if abs(fine) < 0.08 else round(fine, 3)


def _peakedness(places: NDArray[np.float64]) -> float:
    counts = np.bincount((2 * (places - places.min())).astype(int)).astype(float)
    return float(np.sum((ndimage.gaussian_filter1d(counts, 1.5) - ndimage.uniform_filter1d(counts, 61)) ** 2))
