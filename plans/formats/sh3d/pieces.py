"""Doors, windows, fixtures, columns and stairs, which are all pieces of furniture to Sweet Home 3D."""

import math
from dataclasses import asdict, dataclass, replace
from xml.etree.ElementTree import Element

from shapely import Polygon

from plans.formats.sh3d.archive import metres, number, point
from plans.formats.sh3d.traits import Traits, traits_of
from plans.importing.survey import FoundStair
from plans.importing.words import fixture_type, has_keyword
from plans.model.drawing import DrawnWall
from plans.model.parts import Door, Fixture, Opening, Point, Window, read_door_traits

_SILL = 0.25  # m; an opening that starts higher is a window
_HEADROOM = 1.7  # m
_OVERHEAD = 1.1  # m; furniture that starts higher is in nobody's way
_LOWEST_STAIR = 0.5  # m
_SMALLEST_FIXTURE = 0.25  # m across
_SLIDING = "slid* pocket couliss* galandage schiebe* corred* scorrevol* schuif* раздвиж*"
_FIXED = "fixed fixe fest* fij* fiss* vast* глух*"
_BARE = "frame opening arch archway cadre embrasure zarge durchgang marco cornice kozijn проем арка"
_STAIRS = "stair* escalier* *treppe* escalera* scala trap лестни*"
_WINDING = "spiral* colimacon helico* wendel* spindel* caracol chiocciola spiltrap винтов*"
_COLUMNS = "column pillar colonne poteau pilier saule stutze columna pilar colonna pilastro kolom zuil колонна"
_ENTRANCE = "front_door entrance entree haustur eingang* entrada ingresso voordeur входн*"

Found = Door | Window | Fixture | DrawnWall | FoundStair


@dataclass(frozen=True)
class Piece:
    """A piece of furniture. In the piece's own frame x runs to its right and y to its front, from its middle."""

    element: Element

    def size(self, name: str) -> float:
        return metres(self.element, f"{name}InPlan", metres(self.element, name))

    @property
    def angle(self) -> float:
        return -math.degrees(number(self.element, "angle", 0))

    def at(self, x: float, y: float) -> Point:
        east, north = point(self.element)
        turn = math.radians(self.angle)
        x = -x if self.element.get("modelMirrored") == "true" else x
        return east + x * math.cos(turn) + y * math.sin(turn), north + x * math.sin(turn) - y * math.cos(turn)

    def at_fraction(self, across: float, forward: float) -> Point:
        """Locate a point from the piece's back left corner, in fractions of its width and depth."""
        return self.at((across - 0.5) * self.size("width"), (forward - 0.5) * self.size("depth"))

    @property
    def outline(self) -> Polygon:
        return Polygon([self.at_fraction(*corner) for corner in ((0, 0), (0, 1), (1, 1), (1, 0))])

    @property
    def names(self) -> tuple[str, str]:
        """The piece's own name, and its name in the catalogue, which is the same in every language."""
        return self.element.get("name", ""), self.element.get("catalogId", "").rpartition("#")[2]

    def has_keyword(self, words: str) -> bool:
        return any(has_keyword(name, words) for name in self.names)


def read_piece(element: Element, elevation: float) -> Found | None:
    """Read one piece, or return None for loose furniture."""
    piece, traits = Piece(element), traits_of(element)
    if element.get("visible") == "false" or min(piece.size("width"), piece.size("depth")) <= 0:
        return None
    if element.tag == "doorOrWindow" or element.get("doorOrWindow") == "true":
        return _opening(piece, traits)
    if traits and traits.fixture:
        outline = Polygon([piece.at(*corner) for corner in traits.corners]) if traits.corners else piece.outline
        flags = traits.model_dump(include={"level_access", "locked"})
        facing = round(piece.angle - 90, 4) % 360 if traits.faces_front else None
        return Fixture(type=traits.fixture, outline=outline, facing=facing, **flags)
    base = metres(element, "elevation", 0)
    if (element.get("staircaseCutOutShape") or piece.has_keyword(_STAIRS)) and piece.size("height") > _LOWEST_STAIR:
        return _stair(piece, elevation + base)
    if base > _OVERHEAD:
        return None
    if piece.has_keyword(_COLUMNS) and piece.size("height") > _HEADROOM and not any(map(fixture_type, piece.names)):
        return DrawnWall(outline=piece.outline, column=True)
    name, catalogue_name = piece.names
    is_standard = element.get("catalogId", "").startswith("eTeks#")
    kind = fixture_type(catalogue_name) or (None if is_standard else fixture_type(name))
    small = max(piece.size("width"), piece.size("depth")) < _SMALLEST_FIXTURE
    return Fixture(type=kind, outline=piece.outline, facing=(piece.angle - 90) % 360) if kind and not small else None


def _stair(piece: Piece, bottom: float) -> FoundStair:
    """A model does not say which way it rises, but the catalogue's stairs rise from the front."""
    foot, head = piece.at_fraction(0.5, 1), piece.at_fraction(0.5, 1 if piece.has_keyword(_WINDING) else 0)
    return FoundStair(foot=foot, head=head, bottom=bottom, top=bottom + piece.size("height"), outline=piece.outline)


def _opening(piece: Piece, traits: Traits | None) -> Door | Window:
    element = piece.element
    across, through = number(element, "wallWidth", 1), number(element, "wallThickness", 1)
    opening = Opening(
        centre=piece.at_fraction(
            number(element, "wallLeft", 0) + across / 2, number(element, "wallDistance", 0) + through / 2
        ),
        angle=piece.angle % 360,
        width=abs(across) * piece.size("width"),
        depth=abs(through) * piece.size("depth"),
    )
    is_passable = (
        metres(element, "elevation", 0) <= _SILL and piece.size("height") >= _HEADROOM and not piece.has_keyword(_FIXED)
    )
    is_window = traits.window if traits else not is_passable
    if is_window:
        return Window(**asdict(opening))
    stated: dict[str, object] = dict(traits) if traits else {"entrance": piece.has_keyword(_ENTRANCE)}
    if (sill := metres(element, "elevation", 0)) > 0:
        stated["threshold"] = round(sill, 3)
    door = Door(**asdict(opening), **read_door_traits(stated.get, stated.get))
    slides = traits.leaf == "sliding" if traits else piece.has_keyword(_SLIDING)
    if slides:
        parked = piece.at(*traits.parked_tip) if traits and traits.parked_tip else None
        return replace(door, leaf="sliding", open_tip=parked)
    if sashes := element.findall("sash"):
        return _with_leaf(door, piece, max(sashes, key=lambda sash: number(sash, "width")))
    return door if traits or piece.has_keyword(_BARE) else replace(door, leaf="sliding")


def _with_leaf(door: Door, piece: Piece, sash: Element) -> Door:
    width = piece.size("width")
    x, y = (number(sash, "xAxis") - 0.5) * width, (number(sash, "yAxis") - 0.5) * piece.size("depth")
    start, end = number(sash, "startAngle"), number(sash, "endAngle")
    leaf = number(sash, "width") * width
    # A leaf may be drawn ajar or folded right back. Halfway along its arc it is on the side that it opens to.
    front = -math.copysign(1, math.sin((start + end) / 2))
    return (
        replace(door, leaf="swing", hinge=piece.at(x, y), open_tip=piece.at(x, y + front * leaf)) if leaf > 0 else door
    )
