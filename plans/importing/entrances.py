"""Which doors are entrances: those from a building's common parts, or else the likeliest one from outdoors."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.importing.circulation import Circulation, Doorway
from plans.importing.words import has_keyword
from plans.model.drawing import Drawing

if TYPE_CHECKING:
    import networkx as nx

_ENTRY = "entr* foyer vestibul* lobby porch* eingang windfang diele recibidor ingresso atrio hal прихож* тамбур*"
# The lower a room's rank, the likelier it is to hold the entrance.
_ROOM_RANKS = {"corridor": 0, "stair": 1, "living": 2, "kitchen": 3, "room": 3, "office": 4, "other": 4, "storage": 5}
_LAST_RANK = 6
_WIDEST_ENTRANCE = 1.5  # m; a wider door is a garage's or a terrace's
_POINT_REACH = 1.0  # m from a point that the user gives to its door
_ELEVATION_BAND = 2  # m; floors in one band are equally likely to hold the entrance
_MAX_DOORS_LISTED = 8


def find_entrances(drawing: Drawing, notes: list[str]) -> Drawing:
    circulation = Circulation(drawing)
    chosen = []
    graph = circulation.graph(through_entrances=True)
    for group in filter(circulation.is_lived_in, circulation.groups(graph)):
        if any(doorway.door.entrance and group.intersection(doorway.rooms) for doorway in circulation.doorways):
            continue
        common, homes = _common_parts(circulation, graph.subgraph(group))
        if common:
            notes.append(f"Taken to be the building's common parts: {', '.join(sorted(common))}.")
            chosen += [
                doorway
                for doorway in circulation.doorways
                if common.intersection(doorway.rooms) and homes.intersection(doorway.rooms)
            ]
        else:
            chosen += _outer_doors(circulation, group)[:1]
    # A floor that no stair was found to has balcony doors, and those are no entrances.
    lowest = min(
        (abs(circulation.floor_of[name].elevation) for name in circulation.rooms if circulation.is_lived_in({name})),
        default=0.0,
    )
    chosen = [
        doorway
        for doorway in chosen
        if abs(doorway.floor.elevation) <= lowest or not _is_doubtful(circulation, doorway)
    ]
    if chosen:
        notes.append(f"Taken to be the entrance: {'; '.join(map(describe, chosen))}. Name another with --entrance.")
    return _with_entrances(drawing, chosen, keep_existing=True)


def choose_entrance(drawing: Drawing, wanted: str) -> Drawing:
    """`wanted` is a point near the door as X,Y in metres, or the room that it opens on."""
    circulation = Circulation(drawing)
    if numbers := re.fullmatch(r"\s*\(?\s*(-?\d+\.?\d*)\s*[,; ]\s*(-?\d+\.?\d*)\s*\)?\s*", wanted):
        point = float(numbers[1]), float(numbers[2])
        near = [doorway for doorway in circulation.doorways if math.dist(doorway.door.centre, point) <= _POINT_REACH]
        found = sorted(
            near, key=lambda doorway: (round(math.dist(doorway.door.centre, point), 1), abs(doorway.floor.elevation))
        )
    else:
        rooms = {name for name in circulation.rooms if name.casefold() == wanted.strip().casefold()}
        if not rooms:
            hint = suggestion(wanted, [name.casefold() for name in circulation.rooms])
            raise InputError(f'--entrance: there is no room "{wanted}". {hint} Or give a point, as X,Y in metres.')
        found = _outer_doors(circulation, rooms) or [
            doorway for doorway in circulation.doorways if doorway.door.entrance and rooms & set(doorway.rooms)
        ]
    if not found:
        raise InputError(f"--entrance {wanted}: no door from outside is there. {candidates(drawing)}")
    homes = [
        group
        for group in circulation.groups(circulation.graph(through_entrances=False))
        if circulation.is_lived_in(group)
    ]
    elsewhere = {name for group in homes if not group.intersection(found[0].rooms) for name in group}
    others = [
        doorway for doorway in circulation.doorways if doorway.door.entrance and elsewhere.intersection(doorway.rooms)
    ]
    return _with_entrances(drawing, [found[0], *others], keep_existing=False)


def candidates(drawing: Drawing) -> str:
    """The doors that could be the entrance, as a sentence."""
    circulation = Circulation(drawing)
    doors = _outer_doors(circulation, set(circulation.rooms))[:_MAX_DOORS_LISTED]
    return f"Doors to the outside: {'; '.join(map(describe, doors))}." if doors else "No door leads outside."


def describe(doorway: Doorway) -> str:
    x, y = doorway.door.centre
    return f"the door at ({x:.2f}, {y:.2f}) of {' and '.join(doorway.rooms)}"


def _with_entrances(drawing: Drawing, chosen: Sequence[Doorway], keep_existing: bool) -> Drawing:
    picked = {(doorway.floor.name, doorway.door) for doorway in chosen}
    floors = [
        replace(
            f,
            doors=tuple(replace(d, entrance=(f.name, d) in picked or (keep_existing and d.entrance)) for d in f.doors),
        )
        for f in drawing.floors
    ]
    return replace(drawing, floors=tuple(floors))


def _indoor_rooms(circulation: Circulation, doorway: Doorway) -> list[str]:
    return [name for name in doorway.rooms if circulation.rooms[name].type != "balcony"]


def _is_doubtful(circulation: Circulation, doorway: Doorway) -> bool:
    return len(_indoor_rooms(circulation, doorway)) == 1 and circulation.rooms[
        _indoor_rooms(circulation, doorway)[0]
    ].type not in ("corridor", "stair")


def _outer_doors(circulation: Circulation, rooms: set[str]) -> list[Doorway]:
    """List the doors from these rooms to the outside, with the likeliest entrance first."""

    def unlikeliness(doorway: Doorway) -> tuple[float, ...]:
        (inside,) = _indoor_rooms(circulation, doorway)
        named = any(has_keyword(name, _ENTRY) for name in doorway.rooms)
        oddities = (doorway.door.width > _WIDEST_ENTRANCE, doorway.door.leaf != "swing", len(doorway.rooms) == 2)
        rank = _ROOM_RANKS.get(circulation.rooms[inside].type, _LAST_RANK) + sum(oddities)
        return not named, round(abs(doorway.floor.elevation) / _ELEVATION_BAND), rank

    outer = [
        doorway
        for doorway in circulation.doorways
        if len(_indoor_rooms(circulation, doorway)) == 1 and _indoor_rooms(circulation, doorway)[0] in rooms
    ]
    return sorted(outer, key=unlikeliness)


def _common_parts(circulation: Circulation, graph: "nx.Graph[str]") -> tuple[set[str], set[str]]:
    """The stairs and landings that homes open on, and the rooms of those homes. Both are empty for a house."""
    best_common: set[str] = set()
    best_homes: list[set[str]] = []
    for common in _possible_common_parts(circulation, graph):
        rest = circulation.groups(graph.subgraph(set(graph) - common))
        homes = [group for group in rest if circulation.is_a_home(group)]
        if len(homes) == 1:
            only_way_in = not any(len(doorway.rooms) == 1 for doorway in _outer_doors(circulation, homes[0]))
            is_stair = any(circulation.rooms[name].type == "stair" for name in common)
            is_flat_off_a_stair = is_stair and only_way_in and sum(map(circulation.is_lived_in, rest)) == 1
            if not is_flat_off_a_stair:
                continue
        if len(homes) > len(best_homes):
            best_common, best_homes = common, homes
    return best_common, set().union(*best_homes)


def _possible_common_parts(circulation: Circulation, graph: "nx.Graph[str]") -> Iterator[set[str]]:
    """Yield sets of stairs and corridors that only doors lead out of.

    First come all the stairs, then the stairs with each corridor in turn, and last the stairs with all the landings.
    """
    import networkx as nx

    doorless: nx.Graph[str] = nx.Graph(pair for pair in circulation.doorless if pair[0] in graph)
    doorless.add_nodes_from(graph)
    closed = [
        group
        for group in circulation.groups(doorless)
        if all(circulation.rooms[name].type in ("stair", "corridor") for name in group)
    ]
    stairs = {
        name for group in closed if any(circulation.rooms[name].type == "stair" for name in group) for name in group
    }
    landings = [group for group in closed if not group <= stairs]
    if stairs:
        yield stairs
    yield from (stairs | group for group in landings)
    # A landing is a corridor whose neighbours are all corridors and stairs: a flat's own hall leads to rooms.
    between = [
        group
        for group in landings
        if not any(circulation.is_lived_in({other}) for name in group for other in graph[name])
    ]
    if between:
        yield stairs.union(*between)
