"""Daylight and aspect (Bouzoubaa 2017, IV.3.2.1.4 and IV.3.2.2.3)."""

import math
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from criteria.context import Context
from criteria.criterion import Measurement, RoomCriterion
from criteria.curve import Curve
from plans.config.parameters import Length, Names
from plans.kernel.geometry import fmax
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.wires import face_of, heading
from plans.kernel.measures.adjacency import room_beyond
from plans.kernel.tables import BALCONY, NONE, WALLS
from plans.model.plan import OUTSIDE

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
    purpose = "so that there is daylight{place}"

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        glazed = any(floor.windows for floor in context.packed.plan.floors)
        if not glazed:
            context.note("The plan has no windows, so any outer wall is taken to give daylight.")
        return {"glazed": glazed}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        row, width = state.rooms[room], 0.0
        for k in range(row.window_count):
            width += 2 * state.windows[row.windows[k]].half_width
        for k in range(row.door_count):
            door = state.doors[row.doors[k]]
            if not door.entrance and door.link == NONE and _is_outdoors(state, room_beyond(door, room)):
                width += 2 * door.half_width
        if not params.glazed:
            for k in range(row.side_count):
                if _is_outdoors(state, face_of(state, row.sides[k] ^ 1)):
                    _, _, length = heading(state, row.sides[k])
                    width += length
        return width

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_least(self.width, zero_at=0)

    def explain(self, measurement: Measurement) -> str:
        return f"{measurement.value:.2f} m of opening to daylight, needs {self.width:.2f} m"


class Facing(RoomCriterion):
    """An outer wall faces `direction`, to `within` some degrees. The grade falls to 0 at a right angle."""

    direction: Annotated[float, BeforeValidator(_compass_degrees, json_schema_input_type=float | str)]
    within: Annotated[float, Field(ge=0, lt=90)] = 22.5
    remedies = WALLS
    purpose = "so that the windows{place} face the right way"

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        north = context.packed.plan.north
        if north is None:
            context.note("The plan gives no north, so it is taken to be the top of the page.")
        x, y = context.packed.frame.direction(self.direction - (north or 0.0))
        return {"x": x, "y": y}

    @staticmethod
    @compiled
    def measure(state: Record, room: int, params: Record) -> float:
        """The cosine of the angle between the direction and the outer wall that comes nearest to facing it."""
        row, best = state.rooms[room], _NO_FACADE
        for k in range(row.side_count):
            ux, uy, length = heading(state, row.sides[k])
            if length >= _REVEAL and _is_outdoors(state, face_of(state, row.sides[k] ^ 1)):
                best = fmax(best, uy * params.x - ux * params.y)
        return best

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_least(math.cos(math.radians(self.within)), zero_at=0)

    def explain(self, measurement: Measurement) -> str:
        return f"{self._aspect(measurement)}, should be within {self.within:g}°"

    def _aspect(self, measurement: Measurement) -> str:
        name = _COMPASS[round(self.direction / 45) % 8] if self.direction % 45 == 0 else f"{self.direction:g}°"
        if measurement.value == _NO_FACADE:
            return f"it has no outer wall to face {name}"
        degrees = math.degrees(math.acos(max(min(measurement.value, 1), -1)))
        return f"its nearest outer wall faces {degrees:.0f}° from {name}"


class NotFacing(Facing):
    """No outer wall faces `direction`: each is at a right angle to it or more, give or take `within` degrees."""

    purpose = "so that the windows{place} face the right way"

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(math.sin(math.radians(self.within)), zero_at=1)

    def explain(self, measurement: Measurement) -> str:
        return f"{self._aspect(measurement)}, should be at least {90 - self.within:g}°"
