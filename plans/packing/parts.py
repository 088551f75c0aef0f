"""Doors, links, windows and fixtures into the State. Each finds its rooms by where it is drawn."""

import math

import shapely
from shapely import LineString, Polygon

from plans.errors import InputError
from plans.geometry.ramps import kerbs_of, ramp_at
from plans.geometry.steps import lower_side
from plans.kernel.jit import Record
from plans.kernel.layout.loading import REACH
from plans.kernel.tables import BARE, MAX_IN_ROOM, NONE, THICK
from plans.model.fixture_types import FIXTURE_TYPES
from plans.model.parts import LEAVES, LINK_TYPES, RISER, Door, Fixture, Link, Point, Window, door_traits, rectangle
from plans.model.plan import OUTSIDE, Floor
from plans.packing.boxes import Box, bounding_box, covering_boxes
from plans.packing.frame import Frame

_GLAZED = 0.1  # how far from a window the room that it lights may start
_LEAST_LIT = 0.005  # m²: a room with less floor beside a window is not lit by it
_SEAM = 0.001  # m: rooms this close have no wall between them
_DOOR_CORE = 0.9  # the share of a door's width in which its wall is sought, clear of the walls at its jambs
_DOOR_PLAY = 0.01  # m added to a door's depth in that search
_BACK_POINTS = (-0.35, 0.0, 0.35)  # where a fixture's back is tested for a wall, as shares of its width
_WRONG_WAY_ROUND = 0.12  # m of gap that it counts for if a fixture backs on the unusual side


