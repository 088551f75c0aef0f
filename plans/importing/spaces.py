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

_CRACK = 0.06  # m; walls that miss each other by this much still enclose
_NARROWEST_SPACE = 0.4  # m
_SMALLEST_SPACE = 0.3  # m²
_WIDEST_SLIT = 0.15  # m
_NARROWEST_PASSAGE = 0.5  # m
_DOOR_REACH = 0.08  # m
_MAX_LABELS = 12  # in one open space
_STAIRWELL_SHARE = 0.8  # of a space's area
_OVERLAP = 0.001  # m, so that outlines which touch are joined
_SMALLEST_SLIT = 0.001  # m²
_ROOM_MARGIN = 0.01  # m
_WALL_MARGIN = 0.02  # m
_OUTLINE_TOLERANCE = 0.002  # m
_RAY_START = 0.01  # m from its corner
_OVERSHOOT = 1e-4  # m, so that a chord crosses the boundary


def complete_rooms(
    floor: SurveyFloor, wells: shapely.Geometry, notes: list[str]
) -> tuple[list[tuple[FoundRoom, bool]], list[Polygon]]:
    """List the drawn rooms and the enclosed spaces, each with whether it was drawn as a room, and then the voids."""
    drawn = [_labelled(room, floor.labels) for room in floor.rooms]
    gaps = [part for gap in _enclosed_gaps(floor, wells) for part in _divided(gap, _labels_in(gap, floor.labels))]
    gaps = [
        replace(gap, type="stair")
        if gap.outline.intersection(wells).area > _STAIRWELL_SHARE * gap.outline.area
        else gap
        for gap in gaps
    ]
    rooms = [(room, True) for room in drawn] + [(room, False) for room in gaps]
    skipped = [room for room, _ in rooms if room.type is None and is_not_floor(room.name)]
    if skipped:
        notes.append(f"Skipped as no floor to walk on: {', '.join(room.name for room in skipped)}.")
    return [(room, was_drawn) for room, was_drawn in rooms if room not in skipped], [room.outline for room in skipped]


def fill_slits(floor: DrawnFloor) -> DrawnFloor:
    """A narrow void between a room's outline and its wall, as at a window's recess, would part the two."""
    parts = [_valid(room.outline) for room in floor.rooms] + [_valid(wall.outline) for wall in floor.walls]
    covered = shapely.union_all(shapely.buffer(parts, _OVERLAP, join_style="mitre"))
    voids = (Polygon(ring) for part in polygons_of(covered) for ring in part.interiors)
    slits = [void for void in voids if void.area > _SMALLEST_SLIT and void.buffer(-_WIDEST_SLIT / 2).is_empty]
    return replace(
        floor, walls=(*floor.walls, *(DrawnWall(outline=slit.buffer(_OVERLAP, join_style="mitre")) for slit in slits))
    )


def _labels_in(outline: Polygon, labels: Sequence[Label]) -> list[Label]:
    """List the labels in an outline that name a kind of room, or else the first label. The rest are notes."""
    inside = [label for label in labels if shapely.contains_xy(outline, *label.point)]
    room_names = [label for label in inside if room_type(label.text) or is_not_floor(label.text)]
    return room_names[:_MAX_LABELS] or inside[:1]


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
    for gap in polygons_of(opened(within.difference(covered), _NARROWEST_SPACE).difference(covered)):
        rim = gap.buffer(_DOOR_REACH, join_style="mitre")
        entered = (
            rim.intersection(doors).length > 2 * _NARROWEST_PASSAGE or rim.intersection(wells).area > _SMALLEST_SPACE
        )
        open_to_a_room = (
            gap.boundary.intersection(rooms.buffer(_ROOM_MARGIN)).difference(masonry.buffer(_WALL_MARGIN)).length
            > _NARROWEST_PASSAGE
        )
        named = any(room_type(label.text) for label in _labels_in(gap, floor.labels))
        if gap.area >= _SMALLEST_SPACE and (entered or open_to_a_room or named):
            yield from polygons_of(gap.simplify(_OUTLINE_TOLERANCE))


def _valid(outline: Polygon) -> shapely.Geometry:
    return shapely.make_valid(outline, method="structure", keep_collapsed=False)


def _divided(space: Polygon, labels: list[Label]) -> list[FoundRoom]:
    """An open space with several names is cut along the shortest lines that carry on from its walls."""
    if len(labels) > 1:
        for chord in sorted(_chords(space), key=lambda line: line.length):
            parts = polygons_of(split(space, chord))
            shares = [_labels_in(part, labels) for part in parts]
            if len(parts) == 2 and all(shares) and min(part.area for part in parts) >= _SMALLEST_SPACE:
                return [room for part, share in zip(parts, shares, strict=True) for room in _divided(part, share)]
    return [FoundRoom(name=_joined(labels), outline=space)]


def _chords(space: Polygon) -> Iterator[LineString]:
    """Extend the two edges at each reflex corner across the space."""
    reach = space.length
    for ring in rings_of(shapely.orient_polygons(space)):
        for before, corner, after in zip(ring[-1:] + ring[:-1], ring, ring[1:] + ring[:1], strict=True):
            (ax, ay), (x, y), (bx, by) = before, corner, after
            is_reflex = (x - ax) * (by - y) - (y - ay) * (bx - x) < 0
            if not is_reflex:
                continue
            for start in (before, after):
                dx, dy = ((end - begin) / math.dist(start, corner) for begin, end in zip(start, corner, strict=True))
                ray = LineString([(x + _RAY_START * dx, y + _RAY_START * dy), (x + reach * dx, y + reach * dy)])
                hits = ray.intersection(space.boundary)
                if not hits.is_empty:
                    length = hits.distance(shapely.Point(corner)) + _OVERSHOOT
                    yield LineString([corner, (x + length * dx, y + length * dy)])
