"""What no real home looks like. After every reading it is mended where that is safe, and otherwise doubted."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from statistics import median

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.importing.circulation import Circulation
from plans.model.doubts import Doubt
from plans.model.drawing import Drawing, DrawnFloor, DrawnRoom
from plans.model.parts import Fixture, Point
from plans.model.validation import place
from plans.tracing.cleaning import closed, opened

_USUAL_DOORS = (0.5, 1.6)  # m, for the median opening
_USUAL_LARGEST_ROOM = (2.0, 400.0)  # m²
_MIN_DOORS = 3  # for their median to tell the scale
_FILLS_A_ROOM = 0.7  # the share of a room that an outline covers if it is the room's own, or its floor finish
_DEEPEST_COUNTER = 1.8  # m, an island's
_SMALLEST_WALK_IN = 1.5  # m²; a smaller space with no door is a shaft or a cupboard
_SMALLEST_STRAY_FLOOR, _NARROWEST_STRAY_FLOOR = 2.5, 1.0  # m², m; less is a shaft or a chimney
_CRACK = 0.06  # m; walls that miss each other by this much still enclose
_APART = 1.5  # m between two plans on one sheet
_MOST_OF_A_KIND = 3  # doubts of one kind that are given one by one
_NAMES_LISTED = 4


def doubts_about(drawing: Drawing) -> list[Doubt]:
    """The doubts that any drawing can raise, whichever format it came in, with the gravest first."""
    if drawing.accuracy is None and (wrong_scale := _scale_doubt(drawing)):  # what was measured has no scale
        return [wrong_scale]  # every other size is wrong too
    circulation = Circulation(drawing)
    groups = circulation.groups(circulation.graph(through_entrances=True))
    return [
        *few(_plans_apart(circulation, groups)),
        *few(_homes_run_together(circulation)),
        *few(_rooms_cut_off(circulation, groups)),
        *few(doubt for floor in drawing.floors for doubt in _odd_fixtures(floor)),
        *_no_window(drawing),
    ]


def few(doubts: Iterable[Doubt]) -> list[Doubt]:
    """The first few doubts of one kind. The last of them says where the others are."""
    found = list(doubts)
    if len(found) <= _MOST_OF_A_KIND:
        return found
    *first, last = found[:_MOST_OF_A_KIND]
    others = found[_MOST_OF_A_KIND:]
    places = ", ".join(place(each.place) for each in others[:_NAMES_LISTED] if each.place)
    such_as = "such as " if len(others) > _NAMES_LISTED else ""
    more = f"{last} The same goes for {len(others)} more, {such_as}at {places}."
    return [*first, Doubt(more, last.place, last.floor)]


def middle_of(outline: BaseGeometry) -> Point:
    point = shapely.make_valid(outline).representative_point()
    return round(point.x, 2), round(point.y, 2)


def without_room_sized_fixtures(floor: DrawnFloor, notes: list[str]) -> DrawnFloor:
    """Drop the outlines that were taken for fixtures by their names alone, and are whole rooms."""
    kept = []
    for fixture in floor.fixtures:
        outline = shapely.make_valid(fixture.outline)
        filled = (
            room
            for room in floor.rooms
            if outline.intersection(shapely.make_valid(room.outline)).area > _FILLS_A_ROOM * room.outline.area
        )
        if _is_too_large(fixture) and (room := next(filled, None)):
            what = f"a {fixture.traits.nouns['en']} of {outline.area:.1f} m² that fills {room.name}"
            notes.append(Doubt(f"Left out {what}. If it has a real one, draw that.", middle_of(outline), floor.name))
        else:
            kept.append(fixture)
    return replace(floor, fixtures=tuple(kept))


def stray_floor(floor: DrawnFloor, voids: Sequence[shapely.Geometry] = ()) -> list[Doubt]:
    """Doubt the floor that walls enclose and that is in no room. `voids` are known to be no floor, as a lift is."""
    parts = [room.outline for room in floor.rooms] + [wall.outline for wall in floor.walls]
    parts += [each.outline for each in (*floor.doors, *floor.windows)]
    covered = closed(shapely.union_all(shapely.make_valid([*parts, *voids])), _CRACK)
    holes = [Polygon(ring) for part in polygons_of(covered) for ring in part.interiors]
    large = [hole.difference(covered) for hole in holes if hole.area >= _SMALLEST_STRAY_FLOOR]
    return few(
        Doubt(
            f"Walls enclose {space.area:.1f} m² at {place(middle_of(space))} that is in no room. If it is a room, draw "
            "its outline or its door. If it is a void or a yard, all is well.",
            middle_of(space),
            floor.name,
        )
        for hole in large
        for space in polygons_of(opened(hole, _NARROWEST_STRAY_FLOOR))
        if space.area >= _SMALLEST_STRAY_FLOOR
    )


def _scale_doubt(drawing: Drawing) -> Doubt | None:
    widths = [door.width for floor in drawing.floors for door in floor.doors]
    largest = max((room.outline.area for floor in drawing.floors for room in floor.rooms), default=0.0)
    if len(widths) >= _MIN_DOORS and not _USUAL_DOORS[0] <= median(widths) <= _USUAL_DOORS[1]:
        sign = f"Its doors are about {median(widths):.2f} m wide"
    elif len(widths) < _MIN_DOORS and not _USUAL_LARGEST_ROOM[0] <= largest <= _USUAL_LARGEST_ROOM[1]:
        sign = f"Its largest room is {largest:.1f} m²"
    else:
        return None
    return Doubt(f"{sign}, so the plan may be at the wrong scale. Check one length with a tape, and the file's unit.")


def _is_too_large(fixture: Fixture) -> bool:
    if fixture.type == "counter":
        return not fixture.outline.buffer(-_DEEPEST_COUNTER / 2).is_empty
    return fixture.outline.area > fixture.traits.areas[1]


def _odd_fixtures(floor: DrawnFloor) -> Iterator[Doubt]:
    for fixture in floor.fixtures:
        is_large, area = _is_too_large(fixture), fixture.outline.area
        if is_large or area < fixture.traits.areas[0]:
            noun, at = fixture.traits.nouns["en"], middle_of(fixture.outline)
            fault = f"The {noun} at {place(at)} covers {area:.2f} m², which is too {'large' if is_large else 'small'}"
            yield Doubt(f"{fault} for one. Draw only the {noun} itself, or give it another name.", at, floor.name)


def _no_window(drawing: Drawing) -> Iterator[Doubt]:
    if not any(floor.windows for floor in drawing.floors):
        yield Doubt("No window was found, so works could be put across one, and daylight is a guess. Draw the windows.")


def _listed(circulation: Circulation, group: set[str]) -> tuple[str, DrawnRoom]:
    """The names of a group's largest rooms, and the largest itself."""
    rooms = sorted((circulation.rooms[name] for name in group), key=lambda room: (-room.outline.area, room.name))
    more = f" and {len(rooms) - _NAMES_LISTED} more" if len(rooms) > _NAMES_LISTED else ""
    return ", ".join(room.name for room in rooms[:_NAMES_LISTED]) + more, rooms[0]


