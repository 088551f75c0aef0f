"""What building rules ask of thresholds, ramps and the entrance."""

from collections.abc import Mapping
from typing import Any

from criteria.context import Context
from criteria.criterion import Criterion, Measurement
from criteria.curve import Curve
from criteria.occupant import Slope
from plans.config.parameters import Length, Names
from plans.geometry.steps import ROLLED_OVER
from plans.kernel.clear_width import clear_width
from plans.kernel.geometry import fmax
from plans.kernel.jit import Record, compiled
from plans.kernel.layout.wires import ends_of
from plans.kernel.measures.crossing import rise_at, sill_at
from plans.kernel.measures.obstacles import TOLERANCE
from plans.kernel.tables import DOORS, NONE

_ROUNDING = 1e-4  # m


class Thresholds(Criterion):
    """No entrance, and no way between two of `rooms`, has more than `most` of sill and of step with no ramp."""

    rooms: Names = ("main", "kitchen", "bathroom", "wc", "corridor")
    most: Length = 0.02
    remedies = DOORS
    measured_in = "m"
    purpose = "so that no threshold is too high"

    def constants(self, context: Context, room: int | None) -> Mapping[str, Any]:
        wanted = context.mask(self.rooms)
        wanted[[number for number, each in enumerate(context.packed.rooms) if each.for_others]] = False
        return {"wanted": wanted}

    @staticmethod
    @compiled
    def measure(state: Record, _: int, params: Record) -> float:
        highest = 0.0
        for k in range(state.counts.doors):
            door = state.doors[k]
            one, other = door.rooms[0], door.rooms[1]
            is_asked = door.entrance or (one >= 0 and other >= 0 and params.wanted[one] and params.wanted[other])
            if door.alive and door.link == NONE and is_asked and not door.waived:
                is_bridged = door.ramp.run > 0 or door.ramp.has_lift
                height = sill_at(door) + (0.0 if is_bridged else rise_at(state, door))
                if height > highest:
                    highest, state.place.x, state.place.y = height, door.x, door.y
        for k in range(state.counts.walls):  # a step that is rolled over has no doorway, and a rule may still forbid it
            wall = state.walls[k]
            one, other = wall.faces[0], wall.faces[1]
            if wall.alive and wall.open and one >= 0 and other >= 0 and params.wanted[one] and params.wanted[other]:
                height = abs(state.rooms[one].level - state.rooms[other].level)
                if highest < height <= ROLLED_OVER:
                    ax, ay, bx, by = ends_of(state, 2 * k)
                    highest, state.place.x, state.place.y = height, (ax + bx) / 2, (ay + by) / 2
        return highest

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(self.most + _ROUNDING, zero_at=self.most + 0.2)

    def explain(self, measurement: Measurement) -> str:
        return f"the highest threshold or step is {measurement.value:.3f} m, and may be {self.most:.3f} m"


class Ramps(Criterion):
    """Each ramp is at most `slope` steep and at least `width` wide, with a `landing` after at most `longest_run`."""

    slope: Slope = 0.0833
    width: Length = 0.9
    landing: Length = 1.2
    longest_run: Length = 5
    measured_in, is_a_lack = "m", True

    def is_personal(self) -> bool:
        return False

    @staticmethod
    @compiled
    def measure(state: Record, _: int, params: Record) -> float:
        worst = 0.0
        for k in range(state.counts.doors):
            door = state.doors[k]
            ramp = door.ramp
            if door.alive and ramp.run > 0:
                lack = fmax(rise_at(state, door) / params.slope - ramp.run, ramp.longest_run - params.longest_run)
                lack = fmax(lack, fmax(params.width - ramp.width, params.landing - ramp.landing))
                if lack > fmax(worst, TOLERANCE):
                    worst, state.place.x, state.place.y = lack, door.x, door.y
        return worst

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_most(0, zero_at=2)

    def explain(self, measurement: Measurement) -> str:
        limits = f"1 in {1 / self.slope:.0f}, {self.width:.2f} m wide, landings of {self.landing:.2f} m"
        return f"a ramp misses by {measurement.value:.2f} m: {limits}" if measurement.value else "no ramp is at fault"


class EntranceWidth(Criterion):
    """An entrance is `clear` wide between its frame and its open leaf."""

    clear: Length = 0.83
    measured_in = "m"

    def is_personal(self) -> bool:
        return False

    @staticmethod
    @compiled
    def measure(state: Record, _: int, __: Record) -> float:
        widest = 0.0
        for k in range(state.counts.doors):
            door = state.doors[k]
            if door.entrance and clear_width(door) > widest:
                widest, state.place.x, state.place.y = clear_width(door), door.x, door.y
        return widest

    def curve(self, context: Context, room: int | None) -> Curve:
        return Curve.at_least(self.clear - TOLERANCE)

    def explain(self, measurement: Measurement) -> str:
        return f"the entrance is {measurement.value:.2f} m clear, needs {self.clear:.2f} m"
