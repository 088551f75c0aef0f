"""Keep some floors, or one dwelling, of a drawing that holds more."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely

from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.importing.circulation import Circulation
from plans.importing.openings import rooms_beside
from plans.model.doubts import Doubt
from plans.model.drawing import Drawing, DrawnFloor
from plans.model.parts import ROOM_TYPES, RoomType
from plans.model.plan import Floor

_WALL_REACH = 0.7  # m; walls this near to the rooms that are kept are kept too
_DOUBT_REACH = 2.5  # m, to the middle of a room beside them that was not found
_ROOMS_LISTED = 4  # in the description of a dwelling


class _RoomGroups(NamedTuple):
    """The groups of rooms that entrances divide a drawing into."""

    homes: list[set[str]]
    annexes: list[set[str]]  # lived in but no home, as a bedroom with its own way in
    common: list[set[str]]


def retype(drawing: Drawing, types: Mapping[str, str]) -> Drawing:
    names = [room.name.casefold() for floor in drawing.floors for room in floor.rooms]
    known: dict[str, RoomType] = {kind: kind for kind in ROOM_TYPES}
    wanted = {name.strip().casefold(): kind.strip().casefold() for name, kind in types.items()}
    for name, kind in wanted.items():
        if name not in names:
            raise InputError(f'--room: there is no room "{name}". {suggestion(name, names)}')
        if kind not in known:
            raise InputError(f'--room: there is no type "{kind}". {suggestion(kind, known)}')
    floors = [
        replace(f, rooms=tuple(replace(r, type=known[wanted.get(r.name.casefold(), r.type)]) for r in f.rooms))
        for f in drawing.floors
    ]
    return replace(drawing, floors=tuple(floors))


def choose_floors(drawing: Drawing, wanted: Sequence[str]) -> Drawing:
    """Keep the wanted floors, each given by its name or by its number from the lowest, which is 1."""
    by_height = sorted(drawing.floors, key=lambda floor: floor.elevation)
    known = {str(number): floor for number, floor in enumerate(by_height, 1)}
    known |= {floor.name.casefold(): floor for floor in by_height}
    for word in wanted:
        if word.strip().casefold() not in known:
            floors = "; ".join(f"{number}: {floor.name}" for number, floor in enumerate(by_height, 1))
            raise InputError(f'--floor: there is no floor "{word}". Choose from {floors}.')
    return _keep_rooms(drawing, (room.name for word in wanted for room in known[word.strip().casefold()].rooms))


def floor_choices(drawing: Drawing) -> dict[str, dict[str, str]]:
    return {"floors": {floor.name: floor.name for floor in drawing.floors}}


def has_several_entrances(floors: Iterable[Floor | DrawnFloor]) -> bool:
    """With one entrance there is one home at most, so the circulation need not be worked out."""
    return sum(door.entrance for floor in floors for door in floor.doors) > 1


def has_several_homes(drawing: Drawing) -> bool:
    return has_several_entrances(drawing.floors) and len(_room_groups(Circulation(drawing)).homes) > 1


def choose_dwelling(drawing: Drawing, wanted: str | None) -> Drawing:
    """Keep the dwelling given by its number or by one of its rooms. If none is given, there must be only one."""
    circulation = Circulation(drawing)
    homes, annexes, common = _room_groups(circulation)
    parts = [*homes, *annexes]  # an annex may be a flat whose kitchen is not drawn, so it can be asked for
    known = {name.casefold(): part for part in parts for name in part} | {str(k): p for k, p in enumerate(parts, 1)}
    if wanted is None and len(homes) > 1:
        message = f"it holds {len(homes)} dwellings. Choose one with --dwelling: {_listed(circulation, homes)}."
        raise InputError(message, choices={"dwelling": _described(circulation, homes)} | floor_choices(drawing))
    if wanted is not None and wanted.strip().casefold() not in known:
        choice = (
            f"Choose from {_listed(circulation, parts)}." if parts else "None has an entrance: name it with --entrance."
        )
        raise InputError(f'--dwelling: there is no dwelling "{wanted}". {choice}')
    if wanted is None and annexes:
        listing = _listed(circulation, parts)
        note = f"Took parts with their own entrances as one dwelling. Keep one with --dwelling: {listing}."
        drawing = replace(drawing, notes=(*drawing.notes, note))
    if wanted is not None and len(parts) > 1:
        kept = known[wanted.strip().casefold()]
    else:
        kept = set(circulation.rooms).difference(*common)
    if len(kept) == len(circulation.rooms):
        return drawing
    note = f"Kept one dwelling of {len(kept)} rooms, and left out the other {len(circulation.rooms) - len(kept)}."
    drawing = _keep_rooms(drawing, kept)
    return replace(drawing, notes=(*drawing.notes, note))


def _room_groups(circulation: Circulation) -> _RoomGroups:
    """A home has a kitchen and a bathroom. If no group has both, each that is lived in is taken for a home."""
    entered = {name for doorway in circulation.doorways if doorway.door.entrance for name in doorway.rooms}
    groups = [group for group in circulation.groups(circulation.graph(through_entrances=False)) if group & entered]
    lived_in = [group for group in groups if circulation.is_lived_in(group)]
    homes = [group for group in lived_in if circulation.is_a_home(group)] or lived_in
    outdoors = {name for name, room in circulation.rooms.items() if room.type == "balcony"}
    common = [group for group in groups if homes and group not in lived_in and not group <= outdoors]
    return _RoomGroups(homes, [group for group in lived_in if group not in homes], common)


def _listed(circulation: Circulation, homes: Sequence[set[str]]) -> str:
    return "; ".join(f"{number}: {words}" for number, words in _described(circulation, homes).items())


def _described(circulation: Circulation, homes: Sequence[set[str]]) -> dict[str, str]:
    def line(home: set[str]) -> str:
        rooms = sorted((circulation.rooms[name] for name in home), key=lambda room: (-room.outline.area, room.name))
        floors = ", ".join(dict.fromkeys(circulation.floor_of[name].name for name in circulation.rooms if name in home))
        area = sum(room.outline.area for room in rooms if room.type != "balcony")
        return f"{area:.0f} m² on {floors} ({', '.join(room.name for room in rooms[:_ROOMS_LISTED])})"

    return {str(number): line(home) for number, home in enumerate(homes, 1)}


def _keep_rooms(drawing: Drawing, rooms: Iterable[str]) -> Drawing:
    kept = set(rooms)
    floors = [
        _floor_with_rooms(floor, kept) for floor in drawing.floors if any(room.name in kept for room in floor.rooms)
    ]
    links = [link for link, ends in Circulation(drawing).link_ends.items() if kept.issuperset(ends)]
    notes = [note for note in drawing.notes if not isinstance(note, Doubt) or _is_about(note, floors)]
    return replace(drawing, floors=tuple(floors), links=tuple(links), notes=tuple(notes))


def _is_about(doubt: Doubt, floors: Sequence[DrawnFloor]) -> bool:
    """Whether a doubt concerns the rooms that are kept, and not a neighbour's."""
    on = [floor for floor in floors if doubt.floor in (None, floor.name)]
    if doubt.place is None:
        return bool(on)
    rooms = shapely.GeometryCollection([room.outline for floor in on for room in floor.rooms])
    return bool(on) and rooms.convex_hull.dwithin(shapely.Point(doubt.place), _DOUBT_REACH)


def _floor_with_rooms(floor: DrawnFloor, kept: set[str]) -> DrawnFloor:
    rooms = tuple(room for room in floor.rooms if room.name in kept)
    if len(rooms) == len(floor.rooms):
        return floor
    area = shapely.union_all([shapely.make_valid(room.outline) for room in rooms])
    return replace(
        floor,
        rooms=rooms,
        walls=tuple(wall for wall in floor.walls if area.dwithin(wall.outline, _WALL_REACH)),
        doors=tuple(door for door in floor.doors if kept.intersection(rooms_beside(door, floor))),
        windows=tuple(window for window in floor.windows if kept.intersection(rooms_beside(window, floor))),
        fixtures=tuple(
            each
            for each in floor.fixtures
            if each.traits.bridges_a_step or area.intersects(each.outline.representative_point())
        ),
        zones=tuple(zone for zone in floor.zones if zone.room in kept),
    )
