"""Checks that a plan is one the rest of the program can work on, and tells its author what to mend."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields, is_dataclass
from difflib import get_close_matches

import shapely
from shapely import Polygon

from plans.errors import InputError
from plans.geometry.faces import SHORTEST_WALL, UNBOUNDED, Segment, as_lines, clashes, find_faces, midpoint
from plans.geometry.lines import Line
from plans.model import limits
from plans.model.parts import Door, Link, Opening, Point
from plans.model.plan import OUTSIDE, SOLID, Floor, Plan
from plans.packing.outlines import room_outlines
from plans.tracing.tolerances import WIDEST_OPEN_GAP

# Real drawings set openings loosely in their walls, so only one that is plainly elsewhere is refused.
OPENING_TOLERANCE = 0.1  # m
THICKEST_WALL = 0.9  # m
MOST_OF_A_DOOR_ON_THE_FLOOR = 0.4  # as a share of the width
MOST_OF_A_WINDOW_ON_THE_FLOOR = 0.7
WIDEST_OPENING = 30.0  # m

LINK_TOLERANCE = 0.3  # m: how far outside a room a link may end
MOST_NAMES_LISTED = 12

_WORST_ACCURACY = 0.2  # m
_LEAST_CLEAR = 0.01  # m
_CLEAR_PLAY = 0.002  # m by which rounding may leave a clear width more than its opening


def validate(plan: Plan) -> None:
    """Raises InputError at the first fault."""
    _check_numbers(plan, "the plan")
    _check_size(plan)
    _check_range("the accuracy", plan.accuracy, 0.0, _WORST_ACCURACY)
    _check_unique("floors", (floor.name for floor in plan.floors))
    _check_unique("rooms", (room.name for room in plan.rooms))
    outlines = {}
    for floor in plan.floors:
        try:
            outlines[floor.name] = _check_floor(floor)
        except InputError as error:
            raise InputError(f"floor {floor.name}: {error}" if len(plan.floors) > 1 else str(error)) from None
    for link in plan.links:
        _check_link(link, outlines)


def require_entrance(plan: Plan) -> None:
    """Scoring starts from an entrance. Converting needs none."""
    if not any(door.entrance for floor in plan.floors for door in floor.doors):
        raise InputError('the plan has no entrance. Mark the front door with "entrance": true.')


def place(point: Point) -> str:
    """Formats a point for a message, to the millimetre."""
    # Adding 0.0 turns -0.0 into 0.0.
    x, y = (f"{round(value, 3) + 0.0:.3f}".rstrip("0").rstrip(".") for value in point)
    return f"({x}, {y})"


def check_count(what: str, count: int, most: int) -> None:
    if count > most:
        raise InputError(f"there are {count} {what}, and the limit is {most}. Keep one dwelling, or simplify it.")


def check_wires(segments: Sequence[Segment]) -> None:
    for start, end in segments:
        if math.dist(start, end) < SHORTEST_WALL:
            raise InputError(f"the wall at {place(start)} is shorter than 1 mm. Join its ends into one point.")
    for point, count in Counter(point for segment in segments for point in segment).items():
        check_count(f"walls that meet at {place(point)}", count, limits.MAX_WALLS_AT_A_POINT)
    if found := clashes(segments):
        one, other, point = found[0]
        walls = " and ".join(f"{place(start)} to {place(end)}" for start, end in (segments[one], segments[other]))
        if shapely.intersection(*as_lines([segments[one], segments[other]])).length > 0:
            raise InputError(f"the walls {walls} overlap. Draw that length once.")
        raise InputError(f"the walls {walls} cross at {place(point)}. End them there, or give both that point.")


def _check_numbers(value: object, path: str) -> None:
    if isinstance(value, Polygon):
        value = tuple(shapely.get_coordinates(value).ravel().tolist())
    if isinstance(value, float) and not math.isfinite(value):
        raise InputError(f"{path} holds {value}. Give an ordinary number.")
    for name, member in _members(value, path):
        _check_numbers(member, name)


def _members(value: object, path: str) -> Iterator[tuple[str, object]]:
    if is_dataclass(value):
        prefix = "" if isinstance(value, Plan) else f"{path}."
        yield from ((prefix + field.name, getattr(value, field.name)) for field in fields(value))
    elif isinstance(value, tuple):
        yield from ((f"{path}[{k}]" if is_dataclass(member) else path, member) for k, member in enumerate(value))


def _check_size(plan: Plan) -> None:
    if not plan.rooms:
        raise InputError("the plan has no rooms. Draw at least one, closed all round.")
    for what, most in (
        ("rooms", limits.MAX_ROOMS),
        ("walls", limits.MAX_WALLS),
        ("doors", limits.MAX_DOORS),
        ("windows", limits.MAX_WINDOWS),
        ("fixtures", limits.MAX_FIXTURES),
    ):
        check_count(what, sum(len(getattr(floor, what)) for floor in plan.floors), most)
    check_count("links", len(plan.links), limits.MAX_LINKS)
    points = [point for floor in plan.floors for wall in floor.walls for point in (wall.start, wall.end)]
    extent = max((max(axis) - min(axis) for axis in zip(*points, strict=True)), default=0.0)
    if extent > limits.MAX_EXTENT:
        raise InputError(
            f"the plan is {extent:.0f} m across, and the limit is {limits.MAX_EXTENT:.0f} m. Give lengths in metres."
        )


def _check_unique(what: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(f"{count} {what} are called {name!r}. Give each its own name.")


def _check_known(owner: str, what: str, name: str, known: list[str]) -> None:
    if name not in known:
        nearest = get_close_matches(name, known, n=1)
        remedy = f"Did you mean {nearest[0]!r}?" if nearest else f"Name one of {', '.join(known[:MOST_NAMES_LISTED])}."
        raise InputError(f"{owner} names an unknown {what}, {name!r}. {remedy}")


def _check_floor(floor: Floor) -> list[Polygon]:
    """Returns the rooms' outlines, for checking the links."""
    check_wires([(wall.start, wall.end) for wall in floor.walls])
    _check_thicknesses(floor)
    _check_heights(floor)
    _check_faces(floor)
    outlines = _checked_outlines(floor)
    for opening in (*floor.doors, *floor.windows):
        _check_opening(opening, floor, outlines)
    for fixture in floor.fixtures:
        _check_shape(f"the {fixture.type}", fixture.outline)
    _check_unique("zones", (zone.name for zone in floor.zones))
    for zone in floor.zones:
        _check_shape(f"the zone {zone.name!r}", zone.outline)
        _check_known(f"the zone {zone.name!r}", "room", zone.room, [room.name for room in floor.rooms])
    return outlines


