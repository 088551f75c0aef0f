"""Doors and windows from their outlines: which way the wall runs, and how the leaf hangs."""

import math
from dataclasses import asdict, replace

import shapely
from shapely import Polygon
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from plans.formats.geojson.members import Members
from plans.model.parts import Door, Opening, Point, Window, read_door_traits, rectangle

MAX_DEPTH = 1.5  # m; a longer side of an opening must be the one along the wall
REACH = 0.08  # m beyond an opening's face at which its room is looked for
HINGE_SLACK = 0.3  # m
_RECTANGLE_SHARE = 0.999  # of the bounding rectangle, for an outline to be that rectangle
_SHORTEST_LEAF = 0.05  # m
_LONGEST_LEAF = 1.5  # in widths of the opening
_NEARLY_RECTANGULAR = 0.9  # of the bounding rectangle; less deserves a note
_FRONTAGE_MARGIN = 0.5  # faces by which the deep orientation must beat the wide one
_SQUARE_SINE = 0.95  # between an open leaf and its wall
_LEAF_TOLERANCE = 0.2  # as a share of the opening's width


def read_window(outline: Polygon, properties: Members, rooms: BaseGeometry) -> Window:
    return Window(**asdict(_opening(outline, properties, rooms, None)))


def read_door(outline: Polygon, properties: Members, rooms: BaseGeometry, scale: float) -> Door:
    """`outline` is in metres already. `scale` converts the points among the properties to metres."""
    hinge, tip, parked = (scaled(properties.point(key), scale) for key in ("hinge", "open_tip", "parked_tip"))
    sliding = properties.flag("sliding")
    if sliding and (hinge or tip):
        properties.note("it is sliding, so its `hinge` and `open_tip` were ignored.")
    swing = None if sliding else _swing(hinge, tip, outline, properties)
    door = Door(
        **asdict(_opening(outline, properties, rooms, swing)),
        **read_door_traits(properties.flag, properties.number),
    )
    if parked and (not sliding or math.dist(parked, door.centre) > 2 * door.width + door.depth):
        properties.note("its `parked_tip` was ignored: it is for a sliding leaf, and lies beside the opening.")
        parked = None
    if swing:
        return replace(door, leaf="swing", hinge=hinge, open_tip=tip)
    return replace(door, leaf="sliding", open_tip=parked) if sliding else door


def scaled(point: Point | None, scale: float) -> Point | None:
    return None if point is None else (point[0] * scale, point[1] * scale)


def orientations(outline: Polygon) -> tuple[Opening, Opening]:
    """The two ways to read an outline as an opening, the one that is wider than deep first."""
    # Near the origin, since a national grid leaves too few digits for the envelope.
    x, y = outline.exterior.coords[0][:2]
    local = translate(outline, -x, -y)
    box = shapely.oriented_envelope(local)
    # A rectangle's own corners keep the direction in which it was drawn.
    is_rectangle = len(local.exterior.coords) == 5 and local.area > _RECTANGLE_SHARE * box.area
    a, b, c = shapely.get_coordinates(local if is_rectangle or box.area == 0 else box)[:3].tolist()
    centre = (x + box.centroid.x, y + box.centroid.y)
    one = Opening(centre=centre, angle=_direction(a, b), width=math.dist(a, b), depth=math.dist(b, c))
    other = Opening(centre=centre, angle=_direction(b, c), width=one.depth, depth=one.width)
    return (one, other) if one.width >= one.depth else (other, one)


def _direction(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def _swing(hinge: Point | None, tip: Point | None, outline: Polygon, door: Members) -> tuple[Point, Point] | None:
    if hinge is None and tip is None:
        return None
    if hinge is None or tip is None:
        raise door.error("a swinging leaf needs both `hinge` and `open_tip`. Give both, or neither for a bare opening.")
    if (gap := outline.distance(shapely.Point(hinge))) > HINGE_SLACK:
        raise door.error(f"its `hinge` lies {gap:.2f} m from the opening. Move `hinge` and `open_tip` with the door.")
    if (
        not _SHORTEST_LEAF
        < (length := math.dist(hinge, tip))
        < _LONGEST_LEAF * orientations(outline)[0].width + HINGE_SLACK
    ):
        raise door.error(f"its leaf is {length:.2f} m long. Put `open_tip` where the leaf ends when it stands open.")
    return hinge, tip


def _opening(outline: Polygon, properties: Members, rooms: BaseGeometry, swing: tuple[Point, Point] | None) -> Opening:
    wide, deep = orientations(outline)
    if outline.area < _NEARLY_RECTANGULAR * wide.width * wide.depth:
        properties.note(f"not a rectangle; read as the {wide.width:.2f} by {wide.depth:.2f} m one around it.")
    if (angle := properties.number("angle")) is not None:
        return min(wide, deep, key=lambda opening: _sine(opening.angle, angle))
    if wide.width > MAX_DEPTH:
        return wide
    for opening in (wide, deep):
        if swing and _leaf_fits(swing, opening):
            return opening
    return deep if _room_frontage(deep, rooms) > _room_frontage(wide, rooms) + _FRONTAGE_MARGIN else wide


def _sine(one: float, other: float) -> float:
    return abs(math.sin(math.radians(one - other)))


def _leaf_fits(swing: tuple[Point, Point], opening: Opening) -> bool:
    """Whether the leaf stands square to this wall and is as long as the opening is wide."""
    return (
        _sine(_direction(*swing), opening.angle) > _SQUARE_SINE
        and abs(math.dist(*swing) / opening.width - 1) < _LEAF_TOLERANCE
    )


def _room_frontage(opening: Opening, rooms: BaseGeometry) -> float:
    """Measure how many of an opening's two faces give on a room, from 0 to 2. Its jambs give on masonry."""
    longer = rectangle(opening.centre, opening.along, opening.width, opening.depth + 2 * REACH)
    return longer.difference(opening.outline).intersection(rooms).area / (opening.width * REACH)
