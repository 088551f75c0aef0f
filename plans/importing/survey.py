"""What a reader of a foreign format finds, in metres with y up, before anything is guessed."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from shapely import Polygon

from plans.model.drawing import DrawnWall
from plans.model.parts import (
    DwellingParts,
    FloorParts,
    LinkType,
    Point,
    RoomTraits,
    RoomType,
    Unit,
)


@dataclass(frozen=True)
class KnownLength:
    """The true length between two points of a page, or with no `ends` the longest outside length of the building."""

    metres: float
    ends: tuple[float, float, float, float] | None = None


@dataclass(frozen=True, kw_only=True)
class Paper:
    """What the user says of a printed plan. Places are in mm from the page's top left. The scale is 1 to `scale`."""

    page: int | None = None
    region: tuple[float, float, float, float] | None = None
    scale: float | None = None
    length: KnownLength | None = None


@dataclass(frozen=True, kw_only=True)
class Hints:
    """What the user says of a file. `layers` maps a role, such as "walls", to patterns of layer names."""

    units: Unit | None = None
    layers: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    paper: Paper = Paper()


@dataclass(frozen=True, kw_only=True)
class FoundRoom(RoomTraits):
    """A room as a file gives it. The name may be blank or repeated. `type` is set only if the file states it."""

    name: str
    outline: Polygon
    type: RoomType | None = None


@dataclass(frozen=True)
class Label:
    """A name for whichever room turns out to lie at a point."""

    text: str
    point: Point


@dataclass(frozen=True, kw_only=True)
class FoundStair:
    """`foot` and `head` are just before the first step and just after the last. `bottom` and `top` are elevations."""

    foot: Point
    head: Point
    bottom: float
    top: float
    outline: Polygon | None = None
    well: Polygon | None = None  # what is in the way upstairs, if not the same as the outline below
    steps: int | None = None
    type: LinkType = "stair"


@dataclass(frozen=True, kw_only=True)
class SurveyFloor(FloorParts):
    """One floor as a file gives it.

    Either the walls run on through the openings, or the openings fill gaps in the walls. An opening need only be near
    its wall.
    """

    rooms: tuple[FoundRoom, ...] = ()
    labels: tuple[Label, ...] = ()
    walls: tuple[DrawnWall, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Survey(DwellingParts):
    """`exact` marks a file that this program wrote and that nobody has added to: nothing in it is to be guessed."""

    floors: tuple[SurveyFloor, ...]
    stairs: tuple[FoundStair, ...] = ()
    exact: bool = False