def _check_thicknesses(floor: Floor) -> None:
    for wall in floor.walls:
        sides = wall.left_thickness, wall.right_thickness
        where = place(midpoint(wall.start, wall.end))
        if min(sides) < 0:
            raise InputError(f"the wall at {where} has a negative thickness. Give 0 or more on each side.")
        if wall.open and sum(sides) > WIDEST_OPEN_GAP:
            raise InputError(f"the open boundary at {where} has a wall's thickness. Remove it, or make this a wall.")


def _check_heights(floor: Floor) -> None:
    for room in floor.rooms:
        _check_range(f"the level of {room.name}", room.level, -limits.HIGHEST_LEVEL, limits.HIGHEST_LEVEL)
    for door in floor.doors:
        name = f"the door at {place(door.centre)}"
        _check_range(f"the threshold of {name}", door.threshold, 0.0, limits.HIGHEST_THRESHOLD)
        _check_range(f"the step of {name}", door.step, -limits.HIGHEST_STEP, limits.HIGHEST_STEP)
        _check_range(f"the clear width of {name}", door.stated_clear_width, _LEAST_CLEAR, door.width + _CLEAR_PLAY)


def _check_range(what: str, metres: float | None, least: float, most: float) -> None:
    if metres is not None and not least <= metres <= most:
        raise InputError(f"{what} is {metres:g} m. Give it in metres, from {least:g} to {most:g}.")


