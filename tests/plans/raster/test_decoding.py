"""Photos and scans are decoded upright and on white, or refused with a remedy."""

import io
import struct
import zlib

import numpy as np
import pytest
from PIL import Image, ImageOps

from improver import InputError, Picture, read_picture
from plans.raster.decoding import MAX_BYTES


def saved(image, format="PNG", **options):
    image.save(file := io.BytesIO(), format, **options)
    return file.getvalue()


def marked():
    """White, with a black top left corner."""
    image = Image.new("RGB", (48, 32), "white")
    image.paste("black", (0, 0, 16, 16))
    return image


def assert_shows(picture, image):
    assert (picture.width, picture.height) == image.size
    assert np.abs(picture.pixels.astype(int) - np.asarray(image)).mean() < 3


@pytest.mark.parametrize(
    ("format", "mode"),
    [
        *[(format, "RGB") for format in ("PNG", "JPEG", "WEBP", "TIFF", "GIF", "BMP")],
        *[("PNG", mode) for mode in ("1", "L", "LA", "P", "RGBA")],
        *[("JPEG", "CMYK"), ("TIFF", "CMYK"), ("TIFF", "F"), ("TIFF", "1")],
    ],
)
def test_each_format_and_mode_gives_the_same_pixels(format, mode):
    assert_shows(read_picture(saved(marked().convert(mode), format)), marked())


@pytest.mark.parametrize(("format", "white"), [("PNG", 65535), ("TIFF", 65535), ("TIFF", 4095)])
def test_deep_greys_are_scaled_and_not_clipped(format, white):
    levels = np.array([[0, white // 5, white]], np.uint16)
    assert read_picture(saved(Image.fromarray(levels), format)).pixels[0, :, 0].tolist() == [0, 51, 255]


@pytest.mark.parametrize("format", ["PNG", "GIF", "WEBP", "TIFF"])
def test_transparent_black_becomes_white(format):
    image = Image.new("RGBA", (48, 32), (0, 0, 0, 0))
    image.paste((0, 0, 0, 255), (0, 0, 16, 16))
    assert_shows(read_picture(saved(image, format)), marked())


@pytest.mark.parametrize("format", ["JPEG", "TIFF", "PNG", "WEBP"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_a_photo_is_turned_upright_once(format, orientation):
    image = marked()
    image.getexif()[0x0112] = orientation
    picture = read_picture(saved(marked(), format, exif=image.getexif()))
    assert_shows(picture, ImageOps.exif_transpose(image))


def test_further_pages_are_noted():
    picture = read_picture(saved(marked(), "TIFF", save_all=True, append_images=[Image.new("RGB", (9, 9))]))
    assert_shows(picture, marked())
    assert "only the first" in picture.notes[0]


def test_a_path_is_read(tmp_path):
    marked().save(tmp_path / "plan.png")
    assert_shows(read_picture(tmp_path / "plan.png"), marked())
    with pytest.raises(InputError, match="cannot be read"):
        read_picture(tmp_path / "absent.png")


@pytest.mark.parametrize("size", [(8001, 8000), (12_000, 12_000), (60_000, 60_000), (20_001, 1)])
def test_too_many_pixels_are_refused_from_the_header(size):
    data = saved(marked())
    header = b"IHDR" + struct.pack(">II", *size) + data[24:29]
    with pytest.raises(InputError, match="64 million pixels"):
        read_picture(data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:])


def test_too_many_bytes_are_refused():
    with pytest.raises(InputError, match="40 MB"):
        read_picture(bytes(MAX_BYTES + 1))


@pytest.mark.parametrize(
    ("data", "remedy"),
    [
        (b"", "empty"),
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1heic", "HEIC.*export it as a JPEG"),
        (b"%PDF-1.7\n", "is a PDF"),
        (b"<svg/>", "save it as a PNG"),
        (b"%!PS-Adobe-3.0 EPSF-3.0\n", "save it as a PNG"),
        (b"\x89PNG\r\n\x1a\n", "damaged"),
    ],
)
def test_what_is_no_picture_is_refused_with_a_remedy(data, remedy):
    with pytest.raises(InputError, match=remedy):
        read_picture(data)


@pytest.mark.parametrize("format", ["PNG", "JPEG", "WEBP", "TIFF", "GIF", "BMP"])
def test_a_damaged_file_is_read_or_refused(format):
    data, random = saved(marked(), format), np.random.default_rng(0)
    with pytest.raises(InputError, match="damaged"):
        read_picture(data[: len(data) // 2])
    for _ in range(40):
        changed = bytearray(data)
        changed[random.integers(min(len(data), 200))] = random.integers(256)
        try:
            assert read_picture(bytes(changed)).pixels.shape[2] == 3
        except InputError as error:
            assert "picture" in str(error)


def test_a_preview_is_a_png_of_a_drawing_and_a_smaller_jpeg_of_a_photo():
    data, kind = read_picture(saved(marked())).preview()
    assert kind == "image/png"
    assert_shows(read_picture(data), marked())
    data, kind = Picture(np.random.default_rng(0).integers(0, 256, (600, 1200, 3), np.uint8)).preview(1000)
    assert (kind, Image.open(io.BytesIO(data)).size) == ("image/jpeg", (1000, 500))
