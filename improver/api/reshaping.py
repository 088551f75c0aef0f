"""Move, resize and turn the parts of a plan. These are corrections, so no lock or bearing wall holds them back."""

import math
from dataclasses import replace

from shapely import Polygon, affinity

from improver.api import parts
from improver.api.furnishing import LARGEST_FIXTURE, NARROWEST_OPENING, SMALLEST_FIXTURE, check_zone
from improver.api.parts import Part, checked, located, number, swapped, with_floor
from plans.editing import fixtures, shifting
from plans.editing.fit import Fit
from plans.editing.openings import hanging, hung, placed
from plans.editing.rooms import extent
from plans.editing.snapping import SNAP, main_angle, unit
from plans.editing.stairs import STANDING_OFF, with_link_changed
from plans.editing.subdivision import PARALLEL, axis, both_ways, ends, outlines_of, rounded
from plans.editing.walls import with_run_changed, with_thickness
from plans.errors import InputError
from plans.geometry.faces import midpoint
from plans.geometry.lines import Line, line_through
from plans.model.limits import WIDEST_LINK
from plans.model.parts import Door, Fixture, Link, Opening, Point, Window, Zone
from plans.model.plan import Floor, Plan, Room, Wall
from plans.model.validation import THICKEST_WALL, WIDEST_OPENING

_SIZES: dict[type, tuple[str, ...]] = {
    Room: ("width", "depth"),
    Wall: ("length", "thickness"),
    Door: ("width",),
    Window: ("width",),
    Fixture: ("width", "depth"),
    Zone: ("width", "depth"),
    Link: ("width", "length"),
}
_AT_A_CORNER = 0.3  # m
_SAME_FACE = 0.005  # m


def move_part(plan: Plan, part: Part, by: Point, *, whole: bool = True, snap: float = SNAP) -> Plan:
    """Move any wall, outer ones too, or a door, a window, a fixture, a zone or a stair.

    A wall moves sideways and keeps its thickness. The walls at its ends are lengthened or cut, and its openings and the
    fixtures that back on it follow. An opening goes to the wall nearest its new place.

    Parameters:
        plan: The plan, which is left as it is.
        part: One of the plan's parts.
        by: Metres along x and along y.
        whole: Whether all of a straight wall moves, up to where another crosses it. Otherwise only the length between
            the same two rooms does.
        snap: How much farther a wall may go to line up with another, or a fixture to meet a wall. Give 0 for a typed
            distance.

    Returns:
        A new plan.

    Raises:
        InputError: The part is not in the plan, or something is in its way.

    Example:
        >>> plan = improver.add_room(improver.new_plan(), "studio", "living", width=6, depth=4)
        >>> right = next(wall for wall in plan.floors[0].walls if wall.start[0] == wall.end[0] == 6)
        >>> improver.room_size(improver.move_part(plan, right, (0.5, 0)), "studio")
        (6.5, 4.0)
    """
    (floor, part), by, snap = located(plan, part), parts.point(by), number("snap", snap, 0, 1)
    number("distance", math.hypot(*by))
    if isinstance(part, Wall):
        distance = shifting.snapped_distance(floor, part, Line((0.0, 0.0), axis(part).direction).across(by), snap)
        return with_floor(plan, floor, shifting.with_wall_shifted(floor, part, distance, whole=whole))
    if isinstance(part, Opening):
        moved = placed(floor, part, _plus(part.centre, by), instead_of=part)
        return with_floor(plan, floor, swapped(floor, part, moved))
    if isinstance(part, Fixture):
        fixture = fixtures.moved_fixture(part, by)
        if fixture.facing is None and fixture.traits.rectangular:
            fixture = replace(fixture, facing=round(fixtures.pose(part, Fit(floor))[1], 6) % 360)
        fixture = fixtures.stood(floor, fixture, snap, may_turn=part.traits.needs_wall, instead_of=part)
        return with_floor(plan, floor, swapped(floor, part, fixture))
    if isinstance(part, Zone):
        return _with_zone(plan, floor, part, affinity.translate(part.outline, *by))
    if isinstance(part, Link):
        link = replace(part, from_point=_plus(part.from_point, by), to_point=_plus(part.to_point, by))
        return checked(plan, with_link_changed(plan, part, link))
    raise InputError("A room or a floor cannot be moved. Move its walls.")


def move_corner(plan: Plan, corner: Point, to: Point, *, floor: str | None = None, snap: float = SNAP) -> Plan:
    """Move the point at which some walls meet, or the free end of one. That is how a wall is made oblique.

    Parameters:
        plan: The plan, which is left as it is.
        corner: The end of a wall, to within 0.3 m.
        to: Its new place.
        floor: The name of its floor. The default is the first.
        snap: How much farther it may go to make a wall square.

    Returns:
        A new plan.

    Raises:
        InputError: There is no corner there, or walls would cross.
    """
    level, near, to = parts.floor_named(plan, floor), parts.point(corner), parts.point(to)
    found = min((each for wall in level.walls for each in ends(wall)), key=lambda p: math.dist(p, near), default=None)
    if found is None or math.dist(found, near) > _AT_A_CORNER:
        raise InputError("There is no corner there. Choose the end of a wall.")
    far_ends, snap = [wall.end for wall in both_ways(level.walls) if wall.start == found], number("snap", snap, 0, 1)
    for turn in (0, 90):
        line = Line(to, unit(main_angle(level.walls) + turn))
        shift = min(map(line.across, far_ends), key=abs)
        to = line.at(0, shift) if abs(shift) <= snap else to
    return with_floor(plan, level, shifting.with_corner_moved(level, found, to))


