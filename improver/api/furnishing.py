"""Add doors, windows, fixtures, stairs and zones to a plan."""

from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon

from improver.api import parts
from improver.api.parts import checked, floor_named, number, one_of, with_floor
from plans.editing import stairs
from plans.editing.fixtures import PALETTE, PaletteItem, standing, stood, tidy
from plans.editing.openings import hanging, hung, placed
from plans.editing.snapping import SNAP, main_angle, squared
from plans.editing.subdivision import outlines_of, rounded
from plans.errors import InputError
from plans.geometry.lines import Line
from plans.model.fixture_types import FIXTURE_TYPES
from plans.model.limits import MAX_ROOM_CORNERS, WIDEST_LINK
from plans.model.parts import LEAVES, LINK_TYPES, Door, Fixture, Link, Point, Window, Zone
from plans.model.plan import Floor, Plan, Room
from plans.model.validation import WIDEST_OPENING

NARROWEST_OPENING = 0.3  # m
SMALLEST_FIXTURE, LARGEST_FIXTURE = 0.05, 30.0  # m
MOST_STEPS = 200
_BEYOND_A_DOOR = 0.15  # m from its face to a point in the room there


def add_door(
    plan: Plan,
    at: Point,
    width: float = 0.83,
    *,
    leaf: str = "swing",
    hinge: str | Point = "left",
    into: str | Point | None = None,
    entrance: bool = False,
    floor: str | None = None,
) -> Plan:
    """Put a door in the wall at a point. It slides along that wall, by at most its width, until it fits.

    Parameters:
        plan: The plan, which is left as it is.
        at: The middle of the door, within 0.3 m of the wall.
        width: The width of the opening, in metres.
        leaf: "swing", "sliding" or "none".
        hinge: "left" or "right" for someone who pushes the door open, or a point near the hinge. A sliding leaf parks
            at that end.
        into: The room that the leaf opens into, "outside", or a point on that side. The default is the smaller room,
            where it is most in the way.
        entrance: Whether this is a front door.
        floor: The name of its floor. The default is the first.

    Returns:
        A new plan. The door is the last of its floor.

    Raises:
        InputError: There is no wall there, or the door does not fit it.
    """
    level, at = floor_named(plan, floor), parts.point(at)
    width = number("width", width, NARROWEST_OPENING, WIDEST_OPENING)
    door = placed(level, Door(centre=at, angle=0.0, width=width, depth=0.0, entrance=bool(entrance)), at)
    return with_floor(plan, level, replace(level, doors=(*level.doors, _hung(level, door, leaf, hinge, into))))


def hang_door(
    plan: Plan,
    door: Door,
    *,
    leaf: str | None = None,
    hinge: str | Point | None = None,
    into: str | Point | None = None,
) -> Plan:
    """Give a door another leaf, hinge or swing. What is not given stays as it is.

    Parameters:
        plan: The plan, which is left as it is.
        door: One of the plan's doors.
        leaf: "swing", "sliding" or "none".
        hinge: As for `add_door`, or "other" for the other jamb.
        into: As for `add_door`, or "other" for the other side.

    Returns:
        A new plan.

    Raises:
        InputError: The door is not in the plan, or does not lead to that room.
    """
    floor, door = parts.located(plan, door)
    if not isinstance(door, Door):
        raise InputError("This part is not a door. Take one from the plan's floors.")
    leaf = leaf or ("swing" if door.leaf == "none" and (hinge or into) else door.leaf)
    return with_floor(plan, floor, parts.swapped(floor, door, _hung(floor, door, leaf, hinge, into)))


def _hung(floor: Floor, door: Door, leaf: str, hinge: str | Point | None, into: str | Point | None) -> Door:
    line, (end, _) = Line(door.centre, door.along), hanging(door)
    side = _side(floor, door, into)
    if isinstance(hinge, str):
        end = {"left": -side, "right": side, "other": -end}[one_of("hinge", hinge, ("left", "right", "other"))]
    elif hinge is not None:
        end = 1 if line.along(parts.point(hinge)) > 0 else -1
    return hung(door, one_of("leaf", leaf, LEAVES), end, side)


