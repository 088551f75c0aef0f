"""The tasks of the kitchen: to turn before the counters, and to reach them."""

from collections.abc import Iterable, Mapping
from typing import Any

from criteria.context import Context
from criteria.criterion import Lacking, Measurement, Term
from criteria.task import Task
from plans.config.parameters import Length, Share
from plans.kernel.geometry import FAR, box_nearest, fmax, fmin, from_local, norm, segments_cross, set_box
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.fixtures import count_fixtures
from plans.kernel.measures import docking
from plans.kernel.measures.access import shortfall_at, space_shortfall
from plans.kernel.measures.circles import lay_spots_near, take_best_spot, usable_circle, usable_circle_near
from plans.kernel.measures.docking import NOT_THERE, STAND_OFF, dock_size, keep_dock
from plans.kernel.records import as_box
from plans.kernel.tables import COUNTER, NONE, STARTS

_BEFORE_A_COUNTER = 0.25  # m: the most between a turning circle and a counter
_ROUND_A_WALL = 0.5  # m
_COUNTER_STEP = 0.3  # m between the places from which a counter is reached for
_SIDEWAYS = 0.45  # m to either side of such a place
_OUT_OF_REACH = 0.2  # m: a place that lacks this much is of no use


@compiled
def _distance_in_sight(state: Record, room: int, row: Record, x: float, y: float) -> float:
    """The distance from a point to a counter, and some more if one of the room's walls stands between them."""
    near_x, near_y = box_nearest(as_box(row), x, y)
    distance = norm(near_x - x, near_y - y)
    for k in range(state.rooms[room].edge_count):
        edge = state.outlines[room].edges[k]
        end_x, end_y = from_local(edge, edge.length, 0.0)
        if not edge.open and segments_cross(x, y, near_x, near_y, edge.x, edge.y, end_x, end_y):
            return distance + _ROUND_A_WALL
    return distance


@compiled
def _nearest_counter(state: Record, room: int, x: float, y: float) -> tuple[int, float]:
    nearest, least = NONE, FAR
    for k in range(state.rooms[room].fixture_count):
        fixture = state.rooms[room].fixtures[k]
        row = state.fixtures[fixture]
        distance = _distance_in_sight(state, room, row, x, y) if row.type == COUNTER else FAR
        if distance < least:
            nearest, least = fixture, distance
    return nearest, least


@compiled
def _lack_of_place(state: Record, room: int, diameter: float) -> float:
    """What the circle in `state.place` lacks in size, and in nearness to a counter."""
    counter, distance = _nearest_counter(state, room, state.place.x, state.place.y)
    too_far = fmax(distance - diameter / 2 - _BEFORE_A_COUNTER, 0.0) if counter != NONE else 0.0
    return diameter - state.place.figure + too_far


@compiled
def _circle_before_counters(state: Record, room: int, diameter: float) -> tuple[float, float, float, float]:
    """The centre of the best circle before a counter, what it lacks, and the shortfall of the way to it."""
    place = state.place
    usable_circle(state, state.person, room, diameter, True)
    x, y, lack, way = place.x, place.y, _lack_of_place(state, room, diameter), place.detail
    if lack <= diameter - place.figure:
        return x, y, lack, way  # the room's best circle is near enough
    count = lay_spots_near(state, room, COUNTER, diameter / 2 + _BEFORE_A_COUNTER, diameter / 2)
    for _ in range(STARTS):
        start_x, start_y, clear = take_best_spot(state.scratch, count)
        if clear == 0 or lack + way <= space_shortfall(state, state.person, room):
            break
        usable_circle_near(state, state.person, room, start_x, start_y, diameter)
        if _lack_of_place(state, room, diameter) + place.detail < lack + way:
            x, y, lack, way = place.x, place.y, _lack_of_place(state, room, diameter), place.detail
    return x, y, lack, way


def _rooms_with_counters(context: Context) -> list[int]:
    return [room for room in context.select(["indoor"]) if "counter" in context.fixtures_in(room)]