def room_size(plan: Plan, room: str | Room) -> tuple[float, float]:
    """Measure a room between the faces of its walls, as `add_room` and `resize_part` do.

    Parameters:
        plan: The plan.
        room: The room, or its name.

    Returns:
        Its greatest width and depth in metres, along and across the main direction of its floor's walls.

    Raises:
        InputError: The plan has no such room.
    """
    floor, room = parts.room_named(plan, room)
    line = Line((0.0, 0.0), unit(main_angle(floor.walls)))
    left, right, bottom, top = extent(outlines_of(floor)[floor.rooms.index(room)], line)
    return round(right - left, 4), round(top - bottom, 4)


def resize_part(
    plan: Plan,
    part: Part,
    *,
    width: float | None = None,
    depth: float | None = None,
    length: float | None = None,
    thickness: float | None = None,
) -> Plan:
    """Give a part the size that was measured, in metres.

    Parameters:
        plan: The plan, which is left as it is.
        part: One of the plan's parts.
        width: Of a room, a door, a window, a fixture, a zone or a stair. A room's right wall moves, or its left if
            the right cannot.
        depth: Of a room, a fixture or a zone. A room's top wall moves, or else its bottom. A fixture keeps its back.
        length: Of a stair's flight, or of a straight wall between its corners. The wall across its end moves.
        thickness: Of a wall. With 0 it becomes an open boundary.

    Returns:
        A new plan.

    Raises:
        InputError: The part is not in the plan, has no such size, or does not fit at that size.
    """
    floor, part = located(plan, part)
    given = {"width": width, "depth": depth, "length": length, "thickness": thickness}
    allowed = _SIZES.get(type(part), ())
    if not (sizes := {key: value for key, value in given.items() if value is not None}) or sizes.keys() - {*allowed}:
        raise InputError(f"Give this part one of these sizes: {', '.join(allowed) or 'none'}.")
    if isinstance(part, Room):
        for turn, key in enumerate(allowed):
            plan = (
                _with_room_size(plan, part, turn, number(key, sizes[key], NARROWEST_OPENING)) if key in sizes else plan
            )
        return plan
    if isinstance(part, Wall):
        return with_floor(plan, floor, _with_wall_size(floor, part, length, thickness))
    if isinstance(part, Opening):
        resized = _resized_opening(part, number("width", width, NARROWEST_OPENING, WIDEST_OPENING))
        return with_floor(plan, floor, swapped(floor, part, placed(floor, resized, part.centre, instead_of=part)))
    if isinstance(part, Link):
        return checked(plan, with_link_changed(plan, part, _resized_link(part, width, length)))
    fixture = part if isinstance(part, Fixture) else Fixture(type="other", outline=part.outline, facing=90.0)
    fixture = _resized_fixture(
        floor, fixture, {k: number(k, v, SMALLEST_FIXTURE, LARGEST_FIXTURE) for k, v in sizes.items()}
    )
    if isinstance(part, Zone):
        return _with_zone(plan, floor, part, fixture.outline)
    if not Fit(floor).has_room_for(fixture, part):
        fixture = fixtures.stood(floor, fixture, SNAP, may_turn=False, instead_of=part)
    return with_floor(plan, floor, swapped(floor, part, fixture))


def _with_room_size(plan: Plan, room: Room, quarters: int, size: float) -> Plan:
    """Try the far wall and then the near one: first its length along this room alone, where it is an outer wall."""
    floor, growth = parts.room_named(plan, room)[0], size - room_size(plan, room)[quarters]
    errors = [InputError(f"{room.name} has no straight wall on that side. Move its corners instead.")]
    for turn in (0, 180):
        line, changed = Line((0.0, 0.0), unit(main_angle(floor.walls) + 90 * quarters + turn)), floor
        try:
            start = extent(outlines_of(floor)[floor.rooms.index(room)], line)[1]
            for _ in floor.walls:
                if (wall := _wall_facing(changed, room, line, start, growth)) is None:
                    break
                distance = line.along(axis(wall).at(0, wall.left_thickness)) - start - growth
                changed = shifting.with_wall_shifted(changed, wall, distance, whole=False)
            result = with_floor(plan, floor, changed)
            if abs(room_size(result, room)[quarters] - size) < _SAME_FACE:
                return result
        except InputError as error:
            errors.append(error)
    raise errors[min(1, len(errors) - 1)]