def _check_faces(floor: Floor) -> None:
    names = {OUTSIDE: "the outside", SOLID: "a solid"} | dict(enumerate(room.name for room in floor.rooms))
    faces = find_faces([(wall.start, wall.end) for wall in floor.walls])
    label_in = {UNBOUNDED: OUTSIDE}
    face_of: dict[int, int] = {}
    for wall, sides in zip(floor.walls, faces.sides, strict=True):
        where = place(midpoint(wall.start, wall.end))
        for label, face in zip((wall.left_face, wall.right_face), sides, strict=True):
            if label not in names:
                raise InputError(f"the wall at {where} names room {label}, which is not on this floor. Relabel it.")
            if label_in.setdefault(face, label) != label:
                raise InputError(
                    f"{names[label_in[face]]} and {names[label]} share one face at {where}. Part them with a wall."
                )
            if label >= 0 and face_of.setdefault(label, face) != face:
                raise InputError(f"{names[label]} has a second part at {where}. Make that a room of its own.")
    for index, room in enumerate(floor.rooms):
        if index not in face_of:
            raise InputError(f"{room.name} has no walls. Enclose it or remove it.")


def _checked_outlines(floor: Floor) -> list[Polygon]:
    outlines = []
    for index, (room, outline) in enumerate(zip(floor.rooms, room_outlines(floor), strict=True)):
        if outline is None:
            sides = [wall for wall in floor.walls for face in (wall.left_face, wall.right_face) if face == index]
            check_count(f"walls around {room.name}", len(sides), limits.MAX_ROOM_CORNERS)
            middle = shapely.MultiPoint([wall.start for wall in sides]).centroid
            raise InputError(
                f"{room.name}, around {place((middle.x, middle.y))}: its walls leave no floor, or cut it in two. "
                "Move or thin them, join those that almost meet, or mark the face as solid."
            )
        outlines.append(outline)
    return outlines


def _check_opening(opening: Opening, floor: Floor, outlines: list[Polygon]) -> None:
    is_door = isinstance(opening, Door)
    name = f"the {'door' if is_door else 'window'} at {place(opening.centre)}"
    if opening.width <= 0 or opening.depth < 0:
        raise InputError(f"{name} has no size. Give its width and depth in metres.")
    if isinstance(opening, Door) and opening.leaf == "swing" and not (opening.hinge and opening.open_tip):
        raise InputError(f"{name} swings, but not in a known way. Give its hinge and its open tip.")
    line = Line(opening.centre, opening.along)
    axis = shapely.LineString([line.at(-opening.width / 2), line.at(opening.width / 2)])
    crossed = (room.buffer(-opening.depth / 2 - OPENING_TOLERANCE) for room in outlines if room.intersects(axis))
    on_the_floor = sum(axis.intersection(room).length for room in crossed) / opening.width
    if on_the_floor > (MOST_OF_A_DOOR_ON_THE_FLOOR if is_door else MOST_OF_A_WINDOW_ON_THE_FLOOR):
        raise InputError(f"{name} is off its wall and stands in a room. Move it onto a wall, or turn or narrow it.")
    wires = as_lines([(wall.start, wall.end) for wall in floor.walls])
    if not shapely.dwithin(opening.outline, wires, THICKEST_WALL).any():
        raise InputError(f"{name} is on no wall. Move it onto one, or remove it.")
    if opening.width > WIDEST_OPENING:
        raise InputError(f"{name} is {opening.width:g} m wide. Give its width in metres, or narrow it.")


def _check_shape(name: str, outline: Polygon) -> None:
    if outline.is_empty:
        raise InputError(f"{name} has no outline. Draw it or remove it.")
    if not outline.is_valid or outline.area == 0:
        x, y = outline.exterior.coords[0][:2]
        raise InputError(f"{name} at {place((x, y))} has no area or crosses itself. List its corners in order.")


def _check_link(link: Link, outlines: dict[str, list[Polygon]]) -> None:
    _check_range(f"the width of the {link.type} at {place(link.from_point)}", link.width, 0.0, limits.WIDEST_LINK)
    if link.stairlift and link.type != "stair":
        raise InputError(f"the {link.type} at {place(link.from_point)} has a stairlift. Only a stair can have one.")
    for floor, point in ((link.from_floor, link.from_point), (link.to_floor, link.to_point)):
        name = f"the {link.type} at {place(point)}"
        _check_known(name, "floor", floor, list(outlines))
        if not any(room.dwithin(shapely.Point(point), LINK_TOLERANCE) for room in outlines[floor]):
            raise InputError(f"{name} ends in no room of floor {floor}. Give the point where one stands to take it.")
