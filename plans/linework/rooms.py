"""Rooms from closed outlines."""

from collections import defaultdict
from collections.abc import Sequence

import shapely
from shapely import Polygon

from plans.errors import InputError
from plans.geometry.faces import polygons_of
from plans.importing.survey import Label
from plans.importing.words import room_type
from plans.linework.gaps import Masonry
from plans.linework.joining import joined_into_outlines
from plans.linework.labels import printed_area
from plans.linework.layers import ANNOTATIONS, STRAY_TEXTS, UNKNOWN, ByRole, room_named_by
from plans.linework.primitives import Primitive, inscribed_diameter, simplified
from plans.pictures.geometry import middle

MAX_OUTLINES = 3000
_SMALLEST_ROOM = 0.4  # m²
_NARROWEST_ROOM = 0.4  # m
_CURVE_ERROR = 0.008  # m
_LARGEST_ISLAND = 2.0  # m²
_CONTAINED = 0.9  # the share of an outline that must lie inside another
_SAME_OUTLINE = 0.85  # the share that each of two outlines has inside the other
_SPECK = 0.01  # m²
_SMALLEST_GUESSED_ROOM = 1  # m²
_NARROWEST_GUESSED_ROOM = 0.8  # m
_MAX_MASONRY_SHARE = 0.03  # of a guessed room's area
_MAX_LABELS_IN_A_ROOM = 3
_NARROWEST_NAMED_ROOM, _BROADEST_FIXTURE = 1.0, 1.7  # m
_PRINTING_ERROR = 0.01  # as a share of an area
_ADJACENT = 0.8  # m
_LARGEST_SWATCH = 2  # m²


def outlines_of(primitives: Sequence[Primitive], labels: Sequence[Label], masonry: Masonry) -> list[Polygon]:
    """List each room once, however many layers repeat it. An outline round several, as a flat's, is left out."""
    areas = [simplified(area, _CURVE_ERROR) for primitive in primitives if (area := primitive.area)]
    if len(areas) > MAX_OUTLINES:
        raise InputError(f"it has more than {MAX_OUTLINES:,} room outlines. Export one floor.")
    distinct = _distinct(areas)
    tree, rooms = shapely.STRtree(distinct), []
    for area in distinct:
        near = [other for other in tree.geometries[tree.query(area)] if other is not area]
        inner = [other for other in near if _share_inside(other, area) > _CONTAINED]
        is_nested = any(
            _share_inside(area, other) > _CONTAINED and not _is_group_outline(other, tree) for other in near
        )
        is_island = is_nested and area.area < _LARGEST_ISLAND and not _is_named(area, labels)
        if not (is_island or _is_group_outline(area, tree)):
            rooms += polygons_of(area.difference(shapely.union_all(inner)))[:1] if inner else [area]
    rooms = [room for room in rooms if room.area >= _SMALLEST_ROOM and inscribed_diameter(room) >= _NARROWEST_ROOM]
    return _in_the_building(rooms, masonry)


def with_room_outlines(by_role: ByRole) -> dict[str, list[Primitive]]:
    """Close the rooms' loose lines, and add the outline that goes round a room's name on a layer such as "Kitchen"."""
    roles = defaultdict(list, by_role)
    names = shapely.STRtree([each.shape for each in roles["labels"] if room_type(each.text or "")])

    def is_a_room(primitive: Primitive) -> bool:
        area = primitive.area
        if not area or primitive.blocks or area.area < _SMALLEST_GUESSED_ROOM or not room_type(primitive.layer):
            return False
        width = inscribed_diameter(area)
        is_named = width > _NARROWEST_NAMED_ROOM and len(names.query(area, "contains")) > 0
        return is_named or width > _BROADEST_FIXTURE

    roles["rooms"] = joined_into_outlines(roles["rooms"])
    if found := [each for each in roles["fixtures"] + roles[UNKNOWN] if is_a_room(each)]:
        roles["rooms"] += found
        for role in ("fixtures", UNKNOWN):
            roles[role] = [each for each in roles[role] if each not in found]
    return roles