def _wall_facing(floor: Floor, room: Room, line: Line, start: float, growth: float) -> Wall | None:
    """A wall at the far end of a room along a line, which has yet to move from `start` by `growth`."""
    for wall in both_ways(floor.walls):
        if wall.left_face == floor.rooms.index(room) != wall.right_face and line.sine(axis(wall)) > 1 - PARALLEL**2:
            face = line.along(axis(wall).at(0, wall.left_thickness)) - start
            if face > min(growth, 0.0) - _SAME_FACE and abs(face - growth) > _SAME_FACE / 2:
                return wall
    return None


def _with_wall_size(floor: Floor, wall: Wall, length: float | None, thickness: float | None) -> Floor:
    if thickness is not None:
        size, index = number("thickness", thickness, 0, THICKEST_WALL), floor.walls.index(wall)
        floor = with_run_changed(floor, wall, lambda each: with_thickness(each, size))
        wall = floor.walls[index]
    return floor if length is None else shifting.with_wall_length(floor, wall, number("length", length, _SAME_FACE))


def _resized_opening(opening: Opening, width: float) -> Opening:
    if not isinstance(opening, Door):
        return replace(opening, width=width)
    clear = opening.stated_clear_width and round(opening.stated_clear_width + width - opening.width, 6)
    door = replace(opening, width=width, stated_clear_width=clear)  # its frame takes what it did
    return hung(door, door.leaf, *hanging(opening)) if opening.open_tip else door


def _resized_link(link: Link, width: float | None, length: float | None) -> Link:
    if width is not None:
        link = replace(link, width=number("width", width, NARROWEST_OPENING, WIDEST_LINK))
    if length is None:
        return link
    if link.from_point == link.to_point:
        raise InputError("This link goes straight up, so it has no length on the plan.")
    span = number("length", length, NARROWEST_OPENING, LARGEST_FIXTURE) + 2 * STANDING_OFF
    return replace(link, to_point=rounded(line_through(link.from_point, link.to_point).at(span)))


def _resized_fixture(floor: Floor, fixture: Fixture, sizes: dict[str, float]) -> Fixture:
    """Stretched about the middle of its back, so that an L stays an L."""
    centre, facing, width, depth = fixtures.pose(fixture, Fit(floor))
    back = Line(centre, unit(facing)).at(-depth / 2)
    upright = affinity.rotate(fixture.outline, 90 - facing, back)
    stretched = affinity.scale(
        upright, sizes.get("width", width) / width, sizes.get("depth", depth) / depth, origin=back
    )
    outline = fixtures.tidy(affinity.rotate(stretched, facing - 90, back))
    return replace(
        fixture, outline=outline, facing=round(facing, 6) % 360 if fixture.traits.rectangular else fixture.facing
    )


def turn_part(plan: Plan, part: Part, degrees: float = 90.0, *, snap: float = SNAP) -> Plan:
    """Turn a fixture, a zone or a stair about its middle. A door goes on to the next of its four ways to hang.

    Parameters:
        plan: The plan, which is left as it is.
        part: One of the plan's parts.
        degrees: The angle, anticlockwise.
        snap: How far a fixture may then move to meet a wall, or to get clear of one.

    Returns:
        A new plan.

    Raises:
        InputError: The part is not in the plan, cannot be turned, or does not fit once turned.
    """
    (floor, part), degrees = located(plan, part), number("angle", degrees)
    if isinstance(part, Door):
        end, side = hanging(part)
        door = hung(part, "swing" if part.leaf == "none" else part.leaf, -side, end)
        return with_floor(plan, floor, swapped(floor, part, door))
    if isinstance(part, Fixture):
        _, facing, width, depth = fixtures.pose(part, Fit(floor))
        fixture = fixtures.turned_fixture(replace(part, facing=facing) if part.traits.rectangular else part, degrees)
        reach = snap and number("snap", snap, 0, 1) + abs(width - depth) / 2
        fixture = fixtures.stood(floor, fixture, reach, may_turn=False, instead_of=part)
        return with_floor(plan, floor, swapped(floor, part, fixture))
    if isinstance(part, Zone):
        return _with_zone(plan, floor, part, affinity.rotate(part.outline, degrees, "centroid"))
    if isinstance(part, Link):
        line = Line(middle := midpoint(part.from_point, part.to_point), unit(degrees))
        foot, head = (rounded(line.at(x - middle[0], y - middle[1])) for x, y in (part.from_point, part.to_point))
        return checked(plan, with_link_changed(plan, part, replace(part, from_point=foot, to_point=head)))
    raise InputError("Only a door, a fixture, a zone or a stair can be turned. Move a wall's corner instead.")


def _with_zone(plan: Plan, floor: Floor, zone: Zone, outline: Polygon) -> Plan:
    check_zone(floor, changed := replace(zone, outline=fixtures.tidy(outline)))
    return with_floor(plan, floor, swapped(floor, zone, changed))


def _plus(point: Point, by: Point) -> Point:
    return rounded((point[0] + by[0], point[1] + by[1]))