def _side(floor: Floor, door: Door, into: str | Point | None) -> int:
    line, (_, side) = Line(door.centre, door.along), hanging(door)
    if into is not None and not isinstance(into, str):
        return 1 if line.across(parts.point(into)) > 0 else -1
    if into == "other" or (into is None and door.open_tip):
        return -side if into else side
    beyond = {each: shapely.Point(line.at(0, each * (door.depth / 2 + _BEYOND_A_DOOR))) for each in (1, -1)}
    rooms = dict.fromkeys(beyond, ("outside", float("inf")))
    for room, outline in zip(floor.rooms, outlines_of(floor), strict=True):
        rooms |= {each: (room.name, outline.area) for each, point in beyond.items() if outline.contains(point)}
    if into is None:
        return min(rooms, key=lambda each: rooms[each][1])
    for each, (name, _) in rooms.items():
        if name.casefold() == into.casefold():
            return each
    raise InputError(f'The door lies between "{rooms[1][0]}" and "{rooms[-1][0]}". Let it open into one of them.')


def add_window(plan: Plan, at: Point, width: float = 1.2, *, floor: str | None = None) -> Plan:
    """Put a window in the wall at a point. It slides along that wall, by at most its width, until it fits.

    Parameters:
        plan: The plan, which is left as it is.
        at: The middle of the window, within 0.3 m of the wall.
        width: Its width in metres.
        floor: The name of its floor. The default is the first.

    Returns:
        A new plan. The window is the last of its floor.

    Raises:
        InputError: There is no wall there, or the window does not fit it.
    """
    level, at = floor_named(plan, floor), parts.point(at)
    width = number("width", width, NARROWEST_OPENING, WIDEST_OPENING)
    window = placed(level, Window(centre=at, angle=0.0, width=width, depth=0.0), at)
    return with_floor(plan, level, replace(level, windows=(*level.windows, window)))


def fixture_palette() -> tuple[PaletteItem, ...]:
    """List the fixtures that `add_fixture` knows by name.

    Returns:
        Each with its type and its usual size.

    Example:
        >>> improver.fixture_palette()[0]
        PaletteItem(name='toilet', type='toilet', width=0.38, depth=0.65, level_access=False)
    """
    return PALETTE


def add_fixture(
    plan: Plan,
    kind: str | PaletteItem,
    at: Point,
    *,
    width: float | None = None,
    depth: float | None = None,
    facing: float | None = None,
    floor: str | None = None,
    snap: float = SNAP,
) -> Plan:
    """Stand a fixture at a point. Near a wall it turns its back to that wall, and goes against it.

    Parameters:
        plan: The plan, which is left as it is.
        kind: An item of `fixture_palette()` or its name. Any type of fixture will do too, with both its sizes.
        at: Its middle.
        width: Its size along the wall behind it, in metres, if that is not the usual one.
        depth: Its size out from that wall.
        facing: The side that it is used from, in degrees from x. The default is away from the wall.
        floor: The name of its floor. The default is the first.
        snap: How far it may move to meet a wall, a corner or another fixture. A plumbed one goes farther for a wall.
            With 0 it stays at the point.

    Returns:
        A new plan. The fixture is the last of its floor.

    Raises:
        InputError: There is no such fixture, or it would stand in a wall, on another or outside the rooms.
    """
    level = floor_named(plan, floor)
    if not isinstance(kind, PaletteItem):
        items = {name: PaletteItem(name, name, 0.0, 0.0) for name in FIXTURE_TYPES}
        items |= {each.type: each for each in reversed(PALETTE)}
        named = {each.name: each for each in PALETTE} | {str(name): each for name, each in items.items()}
        kind = named[one_of("fixture", kind, [*named])]
    width = number("width", kind.width if width is None else width, SMALLEST_FIXTURE, LARGEST_FIXTURE)
    depth = number("depth", kind.depth if depth is None else depth, SMALLEST_FIXTURE, LARGEST_FIXTURE)
    angle = main_angle(level.walls) + 90 if facing is None else number("angle", facing)
    blank = Fixture(type=kind.type, outline=Polygon(), level_access=kind.level_access)
    fixture = standing(blank, parts.point(at), angle, width, depth)
    if not level.rooms:
        raise InputError("This floor has no room yet. Add one first.")
    fixture = stood(level, fixture, number("snap", snap, 0, 1), may_turn=facing is None)
    return with_floor(plan, level, replace(level, fixtures=(*level.fixtures, fixture)))


