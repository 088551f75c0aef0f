"""The place, the size and the names of a piece of furniture."""

import math
from dataclasses import dataclass
from functools import cached_property
from xml.etree.ElementTree import Element

from shapely import Polygon

from plans.formats.sh3d.archive import metres, number, point
from plans.importing.words import has_keyword, subject
from plans.model.parts import Point

PIECE_TAGS = ("pieceOfFurniture", "doorOrWindow", "shelfUnit", "light")


@dataclass(frozen=True)
class Piece:
    """A piece of furniture. In the piece's own frame x runs to its right and y to its front, from its middle.

    Heights count from the storey, and `rise` is that of the level which the piece belongs to.
    """

    element: Element
    rise: float = 0.0

    def size(self, name: str) -> float:
        return metres(self.element, f"{name}InPlan", metres(self.element, name))

    @property
    def bottom(self) -> float:
        return self.rise + metres(self.element, "elevation", 0)

    @property
    def top(self) -> float:
        return self.bottom + self.size("height")

    @property
    def sides(self) -> list[float]:
        """The shorter side of the outline, and the longer."""
        return sorted((self.size("width"), self.size("depth")))

    @property
    def angle(self) -> float:
        return -math.degrees(number(self.element, "angle", 0))

    @property
    def centre(self) -> Point:
        return point(self.element)

    def at(self, x: float, y: float) -> Point:
        east, north = self.centre
        turn = math.radians(self.angle)
        x = -x if self.element.get("modelMirrored") == "true" else x
        return east + x * math.cos(turn) + y * math.sin(turn), north + x * math.sin(turn) - y * math.cos(turn)

    def at_fraction(self, across: float, forward: float) -> Point:
        """Locate a point from the piece's back left corner, in fractions of its width and depth."""
        return self.at((across - 0.5) * self.size("width"), (forward - 0.5) * self.size("depth"))

    @cached_property
    def outline(self) -> Polygon:
        return Polygon([self.at_fraction(*corner) for corner in ((0, 0), (0, 1), (1, 1), (1, 0))])

    @property
    def is_opening(self) -> bool:
        return self.element.tag == "doorOrWindow" or self.element.get("doorOrWindow") == "true"

    @property
    def names(self) -> tuple[str, str]:
        """The piece's own name, and its name in the catalogue, which is the same in every language."""
        return self.element.get("name", ""), self.element.get("catalogId", "").rpartition("#")[2]

    @cached_property
    def _subjects(self) -> list[str]:
        return [subject(name) for name in self.names]

    def mentions(self, words: str) -> bool:
        return any(has_keyword(name, words) for name in self.names)

    def is_a(self, words: str) -> bool:
        """Unlike `mentions`, this passes over what comes with the piece, as in "Staircase with railing"."""
        return any(has_keyword(name, words) for name in self._subjects)
