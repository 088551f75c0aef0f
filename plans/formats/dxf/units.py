"""The unit of a drawing. Its header is often wrong, so the sizes of doors and rooms are the judge."""

import math
from statistics import median

import numpy as np
import shapely

from plans.formats.dxf.arcs import arcs_of
from plans.formats.dxf.layers import UNKNOWN, Sorted
from plans.model.parts import METRES_IN, Unit

HEADER_CODES: dict[Unit, int] = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}
_NAMES: dict[Unit, str] = {"in": "inches", "ft": "feet", "mm": "millimetres", "cm": "centimetres", "m": "metres"}
# The usual size in metres, and the factor by which it commonly varies.
_USUAL = {"doors": (0.82, 1.25), "rooms": (3.2, 1.6), "plan": (15.0, 2.5)}
_BENEFIT_OF_DOUBT = 4.0  # for the header, in squared deviations
_IMPLAUSIBLE = 16.0


def declared_unit(code: object) -> Unit | None:
    return next((unit for unit, known in HEADER_CODES.items() if known == code), None)


def choose_unit(marks: Sorted, declared: Unit | None, given: Unit | None, notes: list[str]) -> Unit:
    sizes = _sizes(marks)

    def oddness(unit: Unit) -> float:
        return sum(
            (math.log(size * METRES_IN[unit] / _USUAL[what][0]) / math.log(_USUAL[what][1])) ** 2
            for what, size in sizes.items()
        )

    likeliest = min(METRES_IN, key=lambda unit: oddness(unit) - _BENEFIT_OF_DOUBT * (unit == declared))
    unit = given or likeliest
    evidence = next((f"the {what} about {size * METRES_IN[unit]:.3g} m across" for what, size in sizes.items()), "")
    if given:
        doubt = f" That makes {evidence}: {_NAMES[likeliest]} fit better." if oddness(unit) > _IMPLAUSIBLE else ""
        notes.append(f"Read in {_NAMES[unit]}, as asked.{doubt if likeliest != given else ''}")
    elif unit == declared and oddness(unit) <= _IMPLAUSIBLE:
        notes.append(f"Read in {_NAMES[unit]}, as the file says.")
    elif evidence:
        header = f"The file says {_NAMES[declared]}" if declared else "The file gives no unit"
        notes.append(f"{header}. Read in {_NAMES[unit]}, which makes {evidence}. If that is wrong, give --units.")
    return unit


def _sizes(marks: Sorted) -> dict[str, float]:
    """Typical sizes in the drawing's own unit, the most telling first."""
    leaves = [mark for role in ("doors", "openings") for mark in marks[role]]
    built = marks["walls"] + marks["rooms"] or marks[UNKNOWN]
    corners = shapely.get_coordinates([mark.shape for mark in built])
    spread = float(np.ptp(np.percentile(corners, [2, 98], axis=0), axis=0).max()) if len(corners) else 0.0
    radii = [arc.radius for mark in leaves or marks[UNKNOWN][:5000] for arc in arcs_of(mark) if 75 < arc.sweep < 105]
    radii = [radius for radius in radii if leaves or spread / 60 < radius < spread / 3]
    sides = [math.sqrt(area.area) for mark in marks["rooms"] if (area := mark.area)]
    sizes = {"doors": _typical(radii), "rooms": _typical(sides), "plan": spread}
    return {what: size for what, size in sizes.items() if size > 1e-9}


def _typical(sizes: list[float]) -> float:
    """Handles, rounded corners and the swatches of a legend are left out."""
    least = np.percentile(sizes, 90) / 4 if sizes else 0.0
    return median([size for size in sizes if size >= least] or [0.0])
