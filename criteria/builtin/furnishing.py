"""Whether rooms can be lived in: doors that open, and space for a bed."""

from collections.abc import Mapping
from typing import Any

from criteria.context import Context
from criteria.criterion import Measurement, RoomCriterion
from criteria.curve import Curve
from plans.config.parameters import Length, Names
from plans.kernel.geometry import (
    box_corner,
    box_distance_squared,
    box_overlap,
    fmax,
    fmin,
    from_local,
    set_box,
)
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.doors import swings_into
from plans.kernel.layout.fixtures import depth_in_walls
from plans.kernel.measures.access import space_of
from plans.kernel.measures.free_floor import depth_in_swing
from plans.kernel.records import as_box
from plans.kernel.tables import BED, CLEARANCES, DOORS, FIXTURES, WALLS

_GRAZE = 0.012  # a leaf may pass this close
_BEFORE_A_DOOR = 0.8  # m of floor that furniture leaves free
_HALF_LEAF = 0.5  # m: one leaf of a wide glazed door is enough to go out by
_HALF_OPEN = 0.7  # about the sine of 45 degrees
_SWING_REACH = 2.2  # in half widths of a door: an obstacle further from the hinge is clear of the leaf
_THIN = 0.01  # m: a piece with less half depth is a wall face, and so a single segment
_BED_FITS = 0.01  # m: a smaller lack is none


@compiled
def _depth_of_other_leaf(door: Record, face: float, other: Record) -> float:
    """How deep another door's leaf reaches into a door's swing, whether wide open or half open."""
    ax, ay = other.tip_x - other.hinge_x, other.tip_y - other.hinge_y
    bx, by = (-ay, ax) if ax * (other.y - other.hinge_y) > ay * (other.x - other.hinge_x) else (ay, -ax)
    half_x, half_y = other.hinge_x + _HALF_OPEN * (ax + bx), other.hinge_y + _HALF_OPEN * (ay + by)
    wide_open = depth_in_swing(door, face, _GRAZE, other.hinge_x, other.hinge_y, other.tip_x, other.tip_y)
    return fmax(wide_open, depth_in_swing(door, face, _GRAZE, other.hinge_x, other.hinge_y, half_x, half_y))


@compiled
def _swing_clash(state: Record, room: int, number: int) -> float:
    """The summed depths to which obstacles and other leaves reach into a door's swing."""
    door, space = state.doors[number], space_of(state, room)
    clash = 0.0
    face = door.face[0 if door.rooms[0] == room else 1]
    for k in range(space.head.piece_count):
        piece, deepest = space.pieces[k], 0.0
        if box_distance_squared(piece, door.hinge_x, door.hinge_y) < (_SWING_REACH * door.half_width) ** 2:
            edge_count = 4 if piece.half_depth > _THIN else 1
            for corner in range(edge_count):
                (x0, y0), (x1, y1) = box_corner(piece, corner), box_corner(piece, corner + 1)
                deepest = fmax(deepest, depth_in_swing(door, face, _GRAZE, x0, y0, x1, y1))
        clash += deepest
    for k in range(space.head.landing_count):
        landing = space.head.landings[k]
        other = state.doors[landing >> 1]
        if landing >> 1 != number and swings_into(other) == other.rooms[landing & 1]:
            clash += _depth_of_other_leaf(door, face, other)
    return clash


class SwingsClear(RoomCriterion):
    """No door that opens into the room hits a wall, a fixture or another door."""

    stage = CLEARANCES
    measured_in, is_a_lack = "m", True
    purpose = "so that no door hits anything{place}"

    def is_personal(self) -> bool:
        return False

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        return {"only_altered": False}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        total = 0.0
        for k in range(state.rooms[room].door_count):
            number = state.rooms[room].doors[k]
            door = state.doors[number]
            counts = (door.altered or not params.only_altered) and swings_into(door) == room
            clash = _swing_clash(state, room, number) if counts else 0.0
            if clash > 0:
                total += clash
                state.place.x, state.place.y = door.x, door.y
        return total

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0.01, zero_at=0.3)

    def explain(self, measurement: Measurement) -> str:
        return f"a door's swing runs {measurement.value:.2f} m into a wall, a fixture or another door, and should not"


class NewSwingsClear(SwingsClear):
    """No door that was moved, resized or rehung hits a wall, a fixture or another door."""

    of_the_works = True

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        return {"only_altered": True}


@compiled
def depth_in_doorways(state: Record, room: int, box: Record) -> float:
    """How deep a box reaches into the floor before a room's doors, or into its fixtures."""
    row, way = state.rooms[room], state.scratch.line
    deepest = 0.0
    for k in range(row.door_count):
        door = state.doors[row.doors[k]]
        half_width = fmin(door.half_width, _HALF_LEAF)
        set_box(way, door.x, door.y, door.ux, door.uy, half_width, door.half_depth + _BEFORE_A_DOOR)
        deepest = fmax(deepest, box_overlap(box, way))
    for k in range(row.fixture_count):
        deepest = fmax(deepest, box_overlap(box, as_box(state.fixtures[row.fixtures[k]])))
    return deepest


class RoomForBed(RoomCriterion):
    """A bed of `width` by `length` can stand against a wall, clear of the doors, with a `passage` along one side."""

    rooms: Names = ("bedroom", "room")
    width: Length = 1.4
    length: Length = 2.0
    passage: Length = 0.6
    remedies = WALLS | DOORS | FIXTURES
    measured_in, is_a_lack = "m", True
    purpose = "so that a bed still fits{place}"

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        row, box = state.rooms[room], state.scratch.claim
        for k in range(row.fixture_count):
            if state.fixtures[row.fixtures[k]].type == BED:
                return 0.0
        best, span = params.width, params.width + params.passage
        for k in range(row.edge_count):
            edge = state.outlines[room].edges[k]
            if edge.open or edge.length <= params.width / 2:
                continue
            for share in (0.0, 0.5, 1.0):  # in each corner, and in the middle of the wall
                start = (edge.length - span) * share
                for passage_before in (0.0, params.passage):
                    x, y = from_local(edge, start + params.width / 2 + passage_before, params.length / 2)
                    set_box(box, x, y, edge.ux, edge.uy, params.width / 2, params.length / 2)
                    lack = depth_in_doorways(state, room, box)
                    if lack < best:
                        # The passage may cross a doorway, but like the bed it has to clear the walls.
                        box.x, box.y = from_local(edge, start + span / 2, params.length / 2)
                        box.half_width = span / 2
                        best = fmin(best, fmax(lack, depth_in_walls(state, room, box)))
                    if best < _BED_FITS:
                        return 0.0
        return best

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=0.5)

    def explain(self, measurement: Measurement) -> str:
        bed = f"a bed of {self.width:.2f} by {self.length:.2f} m and its passage"
        return f"lacks {measurement.value:.2f} m for {bed}" if measurement.value else f"has room for {bed}"
