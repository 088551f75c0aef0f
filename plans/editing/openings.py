"""Put doors and windows in walls, and hang the doors."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import shapely
from shapely import LineString

from plans.editing.fit import PLAY, Fit
from plans.editing.snapping import heading, walls_near
from plans.editing.subdivision import axis, ends, length, rounded, straight_run, thickness
from plans.errors import InputError
from plans.geometry.faces import as_lines, distance_to_segment
from plans.geometry.lines import Line
from plans.kernel.layout.doors import JAMB
from plans.model.parts import Door, Leaf, Opening, Point
from plans.model.plan import SOLID, Floor, Wall
from plans.model.validation import THICKEST_WALL

AnyOpening = TypeVar("AnyOpening", bound=Opening)
_REACH = 0.3  # m from a point to the face of the wall that it means
_LEAST_DEPTH = 0.05  # m
_ALONG = 0.1  # the sine of the angle by which an opening may be drawn out of true


def held_by(opening: Opening, walls: Sequence[Wall]) -> bool:
    """Whether an opening's middle is in one of some walls."""
    line = Line(opening.centre, opening.along)
    return any(
        abs(line.sine(axis(wall))) < _ALONG
        and -PLAY <= axis(wall).along(opening.centre) <= length(wall) + PLAY
        and distance_to_segment(opening.centre, ends(wall)) <= max(opening.depth / 2, thickness(wall)) + PLAY
        for wall in walls
    )


def moved_opening(opening: AnyOpening, by: Point) -> AnyOpening:
    names = [name for name in ("centre", "hinge", "open_tip") if getattr(opening, name, None)]
    points = {name: getattr(opening, name) for name in names}
    return replace(opening, **{name: rounded((x + by[0], y + by[1])) for name, (x, y) in points.items()})  # type: ignore[arg-type]


def placed(floor: Floor, opening: AnyOpening, at: Point, instead_of: Opening | None = None) -> AnyOpening:
    """The opening in the wall at a point. It slides along that wall, by at most its width, until it fits."""
    walls = walls_near(at, [wall for wall in floor.walls if not wall.open], _REACH)
    if not walls:
        raise InputError("There is no wall there. Choose a point on a wall.")
    fit = Fit(floor)
    for wall in walls:
        seated, run = _seated(floor, opening, wall, at), straight_run(floor, wall, whole=False)
        for shift in _shifts(floor, fit, seated):
            moved = moved_opening(seated, (shift * seated.along[0], shift * seated.along[1]))
            if held_by(moved, run) and fit.opening_misfit(moved, instead_of) <= PLAY / 2:
                return moved
    raise InputError(
        f"An opening {opening.width:.2f} m wide does not fit there: it would run off its wall or into another opening."
    )


def _shifts(floor: Floor, fit: Fit, opening: Opening) -> list[float]:
    """No shift, then those that leave a frame's width to a corner or an opening, then those that leave nothing."""
    line, shapes = Line(opening.centre, opening.along), [each.outline for each in (*floor.doors, *floor.windows)]
    corners = shapely.get_coordinates([*fit.outlines, *shapes]).tolist()
    stops = {round(line.along(each), 6) for each in corners if abs(line.across(each)) <= opening.depth / 2 + _REACH}
    shifts = [0.0]
    for margin in (JAMB, 0.0):
        beside = {stop + side * (opening.width / 2 + margin) for stop in stops for side in (1, -1)}
        shifts += sorted((each for each in beside if abs(each) <= opening.width), key=abs)
    return shifts


def _seated(floor: Floor, opening: AnyOpening, wall: Wall, at: Point) -> AnyOpening:
    """The opening right through a wall, and through any mass of masonry behind it. A door hangs as it did."""
    line = Line(axis(wall).foot(at), axis(wall).direction)
    left = _through(floor, wall, line, 1) if wall.left_face == SOLID else wall.left_thickness
    right = _through(floor, wall, line, -1) if wall.right_face == SOLID else wall.right_thickness
    angle = heading(line.direction) % 180
    if math.cos(math.radians(angle - opening.angle)) < -_ALONG:
        angle += 180
    depth = round(max(left + right, _LEAST_DEPTH), 6)
    seated = replace(opening, centre=rounded(line.at(0, (left - right) / 2)), angle=angle, depth=depth)
    if isinstance(opening, Door) and isinstance(seated, Door) and opening.open_tip:
        return hung(seated, opening.leaf, *hanging(opening))  # type: ignore[return-value]
    return seated


def _through(floor: Floor, wall: Wall, line: Line, side: int) -> float:
    """How far it is from a wall's wire to the far face of the solid on one side of it."""
    others = [each for each in floor.walls if each is not wall]
    ray = LineString([line.at(0, side * PLAY), line.at(0, side * THICKEST_WALL)])
    met = zip(others, shapely.intersection(as_lines([*map(ends, others)]), ray), strict=True)
    reaches = [
        math.dist(line.origin, (point.x, point.y)) + thickness(each)
        for each, point in met
        if point.geom_type == "Point" and not point.is_empty
    ]
    if not reaches:
        raise InputError(f"The masonry there is over {THICKEST_WALL} m thick. Choose another place.")
    return min(reaches)


def reseated(floor: Floor, walls: Sequence[Wall], were: Sequence[Wall] = ()) -> Floor:
    """Fit the openings to walls that have a new thickness, or that have turned from where they `were`."""

    def fitted(opening: AnyOpening) -> AnyOpening:
        hosts = [wall for wall, was in zip(walls, were or walls, strict=True) if held_by(opening, [was])]
        return _seated(floor, opening, hosts[0], opening.centre) if hosts else opening

    return replace(floor, doors=tuple(map(fitted, floor.doors)), windows=tuple(map(fitted, floor.windows)))


def hanging(door: Door) -> tuple[int, int]:
    """The end at which a leaf hangs or parks, and the side that it opens to. Each is 1 or -1 in the door's frame."""
    line = Line(door.centre, door.along)
    end, tip = door.hinge or door.open_tip, door.open_tip
    return (1 if end and line.along(end) > 0 else -1), (1 if tip is None or line.across(tip) > 0 else -1)


def hung(door: Door, leaf: Leaf, end: int, side: int) -> Door:
    line, jamb, face = Line(door.centre, door.along), end * door.width / 2, side * door.depth / 2
    hinge = rounded(line.at(jamb, face)) if leaf == "swing" else None
    tip = line.at(jamb, face + side * door.width) if leaf == "swing" else line.at(3 * jamb, face)
    return replace(door, leaf=leaf, hinge=hinge, open_tip=None if leaf == "none" else rounded(tip))
