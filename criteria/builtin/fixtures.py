"""Whether fixtures can be got to and used."""

from collections.abc import Mapping
from typing import Any

from criteria.context import Context
from criteria.criterion import Measurement, RoomCriterion
from criteria.curve import Curve
from plans.kernel.fixture_traits import is_plumbed, is_used_along_front, is_used_from_front
from plans.kernel.geometry import FAR, box_overlap, fmax, fmin, from_local, set_box
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.fixtures import depth_in_walls, is_worked_on
from plans.kernel.measures.access import room_shortfall, shortfall_at, space_of, width_lacking
from plans.kernel.measures.obstacles import TOLERANCE, clearance
from plans.kernel.records import as_box
from plans.kernel.tables import CLEARANCES, COUNTER, NONE, ORDINARY, TOILET

_ELBOW = 0.35  # from the middle of a toilet to anything beside it
_OUT_OF_REACH = 0.5  # a room whose way in lacks this much is not one that the occupant will use
_FRONT, _RIGHT, _BACK, _LEFT = range(4)  # the sides of a fixture
_STAND_OFF = 0.005  # m between a body and the fixture that it uses
_STAND_BACK = 0.3  # the share of its leeway by which a member of the household stands further back
_LEAST_LEEWAY = 0.05  # m that any body may stand to one side
_FROM_CORNER = 0.3  # m: a user stands at least this far in from a fixture's corners
_COUNTER_END = 0.95  # m at each end of a counter that may lie in a corner, behind another run
_COUNTER_STEP = 0.5  # m: about the most between the places tried along a counter
_COUNTER_LEEWAY = 0.3  # m to either side of each of those places
_ROUND_UP = 0.99  # added before `int`, to round up all but a trifle
_TURNING_END = 0.5  # m at each end of a counter before which no turning circle is centred
_TURNING_STEPS = 4  # centres tried on each side of a counter's middle
_BACKED_BONUS = 2.0  # a counter against a wall counts as this many times as long as an island
_LEAST_GROWTH = 0.01  # m²: a room that has grown by more was refitted
_LEAST_SHIFT = 0.01  # m of open boundary that must be new for it to have moved
_ROUNDING = 1e-6  # m


@compiled
def _lack_before(state: Record, person: int, row: Record, side: int, along: float, leeway: float) -> float:
    """The shortfall of standing before one side of a fixture, at a point along that side or `leeway` from it."""
    is_flank = side == _RIGHT or side == _LEFT
    sign = -1.0 if side == _BACK or side == _LEFT else 1.0
    radius = state.bodies[person].passage / 2 + _STAND_OFF
    out = (row.half_width if is_flank else row.half_depth) + radius
    if person != ORDINARY:
        out += _STAND_BACK * leeway
    best = FAR
    for direction in (0.0, 1.0, -1.0):
        across = along + leeway * direction
        out_along, out_left = (out, across) if is_flank else (across, out)
        x, y = from_local(as_box(row), sign * out_along, sign * out_left)
        best = fmin(best, shortfall_at(state, person, row.room, x, y))
        if best == 0:
            break
    return best


@compiled
def _lack_at(state: Record, person: int, row: Record) -> float:
    """A toilet or a basin is used from its front, a counter all along its front, and anything else from any side."""
    spare = (state.bodies[person].passage - state.bodies[ORDINARY].passage) / 2 + _LEAST_LEEWAY
    if is_used_from_front(row):
        return _lack_before(state, person, row, _FRONT, 0.0, spare + fmax(row.half_width - _FROM_CORNER, 0.0))
    if is_used_along_front(row) and row.backed:
        reach = fmax(row.half_width - _COUNTER_END, 0.0)
        steps = int(reach / _COUNTER_STEP + _ROUND_UP)
        lack = 0.0
        for k in range(-steps, steps + 1):
            lack += _lack_before(state, person, row, _FRONT, reach * k / fmax(float(steps), 1.0), _COUNTER_LEEWAY)
        return lack / (2 * steps + 1)
    best = shortfall_at(state, person, row.room, row.x, row.y) if row.level else FAR
    for side in (_FRONT, _RIGHT, _BACK, _LEFT):
        if best > 0 and not (side == _BACK and row.backed):
            half_length = row.half_depth if side == _RIGHT or side == _LEFT else row.half_width
            leeway = fmax(half_length - _FROM_CORNER, 0.0) + spare
            best = fmin(best, _lack_before(state, person, row, side, 0.0, leeway))
    return best


