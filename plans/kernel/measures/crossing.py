"""Whether a body gets over the step and the sill at a door, or up a stair."""

from plans.kernel.geometry import fmax
from plans.kernel.jit import Native, Record, compiled
from plans.kernel.measures.obstacles import TOLERANCE
from plans.kernel.tables import BODY, NONE, STAIR, STATE

HIGHEST_STEP_LIFT = 1.3  # m
HIGHEST_WEDGE = 0.1  # m: a lower step needs no landing at its top, unless a rule asks for one
_HIGHEST_RISER = 0.2  # m
_LEAST_LANDING = 0.9  # m, for a body that has no length
LONGEST_RUN = 10.0  # m of slope without a landing, the most that any of the packs' rules allows
_ROUNDING = 1e-4  # m


@compiled
def rise_at(state: Record, row: Record) -> float:
    """How far apart in height the floors on the two sides of a door are."""
    if abs(row.step) > 0:  # NaN is not
        return abs(row.step)
    if row.rooms[0] < 0 or row.rooms[1] < 0:
        return 0.0
    return abs(state.rooms[row.rooms[0]].level - state.rooms[row.rooms[1]].level)


@compiled
def sill_at(row: Record) -> float:
    return row.threshold if row.threshold > 0 else 0.0


@compiled
def _is_bridged(ramp: Record, rise: float, body: Record) -> bool:
    sloped = rise - (HIGHEST_STEP_LIFT if ramp.has_lift else 0.0)
    if sloped > body.slope * ramp.run + _ROUNDING or ramp.width < body.passage - TOLERANCE:
        return False
    has_landings = ramp.landing >= fmax(body.length, _LEAST_LANDING) - TOLERANCE and ramp.longest_run <= LONGEST_RUN
    return has_landings or rise <= HIGHEST_WEDGE + _ROUNDING


@compiled
def can_cross(state: Record, body: Record, door: int) -> bool:
    row = state.doors[door]
    if row.waived or (row.stairlift and body.rides_stairlifts):
        return True
    if row.link != NONE:
        return (body.stairs or row.link != STAIR) and row.steps <= body.most_steps
    rise, sill = rise_at(state, row), sill_at(row)
    if rise + sill <= body.highest_upstand + _ROUNDING:
        return True
    if sill > body.highest_sill + _ROUNDING:
        return False
    if body.stairs and rise <= body.most_steps * _HIGHEST_RISER + _ROUNDING:
        return True
    return _is_bridged(row.ramp, rise, body)


@compiled
def _ask(state: Record, body: Record, door: int, for_the_rise: int) -> float:
    # One entry point, since each would be compiled apart.
    if for_the_rise:
        return rise_at(state, state.doors[door])
    return 1.0 if can_cross(state, body, door) else 0.0


_native = Native(_ask, float, STATE, BODY, int, int)


def barred_doors(state: Record, body: Record) -> set[int]:
    """The numbers of the doors and links that a body cannot cross."""
    doors = range(state["counts"]["doors"])
    return {door for door in doors if state["doors"][door]["alive"] and not _native(state, body, door, 0)}


def heights_at(state: Record, door: int) -> tuple[float, float]:
    """The step at a door, and its sill."""
    sill = float(state["doors"][door]["threshold"])
    return _native(state, state["bodies"][0], door, 1), sill if sill > 0 else 0.0
