"""Whether fixtures can be got to and used."""

from collections.abc import Mapping
from typing import Any

from criteria.context import Context
from criteria.criterion import Measurement, RoomCriterion
from criteria.curve import Curve
from plans.kernel.fixture_traits import is_plumbed, is_used_along_front, is_used_from_front
from plans.kernel.geometry import FAR, box_overlap, fmax, fmin, from_local, set_box
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.fixtures import depth_in_walls
from plans.kernel.measures.access import room_shortfall, shortfall_at, space_of, width_lacking
from plans.kernel.measures.obstacles import TOLERANCE, clearance
from plans.kernel.records import as_box
from plans.kernel.tables import CLEARANCES, COUNTER, NONE, ORDINARY, TOILET

_ELBOW = 0.35  # from the middle of a toilet to anything beside it
_OUT_OF_REACH = 0.5  # a room whose way in lacks this much is not one that the occupant will use


@compiled
def _lack_before(state: Record, b: int, row: Record, side: int, along: float, leeway: float) -> float:
    """The shortfall of standing before one side of a fixture (0 is its front), near a point along that side."""
    radius, best = state.bodies[b].passage / 2 + 0.005, FAR
    out = (row.half_width if side & 1 else row.half_depth) + radius + (0.3 * leeway if b != ORDINARY else 0.0)
    for k in range(3):
        across = along + leeway * (k if k < 2 else -1)
        out_along, out_left = (out, across) if side & 1 else (across, out)
        sign = -1.0 if side & 2 else 1.0
        x, y = from_local(as_box(row), sign * out_along, sign * out_left)
        best = fmin(best, shortfall_at(state, b, row.room, x, y))
        if best == 0:
            break
    return best


@compiled
def _lack_at(state: Record, b: int, row: Record) -> float:
    """A toilet or a basin is used from its front, a counter all along its front, and anything else from any side."""
    spare = (state.bodies[b].passage - state.bodies[ORDINARY].passage) / 2 + 0.05
    if is_used_from_front(row):
        return _lack_before(state, b, row, 0, 0.0, spare + fmax(row.half_width - 0.3, 0.0))
    if is_used_along_front(row) and row.backed:
        reach = fmax(row.half_width - 0.95, 0.0)  # its ends may lie in a corner, behind another run
        steps, lack = int(reach / 0.5 + 0.99), 0.0
        for k in range(-steps, steps + 1):
            lack += _lack_before(state, b, row, 0, reach * k / fmax(float(steps), 1.0), 0.3)
        return lack / (2 * steps + 1)
    best = shortfall_at(state, b, row.room, row.x, row.y) if row.level else FAR
    for side in range(4):
        if best > 0 and not (side == 2 and row.backed):
            leeway = fmax((row.half_depth if side & 1 else row.half_width) - 0.3, 0.0) + spare
            best = fmin(best, _lack_before(state, b, row, side, 0.0, leeway))
    return best


class FixturesUsable(RoomCriterion):
    """An ordinary person can get to each fixture and stand before it."""

    stage = CLEARANCES
    measured_in, is_a_lack = "m", True

    def is_personal(self) -> bool:
        return type(self) is not FixturesUsable

    def subjects(self, context: Context) -> list[int]:
        return [room for room in super().subjects(context) if context.fixtures_in(room)]

    @staticmethod
    @compiled
    def measure(state: Record, room: int, _: Record) -> float:
        total = 0.0
        for k in range(state.rooms[room].fixture_count):
            row = state.fixtures[state.rooms[room].fixtures[k]]
            lack = _lack_at(state, ORDINARY, row)
            if lack > 0:
                total, state.place.x, state.place.y = total + lack, row.x, row.y
        return total

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=0.5)

    def explain(self, measurement: Measurement) -> str:
        return f"the space before its fixtures lacks {measurement.value:.2f} m in all for someone on foot"


