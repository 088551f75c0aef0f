"""The door schedule: each door's mark, sizes and leaf, and what is done to it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import shapely

from improver.renovation.works import Work
from improver.report.document import Column, Table
from improver.report.wording import Wording
from plans.geometry.lines import Line
from plans.model.drawing import Drawing, DrawnFloor
from plans.model.parts import Door, Point
from plans.pictures.changes import twin_of
from plans.setting_out.figures import door_mark, figure

_SAME_PLACE = 0.15  # m between a door's centre and where a work or the other drawing has it
_BESIDE = 0.3  # m from a door's face to the room that it opens on

DEEDS = {
    "door_added": "New door",
    "door_moved": "Move",
    "door_widened": "Widen",
    "door_narrowed": "Narrow",
    "door_rehung": "Hang anew",
    "door_replaced": "Replace",
    "door_closed": "Wall up",
    "door_removed": "Take out with its wall",
    "threshold_lowered": "Take out the threshold",
    "ramp": "Build a ramp",
    "step_lift": "Fit a step lift",
}
_ENDINGS = ("door_closed", "door_removed")


@dataclass(frozen=True)
class ScheduledDoor:
    """`old` is None for a door that is added, and `new` for one that goes. `floor` is the one that shows `door`."""

    mark: str
    floor: DrawnFloor
    door: Door
    old: Door | None
    new: Door | None
    works: tuple[tuple[int, Work], ...]


def scheduled_doors(before: Drawing, after: Drawing, works: Sequence[Work]) -> list[ScheduledDoor]:
    """The doors of the finished home in their order, as a DXF marks them, and then those that go."""
    on_doors = [(n, work) for n, work in enumerate(works, 1) if work.kind in DEEDS or _is_on_outer_door(work)]
    unmatched = {floor.name: list(floor.doors) for floor in before.floors}
    doors: list[ScheduledDoor] = []
    for floor in after.floors:
        twin = twin_of(floor, before, after)
        old_doors = unmatched[twin.name] if twin else []
        here = [(n, work) for n, work in on_doors if work.floor == floor.name and work.kind not in _ENDINGS]
        for door in floor.doors:
            own = tuple((n, work) for n, work in here if _nearest(floor.doors, work.place) is door)
            was_at = next((work.site[0] for _, work in own if work.site), door.centre)
            is_added = any(work.kind == "door_added" for _, work in own)
            old = None if is_added else _nearest(old_doors, was_at)
            if old:
                old_doors.remove(old)
            doors.append(ScheduledDoor(door_mark(len(doors)), floor, door, old, door, own))
    listed = {number for each in doors for number, _ in each.works}
    for floor in before.floors:
        here = [(n, work) for n, work in on_doors if work.floor == floor.name and n not in listed]
        for door in unmatched[floor.name]:
            own = tuple((n, work) for n, work in here if _nearest(floor.doors, work.place) is door)
            doors.append(ScheduledDoor(door_mark(len(doors)), floor, door, door, None, own))
    return doors


def door_schedule(doors: Sequence[ScheduledDoor], words: Wording) -> Table:
    unit = "" if words.imperial else " (mm)"
    columns = [
        Column(words("Door"), 0.07),
        Column(words("Between"), 0.23),
        Column(words("Opening") + unit, 0.15, numeric=True),
        Column(words("Clear width") + unit, 0.15, numeric=True),
        Column(words("Leaf"), 0.19),
        Column(words("What is done"), 0.21),
    ]
    has_floors = len({each.floor.name for each in doors}) > 1
    rows = []
    for each in doors:
        sides = [_room_beside(each, side) or words("outside") for side in (1, -1)]
        between = " / ".join(sides) + (f" ({each.floor.name})" if has_floors else "")
        sizes = [_size(each, name, words) for name in ("width", "clear_width")]
        rows.append([each.mark, between, *sizes, _leaf(each, words), _deeds(each, words)])
    return Table(words("Door schedule"), columns, rows)


def _is_on_outer_door(work: Work) -> bool:
    return work.details.get("part") == "outer_door"


def _nearest(doors: Iterable[Door], point: Point) -> Door | None:
    near = [door for door in doors if math.dist(door.centre, point) <= _SAME_PLACE + door.depth / 2]
    return min(near, key=lambda door: math.dist(door.centre, point), default=None)


def _room_beside(each: ScheduledDoor, side: float) -> str | None:
    line = Line(each.door.centre, each.door.along)
    probe = shapely.Point(line.at(0, math.copysign(each.door.depth / 2 + _BESIDE, side)))
    room = min(each.floor.rooms, key=lambda room: room.outline.distance(probe), default=None)
    return room.name if room and room.outline.distance(probe) < _BESIDE else None


def _size(each: ScheduledDoor, name: str, words: Wording) -> str:
    old, new = (figure(getattr(door, name), words.imperial) if door else "" for door in (each.old, each.new))
    if not new:
        return words("was {size}", size=old)
    return new if old in ("", new) else f"{new} ({words('was {size}', size=old)})"


def _leaf(each: ScheduledDoor, words: Wording) -> str:
    door = each.door
    if door.leaf != "swing":
        return words("Sliding") if door.leaf == "sliding" else words("No leaf")
    if door.open_tip is None:
        return words("Hinged")
    room = _room_beside(each, Line(door.centre, door.along).across(door.open_tip))
    return words("Hinged, opens into {room}", room=room) if room else words("Hinged, opens outwards")


def _deeds(each: ScheduledDoor, words: Wording) -> str:
    if not each.works:
        return words("Take out") if each.new is None else words("New door") if each.old is None else words("No work")
    deeds = [(words(DEEDS[work.kind]) if work.kind in DEEDS else words("Alter"), n) for n, work in each.works]
    return ". ".join(words("{deed} (work {number})", deed=deed, number=number) for deed, number in deeds)
