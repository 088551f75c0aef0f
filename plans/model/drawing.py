"""What is on paper: room outlines at the wall faces. Every foreign format reads or writes this."""

from dataclasses import dataclass

from shapely import Polygon

from plans.model.parts import DwellingParts, FloorParts, RoomTraits, RoomType


@dataclass(frozen=True, kw_only=True)
class DrawnRoom(RoomTraits):
    name: str
    type: RoomType
    outline: Polygon


@dataclass(frozen=True, kw_only=True)
class DrawnWall:
    """Masonry, not cut at its openings. `bearing` is None where the source does not say."""

    outline: Polygon
    column: bool = False
    bearing: bool | None = None
    party: bool = False
    locked: bool = False


@dataclass(frozen=True, kw_only=True)
class DrawnFloor(FloorParts):
    rooms: tuple[DrawnRoom, ...] = ()
    walls: tuple[DrawnWall, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Drawing(DwellingParts):
    """A dwelling as room outlines and masonry, floor by floor."""

    floors: tuple[DrawnFloor, ...]
