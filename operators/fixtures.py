"""Move a fixture, or replace a bath by a shower that can be rolled over."""

from operators.operator import Operator
from operators.picking import movable_fixture
from plans.config.parameters import Length
from plans.kernel.fixture_traits import needs_wall
from plans.kernel.geometry import TOUCH, from_local
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.fixtures import edit_fixture, seat_fixture
from plans.kernel.random_numbers import below, between, chance, either_sign, random_step
from plans.kernel.records import as_box
from plans.kernel.tables import BATHTUB, FIXTURES, NONE, SHOWER

_SHOWER_SHIFT = 1.5  # in half widths of the bath: how far along its wall the shower may go
_LENGTHWISE_CHANCE = 0.7  # of a shower with its width along the wall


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
