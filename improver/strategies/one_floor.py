"""Living on one floor: a room there becomes the bedroom, and a store, a WC or a corner the shower room."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from criteria.builtin.cooking import Cook
from criteria.builtin.washing import Wash
from criteria.profile import Profile
from improver.strategies.needs import Barriers
from improver.strategies.preparation import NotPossible, Preparation, fitting, floor_named, with_floor
from improver.strategies.site import Site, overlaps
from plans.errors import InputError
from plans.geometry.corner_rooms import PARTITION, corner_rooms
from plans.geometry.lines import Line
from plans.importing.openings import rooms_beside
from plans.model.parts import MAIN_TYPES, Door, Link, Point, RoomType
from plans.model.plan import Floor, Plan, Room
from plans.model.validation import validate
from plans.pictures.geometry import middle

_LEAST_BEDROOM = 9.0  # m²
_LEAST_STORE = 2.5  # m²: the search may enlarge it
_LEAST_LEFT = 12.0  # m² of a room that gives a corner
_SHOWER_ROOM = 2.2  # m: the side of a square that holds a toilet, a basin, a level shower and a turning circle
_DOOR, _WIDEST_LEAF = 0.9, 1.1  # m
_PLACES_SEARCHED = 3
_PURPOSE = "so that the occupant can live on one floor"


def on_one_floor(start: Preparation, profile: Profile, stairs: list[Link]) -> list[Preparation]:
    """The choices differ in where the shower room is. The rooms of the other floors stay as they are."""
    floor = next(each for each in start.plan.floors if any(door.entrance for door in each.doors))
    asks_for_a_kitchen = any(
        isinstance(each.criterion, Cook) and profile.people[each.person].occupant.cooks for each in profile.requirements
    )
    has_a_kitchen = any(r.type == "kitchen" for r in floor.rooms) or any(f.type == "counter" for f in floor.fixtures)
    if not has_a_kitchen and (asks_for_a_kitchen or any(room.type == "kitchen" for room in start.plan.rooms)):
        raise NotPossible(f"there is no kitchen on {floor.name}")
    floors = tuple(each if each is floor else _left_to_others(each) for each in start.plan.floors)
    start = _with_bedroom(start.then(replace(start.plan, floors=floors)), floor.name)
    if any(room.type == "bathroom" for room in floor.rooms):
        return [start]
    if not any(isinstance(each.criterion, Wash) for each in profile.requirements):
        raise NotPossible(f"there is no bathroom on {floor.name}, and the profile has no tasks to lay one out by")
    site = Site(start.plan, floor.name)
    choices = [*_converted(start, site), *_built_in_a_corner(start, site, profile)][:_PLACES_SEARCHED]
    if not choices:
        raise NotPossible(f"no WC, store or corner of a large room on {floor.name} can become a shower room")
    return choices


def _left_to_others(floor: Floor) -> Floor:
    return replace(floor, rooms=tuple(replace(room, for_others=True) for room in floor.rooms))


def _can_be_shut(floor: Floor, site: Site, room: Room) -> bool:
    number = floor.rooms.index(room)
    is_open = any(wall.open and number in (wall.left_face, wall.right_face) for wall in floor.walls)
    return not is_open and all(door.width <= _WIDEST_LEAF for door in _bare_openings(site, room.name))


def _retyped(plan: Plan, floor: Floor, room: Room, kind: RoomType) -> Plan:
    rooms = tuple(replace(each, type=kind, private=None) if each is room else each for each in floor.rooms)
    return with_floor(plan, replace(floor, rooms=rooms))


def _with_bedroom(start: Preparation, name: str) -> Preparation:
    """The household keeps a room to live in, and a bedroom has a door."""
    floor, site = floor_named(start.plan, name), Site(start.plan, name)
    main = [room for room in floor.rooms if room.type in MAIN_TYPES]
    if len(main) < 2 and any(room.type == "living" for room in start.plan.rooms):
        raise NotPossible(f"{name} has no room to sleep in besides one to live in")
    if any(room.type in ("bedroom", "room") for room in main):
        return start
    area = {room.name: site.rooms[room.name].outline.area for room in main}
    kept = max(main, key=lambda room: (room.type == "living", area[room.name]), default=None)
    spare = [room for room in main if room is not kept and area[room.name] >= _LEAST_BEDROOM and not room.locked]
    if not (spare := [room for room in spare if _can_be_shut(floor, site, room)]):
        raise NotPossible(f"{name} has no closed room of {_LEAST_BEDROOM:.0f} m² to spare for a bedroom")
    room = max(spare, key=lambda room: (room.type == "office", area[room.name]))
    place = middle(site.rooms[room.name].outline)
    about = {"rooms": (room.name,), "floor": name, "place": place, "purpose": _PURPOSE}
    work = fitting("bedroom_made", "make this room the occupant's bedroom", {"bed": 1.0}, **about)
    return _with_leaves(start.then(_retyped(start.plan, floor, room, "bedroom"), work), site, room.name, inwards=True)


def _with_leaves(start: Preparation, site: Site, room: str, *, inwards: bool) -> Preparation:
    """Hang a leaf in each bare opening of a room that has become private."""
    for door in _bare_openings(site, room):
        side = 1 if (rooms_beside(door, site.floor)[0] == room) == inwards else -1
        line, face, floor = Line(door.centre, door.along), door.depth / 2, floor_named(start.plan, site.floor.name)
        hinge, tip = (line.at(-door.width / 2, side * (face + out)) for out in (0.0, door.width))
        doors = (replace(door, leaf="swing", hinge=hinge, open_tip=tip) if d == door else d for d in floor.doors)
        about = {"rooms": (room,), "floor": floor.name, "place": door.centre, "purpose": "so that the room can be shut"}
        text, details = f"hang a door: {door.width:.2f} m wide, swinging", {"width": door.width, "leaf": "swing"}
        work = fitting("door_rehung", text, {"door": 1.0}, details=details, **about)
        start = start.then(with_floor(start.plan, replace(floor, doors=tuple(doors))), work)
    return start


def _bare_openings(site: Site, room: str) -> list[Door]:
    return [door for door in site.floor.doors if door.leaf == "none" and room in rooms_beside(door, site.floor)]


def _run_to_water(plan: Plan, floor: Floor, place: Point) -> float:
    """The metres of pipe to the nearest plumbed fixture or counter on any floor, or else across the house."""
    runs = [
        math.dist(place, fixture.outline.centroid.coords[0]) + abs(each.elevation - floor.elevation)
        for each in plan.floors
        for fixture in each.fixtures
        if fixture.traits.plumbed or fixture.type == "counter"
    ]
    return round(min(runs, default=max(math.dist(place, wall.start) for wall in floor.walls)), 1)


def _made_a_shower_room(
    start: Preparation, plan: Plan, floor: Floor, room: str, place: Point, run: float
) -> Preparation:
    text = "make this room a shower room, with a waterproof floor" + (f" and {run:.1f} m of new pipes" if run else "")
    about = {"rooms": (room,), "floor": floor.name, "place": place, "purpose": _PURPOSE, "details": {"run": run}}
    return start.then(plan, fitting("shower_room_made", text, {"merge": 1.0, "pipe": run}, **about))


def _converted(start: Preparation, site: Site) -> Iterator[Preparation]:
    """A WC that has its drains, and the largest store."""
    floor = floor_named(start.plan, site.floor.name)
    for kind, least in (("wc", 0.0), ("storage", _LEAST_STORE)):
        rooms = [
            room for room in floor.rooms if room.type == kind and not room.locked and _can_be_shut(floor, site, room)
        ]
        room = max(rooms, key=lambda room: site.rooms[room.name].outline.area, default=None)
        if room and (outline := site.rooms[room.name].outline).area >= least:
            place = middle(outline)
            has_water = any(each.traits.plumbed and each.outline.intersects(outline) for each in floor.fixtures)
            run = 0.0 if has_water else _run_to_water(start.plan, floor, place)
            plan = _retyped(start.plan, floor, room, "bathroom")
            with suppress(NotPossible):  # this room was refused
                made = _made_a_shower_room(start, plan, floor, room.name, place, run)
                yield _with_leaves(made, site, room.name, inwards=False)


def _built_in_a_corner(start: Preparation, site: Site, profile: Profile) -> Iterator[Preparation]:
    """Each free corner of a large room that spoils nothing, the nearest to the pipes first."""
    floor, taken = floor_named(start.plan, site.floor.name), site.kept_clear().union(site.fixtures)
    names = {room.name.casefold() for room in start.plan.rooms}
    name = next(each for k in range(len(names) + 1) if (each := f"shower room {k or ''}".strip()) not in names)
    corners = []
    for number, host in enumerate(floor.rooms):
        outline = site.rooms[host.name].outline
        is_large = outline.area - (_SHOWER_ROOM + PARTITION) ** 2 >= _LEAST_LEFT
        if is_large and host.type in (*MAIN_TYPES, "corridor") and not host.locked:
            room = Room(name=name, type="bathroom", level=host.level)
            found = corner_rooms(floor, number, outline, room, _SHOWER_ROOM, _DOOR)
            corners += [each for each in found if not overlaps(each.taken, taken)]
    before = Barriers(start.plan, profile)
    for corner in sorted(corners, key=lambda each: _run_to_water(start.plan, floor, each.middle)):
        with suppress(InputError, NotPossible):  # a corner that leaves no valid plan, or was refused, is no choice
            validate(plan := with_floor(start.plan, corner.floor))
            if Barriers(plan, profile).is_no_worse_than(before):
                about = {"rooms": (corner.host, name), "floor": floor.name, "place": corner.middle, "purpose": _PURPOSE}
                length, millimetres = round(corner.length, 2), round(1000 * PARTITION)
                text = f"build {length:.2f} m of partition {millimetres} mm thick, round {_SHOWER_ROOM:.2f} m square"
                details: dict[str, object] = {"millimetres": millimetres}
                walls = fitting("wall_built", text, {"wall_built": length}, quantity=length, details=details, **about)
                text, details = f"add a door, {_DOOR:.2f} m wide, swinging", {"width": _DOOR, "leaf": "swing"}
                built = start.then(plan, walls, fitting("door_added", text, {"door": 1.0}, details=details, **about))
                run = _run_to_water(start.plan, floor, corner.middle)
                yield _made_a_shower_room(built, plan, floor, name, corner.middle, run)
