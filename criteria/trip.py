"""The chair's way to a task, as a verdict reports it."""

from dataclasses import dataclass

import shapely

from criteria.driving import Drive
from criteria.occupant import Occupant
from plans.driving.free_floor import room_outline
from plans.driving.planner import Stop, footprint
from plans.driving.reach import Pose
from plans.kernel.tables import NONE
from plans.model.parts import Point
from plans.packing.packed import PackedPlan

_SMOOTHING = 0.03  # m: takes the grid's steps out of a path


@dataclass(frozen=True)
class Leg:
    """A leg is the part of a trip that lies on one floor.

    Attributes:
        floor: The floor's name.
        points: The line that the chair's centre follows.
    """

    floor: str
    points: tuple[Point, ...]


@dataclass(frozen=True, kw_only=True)
class Trip:
    """A trip is the way that the occupant's chair takes from outside the entrance towards a task.

    Attributes:
        arrives: Whether the task can be done at its end.
        legs: The path, as far as the chair gets.
        chair: The corners of the chair at the task: where it stands, or else where it would have to.
        stopped: The corners of the chair where its way is blocked, on the floor of the last leg.
    """

    arrives: bool
    legs: tuple[Leg, ...]
    chair: tuple[Point, ...]
    stopped: tuple[Point, ...] = ()


def trip_of(drive: Drive, packed: PackedPlan, occupant: Occupant) -> Trip | None:
    """A drive in the user's coordinates, or None if it has nothing to show."""

    def corners(pose: Pose | None) -> tuple[Point, ...]:
        ring = footprint(pose, occupant.width, occupant.length).exterior.coords[:-1] if pose else []
        return tuple(packed.frame.outward(x, y) for x, y in ring)

    def line(poses: list[Pose]) -> tuple[Point, ...]:
        path = shapely.LineString([pose[:2] for pose in (poses[0], *poses)]).simplify(_SMOOTHING)
        return tuple(packed.frame.outward(x, y) for x, y in path.coords)

    if not (drive.legs or drive.wanted):
        return None
    last = drive.legs[-1][1][-1] if drive.legs else None
    return Trip(
        arrives=drive.arrives,
        legs=tuple(Leg(packed.plan.floors[floor].name, line(poses)) for floor, poses in drive.legs),
        chair=corners(last if drive.arrives else drive.wanted),
        stopped=corners(last if drive.stop else None),
    )


def room_at(packed: PackedPlan, stop: Stop) -> int:
    """The room nearest to where a chair is stopped."""
    rooms, spot = packed.state["rooms"], shapely.Point(stop.place)
    near = [k for k in range(len(packed.rooms)) if rooms[k]["alive"] and rooms[k]["floor"] == stop.legs[-1][0]]
    return min(near, key=lambda room: room_outline(packed.state, room).distance(spot))


def where_stopped(packed: PackedPlan, stop: Stop | None) -> str:
    if stop is None:
        return "no way leads there indoors that is nearly wide enough"
    if stop.door == NONE:
        place = f"in {packed.rooms[room_at(packed, stop)].name}"
    else:
        door = packed.state["doors"][stop.door]
        names = [packed.rooms[room].name for room in door["rooms"].tolist() if room >= 0]
        place = "at the entrance" if door["entrance"] else f"at the door between {' and '.join(names)}"
    return f"stopped {place}, where about {stop.lack:.2f} m is lacking"
