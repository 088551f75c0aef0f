"""Snap doors and windows into the thickness of their walls, however deep they were drawn."""

from dataclasses import replace
from typing import TypeVar

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from plans.importing.survey import SurveyFloor
from plans.model.drawing import DrawnFloor, DrawnWall
from plans.model.parts import Door, Opening, Point, Window, rectangle
from plans.tracing.cleaning import closed

Part = TypeVar("Part", Door, Window)
_THINNEST_WALL, _THICKEST_WALL = 0.01, 1.2  # m
_MAX_OFFSET = 0.3  # m from the face of an opening as drawn to its wall
_DEFAULT_DEPTH = 0.1  # m
_ROOM_REACH = 0.25  # m from the face of an opening to the room that it serves
# Where a wall is probed for, in widths from the middle of an opening.
_PROBES_WITHIN = (0.0, -0.3, 0.3)
_PROBES_AT_JAMBS = (-0.55, 0.55)
_WALL_CRACK = 0.03  # m; a narrower gap between walls is closed
_COVERED = 0.8  # the share of an opening in a wall, or of a piece of wall in an opening
_TOUCHING = 0.02  # m
_STRIP_WIDTH = 0.8  # in widths of the opening, to keep clear of the rooms at its jambs
_MIN_ROOM_SHARE = 0.1  # of the strip beside an opening


def snap_openings(floor: SurveyFloor) -> SurveyFloor:
    masonry = closed(
        shapely.union_all([shapely.make_valid(wall.outline) for wall in floor.walls if not wall.column]), _WALL_CRACK
    )
    doors = _without_duplicates([_with_hinge_on_wall(_snapped(door, masonry)) for door in floor.doors])
    windows = _without_duplicates([_snapped(window, masonry) for window in floor.windows])
    return replace(floor, doors=doors, windows=windows)


def drop_stray_openings(floor: DrawnFloor, notes: list[str]) -> DrawnFloor:
    """Drop openings that serve no room, or stand in the middle of one as a wardrobe's or a shower's door does.

    An opening that is kept and stands in no wall gets a piece of wall of its own.
    """
    masonry = shapely.union_all([shapely.make_valid(wall.outline) for wall in floor.walls])

    def serves(opening: Opening) -> bool:
        one, other = rooms_beside(opening, floor)
        return one != other or (one is not None and _is_walled(opening, masonry))

    doors, windows = tuple(filter(serves, floor.doors)), tuple(filter(serves, floor.windows))
    for what, lost in (("doors", len(floor.doors) - len(doors)), ("windows", len(floor.windows) - len(windows))):
        if lost:
            notes.append(f"Skipped {lost} of the {what} on floor {floor.name}: they are in no wall of a room.")
    frames = [DrawnWall(outline=each.outline) for each in (*doors, *windows) if not _is_walled(each, masonry)]
    walls = (*floor.walls, *frames)
    openings = shapely.union_all([each.outline for each in (*doors, *windows)])
    walls = tuple(_with_bearing_of_jambs(wall, walls) if _fills_an_opening(wall, openings) else wall for wall in walls)
    return replace(floor, doors=doors, windows=windows, walls=walls)


def _fills_an_opening(wall: DrawnWall, openings: BaseGeometry) -> bool:
    outline = shapely.make_valid(wall.outline)
    return wall.bearing is None and outline.intersection(openings).area > _COVERED * outline.area


def _with_bearing_of_jambs(piece: DrawnWall, walls: tuple[DrawnWall, ...]) -> DrawnWall:
    """Match a piece of wall to its jambs, or the wall would be three and its door could not be widened."""
    jambs = (
        wall
        for wall in walls
        if wall is not piece and not wall.column and wall.outline.dwithin(piece.outline, _TOUCHING)
    )
    jamb_bearings = {wall.bearing for wall in jambs} - {None}
    return replace(piece, bearing=jamb_bearings.pop()) if len(jamb_bearings) == 1 else piece


