"""Stairs and ramps, from the surfaces that one treads on. Few files say where a stair starts or which way it runs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import nearest_points

from plans.formats.ifc.context import ReadContext
from plans.formats.ifc.entities import Entity, is_any, whole_of
from plans.formats.ifc.footprints import hull_of, normals, projection
from plans.formats.ifc.levels import SAME_FLOOR, Level
from plans.formats.ifc.properties import is_native
from plans.geometry.faces import polygons_of
from plans.importing.survey import FoundStair
from plans.model.parts import RISER, Point
from plans.tracing.cleaning import closed, opened

_NOT_TRODDEN = ("IfcRailing", "IfcMember", "IfcBeam", "IfcColumn")
_MIN_RISER, _MAX_RISER = 0.09, 0.3  # m
_NARROWEST_TREAD = 0.12  # m; handrails and stringers are narrower
_LONGEST_LANDING = 2.5  # m
_STEP_BACK = 0.3  # m from the edge of a stair to where one stands
_NOSING = 0.1  # m
_HEADROOM = 2.05  # m; one can walk under a higher tread
_RAMP_SLICE = 0.15  # m
_LEVEL_TOLERANCE = 0.005  # m
_STEEPEST_RAMP = 0.8  # the cosine of the slope
_RAMP_EDGE = 0.01  # m in height
_TOUCHING = 0.01  # m
_FLIGHT_GAP = 0.25  # m; a narrower gap between treads or flights is closed


@dataclass(frozen=True)
class Tread:
    height: float
    outline: BaseGeometry


def find_stairs(context: ReadContext) -> Iterator[FoundStair]:
    for kind, classes in (("stair", ("IfcStair", "IfcStairFlight")), ("ramp", ("IfcRamp", "IfcRampFlight"))):
        runs = []
        for element in (
            each for name in classes for each in context.elements(name) if _is_foreign_assembly(each, classes)
        ):
            triangles = context.shapes.triangles(element, without=_NOT_TRODDEN)
            treads = _treads(triangles) if kind == "stair" else _ramp_treads(triangles)
            if len(treads) > 1:
                runs.append(treads)
            else:
                sentence = "Skipped {} whose shape shows no way up. Export it again, with its flights as solids."
                context.notes.add_doubt(kind, sentence, hull_of(triangles))
        for run in _join_flights(runs, context.levels.all):
            found = list(_between_floors(run, context, is_ramp=kind == "ramp"))
            level = context.levels.nearest(run[0].height)
            level.lines += [tread.outline for tread in run]
            if not found:
                if kind == "stair":
                    level.steps.append(_outline(run, math.inf))
                context.notes.add(kind, "Skipped {} leading to no other floor, as at a porch.")
            yield from found


def _is_foreign_assembly(element: Entity, classes: Sequence[str]) -> bool:
    whole = whole_of(element)
    return not is_native(element) and not (whole and is_any(whole, *classes))


def _treads(triangles: np.ndarray) -> list[Tread]:
    """List the treads from the lowest. Not all faces point outwards, so a face just under another is dropped."""
    flat = triangles[np.ptp(triangles[..., 2], axis=1) < _LEVEL_TOLERANCE]
    if (upward := normals(flat)[:, 2] > 0).any():
        flat = flat[upward]
    heights = flat[:, 0, 2].round(2)
    treads: list[Tread] = []
    for height in np.unique(heights)[::-1].tolist():
        outline = opened(projection(flat[heights == height]), _NARROWEST_TREAD)
        if not outline.is_empty and (not treads or treads[-1].height - height > _MIN_RISER):
            treads.append(Tread(height, outline))
    return _in_sequence(treads[::-1])


def _in_sequence(treads: list[Tread]) -> list[Tread]:
    """Drop the stray ledges that lie off the way from one tread to the next."""
    kept = treads[:1]
    for tread, following in pairwise(treads[1:]):
        if kept[-1].outline.dwithin(tread.outline, _NOSING) or not kept[-1].outline.dwithin(following.outline, _NOSING):
            kept.append(tread)
    if len(treads) > 1:
        kept.append(treads[-1])
    return kept


def _ramp_treads(triangles: np.ndarray) -> list[Tread]:
    """Treat a ramp as a stair, with two thin strips for treads at its lowest edge and two at its highest."""
    normal = normals(triangles)
    slope = triangles[
        (normal[:, 2] > _STEEPEST_RAMP * np.linalg.norm(normal, axis=1)) & (np.ptp(triangles[..., 2], axis=1) > 0)
    ]
    points = slope.reshape(-1, 3)
    if not len(points) or np.ptp(points[:, 2]) < _MIN_RISER:
        return []
    low, high = float(points[:, 2].min()), float(points[:, 2].max())
    whole = projection(slope)
    treads = []
    for height, inward in ((low, _RAMP_EDGE), (high, -_RAMP_EDGE)):
        edge = hull_of(points[abs(points[:, 2] - height) < _RAMP_EDGE])
        strip, wider = (edge.buffer(k * _RAMP_SLICE).intersection(whole) for k in (1, 2))
        treads += [Tread(height, strip), Tread(height + inward, wider.difference(strip))]
    return sorted((tread for tread in treads if not tread.outline.is_empty), key=lambda tread: tread.height)


def _join_flights(runs: list[list[Tread]], levels: Sequence[Level]) -> list[list[Tread]]:
    """Some programs write each flight as a stair, with a slab for the landing."""
    joined: list[list[Tread]] = []
    for run in sorted(runs, key=lambda run: run[0].height):
        below = [
            other
            for other in joined
            if -_MIN_RISER < run[0].height - other[-1].height < 2 * _MAX_RISER
            and other[-1].outline.dwithin(run[0].outline, _LONGEST_LANDING)
            and all(abs(level.height - other[-1].height) > _MAX_RISER for level in levels)
        ]
        if below:
            min(below, key=lambda other: other[-1].outline.distance(run[0].outline)).extend(run)
        else:
            joined.append(list(run))
    return joined


def _between_floors(run: list[Tread], context: ReadContext, is_ramp: bool) -> Iterator[FoundStair]:
    """Yield a stair for each storey that the run climbs."""
    start, end = run[0].height - RISER, run[-1].height + RISER
    datum = context.levels.datum
    reached = [level for level in context.levels.all if start - SAME_FLOOR < level.height < end + SAME_FLOOR]
    for lower, upper in pairwise(reached):
        least, most = lower.height + _MIN_RISER, upper.highest + _MIN_RISER
        treads = run if is_ramp else [tread for tread in run if least < tread.height < most]
        if len(treads) < 2 or treads[-1].height - treads[0].height < (upper.height - lower.height) / 3:
            continue
        riser = float(np.median(np.diff([tread.height for tread in treads])))
        yield FoundStair(
            foot=_point_beyond(treads[0], treads[1]),
            head=_point_beyond(treads[-1], treads[-2]),
            bottom=lower.height - datum,
            top=upper.height - datum,
            outline=None if is_ramp else _outline(treads, lower.height + _HEADROOM),
            well=None if is_ramp else _well(context, treads, upper),
            steps=None if is_ramp else round((upper.height - lower.height) / max(riser, _MIN_RISER)),
            type="ramp" if is_ramp else "stair",
        )


def _point_beyond(last: Tread, previous: Tread) -> Point:
    """Return the point one step past the last tread, square to the edge between the two treads."""
    middle = last.outline.centroid
    behind = nearest_points(previous.outline.difference(last.outline.buffer(-_TOUCHING)) or previous.outline, middle)[0]
    if middle.distance(behind) < _TOUCHING:
        behind = previous.outline.centroid
    heading = np.array([middle.x - behind.x, middle.y - behind.y])
    x, y = (middle.x, middle.y) + heading * (1 + _STEP_BACK / (np.linalg.norm(heading) or 1.0))
    return float(x), float(y)


def _outline(treads: Sequence[Tread], below: float) -> Polygon:
    """Outline the treads under some height. Flights that do not touch take in the landing between them."""
    steps = [tread.outline for tread in treads if tread.height < below] or [treads[0].outline]
    landings = [one.union(other).convex_hull for one, other in pairwise(steps) if not one.dwithin(other, _NOSING)]
    return _largest(shapely.union_all([*steps, *landings]))


def _well(context: ReadContext, treads: Sequence[Tread], upper: Level) -> Polygon:
    """The stair where no slab passes over it, and the hole that it comes up through, which may be far larger."""
    stair = _outline(treads, upper.lowest - _MIN_RISER)
    slabs = {
        slab: body.footprint
        for slab in context.elements("IfcSlab")
        if slab.Representation and (body := context.shapes.body(slab)) and abs(body.top - upper.height) < _MAX_RISER
    }
    bodies = (context.shapes.body(relation.RelatedOpeningElement) for slab in slabs for relation in slab.HasOpenings)
    holes = [body.footprint for body in bodies if body and body.footprint.intersection(stair).area > stair.area / 4]
    # A slab over the last treads has had its hole forgotten.
    last = shapely.union_all([tread.outline for tread in treads if tread.height > upper.height - _HEADROOM])
    covered = shapely.union_all(list(slabs.values())).difference(last)
    return _largest(shapely.union_all([stair.difference(covered), *holes]) or stair)


def _largest(area: BaseGeometry) -> Polygon:
    return Polygon(max(polygons_of(closed(area, _FLIGHT_GAP)), key=lambda part: part.area).exterior)
