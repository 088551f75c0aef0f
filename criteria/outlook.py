"""Daylight and aspect (Bouzoubaa 2017, IV.3.2.1.4 and IV.3.2.2.3)."""

import math
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from criteria.criterion import Reading, RoomCriterion
from criteria.curve import Curve
from criteria.setting import Setting
from plans.kernel.adjacency import beyond
from plans.kernel.geometry import most
from plans.kernel.jit import Record, compiled
from plans.kernel.tables import BALCONY, NONE, WALLS
from plans.kernel.wires import face_of, heading
from plans.parameters import Length, Names
from plans.plan import OUTSIDE

_COMPASS = ("east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east")
_NO_FACADE = -2.0  # below any cosine
_REVEAL = 0.5  # a shorter piece of outer wall is the side of a recess, not a façade


def _compass_degrees(value: object) -> object:
    if not isinstance(value, str):
        return value
    names = [name.replace("-", "") for name in _COMPASS]
    word = value.casefold().replace("-", "").replace(" ", "")
    if word not in names:
        raise ValueError(f"write degrees anticlockwise from east, or one of {', '.join(_COMPASS)}")
    return 45.0 * names.index(word)


@compiled
def _is_outdoors(state: Record, face: int) -> bool:
    return face == OUTSIDE or (face >= 0 and state.rooms[face].type == BALCONY)


class Daylight(RoomCriterion):
    """A room has `width` of window or of door to the open air. In a plan with no windows, outer wall counts."""

    rooms: Names = ("main",)
    width: Length = 0.4
    remedies = WALLS
    measured_in = "m"

    def constants(self, setting: Setting, room: int | None) -> Mapping[str, Any]:
        glazed = any(floor.windows for floor in setting.packed.plan.floors)
        if not glazed:
            setting.note("The plan has no windows, so any outer wall is taken to give daylight.")
        return {"glazed": glazed}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, given: Record) -> float:
        row, width = state.rooms[room], 0.0
        for k in range(row.window_count):
            width += 2 * state.windows[row.windows[k]].half_width
        for k in range(row.door_count):
            door = state.doors[row.doors[k]]
            if not door.entrance and door.link == NONE and _is_outdoors(state, beyond(door, room)):
                width += 2 * door.half_width
        for k in range(0 if given.glazed else row.side_count):
            if _is_outdoors(state, face_of(state, row.sides[k] ^ 1)):
                width += heading(state, row.sides[k])[2]
        return width

    def curve(self, setting: Setting, room: int | None) -> Curve:
        return Curve.at_least(self.width, zero_at=0)

    def explain(self, reading: Reading) -> str:
        return f"{reading.value:.2f} m of opening to daylight, needs {self.width:.2f} m"


class Facing(RoomCriterion):
    """An outer wall faces `direction`, to `within` some degrees. The grade falls to 0 at a right angle."""

    direction: Annotated[float, BeforeValidator(_compass_degrees, json_schema_input_type=float | str)]
    within: Annotated[float, Field(ge=0, lt=90)] = 22.5
    remedies = WALLS

    def constants(self, setting: Setting, room: int | None) -> Mapping[str, Any]:
        north = setting.packed.plan.north
        if north is None:
            setting.note("The plan gives no north, so it is taken to be the top of the page.")
        x, y = setting.packed.frame.direction(self.direction - (north or 0.0))
        return {"x": x, "y": y}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, given: Record) -> float:
        row, best = state.rooms[room], _NO_FACADE
        for k in range(row.side_count):
            ux, uy, length = heading(state, row.sides[k])
            if length >= _REVEAL and _is_outdoors(state, face_of(state, row.sides[k] ^ 1)):
                best = most(best, uy * given.x - ux * given.y)
        return best

    def curve(self, setting: Setting, room: int | None) -> Curve:
        return Curve.at_least(math.cos(math.radians(self.within)), zero_at=0)

    def explain(self, reading: Reading) -> str:
        return f"{self._aspect(reading)}, should be within {self.within:g}°"

    def _aspect(self, reading: Reading) -> str:
        name = _COMPASS[round(self.direction / 45) % 8] if self.direction % 45 == 0 else f"{self.direction:g}°"
        if reading.value == _NO_FACADE:
            return f"it has no outer wall to face {name}"
        degrees = math.degrees(math.acos(max(min(reading.value, 1), -1)))
        return f"its nearest outer wall faces {degrees:.0f}° from {name}"


class NotFacing(Facing):
    """No outer wall faces `direction`: each is at a right angle to it or more, give or take `within` degrees."""

    def curve(self, setting: Setting, room: int | None) -> Curve:
        return Curve.at_most(math.sin(math.radians(self.within)), zero_at=1)

    def explain(self, reading: Reading) -> str:
        return f"{self._aspect(reading)}, should be at least {90 - self.within:g}°"
