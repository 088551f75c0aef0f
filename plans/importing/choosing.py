"""Keep some floors, or one dwelling, of a drawing that holds more."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely

from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.importing.circulation import Circulation
from plans.importing.seating import rooms_beside
from plans.model.drawing import Drawing, DrawnFloor
from plans.model.parts import ROOM_TYPES, RoomType
from plans.model.plan import Floor

_AROUND = 0.7  # walls this near to the rooms that are kept are theirs
_NAMED = 4


class _Parts(NamedTuple):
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
    """Each by its name, or else by its number from the lowest, which is 1."""
    by_height = sorted(drawing.floors, key=lambda floor: floor.elevation)
    known = {str(number): floor for number, floor in enumerate(by_height, 1)}
    known |= {floor.name.casefold(): floor for floor in by_height}
    for word in wanted:
        if word.strip().casefold() not in known:
            floors = "; ".join(f"{number}: {floor.name}" for number, floor in enumerate(by_height, 1))
            raise InputError(f'--floor: there is no floor "{word}". Choose from {floors}.')
    return _only(drawing, (room.name for word in wanted for room in known[word.strip().casefold()].rooms))


def floor_choices(drawing: Drawing) -> dict[str, dict[str, str]]:
    return {"floors": {floor.name: floor.name for floor in drawing.floors}}


def has_several_entrances(floors: Iterable[Floor | DrawnFloor]) -> bool:
    """Without them there is one home at most, which is known without drawing a plan or finding its ways."""
    return sum(door.entrance for floor in floors for door in floor.doors) > 1


def has_several_homes(drawing: Drawing) -> bool:
    return has_several_entrances(drawing.floors) and len(_entered_parts(Circulation(drawing)).homes) > 1


def choose_dwelling(drawing: Drawing, wanted: str | None) -> Drawing:
    """By its number, or by the name of one of its rooms. With none, there must be no more than one."""
    ways = Circulation(drawing)
    homes, annexes, common = _entered_parts(ways)
    parts = [*homes, *annexes]  # an annex may be a flat whose kitchen is not drawn, so it can be asked for
    known = {name.casefold(): part for part in parts for name in part} | {str(k): p for k, p in enumerate(parts, 1)}
    if wanted is None and len(homes) > 1:
        message = f"it holds {len(homes)} dwellings. Choose one with --dwelling: {_listed(ways, homes)}."
        raise InputError(message, choices={"dwelling": _described(ways, homes)} | floor_choices(drawing))
    if wanted is not None and wanted.strip().casefold() not in known:
        choice = f"Choose from {_listed(ways, parts)}." if parts else "None has an entrance: name it with --entrance."
        raise InputError(f'--dwelling: there is no dwelling "{wanted}". {choice}')
    if wanted is None and annexes:
        note = f"Took parts with their own entrances as one dwelling. Keep one with --dwelling: {_listed(ways, parts)}."
        drawing = replace(drawing, notes=(*drawing.notes, note))
    if wanted is not None and len(parts) > 1:
        kept = known[wanted.strip().casefold()]
    else:
        kept = set(ways.rooms).difference(*common)
    if len(kept) == len(ways.rooms):
        return drawing
    note = f"Kept one dwelling of {len(kept)} rooms, and left out the other {len(ways.rooms) - len(kept)}."
    return replace(_only(drawing, kept), notes=(*drawing.notes, note))


def _entered_parts(ways: Circulation) -> _Parts:
    """A home has a kitchen and a bathroom. If no part has both, each that is lived in is taken for one."""
    entered = {name for way in ways.doorways if way.door.entrance for name in way.rooms}
    groups = [group for group in ways.groups(ways.graph(through_entrances=False)) if group & entered]
    lived_in = [group for group in groups if ways.is_lived_in(group)]
    homes = [group for group in lived_in if ways.is_a_home(group)] or lived_in
    outdoors = {name for name, room in ways.rooms.items() if room.type == "balcony"}
    common = [group for group in groups if homes and group not in lived_in and not group <= outdoors]
    return _Parts(homes, [group for group in lived_in if group not in homes], common)


def _listed(ways: Circulation, homes: Sequence[set[str]]) -> str:
    return "; ".join(f"{number}: {words}" for number, words in _described(ways, homes).items())


def _described(ways: Circulation, homes: Sequence[set[str]]) -> dict[str, str]:
    def line(home: set[str]) -> str:
        rooms = sorted((ways.rooms[name] for name in home), key=lambda room: (-room.outline.area, room.name))
        floors = ", ".join(dict.fromkeys(ways.floor_of[name].name for name in ways.rooms if name in home))
        area = sum(room.outline.area for room in rooms if room.type != "balcony")
        return f"{area:.0f} m² on {floors} ({', '.join(room.name for room in rooms[:_NAMED])})"

    return {str(number): line(home) for number, home in enumerate(homes, 1)}


def _only(drawing: Drawing, rooms: Iterable[str]) -> Drawing:
    kept = set(rooms)
    floors = [_floor_with(floor, kept) for floor in drawing.floors if any(room.name in kept for room in floor.rooms)]
    links = [link for link, ends in Circulation(drawing).link_ends.items() if kept.issuperset(ends)]
    return replace(drawing, floors=tuple(floors), links=tuple(links))


def _floor_with(floor: DrawnFloor, kept: set[str]) -> DrawnFloor:
    rooms = tuple(room for room in floor.rooms if room.name in kept)
    if len(rooms) == len(floor.rooms):
        return floor
    area = shapely.union_all([shapely.make_valid(room.outline) for room in rooms])
    return replace(
        floor,
        rooms=rooms,
        walls=tuple(wall for wall in floor.walls if area.dwithin(wall.outline, _AROUND)),
        doors=tuple(door for door in floor.doors if kept.intersection(rooms_beside(door, floor))),
        windows=tuple(window for window in floor.windows if kept.intersection(rooms_beside(window, floor))),
        fixtures=tuple(each for each in floor.fixtures if area.intersects(each.outline.representative_point())),
        zones=tuple(zone for zone in floor.zones if zone.room in kept),
    )
