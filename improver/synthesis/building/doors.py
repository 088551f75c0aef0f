"""The doors of one floor: those that the method chose, or else the way in that passes the fewest private rooms."""

import math
from itertools import pairwise
from typing import Any

import networkx as nx
import shapely

from improver.synthesis.brief import Entrance
from improver.synthesis.building.storey import Face, Run, Storey, metres
from improver.synthesis.building.windows import Opening, is_dark
from improver.synthesis.programme import DOOR_STUB
from plans.config.ranges import mm
from plans.model.parts import PRIVATE_TYPES, Point

_THROUGH = {"corridor": 1, "living": 3, "other": 4, "kitchen": 8, "office": 20, "stair": 200}  # what passing costs
_THROUGH_PRIVATE = 50
_NARROWEST_DOOR = 600
_NARROW = 30  # what a door costs that is narrower than the occupant's
_ROOM_TO_STAND = 700  # beyond an open leaf
_ANNEXES = ("bathroom", "wc", "storage")
_PAST_ITS_HOST = 100  # what a door costs into an annexe, from a room that the brief does not put it next to
_OFF_A_KITCHEN = 25


class Doors:
    def __init__(self, storey: Storey) -> None:
        self._storey, self._programme = storey, storey.layout.programme
        self.entries: list[dict[str, Any]] = []
        self.entrances: list[Opening] = []
        self.lacks: list[str] = []
        layout = storey.layout
        for door in layout.doorways:
            point = (layout.boxes[door.room] if door.room else layout.outline).point(door.side, door.along)
            run = min(storey.runs, key=lambda run: run.line.distance(shapely.Point(point)))
            room = run.right if run.right and run.right.name == door.room else run.left
            self._add(run, run.along(point), door.width, room)
        for entrance in self._programme.entrances if storey.floor == 0 else ():
            if entrance.room or not layout.doorways:
                self._add_entrance(entrance)
        if not layout.doorways:
            self._add_ways_in()

    def _add(self, run: Run, along: float, width: int, into: Face) -> None:
        """Its hinge is by the nearer corner. Where an open leaf would fill the room, it slides."""
        side, entry = 1 if into is run.left else -1, {"at": metres(run.at(along)), "width": width / 1000}
        if run.right is None:
            self.entrances.append((run, along, width))
            entry["entrance"] = True
        reach = shapely.LineString([run.at(along, side), run.at(along, side * (width + _ROOM_TO_STAND))])
        walls = [shapely.Point(run.at(along + way * width / 2, side * width / 2)) for way in (-1, 1)]
        way = -1 if into.outline.boundary.distance(walls[0]) <= into.outline.boundary.distance(walls[1]) else 1
        if into.outline.covers(reach) or not run.right:
            entry |= {"hinge": metres(run.at(along + way * width / 2)), "into": metres(run.at(along, side * width))}
        else:
            entry["leaf"] = "sliding"
        is_archway = run.right and run.left.type == run.right.type == "corridor"
        self.entries.append({key: entry[key] for key in ("at", "width")} if is_archway else entry)

    def _add_entrance(self, entrance: Entrance) -> None:
        width, names = self._programme.width_of(entrance), self._programme.entered(entrance)
        taken, places = [run for run, _, _ in self.entrances], []
        for run in self._storey.runs:
            if run.right or not run.left.name or (entrance.room and run.left.name not in names):
                continue
            (x, y), side = run.at(0), run.facing
            by_corner = max(width / 2 + 300, self._programme.from_corner(width))
            along = run.length / 2 if run.length < 2 * width + 1000 else by_corner
            if entrance.at is not None:
                point: Point = (mm(entrance.at), y) if side in ("north", "south") else (x, mm(entrance.at))
                along = run.along(point)
            fits = width / 2 + DOOR_STUB / 2 <= along <= run.length - width / 2 - DOOR_STUB / 2
            if fits and entrance.side in (None, side):
                darkens = is_dark(self._storey, run.left, [*self.entrances, (run, along, width)])
                places.append(((run in taken, darkens, _through(run.left), run.length), run, along))
        if places:
            _, run, along = min(places, key=lambda place: place[0])
            self._add(run, along, width, run.left)
        elif entrance != Entrance() and not self.entrances:
            self._add_entrance(Entrance())
        elif not self.entrances:
            self.lacks.append("an entrance: no outer wall has room for one")

    def _add_ways_in(self) -> None:
        storey, door = self._storey, self._programme.door + 2 * DOOR_STUB
        ways: nx.DiGraph[Face] = nx.DiGraph()
        ways.add_nodes_from(face for face in storey.faces if face.name)
        asked = self._asked()
        for run in sorted(storey.runs, key=lambda run: (storey.is_open(run), run.length)):
            if not (run.right and run.right.name and run.left.name):
                continue
            wanted, is_open = asked.get(frozenset((run.left.name, run.right.name))), storey.is_open(run)
            has_room = run.length >= _NARROWEST_DOOR + DOOR_STUB and "stair" not in (run.left.type, run.right.type)
            if is_open or (wanted is not False and (has_room or self._is_plain_stair(run))):
                extra: float = _NARROW * (run.length < (self._programme.passage if is_open else door))
                extra += 0 if is_open or wanted else 0.5 if frozenset((run.left.name, run.right.name)) in asked else 1
                for a, b in ((run.left, run.right), (run.right, run.left)):
                    weight = _through(a) + extra + self._unseemly(a, b, asked)
                    ways.add_edge(a, b, run=run, weight=weight, wanted=wanted, open=is_open)
        starts = {run.left for run, _, _ in self.entrances[:1]} or {f for f in storey.faces if f.type == "stair"}
        costs = nx.multi_source_dijkstra_path_length(ways, starts) if starts else {}
        paths = nx.multi_source_dijkstra_path(ways, starts) if starts else {}
        used = {pair for path in paths.values() for pair in pairwise(path)}
        for a, b, about in ways.edges(data=True):
            is_onward = (costs.get(a, math.inf), a.name) < (costs.get(b, math.inf), b.name)
            if not about["open"] and ((a, b) in used or (about["wanted"] and is_onward)):
                self._add_between(about["run"], b)
        self.lacks += [f"{face.name}: a door" for face in ways if face not in costs]

    def _unseemly(self, start: Face, end: Face, asked: dict[frozenset[str], bool | None]) -> int:
        """A bathroom that the brief puts by a bedroom is entered from it, and no other from a kitchen."""
        if end.type not in _ANNEXES:
            return 0
        doors = {face: asked.get(frozenset((face.name, end.name)), False) for face in self._storey.faces}
        if doors[start] is not False:
            return 0
        if any(door or (door is None and face.type in ("bedroom", "room")) for face, door in doors.items()):
            return _PAST_ITS_HOST
        return _OFF_A_KITCHEN * (start.type == "kitchen" and end.type != "storage")

    def _is_plain_stair(self, run: Run) -> bool:
        """In a brief of one floor, a stair is a room like another."""
        return len(self._programme.brief.floors) == 1 and run.length >= _NARROWEST_DOOR + DOOR_STUB

    def _add_between(self, run: Run, into: Face) -> None:
        """Near the end of the wall that is a corner of the room, which leaves the rest for furniture."""
        length = run.length
        width = int(min(self._programme.door, max(length - 2 * DOOR_STUB, _NARROWEST_DOOR)))
        along = min(length / 2, self._programme.from_corner(width))
        corners = shapely.MultiPoint(list(into.outline.exterior.coords))
        start, end = (corners.distance(shapely.Point(point)) for point in run.ends)
        self._add(run, along if start <= end else length - along, width, into)

    def _asked(self) -> dict[frozenset[str], bool | None]:
        """Whether rooms that are to be adjacent have a door. A living room and a kitchen do, unless the brief says."""
        programme, asked = self._programme, dict[frozenset[str], bool | None]()
        for adjacent in programme.brief.adjacent:
            for a in programme.named(adjacent.rooms):
                for b in programme.named(adjacent.to):
                    kinds = {programme.spaces[a].type, programme.spaces[b].type}
                    usual = kinds == {"living", "kitchen"} or None
                    pair = frozenset((a, b))
                    asked[pair] = next((x for x in (adjacent.door, asked.get(pair), usual) if x is not None), None)
        return asked


def _through(face: Face) -> int:
    return _THROUGH_PRIVATE if face.type in PRIVATE_TYPES else _THROUGH.get(face.type, 30)
