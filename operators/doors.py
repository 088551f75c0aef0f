"""The door operators. A door that overlaps another or overruns its wall is refused on settling."""

from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from operators.operator import Operator
from operators.picking import doorway_side, movable_door
from plans.config.parameters import Length
from plans.kernel.clear_width import clear_width, has_fixed_part, like_for_like
from plans.kernel.geometry import TOUCH, clamp, fmax, from_local, to_local
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.doors import edit_door, hang, hinge_and_side, host_side, remove_door, renew_frame, seat_door
from plans.kernel.layout.wires import face_of, heading
from plans.kernel.measures.adjacency import room_beyond
from plans.kernel.random_numbers import below, between, chance, either_sign, random_step
from plans.kernel.records import as_box
from plans.kernel.tables import BARE, DOORS, MAX_GATES, NONE, ORDINARY, SLIDING, SWING
from plans.model.parts import DOOR_FRAME

_MOST_SIZES = 16
_NEEDED_SIZE_CHANCE = 0.4  # of the width that the occupant needs, and not a standard size
_WIDEN_CHANCE = 0.8  # of widening a door that is rebuilt anyway
_SLIDING_CHANCE = 0.3  # of a sliding leaf, where a door is hung anew
_BACK_CHANCE = 0.2  # that a door which has moved goes back to its old place, and keeps its new width
_SAME_WIDTH = 0.005  # m
_SAME_TIP = 0.1  # m: a leaf whose tip moves less hangs as it did
_ROUND_UP = 0.999  # added before `int`, to round up all but a trifle


class _DoorOperator(Operator):
    changes = DOORS


class _Sizing(_DoorOperator):
    """A new opening takes one of `sizes`, or just the width that the occupant needs."""

    sizes: Annotated[tuple[Length, ...], Field(min_length=1, max_length=_MOST_SIZES)] = (0.63, 0.73, 0.83, 0.93)

    def constants(self) -> Mapping[str, Any]:
        return {"widths": np.resize(np.array(self.sizes, float), _MOST_SIZES), "count": len(self.sizes)}


@compiled
def needed_opening(state: Record) -> float:
    """The opening that every member of the household gets through, rounded up to a centimetre."""
    widest = state.bodies[0].door
    for body in range(ORDINARY + 1, state.body_count):
        widest = fmax(widest, state.bodies[body].door)
    return int(100 * (widest + DOOR_FRAME) + _ROUND_UP) / 100


@compiled
def _any_size(state: Record, params: Record) -> float:
    return needed_opening(state) if chance(state) < _NEEDED_SIZE_CHANCE else params.widths[below(state, params.count)]


@compiled
def _good_size(state: Record, row: Record) -> float:
    """A door that is to be rebuilt anyway may as well suit the occupant."""
    return fmax(like_for_like(row), needed_opening(state)) if chance(state) < _WIDEN_CHANCE else like_for_like(row)


@compiled
def _any_leaf(state: Record, row: Record) -> None:
    hang(row, SLIDING if chance(state) < _SLIDING_CHANCE else SWING, either_sign(state), either_sign(state))


@compiled
def new_door(state: Record, floor: int) -> int:
    """Take a free row, or return NONE. The rows of the input's doors are kept for putting those doors back."""
    door = state.original.counts.doors
    while door < state.counts.doors and state.doors[door].alive:
        door += 1
    if door == MAX_GATES:
        return NONE
    row = edit_door(state, door)
    if door == state.counts.doors:
        state.counts.doors += 1
    row.alive, row.link, row.floor = True, NONE, floor
    row.rooms[0] = row.rooms[1] = NONE
    return door


class AddDoor(_Sizing):
    """Cut a door in a wall to a room that has none to this one."""

    @staticmethod
    @compiled
    def apply(state: Record, room: int, params: Record) -> bool:
        side, row = doorway_side(state, room), state.rooms[room]
        if side == NONE:
            return False
        for k in range(row.door_count):
            if room_beyond(state.doors[row.doors[k]], room) == face_of(state, side ^ 1):
                return False
        door = new_door(state, row.floor)
        if door == NONE:
            return False
        _, _, length = heading(state, side)
        if not seat_door(state, door, side, between(state, 0.0, length), _any_size(state, params)):
            return False
        hang(state.doors[door], SWING, either_sign(state), either_sign(state))
        return True


