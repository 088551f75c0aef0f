"""The unit of a drawing. The header is often wrong, so the sizes of doors, walls and rooms decide."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

import numpy as np
import shapely

from plans.linework.arcs import Arc, arcs_of, with_leaves
from plans.linework.layers import STRAY_TEXTS, UNKNOWN, ByRole
from plans.linework.primitives import Primitive, as_complex, segments_of
from plans.model.doubts import Doubt
from plans.model.parts import METRES_IN, Unit

HEADER_CODES: dict[Unit, int] = {"in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6, "dm": 14}
_SURVEY_CODES: dict[object, Unit] = {21: "ft", 22: "in"}  # US survey units are two parts in a million longer
_NAMES: dict[Unit, str] = {
    "in": "inches",
    "ft": "feet",
    "mm": "millimetres",
    "cm": "centimetres",
    "dm": "decimetres",
    "m": "metres",
}
# The usual size in metres, and the factor by which it commonly varies.
_USUAL = {"doors": (0.82, 1.25), "rooms": (3.2, 1.6), "walls": (0.17, 2.0), "plan": (18.0, 2.8), "letters": (0.2, 2.2)}
# These are in squared deviations.
_HEADER_BONUS = 4.0
_RARE_UNIT_PENALTY = 4.0
_IMPLAUSIBLE = 16.0
_NEARLY_AS_LIKELY = 6.0
_MAX_TRIED = 3
_QUARTER_TURN = (75, 105)  # degrees
_EXTENT_PERCENTILES = (2, 98)  # leave out stray entities far from the plan
_LONGEST_LINES = 600  # among which the faces of walls are sought
_WALL_SLENDERNESS = (3, 200)  # the ratio of a wall's length to its thickness
_MIN_PAIRED_LINES = 6
_PARALLEL = 0.05  # the sine of the angle between two faces


@dataclass(frozen=True)
class OtherUnit:
    """A unit that a file may declare, but that a plan is never written in."""

    name: str
    metres: float


AnyUnit = Unit | OtherUnit
_OTHER_CODES: dict[object, OtherUnit] = {
    3: OtherUnit("miles", 1609.344),
    7: OtherUnit("kilometres", 1e3),
    8: OtherUnit("microinches", 2.54e-8),
    9: OtherUnit("mils", 2.54e-5),
    10: OtherUnit("yards", 0.9144),
    11: OtherUnit("ångströms", 1e-10),
    12: OtherUnit("nanometres", 1e-9),
    13: OtherUnit("microns", 1e-6),
    15: OtherUnit("decametres", 10.0),
    16: OtherUnit("hectometres", 100.0),
    23: OtherUnit("US survey yards", 3600 / 3937),
    24: OtherUnit("US survey miles", 6_336_000 / 3937),
}


def declared_unit(code: object) -> AnyUnit | None:
    """The unit of an $INSUNITS code. The astronomical ones count as none."""
    usual = next((unit for unit, known in HEADER_CODES.items() if known == code), None)
    return usual or _SURVEY_CODES.get(code) or _OTHER_CODES.get(code)


def metres_in(unit: AnyUnit) -> float:
    return unit.metres if isinstance(unit, OtherUnit) else METRES_IN[unit]


class UnitEvidence:
    """What the sizes of the things drawn say of the unit."""

    def __init__(self, primitives: ByRole, declared: AnyUnit | None) -> None:
        self._sizes = _sizes(primitives)
        self._declared = declared

    def likely_units(self) -> list[AnyUnit]:
        """List the likeliest unit, and after it any that are nearly as likely."""
        units: list[AnyUnit] = [*METRES_IN, *([self._declared] if isinstance(self._declared, OtherUnit) else [])]
        units.sort(key=self._cost)
        return [unit for unit in units[:_MAX_TRIED] if self._cost(unit) < self._cost(units[0]) + _NEARLY_AS_LIKELY]

    def note(self, unit: AnyUnit, is_given: bool) -> str:
        """Say which unit was used, and why."""
        sizes = (f"the {what} about {size * metres_in(unit):.3g} m across" for what, size in self._sizes.items())
        evidence = next(sizes, "no size that could be checked")
        likeliest, is_plausible = self.likely_units()[0], self._misfit(unit) <= _IMPLAUSIBLE
        if is_given and (is_plausible or likeliest == unit):
            return f"Read in {_name(unit)}, as asked."
        if is_given:
            return Doubt(f"Read in {_name(unit)}, as asked. That makes {evidence}: {_name(likeliest)} fit better.")
        if unit == self._declared and is_plausible:
            return f"Read in {_name(unit)}, as the file says."
        header = f"The file says {_name(self._declared)}" if self._declared else "The file gives no unit"
        text = f"{header}. Read in {_name(unit)}, which makes {evidence}. If that is wrong, give --units."
        return text if is_plausible and unit == likeliest else Doubt(text)

    def _misfit(self, unit: AnyUnit) -> float:
        return sum(_deviation(size * metres_in(unit), *_USUAL[what]) ** 2 for what, size in self._sizes.items())

    def _cost(self, unit: AnyUnit) -> float:
        if unit == self._declared:
            return self._misfit(unit) - _HEADER_BONUS
        return self._misfit(unit) + (_RARE_UNIT_PENALTY if unit == "dm" else 0.0)


def _name(unit: AnyUnit) -> str:
    return unit.name if isinstance(unit, OtherUnit) else _NAMES[unit]


def _deviation(size: float, usual: float, spread_factor: float) -> float:
    return math.log(size / usual) / math.log(spread_factor)


def _sizes(primitives: ByRole) -> dict[str, float]:
    """Typical sizes in the drawing's own unit, the most telling first."""
    door_lines = [primitive for role in ("doors", "openings") for primitive in primitives[role]]
    unnamed = primitives[UNKNOWN] or [each for each in primitives["ignore"] if each.text is None]
    built = primitives["walls"] + primitives["rooms"] or unnamed
    corners = shapely.get_coordinates([primitive.shape for primitive in built])
    spread = float(np.ptp(np.percentile(corners, _EXTENT_PERCENTILES, axis=0), axis=0).max()) if len(corners) else 0.0
    thickness = _wall_thickness(primitives["walls"] or unnamed)
    radii = _quarter_circles(arc for each in door_lines for arc in arcs_of(each)) or _quarter_circles(
        with_leaves(unnamed)
    )
    sides = [math.sqrt(area.area) for primitive in primitives["rooms"] if (area := primitive.area)]
    letters = [each.shape.length for role in ("labels", STRAY_TEXTS) for each in primitives[role]]
    sizes = {
        "doors": _typical(radii),
        "rooms": _typical(sides),
        "walls": thickness,
        "plan": spread,
        "letters": median(letters or [0.0]),
    }
    return {what: size for what, size in sizes.items() if size > 1e-12}


