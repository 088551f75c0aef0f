"""What a drawing and a plan have in common: openings, fixtures, zones and links. Metres, y up."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

from shapely import Polygon

Point = tuple[float, float]
RoomType = Literal[
    "living",
    "bedroom",
    "room",
    "office",
    "kitchen",
    "bathroom",
    "wc",
    "corridor",
    "storage",
    "balcony",
    "stair",
    "other",
]
FixtureType = Literal["toilet", "basin", "shower", "bathtub", "counter", "bed", "other"]
Leaf = Literal["swing", "sliding", "none"]
LinkType = Literal["stair", "ramp", "lift"]
Unit = Literal["m", "cm", "mm", "ft", "in"]

ROOM_TYPES: tuple[RoomType, ...] = get_args(RoomType)
FIXTURE_TYPES: tuple[FixtureType, ...] = get_args(FixtureType)
LEAVES: tuple[Leaf, ...] = get_args(Leaf)
LINK_TYPES: tuple[LinkType, ...] = get_args(LinkType)
MAIN_TYPES: tuple[RoomType, ...] = ("living", "bedroom", "room", "office")
PRIVATE_TYPES: tuple[RoomType, ...] = ("bedroom", "room", "bathroom", "wc")

METRES_IN: dict[Unit, float] = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
RISER = 0.175  # of a stair whose steps were not counted
DOOR_FRAME = 0.07  # what the frame and the open leaf take from a door's opening


@dataclass(frozen=True, kw_only=True)
class Opening:
    """A rectangle through a wall: `width` along it, `depth` through it. `angle` is the wall's, in degrees from x."""

    centre: Point
    angle: float
    width: float
    depth: float

    @property
    def along(self) -> Point:
        return math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))

    @property
    def outline(self) -> Polygon:
        return rectangle(self.centre, self.along, self.width, self.depth)


@dataclass(frozen=True, kw_only=True)
class Window(Opening):
    pass


@dataclass(frozen=True, kw_only=True)
class Door(Opening):
    """A swinging leaf has a `hinge` and an `open_tip`.

    A sliding leaf may have an `open_tip`: where its far end parks, on the face of the wall that it runs along.
    """

    leaf: Leaf = "none"
    hinge: Point | None = None
    open_tip: Point | None = None
    entrance: bool = False
    locked: bool = False

    @property
    def clear_width(self) -> float:
        return self.width - DOOR_FRAME


@dataclass(frozen=True, kw_only=True)
class Fixture:
    """`facing` is the side it is used from, in degrees from x; where it is None the walls around it tell."""

    type: FixtureType
    outline: Polygon
    facing: float | None = None
    level_access: bool = False
    locked: bool = False


@dataclass(frozen=True, kw_only=True)
class Zone:
    """A patch of floor, such as the drains or a flue, that `room` must contain."""

    name: str
    room: str
    outline: Polygon


@dataclass(frozen=True, kw_only=True)
class Link:
    """A way between two floors. Each end is where one stands before taking it; `length` is the distance travelled.

    `back_length` is what the way back counts for, if that differs. With no `steps`, a stair's rise tells them.
    """

    type: LinkType
    from_floor: str
    from_point: Point
    to_floor: str
    to_point: Point
    length: float
    back_length: float | None = None
    steps: int | None = None


def rectangle(centre: Point, along: Point, width: float, depth: float) -> Polygon:
    (x, y), (ux, uy) = centre, along
    corners = ((-width, -depth), (width, -depth), (width, depth), (-width, depth))
    return Polygon([(x + (a * ux - b * uy) / 2, y + (a * uy + b * ux) / 2) for a, b in corners])
