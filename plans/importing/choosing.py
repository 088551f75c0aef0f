"""Keep some floors, or one dwelling, of a drawing that holds more."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import shapely

from plans.drawing import Drawing, DrawnFloor
from plans.errors import InputError
from plans.importing.circulation import Circulation
from plans.importing.seating import rooms_beside
from plans.parameters import suggestion
from plans.parts import ROOM_TYPES, RoomType

_AROUND = 0.7  # walls this near to the rooms that are kept are theirs
_NAMED = 4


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


def has_several_homes(drawing: Drawing) -> bool:
    """Each with a kitchen and a bathroom. A room with its own way in, or a porch, is still part of its flat."""
    if sum(door.entrance for floor in drawing.floors for door in floor.doors) < 2:
        return False
    ways = Circulation(drawing)
    return sum(map(ways.is_a_home, ways.groups(ways.graph(through_entrances=False)))) > 1


def choose_dwelling(drawing: Drawing, wanted: str | None) -> Drawing:
    """By its number, or by the name of one of its rooms. With none, there must be no more than one."""
    ways = Circulation(drawing)
    entered = {name for way in ways.doorways if way.door.entrance for name in way.rooms}
    groups = [group for group in ways.groups(ways.graph(through_entrances=False)) if group & entered]
    homes = [group for group in groups if ways.is_lived_in(group)]
    known = {name.casefold(): home for home in homes for name in home} | {str(k): h for k, h in enumerate(homes, 1)}
    if wanted is None and len(homes) > 1:
        raise InputError(f"it holds {len(homes)} dwellings. Choose one with --dwelling: {_listed(ways, homes)}.")
    if wanted is not None and wanted.strip().casefold() not in known:
        choice = f"Choose from {_listed(ways, homes)}." if homes else "None has an entrance: name it with --entrance."
        raise InputError(f'--dwelling: there is no dwelling "{wanted}". {choice}')
    if wanted is not None and len(homes) > 1:
        kept = known[wanted.strip().casefold()]
    else:
        outdoors = {name for name, room in ways.rooms.items() if room.type == "balcony"}
        common = [group for group in groups if homes and group not in homes and not group <= outdoors]
        kept = set(ways.rooms).difference(*common)
    if len(kept) == len(ways.rooms):
        return drawing
    note = f"Kept one dwelling of {len(kept)} rooms, and left out the other {len(ways.rooms) - len(kept)}."
    return replace(_only(drawing, kept), notes=(*drawing.notes, note))


def _listed(ways: Circulation, homes: Sequence[set[str]]) -> str:
    def line(number: int, home: set[str]) -> str:
        rooms = sorted((ways.rooms[name] for name in home), key=lambda room: (-room.outline.area, room.name))
        floors = ", ".join(dict.fromkeys(ways.floor_of[name].name for name in ways.rooms if name in home))
        area = sum(room.outline.area for room in rooms if room.type != "balcony")
        return f"{number}: {area:.0f} m² on {floors} ({', '.join(room.name for room in rooms[:_NAMED])})"

    return "; ".join(line(*pair) for pair in enumerate(homes, 1))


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
