"""Which rooms of a drawing lead to which."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import shapely

from plans.importing.openings import rooms_beside
from plans.model.drawing import Drawing, DrawnFloor, DrawnRoom
from plans.model.parts import MAIN_TYPES, Door, Point
from plans.tracing.tolerances import WIDEST_OPEN_GAP

if TYPE_CHECKING:
    import networkx as nx

_NARROWEST_PASSAGE = 0.5  # m
_LINK_REACH = 0.3  # m from the end of a link to its room
_WALL_MARGIN = 0.02  # m


@dataclass(frozen=True)
class Doorway:
    """A door, with the rooms that it gives on: one for a door to the outside."""

    floor: DrawnFloor
    door: Door
    rooms: tuple[str, ...]


class Circulation:
    def __init__(self, drawing: Drawing) -> None:
        self.rooms = {room.name: room for floor in drawing.floors for room in floor.rooms}
        self.floor_of = {room.name: floor for floor in drawing.floors for room in floor.rooms}
        self.doorways = [
            Doorway(floor, door, tuple(dict.fromkeys(filter(None, rooms_beside(door, floor)))))
            for floor in drawing.floors
            for door in floor.doors
        ]
        floors = {floor.name: floor for floor in drawing.floors}
        self.link_ends = {
            link: (_room_at(floors[link.from_floor], link.from_point), _room_at(floors[link.to_floor], link.to_point))
            for link in drawing.links
        }
        self.doorless = [pair for floor in drawing.floors for pair in _open_pairs(floor)]
        self.doorless += [(one, other) for one, other in self.link_ends.values() if one and other]

    def graph(self, *, through_entrances: bool) -> "nx.Graph[str]":
        """Build the graph of rooms. Balconies that touch, as neighbours' often do, are not joined."""
        import networkx as nx

        graph: nx.Graph[str] = nx.Graph()
        graph.add_nodes_from(self.rooms)
        graph.add_edges_from(pair for pair in self.doorless if any(self.rooms[r].type != "balcony" for r in pair))
        inner = (
            doorway
            for doorway in self.doorways
            if len(doorway.rooms) == 2 and (through_entrances or not doorway.door.entrance)
        )
        graph.add_edges_from((doorway.rooms[0], doorway.rooms[1]) for doorway in inner)
        return graph

    def groups(self, graph: "nx.Graph[str]") -> list[set[str]]:
        """List a graph's connected components, in the order of the rooms."""
        import networkx as nx

        order = {name: number for number, name in enumerate(self.rooms)}
        return sorted(nx.connected_components(graph), key=lambda group: min(map(order.__getitem__, group)))

    def is_lived_in(self, group: set[str]) -> bool:
        return any(self.rooms[name].type in (*MAIN_TYPES, "kitchen") for name in group)

    def is_a_home(self, group: set[str]) -> bool:
        """A home has somewhere to cook and somewhere to wash."""
        rooms = [self.rooms[name] for name in group]
        cooks = any(room.type == "kitchen" or self._has_counter(room) for room in rooms)
        return cooks and any(room.type in ("bathroom", "wc") for room in rooms)

    def _has_counter(self, room: DrawnRoom) -> bool:
        counters = (each for each in self.floor_of[room.name].fixtures if each.type == "counter")
        return room.type in MAIN_TYPES and any(room.outline.intersects(each.outline.centroid) for each in counters)


def _room_at(floor: DrawnFloor, point: Point) -> str | None:
    distances = {room.name: room.outline.distance(shapely.Point(point)) for room in floor.rooms}
    return min((name for name in distances if distances[name] <= _LINK_REACH), key=distances.__getitem__, default=None)


def _open_pairs(floor: DrawnFloor) -> list[tuple[str, str]]:
    """List the pairs of rooms that adjoin with no wall between them."""
    if not floor.rooms:
        return []
    outlines = [shapely.make_valid(room.outline) for room in floor.rooms]
    walls = shapely.STRtree([shapely.make_valid(wall.outline) for wall in floor.walls])
    pairs = []
    for one, other in shapely.STRtree(outlines).query(outlines, "dwithin", WIDEST_OPEN_GAP).T.tolist():
        if one < other:
            seam = floor.rooms[one].outline.boundary.intersection(outlines[other].buffer(WIDEST_OPEN_GAP))
            masonry = shapely.union_all(walls.geometries[walls.query(seam, "dwithin", _WALL_MARGIN)]).buffer(
                _WALL_MARGIN
            )
            if seam.difference(masonry).length > _NARROWEST_PASSAGE or outlines[one].within(outlines[other]):
                pairs.append((floor.rooms[one].name, floor.rooms[other].name))
    return pairs
