"""All that a picture is made of: shapes and lines of text. Pens and type are sized in points on the paper."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from shapely.affinity import affine_transform
from shapely.geometry.base import BaseGeometry

from plans.model.parts import Point

DARK = "#22252a"
GREY = "#62676f"
WHITE = "#ffffff"
RED = "#d3261c"
YELLOW = "#ffdf3d"
OCHRE = "#8f7200"
BLUE = "#1f66b5"
GREEN = "#16834a"
MAGENTA = "#b3208c"
DASHED = (4.0, 2.5)


@dataclass(frozen=True, kw_only=True)
class Pen:
    """A pen with a `meaning` is explained in the legend of any sheet that uses it."""

    line: str | None = None
    fill: str | None = None
    width: float = 0.6
    dashes: tuple[float, ...] = ()
    hatched: bool = False
    meaning: str = ""


@dataclass(frozen=True)
class Shape:
    geometry: BaseGeometry
    pen: Pen


@dataclass(frozen=True)
class Text:
    """One line, centred on `at` or, if `flush_left`, starting there."""

    words: str
    at: Point
    size: float
    colour: str = DARK
    angle: float = 0.0
    bold: bool = False
    flush_left: bool = False


Ink = Shape | Text


def moved(inks: Iterable[Ink], offset: Point, scale: float = 1.0) -> list[Ink]:
    """Scales the inks about the origin, then shifts them. Pens and type keep their size."""
    dx, dy = offset
    return [
        replace(ink, geometry=affine_transform(ink.geometry, (scale, 0, 0, scale, dx, dy)))
        if isinstance(ink, Shape)
        else replace(ink, at=(ink.at[0] * scale + dx, ink.at[1] * scale + dy))
        for ink in inks
    ]