def rooms_beside(opening: Opening, floor: DrawnFloor) -> tuple[str | None, str | None]:
    """Return the names of the rooms on the two sides of an opening."""

    def beside(sign: int) -> str | None:
        middle = _point_at(opening, 0.0, sign * (opening.depth + _ROOM_REACH) / 2)
        strip = rectangle(middle, opening.along, _STRIP_WIDTH * opening.width, _ROOM_REACH)
        near = [room for room in floor.rooms if room.outline.intersects(strip)]
        areas = {room.name: shapely.make_valid(room.outline).intersection(strip).area for room in near}
        return max(
            (name for name in areas if areas[name] > _MIN_ROOM_SHARE * strip.area), key=areas.__getitem__, default=None
        )

    return beside(1), beside(-1)


def _is_walled(opening: Opening, masonry: BaseGeometry) -> bool:
    return masonry.intersection(opening.outline).area > _COVERED * opening.outline.area


def _point_at(opening: Opening, along: float, left: float) -> Point:
    (x, y), (ux, uy) = opening.centre, opening.along
    return x + along * ux - left * uy, y + along * uy + left * ux


def _offset_left(opening: Opening, point: Point) -> float:
    (x, y), (ux, uy) = opening.centre, opening.along
    return (point[1] - y) * ux - (point[0] - x) * uy


def _wall_span(opening: Opening, along: float, masonry: BaseGeometry) -> tuple[float, float] | None:
    """Where a line across an opening enters and leaves the nearest wall."""
    reach = opening.depth / 2 + _MAX_OFFSET + _THICKEST_WALL
    line = LineString([_point_at(opening, along, -reach), _point_at(opening, along, reach)])
    pieces = [shapely.get_coordinates(piece).tolist() for piece in shapely.get_parts(line.intersection(masonry))]
    offsets = [[_offset_left(opening, point) for point in piece] for piece in pieces if piece]
    spans = [(min(each), max(each)) for each in offsets if _THINNEST_WALL < max(each) - min(each) < _THICKEST_WALL]
    near = [(low, high) for low, high in spans if max(low, -high) < opening.depth / 2 + _MAX_OFFSET]
    return min(near, key=lambda span: max(span[0], -span[1]), default=None)


def _snapped(opening: Part, masonry: BaseGeometry) -> Part:
    """Centre an opening in the wall that it is in, or else in the walls at its jambs."""
    for shares in (_PROBES_WITHIN, _PROBES_AT_JAMBS):
        spans = [span for share in shares if (span := _wall_span(opening, share * opening.width, masonry))]
        if spans:
            low, high = min(spans, key=lambda span: span[1] - span[0])
            return replace(opening, centre=_point_at(opening, 0.0, (low + high) / 2), depth=high - low)
    return replace(opening, depth=opening.depth or _DEFAULT_DEPTH)


def _with_hinge_on_wall(opening: Door) -> Door:
    """Move a hinge that snapping left off the wall back onto it, together with its leaf."""
    if not (opening.hinge and opening.open_tip):
        return opening
    left = _offset_left(opening, opening.hinge)
    ux, uy = opening.along
    shift = max(-opening.depth / 2, min(left, opening.depth / 2)) - left
    hinge, tip = ((x - shift * uy, y + shift * ux) for x, y in (opening.hinge, opening.open_tip))
    return replace(opening, hinge=hinge, open_tip=tip)


def _without_duplicates(openings: list[Part]) -> tuple[Part, ...]:
    """A frame and its leaf, or a window and its fanlight, are one opening. The one with a leaf is kept."""
    outlines = [each.outline for each in openings]
    ranks = [(getattr(each, "leaf", "") == "none", -each.width) for each in openings]
    tree, kept = shapely.STRtree(outlines), set[int]()
    for k in sorted(range(len(openings)), key=ranks.__getitem__):
        near = kept.intersection(tree.query(outlines[k]).tolist())
        if all(outlines[k].intersection(outlines[other]).area < outlines[k].area / 2 for other in near):
            kept.add(k)
    return tuple(openings[k] for k in sorted(kept))