def add_stair(
    plan: Plan,
    from_floor: str,
    foot: Point,
    to_floor: str,
    head: Point,
    *,
    width: float = stairs.USUAL_WIDTH,
    steps: int | None = None,
    type: str = "stair",
    flight: bool = True,
    snap: float = SNAP,
) -> Plan:
    """Join two floors by a straight stair, which takes up floor on both. One stands 0.5 m beyond each of its ends.

    Parameters:
        plan: The plan, which is left as it is.
        from_floor: The name of the floor at its foot.
        foot: The middle of its first step.
        to_floor: The name of the floor at its head.
        head: The middle of its last step.
        width: Its clear width in metres.
        steps: How many steps it has. By default the floors' heights tell.
        type: "stair", "ramp" or "lift".
        flight: If this is False, or for a ramp or a lift, nothing is drawn, and `foot` and `head` are where one stands.
            That suits a stair that turns, or that has a room of its own.
        snap: How far the head may move to make the flight square to the walls.

    Returns:
        A new plan. The stair is the last of its `links`.

    Raises:
        InputError: A floor is unknown, there is no floor to stand on at an end, or a fixture is in the way.
    """
    low, high, kind = floor_named(plan, from_floor), floor_named(plan, to_floor), one_of("link", type, LINK_TYPES)
    if low is high or not (low.rooms and high.rooms):
        raise InputError("A stair joins two floors that have rooms. For steps within a floor, give a room a level.")
    foot, head, is_drawn = rounded(parts.point(foot)), rounded(parts.point(head)), flight and kind == "stair"
    if is_drawn:
        head = squared(foot, head, [main_angle(low.walls)], number("snap", snap, 0, 1)) if head != foot else head
        foot, head = stairs.standing_places(foot, head)
    link = Link(
        type=kind,
        from_floor=low.name,
        from_point=foot,
        to_floor=high.name,
        to_point=head,
        length=0.0,
        steps=None if steps is None else round(number("number of steps", steps, 1, MOST_STEPS)),
        width=number("width", width, NARROWEST_OPENING, WIDEST_LINK),
    )
    changed = replace(plan, links=(*plan.links, stairs.with_length(link, plan)))
    return checked(plan, stairs.with_flight(changed, link) if is_drawn else changed)


def add_zone(plan: Plan, name: str, room: str | Room, outline: Sequence[Point]) -> Plan:
    """Mark a patch of floor, such as the drains, that a room must go on containing.

    Parameters:
        plan: The plan, which is left as it is.
        name: The zone's name.
        room: The room.
        outline: The corners of the patch, or two opposite corners of a box.

    Returns:
        A new plan. The zone is the last of its floor.

    Raises:
        InputError: The name is taken, the room is unknown, or the patch is not in it.
    """
    (floor, owner), corners = parts.room_named(plan, room), parts.points(outline, 2, MAX_ROOM_CORNERS)
    patch = shapely.envelope(shapely.MultiPoint(corners)) if len(corners) == 2 else Polygon(corners)
    if not (isinstance(patch, Polygon) and patch.is_valid and patch.area):
        raise InputError("The outline crosses itself or leaves no floor. List its corners in order.")
    zone = Zone(name=parts.new_name(name, [each.name for each in floor.zones]), room=owner.name, outline=tidy(patch))
    check_zone(floor, zone)
    return with_floor(plan, floor, replace(floor, zones=(*floor.zones, zone)))


def check_zone(floor: Floor, zone: Zone) -> None:
    outlines = dict(zip((room.name for room in floor.rooms), outlines_of(floor), strict=True))
    if zone.room not in outlines or outlines[zone.room].intersection(zone.outline).area < zone.outline.area / 2:
        raise InputError(f"The zone would lie outside {zone.room}. Draw it in that room.")
