"""Draw a rough point or direction to the walls and the right angles near it."""

import math
from collections.abc import Sequence

from plans.editing.subdivision import PARALLEL, axis, ends, length
from plans.geometry.faces import distance_to_segment
from plans.geometry.lines import Line, line_through
from plans.model.parts import Point
from plans.model.plan import Wall
from plans.packing.frame import Frame

SNAP = 0.15  # m
_STEEP = 0.3  # the sine of the least angle at which a wall is carried on to meet another
_MOST_TURN = math.radians(10)  # by which a line is turned to make it square


def unit(degrees: float) -> Point:
    return round(math.cos(math.radians(degrees)), 15), round(math.sin(math.radians(degrees)), 15)


def heading(direction: Point) -> float:
    return round(math.degrees(math.atan2(direction[1], direction[0])), 7) % 360


def main_angle(walls: Sequence[Wall]) -> float:
    """The direction that most walls are parallel or square to, within 45 degrees of x."""
    return Frame.of(walls).angle


def gap_to(point: Point, wall: Wall) -> float:
    """How far a point is from the face of a wall. It is 0 inside the wall."""
    along, across = axis(wall).along(point), axis(wall).across(point)
    beyond = max(-along, along - length(wall), 0.0)
    return math.hypot(beyond, max(across - wall.left_thickness, -across - wall.right_thickness, 0.0))


def walls_near(point: Point, walls: Sequence[Wall], snap: float) -> list[Wall]:
    """The walls within reach of a point, the nearest first."""
    near = [wall for wall in walls if gap_to(point, wall) <= snap]
    return sorted(near, key=lambda wall: (gap_to(point, wall), distance_to_segment(point, ends(wall))))


def squared(start: Point, end: Point, angles: Sequence[float], snap: float) -> Point:
    """The end, moved by at most `snap` so that the line is parallel or square to the first angle that allows it."""
    drawn = line_through(start, end)
    for angle in angles:
        for line in (Line(start, unit(angle)), Line(start, unit(angle + 90))):
            if abs(line.across(end)) <= snap and abs(line.sine(drawn)) <= _MOST_TURN:
                return line.foot(end)
    return end


def onto_walls(point: Point, along: Line, walls: Sequence[Wall], snap: float) -> Point:
    """The end of a line, slid along it onto the wire of a wall that it nearly meets."""
    for wall in walls_near(point, walls, snap):
        if abs(along.sine(axis(wall))) > _STEEP:
            meeting = along.meet(axis(wall))
            if -PARALLEL / 10 <= axis(wall).along(meeting) <= length(wall) + PARALLEL / 10:
                return meeting
    return onto_corners(point, walls, snap, along)


def onto_corners(point: Point, walls: Sequence[Wall], snap: float, along: Line | None = None) -> Point:
    """The nearest end of a wire within reach, and on a line if one is given. Otherwise the point itself."""
    corners = [each for wall in walls for each in ends(wall) if math.dist(each, point) <= snap]
    corners = [each for each in corners if along is None or abs(along.across(each)) <= PARALLEL / 10]
    return min(corners, key=lambda each: math.dist(each, point), default=point)


def snapped_path(points: Sequence[Point], walls: Sequence[Wall], snap: float) -> list[Point]:
    """The corners of a new wall: squared, in line with a wall that it carries on, and ending on the walls it meets."""
    is_closed = len(points) > 3 and math.dist(points[0], points[-1]) <= snap
    angles = [main_angle(walls), *(heading(axis(wall).direction) for wall in walls_near(points[0], walls, snap))]
    path = [onto_corners(points[0], walls, snap)]
    for point in points[1:]:
        if math.dist(path[-1], point) > PARALLEL:
            path.append(squared(path[-1], point, angles, snap))
    if len(path) < 2:
        return path
    if is_closed and len(path) > 3:
        first, last = line_through(path[0], path[1]), line_through(path[-2], path[-1])
        path[0] = path[-1] = first.meet(last) if abs(first.sine(last)) > _STEEP else path[0]
        return path
    corner = onto_corners(path[-1], walls, snap)
    if corner != path[-1] and path[0] == points[0] and corner != path[-2]:
        # The start is free to move, so the last leg slides sideways to end on the corner.
        leg = line_through(path[-2], path[-1])
        path[-2:] = leg.at(0, leg.across(corner)), corner
    first, last = line_through(path[1], path[0]), line_through(path[-2], path[-1])
    return [onto_walls(path[0], first, walls, snap), *path[1:-1], onto_walls(path[-1], last, walls, snap)]
