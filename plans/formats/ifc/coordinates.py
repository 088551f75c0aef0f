"""A model's length unit, placements and north."""

import math

import numpy as np
from ifcopenshell.util.unit import calculate_unit_scale, get_prefix_multiplier

from plans.formats.ifc.entities import Entity, Model, instances
from plans.formats.ifc.properties import folded, number, properties
from plans.model.parts import METRES_IN, Point, Unit

_UNIT_TOLERANCE = 1e-3  # relative
_PARALLEL = 0.999999  # the cosine between two axes


def metres_per_unit(model: Model) -> float | None:
    """Return the file's length unit in metres, or None where the file states none."""
    units = getattr(model.by_type("IfcProject")[0].UnitsInContext, "Units", None) or ()
    if not any(getattr(unit, "UnitType", None) == "LENGTHUNIT" for unit in units):
        return None
    return float(calculate_unit_scale(model))


def cad_unit(scale: float) -> Unit:
    return next(
        (unit for unit, metres in METRES_IN.items() if math.isclose(metres, scale, rel_tol=_UNIT_TOLERANCE)), "m"
    )


def metres_in(unit: Entity) -> float | None:
    """Return the size of a property's own length unit, or None if it is no length."""
    factor = 1.0
    while unit.is_a("IfcConversionBasedUnit"):
        factor *= unit.ConversionFactor.ValueComponent.wrappedValue
        unit = unit.ConversionFactor.UnitComponent
    return factor * get_prefix_multiplier(unit.Prefix) if unit.is_a("IfcSIUnit") and unit.Name == "METRE" else None


def north_of(model: Model) -> float | None:
    """Where a model is turned onto a map, the standard holds TrueNorth to be for information only."""
    # The model's x axis has the same bearing from the map's east as north has from the model's y.
    directions = [(each.XAxisOrdinate, each.XAxisAbscissa) for each in instances(model, "IfcMapConversion")]
    for owner in (*model.by_type("IfcProject"), *model.by_type("IfcSite")):
        conversion = properties(owner, "ePSet_MapConversion")  # IFC2X3 has no entity for it
        directions.append((number(conversion, "XAxisOrdinate"), number(conversion, "XAxisAbscissa")))
    contexts = model.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
    contexts = sorted(contexts, key=lambda context: folded(context.ContextType) != "model")
    directions += [context.TrueNorth.DirectionRatios[:2] for context in contexts if context.TrueNorth]
    return next((round(math.degrees(math.atan2(x or 0, y or 0)), 6) % 360 for x, y in directions if x or y), None)


def axes_matrix(axes: Entity | None) -> np.ndarray:
    """The 4 by 4 matrix of an IfcAxis2Placement, in the file's unit."""
    matrix = np.eye(4)
    if axes is not None:
        z = _unit_vector(getattr(axes, "Axis", None), (0, 0, 1))
        x = _unit_vector(axes.RefDirection, (1, 0, 0) if abs(z[0]) < _PARALLEL else (0, 1, 0))
        x = x - z * (x @ z)
        x /= np.linalg.norm(x) or 1.0
        matrix[:3] = np.column_stack([x, np.cross(z, x), z, (*axes.Location.Coordinates, 0.0)[:3]])
    return matrix


def _unit_vector(direction: Entity | None, default: tuple[int, int, int]) -> np.ndarray:
    vector = np.array((*direction.DirectionRatios, 0.0)[:3] if direction else default, float)
    return vector / (math.hypot(*vector) or 1.0)


class Placements:
    def __init__(self, scale: float) -> None:
        self.scale = scale
        self._known: dict[int, np.ndarray] = {}

    def to_world(self, element: Entity) -> np.ndarray:
        """Return the matrix from an element's own coordinates, in the file's unit, to the world's in metres."""
        return np.diag([self.scale] * 3 + [1.0]) @ self._matrix(element.ObjectPlacement)

    def origin(self, element: Entity) -> Point:
        x, y = self.to_world(element)[:2, 3].tolist()
        return x, y

    def x_axis(self, element: Entity) -> Point:
        """Return an element's x axis as seen from above, which is shorter than 1 where it slopes."""
        x, y = self._matrix(element.ObjectPlacement)[:2, 0].tolist()
        return x, y

    def y_axis(self, element: Entity) -> Point:
        x, y = self._matrix(element.ObjectPlacement)[:2, 1].tolist()
        return x, y

    def _matrix(self, placement: Entity | None) -> np.ndarray:
        if placement is None or not placement.is_a("IfcLocalPlacement"):
            return np.eye(4)
        if placement.id() not in self._known:
            parent = self._matrix(placement.PlacementRelTo)
            self._known[placement.id()] = parent @ axes_matrix(placement.RelativePlacement)
        return self._known[placement.id()]
