"""Rooms from closed outlines."""

from collections import defaultdict
from collections.abc import Sequence

import shapely
from shapely import Polygon

from plans.errors import InputError
from plans.formats.dxf.gaps import Masonry
from plans.formats.dxf.marks import Mark, breadth, simplified
from plans.geometry.faces import polygons_of
from plans.importing.survey import Label
from plans.importing.words import room_type

MAX_OUTLINES = 3000
_SMALLEST = 0.4  # m²
_NARROWEST = 0.4
_CURVE_ERROR = 0.008
_LARGEST_ISLAND = 2.0  # m²


def outlines_of(marks: Sequence[Mark], labels: Sequence[Label], masonry: Masonry) -> list[Polygon]:
    """Each once, however many layers repeat it, and none that only gathers others, as a flat's outline does."""
    areas = [simplified(area, _CURVE_ERROR) for mark in marks if (area := mark.area)]
    if len(areas) > MAX_OUTLINES:
        raise InputError(f"it has more than {MAX_OUTLINES:,} room outlines. Export one floor.")
    distinct = _distinct(areas)
    tree, rooms = shapely.STRtree(distinct), []
    for area in distinct:
        near = [other for other in tree.geometries[tree.query(area)] if other is not area]
        inner = [other for other in near if _share(other, area) > 0.9]
        is_nested = any(_share(area, other) > 0.9 and not _gathers(other, tree) for other in near)
        is_island = is_nested and area.area < _LARGEST_ISLAND and not _is_named(area, labels)
        if not (is_island or _gathers(area, tree)):
            rooms += polygons_of(area.difference(shapely.union_all(inner)))[:1] if inner else [area]
    rooms = [room for room in rooms if room.area >= _SMALLEST and breadth(room) >= _NARROWEST]
    return _in_the_building(rooms, masonry)


def layers_of_rooms(marks: Sequence[Mark], labels: Sequence[Label], masonry: Masonry) -> list[Mark]:
    """Where no layer's name tells: the marks of those whose outlines mostly go round one name each."""
    named = shapely.STRtree([shapely.Point(label.point) for label in labels if room_type(label.text)])
    by_layer: dict[str, list[tuple[Mark, Polygon]]] = defaultdict(list)
    for mark in marks:
        if (area := mark.area) and area.area > 1 and breadth(area) > 0.8:
            by_layer[mark.layer].append((mark, area))
    found = []
    for outlines in by_layer.values():
        fitting = [(mark, area) for mark, area in outlines[:MAX_OUTLINES] if masonry.share_of(area) < 0.03]
        holding = [area for _, area in fitting if 1 <= len(named.query(area, "contains")) <= 2]
        if len(holding) >= max(2, len(outlines) / 3, len(named) / 2):
            frames = [mark for mark, area in fitting if len(named.query(area, "contains")) > 3]
            found += [mark for mark, _ in fitting if mark not in frames]
    return found


def _share(area: Polygon, within: Polygon) -> float:
    return area.intersection(within).area / area.area


def _distinct(areas: Sequence[Polygon]) -> list[Polygon]:
    """Of two that are alike, the one with holes is the truer."""
    ordered = sorted((area for area in areas if area.area > 0.01), key=lambda area: -len(area.interiors))
    tree, kept = shapely.STRtree(ordered), set[int]()
    for index, area in enumerate(ordered):
        near = (ordered[other] for other in tree.query(area).tolist() if other in kept)
        if not any(min(_share(area, other), _share(other, area)) > 0.85 for other in near):
            kept.add(index)
    return [ordered[index] for index in sorted(kept)]


def _gathers(area: Polygon, tree: shapely.STRtree) -> bool:
    inner = [other for other in tree.geometries[tree.query(area)] if other is not area and _share(other, area) > 0.9]
    return sum(other.area for other in inner) > area.area / 2


def _is_named(area: Polygon, labels: Sequence[Label]) -> bool:
    return any(shapely.contains_xy(area, *label.point) for label in labels)


def _in_the_building(rooms: list[Polygon], masonry: Masonry) -> list[Polygon]:
    """The swatches of a legend are on the rooms' layers too, but stand alone."""
    tree = shapely.STRtree(rooms)
    joined = [
        r for r in rooms if (len(tree.query(r, "dwithin", 0.8)) > 1 and r.area > 2) or masonry.solid.dwithin(r, 0.8)
    ]
    near = shapely.STRtree(joined)
    return [room for room in rooms if len(near.query(room, "dwithin", 0.8))] or rooms
