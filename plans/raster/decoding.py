"""Turn the bytes of a picture file into upright pixels, within limits."""

import io
import struct
import warnings

import numpy as np
from PIL import ExifTags, Image, UnidentifiedImageError

from plans.errors import InputError
from plans.raster.picture import Picture

MAX_BYTES = 40_000_000
MAX_PIXELS = 64_000_000
MAX_SIDE = 20_000  # pixels
FORMATS = ("PNG", "JPEG", "WEBP", "TIFF", "GIF", "BMP")

_SIGNATURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8")
_HEIC_BRANDS = (b"heic", b"heix", b"heim", b"heis", b"hevc", b"mif1", b"msf1")
# Pillow's decoders report damage with any of these.
_DAMAGE = (OSError, ValueError, SyntaxError, EOFError, TypeError, IndexError, KeyError, OverflowError, struct.error)
_DAMAGED = "the picture is damaged or cut short; copy it again, or save it again as a PNG or a JPEG"
_TOO_LARGE = (
    f"the picture has more than {MAX_PIXELS // 10**6} million pixels, or more than {MAX_SIDE:,} on a side;"
    " crop it to the plan, or save it smaller"
)
_UPRIGHTING = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}


def decode(data: bytes) -> Picture:
    if len(data) > MAX_BYTES:
        raise InputError(f"the picture is larger than {MAX_BYTES // 10**6} MB; save it as a JPEG, or smaller")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="PIL")  # odd metadata, and sizes that are refused below
        try:
            return _decoded(Image.open(io.BytesIO(data), formats=FORMATS))
        except InputError:
            raise
        except Image.DecompressionBombError:
            raise InputError(_TOO_LARGE) from None
        except UnidentifiedImageError:
            raise InputError(_why_unknown(data)) from None
        except _DAMAGE:
            raise InputError(_DAMAGED) from None


def _decoded(image: Image.Image) -> Picture:
    if image.width * image.height > MAX_PIXELS or max(image.size) > MAX_SIDE:
        raise InputError(_TOO_LARGE)
    # A JPEG's further frames are a phone's depth and brightness maps, which nobody misses.
    several = image.format != "MPO" and getattr(image, "is_animated", False)
    image.load()
    flat = _on_white(image)
    if (turn := _uprighting(image)) is not None:
        flat = flat.transpose(turn)
    notes = ("the file holds several pictures, and only the first was read",) if several else ()
    return Picture(np.asarray(flat), notes)


def _uprighting(image: Image.Image) -> Image.Transpose | None:
    """Pillow's own `exif_transpose` also rewrites the metadata, and fails on a sound picture where that is odd."""
    try:
        return _UPRIGHTING.get(image.getexif().get(ExifTags.Base.Orientation, 1))
    except _DAMAGE:
        return None


def _on_white(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):
        # Pillow would clip deep greys at 255. Scanners fill 12, 14 or 16 bits, so the lightest is taken for white.
        levels = np.nan_to_num(np.array(image, np.float32), copy=False, posinf=0).clip(0)
        white = float(levels.max()) or 1.0
        if "transparency" in image.info:
            levels[levels == image.info["transparency"]] = white
        return Image.fromarray((levels * (255 / white)).round().astype(np.uint8)).convert("RGB")
    if not image.has_transparency_data:
        return image.convert("RGB")
    layer = image.convert("RGBA")
    paper = Image.new("RGB", image.size, "white")
    paper.paste(layer, mask=layer)
    return paper


def _why_unknown(data: bytes) -> str:
    if not data:
        return "the picture's file is empty; copy it again"
    if data[4:8] == b"ftyp" and data[8:12] in _HEIC_BRANDS:
        return (
            "the picture is in HEIC, which is not read; export it as a JPEG,"
            " or on an iPhone choose Settings, Camera, Formats, Most Compatible and take it again"
        )
    if data.startswith(b"%PDF"):
        return "the file is a PDF, not a picture; open it as a plan, or save its page as a PNG"
    if data.startswith(_SIGNATURES) or data[8:12] == b"WEBP":
        return _DAMAGED
    return "the file is not a PNG, JPEG, WebP, TIFF, GIF or BMP picture; save it as a PNG or a JPEG"
