"""Whether a body gets over the step and the sill at a door, or up a stair."""

from plans.kernel.jit import Native, Record, compiled
from plans.kernel.measures.obstacles import TOLERANCE
from plans.kernel.tables import BODY, NONE, STAIR, STATE

_HIGHEST_RISER = 0.2  # m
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
    is_gentle = row.ramp.has_lift or rise <= body.slope * row.ramp.run + _ROUNDING
    return is_gentle and row.ramp.width >= body.passage - TOLERANCE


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
