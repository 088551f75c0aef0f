"""What is painted on a page, in millimetres of paper from its bottom left corner as a viewer shows it."""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from plans.linework.primitives import Primitive

MM_PER_POINT = 25.4 / 72


@dataclass(frozen=True)
class Viewport:
    """A part of a page for which the file states a measure. With no `unit`, the CAD program left it blank."""

    area: BaseGeometry
    units_per_mm: float
    unit: str


@dataclass(frozen=True, kw_only=True)
class Page:
    """`primitives` are in the order of painting, and white ones are still among them."""

    number: int
    width: float
    height: float
    primitives: tuple[Primitive, ...]
    see_through: frozenset[int]  # the indices of the primitives that hide nothing
    hidden_layers: frozenset[str]
    pictures: tuple[BaseGeometry, ...]
    viewports: tuple[Viewport, ...]
    markups: int  # shapes that were added as comments


@dataclass(frozen=True, kw_only=True)
class PagePicture:
    """A page of a PDF as a viewer shows it.

    Attributes:
        png: The picture, as the bytes of a PNG file.
        width: The width of what it shows, in mm of paper.
        height: Its height.
        pages: How many pages the file has.
    """

    png: bytes
    width: float
    height: float
    pages: int