class FloorPacker:
    """Packs the parts of one floor, given the outlines of its rooms by their numbers in the State."""

    def __init__(self, state: Record, frame: Frame, level: int, floor: Floor, outlines: dict[int, Polygon]) -> None:
        self.state, self.frame, self.level, self.floor, self.outlines = state, frame, level, floor, outlines
        self._numbers = list(outlines)
        self._tree = shapely.STRtree(list(outlines.values()))
        self._wires = shapely.STRtree([LineString([wall.start, wall.end]) for wall in floor.walls])
        self._faces = shapely.union_all(list(outlines.values())).buffer(_SEAM, join_style="mitre").boundary

    def rooms_under(self, shape: shapely.Geometry) -> list[int]:
        """The rooms that a shape overlaps, the largest share first."""
        rooms = sorted(self._numbers[k] for k in self._tree.query(shape, predicate="intersects"))
        return sorted(rooms, key=lambda room: -self.outlines[room].intersection(shape).area)

    def add_door(self, door: Door) -> None:
        row, box = self._next("doors"), Box(door.centre, door.angle, door.width, door.depth)
        box.store(row, self.frame)
        row["alive"], row["floor"], row["link"] = True, self.level, NONE
        for name, value in door_traits(door).items():
            row[name] = math.nan if value is None else value
        row["clear_offset"] = door.clear_offset
        beside = [self.rooms_under(self._beside(box, sign, REACH)) for sign in (1, -1)]
        row["rooms"] = rooms = [found[0] if found else OUTSIDE for found in beside]
        swings = door.leaf == "swing" and door.hinge and door.open_tip and math.dist(door.hinge, door.open_tip) > 0
        row["leaf"] = BARE if door.leaf == "swing" and not swings else LEAVES.index(door.leaf)
        row["hinge_x"], row["hinge_y"] = self.frame.inward(door.hinge or door.centre)
        row["tip_x"], row["tip_y"] = self.frame.inward(door.open_tip or door.centre)
        core = rectangle(door.centre, door.along, door.width * _DOOR_CORE, door.depth + _DOOR_PLAY)
        hosts = [self.floor.walls[k] for k in self._wires.query(core, predicate="intersects")]
        locked = door.locked or any(wall.locked or wall.party for wall in hosts)
        row["fixed"] = door.entrance or locked or any(r < 0 or self.state["rooms"][r]["locked"] for r in rooms)
        row["structural"] = any(wall.bearing or (wall.bearing is None and door.depth >= THICK) for wall in hosts)
        side = lower_side(*(self.floor.rooms[room - self._numbers[0]] if room >= 0 else None for room in rooms))
        if side and (ramp := ramp_at(door, side, self.floor.fixtures)):
            row["ramp"], row["fixed"] = ramp, True

    def add_window(self, window: Window) -> None:
        """Add a row for each room that a window lights. A balcony is outdoors."""
        for turn in (0, 180):
            box = Box(window.centre, window.angle + turn, window.width, window.depth)
            strip = self._beside(box, 1, _GLAZED)
            along = LineString([box.point(-box.width / 2, 0), box.point(box.width / 2, 0)])
            for room in self.rooms_under(strip):
                lit = self.outlines[room].intersection(strip)
                if lit.area > _LEAST_LIT and self.floor.rooms[room - self._numbers[0]].type != "balcony":
                    reach = shapely.line_locate_point(along, shapely.points(shapely.get_coordinates(lit)))
                    centre = box.point((reach.min() + reach.max() - box.width) / 2, 0)
                    row = self._next("windows", room)
                    row["floor"] = self.level
                    Box(centre, box.angle, reach.max() - reach.min(), box.depth + 2 * _GLAZED).store(row, self.frame)

    def add_fixture(self, fixture: Fixture) -> int:
        """Returns the rows that a fixture takes: none outside the rooms, and several for an L, which cannot move."""
        boxes = [bounding_box(fixture.outline)] if fixture.traits.rectangular else covering_boxes(fixture.outline)
        if fixture.traits.bridges_a_step:  # one rolls along it, and cannot leave it by its sides
            boxes = [] if fixture.level_access else [bounding_box(kerb) for kerb in kerbs_of(fixture)]
        rows = 0
        for box in boxes:
            if rooms := self.rooms_under(rectangle(box.centre, _unit(box.angle), box.width, box.depth)):
                room = rooms[0]
                row = self._next("fixtures", room)
                rows += 1
                self._facing_out(box, fixture).store(row, self.frame)
                row["type"], row["level"] = FIXTURE_TYPES.index(fixture.type), fixture.level_access
                locked = fixture.locked or self.state["rooms"][room]["locked"]
                row["alive"], row["fixed"] = True, locked or len(boxes) > 1
                row["trimmable"] = fixture.type == "counter" and not locked
        return rows

    def _facing_out(self, box: Box, fixture: Fixture) -> Box:
        """The box turned so that its front is as the fixture says, or else so that its back is to a wall."""

        def misfit(turned: Box) -> float:
            if fixture.facing is not None:
                return -math.cos(math.radians(turned.angle + 90 - fixture.facing))
            back = [turned.point(share * turned.width, -turned.depth / 2) for share in _BACK_POINTS]
            gap = float(shapely.distance(shapely.points(back), self._faces).mean())
            lengthwise = (turned.depth > turned.width) == fixture.traits.backs_on_short_side
            return gap + (0.0 if lengthwise else _WRONG_WAY_ROUND)

        return min((box.turned(quarters) for quarters in range(4)), key=misfit)

    def _next(self, table: str, room: int | None = None) -> Record:
        """The next free row of a table. With a room, the row is also entered in that room's list."""
        number, rows = int(self.state["counts"][table]), self.state[table]
        if number == len(rows):
            raise InputError(f"The plan has too many {table}: {len(rows)} is the most. Keep one dwelling in it.")
        self.state["counts"][table] += 1
        if room is not None:
            listing, count = self.state["rooms"][room], f"{table.removesuffix('s')}_count"
            if listing[count] == MAX_IN_ROOM:
                name = self.floor.rooms[room - self._numbers[0]].name
                raise InputError(f'"{name}" has more than {MAX_IN_ROOM} {table}. Leave some out, or divide the room.')
            rows[number]["room"], listing[table][listing[count]] = room, number
            listing[count] += 1
        return rows[number]

    @staticmethod
    def _beside(box: Box, sign: int, reach: float) -> Polygon:
        depth = box.depth / 2 + reach
        return rectangle(box.point(0, sign * depth / 2), _unit(box.angle), box.width, depth)

    def room_at(self, point: Point, link: Link) -> int:
        if rooms := self.rooms_under(shapely.Point(point)):
            return rooms[0]
        place = f'({point[0]:.2f}, {point[1]:.2f}) on floor "{self.floor.name}"'
        raise InputError(f"The {link.type} ends at {place}, which is in no room. Move that end onto the floor.")


def add_link(link: Link, start: FloorPacker, end: FloorPacker) -> None:
    row = start._next("doors")
    row["x"], row["y"] = start.frame.inward(link.from_point)
    row["tip_x"], row["tip_y"] = start.frame.inward(link.to_point)
    row["rooms"] = start.room_at(link.from_point, link), end.room_at(link.to_point, link)
    row["alive"] = row["fixed"] = True
    row["leaf"], row["link"] = BARE, LINK_TYPES.index(link.type)
    row["floor"], row["far_floor"] = start.level, end.level
    row["ux"] = 1.0
    row["lengths"] = link.length, link.length if link.back_length is None else link.back_length
    row["rise"] = rise = end.floor.elevation - start.floor.elevation
    row["steps"] = steps_in(link, rise)
    row["stairlift"], row["has_cabin"] = link.stairlift, link.type == "lift" and link.width is not None


def steps_in(link: Link, rise: float) -> int:
    """The steps that the plan gives, or else as many as a stair's rise takes."""
    if link.steps is not None:
        return link.steps
    return max(round(abs(rise) / RISER), 1) if link.type == "stair" else 0


def _unit(degrees: float) -> Point:
    return math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
