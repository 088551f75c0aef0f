"""The unit of a drawing. The header is often wrong, so the sizes of doors and rooms decide."""

import math
from statistics import median

import numpy as np
import shapely

from plans.linework.arcs import arcs_of
from plans.linework.layers import UNKNOWN, ByRole
from plans.model.parts import METRES_IN, Unit

HEADER_CODES: dict[Unit, int] = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}
_NAMES: dict[Unit, str] = {"in": "inches", "ft": "feet", "mm": "millimetres", "cm": "centimetres", "m": "metres"}
# The usual size in metres, and the factor by which it commonly varies.
_USUAL = {"doors": (0.82, 1.25), "rooms": (3.2, 1.6), "plan": (15.0, 2.5)}
_HEADER_BONUS = 4.0  # in squared deviations
_IMPLAUSIBLE = 16.0  # in squared deviations
_QUARTER_TURN = (75, 105)  # degrees
_EXTENT_PERCENTILES = (2, 98)  # leave out stray entities far from the plan
_PLAN_TO_LEAF = (3, 60)  # how many times wider than a door's leaf a plan may be
_MAX_SEARCHED = 5000  # primitives, where no layer is named as doors


def declared_unit(code: object) -> Unit | None:
    return next((unit for unit, known in HEADER_CODES.items() if known == code), None)


def choose_unit(primitives: ByRole, declared: Unit | None, given: Unit | None, notes: list[str]) -> Unit:
    sizes = _sizes(primitives)

    def misfit(unit: Unit) -> float:
        return sum(_deviation(size * METRES_IN[unit], *_USUAL[what]) ** 2 for what, size in sizes.items())

    likeliest = min(METRES_IN, key=lambda unit: misfit(unit) - (_HEADER_BONUS if unit == declared else 0.0))
    unit = given or likeliest
    evidence = next((f"the {what} about {size * METRES_IN[unit]:.3g} m across" for what, size in sizes.items()), "")
    if given:
        doubt = f" That makes {evidence}: {_NAMES[likeliest]} fit better." if misfit(unit) > _IMPLAUSIBLE else ""
        notes.append(f"Read in {_NAMES[unit]}, as asked.{doubt if likeliest != given else ''}")
    elif unit == declared and misfit(unit) <= _IMPLAUSIBLE:
        notes.append(f"Read in {_NAMES[unit]}, as the file says.")
    elif evidence:
        header = f"The file says {_NAMES[declared]}" if declared else "The file gives no unit"
        notes.append(f"{header}. Read in {_NAMES[unit]}, which makes {evidence}. If that is wrong, give --units.")
    return unit


def _deviation(size: float, usual: float, spread_factor: float) -> float:
    return math.log(size / usual) / math.log(spread_factor)


def _sizes(primitives: ByRole) -> dict[str, float]:
    """Typical sizes in the drawing's own unit, the most telling first."""
    door_lines = [primitive for role in ("doors", "openings") for primitive in primitives[role]]
    built = primitives["walls"] + primitives["rooms"] or primitives[UNKNOWN]
    corners = shapely.get_coordinates([primitive.shape for primitive in built])
    spread = float(np.ptp(np.percentile(corners, _EXTENT_PERCENTILES, axis=0), axis=0).max()) if len(corners) else 0.0
    arcs = [arc for primitive in door_lines or primitives[UNKNOWN][:_MAX_SEARCHED] for arc in arcs_of(primitive)]
    min_sweep, max_sweep = _QUARTER_TURN
    radii = [arc.radius for arc in arcs if min_sweep < arc.sweep < max_sweep]
    if not door_lines:
        min_ratio, max_ratio = _PLAN_TO_LEAF
        radii = [radius for radius in radii if spread / max_ratio < radius < spread / min_ratio]
    sides = [math.sqrt(area.area) for primitive in primitives["rooms"] if (area := primitive.area)]
    sizes = {"doors": _typical(radii), "rooms": _typical(sides), "plan": spread}
    return {what: size for what, size in sizes.items() if size > 1e-9}


def _typical(sizes: list[float]) -> float:
    """Take the median of the larger sizes, which leaves out handles, rounded corners and a legend's swatches."""
    least = np.percentile(sizes, 90) / 4 if sizes else 0.0
    return median([size for size in sizes if size >= least] or [0.0])
