"""Makes drawn rooms fit to trace: one polygon each, clear of walls and of each other, touching where they are open."""

from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from plans.geometry.faces import polygons_of
from plans.model.doubts import Doubt
from plans.model.drawing import DrawnFloor, DrawnRoom
from plans.tracing.tolerances import NOISE, WIDEST_OPEN_GAP

SMALLEST_ROOM = 0.25  # m²: a smaller offcut of a room is left to the masonry
NOTABLE_OVERLAP = 0.02  # m²: a larger overlap of two rooms gets a note
NOTABLE_LOSS = 0.1  # m²: floor lost under walls gets a note if it exceeds both this area and the share below
NOTABLE_LOSS_SHARE = 0.01
SMALLEST_HOLE = 0.0004  # m²


def clean_rooms(floor: DrawnFloor, notes: list[str]) -> list[DrawnRoom]:
    """Returns the rooms in their order, followed by any parts that walls or other rooms cut off from them."""
    walls = [part for wall in floor.walls for part in polygons_of(shapely.make_valid(wall.outline))]
    areas = [_clear_of_walls(room, walls, notes) for room in floor.rooms]
    _resolve_overlaps(floor.rooms, areas, notes)
    rooms = _one_polygon_each(floor.rooms, areas, notes)
    outlines = [room.outline for room in rooms]
    _close_open_gaps(outlines, walls)
    return [
        replace(room, outline=shapely.orient_polygons(outline)) for room, outline in zip(rooms, outlines, strict=True)
    ]


def closed(area: BaseGeometry, gap: float) -> BaseGeometry:
    """Morphological closing: the area with its slits of up to `gap` filled."""
    result = shapely.buffer(shapely.buffer(area, gap / 2, join_style="mitre"), -gap / 2, join_style="mitre")
    return result if result.is_valid else shapely.make_valid(result, method="structure", keep_collapsed=False)


def opened(area: BaseGeometry, width: float) -> BaseGeometry:
    """Morphological opening: the area without its parts that are thinner than `width`."""
    return closed(area, -width)


def _clear_of_walls(room: DrawnRoom, walls: list[Polygon], notes: list[str]) -> BaseGeometry:
    area = shapely.make_valid(room.outline, method="structure", keep_collapsed=False)
    core = area.buffer(-2 * NOISE, join_style="mitre")
    intruders = [wall for wall, inside in zip(walls, shapely.intersects(core, walls), strict=True) if inside]
    if not intruders:
        return area
    rest = opened(area.difference(shapely.union_all(intruders)), 4 * NOISE)
    if rest.area < min(SMALLEST_ROOM, area.area / 2):
        text = f"{room.name}: a wall is drawn over the whole room, and was ignored there. Redraw it if it is real."
        middle = area.representative_point()
        notes.append(Doubt(text, (middle.x, middle.y)))
        return area
    if (lost := area.area - rest.area) > max(NOTABLE_LOSS_SHARE * area.area, NOTABLE_LOSS):
        notes.append(f"{room.name}: {lost:.1f} m² of it lie under walls, and were left out.")
    return rest


def _resolve_overlaps(rooms: tuple[DrawnRoom, ...], areas: list[BaseGeometry], notes: list[str]) -> None:
    """The smaller room keeps the floor, as a closet drawn on top of a bedroom should."""
    rank = [(area.area, index) for index, area in enumerate(areas)]
    pairs = shapely.STRtree(areas).query(areas, "intersects").T.tolist() if areas else []
    ordered = [(small, large) for small, large in pairs if rank[small] < rank[large]]
    for small, large in sorted(ordered, key=lambda pair: rank[pair[0]]):
        common = shapely.intersection(areas[small], areas[large])
        if shapely.buffer(common, -NOISE / 2).is_empty:
            continue
        areas[large] = opened(shapely.difference(areas[large], areas[small]), 4 * NOISE)
        if common.area > NOTABLE_OVERLAP:
            notes.append(
                f"{rooms[large].name} overlaps {rooms[small].name} by {common.area:.2f} m², "
                f"which were given to {rooms[small].name}."
            )


def _one_polygon_each(rooms: tuple[DrawnRoom, ...], areas: list[BaseGeometry], notes: list[str]) -> list[DrawnRoom]:
    kept, offcuts = [], []
    names = {room.name for room in rooms}
    for room, area in zip(rooms, areas, strict=True):
        parts = [part for part in polygons_of(area) if part.area > 4 * NOISE * part.length]
        if not parts:
            notes.append(f"{room.name}: has no floor of its own, and was left out.")
            continue
        kept.append(replace(room, outline=simplified(parts[0])))
        for part in (part for part in parts[1:] if part.area >= SMALLEST_ROOM):
            name = next(name for n in range(2, len(names) + 3) if (name := f"{room.name} ({n})") not in names)
            names.add(name)
            offcuts.append(replace(room, name=name, outline=simplified(part)))
            notes.append(f"{room.name}: is cut in pieces; {part.area:.1f} m² of it became the room {name}.")
    return kept + offcuts


def _close_open_gaps(outlines: list[Polygon], walls: list[Polygon]) -> None:
    if not outlines:
        return
    for one, other in sorted(shapely.STRtree(outlines).query(outlines, "dwithin", WIDEST_OPEN_GAP).T.tolist()):
        if one < other:
            for gap in _gaps_between(one, other, outlines, walls):
                _merge_gap(gap, (one, other), outlines)


def _gaps_between(one: int, other: int, outlines: list[Polygon], walls: list[Polygon]) -> list[Polygon]:
    pair = outlines[one], outlines[other]
    filled = shapely.difference(closed(shapely.union(*pair), WIDEST_OPEN_GAP), shapely.union(*pair))
    gaps = []
    for gap in polygons_of(opened(filled, NOISE / 4)):
        core = gap.buffer(-NOISE / 8)
        touching = [wall for wall in walls if wall.intersects(core)]
        # The end of a wall often laps a little into the gap; only a wall that runs along the gap closes it.
        along = [wall for wall in touching if wall.intersection(gap).length > 4 * WIDEST_OPEN_GAP]
        rooms = [outline for outline in outlines if outline.intersects(core)]
        rest = opened(gap.difference(shapely.union_all(along + rooms)), 2 * NOISE) if along or rooms else gap
        gaps += [part for part in polygons_of(rest) if max(shapely.distance(part, pair)) < NOISE]
    return gaps


def _merge_gap(gap: Polygon, neighbours: tuple[int, int], outlines: list[Polygon]) -> None:
    """Adds the gap to whichever of the two rooms gains fewer corners by it."""
    grown = {index: simplified(polygons_of(closed(outlines[index].union(gap), NOISE))[0]) for index in neighbours}
    candidates = [index for index in neighbours if grown[index].intersection(gap).area > gap.area / 2]
    added_corners = {i: shapely.count_coordinates(grown[i]) - shapely.count_coordinates(outlines[i]) for i in grown}
    if candidates:
        chosen = min(candidates, key=lambda index: added_corners[index])
        outlines[chosen] = grown[chosen]


def simplified(polygon: Polygon) -> Polygon:
    holes = [hole for hole in polygon.interiors if Polygon(hole).area >= SMALLEST_HOLE]
    return polygons_of(Polygon(polygon.exterior, holes).simplify(NOISE))[0]
