"""Lay a bathroom out afresh, or merge a WC into it."""

from operators.corridors import absorb_room
from operators.operator import Operator
from operators.picking import movable_side
from plans.config.parameters import Length
from plans.kernel.fixture_traits import is_plumbed
from plans.kernel.geometry import from_local
from plans.kernel.jit import Record, compiled
from plans.kernel.journal import set_add, set_clear
from plans.kernel.layout.doors import remove_door
from plans.kernel.layout.fixtures import count_fixtures, new_fixture, put_in_room, remove_fixture, seat_fixture
from plans.kernel.layout.wires import face_of
from plans.kernel.random_numbers import below, between, chance
from plans.kernel.tables import BASIN, BATHROOM, BATHTUB, FIXTURES, NONE, SHOWER, TOILET, WC

_TOILET_SIZE, _BASIN_SIZE, _BATH_SIZE = (0.38, 0.6), (0.55, 0.42), (1.7, 0.7)  # m along the wall, and out from it
_LIFT_CHANCE = 0.5  # that each fixture is placed afresh
_ADD_CHANCE = 0.5  # that a type which the room lacks is added
_RENEW_CHANCE = 0.7  # that a fixture which moves anyway is replaced by one of the standard size
_TURN_CHANCE = 0.4  # of a shower with its short side on the wall
_ANYWHERE_CHANCE = 0.4  # of a place anywhere along a wall, and not by a corner
_TOILET_FROM_CORNER = 0.41  # m to its middle
_BASIN_FROM_CORNER = 0.42  # m to its middle, so that a chair can face it
_WALL_UP_CHANCE = 0.7  # that one of a merged room's two doors is walled up


@compiled
def _anyone_takes_baths(state: Record) -> bool:
    for body in range(state.body_count):
        if state.bodies[body].takes_baths:
            return True
    return False


@compiled
def _renew(state: Record, row: Record, kind: int, params: Record) -> None:
    """Make a fixture a new one of a type, in the standard size."""
    width, depth = (params.depth, params.width) if chance(state) < _TURN_CHANCE else (params.width, params.depth)
    if kind != SHOWER:
        width, depth = _TOILET_SIZE if kind == TOILET else _BASIN_SIZE if kind == BASIN else _BATH_SIZE
    row.type, row.level, row.half_width, row.half_depth = kind, kind == SHOWER, width / 2, depth / 2


@compiled
def _seat_anywhere(state: Record, fixture: int) -> bool:
    """Seat a fixture on a wall drawn at random, most often as near to a corner as it can be used."""
    row = state.fixtures[fixture]
    edge = state.outlines[row.room].edges[below(state, state.rooms[row.room].edge_count)]
    along = _TOILET_FROM_CORNER if row.type == TOILET else _BASIN_FROM_CORNER if row.type == BASIN else 0.0
    if chance(state) < _ANYWHERE_CHANCE:
        along = between(state, along, edge.length - along)
    x, y = from_local(edge, along if below(state, 2) else edge.length - along, row.half_depth)
    row.ux, row.uy = edge.ux, edge.uy
    return seat_fixture(state, fixture, x, y)


@compiled
def _add_what_is_missing(state: Record, room: int, washing: int, params: Record) -> None:
    """Add to the scratch queue, by chance, a new fixture of each type that a room could have and has not."""
    has_washing = count_fixtures(state, room, SHOWER) + count_fixtures(state, room, BATHTUB) > 0
    for kind in (washing, TOILET, BASIN):
        is_missing = count_fixtures(state, room, kind) == 0
        if kind == washing:
            is_missing = not has_washing and state.rooms[room].type == BATHROOM
        if is_missing and chance(state) < _ADD_CHANCE:
            fixture = new_fixture(state, room, kind)
            if fixture != NONE:
                _renew(state, state.fixtures[fixture], kind, params)
                set_add(state.scratch.queue, fixture)


class RefitBathroom(Operator):
    """Place some of the fixtures of a bathroom or a WC afresh, all in one move, and add some that it lacks.

    A bath or a tray that is placed afresh becomes a level shower of `width` by `depth`, or a bath for one who takes
    baths.
    """

    width: Length = 1.2
    depth: Length = 0.9
    changes = FIXTURES

    @staticmethod
    @compiled
    def apply(state: Record, room: int, params: Record) -> bool:
        listing, lifted = state.rooms[room], state.scratch.queue
        if listing.locked or not (listing.type == BATHROOM or listing.type == WC):
            return False
        washing = BATHTUB if _anyone_takes_baths(state) and below(state, 2) else SHOWER
        set_clear(lifted)
        for k in range(listing.fixture_count):
            row = state.fixtures[listing.fixtures[k]]
            if is_plumbed(row) and not row.fixed and chance(state) < _LIFT_CHANCE:
                set_add(lifted, listing.fixtures[k])
        _add_what_is_missing(state, room, washing, params)
        for k in range(lifted.count):
            remove_fixture(state, lifted.items[k])
        first = below(state, lifted.count)
        for k in range(lifted.count):
            fixture = lifted.items[(first + k) % lifted.count]
            row = state.fixtures[fixture]
            put_in_room(state, fixture, room)
            if row.type == SHOWER or row.type == BATHTUB:
                _renew(state, row, washing, params)
            elif chance(state) < _RENEW_CHANCE:
                _renew(state, row, row.type, params)
            if not _seat_anywhere(state, fixture):
                return False
        return lifted.count > 0


class MergeWc(Operator):
    """Take down the partition between a WC and the bathroom next to it. The bathroom gets the WC's fixtures."""

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        side = movable_side(state, room)
        if side == NONE:
            return False
        other = face_of(state, side ^ 1)
        kept, gone = (room, other) if state.rooms[room].type == BATHROOM else (other, room)
        bathroom, wc = state.rooms[kept], state.rooms[gone]
        if bathroom.type != BATHROOM or wc.type != WC or wc.zoned:
            return False
        absorb_room(state, kept, gone)
        wc.alive = False
        for fixture in range(state.counts.fixtures):
            if state.fixtures[fixture].room == gone and state.fixtures[fixture].alive:
                put_in_room(state, fixture, kept)
        closed = wc if below(state, 2) else bathroom
        if closed.door_count and chance(state) < _WALL_UP_CHANCE:
            door = closed.doors[below(state, closed.door_count)]
            if not state.doors[door].fixed:
                remove_door(state, door)
        return True
