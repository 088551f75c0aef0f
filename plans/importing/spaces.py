"""Floor that walls enclose and that no room covers, and which label names which room."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from shapely import LineString, Polygon
from shapely.ops import split

from plans.geometry.faces import polygons_of, rings_of
from plans.importing.survey import FoundRoom, Label, SurveyFloor
from plans.importing.words import is_not_floor, room_type
from plans.model.drawing import DrawnFloor, DrawnWall
from plans.tracing.cleaning import closed, opened

_CRACK = 0.06  # walls that miss each other by this much still enclose
_NARROWEST = 0.4
_SMALLEST = 0.3  # m²
_SLIT = 0.15
_WAY_IN = 0.5
_BESIDE = 0.08
_MOST_LABELS = 12  # in one open space


def complete_rooms(floor: SurveyFloor, wells: shapely.Geometry, notes: list[str]) -> list[tuple[FoundRoom, bool]]:
    """Each room, and whether it was drawn as one."""
    drawn = [_labelled(room, floor.labels) for room in floor.rooms]
    gaps = [part for gap in _enclosed_gaps(floor, wells) for part in _divided(gap, _labels_in(gap, floor.labels))]
    gaps = [replace(g, type="stair") if g.outline.intersection(wells).area > 0.8 * g.outline.area else g for g in gaps]
    rooms = [(room, True) for room in drawn] + [(room, False) for room in gaps]
    skipped = [room for room, _ in rooms if room.type is None and is_not_floor(room.name)]
    if skipped:
        notes.append(f"Skipped as no floor to walk on: {', '.join(room.name for room in skipped)}.")
    return [pair for pair in rooms if pair[0] not in skipped]


def fill_slits(floor: DrawnFloor) -> DrawnFloor:
    """A narrow void between a room's outline and its wall, as at a window's recess, would part the two."""
    parts = [_valid(room.outline) for room in floor.rooms] + [_valid(wall.outline) for wall in floor.walls]
    covered = shapely.union_all(shapely.buffer(parts, 0.001, join_style="mitre"))
    voids = (Polygon(ring) for part in polygons_of(covered) for ring in part.interiors)
    slits = [void for void in voids if void.area > 0.001 and void.buffer(-_SLIT / 2).is_empty]
    return replace(
        floor, walls=(*floor.walls, *(DrawnWall(outline=s.buffer(0.001, join_style="mitre")) for s in slits))
    )


def _labels_in(outline: Polygon, labels: Sequence[Label]) -> list[Label]:
    """Those that name a kind of room, if any does: the rest are notes and dimensions."""
    inside = [label for label in labels if shapely.contains_xy(outline, *label.point)]
    telling = [label for label in inside if room_type(label.text) or is_not_floor(label.text)]
    return telling[:_MOST_LABELS] or inside[:1]


def _labelled(room: FoundRoom, labels: Sequence[Label]) -> FoundRoom:
    return room if room.name.strip() else replace(room, name=_joined(_labels_in(room.outline, labels)))


def _joined(labels: Sequence[Label]) -> str:
    return " / ".join(dict.fromkeys(label.text for label in labels))


def _enclosed_gaps(floor: SurveyFloor, wells: shapely.Geometry) -> Iterator[Polygon]:
    """A gap that nothing leads into is a shaft or a void, unless a label says otherwise."""
    rooms, doors = (shapely.union_all([_valid(each.outline) for each in parts]) for parts in (floor.rooms, floor.doors))
    masonry = shapely.union_all([_valid(wall.outline) for wall in floor.walls] + [w.outline for w in floor.windows])
    covered = closed(shapely.union_all([rooms, doors, masonry]), _CRACK)
    within = shapely.union_all([Polygon(part.exterior) for part in polygons_of(covered)])
    for gap in polygons_of(opened(within.difference(covered), _NARROWEST).difference(covered)):
        rim = gap.buffer(_BESIDE, join_style="mitre")
        entered = rim.intersection(doors).length > 2 * _WAY_IN or rim.intersection(wells).area > _SMALLEST
        open_to_a_room = gap.boundary.intersection(rooms.buffer(0.01)).difference(masonry.buffer(0.02)).length > _WAY_IN
        named = any(room_type(label.text) for label in _labels_in(gap, floor.labels))
        if gap.area >= _SMALLEST and (entered or open_to_a_room or named):
            yield from polygons_of(gap.simplify(0.002))


def _valid(outline: Polygon) -> shapely.Geometry:
    return shapely.make_valid(outline, method="structure", keep_collapsed=False)


def _divided(space: Polygon, labels: list[Label]) -> list[FoundRoom]:
    """An open space with several names is cut along the shortest lines that carry on from its walls."""
    for chord in sorted(_chords(space), key=lambda line: line.length) if len(labels) > 1 else ():
        parts = polygons_of(split(space, chord))
        shares = [_labels_in(part, labels) for part in parts]
        if len(parts) == 2 and all(shares) and min(part.area for part in parts) >= _SMALLEST:
            return [room for part, share in zip(parts, shares, strict=True) for room in _divided(part, share)]
    return [FoundRoom(name=_joined(labels), outline=space)]


def _chords(space: Polygon) -> Iterator[LineString]:
    reach = space.length
    for ring in rings_of(shapely.orient_polygons(space)):
        for before, corner, after in zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True):
            (ax, ay), (x, y), (bx, by) = before, corner, after
            juts = (x - ax) * (by - y) - (y - ay) * (bx - x) < 0
            for start in (before, after) if juts else ():
                dx, dy = ((c - s) / math.dist(start, corner) for s, c in zip(start, corner, strict=True))
                ray = LineString([(x + 0.01 * dx, y + 0.01 * dy), (x + reach * dx, y + reach * dy)])
                hits = ray.intersection(space.boundary)
                if not hits.is_empty:
                    length = hits.distance(shapely.Point(corner)) + 1e-4
                    yield LineString([corner, (x + length * dx, y + length * dy)])
