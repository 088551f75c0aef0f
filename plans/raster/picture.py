"""A decoded photo or scan."""

import io
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from plans.errors import InputError

LARGEST_PNG = 1_000_000  # bytes; a picture that packs worse is a photo, which JPEG suits
JPEG_QUALITY = 85


@dataclass(frozen=True, eq=False)
class Picture:
    """A photo or a scan, upright and on white paper, as `read_picture` gives it.

    Attributes:
        pixels: Red, green and blue from 0 to 255, by row from the top and then by column.
        notes: What was left out in reading it.
    """

    pixels: NDArray[np.uint8] = field(repr=False)
    notes: tuple[str, ...] = ()

    @property
    def width(self) -> int:
        """The number of columns of pixels."""
        return self.pixels.shape[1]

    @property
    def height(self) -> int:
        """The number of rows of pixels."""
        return self.pixels.shape[0]

    def preview(self, longest_side: int = 2400) -> tuple[bytes, str]:
        """Encode the whole picture for a browser, without the camera's metadata.

        Parameters:
            longest_side: A larger picture is shrunk to this many pixels. Scales still count the picture's own pixels.

        Returns:
            The bytes and their media type: `image/png` for a drawing, or `image/jpeg` for a photo.

        Raises:
            InputError: The side is less than one pixel.
        """
        from PIL import Image

        if longest_side < 1:
            raise InputError(f"a preview's longest side must be at least 1 pixel, not {longest_side}")
        image = Image.fromarray(self.pixels)
        image.thumbnail((longest_side, longest_side), Image.Resampling.LANCZOS)
        image.save(png := io.BytesIO(), "PNG", compress_level=3)
        if png.tell() <= LARGEST_PNG:
            return png.getvalue(), "image/png"
        image.save(jpeg := io.BytesIO(), "JPEG", quality=JPEG_QUALITY)
        return jpeg.getvalue(), "image/jpeg"
