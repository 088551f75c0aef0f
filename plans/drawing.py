"""What is on paper: room outlines at the wall faces. Every foreign format reads or writes this."""

from dataclasses import dataclass

from shapely import Polygon

from plans.parts import Door, Fixture, Link, RoomType, Unit, Window, Zone


@dataclass(frozen=True, kw_only=True)
class DrawnRoom:
    name: str
    type: RoomType
    outline: Polygon
    private: bool | None = None
    locked: bool = False


@dataclass(frozen=True, kw_only=True)
class DrawnWall:
    """Masonry, not cut at its openings. `bearing` is None where the source does not say."""

    outline: Polygon
    column: bool = False
    bearing: bool | None = None
    party: bool = False
    locked: bool = False


@dataclass(frozen=True, kw_only=True)
class DrawnFloor:
    name: str = "ground"
    elevation: float = 0.0
    rooms: tuple[DrawnRoom, ...] = ()
    walls: tuple[DrawnWall, ...] = ()
    doors: tuple[Door, ...] = ()
    windows: tuple[Window, ...] = ()
    fixtures: tuple[Fixture, ...] = ()
    zones: tuple[Zone, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Drawing:
    """`north` is in degrees clockwise from the top of the page. `notes` say what a reader assumed or skipped."""

    floors: tuple[DrawnFloor, ...]
    name: str = ""
    north: float | None = None
    links: tuple[Link, ...] = ()
    cad_units: Unit = "m"  # of the file that it came from, for a DXF to go back in
    notes: tuple[str, ...] = ()
