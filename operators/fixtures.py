"""Move, shorten or take out one fixture, or replace a bath by a shower that can be rolled over."""

from operators.operator import Operator
from operators.picking import movable_fixture
from plans.config.parameters import Length
from plans.kernel.fixture_traits import is_plumbed, needs_wall
from plans.kernel.geometry import TOUCH, from_local, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.fixtures import edit_fixture, put_in_room, remove_fixture, seat_fixture
from plans.kernel.random_numbers import below, between, chance, either_sign, random_step
from plans.kernel.records import as_box
from plans.kernel.tables import BATHTUB, BED, FIXTURES, NONE, SHOWER

_SHOWER_SHIFT = 1.5  # in half widths of the bath: how far along its wall the shower may go
_LENGTHWISE_CHANCE = 0.7  # of a shower with its width along the wall
_TRIM_STEP = 0.05  # m
_MOST_TRIM = 1.2  # m in one move
_REGROW_CHANCE = 0.3  # of giving a counter back some length
_SHORTEST_COUNTER = 0.3  # m: a shorter piece goes altogether
_DEEPEST_COUNTER = 0.75  # m: a piece that is no longer than this either way has no length to trim


class ShiftFixture(Operator):
    """Move a fixture along its wall by up to `reach`. One that stands free, such as an island, moves either way."""

    reach: Length = 1.5
    changes = FIXTURES

    @staticmethod
    @compiled
    def apply(state: Record, room: int, params: Record) -> bool:
        fixture = movable_fixture(state, room)
        if fixture == NONE:
            return False
        row = edit_fixture(state, fixture)
        step = either_sign(state) * random_step(state, params.reach)
        x, y = row.x, row.y
        if row.backed or needs_wall(row):
            wanted_x, wanted_y = from_local(as_box(row), step, 0.0)
            return seat_fixture(state, fixture, wanted_x, wanted_y) and abs(row.x - x) + abs(row.y - y) > TOUCH
        row.x, row.y = from_local(as_box(row), step, 0.0) if below(state, 2) else from_local(as_box(row), 0.0, step)
        return True


class RelocateFixture(Operator):
    """Stand a fixture against any wall of its room."""

    changes = FIXTURES

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        fixture, row = movable_fixture(state, room), state.rooms[room]
        x, y = between(state, row.west, row.east), between(state, row.south, row.north)
        return fixture != NONE and seat_fixture(state, fixture, x, y)


class LevelShower(Operator):
    """Replace a bath by a level shower of `width` by `depth`, or a shower tray by a level one of its own size."""

    width: Length = 1.2
    depth: Length = 0.9
    changes = FIXTURES

    @staticmethod
    @compiled
    def apply(state: Record, room: int, params: Record) -> bool:
        fixture = movable_fixture(state, room)
        if fixture == NONE or (state.fixtures[fixture].type != SHOWER and state.fixtures[fixture].type != BATHTUB):
            return False
        row = edit_fixture(state, fixture)
        if state.original.fixtures[fixture].type == SHOWER:
            was_level, row.level = row.level, True
            return not was_level
        x, y = from_local(as_box(row), between(state, -_SHOWER_SHIFT, _SHOWER_SHIFT) * row.half_width, 0.0)
        lengthwise = chance(state) < _LENGTHWISE_CHANCE
        width, depth = (params.width, params.depth) if lengthwise else (params.depth, params.width)
        row.type, row.level = SHOWER, True
        row.half_width, row.half_depth = width / 2, depth / 2
        return seat_fixture(state, fixture, x, y)


class RemoveFixture(Operator):
    """Take out a toilet, a basin, a shower or a bath. The rule `keeps_fixtures` says which can be spared."""

    changes = FIXTURES

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        fixture = movable_fixture(state, room)
        if fixture == NONE or not is_plumbed(state.fixtures[fixture]):
            return False
        remove_fixture(state, fixture)
        return True


class TrimCounter(Operator):
    """Shorten a counter or one leg of an L or a U from either end, or take out a short piece."""

    changes = FIXTURES

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        count = state.rooms[room].fixture_count
        fixture = state.rooms[room].fixtures[below(state, count)] if count else NONE
        if fixture == NONE or not state.fixtures[fixture].trimmable:
            return False
        row, original = edit_fixture(state, fixture), state.original.fixtures[fixture]
        lengthwise = original.half_width >= original.half_depth
        half, was = (row.half_width, original.half_width) if lengthwise else (row.half_depth, original.half_depth)
        cut = _TRIM_STEP * (1 + int(random_step(state, _MOST_TRIM) / _TRIM_STEP))
        if chance(state) < _REGROW_CHANCE:
            cut = -cut
        if half - cut / 2 > was - TOUCH:
            return False
        if 2 * was <= _DEEPEST_COUNTER or 2 * half - cut < _SHORTEST_COUNTER:
            remove_fixture(state, fixture)
            return True
        shift = either_sign(state) * cut / 2
        if lengthwise:
            row.x, row.y = from_local(as_box(row), shift, 0.0)
            row.half_width -= cut / 2
        else:
            row.x, row.y = from_local(as_box(row), 0.0, shift)
            row.half_depth -= cut / 2
        # A leg of an L keeps within its old outline, from which it is cut.
        along, left = to_local(as_box(original), row.x, row.y)
        return not row.fixed or abs(along if lengthwise else left) + half - cut / 2 < was + TOUCH


class PlaceBed(Operator):
    """Stand a bed that the plan does not draw against any wall of a room, which need not be the room that has it."""

    changes = FIXTURES

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        row, chosen, seen = state.rooms[room], NONE, 0
        for fixture in range(state.original.counts.fixtures, state.counts.fixtures):
            if state.fixtures[fixture].assumed and state.fixtures[fixture].type == BED:
                seen += 1
                if below(state, seen) == 0:
                    chosen = fixture
        if chosen == NONE:
            return False
        put_in_room(state, chosen, room)
        state.fixtures[chosen].ux = state.fixtures[chosen].uy = 0.0  # no wall is preferred
        return seat_fixture(state, chosen, between(state, row.west, row.east), between(state, row.south, row.north))
