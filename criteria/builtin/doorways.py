"""Doors' widths (Bouzoubaa 2017, IV.3.2.1.5)."""

from collections.abc import Mapping
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from criteria.context import Context
from criteria.criterion import Measurement, RoomCriterion
from criteria.curve import Curve
from plans.config.parameters import Length, Names
from plans.kernel.clear_width import clear_width
from plans.kernel.geometry import FAR, fmin
from plans.kernel.jit import Record, compiled
from plans.kernel.measures.adjacency import room_beyond
from plans.kernel.measures.obstacles import TOLERANCE
from plans.kernel.tables import CORRIDOR, DOORS, NONE

_MOST_SIZES = 16
_NO_DOOR = 10.0  # m: the width measured in a room that has no door of its own


@compiled
def _owns(state: Record, room: int, door: Record) -> bool:
    """Whether a door is graded with this room. Each is graded once, with the room that people would name it after."""
    if door.link != NONE:
        return False
    other = room_beyond(door, room)
    if other < 0:
        return True
    here, there = state.rooms[room], state.rooms[other]
    if here.locked != there.locked:
        return here.locked
    if here.private != there.private:
        return here.private
    if (here.type == CORRIDOR) != (there.type == CORRIDOR):
        return there.type == CORRIDOR
    return room >= other


class DoorWidth(RoomCriterion):
    """Each door is `clear` wide between its frame and its open leaf: by default, as wide as the occupant needs."""

    rooms: Names = ("all",)
    clear: Length | None = None
    remedies = DOORS
    measured_in = "m"
    purpose = "so that the doors of {room} are wide enough"

    def is_personal(self) -> bool:
        return self.clear is None

    @staticmethod
    @compiled
    def measure(state: Record, room: int, _: Record) -> float:
        narrowest = _NO_DOOR
        for k in range(state.rooms[room].door_count):
            door = state.doors[state.rooms[room].doors[k]]
            clear = clear_width(door)
            if clear < narrowest and _owns(state, room, door):
                narrowest = clear
                state.place.x, state.place.y, state.place.detail = door.x, door.y, door.entrance
        return narrowest

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_least((self.clear or context.occupant.door) - TOLERANCE)

    def explain(self, measurement: Measurement) -> str:
        if measurement.value == _NO_DOOR:
            return "no door of its own"
        door = "entrance door" if measurement.detail else "door"
        return f"{door} {measurement.value:.2f} m clear, needs {self.clear or measurement.context.occupant.door:.2f} m"


class DoorSizes(RoomCriterion):
    """Each indoor door's opening is one of the standard `sizes`: by default, those of NF P 01-005."""

    sizes: Annotated[tuple[Length, ...], Field(min_length=1, max_length=_MOST_SIZES)] = (0.63, 0.73, 0.83, 0.93)
    remedies = DOORS
    measured_in = "m"

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        return {"widths": np.resize(np.array(self.sizes, float), _MOST_SIZES)}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        worst = 0.0
        for k in range(state.rooms[room].door_count):
            door = state.doors[state.rooms[room].doors[k]]
            misfit = FAR
            for size in range(_MOST_SIZES):
                misfit = fmin(misfit, abs(2 * door.half_width - params.widths[size]))
            if misfit > worst and not door.fixed and _owns(state, room, door):
                worst = misfit
                state.place.x, state.place.y = door.x, door.y
        return worst

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(TOLERANCE, zero_at=0.05)

    def explain(self, measurement: Measurement) -> str:
        sizes = ", ".join(f"{size:g}" for size in self.sizes)
        return f"a door is {measurement.value:.2f} m off the nearest of {sizes} m"
