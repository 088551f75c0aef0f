"""The faces of one floor, and the straight walls between them. Lengths are millimetres."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, pairwise
from typing import Any, NamedTuple

import shapely
from shapely import LineString, Polygon

from improver.synthesis import stairs
from improver.synthesis.boxes import MM_PER_M, Box
from improver.synthesis.brief import Side
from improver.synthesis.conditions import holds
from improver.synthesis.layout import Layout
from improver.synthesis.programme import Space
from plans.config.ranges import mm
from plans.geometry.faces import polygons_of
from plans.model.parts import Point

_MIN_WALKABLE_WIDTH = 600
_LANDING_OFFSET = 400  # from the end of a stair to where one stands
_PROBE_OFFSET = 0.25  # The face beside a wall is looked up this far from the wall.
_DECIMALS = 4


def in_metres(point: Sequence[float]) -> list[float]:
    x, y = point
    return [round(x / MM_PER_M, _DECIMALS), round(y / MM_PER_M, _DECIMALS)]


@dataclass(frozen=True, eq=False)
class Face:
    """A room, or a solid, which has no name and no type."""

    name: str
    type: str
    outline: Polygon

    @property
    def is_solid(self) -> bool:
        return not self.name


@dataclass(frozen=True, eq=False)
class WallSegment:
    """A straight wall between two faces. The outside, which is None, is only ever on the wall's right."""

    line: LineString
    left: Face
    right: Face | None

    @cached_property
    def ends(self) -> list[list[float]]:
        return shapely.get_coordinates(self.line).tolist()

    @cached_property
    def length(self) -> float:
        return self.line.length

    @property
    def is_outer(self) -> bool:
        return self.right is None

    @property
    def joins_corridors(self) -> bool:
        return self.right is not None and self.left.type == self.right.type == "corridor"

    @property
    def facing(self) -> Side:
        """The direction that the wall's right side faces."""
        (x, y), (end_x, end_y) = self.ends
        if end_x != x:
            return "south" if end_x > x else "north"
        return "east" if end_y > y else "west"

    def point_at(self, along: float, to_the_left: float = 0) -> Point:
        (x, y), (end_x, end_y) = self.ends
        ux, uy = (end_x - x) / self.length, (end_y - y) / self.length
        return x + along * ux - to_the_left * uy, y + along * uy + to_the_left * ux

    def distance_along(self, point: Point) -> float:
        return self.line.project(shapely.Point(point))


class Opening(NamedTuple):
    """An opening whose middle is `along` its wall."""

    wall: WallSegment
    along: float
    width: int

    @property
    def jambs(self) -> tuple[float, float]:
        return self.along - self.width / 2, self.along + self.width / 2


