"""Ink to bytes, through matplotlib's object API."""

import io
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import matplotlib.style
import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as TextArtist
from matplotlib.transforms import Affine2D
from shapely.geometry.base import BaseGeometry

from plans.errors import InputError
from plans.pictures.blocks import Block
from plans.pictures.geometry import Frame, polygons
from plans.pictures.ink import Pen, Shape, Text
from plans.pictures.lettering import FAMILY

POINTS_AN_INCH = 72
DPI = 150
MOST_PIXELS = 5000  # along the longer side
HATCH_SPACING = 4.0  # points
BASELINE_DROP = 0.36  # from the middle of a line of text to its baseline, in font sizes

# Without a date or a version, and with fixed ids, a picture changes only when its plan does.
_METADATA: dict[str, dict[str, None]] = {"svg": {"Date": None, "Creator": None}, "png": {"Software": None}}
_SETTINGS = {"svg.fonttype": "none", "svg.hashsalt": "plan", "text.parse_math": False, "lines.scale_dashes": False}
_SETTINGS |= {"pdf.fonttype": 42}  # TrueType, so that text in a PDF stays text
_LOCK = threading.Lock()


@contextmanager
def house_style() -> Iterator[None]:
    """Keeps the user's matplotlibrc out. The settings are global, so one picture is made at a time."""
    with _LOCK, matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        yield


def render_image(sheet: Block, format: str) -> bytes:
    if format not in _METADATA:
        raise InputError(f"A picture cannot be made as {format!r}. Use one of: {', '.join(_METADATA)}.")
    dpi = min(DPI, MOST_PIXELS * POINTS_AN_INCH / max(sheet.width, sheet.height))
    output = io.BytesIO()
    _figure(sheet).savefig(output, format=format, dpi=dpi, facecolor="white", metadata=_METADATA[format])
    return output.getvalue()


def render_pdf(pages: Iterable[Block]) -> bytes:
    from matplotlib.backends.backend_pdf import PdfPages

    output = io.BytesIO()
    with PdfPages(output, metadata={"CreationDate": None, "Creator": None, "Producer": None}) as document:
        for page in pages:
            document.savefig(_figure(page), facecolor="white")
    return output.getvalue()


def _figure(sheet: Block) -> Figure:
    figure = Figure(figsize=(sheet.width / POINTS_AN_INCH, sheet.height / POINTS_AN_INCH))
    on_paper = Affine2D().scale(1 / POINTS_AN_INCH) + figure.dpi_scale_trans
    for ink in sheet.inks:
        artists = _patches(ink) if isinstance(ink, Shape) else [_text(ink)]
        for artist in artists:
            artist.set(transform=on_paper, zorder=1, clip_on=False)
            figure.add_artist(artist)
    return figure


def _text(text: Text) -> Artist:
    # Set on the baseline: centring by the ink would make lines with and without descenders jump.
    x, y = Frame(text.at, text.angle).drawing_point((0, -BASELINE_DROP * text.size))
    return TextArtist(
        x,
        y,
        text.words,
        color=text.colour,
        fontfamily=FAMILY,
        fontsize=text.size,
        fontweight="bold" if text.bold else "normal",
        horizontalalignment="left" if text.flush_left else "center",
        rotation=text.angle,
        rotation_mode="anchor",
    )


def _patches(shape: Shape) -> list[Artist]:
    if not shape.geometry.length:
        return []
    pen = shape.pen
    patch = PathPatch(
        _path(shape.geometry),
        facecolor=pen.fill if pen.fill and shape.geometry.area else "none",
        edgecolor=pen.line or "none",
        linewidth=pen.width if pen.line else 0,
        linestyle=(0, pen.dashes) if pen.dashes and pen.line else "solid",
        joinstyle="round",
        snap=False,
    )
    if pen.hatched:
        return [patch, *_patches(Shape(_hatch(shape.geometry), Pen(line=pen.line, width=0.5)))]
    return [patch]


def _hatch(area: BaseGeometry) -> BaseGeometry:
    """Hatches with real lines, not a pattern, so that every viewer and CAD tool shows them alike."""
    west, south, east, north = area.bounds
    starts = np.arange(west - (north - south), east, HATCH_SPACING).tolist()
    diagonals = shapely.MultiLineString([[(x, south), (x + north - south, north)] for x in starts])
    return diagonals.intersection(area.buffer(0))


def _path(geometry: BaseGeometry) -> Path:
    # Holes must wind against their shell to be left unfilled.
    rings = [ring for polygon in polygons(geometry) for ring in shapely.get_rings(shapely.orient_polygons(polygon))]
    lines = [part for part in shapely.get_parts(shapely.get_parts(geometry)) if isinstance(part, shapely.LineString)]
    paths = [Path(shapely.get_coordinates(ring), closed=True) for ring in rings]
    return Path.make_compound_path(*paths, *(Path(shapely.get_coordinates(line)) for line in lines if line.length))
