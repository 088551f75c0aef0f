"""Doors and windows into the thickness of their walls, however deep they were drawn."""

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
_THICKEST = 1.2
_ASTRAY = 0.3  # from the face of an opening as drawn to its wall
_LOOSE_DEPTH = 0.1
_BEYOND = 0.25  # from the face of an opening to the room that it serves


def seat_openings(floor: SurveyFloor) -> SurveyFloor:
    masonry = closed(shapely.union_all([shapely.make_valid(w.outline) for w in floor.walls if not w.column]), 0.03)
    doors = _without_doubles([_hung(_seated(door, masonry)) for door in floor.doors])
    windows = _without_doubles([_seated(window, masonry) for window in floor.windows])
    return replace(floor, doors=doors, windows=windows)


def drop_stray_openings(floor: DrawnFloor, notes: list[str]) -> DrawnFloor:
    """Those that serve no room, or that stand in the middle of one, as a wardrobe's or a shower's door does.

    One that is kept and stands in no wall gets a piece of wall of its own.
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
    walls, openings = (*floor.walls, *frames), shapely.union_all([each.outline for each in (*doors, *windows)])
    walls = tuple(_like_its_jambs(wall, walls) if _fills_an_opening(wall, openings) else wall for wall in walls)
    return replace(floor, doors=doors, windows=windows, walls=walls)


def _fills_an_opening(wall: DrawnWall, openings: BaseGeometry) -> bool:
    outline = shapely.make_valid(wall.outline)
    return wall.bearing is None and outline.intersection(openings).area > 0.8 * outline.area


def _like_its_jambs(piece: DrawnWall, walls: tuple[DrawnWall, ...]) -> DrawnWall:
    """Otherwise the wall would be three, and its door could not be widened past the middle one."""
    jambs = (
        wall for wall in walls if wall is not piece and not wall.column and wall.outline.dwithin(piece.outline, 0.02)
    )
    said = {wall.bearing for wall in jambs} - {None}
    return replace(piece, bearing=said.pop()) if len(said) == 1 else piece


def rooms_beside(opening: Opening, floor: DrawnFloor) -> tuple[str | None, str | None]:
    """The names of the rooms on its two sides."""

    def beside(sign: int) -> str | None:
        middle = _across(opening, 0.0, sign * (opening.depth + _BEYOND) / 2)
        strip = rectangle(middle, opening.along, 0.8 * opening.width, _BEYOND)
        near = [room for room in floor.rooms if room.outline.intersects(strip)]
        areas = {room.name: shapely.make_valid(room.outline).intersection(strip).area for room in near}
        return max((name for name in areas if areas[name] > 0.1 * strip.area), key=areas.__getitem__, default=None)

    return beside(1), beside(-1)


def _is_walled(opening: Opening, masonry: BaseGeometry) -> bool:
    return masonry.intersection(opening.outline).area > 0.8 * opening.outline.area


def _across(opening: Opening, along: float, left: float) -> Point:
    (x, y), (ux, uy) = opening.centre, opening.along
    return x + along * ux - left * uy, y + along * uy + left * ux


def _left_of(opening: Opening, point: Point) -> float:
    (x, y), (ux, uy) = opening.centre, opening.along
    return (point[1] - y) * ux - (point[0] - x) * uy


def _wall_span(opening: Opening, along: float, masonry: BaseGeometry) -> tuple[float, float] | None:
    """Where a line across an opening enters and leaves the nearest wall."""
    reach = opening.depth / 2 + _ASTRAY + _THICKEST
    line = LineString([_across(opening, along, -reach), _across(opening, along, reach)])
    pieces = [shapely.get_coordinates(piece).tolist() for piece in shapely.get_parts(line.intersection(masonry))]
    lefts = [[_left_of(opening, point) for point in piece] for piece in pieces if piece]
    spans = [(min(each), max(each)) for each in lefts if 0.01 < max(each) - min(each) < _THICKEST]
    near = [(low, high) for low, high in spans if max(low, -high) < opening.depth / 2 + _ASTRAY]
    return min(near, key=lambda span: max(span[0], -span[1]), default=None)


def _seated(opening: Part, masonry: BaseGeometry) -> Part:
    """By the wall that it is in, or else by the walls at its jambs."""
    for shares in ((0.0, -0.3, 0.3), (-0.55, 0.55)):
        spans = [span for share in shares if (span := _wall_span(opening, share * opening.width, masonry))]
        if spans:
            low, high = min(spans, key=lambda span: span[1] - span[0])
            return replace(opening, centre=_across(opening, 0.0, (low + high) / 2), depth=high - low)
    return replace(opening, depth=opening.depth or _LOOSE_DEPTH)


def _hung(opening: Door) -> Door:
    """A hinge that is now off the wall comes back onto it, with its leaf."""
    if not (opening.hinge and opening.open_tip):
        return opening
    left, (ux, uy) = _left_of(opening, opening.hinge), opening.along
    shift = max(-opening.depth / 2, min(left, opening.depth / 2)) - left
    hinge, tip = ((x - shift * uy, y + shift * ux) for x, y in (opening.hinge, opening.open_tip))
    return replace(opening, hinge=hinge, open_tip=tip)


def _without_doubles(openings: list[Part]) -> tuple[Part, ...]:
    """A frame and its leaf, or a window and the fanlight above it, are one opening. One with a leaf is preferred."""
    kept: list[Part] = []
    for each in sorted(openings, key=lambda o: (getattr(o, "leaf", "") == "none", -o.width)):
        outline = each.outline
        if all(outline.intersection(other.outline).area < outline.area / 2 for other in kept):
            kept.append(each)
    return tuple(each for each in openings if any(each is other for other in kept))
