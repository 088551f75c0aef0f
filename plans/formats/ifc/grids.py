"""Placements at the crossings of a grid, which the mesher does not follow."""

import numpy as np

from plans.formats.ifc.coordinates import Placements
from plans.formats.ifc.entities import Entity, Model
from plans.formats.ifc.notes import NoteCounter

_PARALLEL = 1e-9  # the sine between two axes


def resolve_grid_placements(model: Model, placements: Placements, notes: NoteCounter) -> None:
    """Replace each grid placement in the model by the local placement that it comes to."""
    for placement in model.by_type("IfcObjectPlacement"):
        if placement.is_a("IfcLocalPlacement"):
            continue
        local = _as_local(model, placement, placements) if placement.is_a("IfcGridPlacement") else None
        if local is None:
            sentence = "Could not follow {} along a curve, so something may be misplaced. Export it without its grid."
            notes.add_doubt("placement", sentence)
            continue
        for user in model.get_inverse(placement):
            setattr(user, "ObjectPlacement" if user.is_a("IfcProduct") else "PlacementRelTo", local)


def _as_local(model: Model, placement: Entity, placements: Placements) -> Entity | None:
    origin, towards = _crossing(placement.PlacementLocation), placement.PlacementRefDirection
    axis = placement.PlacementLocation.IntersectingAxes[0]
    grid = next(iter((*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)), None)
    if origin is None or grid is None:
        return None
    x = np.array((1.0, 0.0))
    if towards and towards.is_a("IfcDirection"):
        x = np.array(towards.DirectionRatios[:2])
    elif towards and (other := _crossing(towards)) is not None:
        x = (other - origin)[:2]
    matrix = placements.to_world(grid)[:3] / placements.scale
    axes = model.create_entity(
        "IfcAxis2Placement3D",
        model.create_entity("IfcCartesianPoint", (matrix @ (*origin, 1.0)).tolist()),
        model.create_entity("IfcDirection", matrix[:, 2].tolist()),
        model.create_entity("IfcDirection", (matrix[:, :2] @ x).tolist()),
    )
    return model.create_entity("IfcLocalPlacement", None, axes)


def _crossing(intersection: Entity) -> np.ndarray | None:
    """Return where two straight axes cross, each moved to its left by its offset. A third offset is a height."""
    offsets = (*(intersection.OffsetDistances or ()), 0.0, 0.0, 0.0)
    normals, distances = [], []
    for axis, offset in zip(intersection.IntersectingAxes, offsets, strict=False):
        if (ends := _ends(axis.AxisCurve)) is None:
            return None
        dx, dy = (ends[1] - ends[0]) / (np.linalg.norm(ends[1] - ends[0]) or 1.0)
        normal = np.array((-dy, dx) if axis.SameSense else (dy, -dx))
        normals.append(normal)
        distances.append(normal @ ends[0] + offset)
    if abs(np.linalg.det(normals)) < _PARALLEL:
        return None
    return np.append(np.linalg.solve(normals, distances), offsets[2])


def _ends(curve: Entity) -> np.ndarray | None:
    if curve.is_a("IfcTrimmedCurve") and curve.BasisCurve.is_a("IfcLine"):
        curve = curve.BasisCurve
    if curve.is_a("IfcLine"):
        start = np.array(curve.Pnt.Coordinates[:2])
        return np.array([start, start + curve.Dir.Orientation.DirectionRatios[:2]])
    points = []
    if curve.is_a("IfcPolyline"):
        points = [point.Coordinates for point in curve.Points]
    elif curve.is_a("IfcIndexedPolyCurve"):
        points = curve.Points.CoordList
    return np.array(points)[:, :2] if len(points) == 2 else None