class FixturesUsable(RoomCriterion):
    """An ordinary person can get to each fixture and stand before it."""

    stage = CLEARANCES
    measured_in, is_a_lack = "m", True
    purpose = "so that there is room to stand at the fixtures{place}"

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
                total += lack
                state.place.x, state.place.y = row.x, row.y
        return total

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=0.5)

    def explain(self, measurement: Measurement) -> str:
        return f"the space before its fixtures lacks {measurement.value:.2f} m in all for someone on foot"


@compiled
def _is_refitted(state: Record, room: int) -> bool:
    row = state.rooms[room]
    refitted = row.area > state.original.rooms[room].area + _LEAST_GROWTH
    for k in range(row.fixture_count):
        refitted |= is_worked_on(state.fixtures[row.fixtures[k]])
    return refitted


@compiled
def lack_of_elbow_room(state: Record, fixture: int) -> float:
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
        way_in = room_shortfall(state, state.person, room)
        if way_in >= _OUT_OF_REACH:
            return 0.0
        total = 0.0
        for k in range(state.rooms[room].fixture_count):
            fixture = state.rooms[room].fixtures[k]
            row = state.fixtures[fixture]
            if not (is_worked_on(row) or (params.kept and is_plumbed(row))):
                continue
            lack = _lack_at(state, state.person, row) - way_in
            if row.altered and row.type == TOILET:
                lack = fmax(lack, 0.0) + lack_of_elbow_room(state, fixture)
            if lack > _ROUNDING:
                total += lack
                state.place.x, state.place.y = row.x, row.y
        # The lack fades as the way in worsens. At a sharp limit, a search would keep the door just too narrow.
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
    return shifted > _LEAST_SHIFT


@compiled
def _main_counter(state: Record, room: int) -> int:
    """A room's longest counter, and rather one against a wall than an island, or NONE."""
    chosen, longest = NONE, 0.0
    for k in range(state.rooms[room].fixture_count):
        row = state.fixtures[state.rooms[room].fixtures[k]]
        length = row.half_width * (_BACKED_BONUS if row.backed else 1.0)
        if row.type == COUNTER and length > longest:
            chosen, longest = state.rooms[room].fixtures[k], length
    return chosen


class TurningAtCounter(FixturesUsable):
    """Where a room's open boundary has moved, the occupant can turn before its main counter.

    Otherwise a kitchen would gain its turning circle on paper, by renaming a patch of the next room's floor.
    """

    of_the_works = True
    purpose = "so that the occupant can turn before the counter{place}"

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        return {"diameter": context.occupant.turning}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        counter = _main_counter(state, room) if _has_moved_boundary(state, room) else NONE
        if counter == NONE:
            return 0.0
        row, widest = state.fixtures[counter], 0.0
        reach = fmax(row.half_width - _TURNING_END, 0.0)
        out = row.half_depth + params.diameter / 2 + TOLERANCE
        for k in range(-_TURNING_STEPS, _TURNING_STEPS + 1):
            x, y = from_local(as_box(row), reach * k / _TURNING_STEPS, out)
            widest = fmax(widest, 2 * clearance(space_of(state, room), x, y))
        state.place.x, state.place.y = row.x, row.y
        return width_lacking(params.diameter, widest) / 2

    def explain(self, measurement: Measurement) -> str:
        return f"with its boundary moved, the turning space before its counter lacks {measurement.value:.2f} m"