class Storey:
    """One floor of a layout, as faces and walls. `landings` has the point before each stair, in metres."""

    def __init__(self, layout: Layout, floor: int) -> None:
        self.layout = layout
        self.floor = floor
        self.name = layout.programme.brief.floors[floor]
        self.faces: list[Face] = []
        self.landings: dict[str, list[float]] = {}
        self._stair_openings: list[LineString] = []
        spaces = [space for space in layout.spaces if floor in space.floors]
        voids = [*layout.programme.voids, *(layout.boxes[space.name] for space in spaces if space.type == "void")]
        self._footprint = layout.outline.polygon.difference(shapely.union_all([void.polygon for void in voids]))
        for space in spaces:
            if space.type == "void":
                continue
            name = space.name if floor == space.floors[0] else f"{space.name} ({self.name})"
            self.faces.append(Face(name, space.type, layout.boxes[space.name].polygon))
            if len(space.floors) > 1:
                self._open_stair(space)
        self.faces += self._leftover_faces()
        self.walls = list(self._wall_segments())

    def is_open(self, wall: WallSegment) -> bool:
        """A wall is open at the end of a stair, and between two corridors unless the method chose the doors."""
        if wall.joins_corridors:
            return not self.layout.doorways
        return any(opening.covers(wall.line) for opening in self._stair_openings)

    def floor_entry(self) -> dict[str, Any]:
        """Return the floor as a plan file holds it, without doors and windows."""
        rooms = [face for face in self.faces if not face.is_solid]
        zones = [(room.name, zone) for room in rooms for zone in self._zones(room)]
        holes = [Polygon(ring) for part in polygons_of(self._footprint) for ring in part.interiors]
        return {
            "name": self.name,
            "walls": [self._wall_entry(wall) for wall in self.walls],
            "rooms": [
                {
                    "name": room.name,
                    "type": room.type,
                    "at": _point_inside(room.outline),
                    "locked": room.type == "stair",
                }
                for room in rooms
            ],
            "solids": [_point_inside(face.outline) for face in self.faces if face.is_solid],
            "courtyards": [_point_inside(hole) for hole in holes],
            "zones": [{"name": f"zone {k}", "room": room, "box": zone} for k, (room, zone) in enumerate(zones, 1)],
        }

    def _wall_entry(self, wall: WallSegment) -> dict[str, Any]:
        brief = self.layout.programme.brief
        entry: dict[str, Any] = {"points": [in_metres(point) for point in wall.ends]}
        if self.is_open(wall):
            entry["open"] = True
        elif not wall.is_outer:
            entry["thickness"] = brief.partition
        if wall.is_outer:
            entry |= {"thickness": [0, brief.outer_wall], "bearing": True}
        return entry

    def _zones(self, face: Face) -> Iterator[list[float]]:
        """A brief measures to the middles of partitions, but a plan's zone must lie clear of them."""
        programme = self.layout.programme
        if face.name not in programme.spaces:
            return
        half_partition = mm(programme.brief.partition / 2)
        for zone in programme.spaces[face.name].entry.zones:
            lines = [wall.line for wall in self.walls if not wall.is_outer and face in (wall.left, wall.right)]
            partitions = shapely.MultiLineString(lines).buffer(half_partition, cap_style="square", join_style="mitre")
            clear = Box.from_metres(zone).polygon.difference(partitions)
            if clear.area:
                west, south, east, north = clear.bounds
                yield [*in_metres((west, south)), *in_metres((east, north))]

    def _open_stair(self, stair: Space) -> None:
        box = self.layout.boxes[stair.name]
        rooms = stairs.landing_rooms(self.layout.programme, stair)
        ends = next(ends for condition, ends in stairs.arrangements(self.layout, stair, rooms) if holds(condition))
        end = ends[stair.floors.index(self.floor)]
        low, high = (doubled / 2 for doubled in end.doubled_span)
        self._stair_openings.append(LineString([box.point(end.side, low), box.point(end.side, high)]))
        self.landings[stair.name] = in_metres(box.point(end.side, (low + high) / 2, _LANDING_OFFSET))

    def _leftover_faces(self) -> Iterator[Face]:
        """Floor that no room takes is corridor, or solid where nobody could walk."""
        taken = {name.casefold() for name in self.layout.boxes}
        stem = "corridor" if self.floor == 0 else f"{self.name} corridor"
        numbered = (f"{stem} {number}".removesuffix(" 1") for number in count(1))
        free_names = (name for name in numbered if name.casefold() not in taken)
        for part in polygons_of(self._footprint.difference(shapely.union_all([face.outline for face in self.faces]))):
            if not part.area:
                continue
            # The extra millimetre keeps a strip of exactly the least width.
            is_walkable = not part.buffer(1 - _MIN_WALKABLE_WIDTH / 2, join_style="mitre").is_empty
            yield Face(next(free_names), "corridor", part) if is_walkable else Face("", "", part)

    def _wall_segments(self) -> Iterator[WallSegment]:
        """Split the faces' boundaries at corners, at junctions and at the ends of stair openings."""
        lines = shapely.line_merge(shapely.union_all([face.outline.boundary for face in self.faces]))
        cuts = [point for opening in self._stair_openings for point in opening.coords]
        for line in shapely.get_parts(lines):
            for start, end in pairwise(line.simplify(0).coords):
                cuts_here = (cut for cut in cuts if shapely.intersects_xy(LineString([start, end]), *cut))
                for one, other in pairwise(sorted({start, end, *cuts_here})):
                    yield self._wall_between(one, other)

    def _wall_between(self, start: Sequence[float], end: Sequence[float]) -> WallSegment:
        probe = WallSegment(LineString([start, end]), self.faces[0], None)  # Its faces are placeholders.
        left = self._face_at(probe.point_at(probe.length / 2, _PROBE_OFFSET))
        right = self._face_at(probe.point_at(probe.length / 2, -_PROBE_OFFSET))
        if left:
            return WallSegment(probe.line, left, right)
        return WallSegment(probe.line.reverse(), right or probe.left, None)

    def _face_at(self, point: Point) -> Face | None:
        inside = shapely.contains_xy([face.outline for face in self.faces], *point)
        return self.faces[inside.argmax()] if inside.any() else None


def _point_inside(outline: Polygon) -> list[float]:
    return in_metres(outline.representative_point().coords[0])