def _doubt_in(circulation: Circulation, room: DrawnRoom, text: str) -> Doubt:
    return Doubt(text, middle_of(room.outline), circulation.floor_of[room.name].name)


def _plans_apart(circulation: Circulation, groups: Sequence[set[str]]) -> Iterator[Doubt]:
    """Groups of rooms on one floor that stand well clear of all the others."""
    by_floor: dict[str, list[set[str]]] = defaultdict(list)
    for group in (group for group in groups if len(group) > 1 and circulation.is_lived_in(group)):
        for floor in {circulation.floor_of[name].name for name in group}:
            by_floor[floor].append({name for name in group if circulation.floor_of[name].name == floor})
    for parts in by_floor.values():
        areas = [shapely.GeometryCollection([circulation.rooms[name].outline for name in part]) for part in parts]
        for k, part in enumerate(parts[1:], 1):
            if not shapely.dwithin(areas[k], areas[:k] + areas[k + 1 :], _APART).any():
                names, largest = _listed(circulation, part)
                text = f"{names} stand apart from the other rooms, as two plans side by side do, and were read as one "
                yield _doubt_in(circulation, largest, f"{text}floor with them. Export each floor or home by itself.")


def _homes_run_together(circulation: Circulation) -> Iterator[Doubt]:
    """What lies behind one entrance has two kitchens that are not next to each other, and two bathrooms."""
    graph = circulation.graph(through_entrances=False)
    for group in circulation.groups(graph):
        types = {name: circulation.rooms[name].type for name in sorted(group)}
        kitchens = circulation.groups(graph.subgraph(name for name in types if types[name] == "kitchen"))
        if len(kitchens) > 1 and list(types.values()).count("bathroom") > 1:
            names = [min(each) for each in kitchens]
            text = f"There are {len(names)} kitchens ({', '.join(names[:_NAMES_LISTED])}), so several homes may have"
            remedy = "been read as one. If so, name the front door of the one that you mean with --entrance."
            yield _doubt_in(circulation, circulation.rooms[names[1]], f"{text} {remedy}")


def _rooms_cut_off(circulation: Circulation, groups: Sequence[set[str]]) -> Iterator[Doubt]:
    """Rooms with no door at all, and rooms whose doors lead only to each other. No stair is a fault of its own."""
    outer = {doorway.rooms[0] for doorway in circulation.doorways if len(doorway.rooms) == 1}
    outer |= {name for doorway in circulation.doorways if doorway.door.entrance for name in doorway.rooms}
    main: dict[str, set[str]] = {}
    for group in sorted(groups, key=len):
        main |= {circulation.floor_of[name].name: group for name in group}
    for group in groups:
        names, largest = _listed(circulation, group)
        is_main = len(group) > 1 and group in main.values()
        if not (group & outer or is_main or largest.outline.area < _SMALLEST_WALK_IN or largest.type == "balcony"):
            text = f"No door was found into {names}. If there is one, draw it or leave a gap in the wall for it."
            yield _doubt_in(circulation, largest, text)