class RemoveDoor(_DoorOperator):
    """Wall up a door. Refused if it is a room's only way in."""

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        door = movable_door(state, room)
        if door == NONE:
            return False
        for side in range(2):
            row = state.rooms[state.doors[door].rooms[side]]
            if row.door_count + row.neighbour_count < 2:
                return False
        remove_door(state, door)
        return True


@compiled
def _step_along_wall(state: Record, door: int, reach: float) -> float:
    """A random step, or one that brings a jamb or the centre of a moved door back to where the input has it."""
    row, original = state.doors[door], state.original.doors[door]
    if row.altered and original.alive and chance(state) < _BACK_CHANCE:
        back, _ = to_local(as_box(row), original.x, original.y)
        return clamp(back + (row.half_width - original.half_width) * (below(state, 3) - 1), -reach, reach)
    return either_sign(state) * random_step(state, reach)


class MoveDoor(_DoorOperator):
    """Move a door along its wall by up to `reach`, and sometimes back to where it was."""

    reach: Length = 2.0

    @staticmethod
    @compiled
    def apply(state: Record, room: int, params: Record) -> bool:
        door = movable_door(state, room)
        if door == NONE:
            return False
        row = state.doors[door]
        side, along = host_side(state, row)
        x, y = row.x, row.y
        end, swing = hinge_and_side(row)
        along += _step_along_wall(state, door, params.reach)
        if side == NONE:
            return False
        width = 2 * row.half_width if row.altered else _good_size(state, row)
        if not seat_door(state, door, side, along, width):
            return False
        hang(row, row.leaf, end, swing)
        return abs(row.x - x) + abs(row.y - y) > TOUCH


@compiled
def _resize(state: Record, door: int, width: float) -> bool:
    """Give a door a new width. One jamb or the centre stays in place, as far as the wall allows."""
    row = state.doors[door]
    shift = (width / 2 - row.half_width) * (below(state, 3) - 1)
    side, along = host_side(state, row)
    if side != NONE:
        return seat_door(state, door, side, along + shift, width)
    # Masonry that is not a plain partition can still have its opening widened in place.
    edit_door(state, door)
    row.x, row.y = from_local(as_box(row), shift, 0.0)
    row.half_width = width / 2
    renew_frame(row)
    row.cover[0] = row.cover[1] = width - TOUCH
    return True


class ResizeDoor(_Sizing):
    """Widen or narrow a door, or replace one whose frame takes more than a usual frame does."""

    @staticmethod
    @compiled
    def apply(state: Record, room: int, params: Record) -> bool:
        door, width = movable_door(state, room), _any_size(state, params)
        if door == NONE or abs(clear_width(state.doors[door]) + DOOR_FRAME - width) < _SAME_WIDTH:
            return False
        row = state.doors[door]
        end, swing = hinge_and_side(row)
        if not _resize(state, door, width):
            return False
        hang(row, row.leaf, end, swing)
        return True


class RehangDoor(_DoorOperator):
    """Hang a door on its other jamb, swing it the other way, or make it slide where it has a clear run of wall."""

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        door = movable_door(state, room)
        if door == NONE or state.doors[door].leaf == BARE:
            return False
        row = edit_door(state, door)
        x, y = row.tip_x, row.tip_y
        width = _good_size(state, row)
        if (width > 2 * row.half_width + _SAME_WIDTH or has_fixed_part(row)) and not _resize(state, door, width):
            return False
        _any_leaf(state, row)
        return abs(row.tip_x - x) + abs(row.tip_y - y) > _SAME_TIP


class RelocateDoor(_DoorOperator):
    """Move a door to any wall of a room, even one to another neighbour."""

    @staticmethod
    @compiled
    def apply(state: Record, room: int, _: Record) -> bool:
        door, side = movable_door(state, room), doorway_side(state, room)
        if door == NONE or side == NONE:
            return False
        row = state.doors[door]
        _, _, length = heading(state, side)
        if not seat_door(state, door, side, between(state, 0.0, length), _good_size(state, row)):
            return False
        if row.leaf == BARE:
            hang(row, BARE, 1.0, 1.0)
        else:
            _any_leaf(state, row)
        return True
