"""The faces of one floor, and the straight walls between them. Lengths are millimetres."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, pairwise
from typing import Any

import shapely
from shapely import LineString, Polygon

from improver.synthesis import stairs
from improver.synthesis.boxes import Box
from improver.synthesis.brief import Side
from improver.synthesis.layout import Layout
from improver.synthesis.logic import holds
from improver.synthesis.programme import Space
from plans.config.ranges import mm
from plans.geometry.faces import polygons_of
from plans.model.parts import Point

_NARROWEST_WAY = 600
_LANDING = 400  # from a stair to where one stands


def metres(point: Sequence[float]) -> list[float]:
    return [round(point[0] / 1000, 4), round(point[1] / 1000, 4)]


@dataclass(frozen=True, eq=False)
class Face:
    """A room, or with no name a solid."""

    name: str
    type: str
    outline: Polygon


@dataclass(frozen=True, eq=False)
class Run:
    """A straight wall. The outside, which is None, is only ever on its right."""

    line: LineString
    left: Face
    right: Face | None

    @cached_property
    def ends(self) -> list[list[float]]:
        return shapely.get_coordinates(self.line).tolist()

    @cached_property
    def length(self) -> float:
        return self.line.length

    def at(self, along: float, to_the_left: float = 0) -> Point:
        (x, y), (end_x, end_y) = self.ends
        ux, uy = (end_x - x) / self.length, (end_y - y) / self.length
        return x + along * ux - to_the_left * uy, y + along * uy + to_the_left * ux

    @property
    def facing(self) -> Side:
        """The way that its right side looks."""
        (x, y), (end_x, end_y) = self.ends
        return "south" if end_x > x else "north" if end_x < x else "east" if end_y > y else "west"

    def along(self, point: Point) -> float:
        return self.line.project(shapely.Point(point))


class Storey:
    def __init__(self, layout: Layout, floor: int) -> None:
        self.layout, self.floor, self.name = layout, floor, layout.programme.brief.floors[floor]
        self.faces: list[Face] = []
        self.landings: dict[str, list[float]] = {}
        self._mouths: list[LineString] = []
        spaces = [space for space in layout.spaces if floor in space.floors]
        voids = [*layout.programme.voids, *(layout.boxes[space.name] for space in spaces if space.type == "void")]
        self._footprint = layout.outline.polygon.difference(shapely.union_all([void.polygon for void in voids]))
        for space in (each for each in spaces if each.type != "void"):
            name = space.name if floor == space.floors[0] else f"{space.name} ({self.name})"
            self.faces.append(Face(name, space.type, layout.boxes[space.name].polygon))
            if len(space.floors) > 1:
                self._open_stair(space)
        self.faces += self._leftovers()
        self.runs = list(self._runs())

    def is_open(self, run: Run) -> bool:
        """Between two corridors, unless the method walled them, and at the end of a stair."""
        if run.right and run.left.type == run.right.type == "corridor":
            return not self.layout.doorways
        return any(mouth.covers(run.line) for mouth in self._mouths)

    def entry(self) -> dict[str, Any]:
        """As in a plan file."""
        brief = self.layout.programme.brief
        walls = [
            {"points": [metres(point) for point in run.ends]}
            | ({"open": True} if self.is_open(run) else {"thickness": brief.partition} if run.right else {})
            | ({} if run.right else {"thickness": [0, brief.outer_wall], "bearing": True})
            for run in self.runs
        ]
        rooms = [face for face in self.faces if face.name]
        zones = [(face.name, zone) for face in rooms for zone in self._zones(face)]
        holes = [Polygon(ring) for part in polygons_of(self._footprint) for ring in part.interiors]
        return {
            "name": self.name,
            "walls": walls,
            "rooms": [
                {"name": f.name, "type": f.type, "at": _inside(f.outline), "locked": f.type == "stair"} for f in rooms
            ],
            "solids": [_inside(face.outline) for face in self.faces if not face.name],
            "courtyards": [_inside(hole) for hole in holes],
            "zones": [{"name": f"zone {k}", "room": room, "box": zone} for k, (room, zone) in enumerate(zones, 1)],
        }

    def _zones(self, face: Face) -> Iterator[list[float]]:
        """A brief measures to the middles of partitions, and a plan's zone must lie clear of them."""
        programme = self.layout.programme
        half = mm(programme.brief.partition / 2)
        for zone in programme.spaces[face.name].entry.zones if face.name in programme.spaces else ():
            lines = [run.line for run in self.runs if run.right and face in (run.left, run.right)]
            partitions = shapely.MultiLineString(lines).buffer(half, cap_style="square", join_style="mitre")
            if (clear := Box.of(zone).polygon.difference(partitions)).area:
                yield [*metres(clear.bounds[:2]), *metres(clear.bounds[2:])]

    def _open_stair(self, stair: Space) -> None:
        box, rooms = self.layout.boxes[stair.name], stairs.landings(self.layout.programme, stair)
        ends = next(ends for way, ends in stairs.ways(self.layout, stair, rooms) if holds(way))
        end = ends[stair.floors.index(self.floor)]
        self._mouths.append(LineString([box.point(end.side, twice / 2) for twice in end.twice]))
        self.landings[stair.name] = metres(box.point(end.side, sum(end.twice) / 4, _LANDING))

    def _leftovers(self) -> Iterator[Face]:
        """Floor that no room takes is corridor, or solid where nobody could walk."""
        taken = {name.casefold() for name in self.layout.boxes}
        stem = "corridor" if not self.floor else f"{self.name} corridor"
        names = (name for k in count(1) if (name := f"{stem} {k}".removesuffix(" 1")).casefold() not in taken)
        for part in polygons_of(self._footprint.difference(shapely.union_all([face.outline for face in self.faces]))):
            if part.area:
                is_way = not part.buffer(1 - _NARROWEST_WAY / 2, join_style="mitre").is_empty
                yield Face(next(names) if is_way else "", "corridor" if is_way else "", part)

    def _runs(self) -> Iterator[Run]:
        lines = shapely.line_merge(shapely.union_all([face.outline.boundary for face in self.faces]))
        cuts = [point for mouth in self._mouths for point in mouth.coords]
        for line in shapely.get_parts(lines):
            for start, end in pairwise(line.simplify(0).coords):
                stops = sorted({start, end, *(c for c in cuts if shapely.intersects_xy(LineString([start, end]), *c))})
                yield from (self._run(*pair) for pair in pairwise(stops))

    def _run(self, start: Sequence[float], end: Sequence[float]) -> Run:
        run = Run(LineString([start, end]), self.faces[0], None)
        left, right = (self._face_at(run.at(run.length / 2, side)) for side in (0.25, -0.25))
        return Run(run.line, left, right) if left else Run(run.line.reverse(), right or run.left, None)

    def _face_at(self, point: Point) -> Face | None:
        inside = shapely.contains_xy([face.outline for face in self.faces], *point)
        return self.faces[inside.argmax()] if inside.any() else None


def _inside(outline: Polygon) -> list[float]:
    return metres(outline.representative_point().coords[0])