def _quarter_circles(arcs: Iterable[Arc]) -> list[float]:
    least, most = _QUARTER_TURN
    return [arc.radius for arc in arcs if least < arc.sweep < most]


def _wall_thickness(primitives: list[Primitive]) -> float:
    """Take the usual distance from each of the longest lines to the nearest that runs beside it."""
    ends = as_complex(segments_of(primitive.line for primitive in primitives))
    ends = ends[np.argsort(-abs(ends[:, 1] - ends[:, 0]), kind="stable")[:_LONGEST_LINES]]
    steps = (ends[:, 1] - ends[:, 0])[:, None]
    local = (ends.mean(axis=1) - ends[:, :1]) / steps  # each middle in the frame of each line, which is one long
    least, most = _WALL_SLENDERNESS
    beside = (abs(np.sin(np.angle(steps.T / steps))) < _PARALLEL) & (abs(local.real - 0.5) < 0.5)
    beside &= (abs(local.imag) > 1 / most) & (abs(local.imag) < 1 / least)
    distances = np.where(beside, abs(local.imag * steps), np.inf).min(axis=1, initial=np.inf)
    paired = np.isfinite(distances)
    if paired.sum() < _MIN_PAIRED_LINES:
        return 0.0
    return float(np.percentile(distances[paired], 50, weights=abs(steps[paired, 0]), method="inverted_cdf"))


def _typical(sizes: list[float]) -> float:
    """Take the median of the larger sizes, which leaves out handles, rounded corners and a legend's swatches."""
    least = np.percentile(sizes, 90) / 4 if sizes else 0.0
    return median([size for size in sizes if size >= least] or [0.0])
