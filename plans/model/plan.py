"""A dwelling as wire walls. Each floor is a planar subdivision: walls meet only at their ends."""

from dataclasses import dataclass

from plans.model.parts import (
    PRIVATE_TYPES,
    DwellingParts,
    FloorParts,
    Point,
    RoomType,
)

# What can lie beside a wall other than a room. A solid is a shaft, a column or irregular masonry.
OUTSIDE = -1
SOLID = -2


@dataclass(frozen=True, kw_only=True)
class Wall:
    """A wire with a face and a thickness on each side, looking from `start` to `end`.

    A face is an index into the floor's rooms, OUTSIDE or SOLID. A stub has the same room on both sides.
    An open boundary is walked through. Any thickness that it has is a gap left between the rooms when they are drawn.
    `bearing` is None where the source does not say.
    """

    start: Point
    end: Point
    left_face: int
    right_face: int
    left_thickness: float = 0.0
    right_thickness: float = 0.0
    open: bool = False
    bearing: bool | None = None
    party: bool = False
    locked: bool = False


@dataclass(frozen=True, kw_only=True)
class Room:
    """A private room is not one to pass through; by default its type decides. Nothing in a locked room changes."""

    name: str
    type: RoomType
    private: bool | None = None
    locked: bool = False

    @property
    def is_private(self) -> bool:
        return self.type in PRIVATE_TYPES if self.private is None else self.private


@dataclass(frozen=True, kw_only=True)
class Floor(FloorParts):
    """Walls that meet share the very same end point. Openings and fixtures find their wall and room by position."""

    rooms: tuple[Room, ...] = ()
    walls: tuple[Wall, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Plan(DwellingParts):
    """`north` is in degrees clockwise from the top of the page. `notes` say what reading it assumed or skipped."""

    floors: tuple[Floor, ...]

    @property
    def rooms(self) -> tuple[Room, ...]:
        return tuple(room for floor in self.floors for room in floor.rooms)
