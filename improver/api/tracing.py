"""Start a plan from a photo or a scan."""

import os
from pathlib import Path

from plans.errors import InputError
from plans.raster.picture import Picture
from plans.raster.traced import Tracing

PICTURE_SPANS = (1.0, 300.0)  # the least and the most metres along a picture's longer side


def read_picture(data: bytes | str | os.PathLike[str]) -> Picture:
    """Decode a photo or a scan of a plan: a PNG, JPEG, WebP, TIFF, GIF or BMP.

    The picture is turned upright as its camera noted, and what is transparent becomes white.

    Parameters:
        data: The file's bytes, or its path.

    Returns:
        The picture. Its `preview()` gives a PNG or a JPEG that a browser can show.

    Raises:
        InputError: The file is no such picture, is damaged, or has more than 40 MB or 64 million pixels.
    """
    from plans.raster.decoding import MAX_BYTES, decode

    if isinstance(data, str | os.PathLike):
        try:
            with Path(data).open("rb") as file:
                return decode(file.read(MAX_BYTES + 1))
        except OSError as error:
            raise InputError(f"{data}: cannot be read ({error.strerror}). Check its name and permissions.") from None
    return decode(data)


def find_walls(picture: Picture, metres_per_pixel: float) -> Tracing:
    """Propose the walls, doors and windows that a picture shows, for the user to accept or correct.

    Places are in metres from the picture's bottom left corner, with y up. So the point that is `u` pixels from the
    left edge and `v` from the top is at `(u * metres_per_pixel, (picture.height - v) * metres_per_pixel)`.

    Parameters:
        picture: A picture as `read_picture` gave it.
        metres_per_pixel: A known length in metres, divided by its length in the picture's own pixels.

    Returns:
        The `walls`, `doors`, `windows` and `accuracy` that `plan_from_walls` takes, with `notes` on what to check.
        There are no walls if nothing looks like them.

    Raises:
        InputError: The scale makes the picture less than 1 m or more than 300 m across.
    """
    from plans.raster.finding import trace_picture

    span, (least, most) = max(picture.width, picture.height) * metres_per_pixel, PICTURE_SPANS
    if not least <= span <= most:
        raise InputError(
            f"this scale makes the picture {span:.2f} m across, and it must be from {least:g} to {most:g} m;"
            " check that the known length is in metres"
        )
    return trace_picture(picture, metres_per_pixel)
