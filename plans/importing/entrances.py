"""Which doors are entrances: those from a building's common parts, or else the likeliest one from outdoors."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from plans.config.parameters import suggestion
from plans.errors import InputError
from plans.importing.circulation import Circulation, Doorway
from plans.importing.words import says
from plans.model.drawing import Drawing

if TYPE_CHECKING:
    import networkx as nx

_ENTRY = "entr* foyer vestibul* lobby porch* eingang windfang diele recibidor ingresso atrio hal прихож* тамбур*"
_LIKELY = {"corridor": 0, "stair": 1, "living": 2, "kitchen": 3, "room": 3, "office": 4, "other": 4, "storage": 5}
_WIDEST = 1.5  # a wider door is a garage's or a terrace's
_NEAREST = 1.0  # from a point that the user gives to its door


def find_entrances(drawing: Drawing, notes: list[str]) -> Drawing:
    ways, chosen = Circulation(drawing), []
    graph = ways.graph(through_entrances=True)
    for group in filter(ways.is_lived_in, ways.groups(graph)):
        if any(way.door.entrance and group.intersection(way.rooms) for way in ways.doorways):
            continue
        common, homes = _common_parts(ways, graph.subgraph(group))
        if common:
            notes.append(f"Taken to be the building's common parts: {', '.join(sorted(common))}.")
            chosen += [w for w in ways.doorways if common.intersection(w.rooms) and homes.intersection(w.rooms)]
        else:
            chosen += _outer_doors(ways, group)[:1]
    # A floor that no stair was found to has balcony doors, and those are no entrances.
    lowest = min((abs(ways.floor_of[name].elevation) for name in ways.rooms if ways.is_lived_in({name})), default=0.0)
    chosen = [way for way in chosen if abs(way.floor.elevation) <= lowest or not _is_doubtful(ways, way)]
    if chosen:
        notes.append(f"Taken to be the entrance: {'; '.join(map(describe, chosen))}. Name another with --entrance.")
    return _marked(drawing, chosen, keep=True)


def choose_entrance(drawing: Drawing, wanted: str) -> Drawing:
    """`wanted` is a point near the door as X,Y in metres, or the room that it opens on."""
    ways = Circulation(drawing)
    if numbers := re.fullmatch(r"\s*\(?\s*(-?\d+\.?\d*)\s*[,; ]\s*(-?\d+\.?\d*)\s*\)?\s*", wanted):
        point = float(numbers[1]), float(numbers[2])
        near = [way for way in ways.doorways if math.dist(way.door.centre, point) <= _NEAREST]
        found = sorted(near, key=lambda way: (round(math.dist(way.door.centre, point), 1), abs(way.floor.elevation)))
    else:
        rooms = {name for name in ways.rooms if name.casefold() == wanted.strip().casefold()}
        if not rooms:
            hint = suggestion(wanted, [name.casefold() for name in ways.rooms])
            raise InputError(f'--entrance: there is no room "{wanted}". {hint} Or give a point, as X,Y in metres.')
        found = _outer_doors(ways, rooms) or [w for w in ways.doorways if w.door.entrance and rooms & set(w.rooms)]
    if not found:
        raise InputError(f"--entrance {wanted}: no door from outside is there. {candidates(drawing)}")
    homes = [group for group in ways.groups(ways.graph(through_entrances=False)) if ways.is_lived_in(group)]
    elsewhere = {name for group in homes if not group.intersection(found[0].rooms) for name in group}
    others = [way for way in ways.doorways if way.door.entrance and elsewhere.intersection(way.rooms)]
    return _marked(drawing, [found[0], *others], keep=False)


def candidates(drawing: Drawing) -> str:
    """The doors that could be the entrance, as a sentence."""
    ways = Circulation(drawing)
    doors = _outer_doors(ways, set(ways.rooms))[:8]
    return f"Doors to the outside: {'; '.join(map(describe, doors))}." if doors else "No door leads outside."


def describe(way: Doorway) -> str:
    x, y = way.door.centre
    return f"the door at ({x:.2f}, {y:.2f}) of {' and '.join(way.rooms)}"


def _marked(drawing: Drawing, chosen: Sequence[Doorway], keep: bool) -> Drawing:
    picked = {(way.floor.name, way.door) for way in chosen}
    floors = [
        replace(f, doors=tuple(replace(d, entrance=(f.name, d) in picked or (keep and d.entrance)) for d in f.doors))
        for f in drawing.floors
    ]
    return replace(drawing, floors=tuple(floors))


def _indoors(ways: Circulation, way: Doorway) -> list[str]:
    return [name for name in way.rooms if ways.rooms[name].type != "balcony"]


def _is_doubtful(ways: Circulation, way: Doorway) -> bool:
    return len(_indoors(ways, way)) == 1 and ways.rooms[_indoors(ways, way)[0]].type not in ("corridor", "stair")


def _outer_doors(ways: Circulation, rooms: set[str]) -> list[Doorway]:
    """The likeliest entrance first."""

    def unlikeliness(way: Doorway) -> tuple[float, ...]:
        (inside,) = _indoors(ways, way)
        named = any(says(name, _ENTRY) for name in way.rooms)
        odd = (way.door.width > _WIDEST) + (way.door.leaf != "swing") + (len(way.rooms) == 2)
        return not named, round(abs(way.floor.elevation) / 2), _LIKELY.get(ways.rooms[inside].type, 6) + odd

    outer = [way for way in ways.doorways if len(_indoors(ways, way)) == 1 and _indoors(ways, way)[0] in rooms]
    return sorted(outer, key=unlikeliness)


def _common_parts(ways: Circulation, graph: "nx.Graph[str]") -> tuple[set[str], set[str]]:
    """The stairs and landings that homes open on, and the rooms of those homes. Both are empty for a house."""
    best: tuple[set[str], list[set[str]]] = set(), []
    for common in _possible_common_parts(ways, graph):
        rest = ways.groups(graph.subgraph(set(graph) - common))
        homes = [group for group in rest if ways.is_a_home(group)]
        if len(homes) == 1:
            only_way_in = not any(len(way.rooms) == 1 for way in _outer_doors(ways, homes[0]))
            is_stair = any(ways.rooms[name].type == "stair" for name in common)
            homes *= is_stair and only_way_in and sum(map(ways.is_lived_in, rest)) == 1
        if len(homes) > len(best[1]):
            best = common, homes
    return best[0], set().union(*best[1])


def _possible_common_parts(ways: Circulation, graph: "nx.Graph[str]") -> Iterator[set[str]]:
    """Stairs and corridors that only doors lead out of: all the stairs, then those with each corridor, then all."""
    import networkx as nx

    doorless: nx.Graph[str] = nx.Graph(pair for pair in ways.doorless if pair[0] in graph)
    doorless.add_nodes_from(graph)
    closed = [g for g in ways.groups(doorless) if all(ways.rooms[name].type in ("stair", "corridor") for name in g)]
    stairs = {name for group in closed if any(ways.rooms[name].type == "stair" for name in group) for name in group}
    landings = [group for group in closed if not group <= stairs]
    if stairs:
        yield stairs
    yield from (stairs | group for group in landings)
    # A landing is a corridor whose neighbours are all corridors and stairs: a flat's own hall leads to rooms.
    between = [g for g in landings if not any(ways.is_lived_in({other}) for name in g for other in graph[name])]
    if between:
        yield stairs.union(*between)
