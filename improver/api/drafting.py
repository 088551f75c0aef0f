"""Draw a home: its floors, rooms and walls."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import Any

from shapely import Polygon

from improver.api import parts
from improver.api.parts import checked, floor_named, new_name, number, one_of, room_names, spare_names, with_floor
from plans.editing import rooms
from plans.editing.openings import hung, placed
from plans.editing.sketch import floor_from
from plans.editing.snapping import SNAP, heading, snapped_path, walls_near
from plans.editing.subdivision import PARTITION, length, wire
from plans.editing.walls import with_wall, without_wall
from plans.errors import InputError
from plans.geometry.faces import Segment, midpoint
from plans.geometry.lines import Line, line_through
from plans.kernel.tables import THINNEST
from plans.model.doubts import Doubt
from plans.model.limits import MAX_DOORS, MAX_ROOM_CORNERS, MAX_WINDOWS
from plans.model.parts import ROOM_TYPES, Door, Opening, Point, Window
from plans.model.plan import Floor, Plan, Room, Wall
from plans.model.validation import THICKEST_WALL, check_count, place

MOST_TRACED_WALLS = 500
_STOREY = 2.7  # m
_LEAST_ROOM, _LARGEST_ROOM = 0.3, 100.0  # m across
_MOST_FLOORS = 32
_WORTH_A_NOTE = 0.6  # m of traced wall


def new_plan(name: str = "", *, floor: str = "ground") -> Plan:
    """Start a home from nothing. It can be scored, drawn or saved once it has a room.

    Parameters:
        name: The plan's name.
        floor: The name of its first floor.

    Returns:
        A plan with one empty floor.

    Raises:
        InputError: The floor has no name.

    Example:
        >>> plan = improver.add_room(improver.new_plan(), "hall", "corridor", width=1.2, depth=4)
        >>> plan = improver.add_room(plan, "lounge", "living", width=3.5, depth=4, beside="hall", side="right")
        >>> plan = improver.add_door(plan, (0.6, 0), 0.9, entrance=True)
        >>> [room.name for room in plan.rooms]
        ['hall', 'lounge']
    """
    return Plan(name=str(name), floors=(Floor(name=new_name(floor, [])),))


def add_floor(plan: Plan, name: str, *, elevation: float | None = None, like: str | None = None) -> Plan:
    """Add a storey.

    Parameters:
        plan: The plan, which is left as it is.
        name: The floor's name.
        elevation: Its height in metres. The default is 2.7 m above the highest floor.
        like: A floor whose outer walls the new one gets, round one room. Otherwise it is empty.

    Returns:
        A new plan, whose last floor is the new one.

    Raises:
        InputError: The name is taken, or there is no floor to be like.
    """
    check_count("floors", len(plan.floors) + 1, _MOST_FLOORS)
    if elevation is None:
        elevation = round(max((each.elevation + _STOREY for each in plan.floors), default=0.0), 6)
    floor = Floor(name=new_name(name, [each.name for each in plan.floors]), elevation=number("elevation", elevation))
    if like is not None:
        room = Room(name=next(spare_names("room", room_names(plan))), type="other")
        floor = rooms.with_contour_of(floor, floor_named(plan, like), room)
    return checked(plan, replace(plan, floors=(*plan.floors, floor)))


def add_room(
    plan: Plan,
    name: str,
    type: str = "other",
    *,
    width: float | None = None,
    depth: float | None = None,
    at: Point | None = None,
    beside: str | Room | None = None,
    side: str = "right",
    offset: float = 0.0,
    outline: Sequence[Point] | None = None,
    partition: float = PARTITION,
    floor: str | None = None,
    snap: float = SNAP,
) -> Plan:
    """Add a room by its inner sizes, or by an outline. It shares the walls of the rooms that it lies against.

    Parameters:
        plan: The plan, which is left as it is.
        name: The room's name.
        type: Its type, such as "bedroom".
        width: Metres between the faces of its left and right walls.
        depth: Metres between the faces of its bottom and top walls.
        at: Its bottom left corner. The first room of a floor needs none.
        beside: A room to put it next to, instead.
        side: The side of that room: "left", "right", "top" or "bottom".
        offset: Metres from the left or bottom end of that side to the new room's.
        outline: Its corners at the faces of its walls, instead of sizes.
        partition: The thickness of the walls between it and the rooms beside it.
        floor: The name of its floor. The default is that of `beside`, or else the first.
        snap: How far `at` or `outline` may move to meet walls and right angles. The sizes never change.

    Returns:
        A new plan. The room is the last of its floor.

    Raises:
        InputError: The name is taken, a size makes no sense, or the room overlaps another.
    """
    room = Room(name=new_name(name, room_names(plan)), type=one_of("room type", type, ROOM_TYPES))
    gap, snap = number("thickness", partition, THINNEST, rooms.WIDEST_SHARED), number("snap", snap, 0, 1)
    level, neighbour = parts.room_named(plan, beside) if beside is not None else (floor_named(plan, floor), None)
    if outline is not None:
        shape = Polygon(corners := parts.points(outline, 3, MAX_ROOM_CORNERS))
        if not shape.is_valid or shape.buffer(-_LEAST_ROOM / 2).is_empty:
            raise InputError("The outline crosses itself or leaves no floor. List its corners in order.")
        shape = rooms.snapped_outline(level, rooms.squared_outline(level, corners, snap), gap, snap, keep_size=False)
        return with_floor(plan, level, rooms.with_room(level, room, shape))
    size = number("width", width, _LEAST_ROOM, _LARGEST_ROOM), number("depth", depth, _LEAST_ROOM, _LARGEST_ROOM)
    if neighbour:
        side, offset = one_of("side", side, [*rooms.SIDES]), number("offset", offset)
        shape = rooms.rectangle_beside(level, level.rooms.index(neighbour), side, size, offset, gap)
    elif at is None and level.rooms:
        raise InputError("The room has no place. Give a point, or a room to put it beside.")
    else:
        shape = rooms.rectangle_at(level, parts.point((0, 0) if at is None else at), *size)
        shape = rooms.snapped_outline(level, shape, gap, snap, keep_size=True)
    return with_floor(plan, level, rooms.with_room(level, room, shape))


def add_wall(
    plan: Plan,
    *points: Point,
    thickness: float = PARTITION,
    open: bool = False,
    name: str | None = None,
    floor: str | None = None,
    snap: float = SNAP,
) -> Plan:
    """Draw a partition. From wall to wall it splits a room, and otherwise it is a stub.

    The larger part of a split room keeps its name. The other part is like it in all else.

    Parameters:
        plan: The plan, which is left as it is.
        *points: The two ends of its centre line, with any corners between them.
        thickness: Its thickness in metres.
        open: Whether it is only an open boundary, such as that of an open kitchen.
        name: The name of the room that it splits off. The default is "room 1" or the next that is free.
        floor: The name of its floor. The default is the first.
        snap: How far a point may move to meet a wall or a right angle.

    Returns:
        A new plan. Any new room is the last of its floor.

    Raises:
        InputError: The wall runs outside the rooms, or into a door, a window or a fixture.

    Example:
        >>> plan = improver.add_room(improver.new_plan(), "studio", "living", width=6, depth=4)
        >>> plan = improver.add_wall(plan, (4, 0.1), (4.05, 3.9), name="bedroom")
        >>> [room.name for room in plan.rooms]
        ['studio', 'bedroom']
    """
    level, taken = floor_named(plan, floor), room_names(plan)
    first = [] if name is None else [new_name(name, taken)]
    path = snapped_path(parts.points(points, 2, MAX_ROOM_CORNERS), level.walls, number("snap", snap, 0, 1))
    thickness = 0.0 if open else number("thickness", thickness, THINNEST / 2, THICKEST_WALL)
    return with_floor(plan, level, with_wall(level, path, thickness, chain(first, spare_names("room", taken + first))))


def remove_wall(plan: Plan, wall: Wall) -> Plan:
    """Take out the straight wall between two rooms, with its doors. The larger room takes in the other.

    Parameters:
        plan: The plan, which is left as it is.
        wall: One of the plan's walls. A side of a column or a shaft takes all of it out.

    Returns:
        A new plan.

    Raises:
        InputError: The wall is not in the plan, is an outer one, or parts two levels.
    """
    floor, wall = parts.located(plan, wall)
    if not isinstance(wall, Wall):
        raise InputError("This part is not a wall. Take one from the plan's floors.")
    return with_floor(plan, floor, without_wall(floor, wall))


def plan_from_walls(
    walls: Sequence[Any],
    doors: Sequence[Any] = (),
    windows: Sequence[Any] = (),
    *,
    name: str = "",
    accuracy: float | None = None,
    snap: float = SNAP,
) -> Plan:
    """Make a plan of one floor from walls that were traced roughly. Its rooms are "room 1" and so on, of type "other".

    Parameters:
        walls: Each is `(start, end)` or `(start, end, thickness)` along its centre line, in metres, or has those as
            attributes or keys. A thickness of 0 is an open boundary. There may be 500.
        doors: Each is a `Door`, or goes from jamb to jamb as a wall does. The wall may have a gap there, or not.
        windows: The same for the windows.
        name: The plan's name.
        accuracy: How many metres a measure may be out by, so that a verdict names the close calls.
        snap: How far a point may move to meet a wall or a right angle.

    Returns:
        The plan. Its `doubts` name any wall or opening that found no place.

    Raises:
        InputError: The walls close round no room.

    Example:
        >>> corners = [(0, 0), (5, 0.05), (5.02, 4), (-0.05, 4.03), (0, 0.1)]
        >>> walls = [(a, b, 0.2) for a, b in zip(corners, corners[1:])]
        >>> plan = improver.plan_from_walls([*walls, ((3, 0.1), (3, 3.9))], doors=[((3, 1), (3, 1.8))])
        >>> len(plan.rooms), len(plan.floors[0].doors)
        (2, 1)
    """
    for what, given, most in (
        ("walls", walls, MOST_TRACED_WALLS),
        ("doors", doors, MAX_DOORS),
        ("windows", windows, MAX_WINDOWS),
    ):
        check_count(what, len(given), most)
    wires = [wire(*line, size / 2, size / 2, open=not size) for line, size in map(_traced, walls)]
    openings = [(kind, each, _traced(each)[0]) for kind, given in ((Door, doors), (Window, windows)) for each in given]
    gaps = [gap for _, _, gap in openings]
    floor = floor_from(Floor(), wires, gaps, spare_names("room", []), number("snap", snap, 0, 1))
    # A room whose walls do not close would otherwise be missing in silence.
    middles = (midpoint(each.start, each.end) for each in wires if length(each) > _WORTH_A_NOTE)
    notes = [
        Doubt(
            f"The wall at {place(at)} closes round no room, and was left out. Carry it on to the next.",
            place=at,
            floor=floor.name,
        )
        for at in middles
        if not walls_near(at, floor.walls, 2 * snap + PARTITION)
    ]
    for kind, given, gap in openings:
        with suppress(InputError):
            opening = placed(floor, given if isinstance(given, kind) else _opening(kind, gap), midpoint(*gap))
            collection = parts.COLLECTIONS[kind]
            floor = replace(floor, **{collection: (*getattr(floor, collection), opening)})  # type: ignore[arg-type]
            continue
        text = f"The opening at {place(midpoint(*gap))} fits no wall, and was left out. Add it where it belongs."
        notes.append(Doubt(text, place=midpoint(*gap), floor=floor.name))
    accuracy = None if accuracy is None else number("accuracy", accuracy)
    return checked(new_plan(), Plan(name=str(name), floors=(floor,), accuracy=accuracy, notes=tuple(notes)))


def _traced(item: Any) -> tuple[Segment, float]:
    """The ends and the thickness of a traced wall or opening, in any of its forms."""
    if isinstance(item, Opening):
        line = Line(parts.point(item.centre), item.along)
        return (line.at(-item.width / 2), line.at(item.width / 2)), item.depth
    if isinstance(item, Mapping):
        item = item.get("start"), item.get("end"), item.get("thickness", PARTITION)
    elif hasattr(item, "start"):
        item = item.start, item.end, getattr(item, "thickness", PARTITION)
    if not isinstance(item, Sequence) or len(item) not in (2, 3):
        raise InputError("A traced wall or opening has a start, an end and perhaps a thickness. Give those.")
    start, end, size = (*item, PARTITION)[:3]
    return (parts.point(start), parts.point(end)), number("thickness", size, 0, THICKEST_WALL)


def _opening(kind: type[Door] | type[Window], gap: Segment) -> Door | Window:
    if (width := round(math.dist(*gap), 3)) < THINNEST:
        raise InputError("An opening needs a width.")
    opening = kind(centre=midpoint(*gap), angle=heading(line_through(*gap).direction), width=width, depth=0.0)
    return hung(opening, "swing", -1, 1) if isinstance(opening, Door) else opening