class Cook(Task):
    """The occupant, if they cook, turns before the kitchen's counters. With none drawn, any circle in it will do."""

    doing, thing = "turn before the counters", "kitchen"

    def subjects(self, context: Context) -> list[int]:
        rooms = super().subjects(context)
        kitchens = [room for room in rooms if context.packed.rooms[room].type == "kitchen"]
        fitted = [room for room in _rooms_with_counters(context) if room in rooms]
        if not (kitchens or set(fitted) & set(context.select(["main"]))):
            return []  # a counter in a bathroom or a store makes no kitchen
        return [room for room in kitchens if room in fitted] or fitted or kitchens

    def terms(self, context: Context) -> Iterable[Term]:
        if not context.occupant.cooks:
            return []
        if self.subjects(context) and not _rooms_with_counters(context):
            context.note("The plan shows no kitchen counter, so the kitchen was judged by its turning circle alone.")
        return super().terms(context)

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        return {"diameter": context.occupant.turning}

    def wording(self, context: Context) -> tuple[str, str]:
        if _rooms_with_counters(context):
            return self.doing, "counters"
        return "turn in the kitchen", self.thing

    def unseen(self, context: Context) -> str | None:
        if self.subjects(context):
            return None
        return (
            'The plan has no kitchen. Give one of its rooms the type "kitchen", or draw the counters, '
            "or say `cooks = false` in the profile."
        )

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        if room == NONE:
            return NOT_THERE
        x, y, lack, way = _circle_before_counters(state, room, params.diameter)
        half_width, half_length = dock_size(state)
        set_box(state.scratch.dock, x, y, 1.0, 0.0, half_length, half_width)
        if count_fixtures(state, room, COUNTER):
            counter, _ = _nearest_counter(state, room, x, y)
            state.scratch.dock.ux, state.scratch.dock.uy = state.fixtures[counter].ux, state.fixtures[counter].uy
        state.place.figure, state.docks.count = FAR, 0
        keep_dock(state, lack, way, docking.SOUND)
        return lack + way


@compiled
def _area_out_of_reach(state: Record, row: Record, arm: float) -> float:
    """About how much of a counter is beyond an arm's length from where the body can stand, on either long side."""
    lengthwise = row.half_width >= row.half_depth
    half_length, half_depth = fmax(row.half_width, row.half_depth), fmin(row.half_width, row.half_depth)
    out = half_depth + state.bodies[state.person].passage / 2 + STAND_OFF
    steps, lost = int(2 * half_length / _COUNTER_STEP) + 1, 0.0
    for step in range(steps):
        depth = 2 * half_depth
        for side in (out, -out):
            lack = _OUT_OF_REACH
            for aside in (0.0, _SIDEWAYS, -_SIDEWAYS):
                along = half_length * ((2 * step + 1) / steps - 1) + aside
                if lack > 0 and depth > 0:
                    x, y = from_local(as_box(row), along if lengthwise else side, side if lengthwise else along)
                    lack = fmin(lack, shortfall_at(state, state.person, row.room, x, y))
            depth -= arm * (1 - lack / _OUT_OF_REACH)
        lost += fmax(depth, 0.0)
    return 2 * half_length * lost / steps


class ReachCounters(Lacking):
    """The occupant, if they cook, gets within an `arm`'s length of a `share` of the worktop.

    The planner measures this. Only once it has found a plan wanting does a search estimate it after each move.
    """

    arm: Length = 0.7
    share: Share = 0.81
    local = False
    purpose = "so that the occupant can reach the worktop"

    def subjects(self, context: Context) -> list[int]:
        rooms = _rooms_with_counters(context) if context.occupant.cooks and context.occupant.width else []
        return sorted(rooms, key=lambda room: context.packed.rooms[room].type != "kitchen")[:1]

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        if state.margins.worktop == 0:
            return 0.0
        whole = lost = 0.0
        for k in range(state.counts.fixtures):
            row = state.fixtures[k]
            if row.alive and row.type == COUNTER:
                whole += 4 * row.half_width * row.half_depth
                lost += _area_out_of_reach(state, row, params.arm)
        return fmax(lost / whole - fmax(1 - params.share - state.margins.worktop, 0.0), 0.0) if whole else 0.0

    def explain(self, measurement: Measurement) -> str:
        names = [measurement.context.name_of(room) for room in _rooms_with_counters(measurement.context)]
        return f"needs {self.share:.0%}" + (f" of that in {' and '.join(names)} together" if len(names) > 1 else "")