@compiled
def _is_refitted(state: Record, room: int) -> bool:
    row = state.rooms[room]
    refitted = row.area > state.original.rooms[room].area + 0.01
    for k in range(row.fixture_count):
        refitted |= state.fixtures[row.fixtures[k]].altered
    return refitted


@compiled
def _lack_of_elbow_room(state: Record, fixture: int) -> float:
    """How far walls and other fixtures reach into the width that someone seated on a toilet takes."""
    row, box = state.fixtures[fixture], state.scratch.box
    x, y = from_local(as_box(row), 0.0, row.half_depth / 2)
    set_box(box, x, y, row.ux, row.uy, _ELBOW, row.half_depth / 2)
    lack, room = depth_in_walls(state, row.room, box), state.rooms[row.room]
    for k in range(room.fixture_count):
        other = state.fixtures[room.fixtures[k]]
        if room.fixtures[k] != fixture and not other.level:
            lack += fmax(box_overlap(box, as_box(other)), 0.0)
    return lack


class NewFixturesUsable(FixturesUsable):
    """The occupant can use each moved fixture, and with `kept` the wet ones that stay in a room that was refitted."""

    kept: bool = False
    of_the_works = True

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        if not _is_refitted(state, room):
            return 0.0
        way_in, total = room_shortfall(state, state.person, room), 0.0
        for k in range(state.rooms[room].fixture_count if way_in < _OUT_OF_REACH else 0):
            row = state.fixtures[state.rooms[room].fixtures[k]]
            judged = row.altered or (params.kept and is_plumbed(row))
            lack = _lack_at(state, state.person, row) - way_in if judged else 0.0
            if row.altered and row.type == TOILET:
                lack = fmax(lack, 0.0) + _lack_of_elbow_room(state, state.rooms[room].fixtures[k])
            if lack > 1e-6:
                total, state.place.x, state.place.y = total + lack, row.x, row.y
        # It fades with the way in. At a sharp limit, a search would keep the door just too narrow.
        return total * fmax(1 - way_in / _OUT_OF_REACH, 0.0)

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve(((0.0, 1.0), (0.01, 0.7), (0.3, 0.3), (3.0, 0.0)))

    def explain(self, measurement: Measurement) -> str:
        return f"once refitted, the occupant's space before its fixtures lacks {measurement.value:.2f} m in all"


@compiled
def _has_moved_boundary(state: Record, room: int) -> bool:
    row, shifted = state.rooms[room], 0.0
    for k in range(row.side_count):
        shifted += state.walls[row.sides[k] >> 1].shifted
    return shifted > 0.01


@compiled
def _main_counter(state: Record, room: int) -> int:
    """The longest, and rather one against a wall than an island."""
    chosen, longest = NONE, 0.0
    for k in range(state.rooms[room].fixture_count):
        row = state.fixtures[state.rooms[room].fixtures[k]]
        length = row.half_width * (2.0 if row.backed else 1.0)
        if row.type == COUNTER and length > longest:
            chosen, longest = state.rooms[room].fixtures[k], length
    return chosen


class TurningAtCounter(FixturesUsable):
    """Where a room's open boundary has moved, the occupant can turn before its main counter.

    Otherwise a kitchen would gain its turning circle on paper, by renaming a patch of the next room's floor.
    """

    of_the_works = True

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        return {"diameter": context.occupant.turning}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        counter = _main_counter(state, room) if _has_moved_boundary(state, room) else NONE
        if counter == NONE:
            return 0.0
        row, widest = state.fixtures[counter], 0.0
        reach = fmax(row.half_width - 0.5, 0.0)
        for k in range(9):
            x, y = from_local(as_box(row), reach * (k - 4) / 4, row.half_depth + params.diameter / 2 + TOLERANCE)
            widest = fmax(widest, 2 * clearance(space_of(state, room), x, y))
        state.place.x, state.place.y = row.x, row.y
        return width_lacking(params.diameter, widest) / 2

    def explain(self, measurement: Measurement) -> str:
        return f"with its boundary moved, the turning space before its counter lacks {measurement.value:.2f} m"