def names_of_layers(primitives: Sequence[Primitive]) -> list[Label]:
    """A layer such as "Room - Kitchen" names the outline on it."""
    return [
        Label(name, middle(area.representative_point()))
        for primitive in primitives
        if (name := room_named_by(primitive.layer)) and (area := primitive.area)
    ]


def layers_of_rooms(primitives: Sequence[Primitive], labels: Sequence[Label], masonry: Masonry) -> list[Primitive]:
    """Where no layer is named as rooms, take the layers whose outlines mostly go round one room name each."""
    room_labels = shapely.STRtree([shapely.Point(label.point) for label in labels if room_type(label.text)])
    by_layer: dict[str, list[tuple[Primitive, Polygon]]] = defaultdict(list)
    for primitive in primitives:
        if (
            (area := primitive.area)
            and area.area > _SMALLEST_GUESSED_ROOM
            and inscribed_diameter(area) > _NARROWEST_GUESSED_ROOM
        ):
            by_layer[primitive.layer].append((primitive, area))
    found = []
    for outlines in by_layer.values():
        fitting = [
            (primitive, area)
            for primitive, area in outlines[:MAX_OUTLINES]
            if masonry.coverage_of(area) < _MAX_MASONRY_SHARE
        ]
        holding = [area for _, area in fitting if 1 <= len(room_labels.query(area, "contains")) <= 2]
        if len(holding) >= max(2, len(outlines) / 3, len(room_labels) / 2):
            enclosing = [
                primitive
                for primitive, area in fitting
                if len(room_labels.query(area, "contains")) > _MAX_LABELS_IN_A_ROOM
            ]
            found += [primitive for primitive, _ in fitting if primitive not in enclosing]
    return found


def outlines_of_printed_area(by_role: ByRole) -> list[Primitive]:
    """An outline is a room if the area that is printed in it is its own."""
    texts = [(each, size) for role in ("labels", STRAY_TEXTS) for each in by_role[role] if (size := printed_area(each))]
    tree = shapely.STRtree([each.shape for each, _ in texts])
    return [
        primitive
        for primitive in (by_role[UNKNOWN] + by_role[ANNOTATIONS] if texts else ())
        if (area := primitive.area)
        and area.area > _SMALLEST_GUESSED_ROOM
        and any(abs(texts[k][1] - area.area) < _PRINTING_ERROR * area.area for k in tree.query(area, "contains"))
    ]


def _share_inside(area: Polygon, within: Polygon) -> float:
    return area.intersection(within).area / area.area


def _distinct(areas: Sequence[Polygon]) -> list[Polygon]:
    """Drop repeated outlines. Of two that are alike, the one with holes is the more exact."""
    ordered = sorted((area for area in areas if area.area > _SPECK), key=lambda area: -len(area.interiors))
    tree, kept = shapely.STRtree(ordered), set[int]()
    for index, area in enumerate(ordered):
        near = (ordered[other] for other in tree.query(area).tolist() if other in kept)
        if not any(min(_share_inside(area, other), _share_inside(other, area)) > _SAME_OUTLINE for other in near):
            kept.add(index)
    return [ordered[index] for index in sorted(kept)]


def _is_group_outline(area: Polygon, tree: shapely.STRtree) -> bool:
    inner = [
        other
        for other in tree.geometries[tree.query(area)]
        if other is not area and _share_inside(other, area) > _CONTAINED
    ]
    return sum(other.area for other in inner) > area.area / 2


def _is_named(area: Polygon, labels: Sequence[Label]) -> bool:
    return any(shapely.contains_xy(area, *label.point) for label in labels)


def _in_the_building(rooms: list[Polygon], masonry: Masonry) -> list[Polygon]:
    """Drop the swatches of a legend, which are on the rooms' layers too but stand alone."""
    tree = shapely.STRtree(rooms)
    joined = [
        room
        for room in rooms
        if (len(tree.query(room, "dwithin", _ADJACENT)) > 1 and room.area > _LARGEST_SWATCH)
        or masonry.solid.dwithin(room, _ADJACENT)
    ]
    near = shapely.STRtree(joined)
    return [room for room in rooms if len(near.query(room, "dwithin", _ADJACENT))] or rooms
