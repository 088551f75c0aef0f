"""The features of a collection, each as its kind, its properties and its valid polygons."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import shapely
from shapely import Polygon

from plans.formats.geojson.members import Members, keys, suggestion
from plans.formats.text import quoted
from plans.model import limits
from plans.model.parts import DOOR_TRAITS, ROOM_TRAITS

MAX_OF_KIND = {
    "room": limits.MAX_ROOMS,
    "door": limits.MAX_DOORS,
    "window": limits.MAX_WINDOWS,
    "fixture": limits.MAX_FIXTURES,
    "wall": limits.MAX_WALLS,
    "column": limits.MAX_WALLS,
    "zone": limits.MAX_ROOMS,
}
MAX_POINTS = 16 * limits.MAX_WALLS  # in the whole drawing
MAX_POINTS_TO_REPAIR = 400  # a scribble's crossings grow with the square of its points
SLIVER = 0.01  # of a feature's area

_FEATURE = keys("properties", "geometry")
_GEOMETRY = keys("type", "coordinates", "geometries")
_PROPERTIES = keys(
    *("kind", "name", "type", "floor", "bearing", "party", "room"),
    *DOOR_TRAITS,
    *ROOM_TRAITS,
    *("hinge", "open_tip", "sliding", "parked_tip", "angle", "facing", "level_access"),
)
_MAX_KINDS_LISTED = 10


@dataclass(frozen=True)
class Feature:
    kind: str
    properties: Members
    outline: Polygon


def read_features(collection: Members) -> list[Feature]:
    """A MultiPolygon gives a Feature for each of its parts."""
    features: list[Feature] = []
    skipped: dict[str, list[int]] = {}
    counts: Counter[str] = Counter()
    for index, value in enumerate(collection.items("features")):
        feature = Members(value, _FEATURE, f"{collection.place}, features[{index}]", collection.notes)
        properties = Members(feature.get("properties") or {}, _PROPERTIES, feature.place, feature.notes)
        kind = (properties.text("kind") or "").lower()
        if kind not in MAX_OF_KIND:
            skipped.setdefault(kind, []).append(index)
            continue
        name = properties.text("name")
        properties.place += f" ({kind} {quoted(name)})" if name else f" ({kind})"
        polygons = _polygons(feature.get("geometry"), properties)
        counts.update({kind: len(polygons), "points": int(shapely.get_num_coordinates(polygons).sum())})
        _check_counts(counts, kind, collection)
        features += [Feature(kind, properties, outline) for outline in _outlines(polygons, kind, properties)]
    _note_skipped(skipped, collection)
    return features


def _check_counts(counts: Counter[str], kind: str, collection: Members) -> None:
    for what, count, most in ((f"{kind}s", counts[kind], MAX_OF_KIND[kind]), ("points", counts["points"], MAX_POINTS)):
        if count > most:
            raise collection.error(f"more than {most} {what}, which is the limit. Export one dwelling only.")


def _note_skipped(skipped: dict[str, list[int]], collection: Members) -> None:
    for kind, indices in list(skipped.items())[:_MAX_KINDS_LISTED]:
        why = f"of unknown kind {quoted(kind)}" if kind else "with no `kind`"
        hint = suggestion(kind, list(MAX_OF_KIND))
        collection.note(f"skipped {len(indices)} feature(s) {why}, the first at features[{indices[0]}].{hint}")
    if (unlisted := len(skipped) - _MAX_KINDS_LISTED) > 0:
        collection.note(f"skipped the features of {unlisted} more unknown kinds.")


def _polygons(value: Any, owner: Members) -> list[Polygon]:
    if value is None:
        return []
    geometry = Members(value, _GEOMETRY, owner.place, owner.notes)
    match (geometry.text("type") or "").lower():
        case "polygon":
            parts = [geometry.items("coordinates")]
        case "multipolygon":
            parts = geometry.items("coordinates")
        case "geometrycollection":
            return [polygon for part in geometry.items("geometries") for polygon in _polygons(part, owner)]
        case "linestring" if len(line := geometry.items("coordinates")) > 3 and line[0] == line[-1]:
            parts = [[line]]  # what a closed polyline of a CAD file becomes
        case _:
            raise owner.error(f"its geometry is of type {quoted(geometry.get('type'))}. Draw it as a Polygon.")
    return [_polygon(rings, owner) for rings in parts if rings]


def _polygon(rings: Any, owner: Members) -> Polygon:
    if not isinstance(rings, list) or not all(isinstance(ring, list) and len(ring) >= 3 for ring in rings):
        raise owner.error("its coordinates are not rings of three or more points. Give [[[x, y], [x, y], ...]].")
    shell, *holes = ([owner.as_point(point, "its outline") for point in ring] for ring in rings)
    return Polygon(shell, holes)


def _outlines(polygons: list[Polygon], kind: str, owner: Members) -> list[Polygon]:
    if not polygons:
        owner.note("skipped, as it has no geometry.")
        return []
    parts = [part for polygon in polygons for part in _repaired(polygon, kind, owner)]
    if not parts and kind in ("room", "door"):
        raise owner.error("its outline encloses no area. Draw it again; a door goes through the wall's thickness.")
    if not parts:
        owner.note("skipped, as its outline encloses no area.")
    if len(parts) > 1 and kind not in ("wall", "column"):
        parts = _without_slivers(list(shapely.get_parts(shapely.union_all(parts))))
        owner.note(f"drawn in several pieces; read as {len(parts)} {kind}(s), leaving out any slivers.")
    return parts


def _repaired(polygon: Polygon, kind: str, owner: Members) -> list[Polygon]:
    if polygon.is_valid:
        return [polygon]
    reason = shapely.is_valid_reason(polygon)
    refusal = owner.error(f"its outline is not a simple polygon: {reason}. Put its corners in order there.")
    if shapely.get_num_coordinates(polygon) > MAX_POINTS_TO_REPAIR:
        raise refusal
    mended = shapely.get_parts(shapely.make_valid(polygon, method="structure", keep_collapsed=False))
    parts = _without_slivers([part for part in mended if part.area > 0])
    # Two corners swapped make a bow tie, whose halves are not what was meant.
    if len(parts) > 1 and (kind not in ("wall", "column") or not reason.startswith("Ring")):
        raise refusal
    if parts:
        owner.note(f"its outline was repaired: {reason}.")
    return parts


def _without_slivers(parts: list[Polygon]) -> list[Polygon]:
    least = SLIVER * max((part.area for part in parts), default=0)
    return [part for part in parts if part.area >= least]
