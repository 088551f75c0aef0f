"""Rooms' shapes (Bouzoubaa 2017, IV.3.2.1.1, IV.3.2.1.7, IV.3.2.2.8 and IV.3.2.2.9)."""

import math
from collections.abc import Iterable, Mapping
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from criteria.context import Context
from criteria.criterion import Criterion, Measurement, RoomCriterion, Term
from criteria.curve import Curve
from plans.config.parameters import Names, suggestion
from plans.errors import InputError
from plans.kernel.geometry import FAR, edge_overlap, fmax, fmin, from_local, segment_distance
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.outline import contains
from plans.kernel.layout.wires import heading, next_side, origin
from plans.kernel.tables import BOX, WALLS
from plans.packing.boxes import covering_boxes

Angle = Annotated[float, Field(ge=0, le=360)]
_MOST_INTERVALS = 8
_MOST_BOXES = 32
_DETAIL = 0.08  # corners between walls shorter than this are details of the masonry
_INSET = 0.001  # m: how far inside a room the point lies that stands for it
_ROUNDING = 1e-6  # degrees
_FIVE_BY_ONE = 3 / math.sqrt(5)  # the perimeter of a rectangle of 5 by 1, over that of a square of its area


class NoOverlap(Criterion):
    """No room lies on another."""

    remedies = WALLS

    @staticmethod
    @compiled
    def measure(state: Record, _: int, __: Record) -> float:
        overlaps = 0.0
        for room in range(state.counts.rooms):
            row = state.rooms[room]
            if not row.alive:
                continue
            edge = state.outlines[room].edges[0]
            x, y = from_local(edge, edge.length / 2, _INSET)
            for other in range(state.counts.rooms):
                around = state.rooms[other]
                near = other != room and around.floor == row.floor and around.west < x < around.east
                if near and contains(state, other, x, y):
                    overlaps += 1
                    state.place.x, state.place.y = x, y
        return overlaps

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=1)

    def explain(self, measurement: Measurement) -> str:
        return f"{measurement.value:.0f} rooms lie inside another, and none should"


@compiled
def _corner_angle(state: Record, side: int) -> float:
    """The angle inside the room, in degrees, at the end of a side. Negative at a detail."""
    ux, uy, length = heading(state, side)
    wx, wy, onward = heading(state, next_side(state, side))
    if fmin(length, onward) < _DETAIL:
        return -1.0
    if next_side(state, side) == side ^ 1:
        return 270.0  # the tip of a stub is two square corners
    return 180.0 - math.degrees(math.atan2(ux * wy - uy * wx, ux * wx + uy * wy))


class LeastAngle(RoomCriterion):
    """No corner is sharper than `degrees`."""

    degrees: Angle = 60
    unit = 45.0
    remedies = WALLS
    measured_in = "°"

    @staticmethod
    @compiled
    def measure(state: Record, room: int, _: Record) -> float:
        sharpest = 180.0
        for k in range(state.rooms[room].side_count):
            side = state.rooms[room].sides[k]
            angle = _corner_angle(state, side)
            if 0 <= angle < sharpest:
                vertex = state.vertices[origin(state, side ^ 1)]
                sharpest = angle
                state.place.x, state.place.y = vertex.x, vertex.y
        return sharpest

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_least(self.degrees)

    def explain(self, measurement: Measurement) -> str:
        return f"sharpest corner {measurement.value:.0f}°, should be at least {self.degrees:.0f}°"


class Angles(RoomCriterion):
    """The share of corners whose angle lies in one of the `intervals`."""

    intervals: Annotated[tuple[tuple[Angle, Angle], ...], Field(min_length=1, max_length=_MOST_INTERVALS)] = (
        (85, 95),
        (175, 185),
        (265, 275),
    )
    remedies = WALLS

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        bounds = np.resize(np.sort(np.array(self.intervals, float)), (_MOST_INTERVALS, 2))
        return {"lows": bounds[:, 0] - _ROUNDING, "highs": bounds[:, 1] + _ROUNDING}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        corners = good = 0
        for k in range(state.rooms[room].side_count):
            angle = _corner_angle(state, state.rooms[room].sides[k])
            if angle >= 0:
                corners += 1
            for interval in range(_MOST_INTERVALS):
                if params.lows[interval] <= angle <= params.highs[interval]:
                    good += 1
                    break
        return good / corners if corners else 1.0

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_least(1, zero_at=0)

    def explain(self, measurement: Measurement) -> str:
        allowed = ", ".join(f"{low:g}-{high:g}°" for low, high in self.intervals)
        return f"{measurement.value:.0%} of corners are within {allowed}, and all should be"


class ReasonableShape(RoomCriterion):
    """The perimeter over that of a square of the same area: best at `ratio`, and 0 for a rectangle of 5 by 1."""

    ratio: Annotated[float, Field(ge=0.88)] = 1.0
    remedies = WALLS

    @staticmethod
    @compiled
    def measure(state: Record, room: int, _: Record) -> float:
        return state.rooms[room].perimeter / (4 * math.sqrt(state.rooms[room].area))

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(self.ratio, zero_at=self.ratio - 1 + _FIVE_BY_ONE)

    def explain(self, measurement: Measurement) -> str:
        return (
            f"perimeter {measurement.value:.2f} times that of a square of its area, should be at most {self.ratio:.2f}"
        )


@compiled
def _box_outside(state: Record, room: int, box: Record) -> float:
    """About how far a box must move to lie wholly in a room."""
    deepest, nearest = 0.0, FAR
    edges = state.outlines[room].edges
    for k in range(state.rooms[room].edge_count):
        edge, after = edges[k], edges[edges[k].next]
        deepest = fmax(deepest, edge_overlap(box, edge))
        nearest = fmin(nearest, segment_distance(box.x, box.y, edge.x, edge.y, after.x, after.y))
    return deepest if contains(state, room, box.x, box.y) else nearest + fmax(box.half_width, box.half_depth)


class ZoneOfInterest(Criterion):
    """Each of the plan's zones, or those named in `zones`, lies wholly in its room."""

    zones: Names = ()
    remedies = WALLS
    measured_in, is_a_lack = "m", True
    purpose = "so that {room} keeps the floor that it must have"

    def terms(self, context: Context) -> Iterable[Term]:
        zones = [zone for floor in context.packed.plan.floors for zone in floor.zones]
        names, wanted = {zone.name.casefold() for zone in zones}, {name.casefold() for name in self.zones}
        if unknown := wanted - names:
            name = min(unknown)
            raise InputError(f'the plan has no zone "{name}". {suggestion(name, names) if names else "Draw it first."}')
        numbers = {room.name: number for number, room in enumerate(context.packed.rooms)}
        for zone in zones:
            if not wanted or zone.name.casefold() in wanted:
                boxes, rows = covering_boxes(zone.outline)[:_MOST_BOXES], np.zeros(_MOST_BOXES, BOX)
                for box, row in zip(boxes, rows, strict=False):
                    box.store(row, context.packed.frame)
                constants = {"boxes": rows, "count": len(boxes)}
                yield Term(numbers[zone.room], Curve.at_most(0.001, zero_at=0.5), constants, zone.name)

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        outside = 0.0
        for k in range(params.count):
            outside = fmax(outside, _box_outside(state, room, params.boxes[k]))
        state.place.x, state.place.y = params.boxes[0].x, params.boxes[0].y
        return outside

    def explain(self, measurement: Measurement) -> str:
        return (
            f'zone "{measurement.term.label}" is {measurement.value:.2f} m out of the room, and should be wholly in it'
        )
